%code {
use crate::{Settings, Value};
}

%token <String> NAME "name" TEXT "text"
%token <i64> NUMBER "number"
%type <Settings> settings
%type <Value> value

%%

settings : %empty                       { Settings::new() }
         | settings NAME '=' value ';'  { $1.insert($NAME, $value); $1 }
         | settings error ';'
         ;

value    : NUMBER                       { Value::Number($1) }
         | TEXT                         { Value::Text($1) }
         | '{' settings '}'             { Value::Group($2) }
         ;
