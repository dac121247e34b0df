(** Type directed partial evaluation: evaluate in the universal model, then
    reify. This is the file to import; it brings the syntax and the strategies.

    The type of [normalize] is the paper's theorem: every derivation has a
    normal form of the same judgment. It does not say that the two behave alike,
    and in general they do not. *)

From Tdpe Require Export Normal StrongForcing.
From Tdpe Require Import Structure Evaluation Universal Reification Primitives.

Definition normalize (s : strategy) {R G b A} (p : derivation_at R G b A) : normal R G b A :=
  reify R s A
    (reflect_context R s G Stay (fun _ _ rho => evaluate s (residualizing R s) p Same rho)).

(** Corollary 2.11. *)
Definition tdpe_by_name {R G b A} (p : derivation_at R G b A) : normal R G b A :=
  normalize Cbn p.

(** Corollary 2.12. *)
Definition tdpe_by_value {R b A} (p : derivation_at R nil b A) : normal R nil b A :=
  normalize Cbv p.

(** On a closed term [normalize] is just the composition in the corollaries. *)
Remark normalize_closed s {R b A} (p : derivation_at R nil b A) :
  normalize s p = reify R s A (evaluate s (residualizing R s) p Same tt).
Proof. reflexivity. Qed.
