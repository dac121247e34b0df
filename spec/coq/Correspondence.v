(** When a symbolic value of Canonical.v stands for a value of a model: a Kripke
    logical relation, whose worlds say what the variables in scope stand for. *)

From Tdpe Require Import NumeralProofs Semantics Canonical Denotation.

Section Relations.
  Context {o : order} {R : answer_type} {M : model}.

  Local Notation world := (world o R M).
  Local Notation values := (values o R M).
  Local Notation members := (members o R M).
  Local Notation lookup := (lookup o R M).

  Definition extends (w w' : world) : Prop :=
    forall level entry, lookup w level = Some entry -> lookup w' level = Some entry.

  Definition relation (X Y : Type) : Type := world -> X -> Y -> Prop.

  Definition represents (s : sort) : relation family (members s) :=
    fun w t x => forall w', extends w w' -> denotes o R M w' (t (length w')) s x.

  Fixpoint counts (w : world) (d : datum) (n : nat) : Prop :=
    match d with
    | Known m => n = value m
    | Unknown t => represents (Value Nat) w t n
    | Offset t base m => represents (Value Nat) w t n /\ exists l, counts w base l /\ n = l + value m
    end.

  Definition stands (A : formula) : relation datum (values A) :=
    match A return relation datum (values A) with
    | Nat => counts
    | A => fun w d => represents (Value A) w (write d)
    end.

  Definition answers : relation datum (answer R M) := fun w d r => stands R w d (as_value o R M r).

  Definition maps {X X' Y Y'} (P : relation X X') (Q : relation Y Y') : relation (X -> Y) (X' -> Y') :=
    fun w f f' => forall w', extends w w' -> forall x x', P w' x x' -> Q w' (f x) (f' x').

  Definition computes {X X'} (P : relation X X')
    : relation (computation datum X) (computation (answer R M) X') := maps (maps P answers) answers.

  Definition passes o {X X'} (P : relation X X') : relation (argument o datum X) (argument o (answer R M) X') :=
    match o with ByValue => P | ByName => computes P end.

  Fixpoint corresponds (A : formula) : relation (symbolic o A) (values A) :=
    match A with
    | Bot => stands Bot
    | Atom n => stands (Atom n)
    | Nat => stands Nat
    | Sum A B => fun w x y =>
        match x, y with
        | inl a, inl a' => passes o (corresponds A) w a a'
        | inr b, inr b' => passes o (corresponds B) w b b'
        | _, _ => False
        end
    | Arrow A B => maps (passes o (corresponds A)) (computes (corresponds B))
    | Product A B => fun w x y =>
        passes o (corresponds A) w (fst x) (fst y) /\ passes o (corresponds B) w (snd x) (snd y)
    | Unit => fun _ _ _ => True
    end.

  Fixpoint environments_correspond (G : context) : relation (symbolic_environment o G) (environment o R M G) :=
    match G with
    | nil => fun _ _ _ => True
    | A :: G => fun w rho rho' =>
        passes o (corresponds A) w (fst rho) (fst rho') /\ environments_correspond G w (snd rho) (snd rho')
    end.

  (** * Worlds grow *)

  Lemma extends_reflexive w : extends w w.
  Proof. intros level entry found. exact found. Qed.

  Lemma extends_transitive w1 w2 w3 : extends w1 w2 -> extends w2 w3 -> extends w1 w3.
  Proof. unfold extends. auto. Qed.

  Lemma unbound_from_length w : forall n, lookup w (n + length w) = None.
  Proof.
    assert (beyond : forall m n, Nat.eqb (n + S m) m = false).
    { induction m as [|m smaller]; intros n; rewrite <- plus_n_Sm; [reflexivity|apply smaller]. }
    induction w as [|newest w older]; intros n; simpl; [reflexivity|].
    rewrite beyond, <- plus_n_Sm. exact (older (S n)).
  Qed.

  Lemma extends_bound w s x : extends w (bound o R M w s x).
  Proof.
    intros level entry found. simpl. destruct (Nat.eqb level (length w)) eqn:same; [|exact found].
    rewrite (eqb_equal _ _ same), (unbound_from_length w 0 : lookup w (length w) = None) in found. discriminate.
  Qed.

  Lemma variable_represents w s x : represents s (bound o R M w s x) (variable (length w)) x.
  Proof. intros w' later. apply DenotesVar, later. simpl. rewrite eqb_reflexive. reflexivity. Qed.

  Class Monotone {X Y} (P : relation X Y) : Prop :=
    monotone : forall w w' x y, extends w w' -> P w x y -> P w' x y.

  #[export] Instance represents_monotone s : Monotone (represents s).
  Proof. intros w w' t x step now w'' later. exact (now _ (extends_transitive _ _ _ step later)). Qed.

  #[export] Instance maps_monotone {X X' Y Y'} (P : relation X X') (Q : relation Y Y') : Monotone (maps P Q).
  Proof. intros w w' f f' step now w'' later. exact (now _ (extends_transitive _ _ _ step later)). Qed.

  #[export] Instance computes_monotone {X X'} (P : relation X X') : Monotone (computes P).
  Proof. apply maps_monotone. Qed.

  #[export] Instance passes_monotone o' {X X'} (P : relation X X') : Monotone P -> Monotone (passes o' P).
  Proof. destruct o'; simpl; auto using computes_monotone. Qed.

  #[export] Instance counts_monotone : Monotone counts.
  Proof.
    intros w w' d n step. revert n. pose proof (fun t n => represents_monotone (Value Nat) w w' t n step) as moved.
    induction d; simpl; auto. intros ? (? & ? & ? & ?). split; eauto.
  Qed.

  #[export] Instance corresponds_monotone A : Monotone (corresponds A).
  Proof.
    induction A as [| |A left B right| |A left B right| |]; simpl; try exact _; intros w w' x y step.
    - apply represents_monotone, step.
    - apply represents_monotone, step.
    - destruct x, y; auto; apply monotone, step.
    - intros [first second]. split; [revert first|revert second]; apply monotone, step.
    - auto.
  Qed.

  #[export] Instance environments_monotone G : Monotone (environments_correspond G).
  Proof.
    induction G as [|A G older]; intros w w' rho rho' step; simpl; [auto|].
    intros [first rest]. split; [revert first|revert rest]; apply monotone, step.
  Qed.

  (** * Data *)

  Lemma write_represents A w d x : stands A w d x -> represents (Value A) w (write d) x.
  Proof. destruct A; auto. destruct d; simpl; [intros -> w' _; constructor|auto|tauto]. Qed.

  Lemma unknown_stands A w t x : represents (Value A) w t x -> stands A w (Unknown t) x.
  Proof. destruct A; auto. Qed.

  Lemma answer_denotes w d r : answers w d r -> denotes o R M w (write d (length w)) (Value R) (as_value o R M r).
  Proof. intros answered. exact (write_represents _ _ _ _ answered _ (extends_reflexive w)). Qed.
End Relations.

(** Brings all that is known to a later world. *)
Ltac advance step :=
  match type of step with
  | extends ?w ?w' =>
      repeat match goal with known : ?P w ?x ?y |- _ => apply (monotone (P := P) w w' x y step) in known end
  end.

(** Begins to prove something of every later world. *)
Ltac later := let w := fresh "w" in let step := fresh "step" in intros w step; advance step; clear step.

(** * The operations of Semantics.v keep the relation *)

Lemma maps_now {o R M X X' Y Y'} {P : @relation o R M X X'} {Q : relation Y Y'} {w f f' x x'} :
  maps P Q w f f' -> P w x x' -> Q w (f x) (f' x').
Proof. intros always. apply always, extends_reflexive. Qed.

Section Computations.
  Context {o : order} {R : answer_type} {M : model} {X X' Y Y' : Type}.
  Variables (P : @relation o R M X X') (Q : @relation o R M Y Y').
  Context {monotonic : Monotone P}.

  Lemma return_computes w x x' : P w x x' -> computes P w (return_ x) (return_ x').
  Proof. intros related. later. intros k k' continues. exact (maps_now continues related). Qed.

  Lemma bind_computes w m m' f f' :
    computes P w m m' -> maps P (computes Q) w f f' -> computes Q w (bind m f) (bind m' f').
  Proof.
    intros first rest. later. intros k k' continues. apply (maps_now first).
    later. intros x x' related. exact (maps_now (maps_now rest related) continues).
  Qed.

  Lemma pass_computes o' w m m' f f' :
    computes P w m m' -> maps (passes o' P) (computes Q) w f f' -> computes Q w (pass o' m f) (pass o' m' f').
  Proof. destruct o'; [apply bind_computes|]. intros first rest. exact (maps_now rest first). Qed.

  Lemma give_passes o' w x x' : P w x x' -> passes o' P w (give o' x) (give o' x').
  Proof. destruct o'; [auto|apply return_computes]. Qed.

  Lemma force_computes o' w a a' : passes o' P w a a' -> computes P w (force o' a) (force o' a').
  Proof. destruct o'; [apply return_computes|auto]. Qed.
End Computations.

(** * The answer type, which is one of two *)

Lemma delimiter_continues o (R : answer_type) M (w : world o R M) :
  maps (corresponds R) answers w (as_datum o R) (as_answer o R M).
Proof. destruct R; intros w' _ x x' related; exact related. Qed.

Lemma answer_corresponds o (R : answer_type) M (w : world o R M) d r :
  answers w d r -> corresponds R w (as_symbolic o R d) (as_value o R M r).
Proof. destruct R; auto. Qed.

Lemma explosion_continues o R M (w : world o R M) : maps (corresponds Bot) answers w (explosion R) (explode R M).
Proof.
  destruct R; intros w' _ x x' related; [exact related|].
  intros w'' step. exact (DenotesExplosion o AnswerNat M _ _ _ (related _ step)).
Qed.
