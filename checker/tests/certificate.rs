//! The reader of certificates: what it accepts, and the line and reason of each refusal.

mod samples;

use samples::{VALID, edited, made};
use tdpe_checker::certificate::Problem::{self, *};
use tdpe_checker::certificate::{self, Block, Error, HEADER};
use tdpe_checker::{Kernel, Reason};
use tdpe_core::Store;

fn statement(block: Block<'_>) -> Result<String, Error> {
    Store::with(|store| {
        let read = block.read(Kernel::new(store), || Ok::<_, Error>(()))?;
        let (input, output) = (read.input(), read.output());
        Ok(format!("{}: {} ~> {} : {}", read.strategy(), *input.term(), *output.term(), input.judgment()))
    })
}

fn read(text: impl AsRef<[u8]>) -> Result<Vec<String>, Error> {
    certificate::split(text.as_ref())?.into_iter().map(statement).collect()
}

#[track_caller]
fn problem(text: impl AsRef<[u8]>) -> (usize, Problem) {
    let error = read(text).unwrap_err();
    (error.line(), error.problem().clone())
}

#[track_caller]
fn refusal(text: &str) -> (usize, Reason) {
    match problem(text) {
        (line, Refused(refusal)) => (line, refusal.reason()),
        other => panic!("not refused by the kernel: {other:?}"),
    }
}

/// The statement of [`VALID`], and then that of `second`.
fn followed_by(second: &str) -> String {
    let block = &second[second.find("statement").unwrap()..second.rfind("end").unwrap()];
    edited("\nend 1", &format!("\n{}end 2", block.replace("statement 1", "statement 2")))
}

#[test]
fn every_kind_of_record_is_read() {
    let records = "atom a; atom b; bot; sum 1 2; arrow 1 3; empty; extend 6 4; extend 7 1; extend 7 2; \
                   hyp 7; hyp 8; hyp 9; inr 2 11; inl 12 1; case 10 13 14; lam 15; sum 2 1; arrow 4 17";
    let swap = "lam(case(hyp,inr(hyp),inl(hyp)))";
    let stated = format!("cbn: {swap} ~> {swap} : |-1 a + b -> b + a");
    assert_eq!(read(made("cbn", records, "6 1 18", 16, 16)).unwrap(), [stated]);

    let records = "bot; arrow 1 1; empty; extend 3 1; extend 4 2; hyp 4; hyp 5; wkn 6 5; app 7 8; shift 9; reset 10";
    let stated = "cbv-faithful: reset(shift(app(hyp,wkn(hyp)))) ~> hyp : bot |-0 bot";
    assert_eq!(read(made("cbv-faithful", records, "4 0 1", 11, 6)).unwrap(), [stated]);
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let stated = "cbv: lam(lam(wkn(app(lam(hyp),hyp)))) ~> lam(lam(wkn(hyp))) : |-0 bot -> bot -> bot";
    for text in [VALID.to_string(), format!("\u{feff}{VALID}"), VALID.replace('\n', "\r\n")] {
        assert_eq!(read(text).unwrap(), [stated]);
    }
}

#[test]
fn each_block_stands_alone_and_knows_its_place() {
    // Record 8 is a step of the first block only.
    let text = followed_by(&made("cbv", "bot; empty; extend 2 1; hyp 3", "3 0 1", 4, 8));
    let blocks = certificate::split(text.as_bytes()).unwrap();
    assert_eq!(blocks.iter().map(|block| (block.number(), block.line())).collect::<Vec<_>>(), [(1, 2), (2, 23)]);
    assert_eq!(statement(blocks[0]).unwrap(), read(VALID).unwrap()[0]);
    assert_eq!(statement(blocks[1]).unwrap_err().to_string(), "line 30: 8 is not the number of an earlier record");
}

#[test]
fn the_caller_can_stop_at_any_record() {
    let block = certificate::split(VALID.as_bytes()).unwrap()[0];
    let allowing = |mut records: usize| {
        let poll = || -> Result<(), Box<dyn std::error::Error>> {
            records = records.checked_sub(1).ok_or("stopped")?;
            Ok(())
        };
        Store::with(|store| block.read(Kernel::new(store), poll).err().map(|error| error.to_string()))
    };
    assert_eq!([0, 16, 17].map(allowing), [Some("stopped".to_string()), Some("stopped".to_string()), None]);
}

