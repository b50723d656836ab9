//! Custom operators. The grammar decides their precedence, and is capturing while they are applied.

use super::Callee;
use crate::definition::Body;
use crate::grammar::Operand;
use crate::pattern::Capture;
use crate::template::Filling;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind};

impl Expander<'_> {
    /// Parses the operator that comes next and its right operand, and replaces the output from `left` on with the result.
    pub(crate) fn apply_operator(&mut self, operator: Callee, left: Option<u32>) -> Result<Operand> {
        let (at_name, name) = (self.input, *self.peek());
        let definition = self.world.definition(operator.id).clone();
        if self.checking.is_some() {
            return Err(
                self.refuse_untyped(&name, &format!("uses the operator `{}`", self.name_of(definition.name.text)))
            );
        }
        let call = self.take_name(operator, &definition)?;
        // The name stays in the output meanwhile, because an infix macro in the operand may make the grammar go back.
        self.input = at_name;
        let name_start = self.out_len() as usize;
        self.bump_pieces(operator.pieces);
        let right_start = self.out_len() as usize;
        self.right_operand(definition.fixity().0)?;

        let start = left.map_or(name_start, |left| left as usize);
        let mut place = self.out[start];
        // Comments above a line are about all of it. One within the line, such as `@__PURE__`, is about the operand.
        if left.is_some() && !place.starts_line() {
            place.flags -= Flags::COMMENT;
        } else {
            self.out[start].strip_lead();
        }
        let rule = &definition.rules[0];
        let operands = [start..name_start, right_start..self.out.len()].into_iter().filter(|range| !range.is_empty());
        let mut bindings = Vec::with_capacity(2);
        for (variable, range) in rule.pattern.elements.iter().zip(operands) {
            let tokens = self.trees.store(&self.out[range]);
            bindings.push((variable.token.symbol(), Capture::One(self.as_one(Class::Expr, tokens, &name))));
        }
        let Body::Templates(templates) = &rule.body else { unreachable!("an operator has a template") };
        let result = self.fill(&templates[0], &mut bindings, Filling::for_call(&definition, call, 0))?;
        if self.trace.is_some() {
            let input = self.out[start..].to_vec();
            let step = self.trace_call(&definition, 0, call, &input, &bindings);
            self.trace_result(step, std::iter::once(result));
        }
        let mut node = self.as_one(Class::Expr, result, &name);
        self.place_result(&mut node, &place);
        let mut node = self.trees[node.start];
        debug_assert_eq!(node.kind, Kind::Node(Class::Expr));
        node.flags = (node.flags - Flags::PARSED) | place.flags & (Flags::STARTS_EXPRESSION | Flags::STARTS_STATEMENT);
        self.out.truncate(start);
        self.out.push(node);
        Ok(Operand::node(start as u32))
    }
}
