//! Tokens as the engine sees them, and the trees that it hands back.

use crate::hygiene::Site;
use crate::pattern::Capture;
use crate::{Expander, Stop};
use panela_syntax::{Class, Context, Flags, Kind, Run, Token, sym, text, with_stack};
use serde_json::{Value, json};

/// Why a request was not answered.
pub(super) enum Fault {
    /// The code asked for something senseless.
    Misuse(String),
    Stop(Stop),
}

pub(super) type Served<T> = Result<T, Fault>;

impl Fault {
    pub fn into_stop(self, blame: impl FnOnce(String) -> Stop) -> Stop {
        match self {
            Fault::Misuse(message) => blame(message),
            Fault::Stop(stop) => stop,
        }
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Fault::Stop(stop)
    }
}

pub(super) fn misuse(wanted: &str) -> Fault {
    Fault::Misuse(format!("expected {wanted}"))
}

const KINDS: [(&str, Kind); 14] = [
    ("word", Kind::Word),
    ("punct", Kind::Punct),
    ("number", Kind::Number),
    ("string", Kind::String),
    ("regex", Kind::Regex),
    ("text", Kind::Text),
    ("slot", Kind::Slot),
    ("paren", Kind::Paren),
    ("bracket", Kind::Bracket),
    ("brace", Kind::Brace),
    ("template", Kind::Template),
    ("hole", Kind::Hole),
    ("jsx", Kind::Jsx),
    ("node", Kind::Node(Class::Expr)),
];

pub(super) fn run_value(run: Run) -> Value {
    json!([run.start, run.end])
}

pub(super) fn capture_value(capture: &Capture) -> Value {
    match capture {
        Capture::One(run) | Capture::List(run) => run_value(*run),
        Capture::Absent => run_value(Run::default()),
        _ => with_stack(|| {
            (0..capture.rounds().unwrap_or(0)).map(|round| capture_value(&capture.round(round))).collect()
        }),
    }
}