#[test]
fn malformed_records_are_refused() {
    for (from, to, line, expected) in [
        ("12 app 10 5", "12 app 10", 14, MissingField),
        ("12 app 10 5", "12 app 10 5 5", 14, ExtraField),
        ("12 app 10 5", "12 app 10 5 ", 14, ExtraField),
        ("12 app 10 5", "12 app 12 5", 14, NotEarlier(12)),
        ("12 app 10 5", "12 app 10 13", 14, NotEarlier(13)),
        ("12 app 10 5", "12 app 10 0", 14, NotEarlier(0)),
        ("12 app 10 5", "12 app 10 4", 14, WrongKind(4, "a step")),
        ("12 app 10 5", "12 app 10 4294967295", 14, NotEarlier(4_294_967_295)),
        // Both are 5 when cut to a machine word.
        ("12 app 10 5", "12 app 10 4294967301", 14, NotANumber),
        ("12 app 10 5", "12 app 10 18446744073709551621", 14, NotANumber),
        ("12 app 10 5", "12 app 10 +5", 14, NotANumber),
        ("12 app 10 5", "12 app 10 05", 14, NotANumber),
        ("12 app 10 5", "12 app 10 -1", 14, NotANumber),
        ("12 app 10 5", "12 app  10 5", 14, NotANumber),
        ("12 app 10 5", "12 axiom 10 5", 14, UnknownRecord),
        ("12 app 10 5", "13 app 10 5", 14, OutOfSequence(12)),
        ("12 app 10 5\n", "", 14, OutOfSequence(12)),
        ("1 bot", "1 atom ", 3, BadAtom),
        ("5 hyp 3", "5 hyp 1", 7, WrongKind(1, "a context")),
        ("16 arrow 1 1", "16 arrow 1 2", 18, WrongKind(2, "a formula")),
        ("16 arrow 1 1", "16 arrow 1 16", 18, NotEarlier(16)),
        ("judgment 2 0", "judgment 2 2", 20, Expected("the annotation 0 or 1")),
        ("input 15\n", "", 21, Expected("`input STEP`")),
        ("output 8\n", "", 22, Expected("`output STEP`")),
        ("output 8\n", "output 18\n", 22, NotEarlier(18)),
        ("output 8\n", "output 8\noutput 11\n", 23, Expected("`statement` or `end`")),
        ("statement 1 cbv", "statement 1", 2, MissingField),
        ("statement 1 cbv", "statement 1 cbv cbn", 2, ExtraField),
        ("statement 1 cbv", "statement 1 lazy", 2, UnknownStrategy),
    ] {
        assert_eq!(problem(edited(from, to)), (line, expected), "{to}");
    }
}

#[test]
fn a_broken_frame_is_refused() {
    for (text, line, expected) in [
        (edited("certificate 1", "certificate 2"), 1, UnknownVersion),
        (edited("certificate 1", "certificate 10"), 1, UnknownVersion),
        (edited("tdpe-certificate 1\n", ""), 1, NotACertificate),
        (edited("statement", "note\nstatement"), 2, Expected("`statement 1 STRATEGY`")),
        (edited("statement 1", "statement 2"), 2, OutOfSequence(1)),
        (edited("statement 1", "statement 01"), 2, OutOfSequence(1)),
        (edited("end 1", "statement \nend 2"), 23, OutOfSequence(2)),
        (edited("end 1", "statement 1 cbv\nend 2"), 23, OutOfSequence(2)),
        (edited("end 1", "end 2"), 23, WrongCount(1)),
        (edited("end 1", "end 1 1"), 23, WrongCount(1)),
        (format!("{VALID}more"), 24, TrailingText),
        (format!("{VALID}\n"), 24, TrailingText),
        (VALID.repeat(2), 24, TrailingText),
        (String::new(), 1, Empty),
        (format!("{HEADER}\nend 0\n"), 2, Empty),
    ] {
        let error = certificate::split(text.as_bytes()).unwrap_err();
        assert_eq!((error.line(), error.problem()), (line, &expected), "{text}");
    }
    assert_eq!(problem(b"tdpe-certificate 1\nstatement 1 \xff\nend 1\n"), (2, NotText));
}

#[test]
fn no_block_comes_of_a_truncated_file() {
    let two = followed_by(VALID);
    for length in 0..two.len() {
        let error = certificate::split(&two.as_bytes()[..length]).unwrap_err();
        if two[..length].ends_with('\n') || length > "tdpe-certificate 1\nstatement".len() {
            assert_eq!((error.line(), error.problem()), (two[..length].lines().count(), &Truncated));
        }
    }
}

