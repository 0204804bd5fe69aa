//! Reads plain text.

use std::io::Read;

use crate::program::{Step, narrow};
use crate::{Error, Input, NamedNumber, Options, Program, compare_names, limits};

/// Reads all of a stream, up to the limit on the size of a file.
pub fn load(reader: impl Read, size_hint: Option<u64>) -> Result<Vec<u8>, Error> {
    if size_hint.is_some_and(|size| size > limits::FILE_BYTES) {
        return Err(limits::file_too_large());
    }
    let mut bytes = Vec::new();
    reader.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|e| Error::new(e.to_string()))?;
    if bytes.len() as u64 > limits::FILE_BYTES {
        return Err(limits::file_too_large());
    }
    Ok(bytes)
}

fn decode(bytes: &[u8]) -> Result<&str, Error> {
    std::str::from_utf8(bytes).map_err(|_| Error::new("the input is not UTF-8".into()))
}

/// The lines that hold a form, numbered from 1.
pub fn lines(bytes: &[u8]) -> Result<Vec<(usize, String)>, Error> {
    Ok((1..)
        .zip(decode(bytes)?.lines())
        .filter(|(_, l)| !l.trim().is_empty() && !l.trim().starts_with('#'))
        .map(|(n, l)| (n, l.to_owned()))
        .collect())
}

/// Reads a polynomial.
pub fn read(bytes: &[u8], _file_name: Option<&str>, options: &Options) -> Result<Input, Error> {
    let text = decode(bytes)?;
    let mut input = Input { definitions: options.named.clone(), text: Some(text.into()), ..Input::default() };
    let mut base = 0;
    for definition in &options.named {
        let (name, body) =
            definition.split_once(':').ok_or_else(|| Error::new("--let needs NAME: POLYNOMIAL".into()))?;
        let name = name.trim().to_owned();
        let (polynomial, _) =
            parse(body, base, Some(vec![name.clone()]), &input.named).map_err(|e| e.in_option("--let", definition))?;
        input.named.push(NamedNumber { name, polynomial });
        base += definition.len() + 1;
    }
    let (mut program, names) =
        parse(text, base, options.variables.clone(), &input.named).map_err(|e| e.placed_in(text))?;
    input.variables = names.clone();
    if options.variables.is_none() {
        input.variables.sort_by(|a, b| compare_names(a, b));
    }
    program.renumber(
        &names
            .iter()
            .filter_map(|n| input.variables.iter().position(|v| v == n))
            .map(narrow)
            .collect::<Result<Vec<_>, _>>()?,
    );
    if options.homogenize {
        input.homogenizer = Some(narrow(names.len())?);
        input
            .variables
            .extend(std::iter::once("h".to_owned()).chain((0..).map(|i| format!("h{i}"))).find(|h| !names.contains(h)));
    }
    input.has_decimals = program.has_decimals();
    input.program = program;
    Ok(input)
}

fn parse(
    text: &str,
    base: usize,
    fixed: Option<Vec<String>>,
    named: &[NamedNumber],
) -> Result<(Program, Vec<String>), Error> {
    let mut p = Parser {
        text,
        at: 0,
        base,
        depth: 0,
        fixed: fixed.is_some(),
        names: fixed.unwrap_or_default(),
        named,
        out: Program::default(),
    };
    p.sum()?;
    p.eat("");
    if p.at < text.len() {
        return Err(Error::at(p.at, "expected an operator"));
    }
    Ok((p.out, p.names))
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    base: usize,
    depth: usize,
    fixed: bool,
    names: Vec<String>,
    named: &'a [NamedNumber],
    out: Program,
}

