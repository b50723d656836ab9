//! `meta const`, `meta function`, `meta import` and their kin.

use super::Surroundings;
use crate::hygiene::{Binding, BindingId, BindingKind, Site, Spaces};
use crate::tokens::punctuation;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Token, sym};

impl Expander<'_> {
    pub(crate) fn meta_declaration(&mut self) -> Result<()> {
        let keyword = *self.peek();
        if self.mode.capturing {
            self.bump();
            return self.class_tokens(Class::Decl);
        }
        self.require_top_level(&keyword, "a `meta` declaration")?;
        self.skip(1);
        if self.at(sym::IMPORT) {
            self.import_as_constants()?;
        }
        let first = self.world.scopes.now();
        let mut bindings = Vec::new();
        let surroundings = Surroundings::at(Site { scope: self.mode.scope, time: first });
        let code = self.compile_code(
            surroundings,
            |this| this.statement(crate::call::Position::Statement).map(drop),
            |this, declared| {
                let mut accessors = String::new();
                for ((binding, name), id) in declared.into_iter().zip(first..) {
                    let key = this.meta_key(&binding, BindingId(id));
                    accessors +=
                        &format!("get {key}() {{ return {name}; }}, set {key}(__value) {{ {name} = __value; }}, ");
                    bindings.push(binding);
                }
                ("function () { ".into(), format!("\nreturn {{ {accessors}}}; }}"))
            },
        )?;
        for binding in bindings {
            self.world.scopes.bind(Binding {
                scope: self.mode.scope,
                spaces: Spaces::META,
                kind: BindingKind::Other,
                ..binding
            });
        }
        self.meta.declarations.push(code);
        self.leave_slot(&keyword, Token::NO_NOTE);
        Ok(())
    }

    /// Rewrites `import a, { b as c } from "x"` on the input to `const { default: a } = __import("x"), { b: c } = …`.
    fn import_as_constants(&mut self) -> Result<()> {
        let keyword = self.take();
        let is_type = self.at(sym::TYPE) && !self.nth(1).is(sym::FROM) && !self.nth(1).is(sym::COMMA);
        self.skip(usize::from(is_type));
        let mut targets = Vec::new();
        while !self.at_kind(Kind::String) {
            let first = self.take_in_definition(
                |token| token.is_name() || token.is(sym::STAR) || token.kind == Kind::Brace,
                "a name, `{` or `*`",
            )?;
            targets.push(if first.is(sym::STAR) {
                self.take_in_definition(|token| token.is(sym::AS), "`as`")?;
                vec![self.take_in_definition(Token::is_name, "a name")?]
            } else if first.kind == Kind::Brace {
                vec![self.specifiers_as_pattern(&first)]
            } else {
                self.build("{ default : #0 }", &[&[first]], &first)
            });
            self.take_in_definition(|token| token.is(sym::COMMA) || token.is(sym::FROM), "`from`")?;
        }
        let specifier = self.take();
        self.skip(if self.at(sym::WITH) && self.nth(1).kind == Kind::Brace { 2 } else { 0 });
        self.skip(usize::from(self.at(sym::SEMI)));
        let mut tokens =
            self.build(if is_type { "" } else { "const { } = __import ( #0 )" }, &[&[specifier]], &keyword);
        for target in targets.iter().filter(|_| !is_type) {
            tokens.extend(self.build(", #0 = __import ( #1 )", &[target, &[specifier]], &keyword));
        }
        tokens.push(punctuation(sym::SEMI, &keyword));
        self.push_tokens(&tokens);
        Ok(())
    }

    fn specifiers_as_pattern(&mut self, braces: &Token) -> Token {
        let mut pattern = Vec::new();
        for specifier in self.trees.inside(braces).split(|token| token.is(sym::COMMA)) {
            match specifier {
                [] => continue,
                [modifier, _] | [modifier, _, _, _] if modifier.is(sym::TYPE) => continue,
                [name, rename, local] if rename.is(sym::AS) => {
                    pattern.extend([*name, punctuation(sym::COLON, rename), local.with(Flags::EXPANDED)])
                }
                other => pattern.extend(other),
            }
            pattern.push(punctuation(sym::COMMA, braces));
        }
        self.make_group(Kind::Brace, &pattern, braces)
    }
}