impl Expander<'_> {
    pub(super) fn token_value(&self, token: &Token) -> Value {
        let (kind, class) = match token.kind {
            Kind::Node(class) => ("node", Some(class.name())),
            kind => (
                KINDS.iter().find(|known| known.1 == kind).map_or("slot", |known| known.0),
                self.meta.group_classes.get(&token.value).filter(|_| token.is_group()).map(|class| class.name()),
            ),
        };
        let text = if token.is_group() { "" } else { self.world.name_text(token) };
        json!([kind, text, token.context.0, token.is_group().then(|| run_value(self.trees.children(token))), class])
    }

    pub(super) fn token_at(&self, number: &Value) -> Served<Token> {
        let index = number.as_u64().filter(|&index| index > 0 && index < self.trees.token_count() as u64);
        index.map(|index| self.trees[index as u32]).ok_or_else(|| misuse("syntax"))
    }

    pub(super) fn run_of(&mut self, trees: &Value) -> Served<Run> {
        let tokens = self.tokens_of(trees)?;
        Ok(self.trees.store(&tokens))
    }

    pub(super) fn tokens_of(&mut self, trees: &Value) -> Served<Vec<Token>> {
        let trees = trees.as_array().ok_or_else(|| misuse("an array of syntax"))?;
        self.reserve(trees.len())?;
        let mut tokens = Vec::with_capacity(trees.len());
        for tree in trees {
            if tree.is_object() {
                with_stack(|| self.add_made(tree, &mut tokens))?
            } else {
                tokens.push(self.token_at(tree)?)
            }
        }
        Ok(tokens)
    }

    pub(super) fn capture_of(&mut self, value: &Value, depth: u64) -> Served<Capture> {
        if depth == 0 {
            return self.run_of(value).map(Capture::One);
        }
        let rounds = value.as_array().ok_or_else(|| misuse("an array for a variable that repeats"))?;
        Ok(Capture::Many(
            rounds.iter().map(|round| with_stack(|| self.capture_of(round, depth - 1))).collect::<Served<_>>()?,
        ))
    }

    fn add_made(&mut self, tree: &Value, tokens: &mut Vec<Token>) -> Served<()> {
        let name = tree["kind"].as_str();
        let mut kind = KINDS.iter().find(|known| name == Some(known.0)).ok_or_else(|| misuse("a kind of token"))?.1;
        let place = if tree["at"].is_null() { None } else { Some(self.token_at(&tree["at"])?) };
        let original = place.filter(|_| tree["edited"] == true);
        let mut lender = place.unwrap_or(self.running_frame().definition);
        lender.context = self.context_of(tree.get("context"))?;
        if let (Kind::Node(_), Some(Token { kind: class @ Kind::Node(_), .. })) = (kind, original) {
            kind = class;
        }
        let start = tokens.len();
        if Token::made(kind, 0, lender.context, lender.span).is_group() {
            let children = self.tokens_of(&tree["children"])?;
            let mut group = self.make_group(kind, &children, &lender);
            // A node holds the space and comments before its first token.
            if let (Kind::Node(_), Some(first)) = (kind, children.first()) {
                self.trees.get_mut(self.trees.children(&group).start).strip_lead();
                (group.lead, group.flags) = (first.lead, group.flags | first.flags & Flags::LEAD | Flags::MOVED);
            }
            tokens.push(match original {
                Some(original) if original.kind == kind && !matches!(kind, Kind::Node(_)) => Token {
                    value: group.value,
                    context: group.context,
                    flags: original.flags - Flags::EXPANDED,
                    ..original
                },
                _ => group,
            });
        } else {
            let text = tree["text"].as_str().ok_or_else(|| misuse("a token's text"))?;
            self.hold_bytes(text.len())?;
            match original {
                Some(original) if original.kind == kind && self.world.name_text(&original) == text => {
                    tokens.push(Token { context: lender.context, ..original })
                }
                _ => self.add_leaves(kind, text, &lender, tokens)?,
            }
        }
        if let (Some(original), Some(first)) = (original, tokens.get_mut(start).filter(|first| first.has(Flags::MADE)))
        {
            first.lead = original.lead;
            first.flags |= original.flags & (Flags::LEAD | Flags::BREAK_AFTER | Flags::GLUED) | Flags::MOVED;
        }
        if let Some(comment) = tree["comment"].as_str() {
            self.hold_bytes(comment.len())?;
            let lead = format!(" //{}\n", comment.replace(text::is_line_break, " "));
            tokens[start].lead = self.world.symbols.intern(&lead).0;
            tokens[start].flags |= Flags::SPACE | Flags::COMMENT | Flags::LEAD_IS_SYMBOL | Flags::MOVED;
        }
        Ok(())
    }

    /// As in sweet.js, a name or punctuator is whatever its text reads as. It can never be more than one such thing,
    /// or a path of names, so text from outside does not become code.
    fn add_leaves(&mut self, kind: Kind, text: &str, lender: &Token, tokens: &mut Vec<Token>) -> Served<()> {
        if !matches!(kind, Kind::Word | Kind::Punct) {
            tokens.push(self.make(kind, text, lender));
        } else if text.split('.').all(text::is_word) {
            for (index, word) in text.split('.').enumerate() {
                tokens.extend((index > 0).then(|| crate::tokens::punctuation(sym::DOT, lender)));
                tokens.push(self.make(Kind::Word, word, lender));
            }
        } else if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
            tokens.push(self.make(Kind::Number, text, lender));
        } else {
            let invalid = || {
                Fault::Misuse(format!(
                    "{} is not a name or a punctuator",
                    text::quote(&crate::errors::shortened(text, 40))
                ))
            };
            let mut rest = text;
            while !rest.is_empty() || text.is_empty() {
                let known = |length: usize| {
                    self.world
                        .symbols
                        .get(rest.get(..length)?)
                        .filter(|it| (sym::DOT.0..=sym::USHR_ASSIGN.0).contains(&it.0))
                };
                let piece = (1..=4).rev().find_map(known).ok_or_else(invalid)?;
                tokens.push(crate::tokens::punctuation(piece, lender));
                rest = &rest[self.name_of(piece).len()..];
            }
        }
        Ok(())
    }

    fn context_of(&mut self, context: Option<&Value>) -> Served<Context> {
        let frame = self.running_frame();
        let (call, site, older) = (frame.call, frame.site, frame.definition.context);
        match context {
            None => Ok(self.world.contexts.marked(older, call, site)),
            Some(Value::Null) => {
                let context = self.world.contexts.apart(call, Site::GLOBAL, self.meta.global_identity);
                self.meta.global_identity.get_or_insert(context);
                Ok(context)
            }
            Some(number) => {
                let context = number.as_u64().and_then(|number| number.try_into().ok()).map(Context);
                context
                    .filter(|&context| self.world.contexts.exists(context))
                    .ok_or_else(|| misuse("a context from a syntax object"))
            }
        }
    }
}
