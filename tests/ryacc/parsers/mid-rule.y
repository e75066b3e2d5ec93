/* Values that are still on the stack: in mid-rule actions, and under the rule. */
%{
include!("text.rs");
%}
%token <i64> NUM
%type <Vec<i64>> s list
%type <i64> scaled deep
%%
s: list NUM NUM { $1.push($2 + $3); $2 *= 10; $3 = 100/$3; $1[0] = -$1[0]; } ';' { $1.extend([$2, $3]); }
 | 'a' <i64>{ 5 }[five] { $<String>$ = $five.to_string(); } ';' { vec![$five, $<String>3.len() as i64] }
 | 'b' NUM scaled scaled        { vec![$2, $3, $4] }
 | 'c' NUM 'x' deep             { vec![$4] }
 | 'c' NUM NUM deep             { vec![$4] }
 ;
list: '[' NUM ']'               { vec![$2] } ;
scaled: NUM                     { $<i64>0 += 1; $0 * $1 } ;
/* What lies between has a value of the same type in one rule, and none in the other. */
deep: NUM '.'                   { $1 + 10 * $<i64>-1 + 100 * @-1.first_column as i64 } ;
%%
fn parse(input: &'static str) -> Vec<i64> {
    yyparse(text(input, |c| c.to_digit(10).map_or(c.into(), |n| Token::NUM(n.into())))).unwrap()
}

pub fn check() {
    assert_eq!(parse("[1] 2 4;"), [-1, 6, 20, 25]);
    assert_eq!(parse("a;"), [5, 1]);
    assert_eq!(parse("b 1 3 5"), [2, 7, 35]);
    assert_eq!([parse("c2x3."), parse("c 293.")], [[223], [323]]);
}
