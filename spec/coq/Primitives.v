(** Numbers and falsity in the universal model. Not in the paper. What is known
    is computed, and an operation on an unknown is reflected. *)

From Tdpe Require Import Normal Structure Forcing StrongForcing Data Rounds.
From Tdpe Require Import Universal Reification.

(** * Sums with a known part *)

Section Peeling.
  Context {R : answer_type}.

  (** The form [(x + 1) + 2] is [(x + 1, 2) :: (x, 1) :: nil]. *)
  Definition layers (G : context) (b : bool) : Set := list (neutral R G b Nat * numeral).

  Fixpoint change_layers {G b G' b'} (change : neutral R G b Nat -> neutral R G' b' Nat)
    (peeled : layers G b) : layers G' b' :=
    match peeled with
    | nil => nil
    | (e, n) :: rest => (change e, n) :: change_layers change rest
    end.

  Fixpoint peel {G b A} (e : neutral R G b A) : layers G b :=
    match e with
    | NeutralSpine e => peel_spine e
    | NeutralWkn e => change_layers NeutralWkn (peel e)
    | NeutralRaise e => change_layers NeutralRaise (peel e)
    | NeutralCase _ _ _ | NeutralReset _ | NeutralAbsurd _ => nil
    end

  with peel_spine {G b A} (e : spine R G b A) : layers G b :=
    match e with
    | SpineWkn e => change_layers NeutralWkn (peel_spine e)
    | SpineRaise e => change_layers NeutralRaise (peel_spine e)
    | SpineLeft o e n | SpineRight o n e =>
        match o with
        | Plus => (e, n) :: peel e
        | Minus | Times | Equal | AtMost => nil
        end
    | SpineHyp | SpineApp _ _ | SpineFst _ | SpineSnd _ | SpineBoth _ _ _
    | SpineNatrec _ _ _ => nil
    end.
End Peeling.

(** * Falsity *)

(** Where the answer is [Bot] at 1, a proof of [Bot] is already one. *)
Definition explode_neutral R {G : context} {b} c C
  : neutral R G b Bot -> @answer (universal R) b c C G :=
  match b, R, c with
  | true, AnswerBot, _ => fun e => e
  | true, AnswerNat, _ => fun e => Unknown (NeutralAbsurd e)
  | false, _, false => fun e => neutral_as_residual C (NeutralAbsurd e)
  | false, _, true => fun e => neutral_as_residual C (NeutralAbsurd (NeutralRaise e))
  end.

Section Primitives.
  Variables (R : answer_type) (s : strategy).
  Notation U := (universal R).

  (** * Operators *)

  Definition compute_known o {G : context} {b} (m n : numeral)
    : @strongly_forces U s (result o) b G :=
    let truth (holds : bool) : @strongly_forces U s Bool b G :=
      let payload := @as_argument U s Unit b G tt in
      if holds then inl payload else inr payload in
    match o with
    | Plus => Known (add m n)
    | Minus => Known (subtract m n)
    | Times => Known (multiply m n)
    | Equal => truth (same_numeral m n)
    | AtMost => truth (at_most m n)
    end.

  Definition calculate_number o {G : context} {b} (x y : number R G b)
    : @computation U s (result o) b G :=
    match x, y with
    | Known m, Known n => return_value s (result o) (compute_known o m n)
    | Unknown e, Known n => reflect R s _ (SpineLeft o e n)
    | Known m, Unknown e => reflect R s _ (SpineRight o m e)
    | Unknown e, Unknown e' => reflect R s _ (SpineBoth o e e')
    end.

  (** * Recursion *)

  Section Recursion.
    Variable C : formula.
    Context {G : context} {b : bool}.
    Variable x : number R G b.
    Variable z : argument s (@strongly_forces U s C b) b G.
    Variable f : argument s (@strongly_forces U s (Arrow Nat (Arrow C C)) b) b G.

    Let moved (e : neutral R G b Nat) G' (step : @reach U G G') : neutral R G' b Nat :=
      weaken_neutral b G G' (reach_precedes step) e.

    (** [e], [e + 1], [e + 2] and so on. *)
    Definition above e (i : numeral) G' (step : @reach U G G') : number R G' b :=
      match i with
      | Zero => Unknown (moved e G' step)
      | _ => Unknown (NeutralSpine (SpineLeft Plus (moved e G' step) i))
      end.

    Definition stuck e : @operand U s C b G := fun G' step =>
      reflect R s C
        (SpineNatrec (moved e G' step)
           (reify R s C (as_computation s C (carry s C _ G' step z)))
           (reify R s _ (as_computation s _ (carry s _ _ G' step f)))).

    Fixpoint recurse_unknown e (peeled : layers G b) : @operand U s C b G :=
      match peeled with
      | nil => stuck e
      | (base, n) :: rest => @count U s C b G (above base) f n (recurse_unknown base rest)
      end.

    Definition recurse_number : @computation U s C b G :=
      match x with
      | Known n =>
          @count U s C b G (fun i _ _ => Known i) f n
            (fun G' step => as_computation s C (carry s C _ G' step z)) G Stay
      | Unknown e => recurse_unknown e (peel e) G Stay
      end.
  End Recursion.

  Definition residualizing : primitives U s :=
    Build_primitives U s (@Known R) calculate_number recurse_number (@explode_neutral R).
End Primitives.
