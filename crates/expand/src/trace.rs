//! The record of an expansion that `panela explain` shows. It is kept only on request.
//!
//! ```text
//! { files: [{ path, text }],                the user's file first
//!   source: tokens,
//!   steps: [{ macro, call, definition: place, rule: index, pattern: place, isClass,
//!             name: token id, input: tokens, variables: [[name, value]], result: tokens }],
//!   names: { token id: { binding: token id, place, spelling } },
//!   isCut }                                 later steps were left out
//! ```
//! Steps are in the order in which they finished, so an argument's calls come before the call around it.
//! A token is `[id, text, lead, call, place]`: brackets are two tokens, `lead` is the space and comments before it, and
//! `call` numbers the call that introduced it, or is `null`. The same token has the same id wherever it is copied to.
//! Any further items of a token are the lengths, in tokens, of the whole expressions that start at it.
//! A place is `[file, start, end]`, in UTF-16 units. A value is text, `null` if it is absent, or an array of values.

use crate::Expander;
use crate::call::Matched;
use crate::definition::Macro;
use crate::hygiene::{BindingId, CallId};
use crate::input::closer_of;
use crate::pattern::Capture;
use panela_syntax::text::Trivia;
use panela_syntax::{Class, Context, Flags, Kind, Run, Source, Span, Token, sym, with_stack};
use serde_json::{Map, Value, json};
use std::sync::Arc;

/// A runaway macro's steps would otherwise take far more memory than its expansion.
const MOST_TOKENS: usize = 300_000;
const MOST_ROUNDS_SHOWN: usize = 200;

#[derive(Default)]
pub(crate) struct Trace {
    files: Vec<Arc<Source>>,
    source: Vec<Value>,
    steps: Vec<Value>,
    names: Map<String, Value>,
    tokens: usize,
}

/// A step whose rule is chosen, and whose result is still to come.
pub(crate) struct OpenStep(Value);

impl Trace {
    pub fn into_value(self) -> Value {
        let files: Vec<_> =
            self.files.iter().map(|file| json!({ "path": file.path.to_string_lossy(), "text": file.text })).collect();
        json!({ "files": files, "source": self.source, "steps": self.steps, "names": self.names, "isCut": self.tokens > MOST_TOKENS })
    }

    fn place(&mut self, expander: &Expander, span: Span) -> Value {
        let source = expander.world.sources.containing(span.start);
        let index = self.files.iter().position(|file| file.span == source.span).unwrap_or_else(|| {
            self.files.push(source.clone());
            self.files.len() - 1
        });
        json!([
            index,
            source.utf16_offset(span.start - source.span.start),
            source.utf16_offset(span.end - source.span.start)
        ])
    }

    fn add_tokens(&mut self, expander: &Expander, tokens: &[Token], list: &mut Vec<Value>) {
        let trees = &expander.trees;
        for token in tokens.iter().filter(|token| !token.has(Flags::INSERTED) && token.kind != Kind::Slot) {
            self.tokens += 1;
            let (opener, closer) = token.kind.delimiters();
            match token.kind {
                _ if self.tokens > MOST_TOKENS => return,
                Kind::Node(Class::Binding) => {}
                Kind::Node(_) | Kind::Jsx => {
                    let is_written = token.kind != Kind::Jsx && token.note != Token::NO_NOTE;
                    let (first, contents) =
                        (list.len(), if is_written { trees.contents(token.note) } else { trees.children(token) });
                    with_stack(|| self.add_tokens(expander, &trees[contents], list));
                    let length = list.len() - first;
                    if let Some(Value::Array(first)) = list.get_mut(first) {
                        first[2] = lead(expander, token).into();
                        if token.kind == Kind::Node(Class::Expr) && length > 1 {
                            first.push(length.into());
                        }
                    }
                }
                _ if token.is_group() => {
                    list.push(self.token(expander, token, opener, lead(expander, token)));
                    with_stack(|| self.add_tokens(expander, trees.inside(token), list));
                    let end = closer_of(token);
                    let is_copied = !token.has(Flags::MADE) && token.note != Token::NO_NOTE;
                    let trailer = if is_copied {
                        expander.world.sources.slice(Span::new(token.note, end.span.start))
                    } else {
                        ""
                    };
                    list.push(self.token(expander, &end, closer, trailer.into()));
                }
                _ => list.push(self.token(expander, token, expander.world.text_of(token), lead(expander, token))),
            }
        }
    }

    fn tokens(&mut self, expander: &Expander, tokens: &[Token]) -> Vec<Value> {
        let mut list = Vec::new();
        self.add_tokens(expander, tokens, &mut list);
        list
    }

    fn token(&mut self, expander: &Expander, token: &Token, text: &str, lead: String) -> Value {
        self.tokens += (text.len() + lead.len()) / 64;
        let call = expander.world.contexts.newest_mark(token.context).map(|mark| mark.call.0);
        json!([id(expander, token.span, token.context, text), text, lead, call, self.place(expander, token.span)])
    }

    fn value(&mut self, expander: &Expander, capture: &Capture) -> Value {
        self.tokens += 4;
        match capture {
            _ if self.tokens > MOST_TOKENS => Value::Null,
            Capture::One(run) | Capture::List(run) => expander.written_excerpt(&expander.trees[*run]).into(),
            Capture::Absent => Value::Null,
            _ => {
                let rounds = 0..capture.rounds().unwrap_or(0).min(MOST_ROUNDS_SHOWN);
                with_stack(|| rounds.map(|round| self.value(expander, &capture.round(round))).collect())
            }
        }
    }
}

