(** The checker accepts exactly the derivations, and among them calls normal
    exactly the normal forms. *)

From Tdpe Require Import Syntax Embedding Checker.

(** * What a raw derivation stands for *)

(** Node for node and formula for formula, except that one [RWkn] may stand for
    several [Wkn]. A run can be cut into nodes in any way. *)
Inductive represents : raw -> forall {G b A}, derivation G b A -> Prop :=
| RepresentsHyp G b A : represents (RHyp (A :: G)) (@Hyp G b A)
| RepresentsWkn G b A B t p :
    represents t p -> represents (RWkn t (B :: G)) (@Wkn G b A B p)
| RepresentsRun G b A B t p :
    represents (RWkn t G) p -> represents (RWkn t (B :: G)) (@Wkn G b A B p)
| RepresentsInl G b A B t p : represents t p -> represents (RInl t B) (@Inl G b A B p)
| RepresentsInr G b A B t p : represents t p -> represents (RInr A t) (@Inr G b A B p)
| RepresentsCase G b A B C t u v p q r :
    represents t p -> represents u q -> represents v r ->
    represents (RCase t u v) (@Case G b A B C p q r)
| RepresentsLam G b A B t p : represents t p -> represents (RLam t) (@Lam G b A B p)
| RepresentsApp G b A B t u p q :
    represents t p -> represents u q -> represents (RApp t u) (@App G b A B p q)
| RepresentsReset G b t p : represents t p -> represents (RReset t) (@Reset G b p)
| RepresentsShift G A t p : represents t p -> represents (RShift t) (@Shift G A p).

Local Hint Constructors represents : core.

(** So completeness leaves no derivation out. *)
Theorem every_derivation_is_represented {G b A} (p : derivation G b A) :
  exists t, represents t p.
Proof.
  induction p; repeat match goal with H : exists _, _ |- _ => destruct H end; eauto.
Qed.

(** * Comparisons decide equality *)

Lemma same_number_equal m : forall n, Nat.eqb m n = true -> m = n.
Proof. induction m; destruct n; simpl; discriminate || auto. Qed.

Lemma same_formula_equal A : forall B, same_formula A B = true -> A = B.
Proof.
  induction A; destruct B; simpl; intros same; try discriminate;
    try destruct (andb_prop _ _ same); f_equal; auto using same_number_equal.
Qed.

Lemma same_context_equal G : forall H, same_context G H = true -> G = H.
Proof.
  induction G; destruct H; simpl; intros same; try discriminate;
    try destruct (andb_prop _ _ same); f_equal; auto using same_formula_equal.
Qed.

Lemma same_formula_reflexive A : same_formula A A = true.
Proof.
  induction A as [|n| |]; simpl; auto using andb_true_intro. induction n; auto.
Qed.

Lemma same_context_reflexive G : same_context G G = true.
Proof. induction G; simpl; auto using andb_true_intro, same_formula_reflexive. Qed.

(** Turns every comparison that succeeded into a substitution. *)
Local Ltac use_comparisons :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : same_formula _ _ = true |- _ => apply same_formula_equal in H
  | H : same_context _ _ = true |- _ => apply same_context_equal in H
  end; subst.

(** * Typing is sound *)

Lemma run_sound {G b A t} {p : derivation G b A} H :
  represents t p -> proper_suffix G H = true ->
  exists q : derivation H b A, represents (RWkn t H) q.
Proof.
  intros premise. induction H as [|B H shorter]; simpl; [discriminate|].
  destruct (same_context G H) eqn:same; intros suffix.
  - use_comparisons. eauto.
  - destruct (shorter suffix). eauto.
Qed.

Lemma below_either l m b :
  implb (l || m) b = true -> implb l b = true /\ implb m b = true.
Proof. destruct l, m, b; auto. Qed.

Lemma anything_below_one b : implb b true = true.
Proof. destruct b; reflexivity. Qed.

Definition derivable (t : raw) (conclusion : judgment) : Prop :=
  let (G, least, A) := conclusion in
  forall b, implb least b = true -> exists p : derivation G b A, represents t p.

