(** What a closed normal form at annotation 0 must be: the Disjunction Property
    (Proposition 2.14) as a program, and the like for numbers and falsity. *)

From Tdpe Require Import Normalize Embedding.

(** This is why a reset may wrap only a neutral form. *)
Lemma unknown_is_open {R} : forall {G b A}, unknown R G b A -> G <> nil.
Proof.
  apply (unknown_induction R (fun _ _ _ _ => True) (fun G _ _ _ => G <> nil)
           (fun G _ _ _ => G <> nil) (fun G _ _ _ => G <> nil)); auto; discriminate.
Qed.

(** What can be taken out of a closed normal form. *)
Definition content {R G b C} : normal R G b C -> Set :=
  match b, C return normal R G b C -> Set with
  | false, Sum A B => fun _ => derivation_at R G false A + derivation_at R G false B
  | false, Nat => fun r => {n | r = NormalNumeral n}
  | false, Bot => fun _ => Empty_set
  | _, _ => fun _ => unit
  end%type.

(** A shift needs annotation 1 and a neutral form needs a hypothesis, which
    leaves the introductions. *)
Definition closed_content {R G b C} (r : normal R G b C) : G = nil -> content r.
Proof.
  intros closed.
  destruct r as [G b|G b A B r|G b A B r| |G b A e|G b|G b|G b n|G b A e];
    try destruct b; try exact tt.
  - exact (inl (embed r)).
  - exact (inr (embed r)).
  - destruct (unknown_is_open (UnknownNeutral e) closed).
  - exact (exist _ n eq_refl).
  - destruct (unknown_is_open e closed).
Defined.

Definition disjunction_property {R A B} (p : derivation_at R nil false (Sum A B))
  : derivation_at R nil false A + derivation_at R nil false B :=
  closed_content (normalize Cbv p) eq_refl.

(** Data. Under each strategy, a program's normal form is a numeral. *)
Definition closed_number_is_numeral s {R} (p : derivation_at R nil false Nat)
  : {n | normalize s p = NormalNumeral n} :=
  closed_content (normalize s p) eq_refl.

Theorem consistency {R} : derivation_at R nil false Bot -> False.
Proof. intros p. destruct (closed_content (normalize Cbv p) eq_refl). Qed.
