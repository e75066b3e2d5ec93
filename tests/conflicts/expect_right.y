%expect 1
%%
s : 'i' s %expect 1 | 'i' s 'e' s | 'x' ;
