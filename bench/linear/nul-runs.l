/* NUL, which other scanners take for the end of their buffer, is an ordinary character. */
%option nomain
%%
\0+  return 1;
