//! `primefold prove` on a tiny program that is assembled here, so that it is the same on every host.
//! `checks/run.py proofs` proves the library's own code.

use std::process::Command;

use serde_json::Value;

const BASE: u64 = 0x40_0000;

/// Montgomery arithmetic modulo 251, on values below 502, in x86-64.
const ADD: &str = concat!(
    "488b06",         // mov rax, [rsi]
    "480302",         // add rax, [rdx]
    "4889c1",         // mov rcx, rax
    "4881e9f6010000", // sub rcx, 502
    "480f43c1",       // cmovae rax, rcx
    "488907c3",       // mov [rdi], rax; ret
);
const SUB: &str = concat!(
    "488b06",         // mov rax, [rsi]
    "482b02",         // sub rax, [rdx]
    "488d88f6010000", // lea rcx, [rax + 502]
    "480f42c1",       // cmovb rax, rcx
    "488907c3",       // mov [rdi], rax; ret
);
const MUL: &str = concat!(
    "4c8b06",               // mov r8, [rsi]
    "4c0faf02",             // imul r8, [rdx]
    "48b8cdf5fd65140434d7", // mov rax, −1/251
    "490fafc0",             // imul rax, r8
    "b9fb000000",           // mov ecx, 251
    "48f7e1",               // mul rcx
    "4c01c0",               // add rax, r8
    "4883d200",             // adc rdx, 0
    "488917c3",             // mov [rdi], rdx; ret
);

/// Where the record and the first routine start in the file.
const RECORD: usize = 256;
const CODE: usize = 768;

fn put(file: &mut [u8], at: usize, bytes: &[u8]) {
    file[at..][..bytes.len()].copy_from_slice(bytes);
}

/// An ELF program of one segment, with `add` in the place of [`ADD`].
fn program(add: &str) -> Vec<u8> {
    let mut file = vec![0; CODE];
    let square = format!("4889f2{MUL}"); // mov rdx, rsi
    for (i, code) in [add, SUB, MUL, &square].into_iter().enumerate() {
        let address = BASE + file.len() as u64;
        put(&mut file, RECORD + 376 + 8 * i, &address.to_le_bytes());
        file.extend(hex::decode(code).unwrap());
    }
    put(&mut file, 0, b"\x7fELF\x02\x01\x01");
    put(&mut file, RECORD, b"\xf0primefoldproof\x01Fe");
    put(&mut file, RECORD + 80, b"Montgomery");
    let len = file.len() as u64;
    // The header, the segment, and two sections: the null one, and one for their names.
    let header = [
        (16, 2),
        (18, 62),
        (20, 1),
        (32, 64),
        (40, 120),
        (54, 56),
        (56, 1),
        (58, 64),
        (60, 2),
        (62, 1),
    ];
    let tables = [
        (64, 1),
        (68, 5),
        (80, BASE),
        (96, len),
        (104, len),
        (188, 3),
    ];
    let record = [
        (112, 251),
        (240, 502),
        (368, 64),
        (370, 8),
        (372, 64),
        (418, 1),
    ];
    for (at, number) in header
        .into_iter()
        .chain(tables)
        .chain(record.map(|(at, it)| (RECORD + at, it)))
    {
        put(
            &mut file,
            at,
            &number.to_le_bytes()[..(number.ilog2() / 8 + 1) as usize],
        );
    }
    file
}

fn changed(at: usize, bytes: &[u8]) -> Vec<u8> {
    let mut file = program(ADD);
    put(&mut file, at, bytes);
    file
}

