use tdpe::{Budget, Kernel, Store};
use tdpe_core::Rule;
use tdpe_syntax::outline::{Outline, Problems, Verdict};
use tdpe_syntax::picture::{Format, Lesson, Mark, Picture, Sheet, Style};
use tdpe_syntax::{Body, Document, Options, Printer, Source, read};

use crate::kernel::{atoms, spell};
use crate::{EXAMPLE_4, Outcome};

#[test]
fn only_the_papers_calculus_is_read() -> Outcome {
    Store::with(|store| {
        let kernel = Kernel::new(store);
        for text in ["1 + 2", "()", r"\x. (x, x)", r"\x. fst x", r"\x. absurd x", "true", r"\x : a * b. x"] {
            assert!(read(kernel, text).is_err(), "{text}");
        }
        let judged = read(kernel, r"\x y z. x : nat -> unit -> bool -> nat")?;
        assert_eq!(atoms(judged.judgment().formula), ["nat", "unit", "bool", "nat"]);
        Ok(())
    })
}

#[test]
fn a_document_is_read_and_printed() -> Outcome {
    let budget = &Budget::default();
    let options = Options::default().compact(false).default_bot(true);
    let mut document = Document::parse(Source::decode("first", b"def fst = \\x y. x")?, options, budget)?;
    document.continue_with(Source::new("second", "z : a |- fst z ~> \\y. z\n\\x. x x"), budget)?;
    assert_eq!((document.len(), document.declared_names()), (2, vec!["fst"]));
    assert!(Document::is_unfinished(r"\x.", options));
    Store::with(|store| {
        let statement = document.elaborate(0, Kernel::new(store), budget)?;
        let Body::Claim(_, claimed) = statement.body() else { panic!("it is a claim") };
        assert_eq!((spell(*claimed.term()), statement.line()), ("LWH".into(), 1));
        let printer = Printer::new(store).unicode(false).lets(false);
        assert_eq!(printer.judgment(claimed, statement.names(), budget)?, r"z : a |-0 \y. z : bot -> a");
        assert_eq!(printer.debruijn_judgment(claimed, budget)?, "a |-0 lam(wkn(hyp)) : bot -> a");
        assert_eq!(printer.upstream(claimed.term(), budget)?, "L (W H)");

        let error = document.elaborate(1, Kernel::new(store), budget).unwrap_err();
        assert_eq!((error.line(), error.exceeded(), error.is_fault()), (2, None, false));
        assert!(error.column() > 0 && error.render(false).contains(error.message()));
        assert!(Picture::failure(&document, 1, Style::default(), budget)?.unwrap().reason().is_some());
        Ok(())
    })
}

#[test]
fn a_picture_is_drawn_and_graded() -> Outcome {
    let (budget, style) = (&Budget::default(), Style::default().ascii(true).debruijn(false).abbreviate(false));
    let picture = Store::with(|store| {
        Picture::derivation(store, read(Kernel::new(store), EXAMPLE_4).unwrap(), &[], style, budget)
    })?;
    let root = &picture.steps()[0];
    assert_eq!((root.rule(), root.mark(), root.premises()), (Some(Rule::Lam), Mark::Holds, &[1][..]));
    let problems = Problems::parse(Source::new("sheet", root.judgment(style)), Options::default(), budget)?;
    let text = Sheet::from(picture).render(Format::Outline, style, budget)?;
    let grade =
        Outline::parse(Source::new("work", text), Options::default(), budget)?.grade(Some(&problems), budget)?;
    let points = |verdict: &Verdict| match verdict {
        Verdict::Right => 2,
        Verdict::Unfinished => 1,
        Verdict::Wrong => 0,
    };
    assert_eq!((grade.marks().iter().map(points).sum::<u8>(), grade.mistakes().len(), grade.gaps().len()), (2, 0, 0));

    let mut sheet = Sheet::rules(style.width(Style::LEAST_WIDTH));
    sheet.append(Lesson::rule(Rule::Shift, style, budget)?.into());
    sheet.append(Lesson::normal_forms(style, budget)?.into());
    for format in [Format::Text, Format::Latex, Format::StandaloneLatex, Format::Svg, Format::Html] {
        assert!(sheet.render(format, style, budget)?.contains("shift"));
    }
    Ok(())
}
