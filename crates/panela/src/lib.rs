//! One file's way from text to code, source map and reports.
//!
//! This crate gives the expander what it may not reach by itself: files, resolution, compiled macro modules and an
//! engine. It knows nothing of Node, and never calls back: what it needs from its caller it names in a [`Response`].

mod attempt;
mod decode;
mod job;
mod library;
mod paths;
mod project;
mod report;
mod request;
mod resolve;
mod response;
mod sandbox;
mod trails;

pub use decode::decode;
pub use request::Request;
pub use response::{Details, Response};

use attempt::Stop;
use job::Job;
use panela_expand::{expand_file, may_have_macros};
use report::Report;
use response::Trails;
use std::panic::{AssertUnwindSafe, catch_unwind};
use tracing::{debug_span, info_span};

/// Gives `None` for a file that is certain to stay as it is. A fault of the file's is in the response; `Err` is ours.
pub fn expand(code: &str, request: Request) -> Result<Option<Response>, String> {
    if request.modules.is_empty() && !may_have_macros(code) {
        return Ok(None);
    }
    let file = request.filename.clone();
    let _span = info_span!("file", path = %file.display()).entered();
    // A job shares only the library, which is replaced whole, so unwinding leaves nothing half done.
    let response = catch_unwind(AssertUnwindSafe(|| {
        let mut job = Job::new(request);
        let output = translate(&mut job, code);
        job.finish(output)
    }));
    response.map(Some).map_err(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        let (file, cause) = (file.display(), cause.unwrap_or("no cause was given"));
        format!("Panela failed on {file}, which is a bug in Panela. Please report it with that file: {cause}")
    })
}

/// All are absent for a file with no macro syntax.
#[derive(Default)]
struct Output {
    code: Option<String>,
    map: Option<String>,
    trails: Option<Trails>,
}

fn translate(job: &mut Job, code: &str) -> Result<Output, Stop> {
    let project = job.project.clone();
    let file = &project.request.filename;
    job.load_implicit_modules()?;
    let run = debug_span!("expand").in_scope(|| job.run(file, code, expand_file, project.request.explain))?;
    let Some(draft) = run.result else { return Ok(Output::default()) };
    debug_span!("validate")
        .in_scope(|| panela_emit::validate(&draft, &run.source, &run.world, &project.limits))
        .map_err(|fault| Report::new(*fault, &run.world.sources))?;
    let map = project
        .request
        .source_map
        .then(|| debug_span!("map").in_scope(|| panela_emit::source_map(&draft, &run.source, &project.display(file))));
    let trails = project.request.trails.then(|| trails::trails(&draft, &run.world));
    Ok(Output { code: Some(draft.text), map, trails })
}
