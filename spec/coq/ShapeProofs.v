(** Among the derivations, the checker calls normal exactly the normal forms. *)

From Tdpe Require Import Normal Embedding Shape CheckerProofs.

(** Both directions go through the shape of the untyped term, which does not
    depend on how runs of weakenings were cut. *)
Fixpoint term_shape (t : term) : shape :=
  match t with
  | hyp => Spine
  | wkn p => wkn_shape (term_shape p)
  | inl_ p | inr_ p | lam p | shift p => introduction_shape (term_shape p)
  | case_ p q r => case_shape (term_shape p) (term_shape q) (term_shape r)
  | app_ p q => app_shape (term_shape p) (term_shape q)
  | reset p => reset_shape (term_shape p)
  (* Data *)
  | pair_ p q => pair_shape (term_shape p) (term_shape q)
  | fst_ p | snd_ p => projection_shape (term_shape p)
  | unit_ => Normal
  | absurd_ p => absurd_shape (term_shape p)
  | numeral_ _ => Literal
  | operate o p q => operator_shape o (term_shape p) (term_shape q)
  | natrec p q r => natrec_shape (term_shape p) (term_shape q) (term_shape r)
  end.

Lemma represented_shape {R t G b A} {p : derivation_at R G b A} :
  represents t p -> shape_of t = term_shape (erase p).
Proof.
  induction 1; simpl in *; try congruence.
  rewrite <- IHrepresents. destruct (shape_of t); reflexivity.
Qed.

(** [p] is a form of the given class. *)
Definition has_shape {R G b A} (p : derivation_at R G b A) (class : shape) : Prop :=
  match class with
  | Spine => exists e : spine R G b A, embed_spine e Same = p
  | Neutral => exists e : neutral R G b A, embed_neutral e Same = p
  | Offset => exists e : unknown R G b A, embed_unknown e Same = p
  | Normal => exists r : normal R G b A, embed r = p
  | Literal =>
      match A return derivation_at R G b A -> Prop with
      | Nat => fun p => exists n, Numeral n = p
      | _ => fun _ => False
      end p
  | NotNormal => True
  end.

Lemma as_spine {R G b A} {p : derivation_at R G b A} {class} :
  has_shape p class -> spine_shape class = true -> has_shape p Spine.
Proof. destruct class; discriminate || auto. Qed.

Lemma as_neutral {R G b A} {p : derivation_at R G b A} {class} :
  has_shape p class -> neutral_shape class = true -> has_shape p Neutral.
Proof.
  destruct class; try discriminate; auto. intros [e <-] _. now exists (NeutralSpine e).
Qed.

Lemma as_unknown {R G b A} {p : derivation_at R G b A} {class} :
  has_shape p class -> unknown_shape class = true -> has_shape p Offset.
Proof.
  destruct class; try discriminate; auto; intros [e <-] _.
  - now exists (UnknownNeutral (NeutralSpine e)).
  - now exists (UnknownNeutral e).
Qed.

Lemma as_normal {R G b A} {p : derivation_at R G b A} {class} :
  has_shape p class -> normal_shape class = true -> has_shape p Normal.
Proof.
  destruct class; try discriminate; auto.
  - intros [e <-] _. now exists (NormalNeutral (NeutralSpine e)).
  - intros [e <-] _. now exists (NormalNeutral e).
  - intros [e <-] _. now exists (NormalUnknown e).
  - destruct A; try contradiction. intros [n <-] _. now exists (NormalNumeral n).
Qed.

Lemma as_literal {R G b} {p : derivation_at R G b Nat} {class} :
  has_shape p class -> literal_shape class = true -> has_shape p Literal.
Proof. destruct class; discriminate || auto. Qed.

Lemma either_test l m : l || m = true -> l = true \/ m = true.
Proof. destruct l; auto. Qed.

(** Assumes that a rule's test passed, and takes each premise as a form of the
    class that was tested for. *)
