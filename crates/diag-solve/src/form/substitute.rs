//! A linear change of variables, by Horner's rule along the sorted terms.

use std::collections::HashMap;

use malachite_base::num::arithmetic::traits::{Pow, Reciprocal};
use malachite_q::Rational;

use super::{Form, Monomial, System, Terms};
use crate::Error;
use crate::algebra::Ring;
use crate::field::{self, Scalar, Scaled};
use crate::modular::Context;
use crate::work::{self, product_cost};

const WHAT: &str = "changing variables";

/// The forms with variable i replaced by the linear form `images[i]` in `variables` new ones.
pub fn substitute(
    context: Context,
    system: &System,
    images: &[Vec<Scalar>],
    variables: usize,
) -> Result<System, Error> {
    // With the denominators cleared, the inner loop meets no greatest common divisor.
    let whole = Scaled::of(&images.concat());
    let nonzero = |row: &[Scalar]| (0..).zip(row.iter().cloned()).filter(|(_, x)| !x.is_empty()).collect();
    let images: Vec<Vec<_>> = whole.entries.chunks(variables.max(1)).map(nonzero).collect();
    let bits = field::bits(&whole.entries);
    let mut forms = Vec::new();
    for form in &system.forms {
        let coefficients = Scaled::of(&form.terms.coefficients);
        let size = field::bits(&coefficients.entries) + bits * f64::from(form.degree);
        let mut horner = Horner::new(context, &images, form.degree as usize, [size, bits]);
        for (coefficient, monomial) in coefficients.entries.into_iter().zip(form.terms.monomials()) {
            horner.add(coefficient, monomial)?;
        }
        let scale =
            Rational::from((&whole.denominator).pow(form.degree.into()) * coefficients.denominator).reciprocal();
        forms.push(Form { degree: form.degree, terms: horner.finish(&scale)? });
    }
    Ok(System { variables, forms })
}

/// The terms, spelled as words of variables, form a tree. Level j holds the image of what hangs below the
/// first j letters of the current word. Levels differ in degree, so one table of values serves them all.
struct Horner<'a> {
    context: Context<'a>,
    images: &'a [Vec<(u32, Scalar)>],
    /// The bits of a value and of an entry of the images.
    bits: [f64; 2],
    word: Vec<u32>,
    levels: Vec<Vec<usize>>,
    nodes: Vec<Node>,
    numbers: HashMap<Vec<(u32, u32)>, usize>,
}

/// A monomial in the new variables.
#[derive(Default)]
struct Node {
    monomial: Vec<(u32, u32)>,
    value: Scalar,
    listed: bool,
    /// The node of its product with each variable, or 0 where that is not looked up yet.
    times: Vec<u32>,
}

impl<'a> Horner<'a> {
    fn new(context: Context<'a>, images: &'a [Vec<(u32, Scalar)>], degree: usize, bits: [f64; 2]) -> Self {
        let (word, numbers) = Default::default();
        Self {
            context,
            images,
            bits,
            word,
            levels: vec![Vec::new(); degree + 1],
            nodes: vec![Node::default()],
            numbers,
        }
    }

    fn add(&mut self, coefficient: Scalar, monomial: &Monomial) -> Result<(), Error> {
        let letters =
            monomial.iter().flat_map(|&(variable, exponent)| std::iter::repeat_n(variable, exponent as usize));
        let shared = letters.clone().zip(&self.word).take_while(|(a, b)| a == *b).count();
        self.close(shared)?;
        self.word.extend(letters.skip(shared));
        self.nodes[0].value = coefficient;
        self.levels[self.word.len()].push(0);
        Ok(())
    }

    /// Multiplies each level past `length` by the image of its letter, and adds it to the level before.
    fn close(&mut self, length: usize) -> Result<(), Error> {
        let (field, work) = (self.context.field(), self.context.work());
        while self.word.len() > length {
            let level = std::mem::take(&mut self.levels[self.word.len()]);
            let image =
                self.word.pop().and_then(|letter| self.images.get(letter as usize)).map_or(&[][..], Vec::as_slice);
            let products = work::product([level.len(), image.len(), field.degree()]);
            work.charge(WHAT, products * product_cost(self.bits[0], self.bits[1]))?;
            work.hold(WHAT, self.nodes.len() as f64 * (300.0 + self.bits[0] / 8.0))?;
            for node in level {
                self.nodes[node].listed = false;
                let value = std::mem::take(&mut self.nodes[node].value);
                for (variable, entry) in image {
                    let number = self.times(node, *variable);
                    let target = &mut self.nodes[number];
                    field.add_mul(&mut target.value, &value, entry);
                    if !std::mem::replace(&mut target.listed, true) {
                        self.levels[self.word.len()].push(number);
                    }
                }
            }
        }
        Ok(())
    }

    fn times(&mut self, node: usize, variable: u32) -> usize {
        let index = variable as usize;
        if let Some(&known @ 1..) = self.nodes[node].times.get(index) {
            return known as usize;
        }
        let mut monomial = self.nodes[node].monomial.clone();
        match monomial.binary_search_by_key(&variable, |power| power.0) {
            Ok(place) => monomial[place].1 += 1,
            Err(place) => monomial.insert(place, (variable, 1)),
        }
        let number = *self.numbers.entry(monomial).or_insert_with_key(|monomial| {
            self.nodes.push(Node { monomial: monomial.clone(), ..Node::default() });
            self.nodes.len() - 1
        });
        let times = &mut self.nodes[node].times;
        times.resize(times.len().max(index + 1), 0);
        times[index] = number as u32;
        number
    }

    fn finish(mut self, scale: &Rational) -> Result<Terms, Error> {
        self.close(0)?;
        let (field, mut terms) = (self.context.field(), Terms::default());
        for node in self.levels[0].iter().map(|&number| &self.nodes[number]) {
            terms.push(field.times_base(&node.value, scale), node.monomial.iter().copied());
        }
        Ok(terms.tidy(field))
    }
}
