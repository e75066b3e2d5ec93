%token WORD
%%
words : %empty | words maybe ;
maybe : %empty | WORD ;
