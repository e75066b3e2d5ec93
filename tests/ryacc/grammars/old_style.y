/* Old spellings and loose punctuation, with C whose quotes and comments Rust would read otherwise. */
%{
#include <stdio.h>
static const char *closer = "%}"; /* %} /* */
%}
%pure_parser
%error-verbose
%name-prefix="old"
%union value { int number; struct { char *text; } word; }
%term <number> NUM 0x101, <word> NAME
%token END 0 "end of file" LE "<=" GE _(">=")
%binary LE GE '<'
%left '+' '-'
%type <number> expr
%destructor { free ($$.text); } <word> <*>
%printer { fputs ("}", yyo); } NAME
%initial-action { /* { */ }
%code requires { enum { BRACE = '}', PAIR = 'ab' }; }
%%
lines : /* empty */
      | lines line ;;
      ; | lines error '\n' { yyerrok; }
line  : expr[value] '\012' { printf ("%d }\n", $value); }
      | NAME { $<number>$ = '{'; } '=' { /* $1 */ } expr { $<number>2; } // {
%right POWER ;
expr[result]
      : NUM | expr '+' expr | expr '-' expr | expr "<=" expr | expr GE expr | expr '<' expr
      | '-' %prec POWER expr { $result = -$2; }
      | '\'' '"' '\\' '\33' "no name" { $$ = 0; }
dotted.name-with-dash : NUM
%%
int main (void) { return yyparse (); } /* %% */
