//! The paper's values and computations, each in one word, so that the machine keeps them in registers.

use tdpe_core::Annotation::{self, One, Zero};

use super::heap::Address;
use crate::program::{Label, Side};

/// Which binder of the result made a variable, so that it can take the name of the first source variable that it is
/// bound to. Each model counts them in its own way, from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Binder(pub(super) u32);

impl Binder {
    pub(crate) const NONE: Binder = Binder(0);

    /// A binder whose number does not fit in a value goes without a name.
    #[inline(always)]
    pub(crate) fn new(number: u32) -> Binder {
        Binder(if number < Label::LIMIT { number } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn number(self) -> u32 {
        self.0
    }
}

/// What a [`Value`] is, and what its detail and its address are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Kind {
    /// A number that fits where the detail and the address would be.
    Number,
    /// Any other number: an environment of its two halves.
    LargeNumber,
    /// The body of a `lam`, and its environment.
    Closure,
    /// The evaluation of some code, in an environment.
    Suspended,
    /// The same, where it matters in which world it was made. The length of that world is added to the environment.
    SuspendedInWorld,
    /// Its number in a trace, and its frames.
    Continuation,
    /// By name, the first rounds of a `natrec`, up to a position.
    Rounds,
    /// Reflect the newest entry of an environment, then run the other, then apply its value to the first's.
    Applied,
    /// By value: run the reflection of each hypothesis, then evaluate the program.
    Open,
    /// No value, but an address that a frame holds.
    Link,
    /// An injection and its payload. The detail of this and of each later kind is a [`Binder`].
    Left,
    Right,
    /// An environment whose newer entry is the first component.
    Pair,
    Unit,
    /// The value of a neutral form. The address of this and of the next kind is in the heap's list of those.
    Reflected,
    /// By name, the reflection of a neutral form at a type where running it does something, such as a split.
    Reflection,
}

/// A value or a computation. A value run as a computation returns itself.
///
/// Nothing here is weakened as it moves to a longer world: a neutral form is weakened once, where it is used.
/// Likewise nothing is lifted as it moves from 0 to 1: [`Value::made_at`] lets that happen when it is run.
///
/// From the lowest bit, it has 4 bits for its [`Kind`], 1 for that annotation, 27 for a detail and 32 for an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Value(u64);

const KIND: u64 = 15;
const MADE_AT: u32 = 4;
const DETAIL: u32 = 5;
const ADDRESS: u32 = 32;

impl Value {
    pub(crate) const UNIT: Value = Value::new(Kind::Unit, 0, Address::EMPTY);

    /// One that is made at annotation 0.
    #[inline(always)]
    pub(crate) const fn new(kind: Kind, detail: u32, address: Address) -> Value {
        Value(kind as u64 | (detail as u64) << DETAIL | (address.0 as u64) << ADDRESS)
    }

    #[inline(always)]
    pub(super) fn small(number: u64) -> Option<Value> {
        (number <= u64::MAX >> DETAIL).then_some(Value(number << DETAIL))
    }

    #[inline(always)]
    pub(crate) fn link(address: Address) -> Value {
        Value::new(Kind::Link, 0, address)
    }

    #[inline(always)]
    pub(super) fn injection(side: Side, binder: Binder, payload: Address) -> Value {
        Value::new(side.choose(Kind::Left, Kind::Right), binder.0, payload)
    }

    #[inline(always)]
    pub(super) fn made(self, at: Annotation) -> Value {
        Value(self.0 | u64::from(at == One) << MADE_AT)
    }

    #[inline(always)]
    pub(super) fn moved_to(self, address: Address) -> Value {
        Value(self.0 & u64::from(u32::MAX) | u64::from(address.0) << ADDRESS)
    }

    #[inline(always)]
    pub(crate) fn is(self, kind: Kind) -> bool {
        self.0 & KIND == kind as u64
    }

    /// Whether its kind is `least` or a later one.
    #[inline(always)]
    pub(super) fn is_from(self, least: Kind) -> bool {
        self.0 & KIND >= least as u64
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        use Kind::*;
        #[rustfmt::skip]
        const KINDS: [Kind; 16] = [
            Number, LargeNumber, Closure, Suspended, SuspendedInWorld, Continuation, Rounds, Applied, Open, Link,
            Left, Right, Pair, Unit, Reflected, Reflection,
        ];
        KINDS[usize::from(self.0.to_le_bytes()[0]) % KINDS.len()]
    }

    #[inline(always)]
    pub(super) fn made_at(self) -> Annotation {
        if self.0 >> MADE_AT & 1 == 1 { One } else { Zero }
    }

    #[inline(always)]
    pub(super) fn detail(self) -> u32 {
        (self.0 & 0xffff_ffff) as u32 >> DETAIL
    }

    #[inline(always)]
    pub(super) fn label(self) -> Label {
        Label(self.detail())
    }

    #[inline(always)]
    pub(crate) fn address(self) -> Address {
        Address((self.0 >> ADDRESS) as u32)
    }

    #[inline(always)]
    pub(crate) fn binder(self) -> Binder {
        if self.is_from(Kind::Left) { Binder(self.detail()) } else { Binder::NONE }
    }

    #[inline(always)]
    pub(super) fn as_small(self) -> Option<u64> {
        self.is(Kind::Number).then_some(self.0 >> DETAIL)
    }

    #[inline(always)]
    pub(crate) fn is_number(self) -> bool {
        !self.is_from(Kind::Closure)
    }

    /// Its side, if it is an injection.
    #[inline(always)]
    pub(crate) fn side(self) -> Option<Side> {
        if self.is(Kind::Left) { Some(Side::Left) } else { self.is(Kind::Right).then_some(Side::Right) }
    }
}

#[test]
fn a_value_gives_back_what_it_was_made_of() {
    for bits in 0..=KIND {
        let (kind, detail, address) = (Value(bits).kind(), Label::LIMIT - 1, Address(u32::MAX));
        let value = Value::new(kind, detail, Address::EMPTY).made(One).moved_to(address);
        assert!(kind as u64 == bits && value.is(kind) && value.made_at() == One);
        assert!(value.detail() == detail && value.address() == address);
    }
    let largest = u64::MAX >> DETAIL;
    assert_eq!(Value::small(largest).and_then(|value| value.made(One).as_small()), Some(largest));
    assert!(Value::small(largest + 1).is_none());
}
