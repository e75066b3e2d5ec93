/* Text that is put back at the start of a line, and text that is kept while the input changes. */
%option token-type="String"
%x QUOTED
%%
^[a-z]           unput(yytext[0]);
\"               { input(); yymore(); BEGIN(QUOTED); }
<QUOTED>[^"]+    yymore();
<QUOTED><<EOF>>  yyerror(format!("{yytext} is open"));
" "              ;
%%
use crate::help::all;

pub fn check() {
    assert!(all(Scanner::new("a")).contains("unlike in Flex, `^` matches again"));
    assert_eq!(all(Scanner::new(" \"-bc\nd")), "[1:2: bc\nd is open]");
}
