(** The projections on the eigenspaces of a matrix whose minimal polynomial has simple roots. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Center.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Eigenprojections.
Variable F : fieldType.
Hypothesis char0 : characteristic_zero F.

Lemma trace_idempotent k (E : 'M[F]_k) : E *m E = E -> \tr E = (\rank E)%:R.
Proof.
move=> idempotent; rewrite -{1}(mulmx_base E) mxtrace_mulC -mxtrace1; congr mxtrace.
apply: (row_free_inj (row_base_free E)); apply: (row_full_inj (col_base_full E)).
by rewrite /= mul1mx -(mulmxA (row_base E)) mulmxA !mulmx_base.
Qed.

Lemma natr_inj a b : a%:R = b%:R :> F -> a = b.
Proof.
wlog le : a b / (b <= a)%N => [h|/eqP]; first by case/orP: (leq_total b a) => /h // + /esym => /[apply].
by rewrite -subr_eq0 -natrB // ((charf0P _).1 char0) subn_eq0 => ge; apply/eqP; rewrite eqn_leq ge.
Qed.

Lemma eigenprojections k (Y : 'M[F]_k) s (z : 'I_s -> F) (rank : nat) (power := fun j => iter j (mulmx Y) 1%:M) :
  (0 < k)%N -> injective z -> \sum_(j < s.+1) (\prod_a ('X - (z a)%:P))`_j *: power j = 0 ->
  (forall j : 'I_s, \tr (power j) = rank%:R * \sum_a z a ^+ j) ->
  exists E : 'I_s -> 'M_k, [/\ forall a b, E a *m E b = if a == b then E a else 0, \sum_a E a = 1%:M,
     forall a, \rank (E a) = rank & forall a g, central g Y -> central g (E a)].
Proof.
case: k => // k in Y power * => _ distinct minimal traces.
have at_Y w (p : {poly F}) : (size p <= w)%N -> horner_mx Y p = \sum_(j < w) p`_j *: power j.
  move=> small; rewrite (_ : p = \poly_(j < w) p`_j); last first.
    by apply/polyP => j; rewrite coef_poly; case: ltnP => // /(leq_trans small) /(nth_default 0).
  rewrite {1}poly_def linear_sum; apply: eq_bigr => j _; rewrite linearZ rmorphX /= horner_mx_X coef_poly ltn_ord.
  by congr (_ *: _); elim: (j : nat) => // i ih; rewrite exprS ih.
have same p q : (forall a, p.[z a] = q.[z a]) -> horner_mx Y p = horner_mx Y q.
  move=> agree; apply/subr0_eq; rewrite -rmorphB /=.
  have [||r ->] := @uniq_roots_prod_XsubC _ (p - q) (codom z); last 1 first.
  - rewrite rmorphM /= big_image /= (at_Y s.+1 (\prod_a _)) ?minimal ?mulr0 //.
    by rewrite size_prod_XsubC -[index_enum _]enumT size_enum_ord.
  - by apply/allP => _ /codomP [a ->]; rewrite rootE hornerD hornerN agree subrr.
  - by rewrite uniq_rootsE; apply/injectiveP.
have /fin_all_exists [p lagrange] a : exists p : {poly F}, (size p <= s)%N /\ forall b, p.[z b] = (a == b)%:R.
  pose q := \prod_(x <- rem (z a) (codom z)) ('X - x%:P).
  have roots b : (q.[z b] == 0) = (a != b).
    by rewrite -rootE root_prod_XsubC mem_rem_uniq ?inE ?codom_f ?andbT 1?eq_sym ?inj_eq //; apply/injectiveP.
  exists (q.[z a]^-1 *: q); split=> [|b].
    rewrite (leq_trans (size_scale_leq _ _)) // size_prod_XsubC size_rem ?codom_f //.
    by rewrite size_codom card_ord (ltn_predK (ltn_ord a)).
  by rewrite hornerZ; case: (eqVneq a b) (roots b) => [<- /negbT /mulVf //|_ /eqP ->]; apply: mulr0.
have orthogonal a b : horner_mx Y (p a) *m horner_mx Y (p b) = if a == b then horner_mx Y (p a) else 0.
  rewrite mulmxE -rmorphM -mulrb -rmorphMn; apply: same => e; rewrite hornerM hornerMn !(lagrange _).2.
  by case: (eqVneq a e) => [->|_]; rewrite ?mul0r ?mul0rn // mul1r eq_sym.
exists (fun a => horner_mx Y (p a)); split=> [//||a|a g center].
- rewrite -rmorph_sum -[RHS](rmorph1 (horner_mx_rmorphism Y)); apply: same => b.
  by rewrite horner_sum hornerC (bigD1 b) //= big1 => [|a /negbTE ab]; rewrite (lagrange _).2 ?eqxx ?ab ?addr0.
- apply: natr_inj; rewrite -trace_idempotent ?orthogonal ?eqxx // (at_Y _ _ (lagrange a).1) linear_sum /=.
  under eq_bigr do rewrite linearZ /= traces mulrCA mulr_sumr.
  rewrite -mulr_sumr exchange_big /=; under eq_bigr do rewrite -(horner_coef_wide _ (lagrange a).1) (lagrange a).2.
  by rewrite (bigD1 a) //= big1 => [|b /negbTE]; [rewrite eqxx addr0 mulr1 | rewrite eq_sym => ->].
elim/poly_ind: (p a) => [|q c ih]; first by rewrite -polyC0 horner_mx_C; apply: central_scalar.
rewrite rmorphD rmorphM /= horner_mx_C horner_mx_X; apply/central_add/central_scalar/central_mul => //.
by rewrite mulmxE -{2 3}[Y]horner_mx_X -!rmorphM mulrC.
Qed.

End Eigenprojections.
