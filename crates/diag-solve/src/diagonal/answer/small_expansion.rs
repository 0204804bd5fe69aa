//! The expansion of short rational answers, in floats that hold integers exactly.

use std::ops::ControlFlow;

use crate::field::{self, Scalar};
use crate::form::blocks::Block;
use crate::form::multinomial::{self, Doubles, Walk};
use crate::form::{Form, Monomial};
use crate::work;

fn small(value: &Scalar) -> Option<f64> {
    field::word(value).filter(|x| x.unsigned_abs() < 1 << 53).map(|x| x as f64)
}

/// Whether the form with this index is the sum of the blocks, if their rows and weights are short integers.
pub fn is_sum(form: &Form, index: usize, blocks: &[Block], operations: f64) -> Option<bool> {
    let n = blocks.first().filter(|_| blocks.iter().all(|block| block.size() == 1))?.rows[0].len();
    let weights = blocks.iter().map(|block| block.weights[index].first().map_or(Some(0.0), small));
    let weights: Vec<_> = weights.collect::<Option<_>>()?;
    let column = |i: usize| blocks.iter().map(|block| small(&block.rows[0][i])).collect();
    let columns: Vec<Vec<_>> = (0..n).map(column).collect::<Option<_>>()?;
    let largest = columns.iter().flatten().fold(1.0, |top, x| x.abs().max(top));
    let total: f64 = weights.iter().map(|c| c.abs()).sum();
    if multinomial::bits(total.log2(), largest.log2(), form.degree, n) > Doubles::EXACT_BITS {
        return None;
    }
    let (walk, terms) = (Walk::new(&Doubles, weights, &columns, form.degree), &form.terms);
    let same = work::map(&terms.by_first_variable(n), operations, |(first, range)| {
        let mut left = range.clone();
        let walked = walk.from(*first, &mut |value, monomial: &Monomial| match left.next() {
            Some(term) if small(&terms.coefficients[term]) == Some(value) && terms.monomial(term) == monomial => {
                ControlFlow::Continue(())
            }
            _ => ControlFlow::Break(()),
        });
        walked.is_continue() && left.is_empty()
    });
    Some(same.iter().all(|same| *same))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::form::Problem;

    /// The reader's products are the plain twin.
    #[test]
    fn it_accepts_the_sum_and_nothing_else() {
        let mut random = Random::new(3);
        for degree in 3..8 {
            let rows: Vec<_> = (0..3).map(|_| random.integers(3, 9)).collect();
            let text: String = rows
                .iter()
                .map(|l| "+1".to_owned() + &format!("*({}*x + {}*y + {}*z)", l[0], l[1], l[2]).repeat(degree))
                .collect();
            let scalars = |values: &[i32]| values.iter().map(|&x| field::rational(x.into())).collect::<Vec<_>>();
            let block = |l: &Vec<i32>| Block {
                modulus: scalars(&[0, 1]),
                rows: vec![scalars(l)],
                weights: vec![scalars(&[1])],
            };
            let blocks: Vec<_> = rows.iter().map(block).collect();
            let is_sum = |text: &str| is_sum(&text.parse::<Problem>().unwrap().system.forms[0], 0, &blocks, 0.0);
            assert_eq!(is_sum(&text), Some(true));
            for change in ["z^2", "x*y", "x*z/2"] {
                assert_eq!(is_sum(&format!("{text} + {change}*z^{}", degree - 2)), Some(false));
            }
        }
    }
}
