//! Writes token trees, and a mapping for each token.

use super::gaps::would_join;
use crate::hygiene::SlotText;
use crate::{Expander, Mapping};
use panela_syntax::text;
use panela_syntax::{Class, Context, Flags, Kind, Span, Token, sym, with_stack};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Landed tokens, with the spellings that hygiene chose.
    Output,
    /// Tokens that may not have landed, so that a node's parentheses are guessed.
    Expanded,
    /// Like `Expanded`, but a node shows the tokens that it was parsed from.
    Written,
}

pub(super) struct Printer<'a, 'host> {
    pub expander: &'a Expander<'host>,
    own_text: &'a str,
    pub own_span: Span,
    style: Style,
    pub text: String,
    pub mappings: Vec<Mapping>,
    /// Something was printed that is not the user's own text in its own place.
    pub is_touched: bool,
    /// How much more may be printed. Shared groups can stand for exponentially much text.
    room: isize,
    /// Where in its source the last thing printed ends, if it was copied from there.
    pub source_end: Option<u32>,
    /// An inserted semicolon, which is left out if what follows it is as the user wrote it.
    pub has_pending_semicolon: bool,
    /// The hashbang's line has not been ended yet.
    pub needs_line_break: bool,
    depth: u32,
}

impl<'a, 'host> Printer<'a, 'host> {
    pub fn new(expander: &'a Expander<'host>, style: Style, room: usize) -> Self {
        Self {
            expander,
            own_text: &expander.file.source.text,
            own_span: expander.file.source.span,
            style,
            text: String::new(),
            mappings: Vec::new(),
            is_touched: false,
            room: room as isize,
            source_end: None,
            has_pending_semicolon: false,
            needs_line_break: false,
            depth: 0,
        }
    }

    pub fn is_full(&self) -> bool {
        self.room < self.text.len() as isize
    }

    pub fn trees(&mut self, tokens: &[Token]) {
        let mut rest = self.copy_adjacent_leaves(tokens);
        while let [token, after @ ..] = rest {
            self.tree(token, tokens.len() == 1);
            rest = self.copy_adjacent_leaves(after);
        }
    }

    pub fn trees_without_lead(&mut self, tokens: &[Token]) {
        if let Some((first, rest)) = tokens.split_first() {
            let mut first = *first;
            first.strip_lead();
            self.tree(&first, rest.is_empty());
            rest.iter().for_each(|token| self.tree(token, false));
        }
    }

    fn tree(&mut self, token: &Token, is_alone: bool) {
        if token.has(Flags::INSERTED) {
            self.has_pending_semicolon = self.style != Style::Written;
            return;
        }
        self.room -= 1;
        if self.is_full() {
            return;
        }
        self.is_touched |=
            token.context != Context::ROOT || token.kind != Kind::Slot && token.has(Flags::MOVED | Flags::MADE);
        match token.kind {
            Kind::Slot => self.slot(token),
            Kind::Node(Class::Binding) => {}
            Kind::Node(_) => self.node(token, is_alone),
            _ if token.is_group() => self.group(token),
            _ => self.leaf(token),
        }
    }

    fn leaf(&mut self, token: &Token) {
        let expander = self.expander;
        let may_be_respelled = self.style == Style::Output && token.kind == Kind::Word;
        let spelling = if may_be_respelled { expander.names.spellings.get(token.note) } else { None };
        let text = spelling.map_or_else(|| self.text_of(token), |spelling| expander.name_of(spelling));
        let is_adjacent = self.begin(token, spelling.is_none());
        if !is_adjacent && !token.has(Flags::GLUED) && token.kind != Kind::Text && would_join(&self.text, text) {
            self.text.push(' ');
        }
        self.map(token.span.start, token.context);
        self.text.push_str(text);
        self.source_end = (spelling.is_none() && !token.has(Flags::MADE)).then_some(token.span.end);
    }

