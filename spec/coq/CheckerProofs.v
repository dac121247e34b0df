(** The checker accepts exactly the derivations. *)

From Tdpe Require Import Checker.

(** * What a raw derivation stands for *)

(** Node for node and formula for formula, except that one [RWkn] may stand for
    several [Wkn]. A run can be cut into nodes in any way. *)
Inductive represents {R} : raw -> forall {G b A}, derivation_at R G b A -> Prop :=
| RepresentsHyp G b A : represents (RHyp (A :: G)) (@Hyp R G b A)
| RepresentsWkn G b A B t p :
    represents t p -> represents (RWkn t (B :: G)) (@Wkn R G b A B p)
| RepresentsRun G b A B t p :
    represents (RWkn t G) p -> represents (RWkn t (B :: G)) (@Wkn R G b A B p)
| RepresentsInl G b A B t p : represents t p -> represents (RInl t B) (@Inl R G b A B p)
| RepresentsInr G b A B t p : represents t p -> represents (RInr A t) (@Inr R G b A B p)
| RepresentsCase G b A B C t u v p q r :
    represents t p -> represents u q -> represents v r ->
    represents (RCase t u v) (@Case R G b A B C p q r)
| RepresentsLam G b A B t p : represents t p -> represents (RLam t) (@Lam R G b A B p)
| RepresentsApp G b A B t u p q :
    represents t p -> represents u q -> represents (RApp t u) (@App R G b A B p q)
| RepresentsReset G b t p : represents t p -> represents (RReset t) (@Reset R G b p)
| RepresentsShift G A t p : represents t p -> represents (RShift t) (@Shift R G A p)
(* Data *)
| RepresentsPair G b A B t u p q :
    represents t p -> represents u q -> represents (RPair t u) (@Pair R G b A B p q)
| RepresentsFst G b A B t p : represents t p -> represents (RFst t) (@Fst R G b A B p)
| RepresentsSnd G b A B t p : represents t p -> represents (RSnd t) (@Snd R G b A B p)
| RepresentsTrivial G b : represents (RTrivial G) (@Trivial R G b)
| RepresentsAbsurd G b A t p : represents t p -> represents (RAbsurd t A) (@Absurd R G b A p)
| RepresentsNumeral G b n : represents (RNumeral G n) (@Numeral R G b n)
| RepresentsOperate G b o t u p q :
    represents t p -> represents u q -> represents (ROperate o t u) (@Operate R G b o p q)
| RepresentsNatrec G b C t u v p q r :
    represents t p -> represents u q -> represents v r ->
    represents (RNatrec t u v) (@Natrec R G b C p q r).

Local Hint Constructors represents : core.

(** So completeness leaves no derivation out. *)
Theorem every_derivation_is_represented {R G b A} (p : derivation_at R G b A) :
  exists t, represents t p.
Proof.
  induction p; repeat match goal with H : exists _, _ |- _ => destruct H end; eauto.
Qed.

(** * Comparisons decide equality *)

Lemma same_context_equal G : forall H, same_context G H = true -> G = H.
Proof.
  induction G; destruct H; simpl; intros same; try discriminate;
    try destruct (andb_prop _ _ same); f_equal; auto using same_formula_equal.
Qed.

Lemma same_context_reflexive G : same_context G G = true.
Proof. induction G; simpl; auto using andb_true_intro, same_formula_reflexive. Qed.

(** Turns every comparison that succeeded into a substitution. *)
Ltac use_comparisons :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : same_formula _ _ = true |- _ => apply same_formula_equal in H
  | H : same_context _ _ = true |- _ => apply same_context_equal in H
  end; subst.

(** * Typing is sound *)

Lemma run_sound {R G b A t} {p : derivation_at R G b A} H :
  represents t p -> proper_suffix G H = true ->
  exists q : derivation_at R H b A, represents (RWkn t H) q.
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

Definition derivable R (t : raw) (conclusion : judgment) : Prop :=
  let (G, least, A) := conclusion in
  forall b, implb least b = true -> exists p : derivation_at R G b A, represents t p.

(** Follows the one path on which a rule gives a conclusion. *)
Local Ltac rule_succeeded :=
  repeat match goal with
  | H : None = Some _ |- _ => discriminate H
  | H : Some _ = Some _ |- _ => injection H as <-
  | H : match ?x with _ => _ end = Some _ |- _ =>
      (is_var x; destruct x) || destruct x eqn:?
  end.

Lemma infer_sound R t :
  forall conclusion, infer R t = Some conclusion -> derivable R t conclusion.
Proof.
  induction t; intros conclusion inferred; simpl in inferred;
    unfold hyp_rule, wkn_rule, inl_rule, inr_rule, case_rule, lam_rule, app_rule,
      reset_rule, shift_rule, pair_rule, fst_rule, snd_rule, absurd_rule, operator_rule,
      natrec_rule, provided in inferred;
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
  - (* pair *)
    apply below_either in up as [up1 up2]. destruct (IHt1 b up1), (IHt2 b up2). eauto.
  - (* fst *) destruct (IHt b up). eauto.
  - (* snd *) destruct (IHt b up). eauto.
  - (* unit *) eauto.
  - (* absurd *) destruct (IHt b up). eauto.
  - (* numeral *) eauto.
  - (* operator *)
    apply below_either in up as [up1 up2]. destruct (IHt1 b up1), (IHt2 b up2). eauto.
  - (* natrec *)
    apply below_either in up as [up up3]. apply below_either in up as [up1 up2].
    destruct (IHt1 b up1), (IHt2 b up2), (IHt3 b up3). eauto.
Qed.

Theorem check_sound R t G b A :
  check R t G b A = true -> exists p : derivation_at R G b A, represents t p.
Proof.
  unfold check. destruct (infer R t) as [[G' least A']|] eqn:inferred; [|discriminate].
  intros accepted. use_comparisons. apply (infer_sound _ _ _ inferred). assumption.
Qed.

(** * Typing is complete *)

Lemma either_below l m b :
  implb l b = true -> implb m b = true -> implb (l || m) b = true.
Proof. destruct l; auto. Qed.

Lemma longer_run R t G B least A :
  infer R (RWkn t G) = Some (Judgment G least A) ->
  infer R (RWkn t (B :: G)) = Some (Judgment (B :: G) least A).
Proof.
  simpl. destruct (infer R t) as [[G' least' A']|]; [simpl|discriminate].
  destruct (proper_suffix G' G); [|discriminate].
  intros [= -> ->]. destruct (same_context G' G); reflexivity.
Qed.

(** With [infer_sound], this says that the inferred annotation is the least. *)
Lemma infer_complete R t G b A (p : derivation_at R G b A) :
  represents t p ->
  exists least, infer R t = Some (Judgment G least A) /\ implb least b = true.
Proof.
  induction 1;
    repeat match goal with H : exists _, _ /\ _ |- _ => destruct H as (? & ? & ?) end.
  3: solve [eauto using longer_run].
  all: simpl; repeat match goal with H : infer _ _ = _ |- _ => rewrite H; clear H end.
  all: simpl; rewrite ?same_context_reflexive, ?same_formula_reflexive.
  all: eexists; split; [reflexivity | auto using either_below].
Qed.

Theorem check_complete R t G b A (p : derivation_at R G b A) :
  represents t p -> check R t G b A = true.
Proof.
  intros represented. unfold check.
  destruct (infer_complete _ _ _ _ _ _ represented) as (least & -> & ->).
  rewrite same_context_reflexive, same_formula_reflexive. reflexivity.
Qed.
