//! A whole verifier: `cargo run -p diag-check --example verify certificates/irrational.cert.json`.

use diag_format::Document;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the path of a certificate")?;
    match Document::decode(&std::fs::read(path)?)? {
        Document::V1(certificate) => println!("{:#?}", diag_check::verify(&certificate)?),
        Document::V2(certificate) => println!("{:#?}", diag_check::verify_bounds(&certificate)?),
        _ => return Err("the format version is too new".into()),
    }
    Ok(())
}
