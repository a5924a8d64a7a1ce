//! An arena that is kept in pages of a fixed size. It is never copied as it grows, and arenas that
//! were filled in parallel can be joined without changing the ids of their rows.

use std::marker::PhantomData;
use std::ops::Index;

use cranelift_entity::EntityRef;

/// How many rows a page has.
pub const ROWS: usize = 1024;

pub struct Pages<Id, Row> {
    /// The number of the first page.
    first: usize,
    /// Any page may be partly full or empty, because `append` leaves gaps.
    pages: Vec<Vec<Row>>,
    ids: PhantomData<Id>,
}

impl<Id: EntityRef, Row> Pages<Id, Row> {
    /// A table whose rows are numbered from the first page that starts at `row` or after it.
    pub fn starting_at(row: usize) -> Self {
        Self {
            first: row.div_ceil(ROWS),
            pages: Vec::new(),
            ids: PhantomData,
        }
    }

    pub fn push(&mut self, row: Row) -> Id {
        if self.pages.last().is_none_or(|page| page.len() == ROWS) {
            self.add_page();
        }
        let last = self.pages.len() - 1;
        let page = &mut self.pages[last];
        let id = Id::new((self.first + last) * ROWS + page.len());
        page.push(row);
        id
    }

    #[cold]
    fn add_page(&mut self) {
        self.pages.push(Vec::with_capacity(ROWS));
    }

    /// Adds the rows of a table that starts after this one ends.
    pub fn append(&mut self, later: Self) {
        assert!(self.first + self.pages.len() <= later.first);
        self.pages.resize_with(later.first - self.first, Vec::new);
        self.pages.extend(later.pages);
    }

    pub fn len(&self) -> usize {
        self.pages.iter().map(Vec::len).sum()
    }

    pub fn ids(&self) -> impl Iterator<Item = Id> {
        (self.first..)
            .zip(&self.pages)
            .flat_map(|(number, page)| (0..page.len()).map(move |row| Id::new(number * ROWS + row)))
    }
}

impl<Id: EntityRef, Row> Default for Pages<Id, Row> {
    fn default() -> Self {
        Self::starting_at(0)
    }
}

impl<Id: EntityRef, Row> Index<Id> for Pages<Id, Row> {
    type Output = Row;

    fn index(&self, id: Id) -> &Row {
        &self.pages[id.index() / ROWS - self.first][id.index() % ROWS]
    }
}
