%option parser="crate::parser" nodefault
%x COMMENT
%%
"int"       return INT;
"bool"      return BOOL;
"void"      return VOID;
"true"      return TRUE;
"false"     return FALSE;
"if"        return IF;
"else"      return ELSE;
"while"     return WHILE;
"goto"      return GOTO;
"return"    return RETURN;
"print"     return PRINT;

[A-Za-z][A-Za-z0-9_]*   return NAME(yytext.to_string());
[0-9]+                  return NUMBER(yytext.parse()?);

"<="        return AT_MOST;
">="        return AT_LEAST;
"=="        return EQUAL;
"!="        return UNEQUAL;
"&&"        return AND;
"||"        return OR;
[-+*/%<>=!(){}\[\],;:]  return yytext[0];

"//".*      ;
"/*"        BEGIN(COMMENT);
<COMMENT>{
  "*/"      BEGIN(INITIAL);
  .|\n      ;
  <<EOF>>   { BEGIN(INITIAL); yyerror("a comment is never closed"); }
}
[ \t\r\n]+  ;
.           yyerror(format!("stray {yytext:?}"));
