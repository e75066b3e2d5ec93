%option parser="crate::parser"
%%
[a-z_]+           return NAME(yytext.to_string());
-?[0-9]+          return NUMBER(yytext.parse()?);
\"[^"\n]*\"       return TEXT(yytext.trim_matches('"').to_string());
[ \t\r\n]+|#.*    ;
.                 return yytext[0];
