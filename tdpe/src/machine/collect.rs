//! The collector, which keeps memory from growing with running time.
//!
//! Cells point only at older cells. So one backward pass marks the live ones, and one forward pass compacts them.

use super::heap::{Address, Heap, LEAST_THRESHOLD};
use super::value::{Kind, Value};
use crate::program::narrow;

/// What the machine holds outside the heap.
pub(super) trait Roots {
    fn count(&self) -> usize;
    fn visit(&mut self, visitor: impl FnMut(Value) -> Value);
}

/// Which items of a list are live, a bit for each.
struct Marks {
    words: Vec<u64>,
    /// For each word, how many live items come before it.
    before: Vec<u32>,
}

impl Marks {
    fn new(length: usize) -> Marks {
        Marks { words: vec![0; length.div_ceil(64)], before: Vec::new() }
    }

    #[inline(always)]
    fn mark(&mut self, Address(position): Address) {
        self.words[position as usize / 64] |= 1 << (position % 64);
    }

    /// Ends the marking, and moves the live items to the front.
    fn compact<T: Copy>(&mut self, items: &mut Vec<T>) {
        let mut live = 0;
        self.before.clear();
        for (start, &word) in (0..).step_by(64).zip(&self.words) {
            self.before.push(narrow(live));
            let mut rest = word;
            while rest != 0 {
                items[live] = items[start + rest.trailing_zeros() as usize];
                (live, rest) = (live + 1, rest & (rest - 1));
            }
        }
        items.truncate(live);
    }

    #[inline(always)]
    fn moved(&self, Address(position): Address) -> Address {
        let (word, bit) = (position as usize / 64, position % 64);
        Address(self.before[word] + (self.words[word] & ((1 << bit) - 1)).count_ones())
    }
}

struct Live {
    cells: Marks,
    neutrals: Marks,
}

impl Live {
    #[inline(always)]
    fn marks_for(&mut self, value: Value) -> Option<&mut Marks> {
        let marks = if value.is_from(Kind::Reflected) { &mut self.neutrals } else { &mut self.cells };
        (!value.is(Kind::Number)).then_some(marks)
    }

    #[inline(always)]
    fn mark(&mut self, value: Value) -> Value {
        self.marks_for(value).into_iter().for_each(|marks| marks.mark(value.address()));
        value
    }

    #[inline(always)]
    fn moved(&mut self, value: Value) -> Value {
        self.marks_for(value).map_or(value, |marks| value.moved_to(marks.moved(value.address())))
    }
}

impl<N: Copy> Heap<N> {
    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.cells.len() + self.neutrals.len() >= self.threshold
    }

    /// Keeps what `roots` reach, and updates them. The next collection waits until it is paid for by allocation.
    pub(super) fn collect(&mut self, roots: &mut impl Roots) {
        let mut live = Live { cells: Marks::new(self.cells.len()), neutrals: Marks::new(self.neutrals.len()) };
        live.cells.mark(Address::EMPTY);
        roots.visit(|value| live.mark(value));
        for word in (0..live.cells.words.len()).rev() {
            let mut unvisited = u64::MAX;
            while let Some(bit) = (live.cells.words[word] & unvisited).checked_ilog2() {
                let cell = self.cells[64 * word + bit as usize];
                live.mark(cell.value);
                live.cells.mark(cell.older);
                unvisited = (1 << bit) - 1;
            }
        }

        live.neutrals.compact(&mut self.neutrals);
        live.cells.compact(&mut self.cells);
        if !self.jumps.is_empty() {
            live.cells.compact(&mut self.jumps);
        }
        for cell in &mut self.cells {
            (cell.value, cell.older) = (live.moved(cell.value), live.cells.moved(cell.older));
        }
        self.jumps.iter_mut().for_each(|jump| jump.to = live.cells.moved(jump.to));
        roots.visit(|value| live.moved(value));
        self.threshold = LEAST_THRESHOLD + 3 * (self.cells.len() + self.neutrals.len()) + roots.count();
    }
}
