//! Macro definitions: recognising them (`head`, `scan`), compiling them (`compile`), and bringing them into scope.

mod compile;
mod head;
mod scan;
mod upcoming;

pub(crate) use head::{Form, Head};
pub use scan::may_have_macros;
pub(crate) use upcoming::Upcoming;

use crate::grammar::Precedence;
use crate::hygiene::{Binding, BindingKind, Site, Spaces};
use crate::meta::CodeId;
use crate::pattern::Pattern;
use crate::template::Template;
use crate::{Expander, ModuleId, Result};
use panela_syntax::{Class, Flags, Kind, Symbol, Token, sym};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct MacroId(pub u32);

/// A name may be several tokens that touch, such as `|>`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct MacroName {
    pub text: Symbol,
    pub first_piece: Symbol,
}

pub(crate) struct Macro {
    pub name: MacroName,
    /// The name as it is written in the definition.
    pub token: Token,
    pub kind: MacroKind,
    pub site: Site,
    pub module: ModuleId,
    /// Empty for an untyped macro. Only a metamorphism has several, and then they have names.
    pub results: Vec<(Symbol, Class)>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MacroKind {
    Macro,
    Macroclass,
    Metamorph,
    Unary(Precedence),
    Binary { precedence: Precedence, groups_right: bool },
}

pub(crate) struct Rule {
    pub pattern: Arc<Pattern>,
    pub body: Body,
}

pub(crate) enum Body {
    /// The result is what was matched.
    Identity,
    /// One for each result.
    Templates(Vec<Template>),
    Case(CodeId),
    /// A function that is given all the input, and returns its result and the rest.
    Primitive(CodeId),
    /// A macroclass's `with` clauses: a variable, whether it repeats, and the code for its value.
    With(Vec<(Symbol, bool, CodeId)>),
}

impl Macro {
    pub fn is_typed(&self) -> bool {
        !self.results.is_empty()
    }

    pub fn class(&self) -> Option<Class> {
        self.results.first().map(|&(_, class)| class)
    }

    pub fn has_infix_rule(&self) -> bool {
        self.rules.iter().any(|rule| rule.pattern.left.is_some())
    }

    /// An operator's precedence, and whether it groups to the right.
    pub fn fixity(&self) -> (Precedence, bool) {
        match self.kind {
            MacroKind::Binary { precedence, groups_right } => (precedence, groups_right),
            MacroKind::Unary(precedence) => (precedence, true),
            _ => (Precedence::INFINITY, false),
        }
    }

    pub fn space(&self) -> Spaces {
        if matches!(self.kind, MacroKind::Binary { .. }) { Spaces::BINARY_OPERATOR } else { Spaces::MACRO }
    }
}

/// Comments that speak of the whole file, and so outlive the definition or import that they stand before.
const FILE_COMMENTS: [&str; 7] =
    ["@license", "@preserve", "@jsx", "@ts-nocheck", "@flow", "-environment", "<reference"];

impl Expander<'_> {
    /// Takes a definition, a `meta` declaration, or a macro import or export, and leaves a slot in its place.
    #[inline]
    pub(crate) fn opt_macro_item(&mut self) -> Result<bool> {
        if !head::may_start_item(self.peek()) || self.at(sym::LET) && !self.nth(3).is(sym::MACRO) {
            return Ok(false);
        }
        let tokens = self.lookahead::<{ head::LONGEST }>();
        if let Some(head) = self.definition_head(&tokens) {
            self.definition(&head)?;
        } else if head::is_meta_declaration(&tokens) {
            self.meta_declaration()?;
        } else {
            return self.opt_module_item(&tokens);
        }
        Ok(true)
    }

    pub(crate) fn at_macro_item(&self) -> bool {
        head::may_start_item(self.peek()) && self.definition_head(&self.lookahead::<{ head::LONGEST }>()).is_some()
    }

    fn definition(&mut self, head: &Head) -> Result<()> {
        if self.mode.capturing {
            (0..head.length).for_each(|_| self.bump());
            return Ok(());
        }
        if self.checking.is_some() {
            return Err(self.refuse_untyped(&head.keyword, "defines a macro"));
        }
        let first = *self.peek();
        let id = match self.upcoming.reach(self.input.index) {
            Some(id) => id,
            None => self.compile_definition(head)?,
        };
        let definition = self.world.definition(id).clone();
        let kind = if head.form == Form::Let { BindingKind::LetMacro(id) } else { BindingKind::Macro(id) };
        self.bind_macro(definition.name, &head.name, definition.space(), kind);
        if head.is_exported {
            self.export_macro(&first, definition.name, id)?;
        }
        self.skip(head.length);
        self.leave_slot(&first, Token::NO_NOTE);
        Ok(())
    }

    pub(crate) fn bind_macro(&mut self, name: MacroName, token: &Token, spaces: Spaces, kind: BindingKind) {
        self.world.add_hints(name, spaces);
        let identity = self.world.contexts.identity(token.context);
        self.world.scopes.bind(Binding {
            name: name.text,
            identity,
            scope: self.mode.scope,
            spaces,
            kind,
            span: token.span,
        });
    }

    /// Outputs what remains of an item that began with `first`. `text` is an index into `Names::slots`.
    pub(crate) fn leave_slot(&mut self, first: &Token, text: u32) {
        let is_for_file =
            |comment: &str| comment.starts_with('!') || FILE_COMMENTS.iter().any(|mark| comment.contains(mark));
        let keeps_comments = first.lead == self.file.source.span.start
            || self.world.lead_of(first).filter_map(|piece| piece.comment()).any(is_for_file);
        let mut slot = Token { kind: Kind::Slot, value: sym::NONE.0, note: text, ..*first }.with(Flags::MADE);
        slot.flags -= Flags::PARSED;
        if !keeps_comments {
            slot.flags -= Flags::COMMENT;
        }
        self.emit(slot);
    }

    /// The name that a word, a punctuator, or several in parentheses spell.
    pub(crate) fn macro_name(&mut self, token: &Token) -> Result<MacroName> {
        self.spelled_name(std::slice::from_ref(token))
    }

    pub(super) fn spelled_name(&mut self, trees: &[Token]) -> Result<MacroName> {
        let token = &trees[0];
        let pieces = if token.is_group() { self.trees.inside(token) } else { trees };
        let first_piece = pieces.first().map_or(sym::NONE, Token::symbol);
        if first_piece == sym::NONE || pieces.len() > crate::call::MOST_PIECES || pieces.iter().any(Token::is_group) {
            return Err(self.error(token, "a macro's name is a word, a punctuator, or a few of them in parentheses"));
        }
        let text: String = pieces.iter().map(|piece| self.world.name_text(piece)).collect();
        Ok(MacroName { text: self.world.symbols.intern(&text), first_piece })
    }
}
