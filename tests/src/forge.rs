//! Changes to a certificate: blind ones, and forgeries that keep as many checks true as they can.

use diag_format::{Answer, Block, Certificate, Decomposition, Generator, Product, Vector, Witness};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::choices::Choices;

const NUMBERS: [&str; 12] =
    ["0", "1", "-1", "2", "1/2", "-3", "0 1", "1 -1", "2/2", "1/0", "0 0 1", "170141183460469231731687303715884105728"];

/// One change. Parts may come from `donor`.
pub fn mutate(certificate: &mut Certificate, donor: &Certificate, choices: &mut Choices) {
    if choices.below(4) == 0 {
        forge(certificate, donor, choices);
    } else {
        change_blindly(certificate, donor, choices);
    }
}

/// Changes one value of a certificate of any version.
pub fn change_blindly<C: Serialize + DeserializeOwned>(certificate: &mut C, donor: &C, choices: &mut Choices) {
    let (mut tree, donor) = (json!(certificate), json!(donor));
    let mut paths = Vec::new();
    list(&tree, String::new(), &mut paths);
    let path = choices.pick(&paths);
    if let Some(value) = tree.pointer_mut(path) {
        *value = match donor.pointer(path) {
            Some(other) if choices.below(6) == 0 => other.clone(),
            _ => changed(value.take(), choices),
        };
    }
    if let Ok(mutant) = serde_json::from_value(tree) {
        *certificate = mutant;
    }
}

fn list(value: &Value, path: String, paths: &mut Vec<String>) {
    match value {
        Value::Array(items) => items.iter().enumerate().for_each(|(i, item)| list(item, format!("{path}/{i}"), paths)),
        Value::Object(pairs) => pairs.iter().for_each(|(key, item)| list(item, format!("{path}/{key}"), paths)),
        _ => {}
    }
    paths.push(path);
}

fn changed(value: Value, choices: &mut Choices) -> Value {
    match value {
        Value::Null => json!(choices.below(2) == 0),
        Value::Bool(claim) => json!((choices.below(4) > 0).then_some(!claim)),
        Value::Number(number) => {
            let number = number.as_i64().unwrap_or(0);
            json!(choices.pick(&[number + 1, number - 1, 0, 1, 2 * number, 7]))
        }
        Value::String(text) => match (choices.below(4), text.parse::<i32>()) {
            (0, Ok(integer)) => json!((i64::from(integer) + 1).to_string()),
            (1, _) => json!(text.strip_prefix('-').map_or(format!("-{text}"), str::to_owned)),
            _ => json!(choices.pick(&NUMBERS)),
        },
        Value::Array(mut items) if !items.is_empty() => {
            let (i, j) = (choices.below(items.len()), choices.below(items.len()));
            match choices.below(5) {
                0 => items.clear(),
                1 => drop(items.remove(i)),
                2 => items.insert(j, items[i].clone()),
                3 => items.swap(i, j),
                _ => items[j] = items[i].clone(),
            }
            Value::Array(items)
        }
        Value::Array(_) => json!([choices.pick(&NUMBERS)]),
        Value::Object(_) => Value::Null,
    }
}

fn strings<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(str::to_owned).into()
}

pub fn row(entries: &[(u32, &str)]) -> Vector {
    Vector { denominator: "1".into(), entries: entries.iter().map(|&(index, x)| (index, x.to_owned())).collect() }
}

fn forge(certificate: &mut Certificate, donor: &Certificate, choices: &mut Choices) {
    let root = |radicand: &str| Generator::Root { radicand: radicand.into(), index: 2 };
    match (choices.below(12), &mut certificate.answer) {
        // Another form's evidence: a no for degree 2, or a yes for a form that is none.
        (0, answer) => *answer = donor.answer.clone(),
        (1, _) => certificate.split.clone_from(&donor.split),
        // A ring with zero divisors, by roots or by a name.
        (2, _) => certificate.field.extend(
            choices.pick(&[&["4"][..], &["2", "3", "6"], &["-1", "-1"], &["2"], &["-3"]]).iter().map(|q| root(q)),
        ),
        (3, _) => {
            let polynomial = strings([*choices.pick(&["-1", "0", "-2", "1"]), "0", "1"]);
            certificate.field.push(Generator::Named { name: "t".into(), polynomial, irreducible_at: None });
        }
        (4, _) => certificate.forms.iter_mut().for_each(|form| form.terms.extend(form.terms.last().cloned())),
        (5, _) => {
            let first = certificate.variables.first().cloned();
            certificate.variables.iter_mut().skip(1).for_each(|name| *name = first.clone().unwrap_or_default());
        }
        (kind, Answer::Diagonalizable(yes)) => forge_yes(yes, kind, choices),
        // Witnesses whose equations hold because everything in them is 0.
        (_, Answer::NotDiagonalizable(witness)) => match &mut **witness {
            Witness::Pencil(pencil) => [pencil.v, pencil.p, pencil.q, pencil.s] = [(); 4].map(|()| row(&[])),
            Witness::Nilpotent(nilpotent) => nilpotent.x.fill(row(&[])),
        },
    }
}

