//! The check `field`, which also builds the ring.

#![expect(clippy::arithmetic_side_effects, reason = "a field's degree is from 1 to 64")]

use diag_format as format;
use diag_format::limits::FIELD_DEGREE;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arithmetic::extension::extend;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::residue::Modulus;
use crate::checks::places;
use crate::error::{Result, Within, size};

/// One step of the tower of rings.
pub(crate) struct Generator {
    pub(crate) polynomial: Modulus,
    /// The coordinate of the generator: the product of the degrees before it.
    pub(crate) stride: usize,
    /// For a root, its radicand and index.
    pub(crate) root: Option<(BigInt, u32)>,
    pub(crate) name: Option<String>,
}

impl Generator {
    /// Its exponent in the basis monomial with this coordinate.
    pub(crate) fn exponent(&self, coordinate: usize) -> usize {
        coordinate / self.stride % self.polynomial.degree()
    }
}

/// The base field, or a ring that maps onto it.
pub(crate) struct Field {
    pub(crate) ring: Ring,
    pub(crate) generators: Vec<Generator>,
    /// How many generators are proved to generate a field.
    pub(crate) proved: usize,
}

impl Field {
    /// Whether the basis monomial with this coordinate holds the root of a negative radicand.
    pub(crate) fn is_imaginary(&self, coordinate: usize) -> bool {
        let is_negative = |generator: &&Generator| generator.root.as_ref().is_some_and(|(q, _)| q.is_negative());
        self.generators.iter().find(is_negative).is_some_and(|generator| generator.exponent(coordinate) == 1)
    }

    pub(crate) fn has_named(&self) -> bool {
        self.generators.last().is_some_and(|generator| generator.name.is_some())
    }

    /// The degree of the part that the roots generate.
    pub(crate) fn radical_degree(&self) -> usize {
        self.generators
            .iter()
            .find(|generator| generator.name.is_some())
            .map_or(self.ring.degree(), |first| first.stride)
    }

    /// The basis monomials in the positive roots, from 1 on.
    pub(crate) fn real_coordinates(&self) -> impl Iterator<Item = usize> {
        (0..self.radical_degree()).filter(|&coordinate| !self.is_imaginary(coordinate))
    }

    /// For a basis monomial in the roots, a power of it that is an integer, and the exponent.
    pub(crate) fn rational_power(&self, coordinate: usize) -> Result<(Number, u32)> {
        let roots = self.generators.iter().filter(|generator| generator.exponent(coordinate) > 0);
        let order = roots.filter_map(|generator| generator.root.as_ref()).fold(1, |order, (_, k)| order.lcm(k));
        Ok((self.ring.pow(&self.ring.monomial(coordinate)?, order.into())?, order))
    }
}

/// Check `field`: the roots are independent, and each `irreducible_at` proves what it says.
///
/// Coq: `field_sound`.
pub(crate) fn field(ring: Ring, generators: &[format::Generator]) -> Result<Field> {
    let mut field = Field { ring, generators: Vec::new(), proved: 0 };
    for (i, generator) in generators.iter().enumerate() {
        adjoin(&mut field, generator).within_item("generator", i)?;
    }
    for coordinate in field.real_coordinates().skip(1) {
        // The monomial is positive. So it is rational if and only if a power of it is that power of a rational.
        let (power, order) = field.rational_power(coordinate)?;
        let is_rational = field.ring.rational_root(&power, order)?.is_some();
        ensure!(!is_rational, "the roots are dependent: basis monomial {coordinate} is rational");
    }
    Ok(field)
}

fn adjoin(field: &mut Field, generator: &format::Generator) -> Result {
    let (ring, stride) = (&field.ring, field.ring.degree());
    let fits = |degree: usize| {
        ensure!(Limit: degree <= FIELD_DEGREE / stride, "the field's degree is above the limit of {FIELD_DEGREE}");
        Ok(())
    };
    let generator = match generator {
        format::Generator::Root { radicand, index } => {
            let radicand = ring.read_integer(radicand)?;
            ensure!(!field.has_named(), "a root follows a named generator");
            ensure!(*index >= 2 && !radicand.is_zero(), "a root needs an index of at least 2 and a nonzero radicand");
            ensure!(radicand.is_positive() || *index == 2, "a negative radicand needs the index 2");
            ensure!(radicand.is_positive() || !field.is_imaginary(stride - 1), "a second radicand is negative");
            fits(size(*index))?;
            let mut coefficients = vec![ring.integer(-&radicand)?];
            coefficients.resize(size(*index), ZERO);
            coefficients.push(ONE);
            field.proved += 1;
            Generator {
                polynomial: Modulus::new(ring, coefficients)?,
                stride,
                root: Some((radicand, *index)),
                name: None,
            }
        }
        format::Generator::Named { name, polynomial, irreducible_at } => {
            fits(polynomial.len().saturating_sub(1))?;
            let polynomial = ring.read_modulus(polynomial)?;
            if let Some(given) = irreducible_at {
                ensure!(field.proved == field.generators.len(), "`irreducible_at` follows a generator without one");
                for place in places::read(field, given).within("`irreducible_at`")? {
                    ensure!(place.is_irreducible(&polynomial)?, "the polynomial is reducible at `irreducible_at`");
                }
                field.proved += 1;
            }
            Generator { polynomial, stride, root: None, name: Some(name.clone()) }
        }
    };
    field.ring = extend(&field.ring, &generator.polynomial)?;
    field.generators.push(generator);
    Ok(())
}
