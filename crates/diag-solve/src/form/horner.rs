//! Substituting linear forms into sorted terms by Horner's rule, in any ring.

use rustc_hash::FxHashMap;

use super::monomials::{self, Owned};
use super::{Terms, terms};
use crate::Error;
use crate::algebra::Ring;
use crate::field::Scalar;
use crate::work::{self, Work};

const WHAT: &str = "changing variables";

/// What a monomial takes without its value and its products.
const NODE_BYTES: f64 = 130.0;

/// For each old variable, the new ones that it holds, with their coefficients.
pub struct Images<T>(Vec<Vec<(u32, T)>>);

impl<T> Images<T> {
    /// From rows of this length laid end to end, both over the base field and in the ring.
    pub fn new(exact: &[Scalar], values: Vec<T>, length: usize) -> Self {
        let mut values = values.into_iter();
        let row = |row: &[Scalar]| {
            let entries = (0..).zip(row).zip(values.by_ref()).filter(|((_, x), _)| !x.is_empty());
            entries.map(|((variable, _), value)| (variable, value)).collect()
        };
        Self(exact.chunks(length.max(1)).map(row).collect())
    }
}

/// The terms, spelled as words of variables, form a tree. Level j holds the image of what hangs below the
/// first j letters of the current word. Levels differ in degree, so one table of values serves them all.
pub struct Horner<'a, R: Ring> {
    ring: &'a R,
    work: &'a Work,
    /// The work of a product, and the bytes of a value.
    costs: [f64; 2],
    word: Vec<u32>,
    levels: Vec<Vec<u32>>,
    nodes: Nodes,
    /// For each node, its value and whether its level lists it.
    values: Vec<(R::Elem, bool)>,
}

/// The monomials in the new variables that were met, by number. The first is 1.
#[derive(Default)]
struct Nodes {
    monomials: Vec<Owned>,
    numbers: FxHashMap<Owned, u32>,
    /// For each, the node of its product with each variable, or 0 where that is not looked up yet.
    products: Vec<Vec<u32>>,
    looked_up: usize,
}

impl Nodes {
    #[cold]
    fn look_up(&mut self, node: usize, variable: u32) -> u32 {
        let product = monomials::times(&self.monomials[node], &[(variable, 1)]);
        let number = *self.numbers.entry(product).or_insert_with_key(|monomial| {
            self.monomials.push(monomial.clone());
            self.monomials.len() as u32 - 1
        });
        self.products.resize_with(self.products.len().max(node + 1), Vec::new);
        let (products, index) = (&mut self.products[node], variable as usize);
        self.looked_up += (index + 1).saturating_sub(products.len());
        products.resize(products.len().max(index + 1), 0);
        products[index] = number;
        number
    }
}

impl<'a, R: Ring> Horner<'a, R> {
    pub fn new(ring: &'a R, work: &'a Work, degree: u32, costs: [f64; 2]) -> Self {
        let (nodes, levels) = (Nodes { monomials: vec![Owned::new()], ..Nodes::default() }, degree as usize + 1);
        let values = vec![(ring.zero(), false)];
        Self { ring, work, costs, word: Vec::new(), levels: vec![Vec::new(); levels], nodes, values }
    }

    /// Adds the image of the form with the monomials of these terms, and these coefficients.
    pub fn add(&mut self, terms: &Terms, coefficients: Vec<R::Elem>, images: &Images<R::Elem>) -> Result<(), Error> {
        let mut unbooked = 0;
        for (coefficient, monomial) in coefficients.into_iter().zip(terms.monomials()) {
            let letters =
                monomial.iter().flat_map(|&(variable, exponent)| std::iter::repeat_n(variable, exponent as usize));
            let shared = letters.clone().zip(&self.word).take_while(|(a, b)| a == *b).count();
            self.close(shared, images, &mut unbooked)?;
            self.word.extend(letters.skip(shared));
            self.values[0].0 = coefficient;
            self.levels[self.word.len()].push(0);
        }
        self.close(0, images, &mut unbooked)?;
        self.book(unbooked)?;
        let monomials = &self.nodes.monomials;
        self.levels[0].sort_by(|&a, &b| terms::order(&monomials[a as usize], &monomials[b as usize]));
        Ok(())
    }

    /// The sum so far, in order. A value can be 0.
    pub fn terms(&self) -> impl Iterator<Item = (&R::Elem, &Owned)> {
        self.levels[0].iter().map(|&node| (&self.values[node as usize].0, &self.nodes.monomials[node as usize]))
    }

    fn book(&self, products: usize) -> Result<(), Error> {
        self.work.charge(WHAT, products as f64 * self.costs[0])?;
        self.work.hold(
            WHAT,
            self.values.len() as f64 * (NODE_BYTES + self.costs[1]) + work::product([4, self.nodes.looked_up]),
        )
    }

    /// Multiplies each level past `length` by the image of its letter, and adds it to the level before.
    fn close(&mut self, length: usize, images: &Images<R::Elem>, unbooked: &mut usize) -> Result<(), Error> {
        while self.word.len() > length {
            let mut level = std::mem::take(&mut self.levels[self.word.len()]);
            let image = self.word.pop().and_then(|letter| images.0.get(letter as usize)).map_or(&[][..], Vec::as_slice);
            *unbooked = unbooked.saturating_add(level.len().saturating_mul(image.len()));
            if *unbooked as f64 * self.costs[0] > 1e5 {
                self.book(std::mem::take(unbooked))?;
            }
            let before = &mut self.levels[self.word.len()];
            for node in level.drain(..).map(|node| node as usize) {
                let (value, _) = std::mem::replace(&mut self.values[node], (self.ring.zero(), false));
                for (variable, entry) in image {
                    let number = match self.nodes.products.get(node).and_then(|known| known.get(*variable as usize)) {
                        Some(&known @ 1..) => known,
                        _ => {
                            let number = self.nodes.look_up(node, *variable);
                            self.values.resize(self.nodes.monomials.len(), (self.ring.zero(), false));
                            number
                        }
                    };
                    let (sum, is_listed) = &mut self.values[number as usize];
                    self.ring.add_mul(sum, &value, entry);
                    if !std::mem::replace(is_listed, true) {
                        before.push(number);
                    }
                }
            }
            self.levels[self.word.len() + 1] = level;
        }
        Ok(())
    }
}
