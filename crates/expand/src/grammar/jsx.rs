//! JSX elements. The reader has checked their form; here their holes are parsed and their components recorded.

use crate::hygiene::{Form, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Flags, Kind, sym};

impl Expander<'_> {
    pub(super) fn jsx_element(&mut self) -> Result<()> {
        let element = *self.peek();
        if (self.mode.compile_time || !self.file.source.dialect.jsx) && !self.mode.capturing && self.checking.is_none()
        {
            let place = if self.mode.compile_time { "compile-time code" } else { "this file" };
            let error = Diagnostic::error(element.span, format!("{place} cannot hold JSX"));
            return Err(self.fail(
                &element,
                if self.mode.compile_time { error } else { error.help("rename the file to end in `.tsx` or `.jsx`") },
            ));
        }
        self.inside_when_landing(Kind::Jsx, Self::jsx_parts)
    }

    fn jsx_parts(&mut self) -> Result<()> {
        while !self.at_end() {
            match self.peek().kind {
                Kind::Jsx => self.jsx_element()?,
                Kind::Brace => self.inside(Self::jsx_hole)?,
                Kind::Node(Class::Expr) => self.jsx_name_node()?,
                _ if self.at(sym::LT) => self.jsx_tag_name()?,
                _ => self.jsx_piece(),
            }
        }
        Ok(())
    }

    fn jsx_hole(&mut self) -> Result<()> {
        if !self.at_end() && self.element()? && self.eat(sym::COMMA) {
            self.expression()?;
        }
        Ok(())
    }

    fn jsx_tag_name(&mut self) -> Result<()> {
        self.jsx_piece();
        if self.at(sym::SLASH) {
            self.jsx_piece();
        }
        while self.at_kind(Kind::Node(Class::Expr)) {
            self.jsx_name_node()?;
        }
        if self.peek().is_name() && !self.nth(1).is(sym::COLON) {
            let name = self.name_of(self.peek().symbol());
            let is_intrinsic = name.starts_with(|first: char| first.is_ascii_lowercase()) && !self.nth(1).is(sym::DOT);
            if !is_intrinsic && !name.contains('-') {
                self.refer(Spaces::VALUE, Form::Plain);
            }
        }
        while self.at(sym::DOT) || self.at_kind(Kind::Word) && self.peek().touches() {
            self.jsx_piece();
        }
        if self.at(sym::LT) && !self.out.last().is_some_and(|last| last.is(sym::GT)) {
            self.opt_type_arguments()?;
        }
        Ok(())
    }

    /// An expression that is a name, such as `a.B`, may stand for a tag's or an attribute's.
    fn jsx_name_node(&mut self) -> Result<()> {
        let is_name = self
            .trees
            .inside(self.peek())
            .iter()
            .all(|token| matches!(token.kind, Kind::Word | Kind::Node(_)) || token.is(sym::DOT));
        if !is_name || self.checking.is_some() {
            return Err(self.expected("a name"));
        }
        self.open_node();
        Ok(())
    }

    /// Nothing is ever put between the pieces of an element: space there could be text.
    fn jsx_piece(&mut self) {
        self.bump();
        self.last_out().flags |= Flags::GLUED;
    }
}
