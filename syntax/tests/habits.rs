//! Input as people save, type and paste it gives the same result as clean input.

mod support;

use support::{bare, only, outcomes, rejected, results, stated};
use tdpe_limits::Budget;
use tdpe_syntax::{Document, Options, Source};

const FILE: &str = "-- café\ndef été = \\x. x\n\\y.\n  <été\n   y>\nété : a -> a\n";

fn decoded(bytes: &[u8]) -> Vec<String> {
    let document = Document::parse(Source::decode("test", bytes).unwrap(), Options::default(), &Budget::default());
    results(&document.unwrap()).into_iter().map(Result::unwrap).collect()
}

#[track_caller]
fn same(clean: &str, spellings: &[&str]) {
    for spelling in spellings {
        assert_eq!(stated(spelling), stated(clean), "{spelling}");
    }
}

#[test]
fn files_in_every_encoding_and_layout() {
    let expected = [r"|-0 \y. <(\x. x) y> : bot -> bot", r"|-0 \x. x : a -> a"];
    let marked = format!("\u{feff}{FILE}");
    let texts = [
        FILE.to_owned(),
        marked.clone(),
        FILE.replace('\n', "\r\n"),
        FILE.replace('\n', "\r"),
        FILE.replace(' ', "\t"),
        FILE.replace(' ', "\u{a0}"),
        FILE.replace('\n', "\n    "),
        FILE.replace('\n', "\n\t"),
        FILE.replace('\n', " \u{200b}\n\n"),
        FILE.replacen('é', "e\u{301}", 3),
        FILE.trim_end().to_owned(),
    ];
    for text in &texts {
        assert_eq!(decoded(text.as_bytes()), expected, "{text:?}");
    }
    for text in [FILE, &marked] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(decoded(&text.encode_utf16().flat_map(order).collect::<Vec<_>>()), expected);
        }
    }
    assert_eq!(decoded(&encoding_rs::WINDOWS_1252.encode(&FILE.replace(' ', "\u{a0}")).0), expected);
    assert_eq!(decoded(&[b"-- caf\xe9\n", "λx. x".as_bytes()].concat()), expected[1..]);
}

#[test]
fn binary_files_are_named_as_such() {
    let utf32: Vec<u8> = "\u{feff}x".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for bytes in [&b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"[..], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"\xff\xfex", &utf32]
    {
        let message = Source::decode("a.out", bytes).unwrap_err().to_string();
        assert_eq!(message, "a.out is not text in UTF-8, UTF-16 or Windows-1252");
    }
}

#[test]
fn signs() {
    let clean = r"|-0 \x. <x> : bot -> bot";
    same(clean, &["⊢₀ λx. ⟨x⟩ : ⊥ → ⊥", "⊢ λx.\u{2329}x\u{232a}", "⊢0 λ x . \u{3008}x\u{3009} : _|_->Bot"]);
    same(r"|-1 \x. x : a + b -> a + b", &["⊢₁λx.x:a∨b→a∨b", r"|-_1 \x. x : a \/ b -> a\/b", r"|-1\x.x:a+b->a+b"]);
}

#[test]
fn mathematical_italics_and_the_letter_for_shift() {
    let spellings = ["𝜆𝑥 ℎ.⟨𝒮𝑘.𝑘 (ℎ 𝑥)⟩", r"\x h. <Sk. k (h x)>", r"\x h. <S k. k (h x)>", "λx h.⟨𝑆𝑘.k (h x)⟩"];
    same(r"\x h. <shift k. k (h x)>", &spellings);
    same(r"\x. <x>", &["λ𝐱. 𝗋𝖾𝗌𝖾𝗍 𝑥"]);
    assert_eq!(stated(r"\S k Sk. S k Sk"), r"|-0 \S k Sk. S k Sk : (a -> b -> c) -> a -> b -> c");
}

#[test]
fn primes_and_subscripts() {
    same(r"\k' k''. k' k''", &["λk′ k″. k’ k′′"]);
    assert_eq!(bare(r"\x₁ x1. x₁"), "lam(lam(wkn(hyp)))");
    assert_eq!(stated("λα₁.α₁"), r"|-0 \α₁. α₁ : a -> a");
}

#[test]
fn habits_from_other_languages() {
    same(r"\x y. x", &[r"\x y -> x", "fun x y -> x", "fun x => fun y => x", "λx.λy.x", "λ x y ↦ x"]);
    same(r"\x. <x>", &[r"\x. reset x", r"\x. reset (x)", "fun x -> reset (fun () -> x)", r"\x. reset (\() -> x)"]);
    let shifts = [r"shift (fun k -> k y)", r"shift (\k -> k y)", "shift k in k y", "shift k -> k y", r"shift \k. k y"];
    for shift in shifts {
        same("y |- shift k. k y", &[&format!("y |- {shift}")]);
    }
    same("f, y |- (shift k. k f) y", &["f, y |- shift (fun k -> k f) y"]);
    let cases = [
        r"\s. case s of | inl x => inr x | inr(y) => inl(y)",
        r"\s. case s of inr y -> inl y | inl x -> inr x",
        r"\s. case s of (x. inr x || y. inl y)",
        "λs. case s of (λx. inr x ‖ λy. inl y)",
        "\\s. case s of\n| inl x => inr x\n| inr y => inl y",
    ];
    same(r"\s. case s of inl x. inr x | inr y. inl y", &cases);
}

#[test]
fn the_papers_one_letter_style() {
    let compact = |text| only(text, Options::default().compact(true)).unwrap();
    assert_eq!(compact(r"\xy.<x(Sk.k(ky))>"), stated(r"\x y. <x (shift k. k (k y))>"));
    assert_eq!(compact(r"\xy.<xSk'.k'y>"), stated(r"\x y. <x shift k'. k' y>"));
    let case = r"\x y. <case x of inl z. shift k. k z | inr z. z>";
    assert_eq!(compact(r"\xy.<case x of (z.Sk.kz || z.z)>"), stated(case));
    assert_eq!(compact("λ𝑥₁𝑥₂.𝑥₁𝑥₂"), stated(r"\x₁ x₂. x₁ x₂"));
    let declared = "type Nat = atom -> atom\ndef twice = \\sz.s(sz)\nsucc : Nat |- twice succ";
    assert_eq!(compact(declared), r"succ : atom -> atom |-0 (\s z. s (s z)) succ : atom -> atom");
}

#[test]
fn joined_names_suggest_the_flag() {
    for (text, spaced) in [(r"\f x. fx", "`f x`"), (r"\xy. x", "`x y`"), (r"\fx. f(fx)", "`f x`")] {
        let rendered = rejected(text).render(false);
        assert!(rendered.contains(spaced) && rendered.contains("--compact"), "{rendered}");
    }
}

#[test]
fn terms_as_coq_prints_them() {
    assert_eq!(bare("L (L (R (A (W H) H)))"), "lam(lam(reset(app(wkn(hyp),hyp))))");
    assert_eq!(bare("L (C H (I2 H) (I1 (S (A H (W H)))))"), "lam(case(hyp,inr(hyp),inl(shift(app(hyp,wkn(hyp))))))");
    let output = "     = L (R H)\n     : bare\n     = L\n         (L\n            (W H))\n     : bare\n= L H : bare";
    assert_eq!(outcomes(output), [r"|-0 \x. <x> : bot -> bot", r"|-0 \x y. x : a -> b -> a", r"|-0 \x. x : a -> a"]);
    assert_eq!(stated("L, H |- L H"), "L : a -> b, H : a |-0 L H : b");
}
