(** Binary numerals, so that a billion is thirty constructors. Not in the paper.
    NumeralProofs.v shows that each operation is the one on [nat]. *)

(** With the digits 1 and 2, each number has exactly one numeral. *)
Inductive numeral : Set := Zero | Odd (half : numeral) | Even (half : numeral).

Fixpoint value (n : numeral) : nat :=
  match n with
  | Zero => 0
  | Odd n => 1 + (value n + value n)
  | Even n => 2 + (value n + value n)
  end.

(** * Arithmetic *)

Fixpoint successor (n : numeral) : numeral :=
  match n with
  | Zero => Odd Zero
  | Odd n => Even n
  | Even n => Odd (successor n)
  end.

Fixpoint twice (n : numeral) : numeral :=
  match n with
  | Zero => Zero
  | Odd n => Even (twice n)
  | Even n => Even (Odd n)
  end.

Definition predecessor (n : numeral) : numeral :=
  match n with
  | Zero => Zero
  | Odd n => twice n
  | Even n => Odd n
  end.

Fixpoint add (m n : numeral) : numeral :=
  match m, n with
  | Zero, _ => n
  | _, Zero => m
  | Odd m, Odd n => Even (add m n)
  | Odd m, Even n | Even m, Odd n => Odd (successor (add m n))
  | Even m, Even n => Even (successor (add m n))
  end.

Fixpoint multiply (m n : numeral) : numeral :=
  match m with
  | Zero => Zero
  | Odd m => add n (twice (multiply m n))
  | Even m => twice (add n (multiply m n))
  end.

(** [None] if [m] is less than [n]. *)
Fixpoint difference (m n : numeral) : option numeral :=
  match m, n with
  | _, Zero => Some m
  | Zero, _ => None
  | Odd m, Odd n | Even m, Even n => option_map twice (difference m n)
  | Even m, Odd n => option_map Odd (difference m n)
  | Odd m, Even n =>
      match difference m n with
      | None | Some Zero => None
      | Some d => Some (Odd (predecessor d))
      end
  end.

Definition subtract (m n : numeral) : numeral :=
  match difference m n with Some d => d | None => Zero end.

Definition at_most (m n : numeral) : bool :=
  match difference n m with Some _ => true | None => false end.

(** * Equality, of numerals and of the numbers that name atoms *)

Fixpoint same_numeral (m n : numeral) : bool :=
  match m, n with
  | Zero, Zero => true
  | Odd m, Odd n | Even m, Even n => same_numeral m n
  | _, _ => false
  end.

Lemma same_numeral_equal m : forall n, same_numeral m n = true -> m = n.
Proof. induction m; destruct n; simpl; intros; discriminate || f_equal; auto. Qed.

Lemma same_numeral_reflexive n : same_numeral n n = true.
Proof. induction n; auto. Qed.

Lemma eqb_reflexive n : Nat.eqb n n = true.
Proof. induction n; auto. Qed.

Lemma eqb_equal m : forall n, Nat.eqb m n = true -> m = n.
Proof. induction m; destruct n; simpl; discriminate || auto. Qed.

(** * Counting *)

(** [round] applied [n] times to [last]. Nothing is unfolded before the result
    gets its argument, so a loop that stops early does not pay for its count. *)
Fixpoint rounds {X Y : Type} (n : numeral) (round : (X -> Y) -> X -> Y) (last : X -> Y)
  (x : X) : Y :=
  match n with
  | Zero => last x
  | Odd n => round (rounds n round (rounds n round last)) x
  | Even n => round (fun x => round (rounds n round (rounds n round last)) x) x
  end.

(** * Decimal notation: [42%numeral] *)

Fixpoint read_digits (digits : Decimal.uint) (n : numeral) : numeral :=
  let next rest digit :=
    read_digits rest (Nat.iter digit successor (multiply (Even (Even (Odd Zero))) n)) in
  match digits with
  | Decimal.Nil => n
  | Decimal.D0 rest => next rest 0 | Decimal.D1 rest => next rest 1
  | Decimal.D2 rest => next rest 2 | Decimal.D3 rest => next rest 3
  | Decimal.D4 rest => next rest 4 | Decimal.D5 rest => next rest 5
  | Decimal.D6 rest => next rest 6 | Decimal.D7 rest => next rest 7
  | Decimal.D8 rest => next rest 8 | Decimal.D9 rest => next rest 9
  end.

Fixpoint digits_backwards (n : numeral) : Decimal.uint :=
  match n with
  | Zero => Decimal.zero
  | Odd n => Decimal.Little.succ_double (digits_backwards n)
  | Even n => Decimal.Little.succ (Decimal.Little.succ_double (digits_backwards n))
  end.

Definition read_numeral (literal : Number.uint) : option numeral :=
  match literal with
  | Number.UIntDecimal digits => Some (read_digits digits Zero)
  | Number.UIntHexadecimal _ => None
  end.

Definition write_numeral (n : numeral) : Number.uint :=
  Number.UIntDecimal (Decimal.rev (digits_backwards n)).

Declare Scope numeral_scope.
Delimit Scope numeral_scope with numeral.
Bind Scope numeral_scope with numeral.
Number Notation numeral read_numeral write_numeral : numeral_scope.
