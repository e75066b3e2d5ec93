%{
#[allow(clippy::upper_case_acronyms)]
#[derive(Debug)]
enum Kind { STRING(usize), COMMENT, BEGIN, In(StartCondition) }
use self::Kind::*;
%}
%option token-type="Kind" extra-type="StartCondition" stack
%x STRING COMMENT str type
%%
\"               BEGIN(STRING);
<STRING>[^"]*\"  { BEGIN 0; return STRING(yyleng); }
<*>#             { *yyextra = YY_START; BEGIN COMMENT; }
<COMMENT>.*\n    { if YY_START == COMMENT && STRING != YY_START { BEGIN(*yyextra); } return COMMENT; }
begin            return BEGIN;
<*>\(            yy_push_state(if YY_START == INITIAL { str } else { type });
<*>\)            yy_pop_state();
<*>\^            return In(yy_top_state());
<*>\?            { let name: &str = "x"; match YY_START { COMMENT | STRING => {} type if name == "x" => return In(INITIAL), other => return In(other) } }
<*>" "           ;
<type><<EOF>>    { yyerror("never closed"); }
<str><<EOF>>     return In(YY_START);
<STRING><<EOF>>  { Err("no end")?; }
%%
use crate::help::{all, padded};

pub fn check() {
    let scan = |text: &str| all(Scanner::new(&padded(text), StartCondition::default()).take(7));
    assert_eq!(scan("\"ab\" #c\n begin"), "STRING(3) COMMENT BEGIN");
    assert_eq!(scan("(#c\n?(?^))?"), "COMMENT In(str) In(INITIAL) In(str) In(INITIAL)");
    assert_eq!(scan(")^"), "[1:1: the stack of start conditions is empty] [1:2: the stack of start conditions is empty] In(INITIAL)");
    assert_eq!(scan("(("), "[1:43: never closed]");
    assert_eq!(scan("\""), "[1:42: no end]");
    assert_eq!(scan("("), ["In(str)"; 7].join(" "));

    let mut scanner = Scanner::new("a\"", StartCondition::COMMENT);
    scanner.begin(StartCondition::STRING);
    assert!(matches!(scanner.yylex(), Ok(Some(STRING(2)))));
    assert!(matches!(Scanner::new("?", scanner.extra).yylex(), Ok(Some(In(StartCondition::INITIAL)))));
}
