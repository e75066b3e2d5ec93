//! Names and aliases stay text in the types of `api.ast`, in their documentation and in the page.

use crate::support::Sandbox;

const REVERSING: [char; 2] = ['\u{202E}', '\u{2066}'];

/// `ALIAS` and `REVERSED` are replaced.
const GRAMMAR: &str = r#"%define api.ast
%define parse.repair
%locations
%token <u8> A ALIAS
%token <u8> fn Self
%token B "`"
%repair { 0 } A fn
%rule impl(type) <Vec<type>> : type+ ';' { $1 } ;
%%
struct : ALIAS[match] self[self] impl(crate)[super] ("/*<script>alert" '`' A)?[gen] '`' ;
self   : fn #fn | Self #Self | B #type | '\n' '\\' #_ | "REVERSED"* '`' #crate ;
crate  : _1[_] "`" ;
_1     : A[r] A[async] ;
"#;

/// With `g.rs` and `g.html`.
fn generated() -> Sandbox {
    let alias = r#""*/ \" ``` ` <script>alert(1)</script> [link] REVERSED \n \r {{ x }}""#;
    let grammar = GRAMMAR.replace("ALIAS", alias).replace("REVERSED", &String::from_iter(REVERSING));
    let sandbox = Sandbox::with("g.y", grammar);
    sandbox.ryacc(&["--html", "g.y"]).success();
    sandbox
}

#[test]
fn the_tree_compiles_and_nothing_is_markup() {
    let sandbox = generated();
    sandbox.rustc("g.rs", &["--edition", "2024", "--crate-type", "lib", "--emit", "metadata"]).success();
    let (types, page) = (sandbox.ryacc(&["--show", "ast", "g.y"]).success(), sandbox.read("g.html"));
    assert!(types.starts_with("/// ````struct: \"*/ \\\" ``` ` <script>"), "{types}");
    assert!(["r#match: u8", "self_: Self_", "r#gen: Option<u8>"].iter().all(|field| types.contains(field)), "{types}");
    assert!(page.contains("&lt;script&gt;alert") && !page.contains("<script>alert"));
    assert!([types, page, sandbox.read("g.rs")].iter().all(|text| !text.contains(REVERSING)));
}

#[test]
#[ignore = "needs rustdoc"]
fn rustdoc_finds_no_link_tag_or_example_in_an_alias() {
    let sandbox = generated();
    sandbox.run("rustdoc", &["--edition", "2024", "-D", "warnings", "g.rs"], "").success();
    let page = sandbox.read("doc/g/ast/struct.Struct.html");
    assert!(page.contains("&lt;script&gt;alert(1)&lt;/script&gt; [link]") && !page.contains("<script>alert"));
}
