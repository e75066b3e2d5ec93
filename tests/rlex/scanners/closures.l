/* Commands in closures that exist side by side, and names that look like commands. */
%{
#[derive(Debug, PartialEq, Clone, Copy)]
#[allow(clippy::upper_case_acronyms)]
enum Word { ECHO, REJECT, BEGIN, Number(u8), Letter(char) }
use self::Word::*;
%}
%option token-type="Option<Word>"
%s OTHER
%%
[0-9]+  return yytext.parse().map_or_else(|_| { yyerror("large"); None }, |n| { yyerror("small"); Some(Number(n)) });
m       { let first = move || yytext[0]; BEGIN(OTHER); return Some(Letter(first())); }
s       {
            let is_in = |condition| YY_START == condition;
            let go = |condition| yy_push_state(condition);
            if is_in(INITIAL) || is_in(OTHER) && YY_START != INITIAL { go(OTHER); }
            yy_pop_state();
            return Some(Letter(if is_in(OTHER) { 'o' } else { 'i' }));
        }
t       { let all = [ECHO, REJECT, BEGIN]; return Some(match all[yyleng] { ECHO => BEGIN, REJECT => ECHO, _ => all[1] }); }
n       return None;
%%
pub fn check() {
    let tokens = crate::help::all(Scanner::new("smstn7s300")).replace("Some(", "").replace("))", ")");
    let expected = "Letter('i') Letter('m') Letter('o') ECHO) None [1:6: small] Number(7) Letter('o') [1:8: large] None";
    assert_eq!(tokens, expected);
}
