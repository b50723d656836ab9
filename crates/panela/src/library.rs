//! The macro modules that this process has compiled, shared by all threads.
//!
//! A library never changes. A job takes the newest, extends a copy, and offers that back, so the lock is held only to
//! swap a pointer. Of two jobs that extend the same library at once the first wins, and the other's work is done again
//! by whoever needs it next.

use crate::project::Project;
use crate::report::Report;
use crate::sandbox::Access;
use panela_expand::{Limits, ModuleId, World};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Default)]
pub(crate) struct Library {
    /// Frozen.
    pub world: World,
    modules: FxHashMap<PathBuf, Arc<Compiled>>,
    /// The weight of every module in the world, and of those among them that newer versions have replaced.
    weight: usize,
    dead_weight: usize,
}

/// A module, with everything that went into it. It is good for as long as all of that stays the same.
pub(crate) struct Compiled {
    pub id: ModuleId,
    pub text: String,
    pub inputs: Inputs,
    pub warnings: Vec<Report>,
}

#[derive(Default)]
pub(crate) struct Inputs {
    pub implicit_modules: Vec<(ModuleId, String)>,
    pub imports: Vec<(String, ModuleId)>,
    pub accesses: Vec<Access>,
}

/// Weights are bytes of source, with this much more for each module.
const MODULE_WEIGHT: usize = 4 << 10;
const TOLERATED_DEAD_WEIGHT: usize = 256 << 10;
const GREATEST_WEIGHT: usize = 64 << 20;
const MOST_SHELVES: usize = 8;

impl Library {
    pub fn get(&self, path: &Path) -> Option<&Arc<Compiled>> {
        self.modules.get(path)
    }

    /// `world` is this library's, with the module compiled into it.
    pub fn with(&self, path: &Path, module: Arc<Compiled>, mut world: World) -> Self {
        let weigh = |module: &Compiled| MODULE_WEIGHT + module.text.len();
        world.freeze();
        let (mut modules, weight) = (self.modules.clone(), self.weight + weigh(&module));
        let replaced = modules.insert(path.into(), module).map_or(0, |old| weigh(&old));
        Self { world, modules, weight, dead_weight: self.dead_weight + replaced }
    }

    /// Nothing can be taken out of a world, so one that is mostly old versions is dropped whole.
    fn is_worth_keeping(&self) -> bool {
        self.weight <= GREATEST_WEIGHT && self.dead_weight <= TOLERATED_DEAD_WEIGHT.max(self.weight / 2)
    }
}

/// The library for one set of the options that a module can depend on.
struct Shelf {
    root: PathBuf,
    /// As text, because code can see the order of an object's keys.
    config: String,
    modules: Vec<String>,
    limits: Limits,
    library: Arc<Library>,
}

/// The most recently used is last.
static SHELVES: Mutex<Vec<Shelf>> = Mutex::new(Vec::new());

pub(crate) fn newest(project: &Project) -> Arc<Library> {
    with_shelf(project, |library| library.clone())
}

/// Makes `extended` the newest library, unless another has replaced `base` in the meantime.
pub(crate) fn offer(project: &Project, base: &Arc<Library>, extended: &Arc<Library>) {
    with_shelf(project, |library| {
        if Arc::ptr_eq(library, base) {
            *library = if extended.is_worth_keeping() { extended.clone() } else { Arc::default() };
        }
    });
}

fn with_shelf<T>(project: &Project, visit: impl FnOnce(&mut Arc<Library>) -> T) -> T {
    let (request, limits) = (&project.request, project.limits);
    let config = request.config.to_string();
    let mut shelves = SHELVES.lock().unwrap_or_else(PoisonError::into_inner);
    let found = shelves.iter().rposition(|shelf| {
        (&shelf.root, &shelf.config, &shelf.modules, shelf.limits) == (&request.root, &config, &request.modules, limits)
    });
    let mut shelf = found.map(|index| shelves.remove(index)).unwrap_or_else(|| Shelf {
        root: request.root.clone(),
        config,
        modules: request.modules.clone(),
        limits,
        library: Arc::default(),
    });
    let result = visit(&mut shelf.library);
    if shelves.len() == MOST_SHELVES {
        shelves.remove(0);
    }
    shelves.push(shelf);
    result
}
