//! Plant an answer, scramble it, recover it and verify it.

mod plant;

use diag_format::{Answer, Certificate};
use diag_solve::Method;
use plant::{NUMBERS, Planted, below, for_seeds, independent_forms, read, solve, solve_inputs};
use quickcheck::Gen;

fn block_sizes(certificate: &Certificate) -> Vec<usize> {
    let Answer::Diagonalizable(yes) = &certificate.answer else { panic!("a no") };
    yes.blocks.iter().map(|block| block.polynomial.len() - 1).collect()
}

fn sorted(mut sizes: Vec<usize>) -> Vec<usize> {
    sizes.sort_unstable();
    sizes
}

/// A small form of any kind, over any field.
fn any(g: &mut Gen) -> Planted {
    let (numbers, obstructions, blocks) = (NUMBERS[below(g, 8).saturating_sub(3)], below(g, 3) / 2, below(g, 2));
    Planted::new(g, numbers, blocks + 1 - obstructions, 4, obstructions)
}

#[test]
fn rational_powers_are_recovered() {
    for_seeds(40, |g| {
        let count = 1 + below(g, 7);
        let verified = solve(&Planted::new(g, NUMBERS[0], count, 1, 0).text).1;
        assert_eq!(verified.essential_variables, Some(count));
        assert_eq!((verified.over_base_field, verified.over_r), (Some(true), Some(true)));
    });
}

#[test]
fn blocks_are_recovered_and_irreducible() {
    for_seeds(30, |g| {
        let count = 1 + below(g, 2);
        let planted = Planted::new(g, NUMBERS[0], count, 7, 0);
        let (certificate, verified) = solve(&planted.text);
        assert_eq!(verified.over_base_field, Some(planted.block_sizes.iter().all(|&k| k == 1)));
        assert_eq!(verified.over_r, Some(planted.real_roots));
        assert_eq!(block_sizes(&certificate), sorted(planted.block_sizes));
    });
}

#[test]
fn blocks_are_recovered_over_extensions() {
    for_seeds(30, |g| {
        let (numbers, count) = (NUMBERS[1 + below(g, NUMBERS.len() - 1)], 1 + below(g, 2));
        let planted = Planted::new(g, numbers, count, 4, 0);
        let (certificate, verified) = solve(&planted.text);
        assert_eq!(block_sizes(&certificate), sorted(planted.block_sizes));
        assert!(
            [verified.over_base_field, verified.over_r, verified.orthogonal, verified.unitary]
                .iter()
                .all(Option::is_some)
        );
    });
}

#[test]
fn obstructions_are_found() {
    for_seeds(50, |g| {
        let (numbers, blocks) = (NUMBERS[below(g, 8).saturating_sub(3)], below(g, 2));
        assert!(!solve(&Planted::new(g, numbers, blocks, 3, 1).text).1.diagonalizable);
    });
}

#[test]
fn quadrics_have_their_rank() {
    for_seeds(30, |g| {
        let (n, numbers) = (2 + below(g, 5), NUMBERS[below(g, 3)]);
        let (rows, pairs) = (independent_forms(g, numbers, n), 1 + below(g, n / 2));
        let text: Vec<_> = rows.chunks(2).take(pairs).map(|pair| pair.join("*")).collect();
        assert_eq!(solve(&text.join(" + ")).1.essential_variables, Some(2 * pairs));
    });
}

#[test]
fn both_methods_give_the_same_answer() {
    for_seeds(50, |g| {
        let inputs = read(&[&any(g).text], &[]);
        let [pencil, center] = [Method::Pencil, Method::Center].map(|method| solve_inputs(&inputs, method, false));
        assert_eq!(pencil.1.diagonalizable, center.1.diagonalizable);
        assert!(!pencil.1.diagonalizable || pencil.0 == center.0);
    });
}

#[test]
fn direct_sums_are_recovered() {
    for_seeds(30, |g| {
        let (numbers, blocks, obstructions) = (NUMBERS[below(g, 8).saturating_sub(5)], below(g, 2), below(g, 3));
        let planted = Planted::new(g, numbers, blocks.max(usize::from(obstructions == 0)), 3, obstructions);
        let (certificate, verified) = solve_inputs(&read(&[&planted.text], &[]), Method::Pencil, true);
        let powers = vec![1; planted.block_sizes.iter().sum()];
        assert_eq!(verified.summands_over_c, Some(sorted([powers, planted.obstructions.clone()].concat())));
        let pieces = certificate.split.unwrap().pieces.iter().map(|piece| piece.size as usize).collect::<Vec<_>>();
        assert_eq!(pieces, sorted([planted.block_sizes, planted.obstructions].concat()));
        assert!(planted.degree > 3 || verified.center_dimension == Some(planted.center_dimension));
    });
}

#[test]
fn forms_share_their_linear_forms_or_do_not() {
    for_seeds(30, |g| {
        let (n, numbers) = (2 + below(g, 4), NUMBERS[below(g, 3)]);
        let rows = independent_forms(g, numbers, n);
        let sum =
            |rows: &[String], degree| rows.iter().map(|row| format!("{row}^{degree}")).collect::<Vec<_>>().join(" - ");
        let (first, second) = (sum(&rows[..n - 1], 3), sum(&rows[below(g, n)..], 3 + below(g, 3)));
        let (method, split) = ([Method::Pencil, Method::Center][below(g, 2)], below(g, 2) == 0);
        let negated = format!("-({first})");
        let verified = solve_inputs(&read(&[&first, &second, &negated], &[]), method, split).1;
        assert_eq!(verified.essential_variables, Some(n));
        let other = format!("({} + {})^4", rows[0], rows[n - 1]);
        assert!(!solve_inputs(&read(&[&first, &second, &other], &[]), method, split).1.diagonalizable);
    });
}

#[test]
fn the_same_form_gives_the_same_certificate() {
    for_seeds(10, |g| {
        let text = any(g).text;
        assert_eq!(solve(&text).0, solve(&text).0);
    });
}
