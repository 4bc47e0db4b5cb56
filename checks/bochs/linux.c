/* Just enough of Linux to load a static program, and for it to read, write and exit. */
#include <elf.h>
#include <errno.h>
#include <sys/syscall.h>

enum { STACK = 0x0ff00000, INPUT = 0x10000000, PROGRAM = INPUT + INPUT_BYTES, HEAP = 0x30000000 };
enum { CONSOLE = 0xe9, DISK = 0x1f0, POWER = 0x8900 };

static void out(short port, char byte) { asm volatile("outb %0, %1" ::"a"(byte), "d"(port)); }

static void put(short port, const char *text, uint64_t len) {
    while (len--) out(port, *text++);
}

/* Sets the disk's registers to read one sector, and waits for its data. */
static void read_sector(uint64_t number, uint64_t to) {
    char registers[] = {1, number, number >> 8, number >> 16, 0xe0, 0x20}, status;
    for (int i = 0; i < 6; i++) out(DISK + 2 + i, registers[i]);
    do asm volatile("inb %1, %0" : "=a"(status) : "d"((short)(DISK + 7)));
    while ((status & 0x88) != 0x08);
    uint64_t words = 256;
    asm volatile("rep insw" : "+D"(to), "+c"(words) : "d"(DISK) : "memory");
}

static void copy(uint64_t to, uint64_t from, uint64_t len) {
    asm volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(len)::"memory");
}

long system_call(long number, uint64_t *arguments) {
    static uint64_t heap_end = HEAP, consumed;
    switch (number) {
    case SYS_read: {
        uint64_t left = INPUT_BYTES - consumed, len = arguments[2] < left ? arguments[2] : left;
        copy(arguments[1], INPUT + consumed, len);
        consumed += len;
        return len;
    }
    case SYS_write: put(CONSOLE, (char *)arguments[1], arguments[2]); return arguments[2];
    case SYS_brk: return heap_end = arguments[0] ? arguments[0] : heap_end;
    case SYS_mprotect: return 0;
    case SYS_arch_prctl: /* The C library sets the base of its thread's variables. */
        asm volatile("wrmsr" ::"c"(0xc0000100), "a"(arguments[1]), "d"(arguments[1] >> 32));
        return 0;
    case SYS_exit_group:
        if (arguments[0] == 0) put(CONSOLE, "exited well\n", 12);
        put(POWER, "Shutdown", 8);
    }
    return -ENOSYS;
}

int main(void) {
    for (uint64_t at = 0; at < INPUT_BYTES + PROGRAM_BYTES; at += 512) read_sector(64 + at / 512, INPUT + at);
    Elf64_Ehdr *file = (void *)PROGRAM;
    Elf64_Phdr *segments = (void *)(PROGRAM + file->e_phoff);
    for (Elf64_Phdr *it = segments; it < segments + file->e_phnum; it++)
        if (it->p_type == PT_LOAD) copy(it->p_vaddr, PROGRAM + it->p_offset, it->p_filesz);
    /* No arguments and no environment, and then the auxiliary vector. */
    uint64_t start[] = {0, 0, 0, AT_PHDR, (uint64_t)segments, AT_PHNUM, file->e_phnum,
                        AT_PAGESZ, 4096, AT_RANDOM, PROGRAM, AT_NULL, 0};
    copy(STACK, (uint64_t)start, sizeof start);
    asm volatile("mov %0, %%rsp; xor %%edx, %%edx; jmp *%1" ::"a"((long)STACK), "c"(file->e_entry));
    __builtin_unreachable();
}