Local Ltac premises_as_forms :=
  repeat match goal with |- has_shape _ (if ?test then _ else _) => destruct test eqn:? end;
  try exact I;
  repeat match goal with H : _ || _ = true |- _ => apply either_test in H; destruct H end;
  use_comparisons;
  repeat match goal with
  | premise : has_shape _ ?class, test : _ ?class = true |- _ =>
      (apply (as_spine premise) in test || apply (as_neutral premise) in test
       || apply (as_unknown premise) in test || apply (as_normal premise) in test
       || apply (as_literal premise) in test);
      clear premise; destruct test as [? <-]
  end.

Lemma shape_sound {R G b A} (p : derivation_at R G b A) : has_shape p (term_shape (erase p)).
Proof.
  induction p; simpl erase; simpl term_shape;
    unfold introduction_shape, case_shape, app_shape, reset_shape,
      pair_shape, projection_shape, absurd_shape, operator_shape, natrec_shape.
  - now exists SpineHyp.
  - destruct (term_shape (erase p)); try exact I; destruct IHp as [e <-].
    + now exists (SpineWkn e).
    + now exists (NeutralWkn e).
    + now exists (UnknownWkn e).
  - premises_as_forms. now eexists (NormalInl _).
  - premises_as_forms. now eexists (NormalInr _).
  - premises_as_forms. now eexists (NeutralCase _ _ _).
  - premises_as_forms. now eexists (NormalLam _).
  - premises_as_forms. now eexists (SpineApp _ _).
  - premises_as_forms. now eexists (NeutralResetUnknown _).
  - premises_as_forms. now eexists (NormalShift _).
  - premises_as_forms. now eexists (NormalPair _ _).
  - premises_as_forms. now eexists (SpineFst _).
  - premises_as_forms. now eexists (SpineSnd _).
  - now exists NormalTrivial.
  - premises_as_forms. now eexists (NeutralAbsurd _).
  - now exists n.
  - premises_as_forms.
    + destruct o; try discriminate. now eexists (UnknownLeft _ _).
    + destruct o; try discriminate. now eexists (UnknownRight _ _).
    + now eexists (SpineLeft o ltac:(assumption) _ _).
    + now eexists (SpineRight o ltac:(assumption) _ _).
    + now eexists (SpineBoth o _ _).
  - premises_as_forms. now eexists (SpineNatrec _ _ _).
Qed.

Lemma shape_complete R :
  (forall G b A (r : normal R G b A), normal_shape (term_shape (erase_normal r)) = true) /\
  (forall G b A (e : neutral R G b A), neutral_shape (term_shape (erase_neutral e)) = true) /\
  (forall G b A (e : spine R G b A), spine_shape (term_shape (erase_spine e)) = true) /\
  (forall G b A (e : unknown R G b A), unknown_shape (term_shape (erase_unknown e)) = true).
Proof.
  apply form_induction; intros; simpl; unfold operator_shape;
    try match goal with other : adds _ = false |- _ => rewrite other end;
    repeat match goal with
    | H : _ (term_shape ?t) = true |- _ =>
        destruct (term_shape t); try discriminate H; clear H
    end; reflexivity.
Qed.

Theorem is_normal_sound R t G b A (p : derivation_at R G b A) :
  represents t p -> is_normal t = true -> exists r : normal R G b A, embed r = p.
Proof.
  intros represented. unfold is_normal. rewrite (represented_shape represented).
  exact (as_normal (shape_sound p)).
Qed.

Theorem is_normal_complete R t G b A (r : normal R G b A) :
  represents t (embed r) -> is_normal t = true.
Proof.
  intros represented. unfold is_normal.
  rewrite (represented_shape represented), erase_embed. apply shape_complete.
Qed.

(** * Both checks together *)

Theorem checker_decides_normal_forms R t G b A :
  check R t G b A && is_normal t = true <-> exists r : normal R G b A, represents t (embed r).
Proof.
  split.
  - intros [typed grammatical]%andb_prop.
    destruct (check_sound _ _ _ _ _ typed) as [p represented].
    destruct (is_normal_sound _ _ _ _ _ _ represented grammatical) as [r <-]. eauto.
  - intros [r represented].
    eauto using andb_true_intro, check_complete, is_normal_complete.
Qed.
