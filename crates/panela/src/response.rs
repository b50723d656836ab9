//! What a caller gets. `npm/native.ts` has the same shapes.

use crate::request::Import;
use serde::Serialize;

pub struct Response {
    /// Absent if the file stays as it is, failed, or waits for resolutions.
    pub code: Option<String>,
    pub map: Option<String>,
    pub details: Details,
}

#[derive(Default, Serialize)]
pub struct Details {
    /// If there are any, the caller must resolve them and ask again.
    pub(crate) pending: Vec<Import>,
    pub(crate) dependencies: Vec<String>,
    /// Paths that were looked for and absent.
    pub(crate) missing: Vec<String>,
    pub(crate) warnings: Vec<Problem>,
    /// Lines that compile-time code printed, and will not print again when the caller asks again.
    pub(crate) console: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) error: Option<Problem>,
    /// Up to the error, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) trace: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) trails: Option<Trails>,
}

#[derive(Default, Serialize)]
pub(crate) struct Trails {
    pub calls: Vec<Vec<MacroCall>>,
    /// The line and column of each point in the code at which the trail changes, with an index into `calls` or -1.
    pub spans: Vec<(u32, u32, i64)>,
}

#[derive(Serialize)]
pub(crate) struct Problem {
    #[serde(flatten)]
    pub position: Position,
    pub message: String,
    pub report: String,
    pub colored: String,
    pub trail: Vec<MacroCall>,
}

#[derive(Serialize)]
pub(crate) struct Position {
    pub file: String,
    pub line: u32,
    pub column: u32,
}

#[derive(Serialize)]
pub(crate) struct MacroCall {
    #[serde(rename = "macro")]
    pub name: String,
    #[serde(flatten)]
    pub call: Position,
    pub template: Position,
}
