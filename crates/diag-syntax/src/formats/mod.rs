//! The formats of a file: one module each, and the one table that says how each is recognized.

mod container;
mod coordinates;
mod gzip;
mod json;
mod market;
mod mat;
mod msolve;
mod nested;
mod npy;
mod npz;
mod octave;
mod polynomial;
mod printed;
mod rows;
mod script;
mod source;
mod table;
mod toolbox;

use crate::decode::decode;
use crate::error::Error;
use crate::input::Input;
use crate::options::{Options, Syntax};
use crate::text::{self, Settings};

pub(crate) use source::Source;

struct Format {
    name: &'static str,
    /// What `is_recognized` looks for, in the words of `docs/input.md`.
    #[cfg_attr(not(test), expect(dead_code, reason = "a test holds the docs against it"))]
    sign: &'static str,
    /// The values of `--syntax` that ask for it.
    syntaxes: &'static [Syntax],
    kind: Kind,
    /// Whether `--array` can pick among its arrays.
    has_names: bool,
    is_recognized: fn(&Source) -> bool,
    read: fn(&Source) -> Result<Input, Error>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Binary,
    /// Text that is a whole file.
    File,
    /// Text that can also be the one value in a script.
    Value,
}

macro_rules! formats {
    ($($module:ident, $kind:ident, $has_names:literal, [$($syntax:ident),*], $name:literal, $sign:literal;)*) => {
        &[$(Format {
            name: $name,
            sign: $sign,
            syntaxes: &[$(Syntax::$syntax),*],
            kind: Kind::$kind,
            has_names: $has_names,
            is_recognized: $module::is_recognized,
            read: $module::read,
        }),*]
    };
}

/// The first format that recognizes an input reads it.
const FORMATS: &[Format] = formats! {
    gzip, Binary, true, [], "gzip", "Its signature. It may hold any format below.";
    npz, Binary, true, [], "NumPy `.npz`", "The signature of a zip archive.";
    mat, Binary, true, [], "MATLAB `.mat`", "The header of versions 5 to 7, or binary data in a `.mat` file.";
    npy, Binary, false, [Npy], "NumPy `.npy`", "Its signature, or the extension.";
    market, File, false, [], "MatrixMarket", "A first line that starts with `%%MatrixMarket`.";
    octave, File, true, [], "Octave text", "The lines `# name:` and `# type:`.";
    toolbox, File, false, [Tns], "Tensor Toolbox", "A first line `tensor`, `sptensor` or `matrix`.";
    json, File, true, [Json], "JSON object", "`{` and a key in quotes.";
    script, File, false, [], "script", "An import or a declaration among several statements.";
    msolve, File, false, [], "msolve", "A line of names, then a line with the characteristic.";
    printed, Value, false, [], "printed array", "A line with its size, a page such as `T(:,:,1) =`, or rows after a label or in brackets.";
    nested, Value, false, [Json], "nested lists", "A list in brackets or braces, alone or in a call such as `array(…)`.";
    table, File, false, [Tns, Coo, Dense], "table", "Two lines of several numbers, or the extension `.tns`.";
    polynomial, Value, false, [], "polynomial", "Anything else.";
};

/// Reads the bytes of a file.
pub(crate) fn read(source: &Source) -> Result<Input, Error> {
    let is_asked = |format: &Format| source.options.syntax.is_some_and(|syntax| format.syntaxes.contains(&syntax));
    if let Some(format) = FORMATS
        .iter()
        .filter(|format| format.kind == Kind::Binary)
        .find(|format| is_asked(format) || (format.is_recognized)(source))
    {
        return format.read(source);
    }
    let decoded = decode(source.bytes)?;
    let text = &*decoded.text;
    let is_free = !FORMATS.iter().any(is_asked);
    let read = read_first(&source.with_file(text).with_part(unfenced(text), source.settings), |format| {
        format.kind != Kind::Binary && (is_free || is_asked(format))
    });
    let mut input = read.map_err(|error| error.placed_in(text))?;
    input.notes.extend(decoded.note.filter(|_| !text::is_ascii_outside_comments(text)));
    input.text = input.has_offsets().then(|| decoded.text.into_owned());
    Ok(input)
}

/// The text inside a fence of Markdown, or else all of it.
fn unfenced(text: &str) -> &str {
    let inside = || {
        text.trim()
            .strip_prefix("```")?
            .split_once('\n')
            .filter(|(language, _)| language.trim().chars().all(char::is_alphanumeric))?
            .1
            .strip_suffix("```")
    };
    inside().unwrap_or(text)
}

/// Reads the value that a script defines.
fn read_value(source: &Source) -> Result<Input, Error> {
    read_first(source, |format| format.kind == Kind::Value)
}

/// If no candidate recognizes the input, the last one says what is wrong with it.
fn read_first(source: &Source, is_candidate: impl Fn(&Format) -> bool) -> Result<Input, Error> {
    let mut candidates = FORMATS.iter().filter(|format| is_candidate(format));
    let last = candidates.next_back();
    let format = candidates.find(|format| (format.is_recognized)(source)).or(last);
    format.map_or_else(|| polynomial::read(source), |format| format.read(source))
}

/// Refuses a file whose lines are not forms, though some might pass for one.
pub(crate) fn refuse_as_lines(bytes: &[u8]) -> Result<(), Error> {
    let options = Options::default();
    let source = Source::new(bytes, "", &options, Settings::default());
    let found =
        |source: &Source, kind| FORMATS.iter().find(|format| format.kind == kind && (format.is_recognized)(source));
    let whole = match found(&source, Kind::Binary) {
        None => found(&source.with_file(&decode(bytes)?.text), Kind::File),
        binary => binary,
    };
    whole.map_or(Ok(()), |format| {
        Err(Error::new(format!("this is one input ({}), and not one form a line", format.name))
            .with_help("leave out the option `lines`"))
    })
}

impl Format {
    fn read(&self, source: &Source) -> Result<Input, Error> {
        if source.options.array.is_some() && !self.has_names {
            return Err(Error::new(format!(
                "the option `array` has nothing to pick from: this input ({}) has no named arrays",
                self.name
            )));
        }
        (self.read)(source)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_docs_have_this_table() {
        let row = |format: &super::Format| {
            let syntaxes: Vec<_> = format.syntaxes.iter().map(|syntax| format!("`{syntax}`")).collect();
            format!("| {} | {} | {} |\n", format.name, format.sign, syntaxes.join(", "))
        };
        let table: String = super::FORMATS.iter().map(row).collect();
        let docs = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/input.md")).unwrap();
        assert!(docs.replace('\r', "").contains(&format!("--- |\n{table}\n")), "docs/input.md must have:\n{table}");
    }
}
