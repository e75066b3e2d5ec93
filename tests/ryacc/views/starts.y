%token END 0 "end of file"
%start list item
%%
list : list { } ',' item | item ;
item : 'x' | '[' list ']' | '!' END | %empty ;
