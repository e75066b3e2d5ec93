%{
include!("text.rs");

fn widen(at: &mut Location) { at.first_column += 10; }
%}
%type <String> s
%type <Box<dyn Fn() -> String>> later
%%
s: changed      { @1.to_string() }
 | later        { format!("{} {}", $1(), @1) }
 | 'q' 'x'      { @$ = @2; "x".parse::<i64>()?.to_string() }
 | 'r' 'x'      { @$ = @2; return Err("bad".into()); }
 | 'a' 'x'      { @$ = @2; YYABORT; }
 | 'y' 'x'      { @$ = @2; Some(1).map_or_else(|| yyerror("none"), |n| yyerror(n)); String::new() }
 | 'l' 'x'      { let all: Vec<_> = (0..2).map(|n| move || format!("{}+{}", @2, n)).collect(); all[1]() + &@2.to_string() }
 ;
changed: '1' 'x'  { @$.clone_from(&@2); let n = 1; let add = move |m: i32| m + n; add(1); }
 | '2' 'x'        { widen(&mut (@$)); }
 | '3' 'x'        { let Location { ref mut first_column, .. } = @$; *first_column = 7; }
 | '4' 'x'        { let old; (old, @$) = (@$, @2); (@$).first_column *= old.last_column; }
 | '5' 'x'        { [3, 4].iter().for_each(|n| @$.first_column += n); }
 | '6' 'x'        { let mut own = move || { @$.first_column += 1; @$.first_column }; assert_eq!(own(), 2); }
 ;
later: 'c' 'x'    { @$ = @2; Box::new(move || @$.to_string()) } ;
%%
pub fn check() {
    let parse = |input| yyparse(text(input, Token::from)).unwrap_or_else(|failure| failure.to_string());
    assert_eq!(["1x", "2x", "3x", "4x", "5x", "6x"].map(parse), ["1:2", "1:11", "1:7", "1:4", "1:8", "1:1"]);
    assert_eq!(["cx", "lx", "yx"].map(parse), ["1:2 1:2", "1:2+11:2", "1:2: 1"]);
    assert_eq!(["qx", "rx", "ax"].map(parse), ["1:2: invalid digit found in string", "1:2: bad", "1:2: parsing aborted"]);
}
