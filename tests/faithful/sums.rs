//! A sum is split only where it is looked at, and that changes no result.

use std::collections::HashMap;

use quickcheck::{Arbitrary, Gen};
use tdpe_checker::Kernel;
use tdpe_core::{Store, Strategy};
use tdpe_limits::{Budget, Limit, Limits};
use tdpe_spec::meaning::{self, Comparison};
use tdpe_spec::{Order, reference};

use crate::faithful;
use crate::generator::cases;
use crate::support::read;

/// A function of three Booleans, with its truth table.
#[derive(Clone, Debug)]
struct Circuit(String, u8);

fn circuit(random: &mut Gen, depth: u32) -> Circuit {
    if depth == 0 || u8::arbitrary(random) % 4 == 1 {
        let leaves = [("x", 0xf0), ("y", 0xcc), ("z", 0xaa), ("true", 0xff), ("false", 0)];
        let &(text, table) = random.choose(&leaves).unwrap();
        return Circuit(text.to_owned(), table);
    }
    let [Circuit(p, test), Circuit(q, yes), Circuit(r, no)] = [(); 3].map(|()| circuit(random, depth - 1));
    Circuit(format!("(if {p} then {q} else {r})"), test & yes | !test & no)
}

impl Arbitrary for Circuit {
    fn arbitrary(random: &mut Gen) -> Self {
        circuit(random, 2)
    }
}

/// A variable that is only passed on can still equal `true`, which a lazy split must not miss.
#[test]
fn circuits_have_one_form_exactly_when_they_have_one_truth_table() {
    for frame in [
        r"\x y z. _ : 2 -> 2 -> 2 -> 2",
        r"\(x, (y, z)). _ : 2 * (2 * 2) -> 2",
        r"x : 2, f : 2 -> a -> 2, u : a |- let y = f x u in (x, \z. _) : 2 * (2 -> 2)",
    ] {
        Store::with(|store| {
            let (kernel, budget) = (Kernel::new(store), Budget::default());
            let (mut by_table, mut by_form, mut previous) = (HashMap::new(), HashMap::new(), None);
            for Circuit(text, table) in cases(400) {
                let input = read(kernel, &frame.replace('_', &text));
                let form = faithful(kernel, input).term().to_string();
                let (first, first_form) = by_table.entry(table).or_insert((input, form.clone()));
                assert_eq!(&form, first_form, "{text}");
                assert_eq!(*by_form.entry(form).or_insert(table), table, "{text}");

                for (other, its_table) in previous.replace((input, table)).into_iter().chain([(*first, table)]) {
                    assert_eq!(meaning::equal(input, other, Order::ByValue, &budget), Ok(table == its_table), "{text}");
                }
            }
            assert!((30..200).contains(&by_table.len()), "{}", by_table.len());
        });
    }
}

const COUNT: usize = 200;

/// `body` under `x1` to `x200` of this type: curried, and as hypotheses.
fn bound(formula: &str, body: &str) -> [String; 2] {
    let start = format!("u : a, v : a, w : 2, f : ({formula}) -> a -> a");
    let each = |write: &dyn Fn(usize) -> String| (1..=COUNT).map(write).collect::<String>();
    [
        format!("{start} |- {} {body}", each(&|i| format!(r"\x{i} : {formula}. "))),
        format!("{start}{} |- {body}", each(&|i| format!(", x{i} : {formula}"))),
    ]
}

fn nested(order: impl Iterator<Item = usize>, layer: &str, last: &str) -> String {
    order.fold(last.to_owned(), |inner, i| layer.replace('#', &i.to_string()).replace('@', &inner))
}

fn few_steps() -> Budget {
    Budget::new(Limits::default().with(Limit::Steps, 20_000_000))
}

#[test]
fn two_hundred_sums_take_few_steps() {
    let bodies = |last: &str| {
        [
            last.to_owned(),
            nested((1..=COUNT).rev(), "f x# (@)", last),
            nested((1..=COUNT).rev(), "case x# of inl y. f x# u | inr z. @", last),
            nested(1..=COUNT, "case x# of inl y. f x1 u | inr z. @", last),
        ]
    };
    for formula in ["2", "a + b"] {
        for ((body, same), other) in bodies("u").into_iter().zip(bodies(r"(\r. r) u")).zip(bodies("v")) {
            for ((p, q), r) in bound(formula, &body).into_iter().zip(bound(formula, &same)).zip(bound(formula, &other))
            {
                Store::with(|store| {
                    let kernel = Kernel::new(store);
                    let [p, q, r] = [p, q, r].map(|text| read(kernel, &text));
                    reference::normalize(kernel, p, Strategy::CbvFaithful, &few_steps()).unwrap();
                    assert_eq!(meaning::equal(p, q, Order::ByValue, &few_steps()), Ok(true));
                    assert_eq!(meaning::equal(p, r, Order::ByValue, &few_steps()), Ok(false));
                });
            }
        }
    }
}

#[test]
fn the_order_of_the_tests_does_not_matter_to_equality() {
    let conjunction = "if x# then @ else v";
    let [p, q, r] = [
        nested(1..=COUNT, conjunction, "u"),
        nested((1..=COUNT).rev(), conjunction, "u"),
        nested((2..=COUNT).rev(), conjunction, "u"),
    ];
    Store::with(|store| {
        let kernel = Kernel::new(store);
        let [p, q, r] = [p, q, r].map(|body| read(kernel, &bound("2", &body)[0]));
        let compare = |other| meaning::compare(kernel, p, other, Order::ByValue, &few_steps()).unwrap();
        assert!(matches!((compare(q), compare(r)), (Comparison::Same, Comparison::Different(_))));
    });
}

/// The form tests its variables in the order of their binders, whatever that costs.
#[test]
fn a_form_can_be_exponential_by_nature() {
    let size = |count| {
        let context: String = (1..=count).map(|i| format!("x{i} : 2, ")).collect();
        let body = nested(1..=count, "if x# then # else @", "0");
        Store::with(|store| {
            let kernel = Kernel::new(store);
            let form = faithful(kernel, read(kernel, &format!("{context} u : a |- {body}")));
            form.term().to_string().matches("case").count()
        })
    };
    assert_eq!([3, 6, 9].map(size), [7, 63, 511]);
}
