//! Functions, methods and arrows. A body waits until the code around it is done, so that it sees every macro there.

use super::literal::starts_key;
use super::{Guess, Mode};
use crate::hygiene::{BindingKind, ScopeKind, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Token, sym};

#[derive(Clone, Copy, Default)]
pub(super) struct FunctionKind {
    is_async: bool,
    is_generator: bool,
}

pub(crate) struct DeferredBody {
    /// The braces in the output, whose contents are replaced once they are parsed.
    braces: Token,
    mode: Mode,
}

impl Expander<'_> {
    pub(crate) fn function_expression(&mut self) -> Result<()> {
        let kind = self.function_keywords()?;
        if self.at_signature() && !(self.at_kind(Kind::Node(Class::Expr)) && self.nth(1).kind == Kind::Paren) {
            return self.signature_and_body(kind, false).map(drop);
        }
        self.scoped(ScopeKind::Block, |this| {
            this.binding_name(BindingKind::Const, Spaces::VALUE)?;
            this.signature_and_body(kind, false).map(drop)
        })
    }

    /// `may_be_anonymous` is for `export default`.
    pub(super) fn function_declaration(&mut self, may_be_anonymous: bool) -> Result<()> {
        let checkpoint = self.checkpoint();
        self.begin_declaration(&self.peek().clone());
        let kind = self.function_keywords()?;
        if !(may_be_anonymous && self.at_signature()) {
            self.binding_name(BindingKind::Function, Spaces::VALUE)?;
            let is_hoisted = !self.mode.strict && !self.mode.capturing && !kind.is_async && !kind.is_generator;
            if is_hoisted && !self.world.scopes[self.mode.scope].kind.holds_vars() {
                let function = self.names.occurrences.last().and_then(|name| name.binding());
                self.file.sloppy_functions.extend(function.filter(|id| self.file.sloppy_functions.last() < Some(id)));
            }
        }
        if !self.signature_and_body(kind, true)? {
            self.semicolon()?;
            self.erase_since(&checkpoint);
        }
        Ok(())
    }

    fn function_keywords(&mut self) -> Result<FunctionKind> {
        let is_async = self.eat(sym::ASYNC);
        if is_async {
            self.expand_keyword(sym::FUNCTION)?;
        }
        self.bump();
        Ok(FunctionKind { is_async, is_generator: self.eat(sym::STAR) })
    }

    /// `async`, `*`, `get` and `set`, where they are not the key itself.
    pub(super) fn method_modifiers(&mut self) -> FunctionKind {
        let is_async = self.at(sym::ASYNC) && self.followed_by(|next| starts_key(next) || next.is(sym::STAR));
        if is_async || (self.at(sym::GET) || self.at(sym::SET)) && starts_key(self.nth(1)) {
            self.bump();
        }
        FunctionKind { is_async, is_generator: self.eat(sym::STAR) }
    }

    pub(super) fn at_signature(&self) -> bool {
        self.does_for_parentheses(self.peek()) || self.at(sym::LT) && self.at_type_syntax()
    }

    /// Returns whether there was a body. TypeScript's overloads and declarations have none.
    pub(super) fn signature_and_body(&mut self, kind: FunctionKind, body_is_optional: bool) -> Result<bool> {
        self.in_function(kind, |this| {
            let body_is_optional = body_is_optional && this.at_type_syntax();
            this.opt_type_parameters()?;
            if this.mode.capturing {
                this.require_group(Kind::Paren)?;
                this.bump();
            } else {
                this.parameters()?;
            }
            this.opt_return_type()?;
            let has_body = !body_is_optional || this.at_kind(Kind::Brace);
            if has_body {
                this.function_body()?;
            }
            Ok(has_body)
        })
    }

    fn in_function<T>(&mut self, kind: FunctionKind, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scoped(ScopeKind::Parameters, |this| {
            (this.mode.in_async, this.mode.in_generator) = (kind.is_async, kind.is_generator);
            parse(this)
        })
    }

    fn function_body(&mut self) -> Result<()> {
        self.require_group(Kind::Brace)?;
        self.bump();
        if !self.mode.capturing {
            // The group may be shared with other copies of this function.
            let braces = *self.last_out();
            self.last_out().value = self.trees.group(self.trees.children(&braces));
            let braces = *self.last_out();
            self.deferred.push(DeferredBody { braces, mode: self.mode });
        }
        Ok(())
    }

    /// Runs `parse`, and then parses the function bodies that it met, in order.
    pub(crate) fn with_bodies<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let first = self.deferred.len();
        let value = parse(self)?;
        self.bodies_since(first).map(|()| value)
    }

    fn bodies_since(&mut self, first: usize) -> Result<()> {
        self.deferred.split_off(first).into_iter().try_for_each(|body| self.deferred_body(body))
    }

    pub(crate) fn deferred_body(&mut self, DeferredBody { braces, mode }: DeferredBody) -> Result<()> {
        let outer = self.mode;
        self.mode = Mode { tentative: outer.tentative, ..mode };
        self.open_scope(ScopeKind::FunctionBody);
        let body = self.trees.children(&braces);
        let parsed = self.descend(|this| this.with_bodies(|this| this.parse_run(body, braces, Self::body_statements)));
        self.mode = outer;
        self.trees.replace_contents(braces.value, parsed?.1);
        Ok(())
    }

    #[inline]
    pub(super) fn opt_arrow_function(&mut self) -> Result<bool> {
        let is_async = self.at(sym::ASYNC)
            && self.followed_by(|next| next.is_name() || next.kind == Kind::Paren || next.is(sym::LT));
        let head = usize::from(is_async);
        let (first, second) = (self.nth(head), self.nth(head + 1));
        let is_parenthesised = self.does_for_parentheses(first);
        let is_arrow = if second.is(sym::ARROW) && (is_parenthesised || first.is_name()) {
            self.operand_follows(head + 2)
        } else if is_parenthesised && second.is(sym::COLON) && self.is_type_syntax(second)
            || first.is(sym::LT) && self.is_type_syntax(first)
        {
            self.typed_arrow_follows(is_async)?
        } else {
            false
        };
        if is_arrow {
            self.arrow_function(is_async, true)?;
        }
        Ok(is_arrow)
    }

    /// In `a ? (b) : c => d`, `(b) : c => d` is an arrow only if another `:` follows it.
    fn typed_arrow_follows(&mut self, is_async: bool) -> Result<bool> {
        let needs_colon = self.mode.local.colon_is_due && !self.nth(usize::from(is_async)).is(sym::LT);
        let guess = (self.input, Guess::TypedArrow);
        if let Some(&known) = self.guesses.get(&guess).filter(|_| needs_colon) {
            return Ok(known);
        }
        let follows = self.would_parse(|this| {
            this.arrow_function(is_async, needs_colon)?;
            if needs_colon { this.expect(sym::COLON) } else { Ok(()) }
        })?;
        self.guesses.extend(needs_colon.then_some((guess, follows)));
        Ok(follows)
    }

    fn arrow_function(&mut self, is_async: bool, with_body: bool) -> Result<()> {
        let start = self.out_len();
        self.in_function(FunctionKind { is_async, is_generator: false }, |this| {
            if is_async {
                this.bump();
            }
            this.opt_type_parameters()?;
            this.keep_apart_from_jsx(start + u32::from(is_async));
            if this.peek().is_name() {
                this.binding_name(BindingKind::Parameter, Spaces::VALUE)?;
            } else {
                this.parameters()?;
                this.opt_return_type()?;
            }
            this.expect(sym::ARROW)?;
            let arrow = this.last_out();
            if arrow.starts_line() {
                arrow.flags = (arrow.flags - Flags::NEWLINE) | Flags::MOVED;
            }
            if with_body {
                this.expand_typed_call_within(Class::Block)?;
            }
            if !with_body {
                Ok(())
            } else if this.at_kind(Kind::Brace) {
                this.function_body()
            } else {
                let first_local = this.locals.len();
                let body = this.assignment()?;
                this.guard_start(body.start, false);
                this.declare_locals_around(body.start, first_local, "#0");
                Ok(())
            }
        })
    }

    /// A `.ts` template's `<T>(x) => x` must be `<T,>(x) => x` in a `.tsx` file.
    fn keep_apart_from_jsx(&mut self, start: u32) {
        if let [_, name, _] = self.out[start as usize..]
            && self.file.source.dialect.jsx
            && name.context != panela_syntax::Context::ROOT
        {
            self.out.insert(start as usize + 2, crate::tokens::punctuation(sym::COMMA, &name));
        }
    }
}
