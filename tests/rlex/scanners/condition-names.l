/* Conditions named like keywords, types and variables, and the stack at the end of the input. */
%option extra-type="&mut Vec<String>" nomain
%x if String word NESTED
%%
i                    BEGIN(if);
<if>.                { BEGIN(if YY_START == if { String } else { INITIAL }); return 1; }
<String>.            { let text = String::from(yytext); BEGIN(word); return text.len() as i32 + 1; }
<word>[a-z]+         { if let Some(word) = yytext.get(1..) { yyextra.push(word.to_string()); } BEGIN(INITIAL); }
<INITIAL,NESTED>\(   yy_push_state(NESTED);
<INITIAL,NESTED>\?   { if let NESTED = YY_START { return 3; } return 4; }
<NESTED><<EOF>>      { yyerror("open"); yy_pop_state(); }
%%
use crate::help::all;

pub fn check() {
    let mut words = Vec::new();
    assert_eq!(all(Scanner::new("i--abc?((?", &mut words)), "1 2 4 3 [1:11: open] [1:11: open]");
    assert_eq!(words, ["bc"]);
}
