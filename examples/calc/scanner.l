%option parser="crate::parser"

digits    [0-9]+
exponent  [eE][-+]?{digits}

%%

({digits}\.?[0-9]*|\.{digits}){exponent}?  return NUMBER(yytext.parse()?);
\p{L}[\p{L}0-9_]*                          return NAME(yytext.to_string());
[-+*/%^()=\n]                              return yytext[0];
[ \t\r]+|#.*                               ;
.                                          yyerror(format!("stray character {yytext:?}"));
