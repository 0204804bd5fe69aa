//! Bounds on a rank, for people.

use diag_format::v2::{self, Kernel, Minor};
use diag_print::{Expr, numbers_of};

use super::Rank;
use crate::glossary::Glossary;
use crate::text::{Page, counted};

impl Rank<'_> {
    pub fn text(&self, page: &mut Page) {
        let (glossary, v2::Rank { at_least, at_most, border_at_least, sum, .. }) = (page.glossary, self.given);
        let numbers =
            sum.iter().flat_map(|block| numbers_of(&block.rows).chain(&block.weight).chain(&block.polynomial));
        let printer = page.printer(numbers);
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
        let v2::Rank { at_least, border_at_least, minor, no, kernel, .. } = self.given;
        match (kernel, no) {
            _ if *at_least == 0 => "The empty sum is the shortest.".into(),
            _ if at_least <= border_at_least => by_minor(minor),
            (_, Some(no)) if no.minor.rows.len() + 1 >= *at_least as usize => format!(
                "The form needs {} and is not diagonalizable, so it takes more than {}.",
                counted(no.minor.rows.len(), "variable"),
                counted(no.minor.rows.len(), "power")
            ),
            (Some(kernel), _) => by_kernel(glossary, kernel, *at_least),
            _ => by_minor(minor),
        }
    }
}

fn by_minor(Minor { order, directions, wedge, rows, .. }: &Minor) -> String {
    let rho = (1..=u64::from(*wedge)).fold(1, |rho, i| rho * (directions.len() as u64 - i) / i);
    match (rows.len(), directions.len()) {
        (1, _) => "The form is not 0.".into(),
        (count, 0) => {
            format!("The form has {count} independent derivatives of order {order}, and each power gives only one.")
        }
        (count, m) => format!(
            "A Koszul matrix of the form's derivatives along {m} directions has rank {count} or more, and each power adds at most {rho}."
        ),
    }
}

fn by_kernel(glossary: &Glossary, Kernel { order, operators, killed, .. }: &Kernel, bound: u32) -> String {
    let printer = glossary.fitting(operators.iter().flatten().map(|term| &term.0));
    let partial = |i: usize| Expr::atom(format!("D{}", glossary.variables[i]));
    let list = Vec::from_iter(operators.iter().map(|terms| printer.form(terms, partial).to_string()));
    let (f, first) = (&glossary.form, &glossary.variables[0]);
    let (list, key) = (printer.listed(&list), format!("With D{first} for the derivative by {first} and so on"));
    match operators.len() {
        1 => format!(
            "{key}, let q = {list}. Then q({f}) has {} independent derivatives that q kills, itself counted, and each power allows at most {order}.",
            killed.len()
        ),
        _ => format!(
            "{key}, take the operators {list}. In any sum for {f}, among the derivatives of the powers that they do not all kill, a \
             general combination of them kills a space of dimension above {}, and each power allows at most {order}.",
            (bound - 1) * order
        ),
    }
}
