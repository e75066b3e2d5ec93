/* Actions that never end, and actions that end in a block with no value. `Word` has no `Default`. */
%{
include!("text.rs");

#[derive(Debug)]
pub struct Word(String);

fn fatal() -> ! {
    std::process::exit(1)
}
%}
%type <Word> s word
%%
s: word 'i'             { if $1.0.is_empty() { YYERROR; } else if $1.0.len() > 1 { $1.0.clear(); } else { $1.0.push('i'); } }
 | word 'b'             { { grow(&mut $1); } }
 | word 'f'             { grow(&mut $1); fn grow(word: &mut Word) { word.0.push('f'); } }
 | word 'm'             { match $1.0.len() { 0 => YYERROR, 1 => { $1.0.push('m'); } _ => {} } }
 | word 'w'             { macro_rules! twice { ($word:expr) => { $word.repeat(2) } } Word(twice!($1.0)) }
 | 'l' word             { if $2.0.is_empty() { YYERROR; } else { YYABORT; } }
 | '1'                  { std::process::exit(1) }
 | '2'                  { eprintln!("bye"); std::process::exit(2); }
 | '3'                  { fatal() }
 | '4' never            { ::std::panic!("never"); }
 ;
never: '1'              { std::process::exit(1) } | '2' { fatal(); } | '3' { panic!() } ;
word: 'w'               { Word("w".into()) } ;
%%
fn grow(word: &mut Word) {
    word.0.push('b');
}

pub fn check() {
    let parse = |input| shown(yyparse(text(input, Token::from)).map(|word| word.0));
    assert_eq!(["wm", "ww"].map(parse), ["\"wm\"", "\"ww\""]);
    assert_eq!(["wi", "wb", "wf", "lw"].map(parse), ["\"wi\"", "\"wb\"", "\"wf\"", "1:2: parsing aborted"]);
}
