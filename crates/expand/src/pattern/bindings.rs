//! What a pattern's variables matched.
//!
//! A variable is one level deeper for each repetition around it. `$( $key [ $value ... ] ) ...` on `a [1 2] b []` gives
//! `$key` = `Many[One(a), One(b)]` and `$value` = `Many[Tokens(1 2), Tokens()]`.

use crate::{Expander, Result};
use panela_syntax::{Kind, Run, Symbol, Token, text};
use std::rc::Rc;

/// A later entry hides an earlier one of the same name.
pub(crate) type Bindings = Vec<(Symbol, Capture)>;

/// Of a variable that stands at several depths, a template sees the shallowest.
pub(crate) fn prefer_shallowest(bindings: &mut Bindings) {
    bindings.sort_by_key(|(_, capture)| std::cmp::Reverse(capture.depth()));
}

#[derive(Clone)]
pub(crate) enum Capture {
    One(Run),
    /// Items with commas between them, which a template joins to their neighbours.
    List(Run),
    /// Short for a `Many` of single tokens.
    Tokens(Run),
    Many(Rc<[Capture]>),
    /// In an optional part that was not there.
    Absent,
}

impl Capture {
    pub fn run(&self) -> Option<Run> {
        if let Capture::One(run) | Capture::List(run) = self { Some(*run) } else { None }
    }

    /// How often it repeats, if it does.
    pub fn rounds(&self) -> Option<usize> {
        match self {
            Capture::Tokens(run) => Some(run.len()),
            Capture::Many(items) => Some(items.len()),
            _ => None,
        }
    }

    pub fn round(&self, index: usize) -> Capture {
        match self {
            Capture::Tokens(run) => Capture::One(Run::new(run.start + index as u32, run.start + index as u32 + 1)),
            Capture::Many(items) => items[index].clone(),
            other => other.clone(),
        }
    }

    /// An empty repetition may be deeper than it shows.
    pub fn depth(&self) -> usize {
        match self {
            Capture::Tokens(_) => 1,
            Capture::Many(items) => {
                1 + items.iter().find(|item| !item.is_blank()).or(items.first()).map_or(0, Capture::depth)
            }
            _ => 0,
        }
    }

    /// No round of it was matched, at any depth.
    pub fn is_blank(&self) -> bool {
        match self {
            Capture::One(_) | Capture::List(_) => false,
            Capture::Tokens(run) => run.is_empty(),
            Capture::Many(items) => items.iter().all(Capture::is_blank),
            Capture::Absent => true,
        }
    }
}

/// The rounds of a repetition, gathered by variable.
#[derive(Default)]
pub(crate) struct Columns {
    columns: Vec<(Symbol, Vec<Capture>)>,
    pub rounds: usize,
}

impl Columns {
    pub fn add_round(&mut self, round: impl Iterator<Item = (Symbol, Capture)>) {
        for (name, capture) in round {
            let rounds = self.rounds;
            let column = self.column(name);
            column.resize(rounds, Capture::Absent);
            column.push(capture);
        }
        self.rounds += 1;
    }

    /// So that it is bound even if there is no round.
    pub fn add_variable(&mut self, name: Symbol) {
        self.column(name);
    }

    fn column(&mut self, name: Symbol) -> &mut Vec<Capture> {
        let index = self.columns.iter().position(|column| column.0 == name).unwrap_or_else(|| {
            self.columns.push((name, Vec::new()));
            self.columns.len() - 1
        });
        &mut self.columns[index].1
    }

    pub fn bind(self, bindings: &mut Bindings) {
        for (name, mut column) in self.columns {
            column.resize(self.rounds, Capture::Absent);
            bindings.push((name, Capture::Many(column.into())));
        }
    }
}

impl Expander<'_> {
    /// `$group` and `$part` make `$group$part`.
    pub(crate) fn part_name(&mut self, group: Symbol, part: Symbol) -> Symbol {
        let joined = [self.name_of(group), self.name_of(part)].concat();
        self.world.symbols.intern(&joined)
    }

    /// Whether every variable that is bound twice matched the same tokens.
    pub(super) fn agree(&mut self, bindings: &[(Symbol, Capture)]) -> Result<bool> {
        for (index, (name, capture)) in bindings.iter().enumerate() {
            if let Some((_, earlier)) = bindings[..index].iter().find(|earlier| earlier.0 == *name)
                && !self.same_captures(earlier, capture)?
            {
                self.note_disagreement(earlier, capture);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// In the middle of a match, a repetition's rounds cannot be compared yet.
    pub(super) fn single_captures_agree(&mut self, bindings: &[(Symbol, Capture)]) -> Result<bool> {
        let single: Bindings = bindings.iter().filter(|(_, capture)| capture.run().is_some()).cloned().collect();
        self.agree(&single)
    }

    fn same_captures(&mut self, a: &Capture, b: &Capture) -> Result<bool> {
        if let (Some(a), Some(b)) = (a.run(), b.run()) {
            return self.same_trees(a, b);
        }
        let rounds = match (a.rounds(), b.rounds()) {
            (Some(a), Some(b)) if a != b => return Ok(false),
            (a, b) => a.or(b).unwrap_or(0),
        };
        for index in 0..rounds {
            if !self.descend(|this| this.same_captures(&a.round(index), &b.round(index)))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn same_trees(&mut self, a: Run, b: Run) -> Result<bool> {
        let mut waiting = vec![(a, b)];
        while let Some((a, b)) = waiting.pop() {
            self.spend(a.len())?;
            if a.len() != b.len() {
                return Ok(false);
            }
            for (a, b) in self.trees[a].iter().zip(&self.trees[b]) {
                if a.kind != b.kind || !a.is_group() && !self.same_value(a, b) {
                    return Ok(false);
                } else if a.is_group() {
                    waiting.push((self.trees.children(a), self.trees.children(b)));
                }
            }
        }
        Ok(true)
    }

    /// As sweet.js compares tokens: `1` is `0x1`, and even `a` is `"a"`.
    #[inline]
    pub(crate) fn same_value(&self, a: &Token, b: &Token) -> bool {
        let text = |token| self.world.name_text(token);
        match (a.kind, b.kind) {
            (Kind::Word | Kind::Punct, Kind::Word | Kind::Punct) => a.value == b.value,
            (Kind::String, Kind::String) => text::string_value(text(a)) == text::string_value(text(b)),
            (Kind::Word, Kind::String) => text(a) == text::string_value(text(b)),
            (Kind::String, Kind::Word) => self.same_value(b, a),
            (Kind::Number, Kind::Number) if text::number_value(text(a)).is_some() => {
                text::number_value(text(a)) == text::number_value(text(b))
            }
            _ => a.kind == b.kind && text(a) == text(b),
        }
    }
}
