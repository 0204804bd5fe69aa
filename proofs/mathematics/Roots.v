(** Polynomials in one variable, and sums over their roots. *)
From mathcomp Require Import all_ssreflect all_algebra.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Roots.
Variable F : fieldType.
Local Notation with_roots zs := (\prod_(z <- zs) ('X - z%:P) : {poly F}).

Lemma derivative_at_root (zs : seq F) x :
  x \in zs -> (with_roots zs)^`().[x] = (with_roots (rem x zs)).[x].
Proof.
move=> /perm_to_rem /(perm_big _) ->; rewrite big_cons /= derivM derivXsubC mul1r.
by rewrite hornerD hornerM hornerXsubC subrr mul0r addr0.
Qed.

Lemma simple_roots_uniq (zs : seq F) : {in zs, forall x, (with_roots zs)^`().[x] != 0} -> uniq zs.
Proof.
move=> simple; apply: count_mem_uniq => x.
have [xzs|/count_memPn //] := boolP (x \in zs).
rewrite (permP (perm_to_rem xzs)) /= eqxx; congr S; apply/count_memPn.
by rewrite -root_prod_XsubC rootE -derivative_at_root // simple.
Qed.

(** Lagrange's formula, also for repeated roots. *)
Lemma lagrange_top_coefficient (zs : seq F) (a : {poly F}) (m := with_roots zs) :
  (a * m^`() %% m)`_(size zs).-1 = \sum_(z <- zs) a.[z].
Proof.
suff /(_ [::]) : forall ys, (a * (m^`() * with_roots ys) %% (m * with_roots ys))`_(size zs + size ys).-1 =
                           \sum_(z <- zs) a.[z] by rewrite big_nil !mulr1 addn0.
rewrite {}/m; elim: zs => [|z zs ih] ys; first by rewrite !big_nil derivC mul0r mulr0 mod0p coef0.
rewrite !big_cons derivM derivXsubC mul1r mulrDl mulrDr modpD coefD; congr (_ + _).
  rewrite -mulrA -big_cat /=; set r := with_roots _.
  have -> : a * r %% (('X - z%:P) * r) = r * a.[z]%:P.
    rewrite {1}(divp_eq a ('X - z%:P)) modp_XsubC mulrDl -mulrA modp_addl_mul_small; first exact: mulrC.
    rewrite mul_polyC (leq_ltn_trans (size_scale_leq _ _)) //.
    by have := size_prod_XsubC (z :: zs ++ ys) id; rewrite big_cons => ->; rewrite size_prod_XsubC.
  rewrite coefMC.
  have /monicP := monic_prod_XsubC (zs ++ ys) xpredT id.
  by rewrite lead_coefE size_prod_XsubC size_cat => ->; rewrite mul1r.
by rewrite -(ih (z :: ys)) big_cons /= addnS -!(mulrA ('X - _)) !(mulrCA ('X - _)).
Qed.

(** Row i has the powers of z_i. *)
Definition vandermonde k (z : 'I_k -> F) : 'M[F]_k := \matrix_(i, a) z i ^+ a.

Lemma unit_by_kernel k (P : 'M[F]_k) : (forall x : 'cV_k, P *m x = 0 -> x = 0) -> P \in unitmx.
Proof.
move=> kernel; rewrite -unitmx_tr unitmxE unitfE; apply/det0P => -[v + /(congr1 trmx)].
by rewrite trmx_mul trmxK trmx0 -trmx_eq0 => + /kernel v0; rewrite v0 eqxx.
Qed.

Lemma vandermonde_unit k (z : 'I_k -> F) : injective z -> vandermonde z \in unitmx.
Proof.
move=> distinct; apply: unit_by_kernel => x /colP zeros; apply: trmx_inj; rewrite trmx0.
apply: (can_inj rVpolyK); rewrite linear0; apply: (@roots_geq_poly_eq0 _ _ (codom z)).
- apply/allP => _ /codomP [i ->]; move: (zeros i); rewrite !mxE rootE horner_poly => sum0.
  by rewrite -[X in _ == X]sum0; apply/eqP/eq_bigr => a _; rewrite valK !mxE mulrC.
- by apply/injectiveP.
- by rewrite size_codom card_ord size_poly.
Qed.

End Roots.
