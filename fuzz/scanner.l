/* Something for every optimisation. The first two rules skip; each other returns its own number. */
%s WORDS
%x RAW
%%
<*>[ \t\n]+                          ;
"/*"([^*]|"*"+[^*/])*"*"+"/"         ;
(?i:if)                              return 3;
(?i:int)                             return 4;
(?i:current_timestamp)               return 5;
^end                                 return 6;
<WORDS>while                         return 7;
[0-9]+/".."                          return 8;
[A-Za-z_][A-Za-z_0-9]*               return 9;
[0-9]+("."[0-9]*)?(e[-+]?[0-9]+)?    return 10;
\"([^"\\\n]|\\.)*\"                  return 11;
"+"                                  return 12;
";"                                  return 13;
"..."                                return 14;
^#.*                                 return 15;
<*>@                                 return 16;
<RAW>\p{Greek}+/" "*"("              return 17;
<RAW>[ab]+/[ab]+c                    return 18;
<RAW>q+!                             return 19;
<RAW>(xy|yx|x0y)+;$                  return 20;
<RAW>[acegikmo€]+                    return 21;
<*>.                                 return 22;
