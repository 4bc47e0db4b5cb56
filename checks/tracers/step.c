/* Single-steps a program on this x86-64 CPU, for the AVX-512 that no emulator here runs. It is
 * preloaded, and takes the CPU's traps in the same process, which is faster than ptrace.
 *
 * It records each instruction's address, and the registers from which it forms a memory address.
 * The file that ADDRESS_REGISTERS names has a 16-bit set of those for each address of the program. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "trace.h"

static const uint16_t *address_registers;
static uint64_t *runs;
static size_t len;

static void on_step(int signal, siginfo_t *info, void *context) {
    const greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    uint64_t address = registers[REG_RIP];
    record(address);
    if (address >= len) return;
    runs[address]++;
    for (int i = 0; i < 16; i++)
        if (address_registers[address] >> i & 1) record(registers[i]);
}

/* Flips the trap flag, clear of the red zone. */
static void toggle_stepping(void) {
    __asm__ volatile("sub $128, %%rsp; pushf; xorl $0x100, (%%rsp); popf; add $128, %%rsp" ::
                         : "cc", "memory");
}

ssize_t write(int file, const void *bytes, size_t count) {
    if (file != BEGIN && file != END) return syscall(SYS_write, file, bytes, count);
    toggle_stepping();
    if (file == END) print_hash();
    return 0;
}

__attribute__((constructor)) static void start(void) {
    int file = open(getenv("ADDRESS_REGISTERS"), O_RDONLY);
    len = lseek(file, 0, SEEK_END) / sizeof *address_registers;
    address_registers = mmap(NULL, len * sizeof *address_registers, PROT_READ, MAP_PRIVATE, file, 0);
    runs = calloc(len, sizeof *runs);
    if (address_registers == MAP_FAILED || !runs) abort();
    sigaction(SIGTRAP, &(struct sigaction){.sa_sigaction = on_step, .sa_flags = SA_SIGINFO}, NULL);
}

__attribute__((destructor)) static void finish(void) {
    for (size_t address = 0; address < len; address++) print_instruction(address, runs[address]);
}
