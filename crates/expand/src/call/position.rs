//! Where a macro's name is a call, and where it is an ordinary word.

use super::Callee;
use crate::hygiene::Spaces;
use crate::typed::is_within;
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Diagnostic, Kind, Token, sym};

/// What the grammar is about to parse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Position {
    Statement,
    /// A statement or a case, in a `switch`.
    Case,
    Expression,
    /// An argument, or an item of an array.
    Element,
    DefaultExport,
    Property,
    Member,
    Parameter,
    Binding,
    Type,
}

impl Position {
    pub(super) fn takes_expression(self) -> bool {
        matches!(self, Self::Statement | Self::Case | Self::Expression | Self::Element | Self::DefaultExport)
    }

    /// The first is how an error describes the position.
    fn classes(self) -> &'static [Class] {
        match self {
            Self::Statement => &[Class::Stmt, Class::Stmts],
            Self::Case => &[Class::Stmt, Class::Stmts, Class::Cases],
            Self::Expression => &[Class::Expr],
            Self::Element => &[Class::Expr, Class::Exprs],
            Self::DefaultExport => &[Class::Expr, Class::Decl],
            Self::Property => &[Class::Prop, Class::Props],
            Self::Member => &[Class::Member, Class::Members],
            Self::Parameter => &[Class::Binding, Class::Params],
            Self::Binding => &[Class::Binding],
            Self::Type => &[Class::Type, Class::Lit],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Call,
    CallIfItMatches,
    Word,
}

impl Expander<'_> {
    pub(super) fn reading(&mut self, callee: Callee, position: Position) -> Result<Reading> {
        let reading = if callee.pieces == 1 && self.at_kind(Kind::Word) {
            self.reading_of_word(callee, position)
        } else {
            self.reading_of_sign(callee, position)
        };
        let definition = self.world.definition(callee.id);
        let Some(class) = definition.class().filter(|_| reading != Reading::Word && !definition.has_infix_rule())
        else {
            return Ok(reading);
        };
        if class == Class::Token || position.classes().iter().any(|&wanted| is_within(class, wanted)) {
            return Ok(reading);
        }
        if reading == Reading::CallIfItMatches {
            return Ok(Reading::Word);
        }
        let wanted = position.classes()[0].description();
        if self.mode.tentative {
            self.note_mismatch(wanted);
            return Err(Stop::Mismatch);
        }
        let (name, text) = (self.peek(), self.name_of(definition.name.text));
        let error = Diagnostic::error(
            name.span,
            format!("`{text}` gives {}, but {wanted} must stand here", class.description()),
        );
        Err(self.fail(name, error.related(definition.token.span, format!("its result class is `{}`", class.name()))))
    }

    fn reading_of_word(&self, callee: Callee, position: Position) -> Reading {
        let [word, next, third] = self.lookahead();
        let ends_item = next.kind == Kind::End || matches!(next.symbol(), sym::COMMA | sym::ASSIGN | sym::COLON);
        let is_typescript = self.is_type_syntax(&word);
        let may_be_parameters = next.kind == Kind::Paren
            && !matches!(
                self.trees.inside(&next).first(),
                Some(Token { kind: Kind::String | Kind::Number | Kind::Template | Kind::Regex, .. })
            );
        let is_method = may_be_parameters && (third.kind == Kind::Brace || third.is(sym::COLON) && is_typescript);
        let may_be_method =
            is_typescript && (next.is(sym::LT) || next.kind == Kind::Paren && position == Position::Member);
        let is_word = match position {
            Position::Statement | Position::Case if word.is_name() && next.is(sym::COLON) => true,
            Position::Property => ends_item || is_method,
            Position::Member => {
                ends_item
                    || is_method
                    || matches!(next.symbol(), sym::SEMI | sym::QUESTION | sym::BANG)
                    || next.starts_line() && next.kind != Kind::Brace
            }
            Position::Parameter => ends_item || next.is(sym::QUESTION),
            Position::Binding => {
                ends_item
                    || next.starts_line()
                    || matches!(next.symbol(), sym::SEMI | sym::IN | sym::OF | sym::QUESTION | sym::BANG)
            }
            Position::Type => {
                !word.is_name()
                    || self.world.resolve(word.symbol(), word.context, self.mode.scope, Spaces::TYPE).is_some()
            }
            // sweet.js's `match.patternEnv`, beside a macro named `match`.
            _ if word.is(sym::MATCH) && self.mode.compile_time && next.is(sym::DOT) => true,
            _ => word.is_name() && next.is(sym::ARROW) && !self.may_take_arrow(callee),
        };
        match position {
            _ if is_word => Reading::Word,
            Position::Property | Position::Member if may_be_method => Reading::CallIfItMatches,
            // A modifier, such as `get` or `static`, may share its name with a macro.
            Position::Property | Position::Member | Position::Parameter
                if (sym::ABSTRACT.0..=sym::YIELD.0).contains(&word.value) =>
            {
                Reading::CallIfItMatches
            }
            Position::Type => Reading::CallIfItMatches,
            _ => Reading::Call,
        }
    }

    fn reading_of_sign(&self, callee: Callee, position: Position) -> Reading {
        let is_only_infix = self.world.definition(callee.id).rules.iter().all(|rule| rule.pattern.left.is_some());
        match position {
            Position::Type if callee.pieces == 1 => Reading::Word,
            _ if is_only_infix || !position.takes_expression() => Reading::CallIfItMatches,
            _ => Reading::Call,
        }
    }

    /// Otherwise the word is an arrow function's parameter. Libraries for sweet.js predate those.
    fn may_take_arrow(&self, callee: Callee) -> bool {
        let definition = self.world.definition(callee.id);
        let is_from_sweet = if definition.module == self.module_id {
            self.file.source.path.extension().is_some_and(|ending| ending == "sjs")
        } else {
            self.world.module(definition.module).is_sweet
        };
        is_from_sweet
            || definition
                .rules
                .iter()
                .any(|rule| rule.pattern.arguments().first().is_some_and(|first| first.token.is(sym::ARROW)))
    }
}
