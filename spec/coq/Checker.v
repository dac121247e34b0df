(** A Boolean checker in the shape of the Rust kernel: one short function for
    each rule, from the judgments of the premises to that of the conclusion.
    CheckerProofs.v shows that it is sound and complete. *)

From Tdpe Require Export Syntax.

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
| RShift (p : raw).

(** * Comparisons *)

Fixpoint same_formula (A B : formula) : bool :=
  match A, B with
  | Bot, Bot => true
  | Atom m, Atom n => Nat.eqb m n
  | Sum A1 A2, Sum B1 B2 | Arrow A1 A2, Arrow B1 B2 =>
      same_formula A1 B1 && same_formula A2 B2
  | _, _ => false
  end.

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

Definition reset_rule (p : judgment) : option judgment :=
  match p with
  | Judgment G _ Bot => Some (Judgment G false Bot)
  | _ => None
  end.

Definition shift_rule (p : judgment) : option judgment :=
  match p with
  | Judgment (Arrow A Bot :: G) _ Bot => Some (Judgment G true A)
  | _ => None
  end.

Local Notation "'let?' x := premise 'in' rest" :=
  (match premise with Some x => rest | None => None end)
  (at level 200, x name).

Fixpoint infer (t : raw) : option judgment :=
  match t with
  | RHyp G => hyp_rule G
  | RWkn p G => let? p := infer p in wkn_rule p G
  | RInl p B => let? p := infer p in inl_rule p B
  | RInr A p => let? p := infer p in inr_rule A p
  | RCase p q r =>
      let? p := infer p in let? q := infer q in let? r := infer r in case_rule p q r
  | RLam p => let? p := infer p in lam_rule p
  | RApp p q => let? p := infer p in let? q := infer q in app_rule p q
  | RReset p => let? p := infer p in reset_rule p
  | RShift p => let? p := infer p in shift_rule p
  end.

(** On annotations, [implb] is the paper's order. *)
Definition check (t : raw) (G : context) (b : bool) (A : formula) : bool :=
  match infer t with
  | Some (Judgment G' least A') => same_context G' G && implb least b && same_formula A' A
  | None => false
  end.

(** * Normality (Section 2.2, with the two stricter conditions of Syntax.v) *)

(** The narrowest class that holds a term. Each of the first three lies inside
    the next. *)
Inductive shape : Set := Spine | Neutral | Normal | NotNormal.

Definition spine_shape (p : shape) : bool :=
  match p with Spine => true | _ => false end.

Definition neutral_shape (p : shape) : bool :=
  match p with Spine | Neutral => true | _ => false end.

Definition normal_shape (p : shape) : bool :=
  match p with NotNormal => false | _ => true end.

(** For lam, inl, inr and shift. *)
Definition introduction_shape (p : shape) : shape :=
  if normal_shape p then Normal else NotNormal.

Definition wkn_shape (p : shape) : shape :=
  if neutral_shape p then p else NotNormal.

Definition case_shape (p q r : shape) : shape :=
  if spine_shape p && normal_shape q && normal_shape r then Neutral else NotNormal.

Definition app_shape (p q : shape) : shape :=
  if spine_shape p && normal_shape q then Spine else NotNormal.

Definition reset_shape (p : shape) : shape :=
  if neutral_shape p then Neutral else NotNormal.

Fixpoint shape_of (t : raw) : shape :=
  match t with
  | RHyp _ => Spine
  | RWkn p _ => wkn_shape (shape_of p)
  | RInl p _ | RInr _ p | RLam p | RShift p => introduction_shape (shape_of p)
  | RCase p q r => case_shape (shape_of p) (shape_of q) (shape_of r)
  | RApp p q => app_shape (shape_of p) (shape_of q)
  | RReset p => reset_shape (shape_of p)
  end.

(** This looks at the grammar alone. A normal form must also pass [check]. *)
Definition is_normal (t : raw) : bool := normal_shape (shape_of t).
