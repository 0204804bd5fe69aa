//! Bounds on a rank, for people.

use diag_format::v2::{self, Kernel, Minor};
use diag_print::Expr;

use super::Rank;
use crate::glossary::Glossary;
use crate::text::{Page, counted};

impl Rank<'_> {
    pub fn text(&self, page: &mut Page) {
        let (glossary, v2::Rank { at_least, at_most, border_at_least, .. }) = (page.glossary, self.given);
        let printer = page.printer(self.numbers());
        page.title(&format!("A sum of {}", counted(*at_most as usize, "power")));
        page.equation(&glossary.form, self.summands(printer));
        for (name, polynomial) in glossary.adjoined_numbers(|_| printer) {
            page.line(format_args!("  where {name} is any root of {polynomial}"));
        }
        if *at_most == 0 {
            return;
        }
        page.title(&format!("Why no fewer than {at_least} will do"));
        page.prose("  ", &self.reason(glossary));
        if at_least < at_most {
            page.gap();
            page.prose(
                "  ",
                "Both bounds are proved, and the rank is not known. A higher work limit buys a longer search.",
            );
        }
        page.title("Border rank");
        page.prose(
            "  ",
            &match border_at_least == at_most {
                true => format!("It is {at_most} too: the form is not even a limit of sums of fewer powers."),
                false => format!("It is at least {border_at_least}: the form is no limit of sums of fewer powers."),
            },
        );
    }

    pub(super) fn reason(&self, glossary: &Glossary) -> String {
        let (v2::Rank { minor, no, kernel, .. }, at_least) = (self.given, self.given.at_least as usize);
        // A certificate may hold witnesses that show less than it claims.
        match (no.as_ref().map(|no| no.minor.rows.len()), kernel) {
            _ if at_least == 0 => "No sum is shorter than the empty one.".into(),
            _ if minor.rows.len().div_ceil(rho(minor)) >= at_least => by_minor(minor),
            (Some(count), _) if count + 1 >= at_least => format!(
                "The form needs at least {} and is not diagonalizable, so it takes more than {}.",
                counted(count, "variable"),
                counted(count, "power")
            ),
            (_, Some(kernel)) => by_kernel(glossary, kernel, at_least),
            (_, None) => by_minor(minor),
        }
    }
}

/// The most that one power adds to the rank of the minor's matrix.
fn rho(minor: &Minor) -> usize {
    (1..=minor.wedge as usize).fold(1, |rho, i| rho * (minor.directions.len() - i) / i)
}

fn by_minor(minor: &Minor) -> String {
    let (order, rho) = (minor.order, rho(minor));
    match (minor.rows.len(), minor.directions.len()) {
        (1, _) => "The form is not 0.".into(),
        (count, 0) => {
            format!("The form has {count} independent derivatives of order {order}, and each power gives only one.")
        }
        (count, m) => format!(
            "A Koszul matrix of the form's derivatives along {m} directions has rank {count} or more, and each power adds at most {rho}."
        ),
    }
}

fn by_kernel(glossary: &Glossary, Kernel { order, operators, moved, .. }: &Kernel, bound: usize) -> String {
    let printer = glossary.fitting(operators.iter().flatten().map(|term| &term.0));
    let partial = |i: usize| Expr::atom(format!("D{}", glossary.variables[i]));
    let list = Vec::from_iter(operators.iter().map(|terms| printer.form(terms, partial).to_string()));
    let first = operators.iter().flatten().flat_map(|term| &term.1).next().map_or(0, |power| power.0 as usize);
    let (f, x, list) = (&glossary.form, &glossary.variables[first], printer.listed(&list));
    let count = (bound - 1) * *order as usize + 1;
    let claim = match (operators.len(), moved.len()) {
        (1, 0) => {
            format!("The operator q = {list} kills {count} independent derivatives of q({f}), of any order from 0 on")
        }
        _ => format!(
            "In any sum for {f}, take the powers that some operator among {list} does not kill. A general combination of \
             the operators kills {count} independent combinations of their derivatives"
        ),
    };
    format!("{claim}, and each power allows at most {order}. Here D{x} is the derivative by {x}.")
}
