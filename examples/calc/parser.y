%code {
use crate::{Variables, function, prompt};
}

%parse-param {variables: &mut Variables}

%token <f64> NUMBER "number"
%token <String> NAME "name"
%type <f64> expr

%left '+' '-'
%left '*' '/' '%'
%precedence NEGATE
%right '^'

%%

session : %empty
        | session line          { prompt(); }
        ;

line : '\n'
     | expr '\n'                { println!("{}", $expr); }
     | NAME '=' expr '\n'       { variables.insert($NAME, $expr); }
     | error '\n'               { yyerrok; }
     ;

expr : NUMBER
     | NAME                     { match variables.get(&$NAME) {
                                      Some(value) => *value,
                                      None => { yyerror(format!("`{}` has no value", $NAME)); YYERROR; }
                                } }
     | NAME '(' expr ')'        { match function(&$NAME) {
                                      Some(function) => function($3),
                                      None => { yyerror(format!("`{}` is not a function", $NAME)); YYERROR; }
                                } }
     | expr '+' expr            { $1 + $3 }
     | expr '-' expr            { $1 - $3 }
     | expr '*' expr            { $1 * $3 }
     | expr '/' expr            { if $3 == 0.0 { yyerror("division by zero"); YYERROR; }
                                  $1 / $3 }
     | expr '%' expr            { if $3 == 0.0 { yyerror("division by zero"); YYERROR; }
                                  $1 % $3 }
     | expr '^' expr            { $1.powf($3) }
     | '-' expr %prec NEGATE    { -$2 }
     | '(' expr ')'             { $2 }
     ;

%%

fn yyerror(error: &ParseError) {
    eprintln!("{error}");
}
