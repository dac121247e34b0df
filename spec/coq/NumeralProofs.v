(** Each operation on numerals is the one on [nat]. *)

From Tdpe Require Export Numeral.

(** * What the prelude does not say about [nat] *)

Lemma plus_associative l m n : l + m + n = l + (m + n).
Proof. induction l; simpl; auto. Qed.

Lemma plus_commutative m n : m + n = n + m.
Proof. induction m; simpl; rewrite <- ?plus_n_Sm; auto. Qed.

Lemma plus_exchange k l m n : (k + l) + (m + n) = (k + m) + (l + n).
Proof.
  rewrite !plus_associative, <- (plus_associative l), (plus_commutative l m), plus_associative.
  reflexivity.
Qed.

Lemma times_distributes l m n : (l + m) * n = l * n + m * n.
Proof. induction l; simpl; rewrite ?plus_associative; auto. Qed.

(** * Addition and multiplication *)

Local Ltac gather := simpl; rewrite <- ?plus_n_Sm, <- ?plus_n_O; simpl.

Theorem value_successor n : value (successor n) = S (value n).
Proof. induction n; simpl; rewrite ?IHn; gather; reflexivity. Qed.

Theorem value_twice n : value (twice n) = value n + value n.
Proof. induction n; simpl; rewrite ?IHn; gather; reflexivity. Qed.

Theorem value_predecessor n : value (predecessor n) = pred (value n).
Proof. destruct n; simpl; auto using value_twice. Qed.

Theorem value_add m : forall n, value (add m n) = value m + value n.
Proof.
  induction m; destruct n; simpl; rewrite ?value_successor, ?IHm; gather;
    auto 6 using plus_exchange.
Qed.

Theorem value_multiply m n : value (multiply m n) = value m * value n.
Proof.
  induction m; simpl; rewrite ?value_add, ?value_twice, ?value_add, ?IHm, ?times_distributes;
    auto.
  rewrite plus_exchange. apply plus_associative.
Qed.

(** * Subtraction and order *)

Lemma difference_spec m : forall n,
  match difference m n with
  | Some d => value m = value n + value d
  | None => exists d, value n = S (value m + d)
  end.
Proof.
  induction m as [|m smaller|m smaller]; destruct n as [|n|n]; simpl; eauto;
    specialize (smaller n); destruct (difference m n) as [d|]; simpl;
    try destruct smaller as [d smaller];
    rewrite smaller, ?value_twice, ?(plus_exchange _ (value d)).
  - reflexivity.
  - exists (S (d + d)). gather. rewrite plus_exchange. reflexivity.
  - destruct d; [exists 0; gather; reflexivity | ..];
      simpl; rewrite ?value_twice; gather; reflexivity.
  - exists (S (S (d + d))). gather. rewrite plus_exchange. reflexivity.
  - gather. reflexivity.
  - exists (d + d). gather. rewrite plus_exchange. reflexivity.
  - reflexivity.
  - exists (S (d + d)). gather. rewrite plus_exchange. reflexivity.
Qed.

Theorem value_subtract m n : value (subtract m n) = value m - value n.
Proof.
  unfold subtract. generalize (difference_spec m n). destruct (difference m n) as [d|].
  - intros ->. induction (value n); simpl; auto. destruct (value d); reflexivity.
  - intros [d ->]. induction (value m); auto.
Qed.

Theorem value_at_most m n : at_most m n = Nat.leb (value m) (value n).
Proof.
  unfold at_most. generalize (difference_spec n m). destruct (difference n m) as [d|].
  - intros ->. induction (value m); auto.
  - intros [d ->]. induction (value n); auto.
Qed.

(** * Equality *)

Lemma numeral_counts n : Nat.iter (value n) successor Zero = n.
Proof.
  assert (halving : forall k,
    Nat.iter (S (k + k)) successor Zero = Odd (Nat.iter k successor Zero)).
  { induction k as [|k smaller]; [reflexivity|].
    rewrite <- plus_n_Sm. simpl in *. rewrite smaller. reflexivity. }
  induction n as [|n half|n half]; simpl in *; rewrite ?halving, ?half; reflexivity.
Qed.

Theorem value_injective m n : value m = value n -> m = n.
Proof. intros same. rewrite <- (numeral_counts m), same. apply numeral_counts. Qed.

Theorem value_same_numeral m n : same_numeral m n = Nat.eqb (value m) (value n).
Proof.
  destruct (Nat.eqb (value m) (value n)) eqn:values.
  - apply eqb_equal, value_injective in values as ->. apply same_numeral_reflexive.
  - destruct (same_numeral m n) eqn:same; [|reflexivity].
    apply same_numeral_equal in same as ->. rewrite eqb_reflexive in values. exact values.
Qed.

(** * Counting *)

(** Induction over a loop. [P k x y] says what is known of the result [y] that
    [k] rounds give for [x]. *)
Theorem rounds_induction {X Y} (P : nat -> X -> Y -> Prop) round :
  (forall k f, (forall x, P k x (f x)) -> forall x, P (S k) x (round f x)) ->
  forall n k last, (forall x, P k x (last x)) ->
  forall x, P (value n + k) x (rounds n round last x).
Proof. intros step. induction n; intros; simpl; rewrite ?plus_associative; auto 7. Qed.
