(** The claims [over_base_field] and [unit_weights]. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Roots Decompositions Frames mathematics.Blocks.
From Diag.checker Require Import Arithmetic Residues Matrices Field Modular Places Shape Blocks Properties.
From Diag.soundness Require Import Arithmetic Residues Matrices Field Modular Products Blocks.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma with_blockP bs i holds : with_block bs i holds ->
  exists t : 'I_(size bs), holds (run_start block_size bs t, nth no_block bs t).
Proof.
move=> here; apply: (has_runs no_block); rewrite -(cat_take_drop i (runs _ _ _)) -(cat_take_drop 1 (drop _ _)).
by rewrite !has_cat [has _ (take 1 _)]here orbT.
Qed.

Lemma coprime_powers a b u v d : coprime a b -> (0 < v)%N -> (a * v ^ d = u ^ d * b)%N ->
  exists u' v', a = (u' ^ d)%N /\ b = (v' ^ d)%N.
Proof.
move=> coprime_ab v_gt0; have g_gt0 : (0 < gcdn u v)%N by rewrite gcdn_gt0 v_gt0 orbT.
have [/dvdnP [u' uE] /dvdnP [v' vE]] := (dvdn_gcdl u v, dvdn_gcdr u v).
have : coprime u' v' by rewrite /coprime -(eqn_pmul2r g_gt0) muln_gcdl -uE -vE mul1n.
move: (gcdn u v) g_gt0 uE vE => g g_gt0 -> -> /(coprimeXl d) /(coprimeXr d) /eqP reduced /eqP.
rewrite !expnMn mulnA (mulnAC _ _ b) eqn_pmul2r ?expn_gt0 ?g_gt0 // => /eqP same; exists u', v'.
split; rewrite -[LHS]muln1 -reduced muln_gcdr.
  by rewrite same mulnC -muln_gcdr (eqP coprime_ab) muln1.
by rewrite mulnC -same -muln_gcdl (eqP coprime_ab) mul1n.
Qed.

Lemma between_powersP d u : (0 < d)%N -> ~~ between_powers d (Z.of_nat (u ^ d)).
Proof.
have power a : integer_power (Z.of_nat a) d = Z.of_nat (a ^ d) by elim: d => //= d ->; rewrite expnS; lia.
move=> d_gt0; rewrite /between_powers; move: (integer_root _ _) => r; apply/and3P => -[r_ge0].
rewrite -(Z2Nat.id r) -?Nat2Z.inj_succ ?power; last by lia.
by move=> /Z.ltb_lt /Nat2Z.inj_lt /ltP + /Z.ltb_lt /Nat2Z.inj_lt /ltP; rewrite !ltn_exp2r //; lia.
Qed.

Section Numbers.
Variable F : fieldType.
Hypothesis char0 : characteristic_zero F.
Implicit Types (B : seq F) (x y : F).
Let model := rationals_model char0.

Lemma generated_sum B T (s : seq T) (P : pred T) g :
  (forall t, generated_by B (g t)) -> generated_by B (\sum_(t <- s | P t) g t).
Proof.
by move=> each; apply: big_ind => //; [rewrite -(value0 model); apply: rational_element | exact: sum_element].
Qed.

Lemma generated_number B c : generated_by B (number_of B c).
Proof.
rewrite /number_of; have : {subset B <= B} by []. move: {1 4}B => B'.
elim: c B' => [|q c ih] [|b B'] inside /=; try by rewrite big_nil -(value0 model); apply: rational_element.
rewrite big_cons; apply/sum_element/ih => [|x here]; last by rewrite inside // inE here orbT.
exact/product_element/basis_element/inside/mem_head/rational_element.
Qed.

Lemma generated_entry B v j : generated_by B (entry_of B v j).
Proof.
apply: product_element; first exact/generated_sum/(fun e => generated_number B e.2).
by rewrite -[_^-1]mul1r; apply: (rational_element _ (Rational 1 _)).
Qed.

