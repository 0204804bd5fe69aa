//! A product V·coreᵖᵒʷᵉʳ·L of a certificate as a plain matrix.

use diag_format::{Certificate, Matrix, Product};

use super::{dense, malformed};
use crate::Error;
use crate::algebra::matrix;
use crate::diagonal::answer::encode;
use crate::field::{self, Scaled, Tower};
use crate::work::{self, Work, product_cost};

pub(super) fn multiply(
    work: &Work,
    certificate: &Certificate,
    p: &Matrix,
    p_inverse: &Matrix,
    product: &Product,
) -> Result<Matrix, Error> {
    let (tower, n, k) = (Tower::decode(&certificate.field)?, p.len(), product.core.len());
    let (field, first) = (&tower.field, product.first as usize);
    let dense = |vector, columns| dense(&tower, vector, columns);
    let run =
        p.get(first..first.saturating_add(k)).filter(|_| k > 0 && product.power as usize <= k).ok_or_else(malformed)?;
    let mut right = run.iter().map(|row| dense(row, 0..n)).collect::<Result<Vec<_>, _>>()?;
    let core = product.core.iter().map(|row| dense(row, 0..k)).collect::<Result<Vec<_>, _>>()?;
    let bits = field::bits(right.iter().flatten());
    work.charge(
        "multiplying out a matrix",
        (work::product([n, n, k]) + work::product([n, k, k, k])) * product_cost(bits, bits),
    )?;
    for _ in 0..product.power {
        right = matrix::mul(field, &core, &right);
    }
    let places = Vec::from_iter(0..n);
    let row =
        |row| Ok(encode::vector(&Scaled::of(&matrix::combine(field, &dense(row, first..first + k)?, &right)), &places));
    p_inverse.iter().map(row).collect()
}
