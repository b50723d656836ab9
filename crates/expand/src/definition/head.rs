//! Tells a definition from plain code that uses the same words. Nothing that this accepts is valid JavaScript.

use crate::Expander;
use panela_syntax::{Class, Flags, Kind, Run, Token, sym};

/// No item needs more trees than this to be recognised.
pub(super) const LONGEST: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Macro,
    Let,
    Macroclass,
    Pattern,
    Metamorph,
    Operator,
}

#[derive(Clone)]
pub(crate) struct Head {
    pub form: Form,
    pub is_exported: bool,
    pub keyword: Token,
    pub name: Token,
    /// The name's one tree, or the pieces of an operator such as `??`.
    pub name_pieces: Vec<Token>,
    /// The trees after the name. The last is the body.
    pub rest: Vec<Token>,
    /// How many trees the whole definition has.
    pub length: usize,
}

impl Head {
    pub fn is_typed(&self) -> bool {
        self.rest[0].is(sym::COLON)
    }

    pub fn is_binary_operator(&self) -> bool {
        self.form == Form::Operator && self.rest[1].kind == Kind::Word
    }
}

#[inline]
pub(super) fn may_start_item(token: &Token) -> bool {
    token.kind == Kind::Word
        && !token.has(Flags::EXPANDED)
        && ((sym::MACRO.0..=sym::PATTERN.0).contains(&token.value)
            || matches!(token.symbol(), sym::LET | sym::IMPORT | sym::EXPORT))
}

pub(super) fn is_meta_declaration(tokens: &[Token]) -> bool {
    let [first, second, ..] = tokens else { return false };
    first.is(sym::META)
        && !second.starts_line()
        && matches!(
            second.symbol(),
            sym::CONST | sym::LET | sym::VAR | sym::FUNCTION | sym::ASYNC | sym::CLASS | sym::IMPORT
        )
}

impl Expander<'_> {
    pub(super) fn definition_head(&self, tokens: &[Token]) -> Option<Head> {
        let is_exported = tokens.first()?.is(sym::EXPORT);
        let [keyword, from_name @ ..] = &tokens[usize::from(is_exported)..] else { return None };
        let name = from_name.first()?;
        let is_piece = |token: &&Token| name.kind == Kind::Punct && token.kind == Kind::Punct && token.touches();
        let has_pieces = matches!(keyword.symbol(), sym::MACRO | sym::OPERATOR);
        let pieces = 1 + from_name[1..].iter().take(if has_pieces { 3 } else { 0 }).take_while(is_piece).count();
        let (name_pieces, rest) = from_name.split_at(pieces);
        if name.starts_line() || !matches!(name.kind, Kind::Word | Kind::Punct | Kind::Paren | Kind::Node(Class::Expr))
        {
            return None;
        }
        // Two words in a row are never plain code, so the body may be malformed and is then reported.
        let is_certain = is_exported && !keyword.is(sym::LET)
            || name.kind == Kind::Word
                && !matches!(name.symbol(), sym::IN | sym::INSTANCEOF | sym::AS | sym::SATISFIES);
        let is_body = |body: &Token| body.kind == Kind::Brace && (is_certain || self.starts_with_rule(body, name));
        let (form, length) = match (keyword.symbol(), rest) {
            (sym::MACRO, [body, ..]) if is_body(body) => (Form::Macro, 1),
            (sym::MACRO, [colon, _, body, ..]) if colon.is(sym::COLON) && is_body(body) => (Form::Macro, 3),
            (sym::METAMORPH, [colon, _, body, ..]) if colon.is(sym::COLON) && is_body(body) => (Form::Metamorph, 3),
            (sym::METAMORPH, [body, ..]) if is_body(body) => (Form::Metamorph, 1),
            (sym::MACROCLASS, [body, ..]) if is_body(body) => (Form::Macroclass, 1),
            (sym::PATTERN, [body, ..]) if is_certain && body.kind == Kind::Brace => (Form::Pattern, 1),
            (sym::LET, [assign, word, body, ..])
                if assign.is(sym::ASSIGN)
                    && word.is(sym::MACRO)
                    && body.kind == Kind::Brace
                    && (!body.starts_line() || self.starts_with_rule(body, word)) =>
            {
                (Form::Let, 3)
            }
            (sym::OPERATOR, [precedence, ..]) if precedence.kind == Kind::Number && !precedence.starts_line() => {
                (Form::Operator, operator_length(rest)?)
            }
            (sym::OPERATOR, [side, ..]) if side.is(sym::LEFT) || side.is(sym::RIGHT) => {
                (Form::Operator, operator_length(&from_name[pieces - 1..])? - 1)
            }
            _ => return None,
        };
        let whole = usize::from(is_exported) + 1 + pieces + length;
        Some(Head {
            form,
            is_exported,
            keyword: *keyword,
            name: *name,
            name_pieces: name_pieces.to_vec(),
            rest: rest[..length].to_vec(),
            length: whole,
        })
    }

    fn starts_with_rule(&self, body: &Token, name: &Token) -> bool {
        let [keyword, next, ..] = self.trees.inside(body) else { return false };
        match keyword.symbol() {
            sym::RULE | sym::PATTERN => !next.starts_line() && (next.kind == Kind::Brace || next.is(sym::INFIX)),
            sym::CASE => next.kind == Kind::Brace || next.is(sym::INFIX),
            // After a punctuator, the braces could be an object with a method named `function`.
            sym::FUNCTION => next.kind == Kind::Paren && name.is_group(),
            _ => false,
        }
    }

    /// The indices in `run` at which a statement may start with a word that may start a macro item.
    pub(crate) fn item_starts(&self, run: Run) -> impl Iterator<Item = u32> {
        run.indices().filter(move |&index| {
            let token = &self.trees[index];
            may_start_item(token)
                && (index == run.start || {
                    let previous = &self.trees[index - 1];
                    token.has(Flags::NEWLINE | Flags::SOFT_BREAK) && !previous.is(sym::EXPORT)
                        || matches!(previous.kind, Kind::Brace | Kind::Paren | Kind::Slot | Kind::Node(_))
                        || matches!(previous.symbol(), sym::SEMI | sym::COLON)
                })
        })
    }

    /// Whether there is a definition anywhere in `run`.
    pub(crate) fn holds_definition(&self, run: Run) -> bool {
        let inner = self.trees.groups_within(&self.trees[run]).map(|group| self.trees.children(group));
        std::iter::once(run).chain(inner).any(|run| {
            let mut items = self.item_starts(run).map(|index| &self.trees[Run::new(index, run.end)]);
            items.any(|tokens| is_meta_declaration(tokens) || self.definition_head(tokens).is_some())
        })
    }
}

/// Of `12 left { $a, $b } => #{ … }`. The word and the `#` are checked later, so that a mistake in them is reported.
fn operator_length(tokens: &[Token]) -> Option<usize> {
    let operands = 1 + usize::from(tokens.get(1)?.kind == Kind::Word);
    let template = operands + 2 + usize::from(tokens.get(operands + 2)?.is(sym::HASH));
    let has_shape = tokens[operands].kind == Kind::Brace
        && tokens[operands + 1].is(sym::ARROW)
        && tokens.get(template)?.kind == Kind::Brace;
    has_shape.then_some(template + 1)
}
