//! A basis of short integer rows for a space of linear forms.

use malachite_base::num::arithmetic::traits::{DivExact, ExtendedGcd, Mod};
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use crate::algebra::lattice::Lattice;
use crate::field::{self, Field, Scalar, Scaled};

/// Past this estimate of the swaps in a reduction, short rows are not worth their time.
const MOST_SWAPS: f64 = 1e6;

/// For rows in reduced echelon form: over Q a reduced basis of the integer vectors in their span, else the rows
/// scaled to integers.
pub fn small_basis(field: &Field, rows: Vec<Scaled>) -> Vec<Vec<Scalar>> {
    let bits = field::bits(rows.iter().flat_map(|row| &row.entries));
    let whole = rows.iter().all(|row| row.denominator == 1u32);
    if field.degree() > 1
        || (whole && bits <= 3.0)
        || (rows.len() as f64).powi(2) * bits * (1.0 + bits / 64.0) > MOST_SWAPS
    {
        return rows.into_iter().map(|row| row.entries).collect();
    }
    let n = rows[0].entries.len();
    let scaled = Scaled::of(&Scaled::matrix(rows).concat());
    let integer = |x: &Scalar| Integer::try_from(field::constant(x)).unwrap_or(Integer::ZERO);
    let mut rows: Vec<Vec<_>> = scaled.entries.chunks(n).map(|row| row.iter().map(integer).collect()).collect();

    // An integer vector of the span is an integer combination of the rows, as they are unit vectors at the
    // pivots. Column by column, keep the combinations that the denominator divides.
    let denominator = Integer::from(scaled.denominator);
    for column in 0..n {
        let residue = |row: &[Integer]| (&row[column]).mod_op(&denominator);
        if rows.iter().all(|row| residue(row) == 0) {
            continue;
        }
        for i in 1..rows.len() {
            let (a, b) = (residue(&rows[0]), residue(&rows[i]));
            if b != 0 {
                let (common, s, t) = (&a).extended_gcd(&b);
                let (a, b) = (a.div_exact(Integer::from(&common)), b.div_exact(Integer::from(common)));
                (rows[0], rows[i]) =
                    rows[0].iter().zip(&rows[i]).map(|(x, y)| (&s * x + &t * y, &a * y - &b * x)).unzip();
            }
        }
        let factor = (&denominator).div_exact(Integer::from(residue(&rows[0]).extended_gcd(&denominator).0));
        rows[0].iter_mut().for_each(|x| *x *= &factor);
        rows = Lattice::reduce(rows).rows;
    }
    let row = |row: Vec<Integer>| {
        let negative = row.iter().find(|x| **x != 0).is_some_and(|x| *x < 0);
        let divisor = if negative { -&denominator } else { denominator.clone() };
        row.into_iter().map(|x| field::rational(x.div_exact(&divisor).into())).collect()
    };
    Lattice::reduce(rows).rows.into_iter().map(row).collect()
}
