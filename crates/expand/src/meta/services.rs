//! Answers the engine's requests, which `engine::Services` lists.

use super::engine::{Refusal, Services};
use super::trees::{Fault, Served, capture_value, misuse, run_value};
use super::{CallFrame, CodeId, QuoteId, Surroundings};
use crate::grammar::Mode;
use crate::hygiene::{ScopeKind, Site};
use crate::input::Cursor;
use crate::pattern::{Matcher, PatternStyle, Rest};
use crate::{Expander, ModuleId, Result};
use panela_syntax::text::{self, Trivia};
use panela_syntax::{Class, Diagnostic, Flags, Kind, Run, Token, sym};
use serde_json::{Value, json};
use std::path::PathBuf;

impl Services for Expander<'_> {
    fn code(&self, code: u32) -> &str {
        if code < self.world.codes.next_index() { &self.world.code(CodeId(code)).text } else { "" }
    }

    fn module_path(&self, module: u32) -> PathBuf {
        if module < self.module_id.0 { &self.world.module(ModuleId(module)).source } else { &self.file.source }
            .path
            .clone()
    }

    fn serve(&mut self, request: &str, arguments: &[Value; 4]) -> std::result::Result<Value, Refusal> {
        if self.meta.stop.is_some() {
            return Err(Refusal::Abort);
        }
        self.answer(request, arguments.each_ref()).map_err(|fault| match fault {
            Fault::Misuse(message) => Refusal::Throw(message),
            Fault::Stop(stop) => {
                self.meta.stop = Some(stop);
                Refusal::Abort
            }
        })
    }
}

