/* What every C contestant shares; harness.rs is its twin. Usage: run INPUT [PASSES] */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline uint64_t mix(uint64_t sum, uint64_t value) { return sum * 31 + value; }
static inline uint64_t tally(uint64_t sum, uint64_t kind, uint64_t length) { return mix(sum, (kind << 16) + length); }
static inline uint64_t same(uint64_t a) { return a; }
static inline uint64_t negate(uint64_t a) { return -a; }
static inline uint64_t add(uint64_t a, uint64_t b) { return a + b; }
static inline uint64_t subtract(uint64_t a, uint64_t b) { return a - b; }
static inline uint64_t multiply(uint64_t a, uint64_t b) { return a * b; }
static inline uint64_t divide(uint64_t a, uint64_t b) { return a / (b | 1); }

static void fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

/* The file that the first argument names, followed by the two NULs that Flex asks for. */
static char *read_input(int argc, char **argv, size_t *size) {
    FILE *file = argc > 1 ? fopen(argv[1], "rb") : NULL;
    if (!file) fail("usage: run INPUT [PASSES]");
    fseek(file, 0, SEEK_END);
    *size = ftell(file);
    rewind(file);
    char *bytes = calloc(*size + 2, 1);
    if (!bytes || fread(bytes, 1, *size, file) != *size) fail("cannot read the input");
    fclose(file);
    return bytes;
}

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * UINT64_C(1000000000) + time.tv_nsec;
}

/* Prints the checksum, and the nanoseconds of the quickest pass. */
static void measure(int argc, char **argv, uint64_t (*pass)(void)) {
    uint64_t checksum = 0, best = UINT64_MAX;
    for (int left = argc > 2 ? atoi(argv[2]) : 1; left > 0; left--) {
        uint64_t start = now();
        checksum = pass();
        uint64_t elapsed = now() - start;
        if (elapsed < best) best = elapsed;
    }
    printf("%" PRIu64 " %" PRIu64 "\n", checksum, best);
}
