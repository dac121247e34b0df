(** Reification and reflection (Theorem 2.10, Figures 4 and 5).

    The figures differ only in where they put return, so one program is both:
    [as_argument] is return by name, and [as_computation] is return by value. *)

From Tdpe Require Import Syntax Structure Forcing StrongForcing Universal.

(** A case whose branches are answers is an answer. *)
Definition case_answer {G : context} {b A B} c C
  : spine G b (Sum A B) ->
    @answer universal b c C (A :: G) -> @answer universal b c C (B :: G) ->
    answer b c C G :=
  match b with
  | true => fun e q r => NeutralCase e (NormalNeutral q) (NormalNeutral r)
  | false => fun e q r =>
      neutral_as_residual C
        (NeutralCase (raise_spine (zero_below c) e)
           (residual_as_normal C q) (residual_as_normal C r))
  end.

(** Reification at an atom or a sum, given how to read back a value. At 0 the
    normal form can be the answer itself. At 1 the answer must be [Bot], so the
    normal form is thrown to the continuation of a new shift. *)
Definition reify_with {F : context -> Type} {G : context} {b} A
  : (forall G', F G' -> residual G' b A) -> forces F b G -> normal G b A :=
  match b with
  | false => fun read_back m =>
      residual_as_normal A (m false A G Stay (fun G' _ v => read_back G' v))
  | true => fun read_back m =>
      NormalShift (NormalNeutral
        (m true Bot (Arrow A Bot :: G) (assume (Arrow A Bot)) (fun G' step v =>
           NeutralSpine
             (SpineApp (weaken_spine step SpineHyp)
                (residual_as_normal A (read_back G' v))))))
  end.

Section Reification.
  Variable s : strategy.

  Fixpoint reify (A : formula) {G : context} {b} {struct A}
    : computation s A b G -> normal G b A :=
    match A return computation s A b G -> normal G b A with
    | Bot => fun m => NormalNeutral (run m)
    | Atom n => reify_with (Atom n) (fun _ e => e)
    | Sum A B =>
        reify_with (Sum A B) (fun G' (v : strongly_forces s (Sum A B) b G') =>
          match v with
          | inl a => NormalInl (reify A (as_computation s A a))
          | inr a => NormalInr (reify B (as_computation s B a))
          end)
    (* The new variable is reflected before the function's computation is run. *)
    | Arrow A B => fun m =>
        NormalLam (reify B
          (bind (reflect A SpineHyp) (fun G1 step v =>
           bind (weaken_forces G G1 (assume A >> step) m) (fun G2 later f =>
           f b G2 Same Stay (as_argument s A (weaken_value s A G1 G2 later v))))))
    end

  (** The paper reflects any neutral form, but only ever needs to reflect a
      spine. Saying so is what keeps the output in the stricter grammar. *)
  with reflect (A : formula) {G : context} {b} {struct A}
    : spine G b A -> computation s A b G :=
    match A return spine G b A -> computation s A b G with
    | Bot => fun e => return_value s Bot (w := G) (b := b) (NeutralSpine e)
    | Atom n => fun e => return_value s (Atom n) (w := G) (b := b) (NeutralSpine e)
    (* The case is built where the computation is run, and the continuation is
       called once in each branch. *)
    | Sum A B => fun e c C G1 step k =>
        case_answer c C (weaken_spine step e)
          (reflect A SpineHyp c C (A :: G1) Stay (fun G2 later v =>
             k G2 (assume A >> later) (inl (as_argument s A v))))
          (reflect B SpineHyp c C (B :: G1) Stay (fun G2 later v =>
             k G2 (assume B >> later) (inr (as_argument s B v))))
    | Arrow A B => fun e =>
        return_value s (Arrow A B) (fun _ _ caller step a =>
          reflect B
            (SpineApp (raise_spine caller (weaken_spine step e))
               (reify A (as_computation s A a))))
    end.

  (** The paper's reflect(G, b), which hands [next] an environment for [G]. Each
      hypothesis is reflected in the world that ends with it. By name that is
      all. By value the reflections are also run, oldest first, which extends
      Corollary 2.12 to open terms. *)
  Fixpoint reflect_context (G : context) {F b} {G' : context} {struct G}
    : reach G G' -> continuation (environment s G b) (forces F b) G' -> forces F b G' :=
    match G return
      @reach universal G G' ->
      continuation (environment s G b) (forces F b) G' -> forces F b G'
    with
    | nil => fun _ next => next G' Stay tt
    | A :: G => fun inside next =>
        reflect_context G (assume A >> inside) (fun G1 step rho =>
          pass s (weaken_forces _ G1 (inside >> step) (reflect A SpineHyp))
            (fun G2 later a =>
               next G2 (step >> later) (a, weaken_environment s G1 G2 later rho)))
    end.
End Reification.
