%token ID
%%
stmt : value ';' ;
value : variable | constant ;
variable : ID ;
constant : ID ;
