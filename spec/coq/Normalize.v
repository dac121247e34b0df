(** Type directed partial evaluation: evaluate in the universal model, then
    reify. This is the file to import; it brings the syntax and the strategies.

    The type of [normalize] is the paper's theorem: every derivation has a
    normal form of the same judgment. It does not say that the two behave alike,
    and in general they do not. *)

From Tdpe Require Export Syntax StrongForcing.
From Tdpe Require Import Structure Evaluation Universal Reification.

Definition normalize (s : strategy) {G b A} (p : derivation G b A) : normal G b A :=
  reify s A (reflect_context s G Stay (fun _ _ rho => evaluate s p Same rho)).

(** Corollary 2.11. *)
Definition tdpe_by_name {G b A} (p : derivation G b A) : normal G b A :=
  normalize Cbn p.

(** Corollary 2.12. *)
Definition tdpe_by_value {b A} (p : derivation nil b A) : normal nil b A :=
  normalize Cbv p.

(** On a closed term [normalize] is just the composition in the corollaries. *)
Remark normalize_closed s {b A} (p : derivation nil b A) :
  normalize s p = reify s A (evaluate s p Same tt).
Proof. reflexivity. Qed.
