//! Where two terms part, when the placing of weakenings is ignored.
//!
//! A weakening changes the numbers of the variables bound under it. So each pair of binders that the terms meet
//! together gets one label, and variables are compared by their labels.

use rustc_hash::{FxHashMap, FxHashSet};
use tdpe_core::{AnyRule, Rule};
use tdpe_limits::{Budget, Exceeded};

use crate::trusted::model::list::List;
use crate::trusted::model::term::{Term, World};

/// The label of each variable of a term's own context. Newer variables have greater labels.
type Labels = List<u32>;

/// Two subterms at one position.
struct Pair<'t> {
    terms: [&'t Term; 2],
    labels: [Labels; 2],
    /// The length of the path to it, and the last entry of that path.
    depth: usize,
    position: usize,
}

/// Whether two nodes have one rule, and if they are numerals one number.
pub(crate) fn same_rule(p: &Term, q: &Term) -> bool {
    (p.rule(), p.numeral()) == (q.rule(), q.numeral())
}

/// That, and if they are `natrec`s one type. Their types must come from one eraser.
pub(crate) fn same_typed_rule(p: &Term, q: &Term) -> bool {
    same_rule(p, q) && (p.rule() != AnyRule::Natrec || p.step_type().address() == q.step_type().address())
}

/// The path to the first position at which `p` and `q`, both used in `world`, are two variables or not `alike`.
pub(crate) fn find(
    [p, q]: [&Term; 2],
    world: World,
    alike: fn(&Term, &Term) -> bool,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Exceeded> {
    // Equal lists are made one, so that a shared pair is known again whichever way it is reached.
    let mut lists = FxHashMap::<_, Labels>::default();
    let mut extend =
        |labels: &Labels, label| lists.entry((labels.address(), label)).or_insert_with(|| labels.with(label)).clone();
    let mut free = Labels::EMPTY;
    for label in 1..=world {
        budget.step()?;
        free = extend(&free, label);
    }

    let (mut seen, mut path) = (FxHashSet::default(), Vec::new());
    let mut pending = vec![Pair { terms: [p, q], labels: [free.clone(), free], depth: 0, position: 0 }];
    while let Some(Pair { terms: [p, q], labels: [left, right], depth, position }) = pending.pop() {
        budget.step()?;
        path.truncate(depth);
        path.push(position);
        let (left, right) = (left.oldest(p.world()), right.oldest(q.world()));
        if !alike(p, q) || p.rule() == Rule::Hyp && left.newest() != right.newest() {
            return Ok(Some(path.split_off(1)));
        }
        let shared = p.shared_address().or(q.shared_address()).is_some();
        if shared && !seen.insert([p.address(), q.address(), left.address(), right.address()]) {
            continue;
        }
        let fresh = left.newest().max(right.newest()).map_or(1, |label| label + 1);
        for position in (0..p.premises().count()).rev() {
            let inside =
                |labels: &Labels| if p.rule().binds(position) { extend(labels, fresh) } else { labels.clone() };
            let labels = [left, right].map(inside);
            pending.push(Pair {
                terms: [p.premise(position), q.premise(position)],
                labels,
                depth: depth + 1,
                position,
            });
        }
    }
    Ok(None)
}
