//! A fast path for the check `center`, where P is short and P⁻¹ is long.
//!
//! A gradient G times P⁻¹·Z·P is Y·Z·P for Y = G·P⁻¹, and Y often has short integer entries. They are guessed modulo a
//! prime, and used only once Y·P = G has been checked exactly.

use diag_check::internal::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::arithmetic::integer::words;
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::number::{Number, Ring};

/// The largest prime below 2⁵⁵, so that a residue is one limb.
const PRIME: i128 = (1 << 55) - 55;

/// With shorter denominators, one product with P⁻¹ costs less than three short ones.
const FEWEST_WORDS: usize = 4;

/// Each row times P⁻¹, if all guesses are right.
pub(super) fn rebase(ring: &Ring, rows: &[Vector], p: &Matrix, p_inverse: &Matrix) -> Result<Option<Vec<Vector>>> {
    if ring.degree() > 1 || p_inverse.rows.iter().all(|row| words(&row.denominator) < FEWEST_WORDS) {
        return Ok(None);
    }
    let (prime, mut reduced) = (BigInt::from(PRIME), Vec::new());
    for row in &p_inverse.rows {
        let scale = ring.meter.divide(&row.denominator, &prime)?.1.modinv(&prime).unwrap_or_default();
        let residue = |x: &Number| -> Result<Number> {
            let product = ring.meter.multiply(&x.rational().unwrap_or_default(), &scale)?;
            Ok(Number::Small(product.mod_floor(&prime).to_i128().unwrap_or(0)))
        };
        reduced.push(row.numerators.iter().map(|(j, x)| Ok((*j, residue(x)?))).collect::<Result<_>>()?);
    }
    let (reduced, mut rebased) = (Matrix::from_entries(ring, p.width, reduced)?, Vec::new());
    for row in rows {
        let balanced = |(j, x): &(usize, Number)| match x {
            Number::Small(x) => {
                Some((*j, Number::Small(x.checked_add(PRIME / 2)?.rem_euclid(PRIME).checked_sub(PRIME / 2)?)))
            }
            Number::Large(_) => None,
        };
        let guess = Vector::new(ring, reduced.after(ring, row)?.numerators.iter().filter_map(balanced).collect())?;
        if p.after(ring, &guess)?.difference(ring, row)?.is_some() {
            return Ok(None);
        }
        rebased.push(guess);
    }
    Ok(Some(rebased))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::meter::Meter;

    /// The rows (−5, 0)·P and (7, 0)·P times P⁻¹, for P = [[1, 1], [0, 2^bits]].
    fn rebased(bits: u32) -> Option<Vec<String>> {
        let ring = Ring::rationals(Meter::unlimited());
        let row = |texts: [&str; 2]| texts.iter().map(|x| ring.parse(x).unwrap()).enumerate().collect();
        let matrix = |rows: [[&str; 2]; 2]| Matrix::from_entries(&ring, 2, rows.map(row)).unwrap();
        let power = BigInt::from(2).pow(bits);
        let p = matrix([["1", "1"], ["0", &power.to_string()]]);
        let p_inverse = matrix([["1", &format!("-1/{power}")], ["0", &format!("1/{power}")]]);
        let rows =
            [[-5, 0], [7, 0]].map(|y| Vector::new(&ring, y.map(Number::Small).into_iter().enumerate().collect()));
        let rows = rows.map(|y| p.after(&ring, &y.unwrap()).unwrap());
        let text = |y: &Vector| y.numerators.iter().map(|(j, x)| format!("{j}:{}", x.rational().unwrap())).collect();
        rebase(&ring, &rows, &p, &p_inverse).unwrap().map(|rows| rows.iter().map(text).collect())
    }

    #[test]
    fn short_rows_are_found_where_the_inverse_is_long() {
        assert_eq!(rebased(300).unwrap(), ["0:-5", "0:7"]);
        assert_eq!(rebased(200).unwrap(), ["0:-5", "0:7"]);
        assert_eq!(rebased(100), None);
    }
}
