//! Decides from the trees already read whether an operand may start, as in "Sweeten Your JavaScript".
//!
//! Only a `/` or `<` asks, so most files barely run this. Every search backwards is bounded, to keep reading linear.

use super::Reader;
use crate::{Kind, Token, sym};

/// How many trees a function's or class's head, or a list of type arguments, is searched for.
const REACH: usize = 64;

impl Reader<'_> {
    pub(super) fn operand_may_start(&self, next: &Token) -> bool {
        let level = self.levels.len() - 1;
        let before = self.siblings(level);
        match before {
            // In a sloppy script these may be variables. Nobody starts a regular expression with a space.
            [.., last] if (last.is(sym::YIELD) || last.is(sym::AWAIT)) && !is_property(before) => {
                !self.source.dialect.may_be_script || self.byte(1) != Some(b' ') || self.in_coroutine()
            }
            _ => !self.ends_operand(level, before) || next.starts_line() && ends_statement(before),
        }
    }

    /// A whole element is never a comparison, so it may also follow a macro's name or start a line.
    pub(super) fn element_may_start(&self, next: &Token) -> bool {
        let spaced_like_prefix = !next.touches() && self.byte(1).is_some_and(|byte| !byte.is_ascii_whitespace());
        spaced_like_prefix || self.operand_may_start(next)
    }

    fn siblings(&self, level: usize) -> &[Token] {
        let end = self.levels.get(level + 1).map_or(self.pending.len(), |inner| inner.first);
        &self.pending[self.levels[level].first..end]
    }

    fn ends_operand(&self, level: usize, mut tokens: &[Token]) -> bool {
        // A postfix operator leaves the answer as it was.
        for _ in 0..REACH {
            match tokens {
                [before @ .., last] if !last.starts_line() && self.may_be_postfix(last) => tokens = before,
                _ => break,
            }
        }
        let Some((last, before)) = tokens.split_last() else { return false };
        match last.kind {
            Kind::Word if is_property(tokens) => true,
            Kind::Word if last.is(sym::OF) => {
                !self.in_for_head(level) || !before.last().is_some_and(may_end_loop_target)
            }
            Kind::Word if last.is_name() || last.symbol().is_value_keyword() => true,
            Kind::Word => {
                (last.is(sym::CONST) || last.is(sym::VOID)) && before.last().is_some_and(|word| word.is(sym::AS))
            }
            Kind::Punct => self.source.dialect.typescript && ends_type_arguments(tokens),
            Kind::Paren => !ends_with_statement_keyword(before),
            Kind::Brace => self.brace_ends_expression(level, before, last.starts_line()),
            _ => true,
        }
    }

    fn may_be_postfix(&self, token: &Token) -> bool {
        token.is(sym::PLUS_PLUS) || token.is(sym::MINUS_MINUS) || token.is(sym::BANG) && self.source.dialect.typescript
    }

    /// Whether braces after `before` are an object, or the body of a function or class expression.
    fn brace_ends_expression(&self, level: usize, before: &[Token], starts_line: bool) -> bool {
        match head_start(before) {
            Some(head) => self.expression_is_due(level, &before[..head], before[head].starts_line()),
            None if !starts_line && let Some(head) = macro_call_start(before) => {
                self.expression_is_due(level, &before[..head], before[head].starts_line())
            }
            None => {
                !before.last().is_some_and(|last| last.is(sym::ARROW))
                    && self.expression_is_due(level, before, starts_line)
            }
        }
    }

    /// Whether what follows `before` is an expression, as opposed to a statement.
    fn expression_is_due(&self, mut level: usize, before: &[Token], mut starts_line: bool) -> bool {
        let mut before = before;
        loop {
            let in_braces = matches!(self.levels[level].kind, Kind::Brace | Kind::End) && !self.is_jsx_hole(level);
            let Some(last) = before.last() else { return !in_braces };
            return match last.symbol() {
                _ if !in_braces => last.kind != Kind::Paren,
                sym::COLON if !closes_conditional(before) => {
                    // A label or a case in a block, or a key in an object: the enclosing braces decide.
                    if level == 0 {
                        return false;
                    }
                    let opener = self.levels[level].opener.start;
                    level -= 1;
                    before = self.siblings(level);
                    if head_start(before).is_some()
                        || before.last().is_some_and(|last| last.is(sym::ARROW) || last.kind == Kind::Paren)
                    {
                        return false;
                    }
                    starts_line = before.last().is_some_and(|last| {
                        crate::text::has_line_break(self.source.slice(crate::Span::new(last.span.end, opener)))
                    });
                    continue;
                }
                sym::SEMI | sym::PLUS_PLUS | sym::MINUS_MINUS => false,
                sym::GT => !self.source.dialect.typescript || !ends_type_arguments(before),
                _ if last.kind == Kind::Punct => true,
                _ if is_property(before) => false,
                sym::RETURN | sym::YIELD | sym::AWAIT | sym::AS | sym::SATISFIES => !starts_line,
                sym::TYPEOF | sym::VOID | sym::DELETE | sym::NEW | sym::IN | sym::INSTANCEOF => true,
                sym::THROW | sym::CASE | sym::EXTENDS => true,
                _ => false,
            };
        }
    }

    fn is_jsx_hole(&self, level: usize) -> bool {
        level > 0 && self.levels[level - 1].kind == Kind::Jsx
    }

    fn in_for_head(&self, level: usize) -> bool {
        self.levels[level].kind == Kind::Paren && ends_with_statement_keyword(self.siblings(level - 1))
    }

    /// Whether an `async` or a `*` stands in the head of some enclosing group.
    fn in_coroutine(&self) -> bool {
        (0..self.levels.len() - 1).rev().take(REACH).any(|level| {
            self.siblings(level).iter().rev().take(4).any(|token| token.is(sym::ASYNC) || token.is(sym::STAR))
        })
    }
}