(** Follows the one path on which a rule gives a conclusion. *)
Local Ltac rule_succeeded :=
  repeat match goal with
  | H : None = Some _ |- _ => discriminate H
  | H : Some _ = Some _ |- _ => injection H as <-
  | H : match ?x with _ => _ end = Some _ |- _ =>
      (is_var x; destruct x) || destruct x eqn:?
  end.

Lemma infer_sound t : forall conclusion, infer t = Some conclusion -> derivable t conclusion.
Proof.
  induction t; intros conclusion inferred; simpl in inferred;
    unfold hyp_rule, wkn_rule, inl_rule, inr_rule, case_rule, lam_rule, app_rule,
      reset_rule, shift_rule, provided in inferred;
    rule_succeeded; use_comparisons;
    repeat match goal with
    | premise : forall j, Some _ = Some j -> _ |- _ => specialize (premise _ eq_refl)
    end; intros b up.
  - (* hyp *) eauto.
  - (* wkn *) destruct (IHt b up). eauto using run_sound.
  - (* inl *) destruct (IHt b up). eauto.
  - (* inr *) destruct (IHt b up). eauto.
  - (* case *)
    apply below_either in up as [up up3]. apply below_either in up as [up1 up2].
    destruct (IHt1 b up1), (IHt2 b up2), (IHt3 b up3). eauto.
  - (* lam *) destruct (IHt b up). eauto.
  - (* app *)
    apply below_either in up as [up1 up2]. destruct (IHt1 b up1), (IHt2 b up2). eauto.
  - (* reset *) destruct (IHt true (anything_below_one _)). eauto.
  - (* shift *)
    destruct b; [|discriminate]. destruct (IHt true (anything_below_one _)). eauto.
Qed.

Theorem check_sound t G b A :
  check t G b A = true -> exists p : derivation G b A, represents t p.
Proof.
  unfold check. destruct (infer t) as [[G' least A']|] eqn:inferred; [|discriminate].
  intros accepted. use_comparisons. apply (infer_sound _ _ inferred). assumption.
Qed.

(** * Typing is complete *)

Lemma either_below l m b :
  implb l b = true -> implb m b = true -> implb (l || m) b = true.
Proof. destruct l; auto. Qed.

Lemma longer_run t G B least A :
  infer (RWkn t G) = Some (Judgment G least A) ->
  infer (RWkn t (B :: G)) = Some (Judgment (B :: G) least A).
