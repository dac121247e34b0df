(** [same_meaning] is neither empty nor full. It is an equivalence that programs
    respect, and it tells apart what should be told apart. *)

From Tdpe Require Import NumeralProofs Normalize Embedding Semantics Denotation Soundness.

(** * An equivalence *)

Theorem same_meaning_reflexive o R G b A (p : derivation_at R G b A) : same_meaning o p p.
Proof. apply canonical_sound. reflexivity. Qed.

Definition partial_equivalence {X} (P : X -> X -> Prop) : Prop :=
  (forall x y, P x y -> P y x) /\ (forall x y z, P x y -> P y z -> P x z).

Lemma computations_equivalence R M {X} (P : X -> X -> Prop) :
  partial_equivalence P -> partial_equivalence (computations_agree R M P).
Proof.
  intros [symmetric transitive]. split.
  - intros m m' same k k' continuations. symmetry. apply same. intros x x' agreed. symmetry. auto.
  - intros l m n first second k k' continuations. rewrite (first k k' continuations). apply second.
    intros x x' agreed. rewrite <- (continuations x x); eauto.
Qed.

Lemma arguments_equivalence o R M {X} (P : X -> X -> Prop) :
  partial_equivalence P -> partial_equivalence (arguments_agree R M o P).
Proof. destruct o; [auto|apply computations_equivalence]. Qed.

Lemma agree_equivalence o R M A : partial_equivalence (agree o R M A).
Proof.
  induction A as [| |A left B right|A left B right|A left B right| |]; try (split; simpl; congruence);
    destruct (arguments_equivalence o R M _ left) as [symmetric transitive].
  - destruct (arguments_equivalence o R M _ right). split; [intros [] []|intros [] [] []]; simpl; try easy; eauto.
  - destruct (computations_equivalence R M _ right) as [symmetric' transitive']. split; simpl; [auto|].
    intros f g h first second a a' agreed. apply transitive' with (g a); eauto.
  - destruct (arguments_equivalence o R M _ right). split; [intros ? ? []|intros ? ? ? [] []]; split; eauto.
Qed.

Lemma environments_equivalence o R M G : partial_equivalence (environments_agree o R M G).
Proof.
  induction G as [|A G []]; [easy|]. destruct (arguments_equivalence o R M _ (agree_equivalence o R M A)).
  split; [intros ? ? []|intros ? ? ? [] []]; split; eauto.
Qed.

Theorem same_meaning_equivalence o R G b A : partial_equivalence (@same_meaning o R G b A).
Proof.
  split; [intros p q same|intros p q r first second]; intros M rho rho' environments;
    destruct (environments_equivalence o R M G), (computations_equivalence R M _ (agree_equivalence o R M A))
      as [symmetric transitive].
  - auto.
  - apply transitive with (meaning o R M q rho); [apply first|apply second]; eauto.
Qed.

(** * No program tells apart derivations that mean the same *)

(** [<w (\u. p)>]: the observer [w] may run [p] at will, under any resets. *)
Definition observe {R : answer_type} {G A}
  (w : derivation_at R G true (Arrow (Arrow Unit A) R)) (p : derivation_at R G true A)
  : derivation_at R G false R := Reset (App w (Lam (Wkn p))).

Theorem observers_respect_meaning o R G A w (p q : derivation_at R G true A) :
  same_meaning o p q -> same_meaning o (observe w p) (observe w q).
Proof.
  intros same M rho rho' environments k k' continuations. apply continuations, answers_agree.
  apply (same_meaning_reflexive o _ _ _ _ w M rho rho' environments). intros f f' functions.
  assert (delimiter : forall x x', agree o R M R x x' -> as_answer o R M x = as_answer o R M x')
    by (destruct R; auto).
  destruct o; apply functions; try exact delimiter.
  - intros u u' _. exact (same M rho rho' environments).
  - intros j j' resumed. apply resumed. intros u u' _. exact (same M rho rho' environments).
Qed.

Definition numbers : model := {| atoms := fun _ => nat; bot := nat; bot_to_nat := fun n => n |}.

(** So a program that means the same as a numeral has no other value. *)
Theorem numerals_differ o R b m n :
  same_meaning o (Numeral m : derivation_at R nil b Nat) (Numeral n) -> m = n.
Proof.
  intros same. apply value_injective.
  destruct R; apply (same numbers tt tt I (fun x => x) (fun x => x)); auto.
Qed.

(** * [\x y. x] and [\x y. y] do not mean the same *)

Theorem projections_differ o :
  ~ same_meaning o (Lam (Lam (Wkn Hyp)) : derivation nil false (Arrow (Atom 0) (Arrow (Atom 0) (Atom 0))))
                   (Lam (Lam Hyp)).
Proof.
  intros same%same_meaning_under_lam%same_meaning_under_lam.
  pose (rho := (give o 1, (give o 0, tt)) : environment o AnswerBot numbers (Atom 0 :: Atom 0 :: nil)).
  assert (environments : environments_agree _ _ _ _ rho rho)
    by (repeat split; apply (@give_agrees AnswerBot numbers); reflexivity).
  specialize (same numbers rho rho environments (fun x => x) (fun x => x) (fun _ _ agreed => agreed)).
  destruct o; discriminate.
Qed.

(** * The limit of the paper's algorithm *)

(** The paper's example 4: [\x y. <x (shift k. k (k y))>]. *)
Definition example_4 : derivation nil false (Arrow (Arrow Bot Bot) (Arrow Bot Bot)) :=
  Lam (Lam (Reset (App (Wkn Hyp) (Shift (App Hyp (App Hyp (Wkn Hyp))))))).

(** Its normal form by value is [\x y. <x (x y)>]. With [x = \z. shift k. 1 + z]
    and [y = 0], the example gives 2 and its normal form gives 1. *)
Theorem example_4_changes_meaning : ~ same_meaning ByValue example_4 (embed (normalize Cbv example_4)).
Proof.
  pose (x (z : nat) (_ : nat -> nat) := 1 + z).
  pose (k (f : values ByValue AnswerBot numbers (Arrow (Arrow Bot Bot) (Arrow Bot Bot))) :=
    f x (fun g => g 0 (fun r => r))).
  intros same. absurd (2 = 1); [discriminate|]. apply (same numbers tt tt I k k).
  intros f f' functions. apply functions; [intros z _ <- j j' _; reflexivity|].
  intros g g' results. apply results; auto. reflexivity.
Qed.
