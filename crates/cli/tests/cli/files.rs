//! Folders, links, packed and binary files, names, and a closed pipe.

use std::fs;
use std::io::{self, Read};
use std::process::Command;

use serde_json::json;
use tempfile::TempDir;

use crate::input::{Origin, read};
use crate::properties::gzip;
use crate::{BINARY, Output, SAMPLES, assert_has, check, primefold, sample};

fn folder_of(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn check_in(folder: &TempDir, arguments: &[&str]) -> Output {
    let mut command = Command::new(BINARY);
    Output::of(
        command.current_dir(folder).arg("check").args(arguments),
        io::empty(),
    )
}

#[test]
fn a_folder_is_walked_in_order_and_other_files_are_ignored() {
    let folder = folder_of(&[
        ("b.txt", b"[7]\nadd 1 1 = 2"),
        ("a.kat", b"[7]\nadd 1 2 = 3"),
        ("sub/c", b"[7]\nadd 1 3 = 4"),
        (".hidden.kat", b"[7]\nadd 1 1 = 5"),
        (
            "README.md",
            b"Records look\nlike this:\n\n    add 1 1 = 5\n",
        ),
        ("fenced.md", b"Like\nthis:\n```\n[7]\nadd 1 1 = 5\n```\n"),
        ("package.json", b"{\"name\": "),
        ("script.py", b"import sys\nx = 1\nprint(x)\n"),
        ("zeros.bin", &[0; 64]),
    ]);
    let output = primefold(&["check", "--json", folder.path().to_str().unwrap()], "");
    let report = output.json();
    let files = report["files"].as_array().unwrap().iter();
    let paths: Vec<_> = files.map(|file| file["path"].clone()).collect();
    let expected = ["a.kat", "b.txt"].map(|name| folder.path().join(name));
    assert_eq!(
        paths,
        [
            json!(expected[0]),
            json!(expected[1]),
            json!(folder.path().join("sub").join("c"))
        ]
    );
    assert_eq!(report["ignored"].as_array().unwrap().len(), 5);
    assert_eq!((output.status, &report["passed"]), (0, &json!(3)));
}

#[test]
fn a_title_changes_nothing_in_a_folder_either() {
    let text = b"Square roots and more\nfor P-384\nby us\n[p384]\nmul 2 3 = 7";
    let folder = folder_of(&[("a.txt", text)]);
    for path in [".", "a.txt"] {
        assert_eq!(
            check_in(&folder, &[path]).end(),
            (1, "0 passed, 1 failed, 0 skipped")
        );
    }
}

#[test]
fn every_sample_is_found_in_a_folder() {
    for (name, format, ..) in SAMPLES {
        let found = read(&mut sample(name).as_bytes(), Origin::Found, &mut drop);
        assert_eq!(found, Some(format));
    }
}

#[test]
#[cfg(unix)]
fn folders_that_link_to_each_other_give_each_file_once() {
    let names: Vec<_> = (0..50).map(|i| format!("{i:02}/a.kat")).collect();
    let files: Vec<_> = names
        .iter()
        .map(|name| (&**name, &b"[7]\nneg 1 = 6"[..]))
        .collect();
    let folder = folder_of(&files);
    let link = |target: String, name: String| {
        std::os::unix::fs::symlink(target, folder.path().join(name)).unwrap()
    };
    for i in 0..50 {
        link(format!("../{:02}", (i + 1) % 50), format!("{i:02}/next"));
        link(format!("../{:02}", (i + 1) % 50), format!("{i:02}/again"));
        link("a.kat".into(), format!("{i:02}/b.kat"));
    }
    for paths in [&["."][..], &["00"], &["07", "03/b.kat", ".", "03/a.kat"]] {
        assert_eq!(
            check_in(&folder, paths).end(),
            (0, "50 passed, 0 failed, 0 skipped")
        );
    }
    assert!(!check_in(&folder, &["."]).stdout.contains("again"));

    link("nowhere".into(), "broken".into());
    assert_has(
        &check_in(&folder, &["."]).stderr,
        "./broken: cannot read it",
    );
}

#[test]
#[cfg(unix)]
fn control_characters_in_a_name_are_escaped() {
    let name = "a\x1b[2J\n\x7f\u{9b}\u{202e}.kat";
    let ignored = name.replace("kat", "txt");
    let folder = folder_of(&[(name, b"[7]\nneg 1 = 1\nneg 1"), (&ignored, b"text")]);
    let (table, json) = (
        check_in(&folder, &["."]),
        check_in(&folder, &["--json", "."]),
    );
    // A name that a shell's `*` has turned into an option.
    let usage = check_in(&folder, &["--a\u{9b}\u{202e}\x1b[2J"]);
    assert_has(&usage.stderr, r"'--a\u{9b}\u{202e}\u{1b}[2J'");
    for text in [&table.stdout, &table.stderr, &json.stdout, &usage.stderr] {
        assert!(
            text.chars().all(|c| matches!(c, ' '..='~' | '\n')),
            "{text:?}"
        );
    }
    assert_eq!(
        table
            .stdout
            .matches(r"a\u{1b}[2J\n\u{7f}\u{9b}\u{202e}.")
            .count(),
        3
    );
    assert_eq!(json.json()["files"][0]["path"], format!("./{name}"));
}

#[test]
fn a_closed_pipe_is_no_error_and_hides_no_wrong_answer() {
    let folder = folder_of(&[("a.kat", b"[7]\nneg 1 = 6"), ("b.kat", b"[7]\nneg 1 = 1")]);
    for (arguments, status) in [
        (&["check", "a.kat"][..], 0),
        (&["check", "--json", "a.kat"], 0),
        (&["check", "."], 1),
        (&["inspect"], 0),
        (&["inspect", "7"], 0),
    ] {
        let (_, closed) = io::pipe().unwrap();
        let mut command = Command::new(BINARY);
        let output = command
            .current_dir(&folder)
            .args(arguments)
            .stdout(closed)
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &*output.stderr),
            (Some(status), &[][..])
        );
    }
}

