//! Mistakes in a template that can be known when it is defined.

use super::{Filling, Template};
use crate::errors::nearest;
use crate::hygiene::Site;
use crate::pattern::{Bindings, Pattern};
use crate::typed::Variant;
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Kind, Token, sym, text};

impl Expander<'_> {
    pub(crate) fn lint_template(&mut self, template: &Template, pattern: &Pattern) -> Result<()> {
        let mut bindings = self.sample_bindings(pattern, None, Variant::ONCE)?;
        self.lint_jsx_text(&template.token, &bindings)?;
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

    /// Between JSX tags a template's notation is text.
    fn lint_jsx_text(&mut self, braces: &Token, bindings: &Bindings) -> Result<()> {
        let groups = self.trees.groups_within(self.trees.inside(braces));
        let elements: Vec<_> = groups.filter(|group| group.kind == Kind::Jsx).copied().collect();
        for element in elements {
            let tokens = self.trees.inside(&element).to_vec();
            for token in tokens.iter().filter(|token| token.kind == Kind::Text) {
                let text = self.world.text_of(token);
                if text.trim_end().ends_with("$(")
                    && tokens.iter().any(|it| it.kind == Kind::Text && self.world.text_of(it).contains(") ..."))
                {
                    let error =
                        Diagnostic::error(token.span, "a repetition cannot stand among JSX children, where it is text");
                    return Err(self.fail(token, error.help("repeat in an array, as in `{[ $( … ) (,) ... ]}`")));
                }
                let mut words = text.split(|character| !text::is_word_part(character));
                if let Some(name) = words.find(|word| bindings.iter().any(|(bound, _)| self.name_of(*bound) == *word)) {
                    let warning = Diagnostic::warning(token.span, format!("`{name}` is only text among JSX children"));
                    self.warn(token, warning.help(format!("write `{{{name}}}`")));
                }
            }
        }
        Ok(())
    }

    /// A template that defines a macro has that macro's variables in it too.
    fn has_rules_inside(&self, braces: &Token) -> bool {
        let starts_rule = |pair: &[Token]| {
            matches!(pair[0].symbol(), sym::RULE | sym::CASE | sym::PATTERN | sym::HASH | sym::INFIX)
                && pair[1].kind == Kind::Brace
        };
        let mut groups = self.trees.groups_within(std::slice::from_ref(braces));
        groups.any(|group| self.trees.inside(group).windows(2).any(starts_rule))
    }
}
