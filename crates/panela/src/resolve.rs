//! From a specifier to a file: by the caller's resolver if it has one, else by ours.

use crate::paths;
use crate::project::Project;
use crate::request::Import;
use oxc_resolver::{ExtendsField, ResolveContext, ResolveError, ResolveOptions, Resolver, TsConfig, TsconfigDiscovery};
use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const STANDARD_MACROS: &str = "panela/macros";

/// The endings that a specifier may leave out, in the order tried.
pub(crate) const ENDINGS: [&str; 10] = [".js", ".sjs", ".mjs", ".cjs", ".jsx", ".ts", ".tsx", ".mts", ".cts", ".json"];

/// They remember what they saw on disk, so they last for one request only.
#[derive(Default)]
pub(crate) struct Resolvers {
    macros: OnceCell<Resolver>,
    compile_time: OnceCell<Resolver>,
}

pub(crate) enum Unresolved {
    /// The caller will be asked.
    Pending,
    /// With the reason.
    Failed(String),
}

/// A failure of our own resolver, which counts only if the caller has no answer either.
struct Miss {
    error: ResolveError,
    tried: Vec<PathBuf>,
}

impl Project {
    pub fn resolve_macro_import(&self, specifier: &str, importer: &Path) -> Result<PathBuf, Unresolved> {
        if let Some(path) = self.ask_caller(specifier, importer)? {
            return Ok(path);
        }
        let resolver = self.resolvers.macros.get_or_init(|| resolver(&["import", "node"], &["module", "main"]));
        self.search(resolver, specifier, importer).or_else(|miss| match specifier {
            STANDARD_MACROS => Ok(self.request.standard_macros.clone()),
            _ => Err(self.give_up(specifier, miss)),
        })
    }

    /// For `require` and `meta import`. The caller comes second, for its aliases: a bundler would pick a package's
    /// browser build, and each question to it runs the compile-time code again.
    pub fn resolve_compile_time_import(
        &self,
        specifier: &str,
        importer: &Path,
        may_ask_caller: bool,
    ) -> Result<PathBuf, Unresolved> {
        let resolver =
            self.resolvers.compile_time.get_or_init(|| resolver(&["import", "require"], &["main", "module"]));
        self.search(resolver, specifier, importer).or_else(|miss| {
            let is_ours = paths::is_path(specifier) || matches!(miss.error, ResolveError::Builtin { .. });
            let answer = if is_ours || !may_ask_caller { None } else { self.ask_caller(specifier, importer)? };
            answer.ok_or_else(|| self.give_up(specifier, miss))
        })
    }

    fn search(&self, resolver: &Resolver, specifier: &str, importer: &Path) -> Result<PathBuf, Miss> {
        // Bundlers apply a tsconfig's `paths` to JavaScript even without `allowJs`. A broken one is theirs to report.
        let owner_of = |file: &Path| resolver.find_tsconfig(file).ok().flatten();
        let tsconfig = match paths::is_path(specifier) {
            true => None,
            false => owner_of(importer).or_else(|| owner_of(&importer.with_extension("ts"))),
        };
        let mut context = ResolveContext::default();
        let found =
            resolver.resolve_with_context(paths::folder_of(importer), specifier, tsconfig.as_deref(), &mut context);
        let has_a_say = |tsconfig: &Arc<TsConfig>| {
            found.is_err() && specifier != STANDARD_MACROS
                || !tsconfig.resolve_path_alias_or_base_url(specifier).is_empty()
        };
        if let Some(tsconfig) = tsconfig.filter(has_a_say) {
            self.depend_on(resolver, &tsconfig);
        }
        match found {
            Ok(found) => Ok(found.into_path_buf()),
            Err(error) => Err(Miss { error, tried: context.missing_dependencies.into_iter().collect() }),
        }
    }

    /// On a tsconfig, and on those of the project that it extends.
    fn depend_on(&self, resolver: &Resolver, tsconfig: &TsConfig) {
        if !self.footprint.borrow_mut().read.insert(tsconfig.path.clone()) {
            return;
        }
        let extended = match &tsconfig.extends {
            Some(ExtendsField::Single(only)) => std::slice::from_ref(only),
            Some(ExtendsField::Multiple(all)) => all,
            None => &[],
        };
        for specifier in extended.iter().filter(|specifier| paths::is_path(specifier)) {
            if let Ok(base) =
                resolver.resolve_tsconfig(paths::normalized(&paths::folder_of(&tsconfig.path).join(specifier)))
            {
                self.depend_on(resolver, &base);
            }
        }
    }

    fn ask_caller(&self, specifier: &str, importer: &Path) -> Result<Option<PathBuf>, Unresolved> {
        let Some(answers) = &self.request.resolutions else { return Ok(None) };
        if let Some(answer) = answers.iter().find(|answer| answer.specifier == specifier && answer.importer == importer)
        {
            return Ok(answer.path.as_deref().map(paths::normalized));
        }
        let question = Import { specifier: specifier.into(), importer: importer.into() };
        let pending = &mut self.footprint.borrow_mut().pending;
        if !pending.contains(&question) {
            pending.push(question);
        }
        Err(Unresolved::Pending)
    }

    fn give_up(&self, specifier: &str, Miss { error, tried }: Miss) -> Unresolved {
        let is_path = paths::is_path(specifier);
        // A search for a package climbs to the top of the disk, which is too much to watch.
        let watched = tried.into_iter().filter(|path| is_path || path.starts_with(&self.request.root));
        self.footprint
            .borrow_mut()
            .missing
            .extend(watched.filter(|path| !path.ends_with("package.json") && !path.exists()));
        Unresolved::Failed(match error {
            ResolveError::Builtin { .. } => "it is built into Node, which compile-time code cannot reach".into(),
            ResolveError::NotFound(_) | ResolveError::ExtensionAlias(..) if is_path => "there is no such file".into(),
            ResolveError::NotFound(_) | ResolveError::ExtensionAlias(..) => {
                "no such package is installed, or it lacks that file".into()
            }
            ResolveError::PackagePathNotExported { subpath, .. } => format!("its package does not export `{subpath}`"),
            ResolveError::Json(fault) => format!("{} is not valid JSON: {}", self.display(&fault.path), fault.message),
            other => other.to_string(),
        })
    }
}

fn resolver(conditions: &[&str], main_fields: &[&str]) -> Resolver {
    let strings = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect::<Vec<_>>();
    let written_as: [&[&str]; 4] = [&[".js", ".ts", ".tsx"], &[".jsx", ".tsx"], &[".mjs", ".mts"], &[".cjs", ".cts"]];
    Resolver::new(ResolveOptions {
        condition_names: strings(conditions),
        main_fields: strings(main_fields),
        extensions: strings(&ENDINGS),
        extension_alias: written_as.map(|endings| (endings[0].into(), strings(endings))).into(),
        tsconfig: Some(TsconfigDiscovery::Auto),
        builtin_modules: true,
        node_path: false,
        ..ResolveOptions::default()
    })
}
