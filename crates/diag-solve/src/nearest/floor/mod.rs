//! Lower bounds on the distance. They are estimated from singular values first, and only the best are proved.

mod frame;
mod witness;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use diag_float::Number;
use diag_format::v2;

use self::frame::Frame;
use self::witness::{Sheet, significant};
use super::exact::Exact;
use super::exact::decimal::{DIGITS, Decimal};
use super::tensor::Tensor;
use super::tensor::koszul::Koszul;
use super::tensor::monomials::{Monomials, count};
use super::tensor::spectrum::{Spectrum, order_for};
use crate::Error;
use crate::algebra::Random;
use crate::work::Work;

/// The most rows of a block of a Koszul matrix.
const LARGEST_BLOCK: f64 = 300.0;

/// The flattenings that have been looked at. All distances are squared.
pub struct Floors<'a, T> {
    work: &'a Work,
    tensor: &'a Tensor<T>,
    /// By order, each with the sums of its squared singular values from each place on.
    catalecticants: BTreeMap<u32, (Rc<Spectrum<T>>, Vec<f64>)>,
    frame: Option<Frame<T>>,
}

/// Witnesses, each with its ρ and its squares.
#[derive(Default)]
pub struct Proofs(Vec<(v2::Flattening, usize, Vec<Vec<f64>>)>);

impl<'a, T: Number> Floors<'a, T> {
    pub fn new(work: &'a Work, tensor: &'a Tensor<T>) -> Self {
        Self { work, tensor, catalecticants: BTreeMap::new(), frame: None }
    }

    /// The best estimate for this many powers, and the order of its catalecticant if it has one.
    fn best(&self, powers: usize) -> (f64, Option<u32>) {
        let koszul = (self.frame.as_ref().map_or(0.0, |frame| frame.estimate(powers)), None);
        let others = self
            .catalecticants
            .iter()
            .map(|(order, (_, rests))| (rests.get(powers).copied().unwrap_or(0.0), Some(*order)));
        others.fold(koszul, |best, other| if other.0 >= best.0 { other } else { best })
    }

    pub fn estimate(&self, powers: usize) -> f64 {
        self.best(powers).0
    }

    /// Looks at the catalecticants that suit this many powers.
    pub fn unfold(&mut self, powers: usize) -> Result<(), Error> {
        let first = (self.tensor.coordinates.len() <= 2000).then_some(1);
        for order in first.into_iter().chain([order_for(self.tensor, powers)]) {
            if !self.catalecticants.contains_key(&order) {
                let spectrum = self.work.time("unfold", || self.tensor.spectrum(self.work, order))?;
                let values = spectrum.blocks.iter().flat_map(|block| significant(&block.svd.values));
                let mut rests = Vec::from_iter(values.map(|value| value * value));
                rests.sort_by(|a, b| b.total_cmp(a));
                (1..rests.len()).rev().for_each(|i| rests[i - 1] += rests[i]);
                self.catalecticants.insert(order, (spectrum, rests));
            }
        }
        Ok(())
    }

    /// Also looks at Koszul matrices, as long as they may improve the bound. With a goal, they must promise to pass it.
    pub fn improve(&mut self, powers: usize, goal: Option<f64>) -> Result<(), Error> {
        self.unfold(powers)?;
        let (work, tensor, known) = (self.work, self.tensor, self.estimate(powers));
        let (n, degree) = (tensor.variables, tensor.degree());
        let (side, reach) = (count(n, degree / 2), 2.0 * powers as f64);
        let applies = degree % 2 == 1 && n >= 3 && side <= LARGEST_BLOCK && (side..3.0 * side).contains(&reach);
        if !applies || goal.is_some_and(|goal| known > 1.5 * goal) || order_for(tensor, powers) < degree / 2 {
            return Ok(());
        }
        work.time("lower bound", || {
            let mut frame = self.frame.take().map_or_else(|| self.first_frame(powers, side), Ok)?;
            loop {
                let ((have, all), estimate) = (frame.progress(), frame.estimate(powers));
                let is_hopeless = 1.5 * estimate * all as f64 / have as f64 <= goal.unwrap_or(known);
                if have == all || is_hopeless || goal.is_some_and(|goal| estimate > 1.5 * goal) {
                    self.frame = Some(frame);
                    return Ok(());
                }
                frame.extend(work, tensor, if goal.is_some() { 2 } else { all })?;
            }
        })
    }

