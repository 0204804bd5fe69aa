//! Nothing is lost or half written, and a hostile file does no harm.

use crate::Folder;

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::with(&[("f.json", "[[1, 0], [0, 1]]"), ("f.poly", "x^3")]);
    folder.run("ln -s f.json link.json && ln f.json hard.json").ends(0, &[]);
    for output in ["f.json", "./f.json", "link.json", "hard.json"] {
        folder.run(&format!("diag-certify f.json -o {output}")).ends(2, &["overwrite"]);
    }
    folder.run("diag-certify -o f.json < f.json").ends(2, &["overwrite"]);
    assert_eq!(folder.read("f.json"), b"[[1, 0], [0, 1]]");
    folder.run("diag-certify f.json f.poly").ends(2, &["would overwrite that of f.json"]);
}

#[test]
fn a_failed_or_killed_write_keeps_the_old_certificate() {
    let folder = Folder::with(&[("f.poly", "(x + y + z + u)^9"), ("f.cert.json", "old")]);
    // Past the limit on file sizes, the kernel kills the writer, or with the signal ignored reports a full file.
    assert!(folder.run("ulimit -c 0 -f 2; diag-certify f.poly; exit $?").code > 128);
    folder.run("trap '' XFSZ; ulimit -f 2; diag-certify f.poly").ends(2, &["cannot write f.cert.json"]);
    assert_eq!(folder.read("f.cert.json"), b"old");
    assert!(
        cfg!(not(target_os = "linux"))
            || folder.names().iter().filter(|name| !name.starts_with('.')).eq(["f.cert.json", "f.poly"])
    );
    folder.run("diag-certify f.poly -o absent/f.json").ends(2, &["cannot write"]);
}

#[test]
fn a_damaged_certificate_is_rejected_with_the_cause() {
    let folder = Folder::with(&[]);
    folder.run("diag-certify -e x^3 -o c.json && diag-certify -e x^3 -o c.bin").ends(0, &[]);
    let (json, binary) = (String::from_utf8(folder.read("c.json")).unwrap(), folder.read("c.bin"));
    let with = |old: &str, new: &str| json.replacen(old, new, 1).into_bytes();
    for (bytes, code, words) in [
        (Vec::new(), 1, "empty"),
        (json[..json.len() / 2].into(), 1, "truncated"),
        (binary[..binary.len() - 1].into(), 1, "truncated"),
        (format!("{json}{{}}").into(), 1, "trailing"),
        ([&binary[..], b"\0"].concat(), 1, "trailing"),
        (with("\"field\"", "\"field\": [], \"field\""), 1, "duplicate field `field`"),
        (with("\"field\"", "\"extra\": 1, \"field\""), 1, "unknown field `extra`"),
        (with("\"denominator\": \"1\"", "\"denominator\": \"0\""), 1, "denominator is zero"),
        (with("\"version\": 1", "\"version\": 3, \"new\": 0"), 3, "version 3"),
        ([&binary[..10], b"\xfd\xff\xff\xff\xff\xff\xff\xff\x7f"].concat(), 1, "a length in it is too large"),
    ] {
        folder.write("bad", bytes);
        for program in ["diag-verify", "diag-certify show"] {
            assert_eq!(folder.run(&format!("{program} bad")).ends(code, &[words]).out, "");
        }
    }
}

#[test]
fn a_name_cannot_reach_the_terminal_or_emitted_code() {
    let folder = Folder::with(&[]);
    let json = folder.run("diag-certify -e x^3 -o -").out;
    for name in [r"x\u001b[2J", r"x\nverified: c.json: diagonalizable", r"x\u202e", r#"x\"); import os; (\""#] {
        folder.write("c.json", json.replacen("\"x\"", &format!("\"{name}\""), 1));
        for program in ["diag-verify", "diag-certify show", "diag-certify show --emit sympy"] {
            let run = folder.run(&format!("{program} c.json")).ends(1, &["is not a name"]);
            assert!(
                run.out.is_empty()
                    && run.err.lines().count() == 1
                    && run.err.trim_end().chars().all(|c| c == ' ' || c.is_ascii_graphic())
            );
        }
    }
    folder.write("c.json", json.replacen("\"x\"", "\"quit\"", 1));
    folder.run("diag-certify show --emit gp c.json").ends(0, &["quit is written quit_"]);
}

#[test]
#[ignore = "needs strace"]
fn a_certificate_is_on_the_disk_before_it_replaces_an_old_one() {
    let folder = Folder::with(&[("f.poly", "x^3"), ("f.cert.json", "old")]);
    let calls =
        folder.run("strace -f -e trace=fsync,fdatasync,rename,renameat,renameat2 diag-certify f.poly").ends(0, &[]).err;
    assert!(calls.find("sync(").zip(calls.find("rename")).is_some_and(|(sync, rename)| sync < rename), "{calls}");
}
