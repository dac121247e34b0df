(** Computes the normal form in Coq's virtual machine, and prints nothing. *)

Require Import Input.

Definition is_function (t : term) : bool :=
  match t with lam _ => true | _ => false end.

Goal is_function normal_form = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
