//! Forms whose rank follows from how they are built. The verifier must accept both bounds.

use diag_format::v2::{Answer, Rank};
use diag_solve::{Options, Problem};
use quickcheck::Gen;

mod plant;
use plant::{NUMBERS, Planted, below, for_seeds, independent_forms};

fn solve(text: &str, max_work: u64) -> Rank {
    let (inputs, mut options) = (plant::read(&[text], &[]), Options::default());
    let problem = Problem::new(&inputs, options.max_work).unwrap();
    options.max_work = max_work;
    let certificate = diag_solve::rank(&problem, &options).unwrap().certificate;
    let mut checking = diag_verify::Options::default();
    checking.plain = certificate.forms[0].terms.len() <= 10 && problem.variables().len() <= 4;
    diag_verify::verify_bounds(&certificate, Some(&inputs), &checking)
        .unwrap_or_else(|error| panic!("{text}: {error}"));
    let Answer::Rank(rank) = certificate.answer else { panic!("{text}") };
    *rank
}

fn bounds(text: &str) -> [u32; 2] {
    let rank = solve(text, Options::default().max_work / 4);
    [rank.at_least, rank.at_most]
}

/// Puts independent linear forms for a, b, c and so on.
fn scrambled(g: &mut Gen, form: &str, numbers: &[&str]) -> String {
    let forms = independent_forms(
        g,
        numbers,
        usize::from(form.bytes().filter(u8::is_ascii_lowercase).max().unwrap() - b'a') + 1,
    );
    form.chars().map(|c| if c.is_ascii_lowercase() { forms[c as usize - 97].clone() } else { c.into() }).collect()
}

fn planted(g: &mut Gen, (n, degree, powers): (usize, usize, u32), size: usize) -> String {
    let mut entry = |i| format!("({})*x{i}", below(g, 2 * size + 1) as i32 - size as i32);
    let powers = (0..powers).map(|_| format!("({})^{degree}", Vec::from_iter((1..=n).map(&mut entry)).join(" + ")));
    Vec::from_iter(powers).join(" - ")
}

#[test]
fn binary_forms_are_settled_in_any_coordinates() {
    for_seeds(24, |g| {
        let (numbers, least, most) = (NUMBERS[below(g, 5) / 2], 1 + below(g, 3) as u32, 6 + below(g, 6) as u32);
        assert_eq!(bounds(&scrambled(g, &format!("a^{most}*b^{least}"), numbers)), [most + 1; 2]);
        // The least apolar form has a repeated root and one more, and the degrees of both generators add up to d + 2.
        let form = format!("a^{most}*b^{least} + (a + b)^{}", most + least);
        assert_eq!(bounds(&scrambled(g, &form, numbers)), [most; 2]);
    });
    // Two conjugate double roots.
    assert_eq!(bounds("x^7 + 30*x^5*y^2 + 60*x^3*y^4 + 8*x*y^6"), [5; 2]);
}

#[test]
fn ternary_cubics_are_settled_but_for_the_conic_with_a_tangent() {
    let cubics = [
        "a^3 - b^2*c",
        "a^3 + a^2*c - b^2*c",
        "a*b*c",
        "a*(a^2 + b*c)",
        "a*(b^2 + 7*c^2)",
        "a^3 + b^3 + c^3 + 5*a*b*c",
    ];
    for_seeds(2, |g| {
        let numbers = NUMBERS[below(g, 3)];
        cubics.iter().for_each(|cubic| assert_eq!(bounds(&scrambled(g, cubic, numbers)), [4; 2], "{cubic}"));
        assert_eq!(bounds(&scrambled(g, "a^2*b + b^2*c", numbers)), [4, 5]);
    });
}

#[test]
fn general_forms_of_small_size_have_their_rank() {
    for_seeds(2, |g| {
        for (n, degree, rank) in [(2, 8, 5), (2, 9, 5), (3, 4, 6), (3, 5, 7), (4, 3, 5)] {
            assert_eq!(bounds(&planted(g, (n, degree, 20), 9)), [rank; 2], "{n} {degree}");
        }
    });
}

