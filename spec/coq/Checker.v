(** A Boolean checker in the shape of the Rust kernel: one short function for
    each rule, from the judgments of the premises to that of the conclusion.
    CheckerProofs.v shows that it is sound and complete. *)

From Tdpe Require Export Syntax Comparison.

(** A derivation that has not been checked. A node carries only what its
    premises do not determine. [RWkn p G] is a whole run of weakenings, from the
    context of [p] to [G]. *)
Inductive raw : Set :=
| RHyp (G : context)
| RWkn (p : raw) (G : context)
| RInl (p : raw) (B : formula)
| RInr (A : formula) (p : raw)
| RCase (p q r : raw)
| RLam (p : raw)
| RApp (p q : raw)
| RReset (p : raw)
| RShift (p : raw)
(* Data *)
| RPair (p q : raw)
| RFst (p : raw)
| RSnd (p : raw)
| RTrivial (G : context)
| RAbsurd (p : raw) (A : formula)
| RNumeral (G : context) (n : numeral)
| ROperate (o : operator) (p q : raw)
| RNatrec (p q r : raw).

(** * Comparisons *)

Fixpoint same_context (G H : context) : bool :=
  match G, H with
  | nil, nil => true
  | A :: G, B :: H => same_formula A B && same_context G H
  | _, _ => false
  end.

(** [H] is [G] with at least one newer hypothesis. *)
Fixpoint proper_suffix (G H : context) : bool :=
  match H with
  | nil => false
  | _ :: H => if same_context G H then true else proper_suffix G H
  end.

(** * Typing (Table 1) *)

(** The annotation is the least one that types the node: 1 exactly when it has a
    shift outside every reset. *)
Inductive judgment : Set := Judgment (G : context) (least : bool) (A : formula).

Definition provided (condition : bool) (conclusion : judgment) : option judgment :=
  if condition then Some conclusion else None.

Definition hyp_rule (G : context) : option judgment :=
  match G with
  | A :: _ => Some (Judgment G false A)
  | nil => None
  end.

Definition wkn_rule (p : judgment) (H : context) : option judgment :=
  let (G, b, A) := p in provided (proper_suffix G H) (Judgment H b A).

Definition inl_rule (p : judgment) (B : formula) : option judgment :=
  let (G, b, A) := p in Some (Judgment G b (Sum A B)).

Definition inr_rule (A : formula) (p : judgment) : option judgment :=
  let (G, b, B) := p in Some (Judgment G b (Sum A B)).

Definition case_rule (p q r : judgment) : option judgment :=
  match p, q, r with
  | Judgment G b (Sum A B), Judgment Gq bq C, Judgment Gr br Cr =>
      provided (same_context (A :: G) Gq && same_context (B :: G) Gr && same_formula C Cr)
        (Judgment G (b || bq || br) C)
  | _, _, _ => None
  end.

Definition lam_rule (p : judgment) : option judgment :=
  match p with
  | Judgment (A :: G) b B => Some (Judgment G b (Arrow A B))
  | _ => None
  end.

Definition app_rule (p q : judgment) : option judgment :=
  match p, q with
  | Judgment G b (Arrow A B), Judgment Gq bq Aq =>
      provided (same_context G Gq && same_formula A Aq) (Judgment G (b || bq) B)
  | _, _ => None
  end.

Definition reset_rule (R : answer_type) (p : judgment) : option judgment :=
  let (G, _, A) := p in provided (same_formula A R) (Judgment G false R).

Definition shift_rule (R : answer_type) (p : judgment) : option judgment :=
  match p with
  | Judgment (Arrow A B :: G) _ C =>
      provided (same_formula B R && same_formula C R) (Judgment G true A)
  | _ => None
  end.

(** * Typing of data *)

Definition pair_rule (p q : judgment) : option judgment :=
  let (G, b, A) := p in let (Gq, bq, B) := q in
  provided (same_context G Gq) (Judgment G (b || bq) (Product A B)).

Definition fst_rule (p : judgment) : option judgment :=
  match p with
  | Judgment G b (Product A _) => Some (Judgment G b A)
  | _ => None
  end.

Definition snd_rule (p : judgment) : option judgment :=
  match p with
  | Judgment G b (Product _ B) => Some (Judgment G b B)
  | _ => None
  end.

Definition absurd_rule (p : judgment) (C : formula) : option judgment :=
  let (G, b, A) := p in provided (same_formula A Bot) (Judgment G b C).

Definition operator_rule (o : operator) (p q : judgment) : option judgment :=
  let (G, b, A) := p in let (Gq, bq, B) := q in
  provided (same_context G Gq && same_formula A Nat && same_formula B Nat)
    (Judgment G (b || bq) (result o)).

Definition natrec_rule (p q r : judgment) : option judgment :=
  let (G, b, N) := p in let (Gq, bq, C) := q in let (Gr, br, F) := r in
  provided
    (same_context G Gq && same_context G Gr && same_formula N Nat
     && same_formula F (Arrow Nat (Arrow C C)))
    (Judgment G (b || bq || br) C).

(** * Whole derivations, at one answer type *)

Local Notation "'let?' x := premise 'in' rest" :=
  (match premise with Some x => rest | None => None end)
  (at level 200, x name).

Fixpoint infer (R : answer_type) (t : raw) : option judgment :=
  match t with
  | RHyp G => hyp_rule G
  | RWkn p G => let? p := infer R p in wkn_rule p G
  | RInl p B => let? p := infer R p in inl_rule p B
  | RInr A p => let? p := infer R p in inr_rule A p
  | RCase p q r =>
      let? p := infer R p in let? q := infer R q in let? r := infer R r in case_rule p q r
  | RLam p => let? p := infer R p in lam_rule p
  | RApp p q => let? p := infer R p in let? q := infer R q in app_rule p q
  | RReset p => let? p := infer R p in reset_rule R p
  | RShift p => let? p := infer R p in shift_rule R p
  (* Data *)
  | RPair p q => let? p := infer R p in let? q := infer R q in pair_rule p q
  | RFst p => let? p := infer R p in fst_rule p
  | RSnd p => let? p := infer R p in snd_rule p
  | RTrivial G => Some (Judgment G false Unit)
  | RAbsurd p A => let? p := infer R p in absurd_rule p A
  | RNumeral G _ => Some (Judgment G false Nat)
  | ROperate o p q => let? p := infer R p in let? q := infer R q in operator_rule o p q
  | RNatrec p q r =>
      let? p := infer R p in let? q := infer R q in let? r := infer R r in natrec_rule p q r
  end.

(** On annotations, [implb] is the paper's order. *)
Definition check (R : answer_type) (t : raw) (G : context) (b : bool) (A : formula) : bool :=
  match infer R t with
  | Some (Judgment G' least A') => same_context G' G && implb least b && same_formula A' A
  | None => false
  end.
