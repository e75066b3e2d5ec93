/* examples/lua/parser.y, for Bison. A rule that only wraps its child makes no node, which spares Bison some. */
%locations
%expect 0
%union { struct text text; struct node *node; struct list list; }
%token <text> NAME NUMERAL STRING
%type <node> block return statement step branch local name expression parenthesised variable call arguments body table field
%type <list> statements parameters values branches variables expressions names path locals fields
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or"
%token REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token FLOOR_DIVIDE "//" SHIFT_LEFT "<<" SHIFT_RIGHT ">>" EQUAL "==" UNEQUAL "~=" AT_MOST "<=" AT_LEAST ">="
%token COLONS "::" CONCATENATE ".." ELLIPSIS "..."

/* A `(` after something that can be called is its arguments, never the start of the next statement. */
%precedence COMPLETE
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%%

chunk
    : block                                      { root = $1; }
    ;
block
    : statements                                 { $$ = node(BLOCK, @$, $1.first, 0, 0, 0); }
    | statements return                          { $$ = node(BLOCK, @$, $1.first, $2, 0, 0); }
    ;
statements
    : %empty                                     { $$ = (struct list){0}; }
    | statements statement                       { $$ = append($1, $2); }
    ;
return
    : "return" values semicolon                  { $$ = node(RETURNED, @$, $2.first, 0, 0, 0); }
    ;
semicolon
    : %empty
    | ';'
    ;
statement
    : ';'                                        { $$ = node(EMPTY, @$, 0, 0, 0, 0); }
    | "break"                                    { $$ = node(EMPTY, @$, 0, 0, 0, 0); }
    | variables '=' expressions                  { $$ = node(STATEMENT, @$, $1.first, $3.first, 0, 0); }
    | call %prec COMPLETE                        { $$ = node(STATEMENT, @$, $1, 0, 0, 0); }
    | "::" name "::"                             { $$ = node(STATEMENT, @$, $2, 0, 0, 0); }
    | "goto" name                                { $$ = node(STATEMENT, @$, $2, 0, 0, 0); }
    | "do" block "end"                           { $$ = node(STATEMENT, @$, $2, 0, 0, 0); }
    | "while" expression "do" block "end"        { $$ = node(STATEMENT, @$, $2, $4, 0, 0); }
    | "repeat" block "until" expression          { $$ = node(STATEMENT, @$, $2, $4, 0, 0); }
    | "if" branches "end"                        { $$ = node(STATEMENT, @$, $2.first, 0, 0, 0); }
    | "if" branches "else" block "end"           { $$ = node(STATEMENT, @$, $2.first, $4, 0, 0); }
    | "for" name '=' expression ',' expression step "do" block "end" { $6->next = $7; $$ = node(STATEMENT, @$, $2, $4, $6, $9); }
    | "for" names "in" expressions "do" block "end" { $$ = node(STATEMENT, @$, $2.first, $4.first, $6, 0); }
    | "function" path body                       { $$ = node(STATEMENT, @$, $2.first, $3, 0, 0); }
    | "function" path ':' name body              { $$ = node(STATEMENT, @$, $2.first, $4, $5, 0); }
    | "local" "function" name body               { $$ = node(STATEMENT, @$, $3, $4, 0, 0); }
    | "local" locals                             { $$ = node(STATEMENT, @$, $2.first, 0, 0, 0); }
    | "local" locals '=' expressions             { $$ = node(STATEMENT, @$, $2.first, $4.first, 0, 0); }
    ;
step
    : %empty                                     { $$ = 0; }
    | ',' expression                             { $$ = $2; }
    ;
