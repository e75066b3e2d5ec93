%option parser="crate::parser" zero-copy

integer    -?(0|[1-9][0-9]*)
fraction   \.[0-9]+
exponent   [eE][-+]?[0-9]+
escape     \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
character  [^"\\\x00-\x1F]|{escape}

%%

[ \t\r\n]+                       ;
[][{}:,]                         return yytext[0];
true                             return TRUE;
false                            return FALSE;
null                             return NULL;
{integer}{fraction}?{exponent}?  return NUMBER(yytext);
\"{character}*\"                 return STRING(&yytext[1..yyleng - 1]);

\"{character}*\\                 yyerror("this string has an invalid escape");
\"{character}*                   yyerror("this string is not closed, or holds a control character");
[a-zA-Z]+|.                      yyerror(format!("{yytext:?} is not JSON"));
