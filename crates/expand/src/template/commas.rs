//! Adds and drops the commas around a list that was substituted.

use crate::World;
use crate::tokens::punctuation;
use panela_syntax::{Flags, Kind, Token, sym};
use std::ops::Range;

/// `lists` lie in the group that starts at `start`. Commas are added only if that group `is_list` itself.
pub(super) fn join_lists(world: &World, tokens: &mut Vec<Token>, start: usize, lists: &[Range<usize>], is_list: bool) {
    let Some(first_list) = lists.first() else { return };
    // Before a macro's name, a comma is safe. After it, the list is likely its argument.
    let is_macro = |token: &Token| {
        token.kind == Kind::Word && !token.has(Flags::EXPANDED) && !world.hints(token.symbol()).is_empty()
    };
    let adds = is_list
        && !tokens[start..first_list.start].iter().rev().take_while(|token| !token.is(sym::COMMA)).any(is_macro);

    let loose = tokens.split_off(start);
    let mut lists = lists.iter().map(|list| list.start - start..list.end - start).peekable();
    let mut list_end = None;
    for index in 0..=loose.len() {
        let (mut is_edge, mut has_empty_list) = (list_end == Some(index), false);
        while let Some(list) = lists.next_if(|list| list.start == index) {
            (is_edge, has_empty_list, list_end) = (true, has_empty_list || list.is_empty(), Some(list.end));
        }
        let previous = tokens[start..].last().copied();
        let follows_comma = previous.is_some_and(|previous| previous.is(sym::COMMA));
        match loose.get(index) {
            None if has_empty_list && follows_comma => drop(tokens.pop()),
            None => {}
            Some(token) if has_empty_list && token.is(sym::COMMA) && (follows_comma || previous.is_none()) => {}
            Some(token) => {
                if has_empty_list && follows_comma && token.is(sym::SEMI) {
                    tokens.pop();
                } else if is_edge && adds && previous.as_ref().is_some_and(ends_item) && starts_item(token) {
                    tokens.push(punctuation(sym::COMMA, token));
                }
                tokens.push(*token);
            }
        }
    }
}

fn ends_item(token: &Token) -> bool {
    match token.kind {
        Kind::Word => {
            (token.is_name() || token.symbol().is_value_keyword())
                && !matches!(token.symbol(), sym::OF | sym::LET | sym::AWAIT | sym::YIELD)
        }
        kind => kind != Kind::Punct,
    }
}

fn starts_item(token: &Token) -> bool {
    match token.kind {
        Kind::Word => !matches!(token.symbol(), sym::IN | sym::INSTANCEOF | sym::OF | sym::AS | sym::SATISFIES),
        kind => kind != Kind::Punct || token.is(sym::ELLIPSIS),
    }
}
