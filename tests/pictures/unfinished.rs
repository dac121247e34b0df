//! Pictures of derivations that are still being built.

use tdpe_core::{Annotation, DataStep, Judgment, Step, Store};
use tdpe_limits::Budget;
use tdpe_syntax::picture::{Format, Partial, Picture, Sheet, Style};

/// The outline and the HTML of `x : a, y : b |- \z. (x, ?)`, whose steps were made in another order than they are drawn.
fn draw(style: Style) -> (String, String) {
    let budget = &Budget::default();
    let picture = Store::with(|store| {
        let [a, b, c] = ["a", "b", "c"].map(|name| store.atom(name));
        let all = [a, b, c].into_iter().fold(store.empty(), |older, formula| store.extend(older, formula));
        let goal = |length, formula| Judgment { context: all.oldest(length), annotation: Annotation::Zero, formula };
        let steps = [
            Partial::by(goal(2, store.arrow(c, store.product(a, b))), Step::Lam(1)),
            Partial::by(goal(3, store.product(a, b)), DataStep::Pair(2, 3)).binding("z"),
            Partial::by(goal(3, a), Step::Wkn(4)),
            Partial::open(goal(3, b)),
            Partial::by(goal(1, a), Step::Hyp),
        ];
        Picture::unfinished(store, &steps, &["x", "y"], style, budget).unwrap()
    });
    (Sheet::from(picture.clone()).render(Format::Outline, style, budget).unwrap(), picture.html(style, budget).unwrap())
}

fn numbers(html: &str) -> String {
    html.split("data-step=\"").skip(1).map(|rest| &rest[..1]).collect()
}

#[test]
fn an_open_goal_is_a_hole_in_each_term_below_it() {
    let (outline, html) = draw(Style::default().ascii(true).textbook(true));
    let expected = r"x : a, y : b |- \z. (x, ?) : c -> a * b   [T-Abs]
  x : a, y : b, z : c |- (x, ?) : a * b   [T-Pair]
    x : a, y : b, z : c |- x : a   [T-Var]
    x : a, y : b, z : c |- ? : b   [?]
";
    assert_eq!(outline, expected);
    assert!(html.starts_with("<ul class=\"derivation tree\"") && html.ends_with("</ul>") && !html.contains("href"));
    assert_eq!(numbers(&html), "0143");
    assert_eq!(numbers(html.lines().find(|line| line.contains("class=\"open\"")).unwrap()), "3");
}

#[test]
fn under_the_paper_s_rules_each_weakening_is_drawn() {
    let (outline, html) = draw(Style::default());
    assert_eq!((outline.matches("[wkn]").count(), &*numbers(&html)), (2, "012243"));
}
