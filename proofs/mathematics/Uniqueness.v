(** In degree at least 3, the linear forms of a diagonalization are unique up to order and scale. *)
From mathcomp Require Import all_ssreflect all_algebra fingroup perm.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution Diagonal.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Uniqueness.
Variables (F : fieldType) (n : nat).

Lemma nonzero_transversal (M : 'M[F]_n) : M \in unitmx -> exists s : 'S_n, forall i, M i (s i) != 0.
Proof.
rewrite unitmxE unitfE => det_M; apply/'exists_forallP; apply: contraNT det_M => /existsPn none.
apply/eqP/big1 => s _; have /forallPn [i /negbNE/eqP zero] := none s.
by rewrite (bigD1 i) //= zero mul0r mulr0.
Qed.

(** The projections on the linear forms of P' are central, so they have those of P as eigenvectors. *)
Lemma single_entry (P P' : 'M[F]_n) d c c' i k (M := P *m invmx P') :
  characteristic_zero F -> (3 <= d)%N -> P \in unitmx -> P' \in unitmx ->
  powers P d c = powers P' d c' -> c i != 0 -> M i k != 0 -> forall l, l != k -> M i l = 0.
Proof.
move=> char0 d3 unitP unitP' same ci Mik l lk.
have := central_powers d c' (delta_mx 0 k) unitP'; rewrite -same.
move/(central_row char0 d3 unitP)/(_ ci); set Y := _ *m invmx P => off.
have : Y *m M = M *m diag_mx (delta_mx 0 k).
  by rewrite /Y /M mulmxA (mulmxKV unitP) mulmxA (mulmxK unitP') mulmxA.
move: Y off (M) Mik => Y off {}M Mik; rewrite mul_mx_diag => /matrixP YM.
have eigen j : Y i i * M i j = M i j * (j == k)%:R.
  by move: (YM i j); rewrite !mxE (bigD1 i) //= big1 ?addr0 // => m /off ->; rewrite mul0r.
have Yii : Y i i = 1 by apply: (mulIf Mik); rewrite eigen eqxx mulrC.
by rewrite -[LHS]mul1r -Yii eigen (negbTE lk) mulr0.
Qed.

Lemma powers_at (P Q : 'M[F]_n) d c k : (powers P d c).@[Q^~ k] = \sum_i c i * (P *m Q) i k ^+ d.
Proof. by rewrite raddf_sum; apply: eq_bigr => i _ /=; rewrite mevalZ rmorphX /= linear_form_at. Qed.

End Uniqueness.

Lemma decomposition_unique : uniqueness_statement.
Proof.
move=> F n J d f P c P' c' char0 d3 [unitP fE] [unitP' fE']; pose M := P *m invmx P'.
have [|s nonzero] := @nonzero_transversal _ _ M; first by rewrite unitmx_mul unitP unitmx_inv.
exists s, (fun i => M i (s i)) => i j.
have same : powers P (d j) (c j) = powers P' (d j) (c' j).
  by move: (fE j) (fE' j) => /(powersP _ _ _ unitP) <- /(powersP _ _ _ unitP').
have single k (ck : c j k != 0) := single_entry char0 (d3 j) unitP unitP' same ck (nonzero k).
have zero_power : 0 ^+ d j = 0 :> F by rewrite expr0n; case: (d j) (d3 j).
split=> // [|ci].
  have := powers_at P (invmx P') (d j) (c j) (s i).
  rewrite same powers_at mulmxV // (bigD1 (s i)) // [RHS](bigD1 i) //= !big1.
  - by rewrite !addr0 [1%:M _ _]mxE eqxx expr1n mulr1.
  - move=> k ki; have [->|/single ->] := eqVneq (c j k) 0; rewrite ?mul0r ?zero_power ?mulr0 //.
    by rewrite (inj_eq perm_inj) eq_sym.
  - by move=> k /negbTE ki; rewrite mxE ki zero_power mulr0.
rewrite -[in LHS](mulmxKV unitP' P) row_mul mulmx_sum_row (bigD1 (s i)) //= big1 ?addr0.
  by rewrite [row _ _ _ _]mxE.
by move=> k ks; rewrite [row _ _ _ _]mxE single // scale0r.
Qed.
