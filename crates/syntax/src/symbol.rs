//! Interned names and punctuation.

use crate::{LayeredMap, LayeredVec};
use std::sync::{Arc, LazyLock};

/// A symbol's number depends on what was read before, so it must never decide an order in the output.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Symbol(pub u32);

impl Symbol {
    #[inline]
    pub fn is_reserved(self) -> bool {
        (sym::BREAK.0..=sym::FALSE.0).contains(&self.0)
    }

    /// `super`, `this`, `null`, `true` or `false`.
    #[inline]
    pub fn is_value_keyword(self) -> bool {
        (sym::SUPER.0..=sym::FALSE.0).contains(&self.0)
    }

    /// A name that no part of the grammar gives a meaning.
    #[inline]
    pub fn is_plain_name(self) -> bool {
        self.0 as usize >= KNOWN_TEXTS.len()
    }

    /// Punctuation that cannot continue the operand before it, in any dialect.
    #[inline]
    pub fn ends_operand(self) -> bool {
        let is_operator = (sym::PLUS.0..=sym::USHR_ASSIGN.0).contains(&self.0);
        is_operator && self != sym::LT && self != sym::SHL || matches!(self, sym::COMMA | sym::SEMI | sym::COLON)
    }

    #[inline]
    pub fn is_assignment(self) -> bool {
        (sym::ASSIGN.0..=sym::USHR_ASSIGN.0).contains(&self.0)
    }
}

#[derive(Clone)]
pub struct Symbols {
    texts: LayeredVec<Arc<str>>,
    by_text: LayeredMap<Arc<str>, Symbol>,
}

impl Default for Symbols {
    fn default() -> Self {
        static KNOWN: LazyLock<Symbols> = LazyLock::new(|| {
            let mut symbols = Symbols { texts: LayeredVec::default(), by_text: LayeredMap::default() };
            for text in KNOWN_TEXTS {
                symbols.intern(text);
            }
            symbols.freeze();
            symbols
        });
        KNOWN.clone()
    }
}

impl Symbols {
    #[inline]
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.get(text).unwrap_or_else(|| {
            let text: Arc<str> = text.into();
            let symbol = Symbol(self.texts.push(text.clone()));
            self.by_text.insert(text, symbol);
            symbol
        })
    }

    #[inline]
    pub fn get(&self, text: &str) -> Option<Symbol> {
        self.by_text.get(text)
    }

    #[inline]
    pub fn text(&self, symbol: Symbol) -> &str {
        &self.texts[symbol.0]
    }

    pub fn freeze(&mut self) {
        self.texts.freeze();
        self.by_text.freeze();
    }
}

/// Symbols are small numbers, so a set of them needs no hashing.
#[derive(Default)]
pub struct SymbolSet(Vec<bool>);

impl SymbolSet {
    #[inline]
    pub fn contains(&self, symbol: Symbol) -> bool {
        self.0.get(symbol.0 as usize) == Some(&true)
    }

    /// Says whether it is new.
    #[inline]
    pub fn insert(&mut self, Symbol(index): Symbol) -> bool {
        if self.0.len() <= index as usize {
            self.0.resize(index as usize + 1, false);
        }
        !std::mem::replace(&mut self.0[index as usize], true)
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let mut set = Self::default();
        symbols.into_iter().for_each(|symbol| _ = set.insert(symbol));
        set
    }
}

macro_rules! known_symbols {
    ($($name:ident = $text:literal,)*) => {
        const KNOWN_TEXTS: &[&str] = &[$($text),*];

        /// The symbols that every table starts with.
        pub mod sym {
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Index { $($name),* }
            $(pub const $name: super::Symbol = super::Symbol(Index::$name as u32);)*
        }
    };
}

