%option parser="crate"
%%
[a-z]+|[0-9]+   return OPERAND(yytext.to_string());
[ \t\r]+        ;
.|\n            return yytext[0];
