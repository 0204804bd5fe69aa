//! The sections for a yes.

use diag_format::{Certificate, Decomposition, Generator};
use diag_print::{Expr, Pair, Printer, numbers_of};

use super::powers::{Coordinates, Powers, essential_variables, numbers_in_blocks, runs};
use super::{Change, properties};
use crate::floats::complex;
use crate::text::{Page, counted};

impl<'a> Page<'a> {
    pub(super) fn yes(&mut self, certificate: &Certificate, answer: &Decomposition, change: &Change) {
        let essential = essential_variables(answer);
        let printer = self.printer(numbers_of(&answer.p[..essential]).chain(numbers_in_blocks(answer)));
        self.title(&match essential {
            0 => "The empty sum of powers".to_owned(),
            1 => "A power of one linear form".to_owned(),
            count => format!("A sum of powers of {count} independent linear forms"),
        });
        self.forms(printer, answer, Coordinates::Given);
        self.approximate_roots(printer, certificate, answer);
        if essential == 0 {
            return;
        }
        if essential < answer.p.len() {
            let remark =
                format!("It is degenerate: {} of {}.", counted(essential, "essential variable"), answer.p.len());
            self.line(format_args!("  {remark}"));
        }
        if answer.blocks.iter().any(|block| block.weights[0] != ["1"])
            && let Some(terms) = (Powers { printer, forms: &certificate.forms, answer }).with_unit_weights()
        {
            self.title("With the weights absorbed into the linear forms");
            self.equation(&self.glossary.form_name(0), terms);
        }

        self.change_of_variables(change, &answer.p, &answer.p_inverse, essential);
        self.title("In the new variables");
        let printer = self.printer(numbers_in_blocks(answer));
        self.forms(printer, answer, Coordinates::New(&change.z));
        if answer.blocks.len() < essential {
            self.conjugates(printer, answer, change);
        }
        self.properties(certificate, answer);
    }

    fn forms(&mut self, printer: Printer<'a>, answer: &Decomposition, coordinates: Coordinates) {
        let glossary = self.glossary;
        let powers = Powers { printer, forms: glossary.subject.forms, answer };
        self.list(printer, 0..glossary.subject.forms.len(), |page, form| {
            page.equation(&glossary.form_name(form), powers.of(form, coordinates));
        });
    }

    /// The roots of the blocks that are written as sums over roots.
    fn approximate_roots(&mut self, printer: Printer, certificate: &Certificate, answer: &Decomposition) {
        let glossary = self.glossary;
        let shown = answer.blocks.iter().take(printer.shown(answer.blocks.len())).enumerate();
        let blocks: Vec<_> = shown.filter(|(_, block)| printer.roots(&block.polynomial).is_none()).collect();
        if blocks.is_empty() {
            return;
        }
        let approximation = match self.options.budget().approximate_roots(certificate) {
            Ok(approximation) => approximation,
            Err(error) => return self.prose("  ", &format!("There are no approximate roots: {error}")),
        };
        self.title("Approximate roots");
        let generators = glossary.subject.field.iter().zip(&approximation.generators);
        for (generator, value) in generators {
            if let Generator::Named { name, .. } = generator {
                self.line(format_args!("  taking {name} = {}", complex(*value)));
            }
        }
        for (index, block) in blocks {
            self.line(format_args!("  of {}", printer.polynomial(&block.polynomial, &glossary.theta)));
            self.list(printer, approximation.blocks[index].iter(), |page, power| {
                page.line(format_args!("    {}", complex(power.root)));
            });
        }
    }

    /// P stays in the base field, so inside a block a second change of variables reaches the powers.
    fn conjugates(&mut self, printer: Printer<'a>, answer: &Decomposition, change: &Change) {
        let glossary = self.glossary;
        let (notation, theta) = (glossary.notation, &glossary.theta);
        let family = glossary.fresh(&["l"]);
        let (l, z) = (|index| glossary.member(&family, index), |index| glossary.member(&change.z, index));
        self.title(&format!(
            "The conjugate linear forms, which {} keeps together over {}",
            change.p,
            glossary.base_field()
        ));
        let powers = Powers { printer, forms: glossary.subject.forms, answer };
        let blocks: Vec<_> = runs(&answer.blocks).filter(|(_, rows)| rows.len() > 1).collect();
        self.list(printer, blocks.into_iter(), |page, (block, rows)| {
            let linear = |theta| powers.linear_form(rows.clone(), theta, Coordinates::New(&change.z));
            let Some((Pair { middle, radical }, roots)) =
                printer.pair(&block.polynomial).zip(printer.roots(&block.polynomial))
            else {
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

    fn properties(&mut self, certificate: &Certificate, answer: &Decomposition) {
        self.title("Properties");
        if answer.properties.is_none() {
            return self.line(format_args!("  None are claimed: {}.", properties::NOT_UNIQUE));
        }
        for claim in properties::claims(certificate, answer) {
            let (value, remark) = match claim.value {
                Ok(true) => ("yes", claim.question),
                Ok(false) => ("no", claim.question),
                Err(reason) => ("open", reason),
            };
            self.line(format_args!("  {:19}  {value:4}  ({remark})", claim.title));
        }
    }
}
