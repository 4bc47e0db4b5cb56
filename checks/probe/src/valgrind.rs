//! Requests to valgrind's memcheck. Elsewhere each does nothing and answers zero.

const RUNNING_ON_VALGRIND: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const GET_VBITS: usize = 0x4d43_0008;

#[cfg(target_arch = "x86_64")]
fn request(code: usize, [a, b, c]: [usize; 3]) -> usize {
    let mut answer = 0;
    // SAFETY: the rotations total 128 bits, so a real CPU changes only its flags. valgrind knows
    // the sequence, and touches only the memory that the request names.
    unsafe {
        core::arch::asm!(
            "rol rdi, 3; rol rdi, 13; rol rdi, 61; rol rdi, 51; xchg rbx, rbx",
            in("rax") &[code, a, b, c, 0, 0],
            inout("rdx") answer,
        );
    }
    answer
}

#[cfg(not(target_arch = "x86_64"))]
fn request(_: usize, _: [usize; 3]) -> usize {
    0
}

pub fn is_running() -> bool {
    request(RUNNING_ON_VALGRIND, [0; 3]) != 0
}

/// The reports so far, repeats included.
pub fn reports() -> usize {
    request(COUNT_ERRORS, [0; 3])
}

pub fn make_undefined<T: ?Sized>(value: &mut T) {
    let len = size_of_val(value);
    request(
        MAKE_MEM_UNDEFINED,
        [(&raw mut *value).expose_provenance(), len, 0],
    );
}

/// Whether any of the first bytes at `start` depends on an undefined value.
pub fn has_undefined(start: *const (), len: usize) -> bool {
    let mut bits = [0u8; 64];
    let (start, len) = (start.expose_provenance(), len.min(64));
    request(
        GET_VBITS,
        [start, bits.as_mut_ptr().expose_provenance(), len],
    );
    bits != [0; 64]
}
