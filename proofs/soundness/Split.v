(** The checks [split-inverse] and [split-expansion]. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Checker Statements.
From Diag Require Import Substitution Models Field Polynomials Forms.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Split.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F) (n : nat).
Hypothesis meaning : interprets B value.
Let model := denote_model n meaning.

Theorem split_inverse_sound s :
  check_inverse K n (split_p s) (split_p_inverse s) -> matrix_of B n (split_p s) \in unitmx.
Proof. by move/(inverse_sound meaning)/mulmx1_unit => []. Qed.

Lemma denote_piece p j start k g :
  denote n value (expand_piece (linear_forms K n p) j start (Piece k g)) =
  substitute (matrix_of B n p) (terms_of B k (nth [::] g j) \mPo [tuple x_ F n (start + a) | a < k]).
Proof.
rewrite -(denote_terms k meaning); set P := matrix_of B n p; set run := [tuple _ | a < k].
apply: (evaluate_value (h := [rmorphism of substitute P \o comp_mpoly run]) _ model) => [c|v].
  by rewrite (denote_scalar _ meaning) /= comp_mpolyC substituteC.
have [within|beyond] := ltnP v k; last by rewrite nth_default ?size_mkseq // x_out // rmorph0.
rewrite nth_mkseq // (denote_linear_forms_at _ meaning) (x_ord _ (Ordinal within)).
by congr substitute; rewrite comp_mpolyXU nth_mktuple.
Qed.

Theorem split_expansion_sound fs s :
  (sumn (map piece_size (pieces s)) <= n)%N -> matrix_of B n (split_p s) \in unitmx ->
  check_split_expansion K n fs s -> direct_sum_holds B n fs s.
Proof.
move=> fits unitP /eachP same; split=> // j.
rewrite /forms_of -(denote_terms n meaning) (value_equal model (same j)) (value_sum model) raddf_sum.
apply: eq_bigr => -[start [k g]] _.
by rewrite denote_piece [LHS]substituteK // mulmxV.
Qed.

End Split.
