//! Every spelling in `spellings.txt` is read as the polynomial beside it, or refused with its cause.

use diag_solve::Problem;
use diag_syntax::Options;

/// The variables and the expanded form, or the refusal with its help.
fn read(bytes: &[u8], file: Option<&str>, flags: &str) -> String {
    let mut options = Options::default();
    for (flag, value) in flags.split_whitespace().map(|flag| flag.split_once('=').unwrap_or((flag, ""))) {
        match flag {
            "vars" => options.variables = Some(value.split(',').map(str::to_owned).collect()),
            "let" => options.named.push(value.to_owned()),
            "homogenize" => options.homogenize = true,
            "symmetrize" => options.symmetrize = true,
            syntax => options.syntax = Some(syntax.parse().unwrap()),
        }
    }
    let refusal = |error: &diag_syntax::Error| {
        format!("{} {error}; {}", if error.is_limit() { "!limit" } else { "!" }, error.help().unwrap_or_default())
    };
    let inputs = match diag_syntax::read(bytes, file, &options) {
        Ok(input) => [input],
        Err(error) => return refusal(&error),
    };
    match Problem::new(&inputs, diag_format::limits::WORK) {
        Ok(problem) => {
            let certificate = diag_solve::certify(&problem, &Default::default()).unwrap().certificate;
            diag_verify::verify_about(&certificate, &inputs, &Default::default())
                .unwrap_or_else(|error| panic!("{problem}: {error}"));
            problem.to_string()
        }
        Err(diag_solve::Error::Input { error, .. }) => refusal(&error),
        Err(error) => format!("!limit {error}"),
    }
}

#[test]
fn each_spelling_is_read_as_meant_or_refused() {
    let mut wrong = Vec::new();
    for line in include_str!("spellings.txt").lines().filter(|line| line.contains('⇒')) {
        let (given, expected) = line.split_once(" ⇒ ").unwrap();
        let (text, flags) = given.split_once(" ∥ ").unwrap_or((given, ""));
        for line_end in ["\n", "\r\n", "\r"] {
            let found = read(text.replace('⏎', line_end).as_bytes(), None, flags);
            let is_right = match expected.split_once(' ').filter(|_| expected.starts_with('!')) {
                Some((kind, words)) => found.starts_with(&format!("{kind} ")) && found.contains(words),
                None => found == expected,
            };
            if !is_right {
                wrong.push(format!("{line}\n    {found}"));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_encoding_reads_alike() {
    let text = "# caf\u{e9}\r\n2\u{b7}x\u{b3}\u{a0}\u{2013}\ty\u{b3}  \r\n\r\n";
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"# caf\xe9\r\n2\xb7x\xb3\xa0\x96\ty\xb3\r\n\x1a".to_vec(),
    ] {
        assert_eq!(read(&bytes, None, ""), "2*x^3 - y^3");
    }
    assert!(read(&utf16(&marked, u16::to_le_bytes)[..31], None, "").contains("cut off"));
}

fn npy(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn npy_entries_are_exact() {
    let doubles = |values: &[f64]| values.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>();
    for (bytes, expected) in [
        (npy("|i1", "(2, 2)", &[0x80, 1, 1, 0]), "-128*x1^2 + 2*x1*x2"),
        (npy("<u8", "(1,)", &[0xff; 8]), "18446744073709551615*x1"),
        (npy(">i2", "(2,)", &[0xff, 0xfe, 1, 0]), "-2*x1 + 256*x2"),
        (
            npy("<f8", "(3,)", &doubles(&[0.1, -0.0, -6e18])),
            "3602879701896397/36028797018963968*x1 - 6000000000000000000*x3",
        ),
        (npy("<f4", "(1,)", &0.1f32.to_le_bytes()), "13421773/134217728*x1"),
        (npy("<f2", "(2,)", &[0x00, 0xbe, 0x01, 0x00]), "-3/2*x1 + 1/16777216*x2"),
        (npy("<c16", "(1, 1, 1)", &doubles(&[0.5, -2.0])), "(1/2 - 2*I)*x1^3"),
        (npy("<f8", "(2, 2)", &doubles(&[0.0, 0.1, 0.2, 0.0])), "T[0,1] = 0.1, but T[1,0] = 0.2"),
        (npy("<f8", "(1,)", &doubles(&[f64::NAN])), "NaN"),
        (npy("|O", "(1,)", b"code"), "pickled"),
        (npy("<f16", "(1,)", &[0; 16]), "dtype"),
        (npy("|i1", "(2, 3)", &[0; 6]), "2 x 3"),
        (npy("|i1", "(2, 2)", &[0; 5]), "needs 4 bytes of entries, and it has 5"),
        (npy("<i8", "(9999, 9999, 9999)", &[0; 8]), "!limit"),
        (npy("|i1", "()", &[0]), "order 0"),
    ] {
        let found = read(&bytes, Some("t.npy"), "");
        assert!(found == expected || (found.starts_with('!') && found.contains(expected)), "{found}");
    }
}

#[test]
fn long_and_deep_input_needs_no_deep_stack() {
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let run = || {
        let depth = diag_syntax::limits::NESTING;
        assert_eq!(read(format!("{}x^3{}", "(".repeat(depth), ")".repeat(depth)).as_bytes(), None, ""), "x^3");
        assert!(read("(".repeat(depth + 1).as_bytes(), None, "").starts_with("!limit"));
        assert!(read("2^".repeat(depth + 2).as_bytes(), None, "").starts_with("!limit"));
        assert_eq!(read("+x^3".repeat(1_000_000).as_bytes(), None, ""), "1000000*x^3");
    };
    small_stack.spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_choice_between_meanings_is_noted() {
    for (text, words) in [
        ("x^3 + 3xy^2", "x*y"),
        ("x^3 + i*y^3", "imaginary unit"),
        ("$2^43x^3$", "one digit"),
        ("3*xy^2 + z^2", "one variable"),
    ] {
        let notes = diag_syntax::read(text.as_bytes(), None, &Options::default()).unwrap().notes().join(" ");
        assert!(notes.contains(words), "{text}: {notes}");
    }
}

#[test]
fn lines_leave_out_comments() {
    let lines = diag_syntax::lines(b"# forms\nx^3\n\n(* two\ny^3 *)\n% z\nz^3 # last\n").unwrap();
    assert_eq!(lines, [(2, "x^3".to_owned()), (7, "z^3 # last".to_owned())]);
}
