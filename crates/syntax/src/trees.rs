//! The arena that holds every token of one file's expansion.
//!
//! A group names its children by index, so each tree is a single token however deep it is: a capture is a range,
//! looking ahead or behind is arithmetic, and substituting an argument copies only its top level.

use crate::{Kind, Token};
use std::ops::Index;

/// Sibling tokens in the arena.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub struct Run {
    pub start: u32,
    pub end: u32,
}

impl Run {
    #[inline]
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    #[inline]
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub fn indices(self) -> std::ops::Range<u32> {
        self.start..self.end
    }
}

#[derive(Default)]
pub struct Trees {
    tokens: Vec<Token>,
    groups: Vec<Run>,
}

impl Trees {
    pub fn token_count(&self) -> usize {
        self.tokens.len()
    }

    #[inline]
    pub fn store(&mut self, tokens: &[Token]) -> Run {
        let start = self.tokens.len() as u32;
        self.tokens.extend_from_slice(tokens);
        Run::new(start, self.tokens.len() as u32)
    }

    /// Makes `children` a group's contents, and returns the `value` for its token.
    #[inline]
    pub fn group(&mut self, children: Run) -> u32 {
        self.groups.push(children);
        self.groups.len() as u32 - 1
    }

    #[inline]
    pub fn store_group(&mut self, children: &[Token]) -> u32 {
        let children = self.store(children);
        self.group(children)
    }

    #[inline]
    pub fn contents(&self, group: u32) -> Run {
        self.groups[group as usize]
    }

    pub fn replace_contents(&mut self, group: u32, children: Run) {
        self.groups[group as usize] = children;
    }

    #[inline]
    pub fn children(&self, group: &Token) -> Run {
        debug_assert!(group.is_group());
        self.contents(group.value)
    }

    #[inline]
    pub fn inside(&self, group: &Token) -> &[Token] {
        &self[self.children(group)]
    }

    #[inline]
    pub fn get_mut(&mut self, index: u32) -> &mut Token {
        &mut self.tokens[index as usize]
    }

    /// The first token that is not a node, found by looking into nodes.
    pub fn first_leaf<'a>(&'a self, mut token: &'a Token) -> &'a Token {
        while let (Kind::Node(_), false) = (token.kind, token.has(crate::Flags::ENCLOSED)) {
            match self.inside(token).iter().find(|child| child.kind != Kind::Node(crate::Class::Binding)) {
                Some(first) => token = first,
                None => break,
            }
        }
        token
    }
}

impl Index<u32> for Trees {
    type Output = Token;

    #[inline]
    fn index(&self, index: u32) -> &Token {
        &self.tokens[index as usize]
    }
}

impl Index<Run> for Trees {
    type Output = [Token];

    #[inline]
    fn index(&self, run: Run) -> &[Token] {
        &self.tokens[run.start as usize..run.end as usize]
    }
}
