//! The reader of certificates: what it accepts, and the line and reason of each refusal.

mod samples;

use samples::{VALID, edited, made};
use tdpe_checker::certificate::Problem::{self, *};
use tdpe_checker::certificate::{self, Block, Error, HEADER, HEADER_WITH_DATA};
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
    let mut bytes = text.as_ref().to_vec();
    certificate::decode(&mut bytes)?;
    certificate::split_any(&bytes)?.into_iter().map(statement).collect()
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

/// What becomes of the number of a line.
type Moved = fn(usize) -> usize;

/// `text` as it may be after an editor or a mail program.
fn resaved(text: &str) -> Vec<(Vec<u8>, Moved)> {
    let texts: [(String, Moved); 6] = [
        (text.to_owned(), |line| line),
        (format!("\u{feff}{text}"), |line| line),
        (text.replace('\n', "\r\n"), |line| line),
        (text.trim_end().to_owned(), |line| line),
        (text.replace('\n', " \t \r\n") + "  ", |line| line),
        (format!("\n{}", text.replace('\n', "\n\n \r\n")), |line| 3 * line - 1),
    ];
    let encodings = |(text, moved): (String, _)| {
        let [little, big] =
            [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect());
        [text.into_bytes(), little, big].map(|bytes| (bytes, moved))
    };
    texts.into_iter().flat_map(encodings).collect()
}

#[test]
fn saving_a_file_again_changes_nothing() {
    let stated = "cbv: lam(lam(wkn(app(lam(hyp),hyp)))) ~> lam(lam(wkn(hyp))) : |-0 bot -> bot -> bot";
    let named = made("cbv", "atom 𝑎é; empty; extend 2 1; hyp 3", "3 0 1", 4, 4);
    for (bytes, _) in resaved(&followed_by(&named)) {
        assert_eq!(read(bytes).unwrap(), [stated, "cbv: hyp ~> hyp : 𝑎é |-0 𝑎é"]);
    }
}

#[test]
fn an_error_has_its_line_however_the_file_was_saved() {
    for (text, line, expected) in [
        (edited("12 app 10 5", "12 app 10"), 14, MissingField),
        (followed_by(&edited("12 app 10 5", "12 app 10")), 35, MissingField),
        (edited("output 8\n", ""), 22, Expected("`output STEP`")),
        (edited("output 8\n", "output 8\noutput 8\n"), 23, Expected("`statement` or `end`")),
        (edited("end 1", "end 2"), 23, WrongCount(1)),
        (edited("end 1\n", ""), 22, Truncated),
    ] {
        for (bytes, moved) in resaved(&text) {
            assert_eq!(problem(bytes), (moved(line), expected.clone()), "{text}");
        }
    }
}

