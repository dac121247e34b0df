(** The checker's test of normality: Section 2.2, with the two stricter
    conditions of Normal.v. ShapeProofs.v shows that it is sound and complete. *)

From Tdpe Require Export Checker.

(** The narrowest class that holds a term. Each of the first three lies inside
    the next, and a [Literal], which is a numeral, is [Normal]. *)
Inductive shape : Set := Spine | Neutral | Normal | Literal | NotNormal.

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

(** Data. An absurd has the shape of a reset. *)

Definition literal_shape (p : shape) : bool :=
  match p with Literal => true | _ => false end.

Definition pair_shape (p q : shape) : shape :=
  if normal_shape p && normal_shape q then Normal else NotNormal.

Definition projection_shape (p : shape) : shape :=
  if spine_shape p then Spine else NotNormal.

Definition operator_shape (p q : shape) : shape :=
  if neutral_shape p && literal_shape q || literal_shape p && neutral_shape q
     || neutral_shape p && neutral_shape q
  then Spine else NotNormal.

Definition natrec_shape (p q r : shape) : shape :=
  if neutral_shape p && normal_shape q && normal_shape r then Spine else NotNormal.

Fixpoint shape_of (t : raw) : shape :=
  match t with
  | RHyp _ => Spine
  | RWkn p _ => wkn_shape (shape_of p)
  | RInl p _ | RInr _ p | RLam p | RShift p => introduction_shape (shape_of p)
  | RCase p q r => case_shape (shape_of p) (shape_of q) (shape_of r)
  | RApp p q => app_shape (shape_of p) (shape_of q)
  | RReset p => reset_shape (shape_of p)
  (* Data *)
  | RPair p q => pair_shape (shape_of p) (shape_of q)
  | RFst p | RSnd p => projection_shape (shape_of p)
  | RTrivial _ => Normal
  | RAbsurd p _ => reset_shape (shape_of p)
  | RNumeral _ _ => Literal
  | ROperate _ p q => operator_shape (shape_of p) (shape_of q)
  | RNatrec p q r => natrec_shape (shape_of p) (shape_of q) (shape_of r)
  end.

(** This looks at the grammar alone. A normal form must also pass [check]. *)
Definition is_normal (t : raw) : bool := normal_shape (shape_of t).
