//! Each condition of each check rejects a certificate that breaks it.

use diag_verify::Error;

use crate::{document, edited_tree, prove};

#[test]
fn each_forgery_is_rejected_by_its_check_and_for_its_cause() {
    let mut wrong = Vec::new();
    for line in include_str!("forgeries.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let [name, expected, words, edits] = line.split(" | ").collect::<Vec<_>>()[..] else { panic!("{line}") };
        match prove(&document(edited_tree(name, edits))) {
            Err(Error::Rejected { check, cause }) if check == expected && cause.contains(words) => {}
            Err(Error::Declined(cause)) if expected == "declined" && cause.contains(words) => {}
            Ok(verified) if expected == "verified" && format!("{verified:?}").contains(words) => {}
            other => wrong.push(format!("{line}\n    {:?}", other.map(drop))),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
