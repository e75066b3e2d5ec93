%option parser="crate"
%%
[a-z_]+         return NAME(yytext.to_string());
[0-9]+          return NUMBER(yytext.to_string());
[ \t\r\n]+|#.*  ;
.               return yytext[0];
