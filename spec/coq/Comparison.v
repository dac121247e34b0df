(** Boolean tests of equality on formulas and operators. *)

From Tdpe Require Import Syntax.

Fixpoint same_formula (A B : formula) : bool :=
  match A, B with
  | Bot, Bot | Unit, Unit | Nat, Nat => true
  | Atom m, Atom n => Nat.eqb m n
  | Sum A1 A2, Sum B1 B2 | Arrow A1 A2, Arrow B1 B2 | Product A1 A2, Product B1 B2 =>
      same_formula A1 B1 && same_formula A2 B2
  | _, _ => false
  end.

Lemma same_formula_equal A : forall B, same_formula A B = true -> A = B.
Proof.
  induction A; destruct B; simpl; intros same; try discriminate;
    try destruct (andb_prop _ _ same); f_equal; auto using eqb_equal.
Qed.

Lemma same_formula_reflexive A : same_formula A A = true.
Proof. induction A; simpl; auto using andb_true_intro, eqb_reflexive. Qed.

Definition same_operator (o o' : operator) : bool :=
  match o, o' with
  | Plus, Plus | Minus, Minus | Times, Times | Equal, Equal | AtMost, AtMost => true
  | _, _ => false
  end.

Lemma same_operator_equal o o' : same_operator o o' = true -> o = o'.
Proof. destruct o, o'; discriminate || reflexivity. Qed.
