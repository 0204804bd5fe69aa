(** Three inequalities for a Hermitian product: by diagonal dominance, Bessel's, and Eckart and Young's. *)
From mathcomp Require Import all_ssreflect all_algebra ring.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Numbers.
Variables (C : numClosedFieldType) (m : nat).

Theorem dominant_positive (A bound : 'I_m -> 'I_m -> C) (w : 'I_m -> C) (x : 'I_m -> C) :
  (forall a b, A b a = (A a b)^*) -> (forall a b, bound b a = bound a b) -> (forall a, 0 < w a) ->
  (forall a b, a != b -> `|A a b| <= bound a b) -> (forall a, \sum_(b | b != a) w b * bound a b <= w a * A a a) ->
  0 <= \sum_a \sum_b x a * (x b)^* * A a b.
Proof.
move=> hermitian symmetric positive bounded dominant; pose share a b := `|x a| ^+ 2 / w a * (w b * bound a b).
pose pair_ a b := if b != a then x a * (x b)^* * A a b + share a b else 0.
apply: le_trans (_ : 0 <= \sum_a \sum_b pair_ a b) _; last first.
  apply: ler_sum => a _; rewrite -big_mkcond big_split [X in _ <= X](bigD1 a) //= addrC ler_add2r -mulr_sumr.
  rewrite -normCK -[X in _ <= X * _](divfK (lt0r_neq0 (positive a))) -[X in _ <= X]mulrA.
  by rewrite ler_wpmul2l // divr_ge0 ?exprn_ge0 // ltW.
rewrite -(pmulrn_lge0 _ (isT : 0 < 2)%N) mulr2n {2}exchange_big -big_split; apply: sumr_ge0 => a _.
rewrite -big_split; apply: sumr_ge0 => b _; rewrite /pair_ /= eq_sym.
case: eqVneq => [_|/bounded small]; first by rewrite addr0.
set y := x a * _ * _; have -> : x b * (x a)^* * A b a = y^* by rewrite hermitian !rmorphM conjCK (mulrC (x b)).
have bound_ge0 := le_trans (normr_ge0 _) small; have [wa wb] := (positive a, positive b).
rewrite addrACA addrC -[y + _]opprK subr_ge0; apply: le_trans (_ : `|y| *+ 2 <= _).
  apply: le_trans (real_ler_norm _) _; first by rewrite rpredN CrealE rmorphD conjCK addrC.
  by rewrite normrN mulr2n -{2}(norm_conjC y) ler_norm_add.
apply: le_trans (_ : `|x a| * `|x b| * bound a b *+ 2 <= _).
  by rewrite ler_muln2r /= !normrM norm_conjC ler_wpmul2l ?mulr_ge0.
rewrite -subr_ge0 (_ : _ - _ = bound a b / (w a * w b) * (`|x a| * w b - `|x b| * w a) ^+ 2).
  apply: mulr_ge0; first by rewrite divr_ge0 // ltW // mulr_gt0.
  by rewrite -realEsqr rpredB // rpredM ?normr_real ?gtr0_real.
rewrite /share (symmetric a b); move: `|x a| `|x b| (lt0r_neq0 wa) (lt0r_neq0 wb) => u v wa0 wb0.
by field; rewrite wa0 wb0.
Qed.

(** Weights from 0 to 1 that add up to m - t give at least the sum of the m - t least terms. *)
Lemma least_terms t (s : nat -> C) (weight : 'I_m -> C) : (forall a b, (a <= b < m)%N -> 0 <= s b <= s a) ->
  (forall a, 0 <= weight a <= 1) -> (m - t)%:R <= \sum_a weight a ->
  \sum_(a < m | (t <= a)%N) s a <= \sum_a weight a * s a.
Proof.
move=> descending between total.
have s_ge0 (a : 'I_m) : 0 <= s a by have := descending a a; rewrite leqnn ltn_ord => /(_ isT) /andP [].
have [within|beyond] := ltnP t m; last first.
  rewrite [X in X <= _]big1 => [|a]; last by rewrite leqNgt (leq_trans (ltn_ord a) beyond).
  by apply: sumr_ge0 => a _; rewrite mulr_ge0 //; case/andP: (between a).
have countE : \sum_(a < m) (t <= a)%N%:R = (m - t)%:R :> C.
  by rewrite -sumr_const_nat big_geq_mkord [RHS]big_mkcond; apply: eq_bigr => a _; rewrite /=; case: leqP.
rewrite -subr_ge0 (_ : _ - _ = \sum_a (weight a - (t <= a)%N%:R) * (s a - s t) + (\sum_a weight a - (m - t)%:R) * s t).
  rewrite addr_ge0 ?mulr_ge0 ?subr_ge0 ?(s_ge0 (Ordinal within)) //; apply: sumr_ge0 => a _.
  have /andP [ge0 le1] := between a; case: leqP => [later|/ltnW earlier].
    by rewrite mulr_le0 ?subr_le0 //; have := descending t a; rewrite later ltn_ord => /(_ isT) /andP [].
  by rewrite subr0 mulr_ge0 ?subr_ge0 //; have := descending a t; rewrite earlier within => /(_ isT) /andP [].
rewrite -countE [X in _ - X]big_mkcond -!sumrB mulr_suml -big_split; apply: eq_bigr => a _ /=.
by rewrite -mulrDr subrK mulrBl mulr_natl mulrb.
Qed.

Local Notation adjoint M := (map_mx (@conjC C) M)^T.

(** The orthogonal projection on the rows that meet some linear conditions. *)
Lemma kernel_projection (cs : seq 'cV[C]_m) : exists Pi : 'M_m,
  [/\ adjoint Pi = Pi, Pi *m Pi = Pi, (m - size cs)%:R <= \tr Pi & forall c, c \in cs -> Pi *m c = 0].
Proof.
pose G := (\matrix_(i < size cs) (cs`_i)^T)^T; have := mxrank_ker G; have := eq_row_base (kermx G).
move: (row_base _) (row_base_free (kermx G)); move: (\rank (kermx G)) => r U free_U same rE.
have adjointM a b c (X : 'M_(a, b)) (Y : 'M_(b, c)) : adjoint (X *m Y) = adjoint Y *m adjoint X.
  by rewrite map_mxM trmx_mul.
