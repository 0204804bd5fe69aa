//! The entry points: which reader takes an input, and the options that apply to all of them.

use std::collections::HashSet;

use crate::decode::decode;
use crate::error::{Error, quote};
use crate::input::{Input, NamedNumber};
use crate::name::canonical;
use crate::options::{Options, Syntax};
use crate::program::narrow;
use crate::text::{self, Settings};
use crate::{limits, tensor};

/// Reads a polynomial or a tensor. Only the extension of `file_name` matters.
pub fn read(bytes: &[u8], file_name: Option<&str>, options: &Options) -> Result<Input, Error> {
    let extension = file_name.and_then(|name| name.rsplit_once('.')).map(|(_, last)| last.to_ascii_lowercase());
    let listed = options.variables.as_deref().map(listed).transpose()?;
    let (named, base) = named_numbers(options, listed.as_deref())?;
    let settings = Settings {
        syntax: options.syntax,
        listed: listed.as_deref(),
        named: &named,
        homogenize: options.homogenize,
        base,
    };

    let mut input = if options.syntax == Some(Syntax::Npy) || bytes.starts_with(tensor::npy::MAGIC) {
        tensor::npy::read(bytes, options.symmetrize)?.into_input(&settings)?
    } else {
        let decoded = decode(bytes)?;
        let text = &*decoded.text;
        let input = match options.syntax.or_else(|| detect(text, extension.as_deref())) {
            Some(Syntax::Npy) => tensor::npy::read(bytes, options.symmetrize)?.into_input(&settings),
            Some(Syntax::Json) => {
                tensor::nested::read(text, options.symmetrize).and_then(|sum| sum.into_input(&settings))
            }
            Some(Syntax::Tns) => tensor::tns::read(text, options.symmetrize).and_then(|sum| sum.into_input(&settings)),
            _ => text::read(text, extension.as_deref() == Some("tex"), &settings),
        };
        let mut input = input.map_err(|error| error.placed_in(text))?;
        input.notes.extend(decoded.note.filter(|_| !text::is_ascii_outside_comments(text)));
        input.text = input.program.has_offsets().then(|| decoded.text.into_owned());
        input
    };
    if options.homogenize {
        let names = input.variables.iter().chain(named.iter().map(|number| &number.name));
        let taken: HashSet<_> = names.map(|name| canonical(name)).collect();
        let fresh = std::iter::once("h".to_owned())
            .chain((0..).map(|i| format!("h{i}")))
            .find(|name| !taken.contains(name.as_str()));
        input.homogenizer = Some(narrow(input.variables.len())?);
        input.notes.extend(fresh.iter().map(|name| format!("--homogenize adds the variable {name}")));
        input.variables.extend(fresh);
    }
    if input.variables.len() > limits::VARIABLES {
        return Err(limits::too_many_variables());
    }
    Ok(Input { named, definitions: options.named.clone(), ..input })
}

/// The lines that hold more than a comment, numbered from 1.
pub fn lines(bytes: &[u8]) -> Result<Vec<(usize, String)>, Error> {
    let text = decode(bytes)?.text;
    let text = text::without_block_comments(&text)?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !text::is_blank(line));
    Ok(lines.map(|(number, line)| (number, line.to_owned())).collect())
}

/// The tensor format of a text, if it is one. No polynomial looks like a tensor.
fn detect(text: &str, extension: Option<&str>) -> Option<Syntax> {
    match extension {
        Some("npy") => Some(Syntax::Npy),
        Some("tns") => Some(Syntax::Tns),
        Some("json") if text.trim_start().starts_with('[') => Some(Syntax::Json),
        _ if tensor::nested::is_nested(text) => Some(Syntax::Json),
        _ => tensor::tns::is_tns(text).then_some(Syntax::Tns),
    }
}

/// The names of `--vars`. The commas inside `x[1,2]` do not separate them.
fn listed(parts: &[String]) -> Result<Vec<String>, Error> {
    let all = parts.join(",");
    let names = text::names(&all).map_err(|error| error.in_option("--vars", &all))?;
    let mut seen = HashSet::new();
    match names.iter().find(|name| !seen.insert(canonical(name))) {
        Some(twice) => Err(Error::new(format!("--vars lists the variable {} twice", quote(twice)))),
        None => Ok(names),
    }
}

/// The numbers of `--let`, and the offset at which the text starts after their definitions.
fn named_numbers(options: &Options, listed: Option<&[String]>) -> Result<(Vec<NamedNumber>, usize), Error> {
    let (mut named, mut base) = (Vec::<NamedNumber>::new(), 0);
    for definition in &options.named {
        let read = || {
            let usage =
                || Error::new("a name and a colon must come first".into()).with_help("write it as 'w: w^2+w+1'");
            let (name, body) = definition.split_once(':').ok_or_else(usage)?;
            let [name] = <[String; 1]>::try_from(text::names(name)?).map_err(|_| usage())?;
            let mut taken = named.iter().map(|number| &number.name).chain(listed.into_iter().flatten());
            if taken.any(|other| canonical(other) == canonical(&name)) {
                return Err(Error::new(format!("{} is already a variable or a named number", quote(&name))));
            }
            // The polynomial may be in the name itself or in any one other unknown, as in `w: x^2+x+1`.
            let settings =
                Settings { syntax: Some(Syntax::Plain), listed: None, named: &named, homogenize: false, base };
            let own = Settings { listed: Some(std::slice::from_ref(&name)), ..settings };
            let input = text::read(body, false, &own).or_else(|error| {
                text::read(body, false, &settings).ok().filter(|input| input.variables.len() == 1).ok_or(error)
            })?;
            Ok(NamedNumber { name, polynomial: input.program })
        };
        named.push(read().map_err(|error: Error| error.in_option("--let", definition))?);
        base += definition.len() + 1;
    }
    Ok((named, base))
}
