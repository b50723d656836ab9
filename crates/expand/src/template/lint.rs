//! Mistakes in a template that can be known when it is defined.

use super::{Filling, Template};
use crate::errors::nearest;
use crate::hygiene::Site;
use crate::pattern::Pattern;
use crate::typed::Variant;
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Kind, Token, sym};

impl Expander<'_> {
    pub(crate) fn lint_template(&mut self, template: &Template, pattern: &Pattern) -> Result<()> {
        let mut bindings = self.sample_bindings(pattern, None, Variant::ONCE)?;
        let mut unbound = template.variables();
        unbound.retain(|variable| self.look_up(&bindings, variable.symbol()).is_none());
        // How deeply a class's parts repeat is not known until the class is.
        if unbound.iter().all(|variable| self.whole_of_part(&bindings, variable.symbol()).is_none()) {
            let splices = &vec![self.sample_capture(Class::Ident, &template.token, 1); template.splices.len()];
            self.fill(template, &mut bindings, Filling { call: None, site: Site::GLOBAL, class: None, splices })?;
        }
        if unbound.is_empty() || self.has_rules_inside(&template.token) {
            return Ok(());
        }
        for variable in unbound {
            let name = self.name_of(variable.symbol());
            let is_known = self.may_start_call(&variable) || self.whole_of_part(&bindings, variable.symbol()).is_some();
            let near = bindings
                .iter()
                .map(|(bound, _)| self.name_of(*bound))
                .filter(|bound| strsim::osa_distance(bound, name) == 1);
            if let Some(meant) = nearest(name, near).filter(|_| !is_known) {
                let warning =
                    Diagnostic::warning(variable.span, format!("`{name}` is not a variable of this rule's pattern"));
                self.warn(&variable, warning.label("so it is written out as it is").suggest(Some(meant)));
            }
        }
        Ok(())
    }

    /// A template that defines a macro has that macro's variables in it too.
    fn has_rules_inside(&self, braces: &Token) -> bool {
        let mut waiting = vec![braces];
        while let Some(group) = waiting.pop() {
            let tokens = self.trees.inside(group);
            let starts_rule = |pair: &[Token]| {
                matches!(pair[0].symbol(), sym::RULE | sym::CASE | sym::PATTERN | sym::HASH | sym::INFIX)
                    && pair[1].kind == Kind::Brace
            };
            if tokens.windows(2).any(starts_rule) {
                return true;
            }
            waiting.extend(tokens.iter().filter(|token| token.is_group()));
        }
        false
    }
}
