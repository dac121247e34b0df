(** Numbers and falsity in the universal model. Not in the paper. What is known
    is computed, and an operation on an unknown is reflected. *)

From Tdpe Require Import Normal Structure Forcing StrongForcing Data Rounds.
From Tdpe Require Import Universal Reification.

(** * Sums with a known part *)

Section Peeling.
  Context {R : answer_type}.

  (** Of [(x + 1) + 2], this is [x]. *)
  Fixpoint base {G b A} (e : unknown R G b A) : neutral R G b A :=
    match e with
    | UnknownNeutral e => e
    | UnknownWkn e => NeutralWkn (base e)
    | UnknownRaise e => NeutralRaise (base e)
    | UnknownLeft e _ | UnknownRight _ e => base e
    end.

  Definition layers (G : context) (b : bool) : Set := list (unknown R G b Nat * numeral).

  Fixpoint change_layers {G b G' b'} (change : unknown R G b Nat -> unknown R G' b' Nat)
    (peeled : layers G b) : layers G' b' :=
    match peeled with
    | nil => nil
    | (e, n) :: rest => (change e, n) :: change_layers change rest
    end.

  (** Of [(x + 1) + 2], this is [(x + 1, 2) :: (x, 1) :: nil]. *)
  Fixpoint peel {G b A} (e : unknown R G b A) : layers G b :=
    match e with
    | UnknownNeutral _ => nil
    | UnknownWkn e => change_layers UnknownWkn (peel e)
    | UnknownRaise e => change_layers UnknownRaise (peel e)
    | UnknownLeft e n | UnknownRight n e => (e, n) :: peel e
    end.
End Peeling.

(** * Falsity *)

(** Where the answer is [Bot] at 1, a proof of [Bot] is already one. *)
Definition explode_neutral R {G : context} {b} c C
  : neutral R G b Bot -> @answer (universal R) b c C G :=
  match b, R, c with
  | true, AnswerBot, _ => fun e => e
  | true, AnswerNat, _ => fun e => neutral_as_residual Nat (NeutralAbsurd e)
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

  Definition half_known o {G : context} {b} (sum : unknown R G b Nat)
    : (adds o = false -> spine R G b (result o)) -> @computation U s (result o) b G :=
    match o with
    | Plus => fun _ => @return_value U s Nat b G (Unknown sum)
    | Minus | Times | Equal | AtMost => fun e => reflect R s _ (e eq_refl)
    end.

  Definition calculate_number o {G : context} {b} (x y : number R G b)
    : @computation U s (result o) b G :=
    match x, y with
    | Known m, Known n => return_value s (result o) (compute_known o m n)
    | Unknown e, Known n => half_known o (UnknownLeft e n) (fun other => SpineLeft o other e n)
    | Known m, Unknown e => half_known o (UnknownRight m e) (fun other => SpineRight o other m e)
    | Unknown e, Unknown e' => reflect R s _ (SpineBoth o e e')
    end.

  (** * Recursion *)

  Section Recursion.
    Variable C : formula.
    Context {G : context} {b : bool}.
    Variable x : number R G b.
    Variable z : argument s (@strongly_forces U s C b) b G.
    Variable f : argument s (@strongly_forces U s (Arrow Nat (Arrow C C)) b) b G.

    (** [e], [e + 1], [e + 2] and so on. *)
    Definition above e (i : numeral) G' (step : @reach U G G') : number R G' b :=
      let e := weaken_unknown (reach_precedes step) e in
      Unknown match i with Zero => e | _ => UnknownLeft e i end.

    Definition stuck e : @operand U s C b G := fun G' step =>
      reflect R s C
        (SpineNatrec (weaken_neutral b G G' (reach_precedes step) e)
           (reify R s C (as_computation s C (carry s C _ G' step z)))
           (reify R s _ (as_computation s _ (carry s _ _ G' step f)))).

    Fixpoint recurse_unknown e (peeled : layers G b) : @operand U s C b G :=
      match peeled with
      | nil => stuck e
      | (e', n) :: rest => @count U s C b G (above e') f n (recurse_unknown e rest)
      end.

    Definition recurse_number : @computation U s C b G :=
      match x with
      | Known n =>
          @count U s C b G (fun i _ _ => Known i) f n
            (fun G' step => as_computation s C (carry s C _ G' step z)) G Stay
      | Unknown e => recurse_unknown (base e) (peel e) G Stay
      end.
  End Recursion.

  Definition residualizing : primitives U s :=
    Build_primitives U s (@Known R) calculate_number recurse_number (@explode_neutral R).
End Primitives.
