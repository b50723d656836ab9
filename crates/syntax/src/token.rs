//! A token tree is one small `Copy` value; a group's children live in [`Trees`](crate::Trees).

use crate::{Span, Symbol, sym};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub flags: Flags,
    /// The symbol of a word, of punctuation or of a made literal; the index of a group's children.
    pub value: u32,
    pub context: Context,
    /// Where the space and comments before the token start, or a symbol for them under [`Flags::LEAD_IS_SYMBOL`].
    pub lead: u32,
    pub span: Span,
    /// For a bracket, where the space before its closer starts. The expander uses it for words and nodes.
    pub note: u32,
}

const _: () = assert!(size_of::<Token>() == 28);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kind {
    /// What lies past the last token of a group.
    End,
    /// An identifier or a keyword.
    Word,
    /// One of ES5's punctuators, `...`, `=>`, `#` or `@`. The grammar joins `**`, `?.` and `??` from pieces that touch.
    Punct,
    Number,
    String,
    Regex,
    /// Text in a template literal, or between JSX tags.
    Text,
    /// A place in the output that holds only comments, or text that is decided last.
    Slot,
    Paren,
    Bracket,
    Brace,
    /// `Text` and `Hole` children between backticks.
    Template,
    /// `${ }` in a template literal.
    Hole,
    /// A whole element. Its children are the tokens of its tags, text, braces and elements.
    Jsx,
    /// Tokens that were parsed as one thing and stay one thing.
    Node(Class),
}

/// An interned chain of hygiene marks. What the user wrote has none.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Context(pub u32);

impl Context {
    pub const ROOT: Self = Self(0);
}

bitflags::bitflags! {
    #[derive(Clone, Copy, PartialEq, Eq, Debug)]
    pub struct Flags: u16 {
        /// The token does not touch the one before.
        const SPACE = 1;
        const NEWLINE = 1 << 1;
        const COMMENT = 1 << 2;
        /// A line break stood before the token where it was written. It may end a statement, but not a `return`.
        const SOFT_BREAK = 1 << 3;
        /// A line break followed the token where it was written.
        const BREAK_AFTER = 1 << 4;
        /// The token took another's place, so `lead` need not end where the token starts.
        const MOVED = 1 << 5;
        const LEAD_IS_SYMBOL = 1 << 6;
        /// Not read from a file: `span` only says where to point.
        const MADE = 1 << 7;
        /// Written in a TypeScript file.
        const TYPESCRIPT = 1 << 8;
        /// A piece of the same operator as the token before.
        const GLUED = 1 << 9;
        /// A node that is printed with brackets around it.
        const ENCLOSED = 1 << 10;
        /// Parentheses whose macro calls have been expanded; a word that is never a macro call.
        const EXPANDED = 1 << 11;
        /// In the output: not the first token of its term.
        const INSIDE_TERM = 1 << 12;
        /// In the output: the first token of a chain of binary operators.
        const STARTS_EXPRESSION = 1 << 13;
        /// In the output: the first token of an item in a statement list.
        const STARTS_STATEMENT = 1 << 14;
        /// A semicolon that the grammar inserted.
        const INSERTED = 1 << 15;

        const LEAD = Self::SPACE.bits() | Self::NEWLINE.bits() | Self::COMMENT.bits() | Self::SOFT_BREAK.bits()
            | Self::MOVED.bits() | Self::LEAD_IS_SYMBOL.bits();
        /// What one parse learned, and the next must learn again.
        const PARSED = Self::GLUED.bits() | Self::ENCLOSED.bits() | Self::INSIDE_TERM.bits()
            | Self::STARTS_EXPRESSION.bits() | Self::STARTS_STATEMENT.bits();
    }
}

impl Token {
    pub const NO_NOTE: u32 = u32::MAX;

    /// A token that no file holds, placed at `span`.
    #[inline]
    pub fn made(kind: Kind, value: u32, context: Context, span: Span) -> Self {
        Self { kind, flags: Flags::MADE, value, context, lead: span.start, span, note: Self::NO_NOTE }
    }

    /// The symbol of a word or of punctuation, and `sym::NONE` for anything else.
    #[inline]
    pub fn symbol(&self) -> Symbol {
        if matches!(self.kind, Kind::Word | Kind::Punct) { Symbol(self.value) } else { sym::NONE }
    }

    #[inline]
    pub fn is(&self, symbol: Symbol) -> bool {
        self.value == symbol.0 && matches!(self.kind, Kind::Word | Kind::Punct)
    }

    /// A word that is not reserved.
    #[inline]
    pub fn is_name(&self) -> bool {
        self.kind == Kind::Word && !Symbol(self.value).is_reserved()
    }

    #[inline]
    pub fn is_group(&self) -> bool {
        use Kind::*;
        matches!(self.kind, Paren | Bracket | Brace | Template | Hole | Jsx | Node(_))
    }

    #[inline]
    pub fn has(&self, flags: Flags) -> bool {
        self.flags.intersects(flags)
    }

    #[inline]
    pub fn with(mut self, flags: Flags) -> Self {
        self.flags |= flags;
        self
    }

    #[inline]
    pub fn starts_line(&self) -> bool {
        self.has(Flags::NEWLINE)
    }

    #[inline]
    pub fn touches(&self) -> bool {
        !self.has(Flags::SPACE)
    }

    /// Removes the space and comments before the token.
    #[inline]
    pub fn strip_lead(&mut self) {
        self.flags -= Flags::LEAD;
        self.lead = self.span.start;
    }
}

impl Kind {
    /// The opener and closer that are printed around a group's children.
    pub fn delimiters(self) -> (&'static str, &'static str) {
        match self {
            Kind::Paren => ("(", ")"),
            Kind::Bracket => ("[", "]"),
            Kind::Brace => ("{", "}"),
            Kind::Template => ("`", "`"),
            Kind::Hole => ("${", "}"),
            _ => ("", ""),
        }
    }
}

macro_rules! classes {
    ($($class:ident $name:literal $description:literal,)*) => {
        /// A kind of syntax that the grammar can be asked for by name.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        pub enum Class { $($class),* }

        impl Class {
            pub const ALL: &[Class] = &[$(Class::$class),*];

            pub fn name(self) -> &'static str {
                match self { $(Class::$class => $name),* }
            }

            /// As in "expected …".
            pub fn description(self) -> &'static str {
                match self { $(Class::$class => $description),* }
            }
        }
    };
}

// Each class stands before those that are wider than it.
classes! {
    Num "num" "a number",
    Str "str" "a string",
    Lit "lit" "a literal",
    Ident "ident" "an identifier",
    Jsx "jsx" "a JSX element",
    Binding "binding" "a binding",
    Type "type" "a type",
    Expr "expr" "an expression",
    Block "block" "a block",
    Decl "decl" "a declaration",
    Stmt "stmt" "a statement",
    Prop "prop" "a property",
    Member "member" "a class member",
    Params "params" "parameters",
    Exprs "exprs" "expressions",
    Stmts "stmts" "statements",
    Props "props" "properties",
    Members "members" "class members",
    Cases "cases" "switch cases",
    Token "token" "a token",
}

impl Class {
    pub fn named(name: &str) -> Option<Class> {
        Self::ALL.iter().copied().find(|class| class.name() == name)
    }

    pub fn is_plural(self) -> bool {
        self.is_comma_list() || matches!(self, Class::Stmts | Class::Members | Class::Cases)
    }

    pub fn is_comma_list(self) -> bool {
        matches!(self, Class::Exprs | Class::Params | Class::Props)
    }
}