    #[inline]
    fn text_of(&self, token: &Token) -> &'a str {
        if token.has(Flags::MADE) { self.expander.world.text_of(token) } else { self.slice(token.span) }
    }

    #[inline(always)]
    pub fn slice(&self, span: Span) -> &'a str {
        if !self.own_span.contains(span.start) {
            return self.expander.world.sources.slice(span);
        }
        &self.own_text[(span.start - self.own_span.start) as usize..(span.end - self.own_span.start) as usize]
    }

    fn group(&mut self, group: &Token) {
        let (opener, closer) = group.kind.delimiters();
        let is_copied = !group.has(Flags::MADE) && group.note != Token::NO_NOTE;
        if !self.begin(group, true) && group.kind == Kind::Jsx && self.text.ends_with('<') {
            self.text.push(' ');
        }
        self.map(group.span.start, group.context);
        self.text.push_str(opener);
        self.source_end = is_copied.then(|| group.span.start + opener.len() as u32);
        self.children(self.expander.trees.inside(group));
        if is_copied {
            let closer_start = group.span.end - closer.len() as u32;
            self.write_trailer(Span::new(group.note, closer_start));
            self.map(closer_start, group.context);
        }
        self.write_pending_semicolon();
        self.text.push_str(closer);
        self.source_end = is_copied.then_some(group.span.end);
    }

    fn node(&mut self, node: &Token, is_alone: bool) {
        let trees = &self.expander.trees;
        let is_as_written = self.style == Style::Written && node.note != Token::NO_NOTE;
        let contents = if is_as_written { &trees[trees.contents(node.note)] } else { trees.inside(node) };
        let has_operator = || contents.iter().any(|token| token.kind == Kind::Punct && !token.is(sym::DOT));
        let is_enclosed = node.has(Flags::ENCLOSED)
            || self.style != Style::Output && node.kind == Kind::Node(Class::Expr) && !is_alone && has_operator();
        self.begin(node, false);
        self.source_end = None;
        if is_enclosed {
            self.map(node.span.start, node.context);
            self.text.push('(');
        }
        if is_as_written {
            with_stack(|| self.trees_without_lead(contents))
        } else {
            self.children(contents)
        }
        if is_enclosed {
            self.text.push(')');
            self.source_end = None;
        }
    }

    #[inline]
    fn children(&mut self, tokens: &[Token]) {
        self.depth += 1;
        if self.depth.is_multiple_of(32) {
            with_stack(|| self.trees(tokens))
        } else {
            self.trees(tokens)
        }
        self.depth -= 1;
    }

    fn slot(&mut self, slot: &Token) {
        let expander = self.expander;
        let text = match expander.names.slots.get(slot.note as usize).filter(|_| self.style == Style::Output) {
            Some(SlotText::Text(text)) => text.clone(),
            Some(SlotText::Locals(locals)) if !locals.is_empty() => {
                format!("let {};", locals.iter().map(|&id| expander.final_name(id)).collect::<Vec<_>>().join(", "))
            }
            _ => String::new(),
        };
        self.write_pending_semicolon();
        if slot.has(Flags::COMMENT) || !text.is_empty() {
            self.begin(slot, false);
        }
        if !text.is_empty() {
            if would_join(&self.text, &text) {
                self.text.push(' ');
            }
            self.map(slot.span.start, slot.context);
            self.text.push_str(&text);
        }
        self.source_end = None;
    }

    pub fn write_hashbang(&mut self, line: &str) {
        self.text.push_str(line);
        self.needs_line_break = true;
    }

    pub fn append(&mut self, text: &str) {
        if !text.is_empty() {
            self.text.push_str(if self.text.ends_with(text::is_line_break) { "" } else { "\n" });
            self.map(self.own_span.end, Context::ROOT);
            self.text.push_str(text);
        }
    }

    #[inline(always)]
    fn map(&mut self, written: u32, context: Context) {
        if self.style != Style::Output {
            return;
        }
        let file = self.own_span;
        let original = self.expander.world.origin(Span::at(written), context).start;
        let original = if file.contains(original) {
            original
        } else {
            self.mappings.last().map_or(file.start, |last| last.original)
        };
        self.mappings.push(Mapping { generated: self.text.len() as u32, original, written, context });
    }
}
