(** What a derivation means: formulas are sets, and derivations are functions in
    continuation-passing style (Figures 2 and 3). To trust a theorem about
    [same_meaning], read this file, Syntax.v, and [value] in Numeral.v. *)

From Tdpe Require Export Syntax.

Inductive order : Set := ByValue | ByName.

(** * Computations (Figure 1) *)

Definition computation (answer X : Type) : Type := (X -> answer) -> answer.
Definition return_ {answer X} (x : X) : computation answer X := fun k => k x.
Definition bind {answer X Y} (m : computation answer X) (f : X -> computation answer Y)
  : computation answer Y := fun k => m (fun x => f x k).

(** What a variable stands for. The two orders differ in nothing else. *)
Definition argument (o : order) (answer X : Type) : Type :=
  match o with ByValue => X | ByName => computation answer X end.
Definition give o {answer X} (x : X) : argument o answer X :=
  match o with ByValue => x | ByName => return_ x end.
Definition force o {answer X} : argument o answer X -> computation answer X :=
  match o with ByValue => return_ | ByName => fun m => m end.
Definition pass o {answer X Y} (m : computation answer X)
  : (argument o answer X -> computation answer Y) -> computation answer Y :=
  match o with ByValue => bind m | ByName => fun next => next m end.

(** * Models *)

(** Any sets will do, empty ones too. *)
Record model : Type := { atoms : nat -> Type; bot : Type; bot_to_nat : bot -> nat }.

Section Model.
  Variables (o : order) (R : answer_type) (M : model).

  Definition answer : Type := match R with AnswerBot => bot M | AnswerNat => nat end.

  Fixpoint values (A : formula) : Type :=
    match A with
    | Bot => bot M
    | Atom n => atoms M n
    | Sum A B => argument o answer (values A) + argument o answer (values B)
    | Arrow A B => argument o answer (values A) -> computation answer (values B)
    | Product A B => argument o answer (values A) * argument o answer (values B)
    | Unit => unit
    | Nat => nat
    end.

  Fixpoint environment (G : context) : Type :=
    match G with nil => unit | A :: G => argument o answer (values A) * environment G end.

  (** The first two do nothing: [values R] is [answer], once [R] is known. *)
  Definition as_answer : values R -> answer :=
    match R return values R -> match R with AnswerBot => bot M | AnswerNat => nat end
    with AnswerBot | AnswerNat => fun x => x end.
  Definition as_value : answer -> values R :=
    match R return match R with AnswerBot => bot M | AnswerNat => nat end -> values R
    with AnswerBot | AnswerNat => fun x => x end.
  Definition explode : bot M -> answer :=
    match R return bot M -> match R with AnswerBot => bot M | AnswerNat => nat end
    with AnswerBot => fun x => x | AnswerNat => bot_to_nat M end.

  Definition boolean (yes : bool) : values Bool := if yes then inl (give o tt) else inr (give o tt).

  Definition calculate (op : operator) (m n : nat) : values (result op) :=
    match op with
    | Plus => m + n | Minus => m - n | Times => m * n
    | Equal => boolean (Nat.eqb m n) | AtMost => boolean (Nat.leb m n)
    end.

  Fixpoint recursion {C} z (s : argument o answer (values (Arrow Nat (Arrow C C)))) (n : nat)
    : computation answer (values C) :=
    match n with
    | 0 => force o z
    | S i => pass o (recursion z s i) (fun r =>
               bind (force o s) (fun f => bind (f (give o i)) (fun g => g r)))
    end.

  Fixpoint meaning {G b A} (p : derivation_at R G b A)
    : environment G -> computation answer (values A) :=
    match p with
    | Hyp => fun rho => force o (fst rho)
    | Wkn p => fun rho => meaning p (snd rho)
    | Inl p => fun rho => pass o (meaning p rho) (fun a => return_ (inl a))
    | Inr p => fun rho => pass o (meaning p rho) (fun a => return_ (inr a))
    | Case p q r => fun rho => bind (meaning p rho) (fun subject =>
        match subject with inl a => meaning q (a, rho) | inr a => meaning r (a, rho) end)
    | Lam p => fun rho => return_ (fun a => meaning p (a, rho))
    | App p q => fun rho => bind (meaning p rho) (fun f => pass o (meaning q rho) f)
    | Reset p => fun rho k => k (as_value (meaning p rho as_answer))
    | Shift p => fun rho k =>
        meaning p (give o (fun a => return_ (as_value (force o a k))), rho) as_answer
    (* Data *)
    | Pair p q => fun rho =>
        pass o (meaning p rho) (fun a => pass o (meaning q rho) (fun b => return_ (a, b)))
    | Fst p => fun rho => bind (meaning p rho) (fun both => force o (fst both))
    | Snd p => fun rho => bind (meaning p rho) (fun both => force o (snd both))
    | Trivial => fun _ => return_ tt
    | Absurd p => fun rho _ => meaning p rho explode
    | Numeral n => fun _ => return_ (value n)
    | Operate op p q => fun rho =>
        bind (meaning p rho) (fun m => bind (meaning q rho) (fun n => return_ (calculate op m n)))
    | Natrec n z s => fun rho => bind (meaning n rho) (fun n =>
        pass o (meaning z rho) (fun z => pass o (meaning s rho) (fun s => recursion z s n)))
    end.

  (** * Agreement: equality, without an axiom of extensionality *)

  Definition computations_agree {X} (P : X -> X -> Prop) (m m' : computation answer X) : Prop :=
    forall k k', (forall x x', P x x' -> k x = k' x') -> m k = m' k'.

  Definition arguments_agree o {X} (P : X -> X -> Prop)
    : argument o answer X -> argument o answer X -> Prop :=
    match o with ByValue => P | ByName => computations_agree P end.

  Fixpoint agree (A : formula) : values A -> values A -> Prop :=
    match A with
    | Bot | Atom _ | Unit | Nat => eq
    | Sum A B => fun x y =>
        match x, y with
        | inl a, inl a' => arguments_agree o (agree A) a a'
        | inr b, inr b' => arguments_agree o (agree B) b b'
        | _, _ => False
        end
    | Arrow A B => fun f g =>
        forall a a', arguments_agree o (agree A) a a' -> computations_agree (agree B) (f a) (g a')
    | Product A B => fun x y =>
        arguments_agree o (agree A) (fst x) (fst y) /\ arguments_agree o (agree B) (snd x) (snd y)
    end.

  Fixpoint environments_agree (G : context) : environment G -> environment G -> Prop :=
    match G with
    | nil => fun _ _ => True
    | A :: G => fun rho rho' =>
        arguments_agree o (agree A) (fst rho) (fst rho') /\ environments_agree G (snd rho) (snd rho')
    end.
End Model.

(** In every model, with any values for the hypotheses and any continuation, the
    two derivations give the same answer. *)
Definition same_meaning (o : order) {R G b A} (p q : derivation_at R G b A) : Prop :=
  forall M rho rho', environments_agree o R M G rho rho' ->
    computations_agree R M (agree o R M A) (meaning o R M p rho) (meaning o R M q rho').
