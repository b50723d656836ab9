//! Making tokens, reading their text, and moving the space and comments that ride on them.

use crate::{Expander, World};
use panela_syntax::text::{self, Trivia};
use panela_syntax::{Class, Context, Flags, Kind, Run, Span, Symbol, Token};

impl World {
    /// The text of a token that is not a group.
    #[inline]
    pub(crate) fn text_of(&self, token: &Token) -> &str {
        if token.has(Flags::MADE) { self.symbols.text(Symbol(token.value)) } else { self.sources.slice(token.span) }
    }

    /// Like `text_of`, but with the escapes in a word decoded.
    #[inline]
    pub(crate) fn name_text(&self, token: &Token) -> &str {
        if token.kind == Kind::Word { self.symbols.text(token.symbol()) } else { self.text_of(token) }
    }

    /// The space and comments before a token.
    pub(crate) fn lead_of(&self, token: &Token) -> impl Iterator<Item = Trivia<'_>> {
        let (text, html_comments) = if token.has(Flags::LEAD_IS_SYMBOL) {
            (self.symbols.text(Symbol(token.lead)), true)
        } else if token.has(Flags::SPACE | Flags::COMMENT) {
            (self.sources.text_from(token.lead), self.sources.containing(token.lead).dialect.may_be_script)
        } else {
            ("", false)
        };
        text::trivia(text, html_comments)
    }

    /// How a message names a token.
    pub(crate) fn describe(&self, token: &Token) -> String {
        match token.kind {
            Kind::End if token.value == 0 => "the end of the input".into(),
            Kind::End => format!("`{}`", char::from(token.value as u8)),
            Kind::Node(class) => class.description().into(),
            Kind::Jsx => Class::Jsx.description().into(),
            Kind::Template => "a template literal".into(),
            Kind::Slot => "a macro definition".into(),
            _ if token.is_group() => format!("`{}`", token.kind.delimiters().0),
            _ => format!("`{}`", crate::errors::shortened(self.text_of(token), 40)),
        }
    }
}

impl Expander<'_> {
    pub(crate) fn name_of(&self, symbol: Symbol) -> &str {
        self.world.symbols.text(symbol)
    }

    /// A token with the given text, and the place and context of `lender`.
    pub(crate) fn make(&mut self, kind: Kind, text: &str, lender: &Token) -> Token {
        made_like(kind, self.world.symbols.intern(text).0, lender)
    }

    pub(crate) fn make_group(&mut self, kind: Kind, children: &[Token], lender: &Token) -> Token {
        made_like(kind, self.trees.store_group(children), lender)
    }

    /// Tokens for a piece of the expander's own code, written with a space between them. `#0` stands for `parts[0]`.
    /// None of them is a macro call, and their names are not hygienic.
    pub(crate) fn build(&mut self, code: &str, parts: &[&[Token]], lender: &Token) -> Vec<Token> {
        let (mut tokens, mut open) = (Vec::new(), Vec::new());
        for text in code.split_whitespace() {
            let mut token = match text.as_bytes() {
                b"(" | b"[" | b"{" => {
                    open.push(tokens.len());
                    continue;
                }
                [b'#', digit] => {
                    tokens.extend(parts[usize::from(digit - b'0')]);
                    continue;
                }
                [closer @ (b')' | b']' | b'}')] => {
                    let kind = if *closer == b')' {
                        Kind::Paren
                    } else if *closer == b']' {
                        Kind::Bracket
                    } else {
                        Kind::Brace
                    };
                    let children = tokens.split_off(open.pop().unwrap_or(0));
                    self.make_group(kind, &children, lender)
                }
                [b'"', ..] => self.make(Kind::String, text, lender),
                [b'0'..=b'9', ..] => self.make(Kind::Number, text, lender),
                _ => self
                    .make(if text::is_word(text) { Kind::Word } else { Kind::Punct }, text, lender)
                    .with(Flags::EXPANDED),
            };
            if token.is_name() {
                token.context = Context::ROOT;
            }
            token.flags.set(Flags::SPACE, matches!(token.kind, Kind::Word | Kind::Brace));
            tokens.push(token);
        }
        tokens
    }

    /// Makes `children` one tree of the given kind, which takes over their place and their lead.
    pub(crate) fn wrap(&mut self, kind: Kind, children: &[Token]) -> Token {
        let run = self.trees.store(children);
        self.wrap_stored(kind, run)
    }

    /// Like `wrap`, for a run that nothing else uses.
    pub(crate) fn wrap_stored(&mut self, kind: Kind, run: Run) -> Token {
        let (first, last) = (self.trees[run.start], self.trees[run.end - 1]);
        self.trees.get_mut(run.start).strip_lead();
        let mut span = first.span;
        if first.context == last.context && self.world.sources.containing(span.start).span.contains(last.span.end) {
            span = Span::new(span.start, last.span.end.max(span.end));
        }
        let inherited = Flags::LEAD | Flags::INSIDE_TERM | Flags::STARTS_EXPRESSION | Flags::STARTS_STATEMENT;
        let flags = first.flags & inherited | last.flags & Flags::BREAK_AFTER | Flags::MADE | Flags::MOVED;
        Token { kind, flags, value: self.trees.group(run), span, note: Token::NO_NOTE, ..first }
    }

    /// Puts `token` on the line of `place`, with the comments of both.
    #[inline]
    pub(crate) fn place_at(&mut self, token: &mut Token, place: &Token) {
        let had_break = token.has(Flags::NEWLINE | Flags::SOFT_BREAK);
        let mut lead = (place.lead, place.flags & (Flags::COMMENT | Flags::LEAD_IS_SYMBOL));
        if token.has(Flags::COMMENT) {
            lead = (token.lead, token.flags & (Flags::COMMENT | Flags::LEAD_IS_SYMBOL));
            if place.has(Flags::COMMENT) {
                let both: String =
                    self.world.lead_of(place).chain(self.world.lead_of(token)).map(Trivia::text).collect();
                lead = (self.world.symbols.intern(&without_repeats(both)).0, Flags::COMMENT | Flags::LEAD_IS_SYMBOL);
            }
        }
        token.lead = lead.0;
        token.flags = (token.flags - Flags::LEAD) | lead.1 | Flags::MOVED;
        token.flags |= place.flags & (Flags::SPACE | Flags::NEWLINE | Flags::SOFT_BREAK);
        if had_break {
            token.flags |= Flags::SOFT_BREAK;
        }
    }
}

/// A recursive macro adds its template's comments at each step. Keeping each once keeps that from being quadratic.
fn without_repeats(lead: String) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut follows_repeat = false;
    let kept = text::trivia(&lead, true).filter(|piece| match piece.comment() {
        Some(comment) => {
            follows_repeat = !seen.insert(comment);
            !follows_repeat
        }
        None => !follows_repeat,
    });
    kept.map(Trivia::text).collect()
}

pub(crate) fn made_like(kind: Kind, value: u32, lender: &Token) -> Token {
    Token::made(kind, value, lender.context, lender.span).with(lender.flags & Flags::TYPESCRIPT)
}

pub(crate) fn punctuation(symbol: Symbol, lender: &Token) -> Token {
    made_like(Kind::Punct, symbol.0, lender)
}
