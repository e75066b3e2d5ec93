%code {
use std::absent;                                          // blame std::absent
fn twice(n: i64) -> i64 { n * 2 }
}
%token <String> NAME
%token <i64> NUM
%token <Vec<Nonesuch>> LIST                               // blame Nonesuch
%type <i64> e
%parse-param {depth: &mut Missing}                        // blame Missing
%%
e : NAME                   { $$ = $1; }                   // blame $1
  | 'a' NAME[who]          { twice($who) }                // blame $who
  | 'b' NUM	               { /* é😀 */ $2.absent() }       // blame absent
  | 'c' { 1 } | 'd' NAME { $2 } | 'e' NUM { $2 }          // blame $2
  | 'f' NAME               { let x: u8 = @2; x.into() }   // blame @2
  | 'g' NAME { twice($2); } 'x' { 0 }                     // blame $2
  | 'h' NUM                { println!("{} {nobody}", $2); // blame nobody
                             let text = "one
two"; twice(text) }                                       // blame text
  | 'i' NUM                { $$ = twice("x".len()); }      // blame "x".len()
  ;
%%
pub fn last() -> bool {
    3                                                     // blame 3
}