#[test]
fn broken_utf_16_is_not_text() {
    let start: Vec<u8> = "tdpe-certificate 1\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    // Half of a character, and half of a surrogate pair.
    for rest in [&b"s"[..], b"\x00\xd8s\x00\n\x00"] {
        assert_eq!(problem([&start, rest].concat()), (2, NotText));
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
        ("12 app 10 5", " 12 app 10 5", 14, Expected("a numbered record, or `judgment CONTEXT ANNOTATION FORMULA`")),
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
        ("1 bot", "1 atom ", 3, MissingField),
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
        (format!("{VALID}\n \nmore"), 26, TrailingText),
        (edited("end 1\n", "end 2"), 23, WrongCount(1)),
        (edited("end 1", "end"), 23, WrongCount(1)),
        (format!("\n\n{}", edited("certificate 1", "certificate 3")), 3, UnknownVersion),
        ("\n\nsomething else\n".to_owned(), 3, NotACertificate),
        (" \n\n\t".to_owned(), 1, Empty),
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
    let block = &VALID[VALID.find("statement").unwrap()..VALID.rfind("end").unwrap()];
    let blocks: String = (1..=12).map(|number| block.replace("statement 1", &format!("statement {number}"))).collect();
    let whole = format!("{HEADER}\n{blocks}end 12");
    assert_eq!(read(&whole).unwrap().len(), 12);
    for length in 0..whole.len() {
        let error = certificate::split(&whole.as_bytes()[..length]).unwrap_err();
        if whole[..length].ends_with('\n') || length > "tdpe-certificate 1\nstatement".len() {
            assert_eq!((error.line(), error.problem()), (whole[..length].lines().count(), &Truncated));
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

fn made_with_data(records: &str, judgment: &str, input: usize, output: usize) -> String {
    made("cbv", records, judgment, input, output).replace(HEADER, HEADER_WITH_DATA)
}

#[test]
fn every_kind_of_record_for_data_is_read() {
    // Records 1 to 10, in the context bot, nat * 1.
    let start = "nat; one; product 1 2; bot; empty; extend 5 3; extend 6 4; hyp 6; wkn 8 7; fst 9";
    for (records, formula, expected) in [
        ("snd 9", 2, "snd(wkn(hyp))"),
        ("unit 7; pair 10 11", 3, "pair(fst(wkn(hyp)),unit)"),
        ("hyp 7; absurd 11 3", 3, "absurd(hyp)"),
        ("numeral 18446744073709551615 7", 1, "18446744073709551615"),
        ("numeral 0 7; add 10 11; sub 12 11; mul 11 13", 1, "mul(0,sub(add(fst(wkn(hyp)),0),0))"),
        ("sum 2 2; numeral 3 7; eq 10 12", 11, "eq(fst(wkn(hyp)),3)"),
        ("sum 2 2; numeral 3 7; le 12 10", 11, "le(3,fst(wkn(hyp)))"),
        (
            "numeral 5 7; extend 7 1; extend 12 1; hyp 13; lam 14; lam 15; natrec 10 11 16",
            1,
            "natrec(fst(wkn(hyp)),5,lam(lam(hyp)))",
        ),
    ] {
        let last = 10 + records.split(';').count();
        let stated =
            read(made_with_data(&format!("{start}; {records}"), &format!("7 0 {formula}"), last, last)).unwrap();
        assert!(stated[0].starts_with(&format!("cbv: {expected} ~> {expected} : bot, nat * 1 |-0 ")), "{stated:?}");
    }
}

#[test]
fn data_needs_version_2_and_a_reader_that_asks_for_it() {
    let start = "bot; empty; extend 2 1; hyp 3";
    for record in ["product 1 1", "one", "nat", "unit 3", "pair 4 4", "absurd 4 1", "numeral 1 3"] {
        let records = format!("{start}; {record}");
        assert_eq!(problem(made("cbv", &records, "3 0 1", 4, 4)), (7, BeyondThePaper));
        assert!(read(made_with_data(&records, "3 0 1", 4, 4)).is_ok());
    }
    assert_eq!(problem(made("cbv", start, "3 0 1 nat", 4, 4)), (7, BeyondThePaper));

    let paper = VALID.replace(HEADER, HEADER_WITH_DATA);
    assert_eq!(read(&paper), read(VALID));
    assert_eq!(certificate::split(paper.as_bytes()).unwrap_err().problem(), &UnknownVersion);
}

#[test]
fn a_numeral_has_one_spelling_and_64_bits() {
    for numeral in ["18446744073709551616", "07", "00", "+7", "-7", "seven"] {
        assert_eq!(
            problem(made_with_data(&format!("nat; empty; numeral {numeral} 2"), "2 0 1", 3, 3)),
            (5, NotANumeral)
        );
    }
}

#[test]
fn a_statement_has_one_answer_type() {
    // Records 7 and 8 are <x> at bot and <1> at nat, and 5 is x.
    let records = "bot; nat; empty; extend 3 1; hyp 4; numeral 1 4; reset 5; reset 6";
    assert!(read(made_with_data(records, "4 0 2 nat", 8, 6)).is_ok());
    assert!(read(made_with_data(records, "4 0 1", 7, 7)).is_ok());
    assert_eq!(refusal(&made_with_data(records, "4 0 2", 8, 6)), (12, Reason::MixedAnswers));
    assert_eq!(refusal(&made_with_data(records, "4 0 1 nat", 7, 7)), (12, Reason::MixedAnswers));
    assert_eq!(refusal(&made_with_data(records, "4 0 1 nat", 5, 7)), (13, Reason::MixedAnswers));
    assert_eq!(refusal(&made_with_data(&format!("{records}; pair 7 8"), "4 0 1", 5, 5)), (11, Reason::MixedAnswers));
    assert_eq!(problem(made_with_data(records, "4 0 1 bot", 7, 7)), (11, ExtraField));
}

#[test]
fn an_atom_is_named_nat_only_where_there_is_no_data() {
    let records = "atom nat; empty; extend 2 1; hyp 3; atom a";
    assert!(read(made_with_data(records, "3 0 1", 4, 4)).is_ok());
    assert_eq!(problem(made_with_data(records, "3 0 1 nat", 4, 4)), (8, AtomNamedNat));
    assert_eq!(
        problem(made_with_data(
            &format!("one; {records}").replace("extend 2 1; hyp 3", "extend 3 1; hyp 4"),
            "4 0 1",
            5,
            5
        )),
        (9, AtomNamedNat)
    );
    assert!(read(made_with_data("atom a; empty; extend 2 1; hyp 3; nat", "3 0 1", 4, 4)).is_ok());
}
