//! The algebraic numbers of an input, as elements of the certificate's ring.
//!
//! The ring grows by the roots that it lacks, so that `sqrt(2)*sqrt(3)` can be compared with `sqrt(6)`.

#![expect(clippy::arithmetic_side_effects, reason = "a field's degree is from 1 to 64")]

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use diag_check::internal::{Algebra, Engine, Field, Result, at, size};
use diag_format::Generator;
use diag_format::limits::FIELD_DEGREE;
use diag_syntax::canonical;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Fields;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::polynomial::Polynomial;

pub(super) struct Numbers<'a> {
    field: &'a Field<Ring>,
    generators: &'a [Generator],
    /// The certificate's ring, with what has been adjoined.
    ring: Rc<Ring>,
    /// The basis monomials that are products of positive roots.
    positive: Vec<Number>,
    /// i·√q for some rational q > 0, if the ring has one.
    imaginary: Option<Number>,
    /// Each root met, by its radicand's numerator and denominator and its index.
    roots: BTreeMap<(BigInt, BigInt, u32), Number>,
    /// The value of each `--let` of the current input.
    named: Vec<Number>,
    /// The generators that a `--let` has named.
    names: BTreeSet<usize>,
}

impl<'a> Numbers<'a> {
    pub(super) fn new(field: &'a Field<Ring>, generators: &'a [Generator]) -> Result<Self> {
        let monomial = |coordinate| field.ring.monomial(coordinate);
        let positive = field.radicals.iter().copied().map(monomial).collect::<Result<_>>()?;
        let imaginary = field.imaginary.map(monomial).transpose()?;
        let (roots, named, names) = Default::default();
        Ok(Self { field, generators, ring: Rc::new(field.ring.copy()), positive, imaginary, roots, named, names })
    }

    pub(super) fn ring(&self) -> &Rc<Ring> {
        &self.ring
    }

    pub(super) fn named(&self, index: usize) -> Result<&Number> {
        at(&self.named, index)
    }

    pub(super) fn forget_names(&mut self) {
        self.named.clear();
    }

    /// Takes a `--let` for the generator with its name, which must have the same polynomial up to a unit.
    pub(super) fn name(&mut self, name: &str, polynomial: &Polynomial) -> Result {
        let has_name =
            |g: &Generator| matches!(g, Generator::Named { name: own, .. } if canonical(own) == canonical(name));
        let Some(position) = self.generators.iter().position(has_name) else {
            return fail!(Wrong, "the certificate's field has no number named {name}");
        };
        let (ring, m) = (self.ring(), at(&self.field.polynomials, position)?);
        let k = m.len() - 1;
        let coefficient = |e: u32| if e == 0 { polynomial.coefficient(&[]) } else { polynomial.coefficient(&[(0, e)]) };
        let top = coefficient(u32::try_from(k).unwrap_or(u32::MAX));
        let mut is_same = size(polynomial.degree()) == k && ring.inverse(top)?.is_some();
        for (x, e) in m.iter().zip(0..) {
            is_same = is_same && ring.equal(&ring.mul(x, top)?, coefficient(e))?;
        }
        ensure!(is_same, "the certificate has another polynomial for {name}")?;
        let value = if k == 1 { ring.neg(at(m, 0)?)? } else { ring.monomial(self.degree_before(position))? };
        self.named.push(value);
        self.names.insert(position);
        Ok(())
    }

    /// The degree of the ring of the generators before this one.
    fn degree_before(&self, position: usize) -> usize {
        self.field.polynomials.iter().take(position).map(|m| m.len() - 1).product()
    }

