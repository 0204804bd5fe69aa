//! Sparse vectors and matrices.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::{Rc, Weak};

use diag_check::internal::{Result, at, at_mut};
use num_bigint::BigInt;
use num_traits::One;

use crate::arithmetic::number::{Number, Ring, ZERO};
use crate::arithmetic::planes::Planes;
use crate::meter::Lease;

/// Pairs of an index and a value, by increasing index.
pub(crate) type Entries = Vec<(usize, Number)>;

/// The bytes of one entry, for leases.
pub(crate) const ENTRY_BYTES: usize = size_of::<(usize, Number)>();

/// A product of two numbers costs at least the product of their weights.
fn weight(x: &Number) -> usize {
    (x.bits() / 64 + 1).min(100)
}

/// A sparse vector over one denominator, so that a dot product adds no fractions.
pub(crate) struct Vector {
    /// None is 0, and none has a denominator.
    pub(crate) numerators: Entries,
    pub(crate) denominator: BigInt,
    planes: Option<Box<Planes>>,
    /// The sum of [`weight`] over the numerators.
    weight: usize,
    _memory: Lease,
}

impl Vector {
    pub(crate) fn new(ring: &Ring, entries: Entries) -> Result<Self> {
        Self::over(ring, entries, &BigInt::ONE)
    }

    /// The entries, each divided by a positive integer.
    pub(crate) fn over(ring: &Ring, mut numerators: Entries, divisor: &BigInt) -> Result<Self> {
        ring.meter.charge([20, numerators.len() + 5])?;
        numerators.retain(|(_, x)| !x.is_zero());
        numerators.shrink_to_fit();
        let denominator = ring.meter.multiply(&ring.clear(&mut numerators, false)?, divisor)?;
        let _memory = ring
            .meter
            .lease([ENTRY_BYTES, numerators.capacity() + 4 + crate::arithmetic::integer::words(&denominator) / 6])?;
        let weight = numerators.iter().map(|(_, x)| weight(x)).fold(0, usize::saturating_add);
        Ok(Self { planes: Planes::new(ring, &numerators)?.map(Box::new), numerators, denominator, weight, _memory })
    }

    pub(crate) fn indices(&self) -> impl Iterator<Item = usize> {
        self.numerators.iter().map(|(index, _)| *index)
    }

    /// The numerators whose index is in a range.
    pub(crate) fn part(&self, range: &Range<usize>) -> &[(usize, Number)] {
        let position = |bound| self.numerators.partition_point(|(index, _)| *index < bound);
        self.numerators.get(position(range.start)..position(range.end)).unwrap_or_default()
    }

    /// The nonzero entries.
    pub(crate) fn entries(&self, ring: &Ring) -> Result<Entries> {
        self.numerators.iter().map(|(i, x)| Ok((*i, ring.over(x, &self.denominator)?))).collect()
    }

    pub(crate) fn get(&self, ring: &Ring, index: usize) -> Result<Number> {
        self.numerator(index).map_or(Ok(ZERO), |x| ring.over(x, &self.denominator))
    }

    pub(crate) fn numerator(&self, index: usize) -> Option<&Number> {
        let position = self.numerators.binary_search_by_key(&index, |(index, _)| *index).ok()?;
        self.numerators.get(position).map(|(_, x)| x)
    }

    pub(crate) fn dot(&self, ring: &Ring, other: &Self) -> Result<Number> {
        self.divided(ring, other, self.numerator_dot(ring, other, 0)?)
    }

    /// The dot product, from that of the numerators.
    fn divided(&self, ring: &Ring, other: &Self, sum: Number) -> Result<Number> {
        if sum.is_zero() || (self.denominator.is_one() && other.denominator.is_one()) {
            return Ok(sum);
        }
        ring.over(&sum, &ring.meter.multiply(&self.denominator, &other.denominator)?)
    }

    /// The dot product of the numerators, with an offset added to the other's indices.
    fn numerator_dot(&self, ring: &Ring, other: &Self, offset: usize) -> Result<Number> {
        match (&self.planes, &other.planes) {
            (Some(a), Some(b)) if let Some(sum) = a.dot(ring, b.moved(offset))? => Ok(sum),
            _ => self.plain_dot(ring, other, offset),
        }
    }

