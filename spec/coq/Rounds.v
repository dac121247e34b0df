(** The rounds of a natrec, in any structure. Not in the paper.

    A count is a base and a numeral: [n] rounds follow whatever [start] does at
    the base. No fuel is needed, because [rounds] recurses on the numeral. *)

From Tdpe Require Import Syntax Structure Forcing StrongForcing Data.

Section Rounds.
  Context {M : structure} (s : strategy) {C : formula} {b : bool} {w : world M}.
  (** The number for round [i], made in the world where it is used. *)
  Variable index : numeral -> forall w', reach w w' -> exploding M w' b Nat.
  Variable next : argument s (strongly_forces s (Arrow Nat (Arrow C C)) b) b w.

  (** [next i r]. *)
  Definition round i {w0} (step0 : reach w w0) (r : operand s C b w0) : computation s C b w0 :=
    bind (as_computation s _ (carry s _ w w0 step0 next)) (fun w1 step1 f =>
    bind (f b w1 Same Stay (as_argument s Nat (index i w1 (step0 >> step1))))
      (fun w2 step2 g =>
    pass s (r w2 (step1 >> step2)) (fun w3 step3 r => g b w3 Same step3 r))).

  (** By value, a loop from round 0. *)
  Definition count_up (n : numeral) (start : operand s C b w) : operand s C b w :=
    let loop : numeral -> continuation (strongly_forces s C b) (computation s C b) w :=
      rounds n
        (fun rest i w1 step r =>
           bind (round i step (fun w2 later => return_value s C (weaken_value s C w1 w2 later r)))
             (fun w2 later => rest (successor i) w2 (step >> later)))
        (fun _ _ _ r => return_value s C r) in
    fun w0 step0 => bind (start w0 step0) (fun w1 step1 => loop Zero w1 (step0 >> step1)).

  (** By name, the last round starts, and the one before waits as its argument.
      Nothing is made until it is run. *)
  Definition count_down (n : numeral) (start : operand s C b w) : operand s C b w :=
    let waiting (r : operand s C b w) {w0} (step0 : reach w w0) : operand s C b w0 :=
      fun _ step1 c D w2 step2 => r w2 (step0 >> step1 >> step2) c D w2 Stay in
    rounds n
      (fun before i _ step =>
         let i := predecessor i in round i step (waiting (fun w' => before i w') step))
      (fun _ => start) n.

  Definition count : numeral -> operand s C b w -> operand s C b w :=
    match s with
    | Cbv => count_up
    | Cbn | CbnTidy => count_down
    end.
End Rounds.
