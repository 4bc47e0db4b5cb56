//! OpenSSL's NEON Poly1305, by the functions under `EVP_MAC`. Only its static library exports them.

use core::mem::MaybeUninit;

pub fn mac(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    type State = MaybeUninit<[u64; 64]>;
    unsafe extern "C" {
        fn Poly1305_Init(state: &mut State, key: &[u8; 32]);
        fn Poly1305_Update(state: &mut State, message: *const u8, length: usize);
        fn Poly1305_Final(state: &mut State, tag: &mut [u8; 16]);
    }
    let (mut state, mut tag) = (State::uninit(), [0; 16]);
    // SAFETY: the state has room for OpenSSL's 248 bytes, and the message goes with its length.
    unsafe {
        Poly1305_Init(&mut state, key);
        Poly1305_Update(&mut state, message.as_ptr(), message.len());
        Poly1305_Final(&mut state, &mut tag);
    }
    tag
}
