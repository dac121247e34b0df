(** Normal and neutral forms (Section 2.2). *)

From Tdpe Require Export Syntax.

(** The paper's grammar admits hidden redexes such as [app(wkn(lam(hyp)), hyp)].
    This one is stricter in two ways:
    - a weakening wraps only a neutral form;
    - the function of an application and the subject of a case are a [spine],
      that is, a variable or an application under any number of weakenings.

    [SpineRaise] and [NeutralRaise] are not syntax, and erase to nothing. They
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

with spine {R : answer_type} : context -> bool -> formula -> Set :=
| SpineHyp {G b A} : spine (A :: G) b A
| SpineWkn {G b A B} : spine G b A -> spine (B :: G) b A
| SpineApp {G b A B} : spine G b (Arrow A B) -> normal G b A -> spine G b B
| SpineRaise {G A} : spine G false A -> spine G true A
(* Data. An operator waits for its left operand, its right one, or both. *)
| SpineFst {G b A B} : spine G b (Product A B) -> spine G b A
| SpineSnd {G b A B} : spine G b (Product A B) -> spine G b B
| SpineLeft {G b} o : neutral G b Nat -> numeral -> spine G b (result o)
| SpineRight {G b} o : numeral -> neutral G b Nat -> spine G b (result o)
| SpineBoth {G b} o : neutral G b Nat -> neutral G b Nat -> spine G b (result o)
| SpineNatrec {G b C} :
    neutral G b Nat -> normal G b C -> normal G b (Arrow Nat (Arrow C C)) -> spine G b C.

Arguments normal : clear implicits.
Arguments neutral : clear implicits.
Arguments spine : clear implicits.

Scheme normal_induction := Induction for normal Sort Prop
  with neutral_induction := Induction for neutral Sort Prop
  with spine_induction := Induction for spine Sort Prop.
Combined Scheme form_induction
  from normal_induction, neutral_induction, spine_induction.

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
  | SpineLeft o e n => operate o (erase_neutral e) (numeral_ n)
  | SpineRight o n e => operate o (numeral_ n) (erase_neutral e)
  | SpineBoth o e e' => operate o (erase_neutral e) (erase_neutral e')
  | SpineNatrec e z s => natrec (erase_neutral e) (erase_normal z) (erase_normal s)
  end.
