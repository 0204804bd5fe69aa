//! Where an input comes from, and what it is called.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::destination::is_descriptor;
use crate::failure::Failure;
use crate::terminal::cause;

#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    Stdin,
    Expression(String),
}

impl Source {
    pub fn from_path(path: PathBuf) -> Source {
        if path == Path::new("-") { Source::Stdin } else { Source::File(path) }
    }

    /// Its name in reports and errors.
    pub fn label(&self) -> String {
        match self {
            Source::File(path) => path.to_string_lossy().into_owned(),
            Source::Stdin => "<stdin>".to_owned(),
            Source::Expression(_) => "<expression>".to_owned(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Source::File(path) => Some(path),
            _ => None,
        }
    }

    /// Its path, unless it is a stream: a pipe has no place beside it, and cannot be read again.
    pub fn stored_at(&self) -> Option<&Path> {
        let is_stream = |path| is_descriptor(path) || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
        self.path().filter(|&path| !is_stream(path))
    }

    pub fn load(&self) -> Result<Vec<u8>, Failure> {
        let loaded = match self {
            Source::Expression(text) => Ok(text.clone().into_bytes()),
            Source::Stdin => diag_syntax::load(io::stdin().lock(), None),
            Source::File(path) => {
                let (file, size) = open(path).map_err(|error| unreadable(path, &error))?;
                crate::memory::expect_input(size.unwrap_or(0));
                diag_syntax::load(file, size)
            }
        };
        loaded.map_err(|error| Failure::reading(&error, None))
    }
}

fn open(path: &Path) -> io::Result<(File, Option<u64>)> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    Ok((file, metadata.is_file().then_some(metadata.len())))
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    let failure = Failure::bad(format!("cannot read it: {}", cause(error)));
    if error.kind() == ErrorKind::NotFound && path.to_string_lossy().contains(['^', '*', '+']) {
        failure.help("to give a form on the command line, put -e before it")
    } else {
        failure
    }
}
