(** The checker's test of normality: Section 2.2, with the two stricter
    conditions of Normal.v. ShapeProofs.v shows that it is sound and complete. *)

From Tdpe Require Export Normal Checker.

(** The narrowest class that holds a term. Each of the first four lies inside
    the next. Two are for data: an [Offset] is a sum with a numeral, and a
    [Literal], which is [Normal] too, is a numeral. *)
Inductive shape : Set := Spine | Neutral | Offset | Normal | Literal | NotNormal.

Definition spine_shape (p : shape) : bool :=
  match p with Spine => true | _ => false end.

Definition neutral_shape (p : shape) : bool :=
  match p with Spine | Neutral => true | _ => false end.

Definition unknown_shape (p : shape) : bool :=
  match p with Spine | Neutral | Offset => true | _ => false end.

Definition normal_shape (p : shape) : bool :=
  match p with NotNormal => false | _ => true end.

(** For lam, inl, inr and shift. *)
Definition introduction_shape (p : shape) : shape :=
  if normal_shape p then Normal else NotNormal.

Definition wkn_shape (p : shape) : shape :=
  if unknown_shape p then p else NotNormal.

Definition case_shape (p q r : shape) : shape :=
  if spine_shape p && normal_shape q && normal_shape r then Neutral else NotNormal.

Definition app_shape (p q : shape) : shape :=
  if spine_shape p && normal_shape q then Spine else NotNormal.

Definition reset_shape (p : shape) : shape :=
  if unknown_shape p then Neutral else NotNormal.

(** * Data *)

Definition literal_shape (p : shape) : bool :=
  match p with Literal => true | _ => false end.

Definition pair_shape (p q : shape) : shape :=
  if normal_shape p && normal_shape q then Normal else NotNormal.

Definition projection_shape (p : shape) : shape :=
  if spine_shape p then Spine else NotNormal.

Definition absurd_shape (p : shape) : shape :=
  if neutral_shape p then Neutral else NotNormal.

Definition operator_shape (o : operator) (p q : shape) : shape :=
  if unknown_shape p && literal_shape q || literal_shape p && unknown_shape q
  then if adds o then Offset else Spine
  else if unknown_shape p && unknown_shape q then Spine else NotNormal.

Definition natrec_shape (p q r : shape) : shape :=
  if neutral_shape p && normal_shape q && normal_shape r then Spine else NotNormal.

(** * Whole derivations *)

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
  | RAbsurd p _ => absurd_shape (shape_of p)
  | RNumeral _ _ => Literal
  | ROperate o p q => operator_shape o (shape_of p) (shape_of q)
  | RNatrec p q r => natrec_shape (shape_of p) (shape_of q) (shape_of r)
  end.

(** This looks at the grammar alone. A normal form must also pass [check]. *)
Definition is_normal (t : raw) : bool := normal_shape (shape_of t).
