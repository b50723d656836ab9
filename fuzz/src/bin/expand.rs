//! Any text is expanded or refused, through to its source map, trace and rendered report, with no panic and in time.

#![no_main]

use serde_json::{Value, json};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // It need not exist. Compile-time code can read nothing outside it.
    let root = std::env::temp_dir().join("panela-fuzz");
    let wants_records = text.len().is_multiple_of(8);
    let request = json!({
        "filename": root.join(panela_fuzz::filename(text)),
        "root": root,
        "modules": [],
        "sourceMap": true,
        "config": {},
        // Low, so that a runaway takes milliseconds and whatever escapes the limits stands out.
        "limits": { "expansionDepth": 64, "tokens": 20_000, "work": 30_000, "compileTimeMs": 50, "compileTimeBytes": 16 << 20 },
        "standardMacros": concat!(env!("CARGO_MANIFEST_DIR"), "/../npm/macros/index.ts"),
        "explain": wants_records,
        "trails": wants_records,
    });
    let response = panela::expand(text, serde_json::from_value(request).unwrap()).unwrap();
    if let Some(map) = response.and_then(|response| response.map) {
        assert!(serde_json::from_str::<Value>(&map).unwrap()["mappings"].is_string());
    }
});