Lemma generated_rational x : generated_by [:: 1] x -> exists q, x = rational_of F q.
Proof.
elim=> [q|b|_ _ _ [q ->] _ [q' ->]|_ _ _ [q ->] _ [q' ->]]; first by exists q.
- by rewrite inE -(value1 model) => /eqP ->; eexists.
- by rewrite -(valueD model); eexists.
- by rewrite -(valueM model); eexists.
Qed.

Lemma generated_quotient x y : generated_by [:: 1] x -> generated_by [:: 1] y -> generated_by [:: 1] (x / y).
Proof.
move=> inside /generated_rational [[a b] ->]; apply: product_element inside _; rewrite invf_div.
case: a => [|a|a]; [| exact: (rational_element _ (Rational _ _)) |].
  by rewrite invr0 mulr0 -(value0 model); apply: rational_element.
rewrite [numerator _]/= -Pos2Z.opp_pos integerN invrN mulrN -mulNr -integerN.
exact: (rational_element _ (Rational _ _)).
Qed.

Lemma integer_inj : injective (integer_of F).
Proof.
move=> a b /eqP; rewrite -subr_eq0 -integerN -integerD; apply: contraTeq => different.
by apply: Integral.intr_neq0 => //; move/eqP: different; lia.
Qed.

Lemma no_power_sound d (x q : rational) : (0 < d)%N -> is_no_power d x -> rational_of F x != rational_of F q ^+ d.
Proof.
rewrite /is_no_power -(lowest_termsE char0 x); case: lowest_terms q => a b [u v] d_gt0; apply: contraTN.
rewrite /rational_of expr_div_n eqr_div ?expf_neq0 ?positive_neq0 // -!integer_powerE -!integerM /=.
move=> /eqP /integer_inj same.
have power w : Z.abs (integer_power w d) = Z.of_nat (Z.abs_nat w ^ d) by elim: (d) => //= k ih; rewrite expnS; lia.
have v_gt0 : Z.lt 0 (integer_power (Zpos v) d) by elim: (d) => //= k; case: integer_power.
apply/norP; split.
  apply/andP => -[negative even]; suff : Z.le 0 (integer_power u d) by nia.
  rewrite -(odd_double_half d) (negbTE even); elim: d./2 => //= k; rewrite add0n; move: (integer_power _ _) => t; nia.
apply/andP => -[/coprime_toP]; rewrite coprimezE => reduced.
have [||u' [v' [aE bE]]] := @coprime_powers _ _ (Z.abs_nat u) (Z.abs_nat (Zpos v)) d reduced; first lia.
  by have := power u; have := power (Zpos v); move/(congr1 Z.abs): same; rewrite !Z.abs_mul; lia.
rewrite (_ : Z.abs a = Z.of_nat (u' ^ d)) 1?(_ : Zpos b = Z.of_nat (v' ^ d)) ?(negbTE (between_powersP _ d_gt0)) //; lia.
Qed.

End Numbers.

Section Blocks.
Variables (F : closedFieldType) (gs : seq generator) (B : seq F) (value : tower gs -> F) (n : nat) (fs : seq form).
Variables (bs : seq block) (p q : rows) (dimension : nat).
Hypotheses (meaning : interprets B value) (checked : blocks_checked (tower gs) n fs bs p q).
Hypotheses (char0 : characteristic_zero F) (shapes : all (block_ok dimension (size fs)) bs).
Local Notation k := (@run_length _ no_block block_size bs).
Local Notation l := (block_form (block_frame meaning checked) (block_root value (bs := bs))).
Local Notation c := (@block_weight _ _ value fs bs).

Lemma single_form (i : spot k) j : k (tag i) = 1%N -> generated_by B (l i 0 j).
Proof.
move=> single; rewrite /block_form -(mx_run meaning) !mxE; apply: generated_sum => // e.
have e0 : e = 0%N :> nat by apply/eqP; rewrite -leqn0 -ltnS -single.
by rewrite !mxE entry_run // (entry_read meaning) // e0 mul1r; apply: generated_entry.
Qed.

