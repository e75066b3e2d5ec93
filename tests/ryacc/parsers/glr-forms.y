/* Forms under GLR: each copy of an alternative keeps its `%dprec`. */
%glr-parser
%expect-rr 1
%token <char> NAME
%%
top <String> : statement+ { $1.concat() } ;
statement <String>
  : type '*' NAME ('=' NAME)?[value] ';'           %dprec 2  { format!("declare {} {:?};", $3, $value) }
  | separated_nonempty_list('*', name) ('!')? ';'  %dprec 1  { format!("multiply {:?};", $1) }
  ;
type        : NAME ;
name <char> : NAME ;
%%
pub fn check() {
    let token = |c: char| if c.is_alphabetic() { Token::NAME(c) } else { c.into() };
    let value = yyparse("t*p;t*p=q;a*b!;a*b*c;".chars().map(token)).unwrap();
    assert_eq!(value, "declare p None;declare p Some('q');multiply ['a', 'b'];multiply ['a', 'b', 'c'];");
}
