//! Reading a judgment or a type from part of a source, for formats that embed the notation.

use tdpe_core::{Formula, Store};
use tdpe_limits::Budget;

use crate::reading::parser::Parser;
use crate::reading::source::Span;
use crate::reading::tree::{Form, Query, TypeId};
use crate::reading::word::Reading;
use crate::{Document, Error};

/// Spans come from [`Sources::push`](crate::reading::source::Sources::push), which adds a source without parsing it.
impl Document {
    /// All of `span` as one judgment, claim or equation, with its names resolved but its types not inferred.
    pub(crate) fn query_at(&mut self, span: Span, budget: &Budget) -> Result<Query, Error> {
        Parser::new(self, span, budget)?.only_query()
    }

    /// All of `span` as one type.
    pub(crate) fn type_at(&mut self, span: Span, budget: &Budget) -> Result<TypeId, Error> {
        Parser::new(self, span, budget)?.only_type()
    }

    pub(crate) fn intern<'s>(&self, form: Form<Formula<'s>>, reading: Reading, store: &'s Store<'s>) -> Formula<'s> {
        match reading.resolve(form, &self.symbols, || store.unit()) {
            Form::Product(left, right) => store.product(left, right),
            Form::Unit => store.unit(),
            Form::Nat => store.nat(),
            Form::Bot => store.bot(),
            Form::Atom(atom) => store.atom(self.symbols.name(atom)),
            Form::Sum(left, right) => store.sum(left, right),
            Form::Arrow(from, to) => store.arrow(from, to),
        }
    }
}

#[test]
fn a_fragment_is_read_under_the_declarations_and_errs_in_place() {
    let (budget, source) = (Budget::default(), crate::Source::new("declarations", "type N = a + b"));
    let mut document = Document::parse(source, crate::Options::default(), &budget).unwrap();
    let whole = document.sources.push(crate::Source::new("outline", "[lam] x : N |- x : N -> N\n[hyp] (x")).unwrap();
    let part = |range: std::ops::Range<u32>| Span { start: whole.start + range.start, end: whole.start + range.end };

    let (query, written) = (document.query_at(part(6..16), &budget), document.type_at(part(19..25), &budget));
    Store::with(|store| {
        let statement = document.elaborate_query(&query.unwrap(), tdpe_checker::Kernel::new(store), &budget).unwrap();
        assert_eq!(statement.body().first().judgment().to_string(), "a + b |-0 a + b");
    });
    assert!(matches!(document.tree.form(written.unwrap()), Form::Arrow(..)));
    let error = document.query_at(part(32..34), &budget).unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 9));
}
