//! Bounds on a distance as formulas.

use diag_format::v2::Question;

use super::{Distance, Row, plain, sum};
use crate::typeset::Sheet;

fn bound(decimal: &str) -> String {
    let decimal = plain(decimal);
    decimal
        .split_once('e')
        .map_or_else(|| decimal.clone(), |(digits, decade)| format!(r"{digits} \cdot 10^{{{decade}}}"))
}

impl Distance<'_> {
    pub fn typeset(&self, sheet: &mut Sheet) {
        if *self.question == Question::Range {
            let rows = self
                .rows
                .iter()
                .map(|Row { fit, .. }| format!(r"{} & {} & {}", fit.powers, bound(&fit.at_least), bound(&fit.at_most)));
            let titles = r"\text{powers} & \text{distance at least} & \text{distance at most} \\ \hline";
            return sheet.push(format!(
                r"\begin{{array}}{{rll}} {titles} {} \end{{array}}",
                Vec::from_iter(rows).join(r" \\ ")
            ));
        }
        let (glossary, row) = (sheet.glossary, &self.rows[0]);
        let (f, g) = (glossary.form_name(0), self.name(glossary, &glossary.new_forms(), row.fit));
        sheet.equation(&g, sum::summands(glossary.fitting(row.numbers()), &row.fit.sum, self.degree));
        sheet.push(format!(r"\frac{{\lVert {f} - {g} \rVert}}{{\lVert {f} \rVert}} \le {}", bound(&row.fit.at_most)));
    }
}