branch
    : expression "then" block                    { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    ;
local
    : name
    | name '<' name '>'                          { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    ;
name
    : NAME                                       { $$ = leaf(@$, $1); }
    ;
expression
    : "nil"                                      { $$ = node(OTHER, @$, 0, 0, 0, 0); }
    | "false"                                    { $$ = node(OTHER, @$, 0, 0, 0, 0); }
    | "true"                                     { $$ = node(OTHER, @$, 0, 0, 0, 0); }
    | "..."                                      { $$ = node(OTHER, @$, 0, 0, 0, 0); }
    | NUMERAL                                    { $$ = leaf(@$, $1); }
    | STRING                                     { $$ = leaf(@$, $1); }
    | table
    | "function" body                            { $$ = $2; }
    | variable %prec COMPLETE
    | call %prec COMPLETE
    | parenthesised %prec COMPLETE
    | expression "or" expression                 { $$ = node(BINARY + OR, @$, $1, $3, 0, 0); }
    | expression "and" expression                { $$ = node(BINARY + AND, @$, $1, $3, 0, 0); }
    | expression '<' expression                  { $$ = node(BINARY + '<', @$, $1, $3, 0, 0); }
    | expression '>' expression                  { $$ = node(BINARY + '>', @$, $1, $3, 0, 0); }
    | expression "<=" expression                 { $$ = node(BINARY + AT_MOST, @$, $1, $3, 0, 0); }
    | expression ">=" expression                 { $$ = node(BINARY + AT_LEAST, @$, $1, $3, 0, 0); }
    | expression "~=" expression                 { $$ = node(BINARY + UNEQUAL, @$, $1, $3, 0, 0); }
    | expression "==" expression                 { $$ = node(BINARY + EQUAL, @$, $1, $3, 0, 0); }
    | expression '|' expression                  { $$ = node(BINARY + '|', @$, $1, $3, 0, 0); }
    | expression '~' expression                  { $$ = node(BINARY + '~', @$, $1, $3, 0, 0); }
    | expression '&' expression                  { $$ = node(BINARY + '&', @$, $1, $3, 0, 0); }
    | expression "<<" expression                 { $$ = node(BINARY + SHIFT_LEFT, @$, $1, $3, 0, 0); }
    | expression ">>" expression                 { $$ = node(BINARY + SHIFT_RIGHT, @$, $1, $3, 0, 0); }
    | expression ".." expression                 { $$ = node(BINARY + CONCATENATE, @$, $1, $3, 0, 0); }
    | expression '+' expression                  { $$ = node(BINARY + '+', @$, $1, $3, 0, 0); }
    | expression '-' expression                  { $$ = node(BINARY + '-', @$, $1, $3, 0, 0); }
    | expression '*' expression                  { $$ = node(BINARY + '*', @$, $1, $3, 0, 0); }
    | expression '/' expression                  { $$ = node(BINARY + '/', @$, $1, $3, 0, 0); }
    | expression "//" expression                 { $$ = node(BINARY + FLOOR_DIVIDE, @$, $1, $3, 0, 0); }
    | expression '%' expression                  { $$ = node(BINARY + '%', @$, $1, $3, 0, 0); }
    | expression '^' expression                  { $$ = node(BINARY + '^', @$, $1, $3, 0, 0); }
    | '-' expression %prec UNARY                 { $$ = node(OTHER, @$, $2, 0, 0, 0); }
    | "not" expression %prec UNARY               { $$ = node(OTHER, @$, $2, 0, 0, 0); }
    | '#' expression %prec UNARY                 { $$ = node(OTHER, @$, $2, 0, 0, 0); }
    | '~' expression %prec UNARY                 { $$ = node(OTHER, @$, $2, 0, 0, 0); }
    ;
parenthesised
    : '(' expression ')'                         { $$ = node(OTHER, @$, $2, 0, 0, 0); }
    ;
variable
    : name
    | variable '[' expression ']'                { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    | variable '.' name                          { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    | call '[' expression ']'                    { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    | call '.' name                              { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    | parenthesised '[' expression ']'           { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    | parenthesised '.' name                     { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    ;
call
    : variable arguments                         { $$ = node(OTHER, @$, $1, $2, 0, 0); }
    | variable ':' name arguments                { $$ = node(OTHER, @$, $1, $3, $4, 0); }
    | call arguments                             { $$ = node(OTHER, @$, $1, $2, 0, 0); }
    | call ':' name arguments                    { $$ = node(OTHER, @$, $1, $3, $4, 0); }
    | parenthesised arguments                    { $$ = node(OTHER, @$, $1, $2, 0, 0); }
    | parenthesised ':' name arguments           { $$ = node(OTHER, @$, $1, $3, $4, 0); }
    ;
arguments
    : '(' values ')'                             { $$ = $2.first; }
    | table
    | STRING                                     { $$ = leaf(@$, $1); }
    ;
body
    : '(' parameters ')' block "end"             { $$ = node(BODY, @$, $2.first, $4, 0, 0); }
    ;
parameters
    : %empty                                     { $$ = (struct list){0}; }
    | names
    | names ',' "..."
    | "..."                                      { $$ = (struct list){0}; }
    ;
table
    : '{' '}'                                    { $$ = node(OTHER, @$, 0, 0, 0, 0); }
    | '{' fields '}'                             { $$ = node(OTHER, @$, $2.first, 0, 0, 0); }
    | '{' fields separator '}'                   { $$ = node(OTHER, @$, $2.first, 0, 0, 0); }
    ;
separator
    : ','
    | ';'
    ;
field
    : '[' expression ']' '=' expression          { $$ = node(OTHER, @$, $2, $5, 0, 0); }
    | name '=' expression                        { $$ = node(OTHER, @$, $1, $3, 0, 0); }
    | expression
    ;
values
    : %empty                                     { $$ = (struct list){0}; }
    | expressions
    ;
branches
    : branch                                     { $$ = (struct list){$1, $1}; }
    | branches "elseif" branch                   { $$ = append($1, $3); }
    ;
variables
    : variable                                   { $$ = (struct list){$1, $1}; }
    | variables ',' variable                     { $$ = append($1, $3); }
    ;
expressions
    : expression                                 { $$ = (struct list){$1, $1}; }
    | expressions ',' expression                 { $$ = append($1, $3); }
    ;
names
    : name                                       { $$ = (struct list){$1, $1}; }
    | names ',' name                             { $$ = append($1, $3); }
    ;
path
    : name                                       { $$ = (struct list){$1, $1}; }
    | path '.' name                              { $$ = append($1, $3); }
    ;
locals
    : local                                      { $$ = (struct list){$1, $1}; }
    | locals ',' local                           { $$ = append($1, $3); }
    ;
fields
    : field                                      { $$ = (struct list){$1, $1}; }
    | fields separator field                     { $$ = append($1, $3); }
    ;
