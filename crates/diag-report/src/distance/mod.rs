//! The report on how near a form is to sums of powers.

pub mod record;
mod sum;
mod text;
mod typeset;

use diag_format::v2::{self, Fit, Question};
use diag_print::Language;
use diag_solve::{Error, Estimates};

use crate::record::Verdict;
use crate::report::Options;
use crate::script::Script;
use crate::text::counted;

/// Powers this many times larger than their sum get a warning.
const NEARLY_CANCEL: f64 = 3.0;

pub struct Distance<'a> {
    question: &'a Question,
    degree: u32,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    fit: &'a Fit,
    estimates: Option<Estimates>,
}

impl Row<'_> {
    fn numbers(&self) -> impl Iterator<Item = &String> {
        self.fit.sum.iter().flat_map(|power| power.form.entries.iter().map(|entry| &entry.1).chain([&power.weight]))
    }

    fn is_real(&self) -> bool {
        self.numbers().all(|number| number.split_once(' ').is_none_or(|(_, im)| diag_print::parse(im) == 0u32))
    }

    /// How many times larger the powers are than their sum, if they nearly cancel.
    fn cancellation(&self) -> Option<f64> {
        self.estimates.as_ref().map(|it| it.cancellation).filter(|&factor| factor >= NEARLY_CANCEL)
    }
}

/// A decimal of a certificate, without an exponent where a few zeros do.
fn plain(decimal: &str) -> String {
    match decimal.split_once("e-") {
        Some((mantissa, places @ ("1" | "2" | "3"))) => {
            format!("0.{}{}", "0".repeat(places.parse::<usize>().unwrap_or(1) - 1), mantissa.replace('.', ""))
        }
        _ => decimal.to_owned(),
    }
}

impl<'a> Distance<'a> {
    pub fn new(
        given: &'a v2::Distance,
        degree: u32,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let mut rows = Vec::new();
        for fit in &given.fits {
            // The bounds stand even where floats fail them, so the error is only a note.
            let estimates = match diag_solve::estimates(fit, degree, options.max_work, options.watcher.clone()) {
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                found => found.inspect_err(|error| notes.push(format!("there are no approximate terms: {error}"))).ok(),
            };
            rows.push(Row { fit, estimates });
        }
        let cancelling = rows.iter().filter_map(|row| Some((row.fit.powers, row.cancellation()?)));
        notes.extend(cancelling.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(powers, factor)| {
            format!(
                "in the sum of {}, some nearly cancel: they are about {factor:.0} times as large as their sum. The \
                 form may be near a limit of such sums that is not one itself, so do not read meaning into them",
                counted(powers as usize, "power")
            )
        }));
        Ok(Self { question: &given.question, degree, rows })
    }

    /// Whether a sum is written with i.
    pub fn needs_i(&self) -> bool {
        self.rows.iter().flat_map(Row::numbers).any(|number| number.contains(' '))
    }

    fn tolerance(&self) -> Option<&str> {
        match self.question {
            Question::Tolerance { tolerance, .. } | Question::Rank { tolerance, .. } => Some(tolerance),
            _ => None,
        }
    }

    pub fn verdict(&self) -> Option<Verdict> {
        let Question::Tolerance { within, .. } = self.question else { return None };
        Some(
            within
                .map_or(Verdict::Undecided, |it| if it { Verdict::WithinTolerance } else { Verdict::BeyondTolerance }),
        )
    }

    pub fn headline(&self) -> String {
        let (Fit { powers, at_most, at_least, .. }, tolerance) =
            (self.rows[0].fit, plain(self.tolerance().unwrap_or("")));
        let sum = format!("sum of {}", counted(*powers as usize, "power"));
        match *self.question {
            Question::Range => {
                format!("distances from sums of {powers} to {} powers", self.rows[self.rows.len() - 1].fit.powers)
            }
            Question::Tolerance { within: Some(true), .. } => format!("within tolerance {tolerance} of a {sum}"),
            Question::Tolerance { within: Some(false), .. } => format!("beyond tolerance {tolerance} of every {sum}"),
            Question::Tolerance { .. } => format!("undecided at tolerance {tolerance}"),
            Question::Rank { at_least, reached: false, .. } => {
                format!("rank at least {at_least} at tolerance {tolerance}")
            }
            Question::Rank { at_least, .. } if at_least == *powers => format!("rank {powers} at tolerance {tolerance}"),
            Question::Rank { at_least, .. } => format!("rank between {at_least} and {powers} at tolerance {tolerance}"),
            _ if at_most == "0" => format!("at distance 0 from a {sum}"),
            _ => format!("between {} and {} from the nearest {sum}", plain(at_least), plain(at_most)),
        }
    }

    /// The name of a fit's sum. In a range it has the number of powers.
    fn name(&self, glossary: &crate::glossary::Glossary, family: &str, fit: &Fit) -> diag_print::Expr {
        glossary.notation.symbol(&if *self.question == Question::Range {
            format!("{family}{}", fit.powers)
        } else {
            family.into()
        })
    }

    pub fn code(&self, script: &mut Script) {
        let (glossary, family) = (script.glossary, script.glossary.new_forms());
        if script.language != Language::Latex {
            script.declare(false);
        }
        for Row { fit, .. } in &self.rows {
            let (powers, [near, far]) =
                (counted(fit.powers as usize, "power"), [&fit.at_least, &fit.at_most].map(|it| plain(it)));
            script.comment(&format!(
                "At relative distance at most {far} from the form. No sum of {powers} is nearer than {near}."
            ));
            script.assign_sum(
                &self.name(glossary, &family, fit),
                sum::summands(glossary.in_full(), &fit.sum, self.degree),
            );
        }
    }
}
