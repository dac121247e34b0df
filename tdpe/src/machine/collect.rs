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

/// Where each cell and each neutral form goes. Until that is known, any address but `DEAD` marks it as live.
struct Moves {
    cells: Vec<Address>,
    neutrals: Vec<Address>,
}

const DEAD: Address = Address(u32::MAX);

impl Moves {
    #[inline(always)]
    fn of(&mut self, value: Value) -> Option<&mut Address> {
        let moves = if value.is_from(Kind::Reflected) { &mut self.neutrals } else { &mut self.cells };
        (!value.is(Kind::Number)).then(|| &mut moves[value.address().0 as usize])
    }

    #[inline(always)]
    fn mark(&mut self, value: Value) -> Value {
        self.of(value).into_iter().for_each(|address| *address = Address::EMPTY);
        value
    }

    #[inline(always)]
    fn update(&mut self, value: Value) -> Value {
        self.of(value).map_or(value, |address| value.moved_to(*address))
    }
}

impl<N: Copy> Heap<N> {
    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.cells.len() + self.neutrals.len() >= self.threshold
    }

    /// Keeps what `roots` reach, and updates them. The next collection waits until it is paid for by allocation.
    pub(super) fn collect(&mut self, roots: &mut impl Roots) {
        let mut moves = Moves { cells: vec![DEAD; self.cells.len()], neutrals: vec![DEAD; self.neutrals.len()] };
        moves.cells[0] = Address::EMPTY;
        roots.visit(|value| moves.mark(value));
        let mut end = self.cells.len();
        while let Some(position) = moves.cells[..end].iter().rposition(|&address| address != DEAD) {
            let cell = self.cells[position];
            moves.mark(cell.value);
            moves.cells[cell.older.0 as usize] = Address::EMPTY;
            end = position;
        }

        let (mut live, mut position) = (0, 0);
        self.neutrals.retain(|_| {
            let is_live = moves.neutrals[position] != DEAD;
            moves.neutrals[position] = Address(live);
            (live, position) = (live + u32::from(is_live), position + 1);
            is_live
        });
        let (mut live, mut start) = (0, 0);
        while let Some(skipped) = moves.cells[start..].iter().position(|&address| address != DEAD) {
            let position = start + skipped;
            moves.cells[position] = Address(narrow(live));
            let mut cell = self.cells[position];
            (cell.value, cell.older) = (moves.update(cell.value), moves.cells[cell.older.0 as usize]);
            self.cells[live] = cell;
            if let Some(mut jump) = self.jumps.get(position).copied() {
                jump.to = moves.cells[jump.to.0 as usize];
                self.jumps[live] = jump;
            }
            (live, start) = (live + 1, position + 1);
        }
        self.cells.truncate(live);
        self.jumps.truncate(live);
        roots.visit(|value| moves.update(value));
        self.threshold = LEAST_THRESHOLD + 3 * (live + self.neutrals.len()) + roots.count();
    }
}