    /// The same for each of several others.
    pub(crate) fn numerator_dots<'a>(
        &self,
        ring: &Ring,
        others: impl Iterator<Item = (&'a Self, usize)> + Clone,
    ) -> Result<Vec<Number>> {
        let planes = others.clone().map(|(other, offset)| other.planes.as_ref().map(|it| it.moved(offset)));
        let mut made = self.planes.as_ref().map_or(Ok(Vec::new()), |own| own.dots(ring, planes))?.into_iter();
        let mut sums = Vec::with_capacity(others.size_hint().0);
        for (other, offset) in others {
            sums.push(made.next().flatten().map_or_else(|| self.numerator_dot(ring, other, offset), Ok)?);
        }
        Ok(sums)
    }

    /// One such product, entry by entry.
    fn plain_dot(&self, ring: &Ring, other: &Self, offset: usize) -> Result<Number> {
        let is_shorter = self.numerators.len() <= other.numerators.len();
        let (short, long) = if is_shorter { (self, other) } else { (other, self) };
        let mut sum = ZERO;
        ring.meter.charge([10, short.numerators.len() + 1])?;
        for (index, a) in &short.numerators {
            let index = if is_shorter { index.checked_sub(offset) } else { Some(index + offset) };
            if let Some(b) = index.and_then(|index| long.numerator(index)) {
                ring.add_mul(&mut sum, a, b)?;
            }
        }
        Ok(sum)
    }

    /// The first index at which two vectors differ.
    pub(crate) fn difference(&self, ring: &Ring, other: &Self) -> Result<Option<usize>> {
        let is_same = |pair: (&(usize, Number), &(usize, Number))| matches!(pair, ((i, Number::Small(a)), (j, Number::Small(b))) if (i, a) == (j, b));
        let is_alike = self.denominator == other.denominator && self.numerators.len() == other.numerators.len();
        if is_alike && self.numerators.iter().zip(&other.numerators).all(is_same) {
            return Ok(None);
        }
        for index in ring.union([self, other].map(Self::indices), usize::MAX)? {
            if !ring.equal(&self.get(ring, index)?, &other.get(ring, index)?)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}

impl Ring {
    /// The indices in any of the lists, increasing. There can be no more than `most`.
    pub(crate) fn union(
        &self,
        lists: impl IntoIterator<Item: Iterator<Item = usize>>,
        most: usize,
    ) -> Result<Vec<usize>> {
        let (mut marks, mut union) = (self.marks.take(), Vec::new());
        for list in lists {
            self.meter.charge([2, list.size_hint().0 + 5])?;
            for index in list {
                if index >= marks.len() {
                    marks.resize(index + 1, false);
                }
                if !std::mem::replace(at_mut(&mut marks, index)?, true) {
                    union.push(index);
                }
            }
            if union.len() == most {
                break;
            }
        }
        for &index in &union {
            *at_mut(&mut marks, index)? = false;
        }
        self.marks.set(marks);
        union.sort_unstable();
        Ok(union)
    }
}

/// The denominator of all the vectors that are not 0, if they have the same.
fn shared_denominator<'a>(vectors: impl IntoIterator<Item = &'a Vector>) -> Option<&'a BigInt> {
    let mut denominators = vectors.into_iter().filter(|it| !it.numerators.is_empty()).map(|it| &it.denominator);
    denominators.next().filter(|&first| denominators.all(|other| other == first))
}

/// A matrix as its rows. Its transpose is computed when first needed.
pub(crate) struct Matrix {
    pub(crate) rows: Vec<Rc<Vector>>,
    pub(crate) width: usize,
    transpose: OnceCell<Box<Matrix>>,
    /// Set once a product with it has come out as I.
    inverse: OnceCell<Weak<Matrix>>,
}

impl Matrix {
    pub(crate) fn new(width: usize, rows: impl IntoIterator<Item = Result<Vector>>) -> Result<Self> {
        let rows = rows.into_iter().map(|row| row.map(Rc::new)).collect::<Result<_>>()?;
        Ok(Self::of_rows(width, rows))
    }

