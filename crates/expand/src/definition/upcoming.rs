//! Definitions further down their block, which function bodies, patterns and typed templates may already use.

use super::head::may_start_item;
use super::{Form, Head, MacroId};
use crate::grammar::Mode;
use crate::hygiene::{BindingKind, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Run, Token};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Upcoming {
    entries: Vec<Entry>,
    /// By the arena index of the definition's first token.
    by_start: FxHashMap<u32, u32>,
}

struct Entry {
    head: Head,
    mode: Mode,
    compiled: Option<MacroId>,
    /// It has been reached, or is being compiled.
    is_hidden: bool,
}

impl Upcoming {
    pub fn is_visible(&self, index: u32, sees_upcoming: bool, in_template: bool) -> bool {
        let entry = &self.entries[index as usize];
        !entry.is_hidden && (sees_upcoming || in_template && entry.head.is_typed())
    }

    /// Those of the definitions that may still be compiled.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        let heads = self.entries.iter().filter(|entry| !entry.is_hidden).map(|entry| &entry.head);
        heads.flat_map(|head| head.rest.iter().chain([&head.name])).copied()
    }

    pub fn forget_places(&mut self) {
        self.by_start.clear();
    }

    /// A typed macro that was compiled early stays the same macro, so that cycles through it are seen.
    /// Any other is compiled again, because its `case` bodies may use the macros in between.
    pub(super) fn reach(&mut self, start: u32) -> Option<MacroId> {
        let entry = &mut self.entries[self.by_start.remove(&start)? as usize];
        entry.is_hidden = true;
        entry.compiled.filter(|_| entry.head.is_typed())
    }
}

impl Expander<'_> {
    pub(crate) fn announce_definitions(&mut self, run: Run) {
        if self.mode.capturing || !self.trees[run].iter().any(may_start_item) {
            return;
        }
        let heads = self
            .item_starts(run)
            .filter_map(|start| Some((start, self.definition_head(&self.trees[Run::new(start, run.end)])?)));
        for (start, head) in heads.collect::<Vec<_>>() {
            // A bad name is reported when the definition is reached.
            let Ok(name) = self.spelled_name(&head.name_pieces) else { continue };
            if self.mode.scope == self.file.scope {
                self.file.linkage.defined.insert(name.text);
            }
            if head.form != Form::Let {
                let index = self.upcoming.entries.len() as u32;
                let space = if head.is_binary_operator() { Spaces::BINARY_OPERATOR } else { Spaces::MACRO };
                self.bind_macro(name, &head.name, space, BindingKind::UpcomingMacro(index));
                self.upcoming.by_start.insert(start, index);
                self.upcoming.entries.push(Entry { head, mode: self.mode, compiled: None, is_hidden: false });
            }
        }
    }

    /// The macro that a binding stands for.
    pub(crate) fn macro_of(&mut self, binding: Option<BindingKind>) -> Result<Option<MacroId>> {
        match binding {
            Some(BindingKind::Macro(id) | BindingKind::LetMacro(id)) => Ok(Some(id)),
            Some(BindingKind::UpcomingMacro(index)) => self.compile_early(index as usize).map(Some),
            _ => Ok(None),
        }
    }

    fn compile_early(&mut self, index: usize) -> Result<MacroId> {
        let entry = &mut self.upcoming.entries[index];
        if let Some(id) = entry.compiled {
            return Ok(id);
        }
        entry.is_hidden = true;
        let (head, mode) = (entry.head.clone(), entry.mode);
        let id = self.aside(mode, |this| this.compile_definition(&head))?;
        let entry = &mut self.upcoming.entries[index];
        (entry.compiled, entry.is_hidden) = (Some(id), false);
        Ok(id)
    }
}
