//! Fills a template in. Its own tokens get the call's mark, and what is substituted keeps its own context.

use super::commas::join_lists;
use super::{Piece, Repetition, Template, visit_variables};
use crate::definition::Macro;
use crate::hygiene::{CallId, Site};
use crate::pattern::{Bindings, Capture};
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Context, Diagnostic, Flags, Kind, Run, Symbol, Token};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Filling<'a> {
    /// `None` while a definition is being checked.
    pub call: Option<CallId>,
    pub site: Site,
    pub class: Option<Class>,
    pub splices: &'a [Capture],
}

impl Filling<'_> {
    pub fn for_call(definition: &Macro, call: CallId, result: usize) -> Self {
        let class = definition.results.get(result).map(|&(_, class)| class);
        Self { call: Some(call), site: definition.site, class, splices: &[] }
    }
}

pub(super) struct Filler<'a> {
    pub filling: Filling<'a>,
    pub bindings: &'a mut Bindings,
    /// The trees of every open group, outermost first.
    pub tokens: Vec<Token>,
    /// Where comma lists were substituted in them.
    lists: Vec<Range<usize>>,
    /// Nearly all of a template's tokens have one context.
    last_marked: Option<(Context, Context)>,
}

impl Expander<'_> {
    pub(crate) fn fill(&mut self, template: &Template, bindings: &mut Bindings, filling: Filling) -> Result<Run> {
        let mut filler =
            Filler { filling, bindings, tokens: Vec::with_capacity(32), lists: Vec::new(), last_marked: None };
        self.fill_pieces(&mut filler, &template.pieces)?;
        join_lists(&self.world, &mut filler.tokens, 0, &filler.lists, filling.class.is_some_and(Class::is_comma_list));
        Ok(self.trees.store(&filler.tokens))
    }

    #[inline]
    pub(super) fn marked(&mut self, filler: &mut Filler, token: &Token) -> Token {
        let Some(call) = filler.filling.call else { return *token };
        let context = match filler.last_marked {
            Some((older, marked)) if older == token.context => marked,
            _ => self.world.contexts.marked(token.context, call, filler.filling.site),
        };
        filler.last_marked = Some((token.context, context));
        Token { context, ..*token }
    }

    fn fill_pieces(&mut self, filler: &mut Filler, pieces: &[Piece]) -> Result<()> {
        self.reserve(filler.tokens.len() + pieces.len())?;
        for piece in pieces {
            match piece {
                Piece::Token(token) => self.fill_token(filler, token),
                Piece::Variable(variable) => self.fill_variable(filler, variable)?,
                Piece::Group(group, contents) => self.fill_group(filler, group, contents)?,
                Piece::Repeat(repetition) => self.descend(|this| this.fill_repetition(filler, repetition))?,
                Piece::Optional(notation, contents) => {
                    self.descend(|this| this.fill_optional(filler, notation, contents))?
                }
                Piece::NameForm(notation, contents) => self.fill_name_form(filler, notation, contents)?,
                Piece::Splice(dollar, index) => self.substitute(filler, dollar, &filler.filling.splices[*index])?,
            }
        }
        Ok(())
    }

    #[inline]
    fn fill_token(&mut self, filler: &mut Filler, token: &Token) {
        let token = self.marked(filler, token);
        filler.tokens.push(token);
    }

    pub(super) fn fill_variable(&mut self, filler: &mut Filler, variable: &Token) -> Result<()> {
        match self.look_up(filler.bindings, variable.symbol()) {
            Some(capture) => self.substitute(filler, variable, &capture)?,
            None => self.fill_token(filler, variable),
        }
        Ok(())
    }

    pub(super) fn fill_group(&mut self, filler: &mut Filler, group: &Token, contents: &[Piece]) -> Result<()> {
        let (start, first_list) = (filler.tokens.len(), filler.lists.len());
        self.descend(|this| this.fill_pieces(filler, contents))?;
        if filler.lists.len() > first_list {
            join_lists(&self.world, &mut filler.tokens, start, &filler.lists[first_list..], group.kind != Kind::Jsx);
            filler.lists.truncate(first_list);
        }
        let value = self.trees.store_group(&filler.tokens[start..]);
        filler.tokens.truncate(start);
        self.fill_token(filler, &Token { value, ..*group });
        Ok(())
    }

    fn substitute(&mut self, filler: &mut Filler, variable: &Token, capture: &Capture) -> Result<()> {
        let start = filler.tokens.len();
        let run = match *capture {
            Capture::One(run) | Capture::List(run) => run,
            Capture::Absent => return Ok(()),
            Capture::Tokens(_) | Capture::Many(_) => {
                let name = self.name_of(variable.symbol());
                let error = Diagnostic::error(variable.span, format!("`{name}` still repeats here"));
                let error = error.help(format!("write `{name} ...`, or put it inside `$( ) ...`"));
                return Err(self.fail_in_template(filler, variable, error));
            }
        };
        self.reserve(start + run.len())?;
        filler.tokens.extend_from_slice(&self.trees[run]);
        if let Some(first) = filler.tokens.get_mut(start) {
            self.place_at(first, variable);
        }
        if filler.filling.call.is_none() {
            filler.tokens[start..]
                .iter_mut()
                .filter(|sample| sample.has(Flags::MADE))
                .for_each(|sample| sample.span = variable.span);
        }
        if let Capture::List(_) = capture {
            filler.lists.push(start..filler.tokens.len());
        }
        Ok(())
    }

    fn fill_repetition(&mut self, filler: &mut Filler, repetition: &Repetition) -> Result<()> {
        let (drivers, rounds) = self.drivers(filler, repetition)?;
        self.spend(rounds / 4)?;
        // A run of the caller's tokens keeps the caller's lines.
        if let ([Piece::Variable(variable)], [(_, Capture::Tokens(run))], []) =
            (&repetition.pieces[..], &drivers[..], &repetition.separator[..])
        {
            return self.substitute(filler, variable, &Capture::One(*run));
        }
        let (base, mut place) = (filler.bindings.len(), repetition.start);
        for round in 0..rounds {
            if round > 0 {
                repetition.separator.iter().for_each(|piece| self.fill_token(filler, piece));
                place.flags = (place.flags | Flags::SPACE) - Flags::COMMENT;
            }
            let start = filler.tokens.len();
            filler.bindings.extend(drivers.iter().map(|(name, capture)| (*name, capture.round(round))));
            let keeps_line = round > 0
                && filler.filling.call.is_some()
                && repetition.separator.is_empty()
                && matches!(repetition.pieces[..], [Piece::Variable(_)]);
            match filler.bindings[base] {
                (_, Capture::One(run)) if keeps_line => {
                    self.reserve(start + run.len())?;
                    filler.tokens.extend_from_slice(&self.trees[run]);
                }
                _ => {
                    self.fill_pieces(filler, &repetition.pieces)?;
                    if let Some(first) = filler.tokens.get_mut(start) {
                        self.place_round(first, &place);
                    }
                }
            }
            filler.bindings.truncate(base);
        }
        Ok(())
    }

    /// The comments at `place` are on the round's first token already, unless `place` is the `$` of `$( )`.
    fn place_round(&mut self, first: &mut Token, place: &Token) {
        let mut place = *place;
        if !place.is(panela_syntax::sym::DOLLAR) {
            place.flags -= Flags::COMMENT;
        }
        self.place_at(first, &place);
    }

    /// The variables that a repetition steps through, and how many rounds they have.
    fn drivers(&mut self, filler: &mut Filler, repetition: &Repetition) -> Result<(Bindings, usize)> {
        let (mut drivers, mut first, mut has_blank) = (Vec::new(), None, false);
        for (variable, reserved) in &repetition.variables {
            let Some(capture) = self.look_up(filler.bindings, variable.symbol()) else { continue };
            let Some(rounds) = capture.rounds().filter(|_| *reserved == 0 || capture.depth() > *reserved) else {
                has_blank |= capture.is_blank();
                continue;
            };
            let (other, other_rounds) = *first.get_or_insert((variable, rounds));
            if rounds != other_rounds {
                let (name, other) = (self.name_of(variable.symbol()), self.name_of(other.symbol()));
                let message =
                    format!("`{other}` and `{name}` repeat together, but matched {other_rounds} and {rounds} times");
                return Err(self.fail_in_template(
                    filler,
                    &repetition.dots,
                    Diagnostic::error(repetition.dots.span, message),
                ));
            }
            drivers.push((variable.symbol(), capture));
        }
        if first.is_none() && !has_blank {
            let error = Diagnostic::error(repetition.dots.span, "nothing before this `...` repeats");
            let error = error.help(
                "a variable repeats as deeply as it did in the pattern; for the token `...` itself, write `$[...]`",
            );
            return Err(self.fail_in_template(filler, &repetition.dots, error));
        }
        Ok((drivers, first.map_or(0, |(_, rounds)| rounds)))
    }

    fn fill_optional(
        &mut self,
        filler: &mut Filler,
        [dollar, group, mark]: &[Token; 3],
        contents: &[Piece],
    ) -> Result<()> {
        let presence = |enters_optionals| {
            let mut found = Vec::new();
            visit_variables(contents, enters_optionals, &mut |variable| {
                let capture = self.look_up(filler.bindings, variable.symbol());
                let is_missing_part = || self.whole_of_part(filler.bindings, variable.symbol()).map(|_| false);
                found.extend(capture.map(|capture| !matches!(capture, Capture::Absent)).or_else(is_missing_part));
            });
            found
        };
        let (own, all) = (presence(false), presence(true));
        if all.is_empty() {
            // It belongs to a macro that this template defines.
            self.fill_token(filler, dollar);
            self.fill_group(filler, group, contents)?;
            self.fill_token(filler, mark);
        } else if !own.contains(&false) && all.contains(&true) {
            let start = filler.tokens.len();
            self.fill_pieces(filler, contents)?;
            if let Some(first) = filler.tokens.get_mut(start) {
                self.place_at(first, dollar);
            }
        }
        Ok(())
    }

    /// The parts of a class that matched no round are not known by name, and are as empty as the class.
    #[inline]
    pub(super) fn look_up(&self, bindings: &Bindings, name: Symbol) -> Option<Capture> {
        let exact = bindings.iter().rfind(|binding| binding.0 == name).map(|binding| &binding.1);
        exact.or_else(|| self.whole_of_part(bindings, name).filter(|whole| whole.is_blank())).cloned()
    }

    /// For `$group$part`, what `$group` is bound to.
    pub(super) fn whole_of_part<'b>(&self, bindings: &'b Bindings, name: Symbol) -> Option<&'b Capture> {
        let text = self.name_of(name);
        let mut wholes =
            text.rmatch_indices('$').filter_map(|(end, _)| self.world.symbols.get(&text[..end]).filter(|_| end > 1));
        wholes.find_map(|whole| bindings.iter().rfind(|binding| binding.0 == whole)).map(|binding| &binding.1)
    }

    #[cold]
    pub(super) fn fail_in_template(&mut self, filler: &mut Filler, token: &Token, error: Diagnostic) -> Stop {
        let token = self.marked(filler, token);
        self.fail(&token, error)
    }
}
