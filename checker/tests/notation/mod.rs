//! Just enough notation to write the kernel's tests as tables.

use std::fmt::Debug;

use tdpe_checker::{Kernel, Reason, Refusal, Typed};
use tdpe_core::{Annotation, Context, Formula, Judgment, Rule, Store};

#[derive(Clone, Copy)]
pub struct Reader<'s>(pub Kernel<'s>);

pub fn with_kernel(test: impl for<'s> FnOnce(Kernel<'s>, Reader<'s>)) {
    Store::with(|store| test(Kernel::new(store), Reader(Kernel::new(store))));
}

/// Splits at the first `operator` outside brackets.
fn split<'t>(text: &'t str, operator: &str) -> Option<(&'t str, &'t str)> {
    let balanced = |before: &str| before.matches('(').count() == before.matches(')').count();
    let (at, _) = text.match_indices(operator).find(|&(at, _)| balanced(&text[..at]))?;
    Some((&text[..at], &text[at + operator.len()..]))
}

impl<'s> Reader<'s> {
    pub fn formula(self, text: &str) -> Formula<'s> {
        let (store, text) = (self.0.store(), text.trim());
        if let Some((from, to)) = split(text, "->") {
            store.arrow(self.formula(from), self.formula(to))
        } else if let Some((left, right)) = split(text, "+") {
            store.sum(self.formula(left), self.formula(right))
        } else if let Some((left, right)) = split(text, "*") {
            store.product(self.formula(left), self.formula(right))
        } else if matches!(text, "1" | "nat") {
            if text == "1" { store.unit() } else { store.nat() }
        } else if text.starts_with('(') {
            self.formula(&text[1..text.len() - 1])
        } else {
            store.atom(text)
        }
    }

    /// Newest first.
    pub fn context(self, text: &str) -> Context<'s> {
        let formulas = text.rsplit(',').filter(|text| !text.trim().is_empty());
        formulas.fold(self.0.store().empty(), |older, text| self.0.store().extend(older, self.formula(text)))
    }

    pub fn judgment(self, text: &str) -> Judgment<'s> {
        let (context, rest) = text.split_once("|-").unwrap();
        let annotation = if rest.starts_with('1') { Annotation::One } else { Annotation::Zero };
        Judgment { context: self.context(context), annotation, formula: self.formula(&rest[1..]) }
    }

    /// A derivation whose least judgment is this one: a variable `x` at 0, and `shift k. k x` at 1.
    pub fn premise(self, text: &str) -> Typed<'s> {
        let (kernel, store) = (self.0, self.0.store());
        let Judgment { context, annotation, formula } = self.judgment(text);
        let index = context.formulas().position(|hypothesis| hypothesis == formula).expect("it is a hypothesis");
        let x = kernel.hyp(context.oldest(context.len() - index)).unwrap();
        if annotation == Annotation::Zero {
            return if index == 0 { x } else { kernel.wkn(x, context).unwrap() };
        }
        let inner = store.extend(context, store.arrow(formula, store.bot()));
        kernel.shift(kernel.app(kernel.hyp(inner).unwrap(), kernel.wkn(x, inner).unwrap()).unwrap()).unwrap()
    }
}

#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T, Refusal>, rule: Option<Rule>, reason: Reason, message: &str) {
    let refusal = result.expect_err(message);
    assert_eq!((refusal.rule(), refusal.reason(), refusal.to_string().as_str()), (rule, reason, message));
    assert!(message.ends_with(&format!(" needs {}, but got {}", refusal.needed(), refusal.got())));
}
