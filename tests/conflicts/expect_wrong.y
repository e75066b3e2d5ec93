%expect 2
%expect-rr 1
%%
s : 'i' s %expect 0
  | 'i' s 'e' s
  | 'x'
  | 'x'
  ;