    /// The positive root of a rational, or for a negative one and the index 2, i·√−radicand.
    pub(super) fn root(&mut self, radicand: &Number, index: u32) -> Result<Number> {
        let Some(numerator) = radicand.rational().filter(|_| !radicand.is_zero()) else { return Ok(ZERO) };
        let key = (numerator, radicand.denominator().clone(), index);
        if let Some(known) = self.roots.get(&key) {
            return Ok(known.clone());
        }
        let root = if key.0.is_negative() {
            let unit = self.imaginary.clone().map_or_else(|| self.adjoin(&Number::Small(-1), 2), Ok)?;
            self.imaginary = Some(unit.clone());
            let rest = self.quotient(radicand, &self.ring().pow(&unit, 2)?)?;
            let rest = self.positive_root(&rest, 2)?;
            self.ring().mul(&unit, &rest)?
        } else {
            self.positive_root(radicand, index)?
        };
        self.roots.insert(key, root.clone());
        Ok(root)
    }

    fn quotient(&self, a: &Number, b: &Number) -> Result<Number> {
        let Some(inverse) = self.ring().inverse(b)? else { return fail!(Wrong, "a root of the field has no inverse") };
        self.ring().mul(a, &inverse)
    }

    /// Finds the least power of the root that is a rational times a positive monomial, and adjoins the rest.
    fn positive_root(&mut self, radicand: &Number, index: u32) -> Result<Number> {
        for degree in (1..=index).take(FIELD_DEGREE).filter(|&degree| index.is_multiple_of(degree)) {
            let Some(power) = self.locate(radicand, index / degree)? else { continue };
            if degree == 1 {
                return Ok(power);
            }
            let (root, known) = (self.adjoin(&power, size(degree))?, self.positive.len());
            for i in 0..known * size(degree - 1) {
                self.positive.push(self.ring().mul(at(&self.positive, i)?, &root)?);
            }
            return Ok(root);
        }
        fail!(Limit, "the input's numbers generate a field above the limit of degree {FIELD_DEGREE}")
    }

    fn locate(&self, radicand: &Number, index: u32) -> Result<Option<Number>> {
        let ring = self.ring();
        for monomial in &self.positive {
            let power = ring.pow(monomial, index.into())?;
            if power.rational().is_some()
                && let Some(factor) = ring.rational_root(&self.quotient(radicand, &power)?, index)?
            {
                return ring.mul(&factor, monomial).map(Some);
            }
        }
        Ok(None)
    }

    /// Adjoins a root of θᵈᵉᵍʳᵉᵉ − power, and returns it.
    fn adjoin(&mut self, power: &Number, degree: usize) -> Result<Number> {
        let (ring, stride) = (self.ring(), self.ring().degree());
        ensure!(Limit: stride * degree <= FIELD_DEGREE, "the input's numbers generate a field above the limit of degree {FIELD_DEGREE}")?;
        let coefficients = [vec![ring.neg(power)?], vec![ZERO; degree - 1], vec![ONE]].concat();
        self.ring = Rc::new(ring.extend(&coefficients)?);
        self.ring().monomial(stride)
    }

    /// Each root is a rational times one basis monomial, so the monomials of their products are a basis of their field.
    pub(super) fn fields(&self) -> Result<Fields> {
        let (ring, coordinate) = (self.ring(), |x: &Number| x.numerators().len().saturating_sub(1));
        let roots = BTreeSet::from_iter(self.roots.values().map(coordinate));
        let (mut reached, mut open) = (BTreeSet::from([0]), vec![0]);
        while let Some(known) = open.pop() {
            for &root in &roots {
                let product = coordinate(&ring.mul(&ring.monomial(known)?, &ring.monomial(root)?)?);
                open.extend(reached.insert(product).then_some(product));
            }
        }
        let named = self.generators.iter().filter(|generator| matches!(generator, Generator::Named { .. })).count();
        let of_roots = self.degree_before(self.generators.len() - named);
        let inputs_have_all = self.names.len() == named && (0..of_roots).all(|i| reached.contains(&i));
        Ok(Fields { inputs_have_all, certificate_has_all: ring.degree() == self.field.ring.degree() })
    }
}
