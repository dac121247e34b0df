(** A bridge to the author's development, for [tdpe audit --upstream]: a
    derivation is carried over rule for rule, his normaliser runs, and its term
    is carried back. This file compiles only where his is on the load path.

    He has no data, so a derivation that uses a rule for data is not sent. *)

From Tdpe Require Import Syntax.
Require syntax nbe_cbv_atomic nbe_cbn_atomic.

Section Upstream.
  (** His atoms are an abstract type. The theorems hold however ours are named. *)
  Variable atom : nat -> syntax.atoms.

  Fixpoint send_formula (A : formula) :=
    match A with
    | Bot => syntax.Bot
    | Atom n => syntax.Atom (atom n)
    | Sum A B => syntax.Sum (send_formula A) (send_formula B)
    | Arrow A B => syntax.Func (send_formula A) (send_formula B)
    | Product _ _ | Unit | Nat => syntax.Bot
    end.

  Fixpoint send_context (G : context) :=
    match G with
    | nil => nil
    | A :: G => send_formula A :: send_context G
    end.

  Definition both {X Y Z} (rule : X -> Y -> Z) (x : option X) (y : option Y) : option Z :=
    match x with Some x => option_map (rule x) y | None => None end.

  Fixpoint send {G b A} (p : derivation G b A)
    : option (syntax.proof (send_context G) b (send_formula A)) :=
    match p in derivation_at _ G b A
      return option (syntax.proof (send_context G) b (send_formula A))
    with
    | Hyp => Some (@syntax.Hyp _ _ _)
    | Wkn p => option_map (@syntax.Wkn _ _ _ _) (send p)
    | Inl p => option_map (@syntax.Inl _ _ _ _) (send p)
    | Inr p => option_map (@syntax.Inr _ _ _ _) (send p)
    | Case p q r =>
        both (fun rule => rule) (both (@syntax.Case _ _ _ _ _) (send p) (send q)) (send r)
    | Lam p => option_map (@syntax.Lam _ _ _ _) (send p)
    | App p q => both (@syntax.App _ _ _ _) (send p) (send q)
    | Reset p => option_map (@syntax.Reset _ _) (send p)
    | Shift p => option_map (@syntax.Shift _ _) (send p)
    | Pair _ _ | Fst _ | Snd _ | Trivial | Absurd _ | Numeral _ | Operate _ _ _
    | Natrec _ _ _ => None
    end.

  Fixpoint receive t : term :=
    match t with
    | syntax.H => hyp
    | syntax.W p => wkn (receive p)
    | syntax.I1 p => inl_ (receive p)
    | syntax.I2 p => inr_ (receive p)
    | syntax.C p q r => case_ (receive p) (receive q) (receive r)
    | syntax.L p => lam (receive p)
    | syntax.A p q => app_ (receive p) (receive q)
    | syntax.R p => reset (receive p)
    | syntax.S p => shift (receive p)
    end.

  (** What was not sent gives an ill-typed term, which is no normal form. *)
  Definition through {b A} normalizer (p : derivation nil b A) : term :=
    match send p with
    | Some sent => receive (normalizer sent)
    | None => absurd_ unit_
    end.

  Definition upstream_by_value {b A} : derivation nil b A -> term :=
    through (fun p => syntax.forget_proof (syntax.forget_nf (nbe_cbv_atomic.Completeness.NbE p))).

  Definition upstream_by_name {b A} : derivation nil b A -> term :=
    through (fun p => syntax.forget_proof (syntax.forget_nf (nbe_cbn_atomic.Completeness.NbE p))).
End Upstream.
