(** The checks [form] and [inverse], and the reading of forms and matrices. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Shape Checker Statements.
From Diag Require Import Substitution Models Field Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma eachP k holds : each k holds -> forall i : 'I_k, holds i.
Proof. by move=> /allP every i; rewrite every // mem_iota ltn_ord. Qed.

Lemma terms_homog (F : fieldType) (B : seq F) n dimension d ts :
  terms_ok dimension n d ts -> terms_of B n ts \is d.-homog.
Proof.
case/andP=> + _; rewrite /terms_of; elim: ts => [|t ts ih]; first by rewrite big_nil dhomog0.
case/andP=> /andP [/eqP degree_t _] /ih rest; rewrite big_cons dhomogD // dhomogZ //.
rewrite -degree_t sumnE big_map homog_product // => e.
by rewrite /x_; case: insub => [j|]; rewrite ?homog_variable ?dhomog0.
Qed.

Theorem form_sound (F : fieldType) (B : seq F) c : check_form c ->
  forall j, @forms_of F B (variables c) (forms c) j \is (degrees j).-homog /\
            (low_degree_allowed c || (3 <= degrees j)%N).
Proof.
case/and3P=> /(all_nthP (Form 0 [::])) ok high _ j; split.
  by have /andP [/terms_homog + _] := ok j (ltn_ord j); apply.
by case/orP: high => [->|/(all_nthP (Form 0 [::])) ->]; rewrite ?orbT.
Qed.

Section Reading.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F) (n : nat).
Hypothesis meaning : interprets B value.
Local Notation poly_of := (denote n value).
Let model := denote_model n meaning.

Lemma denote_terms ts : poly_of (read_terms K ts) = terms_of B n ts.
Proof.
rewrite (value_sum model); apply: eq_bigr => t _; elim: t.2 => [|e es ih].
  by rewrite big_nil alg_mpolyC (denote_scalar _ meaning) (read_value meaning).
by rewrite big_cons (value_power_times model) ih (denote_variable _ meaning) scalerAr.
Qed.

Lemma denote_combine v f : (forall j, (n <= j)%N -> poly_of (f j) = 0) ->
  poly_of (combine v f) = \sum_(j < n) entry_of B v j *: poly_of (f j).
Proof.
move=> out; rewrite (denote_scale _ meaning) (value_sum model) (valueQ meaning).
rewrite [rational_of _ _]mul1r.
under [RHS]eq_bigr do rewrite /entry_of mulrC -scalerA scaler_suml big_mkcond.
rewrite -scaler_sumr exchange_big; congr (_ *: _); apply: eq_bigr => e _.
rewrite (denote_scale _ meaning) (read_value meaning) -big_mkcond.
have [within|beyond] := ltnP e.1 n.
  by rewrite (big_pred1 (Ordinal within)) // => j; rewrite eq_sym.
by rewrite out // scaler0 big1 // => j /eqP <-; rewrite out // scaler0.
Qed.

Lemma denote_linear_forms m (i : 'I_n) :
  poly_of (nth zero (linear_forms K n m) i) = linear_form (matrix_of B n m) i.
Proof.
rewrite nth_mkseq // denote_combine => [|j /x_out <-]; last exact: denote_variable meaning _.
by apply: eq_bigr => j _; rewrite mxE (denote_variable _ meaning) x_ord.
Qed.

Lemma denote_linear_forms_at m i :
  poly_of (nth zero (linear_forms K n m) i) = substitute (matrix_of B n m) (x_ F n i).
Proof.
have [within|beyond] := ltnP i n.
  by rewrite (denote_linear_forms _ (Ordinal within)) (x_ord _ (Ordinal within)) substituteX.
by rewrite nth_default ?size_mkseq // x_out // raddf0.
Qed.

Lemma product_is_sound p q (expected : nat -> polynomials K) M :
  (forall i : 'I_n, poly_of (expected i) = linear_form M i) ->
  product_is n p q expected -> matrix_of B n p *m matrix_of B n q = M.
Proof.
move=> expectedE /eachP same; apply: linear_form_inj => i.
rewrite -expectedE -(value_equal model (same i)) linear_formM denote_combine => [|j beyond].
  by apply: eq_bigr => j _; rewrite mxE denote_linear_forms.
by rewrite nth_default ?size_mkseq.
Qed.

Theorem inverse_sound p q : check_inverse K n p q -> matrix_of B n p *m matrix_of B n q = 1%:M.
Proof. by apply: product_is_sound => i; rewrite (denote_variable _ meaning) x_ord linear_form1. Qed.

End Reading.
