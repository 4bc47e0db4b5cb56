//! Input and output. Bare metal makes Linux's system calls, which qemu-user answers, and WebAssembly
//! calls host.mjs.

use core::fmt::{self, Write};

#[cfg(all(target_os = "none", target_arch = "arm"))]
core::arch::global_asm!(
    ".global _start, read, write, exit",
    ".thumb_func; _start: bl main",
    ".thumb_func; exit: movs r7, #1; svc #0",
    ".thumb_func; write: push {{r7, lr}}; movs r7, #4; svc #0; pop {{r7, pc}}",
    ".thumb_func; read: push {{r7, lr}}; movs r7, #3; svc #0; pop {{r7, pc}}",
);

#[cfg(all(target_os = "none", target_arch = "riscv32"))]
core::arch::global_asm!(
    ".global _start, read, write, exit",
    "_start: call main",
    "exit: li a7, 93; ecall",
    "write: li a7, 64; ecall; ret",
    "read: li a7, 63; ecall; ret",
);

mod c {
    #[cfg_attr(target_arch = "wasm32", link(wasm_import_module = "host"))]
    unsafe extern "C" {
        pub fn read(file: i32, bytes: *mut u8, len: usize) -> isize;
        pub fn write(file: i32, bytes: *const u8, len: usize) -> isize;
        pub safe fn exit(status: i32) -> !;
    }
}

pub fn write(file: i32, bytes: &[u8]) {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { c::write(file, bytes.as_ptr(), bytes.len()) };
}

/// Fills `bytes` with text from standard input, unless that ends first.
pub fn read(bytes: &mut [u8]) -> Option<&str> {
    let mut rest = &mut bytes[..];
    while !rest.is_empty() {
        // SAFETY: the pointer and the length are those of a slice.
        let count = unsafe { c::read(0, rest.as_mut_ptr(), rest.len()) };
        rest = &mut rest[(count > 0).then_some(count as usize)?..];
    }
    str::from_utf8(bytes).ok()
}

/// Formatted text. What does not fit is cut.
pub struct Line([u8; 256], usize);

impl Line {
    #[inline(never)]
    pub fn new(text: fmt::Arguments<'_>) -> Self {
        let mut line = Self([0; 256], 0);
        let _ = line.write_fmt(text);
        line
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0[..self.1]).unwrap()
    }
}

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.0[self.1..].get_mut(..text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.1 += text.len();
        Ok(())
    }
}

pub fn print(text: fmt::Arguments<'_>) {
    write(1, Line::new(text).as_str().as_bytes());
}

pub fn fail(text: fmt::Arguments<'_>) -> ! {
    print(text);
    c::exit(101)
}

/// Prints one word of a result, of up to 512 bytes.
pub fn show(bytes: impl AsRef<[u8]>) {
    let text = &mut [b' '; 1025][..1 + 2 * bytes.as_ref().len()];
    hex::encode_to_slice(bytes, &mut text[1..]).unwrap();
    write(1, text);
}
