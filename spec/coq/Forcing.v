(** Forcing (Definition 2.2): the continuation "monad" over any notion of value,
    with its part of Lemma 2.6 and the glue of Figure 1. *)

From Tdpe Require Import Syntax Structure.

Section Forcing.
  Context {M : structure}.
  Notation R := (answers M).
  Implicit Types (w : world M) (F : world M -> Type).

  (** At annotation 1 the answer is [R] at 1, whatever [c] and [C] are. At 0
      the caller chooses it. The paper lets the caller choose the formula [C];
      choosing the annotation [c] as well is what makes [raise_forces] type. *)
  Definition answer (b c : bool) (C : formula) w : Type :=
    if b then exploding M w true R else exploding M w c C.

  (** A continuation is called in the world where its value becomes available. *)
  Definition continuation F (Answer : world M -> Type) w : Type :=
    forall w', reach w w' -> F w' -> Answer w'.

  (** A computation is made in [w], and run there or in a later world. *)
  Definition forces F (b : bool) w : Type :=
    forall c C w', reach w w' -> continuation F (answer b c C) w' -> answer b c C w'.

  (** * Monotonicity in the world *)

  Definition weaken_continuation {F Answer} : monotone (continuation F Answer) :=
    when_moved (continuation F Answer)
      (fun _ _ step k w later => k w (step >> later)).

  Definition weaken_forces {F b} : monotone (forces F b) :=
    when_moved (forces F b)
      (fun _ _ step m c C w later => m c C w (step >> later)).

  (** * Monotonicity in the annotation *)

  (** The computation is unchanged: it is just run with an answer at 1. *)
  Definition raise_forces {F F' w} (raise_value : forall w, F w -> F' w)
    (m : forces F false w) : forces F' true w :=
    fun _ _ w1 step k =>
      m true R w1 step (fun w2 later v => k w2 later (raise_value w2 v)).

  (** The paper's way. Its computations at 0 answer only at 0, so the answer of
      [k] has to be brought down by a reset. This causes the doubled resets that
      Section 3.2 calls a bug. *)
  Definition raise_forces_with_reset {F F' w} (raise_value : forall w, F w -> F' w)
    (m : forces F false w) : forces F' true w :=
    fun _ _ w1 step k =>
      raise_exploding M R (answer_atomic R) w1
        (m false R w1 step (fun w2 later v =>
           meta_reset M w2 (k w2 later (raise_value w2 v)))).

  (** * Figure 1 *)

  Definition return_ {F b w} (weaken : monotone F) (v : F w) : forces F b w :=
    fun _ _ w1 step k => k w1 Stay (weaken w w1 step v).

  (** The computation comes first, so that programs read in the order they run. *)
  Definition bind {F F' b w} (m : forces F b w) (next : continuation F (forces F' b) w)
    : forces F' b w :=
    fun c C w1 step k =>
      m c C w1 step (fun w2 later v =>
        next w2 (step >> later) v c C w2 Stay (weaken_continuation _ _ later k)).

  Definition run {b w}
    : forces (fun w => exploding M w b R) b w -> exploding M w b R :=
    match b with
    | true => fun m => m true R w Stay (fun _ _ x => x)
    | false => fun m => m false R w Stay (fun _ _ x => x)
    end.
End Forcing.
