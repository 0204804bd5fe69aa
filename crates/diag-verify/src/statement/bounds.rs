//! What is printed about bounds. Every claim comes from a [`Bounds`].

use diag_format::v2::Question;
use serde_json::json;

use super::Statement;
use super::layout::{Pairs, object};
use crate::{Bounds, Claims, Interval, Ranks};

/// The keys of one fit. A bound keeps its own digits, so that no float rounds it.
fn keys(fit: &Interval) -> Pairs {
    vec![
        ("powers", fit.powers.to_string()),
        ("distance_at_most", fit.at_most.clone()),
        ("distance_at_least", fit.at_least.clone()),
        ("real", fit.real.to_string()),
    ]
}

fn powers(count: u32) -> String {
    format!("{count} power{}", if count == 1 { "" } else { "s" })
}

fn sentences(fit: &Interval) -> [String; 2] {
    let (powers, kind) = (powers(fit.powers), if fit.real { "a real sum" } else { "a sum" });
    [
        format!("{kind} of at most {powers} is at distance at most {}", fit.at_most),
        format!("no sum of at most {powers} over C is nearer than {}", fit.at_least),
    ]
}

/// What is said about one question: any verdict, the headline, the keys, and the sentences.
type Said = (Option<&'static str>, String, Pairs, Vec<String>);

pub fn statement(bounds: Bounds) -> Option<Statement> {
    let Bounds { claims, degree, variables, form, base_field, named, checks, engines, notes, .. } = bounds;
    let (verdict, headline, pairs, proved) = match claims {
        Claims::Distance(question, fits) => distance(&question, &fits),
        Claims::Rank(ranks) => rank(ranks),
        _ => return None,
    };
    let forms = vec![(degree, form)];
    Some(Statement { verdict, headline, forms, variables, base_field, named, pairs, proved, checks, engines, notes })
}

fn between(at_least: u32, at_most: Option<u32>) -> String {
    match at_most {
        Some(at_most) if at_most == at_least => at_most.to_string(),
        Some(at_most) => format!("between {at_least} and {at_most}"),
        None => format!("at least {at_least}"),
    }
}

fn rank(Ranks { at_least, at_most, border_at_least, .. }: Ranks) -> Said {
    let keys = [("rank_at_least", at_least), ("rank_at_most", at_most), ("border_rank_at_least", border_at_least)];
    let proved = vec![
        format!("the form is a sum of {} of linear forms over C", powers(at_most)),
        format!("it is no sum of fewer than {at_least}"),
        format!("it is no limit of sums of fewer than {border_at_least}"),
    ];
    let pairs = keys.map(|(key, value)| (key, value.to_string())).into();
    (None, format!("rank {}", between(at_least, Some(at_most))), pairs, proved)
}

fn distance(question: &Question, fits: &[Interval]) -> Said {
    let mut proved =
        vec!["with the distance of a sum g from the form f taken as |f - g|/|f|, in the Frobenius norm:".into()];
    proved.extend(fits.iter().flat_map(sentences));
    let (count, mut pairs) = (fits.first().map_or(0, |fit| fit.powers), Vec::from_iter(fits.iter().flat_map(keys)));
    let (verdict, headline) = match question {
        Question::Tolerance { tolerance, within } => {
            let (verdict, words) = match within {
                Some(true) => ("within-tolerance", "within"),
                Some(false) => ("beyond-tolerance", "beyond"),
                None => ("undecided", "undecided at"),
            };
            pairs.push(("tolerance", tolerance.clone()));
            proved.extend(within.map(|within| {
                let which = if within { "a" } else { "no" };
                format!("so {which} sum of at most one power for each variable is within {tolerance}")
            }));
            (Some(verdict), format!("{words} tolerance {tolerance}"))
        }
        Question::Rank { tolerance, at_least, reached } => {
            let at_most = reached.then_some(count);
            pairs.extend([("tolerance", tolerance.clone()), ("rank_at_least", at_least.to_string())]);
            pairs.push(("rank_at_most", json!(at_most).to_string()));
            let range = between(*at_least, at_most);
            proved.push(format!("the fewest powers that come within {tolerance} are {range}"));
            (None, format!("rank {range} at tolerance {tolerance}"))
        }
        Question::Range => {
            pairs = vec![("fits", format!("[{}]", Vec::from_iter(fits.iter().map(|fit| object(keys(fit)))).join(",")))];
            (
                None,
                format!(
                    "bounds on the distance from sums of {count} to {}",
                    powers(fits.last().map_or(0, |fit| fit.powers))
                ),
            )
        }
        _ => (None, format!("bounds on the distance from sums of {}", powers(count))),
    };
    (verdict, headline, pairs, proved)
}
