//! Any bytes as a source file. Each statement gets an error, or normal forms that verify and read back.
#![no_main]

use tdpe_checker::{Judged, Kernel};
use tdpe_core::{Store, Strategy};
use tdpe_fuzz::{accepted, budget, fast, plain};
use tdpe_limits::Budget;
use tdpe_spec::{certificate, meaning};
use tdpe_syntax::{Body, Document, Options, Printer, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length chooses the options, so that a finding is a plain source file.
    let choice = bytes.len();
    let options = Options::default().data(true).compact(choice % 3 == 1).default_bot(choice % 5 == 1);
    let strategy = Strategy::ALL[choice % Strategy::ALL.len()];
    let document = Source::decode("fuzz", bytes).and_then(|source| Document::parse(source, options, &budget()));
    let Some(document) = accepted(document) else { return };
    for index in 0..document.len() {
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let statement = accepted(document.elaborate(index, kernel, &budget()))?;
            let input = if let Body::Equation(_, right) = statement.body() { right } else { statement.body().first() };
            let printer = Printer::new(store).unicode(choice % 7 < 3).lets(strategy == Strategy::CbvFaithful);
            reads_back(kernel, printer, input, statement.names());

            let normalization = fast(tdpe::normalize(kernel, input, strategy, &budget()))?;
            reads_back(kernel, printer, normalization.output(), statement.names());

            let block = certificate::block(normalization, &budget()).ok()?;
            let header = if block.has_data() { certificate::header_with_data() } else { certificate::header() };
            let text = format!("{header}{}{}", block.numbered(1), certificate::footer(1));
            let blocks = certificate::split_any(text.as_bytes()).expect("what is written has a whole frame");
            plain(certificate::verify(kernel, blocks[0], &budget())).map(drop)
        });
    }
});

/// Stops early, with `None`, at a limit.
fn reads_back<'s>(kernel: Kernel<'s>, printer: Printer<'s>, judged: Judged<'s>, names: &[&str]) -> Option<()> {
    for text in [printer.judgment(judged, names, &budget()), printer.debruijn_judgment(judged, &budget())] {
        let text = text.ok()?;
        let (options, budget) = (Options::default().data(true), &Budget::default());
        let read = Document::parse(Source::new("output", &*text), options, budget)
            .and_then(|document| document.elaborate(0, kernel, budget))
            .map_or_else(|error| panic!("{text}: {error}"), |statement| statement.body().first());
        // Where `nat` is the only new thing, it reads back as the atom that it always was.
        assert_eq!(read.judgment().to_string(), judged.judgment().to_string(), "{text}");
        if !read.is_paper() || judged.is_paper() {
            assert!(plain(meaning::same_up_to_weakening(read.term(), judged.term(), budget))?, "{text}");
        }
    }
    Some(())
}
