//! Patterns: reading them (`compile`), matching them (`matcher`, `invoke`, `left`), and explaining a failure (`recorder`).
//!
//! Matching keeps no record of why it failed. A failed call is matched again, with a recorder.

mod bindings;
mod compile;
mod follow;
mod invoke;
mod left;
mod matcher;
mod recorder;

pub(crate) use bindings::{Bindings, Capture, Columns, prefer_shallowest};
pub(crate) use compile::PatternStyle;
pub(crate) use follow::Starts;
pub(crate) use invoke::{Invocation, Nonterminal};
pub(crate) use matcher::{Matcher, Rest, Step};
pub(crate) use recorder::Recorder;

use crate::World;
use panela_syntax::{Class, Kind, Symbol, Token, sym, with_stack};

pub(crate) struct Pattern {
    /// Its braces.
    pub token: Token,
    /// What an infix rule matches before the macro's name.
    pub left: Option<Vec<Element>>,
    pub elements: Vec<Element>,
    /// The first element matches the macro's name, as in a `case`.
    pub takes_name: bool,
    /// Some variable stands twice, and must match the same tokens both times.
    pub repeats_variable: bool,
}

pub(crate) struct Element {
    pub token: Token,
    pub kind: ElementKind,
}

pub(crate) enum ElementKind {
    Literal,
    /// `_`
    Wildcard,
    /// With no class it is any one tree.
    Variable(Option<ClassName>),
    Group(Vec<Element>),
    /// `$( … )`, or `$name:( … )`, which also binds.
    Sequence(Vec<Element>),
    Optional(Vec<Element>),
    Repeat(Box<Repeat>),
}

pub(crate) struct Repeat {
    pub body: Element,
    pub separator: Vec<Token>,
    pub at_least_one: bool,
}

/// A class is looked up when it is used, because a macro of that name may be defined later.
pub(crate) struct ClassName {
    pub token: Token,
    /// `sym::NONE` if no macro may stand for it.
    pub name: Symbol,
    pub built_in: Option<Class>,
    /// `:invokeRec`
    pub keeps_expanding: bool,
}

impl Pattern {
    pub fn empty(token: &Token) -> Self {
        Self { token: *token, left: None, elements: Vec::new(), takes_name: false, repeats_variable: false }
    }

    /// The elements that match what follows the macro's name.
    pub fn arguments(&self) -> &[Element] {
        &self.elements[usize::from(self.takes_name)..]
    }

    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Element)) {
        self.left.iter().flatten().chain(&self.elements).for_each(|element| element.visit(visitor));
    }
}

impl Element {
    pub fn children(&self) -> &[Element] {
        match &self.kind {
            ElementKind::Group(elements) | ElementKind::Sequence(elements) | ElementKind::Optional(elements) => {
                elements
            }
            ElementKind::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            _ => &[],
        }
    }

    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Element)) {
        visitor(self);
        with_stack(|| self.children().iter().for_each(|child| child.visit(visitor)));
    }

    /// The variable that it binds itself.
    pub fn variable(&self) -> Option<Symbol> {
        let binds =
            matches!(self.kind, ElementKind::Variable(_) | ElementKind::Sequence(_)) && !self.token.is(sym::DOLLAR);
        binds.then(|| self.token.symbol())
    }

    pub fn class_name(&self) -> Option<&ClassName> {
        match &self.kind {
            ElementKind::Variable(class) => class.as_ref(),
            _ => None,
        }
    }
}

pub(crate) fn is_variable(world: &World, token: &Token) -> bool {
    token.kind == Kind::Word && !token.is(sym::DOLLAR) && world.symbols.text(token.symbol()).starts_with('$')
}
