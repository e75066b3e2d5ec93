%{
mod harness;
%}
%glr-parser
%expect 1
%type <u64> s
%%
s : s s %merge <harness::add> { harness::multiply($1, $2) } | 'a' { 1 } ;
%%
fn main() {
    harness::measure(&harness::read_text()[..], |text| yyparse(text.chars().map(Token::from)).unwrap());
}
