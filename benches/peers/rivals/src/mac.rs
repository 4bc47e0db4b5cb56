//! One-shot Poly1305 in OpenSSL, libsodium, aws-lc and the `poly1305` crate.

use std::ffi::{c_char, c_int, c_void};
use std::hint::black_box;
use std::mem::MaybeUninit;
use std::ptr::null;

use adapters::mac;
use race::{Contender, Kind};

pub const OPENSSL: &str = "OpenSSL";

type Key = [u8; 32];
type Tag = [u8; 16];

/// A contender that authenticates `length` fixed bytes, under a fixed key that it sets up anew.
pub fn contender(
    name: &str,
    kind: Kind,
    length: usize,
    mac: impl Fn(&Key, &[u8]) -> Tag + 'static,
) -> Contender {
    let byte = |i: usize| (i.wrapping_mul(0x9e37_79b9) >> 11) as u8;
    let key: Key = std::array::from_fn(byte);
    // Every contender's message starts on a cache line, wherever the allocator put the buffer.
    let mut buffer = vec![0; length + 64];
    let start = buffer.as_ptr().align_offset(64);
    for (i, slot) in buffer[start..].iter_mut().enumerate() {
        *slot = byte(i + key.len());
    }
    let job = move || mac(black_box(&key), black_box(&buffer[start..start + length]));
    Contender::repeating(name, kind, job, Vec::from)
}

/// Every peer, on a message of `length` bytes.
pub fn contenders(length: usize) -> Vec<Contender> {
    let kind = Kind::ConstantTime;
    vec![
        contender(OPENSSL, kind, length, openssl()),
        contender("libsodium", kind, length, libsodium()),
        contender("aws-lc", kind, length, aws_lc),
        contender(mac::NAME, kind, length, mac::by_blocks),
        contender(mac::NAME, kind, length, mac::unpadded),
        contender("poly1305 (soft)", kind, length, mac::soft),
    ]
}

/// The context is made once and lives as long as the program.
fn openssl() -> impl Fn(&Key, &[u8]) -> Tag {
    type Handle = *const c_void;
    #[link(name = "crypto")]
    unsafe extern "C" {
        fn EVP_MAC_fetch(library: Handle, name: *const c_char, query: *const c_char) -> Handle;
        fn EVP_MAC_CTX_new(mac: Handle) -> Handle;
        fn EVP_MAC_init(context: Handle, key: *const u8, length: usize, more: Handle) -> c_int;
        fn EVP_MAC_update(context: Handle, data: *const u8, length: usize) -> c_int;
        fn EVP_MAC_final(context: Handle, tag: *mut u8, written: *mut usize, room: usize) -> c_int;
    }
    // SAFETY: null selects the defaults, and each handle is checked before it is used.
    let context = unsafe {
        let mac = EVP_MAC_fetch(null(), c"POLY1305".as_ptr(), null());
        assert!(!mac.is_null(), "this OpenSSL has no Poly1305");
        EVP_MAC_CTX_new(mac)
    };
    assert!(!context.is_null());
    move |key, message| {
        let mut tag = Tag::default();
        // SAFETY: the context is live, and each pointer goes with its length.
        unsafe {
            EVP_MAC_init(context, key.as_ptr(), key.len(), null());
            EVP_MAC_update(context, message.as_ptr(), message.len());
            EVP_MAC_final(context, tag.as_mut_ptr(), &mut 0, tag.len());
        }
        tag
    }
}

fn libsodium() -> impl Fn(&Key, &[u8]) -> Tag {
    #[link(name = "sodium")]
    unsafe extern "C" {
        safe fn sodium_init() -> c_int;
        fn crypto_onetimeauth(tag: &mut Tag, message: *const u8, length: u64, key: &Key) -> c_int;
    }
    // This is what selects its vector code.
    assert!(sodium_init() >= 0);
    |key, message| {
        let mut tag = Tag::default();
        // SAFETY: the message goes with its length.
        unsafe { crypto_onetimeauth(&mut tag, message.as_ptr(), message.len() as u64, key) };
        tag
    }
}

fn aws_lc(key: &Key, message: &[u8]) -> Tag {
    type State = MaybeUninit<[u8; 512]>;
    unsafe extern "C" {
        #[link_name = "aws_lc_0_48_0_CRYPTO_poly1305_init"]
        fn init(state: &mut State, key: &Key);
        #[link_name = "aws_lc_0_48_0_CRYPTO_poly1305_update"]
        fn update(state: &mut State, message: *const u8, length: usize);
        #[link_name = "aws_lc_0_48_0_CRYPTO_poly1305_finish"]
        fn finish(state: &mut State, tag: &mut Tag);
    }
    let (mut state, mut tag) = (State::uninit(), Tag::default());
    // SAFETY: `poly1305_state` is 512 bytes of any alignment, and `init` fills it.
    unsafe {
        init(&mut state, key);
        update(&mut state, message.as_ptr(), message.len());
        finish(&mut state, &mut tag);
    }
    tag
}