#[test]
fn monomials_and_direct_sums_are_settled() {
    let forms = [
        ("a^2*b*c", 6),
        ("a^2*b^2*c^2", 9),
        ("a^3*b^2*c", 12),
        ("a*b*c*d", 8),
        ("a*b*c + d^2*e + f^3", 8),
        ("a^3*b + c^2*d^2", 7),
        // Two summands that are conjugate, of rank 3 each.
        ("(a^2 + 2*b^2)*c + 4*a*b*d", 6),
    ];
    for (form, rank) in forms {
        assert_eq!(bounds(form), [rank; 2], "{form}");
        for_seeds(1, |g| assert_eq!(bounds(&scrambled(g, form, NUMBERS[0])), [rank; 2], "{form}"));
    }
}

#[test]
fn planted_sums_are_found_with_their_rational_points() {
    for_seeds(2, |g| {
        for shape in [(2, 30, 11), (6, 3, 8), (8, 3, 11), (3, 7, 11), (5, 4, 10), (4, 5, 11), (3, 6, 8)] {
            let rank = solve(&planted(g, shape, 99), Options::default().max_work);
            assert_eq!([rank.border_at_least, rank.at_least, rank.at_most, rank.sum.len() as u32], [shape.2; 4]);
        }
    });
}

#[test]
fn conjugate_points_are_found() {
    let pair = "(x + sqrt(2)*y + z)^5 + (x - sqrt(2)*y + z)^5 + (I*x + y - z)^5 + (-I*x + y - z)^5 + (x + y + 3*z)^5";
    assert_eq!(bounds(pair), [5; 2]);
    // The fourth powers of x + t·y + t²·z over the roots of t³ − 2, and one more.
    let rank = solve("x^4 + 8*x*y^3 + 16*x*z^3 + 24*x^2*y*z + 24*y^2*z^2 + (x + y - z)^4", Options::default().max_work);
    assert_eq!((rank.at_least, Vec::from_iter(rank.sum.iter().map(|block| block.rows.len()))), (4, vec![1, 3]));
}

#[test]
fn sparse_forms_get_short_sums() {
    assert_eq!(bounds("a*(b^2 + c^2 + d^2 + e^2)"), [8; 2]);
    assert_eq!(bounds("a^2*(b^3 + c^3 + d^3)"), [9; 2]);
    assert_eq!(bounds("(a^2 + b^2 + c^2)^2"), [6; 2]);
    assert_eq!(bounds("a*e*k + a*f*h + b*d*k + b*f*g + c*d*h + c*e*g")[1], 16);
}

/// Small coordinates make the points special, and little work cuts the search short.
#[test]
fn the_lower_bound_never_passes_a_planted_sum() {
    for_seeds(150, |g| {
        let shape = (2 + below(g, 4), 2 + below(g, 4), 1 + below(g, 9) as u32);
        let (text, max_work) = (planted(g, shape, 1), [50, 300, 2000][below(g, 3)] * 1_000_000);
        let rank = solve(&text, max_work);
        assert!(rank.border_at_least <= rank.at_least && rank.at_least <= shape.2.min(rank.at_most), "{text}");
    });
}

#[test]
fn a_form_that_is_not_diagonalizable_needs_more_powers_than_variables() {
    for_seeds(12, |g| {
        let (numbers, obstructions) = (NUMBERS[below(g, 5)], below(g, 2));
        let form = Planted::new(g, numbers, 1, 4, obstructions);
        let variables = form.block_sizes.iter().chain(&form.obstructions).sum::<usize>() as u32;
        let rank = solve(&form.text, 10_000_000_000);
        assert!(if obstructions == 0 { rank.at_most == variables } else { rank.at_least > variables }, "{}", form.text);
    });
}

#[test]
fn more_work_buys_a_shorter_sum_and_the_same_work_the_same_one() {
    let text = "a*(b^2 + c^2 + d^2 + e^2)";
    assert!(solve(text, 20_000_000).at_most > solve(text, 100_000_000_000).at_most);
    assert_eq!(solve("x*y*z + x^2*u + u^2*y", 1_000_000_000), solve("x*y*z + x^2*u + u^2*y", 1_000_000_000));
}
