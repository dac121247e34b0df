(** Strong forcing by value and by name (Definitions 2.4 and 2.5), with its part
    of Lemma 2.6.

    The two definitions differ only in what a function receives and an injection
    or a pair holds. That is called an [argument] here, and all that depends on
    the strategy in the paper's calculus is in the first section below. *)

From Tdpe Require Import Syntax Structure Forcing.

(** [Cbv] and [Cbn] are the paper's. [CbnTidy] is [Cbn] without its doubled
    resets. *)
Inductive strategy : Set := Cbv | Cbn | CbnTidy.

Section Arguments.
  Context {M : structure}.
  Implicit Types (s : strategy) (w : world M) (F : world M -> Type).

  (** A value when calling by value, a computation when calling by name. *)
  Definition argument s F (b : bool) w : Type :=
    match s with
    | Cbv => F w
    | Cbn | CbnTidy => forces F b w
    end.

  Definition value_as_argument s {F b w} (weaken : monotone F) (v : F w)
    : argument s F b w :=
    match s with
    | Cbv => v
    | Cbn | CbnTidy => return_ weaken v
    end.

  Definition argument_as_computation s {F b w} (weaken : monotone F)
    : argument s F b w -> forces F b w :=
    match s with
    | Cbv => fun v => return_ weaken v
    | Cbn | CbnTidy => fun m => m
    end.

  (** Hands [m] to [next]: by value once it has been run, by name as it is. *)
  Definition pass s {F F' b w} (m : forces F b w)
    : continuation (argument s F b) (forces F' b) w -> forces F' b w :=
    match s with
    | Cbv => fun next => bind m next
    | Cbn | CbnTidy => fun next => next w Stay m
    end.

  Definition weaken_argument s {F b} (weaken : monotone F) : monotone (argument s F b) :=
    match s with
    | Cbv => weaken
    | Cbn | CbnTidy => weaken_forces
    end.

  (** The only place where [Cbn] and [CbnTidy] differ. *)
  Definition raise_argument s {F F' w} (raise_value : forall w, F w -> F' w)
    : argument s F false w -> argument s F' true w :=
    match s with
    | Cbv => raise_value w
    | Cbn => raise_forces_with_reset raise_value
    | CbnTidy => raise_forces raise_value
    end.
End Arguments.

Section StrongForcing.
  Context {M : structure} (s : strategy).
  Implicit Type w : world M.

  (** A function can be called at any annotation above its own, and works at the
      caller's. The paper leaves that quantifier out, but without it functions
      would not be monotone in the annotation. *)
  Fixpoint strongly_forces (A : formula) (b : bool) w : Type :=
    match A with
    | Bot => exploding M w b Bot
    | Atom n => exploding M w b (Atom n)
    | Sum A B =>
        argument s (strongly_forces A b) b w + argument s (strongly_forces B b) b w
    | Arrow A B =>
        forall b' w', below b b' -> reach w w' ->
          argument s (strongly_forces A b') b' w' -> forces (strongly_forces B b') b' w'
    (* Data *)
    | Product A B =>
        argument s (strongly_forces A b) b w * argument s (strongly_forces B b) b w
    | Unit => unit
    | Nat => exploding M w b Nat
    end.

  (** Forcing of a formula: Definition 2.2 with strong forcing for its F. *)
  Definition computation (A : formula) (b : bool) : world M -> Type :=
    forces (strongly_forces A b) b.

  (** Strong forcing of a context by value, forcing of it by name. *)
  Fixpoint environment (G : context) (b : bool) w : Type :=
    match G with
    | nil => unit
    | A :: G => argument s (strongly_forces A b) b w * environment G b w
    end.

  (** * Monotonicity in the world *)

  Fixpoint weaken_value (A : formula) {b} : monotone (strongly_forces A b) :=
    when_moved (strongly_forces A b)
      match A return monotone (strongly_forces A b) with
      | Bot => fun w w' step => weaken_exploding M Bot I b w w' (reach_precedes step)
      | Atom n => fun w w' step =>
          weaken_exploding M (Atom n) I b w w' (reach_precedes step)
      | Sum A B => fun w w' step v =>
          match v with
          | inl a => inl (weaken_argument s (weaken_value A) w w' step a)
          | inr a => inr (weaken_argument s (weaken_value B) w w' step a)
          end
      | Arrow A B => fun _ _ step f b' w up later => f b' w up (step >> later)
      (* Data *)
      | Product A B => fun w w' step v =>
          (weaken_argument s (weaken_value A) w w' step (fst v),
           weaken_argument s (weaken_value B) w w' step (snd v))
      | Unit => fun _ _ _ v => v
      | Nat => fun w w' step => weaken_exploding M Nat I b w w' (reach_precedes step)
      end.

  Fixpoint weaken_environment {G b} : monotone (environment G b) :=
    when_moved (environment G b)
      match G return monotone (environment G b) with
      | nil => fun _ _ _ _ => tt
      | A :: G => fun w w' step rho =>
          (weaken_argument s (weaken_value A) w w' step (fst rho),
           weaken_environment w w' step (snd rho))
      end.

  (** * Monotonicity in the annotation *)

  Fixpoint raise_value (A : formula) w
    : strongly_forces A false w -> strongly_forces A true w :=
    match A with
    | Bot => raise_exploding M Bot I w
    | Atom n => raise_exploding M (Atom n) I w
    | Sum A B => fun v =>
        match v with
        | inl a => inl (raise_argument s (raise_value A) a)
        | inr a => inr (raise_argument s (raise_value B) a)
        end
    | Arrow A B => fun f b' w' _ => f b' w' (zero_below b')
    (* Data *)
    | Product A B => fun v =>
        (raise_argument s (raise_value A) (fst v), raise_argument s (raise_value B) (snd v))
    | Unit => fun v => v
    | Nat => raise_exploding M Nat I w
    end.

  Fixpoint raise_entries {G w} : environment G false w -> environment G true w :=
    match G with
    | nil => fun _ => tt
    | A :: G => fun rho =>
        (raise_argument s (raise_value A) (fst rho), raise_entries (snd rho))
    end.

  Definition raise_environment {G b b' w} (up : below b b')
    : environment G b w -> environment G b' w :=
    match up with
    | Same => fun rho => rho
    | Raise => raise_entries
    end.

  (** * The glue, at a formula *)

  Definition return_value A {b w} (v : strongly_forces A b w) : computation A b w :=
    return_ (weaken_value A) v.

  Definition as_argument A {b w} (v : strongly_forces A b w)
    : argument s (strongly_forces A b) b w :=
    value_as_argument s (weaken_value A) v.

  Definition as_computation A {b w} (a : argument s (strongly_forces A b) b w)
    : computation A b w :=
    argument_as_computation s (weaken_value A) a.

  (** A value of either answer type is an answer. Coq sees that only by cases. *)

  Definition return_answer (R : answer_type) {b w} : exploding M w b R -> computation R b w :=
    match R with AnswerBot => return_value Bot | AnswerNat => return_value Nat end.

  Definition answering (R : answer_type) {b w}
    : computation R b w -> forces (fun w => exploding M w b R) b w :=
    match R with AnswerBot | AnswerNat => fun m => m end.
End StrongForcing.
