/* Lists the settings of a file. There is no `error` rule: each slip is mended, reported, and read past. */
%{
mod scanner;
%}
%define parse.repair
%token <String> NAME "name" NUMBER "number"
%repair { "?".to_string() } NAME
%type <Vec<String>> entries
%type <String> value values
%%
entries : %empty                          { Vec::new() }
        | entries NAME '=' value ';'      { $1.push(format!("{} = {}", $2, $4)); }
        | entries NAME '{' entries '}'    { $1.extend($4.iter().map(|entry| format!("{}.{entry}", $2))); }
        ;
value   : NAME
        | NUMBER
        | '[' values ']'                  { format!("[{}]", $2) }
        ;
values  : value
        | values ',' value                { format!("{}, {}", $1, $3) }
        ;
%%
fn main() {
    let (entries, errors) = yyrecover(scanner::Scanner::from_reader(std::io::stdin()));
    errors.iter().for_each(|error| println!("{error}"));
    entries.iter().flatten().for_each(|entry| println!("{entry}"));
}