have adjointK a b (X : 'M_(a, b)) : adjoint (adjoint X) = X by apply/matrixP => i j; rewrite !mxE conjCK.
have unit : U *m adjoint U \in unitmx.
  rewrite -row_free_unit -kermx_eq0; apply/rowV0P => x /sub_kermxP zero; apply: (row_free_inj free_U); rewrite /= mul0mx.
  have /rowP /(_ 0) : x *m U *m adjoint (x *m U) = 0 by rewrite adjointM mulmxA -(mulmxA x) zero mul0mx.
  move: (x *m U) => y; rewrite !mxE; under eq_bigr do rewrite !mxE.
  move=> /psumr_eq0P zeros; apply/rowP => j; apply/eqP.
  by rewrite mxE -mul_conjC_eq0 zeros // => i _; apply: mul_conjC_ge0.
exists (adjoint U *m invmx (U *m adjoint U) *m U); split.
- by rewrite !adjointM adjointK map_invmx trmx_inv adjointM adjointK mulmxA.
- by rewrite !mulmxA -(mulmxA _ U (adjoint U)) mulmxKV.
- by rewrite mxtrace_mulC mulmxA mulmxV // mxtrace1 ler_nat rE leq_sub2l ?rank_leq_col.
move=> _ /(nthP 0) [i within <-]; have /sub_kermxP zero : (U <= kermx G)%MS by rewrite same.
rewrite -[_`_i]trmxK -(rowK (fun k : 'I_(size cs) => (cs`_k)^T) (Ordinal within)) tr_row colE.
by rewrite -mulmxA (mulmxA U) zero mul0mx mulmx0.
Qed.

End Numbers.

Record hermitian (C : numClosedFieldType) (V : lmodType C) (product : V -> V -> C) : Prop := {
  productP a x y z : product (a *: x + y) z = a * product x z + product y z;
  productC x y : product y x = (product x y)^*;
  product_ge0 x : 0 <= product x x }.

Section Product.
Variables (C : numClosedFieldType) (V : lmodType C) (product : V -> V -> C) (m : nat).
Hypothesis inner : hermitian product.
Implicit Types (x y : 'I_m -> C) (u : 'I_m -> V).

Lemma product_left x u z : product (\sum_a x a *: u a) z = \sum_a x a * product (u a) z.
Proof.
elim/big_rec2: _ => [|a s v _ <-]; last exact: productP.
by have /esym := productP inner 1 0 0 z; rewrite scaler0 addr0 mul1r => /(canRL (addrK _)); rewrite subrr.
Qed.

Lemma product_right x u z : product z (\sum_a x a *: u a) = \sum_a (x a)^* * product z (u a).
Proof. by rewrite (productC inner) product_left rmorph_sum; apply: eq_bigr => a _; rewrite rmorphM -(productC inner). Qed.

Definition square_of x u := product (\sum_a x a *: u a) (\sum_a x a *: u a).

Lemma square_ofE x u : square_of x u = \sum_a \sum_b x a * (x b)^* * product (u a) (u b).
Proof.
rewrite /square_of product_left; apply: eq_bigr => a _; rewrite product_right mulr_sumr.
by apply: eq_bigr => b _; rewrite mulrA.
Qed.

