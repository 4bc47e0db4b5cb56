//! The little of a C library that the program needs, as Linux system calls. In WebAssembly
//! they are the host's.

#[cfg(target_arch = "arm")]
core::arch::global_asm!(
    ".global _start, read, write, exit",
    ".thumb_func; _start: ldr r0, [sp]; add r1, sp, #4; bl main",
    ".thumb_func; exit: movs r7, #1; svc #0",
    ".thumb_func; write: push {{r7, lr}}; movs r7, #4; svc #0; pop {{r7, pc}}",
    ".thumb_func; read: push {{r7, lr}}; movs r7, #3; svc #0; pop {{r7, pc}}",
);

#[cfg(target_arch = "riscv32")]
core::arch::global_asm!(
    ".global _start, read, write, exit",
    "_start: lw a0, 0(sp); addi a1, sp, 4; call main",
    "exit: li a7, 93; ecall",
    "write: li a7, 64; ecall; ret",
    "read: li a7, 63; ecall; ret",
);

#[cfg_attr(target_arch = "wasm32", link(wasm_import_module = "host"))]
unsafe extern "C" {
    pub fn read(file: i32, bytes: *mut u8, len: usize) -> isize;
    pub fn write(file: i32, bytes: *const u8, len: usize) -> isize;
    safe fn exit(status: i32) -> !;
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    super::print(format_args!("{info}\n"));
    exit(101)
}
