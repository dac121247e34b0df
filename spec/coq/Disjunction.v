(** The Disjunction Property (Proposition 2.14), as a program. *)

From Tdpe Require Import Normalize Embedding.

Lemma spine_is_open {G b A} (e : spine G b A) : G <> nil.
Proof. induction e; assumption || discriminate. Qed.

(** This is why a reset may wrap only a neutral form. *)
Lemma neutral_is_open {G b A} (e : neutral G b A) : G <> nil.
Proof. induction e; discriminate || eauto using spine_is_open. Qed.

(** What can be taken out of a closed normal form of a judgment. *)
Definition disjunct (G : context) (b : bool) (C : formula) : Set :=
  match b, C with
  | false, Sum A B => derivation G false A + derivation G false B
  | _, _ => unit
  end.

(** A shift needs annotation 1 and a neutral form needs a hypothesis, which
    leaves the two injections. *)
Definition choose_disjunct {G b C} (r : normal G b C) : G = nil -> disjunct G b C :=
  match r in normal G b C return G = nil -> disjunct G b C with
  | @NormalInl _ false _ _ r => fun _ => inl (embed r)
  | @NormalInr _ false _ _ r => fun _ => inr (embed r)
  | NormalNeutral e => fun closed => match neutral_is_open e closed with end
  | @NormalInl _ true _ _ _ | @NormalInr _ true _ _ _ | NormalShift _
  | @NormalLam _ true _ _ _ | @NormalLam _ false _ _ _ => fun _ => tt
  end.

Definition disjunction_property {A B} (p : derivation nil false (Sum A B))
  : derivation nil false A + derivation nil false B :=
  choose_disjunct (normalize Cbv p) eq_refl.
