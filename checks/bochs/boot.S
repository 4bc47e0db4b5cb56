/* A boot sector. It enters long mode with 1 GiB mapped one to one and AVX-512 enabled, and goes to
 * main() in linux.c. The program runs in ring 0 too. */
    .section .boot, "ax"
    .code16
    .globl start
start:
    xor %ax, %ax; mov %ax, %ds; mov %ax, %es; mov %ax, %ss; mov $0x7c00, %sp
    /* Reads the next 16 KiB, and opens the A20 gate. */
    mov $0x0220, %ax; mov $2, %cx; xor %dh, %dh; mov $0x7e00, %bx; int $0x13
    cli; mov $2, %al; out %al, $0x92
    /* Three levels of tables from 0x1000, for pages of 2 MiB. */
    mov $0x1000, %di; mov $0x1800, %cx; xor %ax, %ax; rep stosw
    movw $0x2003, 0x1000; movw $0x3003, 0x2000
    mov $0x3000, %di; mov $0x83, %eax
1:  mov %eax, (%di); add $0x200000, %eax; add $8, %di; cmp $0x4000, %di; jne 1b
    mov $0x1000, %eax; mov %eax, %cr3
    mov $0x40620, %eax; mov %eax, %cr4                            /* PAE, SSE and XSAVE */
    mov $0xc0000080, %ecx; mov $0x101, %eax; xor %edx, %edx; wrmsr /* long mode and `syscall` */
    lgdt descriptor
    mov $0x80000033, %eax; mov %eax, %cr0
    ljmp $8, $2f
    .code64
2:  mov $16, %ax; mov %ax, %ss; mov %ax, %ds; mov %ax, %es; mov $0x90000, %esp
    xor %ecx, %ecx; xor %edx, %edx; mov $0xe7, %eax; xsetbv        /* all vector registers */
    mov $0xc0000081, %ecx; xor %eax, %eax; mov $8, %edx; wrmsr     /* where `syscall` goes */
    inc %ecx; mov $entry, %eax; xor %edx, %edx; wrmsr
    jmp main
segments: .quad 0, 0x00af9a000000ffff, 0x00cf92000000ffff
descriptor: .word 23; .long segments
    .org 510; .word 0xaa55

    .text
entry:
    mov %rsp, 0x600; mov $0x90000, %esp
    push %rcx; push %r11; push %r9; push %r8; push %r10; push %rdx; push %rsi; push %rdi
    mov %rax, %rdi; mov %rsp, %rsi; call system_call
    pop %rdi; pop %rsi; pop %rdx; pop %r10; pop %r8; pop %r9; popfq; pop %rcx
    mov 0x600, %rsp; jmp *%rcx
