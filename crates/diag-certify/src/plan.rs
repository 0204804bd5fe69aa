//! Gives each certificate of a run a path of its own, and one that is no input.

use std::collections::{HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{self, Path, PathBuf};

use crate::args::Common;
use crate::destination::{Destination, Identity, Target, folder_of, unwritable};
use crate::failure::Failure;
use crate::source::Source;

/// Most file systems allow 255 bytes in a name, and the extension needs some of them.
const MAX_STEM: usize = 200;

pub struct Planner<'a> {
    options: &'a Common,
    /// Whether `-o` names a folder rather than the one certificate.
    into_folder: bool,
    inputs: HashSet<Identity>,
    /// The label of the input that has each path.
    taken: HashMap<PathBuf, String>,
    resolved_folders: HashMap<PathBuf, PathBuf>,
}

impl<'a> Planner<'a> {
    /// `many` is whether the run can have more than one certificate.
    pub fn new(options: &'a Common, sources: &[Source], many: bool) -> Result<Self, Failure> {
        let into_folder = match &options.output {
            None => false,
            Some(path) if path.is_dir() => true,
            Some(path) if path.to_string_lossy().ends_with(path::is_separator) => true,
            Some(path) if many && names_a_file(path) => {
                let message = format!("-o {} is one file, but each input has its own certificate", path.display());
                return Err(Failure::bad(message).help("give -o a folder"));
            }
            Some(_) => many,
        };
        let inputs = sources.iter().filter_map(|source| match source {
            Source::File(path) => path.is_file().then(|| Identity::of(path))?,
            Source::Stdin => Identity::of_stdin(),
            Source::Expression(_) => None,
        });
        Ok(Planner {
            options,
            into_folder,
            inputs: inputs.collect(),
            taken: HashMap::new(),
            resolved_folders: HashMap::new(),
        })
    }

    /// Reserves the path for the input `label`: by `-o`, or else in the folder `home` if it has one.
    pub fn reserve(&mut self, label: &str, stem: &OsStr, home: Option<&Path>) -> Result<Option<Destination>, Failure> {
        let mut name = stem.to_owned();
        name.push(if self.options.bincode { ".cert.bin" } else { ".cert.json" });
        let path = match (&self.options.output, home) {
            (Some(folder), _) if self.into_folder => folder.join(name),
            (Some(file), _) => {
                // Better to learn of a mistyped folder now than after the work.
                fs::metadata(folder_of(file)).map_err(|error| unwritable(file, &error))?;
                file.clone()
            }
            (None, Some(home)) => home.join(name),
            (None, None) => return Ok(None),
        };
        let destination = Destination::new(path, self.options.bincode)?;
        let shown = destination.path.display();
        let identity = match destination.target {
            Target::Stdout => Identity::of_stdout(),
            _ => Identity::of(&destination.path),
        };
        if identity.is_some_and(|identity| self.inputs.contains(&identity)) {
            let message = format!("the certificate would overwrite {shown}, which is an input");
            return Err(Failure::bad(message).help("choose another path with -o"));
        }
        if let Target::File(path) = &destination.target {
            let key = self.resolve(path);
            if let Some(owner) = self.taken.get(&key) {
                let message = format!("its certificate would overwrite that of {owner}, at {shown}");
                return Err(Failure::bad(message).help("rename one of them, or run it alone with -o"));
            }
            self.taken.insert(key, label.to_owned());
        }
        Ok(Some(destination))
    }

    /// One spelling for all the paths of a file that may not exist yet.
    fn resolve(&mut self, path: &Path) -> PathBuf {
        let folder = self.resolved_folders.entry(folder_of(path).to_owned());
        let folder = folder.or_insert_with_key(|folder| resolve_folder(folder));
        let name = path.file_name().unwrap_or_default();
        if cfg!(any(windows, target_os = "macos")) {
            folder.join(name.to_string_lossy().to_lowercase())
        } else {
            folder.join(name)
        }
    }
}

fn resolve_folder(folder: &Path) -> PathBuf {
    fs::canonicalize(folder).unwrap_or_else(|_| match folder.file_name() {
        Some(name) => resolve_folder(folder_of(folder)).join(name),
        None => folder.to_owned(),
    })
}

fn names_a_file(path: &Path) -> bool {
    let is_encoding = |extension: &OsStr| extension == "json" || extension == "bin";
    path == Path::new("-") || path.exists() || path.extension().is_some_and(is_encoding)
}

/// The stem of a source's certificate. `position` counts the sources from 1.
pub fn stem(source: &Source, position: usize) -> OsString {
    match source {
        Source::File(path) => path.file_stem().unwrap_or(OsStr::new("form")).to_owned(),
        Source::Stdin => "stdin".into(),
        Source::Expression(_) => format!("expression{position}").into(),
    }
}

/// The stem for forms taken together, `f+g`, which leaves their own certificates alone.
pub fn joint_stem(stems: &[OsString]) -> OsString {
    let joined = stems.join(OsStr::new("+"));
    match stems {
        [first, rest @ ..] if joined.len() > MAX_STEM && !rest.is_empty() => {
            suffixed(first, &format!("+{}-more", rest.len()))
        }
        _ => joined,
    }
}

pub fn suffixed(stem: &OsStr, suffix: &str) -> OsString {
    [stem, OsStr::new(suffix)].into_iter().collect()
}
