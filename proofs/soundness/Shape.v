(** What the proofs need of the check [form]. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Substitution.
From Diag.checker Require Import Polynomials Shape.
From Diag.soundness Require Import Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Shapes.
Variables (F : fieldType) (n : nat).
Implicit Types B : seq F.

Lemma monomial_homog d m : monomial_ok n d m -> \prod_(e <- m) x_ F n e.1 ^+ e.2 \is d.-homog.
Proof. by case/andP=> /eqP <- _; rewrite /total_degree sumnE big_map homog_product // => e; apply: homog_x. Qed.

Lemma terms_homog B dimension d ts : terms_ok dimension n d ts -> terms_of B n ts \is d.-homog.
Proof.
case/andP=> + _; rewrite /terms_of; elim: ts => [|t ts ih]; first by rewrite big_nil dhomog0.
by case/andP=> /andP [/monomial_homog ok _] /ih rest; rewrite big_cons dhomogD // dhomogZ.
Qed.

Theorem form_sound B dimension fs :
  all (form_ok dimension n) fs -> forall j, @forms_of n fs F B j \is (degrees j).-homog.
Proof. by move=> /(all_nthP (Form 0 [::])) ok j; have /andP [/terms_homog + _] := ok j (ltn_ord j); apply. Qed.

Lemma high_degreesP fs : high_degrees fs -> forall j, (3 <= @degrees fs j)%N.
Proof. by move=> /(all_nthP (Form 0 [::])) high j; apply: high. Qed.

(** The numbers of a form mean the same in a larger field. *)
Lemma terms_of_cat B B' d ts : terms_ok (size B) n d ts -> terms_of (B ++ B') n ts = terms_of B n ts.
Proof.
case/andP=> + _; rewrite /terms_of; elim: ts => [|t ts ih]; first by rewrite !big_nil.
case/andP=> /and3P [_ /andP [_ short] _] /ih rest; rewrite !big_cons rest /number_of (_ : zip _ _ = zip t.1 B) //.
by elim: t.1 B short {ih rest} => [|q c ih] [|b B] //=; [case: B' | move/ih ->].
Qed.

End Shapes.
