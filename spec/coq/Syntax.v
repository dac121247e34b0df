(** The object language of Danko Ilik, "Type Directed Partial Evaluation for
    Level-1 Shift and Reset" (COS 2013). Numbered definitions, theorems, tables
    and figures, here and in the other files, are that paper's.

    We add data: pairs, unit, falsity and numbers. In every definition the
    paper's cases come first, and ours follow the comment "Data". *)

From Tdpe Require Export Numeral.

Open Scope bool_scope.
Open Scope list_scope.

(** Rocq 9.2 prefers a keyword for abbreviations that earlier versions lack. *)
#[export] Set Warnings "-notation-for-abbreviation".

(** * Formulas, contexts and annotations *)

Inductive formula : Set :=
| Bot
| Atom (n : nat)
| Sum (A B : formula)
| Arrow (A B : formula)
(* Data *)
| Product (A B : formula)
| Unit
| Nat.

(** True is on the left. *)
Notation Bool := (Sum Unit Unit).

(** The one formula at which a derivation sets its resets, written [R]. The
    paper's is [Bot]. *)
Inductive answer_type : Set := AnswerBot | AnswerNat.

Coercion answer_formula (R : answer_type) : formula :=
  match R with AnswerBot => Bot | AnswerNat => Nat end.

(** The newest hypothesis comes first. *)
Definition context : Set := list formula.

(** An annotation is a [bool]: [false] is the paper's 0, and [true] is its 1,
    "under a reset". Their order is data, because programs branch on it. *)
Inductive below : bool -> bool -> Set :=
| Same {b} : below b b
| Raise : below false true.

Definition zero_below (b : bool) : below false b :=
  match b with true => Raise | false => Same end.

Definition below_one (b : bool) : below b true :=
  match b with true => Same | false => Raise end.

Definition below_transitive {b1 b2 b3} (first : below b1 b2)
  : below b2 b3 -> below b1 b3 :=
  match first with
  | Same => fun second => second
  | Raise => fun _ => zero_below b3
  end.

(** Nothing is above 1, so what holds at 1 holds at every annotation above it. *)
Definition from_one (P : bool -> Type) {b} (up : below true b) : P true -> P b :=
  match up in below b0 b return (if b0 then P true -> P b else unit) with
  | @Same true => fun x => x
  | @Same false | Raise => tt
  end.

(** * Operators on numbers *)

Inductive operator : Set := Plus | Minus | Times | Equal | AtMost.

Definition result (o : operator) : formula :=
  match o with
  | Plus | Minus | Times => Nat
  | Equal | AtMost => Bool
  end.

(** * Typing derivations (Table 1) *)

(** Every index is implicit. They come in the order [R], [G], [b], [A], [B],
    [C], with the letters of Table 1. The conclusion determines them all, except
    [A] in [App] and [Snd], [B] in [Fst], and [A] and [B] in [Case]. *)
Inductive derivation_at (R : answer_type) : context -> bool -> formula -> Set :=
| Hyp {G b A} : derivation_at R (A :: G) b A
| Wkn {G b A B} : derivation_at R G b A -> derivation_at R (B :: G) b A
| Inl {G b A B} : derivation_at R G b A -> derivation_at R G b (Sum A B)
| Inr {G b A B} : derivation_at R G b B -> derivation_at R G b (Sum A B)
| Case {G b A B C} :
    derivation_at R G b (Sum A B) ->
    derivation_at R (A :: G) b C -> derivation_at R (B :: G) b C -> derivation_at R G b C
| Lam {G b A B} : derivation_at R (A :: G) b B -> derivation_at R G b (Arrow A B)
| App {G b A B} :
    derivation_at R G b (Arrow A B) -> derivation_at R G b A -> derivation_at R G b B
| Reset {G b} : derivation_at R G true R -> derivation_at R G b R
| Shift {G A} : derivation_at R (Arrow A R :: G) true R -> derivation_at R G true A
(* Data *)
| Pair {G b A B} :
    derivation_at R G b A -> derivation_at R G b B -> derivation_at R G b (Product A B)
| Fst {G b A B} : derivation_at R G b (Product A B) -> derivation_at R G b A
| Snd {G b A B} : derivation_at R G b (Product A B) -> derivation_at R G b B
| Trivial {G b} : derivation_at R G b Unit
| Absurd {G b A} : derivation_at R G b Bot -> derivation_at R G b A
| Numeral {G b} (n : numeral) : derivation_at R G b Nat
| Operate {G b} (o : operator) :
    derivation_at R G b Nat -> derivation_at R G b Nat -> derivation_at R G b (result o)
| Natrec {G b C} :
    derivation_at R G b Nat -> derivation_at R G b C ->
    derivation_at R G b (Arrow Nat (Arrow C C)) -> derivation_at R G b C.

(** After [&], Coq reads the premises knowing the conclusion. *)
Arguments Hyp {R G b A}.
Arguments Wkn {R G b A B} & _.
Arguments Inl {R G b A B} & _.
Arguments Inr {R G b A B} & _.
Arguments Case {R G b A B C} & _ _ _.
Arguments Lam {R G b A B} & _.
Arguments App {R G b A B} & _ _.
Arguments Reset {R G b} & _.
Arguments Shift {R G A} & _.
Arguments Pair {R G b A B} & _ _.
Arguments Fst {R G b A B} & _.
Arguments Snd {R G b A B} & _.
Arguments Trivial {R G b}.
Arguments Absurd {R G b A} & _.
Arguments Numeral {R G b} n.
Arguments Operate {R G b} o & _ _.
Arguments Natrec {R G b C} & _ _ _.

(** With the paper's answer type. *)
Notation derivation := (derivation_at AnswerBot).

(** * Untyped terms *)

(** The paper's de Bruijn notation. A trailing underscore keeps a name apart
    from one that is already in use. *)
Inductive term : Set :=
| hyp
| wkn (t : term)
| inl_ (t : term)
| inr_ (t : term)
| case_ (subject on_left on_right : term)
| lam (body : term)
| app_ (function operand : term)
| reset (body : term)
| shift (body : term)
(* Data *)
| pair_ (first second : term)
| fst_ (t : term)
| snd_ (t : term)
| unit_
| absurd_ (t : term)
| numeral_ (n : numeral)
| operate (o : operator) (first second : term)
| natrec (count start step : term).

Fixpoint erase {R G b A} (p : derivation_at R G b A) : term :=
  match p with
  | Hyp => hyp
  | Wkn p => wkn (erase p)
  | Inl p => inl_ (erase p)
  | Inr p => inr_ (erase p)
  | Case p q r => case_ (erase p) (erase q) (erase r)
  | Lam p => lam (erase p)
  | App p q => app_ (erase p) (erase q)
  | Reset p => reset (erase p)
  | Shift p => shift (erase p)
  (* Data *)
  | Pair p q => pair_ (erase p) (erase q)
  | Fst p => fst_ (erase p)
  | Snd p => snd_ (erase p)
  | Trivial => unit_
  | Absurd p => absurd_ (erase p)
  | Numeral n => numeral_ n
  | Operate o p q => operate o (erase p) (erase q)
  | Natrec n z s => natrec (erase n) (erase z) (erase s)
  end.
