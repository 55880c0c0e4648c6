//! Typed indices, and vectors that only one type of index can address.
//!
//! The chase numbers a dozen kinds of things, and all the numbers are four bytes wide. Each kind has a type of its own,
//! so that the compiler refuses an atom where an element is meant.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// The number of a thing among those of its kind, counted from 0.
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares types of [`Id`]. They are ordered by age: a smaller number was given out earlier.
macro_rules! ids {
    ($($(#[$doc:meta])* $visibility:vis struct $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $crate::engine::program::table::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                $name(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(crate) use ids;

/// A `T` for each `I`.
#[derive(Clone)]
pub struct Table<I, T>(Vec<T>, PhantomData<fn(I)>);

impl<I: Id, T> Table<I, T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The number that the next entry gets.
    pub fn next_id(&self) -> I {
        I::new(self.0.len())
    }

    pub fn push(&mut self, entry: T) -> I {
        let id = self.next_id();
        self.0.push(entry);
        id
    }

    /// Removes this entry and all after it.
    pub fn truncate(&mut self, first_removed: I) {
        self.0.truncate(first_removed.index());
    }

    pub fn get(&self, id: I) -> Option<&T> {
        self.0.get(id.index())
    }

    /// The entry, after growing the table as far as that takes.
    pub fn or_default(&mut self, id: I) -> &mut T
    where
        T: Default,
    {
        if self.0.len() <= id.index() {
            self.0.resize_with(id.index() + 1, T::default);
        }
        &mut self[id]
    }

    /// The numbers that are in use now. The table may grow while they are gone through.
    pub fn ids(&self) -> impl Iterator<Item = I> + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.0)
    }

    /// A table with the same numbers, and this entry for each.
    pub fn parallel<U: Clone>(&self, entry: U) -> Table<I, U> {
        Table(vec![entry; self.0.len()], PhantomData)
    }
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Table(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<Entries: IntoIterator<Item = T>>(entries: Entries) -> Self {
        Table(Vec::from_iter(entries), PhantomData)
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Table<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

impl<I, T> IntoIterator for Table<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
