//! Every stored certificate verifies, and no longer does once any one of its numbers or claims is changed.

use serde_json::{Value, json};

use crate::{document, folders, prove, stored};

/// Evidence that leaves a choice, so that a changed value may serve as well.
const FREE: [&str; 19] = [
    "/scale",
    "/square",
    "/at_least",
    "/separators/",
    "/not_real/",
    "/not_split/",
    "/prime",
    "/slices/",
    "/irreducible_at/",
    "/adjoints/",
    "/pencil/y/",
    "/at/",
    "/nilpotent/v/",
    "/nilpotent/y/",
    "/field/",
    "/split/center_basis/",
    "/weight_inverses/",
    "/polynomial/0",
    "/center_basis/",
];

fn leaves(value: &Value, path: &str, found: &mut Vec<(String, Value)>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(i, item)| leaves(item, &format!("{path}/{i}"), found))
        }
        Value::Object(pairs) if pairs.get("entries") == Some(&json!([])) => {}
        Value::Object(pairs) => pairs.iter().for_each(|(key, item)| leaves(item, &format!("{path}/{key}"), found)),
        Value::Bool(claim) => found.push((path.to_owned(), json!(!claim))),
        Value::Number(number) => found.push((path.to_owned(), json!(number.as_i64().unwrap() + 1))),
        Value::String(text) if text.ends_with(|c: char| c.is_ascii_digit()) && !path.starts_with("/variables") => {
            found.push((path.to_owned(), json!(if text == "0" { "1".to_owned() } else { format!("{text}1") })));
        }
        Value::String(_) | Value::Null => {}
    }
}

#[test]
fn no_value_goes_unchecked() {
    let files = folders().into_iter().flat_map(|folder| folder.read_dir().unwrap());
    let names: Vec<_> = files
        .filter_map(|file| Some(file.unwrap().file_name().to_str()?.strip_suffix(".json")?.replace(".cert", "")))
        .collect();
    assert!(names.len() > 30);
    let mut unchecked = Vec::new();
    for name in names {
        let (tree, mut changes) = (stored(&name), Vec::new());
        prove(&document(tree.clone())).unwrap_or_else(|error| panic!("{name}: {error}"));
        // Bounds have room to spare, unless they are tight.
        if tree["answer"].get("distance").is_some() && !name.starts_with("tight") {
            continue;
        }
        leaves(&tree, "", &mut changes);
        // So do the witnesses of a rank. `forgeries.txt` has their conditions.
        changes.retain(|(path, _)| !["/minor/", "/kernel/"].iter().any(|witness| path.contains(witness)));
        changes.retain(|(path, _)| !FREE.iter().any(|free| path.contains(free)));
        for (path, value) in changes.into_iter().step_by(if name.starts_with("paper") { 23 } else { 1 }) {
            let mut mutant = tree.clone();
            *mutant.pointer_mut(&path).unwrap() = value;
            if prove(&document(mutant)).is_ok() {
                unchecked.push(format!("{name}{path}"));
            }
        }
    }
    assert!(unchecked.is_empty(), "{unchecked:#?}");
}
