%define lr.type slr
%%
s : l '=' r | r ;
l : '*' r | 'n' ;
r : l ;
