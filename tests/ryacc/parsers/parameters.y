/* Parameters of every kind are in scope with their declared types, and changes to them last. */
%{
use std::fmt::Write;
%}
%parse-param {log: &mut String} {prefix: &str, count: usize}
%param {mut rest: &[u8]}
%parse-param {out: impl Write} {kept: &mut Vec<&'a str>} {word: &'a str} {unused: Box<dyn Fn()>}
%initial-action { log.push('<'); }
%%
s: items              { write!(log, "{prefix}{count}>")?; } ;
items: %empty
     | items 'a'      { count += 1; write!(log, "{prefix}{count} ")?; }
     | items 'b'      { write!(out, "{}", rest[0])?; rest = &rest[1..]; kept.push(word); }
     | items 'c'      { count += 100; prefix = &prefix[1..]; YYERROR; }
     | error ';'
     ;
%%
pub fn check() {
    let (mut log, mut out, mut kept) = (String::new(), String::new(), Vec::new());
    let tokens = "abac;b".chars().map(Token::from);
    let (value, errors) = yyrecover(tokens, &mut log, "#", 0, &[7, 8], &mut out, &mut kept, "w", Box::new(|| ()));
    assert_eq!((value, errors.len()), (Some(()), 1));
    assert_eq!((log.as_str(), out.as_str(), kept), ("<#1 #2 102>", "78", vec!["w", "w"]));
}
