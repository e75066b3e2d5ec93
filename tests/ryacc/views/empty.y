%%
S : A 'a' | 'b' ;
A : A 'c' | S 'd' | %empty ;