Lemma single_weight (i : spot k) j : k (tag i) = 1%N ->
  c j i = number_of B (head [::] (nth [::] (weights (nth no_block bs (tag i))) j)).
Proof.
have /and4P [_ /eqP sizeE _ /andP [_]] := all_nthP no_block shapes _ (ltn_ord (tag i)).
rewrite -/(all _ _) all_cat /block_weight => /andP [/(all_nthP [::]) /(_ j) + _].
rewrite sizeE => /(_ (ltn_ord j)) /andP [+ _].
move: (block_root _ _) => z; rewrite /run_length /block_size; case: (nth _ _ j) => [|x [|y w]]; last by move=> /=; lia.
  by rewrite horner0 /number_of (_ : zip _ _ = [::]) ?big_nil //; case: (B).
by rewrite lift_constant hornerC (read_value meaning).
Qed.

Lemma all_single (i : spot k) : all_rational bs -> k (tag i) = 1%N.
Proof. by move/(all_nthP no_block) => single; apply/eqP/single. Qed.

Theorem over_base_field_sound : all_rational bs -> algebraic_claim n fs B (Property OverBaseField true).
Proof.
move=> single; exists _, l, c; split=> [|i]; first exact: expansion_sound.
by split=> j; [apply/single_form/all_single | rewrite single_weight ?all_single //; apply: generated_number].
Qed.

End Blocks.

Section OverQ.
Variables (F : closedFieldType) (n : nat) (fs : seq form) (bs : seq block) (p q : rows) (dimension : nat).
Local Notation value := (rational_of F : tower [::] -> F).
Hypotheses (meaning : interprets [:: 1] value) (checked : blocks_checked (tower [::]) n fs bs p q).
Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= @degrees fs j)%N).
Hypothesis shapes : all (block_ok dimension (size fs)) bs.
Local Notation R := (block_frame meaning checked).
Local Notation z := (block_root value (bs := bs)).
Local Notation l := (block_form R z).
Local Notation c := (@block_weight _ _ value fs bs).
Let ours := expansion_sound meaning checked.
Let occurs := weights_occur meaning checked.

(** A rational multiple of a linear form has rational ratios, and its root is one of them. *)
Theorem not_split_sound w :
  check_not_split [::] bs w -> ~ algebraic_claim n fs [:: 1 : F] (Property OverBaseField true).
Proof.
rewrite /check_not_split; case fails: (_ && _) => // _ [I [l' [c' [theirs inside]]]].
case/andP: fails => _ /with_blockP [t unsplit]; rewrite map_id in unsplit.
have k_gt1 : (1 < run_length no_block block_size t)%N.
  have /and3P [/andP [p_ge2 _] _ /hasP [e _ /andP [+ _]]] := unsplit.
  rewrite size_overflow size_map /run_length /block_size.
  suff : Z.le 1 (integer_power (place_prime w.2) e) by rewrite [(_, _).2]/=; lia.
  by elim: e => //= e; move: (integer_power _ _) => x; nia.
apply: (does_not_split_sound char0 unsplit) => x; rewrite (roots_listed value) => /codomP [a ->].
have [s _ /(_ (spot_at a)) [scale parallel _]] := decompositions_match char0 d3 ours occurs theirs.
pose ratios := l' (s (spot_at a)) *m frame_columns R t; have rational e : generated_by [:: 1] (ratios 0 e).
  rewrite mxE; apply: generated_sum => // j; apply: product_element; first exact: (inside _).1.
  rewrite /= (inverse_sound meaning (inverse_checked checked)).2 mxE; apply: generated_sum => // i; rewrite !mxE.
  apply: product_element; first exact: generated_entry.
  by rewrite -integer_nat -rational_of_integer; apply: rational_element.
have powers e : scale * ratios 0 e = z a ^+ e.
  have /(congr1 (fun v => (v *m frame_columns R t) 0 e)) := parallel.
  by rewrite -scalemxAl -row_mul -mulmxA frame_own mulmx1 3!mxE.
