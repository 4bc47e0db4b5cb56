/* A qemu plugin. It records the address of each block of instructions that runs. With
 * `memory=on` it also records the address of each load and store. With `list=FILE` it writes the
 * address of each instruction to that file, as 64 bits. */
#include <stdlib.h>
#include <string.h>

#include "trace.h"

/* Version 1 of the plugin interface, for which Debian 12 has no header. */
int qemu_plugin_version = 1;
typedef uint64_t Id, Arg;
enum { NO_REGISTERS = 0, LOADS_AND_STORES = 3 };
void qemu_plugin_register_vcpu_tb_trans_cb(Id, void (*)(Id, void *));
void qemu_plugin_register_vcpu_tb_exec_cb(void *, void (*)(unsigned, void *), int, void *);
void qemu_plugin_register_vcpu_mem_cb(void *, void (*)(unsigned, uint32_t, uint64_t, void *), int,
                                      int, void *);
void qemu_plugin_register_vcpu_syscall_cb(Id, void (*)(Id, unsigned, int64_t, Arg));
void qemu_plugin_register_atexit_cb(Id, void (*)(Id, void *), void *);
size_t qemu_plugin_tb_n_insns(const void *);
void *qemu_plugin_tb_get_insn(const void *, size_t);
uint64_t qemu_plugin_insn_vaddr(const void *);

struct block {
    struct block *next;
    uint64_t runs;
    size_t len;
    uint64_t addresses[];
};

static struct block *blocks;
static bool recording, with_memory;
static FILE *list;

static void on_block(unsigned cpu, void *data) {
    struct block *block = data;
    if (!recording) return;
    block->runs++;
    record(block->addresses[0]);
    if (list) fwrite(block->addresses, sizeof block->addresses[0], block->len, list);
}

static void on_access(unsigned cpu, uint32_t kind, uint64_t address, void *data) {
    if (recording) record(address);
}

static void on_translation(Id id, void *code) {
    size_t len = qemu_plugin_tb_n_insns(code);
    struct block *block = malloc(sizeof *block + len * sizeof block->addresses[0]);
    *block = (struct block){.next = blocks, .len = len};
    blocks = block;
    for (size_t i = 0; i < len; i++) {
        void *instruction = qemu_plugin_tb_get_insn(code, i);
        block->addresses[i] = qemu_plugin_insn_vaddr(instruction);
        if (with_memory)
            qemu_plugin_register_vcpu_mem_cb(instruction, on_access, NO_REGISTERS, LOADS_AND_STORES,
                                             NULL);
    }
    qemu_plugin_register_vcpu_tb_exec_cb(code, on_block, NO_REGISTERS, block);
}

static void on_system_call(Id id, unsigned cpu, int64_t number, Arg file) {
    if (file == BEGIN) recording = true;
    if (file == END) {
        recording = false;
        print_hash();
    }
}

static void on_end(Id id, void *data) {
    for (struct block *block = blocks; block; block = block->next)
        for (size_t i = 0; i < block->len; i++) print_instruction(block->addresses[i], block->runs);
    fflush(NULL);
}

int qemu_plugin_install(Id id, const void *info, int count, char **arguments) {
    for (int i = 0; i < count; i++) {
        if (!strcmp(arguments[i], "memory=on")) with_memory = true;
        else if (strncmp(arguments[i], "list=", 5) || !(list = fopen(arguments[i] + 5, "w"))) return 1;
    }
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
    qemu_plugin_register_vcpu_syscall_cb(id, on_system_call);
    qemu_plugin_register_atexit_cb(id, on_end, NULL);
    return 0;
}
