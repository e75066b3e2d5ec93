/* No name of the user's disturbs the generated code, and no text of the user's escapes from a string or a comment. */
%{
#![allow(dead_code, non_camel_case_types, unused_macros)]
use self::Token::*;

struct Result;
struct Option;
struct Vec;
struct State(i32);
struct Stack;
struct Error;
trait Default {}
mod std {}
mod core {}
macro_rules! format { () => {}; }
macro_rules! write { () => {}; }
macro_rules! vec { () => {}; }
macro_rules! matches { () => {}; }
macro_rules! unreachable { () => {}; }
%}
%define api.push-pull both
%define parse.trace
%define parse.lac full
%define api.token.derive {Clone, Copy}
%token <i32> Some Ok
%token None Err Box String type self Self gen dotted.name with-dash from token lexer
%token ODD "*/ \" \\ {{ x }} {% y %} \n \r //"
%type <State> s
%parse-param {location: i32}
%%
s: Some Ok None Err Box String      { State($1 + $2 + location + @$.last_line as i32) }
 | type self Self gen dotted.name with-dash from token lexer "/*\n{#" { State(0) }
 | error ODD                        { YYACCEPT(State(1)); }
 ;
%%
pub fn check() {
    let parse = |tokens: &[Token]| yyparse(tokens.iter().copied(), 4).map(|state| state.0);
    assert_eq!(parse(&[Some(1), Ok(2), None, Err, Box, String]).unwrap(), 7);
    let odd = Token::from_literal("/*\n{#").unwrap();
    assert_eq!(parse(&[r#type, self_, Self_, r#gen, dotted_name, with_dash, from, token, lexer, odd]).unwrap(), 0);
    assert_eq!(parse(&[ODD]).unwrap_err().errors[0].unexpected.unwrap(), "*/ \" \\ {{ x }} {% y %} \n \r //");
}
