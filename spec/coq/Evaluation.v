(** Evaluation in any structure (Theorems 2.7 and 2.8, Figures 2 and 3).

    One program is both figures. By name, [pass m next] is [next m],
    [as_argument] is return and [as_computation] does nothing, which gives
    Figure 2. By value they are bind, nothing and return, which gives Figure 3. *)

From Tdpe Require Import Syntax Structure Forcing StrongForcing Data.

Section Evaluation.
  Context {M : structure} (s : strategy) (P : primitives M s).
  Notation R := (answers M).
  Implicit Type w : world M.

  (** A reset leaves a trace only at annotation 0, where the types demand one. *)
  Definition delimit (b : bool) {w} (x : exploding M w true R) : exploding M w b R :=
    match b with true => x | false => meta_reset M w x end.

  (** A continuation captured by shift, as a function. It is resumed in the
      world of the call. *)
  Definition resumption A {w}
    (k : continuation (strongly_forces s A true) (answer true true R) w)
    : strongly_forces s (Arrow A R) true w :=
    fun _ w' up step =>
      from_one (fun b => argument s (strongly_forces s A b) b w' -> computation s R b w')
        up (fun a =>
          return_answer s R
            (as_computation s A a true R w' Stay (weaken_continuation _ _ step k))).

  (** [b'] is the current annotation, and [w] the world where the computation is
      made. *)
  Fixpoint evaluate {G b A} (p : derivation_at R G b A) {b' w} {struct p}
    : below b b' -> environment s G b' w -> computation s A b' w :=
    match p in derivation_at _ G b A
      return below b b' -> environment s G b' w -> computation s A b' w
    with
    | @Hyp _ _ _ A => fun _ rho => as_computation s A (fst rho)
    | Wkn p => fun up rho => evaluate p up (snd rho)
    | @Inl _ _ _ A B p => fun up rho =>
        pass s (evaluate p up rho) (fun _ _ a => return_value s (Sum A B) (inl a))
    | @Inr _ _ _ A B p => fun up rho =>
        pass s (evaluate p up rho) (fun _ _ a => return_value s (Sum A B) (inr a))
    | Case p q r => fun up rho =>
        bind (evaluate p up rho) (fun w1 step subject =>
          let rho := weaken_environment s w w1 step rho in
          match subject with
          | inl a => evaluate q up (a, rho)
          | inr a => evaluate r up (a, rho)
          end)
    | @Lam _ _ _ A B p => fun up rho =>
        return_value s (Arrow A B) (fun _ w1 caller step a =>
          evaluate p (below_transitive up caller)
            (a, raise_environment s caller (weaken_environment s w w1 step rho)))
    | App p q => fun up rho =>
        bind (evaluate p up rho) (fun w1 step f =>
          pass s (evaluate q up (weaken_environment s w w1 step rho))
            (fun w2 later a => f b' w2 Same later a))
    (* The body is run at once, in the world where the computation is made. *)
    | Reset p => fun _ rho =>
        return_answer s R
          (delimit b' (run (answering s R
             (evaluate p Same (raise_environment s (below_one b') rho)))))
    (* The body waits for its continuation, and so for the world of the run. *)
    | @Shift _ G A p => fun up =>
        from_one (fun b' => environment s G b' w -> computation s A b' w) up
          (fun rho _ _ w1 step k =>
             run (answering s R (evaluate p Same
               (as_argument s (Arrow A R) (resumption A k),
                weaken_environment s w w1 step rho))))
    (* Data *)
    | Pair p q => fun up rho =>
        pair_up s (evaluate p up rho) (deferred s rho (fun _ => evaluate q up))
    | Fst p => fun up rho => first s (evaluate p up rho)
    | Snd p => fun up rho => second s (evaluate p up rho)
    | Trivial => fun _ _ => return_value s Unit tt
    | Absurd p => fun up rho => abandon s P (evaluate p up rho)
    | Numeral n => fun _ _ => return_value s Nat (known P n)
    | Operate o p q => fun up rho =>
        run_operator s P o (evaluate p up rho) (deferred s rho (fun _ => evaluate q up))
    | Natrec n z f => fun up rho =>
        run_natrec s P (evaluate n up rho)
          (deferred s rho (fun _ => evaluate z up)) (deferred s rho (fun _ => evaluate f up))
    end.
End Evaluation.

(** Theorem 2.7. *)
Definition evaluate_by_name {M} P {G b A} (p : derivation_at (answers M) G b A)
  {b'} {w : world M} : below b b' -> environment Cbn G b' w -> computation Cbn A b' w :=
  evaluate Cbn P p.

(** Theorem 2.8. *)
Definition evaluate_by_value {M} P {G b A} (p : derivation_at (answers M) G b A)
  {b'} {w : world M} : below b b' -> environment Cbv G b' w -> computation Cbv A b' w :=
  evaluate Cbv P p.
