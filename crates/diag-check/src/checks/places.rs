//! Places: maps from the base field to the integers modulo a prime. What is nonzero at all of them is nonzero in C.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², so a·b + c fits in 64 bits")]

use crate::internal::*;

pub struct PrimePlace<'a, E> {
    ring: &'a E,
    pub p: u32,
    /// The image of each basis monomial.
    basis: Vec<u64>,
}

impl<E: Engine> Field<E> {
    /// Checks that the lists are places, and that there is one for every choice of the roots outside the proved part.
    pub(super) fn places(&self, given: &diag_format::Places) -> Result<Vec<PrimePlace<'_, E>>> {
        let (p, images) = (given.prime, &given.images);
        ensure!(p >= 2 && (2..=p.isqrt()).all(|divisor| p % divisor != 0), "{p} is not prime")?;
        let needed: usize = self.polynomials.iter().skip(self.proved).map(|m| m.len() - 1).product();
        ensure!(images.len() == needed, "there are {} places, not {needed}", images.len())?;
        ensure!(BTreeSet::from_iter(images).len() == needed, "a place occurs twice")?;
        let proved_parts = BTreeSet::from_iter(images.iter().map(|images| images.get(..self.proved)));
        ensure!(proved_parts.len() == 1, "the places differ on the proved part of the field")?;
        each("place", images, |images| self.place(p, images))
    }

    /// Checks that the rows are independent at the places, and so over C.
    pub(super) fn independent_rows<K: Ord>(
        &self,
        places: &diag_format::Places,
        rows: &[BTreeMap<K, E::Number>],
    ) -> Result {
        all("place", within("`places`", self.places(places))?, |place| {
            let (residues, _) = self.ring.side_by_side(rows, |x| Ok(self.ring.integer(place.number(x)?.into())))?;
            let rank = self.ring.rank_mod(place.p, &[residues])?;
            ensure!(rank == rows.len(), "the {} rows are dependent: they have rank {rank}", rows.len())
        })
    }

    fn place(&self, p: u32, images: &[u32]) -> Result<PrimePlace<'_, E>> {
        ensure!(images.len() == self.polynomials.len(), "it does not have one image for each generator")?;
        let mut place = PrimePlace { ring: &self.ring, p, basis: vec![1] };
        for (i, (m, &image)) in self.polynomials.iter().zip(images).enumerate() {
            ensure!(image < p, "image {i} is not below the prime")?;
            let (m, image, p) = (place.polynomial(m)?, u64::from(image), u64::from(p));
            let horner = |(value, slope), x: &u64| ((value * image + x) % p, (slope * image + value) % p);
            let (value, slope) = m.iter().rev().fold((0, 0), horner);
            ensure!(value == 0 && slope != 0, "image {i} is no simple root of its polynomial")?;
            let powers = std::iter::successors(Some(1), |power| Some(power * image % p)).take(m.len() - 1);
            place.basis = powers.flat_map(|power| place.basis.iter().map(move |x| x * power % p)).collect();
        }
        Ok(place)
    }
}

impl<E: Engine> PrimePlace<'_, E> {
    pub fn number(&self, x: &E::Number) -> Result<u64> {
        self.basis.iter().enumerate().try_fold(0, |sum, (i, image)| {
            match self.ring.residue(&self.ring.coordinate(x, i)?, self.p)? {
                Some(residue) => Ok((sum + residue * image) % u64::from(self.p)),
                None => fail!(Wrong, "{} divides a denominator", self.p),
            }
        })
    }

    fn polynomial(&self, m: &[E::Number]) -> Result<Vec<u64>> {
        m.iter().map(|x| self.number(x)).collect()
    }

    pub fn matrix(&self, a: &E::Matrix) -> Result<E::Matrix> {
        self.ring.map(a, |x| Ok(self.ring.integer(self.number(x)?.into())))
    }

    pub fn rank(&self, a: &E::Matrix) -> Result<usize> {
        self.ring.rank_mod(self.p, &[self.matrix(a)?])
    }

    /// Berlekamp's test. Let Q be the matrix of x ↦ xᵖ modulo m. It is invertible if and only if m is squarefree, and
    /// then the kernel of Q − I has one dimension for each factor.
    pub fn is_irreducible(&self, m: &[E::Number]) -> Result<bool> {
        let (ring, k, m) = (self.ring, m.len() - 1, self.polynomial(m)?);
        let frobenius = ring.power_mod(self.p, &[0, 1], self.p.into(), &m)?;
        let row = |row: Vec<u64>| (row.iter().map(|&x| ring.integer(x.into())).enumerate().collect(), ring.integer(1));
        let q = ring.matrix(k, (0..).take(k).map(|j| ring.power_mod(self.p, &frobenius, j, &m).map(row)))?;
        Ok(self.rank(&q)? == k && self.rank(&ring.minus(q, ring.units(k, 0..k)?)?)? == k - 1)
    }

    /// Whether m is a product of linear factors: whether it divides (θᵖ − θ)ᵏ for a k above its degree.
    pub fn splits(&self, m: &[E::Number]) -> Result<bool> {
        let (m, p) = (self.polynomial(m)?, u64::from(self.p));
        let power = |base: &[u64], exponent| self.ring.power_mod(self.p, base, exponent, &m);
        let difference = power(&[0, 1], p)?.into_iter().zip(power(&[0, 1], 1)?).map(|(a, b)| (a + p - b) % p);
        Ok(power(&Vec::from_iter(difference), m.len().try_into().unwrap_or(u64::MAX))?.iter().all(|&x| x == 0))
    }
}