    fn of_rows(width: usize, rows: Vec<Rc<Vector>>) -> Self {
        Self { rows, width, transpose: OnceCell::new(), inverse: OnceCell::new() }
    }

    /// The rows of matrices of one width.
    pub(crate) fn stacked<'a>(parts: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let width = parts.clone().next().map_or(0, |part| part.width);
        Self::of_rows(width, parts.flat_map(|part| part.rows.iter().cloned()).collect())
    }

    pub(crate) fn from_entries(ring: &Ring, width: usize, rows: impl IntoIterator<Item = Entries>) -> Result<Self> {
        Self::new(width, rows.into_iter().map(|row| Vector::new(ring, row)))
    }

    /// The nonzero entries, row by row. There must be room to sort them into another matrix.
    pub(crate) fn entries(&self, ring: &Ring) -> Result<Vec<(usize, usize, Number)>> {
        let count = self.rows.iter().map(|row| row.numerators.len()).sum();
        ring.meter.charge([50, count + self.rows.len()])?;
        ring.meter.has_room([4, ENTRY_BYTES, count])?;
        let mut entries = Vec::with_capacity(count);
        for (i, row) in self.rows.iter().enumerate() {
            for (j, x) in &row.numerators {
                entries.push((i, *j, ring.over(x, &row.denominator)?));
            }
        }
        Ok(entries)
    }

    /// A run of the rows.
    pub(crate) fn run(&self, ring: &Ring, rows: &Range<usize>) -> Result<Self> {
        ring.meter.charge([5, rows.len()])?;
        let rows = rows.clone().map(|i| at(&self.rows, i).cloned()).collect::<Result<_>>()?;
        Ok(Self::of_rows(self.width, rows))
    }

    /// The transpose as a matrix of its own. It keeps these rows, whose denominators are shorter than recomputed ones.
    pub(crate) fn transposed(&self, ring: &Ring) -> Result<Self> {
        let transpose = OnceCell::from(Box::new(self.run(ring, &(0..self.rows.len()))?));
        Ok(Self { transpose, ..self.transpose(ring)?.run(ring, &(0..self.width))? })
    }

    pub(crate) fn transpose(&self, ring: &Ring) -> Result<&Self> {
        if let Some(transpose) = self.transpose.get() {
            return Ok(transpose);
        }
        let _memory = ring.meter.lease([2, ENTRY_BYTES, self.rows.iter().map(|row| row.numerators.len()).sum()])?;
        let (mut columns, common) = (vec![Vec::new(); self.width], self.short_common_denominator(ring)?);
        for (i, row) in self.rows.iter().enumerate().filter(|(_, row)| !row.numerators.is_empty()) {
            let factor =
                common.as_ref().map(|it| ring.whole(ring.meter.divide(it, &row.denominator)?.0)).transpose()?;
            for (j, x) in &row.numerators {
                let x = factor.as_ref().map_or_else(|| ring.over(x, &row.denominator), |it| ring.mul(x, it))?;
                at_mut(&mut columns, *j)?.push((i, x));
            }
        }
        let common = common.unwrap_or(BigInt::ONE);
        let columns = columns.into_iter().map(|column| Vector::over(ring, column, &common));
        let transpose = Self::new(self.rows.len(), columns)?;
        Ok(self.transpose.get_or_init(|| Box::new(transpose)))
    }

    /// A multiple of the denominators of all rows that are not 0, if one is hardly longer than the longest of them.
    fn short_common_denominator(&self, ring: &Ring) -> Result<Option<BigInt>> {
        let (mut common, mut longest) = (BigInt::ONE, 0);
        for row in self.rows.iter().filter(|row| !row.numerators.is_empty()) {
            if row.denominator != common {
                common = ring.meter.multiply(&common, &ring.meter.cofactors(&common, &row.denominator)?.0)?;
            }
            longest = longest.max(row.denominator.bits());
            if common.bits() > longest + longest / 8 + 16 {
                return Ok(None);
            }
        }
        Ok(Some(common))
    }

    /// The columns in which vector·self can be nonzero.
    pub(crate) fn reach(&self, ring: &Ring, vector: &Vector) -> Result<Vec<usize>> {
        ring.union(vector.indices().filter_map(|i| self.rows.get(i)).map(|row| row.indices()), self.width)
    }

    /// vector·self.
    pub(crate) fn after(&self, ring: &Ring, vector: &Vector) -> Result<Vector> {
        let columns = &self.transpose(ring)?.rows;
        let reached = self
            .reach(ring, vector)?
            .into_iter()
            .map(|j| Ok((j, at(columns, j)?.as_ref())))
            .collect::<Result<Vec<_>>>()?;
        // With one denominator, no entry has to be a fraction.
        let shared = shared_denominator(reached.iter().map(|(_, column)| *column));
        let sums = vector.numerator_dots(ring, reached.iter().map(|(_, column)| (*column, 0)))?;
        let mut entries = Vec::with_capacity(reached.len());
        for ((j, column), sum) in reached.iter().zip(sums) {
            entries.push((*j, if shared.is_some() { sum } else { vector.divided(ring, column, sum)? }));
        }
        Vector::over(ring, entries, &shared.map_or(Ok(BigInt::ONE), |it| ring.meter.multiply(it, &vector.denominator))?)
    }

    /// The sum of multiples of a few rows. Unlike [`Self::after`], it does not put all the others over one denominator.
    pub(crate) fn combination(&self, ring: &Ring, factors: &[(usize, Number)]) -> Result<Vector> {
        let scaled = |(i, x): &(usize, Number)| Ok((*i, ring.over(x, &at(&self.rows, *i)?.denominator)?));
        let (factors, mut sums) =
            (Vector::new(ring, factors.iter().map(scaled).collect::<Result<_>>()?)?, BTreeMap::new());
        for (i, factor) in &factors.numerators {
            for (j, x) in &at(&self.rows, *i)?.numerators {
                ring.add_mul(sums.entry(*j).or_insert(ZERO), factor, x)?;
            }
        }
        Vector::over(ring, Vec::from_iter(sums), &factors.denominator)
    }

    /// self·vector.
    pub(crate) fn apply(&self, ring: &Ring, vector: &Vector) -> Result<Vector> {
        let entry = |(i, row): (usize, &Rc<Vector>)| Ok((i, row.dot(ring, vector)?));
        Vector::new(ring, self.rows.iter().enumerate().map(entry).collect::<Result<_>>()?)
    }

    pub(crate) fn mul(&self, ring: &Ring, other: &Self) -> Result<Self> {
        let cost = |(l, x): &(usize, Number)| other.rows.get(*l).map_or(0, |row| row.weight.saturating_mul(weight(x)));
        ring.meter.foresee([self
            .rows
            .iter()
            .flat_map(|row| &row.numerators)
            .map(cost)
            .fold(0, usize::saturating_add)])?;
        Self::new(other.width, self.rows.iter().map(|row| other.after(ring, row)))
    }

    /// The product. If it shows that `other` is the inverse, that is remembered.
    pub(crate) fn mul_noting_inverse(&self, ring: &Ring, other: &Rc<Self>) -> Result<Self> {
        let (product, n) = (self.mul(ring, other)?, self.rows.len());
        let is_unit = |(i, row): (usize, &Rc<Vector>)| match row.numerators.as_slice() {
            [(j, x)] => *j == i && x.denominator().is_one() && x.rational().is_some_and(|x| x == row.denominator),
            _ => false,
        };
        if [self.width, other.rows.len(), other.width] == [n; 3] && product.rows.iter().enumerate().all(is_unit) {
            self.inverse.get_or_init(|| Rc::downgrade(other));
        }
        Ok(product)
    }

    pub(crate) fn known_inverse(&self) -> Option<Rc<Self>> {
        self.inverse.get()?.upgrade()
    }

    /// The first row and column at which two matrices differ.
    pub(crate) fn difference(&self, ring: &Ring, other: &Self) -> Result<Option<(usize, usize)>> {
        ensure!(Shape: self.rows.len() == other.rows.len(), "two matrices differ in size")?;
        for (i, (a, b)) in self.rows.iter().zip(&other.rows).enumerate() {
            if let Some(j) = a.difference(ring, b)? {
                return Ok(Some((i, j)));
            }
        }
        Ok(None)
    }
}
