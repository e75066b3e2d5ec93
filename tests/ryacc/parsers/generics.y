/* `S` and `Source` are also names inside the parser's own module. */
%{
include!("text.rs");

pub trait Source<'ast> {
    type Node: ::std::fmt::Debug;
    fn leaf(&self, index: usize) -> &'ast Self::Node;
}
%}
%define api.generics {'ast, S: Source<'ast> + 'ast, T: From<u8> + Default + ::std::ops::Add<Output = T>, W: ?Sized + ToString, const N: usize}
%define api.push-pull both
%define api.error.cause
%parse-param {source: &S} {word: &'ast W} {_size: [(); N]}
%token <u8> DIGIT
%type <(Vec<&'ast S::Node>, T, String)> s
%type <Vec<&'ast S::Node>> leaves
%type <T> sum
%type <usize> size
%%
s: leaves ';' sum size  { ($1, $3, word.to_string().repeat($4)) }
 | 'a'                  { YYACCEPT; }
 | '?'                  { "x".parse::<u8>()?; YYABORT; }
 ;
leaves: %empty { Vec::new() } | leaves DIGIT { $1.push(source.leaf($2.into())); } | leaves error ',' ;
sum: DIGIT { T::from($1) } | sum '+' DIGIT { $1 + T::from($3) } ;
size: %empty { N } ;
%%
impl<'ast> Source<'ast> for &'ast [char] {
    type Node = char;
    fn leaf(&self, index: usize) -> &'ast char { &self[index] }
}

pub fn check() {
    let (arena, word) = ("abc".chars().collect::<Vec<_>>(), "w".to_uppercase());
    let token = |c: char| c.to_digit(10).map_or(c.into(), |digit| Token::DIGIT(digit as u8));
    let parse = |input| yyparse::<_, f64, _, 2>(text(input, token), &&arena[..], &word[..], [(); 2]);
    assert_eq!(shown(parse("20;1+2")), "(['c', 'a'], 3.0, \"WW\")");
    assert_eq!(shown(parse("a")), "([], 0.0, \"\")");

    let mut parser = Parser::new();
    let mut push = |token| parser.push(token, Location::default(), &&arena[..], &word, [()]);
    assert_eq!([push(token(';')), push(token('7')), push(Token::YYEOF)], [None, None, Some(Ok((vec![], 7_u64, word.clone())))]);

    let error = parse(" ?").unwrap_err().errors.remove(0);
    assert!(error.cause.as_ref().unwrap().is::<::std::num::ParseIntError>());
    assert_eq!(error, ParseError::new(error.location.clone(), "invalid digit found in string"));
    let failure = parse("x,1 0y,;1").unwrap_err();
    assert!(failure.errors[0].cause.is_none());
    let shown = failure.annotate("in", "x,1 0y,;1").replace(" syntax error, unexpected invalid token, expecting DIGIT or ';'", "");
    assert_eq!(shown, "in:1:1:\n1 | x,1 0y,;1\n  | ^\nin:1:6:\n1 | x,1 0y,;1\n  |      ^");
    let unknown = ParseError::new(Location::default(), "lost");
    let counted = ParseError::new(Location { first_line: 2, first_column: 2, ..Location::default() }, "here");
    assert_eq!([unknown.annotate("in", "a"), counted.annotate("in", "a\néb")], ["in: lost", "in:2:2: here\n2 | éb\n  |  ^"]);
}
