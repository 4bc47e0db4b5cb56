//! ECDH and ECDSA on brainpoolP256r1 and brainpoolP384r1 in OpenSSL, through `EC_KEY`, which has
//! less overhead than `EVP`.

use std::ffi::{c_int, c_void};
use std::ptr::null;

use race::{Contender, Kind};
use sha2::{Digest, Sha256, Sha384};

use crate::agreement::Keys;
use crate::mac::OPENSSL;
use crate::signatures::Signed;

type Object = *const c_void;

#[link(name = "crypto")]
unsafe extern "C" {
    safe fn EC_KEY_new_by_curve_name(nid: c_int) -> Object;
    fn EC_KEY_oct2priv(key: Object, bytes: *const u8, length: usize) -> c_int;
    fn EC_KEY_oct2key(key: Object, bytes: *const u8, length: usize, context: Object) -> c_int;
    fn EC_KEY_get0_public_key(key: Object) -> Object;
    fn ECDH_compute_key(
        out: *mut u8,
        length: usize,
        peer: Object,
        key: Object,
        kdf: Object,
    ) -> c_int;
    fn ECDSA_do_sign(digest: *const u8, length: c_int, key: Object) -> Object;
    fn ECDSA_do_verify(digest: *const u8, length: c_int, signature: Object, key: Object) -> c_int;
    safe fn ECDSA_SIG_new() -> Object;
    fn ECDSA_SIG_set0(signature: Object, r: Object, s: Object) -> c_int;
    fn ECDSA_SIG_free(signature: Object);
    fn BN_bin2bn(bytes: *const u8, length: c_int, into: Object) -> Object;
}

/// A key that is never freed. Its two halves need not belong together.
fn key(secret: &[u8], public: &[u8]) -> Object {
    let key = EC_KEY_new_by_curve_name(if secret.len() == 32 { 927 } else { 931 });
    assert!(!key.is_null());
    // SAFETY: the key is live, and each length is that of its slice.
    unsafe {
        assert_eq!(EC_KEY_oct2priv(key, secret.as_ptr(), secret.len()), 1);
        assert_eq!(
            EC_KEY_oct2key(key, public.as_ptr(), public.len(), null()),
            1
        );
    }
    key
}

pub fn ecdh(keys: &Keys) -> Contender {
    let (key, length) = (key(&keys.secret, &keys.public), keys.secret.len());
    let job = move || {
        let mut shared = [0; 48];
        // SAFETY: the key is live, and the buffer has 48 bytes.
        unsafe {
            ECDH_compute_key(
                shared.as_mut_ptr(),
                48,
                EC_KEY_get0_public_key(key),
                key,
                null(),
            )
        };
        shared
    };
    Contender::repeating(OPENSSL, Kind::ConstantTime, job, move |shared| {
        shared[..length].into()
    })
}

pub fn ecdsa(signed: &Signed) -> [Contender; 2] {
    let (key, length) = (
        key(&signed.secret, &signed.public),
        signed.secret.len() as c_int,
    );
    let hash = move |message: &[u8]| match length {
        32 => Sha256::digest(message).to_vec(),
        _ => Sha384::digest(message).to_vec(),
    };
    // SAFETY: the key and the parsed signatures are never freed. A digest has `length` bytes, and an
    // encoded signature twice that.
    unsafe {
        signed.contenders(
            (OPENSSL, Kind::ConstantTime),
            move |message| ECDSA_SIG_free(ECDSA_do_sign(hash(message).as_ptr(), length, key)),
            |bytes| {
                let (signature, (r, s)) = (ECDSA_SIG_new(), bytes.split_at(length as usize));
                let [r, s] = [r, s].map(|half| BN_bin2bn(half.as_ptr(), length, null()));
                ECDSA_SIG_set0(signature, r, s);
                signature
            },
            move |message, &signature| {
                ECDSA_do_verify(hash(message).as_ptr(), length, signature, key) == 1
            },
        )
    }
}
