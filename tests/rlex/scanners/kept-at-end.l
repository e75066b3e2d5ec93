/* What `yymore` has kept is still there at the end of the input. */
%option token-type="String"
%x QUOTED
%%
\"               { yymore(); BEGIN(QUOTED); }
<QUOTED>[^"]+    yymore();
<QUOTED>\"       { BEGIN(INITIAL); return yytext; }
<QUOTED><<EOF>>  yyerror(format!("{} is open", yytext.len()));
[ \n]            ;
%%
use crate::help::{Drip, all};

pub fn check() {
    let text = "\"a\" \"bc\nd";
    assert_eq!(all(Scanner::new(text)), r"\a\ [1:5: 5 is open]");
    let mut scanner = Scanner::from_reader(Drip(text.as_bytes()));
    assert_eq!(all(&mut scanner), r"\a\ [1:5: 5 is open]");
    assert_eq!(scanner.span(), 9..9);
}
