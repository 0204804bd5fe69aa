//! Bounds on a distance, for people. What is proved and what is estimated stand under titles of their own.

use diag_format::v2::Question;
use diag_print::aligned;

use super::{Distance, Row, plain, sum};
use crate::text::{Page, counted};

impl Distance<'_> {
    pub fn text(&self, page: &mut Page) {
        let (f, g) = (&page.glossary.form, page.glossary.new_forms());
        page.title("Proved");
        page.prose("  ", &format!("The distance of a sum {g} from the form {f} is |{f} - {g}|/|{f}|, in the Frobenius norm of their symmetric tensors."));
        let is_range = *self.question == Question::Range;
        if is_range {
            self.table(page);
        } else {
            self.claims(&self.rows[0], &g).iter().for_each(|claim| page.prose("  ", claim));
        }
        if !is_range || page.options.full {
            page.title(if is_range { "The sums" } else { "The sum" });
            for row @ Row { fit, .. } in &self.rows {
                let summands = sum::summands(page.printer(row.numbers()), &fit.sum, self.degree);
                page.equation(&self.name(page.glossary, &g, fit), summands);
            }
        }
        page.title("Estimated, not proved");
        if is_range {
            self.sensitivities(page);
        } else {
            page.prose("  ", &sensitivity(&self.rows[0]));
        }
    }

    fn claims(&self, row: &Row, g: &str) -> Vec<String> {
        let (fit, tolerance) = (row.fit, plain(self.tolerance().unwrap_or("")));
        let [near, far] = [&fit.at_least, &fit.at_most].map(|bound| plain(bound));
        let (length, powers) = (fit.sum.len(), counted(fit.powers as usize, "power"));
        let kind = counted(length, if row.is_real() { "real power" } else { "complex power" });
        let no_sum = |powers: &str, bound: &str| format!("No sum of at most {powers}, real or complex, {bound}.");
        let upper = match far.as_str() {
            "0" => format!("The sum {g} of {kind} below equals the form."),
            _ => format!("The sum {g} of {kind} below is at distance at most {far}."),
        };
        let lower = match *self.question {
            Question::Rank { at_least: 0 | 1, .. } => None,
            Question::Rank { at_least, .. } => {
                Some(no_sum(&counted(at_least as usize - 1, "power"), &format!("comes within {tolerance}")))
            }
            _ if far == "0" => None,
            _ if near == "0" => Some(format!("No lower bound above 0 is proved for {powers}.")),
            _ => Some(no_sum(&powers, &format!("is nearer than {near}"))),
        };
        let conclusion = match *self.question {
            Question::Tolerance { within: Some(false), .. } => {
                Some(format!("So no diagonalizable form is within {tolerance}."))
            }
            Question::Tolerance { within: None, .. } => {
                Some(format!("Neither answer is claimed for the tolerance {tolerance}."))
            }
            Question::Rank { reached: false, .. } => {
                Some(format!("No sum is claimed to be within {tolerance}, which does not prove that there is none."))
            }
            Question::Rank { at_least, .. } if at_least < fit.powers => {
                Some(format!("Whether fewer than {powers} will do is open."))
            }
            _ => None,
        };
        [upper].into_iter().chain(lower).chain(conclusion).collect()
    }

    fn table(&self, page: &mut Page) {
        page.prose("  ", "For each number of powers, no sum of real or complex ones is nearer than the first bound, and one sum is within the second.");
        let cells = self.rows.iter().map(|row| {
            let kind = if row.is_real() { "real" } else { "complex" };
            [row.fit.powers.to_string(), plain(&row.fit.at_least), plain(&row.fit.at_most), kind.to_owned()]
        });
        page.table(["powers", "at least", "at most", "sum"], cells);
    }

    fn sensitivities(&self, page: &mut Page) {
        page.prose("  ", "When the data moves a little, the powers move by up to this many times as much.");
        let cells = self.rows.iter().map(|row| {
            let factor = row.estimates.as_ref().map(|it| it.sensitivity.map_or("any".into(), factor));
            let remark = if row.cancellation().is_some() { "they nearly cancel" } else { "" };
            [row.fit.powers.to_string(), factor.unwrap_or_else(|| "?".into()), remark.to_owned()]
        });
        page.table(["powers", "factor", ""], cells);
        if !page.options.full {
            page.glossary.summarize();
        }
    }
}

impl Page<'_> {
    fn table<const N: usize>(&mut self, titles: [&str; N], rows: impl Iterator<Item = [String; N]>) {
        self.gap();
        let table = Vec::from_iter([titles.map(str::to_owned)].into_iter().chain(rows).map(Vec::from));
        aligned(&table, "   ").iter().for_each(|row| self.line(format_args!("  {}", row.trim_end())));
    }
}

/// Two digits.
fn factor(value: f64) -> String {
    match value {
        ..9.95 => format!("{value:.1}"),
        ..1000.0 => format!("{value:.0}"),
        _ => format!("{value:.1e}"),
    }
}

fn sensitivity(row: &Row) -> String {
    let Some(estimates) = &row.estimates else { return "There is no estimate.".into() };
    let Some(times) = estimates.sensitivity else {
        return "The data does not determine the powers: others fit as well, or nearly so.".into();
    };
    let noise = Some(times * row.fit.at_most.parse().unwrap_or(0.0)).filter(|&noise| noise > 0.0);
    let noise = noise
        .map(|noise| format!(" Noise as large as the distance could move them by {noise:.0e} of the form's norm."));
    format!(
        "When the data moves a little, the powers move by up to {} times as much.{}",
        factor(times),
        noise.unwrap_or_default()
    )
}
