//! Goals: `[context] [turnstile] ? : A`, `context turnstile A`, or just `A`.

use tdpe_core::Annotation;

use super::{Parser, Stuck};
use crate::reading::source::narrow;
use crate::reading::token::Kind;
use crate::reading::tree::{Entry, Query, Term};

impl Parser<'_> {
    /// A goal is a judgment whose term is an unbound `?`.
    pub(super) fn goal(&mut self) -> Result<Query, Stuck> {
        let (first, start) = (self.position, self.peek().span);
        let (context, as_context) = match self.context() {
            Ok(context) => (context, None),
            Err(stuck) => {
                (self.position, self.spoiled) = (first, None);
                (Vec::new(), Some(stuck))
            }
        };
        let annotation = self.annotation()?.or(Some((Annotation::Zero, start)));
        if self.sees_hole(self.position) {
            self.take();
            self.expect(Kind::Colon, "`:` and a formula")?;
        }
        let formula = self.formula();
        let reached = formula.map_or_else(Stuck::position, |_| self.position);
        if let Some(stuck) = as_context.filter(|stuck| stuck.position() > reached && !self.at_start()) {
            return Err(stuck);
        }
        let (formula, span) = (Some(formula?), start.to(self.previous));

        let (hole, tree) = (self.document.symbols.intern("?"), &mut self.document.tree);
        let first_entry = narrow(tree.entries.len());
        let entries = context.iter().map(|written| Entry {
            name: written.name.filter(|_| !written.is_lone_name).map(|name| name.symbol),
            formula: Some(written.formula),
        });
        // A context that lists types alone has the newest first.
        if entries.clone().all(|entry| entry.name.is_none()) {
            tree.entries.extend(entries.rev());
        } else {
            tree.entries.extend(entries);
        }
        let left = tree.add_term(Term::Unbound(hole), span);
        let (assumed, entries) = (narrow(tree.assumptions.len()), first_entry..narrow(tree.entries.len()));
        let (terms, uses) = (left.0..left.0 + 1, self.uses);
        Ok(Query { span, assumed, entries, annotation, left, right: None, formula, terms, defines: None, uses })
    }

    pub(super) fn sees_hole(&self, index: usize) -> bool {
        self.text(self.token(index)) == "?"
    }

    /// Whether what a goal has after its turnstile can start at `index`.
    pub(super) fn starts_goal(&self, index: usize) -> bool {
        use Kind::{Bot, Name, Not, Number, Open, Top};
        self.sees_hole(index) || matches!(self.token(index).kind, Name | Number | Bot | Top | Not | Open)
    }
}
