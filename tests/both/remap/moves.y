%token <String> NAME
%type <String> e
%%
e : NAME                   { drop($1); $NAME }            // blame $NAME
  | 'a' NAME { drop($2); } 'x' { String::new() }          // blame $2
  | 'b' NAME               { $$.push('x'); }              // blame $$
  | 'c' NAME               { let unused = 1; $2 }         // blame unused
  ;
