//! The sections for a yes.

use diag_format::{Decomposition, Generator};

use super::{Change, Page, counted};
use crate::render::{Basis, Expr, Pair, Printer, numbers_of, runs};
use crate::report::{essential_variables, properties};

/// The significant digits of an approximate root.
const PRECISION: usize = 8;

impl<'a> Page<'a> {
    pub(super) fn yes(&mut self, answer: &Decomposition, change: &Change) {
        let essential = essential_variables(answer);
        let in_blocks =
            || answer.blocks.iter().flat_map(|block| block.weights.iter().flatten().chain(&block.polynomial));
        let printer = self.printer(numbers_of(&answer.p[..essential]).chain(in_blocks()));
        self.title(&match essential {
            0 => "The empty sum of powers".to_owned(),
            1 => "A power of one linear form".to_owned(),
            count => format!("A sum of powers of {count} independent linear forms"),
        });
        self.forms(printer, answer, Basis::Given);
        self.approximate_roots(printer, answer);
        if essential == 0 {
            return;
        }
        if essential < answer.p.len() {
            let remark =
                format!("It is degenerate: {} of {}.", counted(essential, "essential variable"), answer.p.len());
            self.line(format_args!("  {remark}"));
        }
        if answer.blocks.iter().any(|block| block.weights[0] != ["1"])
            && let Some(terms) = printer.unit_powers(answer)
        {
            self.title("With the weights absorbed into the linear forms");
            self.equation(&self.vocabulary.per_form(&self.vocabulary.form, 0), terms);
        }

        self.change_of_variables(change, &answer.p, &answer.p_inverse, essential);
        self.title("In the new variables");
        let printer = self.printer(in_blocks());
        self.forms(printer, answer, Basis::New(&change.z));
        if answer.blocks.len() < essential {
            self.conjugates(printer, answer, change);
        }
        self.properties(answer);
    }

    fn forms(&mut self, printer: Printer<'a>, answer: &Decomposition, basis: Basis) {
        let vocabulary = self.vocabulary;
        self.list(printer, 0..vocabulary.certificate.forms.len(), |page, form| {
            page.equation(&vocabulary.per_form(&vocabulary.form, form), printer.powers(answer, form, basis));
        });
    }

    /// The roots of the blocks that are written as sums over roots.
    fn approximate_roots(&mut self, printer: Printer, answer: &Decomposition) {
        let vocabulary = self.vocabulary;
        let shown = answer.blocks.iter().take(printer.shown(answer.blocks.len())).enumerate();
        let blocks: Vec<_> = shown.filter(|(_, block)| printer.roots(block).is_none()).collect();
        if blocks.is_empty() {
            return;
        }
        let approximation = match diag_solve::Budget::new(self.max_work).approximate_roots(vocabulary.certificate) {
            Ok(approximation) => approximation,
            Err(error) => return self.prose("  ", &format!("There are no approximate roots: {error}")),
        };
        self.title("Approximate roots");
        let generators = vocabulary.certificate.field.iter().zip(&approximation.generators);
        for (generator, value) in generators {
            if let Generator::Named { name, .. } = generator {
                self.line(format_args!("  taking {name} = {}", complex(*value)));
            }
        }
        for (index, block) in blocks {
            self.line(format_args!("  of {}", printer.polynomial(&block.polynomial, &vocabulary.theta)));
            self.list(printer, approximation.blocks[index].iter(), |page, power| {
                page.line(format_args!("    {}", complex(power.root)));
            });
        }
    }

    /// P stays in the base field, so inside a block a second change of variables reaches the powers.
    fn conjugates(&mut self, printer: Printer<'a>, answer: &Decomposition, change: &Change) {
        let vocabulary = self.vocabulary;
        let (notation, theta) = (vocabulary.notation, &vocabulary.theta);
        let family = vocabulary.fresh(&["l"]);
        let (l, z) = (|index| vocabulary.member(&family, index), |index| vocabulary.member(&change.z, index));
        self.title(&format!(
            "The conjugate linear forms, which {} keeps together over {}",
            change.p,
            vocabulary.base_field()
        ));
        let blocks: Vec<_> = runs(&answer.blocks).filter(|(_, rows)| rows.len() > 1).collect();
        self.list(printer, blocks.into_iter(), |page, (block, rows)| {
            let linear = |theta| printer.linear_form(answer, rows.clone(), theta, Basis::New(&change.z));
            let Some((Pair { middle, radical }, roots)) = printer.pair(block).zip(printer.roots(block)) else {
                let polynomial = printer.polynomial(&block.polynomial, theta);
                return page.line(format_args!("  {}, for each root {theta} of {polynomial}", linear(theta)));
            };
            let (first, second) = (rows.start, rows.start + 1);
            let (l1, l2) = (l(first), l(second));
            page.line(format_args!("  {l1} = {}, {l2} = {}", linear(&roots[0]), linear(&roots[1])));
            let shift = notation.negate(notation.product(middle, &z(second)));
            let mean = notation.sum([Expr::atom(format!("({l1} + {l2})/2")), shift]);
            page.line(format_args!("  and back, {} = {mean}, {} = ({l1} - {l2})/(2*{radical})", z(first), z(second)));
        });
    }

    fn properties(&mut self, answer: &Decomposition) {
        self.title("Properties");
        if answer.properties.is_none() {
            return self.line(format_args!("  None are claimed: {}.", properties::NOT_UNIQUE));
        }
        for claim in properties::claims(self.vocabulary.certificate, answer) {
            let (value, remark) = match claim.value {
                Ok(true) => ("yes", claim.question),
                Ok(false) => ("no", claim.question),
                Err(reason) => ("open", reason),
            };
            self.line(format_args!("  {:19}  {value:4}  ({remark})", claim.title));
        }
    }
}

fn complex([re, im]: [f64; 2]) -> String {
    // A part this much smaller than the other is rounding error at the precision shown.
    let is_noise = |part: f64, other: f64| part.abs() <= other.abs() * 1e-12;
    match (is_noise(re, im), is_noise(im, re)) {
        (_, true) => real(re),
        (true, _) => format!("{}*I", real(im)),
        _ => format!("{} {} {}*I", real(re), if im < 0.0 { '-' } else { '+' }, real(im.abs())),
    }
}

fn real(value: f64) -> String {
    let scientific = format!("{value:.0$e}", PRECISION - 1);
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || (1e-4..1e8).contains(&rounded.abs()) => (rounded + 0.0).to_string(),
        _ => scientific,
    }
}
