//! Tables with a shared, frozen bottom layer and a private top layer.
//!
//! Compiled macro modules live in the bottom layer, and the file being expanded adds to the top one. An index means
//! the same in both, so a file uses a module's symbols, scopes and macros without copying or renumbering them.

use rustc_hash::FxHashMap;
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

#[derive(Clone)]
pub struct LayeredVec<T> {
    frozen: Arc<Vec<T>>,
    own: Vec<T>,
}

impl<T> Default for LayeredVec<T> {
    fn default() -> Self {
        Self { frozen: Arc::default(), own: Vec::new() }
    }
}

impl<T: Clone> LayeredVec<T> {
    /// The index that the next `push` will return.
    #[inline]
    pub fn next_index(&self) -> u32 {
        (self.frozen.len() + self.own.len()) as u32
    }

    #[inline]
    pub fn push(&mut self, item: T) -> u32 {
        let index = self.next_index();
        self.own.push(item);
        index
    }

    pub fn pop(&mut self) -> Option<T> {
        self.own.pop()
    }

    pub fn is_frozen(&self, index: u32) -> bool {
        (index as usize) < self.frozen.len()
    }

    /// Moves the top layer down, which makes `clone` cheap.
    pub fn freeze(&mut self) {
        if !self.own.is_empty() {
            Arc::make_mut(&mut self.frozen).extend(std::mem::take(&mut self.own));
        }
    }
}

impl<T> Index<u32> for LayeredVec<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: u32) -> &T {
        match (index as usize).checked_sub(self.frozen.len()) {
            Some(own) => &self.own[own],
            None => &self.frozen[index as usize],
        }
    }
}

/// Only entries of the top layer can change.
impl<T> IndexMut<u32> for LayeredVec<T> {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.own[index as usize - self.frozen.len()]
    }
}

#[derive(Clone)]
pub struct LayeredMap<K, V> {
    frozen: Arc<FxHashMap<K, V>>,
    own: FxHashMap<K, V>,
}

impl<K, V> Default for LayeredMap<K, V> {
    fn default() -> Self {
        Self { frozen: Arc::default(), own: FxHashMap::default() }
    }
}

impl<K: Clone + Eq + Hash, V: Copy> LayeredMap<K, V> {
    #[inline]
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.frozen.get(key).or_else(|| self.own.get(key)).copied()
    }

    /// The key must not be in the frozen layer.
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        self.own.insert(key, value)
    }

    /// Frees the top layer.
    pub fn clear(&mut self) {
        self.own = FxHashMap::default();
    }

    pub fn remove(&mut self, key: &K) {
        self.own.remove(key);
    }

    pub fn freeze(&mut self) {
        if !self.own.is_empty() {
            Arc::make_mut(&mut self.frozen).extend(std::mem::take(&mut self.own));
        }
    }
}
