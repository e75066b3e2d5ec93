/* Every comment that opens runs to the end of the input, and is given up there. */
%option nomain
%%
"/*"([^*]|"*"+[^*/])*"*"+"/"  return 1;
[/* ]                         return 2;
