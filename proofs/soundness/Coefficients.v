(** In an ordered tree, [lookup] gives the coefficients and [keys] lists the monomials, each once. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Operators.
From Diag.checker Require Import Arithmetic Matrices Polynomials Coefficients.
From Diag.soundness Require Import Arithmetic Matrices Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Keys.
Variables (A : arithmetic) (n : nat).
Implicit Types (p q : polynomials A) (key : seq nat).

Definition exponents_of key : 'X_{1..n} := [multinom count_mem (i : nat) key | i < n].

Fixpoint key_from low key : bool := if key is i :: rest then [&& low <= i, i < n & key_from i rest]%N else true.

Lemma exponents_nil : exponents_of [::] = 0%MM.
Proof. by apply/mnmP => i; rewrite !mnmE. Qed.

Lemma exponents_cons (i : 'I_n) key : exponents_of ((i : nat) :: key) = (U_(i) + exponents_of key)%MM.
Proof. by apply/mnmP => j; rewrite mnmDE mnm1E !mnmE. Qed.

Lemma key_from_le low low' key : (low' <= low)%N -> key_from low key -> key_from low' key.
Proof. by case: key => //= i key le /andP [/(leq_trans le) -> ->]. Qed.

Lemma key_above low key (i : 'I_n) : key_from low key -> (i < low)%N -> exponents_of key i = 0%N.
Proof.
rewrite mnmE; elim: key low => //= j key ih low /and3P [le _ rest] less.
by rewrite (ih j) ?gtn_eqF // (leq_trans less).
Qed.

Lemma exponents_inj low key key' : key_from low key -> key_from low key' ->
  exponents_of key = exponents_of key' -> key = key'.
Proof.
have first_occurs i rest (within : (i < n)%N) : exponents_of (i :: rest) (Ordinal within) != 0%N.
  by rewrite mnmE /= eqxx.
elim: key key' low => [|i key ih] [|j key'] low //=.
- by move=> _ /and3P [_ within _] same; have := first_occurs j key' within; rewrite -same mnmE.
- by move=> /and3P [_ within _] _ same; have := first_occurs i key within; rewrite same mnmE.
move=> /and3P [_ ni rest] /and3P [_ nj rest'] same; have ij : i = j.
  case: (ltngtP i j) => // less; [have := first_occurs i key ni | have := first_occurs j key' nj].
    by rewrite same (@key_above j) //= leqnn nj.
  by rewrite -same (@key_above i) //= leqnn ni.
move: same rest'; rewrite -ij !(exponents_cons (Ordinal ni)) => /eqP; rewrite eqm_add2l => /eqP same rest'.
by rewrite (ih _ _ rest rest' same).
Qed.

Lemma keys_from low p key : ordered_from n low p -> key \in keys p -> key_from low key.
Proof.
elim: p low key => [|c|v a iha b ihb] low key //=; first by rewrite inE => _ /eqP ->.
case/and4P=> le within oa ob; rewrite mem_cat => /orP [/mapP [rest /(iha _ _ oa) ok ->]|/(ihb _ _ ob)].
  by rewrite /= le within.
by apply/key_from_le/leqW.
Qed.

Lemma keys_uniq low p : ordered_from n low p -> uniq (keys p).
Proof.
elim: p low => [|c|v a iha b ihb] low //= /and4P [_ _ /iha ua ob].
rewrite cat_uniq (ihb _ ob) map_inj_uniq ?ua ?andbT => [|? ? []] //=.
by apply/hasPn => key /(keys_from ob); apply: contraTN => /mapP [rest _ ->]; rewrite /= ltnn.
Qed.

Lemma tree_add_spec low p q : ordered_from n low p -> ordered_from n low q ->
  ordered_from n low (tree_add p q) /\ keys (tree_add p q) =i keys p ++ keys q.
Proof.
elim: p q low => [|c|v a iha b ihb] q; first by case: q.
  elim: q => [|e|w c' _ e ih] low //; first by split=> // key; rewrite !inE orbb.
  move=> _ /and4P [le within oc /(ih _ isT) [oe keysE]]; split; first exact/and4P.
  by move=> key; rewrite [in LHS]mem_cat keysE !mem_cat orbCA.
have past_v low q' : ordered_from n low (Node v a b) -> ordered_from n v.+1 q' ->
    ordered_from n low (Node v a (tree_add b q')) /\ keys (Node v a (tree_add b q')) =i keys (Node v a b) ++ keys q'.
  move=> /and4P [le within oa ob] /(ihb _ _ ob) [ob' keysE]; split; first exact/and4P.
  by move=> key; rewrite /= mem_cat keysE !mem_cat orbA.
elim: q => [|e|w c _ e ih] low op; [by rewrite cats0 | by move=> _; apply: past_v |].
move=> /and4P [le within oc oe]; have /and4P [le' within' oa ob] := op; rewrite [tree_add _ _]/=.
case: ltngtP => [less|less|same]; first by apply: past_v => //; apply/and4P.
  have [|oe' keysE] := ih w.+1 _ oe; first exact/and4P.
  by split=> [|key]; [apply/and4P | rewrite [in LHS]mem_cat keysE !mem_cat orbCA].
rewrite -same in oc oe *; have [oa' aE] := iha _ _ oa oc; have [ob' bE] := ihb _ _ ob oe.
by split=> [|key]; [apply/and4P | rewrite /= mem_cat (eq_mem_map _ aE) bE map_cat !mem_cat orbACA].
Qed.

Lemma outlineP p : keys (outline p) = keys p /\ forall low, ordered_from n low (outline p) = ordered_from n low p.
Proof. by elim: p => //= v a [-> oa] b [-> ob]; split=> // low; rewrite oa ob. Qed.

Lemma sum_spec (ps : seq (polynomials A)) : all (ordered n) ps ->
  ordered n (sum ps (@outline A)) /\ forall i, {subset keys (nth zero ps i) <= keys (sum ps (@outline A))}.
Proof.
elim: ps => [_|p ps ih /andP [op /ih [os covers]]]; first by split=> // i; rewrite nth_nil.
have [sameE orderedE] := outlineP p; rewrite /ordered -orderedE in op.
have [o keysE] := tree_add_spec op os; split=> // i key; rewrite keysE mem_cat sameE.
by case: i => [->|i /covers ->]; rewrite ?orbT.
Qed.

Lemma columns_from (ps : seq (polynomials A)) key : all (ordered n) ps -> key \in columns ps -> key_from 0 key.
Proof. by case/sum_spec=> o _; rewrite mem_filter => /andP [_]; apply: keys_from o. Qed.

Lemma columns_uniq (ps : seq (polynomials A)) : all (ordered n) ps -> uniq (map exponents_of (columns ps)).
Proof.
move=> o; rewrite map_inj_in_uniq; first by have [/keys_uniq /filter_uniq + _] := sum_spec o; apply.
by move=> key key' /(columns_from o) ok /(columns_from o); apply: exponents_inj.
Qed.

Lemma ordered_nth (ps : seq (polynomials A)) i : all (ordered n) ps -> ordered n (nth zero ps i).
Proof. by move/(all_nthP zero) => o; have [/o|/(nth_default _) ->] := ltnP i (size ps). Qed.

Lemma ordered_part (lists : seq (seq (polynomials A))) c :
  all (all (ordered n)) lists -> all (ordered n) [seq nth zero ps c | ps <- lists].
Proof. by rewrite all_map; apply: sub_all => ps; apply: ordered_nth. Qed.

Lemma lookup_missing p key : key \notin keys p -> lookup p key = zero.
Proof.
elim: p key => [|c|v a iha b ihb] [|i key] //=; rewrite mem_cat => /norP [not_a /ihb not_b] //.
by case: eqnP not_a => // -> not_a; apply: iha; apply: contra not_a; apply: map_f.
Qed.

End Keys.

Section Coefficients.
Variables (F : fieldType) (n : nat) (A : arithmetic) (value : A -> F).
Hypothesis model : models (rational_of F) value.
Local Notation poly_of := (denote n value).
Local Notation exponents := (exponents_of n).
Implicit Types (p : polynomials A) (ps : seq (polynomials A)).

Lemma key_monomial low key : key_from n low key -> \prod_(i <- key) x_ F n i = 'X_[exponents key].
Proof.
elim: key low => [|i key ih] low; first by rewrite big_nil exponents_nil mpolyX0.
by case/and3P=> _ ni /ih rest; rewrite big_cons rest (exponents_cons (Ordinal ni)) mpolyXD -x_ord.
Qed.

Lemma denote_keys low p : ordered_from n low p ->
  poly_of p = \sum_(key <- keys p) value (lookup p key) *: 'X_[exponents key].
Proof.
elim: p low => [|c|v a iha b ihb] low; [by rewrite big_nil | by rewrite big_seq1 exponents_nil mpolyX0 alg_mpolyC |].
case/and4P=> _ within oa ob; rewrite -[LHS]/(x_ F n v * poly_of a + poly_of b) (iha _ oa) (ihb _ ob).
rewrite big_cat big_map mulr_sumr; congr (_ + _).
  by apply: eq_bigr => key _; rewrite /= eqnE eqxx (exponents_cons (Ordinal within)) mpolyXD -x_ord scalerAr.
by apply: eq_big_seq => -[|i key] // /(keys_from ob) /andP [/ltn_eqF vi _]; rewrite /= eqnE vi.
Qed.

Lemma lookup_coefficient p key : ordered n p -> key_from n 0 key -> value (lookup p key) = (poly_of p)@_(exponents key).
Proof.
move=> o ok; rewrite (denote_keys o) raddf_sum /=.
have others key' : key' \in keys p -> key' != key ->
    (value (lookup p key') *: 'X_[exponents key'])@_(exponents key) = 0.
  move=> /(keys_from o) ok' other; rewrite mcoeffZ mcoeffX.
  by case: eqP => [/(exponents_inj ok' ok) /eqP|]; rewrite ?mulr0 // (negbTE other).
have [here|missing] := boolP (key \in keys p).
  rewrite (bigD1_seq key) ?(keys_uniq o) //= big1_seq => [|key' /andP [? ?]]; last exact: others.
  by rewrite mcoeffZ mcoeffX eqxx mulr1 addr0.
rewrite lookup_missing // (value0 model) big1_seq // => key' /= here.
by apply: others => //; apply: contraNneq missing => <-.
Qed.

Lemma columns_cover ps i :
  all (ordered n) ps -> {subset msupp (poly_of (nth zero ps i)) <= map exponents (columns ps)}.
Proof.
move=> o m; rewrite mcoeff_msupp; apply: contraR => missing; rewrite (denote_keys (ordered_nth i o)) raddf_sum.
apply/eqP/big1_seq => key /= here; rewrite mcoeffZ mcoeffX; case: eqP missing => [<- missing|_ _]; last exact: mulr0.
rewrite (value_is_zero model) ?mul0r //; apply: contraR missing => nonzero; apply: map_f.
rewrite mem_filter ((sum_spec o).2 i) // andbT; apply/(has_nthP zero); exists i => //.
by rewrite ltnNge; apply: contraTN here => /(nth_default _) ->.
Qed.

Lemma denote_columns ps i : all (ordered n) ps ->
  poly_of (nth zero ps i) = \sum_(key <- columns ps) value (lookup (nth zero ps i) key) *: 'X_[exponents key].
Proof.
move=> o; rewrite [LHS]mpolyE [LHS](extend_over _ (columns_uniq o) (columns_cover (i := i) o)) big_map.
by apply: eq_big_seq => key /(columns_from o) ok; rewrite lookup_coefficient // ordered_nth.
Qed.

Variable products : table A -> table A -> table A.
Hypothesis productsE : forall us vs i j, (j < size vs)%N ->
  value (entry (products us vs) i j) = value (dot (nth [::] us i) (nth [::] vs j)).

Lemma combinations_value ps ws b : poly_of (nth zero (combinations n products ps ws) b) =
  \sum_(i < size ps) value (nth zero (nth [::] ws b) i) *: poly_of (nth zero ps i).
Proof.
have trees := denote_model n model; rewrite /combinations; case: ifP => [o|_]; last first.
  rewrite (nth_map_or_default (s0 := [::])); last by case: ps.
  rewrite (value_dot_nth trees (k := size ps)) ?leqnn //; apply: eq_bigr => i _.
  by rewrite (value_nth_map trees (t0 := zero) _ _ _ (denote_scalar n model)) ?(value0 model) // mulrC mul_mpolyC.
under [RHS]eq_bigr do rewrite denote_columns // scaler_sumr.
have by_index row cs : poly_of (@sum (polynomials A) _ (zip row cs) (fun t => monomial_times t.1 t.2)) =
    \sum_(j < size cs) value (nth zero row j) *: \prod_(i <- nth [::] cs j) x_ F n i.
  elim: row cs => [|c row ih] [|key cs]; rewrite ?big_ord0 //.
    by rewrite big1 // => j _; rewrite (value_beyond model) ?scale0r.
  by rewrite big_ord_recl -ih -(denote_monomial _ model) -(valueD trees).
cbv zeta; rewrite (nth_map_or_default (s0 := [::])); last by case: columns.
rewrite by_index [RHS]exchange_big [RHS](big_nth [::]) big_mkord; apply: eq_bigr => j _.
rewrite (key_monomial (columns_from o (mem_nth _ _))) // productsE ?size_map // (nth_map [::]) //.
rewrite (value_dot_nth model (k := size ps)) ?size_map ?leqnn ?orbT // scaler_suml.
by apply: eq_bigr => i _; rewrite (nth_map zero) // scalerA.
Qed.

End Coefficients.
