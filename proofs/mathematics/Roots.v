(** Polynomials with simple roots. *)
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

Lemma lagrange_top_coefficient (zs : seq F) (p : {poly F}) : uniq zs -> (size p <= size zs)%N ->
  p`_(size zs).-1 = \sum_(x <- zs) ((with_roots zs)^`().[x])^-1 * p.[x].
Proof.
move=> distinct small; pose w x := ((with_roots zs)^`().[x])^-1 * p.[x].
have size_others x : x \in zs -> size (with_roots (rem x zs)) = size zs.
  by move=> xzs; rewrite size_prod_XsubC (perm_size (perm_to_rem xzs)).
suff {1}-> : p = \sum_(x <- zs) w x *: with_roots (rem x zs).
  rewrite coef_sum; apply: eq_big_seq => x /size_others <-.
  by rewrite coefZ -lead_coefE (monicP (monic_prod_XsubC _ _ _)) mulr1.
apply/subr0_eq/(@roots_geq_poly_eq0 _ _ zs) => //.
  apply/allP => y yzs; rewrite rootE hornerD hornerN horner_sum (bigD1_seq y) //= subr_eq0.
  rewrite [X in _ + X]big1 => [|x xy].
    rewrite addr0 hornerZ /w derivative_at_root // mulrAC mulVf ?mul1r //.
    by rewrite -rootE root_prod_XsubC mem_rem_uniqF.
  apply/rootP; rewrite rootE hornerZ mulf_eq0 -(rootE (with_roots _)) root_prod_XsubC.
  by rewrite (mem_rem_uniq _ distinct) inE [y == x]eq_sym xy orbC; apply/orP; left.
rewrite (leq_trans (size_add _ _)) // geq_max small size_opp (leq_trans (size_sum _ _ _)) //.
by apply/bigmax_leqP_seq => x /size_others <- _; apply: size_scale_leq.
Qed.

End Roots.