/// The exit status, and the output followed by the errors.
fn run(arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_primefold"));
    let output = command
        .arg("prove")
        .args(arguments)
        .env_remove("CLICOLOR_FORCE")
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

fn prove(file: &[u8], options: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("app");
    std::fs::write(&path, file).unwrap();
    run(&[&[path.to_str().unwrap()], options].concat())
}

fn report(file: &[u8]) -> (i32, Value) {
    let (status, text) = prove(file, &["--json"]);
    let mut documents = serde_json::Deserializer::from_str(&text).into_iter();
    (status, documents.next().unwrap().unwrap())
}

#[test]
fn right_code_is_proved() {
    let expected = "\
Fe: Montgomery, values below p*2^1, R = 2^64, p = 0xfb
Fe  add     portable  proved
Fe  sub     portable  proved
Fe  mul     portable  proved
Fe  square  portable  proved

4 proved, 0 refused
";
    assert_eq!(prove(&program(ADD), &[]), (0, expected.into()));
    let (status, report) = report(&program(ADD));
    assert_eq!(
        (status, &report["status"], &report["proved"], &report["cpu"]),
        (0, &"proved".into(), &4.into(), &"x86-64".into())
    );
    let field = &report["fields"][0];
    assert_eq!(
        [
            &field["modulus"],
            &field["limit"],
            &field["proofs"][3]["routine"]
        ],
        ["0xfb", "0x1f6", "square"]
    );
}

#[test]
fn a_mask_may_take_the_register_of_a_pointer() {
    let add = concat!(
        "488b06",         // mov rax, [rsi]
        "480302",         // add rax, [rdx]
        "482df6010000",   // sub rax, 502
        "4819f6",         // sbb rsi, rsi
        "4881e6f6010000", // and rsi, 502
        "4801f0",         // add rax, rsi
        "488907c3",       // mov [rdi], rax; ret
    );
    assert_eq!(report(&program(add)).1["proved"], 4);
}

#[test]
fn wrong_code_gets_a_counterexample() {
    // `cmova` leaves a sum of just 502.
    let file = program(&ADD.replace("480f43c1", "480f47c1"));
    let (status, report) = report(&file);
    assert_eq!(
        (status, &report["proved"], &report["refused"]),
        (1, &3.into(), &1.into())
    );
    let example = &report["fields"][0]["proofs"][0]["counterexample"];
    let number = |hex: &Value| u32::from_str_radix(&hex.as_str().unwrap()[2..], 16).unwrap();
    assert_eq!(
        number(&example["operands"][0]) + number(&example["operands"][1]),
        502
    );
    assert_eq!(number(&example["result"]), 502);
    let (_, text) = prove(&file, &[]);
    assert!(
        text.contains("result = 0x1f6") && text.ends_with("3 proved, 1 refused\n"),
        "{text}"
    );
}

#[test]
fn a_refusal_says_why_and_where() {
    // The code before a right sum, and the offset of the instruction that is refused.
    let cases = [
        ("48833e007400", 4, "a branch depends on an operand"), // cmp qword [rsi], 0; je
        ("488b068a0407", 3, "an address depends on an operand"), // mov rax, [rsi]; mov al, [rdi + rax]
        ("48f736", 0, "no model of this form of `div`"),
        ("4811c0", 0, "a flag that is undefined"), // adc rax, rax
        ("488906", 0, "a store is outside"),       // mov [rsi], rax
        ("48894708", 0, "a store is outside"),     // mov [rdi + 8], rax
        ("4889442408", 0, "a store is outside"),   // mov [rsp + 8], rax
        ("488b4608", 0, "a load is outside"),      // mov rax, [rsi + 8]
        ("0f280424", 0, "may not be aligned"),     // movaps xmm0, [rsp]
        ("64488b06", 0, "thread-local"),           // mov rax, fs:[rsi]
        ("4889c4", 0, "the stack pointer is unknown"), // mov rsp, rax
        ("31db", 25, "does not restore"),          // xor ebx, ebx
        ("e900000010", 0, "leaves the program's code"),
        ("06", 0, "no instruction"),
        ("ebfe", 0, "more than 200000 instructions"),
        ("4801c84801c1ebf8", 0, "more than 16000 values"), // add rax, rcx; add rcx, rax; and again
    ];
    for (code, offset, reason) in cases {
        let (status, report) = report(&program(&format!("{code}{ADD}")));
        let proof = &report["fields"][0]["proofs"][0];
        assert_eq!(status, 1, "{code}");
        assert!(
            proof["reason"].as_str().unwrap().contains(reason),
            "{code}: {proof}"
        );
        assert_eq!(
            proof["address"],
            format!("{:#x}", BASE + CODE as u64 + offset),
            "{code}"
        );
    }
}

#[test]
fn false_statements_are_refused() {
    // Another modulus, a wider range, and another radix.
    for (at, bytes, refused) in [
        (112, &[241][..], 4),
        (240, &600u16.to_le_bytes(), 2),
        (368, &[63], 2),
    ] {
        let (status, report) = report(&changed(RECORD + at, bytes));
        assert_eq!((status, &report["refused"]), (1, &refused.into()), "{at}");
    }
}

#[test]
fn a_product_is_no_square() {
    let routine = |i: usize| RECORD + 376 + 8 * i;
    let (status, report) = report(&changed(routine(3), &program(ADD)[routine(2)..routine(3)]));
    assert_eq!((status, &report["refused"]), (1, &1.into()));
    assert_eq!(report["fields"][0]["proofs"][3]["status"], "refused");
}

#[test]
fn unusable_input_names_its_cause() {
    let cases = [
        (Vec::new(), "it is empty"),
        (b"fn main() {}".to_vec(), "it is no program"),
        (b"MZ\x90\0".to_vec(), "a Windows program"),
        (b"\0asm\x01\0\0\0".to_vec(), "WebAssembly"),
        (b"!<arch>\n".to_vec(), "an archive"),
        (program(ADD)[..10].to_vec(), "truncated"),
        (program(ADD)[..CODE].to_vec(), "truncated"),
        (changed(16, &[1]), "not linked"),
        (changed(18, &[243]), "another CPU (RISC-V)"),
        (changed(RECORD, &[0]), "add `primefold::provable!"),
        (changed(RECORD + 15, &[2]), "another version"),
        (changed(RECORD + 112, &[250]), "is damaged"),
        (changed(RECORD + 374, &[1]), "a debug build"),
    ];
    for (file, cause) in cases {
        let (status, text) = prove(&file, &[]);
        assert!(
            status == 2 && text.starts_with("error: ") && text.contains(cause),
            "{cause}: {text}"
        );
        let (status, report) = report(&file);
        assert!(
            status == 2 && report["error"].as_str().unwrap().contains(cause),
            "{report}"
        );
    }
    for path in ["no-such-file", "."] {
        let (status, text) = run(&[path]);
        assert!(status == 2 && text.contains("cannot be read"), "{text}");
    }
}

#[test]
fn control_characters_in_a_path_are_escaped() {
    let (status, text) = run(&["--json", "no\u{1b}[2J\u{9b}file"]);
    assert!(status == 2 && text.contains("no\\u{1b}[2J"), "{text}");
    assert!(!text.contains(['\u{1b}', '\u{9b}']));
}

#[test]
fn a_closed_pipe_keeps_the_status() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (add, status) in [(ADD, 0), (SUB, 1)] {
        std::fs::write(&file, program(add)).unwrap();
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_primefold"));
        command.arg("prove").arg(file.path()).stdout(closed);
        assert_eq!(command.status().unwrap().code(), Some(status));
    }
}

