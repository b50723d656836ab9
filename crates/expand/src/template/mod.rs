//! Templates: reading them (`compile`), filling them in (`fill`, `commas`, `name_forms`), and finding the mistakes that
//! show without a call (`lint`).
//!
//! A variable is looked up when the template is filled, because compile-time code can bind more than the pattern did.

mod commas;
mod compile;
mod fill;
mod lint;
mod name_forms;

pub(crate) use compile::Notation;
pub(crate) use fill::Filling;

use panela_syntax::{Class, Symbol, Token, with_stack};

pub(crate) struct Template {
    /// Its braces.
    pub token: Token,
    pieces: Vec<Piece>,
    pub splices: Vec<Splice>,
}

enum Piece {
    Token(Token),
    /// A word that starts with `$`. Unbound, it is an ordinary word.
    Variable(Token),
    Group(Token, Vec<Piece>),
    Repeat(Box<Repetition>),
    /// The `$`, the parentheses and the `?`.
    Optional(Box<[Token; 3]>, Vec<Piece>),
    /// A word such as `$concat`, and its parentheses.
    NameForm(Box<[Token; 2]>, Vec<Piece>),
    Splice(Token, usize),
}

struct Repetition {
    /// Where each round is placed.
    start: Token,
    dots: Token,
    pieces: Vec<Piece>,
    separator: Vec<Token>,
    /// Each variable inside, with how many of its levels belong to inner repetitions that have no other.
    variables: Vec<(Token, usize)>,
}

/// `${ code }:class`
pub(crate) struct Splice {
    pub dollar: Token,
    pub code: Token,
    pub class: Option<Class>,
    /// It does not stand where a statement or member could, so an empty array is data.
    pub needs_value: bool,
}

impl Template {
    pub fn starts_with(&self, symbol: Symbol) -> bool {
        matches!(self.pieces.first(), Some(Piece::Token(first)) if first.is(symbol))
    }

    pub fn variables(&self) -> Vec<Token> {
        let mut variables = Vec::new();
        visit_variables(&self.pieces, true, &mut |variable| variables.push(*variable));
        variables
    }
}

fn visit_variables(pieces: &[Piece], enters_optionals: bool, visitor: &mut impl FnMut(&Token)) {
    for piece in pieces {
        let inner = match piece {
            Piece::Variable(variable) => {
                visitor(variable);
                continue;
            }
            Piece::Group(_, inner) | Piece::NameForm(_, inner) => inner,
            Piece::Optional(_, inner) if enters_optionals => inner,
            Piece::Repeat(repetition) => &repetition.pieces,
            _ => continue,
        };
        with_stack(|| visit_variables(inner, enters_optionals, visitor));
    }
}
