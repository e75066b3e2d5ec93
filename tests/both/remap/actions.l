%{
const LIMIT: u8 = "many";                                 // blame "many"
%}
%%
"yytext.size()"   yytext.size();                          // blame size
\"[^"]*\"         { let n: u8 = yytext; }                 // blame yytext
a                 { let first: u8 = yytext[0]; }          // blame yytext[0]
b                 return nothing(1);                      // blame nothing
c                 { if yyleng > 1 {
                      BEGIN(INITIAL); yyless("1");        // blame yyless("1")
                  } }
e                 return i32::max(1, yytext.parse());     // blame yytext.parse()
d                 return "text";                          // blame "text"
%%
pub fn last() -> bool { LIMIT }                           // blame LIMIT
