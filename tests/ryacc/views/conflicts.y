%token IF "if" ELSE "else" NUM "a number"
%nonassoc '<'
%left '+'
%right '^'
%%
stmt : IF expr stmt | IF expr stmt ELSE stmt | ';' ;
expr : expr '<' expr | expr '+' expr | expr '^' expr | NUM ;
