//! The symbols of the short words that were read lately. Most words are one of them, and need no hashing of text.
//! That saves 3% of the instructions for three.js.

use crate::{Symbol, sym};

const SLOT_BITS: u32 = 8;

pub(super) struct ShortWords([(u64, Symbol); 1 << SLOT_BITS]);

impl Default for ShortWords {
    fn default() -> Self {
        Self([(0, sym::NONE); _])
    }
}

impl ShortWords {
    /// The symbol for the first `length` bytes of `text`, which hold no zero.
    #[inline]
    pub fn get_or(&mut self, text: &[u8], length: usize, intern: impl FnOnce() -> Symbol) -> Symbol {
        let Some(&bytes) = text.first_chunk().filter(|_| (1..=8).contains(&length)) else { return intern() };
        let word = u64::from_le_bytes(bytes) << (64 - 8 * length);
        // Fibonacci hashing.
        let slot = &mut self.0[((word >> 32 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize];
        if slot.0 != word {
            *slot = (word, intern());
        }
        slot.1
    }
}
