(** The universal model (Definition 2.9): worlds are contexts, and answers are
    normal forms. *)

From Tdpe Require Import Normal Structure.

(** The second context is the first with newer hypotheses added. Transitivity is
    a constructor so that it takes constant time. *)
Inductive extension : context -> context -> Set :=
| NoMore G : extension G G
| OneMore A G : extension G (A :: G)
| Both G1 G2 G3 : extension G1 G2 -> extension G2 G3 -> extension G1 G3.

(** A form is wrapped whole, once for each new hypothesis. Weakening is never
    pushed inside it. *)
Section Weaken.
  Variable Form : context -> Set.
  Variable weaken_once : forall A G, Form G -> Form (A :: G).

  Fixpoint weaken_along {G G'} (more : extension G G') : Form G -> Form G' :=
    match more with
    | NoMore _ => fun e => e
    | OneMore A G => weaken_once A G
    | Both _ _ _ first second => fun e => weaken_along second (weaken_along first e)
    end.
End Weaken.

Definition weaken_neutral {R A} b G G' (more : extension G G')
  : neutral R G b A -> neutral R G' b A :=
  weaken_along (fun G => neutral R G b A) (fun _ _ e => NeutralWkn e) more.

Definition weaken_unknown {R A b G G'} (more : extension G G')
  : unknown R G b A -> unknown R G' b A :=
  weaken_along (fun G => unknown R G b A) (fun _ _ e => UnknownWkn e) more.

(** Data. A known number belongs to no world, so it is never weakened, and a
    reset leaves no trace on it. *)
Inductive number (R : answer_type) (G : context) (b : bool) : Set :=
| Known (n : numeral)
| Unknown (e : unknown R G b Nat).
Arguments Known {R G b}.
Arguments Unknown {R G b}.

Definition if_unknown {R G b G' b'} (change : unknown R G b Nat -> unknown R G' b' Nat)
  (x : number R G b) : number R G' b' :=
  match x with Known n => Known n | Unknown e => Unknown (change e) end.

(** The paper's X. *)
Definition residual R (G : context) (b : bool) (A : formula) : Set :=
  match A with
  | Bot | Atom _ => neutral R G b A
  | Sum _ _ | Arrow _ _ | Product _ _ | Unit => normal R G b A
  | Nat => number R G b
  end.

Definition residual_as_normal {R G b} A : residual R G b A -> normal R G b A :=
  match A with
  | Bot | Atom _ => NormalNeutral
  | Sum _ _ | Arrow _ _ | Product _ _ | Unit => fun r => r
  | Nat => fun x => match x with Known n => NormalNumeral n | Unknown e => NormalUnknown e end
  end.

Definition neutral_as_residual {R G b} A : neutral R G b A -> residual R G b A :=
  match A with
  | Bot | Atom _ => fun e => e
  | Sum _ _ | Arrow _ _ | Product _ _ | Unit => NormalNeutral
  | Nat => fun e => Unknown (UnknownNeutral e)
  end.

Definition weaken_residual {R} A
  : atomic A -> forall b G G', extension G G' -> residual R G b A -> residual R G' b A :=
  match A with
  | Bot | Atom _ => fun _ => weaken_neutral
  | Sum _ _ | Arrow _ _ | Product _ _ | Unit => fun absurd => match absurd with end
  | Nat => fun _ _ _ _ more => if_unknown (weaken_unknown more)
  end.

Definition raise_residual {R} A
  : atomic A -> forall G, residual R G false A -> residual R G true A :=
  match A with
  | Bot | Atom _ => fun _ _ => NeutralRaise
  | Sum _ _ | Arrow _ _ | Product _ _ | Unit => fun absurd => match absurd with end
  | Nat => fun _ _ => if_unknown UnknownRaise
  end.

Definition reset_residual R G : residual R G true R -> residual R G false R :=
  match R with
  | AnswerBot => @NeutralReset AnswerBot G false
  | AnswerNat => if_unknown (fun e => UnknownNeutral (@NeutralResetUnknown AnswerNat G false e))
  end.

(** Canonical, so that Coq finds the model wherever a context is used as a
    world. *)
Canonical Structure universal (R : answer_type) : structure := {|
  answers := R;
  world := context;
  precedes := extension;
  precedes_reflexive := NoMore;
  precedes_transitive := Both;
  exploding := residual R;
  weaken_exploding := weaken_residual;
  raise_exploding := raise_residual;
  meta_reset := reset_residual R
|}.

(** Going under a binder. *)
Definition assume {R} (A : formula) {G : context} : @reach (universal R) G (A :: G) :=
  @Move (universal R) _ _ (OneMore A G).

Definition weaken_spine {R G G' b A} (step : @reach (universal R) G G')
  : spine R G b A -> spine R G' b A :=
  weaken_along (fun G => spine R G b A) (fun _ _ e => SpineWkn e) (reach_precedes step).

Definition raise_spine {R G b b' A} (up : below b b') : spine R G b A -> spine R G b' A :=
  match up with
  | Same => fun e => e
  | Raise => SpineRaise
  end.
