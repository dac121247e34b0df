//! All the rules on one sheet: the paper's, and apart from them ours.

use tdpe_core::AnyRule;
use tdpe_core::AnyRule::{Absurd, Add, Eq, Fst, Le, Mul, Natrec, Numeral, Pair, Snd, Sub, Unit};
use tdpe_core::Rule::{App, Case, Hyp, Inl, Inr, Lam, Reset, Shift, Wkn};

use crate::picture::block::Block;
use crate::picture::lesson::schema::{schema, schema_of};
use crate::picture::lesson::{data, paper};
use crate::picture::sheet::Sheet;
use crate::picture::style::Style;

const WITHOUT_CONTROL: &str = "A derivation with no reset and no shift leaves the annotations out. In one with control, \
    a rule that shows none has the same annotation throughout.";

impl Sheet {
    /// The paper's nine rules, and the grammar of normal forms. The textbook has neither that nor `wkn`.
    pub fn rules(style: Style) -> Self {
        let mut blocks = vec![
            Block::Heading("Typing rules".to_owned()),
            row(if style.is_textbook() { &[Hyp] } else { &[Hyp, Wkn] }, style),
            row(&[Inl, Inr], style),
            row(&[Case], style),
            row(&[Lam, App], style),
            row(&[Reset, Shift], style),
            Block::Prose(paper::ANNOTATIONS.to_owned()),
        ];
        if style.is_textbook() {
            blocks.push(Block::Prose(WITHOUT_CONTROL.to_owned()));
        } else {
            blocks.push(Block::Heading("Normal forms".to_owned()));
            blocks.extend([Block::Grammar(paper::GRAMMAR), Block::Prose(paper::NORMAL_FORMS.to_owned())]);
        }
        Sheet { blocks }
    }

    /// The rules for pairs, unit, falsity and numbers. Without terms, those for numbers say nothing and are left out.
    pub fn data_rules(style: Style) -> Self {
        let mut blocks = vec![
            Block::Heading("Beyond the paper".to_owned()),
            row(&[Pair, Fst, Snd], style),
            row(&[Unit, Absurd], style),
        ];
        if style.terms {
            let control = [(Reset, data::ANSWER.schema), (Shift, data::SHIFT_AT_NAT)];
            blocks.extend([
                row(&[Numeral, Add], style),
                row(&[Sub, Mul], style),
                row(&[Eq, Le], style),
                row(&[Natrec], style),
                Block::Prose(data::INTRODUCTION.to_owned()),
                Block::Rules(control.map(|(rule, judgments)| schema_of(rule.into(), judgments, style)).into()),
                Block::Prose(data::ANSWER.summary.to_owned()),
            ]);
        }
        if !style.is_textbook() {
            blocks.extend([Block::Grammar(data::GRAMMAR), Block::Prose(data::NORMAL_FORMS.to_owned())]);
        }
        Sheet { blocks }
    }
}

fn row(rules: &[impl Into<AnyRule> + Copy], style: Style) -> Block {
    Block::Rules(rules.iter().map(|&rule| schema(rule.into(), style)).collect())
}
