%token IF THEN ELSE ID
%token OR "||"
%left '+'
%%
expr : IF expr THEN expr ELSE expr
     | expr '+' expr
     | expr '*' expr
     | expr "||" expr
     | ID
     ;
