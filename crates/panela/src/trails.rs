//! Which macro calls wrote each stretch of the generated code, for a caller that reports another tool's findings in it.

use crate::report::Report;
use crate::response::Trails;
use panela_expand::{Draft, World};
use panela_syntax::{Context, Diagnostic, Location, Sources, Span};
use rustc_hash::FxHashMap;

/// Stands for the user's own text, which has no trail.
const NO_TRAIL: i64 = -1;

pub(crate) fn trails(draft: &Draft, world: &World) -> Trails {
    let mut trails = Trails::default();
    let Some(generated) = Sources::default().add("".as_ref(), draft.text.clone()) else { return trails };
    let (mut indices, mut current) = (FxHashMap::default(), NO_TRAIL);
    for mapping in &draft.mappings {
        let index = match mapping.context {
            Context::ROOT => NO_TRAIL,
            context => *indices.entry((context, mapping.written)).or_insert_with(|| {
                let located = world.with_trail(Diagnostic::error(Span::at(mapping.written), ""), context);
                trails.calls.push(Report::new(located, &world.sources).calls());
                trails.calls.len() as i64 - 1
            }),
        };
        if index != current {
            let Location { line, column } = generated.locate(generated.span.start + mapping.generated);
            trails.spans.push((line, column, index));
            current = index;
        }
    }
    trails
}
