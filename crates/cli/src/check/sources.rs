//! Finds the files that the arguments stand for, each once however many links lead to it.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::input::Origin;
use crate::input::fault::Fault;

pub struct Source {
    /// The way to it from the argument, which the report shows.
    pub path: PathBuf,
    /// The way with few links in it, since a system follows only so many in one path.
    pub real: PathBuf,
    /// The fault is that of a folder that cannot be listed.
    pub origin: Result<Origin, Fault>,
}

impl Source {
    fn new(path: PathBuf, real: PathBuf, origin: Origin) -> Self {
        let name = path.as_os_str().as_encoded_bytes().to_ascii_lowercase();
        let is_kat = name.ends_with(b".kat") || name.ends_with(b".kat.gz");
        let origin = Ok(if is_kat { Origin::KatFile } else { origin });
        Self { path, real, origin }
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == "-"
}

pub fn find(paths: &[PathBuf]) -> Vec<Source> {
    let is_folder = |path: &Path| !is_stdin(path) && path.is_dir();
    // Named files are marked first, so that none is ignored as one of a folder's.
    let mut seen = HashSet::new();
    let mut is_first = |path: &Path| match path.canonicalize() {
        Ok(real) if !is_stdin(path) && real.is_file() => seen.insert(real),
        _ => true,
    };
    let paths: Vec<_> = paths.iter().filter(|path| is_first(path)).collect();
    let sources = paths.into_iter().flat_map(|path| match is_folder(path) {
        true => below(path, &mut seen),
        false => vec![Source::new(path.clone(), path.clone(), Origin::Named)],
    });
    sources.collect()
}

/// The files below a folder that are not hidden or `seen`, in name order. Links are followed
/// last, so that a file goes by its own name if that is in reach.
fn below(folder: &Path, seen: &mut HashSet<PathBuf>) -> Vec<Source> {
    let mut sources = Vec::new();
    let mut roots = VecDeque::from([(folder.to_owned(), folder.to_owned())]);
    while let Some((shown, link)) = roots.pop_front() {
        // Opening a broken link reports it.
        let Ok(root) = link.canonicalize() else {
            sources.push(Source::new(shown, link, Origin::Found));
            continue;
        };
        let way_to = |real: &Path| match real.strip_prefix(&root) {
            Ok(rest) if rest != "" => shown.join(rest),
            _ => shown.clone(),
        };
        let is_new = |entry: &DirEntry| {
            let is_hidden =
                entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".");
            !is_hidden && seen.insert(entry.path().to_owned())
        };
        for entry in WalkDir::new(&root)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_new)
        {
            match entry.map(|entry| (entry.file_type(), entry.into_path())) {
                Ok((kind, real)) if kind.is_symlink() => roots.push_back((way_to(&real), real)),
                Ok((kind, real)) if kind.is_file() => {
                    sources.push(Source::new(way_to(&real), real, Origin::Found));
                }
                Ok(_) => {}
                Err(error) => sources.push(Source {
                    path: way_to(error.path().unwrap_or(&root)),
                    real: root.clone(),
                    origin: Err(Fault::unreadable(
                        &error.into_io_error().expect("no link is followed"),
                    )),
                }),
            }
        }
    }
    sources.sort_by(|a, b| a.path.cmp(&b.path));
    sources
}
