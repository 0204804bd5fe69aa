//! The verifier alone, on stored certificates: the worked examples, and `fixtures/`, which `diag-certify` wrote.

mod dependencies;
mod every_value;
mod forgeries;
mod input;
mod limits;
mod minimal;

use std::path::{Path, PathBuf};

use diag_format::{Certificate, Document};
use diag_verify::{Error, Options, Proved, Verified};
use serde_json::Value;

fn folders() -> [PathBuf; 2] {
    ["tests/fixtures", "../../certificates"].map(|folder| Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))
}

fn stored(name: &str) -> Value {
    let [fixtures, examples] = folders();
    let bytes = std::fs::read(fixtures.join(format!("{name}.json")))
        .or_else(|_| std::fs::read(examples.join(format!("{name}.cert.json"))));
    serde_json::from_slice(&bytes.unwrap()).unwrap()
}

/// Applies edits `PATH=JSON` with ` ; ` between them. A path ending in `/+` appends, and an empty value removes an item.
///
/// A path starts with `Y` for the yes, `C` for its claims, `W` for their witnesses, `N` for the no or `S` for the split.
/// `D` is the distance, `G` its first fit and `F` its first flattening. `R` is the rank, `M` its minor and `K` its
/// kernel. `<i:x j:y>` is a vector.
fn edited_tree(name: &str, edits: &str) -> Value {
    let mut tree = stored(name);
    for (path, value) in edits.split(" ; ").filter_map(|edit| edit.split_once('=')) {
        let start = match &path[..1] {
            "Y" => "/answer/diagonalizable",
            "C" => "/answer/diagonalizable/properties",
            "W" => "/answer/diagonalizable/properties/witnesses",
            "N" => "/answer/not-diagonalizable",
            "S" => "/split",
            "D" => "/answer/distance",
            "R" => "/answer/rank",
            "M" => "/answer/rank/minor",
            "K" => "/answer/rank/kernel",
            "G" => "/answer/distance/fits/0",
            "F" => "/answer/distance/flattenings/0",
            _ => "/",
        };
        let path = format!("{start}{}", &path[1..]);
        let (parent, last) = path.rsplit_once('/').unwrap();
        let parent = tree.pointer_mut(parent).unwrap_or_else(|| panic!("{name} has no {path}"));
        let is_removal = value.is_empty();
        let value = || serde_json::from_str(&with_vectors(value)).unwrap_or_else(|error| panic!("{value}: {error}"));
        match (parent, last.parse::<usize>()) {
            (Value::Array(items), Err(_)) => items.push(value()),
            (Value::Array(items), Ok(index)) if is_removal => drop(items.remove(index)),
            (Value::Array(items), Ok(index)) => items[index] = value(),
            (object, _) => object[last] = value(),
        }
    }
    tree
}

fn edited(name: &str, edits: &str) -> Certificate {
    serde_json::from_value(edited_tree(name, edits)).unwrap()
}

/// The keys decide the type, so that a wrong `version` reaches the checks.
fn document(tree: Value) -> Document {
    match tree.get("split") {
        Some(_) => Document::V1(serde_json::from_value(tree).unwrap()),
        None => Document::V2(serde_json::from_value(tree).unwrap()),
    }
}

fn with_vectors(text: &str) -> String {
    let piece = |piece: &str| {
        let Some((vector, rest)) = piece.split_once('>') else { return piece.to_owned() };
        let entries =
            vector.split_whitespace().map(|entry| format!("[{}\"]", entry.replace(':', ",\"").replace('_', " ")));
        format!(r#"{{"denominator":"1","entries":[{}]}}{rest}"#, entries.collect::<Vec<_>>().join(","))
    };
    text.split('<').map(piece).collect()
}

/// Runs both engines. They must prove the same, or fail at the same check.
fn prove(certificate: &Document) -> Result<Proved, Error> {
    let mut options = Options::default();
    options.plain = true;
    let outcome = diag_verify::verify_document(certificate, None, &options);
    assert!(!matches!(outcome, Err(Error::Rejected { check: "engines", .. })), "{outcome:?}");
    outcome
}

fn verify(certificate: &Certificate) -> Result<Verified, Error> {
    let Proved::Verdict(verified) = prove(&Document::V1(certificate.clone()))? else { panic!("no verdict") };
    Ok(*verified)
}
