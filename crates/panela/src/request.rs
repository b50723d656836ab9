//! What a caller asks for. `npm/native.ts` has the same shapes.

use panela_expand::Limits;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub(crate) filename: PathBuf,
    pub(crate) root: PathBuf,
    pub(crate) modules: Vec<String>,
    pub(crate) source_map: bool,
    pub(crate) config: serde_json::Value,
    pub(crate) limits: ChosenLimits,
    /// The file to use when `panela/macros` does not resolve.
    pub(crate) standard_macros: PathBuf,
    /// `None` if the caller has no resolver. Otherwise an import that is not listed becomes pending.
    pub(crate) resolutions: Option<Vec<Resolution>>,
    /// The host runs the file as CommonJS, unless it has module syntax.
    #[serde(default)]
    pub(crate) common_js: bool,
    /// Whether to give the steps of the file's expansion.
    #[serde(default)]
    pub(crate) explain: bool,
    /// Whether to give the macro calls behind each part of the code.
    #[serde(default)]
    pub(crate) trails: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Import {
    pub specifier: String,
    pub importer: PathBuf,
}

#[derive(Deserialize)]
pub(crate) struct Resolution {
    pub specifier: String,
    pub importer: PathBuf,
    /// `None` leaves the import to our own resolver.
    pub path: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ChosenLimits {
    file_bytes: Option<u64>,
    nesting: Option<u64>,
    expansion_depth: Option<u64>,
    tokens: Option<u64>,
    work: Option<u64>,
    compile_time_ms: Option<u64>,
    compile_time_bytes: Option<u64>,
}

impl ChosenLimits {
    pub fn or_defaults(&self) -> Limits {
        let defaults = Limits::default();
        let narrow = |value: u64| value.try_into().unwrap_or(u32::MAX);
        Limits {
            file_bytes: self.file_bytes.unwrap_or(defaults.file_bytes),
            nesting: self.nesting.map_or(defaults.nesting, narrow),
            expansion_depth: self.expansion_depth.map_or(defaults.expansion_depth, narrow),
            tokens: self.tokens,
            work: self.work,
            compile_time_ms: self.compile_time_ms.unwrap_or(defaults.compile_time_ms),
            compile_time_bytes: self.compile_time_bytes.unwrap_or(defaults.compile_time_bytes),
        }
    }
}