fn forge_yes(yes: &mut Decomposition, kind: usize, choices: &mut Choices) {
    let rank = yes.blocks.iter().map(|block| block.polynomial.len().saturating_sub(1)).sum::<usize>() as u32;
    let forms = yes.blocks.first().map_or(1, |block| block.weights.len());
    let product = |first, core: Vec<Vector>, power| Product { first, core, power };
    match kind {
        // One more power, whose weight is 0 or a zero divisor.
        6 => {
            let [weights, weight_inverses] =
                [(); 2].map(|()| vec![strings([*choices.pick(&["0", "1", "2 -1", "1 -1"])]); forms]);
            yes.blocks.push(Block {
                polynomial: strings(["0", "1"]),
                derivative_inverse: strings(["1"]),
                weights,
                weight_inverses,
            });
            for (products, power) in [(&mut yes.center_basis, 0), (&mut yes.idempotents, 1)] {
                products.iter_mut().for_each(|products| products.push(product(rank, vec![row(&[(0, "1")])], power)));
            }
        }
        // The last power as a block with a repeated root: 2·l³ is the trace of (l + θ·l′)³ modulo θ².
        7 if let Some(block) = yes.blocks.last_mut().filter(|block| block.polynomial.len() == 2) => {
            block.polynomial = strings(["0", "0", "1"]);
            (block.weights, block.weight_inverses) = (vec![strings(["1"]); forms], vec![strings(["1"]); forms]);
            let (identity, shift) = (vec![row(&[(0, "1")]), row(&[(1, "1")])], vec![row(&[]), row(&[(0, "1")])]);
            for (products, more) in [(&mut yes.center_basis, Some(shift)), (&mut yes.idempotents, None)] {
                let Some(products) = products else { continue };
                products.pop();
                products.extend(
                    [Some(identity.clone()), more].into_iter().flatten().map(|core| product(rank - 1, core, 1)),
                );
            }
        }
        8 if !yes.p.is_empty() => {
            let (from, to) = (choices.below(yes.p.len()), choices.below(yes.p.len()));
            yes.p[to] = yes.p[from].clone();
        }
        9 => (yes.blocks, yes.center_basis, yes.idempotents) = (Vec::new(), Some(Vec::new()), Some(Vec::new())),
        // A flipped claim, with a witness of the right shape.
        _ if let Some(claims) = &mut yes.properties => {
            let (w, blocks) = (&mut claims.witnesses, yes.blocks.len());
            let places = diag_format::Places { prime: *choices.pick(&[2, 3, 5, 7, 9, 11]), images: vec![Vec::new()] };
            let residues = Some(vec![strings([*choices.pick(&NUMBERS)]); blocks]);
            let flip = |claim: &mut Option<bool>| *claim.insert(*claim != Some(true));
            match choices.below(5) {
                0 => {
                    w.not_split =
                        (!flip(&mut claims.over_base_field)).then_some(diag_format::NotSplit { block: 0, places })
                }
                1 if flip(&mut claims.over_r) => {
                    (w.separators, w.not_real) = (Some(vec![strings(["-9", "0", "9"]); blocks]), None)
                }
                1 => {
                    (w.separators, w.not_real) =
                        (None, Some(diag_format::NotReal::Root { block: 0, re: "0".into(), im: "1".into() }))
                }
                2 if flip(&mut claims.orthogonal) => (w.norm_inverses, w.not_orthogonal) = (residues, None),
                2 => (w.norm_inverses, w.not_orthogonal) = (None, Some(places)),
                3 if flip(&mut claims.unitary) => (w.adjoints, w.not_unitary) = (residues, None),
                3 => (w.adjoints, w.not_unitary) = (None, Some(places)),
                _ => drop(flip(&mut claims.unit_weights)),
            }
        }
        _ => {}
    }
}
