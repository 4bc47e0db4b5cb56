//! Input and output, on Linux and on the bare-metal targets that qemu-user runs as Linux programs.

use core::fmt::{self, Write};

cfg_select! {
    target_os = "linux" => {
        extern crate std;

        mod c {
            unsafe extern "C" {
                pub fn read(file: i32, bytes: *mut u8, len: usize) -> isize;
                pub fn write(file: i32, bytes: *const u8, len: usize) -> isize;
            }
        }
    }
    _ => {
        #[path = "bare_metal.rs"]
        mod c;
    }
}

/// A tracer records from a write to this file until a write to [`END`]. Neither file exists.
pub const BEGIN: i32 = 0x7ac0;
pub const END: i32 = 0x7ac1;

pub fn write(file: i32, bytes: &[u8]) {
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { c::write(file, bytes.as_ptr(), bytes.len()) };
}

/// Fills `bytes` from standard input, which is a file.
#[allow(dead_code, reason = "checks/firmware uses it")]
pub fn read(bytes: &mut [u8]) -> Option<()> {
    // SAFETY: the pointer and the length are those of a slice.
    let count = unsafe { c::read(0, bytes.as_mut_ptr(), bytes.len()) };
    (count == bytes.len() as isize).then_some(())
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
