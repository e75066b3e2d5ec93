%%
s : 'a' s 'a' | 'b' s 'b' | 'a' ;
