/* One token outgrows every buffer. */
%option nomain
%%
[a-z]+  return 1;
