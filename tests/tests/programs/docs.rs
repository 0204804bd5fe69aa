//! The commands in the docs work, and print what is shown.

use std::path::PathBuf;

use crate::{Folder, root};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|file| file.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.chain([root().join("README.md")]).map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
}

fn blocks<'a>(page: &'a str, fence: &'a str) -> impl Iterator<Item = &'a str> {
    page.split(fence).skip(1).map(|block| block.split("```").next().unwrap())
}

/// Each page has an empty folder. What it shows must be printed, in that order.
#[test]
fn each_session_prints_what_is_shown() {
    let mut commands = 0;
    for (path, page) in pages() {
        let folder = Folder::with(&[]);
        for step in blocks(&page, "```console").flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let run = folder.run(&format!("exec 2>&1; {command}")).ends(0, &[]);
            shown.lines().filter(|line| *line != "...").fold(run.out.as_str(), |rest, line| {
                let found = rest.split_once(line);
                found.unwrap_or_else(|| panic!("{}: `{command}` lacks `{line}`:\n{}", path.display(), run.out)).1
            });
            commands += 1;
        }
    }
    assert!(commands > 15);
}

/// They run among the worked examples.
#[test]
fn each_listed_command_of_the_programs_succeeds() {
    let (folder, mut commands) = (Folder::with(&[]), 0);
    folder.run(&format!("cp '{}'/certificates/* .", root().display())).ends(0, &[]);
    for (_, page) in pages() {
        for line in blocks(&page, "```sh").flat_map(str::lines).filter(|line| line.starts_with("diag-")) {
            folder.run(line).ends(0, &[]);
            commands += 1;
        }
    }
    assert!(commands > 10);
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = String::from_utf8_lossy(&std::fs::read(target).expect(link)).to_lowercase();
            let mut headings =
                text.lines().filter_map(|line| Some(line.strip_prefix('#')?.trim_start_matches(['#', ' '])));
            let is_meant = |heading: &str| heading.replace([',', '\''], "").replace(' ', "-") == anchor;
            assert!(anchor.is_empty() || headings.any(is_meant), "{link}");
        }
    }
}
