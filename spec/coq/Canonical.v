(** The canonical form: the long normal form of the CPS translation, with each
    sum split where it is bound. It is found by running the derivation, as in
    Semantics.v, on values that may be unknown. Nothing here is trusted:
    Soundness.v proves that derivations with one form mean the same. *)

From Tdpe Require Import NumeralProofs Comparison Semantics.

(** A variable is a de Bruijn level, so a form never has to be weakened. *)
Inductive form : Set :=
| Var (level : nat)
(* Values *)
| Left (payload : form)
| Right (payload : form)
| Function (body : form)                      (* binds its argument *)
| Both (first second : form)
| First (B : formula) (both : form)
| Second (A : formula) (both : form)
| Nothing
| Literal (n : numeral)
| Operation (op : operator) (first second : form)
(* Computations *)
| Suspension (body : form)                    (* binds its continuation *)
| Call (A : formula) (function operand : form)
| Recursion (count start step : form)
(* Answers, which are also the values of the answer type *)
| Return (A : formula) (continuation operand : form)
| Run (A : formula) (computed body : form)    (* binds the result *)
| Split (A B : formula) (subject on_left on_right : form)  (* binds the payloads *)
| Test (condition yes no : form)
| Explosion (cause : form).

(** A form that waits to hear how many variables are in scope. *)
Definition family : Set := nat -> form.

Definition variable (level : nat) : family := fun _ => Var level.

(** An answer, a number, or a value of an atom. *)
Inductive datum : Set :=
| Known (n : numeral)
| Unknown (written : family)
| Offset (written : family) (base : datum) (n : numeral).  (* [base + n], or [n + base] *)

Definition write (d : datum) : family :=
  match d with
  | Known n => fun _ => Literal n
  | Unknown written | Offset written _ _ => written
  end.

(** * Arithmetic *)

Definition operation op (a b : datum) : family := fun next => Operation op (write a next) (write b next).

Definition arithmetic op (compute : numeral -> numeral -> numeral) (a b : datum) : datum :=
  match a, b with
  | Known m, Known n => Known (compute m n)
  | _, _ => Unknown (operation op a b)
  end.

Definition addition (a b : datum) : datum :=
  match a, b with
  | Known m, Known n => Known (add m n)
  | base, Known n | Known n, base => Offset (operation Plus a b) base n
  | _, _ => Unknown (operation Plus a b)
  end.

(** The index of a step of [natrec]. *)
Definition index (base : datum) (i : numeral) : datum :=
  match i with Zero => base | _ => addition base (Known i) end.

Section Loop.
  Context (o : order) {X : Type}.

  (** Some steps of a [natrec], given the first index and the result so far. *)
  Definition stretch : Type := numeral -> argument o datum X -> computation datum X.

  Definition sequence (first : stretch) (length : numeral) (second : stretch) : stretch :=
    fun i z => pass o (first i z) (second (add i length)).

  (** Halving the count keeps a long loop from being unfolded before it runs. *)
  Fixpoint steps (one : stretch) (n : numeral) (i : numeral) (z : argument o datum X) (k : X -> datum) : datum :=
    match n with
    | Zero => force o z k
    | Odd half => sequence one 1 (sequence (steps one half) half (steps one half)) i z k
    | Even half => sequence one 1 (sequence one 1 (sequence (steps one half) half (steps one half))) i z k
    end.
End Loop.

