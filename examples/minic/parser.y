%code {
use crate::front::ast::{Expr, ExprKind, Function, Name, Scalar, Statement, StatementKind, Type};
use crate::operator::Operator::{self, *};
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

program <Vec<Function>>
    : %empty                                { Vec::new() }
    | program function                      { $1.push($2); }
    | program error
    ;

function <Function>
    : result name parameters block          { Function { result: $1, name: $2, parameters: $3, body: $4 } }
    ;

result <Type>   : scalar { Type::Scalar($1) } | "void" { Type::Void } ;
scalar <Scalar> : "int" { Scalar::Int } | "bool" { Scalar::Bool } ;
name <Name>     : NAME { Name { text: $1, location: @1 } } ;

parameters <Vec<(Type, Name)>>
    : delimited('(', separated_list(',', parameter), ')')
    | '(' error ')'                         { Vec::new() }
    ;

parameter <(Type, Name)>
    : scalar name                           { (Type::Scalar($1), $2) }
    | scalar name '[' ']'                   { (Type::Array($1), $2) }
    ;

/* After a syntax error, parsing goes on from the end of the statement or block, so one run finds several. */
block <Vec<Statement>>
    : '{' items '}'                         { $2 }
    | '{' items error '}'                   { yyerrok; $2 }
    ;

items <Vec<Statement>>
    : %empty                                { Vec::new() }
    | items statement                       { $1.push($2); }
    | items declaration                     { $1.push(Statement { kind: $2, location: @2 }); }
    | items error ';'                       { yyerrok; }
    ;

declaration <StatementKind>
    : scalar name ('=' expr)? ';'           { StatementKind::Declare($1, $2, $3) }
    | scalar name '[' NUMBER ']' ';'        { StatementKind::DeclareArray($1, $2, $4) }
    ;

statement <Statement>
    : action                                { Statement { kind: $1, location: @1 } }
    ;

action <StatementKind>
    : block                                 { StatementKind::Block($1) }
    | name '=' expr ';'                     { StatementKind::Assign($1, $3) }
    | name '[' expr ']' '=' expr ';'        { StatementKind::Store($1, $3, $6) }
    | call ';'                              { StatementKind::Evaluate($1) }
    | "print" '(' expr ')' ';'              { StatementKind::Print($3) }
    | "return" expr? ';'                    { StatementKind::Return($2) }
    | "goto" name ';'                       { StatementKind::Goto($2) }
    | name ':' boxed(statement)             { StatementKind::Labelled($1, $3) }
    | "while" '(' expr ')' boxed(statement) { StatementKind::While($3, $5) }
    | "if" '(' expr ')' boxed(statement)[yes] ("else" boxed(statement))?[no] %prec THEN
                                            { StatementKind::If($expr, $yes, $no) }
    ;

expr <Expr>
    : kind                                  { Expr::new($1, @$)? }
    | call
    | '(' expr ')'                          { $2 }
    ;

%rule %inline kind <ExprKind>
    : NUMBER                                { ExprKind::Int($1) }
    | "true"                                { ExprKind::Bool(true) }
    | "false"                               { ExprKind::Bool(false) }
    | name                                  { ExprKind::Variable($1) }
    | name '[' boxed(expr) ']'              { ExprKind::Index($1, $3) }
    | '-' boxed(expr) %prec UNARY           { ExprKind::Negate($2) }
    | '!' boxed(expr) %prec UNARY           { ExprKind::Not($2) }
    | boxed(expr) "&&" boxed(expr)          { ExprKind::And($1, $3) }
    | boxed(expr) "||" boxed(expr)          { ExprKind::Or($1, $3) }
    | boxed(expr) operator boxed(expr)      { ExprKind::Binary($1, $2, $3) }
    ;

%rule %inline operator <Operator>
    : '+' { Add } | '-' { Subtract } | '*' { Multiply } | '/' { Divide } | '%' { Remainder }
    | '<' { Less } | '>' { Greater } | "<=" { AtMost } | ">=" { AtLeast } | "==" { Equal } | "!=" { Unequal }
    ;

call <Expr>
    : name '(' separated_list(',', expr) ')'
                                            { Expr::new(ExprKind::Call($1, $3), @$)? }
    ;