#[test]
fn invalid_steps_are_refused() {
    // An index off by one, and then record 5 used in a second context without a weakening.
    assert_eq!(refusal(&edited("12 app 10 5", "12 app 9 5")), (14, Reason::NotAFunction));
    assert_eq!(
        refusal(&edited("14 lam 13", "14 wkn 10 4").replace("15 lam 14", "15 app 14 5")),
        (17, Reason::ContextMismatch)
    );
    assert_eq!(refusal(&edited("5 hyp 3", "5 hyp 2")), (7, Reason::EmptyContext));
    assert_eq!(refusal(&edited("6 wkn 5 4", "6 wkn 5 3")), (8, Reason::NotAnExtension));
    assert_eq!(refusal(&edited("judgment 2 0 17", "judgment 2 0 16")), (21, Reason::TypeMismatch));
    assert_eq!(refusal(&edited("output 8", "output 7")), (22, Reason::ContextMismatch));
    assert_eq!(refusal(&edited("output 8", "output 15")), (22, Reason::NotASpine));
}

#[test]
fn a_redex_under_a_weakening_is_not_normal() {
    // bot |- app(wkn(lam(hyp)),hyp)
    let text = made("cbv", "bot; empty; extend 2 1; hyp 3; lam 4; wkn 5 3; app 6 4", "3 0 1", 4, 7);
    assert_eq!(refusal(&text), (12, Reason::NotNeutral));
}

#[test]
fn a_shift_needs_annotation_1() {
    // a |- shift(app(hyp,wkn(hyp)))
    let records = "atom a; bot; arrow 1 2; empty; extend 4 1; extend 5 3; hyp 5; hyp 6; wkn 7 6; app 8 9; shift 10";
    assert!(read(made("cbv", records, "5 1 1", 7, 11)).is_ok());
    assert_eq!(refusal(&made("cbv", records, "5 0 1", 11, 7)), (15, Reason::ShiftOutsideReset));
    assert_eq!(refusal(&made("cbv", records, "5 0 1", 7, 11)), (16, Reason::ShiftOutsideReset));
}

#[test]
fn the_strategy_decides_the_grammar() {
    // bot -> bot, bot |- let r = f x in r
    let records = "bot; arrow 1 1; empty; extend 3 1; extend 4 2; extend 5 1; \
                   hyp 4; wkn 7 5; hyp 5; app 9 8; hyp 6; lam 11; app 12 10; reset 8";
    assert!(read(made("cbv-faithful", records, "5 0 1", 13, 13)).is_ok());
    assert_eq!(refusal(&made("cbv", records, "5 0 1", 13, 13)), (19, Reason::NotASpine));
    assert!(read(made("cbv", records, "5 0 1", 14, 14)).is_ok());
    assert_eq!(refusal(&made("cbv-faithful", records, "5 0 1", 14, 14)), (19, Reason::NotFaithful));
}

#[test]
fn a_name_has_no_spaces_or_signs() {
    let named = |name: &str| made("cbv", &format!("atom {name}; empty; extend 2 1; hyp 3"), "3 0 1", 4, 4);
    for name in ["a", "_", "a_1'", "bot1", "é", "α₁", "x\u{302}", "v\u{20d7}", "型", "सत्य"] {
        assert_eq!(read(named(name)).unwrap(), [format!("cbv: hyp ~> hyp : {name} |-0 {name}")]);
    }
    let signs = ["a->b", "a+b", "a,b", "a\"", "⊥", "a→b", "a×b"];
    let unseen = ["a\tb", "a\rb", "\u{1b}[2K", "a\u{9b}b", "a\u{202e}", "a\u{3000}b"];
    for name in [&["bot", "Bot", "1a", "'a"][..], &signs, &unseen].concat() {
        assert_eq!(problem(named(name)), (3, BadAtom), "{name:?}");
    }
}

#[test]
fn a_refusal_spells_out_a_name_that_could_mislead() {
    let text = made("cbv", "atom b\u{43e}t\u{61c}; empty; extend 2 1; hyp 3; reset 4", "3 0 1", 5, 5);
    let message = r"line 7: reset needs a body of type bot, but got b\u{43e}t\u{61c}";
    assert_eq!(read(text).unwrap_err().to_string(), message);
}