Proof.
  simpl. destruct (infer t) as [[G' least' A']|]; [simpl|discriminate].
  destruct (proper_suffix G' G); [|discriminate].
  intros [= -> ->]. destruct (same_context G' G); reflexivity.
Qed.

(** With [infer_sound], this says that the inferred annotation is the least. *)
Lemma infer_complete t G b A (p : derivation G b A) :
  represents t p ->
  exists least, infer t = Some (Judgment G least A) /\ implb least b = true.
Proof.
  induction 1;
    repeat match goal with H : exists _, _ /\ _ |- _ => destruct H as (? & ? & ?) end.
  3: solve [eauto using longer_run].
  all: simpl; repeat match goal with H : infer _ = _ |- _ => rewrite H; clear H end.
  all: simpl; rewrite ?same_context_reflexive, ?same_formula_reflexive.
  all: eexists; split; [reflexivity | auto using either_below].
Qed.

Theorem check_complete t G b A (p : derivation G b A) :
  represents t p -> check t G b A = true.
Proof.
  intros represented. unfold check.
  destruct (infer_complete _ _ _ _ _ represented) as (least & -> & ->).
  rewrite same_context_reflexive, same_formula_reflexive. reflexivity.
Qed.

(** * Normality *)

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
  end.

Lemma represented_shape {t G b A} {p : derivation G b A} :
  represents t p -> shape_of t = term_shape (erase p).
Proof.
  induction 1; simpl in *; try congruence.
  rewrite <- IHrepresents. destruct (shape_of t); reflexivity.
Qed.

(** [p] is a form of the given class. *)
Definition has_shape {G b A} (p : derivation G b A) (class : shape) : Prop :=
  match class with
  | Spine => exists e : spine G b A, embed_spine e Same = p
  | Neutral => exists e : neutral G b A, embed_neutral e Same = p
  | Normal => exists r : normal G b A, embed r = p
  | NotNormal => True
  end.

Lemma as_spine {G b A} {p : derivation G b A} {class} :
  has_shape p class -> spine_shape class = true -> has_shape p Spine.
Proof. destruct class; discriminate || auto. Qed.

Lemma as_neutral {G b A} {p : derivation G b A} {class} :
  has_shape p class -> neutral_shape class = true -> has_shape p Neutral.
Proof.
  destruct class; try discriminate; auto. intros [e <-] _. now exists (NeutralSpine e).
Qed.

Lemma as_normal {G b A} {p : derivation G b A} {class} :
  has_shape p class -> normal_shape class = true -> has_shape p Normal.
Proof.
  destruct class; try discriminate; auto; intros [e <-] _.
  - now exists (NormalNeutral (NeutralSpine e)).
  - now exists (NormalNeutral e).
Qed.

(** Assumes that a rule's test passed, and takes each premise as a form of the
    class that was tested for. *)
Local Ltac premises_as_forms :=
  match goal with |- has_shape _ (if ?test then _ else _) =>
    destruct test eqn:?; [use_comparisons | exact I]
  end;
  repeat match goal with
  | premise : has_shape _ ?class, test : _ ?class = true |- _ =>
      (apply (as_spine premise) in test || apply (as_neutral premise) in test
       || apply (as_normal premise) in test);
      clear premise; destruct test as [? <-]
  end.

Lemma shape_sound {G b A} (p : derivation G b A) : has_shape p (term_shape (erase p)).
Proof.
  induction p; simpl erase; simpl term_shape;
    unfold introduction_shape, case_shape, app_shape, reset_shape.
  - now exists SpineHyp.
  - destruct (term_shape (erase p)); try exact I; destruct IHp as [e <-].
    + now exists (SpineWkn e).
    + now exists (NeutralWkn e).
  - premises_as_forms. now eexists (NormalInl _).
  - premises_as_forms. now eexists (NormalInr _).
  - premises_as_forms. now eexists (NeutralCase _ _ _).
  - premises_as_forms. now eexists (NormalLam _).
  - premises_as_forms. now eexists (SpineApp _ _).
  - premises_as_forms. now eexists (NeutralReset _).
  - premises_as_forms. now eexists (NormalShift _).
Qed.

Lemma shape_complete :
  (forall G b A (r : normal G b A), normal_shape (term_shape (erase_normal r)) = true) /\
  (forall G b A (e : neutral G b A), neutral_shape (term_shape (erase_neutral e)) = true) /\
  (forall G b A (e : spine G b A), spine_shape (term_shape (erase_spine e)) = true).
Proof.
  apply form_induction; intros; simpl;
    repeat match goal with
    | H : _ (term_shape ?t) = true |- _ =>
        destruct (term_shape t); try discriminate H; clear H
    end; reflexivity.
Qed.

Theorem is_normal_sound t G b A (p : derivation G b A) :
  represents t p -> is_normal t = true -> exists r : normal G b A, embed r = p.
Proof.
  intros represented. unfold is_normal. rewrite (represented_shape represented).
  exact (as_normal (shape_sound p)).
Qed.

Theorem is_normal_complete t G b A (r : normal G b A) :
  represents t (embed r) -> is_normal t = true.
Proof.
  intros represented. unfold is_normal.
  rewrite (represented_shape represented), erase_embed. apply shape_complete.
Qed.

(** * Both checks together *)

Theorem checker_decides_normal_forms t G b A :
  check t G b A && is_normal t = true <-> exists r : normal G b A, represents t (embed r).
Proof.
  split.
  - intros [typed grammatical]%andb_prop.
    destruct (check_sound _ _ _ _ typed) as [p represented].
    destruct (is_normal_sound _ _ _ _ _ represented grammatical) as [r <-]. eauto.
  - intros [r represented].
    eauto using andb_true_intro, check_complete, is_normal_complete.
Qed.
