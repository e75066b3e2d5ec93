/* What the random grammars do not reach: order, precedence, blanks in locations, errors, and the stack under a rule. */
%start statement order spans failing declaration many
%parse-param {log: &mut Vec<String>}
%token <u32> NUM
%token IF THEN ELSE
%precedence THEN
%precedence ELSE
%left '+'
%left '*'
%rule maybe(X) <Option<X>> : %empty { None } | X { Some($X) } ;
%%
statement <String> : IF THEN statement[yes] (ELSE statement)?[no]  { format!("if({}, {:?})", $yes, $no) }
                   | expr                                          { $1.to_string() }
                   ;
expr <u32>         : NUM | expr[a] op expr[b]  { $op($a, $b) } | '-' '~'? expr[operand] %prec '*'  { 100 - $operand } ;
%rule %inline op <fn(u32, u32) -> u32> : '+' { u32::wrapping_add } | '*' { u32::wrapping_mul } ;

order              : noted plain noted maybe(';') { log.push(format!("outer {:?}", $4)); } ;
%rule %inline noted : NUM { log.push(format!("inline {}", $1)); } ;
plain              : NUM { log.push(format!("plain {}", $1)); } ;

spans <String>     : '~'? moved NUM*[all] '?'?  { format!("{:?} {:?} {:?} {:?} {:?}", @$.span, @1.span, @2.span, @all.span, @4.span) } ;
%rule %inline moved : '<' '>' { @$ = @2; } ;

failing <Vec<u32>> : (checked ';')* ;
checked <u32>      : NUM small NUM { $1 + $2 + $3 } | error { 0 } ;
%rule %inline small <u32> : '(' NUM ')' { if $2 == 8 { YYERROR; } else if $2 == 9 { Err("nine")? } $2 } ;

declaration <String> : '?'? NUM? '~'? under  { $under } ;
under <String>     : 'u' NUM+ { $2.push(7); } 'v'? 'w'  { format!("{:?} {:?} {:?}", $-1, $0, $2) } ;

many <usize>       : 'a'? 'b'? 'c'? 'd'? 'f'? 'g'? 'h'? 'j'? option(NUM) <Option<u32>>
                     { [$1, $2, $3, $4, $5, $6, $7, $8].iter().flatten().count() + $9.unwrap_or(0) as usize } ;
%%
include!("text.rs");

fn token(character: char) -> Token {
    match character {
        'i' => Token::IF,
        't' => Token::THEN,
        'e' => Token::ELSE,
        _ => character.to_digit(10).map_or(character.into(), Token::NUM),
    }
}

pub fn check() {
    let mut log = Vec::new();
    let log = &mut log;
    assert_eq!(yyparse(text("it it 1 e 2", token), log).unwrap(), r#"if(if(1, Some("2")), None)"#);
    assert_eq!(yyparse(text("1 + 2 * 3 + 4", token), log).unwrap(), "11");
    assert_eq!(yyparse(text("-2 * 3", token), log).unwrap(), "294");

    yyparse_order(text("123;", token), log).unwrap();
    assert_eq!(log.join(", "), "plain 2, inline 1, inline 3, outer Some(())");

    assert_eq!(yyparse_spans(text("  <>  1 2 ", token), log).unwrap(), "2..9 0..0 3..4 6..9 9..9");
    assert_eq!(yyparse_spans(text(" ~ <> ?", token), log).unwrap(), "1..7 1..2 4..5 5..5 6..7");
    assert_eq!(yyparse_spans(text(" <> ?", token), log).unwrap(), "1..5 0..0 2..3 3..3 4..5");

    assert_eq!(yyrecover_failing(text("1(2)3; 1(8)3; 1+; 2(2)2;", token), log).0, Some(vec![6, 0, 0, 6]));
    assert_eq!(shown(yyparse_failing(text("1(2)3; 1 (9)3;", token), log)), "1:10: nine");

    assert_eq!(yyparse_declaration(text("?5u12w", token), log).unwrap(), "Some(5) None [1, 2, 7]");
    assert_eq!(yyparse_declaration(text("u1vw", token), log).unwrap(), "None None [1, 7]");

    assert_eq!(yyparse_many(text("", token), log).unwrap(), 0);
    assert_eq!(yyparse_many(text("acghj3", token), log).unwrap(), 8);
}
