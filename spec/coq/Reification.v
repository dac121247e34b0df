(** Reification and reflection (Theorem 2.10, Figures 4 and 5).

    The figures differ only in where they put return, so one program is both:
    [as_argument] is return by name, and [as_computation] is return by value. *)

From Tdpe Require Import Normal Structure Forcing StrongForcing Data Universal.

Section Answers.
  Variable R : answer_type.
  Notation U := (universal R).

  (** A case whose branches are answers is an answer. *)
  Definition case_answer {G : context} {b A B} c C
    : spine R G b (Sum A B) ->
      @answer U b c C (A :: G) -> @answer U b c C (B :: G) -> @answer U b c C G :=
    let branch c C e q r :=
      neutral_as_residual C
        (@NeutralCase R G c A B C e (residual_as_normal C q) (residual_as_normal C r)) in
    match b with
    | true => branch true R
    | false => fun e => branch c C (raise_spine (zero_below c) e)
    end.

  (** Reification at an atom or a sum, given how to read back a value. At 0 the
      normal form can be the answer itself. At 1 the answer must be [R], so the
      normal form is thrown to the continuation of a new shift. *)
  Definition reify_with {F : world U -> Type} {G : context} {b} A
    : (forall G', F G' -> residual R G' b A) -> forces F b G -> normal R G b A :=
    match b with
    | false => fun read_back m =>
        residual_as_normal A (m false A G Stay (fun G' _ v => read_back G' v))
    | true => fun read_back m =>
        NormalShift (residual_as_normal R
          (m true R (Arrow A R :: G) (assume (Arrow A R)) (fun G' step v =>
             neutral_as_residual R (NeutralSpine
               (SpineApp (weaken_spine step SpineHyp)
                  (residual_as_normal A (read_back G' v)))))))
    end.
End Answers.

(** A computation of the answer type is just run. Of [Bot] and [Nat], the other
    is like any atom. *)
Definition reify_answer (R A : answer_type) {G : context} {b}
  : @forces (universal R) (fun G => residual R G b A) b G -> normal R G b A :=
  match R, A with
  | AnswerBot, AnswerBot => fun m => residual_as_normal Bot (@run (universal AnswerBot) b G m)
  | AnswerNat, AnswerNat => fun m => residual_as_normal Nat (@run (universal AnswerNat) b G m)
  | AnswerNat, AnswerBot => reify_with AnswerNat Bot (fun _ e => e)
  | AnswerBot, AnswerNat => reify_with AnswerBot Nat (fun _ x => x)
  end.

Section Reification.
  Variables (R : answer_type) (s : strategy).
  Notation U := (universal R).

  Fixpoint reify (A : formula) {G : context} {b} {struct A}
    : @computation U s A b G -> normal R G b A :=
    match A return @computation U s A b G -> normal R G b A with
    | Bot => reify_answer R AnswerBot
    | Atom n => reify_with R (Atom n) (fun _ e => e)
    | Sum A B =>
        reify_with R (Sum A B) (fun G' (v : @strongly_forces U s (Sum A B) b G') =>
          match v with
          | inl a => NormalInl (reify A (as_computation s A a))
          | inr a => NormalInr (reify B (as_computation s B a))
          end)
    (* The new variable is reflected before the function's computation is run. *)
    | Arrow A B => fun m =>
        NormalLam (reify B
          (bind (reflect A SpineHyp) (fun G1 step v =>
           bind (weaken_forces _ G1 (assume A >> step) m) (fun G2 later f =>
           f b G2 Same Stay (as_argument s A (weaken_value s A G1 G2 later v))))))
    (* Data *)
    | Product A B =>
        reify_with R (Product A B) (fun G' (v : @strongly_forces U s (Product A B) b G') =>
          NormalPair (reify A (as_computation s A (fst v)))
            (reify B (as_computation s B (snd v))))
    | Unit => reify_with R Unit (fun _ _ => NormalTrivial)
    | Nat => reify_answer R AnswerNat
    end

  (** The paper reflects any neutral form, but only ever needs to reflect a
      spine. Saying so is what keeps the output in the stricter grammar. *)
  with reflect (A : formula) {G : context} {b} {struct A}
    : spine R G b A -> @computation U s A b G :=
    match A return spine R G b A -> @computation U s A b G with
    | Bot => fun e => @return_value U s Bot b G (NeutralSpine e)
    | Atom n => fun e => @return_value U s (Atom n) b G (NeutralSpine e)
    (* The case is built where the computation is run, and the continuation is
       called once in each branch. *)
    | Sum A B => fun e c C G1 step k =>
        case_answer R c C (weaken_spine step e)
          (reflect A SpineHyp c C (A :: G1) Stay (fun G2 later v =>
             k G2 (assume A >> later) (inl (as_argument s A v))))
          (reflect B SpineHyp c C (B :: G1) Stay (fun G2 later v =>
             k G2 (assume B >> later) (inr (as_argument s B v))))
    | Arrow A B => fun e =>
        @return_value U s (Arrow A B) b G (fun _ _ caller step a =>
          reflect B
            (SpineApp (raise_spine caller (weaken_spine step e))
               (reify A (as_computation s A a))))
    (* Data. Both projections are built where the computation is run. *)
    | Product A B => fun e c C G1 step =>
        let e := weaken_spine step e in
        pair_up s (reflect A (SpineFst e))
          (fun G2 later => weaken_forces G1 G2 later (reflect B (SpineSnd e))) c C G1 Stay
    | Unit => fun _ => @return_value U s Unit b G tt
    | Nat => fun e => @return_value U s Nat b G (neutral_as_residual Nat (NeutralSpine e))
    end.

  (** The paper's reflect(G, b), which hands [next] an environment for [G]. Each
      hypothesis is reflected in the world that ends with it. By name that is
      all. By value the reflections are also run, oldest first, which extends
      Corollary 2.12 to open terms. *)
  Fixpoint reflect_context (G : context) {F b} {G' : world U} {struct G}
    : @reach U G G' -> continuation (environment s G b) (forces F b) G' -> forces F b G' :=
    match G return
      @reach U G G' -> continuation (environment s G b) (forces F b) G' -> forces F b G'
    with
    | nil => fun _ next => next G' Stay tt
    | A :: G => fun inside next =>
        reflect_context G (assume A >> inside) (fun G1 step rho =>
          pass s (weaken_forces _ G1 (inside >> step) (reflect A SpineHyp))
            (fun G2 later a =>
               next G2 (step >> later) (a, weaken_environment s G1 G2 later rho)))
    end.
End Reification.
