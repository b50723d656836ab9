//! Questions about paths and specifiers.

use std::path::{Component, Path, PathBuf};

/// The way from a folder to a path, with forward slashes.
pub(crate) fn relative(folder: &Path, path: &Path) -> String {
    let way = pathdiff::diff_paths(path, folder).unwrap_or_else(|| path.into());
    way.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Makes the paths in a text relative to a folder. One that only passes through a folder of the same name stays whole.
pub(crate) fn strip_in_text(text: &str, folder: &Path) -> String {
    let prefix = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
    let (mut stripped, mut copied) = (String::new(), 0);
    for (start, _) in text.match_indices(&prefix) {
        if !text[..start].ends_with(|last: char| last.is_alphanumeric() || "._-".contains(last)) {
            stripped += &text[copied..start];
            copied = start + prefix.len();
        }
    }
    stripped + &text[copied..]
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// Takes `.` and `..` out of an absolute path, without looking at the disk.
pub(crate) fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = normal.pop(),
            _ => normal.push(component),
        }
    }
    normal
}

/// Follows the links in as much of an absolute path as exists.
pub(crate) fn real(path: &Path) -> PathBuf {
    let existing = path.ancestors().find_map(|start| Some((dunce::canonicalize(start).ok()?, start)));
    let Some((mut real, start)) = existing else { return path.into() };
    real.extend(path.components().skip(start.components().count()));
    real
}

/// Whether a specifier is a path, and not the name of a package or an alias.
pub(crate) fn is_path(specifier: &str) -> bool {
    let path = Path::new(specifier);
    path.has_root() || matches!(path.components().next(), Some(Component::CurDir | Component::ParentDir))
}

/// `name` or `@scope/name`, from the start of a specifier or of a path inside `node_modules`.
pub(crate) fn package_name(path: &Path) -> Option<PathBuf> {
    let length = if path.to_string_lossy().starts_with('@') { 2 } else { 1 };
    let mut name = path.components().take(length);
    name.all(|part| matches!(part, Component::Normal(_))).then(|| path.components().take(length).collect())
}

/// Splits a path at its last `node_modules`: gives the folder that holds that, and the folder of the package.
pub(crate) fn installed_package(path: &Path) -> Option<(&Path, PathBuf)> {
    let store = path.ancestors().skip(1).find(|folder| folder.ends_with("node_modules"))?;
    Some((folder_of(store), store.join(package_name(path.strip_prefix(store).ok()?)?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_package_is_found() {
        let package = |path| installed_package(Path::new(path)).map(|(_, package)| package);
        assert_eq!(
            package("/p/node_modules/a/node_modules/@s/b/c.js"),
            Some("/p/node_modules/a/node_modules/@s/b".into())
        );
        assert_eq!(package("/p/node_modules/a/lib/c.js"), Some("/p/node_modules/a".into()));
        assert_eq!(package("/p/my_node_modules/a.js"), None);
    }

    #[test]
    fn a_folder_is_stripped_only_from_the_start_of_a_path() {
        let text = "/app/src/app/a.js needs '/app/b.js', not /private/app/b.js";
        assert_eq!(strip_in_text(text, Path::new("/app")), "src/app/a.js needs 'b.js', not /private/app/b.js");
    }

    #[test]
    fn paths_are_told_from_packages() {
        assert!(["./a", "../a", "/a", "."].into_iter().all(is_path));
        assert!(!["a", ".a", "@s/a", "#a", ""].into_iter().any(is_path));
    }
}
