(** Lower bounds on the rank and the border rank: by a flattening, and by a no. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution Operators Decompositions.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Rank.
Variables (F : fieldType) (n d : nat).
Implicit Types f g : {mpoly F[n]}.

Lemma sum_is_limit r f : sum_of_powers d r f -> limit_of_powers d r f.
Proof. by move=> short phi _; apply. Qed.

Lemma determinant_function s (M : {mpoly F[n]} -> 'M[F]_s) : linear M ->
  exists2 phi, polynomial_function phi & forall g, phi g = \det (M g).
Proof.
pose like (psi : {mpoly F[n]} -> F) := exists2 phi, polynomial_function phi & phi =1 psi.
have big op unit I (r : seq I) psi : (forall phi phi', polynomial_function phi -> polynomial_function phi' ->
      polynomial_function (fun g : {mpoly F[n]} => op (phi g) (phi' g))) ->
    (forall i, like (psi i)) -> like (fun g => \big[op/unit]_(i <- r) psi i g).
  move=> closed each; elim: r => [|i r [phi' ok' same']].
    by exists (fun _ => unit) => [|g]; [constructor | rewrite big_nil].
  have [phi ok same] := each i.
  by exists (fun g => op (phi g) (phi' g)) => [|g]; [apply: closed | rewrite big_cons same same'].
move=> linear_M; apply: (big +%R) => [|sigma]; first exact: sum_function.
have [||phi ok same] := big *%R 1 _ (index_enum _) (fun i g => M g i (perm.PermDef.fun_of_perm sigma i)).
- exact: product_function.
- by move=> i; eexists => //; apply: linear_function => c f g; rewrite linear_M !mxE.
exists (fun g => (-1) ^+ perm.odd_perm sigma * phi g) => [|g]; last by rewrite same.
exact/product_function/ok/constant_function.
Qed.

(** A minor of M vanishes on all sums of too few powers. *)
Theorem flattening_bound s c (M : {mpoly F[n]} -> 'M[F]_(s, c)) rho r f : linear M ->
  (forall l, \rank (M (form_of l ^+ d)) <= rho)%N -> row_free (M f) -> limit_of_powers d r f -> (s <= rho * r)%N.
Proof.
move=> linear_M small /row_freeP [V inverse] limit; rewrite leqNgt; apply/negP => many.
have [|phi polynomial phiE] := @determinant_function s (fun g => M g *m V).
  by move=> a g h; rewrite linear_M mulmxDl scalemxAl.
suff /(limit _ polynomial) /eqP : forall g, sum_of_powers d r g -> phi g = 0 by rewrite phiE inverse det1 oner_eq0.
move=> _ [ts short ->]; rewrite phiE; apply: contraTeq many; rewrite -unitfE -unitmxE -leqNgt => /mxrank_unit {1}<-.
apply: leq_trans (mxrankM_maxl _ _) (leq_trans _ (leq_mul (leqnn rho) short)); rewrite /sum_of.
elim: ts {short} => [|t ts ih]; first by rewrite big_nil [M 0](linear0 (Linear linear_M)) mxrank0.
by rewrite big_cons linear_M mulnS (leq_trans (mxrank_add _ _)) // leq_add // (leq_trans (mxrank_scale _ _)).
Qed.

Lemma act_sum_of e q ts : q \is e.-homog ->
  act q (sum_of d ts) = \sum_(t <- ts) (t.1 * (d ^_ e)%:R * q.@[t.2 0]) *: form_of (t.2 : 'rV[F]_n) ^+ (d - e).
Proof.
by move=> homog_q; rewrite linear_sum; apply: eq_bigr => t _; rewrite linearZ /= (act_power _ _ homog_q) scalerA mulrA.
Qed.

(** With s independent first derivatives, a sum of s powers has independent linear forms. *)
Theorem short_sum_diagonalizes s (q : 'I_s -> {mpoly F[n]}) f (J : finType) : (forall i, q i \is 1.-homog) ->
  independent (fun i => act (q i) f) -> sum_of_powers d s f -> diagonalizable_together (fun _ : J => d) (fun _ => f).
Proof.
move=> homog_q free_q [ts short fE]; pose l (t : 'I_(size ts)) := (nth (0, 0) ts t).2.
apply: (@decomposition_diagonalizes _ _ _ _ _ _ l (fun _ t => (nth (0, 0) ts t).1)).
split=> [b zero|_]; last by rewrite fE /sum_of (big_nth (0, 0)) big_mkord.
pose A := \matrix_(i, t) (q i).@[l t 0]; have : row_free A.
  rewrite -kermx_eq0; apply/rowV0P => x /sub_kermxP /rowP relation; apply/rowP => i; rewrite mxE; move: i; apply: free_q.
  transitivity (\sum_i \sum_(t < size ts)
                  x 0 i *: (((nth (0, 0) ts t).1 * (d ^_ 1)%:R * (q i).@[l t 0]) *: form_of (l t) ^+ (d - 1))).
    by apply: eq_bigr => i _; rewrite fE (act_sum_of _ (homog_q i)) (big_nth (0, 0)) big_mkord scaler_sumr.
  rewrite exchange_big big1 // => t _; under eq_bigr do rewrite scalerA mulrCA.
  rewrite -scaler_suml -mulr_sumr; move: (relation t); rewrite !mxE; under eq_bigr do rewrite mxE.
  by move=> ->; rewrite mulr0 scale0r.
rewrite -row_leq_rank => /(leq_trans short); rewrite col_leq_rank => /row_full_inj zeros t.
suff /colP /(_ t) : \col_t b t = 0 by rewrite !mxE.
apply: zeros; rewrite mulmx0; apply/colP => i; rewrite !mxE.
have at_l t' : A i t' = \sum_j l t' 0 j * (mderiv j (q i))@_0.
  rewrite mxE -{1}[q i]scale1r -(euler (homog_q i)) rmorph_sum; apply: eq_bigr => j _.
  by rewrite rmorphM /= mevalXU {1}(homog0_constant (homog_mderiv j (homog_q i))) mevalC.
under eq_bigr do rewrite at_l mxE mulrC mulr_sumr.
rewrite exchange_big big1 // => j _; move/rowP/(_ j): zero; rewrite summxE mxE; under eq_bigr do rewrite mxE.
by move=> zero; under eq_bigr do rewrite mulrA; rewrite -mulr_suml zero mul0r.
Qed.

End Rank.
