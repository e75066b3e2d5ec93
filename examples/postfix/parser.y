/* Translates infix to postfix, a line at a time. Each translation is a synthesised attribute: `$$` from `$1` and `$3`. */
%{
mod scanner;
%}
%token <String> OPERAND "operand"
%type <String> expr
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'
%%
lines : %empty
      | lines '\n'
      | lines expr '\n'         { println!("{}", $2); }
      | lines error '\n'        { yyerrok; }
      ;
expr  : OPERAND
      | expr '+' expr           { $$ = format!("{} {} +", $1, $3); }
      | expr '-' expr           { $$ = format!("{} {} -", $1, $3); }
      | expr '*' expr           { $$ = format!("{} {} *", $1, $3); }
      | expr '/' expr           { $$ = format!("{} {} /", $1, $3); }
      | expr '^' expr           { $$ = format!("{} {} ^", $1, $3); }
      | '-' expr %prec NEGATE   { $$ = $2 + " neg"; }
      | '(' expr ')'            { $$ = $2; }
      ;
%%
fn yyerror(error: &ParseError) {
    eprintln!("{error}");
}

fn main() {
    if yyparse(scanner::Scanner::from_reader(std::io::stdin())).is_err() {
        std::process::exit(1);
    }
}
