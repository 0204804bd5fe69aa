//! The fuzz targets on their stored inputs, and the soundness target on seeded mutants.

use std::path::Path;

use diag_tests::choices::Choices;
use diag_tests::known::KNOWN;
use diag_tests::targets::{ALL, judge_a_mutant, judge_other_inputs};
use diag_tests::{bounded, ranked};

#[test]
fn stored_inputs_pass_their_targets() {
    for (name, target) in ALL {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz/seeds").join(name);
        let files: Vec<_> = folder.read_dir().unwrap().map(|file| file.unwrap().path()).collect();
        assert!(!files.is_empty());
        for file in files {
            println!("{}", file.display());
            target(&std::fs::read(file).unwrap());
        }
    }
}

#[test]
fn honest_certificates_make_the_known_claims() {
    for known in KNOWN.iter() {
        known.judge(&diag_verify::verify_about(&known.certificate, &known.inputs, &Default::default()).unwrap());
    }
}

#[test]
fn no_mutant_proves_a_false_claim() {
    let accepted =
        (0..4000).filter(|&seed| judge_a_mutant(&mut Choices::from_seed(seed), 1 + seed as usize % 2)).count();
    assert!(
        (100..2000).contains(&accepted),
        "{accepted} mutants were accepted, so few were judged or few were changed"
    );
}

#[test]
fn no_certificate_is_accepted_for_inputs_that_mean_other_forms() {
    let accepted = (0..3000).filter(|&seed| judge_other_inputs(&mut Choices::from_seed(seed))).count();
    assert!((300..2000).contains(&accepted), "{accepted} were accepted, so few were judged or few were changed");
}

#[test]
fn honest_bounds_hold_the_known_values() {
    for known in bounded::KNOWN.iter() {
        known.judge(&diag_verify::verify_bounds(&known.certificate, Some(&known.inputs), &Default::default()).unwrap());
    }
}

#[test]
fn no_mutant_proves_a_false_bound() {
    let judge = |&seed: &u64| bounded::judge_a_mutant(&mut Choices::from_seed(seed), 1 + seed as usize % 3);
    let accepted = (0..1000).filter(judge).count();
    assert!((50..600).contains(&accepted), "{accepted} were accepted, so few were judged or few were changed");
}

#[test]
fn no_mutant_proves_a_false_rank() {
    let judge = |&seed: &u64| ranked::judge_a_mutant(&mut Choices::from_seed(seed), 1 + seed as usize % 3);
    let accepted = (0..2000).filter(judge).count();
    assert!((100..1200).contains(&accepted), "{accepted} were accepted, so few were judged or few were changed");
}
