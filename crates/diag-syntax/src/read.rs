//! The entry points, and the options that apply to every format.

use std::collections::HashSet;

use crate::decode::decode;
use crate::error::{Error, quote};
use crate::formats::{self, Source};
use crate::input::{Input, NamedNumber};
use crate::name::canonical;
use crate::options::Options;
use crate::program::narrow;
use crate::text::{self, Settings};
use crate::{limits, scan};

/// Reads a polynomial or a tensor. Only the extension of `file_name` matters.
pub fn read(bytes: &[u8], file_name: Option<&str>, options: &Options) -> Result<Input, Error> {
    let name = file_name.unwrap_or_default().to_ascii_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, last)| last);
    with_options(options, |settings| formats::read(&Source::new(bytes, extension, options, settings)))
}

/// Applies the options that every input has, around what makes the input itself.
pub(crate) fn with_options(
    options: &Options,
    make: impl FnOnce(Settings) -> Result<Input, Error>,
) -> Result<Input, Error> {
    let listed = options.variables.as_deref().map(listed).transpose()?;
    let (named, base) = named_numbers(options, listed.as_deref())?;
    let settings = Settings {
        syntax: options.syntax,
        listed: listed.as_deref(),
        named: &named,
        homogenize: options.homogenize,
        base,
        ..Settings::default()
    };
    let mut input = make(settings)?;
    input.named.splice(..0, named);
    input.definitions.clone_from(&options.named);
    if options.homogenize {
        let names = input.variables.iter().chain(input.named.iter().map(|number| &number.name));
        let taken: HashSet<_> = names.map(|name| canonical(name)).collect();
        let fresh = std::iter::once("h".to_owned())
            .chain((0..).map(|i| format!("h{i}")))
            .find(|name| !taken.contains(name.as_str()));
        input.homogenizer = Some(narrow(input.variables.len())?);
        input.notes.extend(fresh.iter().map(|name| format!("the option `homogenize` adds the variable {name}")));
        input.variables.extend(fresh);
    }
    if input.variables.len() > limits::VARIABLES {
        return Err(limits::too_many_variables());
    }
    Ok(input)
}

/// The lines that hold more than a comment, numbered from 1.
pub fn lines(bytes: &[u8]) -> Result<Vec<(usize, String)>, Error> {
    let text = formats::refuse_as_lines(bytes).and_then(|()| decode(bytes))?.text;
    let text = text::without_block_comments(&text)?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !text::is_blank(line));
    Ok(lines.map(|(number, line)| (number, line.to_owned())).collect())
}

/// The names of `--vars`. The commas inside `x[1,2]` do not separate them.
fn listed(parts: &[String]) -> Result<Vec<String>, Error> {
    let all = parts.join(",");
    let names = text::names(&all).map_err(|error| error.in_option("the option `variables`", &all))?;
    let mut seen = HashSet::new();
    match names.iter().find(|name| !seen.insert(canonical(name))) {
        Some(twice) => Err(Error::new(format!("the option `variables` lists the variable {} twice", quote(twice)))),
        None => Ok(names),
    }
}

/// The numbers of `--let`, and the offset at which the text starts after their definitions.
fn named_numbers(options: &Options, listed: Option<&[String]>) -> Result<(Vec<NamedNumber>, usize), Error> {
    let (mut named, mut base) = (Vec::<NamedNumber>::new(), 0usize);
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
            let base = base.saturating_add(scan::offset(definition, body));
            text::named_number(
                name,
                body,
                &Settings { syntax: options.syntax, named: &named, base, ..Settings::default() },
            )
        };
        named.push(read().map_err(|error: Error| error.in_option("the option `named`", definition))?);
        base = base.saturating_add(definition.len()).saturating_add(1);
    }
    Ok((named, base))
}
