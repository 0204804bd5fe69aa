//! The expansion of short rational answers, in floats that hold integers exactly.
//!
//! Floats are used because every processor multiplies several at once. No value passes 2⁵³, so none is rounded.

use crate::field::{self, Scalar};
use crate::form::blocks::Block;
use crate::form::{Form, Terms};
use crate::work;

const EXACT_BITS: f64 = 52.0;

/// Independent sums in a dot product. Rows are padded with zeros to a multiple of this.
const LANES: usize = 8;

type Row = Vec<[f64; LANES]>;

fn small(value: &Scalar) -> Option<f64> {
    i64::try_from(field::constant(value))
        .ok()
        .filter(|x| x.unsigned_abs() < 1 << 53 && value.len() <= 1)
        .map(|x| x as f64)
}

fn row(values: impl Iterator<Item = Option<f64>>) -> Option<Row> {
    let values: Vec<f64> = values.collect::<Option<_>>()?;
    Some(values.chunks(LANES).map(|chunk| std::array::from_fn(|i| chunk.get(i).copied().unwrap_or(0.0))).collect())
}

fn times(a: &Row, b: &Row) -> Row {
    a.iter().zip(b).map(|(a, b)| std::array::from_fn(|i| a[i] * b[i])).collect()
}

fn dot(a: &Row, b: &Row) -> f64 {
    a.iter().zip(b).fold([0.0; LANES], |sums, (a, b)| std::array::from_fn(|i| sums[i] + a[i] * b[i])).iter().sum()
}

/// Whether the form with this index is the sum of the blocks, if their rows and weights are short integers.
pub fn is_sum(form: &Form, index: usize, blocks: &[Block], operations: f64) -> Option<bool> {
    let n = blocks.first().filter(|_| blocks.iter().all(|block| block.size() == 1))?.rows[0].len();
    let weights = blocks.iter().map(|block| block.weights[index].first().map_or(Some(0.0), small));
    let weights = row(weights)?;
    let columns =
        (0..n).map(|i| row(blocks.iter().map(|block| small(&block.rows[0][i])))).collect::<Option<Vec<_>>>()?;
    // A multinomial coefficient is at most d!, and at most nᵈ.
    let (d, largest) =
        (f64::from(form.degree), columns.iter().flatten().flatten().fold(1.0, |top, x| x.abs().max(top)));
    let ways = (1..=form.degree).map(|e| f64::from(e).log2()).sum::<f64>().min(d * (n as f64).log2());
    let total: f64 = weights.iter().flatten().map(|c| c.abs()).sum();
    if (total + d).log2() + d * largest.log2() + ways > EXACT_BITS {
        return None;
    }
    let powers = |column: &Row| {
        std::iter::successors(Some(column.clone()), |power| Some(times(power, column)))
            .take(form.degree as usize)
            .collect()
    };
    let powers: Vec<Vec<Row>> = columns.iter().map(powers).collect();
    let same = work::map(&form.terms.by_first_variable(n), operations, |(first, range)| {
        let mut walk = Walk { powers: &powers, terms: &form.terms, left: range.clone(), monomial: Vec::new() };
        walk.descend(&weights, 1.0, form.degree, *first..first + 1) && walk.left.is_empty()
    });
    Some(same.iter().all(|same| *same))
}

struct Walk<'a> {
    /// `powers[i][e − 1]` holds the e-th power of each linear form's coefficient of variable i.
    powers: &'a [Vec<Row>],
    terms: &'a Terms,
    /// The terms that are still to come.
    left: std::ops::Range<usize>,
    monomial: Vec<(u32, u32)>,
}

impl Walk<'_> {
    fn descend(&mut self, prefix: &Row, ways: f64, degree: u32, variables: std::ops::Range<usize>) -> bool {
        let n = self.powers.len();
        for variable in variables {
            let (powers, mut ways) = (&self.powers[variable], ways);
            let value = ways * dot(prefix, &powers[degree as usize - 1]);
            self.monomial.push((variable as u32, degree));
            let is_next = |term| {
                small(&self.terms.coefficients[term]) == Some(value) && *self.terms.monomial(term) == self.monomial
            };
            if value != 0.0 && !self.left.next().is_some_and(is_next) {
                return false;
            }
            self.monomial.pop();
            for exponent in (1..if variable + 1 < n { degree } else { 0 }).rev() {
                ways = ways * f64::from(exponent + 1) / f64::from(degree - exponent);
                let longer = times(prefix, &powers[exponent as usize - 1]);
                self.monomial.push((variable as u32, exponent));
                if longer.iter().flatten().any(|x| *x != 0.0)
                    && !self.descend(&longer, ways, degree - exponent, variable + 1..n)
                {
                    return false;
                }
                self.monomial.pop();
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::form::Problem;

    /// The reader's own expansion is the plain twin.
    #[test]
    fn it_accepts_the_sum_and_nothing_else() {
        let mut random = Random::new(3);
        for degree in 3..8 {
            let rows: Vec<_> = (0..3).map(|_| random.integers(3, 9)).collect();
            let text: String =
                rows.iter().map(|l| format!("+({}*x + {}*y + {}*z)^{degree}", l[0], l[1], l[2])).collect();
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
