/* Tags, %union, owned values, and where a rule's value comes from. */
%{
include!("text.rs");

/// Has no trait at all.
struct Tree(Vec<Tree>);

fn size(tree: &Tree) -> usize { 1 + tree.0.iter().map(size).sum::<usize>() }
fn double(n: i64) -> i64 { 2 * n }
%}
%union { number: i64, list: Vec<i64>; tree: Tree, }
%token <number> NUM
%type <String> s
%type <number> n
%type <list> list
%type <tree> tree
%type <Vec<Box<dyn Fn(i64) -> (i64, [u8; 1])>>> closures
%type <fn(i64) -> i64> function
%type <Option<u8>> nothing
%type <()> unit
%token <char> '+'
%token <u32> '-'
%%
s: 'l' list             { format!("{:?}", $list) }
 | 't' tree[root]       { size(&$root).to_string() }
 | 'f' function NUM     { $$ = $2($[NUM]).to_string(); }
 | 'c' closures         { $s = $2[0](1).0.to_string(); }
 | 'n' n                { $<number>2.to_string() }
 | 'd' nothing unit     { let () = $3; format!("{:?}", $2) }
 | '+' '-'              { format!("{} {}", $1, $2) }
 | 'u' NUM NUM          { todo!() }
 | 'w'                  { std::process::exit(1); }
 | s 'z'                { std::process::exit(1); }
 ;
list: NUM               { vec![$1] }
    | list NUM          { $1.push($2); }
    | list '?' NUM      { if $3 > 4 { $1.push($3) } }
    | list '*' NUM      { for item in &mut $1 { *item *= $3 } }
    | list ';'
    ;
tree: '.'               { Tree(vec![]) }
    | '(' tree[left.part] tree[right] ')' { Tree(vec![$[left.part], $right]) }
    ;
function: %empty        { double } ;
closures: %empty        { vec![Box::new(|n| (n + 1, [0]))] } ;
nothing: 'x' ;
unit: %empty            { $$ = (); } ;
n: NUM
 | 'm' NUM {
     /* Not references: $9 /* } */ @9 */ // $9 }
     let text = (r#"$9 "} @9"#, "$9 \" }", '}', '$');
     macro_rules! twice { ($e:expr) => { 2 * $e }; }
     'outer: for _ in 0..2 { if $2 == 0 { break 'outer; } $2 += 1; }
     match $2 { n @ 1..=5 => twice!(n), n @6..=7 => -n, _ => text.0.len() as i64 }
   }
 ;
%%
fn parse(input: &'static str) -> String {
    yyparse(text(input, |c| c.to_digit(10).map_or(c.into(), |n| Token::NUM(n.into())))).unwrap()
}

pub fn check() {
    assert_eq!(parse("l 1 2 ? 3 ? 5 ; * 2"), "[2, 4, 10]");
    assert_eq!(parse("t (.(..))"), "5");
    assert_eq!(parse("f 4"), "8");
    assert_eq!(parse("c"), "2");
    assert_eq!(parse("d x"), "None");
    assert_eq!(parse("+ -"), "+ 45");
    assert_eq!([parse("n 7"), parse("n m 1"), parse("n m 4"), parse("n m 9")], ["7", "6", "-6", "8"]);
}
