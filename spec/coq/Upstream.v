(** A bridge to the author's development, for [tdpe audit --upstream]: a
    derivation is carried over rule for rule, his normaliser runs, and its term
    is carried back. This file compiles only where his is on the load path. *)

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
    end.

  Fixpoint send_context (G : context) :=
    match G with
    | nil => nil
    | A :: G => send_formula A :: send_context G
    end.

  Fixpoint send {G b A} (p : derivation G b A)
    : syntax.proof (send_context G) b (send_formula A) :=
    match p in derivation G b A return syntax.proof (send_context G) b (send_formula A) with
    | Hyp => @syntax.Hyp _ _ _
    | Wkn p => @syntax.Wkn _ _ _ _ (send p)
    | Inl p => @syntax.Inl _ _ _ _ (send p)
    | Inr p => @syntax.Inr _ _ _ _ (send p)
    | Case p q r => @syntax.Case _ _ _ _ _ (send p) (send q) (send r)
    | Lam p => @syntax.Lam _ _ _ _ (send p)
    | App p q => @syntax.App _ _ _ _ (send p) (send q)
    | Reset p => @syntax.Reset _ _ (send p)
    | Shift p => @syntax.Shift _ _ (send p)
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

  Definition upstream_by_value {b A} (p : derivation nil b A) : term :=
    receive (syntax.forget_proof (syntax.forget_nf (nbe_cbv_atomic.Completeness.NbE (send p)))).

  Definition upstream_by_name {b A} (p : derivation nil b A) : term :=
    receive (syntax.forget_proof (syntax.forget_nf (nbe_cbn_atomic.Completeness.NbE (send p)))).
End Upstream.
