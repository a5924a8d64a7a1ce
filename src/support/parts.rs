//! Boxes for the children of a tree node. Cloning or dropping a deep tree through them cannot
//! overflow the stack, because each level goes through `deeper`.

use std::mem::take;
use std::ops::{Deref, DerefMut};

use crate::support::limits::deeper;

/// A boxed child. The `Option` is `None` only during `drop`.
#[derive(Debug)]
pub struct Part<T>(Option<Box<T>>);

#[derive(Debug)]
pub struct Parts<T>(Box<[T]>);

impl<T> Parts<T> {
    pub fn into_vec(mut self) -> Vec<T> {
        take(&mut self.0).into_vec()
    }
}

impl<T> From<T> for Part<T> {
    fn from(part: T) -> Self {
        Self(Some(Box::new(part)))
    }
}

impl<T> From<Vec<T>> for Parts<T> {
    fn from(parts: Vec<T>) -> Self {
        Self(parts.into())
    }
}

impl<T> FromIterator<T> for Parts<T> {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        Self(parts.into_iter().collect())
    }
}

impl<T> Default for Parts<T> {
    fn default() -> Self {
        Self(Box::default())
    }
}

impl<T> Deref for Part<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
            .as_deref()
            .expect("a part is there until it is dropped")
    }
}

impl<T> DerefMut for Part<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0
            .as_deref_mut()
            .expect("a part is there until it is dropped")
    }
}

impl<T> Deref for Parts<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Parts<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T: Clone> Clone for Part<T> {
    fn clone(&self) -> Self {
        deeper(|| Self(self.0.clone()))
    }
}

impl<T: Clone> Clone for Parts<T> {
    fn clone(&self) -> Self {
        deeper(|| Self(self.0.clone()))
    }
}

impl<T> Drop for Part<T> {
    fn drop(&mut self) {
        deeper(|| drop(self.0.take()));
    }
}

impl<T> Drop for Parts<T> {
    fn drop(&mut self) {
        if !self.0.is_empty() {
            deeper(|| drop(take(&mut self.0)));
        }
    }
}
