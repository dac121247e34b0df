//! Input a million deep goes from text to a verified certificate, on the default stack and within default limits.

mod support;

use support::{tdpe, tdpe_with_input};

const DEPTH: usize = 1_000_000;

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), inner.to_string(), close.repeat(depth)].concat()
}

fn normalises_and_verifies(source: &str, normal_form: &str) {
    let folder = tempfile::tempdir().unwrap();
    let certificate = folder.path().join("deep.cert");
    let certificate = certificate.to_str().unwrap();
    let printed = tdpe_with_input(&["normalize", "--certificate", certificate, "-"], source);
    assert_eq!(printed.expect(0).lines().count(), 1);
    let verified = tdpe(&["verify", "--format", "debruijn", certificate]);
    assert!(verified.expect(0).trim_end().rsplit('\t').next() == Some(normal_form));
}

#[test]
fn applications() {
    let source = format!("\\f x. {}", nested("f (", "x", ")", DEPTH));
    normalises_and_verifies(&source, &format!("lam(lam({}))", nested("app(wkn(hyp),", "hyp", ")", DEPTH)));
}

#[test]
fn resets() {
    normalises_and_verifies(&format!("\\x. {}", nested("<", "x", ">", DEPTH)), "lam(reset(hyp))");
}

#[test]
fn binders_whose_body_uses_the_outermost() {
    let source = format!("\\x. {}x", "\\y : a. ".repeat(DEPTH));
    normalises_and_verifies(&source, &nested("lam(", &nested("wkn(", "hyp", ")", DEPTH), ")", DEPTH + 1));
}
