/* Merged readings share subtrees, across precedence too. Only what they can hold needs `Clone`. */
%{
include!("text.rs");
pub struct Unique(String);
%}
%glr-parser
%expect 5
%expect-rr 1
%define parse.max-forest 100000
%parse-param {log: &mut Vec<String>}
%token <&'input str> NAME
%type <String> statement expr declarator
%type <Unique> top
%left '+'
%left '*'
%%
top       : statement                                       { Unique($1) } ;
statement : expr ';'                     %merge <or>
          | 'T' declarator '=' expr ';'  %merge <or>        { format!("declare({}, {})", $2, $4) }
          | 'T' '(' expr ')' '=' expr ';' %merge <self::or> { format!("assign({}, {})", $3, $6) }
          ;
declarator: NAME                            { $1.to_string() }
          | '(' declarator ')'              { $2 }
          ;
expr      : NAME                            { log.push(format!("{} at {}", $1, @1)); $1.to_string() }
          | expr '+' expr  %merge <or>      { log.push("+".into()); format!("({} + {})", $1, $3) }
          | expr '*' expr                   { format!("({} * {})", $1, $3) }
          | expr '?' { $1.push('\''); } expr %merge <or> { format!("({} ? {})", $1, $4) }
          ;
%%
fn or(first: String, second: String) -> String {
    format!("{first} | {second}")
}

fn parse(input: &'static str) -> (String, String) {
    let token = |c: char| "abcdx".find(c).map_or(c.into(), |at| Token::NAME(&"abcdx"[at..=at]));
    let mut log = Vec::new();
    (yyparse(text(input, token), &mut log).map_or_else(|failure| failure.to_string(), |top| top.0), log.join(", "))
}

pub fn check() {
    assert_eq!(parse("a + b * c;").0, "(a + (b * c))");
    let (value, log) = parse("a ? b ? c;");
    assert_eq!((&*value, &*log), ("((a' ? b)' ? c) | (a' ? (b' ? c))", "a at 1:1, b at 1:5, c at 1:9"));
    assert_eq!(parse("a ? b + c;").0, "((a' ? b) + c) | (a' ? (b + c))");
    let ambiguous = "syntax is ambiguous: this is both `expr: expr '*' expr` and `expr: expr '?' $@1 expr`";
    assert_eq!(parse("  a ? b * c;").0, format!("1:3: {ambiguous}"));
    assert_eq!(parse("T (x);"), ("1:6: syntax error, unexpected ';', expecting '='".into(), String::new()));
    // Two spellings are two functions, as in Bison.
    assert!(parse("T (x) = a;").0.starts_with("1:1: syntax is ambiguous"));
    assert_eq!(parse("T ((x)) = a;").0, "declare(x, a)");
    let long = Box::leak(("a ? ".repeat(40) + "a;").into_boxed_str());
    assert!(parse(long).0.ends_with("memory exhausted: the split parse needs more than 100000 bytes (parse.max-forest)"));
}
