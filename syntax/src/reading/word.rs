//! The words of pairs, unit, falsity and numbers. None is reserved: a user's name always wins, and a statement that
//! uses nothing beyond the paper has atoms where others have `unit`, `bool` and `nat`.

use std::ops::BitOrAssign;

use tdpe_core::Answer;

use crate::reading::name::Symbols;
use crate::reading::tree::Form;

/// A word that has a meaning where the user has given it none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    Function(Function),
    Boolean(bool),
    If,
    Match,
    Then,
    Else,
    With,
    Type(TypeWord),
}

/// A word that takes operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Fst,
    Snd,
    Absurd,
    Succ,
    Pred,
    IsZero,
    Natrec,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TypeWord {
    Unit,
    Bool,
    Nat,
}

impl Word {
    pub(crate) const ALL: [(&str, Word); 19] = [
        ("fst", Word::Function(Function::Fst)),
        ("snd", Word::Function(Function::Snd)),
        ("absurd", Word::Function(Function::Absurd)),
        ("succ", Word::Function(Function::Succ)),
        ("pred", Word::Function(Function::Pred)),
        ("iszero", Word::Function(Function::IsZero)),
        ("natrec", Word::Function(Function::Natrec)),
        ("true", Word::Boolean(true)),
        ("false", Word::Boolean(false)),
        ("if", Word::If),
        ("match", Word::Match),
        ("then", Word::Then),
        ("else", Word::Else),
        ("with", Word::With),
        ("unit", Word::Type(TypeWord::Unit)),
        ("bool", Word::Type(TypeWord::Bool)),
        ("nat", Word::Type(TypeWord::Nat)),
        ("Nat", Word::Type(TypeWord::Nat)),
        ("int", Word::Type(TypeWord::Nat)),
    ];

    pub(crate) fn named(name: &str) -> Option<Word> {
        Word::ALL.iter().find(|(text, _)| *text == name).map(|&(_, word)| word)
    }

    /// Whether it ends the term before it.
    pub(crate) fn is_closing(self) -> bool {
        matches!(self, Word::Then | Word::Else | Word::With)
    }
}

/// What a statement uses, itself or through declarations. It decides which readings are worth trying.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Uses {
    /// Notation that is beyond the paper.
    pub(crate) data: bool,
    /// A [`TypeWord`].
    pub(crate) type_words: bool,
    /// A shift or a reset.
    pub(crate) control: bool,
}

impl BitOrAssign for Uses {
    fn bitor_assign(&mut self, other: Uses) {
        self.data |= other.data;
        self.type_words |= other.type_words;
        self.control |= other.control;
    }
}

/// What the text of a statement leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// Each [`TypeWord`] is an atom, and the answer type is `bot`.
    Paper,
    Data(Answer),
}

impl Reading {
    /// In order of preference: a statement has the first reading under which it types.
    pub(crate) const ALL: [Reading; 3] = [Reading::Paper, Reading::Data(Answer::Bot), Reading::Data(Answer::Nat)];

    pub(crate) fn answer(self) -> Answer {
        match self {
            Reading::Paper => Answer::Bot,
            Reading::Data(answer) => answer,
        }
    }

    /// What a type that was written means.
    pub(crate) fn resolve<T: Copy>(self, form: Form<T>, symbols: &Symbols, unit: impl FnOnce() -> T) -> Form<T> {
        let (Reading::Data(_), Form::Atom(atom)) = (self, form) else { return form };
        match symbols.word(atom) {
            Some(Word::Type(TypeWord::Unit)) => Form::Unit,
            Some(Word::Type(TypeWord::Nat)) => Form::Nat,
            Some(Word::Type(TypeWord::Bool)) => {
                let unit = unit();
                Form::Sum(unit, unit)
            }
            _ => form,
        }
    }

    /// The first reading that gives the same types as this one to a statement that has these `uses`.
    pub(crate) fn simplest(self, uses: Uses) -> Reading {
        match self {
            Reading::Data(Answer::Nat) if uses.control => self,
            Reading::Data(_) if uses.data || uses.type_words => Reading::Data(Answer::Bot),
            Reading::Data(_) | Reading::Paper => Reading::Paper,
        }
    }
}
