(** Kripke-CPS structures (Definition 2.1), and moving between their worlds. *)

From Tdpe Require Import Syntax.

Definition atomic (A : formula) : Prop :=
  match A with
  | Bot | Atom _ | Nat => True
  | Sum _ _ | Arrow _ _ | Product _ _ | Unit => False
  end.

Definition answer_atomic (R : answer_type) : atomic R :=
  match R with AnswerBot | AnswerNat => I end.

(** [exploding] is the paper's X. The paper asks for it to be monotone at every
    formula, but evaluation needs that only at atoms. So every structure of the
    paper is one of these, and the universal model never has to weaken a form
    that is not neutral. In the paper [answers] is [Bot]. *)
Record structure : Type := {
  answers : answer_type;
  world : Type;
  precedes : world -> world -> Type;
  precedes_reflexive : forall w, precedes w w;
  precedes_transitive : forall w1 w2 w3,
    precedes w1 w2 -> precedes w2 w3 -> precedes w1 w3;
  exploding : world -> bool -> formula -> Type;
  weaken_exploding : forall A, atomic A -> forall b w w',
    precedes w w' -> exploding w b A -> exploding w' b A;
  raise_exploding : forall A, atomic A -> forall w,
    exploding w false A -> exploding w true A;
  meta_reset : forall w, exploding w true answers -> exploding w false answers
}.

Section Reach.
  Context {M : structure}.

  (** The preorder again, but with staying put told apart from moving. Nearly
      every step of evaluation stays put. If those steps weakened too, each
      would copy an environment and wrap its closures once more. *)
  Inductive reach (w : world M) : world M -> Type :=
  | Stay : reach w w
  | Move {w'} : precedes M w w' -> reach w w'.
  Arguments Stay {w}.
  Arguments Move {w w'}.

  Definition reach_precedes {w w'} (step : reach w w') : precedes M w w' :=
    match step with
    | Stay => precedes_reflexive M w
    | Move order => order
    end.

  Definition compose {w1 w2 w3} (first : reach w1 w2) (second : reach w2 w3)
    : reach w1 w3 :=
    match second with
    | Stay => first
    | Move later =>
        match first in reach _ w2 return precedes M w2 _ -> reach w1 _ with
        | Stay => fun later => Move later
        | Move earlier => fun later => Move (precedes_transitive M _ _ _ earlier later)
        end later
    end.

  Definition monotone (F : world M -> Type) : Type :=
    forall w w', reach w w' -> F w -> F w'.

  (** Weakens only if the world has changed. *)
  Definition when_moved (F : world M -> Type) (weaken : monotone F) : monotone F :=
    fun w w' step x =>
      match step in reach _ w' return F w' with
      | Stay => x
      | Move order => weaken _ _ (Move order) x
      end.
End Reach.

Arguments Stay {M w}.
Arguments Move {M w w'}.

Infix ">>" := compose (at level 60, right associativity).
