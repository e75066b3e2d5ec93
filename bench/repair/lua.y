/* The language of examples/lua/parser.y, without the forms that lrpar lacks. A `(` is always shifted. */
%start block
%left "OR"
%left "AND"
%left "<" ">" "AT_MOST" "AT_LEAST" "UNEQUAL" "EQUAL"
%left "|"
%left "~"
%left "&"
%left "SHIFT_LEFT" "SHIFT_RIGHT"
%right "CONCATENATE"
%left "+" "-"
%left "*" "/" "FLOOR_DIVIDE" "%"
%right "NOT"
%right "^"
%%
block      : statements | statements "RETURN" values | statements "RETURN" values ";" ;
statements : | statements statement ;
values     : | es ;
statement  : ";" | variables "=" es | call | "COLONS" "NAME" "COLONS" | "BREAK" | "GOTO" "NAME"
           | "DO" block "END" | "WHILE" e "DO" block "END" | "REPEAT" block "UNTIL" e
           | "IF" branches "END" | "IF" branches "ELSE" block "END"
           | "FOR" "NAME" "=" e "," e "DO" block "END" | "FOR" "NAME" "=" e "," e "," e "DO" block "END"
           | "FOR" names "IN" es "DO" block "END"
           | "FUNCTION" path body | "FUNCTION" path ":" "NAME" body | "LOCAL" "FUNCTION" "NAME" body
           | "LOCAL" locals | "LOCAL" locals "=" es
           ;
branches   : e "THEN" block | branches "ELSEIF" e "THEN" block ;
path       : "NAME" | path "." "NAME" ;
names      : "NAME" | names "," "NAME" ;
locals     : local | locals "," local ;
local      : "NAME" | "NAME" "<" "NAME" ">" ;
variables  : variable | variables "," variable ;
es         : e | es "," e ;
e          : "NIL" | "FALSE" | "TRUE" | "NUMERAL" | "STRING" | table | "ELLIPSIS" | "FUNCTION" body
           | variable | call | "(" e ")"
           | e "OR" e | e "AND" e | e "<" e | e ">" e | e "AT_MOST" e
           | e "AT_LEAST" e | e "UNEQUAL" e | e "EQUAL" e | e "|" e | e "~" e
           | e "&" e | e "SHIFT_LEFT" e | e "SHIFT_RIGHT" e | e "CONCATENATE" e | e "+" e
           | e "-" e | e "*" e | e "/" e | e "FLOOR_DIVIDE" e | e "%" e
           | e "^" e
           | "NOT" e | "-" e %prec "NOT" | "#" e %prec "NOT" | "~" e %prec "NOT"
           ;
variable   : "NAME" | variable index | call index | "(" e ")" index ;
index      : "[" e "]" | "." "NAME" ;
call       : variable invocation | call invocation | "(" e ")" invocation ;
invocation : arguments | ":" "NAME" arguments ;
arguments  : "(" values ")" | table | "STRING" ;
body       : "(" parameters ")" block "END" ;
parameters : | names | names "," "ELLIPSIS" | "ELLIPSIS" ;
table      : "{" "}" | "{" fields "}" | "{" fields separator "}" ;
fields     : field | fields separator field ;
separator  : "," | ";" ;
field      : "[" e "]" "=" e | "NAME" "=" e | e ;
