/* With no ryacc parser, the tokens are of any type that you name. */
%{
use crate::Token;
%}
%option token-type="Token" nodefault
%%
[0-9]+("."[0-9]+)?  return Token::Number(yytext.parse()?);
[-+*/();]           return Token::Symbol(yytext[0]);
[ \t\r\n]+          ;
.                   yyerror(format!("stray {yytext:?}"));
