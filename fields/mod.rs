//! The named fields.
//!
//! In each module, `FieldElement` is the field itself, and `Scalar` is the integers modulo the
//! order of its curve's prime-order group.
//!
//! Each `MULTIPLICATIVE_GENERATOR` is a non-square. Where a type says that its order is unproven,
//! `p − 1` is not fully factored, and the value passes every prime factor below a million.

use crate::declare::named::named_fields;

named_fields! {
    /// Poly1305 (RFC 8439).
    mod poly1305 {
        /// An element of the field.
        FieldElement: "2^130 - 5",
            strategy = PseudoMersenne, generator = 2, byte_order = little;
    }

    /// X25519 and Ed25519 (RFC 7748, RFC 8032).
    mod curve25519 {
        /// An element of the field.
        FieldElement: "2^255 - 19",
            strategy = PseudoMersenne, generator = 2, byte_order = little;
        /// A scalar of the curve. Its generator's order is unproven.
        Scalar: "2^252 + 27742317777372353535851937790883648493",
            strategy = Montgomery, generator = 2, byte_order = little;
    }

    /// X448 and Ed448 (RFC 7748, RFC 8032).
    mod curve448 {
        /// An element of the field. Its generator's order is unproven.
        FieldElement: "2^448 - 2^224 - 1",
            strategy = Solinas, generator = 7, byte_order = little;
        /// A scalar of the curve. Its generator's order is unproven.
        Scalar: "2^446 - 13818066809895115352007386748515426880336692474882178609894547503885",
            strategy = Montgomery, generator = 2, byte_order = little;
    }

    /// NIST P-192.
    mod p192 {
        /// An element of the field.
        FieldElement: "2^192 - 2^64 - 1",
            strategy = Montgomery, generator = 11, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0xffffffffffffffffffffffff99def836146bc9b1b4d22831",
            strategy = Montgomery, generator = 3, byte_order = big;
    }

    /// NIST P-224.
    mod p224 {
        /// An element of the field.
        FieldElement: "2^224 - 2^96 + 1",
            strategy = Solinas, generator = 22, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0xffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d",
            strategy = Montgomery, generator = 2, byte_order = big;
    }

    /// NIST P-256.
    mod p256 {
        /// An element of the field.
        FieldElement: "2^256 - 2^224 + 2^192 + 2^96 - 1",
            strategy = Montgomery, generator = 6, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
            strategy = Montgomery, generator = 7, byte_order = big;
    }

    /// NIST P-384.
    mod p384 {
        /// An element of the field.
        FieldElement: "2^384 - 2^128 - 2^96 + 2^32 - 1",
            strategy = Solinas, generator = 19, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973",
            strategy = Montgomery, generator = 2, byte_order = big;
    }

    /// NIST P-521.
    mod p521 {
        /// An element of the field.
        FieldElement: "2^521 - 1",
            strategy = Mersenne, generator = 3, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0x1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409",
            strategy = Montgomery, generator = 3, byte_order = big;
    }

    /// secp256k1 (SEC 2).
    mod secp256k1 {
        /// An element of the field.
        FieldElement: "2^256 - 2^32 - 977",
            strategy = PseudoMersenne, generator = 3, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141",
            strategy = Montgomery, generator = 7, byte_order = big;
    }

    /// The DSTU 9041:2020 curve E256/1.
    mod dstu256_435 {
        /// An element of the field.
        FieldElement: "2^256 - 435",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0x4000000000000000000000000000000029e26087789bc2815bdff97093543ccf",
            strategy = Montgomery, generator = 5, byte_order = big;
    }

    /// A 256-bit DSTU 9041 prime from Kovtun et al. (2023). No curve is known for it.
    mod dstu256_1539 {
        /// An element of the field.
        FieldElement: "2^256 - 1539",
            strategy = PseudoMersenne, generator = 5, byte_order = big;
    }

    /// The DSTU 9041:2020 curve E384/1.
    mod dstu384_2147 {
        /// An element of the field.
        FieldElement: "2^384 - 2147",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
        /// A scalar of the curve.
        Scalar: "0x4000000000000000000000000000000000000000000000000af905b73674ac7d4af38c53331dc208a517dcb3f340eecf",
            strategy = Montgomery, generator = 3, byte_order = big;
    }

    /// A 384-bit DSTU 9041 prime from Kovtun et al. (2023). No curve is known for it.
    mod dstu384_7467 {
        /// An element of the field. Its generator's order is unproven.
        FieldElement: "2^384 - 7467",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
    }

    /// The DSTU 9041:2020 curve E512/1.
    mod dstu512_875 {
        /// An element of the field. Its generator's order is unproven.
        FieldElement: "2^512 - 875",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
        /// A scalar of the curve. Its generator's order is unproven.
        Scalar: "0x400000000000000000000000000000000000000000000000000000000000000028a3ce52209e2bd4952882d5574165192c46c0d0311fea6bf9fece70ee63b59f",
            strategy = Montgomery, generator = 3, byte_order = big;
    }

    /// A 512-bit DSTU 9041 prime from Kovtun et al. (2023). No curve is known for it.
    mod dstu512_6579 {
        /// An element of the field. Its generator's order is unproven.
        FieldElement: "2^512 - 6579",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
    }

    /// A 768-bit DSTU 9041 prime from Kovtun et al. (2023). No curve is known for it.
    mod dstu768_9659 {
        /// An element of the field. Its generator's order is unproven.
        FieldElement: "2^768 - 9659",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
    }

    /// A 768-bit DSTU 9041 prime from Kovtun et al. (2023). No curve is known for it.
    mod dstu768_22467 {
        /// An element of the field.
        FieldElement: "2^768 - 22467",
            strategy = PseudoMersenne, generator = 2, byte_order = big;
    }
}