Section Canonical.
  Variable o : order.

  Fixpoint symbolic (A : formula) : Type :=
    match A with
    | Bot | Atom _ | Nat => datum
    | Sum A B => argument o datum (symbolic A) + argument o datum (symbolic B)
    | Arrow A B => argument o datum (symbolic A) -> computation datum (symbolic B)
    | Product A B => argument o datum (symbolic A) * argument o datum (symbolic B)
    | Unit => unit
    end.

  Fixpoint symbolic_environment (G : context) : Type :=
    match G with nil => unit | A :: G => argument o datum (symbolic A) * symbolic_environment G end.

  (** * Reification and reflection *)

  Definition reify_computation A {X} (reify : X -> family) (m : computation datum X) : family :=
    fun level =>
      let throw x := Unknown (fun next => Return A (Var level) (reify x next)) in
      Suspension (write (m throw) (S level)).

  Definition reflect_computation A {X} (reflect : family -> computation datum X) (t : family)
    : computation datum X :=
    fun k => Unknown (fun level => Run A (t level) (write (reflect (variable level) k) (S level))).

  Definition reify_argument o A {X} (reify : X -> family) : argument o datum X -> family :=
    match o with ByValue => reify | ByName => reify_computation A reify end.

  Definition reflect_argument o A {X} (reflect : family -> computation datum X) (t : family)
    : computation datum (argument o datum X) :=
    match o with ByValue => reflect t | ByName => return_ (reflect_computation A reflect t) end.

  Fixpoint reify (A : formula) : symbolic A -> family :=
    match A with
    | Bot | Atom _ | Nat => write
    | Sum A B => fun x next =>
        match x with
        | inl a => Left (reify_argument o A (reify A) a next)
        | inr b => Right (reify_argument o B (reify B) b next)
        end
    | Arrow A B => fun f level =>
        let body := bind (reflect_argument o A (reflect A) (variable level)) f in
        Function (reify_computation B (reify B) body (S level))
    | Product A B => fun x next =>
        Both (reify_argument o A (reify A) (fst x) next) (reify_argument o B (reify B) (snd x) next)
    | Unit => fun _ _ => Nothing
    end

  with reflect (A : formula) (t : family) : computation datum (symbolic A) :=
    match A with
    | Bot | Atom _ | Nat => return_ (Unknown t)
    | Sum A B => fun k => Unknown (fun level =>
        Split A B (t level)
          (write (reflect_argument o A (reflect A) (variable level) (fun a => k (inl a))) (S level))
          (write (reflect_argument o B (reflect B) (variable level) (fun b => k (inr b))) (S level)))
    | Arrow A B => return_ (fun a =>
        reflect_computation B (reflect B) (fun next =>
          Call A (t next) (reify_argument o A (reify A) a next)))
    | Product A B =>
        bind (reflect_argument o A (reflect A) (fun next => First B (t next))) (fun a =>
        bind (reflect_argument o B (reflect B) (fun next => Second A (t next))) (fun b =>
          return_ (a, b)))
    | Unit => return_ tt
    end.

  (** * Evaluation *)

  Definition as_datum (R : answer_type) : symbolic R -> datum :=
    match R with AnswerBot | AnswerNat => fun d => d end.

  Definition as_symbolic (R : answer_type) : datum -> symbolic R :=
    match R with AnswerBot | AnswerNat => fun d => d end.

  Definition explosion (R : answer_type) (d : datum) : datum :=
    match R with AnswerBot => d | AnswerNat => Unknown (fun next => Explosion (write d next)) end.

  Definition outcome (yes : bool) : symbolic Bool := if yes then inl (give o tt) else inr (give o tt).

  (** A comparison with an unknown is ordered like a call. *)
  Definition test (condition : family) : computation datum (symbolic Bool) :=
    fun k => Unknown (fun next =>
      Test (condition next) (write (k (outcome true)) next) (write (k (outcome false)) next)).

  Definition comparison op (compute : numeral -> numeral -> bool) (a b : datum)
    : computation datum (symbolic Bool) :=
    match a, b with
    | Known m, Known n => return_ (outcome (compute m n))
    | _, _ => test (operation op a b)
    end.

  Definition evaluate_operator op (a b : datum) : computation datum (symbolic (result op)) :=
    match op with
    | Plus => return_ (addition a b)
    | Minus => return_ (arithmetic Minus subtract a b)
    | Times => return_ (arithmetic Times multiply a b)
    | Equal => comparison Equal same_numeral a b
    | AtMost => comparison AtMost at_most a b
    end.

  Definition step {C} (s : argument o datum (symbolic (Arrow Nat (Arrow C C)))) (index : numeral -> datum)
    : stretch o (X := symbolic C) :=
    fun i z => pass o (force o z) (fun r =>
      bind (force o s) (fun f => bind (f (give o (index i))) (fun g => g r))).

  (** A [natrec] on an unknown is ordered like a call too, once known summands
      have been peeled off. *)
  Fixpoint recur C z s (count : datum) : computation datum (symbolic C) :=
    match count with
    | Known n => steps o (step s Known) n Zero z
    | Offset _ base n => pass o (recur C z s base) (steps o (step s (index base)) n Zero)
    | Unknown t =>
        let S := Arrow Nat (Arrow C C) in
        reflect_computation C (reflect C) (fun next =>
          Recursion (t next) (reify_argument o C (reify C) z next) (reify_argument o S (reify S) s next))
    end.

  Fixpoint evaluate {R G b A} (p : derivation_at R G b A)
    : symbolic_environment G -> computation datum (symbolic A) :=
    match p with
    | Hyp => fun rho => force o (fst rho)
    | Wkn p => fun rho => evaluate p (snd rho)
    | Inl p => fun rho => pass o (evaluate p rho) (fun a => return_ (inl a))
    | Inr p => fun rho => pass o (evaluate p rho) (fun a => return_ (inr a))
    | Case p q r => fun rho => bind (evaluate p rho) (fun subject =>
        match subject with inl a => evaluate q (a, rho) | inr a => evaluate r (a, rho) end)
    | Lam p => fun rho => return_ (fun a => evaluate p (a, rho))
    | App p q => fun rho => bind (evaluate p rho) (fun f => pass o (evaluate q rho) f)
    | Reset p => fun rho k => k (as_symbolic R (evaluate p rho (as_datum R)))
    | Shift p => fun rho k =>
        evaluate p (give o (fun a => return_ (as_symbolic R (force o a k))), rho) (as_datum R)
    (* Data *)
    | Pair p q => fun rho =>
        pass o (evaluate p rho) (fun a => pass o (evaluate q rho) (fun b => return_ (a, b)))
    | Fst p => fun rho => bind (evaluate p rho) (fun both => force o (fst both))
    | Snd p => fun rho => bind (evaluate p rho) (fun both => force o (snd both))
    | Trivial => fun _ => return_ tt
    | Absurd p => fun rho _ => evaluate p rho (explosion R)
    | Numeral n => fun _ => return_ (Known n)
    | Operate op p q => fun rho =>
        bind (evaluate p rho) (fun m => bind (evaluate q rho) (evaluate_operator op m))
    | @Natrec _ _ _ C n z s => fun rho => bind (evaluate n rho) (fun n =>
        pass o (evaluate z rho) (fun z => pass o (evaluate s rho) (fun s => recur C z s n)))
    end.

  (** Hypotheses are abstracted first. *)
  Fixpoint canonical {R G b A} : derivation_at R G b A -> form :=
    match G with
    | nil => fun p => reify_computation A (reify A) (evaluate p tt) 0
    | _ :: _ => fun p => canonical (Lam p)
    end.
