/* Every kind of line that parser.output can hold. */
%token NUM "number" UNUSED
%nonassoc '<'
%left '+'
%%
s: e | a 'x' | b 'x' | never ;
a: %empty ;
b: %empty ;
e: e '+' e | e '<' e | e '?' | NUM ;
never: never NUM ;
