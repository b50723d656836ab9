//! The macro modules of one request: found, checked against the library, and compiled if they have changed.
//!
//! Checking a module visits the same imports and files as compiling it, so the dependencies, warnings and errors of a
//! request are the same with a full library as with an empty one.

use crate::attempt::Stop;
use crate::library::{self, Compiled, Library};
use crate::project::Project;
use crate::report::Report;
use crate::resolve::Unresolved;
use crate::sandbox::Sandbox;
use crate::{Details, Output, Request, Response, paths};
use panela_expand::{ModuleId, compile_module};
use panela_syntax::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

pub(crate) struct Job {
    pub project: Rc<Project>,
    pub library: Arc<Library>,
    pub console: Vec<String>,
    pub trace: Option<serde_json::Value>,
    warnings: BTreeMap<PathBuf, Vec<Report>>,
    /// What became of each module met so far.
    modules: FxHashMap<PathBuf, Result<ModuleId, Stop>>,
    /// The files being expanded or checked, each imported by the one before.
    importers: Vec<PathBuf>,
    implicit_modules: Vec<ImplicitModule>,
    /// The implicit modules and all that they import, to which they cannot apply.
    beneath_implicit_modules: FxHashSet<PathBuf>,
}

/// An entry of the `modules` option.
struct ImplicitModule {
    id: ModuleId,
    path: PathBuf,
    /// Its specifier, unless that is a path.
    package: Option<String>,
}

impl Job {
    pub fn new(request: Request) -> Self {
        let project = Project::new(request);
        Self {
            library: library::newest(&project),
            project: Rc::new(project),
            console: Vec::new(),
            trace: None,
            warnings: BTreeMap::new(),
            modules: FxHashMap::default(),
            importers: Vec::new(),
            implicit_modules: Vec::new(),
            beneath_implicit_modules: FxHashSet::default(),
        }
    }

    pub fn finish(self, output: Result<Output, Stop>) -> Response {
        let (project, footprint) = (&self.project, self.project.footprint.take());
        let mut details = Details { console: self.console, ..Details::default() };
        let (Output { code, map, trails }, error) = match output {
            Ok(output) => (output, None),
            Err(Stop::Failed(report)) => (Output::default(), Some(*report)),
            Err(Stop::Refused(message)) => (Output::default(), Some(Report::about(&project.request.filename, message))),
            Err(Stop::Pending) => {
                details.pending = footprint.pending;
                return Response { code: None, map: None, details };
            }
        };
        let texts = |paths: BTreeSet<PathBuf>| {
            let others = paths.into_iter().filter(|path| *path != project.request.filename);
            others.map(|path| path.to_string_lossy().into_owned()).collect()
        };
        (details.dependencies, details.missing) = (texts(footprint.read), texts(footprint.missing));
        details.warnings = self.warnings.values().flatten().map(|warning| warning.to_problem(project)).collect();
        (details.trace, details.trails) = (self.trace, trails);
        details.error = error.map(|error| error.to_problem(project));
        Response { code, map, details }
    }

    /// A module that only defines macros may never be expanded for its own sake, so its importers carry its warnings.
    pub fn warn(&mut self, file: &Path, warnings: &[Report]) {
        if !warnings.is_empty() && (file == self.project.request.filename || !self.project.is_in_package(file)) {
            self.warnings.insert(file.into(), warnings.into());
        }
    }

    pub fn load_implicit_modules(&mut self) -> Result<(), Stop> {
        let project = self.project.clone();
        let Request { root, filename, modules, .. } = &project.request;
        if modules.is_empty() || project.is_in_package(filename) {
            return Ok(());
        }
        let load = |entry: &String| {
            let is_path = paths::is_path(entry) || root.join(entry).is_file();
            let specifier = if is_path && !paths::is_path(entry) { &format!("./{entry}") } else { entry };
            let path = self.resolve(specifier, &root.join("index.js"))?;
            Ok(ImplicitModule {
                id: self.module(&path)?,
                path: paths::real(&path),
                package: (!is_path).then(|| entry.clone()),
            })
        };
        // All are tried before any stops the job, so that the caller gets its questions at once.
        let loaded: Vec<_> = modules.iter().map(load).collect();
        self.implicit_modules = loaded.into_iter().collect::<Result<_, _>>().map_err(|stop| match stop {
            Stop::Refused(message) => Stop::Refused(format!("in the option `modules`: {message}")),
            Stop::Failed(report) => {
                report.note("the option `modules` names this module, or one that imports it").into()
            }
            Stop::Pending => Stop::Pending,
        })?;
        self.beneath_implicit_modules = self.modules.keys().map(|path| paths::real(path)).collect();
        Ok(())
    }

