%option parser="crate"
%%
"char"          return CHAR;
"int"           return INT;
"double"        return DOUBLE;
[a-z][a-z0-9]*  return NAME(yytext.to_string());
[0-9]+          return NUMBER(yytext.parse()?);
[ \t\r\n]+      ;
.               return yytext[0];
