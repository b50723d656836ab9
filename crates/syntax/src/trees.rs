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

    #[inline]
    pub fn copy(&mut self, run: Run) -> Run {
        let start = self.tokens.len() as u32;
        self.tokens.extend_from_within(run.start as usize..run.end as usize);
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

    /// The groups among `tokens`, and those inside them at any depth.
    pub fn groups_within<'a>(&'a self, tokens: &'a [Token]) -> impl Iterator<Item = &'a Token> {
        let groups = |tokens: &'a [Token]| tokens.iter().filter(|token| token.is_group());
        let mut waiting: Vec<_> = groups(tokens).collect();
        std::iter::from_fn(move || waiting.pop().inspect(|group| waiting.extend(groups(self.inside(group)))))
    }

    /// Drops the tokens that `roots` do not hold, apart from the arena's first. Groups keep their numbers, but every
    /// [`Run`] and index becomes void.
    pub fn compact(&mut self, roots: impl Iterator<Item = Token>) {
        let (mut is_kept, mut is_reached) = (vec![0u64; self.tokens.len() / 64 + 1], vec![false; self.groups.len()]);
        let mut waiting: Vec<u32> = roots.filter(Token::is_group).map(|group| group.value).collect();
        is_kept[0] = 1;
        while let Some(group) = waiting.pop() {
            if std::mem::replace(&mut is_reached[group as usize], true) {
                continue;
            }
            for index in self.contents(group).indices() {
                is_kept[index as usize / 64] |= 1 << (index % 64);
                let token = &self[index];
                waiting.extend(token.is_group().then_some(token.value));
                waiting.extend(
                    (matches!(token.kind, Kind::Node(_)) && token.note != Token::NO_NOTE).then_some(token.note),
                );
            }
        }

        let counts = is_kept.iter().scan(0, |count, bits| Some(std::mem::replace(count, *count + bits.count_ones())));
        let kept_before_word: Vec<u32> = counts.collect();
        for (run, is_reached) in self.groups.iter_mut().zip(is_reached) {
            let (word, bit) = (run.start as usize / 64, run.start % 64);
            let start = kept_before_word[word] + (is_kept[word] & ((1 << bit) - 1)).count_ones();
            *run = if is_reached { Run::new(start, start + run.len() as u32) } else { Run::default() };
        }
        let mut indices = 0..;
        self.tokens.retain(|_| indices.next().is_some_and(|index: usize| is_kept[index / 64] >> (index % 64) & 1 == 1));
    }

    pub fn reserve(&mut self, tokens: usize) {
        self.tokens.reserve(tokens);
    }

    pub fn capacity(&self) -> usize {
        self.tokens.capacity()
    }

    pub fn shrink_to_fit(&mut self) {
        self.tokens.shrink_to_fit();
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
