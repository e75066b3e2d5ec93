%code {
use crate::front::ast::{Expr, ExprKind, Function, Name, Scalar, Statement, StatementKind, Type};
use crate::operator::Operator;
}

/* The later stages recurse over the tree, so its depth is bounded: here for statements, in `Expr::new` for the rest. */
%define parse.max-depth 2000
%define parse.lac full
%expect 0

%token <String> NAME "name"
%token <i64> NUMBER "number"
%token INT "int" BOOL "bool" VOID "void" TRUE "true" FALSE "false"
%token IF "if" ELSE "else" WHILE "while" GOTO "goto" RETURN "return" PRINT "print"
%token AT_MOST "<=" AT_LEAST ">=" EQUAL "==" UNEQUAL "!=" AND "&&" OR "||"

%type <Vec<Function>> program
%type <Function> function
%type <Vec<(Type, Name)>> parameters parameter_list
%type <(Type, Name)> parameter
%type <Type> result
%type <Scalar> scalar
%type <Name> name
%type <Vec<Statement>> block items
%type <Statement> statement
%type <StatementKind> declaration action
%type <Expr> expr call
%type <Vec<Expr>> arguments argument_list

/* An `else` goes with the nearest `if`: shifting it ranks above reducing the `if` without it. */
%precedence THEN
%precedence "else"

%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc '<' '>' "<=" ">="
%left '+' '-'
%left '*' '/' '%'
%precedence UNARY

%%

program
    : %empty                                { Vec::new() }
    | program function                      { $1.push($2); }
    | program error
    ;

function
    : result name parameters block          { Function { result: $1, name: $2, parameters: $3, body: $4 } }
    ;

result
    : scalar                                { Type::Scalar($1) }
    | "void"                                { Type::Void }
    ;

scalar
    : "int"                                 { Scalar::Int }
    | "bool"                                { Scalar::Bool }
    ;

name
    : NAME                                  { Name { text: $1, location: @1 } }
    ;

parameters
    : '(' ')'                               { Vec::new() }
    | '(' parameter_list ')'                { $2 }
    | '(' error ')'                         { Vec::new() }
    ;

parameter_list
    : parameter                             { vec![$1] }
    | parameter_list ',' parameter          { $1.push($3); }
    ;

parameter
    : scalar name                           { (Type::Scalar($1), $2) }
    | scalar name '[' ']'                   { (Type::Array($1), $2) }
    ;

/* After a syntax error, parsing goes on from the end of the statement or block, so one run finds several. */
block
    : '{' items '}'                         { $2 }
    | '{' items error '}'                   { yyerrok; $2 }
    ;

items
    : %empty                                { Vec::new() }
    | items statement                       { $1.push($2); }
    | items declaration                     { $1.push(Statement { kind: $2, location: @2 }); }
    | items error ';'                       { yyerrok; }
    ;

declaration
    : scalar name ';'                       { StatementKind::Declare($1, $2, None) }
    | scalar name '=' expr ';'              { StatementKind::Declare($1, $2, Some($4)) }
    | scalar name '[' NUMBER ']' ';'        { StatementKind::DeclareArray($1, $2, $4) }
    ;

statement
    : action                                { Statement { kind: $1, location: @1 } }
    ;

action
    : block                                 { StatementKind::Block($1) }
    | name '=' expr ';'                     { StatementKind::Assign($1, $3) }
    | name '[' expr ']' '=' expr ';'        { StatementKind::Store($1, $3, $6) }
    | call ';'                              { StatementKind::Evaluate($1) }
    | "print" '(' expr ')' ';'              { StatementKind::Print($3) }
    | "return" ';'                          { StatementKind::Return(None) }
    | "return" expr ';'                     { StatementKind::Return(Some($2)) }
    | "goto" name ';'                       { StatementKind::Goto($2) }
    | name ':' statement                    { StatementKind::Labelled($1, Box::new($3)) }
    | "while" '(' expr ')' statement        { StatementKind::While($expr, Box::new($statement)) }
    | "if" '(' expr ')' statement %prec THEN
                                            { StatementKind::If($expr, Box::new($statement), None) }
    | "if" '(' expr ')' statement[yes] "else" statement[no]
                                            { StatementKind::If($expr, Box::new($yes), Some(Box::new($no))) }
    ;

expr
    : NUMBER                                { Expr::new(ExprKind::Int($1), @$)? }
    | "true"                                { Expr::new(ExprKind::Bool(true), @$)? }
    | "false"                               { Expr::new(ExprKind::Bool(false), @$)? }
    | name                                  { Expr::new(ExprKind::Variable($1), @$)? }
    | name '[' expr ']'                     { Expr::new(ExprKind::Index($1, Box::new($3)), @$)? }
    | call
    | '(' expr ')'                          { $2 }
    | '-' expr %prec UNARY                  { Expr::new(ExprKind::Negate(Box::new($2)), @$)? }
    | '!' expr %prec UNARY                  { Expr::new(ExprKind::Not(Box::new($2)), @$)? }
    | expr "&&" expr                        { Expr::new(ExprKind::And(Box::new($1), Box::new($3)), @$)? }
    | expr "||" expr                        { Expr::new(ExprKind::Or(Box::new($1), Box::new($3)), @$)? }
    | expr '+' expr                         { Expr::binary($1, Operator::Add, $3, @$)? }
    | expr '-' expr                         { Expr::binary($1, Operator::Subtract, $3, @$)? }
    | expr '*' expr                         { Expr::binary($1, Operator::Multiply, $3, @$)? }
    | expr '/' expr                         { Expr::binary($1, Operator::Divide, $3, @$)? }
    | expr '%' expr                         { Expr::binary($1, Operator::Remainder, $3, @$)? }
    | expr '<' expr                         { Expr::binary($1, Operator::Less, $3, @$)? }
    | expr '>' expr                         { Expr::binary($1, Operator::Greater, $3, @$)? }
    | expr "<=" expr                        { Expr::binary($1, Operator::AtMost, $3, @$)? }
    | expr ">=" expr                        { Expr::binary($1, Operator::AtLeast, $3, @$)? }
    | expr "==" expr                        { Expr::binary($1, Operator::Equal, $3, @$)? }
    | expr "!=" expr                        { Expr::binary($1, Operator::Unequal, $3, @$)? }
    ;

call
    : name '(' arguments ')'                { Expr::new(ExprKind::Call($1, $3), @$)? }
    ;

arguments
    : %empty                                { Vec::new() }
    | argument_list
    ;

argument_list
    : expr                                  { vec![$1] }
    | argument_list ',' expr                { $1.push($3); }
    ;
