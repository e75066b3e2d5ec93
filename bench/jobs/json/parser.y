%code {
use crate::value::{MAX_DEPTH, Member, Value, unescape};
}

%parse-param {depth: &mut usize}

%token TRUE "true" FALSE "false" NULL "null"
%token <&'input str> NUMBER "number" STRING "string"
%type <Value<'input>> value
%type <Vec<Value<'input>>> array elements
%type <Vec<Member<'input>>> object members
%type <Member<'input>> member

%%

value    : "null"                   { Value::Null }
         | "true"                   { Value::Bool(true) }
         | "false"                  { Value::Bool(false) }
         | NUMBER                   { Value::Number($1) }
         | STRING                   { Value::String(unescape($1)) }
         | '[' deeper array ']'     { *depth -= 1; Value::Array($array) }
         | '{' deeper object '}'    { *depth -= 1; Value::Object($object) }
         ;

deeper   : %empty                   { *depth += 1;
                                      if *depth > MAX_DEPTH {
                                          yyerror(format!("nested more than {MAX_DEPTH} deep"));
                                          YYABORT;
                                    } }
         ;

array    : %empty                   { Vec::new() }
         | elements
         ;

elements : value                    { vec![$value] }
         | elements ',' value       { $1.push($value); $1 }
         ;

object   : %empty                   { Vec::new() }
         | members
         ;

members  : member                   { vec![$member] }
         | members ',' member       { $1.push($member); $1 }
         ;

member   : STRING ':' value         { (unescape($STRING), $value) }
         ;
