/* Values that take their type from the token type, and `break` as Flex has it. */
%option token-type="u64"
%%
a         return 5_000_000_000;
b         return 1 << 40;
c         return 'c';
[0-9]+    return yytext.parse().map_err(|_| "too large")?;
d+        { for _ in 0..2 {} if yyleng == 1 { break; } return 4; }
e+        { let mut count = 0; for _ in yytext.chars() { count += 1; if count == 2 { break; } } return count; }
f         return u64::max(7,
              yyleng as u64);
k         { let mut size = 1; for _ in 0..4 { size *= 1024; } return size; }
g         return format!("{yylineno}", yylineno = yylineno + 1).parse()?;
;         return YYEOF;
" "       ;
%%
use crate::help::{all, padded};

pub fn check() {
    let scan = |text: &str| all(Scanner::new(&padded(text)));
    assert_eq!(scan("a b c 6000000000"), "5000000000 1099511627776 99 6000000000");
    assert_eq!(scan("d dd eee f g ; c"), "4 2 7 2");
    assert_eq!(scan("k"), "1099511627776");
}
