//! The files that compile-time code may read: the project's, and those of the packages that it can name.
//!
//! Links are followed before anything is decided. A decision rests on the request, the disk and the file being
//! expanded, never on what ran before, and a refusal is the same whether or not the file exists.

use super::Answer;
use crate::paths;
use crate::project::Project;
use crate::resolve::{ENDINGS, Unresolved};
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub(super) struct Policy {
    pub project: Rc<Project>,
    /// The file being expanded.
    pub file: PathBuf,
}

impl Policy {
    /// `None` while the caller has the import to resolve.
    pub fn load(&self, specifier: &str, importer: &Path, may_ask_caller: bool) -> Option<Answer> {
        let refuse = |reason: &str| format!("cannot load `{specifier}`: {reason}");
        let named = paths::is_path(specifier).then(|| paths::normalized(&paths::folder_of(importer).join(specifier)));
        let package = match &named {
            Some(path) => package_on_the_way(path, importer),
            None => package_called(specifier, importer),
        };
        let permit = |real: &Path| self.area_holding(real, importer, package.as_deref()).map_err(refuse);
        if let Some(Err(refusal)) = named.map(|path| permit(&paths::real(&path))) {
            return Some(Err(refusal));
        }
        let real = match self.project.resolve_compile_time_import(specifier, importer, may_ask_caller) {
            Ok(path) => paths::real(&path),
            Err(Unresolved::Failed(reason)) => return Some(Err(refuse(&reason))),
            Err(Unresolved::Pending) => return None,
        };
        Some(permit(&real).and_then(|_| {
            // Run as JavaScript, a file such as `.env` would give its values away.
            if !ENDINGS.iter().any(|ending| real.to_string_lossy().ends_with(ending)) {
                return Err(refuse("compile-time code can load only JavaScript and JSON"));
            }
            self.project.read(&real).map(|text| (real, text))
        }))
    }

    pub fn read(&self, path: &str) -> Answer {
        let refuse = |reason: &str| format!("cannot read `{path}`: {reason}");
        let named = paths::normalized(&paths::folder_of(&self.file).join(path));
        let real = paths::real(&named);
        let area =
            self.area_holding(&real, &self.file, package_on_the_way(&named, &self.file).as_deref()).map_err(refuse)?;
        let mut names = real.iter().skip(area.iter().count()).chain(named.file_name());
        if names.any(|name| name.as_encoded_bytes().starts_with(b".")) {
            return Err(refuse("`readFile` refuses dotfiles and what is in dot folders, which often hold secrets"));
        }
        if named.is_symlink() {
            self.project.footprint.borrow_mut().read.insert(named);
        }
        let text = self.project.read(&real)?;
        Ok((real, text.strip_prefix('\u{feff}').map(String::from).unwrap_or(text)))
    }

    /// The narrowest permitted folder that holds a real path, for code in `asker` that named `package`.
    fn area_holding(&self, real: &Path, asker: &Path, package: Option<&Path>) -> Result<PathBuf, &'static str> {
        let (project, root) = (&self.project, self.project.real_root());
        let is_confined = project.is_in_package(&self.file);
        if is_confined && real.starts_with(root) && !project.is_in_package(real) {
            return Err("a file in node_modules cannot read the project's files");
        }
        let areas = [package.map(paths::real), self.own_package(asker), (!is_confined).then(|| root.into())];
        let holding = areas.into_iter().flatten().filter(|area| real.starts_with(area));
        holding.max_by_key(|area| area.iter().count()).ok_or("it is outside the project's root and its packages")
    }

    /// The installed or linked package that a file is part of.
    fn own_package(&self, file: &Path) -> Option<PathBuf> {
        let (file, root) = (paths::real(file), self.project.real_root());
        if self.project.is_standard_macros(&file) {
            return Some(paths::folder_of(&self.project.request.standard_macros).into());
        }
        if self.project.is_in_package(&file) {
            return paths::installed_package(&file).map(|(_, package)| package);
        }
        // A folder around the root is the workspace, not a package of it.
        let mut folders = file.ancestors().skip(1).take_while(|folder| !root.starts_with(folder));
        folders.find(|folder| folder.join("package.json").is_file()).map(PathBuf::from)
    }
}

/// The folder in which Node would find the package that a specifier starts with.
pub(super) fn package_called(specifier: &str, importer: &Path) -> Option<PathBuf> {
    let name = paths::package_name(specifier.as_ref())?;
    importer.ancestors().skip(1).map(|folder| folder.join("node_modules").join(&name)).find(|package| package.is_dir())
}

/// The package that a path leads into, if `asker` could have imported it by name.
fn package_on_the_way(path: &Path, asker: &Path) -> Option<PathBuf> {
    let (owner, package) = paths::installed_package(path)?;
    // `.cache` and `.pnpm` are not packages.
    let is_hidden = package.file_name()?.as_encoded_bytes().starts_with(b".");
    (asker.starts_with(owner) && !is_hidden).then_some(package)
}