    /// A small form's bound depends much on the frame, so the best of several is taken.
    fn first_frame(&self, powers: usize, side: f64) -> Result<Frame<T>, Error> {
        let (work, tensor, mut random) = (self.work, self.tensor, Random::new(2));
        let koszul = Arc::new(Koszul::new(Arc::clone(&tensor.spectrum(work, 1)?.layout)));
        let tries = (4e4 / side.powi(3) / tensor.variables as f64).clamp(1.0, 16.0) as usize;
        let mut frame = || {
            let mut frame = Frame::new(work, Arc::clone(&koszul), tensor.variables, &mut random)?;
            frame.extend(work, tensor, if tries > 1 { usize::MAX } else { 1 }).map(|()| frame)
        };
        (1..tries).try_fold(frame()?, |best, _| {
            frame().map(|next| if next.estimate(powers) > best.estimate(powers) { next } else { best })
        })
    }

    /// The best witness for each of these numbers of powers, which ascend. `variables` has the certificate's number for each.
    pub fn prove(
        &self,
        exact: &Exact,
        counts: impl Iterator<Item = usize>,
        variables: &[usize],
    ) -> Result<Proofs, Error> {
        // The most powers that each is the best for.
        let wanted = counts.map(|powers| (self.best(powers), powers)).filter(|(best, _)| best.0 > 0.0);
        let wanted = BTreeMap::from_iter(wanted.map(|(best, powers)| (best.1, powers)));
        let (terms, mut proofs) = (&self.tensor.tree.monomials.list, Proofs::default());
        for (order, powers) in wanted {
            match (order, &self.frame) {
                (Some(order), _) => {
                    let spectrum = &self.catalecticants[&order].0;
                    proofs.push(
                        &spectrum.layout.operators,
                        Vec::new(),
                        vec![self.singulars(spectrum, exact, powers)?],
                        variables,
                    );
                }
                (None, Some(frame)) => {
                    let directions = (0..3 * frame.progress().0).map(|j| frame.directions.encode(j, |i| variables[i]));
                    proofs.push(
                        &frame.koszul.middle.operators,
                        directions.collect(),
                        frame.singulars(self.work, exact, terms, powers)?,
                        variables,
                    );
                }
                (None, None) => {}
            }
        }
        Ok(proofs)
    }

    /// The blocks share no row and no column, so their vectors and their images are orthogonal exactly.
    fn singulars(
        &self,
        spectrum: &Spectrum<T>,
        exact: &Exact,
        powers: usize,
    ) -> Result<Vec<(f64, v2::Singular)>, Error> {
        let (layout, terms, mut all) = (&spectrum.layout, &self.tensor.tree.monomials.list, Vec::new());
        let unit = exact.norm_of_entries();
        for block in &spectrum.blocks {
            let sheet = Sheet {
                cells: &block.cells,
                coordinates: &self.tensor.coordinates,
                svd: &block.svd,
                operators: block.operators.iter().map(|&i| (i, layout.operators.roots[i])).collect(),
                images: block.images.iter().map(|&i| layout.images.roots[i]).collect(),
                roundings: 8 * self.tensor.degree() as usize + 20,
                entries: &|| exact.entries(terms).into(),
                bits: exact.bits,
                unit,
            };
            all.extend(sheet.singulars(self.work, powers)?);
        }
        Ok(all)
    }
}

impl Proofs {
    fn push(
        &mut self,
        operators: &Monomials,
        directions: diag_format::Matrix,
        mut matrices: Vec<Vec<(f64, v2::Singular)>>,
        variables: &[usize],
    ) {
        matrices.iter_mut().for_each(|singulars| singulars.sort_by(|a, b| b.0.total_cmp(&a.0)));
        let (squares, matrices) = matrices.into_iter().map(|singulars| singulars.into_iter().unzip()).unzip();
        let renamed =
            |monomial: &[(u32, u32)]| monomial.iter().map(|&(i, e)| (variables[i as usize] as u32, e)).collect();
        let (monomials, rho) =
            (operators.list.iter().map(|it| renamed(it)).collect(), 1 + usize::from(!directions.is_empty()));
        self.0.push((v2::Flattening::new(operators.degree, monomials, directions, matrices), rho, squares));
    }

    /// The distance that they prove for this many powers.
    pub fn at_least(&self, powers: usize) -> Decimal {
        let floors = self.0.iter().map(|(_, rho, squares)| {
            squares.iter().flat_map(|squares| squares.iter().skip(powers.saturating_mul(*rho))).sum::<f64>()
                / *rho as f64
        });
        Decimal::below(floors.fold(0.0, f64::max).sqrt(), DIGITS)
    }

    pub fn into_flattenings(self) -> Vec<v2::Flattening> {
        self.0.into_iter().map(|proof| proof.0).collect()
    }
}
