(** Normal and neutral forms (Section 2.2). *)

From Tdpe Require Export Syntax.

Definition adds (o : operator) : bool :=
  match o with Plus => true | Minus | Times | Equal | AtMost => false end.

(** The paper's grammar admits hidden redexes such as [app(wkn(lam(hyp)), hyp)].
    This one is stricter in two ways:
    - a weakening wraps only a neutral form;
    - the function of an application and the subject of a case are a [spine],
      that is, a variable or an application under any number of weakenings.

    The [Raise] constructors are not syntax, and erase to nothing. They
    let a form at annotation 0 stand at 1 without being copied. *)
Inductive normal {R : answer_type} : context -> bool -> formula -> Set :=
| NormalLam {G b A B} : normal (A :: G) b B -> normal G b (Arrow A B)
| NormalInl {G b A B} : normal G b A -> normal G b (Sum A B)
| NormalInr {G b A B} : normal G b B -> normal G b (Sum A B)
| NormalShift {G A} : normal (Arrow A R :: G) true R -> normal G true A
| NormalNeutral {G b A} : neutral G b A -> normal G b A
(* Data *)
| NormalPair {G b A B} : normal G b A -> normal G b B -> normal G b (Product A B)
| NormalTrivial {G b} : normal G b Unit
| NormalNumeral {G b} (n : numeral) : normal G b Nat
| NormalUnknown {G b A} : unknown G b A -> normal G b A

with neutral {R : answer_type} : context -> bool -> formula -> Set :=
| NeutralSpine {G b A} : spine G b A -> neutral G b A
| NeutralWkn {G b A B} : neutral G b A -> neutral (B :: G) b A
| NeutralCase {G b A B C} :
    spine G b (Sum A B) ->
    normal (A :: G) b C -> normal (B :: G) b C -> neutral G b C
| NeutralReset {G b} : neutral G true R -> neutral G b R
| NeutralRaise {G A} : neutral G false A -> neutral G true A
(* Data *)
| NeutralAbsurd {G b A} : neutral G b Bot -> neutral G b A
| NeutralResetUnknown {G b} : unknown G true R -> neutral G b R

with spine {R : answer_type} : context -> bool -> formula -> Set :=
| SpineHyp {G b A} : spine (A :: G) b A
| SpineWkn {G b A B} : spine G b A -> spine (B :: G) b A
| SpineApp {G b A B} : spine G b (Arrow A B) -> normal G b A -> spine G b B
| SpineRaise {G A} : spine G false A -> spine G true A
(* Data. An operator waits for its left operand, its right one, or both. *)
| SpineFst {G b A B} : spine G b (Product A B) -> spine G b A
| SpineSnd {G b A B} : spine G b (Product A B) -> spine G b B
| SpineLeft {G b} o : adds o = false -> unknown G b Nat -> numeral -> spine G b (result o)
| SpineRight {G b} o : adds o = false -> numeral -> unknown G b Nat -> spine G b (result o)
| SpineBoth {G b} o : unknown G b Nat -> unknown G b Nat -> spine G b (result o)
| SpineNatrec {G b C} :
    neutral G b Nat -> normal G b C -> normal G b (Arrow Nat (Arrow C C)) -> spine G b C

(* Data. A neutral form with numerals added to it. These have a class of their
   own because a natrec unfolds on them, so they are never its count. *)
with unknown {R : answer_type} : context -> bool -> formula -> Set :=
| UnknownNeutral {G b A} : neutral G b A -> unknown G b A
| UnknownWkn {G b A B} : unknown G b A -> unknown (B :: G) b A
| UnknownRaise {G A} : unknown G false A -> unknown G true A
| UnknownLeft {G b} : unknown G b Nat -> numeral -> unknown G b Nat
| UnknownRight {G b} : numeral -> unknown G b Nat -> unknown G b Nat.

Arguments normal : clear implicits.
Arguments neutral : clear implicits.
Arguments spine : clear implicits.
Arguments unknown : clear implicits.

Scheme normal_induction := Induction for normal Sort Prop
  with neutral_induction := Induction for neutral Sort Prop
  with spine_induction := Induction for spine Sort Prop
  with unknown_induction := Induction for unknown Sort Prop.
Combined Scheme form_induction
  from normal_induction, neutral_induction, spine_induction, unknown_induction.

Fixpoint erase_normal {R G b A} (r : normal R G b A) : term :=
  match r with
  | NormalLam r => lam (erase_normal r)
  | NormalInl r => inl_ (erase_normal r)
  | NormalInr r => inr_ (erase_normal r)
  | NormalShift r => shift (erase_normal r)
  | NormalNeutral e => erase_neutral e
  (* Data *)
  | NormalPair q r => pair_ (erase_normal q) (erase_normal r)
  | NormalTrivial => unit_
  | NormalNumeral n => numeral_ n
  | NormalUnknown e => erase_unknown e
  end

with erase_neutral {R G b A} (e : neutral R G b A) : term :=
  match e with
  | NeutralSpine e => erase_spine e
  | NeutralWkn e => wkn (erase_neutral e)
  | NeutralCase e q r => case_ (erase_spine e) (erase_normal q) (erase_normal r)
  | NeutralReset e => reset (erase_neutral e)
  | NeutralRaise e => erase_neutral e
  (* Data *)
  | NeutralAbsurd e => absurd_ (erase_neutral e)
  | NeutralResetUnknown e => reset (erase_unknown e)
  end

with erase_spine {R G b A} (e : spine R G b A) : term :=
  match e with
  | SpineHyp => hyp
  | SpineWkn e => wkn (erase_spine e)
  | SpineApp e r => app_ (erase_spine e) (erase_normal r)
  | SpineRaise e => erase_spine e
  (* Data *)
  | SpineFst e => fst_ (erase_spine e)
  | SpineSnd e => snd_ (erase_spine e)
  | SpineLeft o _ e n => operate o (erase_unknown e) (numeral_ n)
  | SpineRight o _ n e => operate o (numeral_ n) (erase_unknown e)
  | SpineBoth o e e' => operate o (erase_unknown e) (erase_unknown e')
  | SpineNatrec e z s => natrec (erase_neutral e) (erase_normal z) (erase_normal s)
  end

with erase_unknown {R G b A} (e : unknown R G b A) : term :=
  match e with
  | UnknownNeutral e => erase_neutral e
  | UnknownWkn e => wkn (erase_unknown e)
  | UnknownRaise e => erase_unknown e
  | UnknownLeft e n => operate Plus (erase_unknown e) (numeral_ n)
  | UnknownRight n e => operate Plus (numeral_ n) (erase_unknown e)
  end.
