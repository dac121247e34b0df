(* Statements that the first release wrote, without its copy of the development. *)

(* <expression>:1
   |-0 \x. <x> ~> \x. <<x>> : bot -> bot
   cbn normal form: \x. <<x>> *)
Module Statement1.
Definition input : derivation nil false (Arrow Bot Bot) := Lam (Reset Hyp).
Definition output : term := lam (reset (reset hyp)).
Definition claimed : term := lam (reset (reset hyp)).
Theorem normal_form : erase_normal (normalize Cbn input) = output.
Proof. apply same_term_sound. vm_cast_no_check (eq_refl true). Qed.
Print Assumptions normal_form.
Theorem claim : push_weakenings output = push_weakenings claimed.
Proof. apply same_term_sound. vm_cast_no_check (eq_refl true). Qed.
Print Assumptions claim.
End Statement1.

(* <expression>:2
   f : a -> bot |-1 \s. case s of inl x. shift k. f x | inr y. inl y : a + b -> b + a
   cbn normal form: \s. shift k. case s of inl x. f (shift k1. k1 x) | inr y. k (inl (shift k1. k1 y)) *)
Module Statement2.
(* Atom 0 is a *)
(* Atom 1 is b *)
Definition input : derivation ((Arrow (Atom 0) Bot) :: nil) true (Arrow (Sum (Atom 0) (Atom 1)) (Sum (Atom 1) (Atom 0))) :=
  Lam (Case (A:=(Atom 0)) (B:=(Atom 1)) Hyp (Shift (App (A:=(Atom 0)) (Wkn (Wkn (Wkn Hyp))) (Wkn Hyp))) (Inl Hyp)).
Definition output : term :=
  lam (shift (case_ (wkn hyp) (app_ (wkn (wkn (wkn hyp))) (shift (app_ hyp (wkn hyp)))) (app_ (wkn hyp) (inl_ (shift (app_ hyp (wkn hyp))))))).
Theorem normal_form : erase_normal (normalize Cbn input) = output.
Proof. apply same_term_sound. vm_cast_no_check (eq_refl true). Qed.
Print Assumptions normal_form.
End Statement2.

(* <expression>:3
   |-0 \a b c d e g h. <a (shift k. k (k h))> : (bot -> bot) -> a -> b -> c -> d -> e -> bot -> bot
   cbn normal form: \a b c d e g h. <<a <h>>> *)
Module Statement3.
Definition p1 : derivation ((Arrow Bot Bot) :: nil) true (Arrow Bot Bot) := Hyp.
(* Atom 0 is a *)
(* Atom 1 is b *)
(* Atom 2 is c *)
(* Atom 3 is d *)
Definition G2 : context := (Atom 3) :: (Atom 2) :: (Atom 1) :: (Atom 0) :: (Arrow Bot Bot) :: nil.
(* Atom 4 is e *)
Definition F3 : formula := Arrow (Atom 2) (Arrow (Atom 3) (Arrow (Atom 4) (Arrow Bot Bot))).
Definition input : derivation nil false (Arrow (Arrow Bot Bot) (Arrow (Atom 0) (Arrow (Atom 1) F3))) :=
  Lam (Lam (Lam (Lam (Lam (Lam (Lam (Reset (App (A:=Bot) (Wkns 6 (Bot :: (Atom 4) :: G2) p1) (Shift (App (A:=Bot) Hyp (App (A:=Bot) Hyp (Wkn Hyp)))))))))))).
Definition output : term :=
  lam (lam (lam (lam (lam (lam (lam (reset (reset (app_ (wkns 6 hyp) (reset hyp)))))))))).
Theorem normal_form : erase_normal (normalize Cbn input) = output.
Proof. apply same_term_sound. vm_cast_no_check (eq_refl true). Qed.
Print Assumptions normal_form.
End Statement3.

(* <expression>:4
   |-0 \s z. (\t. t (t (t s))) (\f x. f (f x)) z : (a -> a) -> a -> a
   cbn normal form: \s z. s (s (s (s (s (s (s (s z))))))) *)
Module Statement4.
(* Atom 0 is a *)
Definition p1 : derivation ((Atom 0) :: (Arrow (Atom 0) (Atom 0)) :: nil) false (Arrow (Atom 0) (Atom 0)) :=
  App (A:=(Arrow (Arrow (Atom 0) (Atom 0)) (Arrow (Atom 0) (Atom 0)))) (Lam (App (A:=(Arrow (Atom 0) (Atom 0))) Hyp (App (A:=(Arrow (Atom 0) (Atom 0))) Hyp (App (A:=(Arrow (Atom 0) (Atom 0))) Hyp (Wkn (Wkn Hyp)))))) (Lam (Lam (App (A:=(Atom 0)) (Wkn Hyp) (App (A:=(Atom 0)) (Wkn Hyp) Hyp)))).
Definition input : derivation nil false (Arrow (Arrow (Atom 0) (Atom 0)) (Arrow (Atom 0) (Atom 0))) :=
  Lam (Lam (App (A:=(Atom 0)) p1 Hyp)).
Definition output : term :=
  lam (lam (app_ (wkn hyp) (app_ (wkn hyp) (app_ (wkn hyp) (app_ (wkn hyp) (app_ (wkn hyp) (app_ (wkn hyp) (app_ (wkn hyp) (app_ (wkn hyp) hyp))))))))).
Theorem normal_form : erase_normal (normalize Cbn input) = output.
Proof. apply same_term_sound. vm_cast_no_check (eq_refl true). Qed.
Print Assumptions normal_form.
End Statement4.