Theorem bessel u (k : C) z : 0 < k -> (forall x, square_of x u <= k * \sum_a `|x a| ^+ 2) ->
  \sum_a `|product (u a) z| ^+ 2 <= k * product z z.
Proof.
move=> k_gt0 /(_ (fun a => product z (u a))); rewrite /square_of; set y := \sum_a _ *: _.
set total := \sum_a `|product (u a) z| ^+ 2.
have -> : \sum_a `|product z (u a)| ^+ 2 = total by apply: eq_bigr => a _; rewrite (productC inner) norm_conjC.
have yz : product y z = total by rewrite product_left; apply: eq_bigr => a _; rewrite normCKC -(productC inner).
have real_total : total^* = total by apply/geC0_conj/sumr_ge0 => a _; apply: exprn_ge0.
move=> short; have := product_ge0 inner (- k *: z + y); rewrite (productP inner) !(productC inner (_ + _)) !(productP inner).
rewrite !rmorphD !rmorphM rmorphN (geC0_conj (ltW k_gt0)) -!(productC inner) (productC inner y z) yz real_total => ge0.
rewrite -subr_ge0 -(pmulr_rge0 _ k_gt0); apply: le_trans ge0 _.
rewrite -subr_ge0 (_ : _ - _ = k * total - product y y) ?subr_ge0 //.
by move: (total) (product y y) (product z z) => *; ring.
Qed.

(** If the w_a have a Gram matrix of at least diag(s), and the g_a span t dimensions, they differ by all
    but t of the s_a. *)
Theorem eckart_young (w g : 'I_m -> V) (s : nat -> C) (cs : seq 'cV[C]_m) t :
  (forall a b, (a <= b < m)%N -> 0 <= s b <= s a) -> (forall x, \sum_a `|x a| ^+ 2 * s a <= square_of x w) ->
  (size cs <= t)%N -> (forall x : 'rV_m, all (fun c => x *m c == 0) cs -> \sum_a x 0 a *: g a = 0) ->
  \sum_(a < m | (t <= a)%N) s a <= \sum_a product (w a - g a) (w a - g a).
Proof.
move=> descending strong few spanned; have [Pi [adjoint idempotent trace kills]] := kernel_projection cs.
pose is_projection (Q : 'M[C]_m) := (map_mx conjC Q)^T = Q /\ Q *m Q = Q.
have columns Q a b : is_projection Q -> \sum_i Q i a * (Q i b)^* = Q b a.
  by case=> QE QQ; rewrite -[in RHS]QQ -[X in X *m _]QE mxE; apply: eq_bigr => i _; rewrite !mxE mulrC.
have ours : is_projection Pi by [].
have other : is_projection (1%:M - Pi).
  split; first by rewrite map_mxB map_mx1 raddfB /= trmx1 adjoint.
  by rewrite mulmxBl mul1mx mulmxBr mulmx1 idempotent subrr subr0.
have diagonal Q a : is_projection Q -> 0 <= Q a a by move/columns <-; apply: sumr_ge0 => i _; apply: mul_conjC_ge0.
apply: le_trans (@least_terms _ _ t s (fun a => Pi a a) descending _ _) _.
- by move=> a; have := diagonal _ a other; rewrite !mxE eqxx subr_ge0 diagonal.
- by apply: le_trans trace; rewrite ler_nat leq_sub2l.
pose delta a := w a - g a; apply: le_trans (_ : \sum_i square_of (Pi i) delta <= _).
  under eq_bigr do rewrite -(columns _ _ _ ours) mulr_suml.
  rewrite exchange_big; apply: ler_sum => i _; under eq_bigr do rewrite -normCK.
  rewrite /square_of (_ : \sum_a _ *: delta a = \sum_a Pi i a *: w a); first exact: strong.
  under eq_bigr do rewrite scalerBr.
  rewrite sumrB -[RHS]subr0; congr (_ - _); rewrite -[RHS](spanned (row i Pi)); first by apply: eq_bigr => a _; rewrite mxE.
  by apply/allP => c /kills; rewrite -row_mul => ->; rewrite row0.
have through Q : is_projection Q -> \sum_i square_of (Q i) delta = \sum_a \sum_b Q b a * product (delta a) (delta b).
  move=> /columns QE; under eq_bigr do rewrite square_ofE.
  by rewrite exchange_big; apply: eq_bigr => a _; rewrite exchange_big; apply: eq_bigr => b _; rewrite -mulr_suml QE.
rewrite -subr_ge0 (_ : _ - _ = \sum_i square_of ((1%:M - Pi) i) delta); first by apply: sumr_ge0 => i _; apply: product_ge0.
rewrite !through // -sumrB; apply: eq_bigr => a _; under [RHS]eq_bigr do rewrite !mxE mulrBl mulr_natl mulrb.
by rewrite sumrB -big_mkcond big_pred1_eq.
Qed.

End Product.
