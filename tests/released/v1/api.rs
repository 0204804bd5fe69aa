//! Uses every public function, type, field and variant of commit 72e38b8, with its exact type.
//!
//! Structs are taken apart and enums are matched without a wildcard wherever that commit allowed it.

#![allow(clippy::all, reason = "this file is never edited, and new lints appear")]

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use diag_format::*;
use diag_solve::{Approximation, Method, Outcome, Power, Problem, steps};
use diag_syntax::{Input, NamedNumber, Offset, Op, Place, Program, Syntax};
use diag_verify::Verified;

fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn data<T: Clone + Debug + Eq + serde::Serialize + serde::de::DeserializeOwned>() {}
fn comparable<T: Clone + Debug + Eq>() {}
fn copyable<T: Copy + Debug + Eq>() {}
fn error<T: std::error::Error + Send + Sync + 'static>() {}
fn shown<T: Display>() {}

const _: &[fn()] = &[
    value::<Certificate>,
    value::<Input>,
    value::<NamedNumber>,
    value::<Program>,
    value::<diag_syntax::Options>,
    value::<diag_solve::Options>,
    value::<diag_verify::Options>,
    value::<Problem>,
    value::<Outcome>,
    value::<Approximation>,
    value::<Power>,
    value::<Verified>,
    value::<steps::Reduction>,
    value::<steps::Center>,
    value::<steps::Criterion>,
    value::<steps::Diagonalization>,
    value::<steps::Matrix>,
    value::<steps::Polynomial>,
    data::<Certificate>,
    data::<Answer>,
    data::<Split>,
    comparable::<Verified>,
    comparable::<DecodeError>,
    comparable::<diag_syntax::Error>,
    comparable::<Place>,
    comparable::<Program>,
    copyable::<Method>,
    copyable::<Syntax>,
    copyable::<Op>,
    copyable::<steps::Orthogonality>,
    error::<DecodeError>,
    error::<diag_syntax::Error>,
    error::<diag_solve::Error>,
    error::<diag_verify::Error>,
    shown::<Problem>,
    shown::<Syntax>,
    shown::<steps::Matrix>,
    shown::<steps::Polynomial>,
];

