%define api.prefix {NAME_}
%define api.pure
%locations
%union { unsigned long v; }
%code {
#include <stdio.h>
#include <string.h>
static const char *input;
static int position;
#define make(value) (value)
#define of(value) (*(value))
#define at(location) ((location)->first_column * 100 + (location)->last_column)
static unsigned long mix(unsigned long sum, unsigned long value) { return (sum * 31 + value) % 1000000007; }
static unsigned long plus(YYSTYPE first, YYSTYPE second) { return first.v + second.v; }
static unsigned long most(YYSTYPE first, YYSTYPE second) { return first.v > second.v ? first.v : second.v; }

static int NAME_lex(YYSTYPE *value, YYLTYPE *place) {
    int letter = input[position++];
    value->v = 1;
    *place = (YYLTYPE){1, position, 1, position + 1};
    return letter == 'a' ? A : letter == 'b' ? B : letter == '\n' ? 0 : letter;
}

static void NAME_error(YYLTYPE *place, const char *message) {
    if (!strcmp(message, "syntax error")) printf("error at %d\n", position - 1);
    else puts(strcmp(message, "syntax is ambiguous") ? message : "ambiguous");
}

static unsigned long result;

void NAME(void) {
    for (char line[100]; (input = fgets(line, sizeof line, stdin)); position = 0)
        if (!NAME_parse()) printf("value %lu\n", result);
}
}
