//! Polynomials as differential operators: q∘h is h with the variables of q taken as partial derivatives.

use diag_format::Term;

use crate::internal::*;

/// The coefficients that are not 0.
pub type Polynomial<E> = BTreeMap<Vec<(u32, u32)>, <E as Engine>::Number>;

impl<E: Engine> Operators for E {}

pub trait Operators: Engine {
    fn term(&self, monomial: &Monomial) -> Polynomial<Self> {
        BTreeMap::from([(monomial.to_vec(), self.integer(1))])
    }

    fn read_polynomial(&self, degree: u32, given: &[Term], n: usize) -> Result<Polynomial<Self>> {
        Ok(self.read_terms(degree, given, n)?.into_iter().map(|(monomial, x)| (monomial.to_vec(), x)).collect())
    }

    /// It has the degree of its first term.
    fn read_operator(&self, given: &[Term], n: usize) -> Result<Polynomial<Self>> {
        self.read_polynomial(total_degree(&at(given, 0)?.1).try_into().unwrap_or(u32::MAX), given, n)
    }

    fn add_to(&self, sum: &mut Polynomial<Self>, other: &Polynomial<Self>) -> Result {
        for (monomial, x) in other {
            let total = self.add(x, &sum.remove(monomial).unwrap_or(self.integer(0)))?;
            sum.extend((!self.is_zero(&total)).then(|| (monomial.clone(), total)));
        }
        Ok(())
    }

    /// q∘f for each operator q, from the derivatives by their monomials.
    fn apply_by_monomials(&self, operators: &[Polynomial<Self>], f: &Self::Form<'_>) -> Result<Vec<Polynomial<Self>>> {
        let (coefficients, monomials) = self.side_by_side(operators, |x| Ok(x.clone()))?;
        let (derivatives, columns) = self.derivatives(f, monomials.into_iter().cloned())?;
        let mut images = vec![BTreeMap::new(); operators.len()];
        for (i, j, x) in self.entries(&self.product(&coefficients, &derivatives)?)? {
            at_mut(&mut images, i)?.insert(at(&columns, j)?.clone(), x);
        }
        Ok(images)
    }

    /// q∘h for each operator q.
    fn apply_to(&self, operators: &[Polynomial<Self>], h: &Polynomial<Self>) -> Result<Vec<Polynomial<Self>>> {
        let terms = h.iter().map(|(monomial, x)| (monomial.as_slice(), x.clone()));
        self.apply(operators, &self.form(0, terms.collect())?)
    }

    /// The matrix of the images of these rows' entries, with a column for each key that occurs, and the keys.
    fn side_by_side<'a, K: Ord>(
        &self,
        rows: &'a [BTreeMap<K, Self::Number>],
        image: impl Fn(&Self::Number) -> Result<Self::Number>,
    ) -> Result<(Self::Matrix, Vec<&'a K>)> {
        let keys = Vec::from_iter(BTreeSet::from_iter(rows.iter().flat_map(BTreeMap::keys)));
        let entry = |(key, x)| Ok((keys.partition_point(|it| *it < key), image(x)?));
        let rows = rows.iter().map(|row| Ok((row.iter().map(entry).collect::<Result<_>>()?, self.integer(1))));
        Ok((self.matrix(keys.len(), rows)?, keys))
    }
}
