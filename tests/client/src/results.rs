use tdpe::trace::{Event, Pending};
use tdpe::{Budget, Kernel, Store, Strategy};
use tdpe_spec::coq::Development;
use tdpe_spec::meaning::{self, Comparison};
use tdpe_spec::rewrite::{Axiom, Rewriter};
use tdpe_spec::run::Program;
use tdpe_spec::{Disjunct, Order, certificate, cps, reference};
use tdpe_syntax::read;

use crate::kernel::spell;
use crate::{EXAMPLE_4, Outcome};

#[test]
fn each_strategy_normalises_and_certifies() -> Outcome {
    let budget = Budget::default();
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let (mut text, mut forms) = (certificate::header(), Vec::new());
        for (number, name) in (1..).zip(["cbv", "cbn", "cbn-tidy", "cbv-faithful"]) {
            let result = tdpe::normalize(kernel, read(kernel, r"\x. <x>")?, Strategy::named(name).unwrap(), &budget)?;
            text += &certificate::block(result, &budget)?.numbered(number).to_string();
        }
        text += &certificate::footer(4);
        assert_eq!(text.lines().next(), Some(tdpe_checker::certificate::HEADER));
        assert_eq!(text.lines().next(), Some("tdpe-certificate 1"));
        for block in certificate::split(text.as_bytes())? {
            let certified = certificate::verify(kernel, block, &budget)?;
            assert!(certificate::report(certified, certificate::Format::Human, &budget)?.starts_with("certified"));
            forms.push(spell(*certified.output().term()));
        }
        assert_eq!(forms, ["LRH", "LRRH", "LRH", "LH"]);
        Ok(())
    })
}

#[test]
fn the_normaliser_can_be_watched() -> Outcome {
    Store::with(|store| {
        let (kernel, mut seen) = (Kernel::new(store), Vec::new());
        let mut observer = |event| match event {
            Event::Capture(number, frames) => seen.push((number, matches!(frames[0], Pending::CallNeutral(_)))),
            Event::Resume(number) | Event::Discard(number) => seen.push((number, false)),
            Event::Evaluate(term, _) => assert!(!spell(*term).is_empty()),
            Event::Reflect(_, _) | Event::Reify(_) | Event::Lift | Event::Build(_) => {}
            _ => {}
        };
        tdpe::trace::normalize(kernel, read(kernel, EXAMPLE_4)?, Strategy::Cbv, &Budget::default(), &mut observer)?;
        assert_eq!(seen, [(1, true), (1, false), (1, false)]);
        Ok(())
    })
}

#[test]
fn the_definitions_answer() -> Outcome {
    let budget = &Budget::default();
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let input = read(kernel, EXAMPLE_4)?;
        let result = reference::normalize(kernel, input, Strategy::Cbv, budget)?;
        let (Order::ByValue | Order::ByName) = Order::from(result.strategy());
        match meaning::compare(kernel, input, result.output(), Order::ByValue, budget)? {
            Comparison::Same => panic!("example 4 changes its meaning"),
            Comparison::Different(difference) => {
                let canonical = meaning::canonical(kernel, input, Strategy::Cbv, budget)?;
                assert!(meaning::same_up_to_weakening(difference.forms()[0].term(), canonical.term(), budget)?);
                assert!(!difference.path().is_empty() && difference.parts()[0] != difference.parts()[1]);
            }
        }
        let once = cps::translate(kernel, input, Order::ByName, budget)?;
        assert!(spell(*cps::translate_twice(kernel, input, Order::ByName, budget)?.term()) != spell(*once.term()));

        let mut rewriter = Rewriter::new(kernel, input, Order::ByValue, budget);
        while let Some(axiom) = rewriter.step()? {
            assert!(Axiom::theory(Order::ByValue).any(|known| known.number() == axiom.number()));
        }
        assert!(meaning::equal(input, rewriter.term()?, Strategy::Cbv, budget)?);

        match tdpe_spec::disjunct(kernel, read(kernel, r"(\x. x) (inr (\x. x))")?, Strategy::Cbn, budget)? {
            Disjunct::Left(_) => panic!("it is the right side"),
            Disjunct::Right(side) => assert_eq!(spell(*side.term()), "LH"),
        }
        let refused: tdpe_spec::Error = Disjunct::of(result).unwrap_err();
        assert_eq!((refused.status(), refused), (1, tdpe_spec::Error::NotASum));

        let abort = Program::function(|n| Program::shift(move |_| n.then(|n: u32| Program::atom(n + 1))));
        let program = Program::term(input, [], budget)?.apply(abort).apply(Program::atom(5));
        assert_eq!(program.reset().run(Order::ByValue, budget)?, 7);

        Development::Ours.covers(Strategy::Cbv)?;
        assert!(Development::Upstream.covers(Strategy::CbnTidy).is_err());
        let audit = Development::Ours.prelude() + &Development::Ours.statement(1, result, None, budget)?;
        assert!(audit.contains("Print Assumptions") && !tdpe_spec::coq::input(input, budget)?.is_empty());
        Ok(())
    })
}