impl<'a> Parser<'a> {
    fn run(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let run = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
        self.at += run.len();
        run
    }
    fn eat(&mut self, token: &str) -> bool {
        self.run(char::is_whitespace);
        let found = self.text[self.at..].starts_with(token);
        if found {
            self.at += token.len();
        }
        found
    }
    fn sum(&mut self) -> Result<(), Error> {
        let mut count = 0;
        loop {
            let negative = self.eat("-");
            if !negative && !self.eat("+") && count > 0 {
                return self.out.sum(count);
            }
            self.product(negative)?;
            count += 1;
        }
    }
    fn product(&mut self, negative: bool) -> Result<(), Error> {
        let (mut digits, mut powers) = (None, Vec::new());
        loop {
            let start = self.at;
            let word =
                self.eat("").then(|| self.run(|c| c.is_ascii_alphanumeric() || c == '_' || c == '.')).unwrap_or("");
            let raised = self.eat("^") || self.eat("**");
            let exponent = if raised { self.run(|c| c.is_ascii_digit() || c == '.').parse().ok() } else { Some(1) };
            let more = self.eat("^") || self.eat("**") || self.eat("(");
            match (self.names.iter().position(|n| n == word), exponent) {
                (Some(i), Some(e)) if !more => powers.push((narrow(i)?, e)),
                _ if !raised
                    && !more
                    && digits.is_none()
                    && !word.is_empty()
                    && word.bytes().all(|b| b.is_ascii_digit()) =>
                {
                    digits = Some(word)
                }
                _ => {
                    self.at = start;
                    self.out.term(negative, digits.unwrap_or("1"), &mut powers)?;
                    self.power()?;
                    self.out.push(Step::Multiply);
                    break;
                }
            }
            if !self.eat("*") {
                self.out.term(negative, digits.unwrap_or("1"), &mut powers)?;
                break;
            }
        }
        loop {
            let step = if self.eat("*") {
                Step::Multiply
            } else if self.eat("/") {
                Step::Divide(narrow(self.base + self.at - 1)?)
            } else {
                return Ok(());
            };
            self.power()?;
            self.out.push(step);
        }
    }
    fn power(&mut self) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > 1100 {
            return Err(Error::limit("brackets are nested too deep".into()));
        }
        if self.eat("-") {
            self.power()?;
            self.out.push(Step::Negate);
        } else {
            self.atom()?;
            if self.eat("^") || self.eat("**") {
                let at = narrow(self.base + self.at - 1)?;
                self.power()?;
                self.out.push(Step::Power(at));
            }
        }
        self.depth -= 1;
        Ok(())
    }
    fn atom(&mut self) -> Result<(), Error> {
        let root = self.eat("sqrt(");
        let start = self.at;
        if root || self.eat("(") {
            self.sum()?;
            if !self.eat(")") {
                return Err(Error::at(self.at, "expected `)`"));
            }
            if root {
                self.out.integer(false, "1")?;
                self.out.integer(false, "2")?;
                self.out.push(Step::Divide(narrow(self.base + start)?));
                self.out.push(Step::Power(narrow(self.base + start)?));
            }
            return Ok(());
        }
        let number = self.run(|c| c.is_ascii_digit() || c == '.');
        if !number.is_empty() {
            let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
            if fraction.contains('.') || number == "." {
                return Err(Error::at(start, "bad number"));
            }
            let mut exponent = 0;
            if self.eat("e") {
                let sign = if self.eat("-") {
                    -1
                } else {
                    self.eat("+");
                    1
                };
                exponent = sign
                    * i64::from(
                        self.run(|c| c.is_ascii_digit())
                            .parse::<u16>()
                            .map_err(|_| Error::at(start, "bad exponent"))?,
                    );
            } else if whole == number {
                return self.out.integer(false, number);
            }
            return self.out.decimal(&format!("{whole}{fraction}"), exponent - fraction.len() as i64);
        }
        let name = self.run(|c| c.is_ascii_alphanumeric() || c == '_');
        if name.is_empty() {
            return Err(Error::at(start, "expected a number, a variable or a bracket"));
        }
        if name == "pi" || self.eat("(") {
            return Err(Error::at(start, format!("`{name}` is not algebraic")));
        }
        if name == "I" {
            self.out.push(Step::ImaginaryUnit);
            return Ok(());
        }
        if let Some(i) = self.named.iter().position(|n| n.name == name) {
            self.out.push(Step::Named(narrow(i)?));
            return Ok(());
        }
        let index = self.names.iter().position(|n| n == name).unwrap_or(self.names.len());
        if index == self.names.len() {
            if self.fixed {
                return Err(Error::at(start, format!("`{name}` is not among the variables")));
            }
            self.names.push(name.into());
        }
        self.out.term(false, "1", &mut vec![(narrow(index)?, 1)])
    }
}
