%left '+'
%left '*'
%%
e : e op e | 'n' ;
op : '+' | '*' ;
