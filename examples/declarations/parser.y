/* Lays out variables. In `int a, b[3];` the names inherit their type from the left: `names` always comes just after
   `type`, so its actions find the type as `$0`, one place below their own symbols on the parser's stack. */
%{
mod scanner;

pub struct Type {
    text: String,
    size: u64,
}

fn allocate(name: &str, element: &Type, lengths: &[u64], offset: &mut u64) -> Result<(), String> {
    let size = lengths.iter().try_fold(element.size, |size, &length| size.checked_mul(length));
    let end = size.and_then(|size| offset.checked_add(size)).ok_or(format!("{name} is too large"))?;
    let bounds: String = lengths.iter().map(|length| format!("[{length}]")).collect();
    println!("{name}: {}{bounds} at {offset}..{end}", element.text);
    *offset = end;
    Ok(())
}
%}
%token CHAR INT DOUBLE
%token <String> NAME
%token <u64> NUMBER
%type <Type> type
%type <Vec<u64>> lengths
%parse-param {offset: &mut u64}
%%
program : %empty
        | program type names ';'
        ;
type    : CHAR                      { Type { text: "char".into(), size: 1 } }
        | INT                       { Type { text: "int".into(), size: 4 } }
        | DOUBLE                    { Type { text: "double".into(), size: 8 } }
        ;
names   : NAME lengths              { allocate(&$1, &$<Type>0, &$2, offset)?; }
        | names ',' NAME lengths    { allocate(&$3, &$<Type>0, &$4, offset)?; }
        ;
lengths : %empty                    { Vec::new() }
        | lengths '[' NUMBER ']'    { $1.push($3); }
        ;
%%
fn main() {
    let mut size = 0;
    if let Err(failure) = yyparse(scanner::Scanner::from_reader(std::io::stdin()), &mut size) {
        eprintln!("{failure}");
        std::process::exit(1);
    }
    println!("{size} bytes in all");
}
