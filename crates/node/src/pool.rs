//! Threads for `expand`, one for each core. Node's own pool has four, and file reads would queue behind expansions.

use std::collections::VecDeque;
use std::sync::{Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::{io, thread};

/// Large enough that most files need no further stack segment. Pages that are never reached cost nothing.
const STACK_BYTES: usize = 64 << 20;

struct Pool {
    tasks: VecDeque<Box<dyn FnOnce() + Send>>,
    threads: usize,
    idle_threads: usize,
}

static POOL: Mutex<Pool> = Mutex::new(Pool { tasks: VecDeque::new(), threads: 0, idle_threads: 0 });
static HAS_TASK: Condvar = Condvar::new();
static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// A thread is started only when all are busy, so one small file costs one thread. `task` must not panic.
pub(crate) fn spawn(task: impl FnOnce() + Send + 'static) -> io::Result<()> {
    let mut pool = lock();
    if pool.tasks.len() >= pool.idle_threads && pool.threads < *CORES {
        match thread::Builder::new().name("panela".into()).stack_size(STACK_BYTES).spawn(work) {
            Ok(_) => pool.threads += 1,
            Err(error) if pool.threads == 0 => return Err(error),
            Err(_) => {}
        }
    }
    pool.tasks.push_back(Box::new(task));
    // Or the thread would wake only to wait for the lock.
    drop(pool);
    HAS_TASK.notify_one();
    Ok(())
}

fn work() {
    loop {
        let mut pool = lock();
        pool.idle_threads += 1;
        pool = HAS_TASK.wait_while(pool, |pool| pool.tasks.is_empty()).unwrap_or_else(PoisonError::into_inner);
        pool.idle_threads -= 1;
        let task = pool.tasks.pop_front().expect("the wait ends only when there is a task");
        drop(pool);
        task();
    }
}

fn lock() -> MutexGuard<'static, Pool> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}
