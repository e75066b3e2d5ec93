/* examples/lua/scanner.l, for Flex. Columns count bytes, as they do there. */
%{
static int line, column, level;
static const char *start, *opened;
static YYLTYPE opening;

static inline void advance(const char *text, int length) {
    yylloc.first_line = line, yylloc.first_column = column, yylloc.start = text - start;
    for (int i = 0; i < length; i++) { if (text[i] == '\n') line++, column = 1; else column++; }
    yylloc.last_line = line, yylloc.last_column = column - 1, yylloc.end = yylloc.start + length;
}
#define YY_USER_ACTION advance(yytext, yyleng);
#define TEXT(token) (yylval.text = (struct text){yytext, yyleng}, token)
%}
%option noyywrap nounput noinput never-interactive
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
rest       [^\r\n]*

%%

[[:space:]]+             ;
--([^[\r\n]{rest}|\[=*([^=[\r\n]{rest})?)?  ;
--{opener}               { level = yyleng - 2; BEGIN(LONG_COMMENT); }
{opener}                 { level = yyleng; opened = yytext; opening = yylloc; BEGIN(LONG_STRING); }

<LONG_COMMENT,LONG_STRING>{
  {closer}               {
                           if (yyleng != level) {
                               column--;
                               yyless(yyleng - 1);
                           } else if (YY_START == LONG_COMMENT) {
                               BEGIN(INITIAL);
                           } else {
                               BEGIN(INITIAL);
                               yylloc = cover(opening, yylloc);
                               yylval.text = (struct text){opened, yytext + yyleng - opened};
                               return STRING;
                           }
                         }
  [^]]+|\]=*             ;
  <<EOF>>                fail("a long bracket is never closed");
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
[A-Za-z_][A-Za-z0-9_]*   return TEXT(NAME);

{numeral}                return TEXT(NUMERAL);
{numeral}[A-Za-z0-9_.]+  fail("malformed number");

\"{double}*{too_large}{double}*\"  |
'{single}*{too_large}{single}*'    fail("an escape in this string is too large");
\"{double}*\"|'{single}*'          return TEXT(STRING);
\"{double}*|'{single}*             fail("this string is not closed, or has an invalid escape");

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
.                        return yytext[0];
