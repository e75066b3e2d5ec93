/* In C++, `T (x)` starts a declaration of x or a cast of it. Only what follows tells which, and at times nothing does. */
%{
mod scanner;
%}
%glr-parser
%expect-rr 1
%token <String> TYPE NAME
%type <String> statement declarator expr
%right '='
%left '+'
%%
program    : %empty
           | program statement ';'          { println!("{}: {}", @2, $2); }
           | program error ';'
           ;
/* `%dprec 2` and `%dprec 1` in place of `%merge` would choose the declaration, as C++ does. */
statement  : TYPE declarator                %merge <both>  { format!("declare {} as {}", $2, $1) }
           | TYPE declarator '=' expr       %merge <both>  { format!("declare {} as {}, set to {}", $2, $1, $4) }
           | expr                           %merge <both>  { format!("compute {}", $1) }
           ;
declarator : NAME
           | '(' declarator ')'             { $2 }
           ;
expr       : NAME
           | TYPE '(' expr ')'              { format!("({} as {})", $3, $1) }
           | expr '+' expr                  { format!("({} + {})", $1, $3) }
           | expr '=' expr                  { format!("({} = {})", $1, $3) }
           ;
%%
fn both(first: String, second: String) -> String {
    let mut readings = [first, second];
    readings.sort();
    readings.join(", or ")
}

fn yyerror(error: &ParseError) {
    println!("{error}");
}

fn main() {
    yyrecover(scanner::Scanner::from_reader(std::io::stdin()));
}
