//! The Node binding. It converts values and nothing else; `npm/native.ts` states its contract.

mod pool;

use napi::bindgen_prelude::{BufferSlice, Object};
use napi::{Env, Error, Result};
use napi_derive::napi;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::prelude::*;

#[napi(object, object_from_js = false)]
#[derive(Default)]
pub struct Outcome {
    pub code: Option<String>,
    pub map: Option<String>,
    pub details: Option<String>,
}

#[napi(catch_unwind)]
pub fn expand_sync(code: String, request: String) -> Result<Outcome> {
    let request = serde_json::from_str(&request).map_err(failure)?;
    let Some(response) = panela::expand(&code, request).map_err(failure)? else { return Ok(Outcome::default()) };
    let details = serde_json::to_string(&response.details).map_err(failure)?;
    Ok(Outcome { code: response.code, map: response.map, details: Some(details) })
}

#[napi(catch_unwind)]
pub fn expand(env: &Env, code: String, request: String) -> Result<Object<'_>> {
    let (deferred, promise) = env.create_deferred()?;
    pool::spawn(move || {
        let outcome = expand_sync(code, request);
        deferred.resolve(move |_| outcome);
    })?;
    Ok(promise)
}

#[napi(catch_unwind)]
pub fn decode(bytes: BufferSlice, filename: String) -> Result<String> {
    panela::decode(bytes.to_vec(), &filename).map_err(failure)
}

/// The offsets in `text` of each of `words`.
#[napi(catch_unwind)]
pub fn find_words(text: BufferSlice, words: Vec<String>) -> Vec<u32> {
    words.iter().flat_map(|word| memchr::memmem::find_iter(&text, word)).map(|offset| offset as u32).collect()
}

/// Prints each span that `filter` lets through to standard error, with its time, as it closes.
#[napi(catch_unwind)]
pub fn set_log(filter: String) -> Result<()> {
    let targets: Targets = filter.parse().map_err(|error| failure(format!("PANELA_LOG is not a filter: {error}")))?;
    let printer = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).with_span_events(FmtSpan::CLOSE);
    // Each worker thread that loads the addon asks, and the first has set it for the process.
    _ = tracing_subscriber::registry().with(targets).with(printer).try_init();
    Ok(())
}

fn failure(reason: impl ToString) -> Error {
    Error::from_reason(reason.to_string())
}
