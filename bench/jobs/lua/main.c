#include <string.h>

#include "harness.h"

typedef struct { int first_line, first_column, last_line, last_column; size_t start, end; } Location;
#define YYLTYPE Location
#define YYLLOC_DEFAULT(own, rhs, count) ((own) = (count) ? cover(YYRHSLOC(rhs, 1), YYRHSLOC(rhs, count)) : after(YYRHSLOC(rhs, 0)))

static inline Location cover(Location first, Location last) {
    return (Location){first.first_line, first.first_column, last.last_line, last.last_column, first.start, last.end};
}

static inline Location after(Location last) {
    return (Location){last.last_line, last.last_column, last.last_line, last.last_column, last.end, last.end};
}

enum { LEAF, OTHER, EMPTY, STATEMENT, RETURNED, BLOCK, BODY, BINARY };
struct text { const char *start; size_t length; };
struct list { struct node *first, *last; };
struct node {
    int kind;
    Location location;
    struct node *next;
    union { struct text text; struct node *children[4]; };
};

static inline struct node *node(int kind, Location location, struct node *a, struct node *b, struct node *c, struct node *d) {
    struct node *made = malloc(sizeof *made);
    *made = (struct node){kind, location, NULL, .children = {a, b, c, d}};
    return made;
}

static inline struct node *leaf(Location location, struct text text) {
    struct node *made = malloc(sizeof *made);
    *made = (struct node){LEAF, location, NULL, .text = text};
    return made;
}

static inline struct list append(struct list list, struct node *item) {
    if (list.last) list.last->next = item;
    return (struct list){list.first ? list.first : item, item};
}

static uint64_t checksum(const struct node *node) {
    uint64_t sum = 0;
    for (; node; node = node->next) {
        sum += node->kind == STATEMENT ? node->location.first_line : node->kind == BODY ? 1 << 20 : node->kind >= BINARY ? 1 << 10 : 0;
        for (int i = 0; i < 4 && node->kind != LEAF; i++) sum += checksum(node->children[i]);
    }
    return sum;
}

static void drop(struct node *node) {
    for (struct node *next; node; node = next) {
        for (int i = 0; i < 4 && node->kind != LEAF; i++) if (node->children[i]) drop(node->children[i]);
        next = node->next;
        free(node);
    }
}

static struct node *root;
int yylex(void);
#define yyerror fail
#include "parser.c"
#include "scanner.c"

static char *text;
static size_t size;
static uint64_t sum;

/* Each file ends in the two NULs that Flex asks for. */
static void each_tree(void (*use)(struct node *)) {
    for (char *file = text; file < text + size;) {
        size_t length = strlen(file) + 2;
        start = file, line = column = 1;
        yy_scan_buffer(file, length);
        yyparse();
        yylex_destroy();
        use(root);
        file += length;
    }
}

static void add_and_drop(struct node *tree) {
    sum = mix(sum, checksum(tree));
    drop(tree);
}

static uint64_t pass(void) {
    each_tree(drop);
    return sum;
}

int main(int argc, char **argv) {
    text = read_input(argc, argv, &size);
    each_tree(add_and_drop);
    measure(argc, argv, pass);
}
