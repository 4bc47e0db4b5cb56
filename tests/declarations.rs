//! What the compiler says about declarations, in a scratch crate that depends on this one.
//!
//! Only our own sentences are matched, so a compiler may lay them out as it likes.

use std::io::{Write, stderr};
use std::path::Path;
use std::process::{Command, Output};
use std::{env, fs};

/// Runs `source` as the program `name`. Returns `None` if the compiler is for another machine.
fn run(name: &str, edition: u32, source: &str) -> Option<Output> {
    let cargo = || Command::new(env!("CARGO"));
    let host = format!("host: {}-", env::consts::ARCH);
    let version = cargo().arg("-vV").output();
    if !version.is_ok_and(|version| String::from_utf8_lossy(&version.stdout).contains(&host)) {
        // The harness would hide an `eprintln!`.
        _ = writeln!(stderr(), "SKIPPED: {name} is cross-compiled");
        return None;
    }

    let library = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("declarations");
    let package = scratch.join(name);
    let manifest = format!(
        "package = {{ name = {name:?}, edition = \"{edition}\" }}\n\
         dependencies.primefold.path = {library:?}\n\
         profile.dev = {{ debug = false, incremental = false }}\n\
         [workspace]\n"
    );
    fs::create_dir_all(package.join("src")).unwrap();
    for (file, text) in [("Cargo.toml", &*manifest), ("src/main.rs", source)] {
        // An untouched program is not built again, and cargo repeats its warnings.
        if fs::read_to_string(package.join(file)).ok().as_deref() != Some(text) {
            fs::write(package.join(file), text).unwrap();
        }
    }
    fs::copy(library.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let output = cargo()
        .args([
            "run",
            "--quiet",
            "--offline",
            "--color=never",
            "--target-dir",
        ])
        .arg(scratch.join("target"))
        .current_dir(package)
        .output();
    Some(output.unwrap())
}

/// Expects exactly one error, which says `message`, and returns all that the compiler said.
fn refused(source: &str, message: &str) -> Option<String> {
    let name = format!(
        "refused_{}",
        std::thread::current().name().unwrap_or("main")
    );
    let said = String::from_utf8(run(&name, 2024, source)?.stderr).unwrap();
    let is_ours = |line: &&str| line.starts_with("error") && !line.contains("could not compile");
    let errors = said.lines().filter(is_ours).count();
    assert!(errors == 1 && said.contains(message), "{source}\n{said}");
    Some(said)
}

#[test]
fn a_bad_declaration_gets_one_short_error() {
    let cases = [
        (
            r#"Fe: "2^255 - 19", strategy = Mersenne"#,
            "strategy does not fit: Mersenne needs",
        ),
        (
            r#"Fe: "2^255 - 19", generator = 4"#,
            "generator is a square",
        ),
        (r#"Fe: "7", generator = 14"#, "generator is a square"),
        (
            r#"Fe: "2**255 - 19", strategy = Solinas"#,
            "modulus is malformed",
        ),
        (r#"Fe: "2^255 - 21""#, "modulus is not prime"),
        (r#"Fe: "2^67 - 1""#, "modulus is not prime"),
        (r#"Fe: "1000""#, "modulus is not prime"),
        (r#"Fe: "1""#, "modulus is not prime"),
        (r#"Fe: "2""#, "must be an odd prime"),
        (r#"Fe: "2^1279 - 1""#, "more than 1024 bits"),
        (r#"Fe: "19 - 2^255""#, "modulus is negative"),
        (
            r#"Fe: "7", order = big"#,
            "unknown or repeated option `order = big`",
        ),
        (
            r#"Fe: "7", byte_order = middle"#,
            "`byte_order = big | little`",
        ),
        (
            r#"Fe: "7", generator = 3, generator = 5"#,
            "repeated option `generator = 5`",
        ),
        (r#"Fe: "7", strategy = Barret"#, "Barret"),
        (r#"struct Fe: "2^67 - 1""#, "modulus is not prime"),
        (r#"struct Fe: "97", generator = 4"#, "generator is a square"),
        (r#"Fe = "7""#, "expected a declaration such as"),
    ];
    for (declaration, message) in cases {
        let source = format!("primefold::prime_field! {{ {declaration} }}\nfn main() {{}}\n");
        if let Some(said) = refused(&source, message) {
            assert!(said.lines().count() < 30, "{said}");
        }
    }
}

/// Its constants are not generic, so the compiler says it for them too.
#[test]
fn a_struct_on_a_strategy_that_does_not_fit_is_refused() {
    let source = r#"primefold::prime_field! { struct Fe: "97", strategy = Mersenne } fn main() {}"#;
    if let Some(output) = run("misfit", 2024, source) {
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && said.contains("strategy does not fit"),
            "{said}"
        );
    }
}

#[test]
fn a_misused_field_gets_one_error() {
    let cases = [
        (
            "WithStrategy::<Scalar, strategy::Mersenne>::ONE",
            "strategy does not fit",
        ),
        ("Scalar::ONE.to_uint::<1>()", "this Uint is too short"),
        (
            "<Scalar as ff::FromUniformBytes<47>>::from_uniform_bytes(&[0; 47])",
            "too few bytes",
        ),
        (
            "size_of::<Lanes<u64>>()",
            "`u64` is not a primefold field element",
        ),
    ];
    for (value, message) in cases {
        let source = format!(
            "use primefold::{{*, fields::p256::Scalar}};\nfn main() {{ print!(\"{{}}\", {value}) }}\n"
        );
        refused(&source, message);
    }
}

/// The longest prime and nearly the highest 2-adicity make the compiler's longest computations.
#[test]
fn the_costliest_field_builds_without_a_warning_and_takes_roots() {
    let source = r#"
        primefold::prime_field! { Fe: "8653*2^1010 + 1" }

        fn main() {
            let root = Fe::from(12345 * 12345).sqrt().unwrap();
            print!("{} {:?}", root.min(-root), Fe::from(3).sqrt().into_option());
        }
    "#;
    if let Some(output) = run("costliest", 2024, source) {
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_eq!(String::from_utf8_lossy(&output.stdout), "12345 None");
    }
}

#[test]
fn a_declaration_needs_nothing_of_its_surroundings() {
    let source = r#"
        #![forbid(unsafe_code)]
        #![deny(warnings)]

        #[no_implicit_prelude]
        #[allow(dead_code, non_camel_case_types)]
        mod hostile {
            struct u8; struct u64; struct usize; struct bool; struct str; struct Option;
            ::primefold::prime_field! { pub First: "2^61 - 1" }
            ::primefold::prime_field! { pub Second: "97", generator = 5, byte_order = little }
            ::primefold::prime_field! { #[deprecated] pub Unused: "97" }
            ::primefold::prime_field! { #[deprecated] pub struct UnusedStruct: "97" }
            ::primefold::prime_field! { #[cfg_attr(all(), deprecated)] pub struct AlsoUnused: "97" }
            #[cfg(any())]
            ::primefold::prime_field! { pub Absent: "4" }
        }

        #[forbid(deprecated)]
        #[allow(dead_code)]
        mod strict {
            primefold::prime_field! { #[deprecated] pub Old: "97" }
            primefold::prime_field! { pub Alias: "97" }
            primefold::prime_field! {
                /// Text.
                #[doc(hidden)]
                #[repr(transparent)]
                pub struct Own: "97"
            }
        }

        fn main() {
            print!("{} {} ", hostile::First::from(2).pow([62]), -hostile::Second::ONE);
            print!("{} {}", strict::Own::ONE.half(), strict::Alias::ONE.half());
        }
    "#;
    for edition in [2021, 2024] {
        if let Some(output) = run(&format!("surroundings_{edition}"), edition, source) {
            assert_eq!(String::from_utf8_lossy(&output.stderr), "");
            assert_eq!(String::from_utf8_lossy(&output.stdout), "2 96 49 49");
        }
    }
}

/// The compiler warns of a constant that takes two million steps.
#[test]
fn tables_of_4096_elements_build_without_a_warning() {
    let source = r#"
        use primefold::crypto_bigint::U256;
        use primefold::fields::p256::FieldElement as Fe;

        const HEX: &str = "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296";
        const UINT: U256 = U256::from_be_hex(HEX);

        macro_rules! table {
            ($entry:expr) => {{
                let (mut table, mut i) = ([Fe::ZERO; 4096], 0);
                while i < 4096 {
                    (table[i], i) = ($entry.unwrap(), i + 1);
                }
                table
            }};
        }
        static FROM_HEX: [Fe; 4096] = table!(Fe::from_hex(HEX));
        static FROM_UINT: [Fe; 4096] = table!(Fe::const_from_uint(&UINT));

        fn main() {
            assert!(FROM_HEX == FROM_UINT && format!("{:x}", FROM_HEX[4095]) == HEX);
            print!("equal");
        }
    "#;
    if let Some(output) = run("tables", 2024, source) {
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_eq!(String::from_utf8_lossy(&output.stdout), "equal");
    }
}
