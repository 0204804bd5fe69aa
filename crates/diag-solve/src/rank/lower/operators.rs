//! Which operators to try for the bound by kernels.

use super::kernel::lists;
use crate::algebra::{Ring, matrix, poly};
use crate::field::Scalar;
use crate::field::places::PrimePlace;
use crate::form::{Form, System, Terms, substitute};
use crate::modular::factor;
use crate::rank::pieces::Piece;
use crate::rank::{Target, upper};

/// Up to this many variables, every set of them is tried, and each sum and difference of two.
const FEW_VARIABLES: usize = 5;
/// The verifier applies each operator to each derivative.
const MOST_OPERATORS: usize = 400;

/// Differential operators of one degree.
#[derive(Clone)]
pub struct Operators {
    pub order: u32,
    pub list: Vec<Terms>,
}

impl Operators {
    fn linear(list: impl IntoIterator<Item = Terms>) -> Self {
        Self { order: 1, list: list.into_iter().collect() }
    }

    /// Those of all pieces, in the variables of the whole. For linear ones the pieces' bounds add up.
    pub fn of_pieces<'a>(
        whole: Target,
        pieces: impl Iterator<Item = (&'a Piece, &'a Option<Self>)> + Clone,
    ) -> Option<Self> {
        let (field, order) = (&whole.tower.field, pieces.clone().filter_map(|it| Some(it.1.as_ref()?.order)).min()?);
        let mut list = Vec::new();
        for (piece, own) in
            pieces.filter_map(|(piece, own)| Some((piece, own.as_ref().filter(|it| it.order == order)?)))
        {
            let images = Vec::from_iter(piece.columns.iter().map(|column| {
                let (indices, values): (Vec<_>, _) = column.iter().cloned().unzip();
                matrix::spread(field, values, &indices, whole.n())
            }));
            let forms = own.list.iter().map(|terms| Form { degree: order, terms: terms.clone() }).collect();
            let system = System { variables: images.len(), forms };
            list.extend(
                substitute(whole.context(), &system, &images, whole.n()).ok()?.forms.into_iter().map(|it| it.terms),
            );
            (list.len() <= MOST_OPERATORS).then_some(())?;
        }
        Some(Self { order, list })
    }
}

/// Goes through the candidates until one reaches `enough`, or the work is spent.
pub fn best(target: Target, place: &PrimePlace, first: Option<Operators>, enough: usize) -> Option<(usize, Operators)> {
    let mut best = None;
    let mut try_out = |operators| {
        let bound = lists(target, place, &operators)?.bound;
        if best.as_ref().is_none_or(|(known, _)| bound > *known) {
            best = Some((bound, operators));
        }
        (bound < enough).then_some(bound)
    };
    if first.is_none_or(|first| try_out(first).is_some()) {
        search(target, &mut try_out);
    }
    best
}

fn search(target: Target, try_out: &mut dyn FnMut(Operators) -> Option<usize>) -> Option<()> {
    let (field, n) = (&target.tower.field, Some(target.n()).filter(|&n| n <= MOST_OPERATORS)?);
    let mut candidates = upper::roots_of_least_apolar_forms(target).unwrap_or_default();
    if let Some(operators) = (n == 2).then(|| repeated_factor(target)).flatten() {
        try_out(operators)?;
    }
    let units = matrix::identity(field, n);
    candidates.retain(|row| !units.contains(row));
    let mut singles = Vec::new();
    for row in candidates.iter().chain(&units) {
        singles.push((try_out(Operators::linear([Terms::linear(row)]))?, Terms::linear(row)));
    }
    let variables = |is_in: &dyn Fn(usize) -> bool| {
        Operators::linear((0..n).filter(|&i| is_in(i)).map(|i| Terms::linear(&units[i])))
    };
    try_out(variables(&|_| true))?;
    if n <= FEW_VARIABLES {
        for set in (1..(1u32 << n) - 1).filter(|set| set.count_ones() > 1) {
            try_out(variables(&|i| set >> i & 1 == 1))?;
        }
        for (i, j, sign) in (0..n).flat_map(|j| (0..j).flat_map(move |i| [(i, j, 1), (i, j, -1)])) {
            let row = matrix::spread(field, vec![field.one(), field.int(sign)], &[i, j], n);
            try_out(Operators::linear([Terms::linear(&row)]))?;
        }
    } else {
        (0..n).try_for_each(|left_out| try_out(variables(&|i| i != left_out)).map(drop))?;
    }
    // From the best single ones down, each joins if that gains.
    singles.sort_by_key(|(bound, _)| std::cmp::Reverse(*bound));
    let (mut bound, mut chosen) = (0, Vec::new());
    for (_, single) in singles {
        let larger = try_out(Operators::linear(chosen.iter().chain([&single]).cloned()))?;
        chosen.extend((larger > bound).then_some(single));
        bound = bound.max(larger);
    }
    Some(())
}

/// For a binary form: the product of the repeated factors of its least apolar form, but for one that is a variable.
fn repeated_factor(target: Target) -> Option<Operators> {
    let (context, field) = (target.context(), &target.tower.field);
    let apolar: Vec<Scalar> = poly::monic(field, &poly::trimmed(field, upper::least_apolar_form(target)?))?;
    let repeated = poly::div_rem(field, &apolar, &factor::radical(context, &apolar).ok()?).0;
    let factors = factor::radical(context, Some(&repeated).filter(|it| it.len() > 1)?).ok()?;
    let (order, mut terms) = (factors.len() as u32 - 1, Terms::default());
    for (x, e) in factors.into_iter().zip(0..) {
        terms.push(x, [(0, order - e), (1, e)].into_iter().filter(|power| power.1 > 0));
    }
    Some(Operators { order, list: vec![terms] })
}
