//! The top-level bindings that a module's templates mention.

use crate::Expander;
use crate::hygiene::{BindingId, Spaces};
use panela_syntax::{Kind, Token, sym};
use rustc_hash::FxHashMap;

impl Expander<'_> {
    /// Each with whether every mention of it is in a type. A plain TypeScript import may be of a type or of a value,
    /// and exporting a type as a value fails when the module is loaded.
    pub(super) fn mentioned_bindings(&self) -> FxHashMap<BindingId, bool> {
        let mut mentioned = FxHashMap::default();
        let mut waiting = self.file.linkage.templates.clone();
        while let Some(group) = waiting.pop() {
            let tokens = self.trees.inside(&group);
            let mut types = TypeTracker::default();
            for (index, token) in tokens.iter().enumerate() {
                let is_in_type = types.step(&group, &tokens[..index], token, tokens.get(index + 1));
                if token.is_group() {
                    waiting.push(*token);
                } else if token.is_name()
                    && !(index > 0 && tokens[index - 1].is(sym::DOT))
                    && let Some(binding) =
                        self.world.resolve(token.symbol(), token.context, self.file.scope, Spaces::IMPORTABLE)
                {
                    *mentioned.entry(binding).or_insert(true) &= is_in_type;
                }
            }
        }
        mentioned
    }
}

/// Follows annotations, assertions and type arguments through a template, which cannot be parsed before it is filled.
/// In doubt, a name is a value.
#[derive(Default)]
struct TypeTracker {
    is_in_type: bool,
    open_angles: usize,
    open_conditionals: usize,
}

impl TypeTracker {
    fn step(&mut self, group: &Token, before: &[Token], token: &Token, next: Option<&Token>) -> bool {
        let was_in_type = self.is_in_type && !before.last().is_some_and(|previous| previous.is(sym::TYPEOF));
        let follows_word = before.last().is_some_and(|previous| previous.kind == Kind::Word);
        self.is_in_type = match token.symbol() {
            sym::QUESTION if !next.is_some_and(|next| matches!(next.symbol(), sym::COLON | sym::DOT)) => {
                self.open_conditionals += 1;
                false
            }
            sym::COLON if self.open_conditionals > 0 => {
                self.open_conditionals -= 1;
                false
            }
            sym::COLON => {
                let declares =
                    matches!(before, [.., keyword, _] if matches!(keyword.symbol(), sym::LET | sym::CONST | sym::VAR));
                declares
                    || group.kind == Kind::Paren
                    || before.last().is_some_and(|previous| previous.kind == Kind::Paren)
            }
            sym::AS | sym::SATISFIES | sym::IMPLEMENTS => true,
            sym::LT
                if group.kind != Kind::Jsx && follows_word && token.touches() && next.is_some_and(Token::touches) =>
            {
                self.open_angles += 1;
                true
            }
            sym::GT | sym::SHR if self.open_angles > 0 => {
                self.open_angles = self.open_angles.saturating_sub(if token.is(sym::GT) { 1 } else { 2 });
                self.is_in_type
            }
            sym::COMMA => self.is_in_type && self.open_angles > 0,
            sym::DOT | sym::PIPE | sym::AMP => self.is_in_type,
            _ => {
                self.is_in_type
                    && matches!(token.kind, Kind::Word | Kind::Bracket | Kind::String)
                    && !token.starts_line()
            }
        };
        was_in_type && !token.starts_line() && !next.is_some_and(|next| next.kind == Kind::Paren)
    }
}
