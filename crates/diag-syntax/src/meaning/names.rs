//! Names: which ones are the same across several inputs, and which ones mislead a reader.

use std::collections::{HashMap, HashSet};

use crate::error::{Error, quote};
use crate::input::Input;
use crate::limits;
use crate::name::{canonical, compare_names};
use crate::program::wide;
use crate::text::reserved_meaning;

/// There are notes on this many names.
const NOTES: usize = 10;

/// Letters that no font tells apart from a Latin one, each before that one.
const IDENTICAL: &str = "аaеeоoрpсcуyхxАAВBЕEКKМMНHОOРPСCТTХXοoΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧX";

/// Further letters, each before one that it is easily taken for.
const SIMILAR: &str = "ѕsіiјjЅSІIЈJУYёëїïЁËЇÏѐèЀÈıiſfĸkкkκkνvυuιiρpχxГΓПΠФΦЛΛДΔпπфφϕφϑθϵεєεĐÐ";

fn replaced(name: &str, pairs: &str) -> String {
    let twin = |c| pairs.chars().step_by(2).zip(pairs.chars().skip(1).step_by(2)).find(|pair| pair.0 == c);
    name.chars().map(|c| twin(c).map_or(c, |pair| pair.1)).collect()
}

/// The name in the Latin letters that it cannot be told from.
pub(crate) fn lookalike(name: &str) -> String {
    replaced(name, IDENTICAL)
}

/// The variables of inputs that are taken together. They match by name. An error comes with the index of its input.
pub fn variables(inputs: &[Input]) -> Result<Vec<String>, (usize, Error)> {
    let Some(first) = inputs.first() else { return Ok(Vec::new()) };
    let homogenizer = |input: &Input| input.variables().get(wide(input.homogenizer()?)).cloned();
    let numbers: HashSet<_> = inputs.iter().flat_map(Input::named).map(|number| canonical(&number.name)).collect();
    for (index, input) in inputs.iter().enumerate() {
        // Each input picks a name that it lacks. If they differ, one input's padding is another's variable.
        if homogenizer(input) != homogenizer(first) {
            let error = Error::new("the forms would be homogenized by different variables".into());
            return Err((index, error.with_help("list the variables of all with the option `variables`")));
        }
        if let Some(name) = input.variables().iter().find(|name| numbers.contains(&canonical(name))) {
            let error = Error::new(format!("{} is a variable here, and also a named number", quote(name)));
            return Err((index, error.with_help("rename one of them")));
        }
    }
    let mut names = first.variables().to_vec();
    if inputs.iter().any(|input| input.variables() != names) {
        names = inputs.iter().flat_map(Input::variables).cloned().collect();
        names.sort_by(|a, b| compare_names(&canonical(a), &canonical(b)));
        names.dedup_by(|a, b| canonical(a) == canonical(b));
    }
    if names.len() > limits::VARIABLES { Err((0, limits::too_many_variables())) } else { Ok(names) }
}

/// A note for each name of a certificate that reads as something else: as a constant, or as another name.
pub fn misleading_names(variables: &[String], numbers: &[&str]) -> Vec<String> {
    let names = variables.iter().map(|name| (name.as_str(), false)).chain(numbers.iter().map(|&name| (name, true)));
    let skeleton = |name: &str| canonical(&replaced(&lookalike(name), SIMILAR)).into_owned();
    let mut alike = HashMap::<String, Vec<&str>>::new();
    if names.clone().any(|(name, _)| !name.is_ascii()) {
        names.clone().for_each(|(name, _)| alike.entry(skeleton(name)).or_default().push(name));
    }
    let note = |(name, is_number): (&str, bool)| {
        let kind = if is_number { "a named number, any root of its polynomial" } else { "a variable" };
        let is_unit = is_number && name == "i";
        if let Some(meaning) = reserved_meaning(name).or(is_unit.then_some("the imaginary unit")) {
            return Some(format!("{} is {kind}; here the name does not stand for {meaning}", quote(name)));
        } else if name.is_ascii() {
            return None;
        }
        let (own, latin) = (skeleton(name), lookalike(name));
        let other = alike.get(&own).and_then(|names| names.iter().copied().find(|&other| other != name));
        let twin = other.or((latin.is_ascii() || reserved_meaning(&own).is_some()).then_some(own.as_str()))?;
        Some(format!("the name {} looks like {}, but is another name", spelled(name), spelled(twin)))
    };
    let mut all = names.filter_map(note);
    let mut notes: Vec<_> = all.by_ref().take(NOTES).collect();
    notes.extend(
        Some(all.count()).filter(|&more| more > 0).map(|more| format!("{more} more names read as something else")),
    );
    notes
}

/// A name with the code of each letter outside ASCII.
fn spelled(name: &str) -> String {
    let codes: Vec<_> =
        name.chars().filter(|c| !c.is_ascii()).take(8).map(|c| format!("U+{:04X}", u32::from(c))).collect();
    format!("{} ({})", quote(name), if codes.is_empty() { "Latin".to_owned() } else { codes.join(" ") })
}
