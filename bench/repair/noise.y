/* Usage: run COUNT. It parses so many random tokens; its `error` rule keeps it going where no repair is found. */
%define parse.repair
%left '+'
%%
lines : %empty | lines line | lines error ';' { yyerrok; } ;
line  : 'n' '=' sum ';' | 'i' '(' sum ')' line | '{' lines '}' ;
sum   : 'n' | sum '+' sum | '(' sum ')' | 'n' '[' sum ']' ;
%%
fn main() {
    let (count, mut random) = (std::env::args().nth(1).unwrap().parse().unwrap(), 1_u64);
    let token = |_: usize| {
        random = random.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        Token::from(b"n=;i(){}+[]"[(random >> 33) as usize % 11])
    };
    let start = std::time::Instant::now();
    let (tree, errors) = yyrecover((0..count).map(token));
    println!("1 {} 0 {} {}", u8::from(tree.is_some()), errors.len(), start.elapsed().as_nanos());
}