    pub fn implicit_modules_of(&self, file: &Path) -> Vec<(ModuleId, String)> {
        if self.implicit_modules.is_empty() || self.project.is_in_package(file) {
            return Vec::new();
        }
        let file = paths::real(file);
        if self.beneath_implicit_modules.contains(&file) || self.project.is_standard_macros(&file) {
            return Vec::new();
        }
        let specifier = |module: &ImplicitModule| {
            let way = paths::relative(paths::folder_of(&file), &module.path);
            if paths::is_path(&way) { way } else { format!("./{way}") }
        };
        let modules = self.implicit_modules.iter();
        modules.map(|module| (module.id, module.package.clone().unwrap_or_else(|| specifier(module)))).collect()
    }

    /// The module is in `self.library`, which this may replace.
    pub fn import(&mut self, specifier: &str, importer: &Path) -> Result<ModuleId, Stop> {
        let path = self.resolve(specifier, importer)?;
        self.module(&path)
    }

    pub fn importing<T>(&mut self, file: &Path, work: impl FnOnce(&mut Self) -> T) -> T {
        self.importers.push(file.into());
        let result = with_stack(|| work(self));
        self.importers.pop();
        result
    }

    fn resolve(&self, specifier: &str, importer: &Path) -> Result<PathBuf, Stop> {
        self.project.resolve_macro_import(specifier, importer).map_err(|unresolved| match unresolved {
            Unresolved::Pending => Stop::Pending,
            Unresolved::Failed(reason) => {
                Stop::Refused(format!("cannot find the macro module `{specifier}`: {reason}"))
            }
        })
    }

    fn module(&mut self, path: &Path) -> Result<ModuleId, Stop> {
        if let Some(start) = self.importers.iter().position(|importer| importer == path) {
            let cycle = self.importers[start..].iter().map(PathBuf::as_path).chain([path]);
            let names: Vec<_> = cycle.map(|file| self.project.display(file)).collect();
            return Err(Stop::Refused(format!("macro imports form a cycle: {}", names.join(" → "))));
        }
        if let Some(known) = self.modules.get(path) {
            return known.clone();
        }
        let result = self.check_or_compile(path);
        self.modules.insert(path.into(), result.clone());
        result
    }

    fn check_or_compile(&mut self, path: &Path) -> Result<ModuleId, Stop> {
        let text = self.project.read(path).map_err(Stop::Refused)?;
        if let Some(known) = self.library.get(path).filter(|known| known.text == text).cloned()
            && self.importing(path, |job| job.has_same_inputs(path, &known))?
        {
            self.warn(path, &known.warnings);
            return Ok(known.id);
        }

        let _span = tracing::info_span!("module", path = %path.display()).entered();
        let run = self.run(path, &text, compile_module, false)?;
        let id = run.result.expect("a plain file is an empty module");
        let module = Arc::new(Compiled { id, text, inputs: run.inputs, warnings: run.warnings });
        let extended = Arc::new(self.library.with(path, module, run.world));
        library::offer(&self.project, &self.library, &extended);
        self.library = extended;
        Ok(id)
    }

    fn has_same_inputs(&mut self, path: &Path, module: &Compiled) -> Result<bool, Stop> {
        let inputs = &module.inputs;
        if inputs.implicit_modules != self.implicit_modules_of(path) {
            return Ok(false);
        }
        let mut is_waiting = false;
        for (specifier, id) in &inputs.imports {
            match self.import(specifier, path) {
                Ok(now) if now == *id => {}
                Err(Stop::Pending) => is_waiting = true,
                // Compiling again puts an error at its import.
                _ => return Ok(false),
            }
        }
        if is_waiting {
            return Err(Stop::Pending);
        }
        let sandbox = Sandbox::new(self.project.clone(), path);
        for access in &inputs.accesses {
            if !sandbox.repeats(access).ok_or(Stop::Pending)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