/// Made tokens share their lender's place, so the text is part of the id.
fn id(expander: &Expander, span: Span, context: Context, text: &str) -> String {
    format!("{}:{}:{}", span.start, expander.world.contexts.identity(context).0, crate::errors::shortened(text, 24))
}

fn lead(expander: &Expander, token: &Token) -> String {
    let written: String = expander.world.lead_of(token).map(Trivia::text).collect();
    let is_faithful =
        !token.has(Flags::MOVED) || token.starts_line() && written.contains('\n') && token.has(Flags::COMMENT);
    match written.rfind('\n') {
        _ if is_faithful => written,
        Some(line) if token.starts_line() => {
            written[line..].chars().take_while(|character| character.is_whitespace()).collect()
        }
        _ => if token.starts_line() {
            "\n"
        } else if token.touches() {
            ""
        } else {
            " "
        }
        .into(),
    }
}

impl Expander<'_> {
    /// Compile-time code and templates that are being checked are not part of the file's story.
    #[inline]
    fn with_trace<T>(&mut self, record: impl FnOnce(&Self, &mut Trace) -> T) -> Option<T> {
        let is_wanted = self.trace.as_ref()?.tokens <= MOST_TOKENS
            && self.checking.is_none()
            && self.recorder.is_none()
            && !self.mode.compile_time;
        let mut trace = self.trace.take_if(|_| is_wanted)?;
        let recorded = record(self, &mut trace);
        self.trace = Some(trace);
        Some(recorded)
    }

    pub(crate) fn trace_source(&mut self, tokens: Run) {
        self.with_trace(|this, trace| {
            trace.files.push(this.file.source.clone());
            trace.source = trace.tokens(this, &this.trees[tokens]);
        });
    }

    /// `name` is the input at the macro's name, unless the macro is used as a class.
    #[inline]
    pub(crate) fn trace_match(
        &mut self,
        definition: &Macro,
        matched: &Matched,
        name: Option<crate::input::Cursor>,
    ) -> Option<OpenStep> {
        self.trace.as_ref()?;
        let mut input = matched.taken.map_or_else(Vec::new, |taken| self.out[taken as usize..].to_vec());
        input.extend(self.tokens_between(name.unwrap_or(matched.start), matched.end));
        let rule = definition.rules.iter().position(|rule| std::ptr::eq(rule, matched.rule)).unwrap_or(0);
        let mut step = self.trace_call(definition, rule, matched.matcher.call, &input, &matched.matcher.bindings)?;
        step.0["isClass"] = name.is_none().into();
        Some(step)
    }

    pub(crate) fn trace_call(
        &mut self,
        definition: &Macro,
        rule: usize,
        call: CallId,
        input: &[Token],
        bindings: &[(panela_syntax::Symbol, Capture)],
    ) -> Option<OpenStep> {
        self.with_trace(|this, trace| {
            let name = this.world.contexts.call(call).name;
            let variables = bindings.iter().filter(|(variable, _)| *variable != sym::NONE);
            let variables: Vec<_> = variables
                .map(|(variable, capture)| json!([this.name_of(*variable), trace.value(this, capture)]))
                .collect();
            OpenStep(json!({
                "macro": this.name_of(definition.name.text),
                "call": call.0,
                "definition": trace.place(this, definition.token.span),
                "rule": rule,
                "pattern": trace.place(this, definition.rules[rule].pattern.token.span),
                "isClass": false,
                "name": id(this, name.span, name.context, this.name_of(name.symbol())),
                "input": trace.tokens(this, input),
                "variables": variables,
            }))
        })
    }

    #[inline]
    pub(crate) fn trace_result(&mut self, step: Option<OpenStep>, results: impl Iterator<Item = Run>) {
        let Some(OpenStep(mut step)) = step else { return };
        self.with_trace(|this, trace| {
            step["result"] = results.flat_map(|result| trace.tokens(this, &this.trees[result])).collect();
            if trace.tokens <= MOST_TOKENS {
                trace.steps.push(step);
            }
        });
    }

    /// Links each name in the output to its binding.
    pub(crate) fn trace_names(&mut self, statements: Run) {
        self.with_trace(|this, trace| {
            let mut waiting = vec![statements];
            while let Some(run) = waiting.pop() {
                for token in &this.trees[run] {
                    if token.is_group() {
                        waiting.push(this.trees.children(token));
                    } else if let Some(found) = this.binding_of(token) {
                        let (binding, name) = (&this.world.scopes[found], this.name_of(token.symbol()));
                        let link = json!({
                            "binding": id(this, binding.span, binding.identity, name),
                            "place": trace.place(this, binding.span),
                            "spelling": this.final_name(found),
                        });
                        trace.names.insert(id(this, token.span, token.context, name), link);
                    }
                }
            }
        });
    }

    fn binding_of(&self, token: &Token) -> Option<BindingId> {
        let it = self.names.occurrences.get(token.note as usize).filter(|_| token.kind == Kind::Word)?;
        it.binding().or_else(|| self.world.resolve(it.name, it.context, it.scope, it.spaces))
    }
}
