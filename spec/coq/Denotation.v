(** What a canonical form denotes in a model, and that it denotes one thing, up
    to agreement. Forms are untyped, so denoting is a relation. *)

From Tdpe Require Import Semantics Canonical.

(** * Sorts *)

Inductive sort : Set := Passed (o : order) (A : formula) | Continuation (A : formula).

Notation Value := (Passed ByValue).
Notation Computation := (Passed ByName).

Lemma sorts_decidable (s s' : sort) : {s = s'} + {s <> s'}.
Proof. repeat decide equality. Qed.

(** Hedberg's argument, which saves an axiom. *)
Lemma same_sort_same_member (F : sort -> Type) s (x y : F s) : existT F s x = existT F s y -> x = y.
Proof.
  pose (chosen s' (e : s' = s) :=
    match sorts_decidable s' s with left e => e | right differ => match differ e with end end).
  assert (constant : forall s' e e', chosen s' e = chosen s' e').
  { intros s' e e'. unfold chosen. destruct (sorts_decidable s' s) as [|differ]; [reflexivity|destruct (differ e)]. }
  assert (undone : forall s' (e : s' = s), e = eq_trans (chosen s' e) (eq_sym (chosen s eq_refl))).
  { intros s' ->. symmetry. apply eq_trans_sym_inv_r. }
  intros same. destruct (projT2_eq same : eq_rect s F x s (projT1_eq same) = y).
  rewrite (undone _ (projT1_eq same)), (constant _ _ eq_refl), <- undone. reflexivity.
Qed.

(** * Agreement is kept by the operations of Semantics.v *)

Section Agreement.
  Context {R : answer_type} {M : model} {X Y : Type} (P : X -> X -> Prop) (Q : Y -> Y -> Prop).

  Lemma bind_agrees m m' f f' :
    computations_agree R M P m m' -> (forall x x', P x x' -> computations_agree R M Q (f x) (f' x')) ->
    computations_agree R M Q (bind m f) (bind m' f').
  Proof. intros first rest k k' same. apply first. intros x x' agreed. apply rest; assumption. Qed.

  Lemma pass_agrees o m m' f f' :
    computations_agree R M P m m' ->
    (forall a a', arguments_agree R M o P a a' -> computations_agree R M Q (f a) (f' a')) ->
    computations_agree R M Q (pass o m f) (pass o m' f').
  Proof. destruct o; simpl; auto using bind_agrees. Qed.

  Lemma give_agrees o x x' : P x x' -> arguments_agree R M o P (give o x) (give o x').
  Proof. destruct o; simpl; unfold computations_agree, return_; auto. Qed.

  Lemma force_agrees o a a' : arguments_agree R M o P a a' -> computations_agree R M P (force o a) (force o a').
  Proof. destruct o; simpl; unfold computations_agree, return_; auto. Qed.
End Agreement.

Lemma answers_agree o (R : answer_type) M r r' :
  agree o R M R (as_value o R M r) (as_value o R M r') <-> r = r'.
Proof. destruct R; apply iff_refl. Qed.

Section Denotation.
  Variables (o : order) (R : answer_type) (M : model).

  Local Notation values := (values o R M).
  Local Notation agree := (agree o R M).
  Local Notation as_value := (as_value o R M).
  Local Notation Argument := (Passed o).
  Local Notation Answer := (Value R).

  Lemma booleans_agree yes yes' : agree Bool (boolean o R M yes) (boolean o R M yes') <-> yes = yes'.
  Proof. destruct yes, yes'; simpl; split; try easy; intros; apply give_agrees; reflexivity. Qed.

  Lemma calculate_agrees op m n : agree (result op) (calculate o R M op m n) (calculate o R M op m n).
  Proof. destruct op; try apply booleans_agree; reflexivity. Qed.

  Lemma recursion_agrees C z z' s s' n :
    arguments_agree R M o (agree C) z z' -> arguments_agree R M o (agree (Arrow Nat (Arrow C C))) s s' ->
    computations_agree R M (agree C) (recursion o R M z s n) (recursion o R M z' s' n).
  Proof.
    intros start step. induction n as [|i before]; simpl; [apply force_agrees, start|].
    apply (pass_agrees _ _ _ _ _ _ _ before). intros r r' so_far.
    apply (bind_agrees _ _ _ _ _ _ (force_agrees _ _ _ _ step)). intros f f' functions.
    eapply bind_agrees; [apply functions, give_agrees; reflexivity|]. intros g g' results. apply results, so_far.
  Qed.

  (** * Worlds *)

  Definition members (s : sort) : Type :=
    match s with
    | Passed o A => argument o (answer R M) (values A)
    | Continuation A => values A -> answer R M
    end.

  Definition members_agree (s : sort) : members s -> members s -> Prop :=
    match s with
    | Passed o A => arguments_agree R M o (agree A)
    | Continuation A => fun k k' => forall x x', agree A x x' -> k x = k' x'
    end.

  (** What the variables in scope stand for, the newest first. *)
  Definition world : Type := list (sigT members).

  Definition bound (w : world) s (x : members s) : world := existT members s x :: w.

  Fixpoint lookup (w : world) (level : nat) : option (sigT members) :=
    match w with
    | nil => None
    | newest :: w => if Nat.eqb level (length w) then Some newest else lookup w level
    end.

  (** * Denoting *)

  Inductive denotes (w : world) : form -> forall s, members s -> Prop :=
  | DenotesVar level s x : lookup w level = Some (existT members s x) -> denotes w (Var level) s x
  | DenotesLeft A B t a : denotes w t (Argument A) a -> denotes w (Left t) (Value (Sum A B)) (inl a)
  | DenotesRight A B t b : denotes w t (Argument B) b -> denotes w (Right t) (Value (Sum A B)) (inr b)
  | DenotesFunction A B body (f : values (Arrow A B)) :
      (forall a, denotes (bound w (Argument A) a) body (Computation B) (f a)) ->
      denotes w (Function body) (Value (Arrow A B)) f
  | DenotesBoth A B t u a b :
      denotes w t (Argument A) a -> denotes w u (Argument B) b ->
      denotes w (Both t u) (Value (Product A B)) (a, b)
  | DenotesFirst A B t a b : denotes w t (Value (Product A B)) (a, b) -> denotes w (First B t) (Argument A) a
  | DenotesSecond A B t a b : denotes w t (Value (Product A B)) (a, b) -> denotes w (Second A t) (Argument B) b
  | DenotesNothing : denotes w Nothing (Value Unit) tt
  | DenotesLiteral n : denotes w (Literal n) (Value Nat) (value n)
  | DenotesOperation op t u m n :
      denotes w t (Value Nat) m -> denotes w u (Value Nat) n ->
      denotes w (Operation op t u) (Value (result op)) (calculate o R M op m n)
  | DenotesSuspension A body (m : members (Computation A)) :
      (forall k, denotes (bound w (Continuation A) k) body Answer (as_value (m k))) ->
      denotes w (Suspension body) (Computation A) m
  | DenotesCall A B t u (f : values (Arrow A B)) a :
      denotes w t (Value (Arrow A B)) f -> denotes w u (Argument A) a ->
      denotes w (Call A t u) (Computation B) (f a)
  | DenotesRecursion C t u v n z s :
      denotes w t (Value Nat) n -> denotes w u (Argument C) z ->
      denotes w v (Argument (Arrow Nat (Arrow C C))) s ->
      denotes w (Recursion t u v) (Computation C) (recursion o R M z s n)
  | DenotesReturn A t u (k : values A -> answer R M) x :
      denotes w t (Continuation A) k -> denotes w u (Value A) x ->
      denotes w (Return A t u) Answer (as_value (k x))
  | DenotesRun A t body (m : members (Computation A)) k :
      denotes w t (Computation A) m ->
      (forall x, denotes (bound w (Value A) x) body Answer (as_value (k x))) ->
      denotes w (Run A t body) Answer (as_value (m k))
  | DenotesSplit A B t u v x r :
      denotes w t (Value (Sum A B)) x ->
      (forall a, x = inl a -> denotes (bound w (Argument A) a) u Answer r) ->
      (forall b, x = inr b -> denotes (bound w (Argument B) b) v Answer r) ->
      denotes w (Split A B t u v) Answer r
  | DenotesTest t u v (yes : bool) r :
      denotes w t (Value Bool) (boolean o R M yes) -> denotes w (if yes then u else v) Answer r ->
      denotes w (Test t u v) Answer r
  | DenotesExplosion t x : denotes w t (Value Bot) x -> denotes w (Explosion t) Answer (as_value (explode R M x)).

  (** * A form denotes one thing *)

  Inductive worlds_agree : world -> world -> Prop :=
  | EmptyAgree : worlds_agree nil nil
  | BoundAgree w w' s x x' :
      worlds_agree w w' -> members_agree s x x' -> worlds_agree (bound w s x) (bound w' s x').

  Lemma lengths_agree w w' : worlds_agree w w' -> length w = length w'.
  Proof. induction 1; simpl; auto. Qed.

  Local Ltac identify :=
    repeat match goal with
    | same : existT _ ?s _ = existT _ ?s _ |- _ => apply same_sort_same_member in same
    end; subst.

  Lemma lookups_agree w w' level s x x' :
    worlds_agree w w' -> lookup w level = Some (existT members s x) ->
    lookup w' level = Some (existT members s x') -> members_agree s x x'.
  Proof.
    induction 1 as [|w w' newest y y' older]; simpl; [discriminate|].
    rewrite (lengths_agree _ _ older). destruct (Nat.eqb level (length w')); [|assumption].
    intros [= -> found] [= found']. identify. assumption.
  Qed.

  (** Applies the hypothesis of induction under a binder. *)
  Local Ltac inside :=
    match goal with induction : context [worlds_agree (bound _ _ _) _] |- _ =>
      solve [eapply induction; eauto using BoundAgree]
    end.

  Theorem denotations_agree w t s x : denotes w t s x ->
    forall w' x', worlds_agree w w' -> denotes w' t s x' -> members_agree s x x'.
  Proof.
    induction 1; intros w' x' worlds other; inversion other; subst; identify; clear other;
      repeat match goal with
      | induction : forall w' x', worlds_agree _ w' -> denotes w' ?t ?s x' -> _, known : denotes _ ?t ?s _ |- _ =>
          specialize (induction _ _ worlds known)
      end;
      repeat match goal with same : members_agree (Value _) _ _ |- _ =>
        apply booleans_agree in same || cbn in same
      end; subst; try solve [cbn; tauto]; try apply answers_agree; auto.
    - eapply lookups_agree; eassumption.
    - intros a a' arguments. inside.
    - apply calculate_agrees.
    - intros k k' continuations. apply (answers_agree o). inside.
    - match goal with functions : forall a a', _ |- _ => apply functions; assumption end.
    - apply recursion_agrees; assumption.
    - match goal with computed : members_agree (Computation _) _ _ |- _ => apply computed end.
      intros y y' results. apply (answers_agree o). inside.
    - match goal with _ : denotes w _ (Value (Sum _ _)) ?y, _ : denotes w' _ (Value (Sum _ _)) ?y' |- _ =>
        destruct y, y'; try contradiction; inside
      end.
    - eauto.
  Qed.
End Denotation.
