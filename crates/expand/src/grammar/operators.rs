//! JavaScript's own operators, on sweet.js's scale of precedence.

use crate::Expander;
use panela_syntax::{Kind, Symbol, sym};

pub(crate) type Precedence = f32;

pub(super) const LOWEST: Precedence = f32::NEG_INFINITY;
pub(super) const SEQUENCE: Precedence = 0.0;
pub(super) const ASSIGNMENT: Precedence = 2.0;
pub(super) const CONDITIONAL: Precedence = 3.0;
/// How an expression that ends in a type holds together: an operator after it could continue the type.
pub(super) const ENDS_IN_TYPE: Precedence = 3.5;
/// How a `??` holds together: it may not be the bare operand of `||` or `&&`.
pub(super) const COALESCED: Precedence = 3.9;
pub(super) const LOGICAL_OR: Precedence = 4.0;
pub(super) const BITWISE_OR: Precedence = 6.0;
pub(super) const RELATIONAL: Precedence = 10.0;
pub(super) const EXPONENT: Precedence = 13.5;
pub(super) const UNARY: Precedence = 14.0;
pub(super) const UPDATE: Precedence = 15.0;
/// `new A` without arguments, an optional chain or a number: what a following `.` would change.
pub(super) const OPEN_CHAIN: Precedence = 16.0;
/// A chain that holds a call, which `new` would take for its arguments.
pub(super) const CALL: Precedence = 17.0;
pub(super) const PRIMARY: Precedence = 18.0;

#[derive(Clone, Copy)]
pub(super) struct Operator {
    /// Its first piece.
    pub symbol: Symbol,
    pub pieces: usize,
    pub precedence: Precedence,
}

impl Expander<'_> {
    /// The binary or assignment operator that comes next.
    #[inline(always)]
    pub(super) fn peek_operator(&self) -> Option<Operator> {
        let symbol = self.peek().symbol();
        let joined =
            |ahead: usize| Some(self.nth(ahead)).filter(|next| next.touches()).map_or(sym::NONE, |next| next.symbol());
        let (pieces, precedence) = match symbol {
            sym::STAR if joined(1) == sym::STAR => (2, EXPONENT),
            sym::STAR if joined(1) == sym::STAR_ASSIGN => (2, ASSIGNMENT),
            sym::AND | sym::OR if joined(1) == sym::ASSIGN => (2, ASSIGNMENT),
            sym::QUESTION if joined(1) == sym::QUESTION && joined(2) == sym::ASSIGN => (3, ASSIGNMENT),
            sym::QUESTION if joined(1) == sym::QUESTION => (2, LOGICAL_OR),
            sym::STAR | sym::SLASH | sym::PERCENT => (1, 13.0),
            sym::PLUS | sym::MINUS => (1, 12.0),
            sym::SHL | sym::SHR | sym::USHR => (1, 11.0),
            sym::LT | sym::GT | sym::LE | sym::GE | sym::INSTANCEOF => (1, RELATIONAL),
            sym::IN if !self.mode.local.no_in => (1, RELATIONAL),
            sym::AS | sym::SATISFIES if self.at_type_syntax() && !self.peek().starts_line() => (1, RELATIONAL),
            sym::EQ | sym::NE | sym::STRICT_EQ | sym::STRICT_NE => (1, 9.0),
            sym::AMP => (1, 8.0),
            sym::CARET => (1, 7.0),
            sym::PIPE => (1, BITWISE_OR),
            sym::AND => (1, 5.0),
            sym::OR => (1, LOGICAL_OR),
            _ if symbol.is_assignment() => (1, ASSIGNMENT),
            _ => return None,
        };
        Some(Operator { symbol, pieces, precedence })
    }

    /// How many pieces JavaScript joins into the next token. A shorter macro name does not split it.
    pub(crate) fn pieces_of_next_token(&self) -> usize {
        match self.peek_operator() {
            _ if self.peek().kind != Kind::Punct => 1,
            Some(operator) => operator.pieces,
            None => 1 + usize::from(self.at_pair(sym::QUESTION, sym::DOT)),
        }
    }
}
