//! The plain engine: each operation by its definition, on num-rational. It is slow, and has no limits.

#![expect(clippy::arithmetic_side_effects, reason = "exact numbers, and indices into lists that are in memory")]

mod modular;
mod number;
mod sparse;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::internal::*;
pub use number::Plain;
use {number::*, sparse::*};

pub struct Form {
    degree: u32,
    terms: Sparse,
}

impl Engine for Plain {
    type Number = Number;
    type Matrix = Matrix;
    type Form<'a> = Form;

    fn degree(&self) -> usize {
        self.adjoined.as_deref().map_or(1, |(below, m)| below.degree() * (m.len() - 1))
    }

    fn extend(&self, m: &[Number]) -> Result<Self> {
        // The root of a linear polynomial is in the ring already.
        Ok(if m.len() == 2 {
            self.clone()
        } else {
            Self { adjoined: Some(std::rc::Rc::new((self.clone(), m.to_vec()))) }
        })
    }

    fn number(&self, text: &str) -> Result<Number> {
        let coordinates: Result<Vec<BigRational>, _> = text.split(' ').map(str::parse).collect();
        coordinates.map(number).map_err(|error| fault(Kind::Shape, format_args!("{error}")))
    }

    fn integer(&self, value: i128) -> Number {
        whole(value)
    }

    fn coordinate(&self, x: &Number, i: usize) -> Result<Number> {
        Ok(number([coordinate(x, i)]))
    }

    fn is_zero(&self, x: &Number) -> bool {
        x.is_empty()
    }

    fn add(&self, a: &Number, b: &Number) -> Result<Number> {
        Ok(plus(a, b))
    }

    fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        Ok(self.times(a, b))
    }

    fn mul_modulo(&self, a: &[Number], b: &[Number], m: &[Number]) -> Result<Vec<Number>> {
        Ok(self.times_modulo(a, b, m))
    }

    fn sign(&self, x: &Number) -> Ordering {
        coordinate(x, 0).cmp(&BigRational::zero())
    }

    fn is_power(&self, x: &Number, k: u32) -> Result<bool> {
        let (x, is_power) = (coordinate(x, 0), |n: &BigInt| n.abs().nth_root(k).pow(k) == n.abs());
        Ok((k % 2 == 1 || !x.is_negative()) && is_power(x.numer()) && is_power(x.denom()))
    }

    fn scaled_root(&self, x: &Number, k: u32, bits: usize) -> Result<Number> {
        Ok(whole((coordinate(x, 0).to_integer() << bits.saturating_mul(size(k))).nth_root(k)))
    }

    fn residue(&self, x: &Number, p: u32) -> Result<Option<u64>> {
        Ok(modular::residue(x, p))
    }

    fn matrix(&self, width: usize, rows: impl Iterator<Item = Result<Row<Number>>>) -> Result<Matrix> {
        let rows = rows.collect::<Result<Vec<_>>>()?;
        let entries = rows.iter().enumerate().flat_map(|(i, (row, denominator))| {
            row.iter().map(move |(j, x)| ((i, *j), scale(x, &coordinate(denominator, 0).recip())))
        });
        Ok(Matrix { shape: (rows.len(), width), entries: gather(entries) })
    }

    fn shape(&self, a: &Matrix) -> (usize, usize) {
        a.shape
    }

    fn entries(&self, a: &Matrix) -> Result<Vec<(usize, usize, Number)>> {
        Ok(a.entries.iter().map(|(&(i, j), x)| (i, j, x.clone())).collect())
    }

    fn rows(&self, a: &Matrix, rows: &Range<usize>) -> Result<Matrix> {
        self.product(&self.units(a.shape.0, rows.clone())?, a)
    }

    fn transpose(&self, a: &Matrix) -> Result<Matrix> {
        let entries = a.entries.iter().map(|(&(i, j), x)| ((j, i), x.clone())).collect();
        Ok(Matrix { shape: (a.shape.1, a.shape.0), entries })
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        let terms = a.entries.iter().flat_map(|(&(i, l), x)| b.row(l).map(move |(j, y)| ((i, j), self.times(x, y))));
        Ok(Matrix { shape: (a.shape.0, b.shape.1), entries: gather(terms) })
    }

    fn trace(&self, a: &Matrix, b: &Matrix) -> Result<Number> {
        self.sum(a.entries.iter().filter_map(|(&(i, j), x)| Some(self.mul(x, b.entries.get(&(j, i))?))))
    }

    fn difference(&self, a: &Matrix, b: &Matrix) -> Result<Option<(usize, usize)>> {
        Ok(differences(&a.entries, &b.entries).min().copied())
    }

    fn conjugate(&self, a: &Matrix) -> Result<Matrix> {
        self.map(a, |x| self.conj(x))
    }

    fn undominated(&self, claim: &Dominance<Self>) -> Result<Option<usize>> {
        claim.first_failure(self)
    }

    fn rank_mod(&self, p: u32, stack: &[Matrix]) -> Result<usize> {
        Ok(modular::rank(stack.iter().flat_map(|a| modular::dense(a, p)), p.into()))
    }

    fn power_mod(&self, p: u32, base: &[u64], exponent: u64, m: &[u64]) -> Result<Vec<u64>> {
        let lift = |a: &[u64]| Vec::from_iter(a.iter().map(|&x| whole(x)));
        let reduce = |a: Vec<Number>| Vec::from_iter(a.iter().map(|x| modular::residue(x, p).unwrap_or(0)));
        let times = |a: &[u64], b: &[u64]| reduce(self.times_modulo(&lift(a), &lift(b), &lift(m)));
        let factor = |bit: u32| if exponent >> bit & 1 == 1 { base } else { &[1] };
        Ok((0..=exponent.max(1).ilog2()).rev().fold(vec![1], |power, bit| times(&times(&power, &power), factor(bit))))
    }

    fn center_is_at_most(&self, p: u32, k: usize, slices: &[Matrix], dimension: usize) -> Result<bool> {
        let equations = slices.iter().flat_map(|a| modular::center_equations(&modular::dense(a, p), p.into()));
        Ok(modular::rank(equations, p.into()) + dimension >= k.saturating_mul(k))
    }

    fn form(&self, degree: u32, terms: Terms<Number>) -> Result<Form> {
        Ok(Form { degree, terms: terms.into_iter().map(|(powers, x)| (powers.iter().copied().collect(), x)).collect() })
    }

    fn values(&self, f: &Form, points: &Matrix) -> Result<Vec<Number>> {
        let value = |row| {
            let factor = |x, (&i, &e): (&u32, &u32)| {
                self.mul(&x, &self.power(points.entries.get(&(row, size(i))).unwrap_or(&whole(0)), e)?)
            };
            self.sum(f.terms.iter().map(|(monomial, x)| monomial.iter().try_fold(x.clone(), factor)))
        };
        (0..points.shape.0).map(value).collect()
    }

    fn derivatives(&self, f: &Form, by: impl Iterator<Item = Vec<(u32, u32)>>) -> Result<Coefficients<Matrix>> {
        let by_variable = |f: Sparse, variable| {
            let terms = f.iter().flat_map(|(monomial, x)| self.partials(monomial, x));
            gather(terms.filter(|(i, ..)| *i == variable).map(|(_, monomial, x)| (monomial, x)))
        };
        let variables = |monomial: Vec<(u32, u32)>| monomial.into_iter().flat_map(|(i, e)| vec![i; size(e)]);
        let rows = Vec::from_iter(by.map(|monomial| variables(monomial).fold(f.terms.clone(), by_variable)));
        let columns = Vec::from_iter(BTreeSet::from_iter(rows.iter().flat_map(|row| row.keys().cloned())));
        let entry = |(monomial, x): (&Exponents, &Number)| (columns.partition_point(|it| it < monomial), x.clone());
        let matrix =
            self.matrix(columns.len(), rows.iter().map(|row| Ok((row.iter().map(entry).collect(), whole(1)))))?;
        Ok((matrix, columns.into_iter().map(Vec::from_iter).collect()))
    }

    fn hessians(&self, n: usize, points: &[(&Form, &Point)]) -> Result<Matrix> {
        let terms = points.iter().flat_map(|(f, point)| self.hessian(&f.terms).map(move |term| (term, point)));
        let values = terms.map(|((i, j, monomial, x), point)| {
            let value = |variable| BigInt::from(point.iter().find(|(i, _)| *i == variable).map_or(0, |(_, x)| *x));
            let power: BigInt = monomial.into_iter().map(|(variable, e)| value(variable).pow(e)).product();
            ((size(i), size(j)), scale(&x, &power.into()))
        });
        Ok(Matrix { shape: (n, n), entries: gather(values) })
    }

    fn asymmetry(&self, forms: &[Form], x: &Matrix) -> Result<Asymmetry> {
        Ok(forms.iter().enumerate().find_map(|(form, f)| {
            // The coefficient of each monomial in each entry of H·X.
            let h_x = gather(self.hessian(&f.terms).flat_map(|(i, l, monomial, h)| {
                x.row(size(l)).map(move |(j, x)| ((i, variable(j), monomial.clone()), self.times(&h, x)))
            }));
            let ((i, j, monomial), _) = h_x.iter().find(|((i, j, m), c)| h_x.get(&(*j, *i, m.clone())) != Some(c))?;
            Some((form, (*i.min(j), *i.max(j)), Vec::from_iter(with_factors(monomial.clone(), [(*i, 1), (*j, 1)]))))
        }))
    }

    fn compare_powers(&self, f: &Form, j: usize, blocks: &[Block<Self>], p: &Matrix) -> Result<Difference> {
        let mut terms = Vec::new();
        for Block { rows, polynomial: m, weights } in blocks {
            // c(θ)·l(θ)ᵈ, over the ring with θ adjoined.
            let times_theta = |a, x: &Number| self.join(&[vec![Number::new(); a], vec![x.clone()]].concat());
            let l = gather(rows.clone().enumerate().flat_map(|(a, i)| p.linear_form(i, |x| times_theta(a, x))));
            let power = self.extend(m)?.times_polynomial(constant(self.join(at(weights, j)?)), &l, f.degree);
            // Its sum over the roots has Σ θᵃ in place of each θᵃ.
            let sums = self.power_sums(m)?;
            for (monomial, x) in power {
                terms.push((monomial, self.sum(self.split(&x).iter().zip(&sums).map(|(a, b)| self.mul(a, b)))?));
            }
        }
        Ok(first_difference(&f.terms, &gather(terms)))
    }

    fn compare_pieces(&self, f: &Form, pieces: &[(&Form, Matrix)]) -> Result<Difference> {
        let terms = pieces.iter().flat_map(|(g, l)| {
            let times = |a, (&i, &e): (&u32, &u32)| self.times_polynomial(a, &l.linear_form(size(i), Number::clone), e);
            g.terms.iter().flat_map(move |(monomial, x)| monomial.iter().fold(constant(x.clone()), times))
        });
        Ok(first_difference(&f.terms, &gather(terms)))
    }
}
