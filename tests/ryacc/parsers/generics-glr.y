%{
pub trait Join: Clone {
    fn join(self, other: Self) -> Self;
}

fn either<T: Join>(first: T, second: T) -> T { first.join(second) }
%}
%glr-parser
%expect 1
%define api.generics {'a, T: Join}
%parse-param {leaf: &'a T}
%type <T> e
%%
e: 'x' { leaf.clone() } | e '+' e %merge <either> { $1.join($3) } ;
%%
/// It has no `Default`.
#[derive(Clone)]
struct Count(u32);

impl Join for Count {
    fn join(self, other: Self) -> Self { Count(self.0 + other.0) }
}

pub fn check() {
    assert_eq!(yyparse("x+x+x".chars().map(Token::from), &Count(1)).ok().map(|count| count.0), Some(6));
}
