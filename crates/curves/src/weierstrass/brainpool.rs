//! The fields of the Brainpool curves (RFC 5639).
//!
//! As with the library's named fields, the tests prove them prime, and not each build.

macro_rules! fields {
    ($($module:ident { p: $p:literal, n: $n:literal, })*) => {$(
        pub mod $module {
            primefold::__declare! { tested [type pub FieldElement $p] [Montgomery] [] [] }
            primefold::__declare! { tested [type pub Scalar $n] [Montgomery] [] [] }
        }
    )*};
}

fields! {
    brainpool256r1 {
        p: "0xa9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377",
        n: "0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7",
    }
    brainpool384r1 {
        p: "0x8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b412b1da197fb71123acd3a729901d1a71874700133107ec53",
        n: "0x8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565",
    }
    brainpool512r1 {
        p: "0xaadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca703308717d4d9b009bc66842aecda12ae6a380e62881ff2f2d82c68528aa6056583a48f3",
        n: "0xaadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330870553e5c414ca92619418661197fac10471db1d381085ddaddb58796829ca90069",
    }
}