#[test]
fn no_damage_makes_it_panic() {
    let (whole, mut rng) = (program(ADD), fastrand::Rng::with_seed(0));
    let prove = |file: &[u8]| {
        let binary = primefold_prove::Binary::read(file).ok()?;
        let (field, routine) = (
            &binary.fields[0],
            primefold_prove::Routine::ALL[file[7] as usize % 4],
        );
        Some(binary.prove(field, routine, &field.backends[0]).is_ok())
    };
    assert!((0..whole.len()).all(|len| prove(&whole[..len]).is_none()));
    let mut outcomes = std::collections::BTreeSet::new();
    for _ in 0..2000 {
        let mut file = whole.clone();
        // This byte means nothing to the reader.
        file[7] = rng.u8(..);
        for _ in 0..rng.u8(1..4) {
            let (at, any) = (rng.usize(..file.len()), rng.u8(..));
            file[at] = rng.choice([0, 0xff, any]).unwrap();
        }
        outcomes.insert(prove(&file));
    }
    assert_eq!(outcomes.len(), 3);
}

/// The record is the library's own here.
#[test]
#[cfg(all(
    debug_assertions,
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
fn a_debug_runner_does_not_prove_itself() {
    let (status, text) = run(&[]);
    assert!(
        status == 2 && text.contains("it is a debug build"),
        "{text}"
    );
}