fn solve(text: &str, split: bool) -> Certificate {
    let mut options = diag_solve::Options::default();
    (options.method, options.split, options.explain, options.max_work) = (Method::Center, split, true, limits::WORK);
    let Outcome { certificate, explanation, timings, .. } =
        diag_solve::certify(&text.parse().unwrap(), &options).unwrap();
    let (explanation, timings): (Option<String>, Vec<(&'static str, Duration)>) = (explanation, timings);
    assert!(explanation.is_some() && !timings.is_empty());
    certificate
}

/// Builds each part anew from its fields.
fn rebuilt(certificate: Certificate) -> Certificate {
    let places = |Places { prime, images }| {
        let (prime, images): (u32, Vec<Vec<u32>>) = (prime, images);
        Places { prime, images }
    };
    let vector = |Vector { denominator, entries }| {
        let (denominator, entries): (String, Vec<(u32, Number)>) = (denominator, entries);
        Vector { denominator, entries }
    };
    let slice = |slice: Slice| -> Vec<Point> {
        let fields: Vec<(u32, Vec<(u32, i32)>)> = slice.into_iter().map(|Point { form, at }| (form, at)).collect();
        fields.into_iter().map(|(form, at)| Point { form, at }).collect()
    };
    let product = |Product { first, core, power }| {
        let (first, core, power): (u32, Vec<Vector>, u32) = (first, core, power);
        Product { first, core, power }
    };
    let properties = |Properties { over_base_field, over_r, orthogonal, unitary, unit_weights, witnesses }| {
        let _: [Option<bool>; 5] = [over_base_field, over_r, orthogonal, unitary, unit_weights];
        let PropertyWitnesses { not_split, separators, not_real, norm_inverses, not_orthogonal, adjoints, not_unitary } =
            witnesses;
        let witnesses = PropertyWitnesses {
            not_split: not_split.map(|NotSplit { block, places }| NotSplit { block, places }),
            not_real: not_real.map(|given| match given {
                NotReal::Root { block, re, im } => NotReal::Root { block, re, im },
                NotReal::Rows { block, one, theta } => NotReal::Rows { block, one, theta: theta.map(vector) },
            }),
            not_orthogonal: not_orthogonal.map(places),
            not_unitary: not_unitary.map(places),
            separators,
            norm_inverses,
            adjoints,
        };
        Properties { over_base_field, over_r, orthogonal, unitary, unit_weights, witnesses }
    };
    let Certificate { version, field, variables, forms, answer, split } = certificate;
    let field = field.into_iter().map(|generator| match generator {
        Generator::Root { radicand, index } => Generator::Root { radicand, index },
        Generator::Named { name, polynomial, irreducible_at } => Generator::Named { name, polynomial, irreducible_at },
    });
    let forms = forms.into_iter().map(|Form { degree, terms }| {
        let terms: Vec<(String, Vec<(u32, u32)>)> = terms;
        Form { degree, terms: Vec::<Term>::from_iter(terms) }
    });
    let answer = match answer {
        Answer::Diagonalizable(yes) => {
            let Decomposition { blocks, p, p_inverse, center_basis, idempotents, properties: given } = *yes;
            let block = |Block { polynomial, derivative_inverse, weights, weight_inverses }| {
                let _: &Polynomial = &polynomial;
                Block { polynomial, derivative_inverse, weights, weight_inverses }
            };
            let (blocks, properties) = (blocks.into_iter().map(block).collect(), given.map(properties));
            Answer::Diagonalizable(Box::new(Decomposition {
                blocks,
                p,
                p_inverse,
                center_basis,
                idempotents,
                properties,
            }))
        }
        Answer::NotDiagonalizable(no) => Answer::NotDiagonalizable(Box::new(match *no {
            Witness::Pencil(pencil) => {
                let Pencil { a, b, c, v, p, q, s, y } = *pencil;
                Witness::Pencil(Box::new(Pencil { a: slice(a), b, c, v, p, q, s, y }))
            }
            Witness::Nilpotent(nilpotent) => {
                let Nilpotent { x, a, v, y } = *nilpotent;
                Witness::Nilpotent(Box::new(Nilpotent { x, a, v, y }))
            }
        })),
    };
    let split = split.map(|Split { pieces, p, p_inverse, center_basis, idempotents, places }| {
        let piece = |Piece { size, terms, polynomial, derivative_inverse, slices }| Piece {
            size,
            terms,
            polynomial,
            derivative_inverse,
            slices,
        };
        let (pieces, idempotents) = (pieces.into_iter().map(piece).collect(), idempotents.into_iter().map(product));
        Split { pieces, p, p_inverse, center_basis, idempotents: idempotents.collect(), places }
    });
    Certificate { version, field: field.collect(), variables, forms: forms.collect(), answer, split }
}

#[test]
fn the_format() {
    let _: (usize, u32, usize, usize, usize) =
        (limits::VARIABLES, limits::DEGREE, limits::TERMS, limits::DIGITS, limits::FIELD_DEGREE);
    assert_eq!((VERSION, Properties::default().witnesses), (1u32, PropertyWitnesses::default()));
    for text in ["x^3 - 3*x*y^2", "(x + I*y)^3 + y^3", "x*y*z", "x^2*y"] {
        let (certificate, mut json, mut binary) = (solve(text, true), Vec::new(), Vec::new());
        assert_eq!((certificate.version, &rebuilt(certificate.clone())), (VERSION, &certificate));
        let written: [std::io::Result<()>; 2] = [certificate.to_json(&mut json), certificate.to_bincode(&mut binary)];
        assert!(written.iter().all(Result::is_ok));
        assert_eq!(
            [Certificate::decode(&json), Certificate::decode(&binary)],
            [Ok(certificate.clone()), Ok(certificate)]
        );
    }
    assert_eq!(Certificate::decode(br#"{"version": 2}"#), Err(DecodeError::NewerVersion(2u64)));
    assert!(matches!(Certificate::decode(b"{"), Err(DecodeError::Malformed(cause)) if !String::is_empty(&cause)));
}

#[test]
fn the_reader() {
    use diag_syntax::limits::*;
    let _: ([u64; 2], [usize; 5], u32) =
        ([FILE_BYTES, STREAM_BYTES], [NESTING, VARIABLES, TERMS, DIGITS, NAME_BYTES], DEGREE);
    let mut options = diag_syntax::Options::default();
    (options.syntax, options.variables) = (Some(Syntax::Plain), Some(vec!["y".to_owned(), "x".to_owned()]));
    (options.named, options.homogenize, options.symmetrize) = (vec!["w: w^2+w+1".to_owned()], true, false);
    let bytes: Vec<u8> = diag_syntax::load(&b"-(x + w*y)^3/2 + 0.5*I*x*2^(1/3)"[..], None).unwrap();
    let input: Input = diag_syntax::read(&bytes, Some("f.poly"), &options).unwrap();
    let (variables, notes): (&[String], &[String]) = (input.variables(), input.notes());
    assert!(variables[..2] == ["y", "x"] && !notes.is_empty() && input.has_decimals());
    assert_eq!(input.homogenizer(), Some(2u32));
    let [NamedNumber { name, polynomial }] = input.named() else { panic!() };
    assert!(name == "w" && *polynomial != Program::default() && Input::default().named().is_empty());
    let mut depth = 0;
    for op in input.program().ops() {
        depth = match op {
            Op::Term { negative, digits, powers } => {
                let _: (bool, &str, &[(u32, u32)]) = (negative, digits, powers);
                depth + 1
            }
            Op::Decimal { digits, exponent } => {
                let _: (&str, i64) = (digits, exponent);
                depth + 1
            }
            Op::ImaginaryUnit => depth + 1,
            Op::Named(index) => depth + 1 + index,
            Op::Sum(count) => depth + 1 - count,
            Op::Negate => depth,
            Op::Multiply => depth - 1,
            Op::Divide(offset) | Op::Power(offset) | Op::RealRoot(offset) => {
                let offset: Offset = offset;
                assert!(input.error_at(offset, "here".to_owned()).message().contains("here"));
                depth - 1
            }
        };
    }
    assert_eq!(depth, 1usize);

    let error = diag_syntax::read(b"x^3 +\n y^^3", None, &Default::default()).unwrap_err();
    let Place { line, column, excerpt, span } = error.place().unwrap().clone();
    let (_, _, span): (usize, Option<&str>, Range<usize>) = (column, error.help(), span);
    assert!(line == 2 && excerpt.get(span).is_some() && !error.is_limit());
    assert_eq!(diag_syntax::Error::new("cause".to_owned()).to_string(), "cause");
    assert_eq!(diag_syntax::lines(b"x\n\ny").unwrap(), [(1usize, "x".to_owned()), (3, "y".to_owned())]);
    let same: [Cow<str>; 2] = ["x1", "x_1"].map(diag_syntax::canonical);
    assert!(
        same[0] == same[1] && diag_syntax::is_name("x") && diag_syntax::compare_names("x2", "x10") == Ordering::Less
    );

    use Syntax::*;
    let all = [Plain, Latex, Sympy, Sage, Mathematica, Maple, Magma, Macaulay2, Singular, Gp, Maxima, Matlab, Julia];
    for syntax in all.into_iter().chain([Npy, Json, Tns]) {
        assert!(Syntax::NAMES.contains(&&*syntax.to_string()) && syntax.to_string().parse().ok() == Some(syntax));
    }
}

#[test]
fn the_solver() {
    let read = |text: &str| diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap();
    let problem = Problem::new(&[read("(x + y)^3 - y^3")], limits::WORK).unwrap();
    assert!(problem.variables() == ["x", "y"] && problem.to_string() == "x^3 + 3*x^2*y + 3*x*y^2");
    assert_eq!(Method::default(), Method::Pencil);
    for (inputs, max_work) in [([read("x^3"), read("x^3 + y")], limits::WORK), ([read("x^3"), read("(x + y)^99")], 9)] {
        match Problem::new(&inputs, max_work).unwrap_err() {
            diag_solve::Error::Input { index, error } => assert!(index == 1 && !error.is_limit() && max_work > 9),
            diag_solve::Error::Limit(cause) => assert!(!String::is_empty(&cause) && max_work == 9),
            diag_solve::Error::GaveUp(step) => panic!("{}", str::len(step)),
            diag_solve::Error::Argument(cause) => panic!("{}", String::len(&cause)),
            other => panic!("{other}"),
        }
    }

    let certificate = solve("x^3 + 6*x*y^2", false);
    let Approximation { generators, blocks, .. } = diag_solve::approximate(&certificate).unwrap();
    let Power { root, coefficients, form, .. } = blocks[0][0].clone();
    assert_eq!((generators, root), (Vec::<[f64; 2]>::new(), [2f64.sqrt(), 0.0]));
    assert_eq!((coefficients, form), (vec![[0.5, 0.0]], vec![(0usize, [1.0, 0.0]), (1, root)]));
    assert_eq!(diag_solve::approximate_roots(&certificate).unwrap().blocks[0][0].root, root);
    let Answer::Diagonalizable(yes) = &certificate.answer else { panic!() };
    let unit: Matrix =
        diag_solve::multiply_out(&certificate, &yes.p, &yes.p_inverse, &yes.idempotents.as_ref().unwrap()[0]).unwrap();
    assert_eq!(unit[1].entries, [(1, "1".to_owned())]);
}

#[test]
fn the_six_steps() {
    let reduction: steps::Reduction = steps::reduce(&"2*x^3 + 6*x*y^2 + z^3".parse().unwrap()).unwrap();
    let entries: Vec<Vec<String>> = reduction.matrix().entries();
    let center: steps::Center = steps::center(reduction.form()).unwrap();
    let criterion: steps::Criterion = steps::criterion(&center).unwrap();
    let coefficients: Vec<String> = criterion.minimal_polynomials()[0].coefficients();
    assert!(entries.len() == 3 && center.basis().len() == 3 && coefficients.len() > 1);
    assert_eq!((criterion.holds(), criterion.repeated_root()), (true, None::<usize>));
    let mut state = steps::Diagonalization::new(&reduction);
    while let Some(form) = state.remaining() {
        let idempotents: Vec<steps::Matrix> = steps::idempotents(&steps::center(form).unwrap()).unwrap();
        steps::change_variables(&mut state, &idempotents[0]).unwrap();
    }
    let (pieces, p): (&[Problem], &steps::Matrix) = (state.pieces(), state.matrix());
    let steps::Orthogonality { orthogonal, unitary, .. } = steps::orthogonality(&state).unwrap();
    assert_eq!((pieces.len(), p.entries().len(), orthogonal, unitary), (3, 3, Some(true), Some(true)));
}

#[test]
fn the_verifier() {
    let read = |text: &str| [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
    let (certificate, mut options) = (solve("x^3 + 6*x*y^2", true), diag_verify::Options::default());
    let found: Verified = diag_verify::verify(&certificate, &options).unwrap();
    assert!(found.diagonalizable && found.variables == ["x", "y"] && found.forms == ["x^3 + 6*x*y^2"]);
    assert_eq!((found.degrees, found.base_field), (vec![3u32], "Q".to_owned()));
    assert_eq!((found.named, found.notes), (Vec::<(String, String)>::new(), Vec::<String>::new()));
    assert_eq!([found.essential_variables, found.center_dimension], [Some(2usize); 2]);
    assert_eq!(found.summands_over_c, Some(vec![1usize, 1]));
    let claims = [found.over_base_field, found.over_r, found.orthogonal, found.unitary, found.unit_weights];
    assert_eq!(claims, [false, true, false, false, false].map(Some));
    assert!(<[&'static str]>::contains(&found.checks, &"expansion"));

    let about =
        |text, options: &diag_verify::Options| match diag_verify::verify_about(&certificate, &read(text), options) {
            Ok(_) => "verified",
            Err(diag_verify::Error::Rejected { check, cause }) if !String::is_empty(&cause) => check,
            Err(diag_verify::Error::Declined(cause)) if !String::is_empty(&cause) => "declined",
            Err(diag_verify::Error::Input { index: 0usize, error }) if !error.is_limit() => "bad input",
            Err(other) => panic!("{other}"),
        };
    assert_eq!(
        ["x*(x^2 + 6*y^2)", "x^3", "x^3/0"].map(|text| about(text, &options)),
        ["verified", "input", "bad input"]
    );
    options.max_work = 1u64;
    assert_eq!(about("x*(x^2 + 6*y^2)", &options), "declined");
}
