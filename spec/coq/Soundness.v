(** Derivations with one canonical form mean the same. The form of a derivation
    denotes its meaning, and a form denotes one thing. *)

From Tdpe Require Export Semantics.
From Tdpe Require Import NumeralProofs Canonical Denotation Correspondence.

(** * A loop can be cut anywhere *)

Fixpoint onwards o {answer X} (one : nat -> argument o answer X -> computation answer X) i z (n : nat) :=
  match n with
  | 0 => force o z
  | S n => pass o (onwards o one i z n) (one (i + n))
  end.

Lemma onwards_cut o {answer X} one i (z : argument o answer X) m n k :
  onwards o one i z (m + n) k = pass o (onwards o one i z m) (fun z => onwards o one (i + m) z n) k.
Proof.
  destruct o; simpl; [|apply (f_equal (fun m => m k))]; revert k;
    induction n as [|n shorter]; intros k; rewrite <- ?plus_n_O, <- ?plus_n_Sm; try reflexivity;
    simpl; rewrite plus_associative.
  - apply shorter.
  - rewrite (shorter k). reflexivity.
Qed.

Section Soundness.
  Variables (o : order) (R : answer_type) (M : model).

  Local Notation relation := (@relation o R M).
  Local Notation corresponds := (@corresponds o R M).
  Local Notation values := (values o R M).
  Local Notation bound := (bound o R M).
  Implicit Type w : world o R M.

  (** Goes under a binder of a form, to its body. *)
  Local Ltac under x newest :=
    intros x;
    match goal with |- context [bound ?w ?s x] =>
      advance (extends_bound w s x); pose proof (variable_represents w s x) as newest
    end.

  Local Ltac here represented := exact (represented _ (extends_reflexive _)).

  (** * Reification and reflection *)

  Definition reifies {X} s (P : relation X (members o R M s)) (reify : X -> family) : Prop :=
    forall w x x', P w x x' -> represents s w (reify x) x'.

  Definition reflects {X} s (P : relation X (members o R M s)) (reflect : family -> computation datum X) : Prop :=
    forall w t x', represents s w t x' -> computes P w (reflect t) (return_ x').

  Lemma reify_computation_sound A {X} (P : relation X (values A)) reify :
    reifies (Value A) P reify -> reifies (Computation A) (computes P) (reify_computation A reify).
  Proof.
    intros sound w m m' related. later. constructor. under k newest.
    apply (answer_denotes (bound _ _ k)), (maps_now related).
    later. intros x x' operand. apply sound in operand. apply unknown_stands. later.
    apply (DenotesReturn o R M); [here newest|here operand].
  Qed.

  Lemma reflect_computation_sound A {X} (P : relation X (values A)) reflect w t m :
    reflects (Value A) P reflect -> represents (Computation A) w t m ->
    computes P w (reflect_computation A reflect t) m.
  Proof.
    intros sound represented. later. intros k k' continues. apply unknown_stands. later.
    apply DenotesRun; [here represented|]. under x newest.
    exact (answer_denotes _ _ _ (maps_now (sound _ _ _ newest) continues)).
  Qed.

  Lemma reify_argument_sound o' A {X} (P : relation X (values A)) reify :
    reifies (Value A) P reify -> reifies (Passed o' A) (passes o' P) (reify_argument o' A reify).
  Proof. destruct o'; [auto|apply reify_computation_sound]. Qed.

  Lemma reflect_argument_sound o' A {X} (P : relation X (values A)) reflect :
    reflects (Value A) P reflect -> reflects (Passed o' A) (passes o' P) (reflect_argument o' A reflect).
  Proof.
    destruct o'; [auto|]. intros sound w t m represented.
    apply (return_computes (computes P)), reflect_computation_sound; assumption.
  Qed.

  Definition sound_at (A : formula) : Prop :=
    reifies (Value A) (corresponds A) (reify o A) /\ reflects (Value A) (corresponds A) (reflect o A).

  Lemma argument_sound A : sound_at A ->
    reifies (Passed o A) (passes o (corresponds A)) (reify_argument o A (reify o A)) /\
    reflects (Passed o A) (passes o (corresponds A)) (reflect_argument o A (reflect o A)).
  Proof. intros []. auto using reify_argument_sound, reflect_argument_sound. Qed.

  Lemma sum_sound A B : sound_at A -> sound_at B -> sound_at (Sum A B).
  Proof.
    intros [reify_A reflect_A]%argument_sound [reify_B reflect_B]%argument_sound. split.
    - intros w [a|b] [a'|b'] related; try contradiction; intros w' step; constructor.
      + exact (reify_A _ _ _ related _ step).
      + exact (reify_B _ _ _ related _ step).
    - intros w t x represented. later. intros k k' continues. apply unknown_stands. later.
      apply DenotesSplit with x; [here represented|under a newest; intros ->..].
      + refine (answer_denotes _ _ _ (maps_now (x' := fun a => k' (inl a)) (reflect_A _ _ _ newest) _)).
        later. intros y y' related. exact (maps_now (x := inl y) (x' := inl y') continues related).
      + refine (answer_denotes _ _ _ (maps_now (x' := fun b => k' (inr b)) (reflect_B _ _ _ newest) _)).
        later. intros y y' related. exact (maps_now (x := inr y) (x' := inr y') continues related).
  Qed.

  Lemma arrow_sound A B : sound_at A -> sound_at B -> sound_at (Arrow A B).
  Proof.
    intros [reify_A reflect_A]%argument_sound [reify_B reflect_B]. split.
    - intros w f f' related. later. apply DenotesFunction. under a newest.
      pose proof (bind_computes _ _ _ _ _ _ _ (reflect_A _ _ _ newest) related) as body.
      here (reify_computation_sound _ _ _ reify_B _ _ _ body).
    - intros w t f represented. apply (return_computes (corresponds (Arrow A B))).
      later. intros a a' operand%reify_A. apply reflect_computation_sound; [exact reflect_B|].
      later. apply DenotesCall; [here represented|here operand].
  Qed.

  Lemma product_sound A B : sound_at A -> sound_at B -> sound_at (Product A B).
  Proof.
    intros [reify_A reflect_A]%argument_sound [reify_B reflect_B]%argument_sound. split.
    - intros w x [a b] [first%reify_A second%reify_B]. later. constructor; [here first|here second].
    - intros w t [a b] represented.
      apply (bind_computes (passes o (corresponds A)) _ _ _ (return_ a) _ (fun a => return_ (a, b))).
      { apply reflect_A. later. eapply DenotesFirst. here represented. }
      later. intros y y' first.
      apply (bind_computes (passes o (corresponds B)) _ _ _ (return_ b) _ (fun b => return_ (y', b))).
      { apply reflect_B. later. eapply DenotesSecond. here represented. }
      later. intros z z' second. apply (return_computes (corresponds (Product A B))). split; assumption.
  Qed.

  Theorem reify_reflect_sound A : sound_at A.
  Proof.
    induction A; auto using sum_sound, arrow_sound, product_sound;
      (split; [|intros w t x represented; apply (return_computes (corresponds _)); easy]).
    - exact (write_represents Bot).
    - exact (write_represents (Atom _)).
    - intros w x [] _ w' _. constructor.
    - exact (write_represents Nat).
  Qed.

  (** * Numbers *)

  Lemma operation_represents op w a b m n :
    counts w a m -> counts w b n -> represents (Value (result op)) w (operation op a b) (calculate o R M op m n).
  Proof.
    intros first%(write_represents Nat) second%(write_represents Nat). later. constructor; [here first|here second].
  Qed.

  Lemma addition_counts w a b m n : counts w a m -> counts w b n -> counts w (addition a b) (m + n).
  Proof.
    intros first second. pose proof (operation_represents Plus _ _ _ _ _ first second) as sum.
    destruct a, b; try exact sum; try (split; [exact sum|]).
    1: simpl in *; subst; symmetry; apply value_add.
    1, 2: exists n; split; [exact second|rewrite <- first; apply plus_commutative].
    all: exists m; split; [exact first|rewrite <- second; reflexivity].
  Qed.

  Lemma outcome_corresponds w yes : corresponds Bool w (outcome o yes) (boolean o R M yes).
  Proof. destruct yes; apply (give_passes (corresponds Unit)); exact I. Qed.

  Lemma test_computes w t yes : represents (Value Bool) w t (boolean o R M yes) ->
    computes (corresponds Bool) w (test o t) (return_ (boolean o R M yes)).
  Proof.
    intros represented. later. intros k k' continues. apply unknown_stands. later.
    apply DenotesTest with yes; [here represented|].
    destruct yes; exact (answer_denotes _ _ _ (maps_now continues (outcome_corresponds _ _))).
  Qed.

  Lemma operator_computes op w a b m n : counts w a m -> counts w b n ->
    computes (corresponds (result op)) w (evaluate_operator o op a b) (return_ (calculate o R M op m n)).
  Proof.
    intros first second. pose proof (operation_represents op _ _ _ _ _ first second) as represented.
    destruct op; [apply (return_computes counts), addition_counts; assumption|..].
    1, 2: apply (return_computes counts); destruct a, b; try exact represented;
      simpl in *; subst; auto using value_subtract, value_multiply, eq_sym.
    all: destruct a, b; try exact (test_computes _ _ _ represented);
      apply (return_computes (corresponds Bool)); simpl in first, second; subst;
      rewrite ?value_same_numeral, ?value_at_most; apply outcome_corresponds.
  Qed.

  Section Loop.
    Variables (C : formula) (s' : argument o (answer R M) (values (Arrow Nat (Arrow C C)))).

    Let loop := onwards o (fun i r => bind (force o s') (fun f => bind (f (give o i)) (fun g => g r))).

    Lemma recursion_is_loop z n : recursion o R M z s' n = loop 0 z n.
    Proof. induction n as [|n shorter]; simpl; [|rewrite shorter]; reflexivity. Qed.

    Lemma cut_computes w first second i z m n :
      computes (corresponds C) w first (loop i z m) ->
      maps (passes o (corresponds C)) (computes (corresponds C)) w second (fun z => loop (i + m) z n) ->
      computes (corresponds C) w (pass o first second) (loop i z (m + n)).
    Proof.
      intros start rest w' step k k'. unfold loop. rewrite onwards_cut.
      exact (pass_computes _ _ _ _ _ _ _ _ start rest w' step k k').
    Qed.

    (** [run] takes [n] steps, and counts its indices from [origin]. *)
    Definition takes w (origin : nat) (run : stretch o) (n : nat) : Prop :=
      forall i, maps (passes o (corresponds C)) (computes (corresponds C)) w
        (run i) (fun z => loop (origin + value i) z n).

    Lemma sequence_takes w origin first m second n :
      takes w origin first (value m) -> takes w origin second n ->
      takes w origin (sequence o first m second) (value m + n).
    Proof.
      intros start rest i. specialize (start i). specialize (rest (add i m)).
      rewrite value_add, <- plus_associative in rest.
      later. intros z z' so_far. exact (cut_computes _ _ _ _ _ _ _ (maps_now start so_far) rest).
    Qed.

    Lemma steps_take w origin one n : takes w origin one 1 -> takes w origin (steps o one n) (value n).
    Proof.
      intros single. pose proof (fun rest n => sequence_takes w origin one 1 rest n single) as longer.
      induction n as [|half halves|half halves].
      - intros i w' _. apply (force_computes _).
      - exact (longer _ _ (sequence_takes _ _ _ _ _ _ halves halves)).
      - exact (longer _ _ (longer _ _ (sequence_takes _ _ _ _ _ _ halves halves))).
    Qed.

    Lemma step_takes w origin s index :
      passes o (corresponds (Arrow Nat (Arrow C C))) w s s' -> (forall i, counts w (index i) (origin + value i)) ->
      takes w origin (step o s index) 1.
    Proof.
      intros stepper counted i. specialize (counted i). rewrite (plus_n_O (_ + _)) in counted.
      later. intros z z' so_far.
      apply (pass_computes _ _ _ _ _ _ _ _ (force_computes _ _ _ _ _ so_far)). later. intros r r' results.
      apply (bind_computes _ _ _ _ _ _ _ (force_computes _ _ _ _ _ stepper)). later. intros f f' functions.
      apply (bind_computes _ _ _ _ _ _ _ (maps_now functions (give_passes counts _ _ _ _ counted))).
      later. intros g g' partial. exact (maps_now partial results).
    Qed.

    Lemma recur_computes w z z' s count n :
      passes o (corresponds C) w z z' -> passes o (corresponds (Arrow Nat (Arrow C C))) w s s' ->
      counts w count n -> computes (corresponds C) w (recur o C z s count) (recursion o R M z' s' n).
    Proof.
      intros start stepper. revert n. induction count as [m|t|t base peeled m]; intros n counted.
      - rewrite counted, recursion_is_loop.
        exact (maps_now (steps_take _ _ _ m (step_takes _ 0 _ Known stepper (fun _ => eq_refl)) Zero) start).
      - apply reflect_computation_sound; [apply reify_reflect_sound|].
        apply (argument_sound _ (reify_reflect_sound _)) in start, stepper.
        change (represents (Value Nat) w t n) in counted.
        later. constructor; [here counted|here start|here stepper].
      - destruct counted as (_ & l & counted & ->). rewrite recursion_is_loop. apply cut_computes.
        + rewrite <- recursion_is_loop. apply peeled, counted.
        + rewrite (plus_n_O (0 + l)). refine (steps_take _ l _ m (step_takes _ _ _ _ stepper _) Zero).
          intros []; [rewrite <- plus_n_O; exact counted|apply addition_counts; easy..].
    Qed.
  End Loop.

  (** * Evaluation *)

  (** Follows a [bind] or a [pass] whose first part is covered by [sound]. *)
  Local Ltac after sound x related :=
    lazymatch goal with
    | |- computes _ _ (bind _ _) _ => eapply bind_computes
    | |- computes _ _ (pass _ _ _) _ => eapply pass_computes
    end; [apply sound; eassumption|];
    later; let x' := fresh x "'" in intros x x' related.

  Theorem evaluate_computes G b A (p : derivation_at R G b A) : forall w rho rho',
    environments_correspond G w rho rho' -> computes (corresponds A) w (evaluate o p rho) (meaning o R M p rho').
  Proof.
    induction p as [| ? ? ? ? p first|? ? ? ? p first|? ? ? ? p first|? ? ? ? ? p first q second r third
                   |? ? ? ? p first|? ? ? ? p first q second|? ? p first|? ? p first
                   |? ? ? ? p first q second|? ? ? ? p first|? ? ? ? p first| |? ? ? p first|
                   |? ? op p first q second|? ? ? p first q second r third];
      intros w rho rho' environments; cbn [evaluate meaning].
    - apply (force_computes _), environments.
    - apply first, environments.
    - after first a payload. apply (return_computes (corresponds (Sum _ _))), payload.
    - after first a payload. apply (return_computes (corresponds (Sum _ _))), payload.
    - after first x subject. destruct x, x'; try contradiction; [apply second|apply third]; split; assumption.
    - apply (return_computes (corresponds (Arrow _ _))). later. intros a a' operand. apply first. split; assumption.
    - after first f function. eapply pass_computes; [apply second, environments|exact function].
    - later. intros k k' continues. apply (maps_now continues), answer_corresponds.
      exact (maps_now (first _ _ _ environments) (delimiter_continues _ _ _ _)).
    - later. intros k k' continues. refine (maps_now (first _ _ _ _) (delimiter_continues _ _ _ _)).
      split; [|exact environments]. apply (give_passes (corresponds (Arrow _ _))).
      later. intros a a' operand. apply (return_computes _), answer_corresponds.
      exact (maps_now (force_computes _ _ _ _ _ operand) continues).
    - after first x one. after second y other.
      apply (return_computes (corresponds (Product _ _))). split; assumption.
    - after first x both. apply (force_computes _), both.
    - after first x both. apply (force_computes _), both.
    - apply (return_computes (corresponds Unit)). exact I.
    - later. intros k k' _. exact (maps_now (first _ _ _ environments) (explosion_continues _ _ _ _)).
    - apply (return_computes counts). reflexivity.
    - after first m one. after second n other. apply operator_computes; assumption.
    - after first n count. after second z start. after third s stepper. apply recur_computes; assumption.
  Qed.

  Corollary canonical_denotes b A (p : derivation_at R nil b A) :
    denotes o R M nil (canonical o p) (Computation A) (meaning o R M p tt).
  Proof.
    destruct (reify_reflect_sound A) as [sound _].
    here (reify_computation_sound A _ _ sound nil _ _ (evaluate_computes _ _ _ p nil tt tt I)).
  Qed.
End Soundness.

(** * The theorem *)

Lemma same_meaning_under_lam o R G b A B (p q : derivation_at R (A :: G) b B) :
  same_meaning o (Lam p) (Lam q) -> same_meaning o p q.
Proof.
  intros same M [a rho] [a' rho'] [arguments environments] k k' continuations.
  apply (same M rho rho' environments (fun f => f a k) (fun f => f a' k')).
  intros f f' functions. exact (functions _ _ arguments _ _ continuations).
Qed.

Theorem canonical_sound o R G b A (p q : derivation_at R G b A) :
  canonical o p = canonical o q -> same_meaning o p q.
Proof.
  revert A p q. induction G as [|B G abstracted]; intros A p q same.
  - intros M [] [] _.
    apply (denotations_agree _ _ _ _ _ _ _ (canonical_denotes o R M _ _ p) nil); [constructor|].
    rewrite same. apply canonical_denotes.
  - apply same_meaning_under_lam, abstracted, same.
Qed.

(** What an audit runs. *)
Corollary by_canonical_forms o R G b A (p q : derivation_at R G b A) :
  same_form (canonical o p) (canonical o q) = true -> same_meaning o p q.
Proof. intros same. apply canonical_sound, same_form_equal, same. Qed.
