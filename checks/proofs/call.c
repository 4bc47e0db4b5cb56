// Calls functions of a shared library by their addresses, so that the checks can compare the CPU
// with the prover. It reads requests from standard input, and writes each result to standard output.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdint.h>
#include <stdio.h>

enum { WORDS = 16 };

struct request {
    uint64_t entry;
    // The address of the byte that chooses the backend, or 0, and the value to give it.
    uint64_t byte, state;
    uint64_t a[WORDS], b[WORDS];
};

typedef void routine(uint64_t *result, const uint64_t *a, const uint64_t *b);

int main(int count, char **arguments) {
    void *library = count == 2 ? dlopen(arguments[1], RTLD_NOW) : NULL;
    struct link_map *map;
    if (!library || dlinfo(library, RTLD_DI_LINKMAP, &map)) {
        fputs("usage: call LIBRARY\n", stderr);
        return 2;
    }
    struct request request;
    while (fread(&request, sizeof request, 1, stdin) == 1) {
        uint64_t result[WORDS] = {0};
        if (request.byte) {
            *(volatile uint8_t *)(uintptr_t)(map->l_addr + request.byte) = request.state;
        }
        ((routine *)(uintptr_t)(map->l_addr + request.entry))(result, request.a, request.b);
        fwrite(result, sizeof result, 1, stdout);
    }
    return 0;
}
