//! The disk as one request sees it. Everything read or missed through here becomes a dependency.

use crate::request::Import;
use crate::resolve::Resolvers;
use crate::{Request, decode, paths};
use panela_expand::Limits;
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::{fs, io};

pub(crate) struct Project {
    pub request: Request,
    pub limits: Limits,
    pub resolvers: Resolvers,
    pub footprint: RefCell<Footprint>,
    real_root: OnceCell<PathBuf>,
}

#[derive(Default)]
pub(crate) struct Footprint {
    pub read: BTreeSet<PathBuf>,
    pub missing: BTreeSet<PathBuf>,
    pub pending: Vec<Import>,
}

impl Project {
    pub fn new(request: Request) -> Self {
        let limits = request.limits.or_defaults();
        Self {
            request,
            limits,
            resolvers: Resolvers::default(),
            footprint: RefCell::default(),
            real_root: OnceCell::new(),
        }
    }

    pub fn real_root(&self) -> &Path {
        self.real_root.get_or_init(|| paths::real(&self.request.root))
    }

    /// A path as reports and maps show it, which is the same in any checkout.
    pub fn display(&self, path: &Path) -> String {
        let root = &self.request.root;
        paths::relative(
            if path.starts_with(root) || !path.starts_with(self.real_root()) { root } else { self.real_root() },
            path,
        )
    }

    pub fn without_root(&self, message: &str) -> String {
        paths::strip_in_text(&paths::strip_in_text(message, self.real_root()), &self.request.root)
    }

    /// A project that itself lies in a `node_modules` is not a package for that.
    pub fn is_in_package(&self, file: &Path) -> bool {
        self.display(file).split('/').any(|part| part == "node_modules")
    }

    pub fn is_standard_macros(&self, file: &Path) -> bool {
        file.starts_with(paths::folder_of(&self.request.standard_macros))
    }

    /// The error is a whole message.
    pub fn read(&self, path: &Path) -> Result<String, String> {
        let bytes = read_regular_file(path, self.limits.file_bytes);
        let is_absent = |error: &io::Error| matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory);
        let (name, footprint) = (self.display(path), &mut *self.footprint.borrow_mut());
        if bytes.as_ref().is_err_and(is_absent) {
            footprint.missing.insert(path.into());
            return Err(format!("cannot read `{name}`: there is no such file"));
        }
        if !bytes.as_ref().is_err_and(|error| error.kind() == ErrorKind::InvalidInput) {
            footprint.read.insert(path.into());
        }
        decode(bytes.map_err(|error| format!("cannot read `{name}`: {error}"))?, &name)
    }
}

fn read_regular_file(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    // Asked before opening, because opening a named pipe waits for a writer.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::new(ErrorKind::InvalidInput, "it is not a regular file"));
    }
    if metadata.len() > limit {
        let excess = format!("its size is past the limit of {limit} bytes, which the option `limits.fileBytes` raises");
        return Err(io::Error::new(ErrorKind::FileTooLarge, excess));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    fs::File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}
