(** A normal form is a derivation of Table 1, with the same term. *)

From Tdpe Require Import Normal.

(** The annotation wanted is passed down, which is how the raising nodes
    disappear in one pass. *)
Fixpoint embed_normal {R G b A} (r : normal R G b A) {b'}
  : below b b' -> derivation_at R G b' A :=
  match r with
  | NormalLam r => fun up => Lam (embed_normal r up)
  | NormalInl r => fun up => Inl (embed_normal r up)
  | NormalInr r => fun up => Inr (embed_normal r up)
  | NormalShift r => fun up =>
      from_one (fun b' => derivation_at R _ b' _) up (Shift (embed_normal r Same))
  | NormalNeutral e => fun up => embed_neutral e up
  (* Data *)
  | NormalPair q r => fun up => Pair (embed_normal q up) (embed_normal r up)
  | NormalTrivial => fun _ => Trivial
  | NormalNumeral n => fun _ => Numeral n
  | NormalUnknown e => fun up => embed_unknown e up
  end

with embed_neutral {R G b A} (e : neutral R G b A) {b'}
  : below b b' -> derivation_at R G b' A :=
  match e with
  | NeutralSpine e => fun up => embed_spine e up
  | NeutralWkn e => fun up => Wkn (embed_neutral e up)
  | NeutralCase e q r => fun up =>
      Case (embed_spine e up) (embed_normal q up) (embed_normal r up)
  | NeutralReset e => fun _ => Reset (embed_neutral e Same)
  | NeutralRaise e => fun _ => embed_neutral e (zero_below b')
  (* Data *)
  | NeutralAbsurd e => fun up => Absurd (embed_neutral e up)
  | NeutralResetUnknown e => fun _ => Reset (embed_unknown e Same)
  end

with embed_spine {R G b A} (e : spine R G b A) {b'}
  : below b b' -> derivation_at R G b' A :=
  match e with
  | SpineHyp => fun _ => Hyp
  | SpineWkn e => fun up => Wkn (embed_spine e up)
  | SpineApp e r => fun up => App (embed_spine e up) (embed_normal r up)
  | SpineRaise e => fun _ => embed_spine e (zero_below b')
  (* Data *)
  | SpineFst e => fun up => Fst (embed_spine e up)
  | SpineSnd e => fun up => Snd (embed_spine e up)
  | SpineLeft o _ e n => fun up => Operate o (embed_unknown e up) (Numeral n)
  | SpineRight o _ n e => fun up => Operate o (Numeral n) (embed_unknown e up)
  | SpineBoth o e e' => fun up => Operate o (embed_unknown e up) (embed_unknown e' up)
  | SpineNatrec e z s => fun up =>
      Natrec (embed_neutral e up) (embed_normal z up) (embed_normal s up)
  end

with embed_unknown {R G b A} (e : unknown R G b A) {b'}
  : below b b' -> derivation_at R G b' A :=
  match e with
  | UnknownNeutral e => fun up => embed_neutral e up
  | UnknownWkn e => fun up => Wkn (embed_unknown e up)
  | UnknownRaise e => fun _ => embed_unknown e (zero_below b')
  | UnknownLeft e n => fun up => Operate Plus (embed_unknown e up) (Numeral n)
  | UnknownRight n e => fun up => Operate Plus (Numeral n) (embed_unknown e up)
  end.

Definition embed {R G b A} (r : normal R G b A) : derivation_at R G b A :=
  embed_normal r Same.

Lemma erase_from_one {R G A b} (up : below true b) (p : derivation_at R G true A) :
  erase (from_one (fun b => derivation_at R G b A) up p) = erase p.
Proof.
  exact match up with @Same true => eq_refl end.
Qed.

Lemma erase_embed_forms R :
  (forall G b A (r : normal R G b A) b' (up : below b b'),
      erase (embed_normal r up) = erase_normal r) /\
  (forall G b A (e : neutral R G b A) b' (up : below b b'),
      erase (embed_neutral e up) = erase_neutral e) /\
  (forall G b A (e : spine R G b A) b' (up : below b b'),
      erase (embed_spine e up) = erase_spine e) /\
  (forall G b A (e : unknown R G b A) b' (up : below b b'),
      erase (embed_unknown e up) = erase_unknown e).
Proof.
  apply form_induction; intros; simpl; rewrite ?erase_from_one; simpl; congruence.
Qed.

Theorem erase_embed {R G b A} (r : normal R G b A) : erase (embed r) = erase_normal r.
Proof. apply erase_embed_forms. Qed.
