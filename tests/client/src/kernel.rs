use tdpe_checker::{Judged, Kernel, Neutral, Normal, Normalization, Reason, Refusal, Typed};
use tdpe_core::{Abbreviated, Annotation, Context, Derivation, Formula, Judgment, Rule, Shape, Step, Store, Strategy};
use tdpe_limits::{Budget, Exceeded, Limit, Limits};

use crate::Outcome;

pub fn spell(term: Derivation<'_>) -> String {
    match term.step() {
        Step::Hyp => "H".into(),
        Step::Wkn(p) => "W".repeat(term.weakenings()) + &spell(p),
        Step::Inl(p) => format!("1{}", spell(p)),
        Step::Inr(p) => format!("2{}", spell(p)),
        Step::Case(p, q, r) => format!("C{}{}{}", spell(p), spell(q), spell(r)),
        Step::Lam(p) => format!("L{}", spell(p)),
        Step::App(p, q) => format!("A{}{}", spell(p), spell(q)),
        Step::Reset(p) => format!("R{}", spell(p)),
        Step::Shift(p) => format!("S{}", spell(p)),
    }
}

pub fn atoms(formula: Formula<'_>) -> Vec<&str> {
    match formula.shape() {
        Shape::Bot => vec!["bot"],
        Shape::Atom(name) => vec![name],
        Shape::Sum(left, right) | Shape::Arrow(left, right) => [atoms(left), atoms(right)].concat(),
    }
}

#[test]
fn there_are_nine_rules_and_two_annotations() {
    let rules: [Rule; 9] = Rule::ALL;
    let arity = |rule| match rule {
        Rule::Hyp => 0,
        Rule::Wkn | Rule::Inl | Rule::Inr | Rule::Lam | Rule::Reset | Rule::Shift => 1,
        Rule::App => 2,
        Rule::Case => 3,
    };
    assert_eq!(rules.map(arity), [0, 1, 1, 1, 3, 1, 2, 1, 1]);
    assert_eq!(rules.map(|rule| Rule::named(rule.name())), rules.map(Some));
    assert_eq!(Rule::named("pair"), None);
    let step = Step::App(1, 2).map(|premise| premise * 2);
    assert_eq!((step.rule(), step.premises().rev().collect::<Vec<_>>()), (Rule::App, vec![4, 2]));
    let (Annotation::Zero | Annotation::One) = Annotation::Zero.max(Annotation::One);
}

#[test]
fn the_kernel_builds_and_refuses() -> Outcome {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let (bot, nat) = (store.bot(), store.atom("nat"));
        let outer: Context<'_> = store.extend(store.empty(), store.sum(bot, nat));
        let left = kernel.inr(nat, kernel.hyp(store.extend(outer, bot))?)?;
        let right = kernel.inl(kernel.hyp(store.extend(outer, nat))?, bot)?;
        let swap: Typed<'_> = kernel.lam(kernel.case(kernel.hyp(outer)?, left, right)?)?;
        assert_eq!((spell(*swap), atoms(swap.formula())), ("LCH2H1H".into(), vec!["bot", "nat", "nat", "bot"]));
        assert_eq!((swap.rule(), swap.step().premises().count(), swap.nodes().len()), (Rule::Lam, 1, 7));
        assert_eq!(Abbreviated(*swap).to_string(), "lam(case(hyp,inr(hyp),inl(hyp)))");
        Normal::check(swap)?;

        let context = store.extend(store.empty(), nat);
        let inner = store.extend(context, store.arrow(nat, bot));
        let shift = kernel.shift(kernel.app(kernel.hyp(inner)?, kernel.wkn(kernel.hyp(context)?, inner)?)?)?;
        let judgment = Judgment { context, annotation: Annotation::One, formula: nat };
        assert_eq!(Judged::new(shift, judgment)?.judgment(), shift.judgment());
        assert_eq!(judgment.to_string(), "nat |-1 nat");
        let refusal: Refusal = kernel.reset(shift).unwrap_err();
        assert_eq!((refusal.rule(), refusal.reason()), (Some(Rule::Reset), Reason::NotBot));

        let identity = Normal::lam(kernel, Neutral::hyp(kernel, context)?.into())?;
        let normalization = Normalization::new(Strategy::Cbv, Judged::least(*identity), identity)?;
        assert_eq!(normalization.output().term().debruijn(100).as_deref(), Some("lam(hyp)"));
        Ok(())
    })
}

#[test]
fn budgets_count() {
    let budget = Budget::new(Limits::default().with(Limit::Steps, Limit::Steps.parse("2k").unwrap()));
    assert_eq!(budget.deeper(|| budget.spend(1999)).map(|()| budget.steps()), Ok(2000));
    assert_eq!(budget.step().map_err(Exceeded::limit), Err(Some(Limit::Steps)));
    let _: (fn(), fn(), _) = (tdpe_limits::interrupt, tdpe_limits::resume, tdpe_limits::Meter);
}
