//! How the built-in classes relate to one another.

use panela_syntax::{Class, Kind, Token, sym};

/// Whether `narrow` is `wide`, or more specific than it.
pub(crate) fn is_within(narrow: Class, wide: Class) -> bool {
    use Class::*;
    let wider: &[Class] = match narrow {
        Num | Str => &[Lit],
        Lit | Jsx => &[Expr],
        Ident => &[Expr, Binding, Type],
        Expr => &[Stmt, Exprs],
        Block | Decl => &[Stmt],
        Stmt => &[Stmts],
        Binding => &[Params],
        Prop => &[Props],
        Member => &[Members],
        _ => &[],
    };
    narrow == wide || wide == Token || wider.iter().any(|&class| is_within(class, wide))
}

bitflags::bitflags! {
    /// The sorts of token that something can start with.
    #[derive(Clone, Copy)]
    pub(super) struct Openers: u16 {
        const NAME = 1;
        const NUMBER = 1 << 1;
        const STRING = 1 << 2;
        /// `true`, `false` and `null`.
        const CONSTANT = 1 << 3;
        const PAREN = 1 << 4;
        const BRACKET = 1 << 5;
        const BRACE = 1 << 6;
        const JSX = 1 << 7;
        /// `function` and `class`.
        const DEFINITION = 1 << 8;
        const CASE = 1 << 9;
        const LITERAL = Self::NUMBER.bits() | Self::STRING.bits() | Self::CONSTANT.bits();
    }
}

impl Openers {
    pub fn of_class(class: Class) -> Self {
        use Class::*;
        match class {
            Num => Self::NUMBER,
            Str => Self::STRING,
            Lit => Self::LITERAL,
            Ident => Self::NAME,
            Jsx => Self::JSX,
            Block => Self::BRACE,
            Decl => Self::DEFINITION,
            Cases => Self::CASE,
            Binding | Params => Self::NAME | Self::BRACKET | Self::BRACE,
            Type => Self::NAME | Self::LITERAL | Self::PAREN | Self::BRACKET | Self::BRACE,
            Prop | Props | Member | Members => Self::NAME | Self::LITERAL | Self::BRACKET,
            Expr | Exprs | Stmt | Stmts => Self::all() - Self::CASE,
            Token => Self::all(),
        }
    }

    pub fn of_token(token: &Token) -> Self {
        match (token.kind, token.symbol()) {
            (Kind::Number, _) => Self::NUMBER,
            (Kind::String, _) => Self::STRING,
            (_, sym::TRUE | sym::FALSE | sym::NULL) => Self::CONSTANT,
            (_, sym::FUNCTION | sym::CLASS) => Self::DEFINITION,
            _ if token.is_name() => Self::NAME,
            (kind, _) => Self::of_group(kind),
        }
    }

    pub fn of_group(kind: Kind) -> Self {
        match kind {
            Kind::Paren => Self::PAREN,
            Kind::Bracket => Self::BRACKET,
            Kind::Brace => Self::BRACE,
            Kind::Jsx => Self::JSX,
            _ => Self::empty(),
        }
    }
}