known_symbols! {
    NONE = "",
    // Punctuation, in the pieces of ES5. The assignments come last.
    DOT = ".", ELLIPSIS = "...", COMMA = ",", SEMI = ";", COLON = ":", QUESTION = "?", ARROW = "=>", HASH = "#",
    AT = "@", BANG = "!", TILDE = "~", PLUS_PLUS = "++", MINUS_MINUS = "--", PLUS = "+", MINUS = "-", STAR = "*",
    SLASH = "/", PERCENT = "%", AMP = "&", PIPE = "|", CARET = "^", AND = "&&", OR = "||", LT = "<", GT = ">",
    LE = "<=", GE = ">=", SHL = "<<", SHR = ">>", USHR = ">>>", EQ = "==", NE = "!=", STRICT_EQ = "===",
    STRICT_NE = "!==", ASSIGN = "=", PLUS_ASSIGN = "+=", MINUS_ASSIGN = "-=", STAR_ASSIGN = "*=", SLASH_ASSIGN = "/=",
    PERCENT_ASSIGN = "%=", AMP_ASSIGN = "&=", PIPE_ASSIGN = "|=", CARET_ASSIGN = "^=", SHL_ASSIGN = "<<=",
    SHR_ASSIGN = ">>=", USHR_ASSIGN = ">>>=",
    // Reserved words. Those that are whole expressions come last.
    BREAK = "break", CASE = "case", CATCH = "catch", CLASS = "class", CONST = "const", CONTINUE = "continue",
    DEBUGGER = "debugger", DEFAULT = "default", DELETE = "delete", DO = "do", ELSE = "else", ENUM = "enum",
    EXPORT = "export", EXTENDS = "extends", FINALLY = "finally", FOR = "for", FUNCTION = "function", IF = "if",
    IMPORT = "import", IN = "in", INSTANCEOF = "instanceof", NEW = "new", RETURN = "return", SWITCH = "switch",
    THROW = "throw", TRY = "try", TYPEOF = "typeof", VAR = "var", VOID = "void", WHILE = "while", WITH = "with",
    SUPER = "super", THIS = "this", NULL = "null", TRUE = "true", FALSE = "false",
    // Words that mean something in some places.
    ABSTRACT = "abstract", ACCESSOR = "accessor", ANY = "any", ARGUMENTS = "arguments", AS = "as", ASSERT = "assert",
    ASSERTS = "asserts", ASYNC = "async", AWAIT = "await", CONSTRUCTOR = "constructor", DECLARE = "declare",
    DEFER = "defer", EXPORTS = "exports", FROM = "from", GET = "get", GLOBAL = "global", IMPLEMENTS = "implements",
    INFER = "infer", INTERFACE = "interface", IS = "is", KEYOF = "keyof", LET = "let", MODULE = "module",
    NAMESPACE = "namespace", OF = "of", OUT = "out", OVERRIDE = "override", PRIVATE = "private",
    PROTECTED = "protected", PUBLIC = "public", READONLY = "readonly", REQUIRE = "require", SATISFIES = "satisfies",
    SET = "set", SOURCE = "source", STATIC = "static", TYPE = "type", UNIQUE = "unique", USING = "using",
    YIELD = "yield",
    // Words that the expander looks for.
    MACRO = "macro", MACROCLASS = "macroclass", METAMORPH = "metamorph", META = "meta", OPERATOR = "operator",
    PATTERN = "pattern", RULE = "rule", INFIX = "infix", LEFT = "left", RIGHT = "right", INVOKE = "invoke",
    INVOKE_REC = "invokeRec", INVOKE_ONCE = "invokeOnce", MATCH = "match", LETSTX = "letstx",
    WITH_SYNTAX = "withSyntax", SYNTAX_CASE = "syntaxCase", SYNTAX = "syntax", QUOTE_SYNTAX = "quoteSyntax",
    UNDERSCORE = "_", DOLLAR = "$", CONCAT = "$concat", CAPTURE = "$capture", STRING = "$string",
    LOCAL = "$let", ENV = "__env",
}