impl Expander<'_> {
    fn answer(&mut self, request: &str, [first, second, third, fourth]: [&Value; 4]) -> Served<Value> {
        Ok(match request {
            "token" => self.token_value(&self.token_at(first)?),
            "value" => {
                let token = self.token_at(first)?;
                let text = || self.world.name_text(&token);
                match token.kind {
                    Kind::Word | Kind::Punct => text().into(),
                    Kind::String => {
                        text().get(1..text().len().saturating_sub(1)).filter(|it| !it.contains('\\')).into()
                    }
                    _ => Value::Null,
                }
            }
            "written" => match self.token_at(first)? {
                Token { kind: Kind::Node(_), note, .. } if note != Token::NO_NOTE => {
                    run_value(self.trees.contents(note))
                }
                token if token.is_group() => run_value(self.trees.children(&token)),
                _ => return Err(misuse("a node")),
            },
            "place" => self.place_value(&self.token_at(first)?),
            "comments" => {
                let token = self.token_at(first)?;
                let lead = self.world.lead_of(&token).filter(|_| token.has(Flags::COMMENT));
                lead.filter_map(|piece| Some(json!([matches!(piece, Trivia::BlockComment(_)), piece.comment()?])))
                    .collect()
            }
            "call" => self.call_value(first)?,
            "variables" => {
                let bindings = self.frame_at(first)?.bindings.iter();
                bindings
                    .map(|(name, capture)| json!([self.name_of(*name), capture.depth(), capture_value(capture)]))
                    .collect()
            }
            "fill" => run_value(self.serve_fill(first, second, third, fourth)?),
            "parse" => self.serve_parse(first, second)?,
            "match" => self.serve_match(first, second, *third == true, *fourth == true)?,
            "expand" => {
                let tokens = self.run_of(first)?;
                run_value(self.expand_fully(tokens)?)
            }
            "print" => {
                let tokens = self.tokens_of(first)?;
                if *second == true { self.source_text(&tokens) } else { self.expanded_text(&tokens) }?.into()
            }
            "compile" => self.serve_compile(first)?,
            "word" => match first.as_str().filter(|word| text::is_word(word)) {
                Some(word) => {
                    self.hold_bytes(word.len())?;
                    let token = self.make(Kind::Word, word, &self.token_at(second)?);
                    self.trees.store(&[token]).start.into()
                }
                None => Value::Null,
            },
            "gensym" => self.gensym(first.as_str().unwrap_or_default())?.into(),
            "warn" => {
                let place = if second.is_array() { self.tokens_of(second)?.first().copied() } else { None };
                let place = place.unwrap_or(self.running_call_name());
                self.warn(&place, Diagnostic::warning(place.span, first.as_str().unwrap_or_default()));
                Value::Null
            }
            _ => return Err(misuse("a known request")),
        })
    }

    fn frame_at(&self, number: &Value) -> Served<&CallFrame> {
        number.as_u64().and_then(|index| self.meta.frames.get(index as usize)).ok_or_else(|| misuse("a call"))
    }

    fn place_value(&self, token: &Token) -> Value {
        let span = self.world.origin(token.span, token.context);
        let source = self.world.sources.containing(span.start);
        let (start, end) = (source.locate(span.start), source.locate(span.end));
        let offset = |position: u32| source.utf16_offset(position - source.span.start);
        json!({
            "file": self.host.display(&source.path),
            "line": start.line, "column": start.column, "endLine": end.line, "endColumn": end.column,
            "start": offset(span.start), "end": offset(span.end),
            "startsLine": token.has(Flags::NEWLINE | Flags::SOFT_BREAK), "touches": token.touches(),
        })
    }

    fn call_value(&mut self, frame: &Value) -> Served<Value> {
        let frame = self.frame_at(frame)?;
        let stx = [vec![frame.name], self.tokens_between(frame.arguments, Cursor::END)].concat();
        let previous: Vec<_> = self.out[self.frame.base as usize..]
            .iter()
            .rev()
            .filter(|token| token.kind != Kind::Slot)
            .copied()
            .collect();
        self.reserve(stx.len() + previous.len())?;
        let (stx, previous) = (self.trees.store(&stx), self.trees.store(&previous));
        Ok(
            json!({ "name": run_value(Run::new(stx.start, stx.start + 1)), "stx": run_value(stx), "previous": run_value(previous) }),
        )
    }

    fn serve_fill(&mut self, quote: &Value, frame: &Value, variables: &Value, splices: &Value) -> Served<Run> {
        let id = quote
            .as_u64()
            .filter(|&id| id < self.world.quotes.next_index().into())
            .ok_or_else(|| misuse("a template"))?;
        let quote = self.world.quote(QuoteId(id as u32)).clone();
        let mut bindings = if frame.is_null() { Vec::new() } else { self.frame_at(frame)?.bindings.clone() };
        for variable in variables.as_array().into_iter().flatten() {
            let name = self.world.symbols.intern(variable[0].as_str().unwrap_or_default());
            bindings.push((name, self.capture_of(&variable[2], variable[1].as_u64().unwrap_or(0))?));
        }
        let mut pieces = Vec::new();
        for index in 0..quote.template.splices.len() {
            let given = splices[index]
                .as_array()
                .map(|pieces| pieces.iter().map(|piece| self.tokens_of(piece)).collect::<Served<_>>());
            pieces.push(given.transpose()?);
        }
        Ok(self.fill_quote(&quote, self.running_frame().call, bindings, pieces)?)
    }

    fn serve_parse(&mut self, class: &Value, trees: &Value) -> Served<Value> {
        let class = class.as_str().and_then(Class::named).ok_or_else(|| misuse("the name of a class"))?;
        let tokens = self.run_of(trees)?;
        let parsed = self.capture_from(tokens, class)?;
        Ok(parsed.map_or(Value::Null, |(result, rest)| {
            json!([run_value(result), run_value(rest), tokens.len().saturating_sub(rest.len())])
        }))
    }

    fn serve_match(&mut self, pattern: &Value, trees: &Value, may_leave_rest: bool, from_end: bool) -> Served<Value> {
        let (pattern, tokens) = (self.tokens_of(pattern)?, self.run_of(trees)?);
        let braces = self.make_group(Kind::Brace, &pattern, &self.running_call_name());
        self.check_definition_size(&braces)?;
        let pattern =
            self.compile_pattern(&braces, PatternStyle { is_infix: false, takes_name: false, own_name: sym::NONE })?;
        let &CallFrame { call, site, definition, name, arguments, .. } = self.running_frame();
        let last_start = if from_end && may_leave_rest { tokens.end } else { tokens.start };
        for start in (tokens.start..=last_start).rev() {
            let mut matcher = Matcher::new(call, false, pattern.repeats_variable);
            let input = Cursor::over(Run::new(start, tokens.end));
            let parts = self.aside(self.mode, |this| {
                this.input = input;
                let matches = this
                    .match_pattern(&mut matcher, Rest::whole(&pattern.elements, site, from_end || !may_leave_rest))?;
                Ok(matches.then(|| (this.between(input, this.input), this.between(this.input, Cursor::END))))
            })?;
            if let Some((matched, rest)) = parts {
                let frame =
                    self.add_frame(CallFrame { call, site, definition, name, arguments, bindings: matcher.bindings })?;
                return Ok(json!([
                    frame,
                    run_value(matched),
                    run_value(if from_end { Run::new(tokens.start, start) } else { rest })
                ]));
            }
        }
        Ok(Value::Null)
    }

    /// Lands the tokens in a scope of their own, and then forgets their names: they will land again.
    fn expand_fully(&mut self, tokens: Run) -> Result<Run> {
        let (checkpoint, first_macro, name) = (self.checkpoint(), self.checks.macros.len(), self.running_call_name());
        let is_object = matches!(self.trees[tokens], [only] if only.kind == Kind::Brace)
            && self.trees.inside(&self.trees[tokens.start]).get(1).is_some_and(|it| it.is(sym::COLON));
        let scope = self.world.scopes.open(self.mode.scope, ScopeKind::TopLevel, self.module_id);
        let mode = Mode { scope, capturing: false, tentative: false, exporting: None, ..self.mode };
        let parse = |this: &mut Self| if is_object { this.expression().map(drop) } else { this.statements().map(drop) };
        let ((), mut expanded) =
            self.aside(mode, |this| this.with_bodies(|this| this.parse_run(tokens, name, parse)))?;
        self.check_macros_since(first_macro)?;
        self.forget_since(&checkpoint);
        expanded.end -= u32::from(self.trees[expanded].last().is_some_and(|last| last.has(Flags::INSERTED)));
        Ok(expanded)
    }

    fn serve_compile(&mut self, trees: &Value) -> Served<Value> {
        let tokens = self.tokens_of(trees)?;
        let group = self.make_group(Kind::Paren, &tokens, &self.running_call_name());
        let had_code = self.file.linkage.has_compile_time_code;
        let code = self.aside(self.mode, |this| {
            this.input = Cursor::END;
            this.push_tokens(&[group]);
            this.compile_value(Surroundings::at(this.here()))
        })?;
        // What a module exports must not depend on the calls in its function bodies.
        self.file.linkage.has_compile_time_code = had_code;
        self.declare_modules_of(code)?;
        Ok(json!([code.0, self.module_id.0]))
    }

    fn gensym(&mut self, hint: &str) -> Result<u32> {
        let mut name: String = hint.chars().filter(|&character| text::is_word_part(character)).take(64).collect();
        if !text::is_word(&name)
            || self.world.symbols.get(&name).is_some_and(|it| {
                it.is_reserved() || matches!(it, sym::AWAIT | sym::YIELD | sym::LET | sym::STATIC | sym::ARGUMENTS)
            })
        {
            name.insert_str(0, if name.is_empty() { "tmp" } else { "_" });
        }
        self.hold_bytes(64)?;
        let frame = self.running_frame();
        let mut lender = frame.definition;
        lender.context = self.world.contexts.apart(frame.call, Site::GLOBAL, None);
        let token = self.make(Kind::Word, &name, &lender);
        Ok(self.trees.store(&[token]).start)
    }
}
