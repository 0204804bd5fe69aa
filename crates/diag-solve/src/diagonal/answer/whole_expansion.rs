//! The expansion of answers whose rows and weights are integers, without primes.

use std::ops::ControlFlow;

use malachite_nz::integer::Integer;

use super::expansion::WHAT;
use crate::Error;
use crate::algebra::words::{Doubles, Exact, Integers, Singles};
use crate::field::{self, Scalar};
use crate::form::blocks::Block;
use crate::form::multinomial::{self, Walk};
use crate::form::{Form, Monomial};
use crate::work::{self, Work, product_cost};

/// With more powers than this for each word of a coefficient, primes are quicker than long integers.
const POWERS_PER_WORD: f64 = 0.5;

fn double(value: &Scalar) -> Option<f64> {
    field::word(value).filter(|x| x.unsigned_abs() < 1 << 53).map(|x| x as f64)
}

fn single(value: &Scalar) -> Option<f32> {
    field::word(value).filter(|x| x.unsigned_abs() < 1 << 24).map(|x| x as f32)
}

fn integer(value: &Scalar) -> Option<Integer> {
    Integer::try_from(field::constant(value)).ok().filter(|_| value.len() <= 1)
}

/// Whether the form with this index is the sum of the blocks. `None` if that is better left to primes.
pub fn is_sum(work: &Work, form: &Form, index: usize, blocks: &[Block]) -> Result<Option<bool>, Error> {
    let (zero, n, r) = (Scalar::new(), blocks.first().map_or(0, |block| block.rows[0].len()), blocks.len());
    let weights = Vec::from_iter(blocks.iter().map(|block| block.weights[index].first().unwrap_or(&zero)));
    let entries = || blocks.iter().flat_map(|block| &block.rows[0]);
    let is_integer = |x: &Scalar| x.len() <= 1 && *field::constant(x).denominator_ref() == 1u32;
    if blocks.iter().any(|block| block.size() > 1) || !entries().chain(weights.iter().copied()).all(is_integer) {
        return Ok(None);
    }
    let size = |x: &Scalar| double(x).map_or_else(|| field::log2_norm([x]).exp2(), f64::abs);
    let largest = Some(entries().map(size).fold(1.0, f64::max).log2()).filter(|bits| bits.is_finite());
    let largest = largest.unwrap_or_else(|| field::bits(entries()));
    let bits = multinomial::bits(field::log2_norm(weights.iter().copied()), largest, form.degree, n);
    let products = work::product([form.terms.len(), r + 1]);
    if bits <= Singles::EXACT_BITS {
        return Ok(compare(&Singles, single, form, (&weights, blocks), products));
    } else if bits <= Doubles::EXACT_BITS {
        return Ok(compare(&Doubles, double, form, (&weights, blocks), products));
    } else if r as f64 > POWERS_PER_WORD * bits / 64.0 {
        return Ok(None);
    }
    let cost = products * product_cost(bits / 2.0, bits / 2.0);
    work.charge(WHAT, cost)?;
    work.hold(WHAT, work::product([r, n, form.degree as usize]) * (32.0 + f64::from(form.degree) * largest / 16.0))?;
    Ok(compare(&Integers, integer, form, (&weights, blocks), cost))
}

fn compare<R: Exact>(
    ring: &R,
    convert: impl Fn(&Scalar) -> Option<R::Elem> + Sync + Copy,
    Form { degree, terms }: &Form,
    (weights, blocks): (&[&Scalar], &[Block]),
    cost: f64,
) -> Option<bool> {
    let column = |i: usize| blocks.iter().map(|block| convert(&block.rows[0][i])).collect();
    let columns: Vec<Vec<_>> = (0..blocks.first()?.rows[0].len()).map(column).collect::<Option<_>>()?;
    let walk = Walk::new(ring, weights.iter().copied().map(convert).collect::<Option<_>>()?, &columns, *degree);
    let same = work::map(&terms.by_first_variable(columns.len()), cost, |(first, range)| {
        let mut left = range.clone();
        let walked = walk.from(*first, &mut |value, monomial: &Monomial| match left.next() {
            Some(term) if terms.monomial(term) == monomial && convert(&terms.coefficients[term]) == Some(value) => {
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
        // Singles, doubles, and then long integers.
        for (degree, size) in [(3, 9), (4, 9), (5, 9), (6, 9), (7, 9), (16, i32::MAX)] {
            let rows: Vec<_> = (0..3).map(|_| random.integers(3, size)).collect();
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
            let is_sum = |text: &str| {
                is_sum(&Work::new(u64::MAX), &text.parse::<Problem>().unwrap().system.forms[0], 0, &blocks).unwrap()
            };
            assert_eq!(is_sum(&text), Some(true));
            for change in ["z^2", "x*y", "x*z/2"] {
                assert_eq!(is_sum(&format!("{text} + {change}*z^{}", degree - 2)), Some(false));
            }
        }
    }
}
