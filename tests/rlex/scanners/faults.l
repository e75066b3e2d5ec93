%option token-type="String" nodefault
%x PING PONG
%%
[a-zé]+      return yytext.into();
\0+          return format!("nul:{yyleng}");
\n           return "line".into();
" "          ;
"<"          { let read: String = std::iter::from_fn(|| input()).collect(); return read; }
"0"          yyless(0);
"1"          unput('2');
"2"          unput('1');
"3"          { unput('3'); unput('3'); }
"4"          BEGIN(PING);
<PING><<EOF>> BEGIN(PONG);
<PONG><<EOF>> BEGIN(PING);
<PING>""/5   ;
%%
use crate::help::{Drip, Script, all};
use std::io::{Error, ErrorKind};

fn read(bytes: &[u8]) -> String {
    let tokens = all(Scanner::from_reader(bytes));
    assert_eq!(all(Scanner::from_reader(Drip(bytes))), tokens);
    tokens.replace("; use `%option bytes` to scan other encodings", "")
}

fn limited(mut scanner: Scanner<'_>, limit: usize) -> String {
    scanner.set_max_token_length(limit);
    all(scanner)
}

pub fn check() {
    assert_eq!(read(b"a\xFFb\n\xE2\x82 c\xC3"), "a [1:2: invalid UTF-8 (\\xff)] b line [2:1: invalid UTF-8 (\\xe2\\x82)] c [2:4: invalid UTF-8 (\\xc3)]");
    assert_eq!(read(b"<a\xF0\x9F\x98b"), "[1:3: invalid UTF-8 (\\xf0\\x9f\\x98)] ab");
    assert_eq!(read(b"a\0\0b?c"), "a nul:2 b [1:5: no rule matches ?] c");
    assert!(all(Scanner::from_reader(&b"\x80"[..])).contains("%option bytes"));

    let interrupted = vec![Ok(&b"a"[..]), Err(ErrorKind::Interrupted.into()), Ok(b"b"), Ok(b"")];
    assert_eq!(all(Scanner::from_reader(Script(interrupted))), "ab");
    let failing = vec![Ok(&b"a b\xC3"[..]), Err(Error::other("unplugged"))];
    assert_eq!(all(Scanner::from_reader(Script(failing))), "a b [1:4: cannot read the input: unplugged]");
    // A line end cannot grow, so it is returned before more is read.
    assert_eq!(all(Scanner::from_reader(Script(vec![Ok(b"ab\n")])).take(2)), "ab line");

    for stuck in ["0", "1", "4", "45"] {
        assert!(all(Scanner::new(stuck)).ends_with(": the scanner goes round without reading any input]"), "{}", stuck);
    }
    assert!(limited(Scanner::new("3"), 5000).ends_with("more than 5000 bytes pushed back]"));
    assert_eq!(limited(Scanner::from_reader(std::io::repeat(b'a')), 100_000), "[1:1: token longer than 100000 bytes]");
    let text = format!("{} {} {:50}", "a".repeat(40), "b".repeat(41), "c");
    assert_eq!(limited(Scanner::new(&text), 40), format!("{} [1:42: token longer than 40 bytes]", "a".repeat(40)));
}
