/* Runs the parser that its argument names on each line of its input, and prints a line of log for each. */
#include <string.h>

#include "harness.h"

#define PARSER(name) int name##_parse(void);
#include "parsers.h"
#undef PARSER

static char input[4096];
static int position, actions;

int next_token(struct place *place) {
    int token = input[position] == '\n' ? 0 : input[position];
    *place = (struct place){1, 2 * position + 2, 1, 2 * position + 3};
    printf("read%d ", position);
    position += token != 0;
    return token;
}

long note(int action, long sum, int is_recovering, int errors) {
    printf("r%d=%ld/%d/%d ", action, sum, is_recovering, errors);
    return sum % 1009;
}

void show(const struct place *place) { printf("@%d-%d ", place->first_column, place->last_column); }
int coin(void) { return actions % 3 == 0; }
int tired(void) { return ++actions > 80; }
void finish(long value) { printf("top=%ld ", value); }

int main(int argc, char **argv) {
    while (fgets(input, sizeof input, stdin)) {
        position = actions = 0;
#define PARSER(name) if (!strcmp(argv[1], #name)) puts(name##_parse() ? "=> none" : "=> value");
#include "parsers.h"
    }
}
