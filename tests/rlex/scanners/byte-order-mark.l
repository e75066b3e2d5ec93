%option skip-bom token-type="String"
%%
^[a-z]+     return format!("^{}@{}", yytext, yycolumn);
[a-z]+      return format!("{}@{}", yytext, yycolumn);
[0-9]+      return yytext.parse::<u8>()?.to_string();
"<"         yypush_buffer(crate::help::Drip("\u{FEFF}in".as_bytes()));
[ \n]       ;
.           return format!("{:x}", yytext[0] as u32);
<<EOF>>     { yypop_buffer(); }
%%
pub fn check() {
    use crate::help::{all, Drip};
    use std::num::ParseIntError;

    let text = "\u{FEFF}ab c<\u{FEFF}\nd";
    assert_eq!(all(Scanner::new(text)), "^ab@1 c@4 ^in@1 feff ^d@1");
    assert_eq!(all(Scanner::from_reader(Drip(text.as_bytes()))), all(Scanner::new(text)));
    for mut scanner in [Scanner::new(text), Scanner::from_reader(text.as_bytes())] {
        scanner.next();
        assert_eq!((scanner.span(), scanner.text(), scanner.location().to_string()), (3..5, "ab", "1:1".to_string()));
    }
    assert_eq!(all(Scanner::from_reader(Drip("\u{FEFF}".as_bytes()))), "");
    assert_eq!(all(Scanner::from_reader(Drip("\u{FEFE}a".as_bytes()))), "fefe a@2");

    let text = "\u{FEFF}a\n\t中 300 b\r\n";
    let error = Scanner::new(text).find_map(Result::err).unwrap();
    assert!(error.cause().unwrap().is::<ParseIntError>() && error == error.clone());
    let message = "number too large to fit in target type";
    assert_eq!(error.annotate("in", text).to_string(), format!("in:2:4: {message}\n2 | \t中 300 b\n  | \t   ^^^"));
    assert_eq!(error.annotate("in", "").to_string(), format!("in:2:4: {message}"));
    let long = format!("{0} 300 {0}", "é".repeat(100));
    let shown = Scanner::new(&long).find_map(Result::err).unwrap().annotate("in", &long).to_string();
    assert!(shown.ends_with(&format!("1 | …{} 300 {}…\n  | {}^^^", "é".repeat(39), "é".repeat(38), " ".repeat(41))), "{}", shown);
}