#[test]
fn gzip_is_read_as_what_it_holds() {
    let members = [gzip(b"[7]\nneg 1"), gzip(b" = 6\nneg 1 = 1\n")].concat();
    let folder = folder_of(&[("a.gz", &members), ("notes.gz", &gzip(b"Some notes"))]);
    assert_eq!(
        check_in(&folder, &["."]).end(),
        (1, "1 passed, 1 failed, 0 skipped")
    );

    let mut wrong_sum = members.clone();
    wrong_sum[members.len() - 6] ^= 1;
    for damaged in [&members[..members.len() - 3], &wrong_sum] {
        let output = check_in(&folder_of(&[("a.gz", damaged)]), &["."]);
        assert_eq!(output.status, 2);
        assert_has(&output.stderr, "the gzip data is damaged or cut short");
    }
}

#[test]
fn limits_apply_to_the_unpacked_text() {
    let megabyte = gzip(&[b' '; 1 << 20]);
    for start in ["[7]\nreduce ", r#"{"ciphersuite": "", "dst": "#] {
        let output = check(&[gzip(start.as_bytes()), megabyte.repeat(17)].concat());
        assert_eq!(output.status, 2);
        assert_has(&output.stderr, "is longer than the limit of 16 MiB");
    }
}

#[test]
fn a_binary_file_or_an_archive_is_named_and_not_shown() {
    let text = b"\n[secret]\nsecret 1 = 1\n";
    let tar = [&b"a.kat"[..], &[0; 252], b"ustar\0", &[0; 249], text].concat();
    let mut rng = fastrand::Rng::with_seed(3);
    let mut noise = |start: &[u8]| {
        let bytes = std::iter::repeat_with(|| rng.u8(..)).take(2000);
        [start, &bytes.collect::<Vec<_>>(), text].concat()
    };
    for (bytes, kind) in [
        (gzip(&tar), "a tar archive"),
        (gzip(&gzip(text)), "a gzip archive inside another"),
        (noise(b"PK\x03\x04"), "a zip archive"),
        (noise(b"\xfd7zXZ\0"), "an xz archive"),
        (noise(b"BZh91AY&SY"), "a bzip2 archive"),
        (noise(b"\x7fELF"), "a binary file"),
        (noise(b"a\0"), "a binary file"),
        (vec![0; 64], "a binary file"),
        (b"[\0\0\0x\0\0\0".into(), "UTF-32"),
    ] {
        let output = check(&bytes);
        assert_eq!((output.status, output.stderr.lines().count()), (2, 1));
        assert_has(&output.stderr, &format!("error: <stdin>: this is {kind}"));
        assert!(!output.stderr.contains("secret"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_line_gives_a_result_or_an_error_in_any_memory() {
    let json = r#"{"ciphersuite": "", "dst": "", "vectors": [{"msg": "\n"#;
    for (start, filler, end) in [
        ("[p256]\nreduce 1", b'0', " = 0"),
        ("[3]\nneg 1 = 1 # ", 0x80, ""),
        (
            "M = 7fffffffffffffffffffffffffffffff\nModSqr = 0\nA = 1",
            b'0',
            "",
        ),
        (json, b'a', "\"}]}"),
    ] {
        for (kilobytes, length) in [
            (60_000, (16 << 20) - 99),
            (60_000, 5 << 20),
            (40_000, 2 << 20),
        ] {
            let text = start
                .as_bytes()
                .chain(io::repeat(filler).take(length))
                .chain(end.as_bytes());
            let script = format!("ulimit -v {kilobytes} && exec \"$0\" check -");
            let output = Output::of(Command::new("sh").args(["-c", &script, BINARY]), text);
            // The first three records are wrong, and the last is in no suite.
            let results = [
                "0 passed, 1 failed, 0 skipped",
                "0 passed, 0 failed, 1 skipped",
            ];
            if !results.contains(&output.end().1) {
                assert_eq!(output.status, 2);
                assert_has(&output.stderr, "not enough memory");
            }
        }
    }
}
