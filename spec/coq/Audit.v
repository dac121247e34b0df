(** What the statements written by [tdpe audit] use, beside the normaliser. *)

From Tdpe Require Import Syntax Comparison.

(** * Runs of weakenings, written in constant space *)

Fixpoint older (n : nat) (G : context) : context :=
  match n, G with
  | S n, _ :: G => older n G
  | _, _ => G
  end.

Fixpoint Wkns {R} (n : nat) (G : context) {b A}
  : derivation_at R (older n G) b A -> derivation_at R G b A :=
  match n, G with
  | S n, _ :: G => fun p => Wkn (Wkns n G p)
  | _, _ => fun p => p
  end.

Fixpoint wkns (n : nat) (t : term) : term :=
  match n with
  | 0 => t
  | S n => wkn (wkns n t)
  end.

(** * Comparing terms *)

(** A Boolean test runs inside Coq's virtual machine, so a normal form that is
    large or deep is never read back. *)
Fixpoint same_term (t u : term) : bool :=
  match t, u with
  | hyp, hyp => true
  | wkn p, wkn p' | inl_ p, inl_ p' | inr_ p, inr_ p' | lam p, lam p'
  | reset p, reset p' | shift p, shift p' => same_term p p'
  | app_ p q, app_ p' q' => same_term p p' && same_term q q'
  | case_ p q r, case_ p' q' r' => same_term p p' && same_term q q' && same_term r r'
  (* Data *)
  | unit_, unit_ => true
  | numeral_ n, numeral_ n' => same_numeral n n'
  | fst_ p, fst_ p' | snd_ p, snd_ p' | absurd_ p, absurd_ p' => same_term p p'
  | pair_ p q, pair_ p' q' => same_term p p' && same_term q q'
  | operate o p q, operate o' p' q' => same_operator o o' && same_term p p' && same_term q q'
  | natrec p q r, natrec p' q' r' => same_term p p' && same_term q q' && same_term r r'
  | _, _ => false
  end.

Theorem same_term_sound t : forall u, same_term t u = true -> t = u.
Proof.
  induction t; destruct u; simpl; intros same; try discriminate;
    repeat match goal with H : _ && _ = true |- _ => destruct (andb_prop _ _ H); clear H end;
    f_equal; auto using same_numeral_equal, same_operator_equal.
Qed.

Theorem same_term_complete t : same_term t t = true.
Proof.
  induction t; try destruct o; simpl; auto 6 using andb_true_intro, same_numeral_reflexive.
Qed.

(** * Terms up to the placing of weakenings *)

Definition under_binder (rename : nat -> nat) (n : nat) : nat :=
  match n with
  | 0 => 0
  | S n => S (rename n)
  end.

(** [rename] says which hypothesis each de Bruijn index stands for. *)
Fixpoint push (rename : nat -> nat) (t : term) : term :=
  match t with
  | hyp => wkns (rename 0) hyp
  | wkn p => push (fun n => rename (S n)) p
  | inl_ p => inl_ (push rename p)
  | inr_ p => inr_ (push rename p)
  | case_ p q r =>
      case_ (push rename p) (push (under_binder rename) q) (push (under_binder rename) r)
  | lam p => lam (push (under_binder rename) p)
  | app_ p q => app_ (push rename p) (push rename q)
  | reset p => reset (push rename p)
  | shift p => shift (push (under_binder rename) p)
  (* Data *)
  | pair_ p q => pair_ (push rename p) (push rename q)
  | fst_ p => fst_ (push rename p)
  | snd_ p => snd_ (push rename p)
  | unit_ | numeral_ _ => t
  | absurd_ p => absurd_ (push rename p)
  | operate o p q => operate o (push rename p) (push rename q)
  | natrec n z s => natrec (push rename n) (push rename z) (push rename s)
  end.

(** The same term, with weakenings only on [hyp]. *)
Definition push_weakenings : term -> term := push (fun n => n).
