%top{
#[derive(Debug, PartialEq)]
enum Word { Some, None, Ok, Err, Box, String, Location }
use self::Word::*;
#[allow(dead_code)]
struct Result;
#[allow(dead_code)]
struct Option;
#[allow(dead_code)]
trait Iterator {}
#[allow(dead_code)]
mod std {}
fn input(number: usize) -> usize { number }
}
%option token-type="Word"
%%
a    return Some;
b    return None;
c    { let text = "} {{ %} $1 return yyless(1)"; /* } return */ return if input(text.len()) > 0 { Ok } else { Err }; }
d    { 'outer: for c in ['}', '{'] { if c == '}' { continue 'outer; } return Box; } }
e    { yyerror(r#"a "}" b"#); return String; }
f    |
g    return Word::Location;
%%
pub fn check() {
    assert_eq!(crate::help::all(Scanner::new("abcdefg")), "Some None Ok Box [1:5: a } b] String Location Location");
}