have /= := powers (Ordinal (ltnW k_gt1)); rewrite mulrC => /(@mulr1_eq _ _ _) scaleE.
apply: generated_rational => //.
by rewrite -[root_at _ _](powers (Ordinal k_gt1)) -scaleE mulrC; apply: generated_quotient.
Qed.

Lemma rational_weightE i j : size fs = 1%N -> run_length no_block block_size (tag i) = 1%N ->
  c j i = rational_of F (rational_weight (nth no_block bs (tag i))).
Proof.
move=> one single; rewrite (single_weight meaning shapes) // (_ : j = 0%N :> nat); last by have := ltn_ord j; lia.
rewrite [nth _ _ 0]nth0 /rational_weight /number_of.
case: (head [::] (head [::] _)) => [|x [|y w]]; rewrite /= ?big_seq1 ?mulr1 // big_nil.
by rewrite [RHS]mul0r.
Qed.

Theorem unit_weights_sound f holds w : fs = [:: f] ->
  check_unit_weights bs (degree f) holds (obind (check_not_split [::] bs) w) ->
  algebraic_claim n fs [:: 1 : F] (Property UnitWeights holds).
Proof.
move=> fsE; have one : size fs = 1%N by rewrite fsE.
have dE j : @degrees fs j = degree f by rewrite /degrees; case: j; rewrite /= fsE => -[].
have j0 : 'I_(size fs) by rewrite one; apply: ord0.
have d_gt0 : (0 < degree f)%N by rewrite -(dE j0) (leq_trans _ (d3 j0)).
rewrite /check_unit_weights /confirmed_if /algebraic_claim /is_; case: holds; case: ifP => //.
- case/andP=> single /(all_nthP no_block) powers _.
  have /fin_all_exists [x xE] i : exists x, forall j, c j i = rational_of F x ^+ degree f.
    have := powers _ (ltn_ord (tag i)); rewrite /is_power; case: lowest_terms => a b /(value_equal meaning).
    rewrite (value_power_times meaning) (value1 meaning) mulr1 => power; eexists => j.
    by rewrite rational_weightE ?all_single //; apply/esym/power.
  have nonzero i : rational_of F (x i) != 0 by have [j] := occurs i; rewrite xE expf_eq0 d_gt0.
  do 3!eexists; split=> [|i]; first exact: (decomposition_rescale ours nonzero).
  split=> j; last by rewrite /= xE dE divff // expf_neq0.
  rewrite mxE; apply: product_element; first exact: rational_element.
  exact: (single_form meaning checked char0 j (all_single i single)).
- case/(has_nthP no_block) => t within /andP [/eqP single no_power] _ [I [l' [c' [theirs unit]]]].
  have a : 'I_(run_length no_block block_size (Ordinal within)) by rewrite /run_length single; apply: ord0.
  have [s _ /(_ (spot_at a)) [scale parallel /(_ j0)]] := decompositions_match char0 d3 ours occurs theirs.
  rewrite (unit _).2 dE rational_weightE // mulrC => /esym /(@mulr1_eq _ _ _); rewrite -exprVn.
  have /rV0Pn [j nonzero] := independent_neq0 (spot_at a) ours.1.
  have /(generated_rational char0) [x ->] : generated_by [:: 1] scale^-1.
    rewrite (_ : scale^-1 = l' (s (spot_at a)) 0 j / l (spot_at a) 0 j).
      by apply/generated_quotient/single_form => //; apply: (unit _).1.
    by move: nonzero; rewrite parallel mxE mulf_eq0 => /norP [_ ?]; rewrite invfM mulrC divfK.
  by move/esym/eqP; apply/negP/no_power_sound.
- case: w => // w _ /not_split_sound none [I [l' [c' [theirs unit]]]]; apply: none; exists I, l', c'; split=> // i.
  by split=> j; [apply: (unit _).1 | rewrite (unit _).2; apply/basis_element/mem_head].
Qed.

End OverQ.
