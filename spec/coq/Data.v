(** How the rules for data run, in any structure. Not in the paper. *)

From Tdpe Require Import Syntax Structure Forcing StrongForcing.

(** What a structure must add: only it knows what its numbers and its falsity
    are. Primitives.v has those of the universal model. *)
Record primitives (M : structure) (s : strategy) : Type := {
  known : forall {w b}, numeral -> exploding M w b Nat;
  calculate : forall o {w b},
    exploding M w b Nat -> exploding M w b Nat -> computation s (result o) b w;
  recurse : forall C {w b},
    exploding M w b Nat -> argument s (strongly_forces s C b) b w ->
    argument s (strongly_forces s (Arrow Nat (Arrow C C)) b) b w -> computation s C b w;
  explode : forall {w b} c C, exploding M w b Bot -> answer b c C w
}.
Arguments known {M s} _ {w b}.
Arguments calculate {M s} _ o {w b}.
Arguments recurse {M s} _ C {w b}.
Arguments explode {M s} _ {w b}.

Section Data.
  Context {M : structure} (s : strategy) (P : primitives M s).
  Implicit Type w : world M.

  (** A later operand, which is made in the world where the one before arrives. *)
  Definition operand A b w : Type := forall w', reach w w' -> computation s A b w'.

  Definition deferred {G A b w} (rho : environment s G b w)
    (make : forall w', environment s G b w' -> computation s A b w') : operand A b w :=
    fun w' step => make w' (weaken_environment s w w' step rho).

  (** An argument, in a later world. *)
  Definition carry A {b} := weaken_argument (b := b) s (weaken_value (M := M) (b := b) s A).

  Definition pair_up {A B b w} (m : computation s A b w) (n : operand B b w)
    : computation s (Product A B) b w :=
    pass s m (fun w1 step x =>
    pass s (n w1 step) (fun w2 later y =>
    return_value s (Product A B) (carry A w1 w2 later x, y))).

  Definition first {A B b w} (m : computation s (Product A B) b w) : computation s A b w :=
    bind m (fun _ _ v => as_computation s A (fst v)).

  Definition second {A B b w} (m : computation s (Product A B) b w) : computation s B b w :=
    bind m (fun _ _ v => as_computation s B (snd v)).

  (** The continuation is dropped. *)
  Definition abandon {A b w} (m : computation s Bot b w) : computation s A b w :=
    fun c C w1 step _ => m c C w1 step (fun _ _ e => explode P c C e).

  Definition run_operator o {b w} (m : computation s Nat b w) (n : operand Nat b w)
    : computation s (result o) b w :=
    bind m (fun w1 step x =>
    bind (n w1 step) (fun w2 later y =>
    calculate P o (weaken_value s Nat w1 w2 later x) y)).

  Definition run_natrec {C b w} (count : computation s Nat b w) (start : operand C b w)
    (next : operand (Arrow Nat (Arrow C C)) b w) : computation s C b w :=
    bind count (fun w1 step1 n =>
    pass s (start w1 step1) (fun w2 step2 z =>
    pass s (next w2 (step1 >> step2)) (fun w3 step3 f =>
    recurse P C (weaken_value s Nat w1 w3 (step2 >> step3) n) (carry C w2 w3 step3 z) f))).
End Data.
