/* What both tracers record, and how they print it.
 *
 * The program marks an operation by writing to two files that do not exist. The tracer then
 * prints a hash of what happened between the marks. At exit it prints a line for each instruction
 * that ran between marks. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { BEGIN = 0x7ac0, END = 0x7ac1 };

static uint64_t hash;

/* Each step is a bijection of the hash, so traces that differ in one event never collide. */
static inline void record(uint64_t event) {
    hash = (hash ^ event) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
}

static void print_hash(void) {
    printf("trace %016" PRIx64 "\n", hash);
    fflush(stdout);
    hash = 0;
}

static void print_instruction(uint64_t address, uint64_t runs) {
    if (runs != 0) printf("ran %" PRIx64 " %" PRIu64 "\n", address, runs);
}
