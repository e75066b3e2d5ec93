/* Every `q` looks like the start of the second rule, until the input ends. */
%option nomain
%%
q    return 1;
q+!  return 2;
