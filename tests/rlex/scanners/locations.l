%option token-type="String"
%%
^x              return "bol".into();
[a-zé]+         return format!("{yytext}@{yylineno}:{yycolumn}");
"<"[^>]*">"     return format!("tag@{yylineno}:{yycolumn}");
"#"[0-9]+\n     { yylineno = yytext[1..yyleng - 1].parse()?; return format!("now:{yylineno}"); }
"+"             { yylineno += 10; }
"L\nx"          { yyless(2); return format!("less@{yylineno}:{yyleng}"); }
"M\nx"          { yyless(1); return format!("{}@{}", yytext, yylineno); }
"I"             { while input().is_some_and(|c| c != '\n') {} return format!("{yytext}@{yylineno}:{yycolumn}"); }
"P"             { if let Some(c) = input() { unput(c); } }
"U"             for c in "a\nb ".chars().rev() { unput(c); }
"R"[a-zé]+      yytext[1..].chars().for_each(|c| unput(c));
"["             yymore();
"J"             { input(); yymore(); }
"K"[a-z]+       { input(); yyless(2); return yytext.into(); }
"E"é            yyless(2);
"F"             yyless(2);
%%
use crate::help::{Drip, all, padded};

fn scan(text: &str) -> String {
    let quiet = |mut scanner: Scanner<'_>| {
        scanner.set_output(std::io::sink());
        all(scanner)
    };
    let tokens = quiet(Scanner::new(&padded(text)));
    assert_eq!(quiet(Scanner::from_reader(Drip(text.as_bytes()))), tokens);
    tokens
}

fn last(text: &str) -> (String, [usize; 4], std::ops::Range<usize>) {
    let mut scanner = Scanner::from_reader(Drip(text.as_bytes()));
    scanner.set_output(std::io::sink());
    scanner.next();
    let at = scanner.location();
    (scanner.text().to_string(), [at.first_line, at.first_column, at.last_line, at.last_column], at.span)
}

pub fn check() {
    assert_eq!(scan("é é\n\tab <\n> c"), "é@1:1 é@1:3 ab@2:2 tag@3:5 c@3:3");
    assert_eq!(scan("#40\na\n+b"), "now:40 a@40:1 b@51:2");
    assert_eq!(scan("L\nx M\nx"), "less@2:2 bol M@2 bol");
    assert_eq!(scan(" I skipped\nx y"), "I@2:2 bol y@2:3");
    assert_eq!(scan("P\nx Pab"), "bol ab@2:4");
    assert_eq!(scan("U c\nd"), "a@1:2 b@1:2 c@1:3 d@2:1");
    assert_eq!(scan("Rabé c"), "éba@1:5 c@1:6");
    assert_eq!(scan("[[ab J-c"), "[[ab@1:1 Jc@1:6");
    assert_eq!(scan("Kabc-\nd"), "Ka bc@1:6 d@2:1");
    assert_eq!(scan("Eé F"), "[1:1: yyless(2) is inside a character] [1:4: yyless(2) is past the end of the match]");

    assert_eq!(last("é<é\né>"), ("é".to_string(), [1, 1, 1, 1], 0..2));
    assert_eq!(last("€<é\né>"), ("<é\né>".to_string(), [1, 2, 2, 2], 3..10));
    assert_eq!(last(" Iab\n"), ("I".to_string(), [1, 2, 1, 2], 1..2));
    assert_eq!(last("J\nab"), ("Jab".to_string(), [1, 1, 2, 2], 0..4));
    assert_eq!(last(" Kabc-"), ("Ka".to_string(), [1, 2, 1, 3], 1..3));
    assert_eq!(last(" \n  "), (String::new(), [2, 3, 2, 3], 4..4));
    assert_eq!(scan(&format!("I{}\nx", "é".repeat(100_000))), "I@2:1 bol");
}
