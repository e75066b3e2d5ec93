#include "harness.h"
#include "scanner.c"

static char *text;
static size_t size;

static uint64_t pass(void) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
    uint64_t sum = 0;
    for (int kind; (kind = yylex());) sum = tally(sum, kind, yyleng);
    yy_delete_buffer(buffer);
    return sum;
}

int main(int argc, char **argv) {
    text = read_input(argc, argv, &size);
    measure(argc, argv, pass);
}
