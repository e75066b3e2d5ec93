%token ID STATIC INT
%%
member : opt_static INT ID '(' ')'
       | INT ID ';'
       ;
opt_static : %empty | STATIC ;
