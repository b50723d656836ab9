//! The engine's way to files. Each question is answered once, within limits, and kept for the library to ask again.

mod policy;

use crate::paths;
use crate::project::Project;
use panela_meta::{FileError, Files};
use policy::Policy;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Every question becomes something for the host to watch.
const MOST_QUESTIONS: usize = 20_000;

/// Each alias that the caller is asked for runs the file's compile-time code again, with its time limit renewed.
const MOST_ALIASES: usize = 100;

pub(crate) struct Sandbox {
    policy: Policy,
    log: RefCell<Log>,
}

#[derive(Default)]
struct Log {
    accesses: Vec<Access>,
    indices: FxHashMap<Question, usize>,
    bytes: u64,
    aliases: usize,
    is_waiting: bool,
}

/// Code can catch a refusal, so a module depends on those too.
pub(crate) struct Access {
    question: Question,
    answer: Answer,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Question {
    Load { specifier: String, importer: PathBuf },
    Read { path: String },
}

/// A real path and its text, or the message of a refusal.
type Answer = Result<(PathBuf, String), String>;

impl Files for Sandbox {
    fn load(&self, specifier: &str, importer: &Path) -> Result<(PathBuf, String), FileError> {
        let answer = self.ask(&Question::Load { specifier: specifier.into(), importer: importer.into() });
        answer.ok_or(FileError::Interrupted)?.map_err(FileError::Refused)
    }

    fn read_text(&self, path: &str) -> Result<String, FileError> {
        let answer = self.ask(&Question::Read { path: path.into() });
        answer.ok_or(FileError::Interrupted)?.map(|(_, text)| text).map_err(FileError::Refused)
    }
}

impl Sandbox {
    /// For the compile-time code that runs while `file` is expanded.
    pub fn new(project: Rc<Project>, file: &Path) -> Self {
        Self { policy: Policy { project, file: file.into() }, log: RefCell::default() }
    }

    /// Whether code was interrupted, for the caller to resolve an import.
    pub fn is_waiting(&self) -> bool {
        self.log.borrow().is_waiting
    }

    pub fn take_accesses(&self) -> Vec<Access> {
        self.log.take().accesses
    }

    /// Whether the question has the same answer now. `None` while the caller has an import to resolve.
    pub fn repeats(&self, access: &Access) -> Option<bool> {
        Some(self.ask(&access.question)? == access.answer)
    }

    fn ask(&self, question: &Question) -> Option<Answer> {
        let log = &mut *self.log.borrow_mut();
        if let Some(&index) = log.indices.get(question) {
            return Some(log.accesses[index].answer.clone());
        }
        let (Question::Load { specifier: name, .. } | Question::Read { path: name }) = question;
        if let Some(excess) = self.excess(log, name) {
            return Some(Err(excess));
        }
        let answer = match question {
            Question::Read { path } => Some(self.policy.read(path)),
            Question::Load { specifier, importer } => {
                log.aliases +=
                    usize::from(!paths::is_path(specifier) && policy::package_called(specifier, importer).is_none());
                self.policy.load(specifier, importer, log.aliases <= MOST_ALIASES)
            }
        };
        log.is_waiting |= answer.is_none();
        let answer = answer?;
        log.bytes += answer.as_ref().map_or(0, |(_, text)| text.len() as u64);
        log.indices.insert(question.clone(), log.accesses.len());
        log.accesses.push(Access { question: question.clone(), answer: answer.clone() });
        Some(answer)
    }

    /// The log is outside the engine's memory, so the engine's limit does not bound it.
    fn excess(&self, log: &Log, name: &str) -> Option<String> {
        const LONGEST_PATH: usize = 4096;
        let bytes = self.policy.project.limits.compile_time_bytes;
        if name.len() > LONGEST_PATH {
            Some(format!("a path is past the limit of {LONGEST_PATH} bytes"))
        } else if log.accesses.len() == MOST_QUESTIONS {
            Some(format!("cannot read `{name}`: compile-time code is past the limit of {MOST_QUESTIONS} files"))
        } else if log.bytes > bytes {
            Some(format!(
                "cannot read `{name}`: the files read are past the limit of {bytes} bytes, which the option `limits.compileTimeBytes` raises"
            ))
        } else {
            None
        }
    }
}
