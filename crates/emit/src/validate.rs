//! Has swc parse what macros had a hand in. The rest of a file is left to the user's own tools.

use crate::blame::{Fault, blame, may_be_macros_doing};
use panela_expand::{Draft, Limits, World};
use panela_syntax::{Diagnostic, Dialect, Source};
use std::borrow::Cow;
use std::ops::Range;
use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::EsVersion;
use swc_core::ecma::parser::error::{Error, SyntaxError};
use swc_core::ecma::parser::{EsSyntax, Lexer, Parser, StringInput, Syntax, TsSyntax};

/// swc keeps position 0 for "nowhere".
const FIRST_POSITION: u32 = 1;

pub fn validate(draft: &Draft, source: &Source, world: &World, limits: &Limits) -> Result<(), Box<Diagnostic>> {
    let whole = Checker { text: &draft.text, dialect: source.dialect, draft, limits };
    let parts = Checker { text: &with_short_chains(&draft.text), ..whole };
    let fault = draft.touched.iter().find_map(|range| parts.fault_in(range));
    // A part can be wrong alone and right in its place, as when it starts with what looks like a directive.
    let fault = fault.filter(|_| whole.fault_in(&(0..draft.text.len() as u32)).is_some());
    fault.map_or(Ok(()), |fault| Err(Box::new(blame(&fault, draft, source, world))))
}

/// swc recurses without looking at the stack. Pages that it does not reach cost nothing.
fn stack_for(tokens: usize, limits: &Limits) -> usize {
    const MARGIN: usize = 512 << 10;
    const PER_PARSED_LEVEL: usize = 4 << 10;
    // `a + b + …` is parsed in a loop, but its tree is dropped by recursion.
    const PER_DROPPED_LEVEL: usize = 64;
    // The expander has refused anything deeper.
    let deepest = (limits.nesting as usize).saturating_mul(64);
    MARGIN + tokens.min(deepest) * PER_PARSED_LEVEL + tokens * PER_DROPPED_LEVEL
}

/// swc's time is quadratic in a chain of `else if` (250 ms for 10,000), so long ones are cut into separate statements.
fn with_short_chains(text: &str) -> Cow<'_, str> {
    const LONGEST_CHAIN: usize = 100;
    let mut cut = Cow::Borrowed(text);
    let is_link = |&offset: &usize| text[offset + "else".len()..].trim_start().starts_with("if");
    for offset in memchr::memmem::find_iter(text.as_bytes(), "else").filter(is_link).step_by(LONGEST_CHAIN).skip(1) {
        cut.to_mut().replace_range(offset..offset + "else".len(), ";   ");
    }
    cut
}

struct Checker<'a> {
    text: &'a str,
    dialect: Dialect,
    draft: &'a Draft,
    limits: &'a Limits,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Module,
    Script,
}

impl Checker<'_> {
    fn fault_in(&self, range: &Range<u32>) -> Option<Fault> {
        let stack = stack_for(self.draft.mappings_in(range).len(), self.limits);
        stacker::maybe_grow(stack, stack, || self.fault_of_best_reading(range))
    }

    fn fault_of_best_reading(&self, range: &Range<u32>) -> Option<Fault> {
        let as_module = self.first_fault(range, Goal::Module)?;
        // TypeScript decides by its own settings whether a file is strict.
        if !(self.draft.may_be_script || self.dialect.typescript) {
            return Some(as_module);
        }
        // The reading that got further is more likely the one that was meant.
        let as_script = self.first_fault(range, Goal::Script)?;
        Some(if as_script.range.start > as_module.range.start { as_script } else { as_module })
    }

    fn first_fault(&self, range: &Range<u32>, goal: Goal) -> Option<Fault> {
        let text = &self.text[range.start as usize..range.end as usize];
        let input = StringInput::new(text, BytePos(range.start + FIRST_POSITION), BytePos(range.end + FIRST_POSITION));
        let mut parser = Parser::new_from(Lexer::new(self.syntax(), EsVersion::latest(), input, None));
        let fatal = match goal {
            Goal::Module => parser.parse_module().err(),
            Goal::Script => parser.parse_commonjs().err(),
        };
        let errors = parser.take_errors().into_iter().chain(fatal);
        let faults = errors.filter(|error| !self.is_false_refusal(error, goal)).map(|error| Fault {
            range: offset(error.span_lo()).clamp(range.start, range.end)..offset(error.span_hi()).min(range.end),
            message: error.kind().msg().into_owned(),
        });
        faults.filter(|fault| may_be_macros_doing(fault, self.draft)).min_by_key(|fault| fault.range.start)
    }

    fn is_false_refusal(&self, error: &Error, goal: Goal) -> bool {
        let text = self.text.get(offset(error.span_lo()) as usize..).unwrap_or_default();
        match error.kind() {
            // Annex B allows `if (a) function f() {}` in sloppy code.
            SyntaxError::DeclNotAllowed => goal == Goal::Script && text.starts_with("function"),
            SyntaxError::ReturnNotAllowed => true,
            // At the top level, swc takes an `await` that ends its line for a name.
            SyntaxError::InvalidIdentInAsync => text.lines().next().is_some_and(|line| line.trim_end() == "await"),
            _ => false,
        }
    }

    fn syntax(&self) -> Syntax {
        let Dialect { typescript, jsx, ambient, .. } = self.dialect;
        if typescript {
            return Syntax::Typescript(TsSyntax { tsx: jsx, decorators: true, dts: ambient, ..TsSyntax::default() });
        }
        Syntax::Es(EsSyntax {
            jsx,
            decorators: true,
            decorators_before_export: true,
            import_attributes: true,
            auto_accessors: true,
            explicit_resource_management: true,
            ..EsSyntax::default()
        })
    }
}

fn offset(position: BytePos) -> u32 {
    position.0.saturating_sub(FIRST_POSITION)
}
