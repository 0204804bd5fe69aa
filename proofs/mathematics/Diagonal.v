(** The Hessian and the center of a sum of powers of independent linear forms. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Hessians.
Variables (F : fieldType) (n : nat).
Implicit Types (f : {mpoly F[n]}) (P X : 'M[F]_n) (c a : 'I_n -> F).

Definition hessian_at f a : 'M[F]_n := map_mx (meval a) (hessian f).

Lemma hessian_symmetric f : (hessian f)^T = hessian f.
Proof. by apply/matrixP => i j; rewrite !mxE mderiv_comm. Qed.

Lemma central_at f X a : central f X -> (hessian_at f a *m X)^T = hessian_at f a *m X.
Proof.
move=> /(congr1 (map_mx (meval a))); rewrite -map_trmx map_mxM.
suff -> : map_mx (meval a) (map_mx (@mpolyC n F) X) = X by [].
by apply/matrixP => i j; rewrite !mxE mevalC.
Qed.

Lemma mderiv_powers P d c j :
  mderiv j (powers P d c) = powers P d.-1 (fun i => c i * d%:R * P i j).
Proof.
rewrite raddf_sum; apply: eq_bigr => i _ /=.
rewrite mderivZ mderiv_power mderiv_linear_form [_ * _%:MP]mulrC mul_mpolyC.
by rewrite -scaler_nat !scalerA.
Qed.

Definition second_derivatives P d c : 'rV[{mpoly F[n]}]_n :=
  \row_i ((c i * d%:R * d.-1%:R) *: linear_form P i ^+ d.-2).

Lemma hessian_powers P d c (P' := map_mx (@mpolyC n F) P) :
  hessian (powers P d c) = P'^T *m diag_mx (second_derivatives P d c) *m P'.
Proof.
apply/matrixP => i j; rewrite mul_mx_diag !mxE !mderiv_powers; apply: eq_bigr => k _.
rewrite !mxE [RHS]mulrC !mul_mpolyC !scalerA; congr (_ *: _).
by rewrite [RHS]mulrAC -!(mulrC (P k j)) !mulrA.
Qed.

Lemma hessian_powers_at P d c a :
  hessian_at (powers P d c) a = P^T *m diag_mx (map_mx (meval a) (second_derivatives P d c)) *m P.
Proof.
rewrite /hessian_at hessian_powers !map_mxM -map_trmx map_diag_mx.
suff -> : map_mx (meval a) (map_mx (@mpolyC n F) P) = P by [].
by apply/matrixP => i j; rewrite !mxE mevalC.
Qed.

Lemma central_powers P d c (e : 'rV_n) :
  P \in unitmx -> central (powers P d c) (invmx P *m diag_mx e *m P).
Proof.
move=> unitP; rewrite /central hessian_powers; set X := _ *m P.
have /(congr1 (map_mx (@mpolyC n F))) : P *m X = diag_mx e *m P by rewrite /X -mulmxA mulKVmx.
rewrite [LHS]map_mxM [RHS]map_mxM map_diag_mx -(mulmxA _ (map_mx _ P)) => ->.
move: (map_mx _ P) (map_mx _ e) (second_derivatives P d c) => R g h.
by rewrite !trmx_mul trmxK !tr_diag_mx -!mulmxA !(mulmxA (diag_mx _)) diag_mxC.
Qed.

(** The key fact: each linear form that occurs is an eigenvector of the whole center. The Hessian
    is taken where that form is 1 and the others vanish, which needs degree 3. *)
Lemma central_row P d c X i :
  characteristic_zero F -> (3 <= d)%N -> P \in unitmx -> central (powers P d c) X -> c i != 0 ->
  forall j, j != i -> (P *m X *m invmx P) i j = 0.
Proof.
move=> /charf0P char0 d3 unitP /(central_at ((invmx P)^~ i)) + ci j ji.
rewrite hessian_powers_at; set e := map_mx _ _; set Y := P *m X *m _.
have eE k : e 0 k = c k * d%:R * d.-1%:R * (k == i)%:R ^+ d.-2.
  by rewrite !mxE mevalZ rmorphX /= linear_form_at mulmxV // mxE.
have DY : (invmx P)^T *m (P^T *m diag_mx e *m P *m X) *m invmx P = diag_mx e *m Y.
  by rewrite !mulmxA -trmx_mul mulmxV // trmx1 mul1mx.
move=> symmetric; have /matrixP/(_ j i) : (diag_mx e *m Y)^T = diag_mx e *m Y.
  by rewrite -DY trmx_mul [(_^T *m _)^T]trmx_mul symmetric trmxK mulmxA.
rewrite mul_diag_mx; move: Y {DY} e eE {symmetric} => Y e eE.
rewrite !mxE !eE eqxx (negbTE ji) expr1n expr0n; case: d d3 {eE} => [|[|[|d]]] //= _.
by rewrite mulr0 mul0r mulr1 => /eqP; rewrite !mulf_eq0 !char0 (negbTE ci) => /eqP.
Qed.

End Hessians.
