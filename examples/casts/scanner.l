%option parser="crate"
%%
[A-Z][A-Za-z]*  return TYPE(yytext.to_string());
[a-z]+          return NAME(yytext.to_string());
[ \t\r\n]+      ;
.               return yytext[0];
