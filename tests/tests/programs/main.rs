//! Both programs, run as a user would, in scratch folders.

mod batches;
mod distance;
mod docs;
mod emit;
mod examples;
mod files;
mod limits;
mod rank;
mod released;
mod reports;
mod systems;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;

/// Cargo builds no other package's programs for a test.
static PROGRAMS: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
    let profile = if folder.ends_with("release") { "release" } else { "dev" };
    let build = Command::new(env!("CARGO"))
        .args(["build", "--all-targets", "--quiet", "--profile", profile])
        .current_dir(root())
        .status();
    assert!(build.unwrap().success());
    folder
});

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

struct Folder(tempfile::TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let mut names: Vec<_> =
            self.0.path().read_dir().unwrap().map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs a line of bash with the programs on its path.
    fn run(&self, line: &str) -> Run {
        let path = format!("{}:{}", PROGRAMS.display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", line]).env("PATH", path).env_remove("CLICOLOR_FORCE");
        let output = command.current_dir(self.0.path()).stdin(Stdio::null()).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Run { code: output.status.code().unwrap_or(-1), out, err }
    }
}

impl Run {
    /// Asserts the exit code, and words in what was printed: on standard output for 0, else on standard error.
    #[track_caller]
    fn ends(self, code: i32, words: &[&str]) -> Self {
        let text = if code == 0 { &self.out } else { &self.err };
        assert!(
            self.code == code && words.iter().all(|words| text.contains(words)),
            "exit {}\n{}{}",
            self.code,
            self.out,
            self.err
        );
        self
    }

    fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
