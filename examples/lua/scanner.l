/* The tokens of Lua 5.4. `yyextra` is the length of the long bracket that is open, such as 4 for `[==[`. */
%option parser="crate::parser" bytes zero-copy extra-type="usize"
%x LONG_STRING LONG_COMMENT

digit      [0-9]
hex        [0-9a-fA-F]
decimal    ({digit}+\.?{digit}*|\.{digit}+)([eE][-+]?{digit}+)?
numeral    {decimal}|0[xX]({hex}+\.?{hex}*|\.{hex}+)([pP][-+]?{digit}+)?

escape     \\([abfnrtv\\"']|\r\n?|\n\r?|z[[:space:]]*|{digit}|x{hex}{2}|u\{{hex}+\})
too_large  \\(25[6-9]|2[6-9]{digit}|[3-9]{digit}{2}|u\{0*([89a-fA-F]{hex}{7}|[1-9a-fA-F]{hex}{8,})\})
double     [^"\\\r\n]|{escape}
single     [^'\\\r\n]|{escape}

opener     \[=*\[
closer     \]=*\]
line       [^\r\n]*
stray      [!$?@\\`\x00-\x08\x0E-\x1F\x7F-\xFF]

%%

[[:space:]]+             ;
--([^[\r\n]{line}|\[=*([^=[\r\n]{line})?)?  ;
--{opener}               { *yyextra = yyleng - 2; BEGIN(LONG_COMMENT); }
{opener}                 { *yyextra = yyleng; BEGIN(LONG_STRING); yymore(); }

<LONG_COMMENT>{
  {closer}               if yyleng == *yyextra { BEGIN(INITIAL); } else { yyless(yyleng - 1); }
  [^]]+|\]=*             ;
  <<EOF>>                { BEGIN(INITIAL); yyerror("a long comment is never closed"); }
}
<LONG_STRING>{
  {closer}               {
                           let level = yytext[..yyleng - 1].iter().rev().take_while(|&&byte| byte == b'=').count();
                           if level + 2 == *yyextra {
                               BEGIN(INITIAL);
                               return STRING(yytext);
                           }
                           yyless(yyleng - 1);
                           yymore();
                         }
  [^]]+|\]=*             yymore();
  <<EOF>>                { BEGIN(INITIAL); yyerror("a long string is never closed"); }
}

and                      return AND;
break                    return BREAK;
do                       return DO;
else                     return ELSE;
elseif                   return ELSEIF;
end                      return END;
false                    return FALSE;
for                      return FOR;
function                 return FUNCTION;
goto                     return GOTO;
if                       return IF;
in                       return IN;
local                    return LOCAL;
nil                      return NIL;
not                      return NOT;
or                       return OR;
repeat                   return REPEAT;
return                   return RETURN;
then                     return THEN;
true                     return TRUE;
until                    return UNTIL;
while                    return WHILE;
[A-Za-z_][A-Za-z0-9_]*   return NAME(yytext);

{numeral}                return NUMERAL(yytext);
{numeral}[A-Za-z0-9_.]+  yyerror("malformed number");

\"{double}*{too_large}{double}*\"  |
'{single}*{too_large}{single}*'    yyerror("an escape in this string is too large");
\"{double}*\"|'{single}*'          return STRING(yytext);
\"({double}|\\.)*\"                |
'({single}|\\.)*'                  { yyerror("this string has an invalid escape"); return STRING(yytext); }
\"({double}|\\.)*                  |
'({single}|\\.)*                   yyerror("this string is not closed");

"//"                     return FLOOR_DIVIDE;
"<<"                     return SHIFT_LEFT;
">>"                     return SHIFT_RIGHT;
"=="                     return EQUAL;
"~="                     return UNEQUAL;
"<="                     return AT_MOST;
">="                     return AT_LEAST;
"::"                     return COLONS;
".."                     return CONCATENATE;
"..."                    return ELLIPSIS;
"!="                     { yyerror("Lua writes `!=` as `~=`"); return UNEQUAL; }
{stray}[\x80-\xBF]{0,3}  yyerror(format!("stray {:?}", String::from_utf8_lossy(yytext)));
.                        return yytext[0];
