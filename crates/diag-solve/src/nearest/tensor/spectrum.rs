//! Singular value decompositions of catalecticants. Both the starts of a fit and the lower bounds come from them.

use std::sync::Arc;

use diag_float::{Matrix, Number, Svd};

use super::layout::{Cell, Layout, unfold};
use super::monomials::count;
use super::{Tensor, decomposition_cost};
use crate::Error;
use crate::algebra::groups::Groups;
use crate::work::{self, Work};

const WHAT: &str = "unfolding the tensor";

/// A catalecticant, as dense blocks that share no row and no column. Of a large sparse one, light columns may be left out.
pub struct Spectrum<T> {
    pub layout: Arc<Layout>,
    pub blocks: Vec<Block<T>>,
}

pub struct Block<T> {
    /// The layout's numbers for its columns and its rows, ascending.
    pub operators: Vec<usize>,
    pub images: Vec<usize>,
    /// In its own numbering.
    pub cells: Vec<Cell>,
    pub svd: Svd<T>,
}

/// The order of the catalecticant for this many powers: the middle one if that is cheap, else one with room to spare.
pub fn order_for<T: Number>(tensor: &Tensor<T>, powers: usize) -> u32 {
    let (n, d, terms) = (tensor.variables, tensor.degree(), tensor.term_count() as f64);
    let width = tensor.tree.monomials.list.iter().map(|monomial| monomial.len()).max().unwrap_or(1);
    let pays = |order: u32| {
        let divisors = count(width, order).min(count((d - order) as usize + 1, order));
        let cells = (terms * divisors).min(count(n, order) * count(n, d - order));
        // The verifier's numbers grow with the degree.
        let check = cells * count(n, order).min(cells).min(1000.0) * (1.0 + f64::from(d) / 8.0).powi(2);
        let is_needed = count(n, order - 1) < 8.0 * powers as f64;
        cells <= 4e6_f64.max(8.0 * terms) && check <= if is_needed { 2e10 } else { 2e7 }
    };
    (2..=d / 2).take_while(|&order| pays(order)).last().unwrap_or(1)
}

impl<T: Number> Spectrum<T> {
    pub fn new(work: &Work, tensor: &Tensor<T>, order: u32) -> Result<Self, Error> {
        let layout = Arc::new(tensor.layout(work, order)?);
        let groups = groups(&layout, &tensor.coordinates);
        let mut owners = vec![None; layout.operators.len()];
        for (block, group) in groups.iter().enumerate() {
            group.iter().zip(0..).for_each(|(&operator, local)| owners[operator] = Some((block, local)));
        }
        let mut cells = vec![Vec::new(); groups.len()];
        for cell in &layout.cells {
            owners[cell.operator as usize].inspect(|&(block, operator)| cells[block].push(Cell { operator, ..*cell }));
        }
        let block = |(operators, mut cells): (Vec<usize>, Vec<Cell>)| {
            let mut images = Vec::from_iter(cells.iter().map(|cell| cell.image as usize));
            images.sort_unstable();
            images.dedup();
            cells.iter_mut().for_each(|cell| cell.image = images.partition_point(|&i| i < cell.image as usize) as u32);
            work.hold(WHAT, work::product([3, size_of::<T>(), images.len(), operators.len()]))?;
            work.charge(WHAT, decomposition_cost::<T>(images.len(), operators.len()))?;
            let svd = unfold(&cells, &tensor.coordinates, images.len(), operators.len()).svd(true, true);
            Ok(Block { svd: svd.ok_or(Error::GaveUp(WHAT))?, operators, images, cells })
        };
        Ok(Self { blocks: groups.into_iter().zip(cells).map(block).collect::<Result<_, Error>>()?, layout })
    }

    /// Each singular value with its block and its place there, in descending order.
    pub fn values(&self) -> Vec<(f64, usize, usize)> {
        let of_block =
            |(b, block): (usize, &Block<T>)| Vec::from_iter(block.svd.values.iter().zip(0..).map(|(&x, i)| (x, b, i)));
        let mut values = Vec::from_iter(self.blocks.iter().enumerate().flat_map(of_block));
        values.sort_by(|a, b| b.0.total_cmp(&a.0));
        values
    }

    /// The leading left singular vectors, but none at rounding level. For a sum of this many powers they span the
    /// powers of the same linear forms, in the degree of the images.
    pub fn leading(&self, most: usize) -> Matrix<T> {
        let mut values = self.values();
        values.truncate(values.iter().take(most).take_while(|value| value.0 > 3e-15).count());
        let mut basis = Matrix::zeros(self.layout.images.len(), values.len());
        for (j, &(_, block, i)) in values.iter().enumerate() {
            let Block { images, svd, .. } = &self.blocks[block];
            images.iter().zip(svd.left.column(i)).for_each(|(&image, &x)| basis[(image, j)] = x);
        }
        basis
    }
}

/// Groups of operators that share no image. From the heaviest down, one is left out if its group would grow too large.
fn groups<T: Number>(layout: &Layout, coordinates: &[T]) -> Vec<Vec<usize>> {
    let count = layout.operators.len();
    let largest = (2 * layout.cells.len()).max(400_000) / count;
    let (mut weights, mut images) = (vec![0.0; count], vec![Vec::new(); count]);
    for cell in &layout.cells {
        weights[cell.operator as usize] += coordinates[cell.term as usize].times(cell.factor).squared();
        images[cell.operator as usize].push(cell.image as usize);
    }
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    let (mut groups, mut owners) = (Groups::new(count), vec![None; layout.images.len()]);
    order.retain(|&operator| {
        let neighbours = images[operator].iter().filter_map(|&image| owners[image]);
        let is_kept = groups.join(neighbours.chain([operator]), largest.max(1));
        images[operator].iter().filter(|_| is_kept).for_each(|&image| owners[image] = Some(operator));
        is_kept
    });
    order.sort_unstable();
    groups.lists(order)
}
