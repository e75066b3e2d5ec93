%x COMMENT
%%
[a-z]+         return id;
[+*()]         return yytext[0];
"?"            return QUERY;
"/*"           BEGIN(COMMENT);
<COMMENT>"*/"  BEGIN(INITIAL);
<COMMENT>.|\n  ;
[ \n]          ;
