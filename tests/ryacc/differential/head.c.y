%define api.prefix {NAME_}
%define api.pure full
%define parse.error detailed
%locations
%union { long a; long b; }
%code requires {
#include "harness.h"
}
%code {
static int NAME_lex(YYSTYPE *value, YYLTYPE *place) {
    int token = next_token((struct place *)place);
    value->a = place->first_column;
    switch (token) {
        case 'n': return NUM;
        case 'w': return WORD;
        case 'k': return KEY;
        case '!': return 256;
        default: return token;
    }
}
static void NAME_error(YYLTYPE *place, const char *message) { printf("[%d: %s] ", place->first_column, message); }
}
