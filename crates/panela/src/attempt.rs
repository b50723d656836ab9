//! Runs the expander on one file, as its host, and again if a module that it imports had to be compiled first.

use crate::job::Job;
use crate::library::{Inputs, Library};
use crate::report::Report;
use crate::sandbox::Sandbox;
use panela_expand::{Engine, Expansion, Host, ModuleId, Outcome, Settings, Unavailable, World};
use panela_meta::{EngineOptions, QuickJs};
use panela_syntax::{Diagnostic, Source, Span};
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Stop {
    /// The caller must resolve some imports and ask again.
    Pending,
    /// An import is at fault, and this is the message for it.
    Refused(String),
    Failed(Box<Report>),
}

impl From<Report> for Stop {
    fn from(report: Report) -> Self {
        Self::Failed(Box::new(report))
    }
}

/// An attempt that came to an end with no error.
pub(crate) struct Run<T> {
    /// `None` for a file with no macro syntax.
    pub result: Option<T>,
    pub world: World,
    pub source: Arc<Source>,
    pub inputs: Inputs,
    pub warnings: Vec<Report>,
}

type Expand<T> = fn(World, Arc<Source>, &Settings, &mut dyn Host) -> Expansion<T>;

/// No more warnings than this are kept for a file.
const MOST_WARNINGS: usize = 200;

impl Job {
    pub fn run<T>(&mut self, file: &Path, text: &str, expand: Expand<T>, explain: bool) -> Result<Run<T>, Stop> {
        let settings = Settings {
            explain,
            is_commonjs: self.project.request.common_js,
            limits: self.project.limits,
            implicit_modules: self.implicit_modules_of(file),
        };
        self.importing(file, |job| {
            loop {
                let attempt = Attempt {
                    library: job.library.clone(),
                    sandbox: Rc::new(Sandbox::new(job.project.clone(), file)),
                    job,
                    file,
                    imports: Vec::new(),
                    broken_imports: Vec::new(),
                    console: Rc::default(),
                    is_waiting: false,
                };
                if let Some(run) = attempt.run(text, &settings, expand)? {
                    return Ok(run);
                }
            }
        })
    }
}

struct Attempt<'a> {
    job: &'a mut Job,
    file: &'a Path,
    /// The one whose world the expander was given.
    library: Arc<Library>,
    sandbox: Rc<Sandbox>,
    imports: Vec<(String, ModuleId)>,
    /// Errors inside imported modules, each with the message that the expander was given in its stead.
    broken_imports: Vec<(String, Box<Report>)>,
    console: Rc<RefCell<Console>>,
    /// The caller has yet to resolve something that an import needs.
    is_waiting: bool,
}

impl Attempt<'_> {
    /// Gives `None` if the library has grown, and the file must be started again.
    fn run<T>(mut self, text: &str, settings: &Settings, expand: Expand<T>) -> Result<Option<Run<T>>, Stop> {
        let mut world = self.library.world.clone();
        let Some(source) = world.sources.add(self.file, text.into()) else {
            return Err(Stop::Refused("a file and its macro modules are past the limit of 4 GiB of source".into()));
        };
        let Expansion { world, warnings, trace, outcome } = expand(world, source.clone(), settings, &mut self);

        // Even an error waits for these, or which error is reported would depend on what was compiled before.
        if self.is_waiting || self.sandbox.is_waiting() {
            return Err(Stop::Pending);
        }
        if !Arc::ptr_eq(&self.library, &self.job.library) {
            return Ok(None);
        }

        let warnings = warnings.into_iter().take(MOST_WARNINGS).map(|warning| Report::new(warning, &world.sources));
        let warnings: Vec<_> = warnings.collect();
        self.job.console.append(&mut self.console.borrow_mut().lines);
        self.job.trace = trace;
        self.job.warn(self.file, &warnings);
        let result = match outcome {
            Outcome::Done(result) => Some(result),
            Outcome::Plain => None,
            Outcome::Failed(error) => return Err(self.root_cause(Report::new(*error, &world.sources)).into()),
            Outcome::Interrupted => unreachable!("the expander was interrupted with nothing to wait for"),
        };
        let implicit_modules = settings.implicit_modules.clone();
        let inputs = Inputs { implicit_modules, imports: self.imports, accesses: self.sandbox.take_accesses() };
        Ok(Some(Run { result, world, source, inputs, warnings }))
    }

    /// An error inside an imported module is reported there, with the import as a related place.
    fn root_cause(self, error: Report) -> Report {
        match self.broken_imports.into_iter().find(|(stand_in, _)| *stand_in == error.message) {
            Some((_, cause)) => cause.related(error.place, "imported here"),
            None => error,
        }
    }
}

impl Host for Attempt<'_> {
    fn macro_module(&mut self, specifier: &str) -> Result<ModuleId, Unavailable> {
        let message = match self.job.import(specifier, self.file) {
            Ok(id) if Arc::ptr_eq(&self.library, &self.job.library) => {
                self.imports.push((specifier.into(), id));
                return Ok(id);
            }
            Ok(_) => return Err(Unavailable::NotYet),
            Err(Stop::Pending) => {
                self.is_waiting = true;
                return Err(Unavailable::NotYet);
            }
            Err(Stop::Refused(message)) => message,
            Err(Stop::Failed(cause)) => {
                let stand_in = format!("the macro module `{specifier}` has an error: {}", cause.message);
                self.broken_imports.push((stand_in.clone(), cause));
                stand_in
            }
        };
        Err(Unavailable::Refused(Box::new(Diagnostic::error(Span::default(), message))))
    }

    fn engine(&mut self) -> Result<Rc<dyn Engine>, String> {
        let (project, console) = (&self.job.project, self.console.clone());
        let engine = QuickJs::new(EngineOptions {
            files: self.sandbox.clone(),
            config: project.request.config.clone(),
            time_ms: project.limits.compile_time_ms,
            memory_bytes: project.limits.compile_time_bytes,
            print: Rc::new(move |line| console.borrow_mut().print(line)),
        })?;
        Ok(Rc::new(engine))
    }

    fn display(&self, path: &Path) -> String {
        self.job.project.display(path)
    }

    fn without_root(&self, message: &str) -> String {
        self.job.project.without_root(message)
    }
}

/// What compile-time code prints is held outside the engine's memory limit, so it has one of its own.
#[derive(Default)]
struct Console {
    lines: Vec<String>,
    bytes: usize,
}

impl Console {
    const MOST_BYTES: usize = 1 << 20;

    fn print(&mut self, mut line: String) {
        let Some(room) = Self::MOST_BYTES.checked_sub(self.bytes) else { return };
        self.bytes += line.len() + size_of::<String>();
        line.truncate(line.floor_char_boundary(room));
        self.lines.push(line);
        if self.bytes > Self::MOST_BYTES {
            self.lines.push("(the rest of what this file's compile-time code printed is left out)".into());
        }
    }
}
