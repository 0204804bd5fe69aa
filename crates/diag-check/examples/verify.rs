//! A whole verifier: `cargo run -p diag-check --example verify certificates/irrational.cert.json`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the path of a certificate")?;
    let certificate = diag_format::Certificate::decode(&std::fs::read(path)?)?;
    println!("{:#?}", diag_check::verify(&certificate)?);
    Ok(())
}
