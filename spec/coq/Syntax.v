(** The object language of Danko Ilik, "Type Directed Partial Evaluation for
    Level-1 Shift and Reset" (COS 2013). Numbered definitions, theorems, tables
    and figures, here and in the other files, are that paper's. *)

Open Scope bool_scope.
Open Scope list_scope.

(** * Formulas, contexts and annotations *)

(** [Bot] is the one atom at which a reset can be set. It has no elimination
    rule. *)
Inductive formula : Set :=
| Bot
| Atom (n : nat)
| Sum (A B : formula)
| Arrow (A B : formula).

Definition atomic (A : formula) : Prop :=
  match A with
  | Bot | Atom _ => True
  | Sum _ _ | Arrow _ _ => False
  end.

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

(** * Typing derivations (Table 1) *)

(** Every index is implicit. They come in the order [G], [b], [A], [B], [C],
    with the letters of Table 1. The conclusion determines them all, except [A]
    in [App] and [A] and [B] in [Case]. *)
Inductive derivation : context -> bool -> formula -> Set :=
| Hyp {G b A} : derivation (A :: G) b A
| Wkn {G b A B} : derivation G b A -> derivation (B :: G) b A
| Inl {G b A B} : derivation G b A -> derivation G b (Sum A B)
| Inr {G b A B} : derivation G b B -> derivation G b (Sum A B)
| Case {G b A B C} :
    derivation G b (Sum A B) ->
    derivation (A :: G) b C -> derivation (B :: G) b C -> derivation G b C
| Lam {G b A B} : derivation (A :: G) b B -> derivation G b (Arrow A B)
| App {G b A B} :
    derivation G b (Arrow A B) -> derivation G b A -> derivation G b B
| Reset {G b} : derivation G true Bot -> derivation G b Bot
| Shift {G A} : derivation (Arrow A Bot :: G) true Bot -> derivation G true A.

(** * Normal and neutral forms (Section 2.2) *)

(** The paper's grammar admits hidden redexes such as [app(wkn(lam(hyp)), hyp)].
    This one is stricter in two ways:
    - a weakening wraps only a neutral form;
    - the function of an application and the subject of a case are a [spine],
      that is, a variable or an application under any number of weakenings.

    [SpineRaise] and [NeutralRaise] are not syntax, and erase to nothing. They
    let a form at annotation 0 stand at 1 without being copied. *)
Inductive normal : context -> bool -> formula -> Set :=
| NormalLam {G b A B} : normal (A :: G) b B -> normal G b (Arrow A B)
| NormalInl {G b A B} : normal G b A -> normal G b (Sum A B)
| NormalInr {G b A B} : normal G b B -> normal G b (Sum A B)
| NormalShift {G A} : normal (Arrow A Bot :: G) true Bot -> normal G true A
| NormalNeutral {G b A} : neutral G b A -> normal G b A

with neutral : context -> bool -> formula -> Set :=
| NeutralSpine {G b A} : spine G b A -> neutral G b A
| NeutralWkn {G b A B} : neutral G b A -> neutral (B :: G) b A
| NeutralCase {G b A B C} :
    spine G b (Sum A B) ->
    normal (A :: G) b C -> normal (B :: G) b C -> neutral G b C
| NeutralReset {G b} : neutral G true Bot -> neutral G b Bot
| NeutralRaise {G A} : neutral G false A -> neutral G true A

with spine : context -> bool -> formula -> Set :=
| SpineHyp {G b A} : spine (A :: G) b A
| SpineWkn {G b A B} : spine G b A -> spine (B :: G) b A
| SpineApp {G b A B} : spine G b (Arrow A B) -> normal G b A -> spine G b B
| SpineRaise {G A} : spine G false A -> spine G true A.

Scheme normal_induction := Induction for normal Sort Prop
  with neutral_induction := Induction for neutral Sort Prop
  with spine_induction := Induction for spine Sort Prop.
Combined Scheme form_induction
  from normal_induction, neutral_induction, spine_induction.

(** * Untyped terms *)

(** The paper's de Bruijn notation. A trailing underscore keeps a name apart
    from one that Coq already uses. *)
Inductive term : Set :=
| hyp
| wkn (t : term)
| inl_ (t : term)
| inr_ (t : term)
| case_ (subject on_left on_right : term)
| lam (body : term)
| app_ (function operand : term)
| reset (body : term)
| shift (body : term).

Fixpoint erase {G b A} (p : derivation G b A) : term :=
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
  end.

Fixpoint erase_normal {G b A} (r : normal G b A) : term :=
  match r with
  | NormalLam r => lam (erase_normal r)
  | NormalInl r => inl_ (erase_normal r)
  | NormalInr r => inr_ (erase_normal r)
  | NormalShift r => shift (erase_normal r)
  | NormalNeutral e => erase_neutral e
  end

with erase_neutral {G b A} (e : neutral G b A) : term :=
  match e with
  | NeutralSpine e => erase_spine e
  | NeutralWkn e => wkn (erase_neutral e)
  | NeutralCase e q r => case_ (erase_spine e) (erase_normal q) (erase_normal r)
  | NeutralReset e => reset (erase_neutral e)
  | NeutralRaise e => erase_neutral e
  end

with erase_spine {G b A} (e : spine G b A) : term :=
  match e with
  | SpineHyp => hyp
  | SpineWkn e => wkn (erase_spine e)
  | SpineApp e r => app_ (erase_spine e) (erase_normal r)
  | SpineRaise e => erase_spine e
  end.
