(** The universal model (Definition 2.9): worlds are contexts, and answers are
    normal forms. *)

From Tdpe Require Import Syntax Structure.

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

Definition weaken_neutral {A} b G G' (more : extension G G')
  : neutral G b A -> neutral G' b A :=
  weaken_along (fun G => neutral G b A) (fun _ _ e => NeutralWkn e) more.

(** The paper's X. *)
Definition residual (G : context) (b : bool) (A : formula) : Set :=
  match A with
  | Bot | Atom _ => neutral G b A
  | Sum _ _ | Arrow _ _ => normal G b A
  end.

Definition residual_as_normal {G b} A : residual G b A -> normal G b A :=
  match A with
  | Bot | Atom _ => NormalNeutral
  | Sum _ _ | Arrow _ _ => fun r => r
  end.

Definition neutral_as_residual {G b} A : neutral G b A -> residual G b A :=
  match A with
  | Bot | Atom _ => fun e => e
  | Sum _ _ | Arrow _ _ => NormalNeutral
  end.

Definition weaken_residual A
  : atomic A -> forall b G G', extension G G' -> residual G b A -> residual G' b A :=
  match A with
  | Bot | Atom _ => fun _ => weaken_neutral
  | Sum _ _ | Arrow _ _ => fun absurd => match absurd with end
  end.

Definition raise_residual A
  : atomic A -> forall G, residual G false A -> residual G true A :=
  match A with
  | Bot | Atom _ => fun _ _ => NeutralRaise
  | Sum _ _ | Arrow _ _ => fun absurd => match absurd with end
  end.

Definition reset_residual G : residual G true Bot -> residual G false Bot :=
  NeutralReset.

(** Canonical, so that Coq finds the model wherever a context is used as a
    world. *)
Canonical Structure universal : structure := {|
  world := context;
  precedes := extension;
  precedes_reflexive := NoMore;
  precedes_transitive := Both;
  exploding := residual;
  weaken_exploding := weaken_residual;
  raise_exploding := raise_residual;
  meta_reset := reset_residual
|}.

(** Going under a binder. *)
Definition assume (A : formula) {G : context} : @reach universal G (A :: G) :=
  @Move universal _ _ (OneMore A G).

Definition weaken_spine {G G' : context} {b A} (step : reach G G')
  : spine G b A -> spine G' b A :=
  weaken_along (fun G => spine G b A) (fun _ _ e => SpineWkn e) (reach_precedes step).

Definition raise_spine {G b b' A} (up : below b b') : spine G b A -> spine G b' A :=
  match up with
  | Same => fun e => e
  | Raise => SpineRaise
  end.
