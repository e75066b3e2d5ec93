/* With no type at all, what a form holds is an `i32`, and the keywords in a group stay without a value. */
%token NUM PLUS
%parse-param {sums: &mut Vec<i32>}
%%
input : line* ;
line  : term (PLUS term)*[rest] ';'  { sums.push($1 + $rest.iter().sum::<i32>()); } ;
term  : (NUM | delimited('(', term, ')'))
      | '[' NUM* ']'                 { $$ = $2.into_iter().product(); }
      ;
%%
pub fn check() {
    let token = |c: char| if c == '+' { Token::PLUS } else { c.to_digit(10).map_or(c.into(), |it| Token::NUM(it as i32)) };
    let mut sums = Vec::new();
    assert_eq!(yyparse("1+((2))+[34];[];".chars().map(token), &mut sums).unwrap(), 0);
    assert_eq!(sums, [15, 1]);
}
