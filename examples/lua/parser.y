/* The syntax of Lua 5.4. ryacc derives the tree from it: `ryacc --show ast parser.y` prints the types. */
%define api.ast
%define parse.repair
%locations
%expect 0

%token <&'input [u8]> NAME "name" NUMERAL "numeral" STRING "string"
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or"
%token REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token FLOOR_DIVIDE "//" SHIFT_LEFT "<<" SHIFT_RIGHT ">>" EQUAL "==" UNEQUAL "~=" AT_MOST "<=" AT_LEAST ">="
%token COLONS "::" CONCATENATE ".." ELLIPSIS "..."

/* A name that is empty stands for whatever operand is missing. */
%repair { b"" } NAME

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

block       : statement*[statements] boxed(return)? ;
return      : "return" separated_list(',', expression)[values] (%empty | ';') ;

/* An enum is as large as its largest variant, so what is large is boxed. */
statement   : ';'                                                                           #Empty
            | commas(variable)[targets] '=' commas(expression)[values]                      #Assign
            | boxed(call) %prec COMPLETE
            | "::" NAME "::"                                                                #Label
            | "break"
            | "goto" NAME
            | "do" block "end"
            | "while" boxed(expression)[condition] "do" block "end"
            | "repeat" block "until" boxed(expression)[condition]
            | "if" separated_nonempty_list("elseif", branch)[branches] ("else" block)?[otherwise] "end"
            | "for" NAME '=' boxed(range)[range] "do" block "end"                           #NumericFor
            | "for" commas(NAME)[names] "in" commas(expression)[values]
              "do" block "end"                                                              #GenericFor
            | "function" separated_nonempty_list('.', NAME)[path] (':' NAME)?[method] boxed(body)
            | "local" "function" NAME boxed(body)                                           #LocalFunction
            | "local" commas(local)[locals] ('=' commas(expression))?[values]               #Local
            ;
range       : expression[start] ',' expression[limit] (',' expression)?[step] ;
branch      : expression[condition] "then" block ;
local       : NAME ('<' NAME '>')?[attribute] ;

expression  : "nil" | "false" | "true" | NUMERAL | STRING | table
            | "..."                                                                         #Varargs
            | "function" boxed(body)
            | variable %prec COMPLETE
            | call %prec COMPLETE
            | '(' expression ')' %prec COMPLETE                                             #Parenthesised
            | expression[left] binary[operator] expression[right]                           #Binary
            | unary[operator] expression[operand] %prec UNARY
            ;

variable    : NAME
            | prefix '[' expression ']'                                                     #Index
            | prefix '.' NAME                                                               #Field
            ;
call        : prefix (':' NAME)?[method] arguments ;
arguments   : '(' separated_list(',', expression) ')' #List | table | STRING ;

body        : '(' parameters ')' block "end" ;
parameters  : separated_list(',', NAME)                                                     #Fixed
            | commas(NAME) ',' "..."                                                        #Variadic
            | "..."                                                                         #OnlyVarargs
            ;

table       : '{' trailing_list((',' | ';'), field)[fields] '}' ;
field       : '[' expression[key] ']' '=' expression[value]                                 #Keyed
            | NAME '=' expression[value]                                                    #Named
            | expression                                                                    #Positional
            ;

%rule %inline commas(X) <Vec<X>> : separated_nonempty_list(',', X) ;
%rule %inline prefix : variable | call | '(' expression ')' #Parenthesised ;
%rule %inline unary  : '-' #Negate | "not" | '#' #Length | '~' #BitNot ;
%rule %inline binary : "or" | "and" | '<' #Less | '>' #Greater | "<=" | ">=" | "~=" | "=="
                     | '|' #BitOr | '~' #BitXor | '&' #BitAnd | "<<" | ">>" | ".."
                     | '+' #Add | '-' #Subtract | '*' #Multiply | '/' #Divide | "//" | '%' #Modulo | '^' #Power
                     ;
