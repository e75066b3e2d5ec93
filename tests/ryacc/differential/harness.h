/* What the actions call, in C. harness.rs.in is its twin. */
#include <stdio.h>

struct place { int first_line, first_column, last_line, last_column; };

int next_token(struct place *place);
long note(int action, long sum, int is_recovering, int errors);
void show(const struct place *place);
int coin(void), tired(void);
void finish(long value);

#define place(location) show((struct place *)(location))
#define of_a(value) (*(value))
#define of_b(value) (*(value))
#define as_a(value) (value)
#define as_b(value) (value)
