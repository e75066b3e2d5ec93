/* Every token asks for its column, and there is only one line. */
%option nomain
%%
[^ ]+  return yycolumn as i32;
" "    ;
