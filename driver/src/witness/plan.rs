//! A plan is a tree of choices. Every plan describes a term of every type, so it can be cut down in any way.

/// What a term does first. Where that does not suit its type or its context, it makes a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Move {
    /// Makes a value: the numeral, or the injection, that the plan's number says.
    #[default]
    Make,
    /// Uses the variable that the number says, counted from the oldest.
    Use,
    /// As `Use`, but a call's result is bound, and not called in turn.
    Bind,
    Shift,
    Reset,
    Add,
    /// Branches on whether one number is at most another.
    Compare,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    /// `None` until the plan is first followed.
    pub(super) choice: Option<(Move, u64)>,
    parts: Vec<Plan>,
}

impl Plan {
    fn leaf(first: Move, number: u64) -> Plan {
        Plan { choice: Some((first, number)), parts: Vec::new() }
    }

    /// For a witness whose observer starts by using the result. All else is open.
    pub(super) fn observing() -> Plan {
        let observer = Plan { choice: Some((Move::Make, 0)), parts: vec![Plan::leaf(Move::Use, 0)] };
        Plan { choice: None, parts: vec![observer] }
    }

    pub(super) fn part(&mut self, position: usize) -> &mut Plan {
        if self.parts.len() <= position {
            self.parts.resize_with(position + 1, Plan::default);
        }
        &mut self.parts[position]
    }

    /// Simpler plans for this place, the simplest first.
    pub(super) fn simpler(&self) -> Vec<Plan> {
        let Some((first, number)) = self.choice else { return Vec::new() };
        let mut plans = Vec::new();
        let parts = || self.parts.iter().filter(|part| part.choice.is_some());
        if parts().next().is_some() {
            plans.extend([Plan::default(), Plan::leaf(Move::Make, 1)]);
            plans.extend((0..3).map(|variable| Plan::leaf(Move::Use, variable)));
            plans.extend(parts().flat_map(|part| part.parts.iter().chain([part])).cloned());
        }
        let mut numbers = vec![0, number / 2, number.saturating_sub(1), number];
        numbers.dedup();
        numbers.pop();
        plans.extend(numbers.into_iter().map(|less| Plan { choice: Some((first, less)), parts: self.parts.clone() }));
        plans
    }

    /// The place with this number, counting from 0 with each before its parts.
    pub(super) fn place(&mut self, number: usize) -> Option<&mut Plan> {
        let mut pending = vec![self];
        for _ in 0..number {
            let plan = pending.pop()?;
            pending.extend(plan.parts.iter_mut().rev());
        }
        pending.pop()
    }
}

/// The source of new choices. It always starts alike, so a search always ends alike.
pub(super) struct Chance {
    random: fastrand::Rng,
    /// The numerals of the terms, near which they are likely to differ.
    numerals: Vec<u64>,
}

impl Chance {
    pub(super) fn new(numerals: Vec<u64>) -> Chance {
        Chance { random: fastrand::Rng::with_seed(0), numerals }
    }

    /// A choice for a term that has `variables` in scope, and may do `depth` things before it makes a value.
    pub(super) fn choose(&mut self, variables: usize, depth: u32) -> (Move, u64) {
        use Move::{Add, Bind, Compare, Make, Reset, Shift, Use};
        const MOVES: [Move; 16] =
            [Make, Make, Make, Use, Use, Use, Use, Use, Use, Bind, Shift, Shift, Add, Add, Reset, Compare];
        let first = if depth == 0 || variables == 0 { Make } else { MOVES[self.below(MOVES.len())] };
        let number = match first {
            Use | Bind => self.below(variables).max(self.below(variables)) as u64,
            Make if !self.numerals.is_empty() && self.below(3) == 0 => {
                let near = self.below(self.numerals.len());
                self.numerals[near].saturating_add(self.random.u64(0..3)).saturating_sub(1)
            }
            Make | Shift | Reset | Add | Compare => self.random.u64(0..8),
        };
        (first, number)
    }

    /// Drawn as a `u64`, so that it is the same on every platform.
    pub(super) fn below(&mut self, count: usize) -> usize {
        usize::try_from(self.random.u64(0..count as u64)).unwrap_or(0)
    }
}
