//! sweet.js's special forms in compile-time code, rewritten on the input to calls of the engine's hooks.

use crate::grammar::Follow;
use crate::input::Cursor;
use crate::pattern::is_variable;
use crate::template::Notation;
use crate::{Expander, Result};
use panela_syntax::{Class, Kind, Token, sym};

/// A variable, how deeply it repeats, and the code for its value.
type Binder = (Token, usize, Vec<Token>);

impl Expander<'_> {
    pub(crate) fn opt_compile_time_form(&mut self) -> Result<bool> {
        let [word, second, third] = self.lookahead();
        let has_body = second.kind == Kind::Paren && (third.kind == Kind::Brace || third.is(sym::HASH));
        let length = match word.symbol() {
            sym::SYNTAX | sym::QUOTE_SYNTAX if second.kind == Kind::Brace && !second.starts_line() => 2,
            sym::WITH_SYNTAX if has_body => 3 + usize::from(third.is(sym::HASH)),
            sym::SYNTAX_CASE if has_body => 3,
            _ => return Ok(false),
        };
        if self.mode.capturing {
            self.keep_for_landing(length);
            return Ok(true);
        }
        let body = *self.nth(length - 1);
        self.skip(length);
        let tokens = match word.symbol() {
            sym::SYNTAX => self.quotation(&body, None, Notation::Quote)?,
            sym::QUOTE_SYNTAX => self.quotation(&body, None, Notation::None)?,
            sym::SYNTAX_CASE => self.syntax_case(&second, &body)?,
            _ => {
                let binders = self.within(&second, |this| {
                    let binders = this.binders()?;
                    this.take_in_definition(|token| token.kind == Kind::End, "`,` or `)`").map(|_| binders)
                })?;
                self.with_binders(binders, if length == 4 { vec![third, body] } else { vec![body] })
            }
        };
        self.push_as_expression(&tokens, &word);
        Ok(true)
    }

    /// `letstx $a = x; rest` is `return withSyntax($a = x) { rest }`.
    pub(crate) fn opt_letstx(&mut self) -> Result<bool> {
        if !is_variable(&self.world, self.nth(1))
            && !matches!(self.nth(2).symbol(), sym::ELLIPSIS)
            && !self.nth(1).is(sym::DOLLAR)
        {
            return Ok(false);
        }
        let keyword = self.take();
        let binders = self.binders()?;
        self.skip(usize::from(self.at(sym::SEMI)));
        let rest = self.tokens_between(self.input, Cursor::END);
        self.input = Cursor::END;
        let body = self.make_group(Kind::Brace, &rest, &keyword);
        let value = self.with_binders(binders, vec![body]);
        let mut statement = self.build("return #0 ;", &[&value], &keyword);
        self.place_at(&mut statement[0], &keyword);
        self.push_tokens(&statement);
        Ok(true)
    }

    fn binders(&mut self) -> Result<Vec<Binder>> {
        let mut binders = Vec::new();
        loop {
            let (variable, depth) = self.bound_variable()?;
            let Some(value) = self.capture(Class::Expr, Follow::NONE)? else {
                return Err(self.expected("an expression"));
            };
            binders.push((variable, depth, self.trees[value].to_vec()));
            if !self.at(sym::COMMA) {
                return Ok(binders);
            }
            self.skip(1);
        }
    }

    /// `$a =`, `$a ... =` or `($a ...) ... =`. Gives the variable and its depth.
    pub(crate) fn bound_variable(&mut self) -> Result<(Token, usize)> {
        let bound = self.repeated_variable()?;
        self.take_in_definition(|token| token.is(sym::ASSIGN), "`=`")?;
        Ok(bound)
    }

    fn repeated_variable(&mut self) -> Result<(Token, usize)> {
        self.skip(usize::from(self.at(sym::DOLLAR)));
        let is_variable = is_variable(&self.world, self.peek());
        let first = self.take_in_definition(|token| is_variable || token.kind == Kind::Paren, "a pattern variable")?;
        let (variable, depth) = if is_variable { (first, 0) } else { self.within(&first, Self::repeated_variable)? };
        Ok((variable, depth + usize::from(self.opt_dots(false)?.is_some())))
    }

    fn with_binders(&mut self, binders: Vec<Binder>, body: Vec<Token>) -> Vec<Token> {
        binders.into_iter().rev().fold(body, |body, (variable, depth, value)| {
            let call =
                format!("__with ( __env , \"{}\" , {depth} , #0 , ( __env ) => #1 )", self.name_of(variable.symbol()));
            self.build(&call, &[&value, &body], &variable)
        })
    }

    fn syntax_case(&mut self, arguments: &Token, cases: &Token) -> Result<Vec<Token>> {
        let mut list = Vec::new();
        self.within(cases, |this| {
            while !this.at_end() {
                let keyword = this.take_in_definition(|token| token.is(sym::CASE), "`case`")?;
                let pattern = this.take_braces("a pattern in braces")?;
                this.take_in_definition(|token| token.is(sym::ARROW), "`=>`")?;
                let body = this.take_braces("a body in braces")?;
                let pattern = this.quotation(&pattern, None, Notation::None)?;
                list.extend(this.build("[ #0 , ( __env ) => #1 ] ,", &[&pattern, &[body]], &keyword));
            }
            Ok(())
        })?;
        let values = self.trees.inside(arguments).to_vec();
        Ok(self.build("__syntaxCase ( [ #0 ] , __env , [ #1 ] )", &[&values, &list], cases))
    }

    /// Makes the next trees an expression that is looked into only where it lands.
    pub(super) fn keep_for_landing(&mut self, length: usize) {
        let tokens: Vec<_> = (0..length).map(|_| self.take()).collect();
        let node = self.wrap(Kind::Node(Class::Expr), &tokens);
        self.push_tokens(&[node]);
    }

    pub(super) fn push_as_expression(&mut self, tokens: &[Token], place: &Token) {
        let mut node = self.wrap(Kind::Node(Class::Expr), tokens);
        self.place_at(&mut node, place);
        self.push_tokens(&[node]);
    }
}
