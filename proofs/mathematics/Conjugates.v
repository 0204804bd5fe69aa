(** Replacing the rows of each block by its conjugate linear forms keeps a matrix invertible. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Conjugates.
Variables (F : fieldType) (n : nat) (P : 'M[F]_n).

Definition nth_row (i : nat) : 'rV[F]_n := if insub i is Some j then row j P else 0.

Definition row_form (v : 'rV[F]_n) : {mpoly F[n]} := \sum_j v 0 j *: 'X_j.

(** l(z), for the block of size k whose rows start at [start]. *)
Definition conjugate (start k : nat) (z : F) : 'rV_n := \sum_(a < k) z ^+ a *: nth_row (start + a).

Lemma row_form_conjugate start k z :
  row_form (conjugate start k z) = \sum_(a < k) z ^+ a *: substitute P (x_ F n (start + a)).
Proof.
rewrite /row_form; under eq_bigr do rewrite summxE scaler_suml.
rewrite exchange_big; apply: eq_bigr => a _; under eq_bigr do rewrite mxE -scalerA.
rewrite -scaler_sumr /nth_row /x_; congr (_ *: _); case: insub => [i|].
  by rewrite substituteX; apply: eq_bigr => j _; rewrite mxE.
by rewrite raddf0 big1 // => j _; rewrite mxE scale0r.
Qed.

(** Vandermonde's argument: a polynomial with k coefficients and k roots is zero. *)
Lemma conjugates_kernel start (zs : seq F) (x : 'cV_n) : uniq zs ->
  all (fun z => conjugate start (size zs) z *m x == 0) zs ->
  forall a, (a < size zs)%N -> nth_row (start + a) *m x = 0.
Proof.
move=> distinct vanish a within; pose p := \poly_(b < size zs) (nth_row (start + b) *m x) 0 0.
suff /polyP/(_ a) : p = 0.
  by rewrite coef_poly within coef0 => entry; rewrite [LHS]mx11_scalar entry raddf0.
apply: (roots_geq_poly_eq0 _ distinct (size_poly _ _)); apply: sub_all vanish => z /eqP.
move/matrixP/(_ 0 0); rewrite mulmx_suml summxE [RHS]mxE rootE horner_poly => sum0.
by rewrite -[X in _ == X]sum0; apply/eqP/eq_bigr => b _; rewrite -scalemxAl [RHS]mxE mulrC.
Qed.

Variables (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}).

(** [s] lists linear forms with their weights. The last rows of P complete them to a basis. *)
Lemma complete_basis (s : seq ('rV[F]_n * (J -> F))) :
  P \in unitmx -> (size s <= n)%N ->
  (forall x : 'cV_n, all (fun t => t.1 *m x == 0) s ->
     forall i, (i < size s)%N -> nth_row i *m x = 0) ->
  all (fun t => [exists j, t.2 j != 0]) s ->
  (forall j, f j = \sum_(t <- s) t.2 j *: row_form t.1 ^+ d j) ->
  exists Q c, diagonalizes d f Q c /\ #|[pred i | [exists j, c j i != 0]]| = size s.
Proof.
move=> unitP fits kernel nonzero fE.
pose t (i : 'I_n) := nth (row i P, fun _ => 0) s i; pose t0 : 'rV[F]_n * (J -> F) := (0, fun _ => 0).
pose Q := \matrix_i (t i).1; exists Q, (fun j i => (t i).2 j).
have unitQ : Q \in unitmx.
  apply: unit_by_kernel => x Qx; have tx i : (t i).1 *m x = 0.
    by rewrite -(rowK (fun i => (t i).1)) -row_mul Qx row0.
  apply: (can_inj (mulKmx unitP)); apply/row_matrixP => i; rewrite mulmx0 row0 row_mul.
  have [within|beyond] := ltnP i (size s); last by rewrite -(tx i) /t nth_default.
  rewrite -(kernel x _ i within) /nth_row ?valK //; apply/(all_nthP t0) => k ks.
  by rewrite -[X in _ == X](tx (Ordinal (leq_trans ks fits))) /t /= (set_nth_default t0 (row _ _, _)).
split.
  split=> // j; apply/powersP => //; rewrite fE (big_nth t0) big_mkord.
  rewrite (big_ord_widen n (fun i => (nth t0 s i).2 j *: row_form (nth t0 s i).1 ^+ d j)) // big_mkcond.
  apply: eq_bigr => i _; case: ltnP => [within|beyond]; last by rewrite /t nth_default // scale0r.
  rewrite (set_nth_default (row i P, fun _ => 0)) //; congr (_ *: _ ^+ _).
  by apply: eq_bigr => k _; rewrite mxE.
rewrite -sum1_card -[RHS]card_ord -sum1_card (big_ord_widen n (fun _ => 1%N)) //.
apply: eq_bigl => i; rewrite inE; case: ltnP => [within|beyond]; first exact: (all_nthP _ nonzero).
by apply/existsP => -[j]; rewrite /t nth_default // eqxx.
Qed.

End Conjugates.