End Canonical.

(** * Comparing forms *)

Fixpoint same_form (t u : form) : bool :=
  match t, u with
  | Var m, Var n => Nat.eqb m n
  | Nothing, Nothing => true
  | Literal m, Literal n => same_numeral m n
  | Left p, Left p' | Right p, Right p' | Function p, Function p'
  | Suspension p, Suspension p' | Explosion p, Explosion p' => same_form p p'
  | Both p q, Both p' q' => same_form p p' && same_form q q'
  | First A p, First A' p' | Second A p, Second A' p' => same_formula A A' && same_form p p'
  | Operation op p q, Operation op' p' q' => same_operator op op' && same_form p p' && same_form q q'
  | Call A p q, Call A' p' q' | Return A p q, Return A' p' q' | Run A p q, Run A' p' q' =>
      same_formula A A' && same_form p p' && same_form q q'
  | Recursion p q r, Recursion p' q' r' | Test p q r, Test p' q' r' =>
      same_form p p' && same_form q q' && same_form r r'
  | Split A B p q r, Split A' B' p' q' r' =>
      same_formula A A' && same_formula B B' && same_form p p' && same_form q q' && same_form r r'
  | _, _ => false
  end.

Lemma same_form_equal t : forall u, same_form t u = true -> t = u.
Proof.
  induction t; destruct u; simpl; intros same; try discriminate;
    repeat match goal with H : _ && _ = true |- _ => destruct (andb_prop _ _ H); clear H end;
    f_equal; auto using eqb_equal, same_numeral_equal, same_operator_equal, same_formula_equal.
Qed.
