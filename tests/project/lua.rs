//! `examples/lua` against Lua's own compiler.

use std::path::Path;

use crate::support::{Sandbox, files_under};

/// Where Debian's nmap-common, lua-penlight and luarocks keep their Lua.
const FOLDERS: [&str; 2] = ["/usr/share/nmap", "/usr/share/lua/5.1"];

/// What `luac` says of a program whose syntax is sound.
const NOT_SYNTAX: [&str; 7] = [
    "outside a vararg function",
    "break outside a loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "unknown attribute",
    "attempt to assign to const",
];

const EDGES: [&str; 44] = [
    "",
    "return",
    "return;",
    "return 1;;",
    "return return",
    ";;",
    "x = 1 (f)()",
    "(f)",
    "(f)()",
    "f() = 1",
    "(a).b = 1",
    "a, f() = 1",
    "a:b",
    "a:b'c'{d}[[e]]",
    "x = {,}",
    "x = {1;2,}",
    "x = {a = 1, [2] = 3}",
    "local x <const>= 1",
    "x = 1..2",
    "x = 1 ..2",
    "x = 0x",
    "x = 0xe+1",
    "x = 0x.8p-1",
    "x = 1e",
    "x = 3x",
    "x = .5.",
    "x = '\\255'",
    "x = '\\256'",
    "x = '\\2555'",
    "x = '\\u{7FFFFFFF}'",
    "x = '\\u{80000000}'",
    "x = '\\xg0'",
    "x = '\\q'",
    "x = 'a\nb'",
    "x = 'a\\\r\nb\\z\n\n c'",
    "x = [==[ ]] ]=] ]===] ]==]",
    "x = [=[ ]]=]",
    "x = [=[ ]==]",
    "x = [=",
    "--[==[\n]] ]==] x = 1",
    "--[=\nx = 1",
    "--[[",
    "function f(..., a) end",
    "x = - - not #a ^ -b .. c",
];

/// Each word or sign of a line with no comment or string, which is surely a token unless it is in a long bracket.
fn tokens(text: &[u8]) -> Vec<std::ops::Range<usize>> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let (mut found, mut at) = (Vec::new(), 0);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let is_plain = !line.windows(2).any(|pair| pair == b"--" || pair[0] == b'"' || pair[0] == b'\'');
        for piece in line.chunk_by(|a, b| is_word(a) && is_word(b)) {
            found.extend((is_plain && !piece[0].is_ascii_whitespace()).then_some(at..at + piece.len()));
            at += piece.len();
        }
    }
    found
}

#[test]
#[ignore = "needs lua5.4, nmap-common, lua-penlight and luarocks"]
fn verdicts_equal_those_of_luac() {
    let sandbox: Sandbox = super::examples::built("lua");
    let mut rng = fastrand::Rng::with_seed(54);
    let mut texts: Vec<(String, Vec<u8>)> = EDGES.iter().map(|it| (it.to_string(), it.as_bytes().to_vec())).collect();
    for folder in FOLDERS.map(Path::new) {
        for name in files_under(folder).into_iter().filter(|name| name.ends_with(".lua") || name.ends_with(".nse")) {
            let text = std::fs::read(folder.join(&name)).unwrap();
            if let Some(token) = rng.choice(tokens(&text)) {
                texts.push((
                    format!("{name} without {token:?}"),
                    [&text[..token.start], b" ", &text[token.end..]].concat(),
                ));
            }
            texts.push((name, text));
        }
    }
    assert!(
        ["nselib/http.lua", "pl/List.lua", "luarocks/cmd.lua"]
            .iter()
            .all(|it| texts.iter().any(|(name, _)| name == it))
    );

    let files: Vec<String> = (0..texts.len()).map(|number| format!("in/{number}.lua")).collect();
    files.iter().zip(&texts).for_each(|(file, (_, text))| sandbox.write(file, text));
    let ours = sandbox.run("./lua-globals", &files.iter().map(String::as_str).collect::<Vec<_>>(), "").failure(1);
    let refused: std::collections::HashSet<&str> = ours.lines().filter_map(|line| line.split(':').next()).collect();
    let mut left_out = 0;
    for (file, (name, _)) in files.iter().zip(&texts) {
        let theirs = sandbox.run("luac5.4", &["-p", file], "");
        if NOT_SYNTAX.iter().any(|it| theirs.stderr.contains(it)) {
            left_out += 1;
        } else {
            assert_eq!(refused.contains(file.as_str()), theirs.status != Some(0), "{name}\n{}", theirs.stderr);
        }
    }
    println!("{} texts, {} refused, {left_out} left out", texts.len(), refused.len());
    assert!(refused.len() > texts.len() / 4 && left_out < texts.len() / 50);
}
