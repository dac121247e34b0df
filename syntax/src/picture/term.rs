//! Writes terms for pictures. Unlike the printer's, they may be ill-typed or clipped, and their parts can be found.

use std::ops::Range;

use tdpe_core::{Rule, Step};

/// The outermost layer of a term whose parts are `T`s.
pub(super) enum View<'a, T> {
    /// A variable, a definition, or anything else that never needs brackets.
    Word(&'a str),
    /// A rule, with the names of the variables that it binds.
    Step(Step<T>, [&'a str; 2]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Alone,
    /// The left branch of a `case`. A second `case` would read back without brackets, but is hard on the eye.
    Branch,
    Function,
    Argument,
    /// The body of a `lam`, whose dot is not yet written.
    AfterParameter,
}

enum Task<'a, T> {
    Text(&'a str),
    Term(T, Place),
    /// The end of a term that began at this offset.
    End(T, usize),
}

/// Writes `root` in Unicode signs, and tells `found` where each part stands. After `layers` parts, each
/// remaining one is `…`, so the work is bounded however large the term is.
pub(super) fn write<'a, T: Copy>(
    root: T,
    debruijn: bool,
    mut layers: usize,
    mut view: impl FnMut(T) -> View<'a, T>,
    mut found: impl FnMut(T, Range<usize>),
) -> String {
    let mut text = String::new();
    let mut tasks = vec![Task::Term(root, Place::Alone)];
    while let Some(task) = tasks.pop() {
        let (term, place) = match task {
            Task::Text(piece) => {
                text += piece;
                continue;
            }
            Task::End(term, start) => {
                found(term, start..text.len());
                continue;
            }
            Task::Term(term, place) => (term, place),
        };
        let mut layer = view(term);
        let mut weakenings = Vec::new();
        while let (View::Step(Step::Wkn(operand), _), false) = (&layer, debruijn) {
            weakenings.push(*operand);
            layer = view(*operand);
        }
        if layers == 0 && matches!(layer, View::Step(..)) {
            layer = View::Word("…");
        }
        layers = layers.saturating_sub(1);
        let rule = if let View::Step(step, _) = &layer { step.rule() } else { Rule::Hyp };
        if place == Place::AfterParameter {
            text += if rule == Rule::Lam { " " } else { ". " };
        }
        if needs_brackets(rule, place) {
            text += "(";
            tasks.push(Task::Text(")"));
        }
        tasks.extend(weakenings.into_iter().chain([term]).map(|part| Task::End(part, text.len())));
        let first = tasks.len();
        match layer {
            View::Word(word) => text += word,
            View::Step(step, _) if debruijn => nameless(step, &mut tasks),
            View::Step(step, names) => named(step, names, place, &mut tasks),
        }
        tasks[first..].reverse();
    }
    text
}

fn needs_brackets(rule: Rule, place: Place) -> bool {
    match rule {
        Rule::Hyp | Rule::Wkn | Rule::Reset => false,
        Rule::App | Rule::Inl | Rule::Inr => place == Place::Argument,
        Rule::Case if place == Place::Branch => true,
        Rule::Case | Rule::Lam | Rule::Shift => place == Place::Argument || place == Place::Function,
    }
}

fn nameless<T>(step: Step<T>, tasks: &mut Vec<Task<'_, T>>) {
    let rule = step.rule();
    tasks.push(Task::Text(rule.name()));
    for (position, premise) in step.premises().enumerate() {
        tasks.extend([Task::Text(if position == 0 { "(" } else { "," }), Task::Term(premise, Place::Alone)]);
    }
    tasks.extend((rule != Rule::Hyp).then_some(Task::Text(")")));
}

fn named<'a, T>(step: Step<T>, [x, y]: [&'a str; 2], place: Place, tasks: &mut Vec<Task<'a, T>>) {
    use Place::{AfterParameter, Alone, Argument, Branch, Function};
    use Task::{Term, Text};
    match step {
        Step::Hyp => tasks.push(Text("hyp")),
        Step::Wkn(p) => tasks.push(Term(p, place)),
        Step::Inl(p) => tasks.extend([Text("inl "), Term(p, Argument)]),
        Step::Inr(p) => tasks.extend([Text("inr "), Term(p, Argument)]),
        Step::Case(p, q, r) => {
            tasks.extend([Text("case "), Term(p, Alone), Text(" of inl "), Text(x), Text(". "), Term(q, Branch)]);
            tasks.extend([Text(" | inr "), Text(y), Text(". "), Term(r, Alone)]);
        }
        Step::Lam(p) => {
            tasks.extend([Text(if place == AfterParameter { "" } else { "λ" }), Text(x), Term(p, AfterParameter)]);
        }
        Step::App(p, q) => tasks.extend([Term(p, Function), Text(" "), Term(q, Argument)]),
        Step::Reset(p) => tasks.extend([Text("⟨"), Term(p, Alone), Text("⟩")]),
        Step::Shift(p) => tasks.extend([Text("shift "), Text(x), Text(". "), Term(p, Alone)]),
    }
}
