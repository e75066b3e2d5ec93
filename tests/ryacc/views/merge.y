%%
s : 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x' ;
a : 'n' ;
b : 'n' ;
