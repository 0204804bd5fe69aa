//! Every input in the three lists is read as the form beside it, or refused with its cause.

mod containers;
mod together;

use diag_solve::Problem;
use diag_syntax::Options;

/// The variables and the expanded form, or the refusal with its help.
fn read(bytes: &[u8], flags: &str) -> String {
    let (mut options, mut file) = (Options::default(), None);
    for (flag, value) in flags.split_whitespace().map(|flag| flag.split_once('=').unwrap_or((flag, ""))) {
        match flag {
            "vars" => options.variables = Some(value.split(',').map(str::to_owned).collect()),
            "let" => options.named.push(value.to_owned()),
            "homogenize" => options.homogenize = true,
            "symmetrize" => options.symmetrize = true,
            "array" => options.array = Some(value.to_owned()),
            extension if extension.starts_with('.') => file = Some(extension),
            syntax => options.syntax = Some(syntax.parse().unwrap()),
        }
    }
    let refusal = |error: &diag_syntax::Error| {
        let text = format!("{error}; {}", error.help().unwrap_or_default());
        assert!(!text.contains(" --") || bytes.contains(&b'-'), "a library names a flag: {text}");
        format!("{} {text}", if error.is_limit() { "!limit" } else { "!" })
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
        Err(diag_solve::Error::Input { error, .. }) => {
            let any = diag_solve::certify(&"x^3".parse().unwrap(), &Default::default()).unwrap().certificate;
            match diag_verify::verify_about(&any, &inputs, &Default::default()) {
                Err(diag_verify::Error::Input { error: own, .. }) => assert_eq!(own, error),
                // It does not come to the form, because the certificate lacks the named number.
                other => assert!(other.is_err() && !inputs[0].named().is_empty(), "{error}"),
            }
            refusal(&error)
        }
        Err(error) => format!("!limit {error}"),
    }
}

#[test]
fn each_spelling_is_read_as_meant_or_refused() {
    let mut wrong = Vec::new();
    let lists = [include_str!("polynomials.txt"), include_str!("arrays.txt"), include_str!("scripts.txt")];
    for line in lists.iter().flat_map(|list| list.lines()).filter(|line| line.contains('⇒')) {
        let (given, expected) = line.split_once(" ⇒ ").unwrap();
        let (text, flags) = given.split_once(" ∥ ").unwrap_or((given, ""));
        for line_end in ["\n", "\r\n", "\r"] {
            let found = read(text.replace('⏎', line_end).as_bytes(), flags);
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
        assert_eq!(read(&bytes, ""), "2*x^3 - y^3");
    }
    assert!(read(&utf16(&marked, u16::to_le_bytes)[..31], "").contains("cut off"));
}

#[test]
fn long_and_deep_input_needs_no_deep_stack() {
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let run = || {
        let depth = diag_syntax::limits::NESTING;
        assert_eq!(read(format!("{}x^3{}", "(".repeat(depth), ")".repeat(depth)).as_bytes(), ""), "x^3");
        assert!(read("(".repeat(depth + 1).as_bytes(), "").starts_with("!limit"));
        assert!(read("2^".repeat(depth + 2).as_bytes(), "").starts_with("!limit"));
        assert_eq!(read("+x^3".repeat(1_000_000).as_bytes(), ""), "1000000*x^3");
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
        ("1 1 1\n2 2 1\n3 3 1", "read as a sparse tensor"),
        ("3,0,0,6\n0,6,6,6", "unfolding of a 2 x 2 x 2"),
        ("a,b\n1,2\n2,3", "left out as titles: the line `a,b`"),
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

#[test]
fn the_lines_of_a_script_are_not_forms() {
    let error = diag_syntax::lines(b"R = ZZ/7[x,y]\nx^3 + 8*y^3\n").unwrap_err();
    assert!(error.message().contains("one input (script)"), "{error}");
    assert_eq!(diag_syntax::lines(b"[[1, 2], [2, 3]]\nx^3\nf = y^3").unwrap().len(), 3);
}

#[test]
fn an_evaluator_of_the_released_steps_refuses_a_sum_over_roots() {
    use diag_syntax::Op;
    let input = diag_syntax::read(b"y + sum(t*x for t in roots(t - 5))", None, &Options::default()).unwrap();
    assert!(matches!(Vec::from_iter(input.program().ops())[..], [_, Op::Term { digits: "0", .. }, Op::Divide(_)]));
}

#[test]
fn a_long_declaration_and_a_wide_table_are_recognized() {
    let names = Vec::from_iter((1..=5000).map(|i| format!("x{i}"))).join(", ");
    assert_eq!(read(format!("R = QQ[{names}]\nf = x5000^3 + x1^3").as_bytes(), ""), "x1^3 + x5000^3");
    let row = |first| format!("{first:.40}{}\n", format!(",{:.40}", 0.0).repeat(511));
    assert_eq!(read((row(0.5) + &row(0.0)).as_bytes(), ""), "1/2*x1^10");
}
