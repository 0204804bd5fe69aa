//! Writing a certificate so that nothing is lost or half written.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use diag_format::Document;

use crate::failure::Failure;
use crate::relay;
use crate::terminal::cause;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// Where one certificate goes, and in which encoding.
pub struct Destination {
    /// The path as the user knows it.
    pub path: PathBuf,
    pub target: Target,
    bincode: bool,
}

pub enum Target {
    Stdout,
    /// A pipe, a device or an open descriptor, which a rename would replace instead of feeding.
    Stream,
    /// A regular file, or none yet, at this path, which is no symbolic link.
    File(PathBuf),
}

impl Destination {
    /// The name's extension gives the encoding, and else `bincode` does.
    pub fn new(path: PathBuf, bincode: bool) -> Result<Destination, Failure> {
        let extension = path.extension().unwrap_or_default();
        if bincode && extension.eq_ignore_ascii_case("json") {
            return Err(Failure::bad("--bincode contradicts a name that ends in .json"));
        }
        Destination::at(&path, bincode).map_err(|error| unwritable(&path, &error))
    }

    fn at(path: &Path, bincode: bool) -> io::Result<Destination> {
        let bincode = bincode || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bin"));
        Ok(Destination { path: path.to_owned(), target: Target::of(path)?, bincode })
    }

    /// Writes the certificate, and makes the folder that it lies in if need be.
    pub fn write(&self, certificate: &Document) -> Result<(), Failure> {
        self.store(certificate).map_err(|error| unwritable(&self.path, &error))
    }

    fn store(&self, certificate: &Document) -> io::Result<()> {
        let encode = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, out);
            if self.bincode {
                certificate.to_bincode(&mut out)?;
            } else {
                certificate.to_json(&mut out)?;
            }
            out.flush()
        };
        match &self.target {
            Target::Stdout => encode(&mut io::stdout().lock()),
            Target::Stream => {
                (OpenOptions::new().append(true).open(&self.path)).and_then(|mut stream| encode(&mut stream))
            }
            Target::File(path) if !folder_of(path).exists() => {
                fs::create_dir_all(folder_of(path)).and_then(|()| replace(path, encode))
            }
            Target::File(path) => replace(path, encode),
        }
    }
}

/// Writes a certificate as `-o` does.
pub fn save(certificate: &Document, path: &Path) -> io::Result<()> {
    Destination::at(path, false)?.store(certificate)
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::bad(format!("cannot write {}: {}", path.display(), cause(error)))
}

impl Target {
    fn of(path: &Path) -> io::Result<Target> {
        if path == Path::new("-") {
            return Ok(Target::Stdout);
        }
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder")),
            Ok(_)
                if path != Path::new("/dev/null")
                    && Identity::of(path).is_some_and(|file| Some(file) == Identity::of_stdout()) =>
            {
                return Ok(Target::Stdout);
            }
            Ok(metadata) if !metadata.is_file() => return Ok(Target::Stream),
            Ok(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
            }
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        // A rename over a link would replace the link. Its target need not exist yet.
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            if is_descriptor(&path) {
                return Ok(Target::Stream);
            }
            match fs::read_link(&path) {
                Ok(link) => path = folder_of(&path).join(link),
                Err(_) => return Ok(Target::File(path)),
            }
        }
        Err(io::Error::other("too many symbolic links"))
    }
}

/// Whether the path names an open file descriptor, whatever kind of file is behind it.
pub fn is_descriptor(path: &Path) -> bool {
    let names = ["/dev/fd", "/dev/stdin", "/dev/stdout", "/dev/stderr", "/proc"];
    names.iter().any(|name| path.starts_with(name))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Gives `path` its new content in one step, or leaves it as it was.
fn replace(path: &Path, write: impl Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    let fill = |file: &File| {
        relay::write(file, &write)?;
        // Without the sync, a power cut could keep the new name and lose the content of both.
        old.as_ref().map_or(Ok(()), |old| file.set_permissions(old.permissions()).and_then(|()| file.sync_all()))
    };
    let mut names = tempfile::Builder::new();
    names.prefix(".diag-certify-");

    // A file that has no name until it is whole leaves no litter after a kill.
    #[cfg(target_os = "linux")]
    if let Some(file) = unnamed::create(folder_of(path)) {
        fill(&file)?;
        if old.is_none() && unnamed::link(&file, path).is_ok() {
            return Ok(());
        }
        if old.is_none() {
            // Another run has written one in the meantime.
            file.sync_all()?;
        }
        if let Ok(named) = names.make_in(folder_of(path), |name| unnamed::link(&file, name)) {
            return named.persist(path).map_err(|failed| failed.error);
        }
    }

    let named = names.make_in(folder_of(path), |name| File::create_new(name))?;
    fill(named.as_file())?;
    // Network file systems come this way, and they report a full disk only when made to.
    named.as_file().sync_data()?;
    named.persist(path).map(drop).map_err(|failed| failed.error)
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        rustix::fs::open(folder, flags, Mode::from(0o666)).ok().map(File::from)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

/// What all the names of one file have in common.
#[derive(PartialEq, Eq, Hash)]
pub struct Identity(Key);

#[cfg(unix)]
type Key = (u64, u64);
#[cfg(not(unix))]
type Key = PathBuf;

#[cfg(unix)]
impl Identity {
    pub fn of(path: &Path) -> Option<Identity> {
        fs::metadata(path).ok().map(Identity::from_metadata)
    }

    pub fn of_stdout() -> Option<Identity> {
        Identity::stream(io::stdout()).map(Identity::from_metadata)
    }

    /// The regular file that standard input comes from, if there is one.
    pub fn of_stdin() -> Option<Identity> {
        Identity::stream(io::stdin()).filter(Metadata::is_file).map(Identity::from_metadata)
    }

    fn stream(stream: impl std::os::fd::AsFd) -> Option<Metadata> {
        File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()
    }

    fn from_metadata(metadata: Metadata) -> Identity {
        use std::os::unix::fs::MetadataExt;
        Identity((metadata.dev(), metadata.ino()))
    }
}

#[cfg(not(unix))]
impl Identity {
    pub fn of(path: &Path) -> Option<Identity> {
        fs::canonicalize(path).ok().map(Identity)
    }

    pub fn of_stdout() -> Option<Identity> {
        None
    }

    pub fn of_stdin() -> Option<Identity> {
        None
    }
}