/// Whether the last token is a word after `.` or `#`.
fn is_property(tokens: &[Token]) -> bool {
    matches!(tokens, [.., before, _] if before.is(sym::DOT) || before.is(sym::HASH))
}

fn may_end_loop_target(token: &Token) -> bool {
    token.kind != Kind::Punct && !matches!(token.symbol(), sym::VAR | sym::LET | sym::CONST | sym::TYPEOF | sym::IN)
}

fn ends_with_statement_keyword(tokens: &[Token]) -> bool {
    match tokens {
        [.., before, last] if last.is(sym::AWAIT) => before.is(sym::FOR),
        [.., last] => matches!(last.symbol(), sym::IF | sym::WHILE | sym::FOR | sym::WITH) && !is_property(tokens),
        [] => false,
    }
}

/// Statements that end in a name or a string, which no operator can continue.
fn ends_statement(tokens: &[Token]) -> bool {
    let [before @ .., keyword, last] = tokens else { return false };
    let takes_it = match keyword.symbol() {
        sym::BREAK | sym::CONTINUE | sym::VAR | sym::LET => last.kind == Kind::Word && !last.starts_line(),
        sym::IMPORT | sym::FROM => last.kind == Kind::String,
        _ => false,
    };
    takes_it && !is_property(&tokens[..=before.len()])
}

/// Where the `function` or `class` starts whose body would follow these tokens.
fn head_start(tokens: &[Token]) -> Option<usize> {
    let last = tokens.last()?;
    if last.kind == Kind::Punct && !matches!(last.symbol(), sym::GT | sym::SHR | sym::USHR) || last.is(sym::EXTENDS) {
        return None;
    }
    let mut inner_classes = 0;
    for index in (0..tokens.len()).rev().take(REACH) {
        let token = &tokens[index];
        match token.symbol() {
            sym::SEMI => return None,
            sym::FUNCTION | sym::CLASS if is_property(&tokens[..=index]) => {}
            sym::FUNCTION | sym::CLASS if inner_classes > 0 => inner_classes -= 1,
            sym::FUNCTION | sym::CLASS => {
                return Some(
                    index - usize::from(index > 0 && tokens[index - 1].is(sym::ASYNC) && !token.starts_line()),
                );
            }
            // Braces in a head are an object type, or the body of a class or function that is being extended.
            _ if token.kind == Kind::Brace => {
                let is_operand =
                    index > 0 && (tokens[index - 1].kind == Kind::Punct || tokens[index - 1].is(sym::EXTENDS));
                inner_classes += usize::from(!is_operand);
            }
            _ => {}
        }
    }
    None
}

/// Braces after `name (…)` or `= name` on its line are a macro's, as in `match (x) { … }`, or else a method's.
fn macro_call_start(tokens: &[Token]) -> Option<usize> {
    match tokens {
        [.., name, group] if name.is_name() && !name.is(sym::AWAIT) && group.kind == Kind::Paren => {
            Some(tokens.len() - 2)
        }
        [.., before, name] if name.is_name() && (before.is(sym::ASSIGN) || before.is(sym::RETURN)) => {
            Some(tokens.len() - 1)
        }
        _ => None,
    }
}

/// Whether the final `:` belongs to a `?`.
fn closes_conditional(tokens: &[Token]) -> bool {
    let mut open_colons = 0;
    for (index, token) in tokens.iter().enumerate().rev().take(REACH * 4) {
        let joins = |neighbour: Option<&Token>, symbol| neighbour.is_some_and(|next| next.is(symbol));
        let next = tokens.get(index + 1).filter(|next| next.touches());
        let previous = index.checked_sub(1).filter(|_| token.touches()).map(|index| &tokens[index]);
        match token.symbol() {
            sym::SEMI | sym::CASE => break,
            sym::COLON => open_colons += 1,
            sym::QUESTION if joins(next, sym::DOT) || joins(next, sym::QUESTION) || joins(previous, sym::QUESTION) => {}
            sym::QUESTION if open_colons == 1 => return true,
            sym::QUESTION => open_colons -= 1,
            _ => {}
        }
    }
    false
}

/// Whether the tokens end like `Map<K, V>`, with the `<` touching its name.
fn ends_type_arguments(tokens: &[Token]) -> bool {
    let mut depth = 0;
    for token in tokens.iter().rev().take(REACH) {
        depth += match token.symbol() {
            sym::GT => 1,
            sym::SHR => 2,
            sym::USHR => 3,
            _ if depth == 0 => return false,
            sym::LT if depth == 1 => {
                return token.touches() && !matches!(tokens, [first, ..] if std::ptr::eq(first, token));
            }
            sym::LT => -1,
            sym::SEMI | sym::AND | sym::OR | sym::ASSIGN => return false,
            _ => 0,
        };
    }
    false
}
