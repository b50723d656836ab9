//! `$concat`, `$capture`, `$string` and `$let`.

use super::fill::Filler;
use super::{Piece, visit_variables};
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Flags, Kind, Token, sym, text};

impl Expander<'_> {
    pub(super) fn fill_name_form(
        &mut self,
        filler: &mut Filler,
        [word, group]: &[Token; 2],
        contents: &[Piece],
    ) -> Result<()> {
        // With a variable that this macro does not bind, the form belongs to a macro that it defines.
        let mut is_foreign = false;
        if !word.is(sym::LOCAL) {
            visit_variables(contents, true, &mut |variable| {
                is_foreign |= self.look_up(filler.bindings, variable.symbol()).is_none()
            });
        }
        if is_foreign || self.look_up(filler.bindings, word.symbol()).is_some() {
            self.fill_variable(filler, word)?;
            return self.fill_group(filler, group, contents);
        }
        self.fill_group(filler, group, contents)?;
        let group = filler.tokens.pop().expect("the group was just filled");
        let (arguments, lender) = (self.trees.inside(&group).to_vec(), self.marked(filler, word));
        let mut result = match word.symbol() {
            sym::CONCAT => self.concatenation(&arguments, &lender)?,
            sym::CAPTURE => self.captured_name(&arguments, &lender)?,
            sym::LOCAL => self.local_expression(&arguments, &lender)?,
            _ => {
                let source = self.source_text(&arguments)?;
                self.hold_bytes(source.len())?;
                self.make(Kind::String, &text::quote(&source), &lender)
            }
        };
        if result.kind == Kind::Word && filler.filling.class.is_some() {
            result.flags |= Flags::EXPANDED;
        }
        self.place_at(&mut result, word);
        filler.tokens.push(result);
        Ok(())
    }

    fn concatenation(&mut self, parts: &[Token], lender: &Token) -> Result<Token> {
        let call_of = |token: &Token| self.world.contexts.newest_mark(token.context).map(|mark| mark.call);
        let (mut name, mut owner) = (String::new(), None);
        for part in parts.iter().filter(|part| !part.is(sym::COMMA)) {
            let leaf = self.only_leaf(part);
            match leaf.kind {
                Kind::Word | Kind::Number => name.push_str(self.world.name_text(&leaf)),
                Kind::String => name.push_str(&text::string_value(self.world.text_of(&leaf))),
                _ => {
                    let message = format!(
                        "`$concat` joins names, numbers and strings, but was given {}",
                        self.describe_in_template(part)
                    );
                    return Err(self.fail_in_call(lender, part, Diagnostic::error(part.span, message)));
                }
            }
            owner = owner.or(Some(leaf).filter(|leaf| call_of(leaf) != call_of(lender)));
        }
        if !text::is_word(&name) {
            return Err(self.error(
                lender,
                format!("`$concat` gives `{}`, which is not a name", crate::errors::shortened(&name, 40)),
            ));
        }
        self.hold_bytes(name.len())?;
        Ok(self.make(Kind::Word, &name, &owner.unwrap_or(*lender)))
    }

    fn captured_name(&mut self, arguments: &[Token], lender: &Token) -> Result<Token> {
        let [name] = arguments else { return Err(self.error(lender, "`$capture` takes one name")) };
        let name = self.only_leaf(name);
        if name.kind != Kind::Word {
            return Err(self.error(lender, "`$capture` takes one name"));
        }
        let caller = self.world.contexts.newest_call(lender.context).map_or(*lender, |call| call.name);
        Ok(crate::tokens::made_like(Kind::Word, name.value, &caller))
    }

    /// `$let(a, b; expression)` becomes a node that starts with a node of its names. See `grammar::locals`.
    fn local_expression(&mut self, arguments: &[Token], lender: &Token) -> Result<Token> {
        let end = arguments.iter().position(|token| token.is(sym::SEMI)).unwrap_or(arguments.len());
        let names: Vec<_> =
            arguments[..end].iter().filter(|token| !token.is(sym::COMMA)).map(|name| self.only_leaf(name)).collect();
        if end + 1 >= arguments.len() || !names.iter().all(Token::is_name) {
            return Err(self.error(lender, "`$let` takes names, a semicolon and an expression, as in `$let(a, b; …)`"));
        }
        let mut contents = vec![self.make_group(Kind::Node(Class::Binding), &names, lender)];
        contents.extend(&arguments[end + 1..]);
        let body = &mut contents[1];
        if body.has(Flags::COMMENT) {
            body.flags -= Flags::NEWLINE
        } else {
            body.strip_lead()
        }
        let inner = self.make_group(Kind::Node(Class::Expr), &contents, lender);
        // The grammar may turn the outer node into parentheses.
        Ok(self.make_group(Kind::Node(Class::Expr), &[inner], lender))
    }

    /// The token that a node holds, if it holds just one.
    pub(crate) fn only_leaf(&self, token: &Token) -> Token {
        let mut token = token;
        while let Kind::Node(_) = token.kind
            && let [only] = self.trees.inside(token)
        {
            token = only;
        }
        *token
    }
}
