//! A definition's tokens to its rules.

use super::{Body, Form, Head, Macro, MacroId, MacroKind, Rule};
use crate::errors::nearest;
use crate::hygiene::Site;
use crate::meta::Surroundings;
use crate::pattern::{Pattern, PatternStyle, is_variable};
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Kind, Symbol, Token, sym, text};
use std::sync::Arc;

impl Expander<'_> {
    pub(super) fn compile_definition(&mut self, head: &Head) -> Result<MacroId> {
        let mut definition = Macro {
            name: self.spelled_name(&head.name_pieces)?,
            token: head.name,
            kind: self.macro_kind(head)?,
            site: Site { scope: self.mode.scope, time: self.world.scopes.now() },
            module: self.module_id,
            results: if head.is_typed() { self.result_classes(head)? } else { Vec::new() },
            rules: Vec::new(),
        };
        let body = head.rest[head.rest.len() - 1];
        self.check_definition_size(&body)?;
        definition.rules = match head.form {
            Form::Operator => vec![self.operator_rule(&definition, head)?],
            Form::Pattern => vec![Rule {
                pattern: self.rule_pattern(&definition, &body, false, false)?,
                body: Body::With(Vec::new()),
            }],
            Form::Macroclass => self.items_of(&body, |this| this.class_pattern(&definition))?,
            Form::Macro | Form::Let | Form::Metamorph => self.items_of(&body, |this| this.rule(&definition))?,
        };
        if definition.rules.is_empty() {
            let error =
                Diagnostic::error(head.name.span, format!("`{}` has no rules", self.name_of(definition.name.text)));
            return Err(self.fail(&head.name, error.help("a rule is written `rule { pattern } => { template }`")));
        }
        self.file.linkage.templates.push(body);
        let id = MacroId(self.world.macros.push(Arc::new(definition)));
        self.checks.macros.push(id);
        Ok(id)
    }

    fn macro_kind(&self, head: &Head) -> Result<MacroKind> {
        Ok(match head.form {
            Form::Macro | Form::Let => MacroKind::Macro,
            Form::Macroclass | Form::Pattern => MacroKind::Macroclass,
            Form::Metamorph if head.is_typed() => MacroKind::Metamorph,
            Form::Metamorph => {
                let error = Diagnostic::error(head.name.span, "a metamorphism needs a result class");
                return Err(self.fail(&head.name, error.help("write it after the name, as in `metamorph rest: stmts`")));
            }
            Form::Operator if head.rest[0].kind != Kind::Number => {
                let error = Diagnostic::error(head.rest[0].span, "an operator needs a precedence");
                return Err(
                    self.fail(&head.rest[0], error.help("write it after the name, as in `operator (|>) 1 left`"))
                );
            }
            Form::Operator => {
                let precedence = text::number_value(self.world.text_of(&head.rest[0])).unwrap_or_default() as f32;
                match head.rest[1].symbol() {
                    sym::NONE => MacroKind::Unary(precedence),
                    side @ (sym::LEFT | sym::RIGHT) => {
                        MacroKind::Binary { precedence, groups_right: side == sym::RIGHT }
                    }
                    _ => {
                        return Err(self.unexpected_in_definition(
                            &head.rest[1],
                            "`left` or `right`",
                            &["left", "right"],
                        ));
                    }
                }
            }
        })
    }

    fn result_classes(&mut self, head: &Head) -> Result<Vec<(Symbol, Class)>> {
        let written = head.rest[1];
        if written.kind != Kind::Paren || head.form != Form::Metamorph {
            return Ok(vec![(sym::NONE, self.result_class(&written)?)]);
        }
        let mut seen = Vec::new();
        let results = self.items_of(&written, |this| {
            let name = this.take_in_definition(|token| token.kind == Kind::Word, "a result's name")?;
            if seen.contains(&name.symbol()) {
                return Err(this.error(&name, format!("two results are named `{}`", this.name_of(name.symbol()))));
            }
            seen.push(name.symbol());
            this.take_in_definition(|token| token.is(sym::COLON), "`:`")?;
            let class = this.result_class(&this.peek_or_closer())?;
            this.skip(1);
            if !this.at_end() {
                this.take_in_definition(|token| token.is(sym::COMMA), "`,`")?;
            }
            Ok((this.world.symbols.intern(&format!("${}", this.name_of(name.symbol()))), class))
        })?;
        if results.is_empty() { Err(self.error(&written, "a metamorphism needs a result class")) } else { Ok(results) }
    }

    pub(crate) fn result_class(&self, token: &Token) -> Result<Class> {
        let names: Vec<_> = Class::ALL.iter().map(|class| class.name()).collect();
        Class::named(self.name_of(token.symbol()))
            .ok_or_else(|| self.unexpected_in_definition(token, "a class such as `expr` or `stmt`", &names))
    }

    fn rule(&mut self, definition: &Macro) -> Result<Rule> {
        let keyword = self.peek_or_closer();
        if keyword.is(sym::FUNCTION) && definition.kind == MacroKind::Macro {
            let code = self.compile_primitive(Surroundings::of(definition, None))?;
            return Ok(Rule { pattern: Arc::new(Pattern::empty(&keyword)), body: Body::Primitive(code) });
        }
        if !keyword.is(sym::RULE) && !keyword.is(sym::CASE) {
            return Err(self.unexpected_in_definition(&keyword, "`rule` or `case`", &["rule", "case"]));
        }
        self.skip(1);
        let is_infix = self.at(sym::INFIX) && definition.kind == MacroKind::Macro;
        self.skip(usize::from(is_infix));
        let braces = self.take_braces("a pattern in braces")?;
        let pattern = self.rule_pattern(definition, &braces, is_infix, keyword.is(sym::CASE))?;
        if keyword.is(sym::RULE)
            && !definition.is_typed()
            && (self.at_end() || self.at(sym::RULE) || self.at(sym::CASE))
        {
            return Ok(Rule { pattern, body: Body::Identity });
        }
        self.take_in_definition(|token| token.is(sym::ARROW), "`=>`")?;
        if keyword.is(sym::CASE) {
            if definition.results.len() > 1 {
                return Err(self.error(&keyword, "a metamorphism with several results has only `rule`s"));
            }
            let body = self.take_braces("a body in braces")?;
            let code = self.compile_case_body(&body, Surroundings::of(definition, Some(&pattern)))?;
            return Ok(Rule { pattern, body: Body::Case(code) });
        }
        let mut templates = Vec::new();
        for _ in 0..definition.results.len().max(1) {
            let braces = self.take_braces(if templates.is_empty() {
                "a template in braces"
            } else {
                "a template for each result"
            })?;
            templates.push(self.compile_rule_template(&braces, &pattern)?);
        }
        Ok(Rule { pattern, body: Body::Templates(templates) })
    }

    fn rule_pattern(
        &mut self,
        definition: &Macro,
        braces: &Token,
        is_infix: bool,
        takes_name: bool,
    ) -> Result<Arc<Pattern>> {
        let own_name = if definition.kind == MacroKind::Macro { definition.name.text } else { sym::NONE };
        self.compile_pattern(braces, PatternStyle { is_infix, takes_name, own_name }).map(Arc::new)
    }

    /// `pattern { rule { … } with $name = code; }`, or just `rule { … }`.
    fn class_pattern(&mut self, definition: &Macro) -> Result<Rule> {
        if self.at(sym::RULE) {
            return Ok(Rule { pattern: self.class_rule(definition)?, body: Body::With(Vec::new()) });
        }
        if !self.at(sym::PATTERN) {
            return Err(self.unexpected_in_definition(&self.peek_or_closer(), "`pattern`", &["pattern", "rule"]));
        }
        self.skip(1);
        let braces = self.take_braces("`{`")?;
        self.within(&braces, |this| {
            let pattern = this.class_rule(definition)?;
            let mut clauses = Vec::new();
            while !this.at_end() {
                let is_first = clauses.is_empty();
                this.take_in_definition(|token| token.is(sym::WITH) || token.is(sym::COMMA) && !is_first, "`with`")?;
                let (variable, depth) = this.bound_variable()?;
                let code = this.compile_value(Surroundings::of(definition, Some(&pattern)))?;
                clauses.push((variable.symbol(), depth > 0, code));
                this.skip(usize::from(this.at(sym::SEMI)));
            }
            Ok(Rule { pattern, body: Body::With(clauses) })
        })
    }

    fn class_rule(&mut self, definition: &Macro) -> Result<Arc<Pattern>> {
        self.take_in_definition(|token| token.is(sym::RULE), "`rule`")?;
        let braces = self.take_braces("a pattern in braces")?;
        self.rule_pattern(definition, &braces, false, false)
    }

    fn operator_rule(&mut self, definition: &Macro, head: &Head) -> Result<Rule> {
        let is_binary = head.is_binary_operator();
        let braces = head.rest[1 + usize::from(is_binary)];
        let is_operand = |token: &Token| is_variable(&self.world, token);
        let operands = match *self.trees.inside(&braces) {
            [left, comma, right] if is_binary && comma.is(sym::COMMA) && is_operand(&left) && is_operand(&right) => {
                vec![left, right]
            }
            [only] if !is_binary && is_operand(&only) => vec![only],
            _ if is_binary => {
                return Err(self.error(&braces, "a binary operator names its operands, as in `{ $left, $right }`"));
            }
            _ => {
                return Err(
                    self.error(&braces, "an operator with no `left` or `right` has one operand, as in `{ $value }`")
                );
            }
        };
        let [.., hash, template] = head.rest[..] else { unreachable!("an operator's head has at least four trees") };
        if !hash.is(sym::HASH) {
            return Err(self.error(&template, "an operator's template is written `#{ … }`"));
        }
        let operands = self.make_group(Kind::Brace, &operands, &braces);
        let pattern = self.rule_pattern(definition, &operands, false, false)?;
        let body = Body::Templates(vec![self.compile_rule_template(&template, &pattern)?]);
        Ok(Rule { pattern, body })
    }

    fn items_of<T>(&mut self, group: &Token, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.within(group, |this| std::iter::from_fn(|| (!this.at_end()).then(|| item(this))).collect())
    }

    pub(crate) fn take_braces(&mut self, wanted: &str) -> Result<Token> {
        self.take_in_definition(|token| token.kind == Kind::Brace, wanted)
    }

    pub(crate) fn take_in_definition(&mut self, accepts: impl FnOnce(&Token) -> bool, wanted: &str) -> Result<Token> {
        if accepts(self.peek()) {
            Ok(self.take())
        } else {
            Err(self.unexpected_in_definition(&self.peek_or_closer(), wanted, &[]))
        }
    }

    fn unexpected_in_definition(&self, found: &Token, wanted: &str, spellings: &[&str]) -> crate::Stop {
        let error = Diagnostic::error(found.span, format!("expected {wanted}, found {}", self.world.describe(found)));
        let error = match found.symbol() {
            sym::HASH if wanted.starts_with("a template") => error.help("a `rule`'s template has no `#`"),
            sym::HASH if wanted.starts_with("a body") => error.help("write `=> { return #{ … }; }`"),
            sym::COMMA | sym::SEMI if spellings.contains(&"rule") => error.help("nothing stands between rules"),
            _ => error,
        };
        self.fail(found, error.suggest(nearest(self.name_of(found.symbol()), spellings.iter().copied())))
    }
}
