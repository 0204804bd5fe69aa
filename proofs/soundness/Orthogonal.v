(** The claims [orthogonal] and [unitary]. They differ in an involution: the identity, or conjugation. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Roots Decompositions Frames mathematics.Blocks.
From Diag.checker Require Import Arithmetic Residues Matrices Field Modular Places Signs Blocks Properties.
From Diag.soundness Require Import Arithmetic Residues Matrices Field Modular Signs Products Blocks.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Involution.
Variables (F : closedFieldType) (gs : seq generator) (B : seq F) (value : tower gs -> F) (n : nat) (fs : seq form).
Variables (bs : seq block) (p q : rows) (sigma : {rmorphism F -> F}) (bar : tower gs -> tower gs).
Local Notation K := (tower gs).
Hypotheses (meaning : interprets B value) (checked : blocks_checked K n fs bs p q).
Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= @degrees fs j)%N).
Hypotheses (sigmaK : involutive sigma) (barE : forall x, value (bar x) = sigma (value x)).
Local Notation P := (read_matrix K n p).
Local Notation k := (@run_length _ no_block block_size bs).
Local Notation start := (run_start block_size bs).
Local Notation run t := (start t, nth no_block bs t).
Local Notation L := (frame_rows (block_frame meaning checked)).
Local Notation z := (block_root value (bs := bs)).
Local Notation Z t := (vandermonde (@block_root _ _ value bs t)).
Local Notation l := (block_form (block_frame meaning checked) z).

Definition form_product (i i' : spot k) := \sum_j sigma (l i 0 j) * l i' 0 j.

Definition orthonormal := decomposable (@degrees fs) (forms_of n B)
  (fun I l _ => forall i i' : I, \sum_j sigma (l i 0 j) * l i' 0 j = (i == i')%:R).

Lemma orthonormal_products : orthonormal -> forall i i', (form_product i i' != 0) = (i == i').
Proof.
case=> I [l' [c' [theirs unit]]] i i'; have ours := expansion_sound meaning checked.
have [s distinct parallel] := decompositions_match char0 d3 ours (weights_occur meaning checked) theirs.
have {}parallel j : exists2 a, a != 0 & l j = a *: l' (s j).
  have [a aE _] := parallel j; exists a => //; apply: contra_neq (independent_neq0 j ours.1).
  by rewrite aE => ->; rewrite scale0r.
rewrite /form_product; have [[a a0 ->] [b b0 ->]] := (parallel i, parallel i').
under eq_bigr do rewrite !mxE rmorphM mulrACA.
rewrite -mulr_sumr unit (inj_eq distinct) !mulf_eq0 fmorph_eq0 (negbTE a0) (negbTE b0).
by case: (i == i'); rewrite ?oner_eq0 ?eqxx.
Qed.

Lemma products_orthonormal : (forall i i', i != i' -> form_product i i' = 0) ->
  (forall i, exists a, sigma a * a * form_product i i = 1) -> orthonormal.
Proof.
move=> apart /fin_all_exists [a unit]; have nonzero i : a i != 0.
  by apply: contra_eq_neq (unit i) => ->; rewrite mulr0 mul0r eq_sym oner_neq0.
do 3!eexists; split=> [|i i']; first exact: (decomposition_rescale (expansion_sound meaning checked) nonzero).
under eq_bigr do rewrite 2![(_ *: _ : 'rV_n) _ _]mxE rmorphM mulrACA.
by rewrite -mulr_sumr -/(form_product i i'); case: eqVneq => [<-|/apart ->]; rewrite ?unit ?mulr0.
Qed.

Let G t u : 'M_(k t, k u) := map_mx sigma (L t) *m (L u)^T.

(** A matrix between the rows of two blocks, as one between their linear forms. *)
Definition at_roots t u (X : 'M_(k t, k u)) := map_mx sigma (Z t) *m X *m (Z u)^T.

Lemma at_roots_inj t u : injective (@at_roots t u).
Proof.
have unitZ v : Z v \in unitmx by apply/vandermonde_unit/(roots_distinct meaning checked).
by move=> X Y /(can_inj (mulmxK _)) /(can_inj (mulKmx _)); rewrite unitmx_tr map_unitmx; apply.
Qed.

Let products_by_G t u a b : form_product (spot_at a) (spot_at b) = at_roots (G t u) a b.
Proof.
rewrite /at_roots mulmxA -map_mxM -mulmxA -trmx_mul [RHS]mxE.
by apply: eq_bigr => j _; rewrite ![row _ _ _ _]mxE [map_mx _ _ _ _]mxE [_^T _ _]mxE.
Qed.

Lemma mx_bar m c (M : table K) : mx value m c (map (map bar) M) = map_mx sigma (mx value m c M).
Proof.
by apply/matrixP => i j; rewrite !mxE (entry_map meaning (t0 := zero) _ _ _ _ barE) // (value0 meaning) rmorph0.
Qed.

Lemma gram_products t a b :
  at_roots (mx value (k t) (k t) (gram n P bar (run t))) a b = form_product (spot_at a) (spot_at b).
Proof.
rewrite products_by_G (mx_times meaning) mx_bar mx_transpose.
by rewrite (mx_run meaning _ (inverse_sound meaning (inverse_checked checked)).1 (blocks_fit checked)).
Qed.

Let later_entry (t u : 'I_(size bs)) (a : 'I_(k t)) (b : 'I_(k u)) : (t < u)%N ->
  value (entry (later_products (all_products n bs P bar) (run t)) a (start u + b - (start t + k t))) = G t u a b.
Proof.
move=> less; have := run_before no_block block_size less (ltn_ord t); have := run_within no_block block_size (ltn_ord u).
have := ltn_ord a; have := ltn_ord b; rewrite -/(k t) -/(k u) => bk ak u_fits t_before.
rewrite /entry nth_map_nil // nth_drop -/(entry _ _ _) entry_run // subnKC /=;
  last exact: leq_trans t_before (leq_addr _ _).
rewrite (entry_times meaning) /used_rows; last by lia.
rewrite mxE; apply: eq_bigr => j _; rewrite -!(mx_run meaning) !mxE entry_transpose // !entry_run //.
by rewrite (entry_map meaning (t0 := zero) _ _ _ _ barE) ?nth_take ?(value0 meaning) ?rmorph0 //; lia.
Qed.

Lemma apart_sound : blocks_are_apart n bs P bar ->
  (forall t a b, a != b -> form_product (@spot_at _ _ t a) (spot_at b) = 0) ->
  forall i i', i != i' -> form_product i i' = 0.
Proof.
move=> /(all_runs no_block) apart within.
have later (t u : 'I_(size bs)) a b : (t < u)%N -> form_product (@spot_at _ _ t a) (@spot_at _ _ u b) = 0.
  move=> less; rewrite products_by_G (_ : G t u = 0) /at_roots ?mulmx0 ?mul0mx ?mxE //.
  by apply/matrixP => i j; rewrite -later_entry // (entry_vanishes meaning) ?mxE.
move=> [t a] [u b]; case: (ltngtP t u) => [/later -> //|/(later _ _ b a) /(congr1 sigma) + _|/val_inj same].
  by rewrite rmorph0 rmorph_sum => zero; rewrite -[RHS]zero; apply: eq_bigr => j _; rewrite rmorphM sigmaK mulrC.
by case: _ / same b => b different; apply: within; apply: contraNneq different => ->.
Qed.

Lemma not_zero_sound rank x : sound_test value rank -> is_not_zero rank x -> value x != 0.
Proof.
move=> /(_ 1%N 1%N 1%N [:: [:: x]] isT) /[apply]; rewrite lt0n mxrank_eq0; apply: contra_neq => zero.
by apply/rowP => j; rewrite !mxE ord1.
Qed.

Lemma within_products t (a b : 'I_(k t)) : orthonormal -> a != b -> form_product (spot_at a) (spot_at b) = 0.
Proof.
move/orthonormal_products=> products different.
by apply/eqP/negPn; rewrite products -tag_eqE /tag_eq /= eqxx tagged_asE.
Qed.

Lemma meet_sound given (within : rank_test K -> nat * block -> bool) :
  (forall condition, at_places given condition = Some true -> exists2 rank, sound_test value rank & condition rank) ->
  (forall rank (t : 'I_(size bs)), sound_test value rank -> within rank (run t) -> ~ orthonormal) ->
  meet_at n bs P bar given within = Some true -> ~ orthonormal.
Proof.
move=> placed refutes /placed [rank sound] /orP [] /(has_runs no_block) [t]; last by case/andP=> _; apply: refutes.
case/some_entryP=> a [j /(not_zero_sound sound) nonzero] /orthonormal_products products.
have /= j_small := ltn_ord j; have [|u /andP [after before]] := @run_of_index _ no_block block_size bs (start t + k t + j).
  by rewrite -ltn_subRL.
have less : (t < u)%N.
  case: ltngtP => // [/(run_before no_block block_size) /(_ (ltn_ord u))|same]; first lia.
  by move: before; rewrite -same /run_length; lia.
have b_small : (start t + k t + j - start u < k u)%N by rewrite ltn_subLR.
move: nonzero; have := @later_entry t u a (Ordinal b_small) less; rewrite subnKC // addKn => ->.
suff -> : G t u = 0 by rewrite mxE eqxx.
apply: at_roots_inj; apply/matrixP => x y; rewrite -products_by_G /at_roots mulmx0 mul0mx mxE.
by apply/eqP/negPn; rewrite products; apply: contraTneq less => /(congr1 tag) /= ->; rewrite ltnn.
Qed.

Lemma at_roots_times t X h : @at_roots t t (X *m mx value _ _ (times_matrix (run_top gs (run t)) h)) =
  at_roots X *m diag_mx (\row_a (lift_list value h).[z a]).
Proof. by rewrite /at_roots -!mulmxA (times_matrix_roots meaning). Qed.

Lemma at_roots_companion t X a b : @at_roots t t (X *m mx value _ _ (companion gs (run t))) a b = at_roots X a b * z b.
Proof.
rewrite at_roots_times mul_mx_diag [LHS]mxE [X in _ * X]mxE (lift_shift meaning) lift_constant (value1 meaning).
by rewrite mulr1 hornerX.
Qed.

Lemma at_roots_adjoint t X a b :
  @at_roots t t ((map_mx sigma (mx value _ _ (companion gs (run t))))^T *m X) a b = sigma (z a) * at_roots X a b.
Proof.
have /(congr1 (fun M => map_mx sigma M^T)) :=
  times_matrix_roots meaning (block_polynomial (nth no_block bs t)) [:: zero; one].
rewrite !trmx_mul trmxK tr_diag_mx !map_mxM map_diag_mx /at_roots map_trmx mulmxA => ->.
rewrite -!(mulmxA (diag_mx _)) mul_diag_mx [LHS]mxE 2![in X in X * _]mxE (lift_shift meaning) lift_constant.
by rewrite (value1 meaning) mulr1 hornerX.
Qed.

End Involution.

Section Orthogonal.
Variables (F : closedFieldType) (allowed : generator -> F -> bool) (gs : seq generator) (zs : seq F).
Variables (n : nat) (fs : seq form) (bs : seq block) (p q : rows).
Local Notation K := (tower gs).
Local Notation value := (@value_in F gs zs).
Hypotheses (char0 : characteristic_zero F) (ch : chosen allowed gs zs) (checked : blocks_checked K n fs bs p q).
Hypothesis d3 : forall j, (3 <= @degrees fs j)%N.
Let meaning := chosen_interprets char0 ch.
Local Notation P := (read_matrix K n p).
Local Notation k := (@run_length _ no_block block_size bs).
Local Notation run t := (run_start block_size bs t, nth no_block bs t).
Local Notation z := (block_root value (bs := bs)).
Let same := [rmorphism of @idfun F].
Let barE (x : K) : value (id x) = same (value x) := erefl.
Local Notation product a b := (form_product same meaning checked (spot_at a) (spot_at b)).

Let skew_products t (a b : 'I_(k t)) :
  at_roots value same (mx value _ _ (skew_part n P (run t))) a b = product a b * (z b - z a).
Proof.
have flipped X : at_roots value same (X^T : 'M_(k t)) a b = at_roots value same X b a.
  by rewrite -[in RHS](trmxK (at_roots _ _ X)) [RHS]mxE /at_roots !trmx_mul trmxK !map_mx_id // mulmxA.
rewrite (mx_minus meaning) mx_transpose (mx_times meaning) /at_roots mulmxBr mulmxBl [LHS]mxE [X in _ + X]mxE.
rewrite -!/(at_roots _ _ _) flipped !(at_roots_companion _ meaning) !(gram_products meaning checked barE) mulrBr.
by congr (_ - _ * _); apply: eq_bigr => j _; rewrite mulrC.
Qed.

Theorem orthogonal_sound w holds : judge n fs bs P w Orthogonal holds = Some true ->
  algebraic_claim n fs (basis_in gs zs) (Property Orthogonal holds).
Proof.
rewrite /judge /confirmed_if /algebraic_claim /is_; case: holds; last case: not_orthogonal => [given|];
  try case: ifP => //.
- case/andP=> apart; case: norm_inverses => // inverses /(all2_runs no_block [::]) [_ ok] _.
  apply: (@products_orthonormal _ _ _ _ _ _ _ _ _ same meaning checked) => [|[t a]].
    apply: (apart_sound (sigma := same) (fun=> erefl) barE apart) => t a b different.
    have /andP [/(mx_vanishes meaning) zero _] := ok t.
    have /esym/eqP := skew_products a b; rewrite zero /at_roots mulmx0 mul0mx mxE mulf_eq0 subr_eq0.
    by rewrite (inj_eq (roots_distinct meaning checked (t := t))) [b == a]eq_sym (negbTE different) orbF => /eqP.
  have /andP [_ /(inverts_sound meaning (root_atP value a))] := ok t.
  have -> : (lift_list value (by_horner (run_top gs (run t)) id (transpose (k t) (gram n P id (run t))))).[z a] =
      product a a.
    rewrite [LHS](by_horner_value meaning (root_atP value a) [::]) -(gram_products meaning checked barE) mxE.
    rewrite transposeE size_mkseq; apply: eq_bigr => b _; rewrite nth_mkseq // !mxE mulrC; congr (_ * _).
    rewrite /value_at (horner_lift meaning (k := k t)) ?size_map ?size_run //; apply: eq_bigr => e _.
    by rewrite !mxE (nth_map_or_default (s0 := [::])) ?nth_nil // mulrC.
  move=> nonzero; have [x square] := @solve_monicpoly F 2%N (fun i => if i is 0%N then (product a a)^-1 else 0) isT.
  by exists x; rewrite /= -expr2 square !big_ord_recl big_ord0 mul0r !addr0 mulr1 mulVf.
- apply: (meet_sound meaning checked char0 d3 barE (at_places_sound char0 ch (given := given))).
  move=> rank t sound /some_entryP [a [b /(not_zero_sound sound)]] + orthogonal.
  suff /matrixP/(_ a b) : mx value (k t) (k t) (skew_part n P (run t)) = 0 by rewrite !mxE => ->; rewrite eqxx.
  apply: (at_roots_inj (sigma := same) meaning checked); apply/matrixP => x y.
  rewrite skew_products /at_roots mulmx0 mul0mx mxE.
  by have [->|/(within_products meaning checked char0 d3 orthogonal) ->] := eqVneq x y; rewrite ?subrr ?mulr0 ?mul0r.
case/(has_runs no_block) => t /(mx_vanishes meaning (k t) (k t)) zero _ orthogonal.
have [k_gt0 _ _] := blocks_sound meaning checked t.
have := @orthonormal_products _ _ _ _ _ _ _ _ _ same meaning checked char0 d3 orthogonal
  (spot_at (Ordinal k_gt0)) (spot_at (Ordinal k_gt0)).
by rewrite -(gram_products meaning checked barE) zero /at_roots mulmx0 mul0mx mxE !eqxx.
Qed.

End Orthogonal.

Lemma mx_beside (F : fieldType) (A : arithmetic) (value : A -> F) k (M1 M2 M3 M4 : table A) :
  mx value (k + k) (k + k) (beside k M1 M2 ++ beside k M3 M4) =
  block_mx (mx value k k M1) (mx value k k M2) (mx value k k M3) (mx value k k M4).
Proof.
rewrite -[LHS]submxK; congr block_mx; apply/matrixP => i j; rewrite !mxE {1}/entry /=;
  by do 2!rewrite nth_cat size_mkseq ?ltn_ord ?(ltnNge (k + _)) ?leq_addr ?addKn /= nth_mkseq //.
Qed.

Section Unitary.
Variables (C : numClosedFieldType) (gs : seq generator) (zs : seq C) (n : nat) (fs : seq form).
Variables (bs : seq block) (p q : rows).
Local Notation K := (tower gs).
Local Notation value := (@value_in C gs zs).
Hypotheses (ch : chosen (@is_meant C) gs zs) (checked : blocks_checked K n fs bs p q).
Hypothesis d3 : forall j, (3 <= @degrees fs j)%N.
Let char0 := @numbers_char0 C.
Let meaning := chosen_interprets char0 ch.
Local Notation P := (read_matrix K n p).
Local Notation k := (@run_length _ no_block block_size bs).
Local Notation run t := (run_start block_size bs t, nth no_block bs t).
Local Notation z := (block_root value (bs := bs)).
Local Notation product := (form_product conjC meaning checked).

Let own_product i : 0 < product i i.
Proof.
have /rV0Pn [j nonzero] := independent_neq0 i (expansion_sound meaning checked).1.
rewrite /form_product (bigD1 j) // ltr_paddr 1?mulrC ?mul_conjC_gt0 //.
by apply: sumr_ge0 => e _; rewrite mulrC mul_conjC_ge0.
Qed.

Theorem unitary_sound w holds : judge n fs bs P w Unitary holds = Some true ->
  complex_claim n fs (basis_in gs zs) (Property Unitary holds).
Proof.
rewrite /judge /confirmed_if; have [|unnamed] := boolP (has is_named gs); first by case: holds.
have barE x := conjugate_value x unnamed ch; have products := gram_products meaning checked barE.
have adjoint t (a b : 'I_(k t)) :
    at_roots value conjC (mx value _ _ (hermitian_pair n P (run t)).2) a b = (z a)^* * product (spot_at a) (spot_at b).
  by rewrite (mx_times meaning) mx_transpose (mx_bar meaning barE) (at_roots_adjoint _ meaning) products.
case: holds; rewrite [~~ false]/= ?andTb.
  case: ifP => // /andP [apart]; case: adjoints => // hs /(all2_runs no_block [::]) [_ ok] _.
  apply: (@products_orthonormal _ _ _ _ _ _ _ _ _ conjC meaning checked) => [|i]; last first.
    exists (sqrtC (product i i)^-1); rewrite geC0_conj ?sqrtC_ge0 ?invr_ge0 ?Order.POrderTheory.ltW // -expr2 sqrtCK.
    by rewrite mulVf // lt0r_neq0.
  apply: (apart_sound (@conjCK C) barE apart) => t a b different.
  pose h := lift_list value (map (read K) (nth [::] hs t)).
  have eigen (x y : 'I_(k t)) : (z x)^* * product (spot_at x) (spot_at y) = h.[z y] * product (spot_at x) (spot_at y).
    rewrite -adjoint (mx_same meaning _ _ (ok t)) (mx_times meaning) (at_roots_times _ meaning) mul_mx_diag.
    by rewrite [LHS]mxE products mxE mulrC.
  apply: contraNeq different => /mulIf /(_ _ _ (eigen a b)); rewrite -(mulIf (lt0r_neq0 (own_product _)) (eigen b b)).
  by move/fmorph_inj/(roots_distinct meaning checked) ->.
case: not_unitary => // given.
apply: (meet_sound meaning checked char0 d3 barE (at_places_sound char0 ch (given := given))).
move=> rank t sound /andP [_ /(sound (k t + k t)%N)] + unitary; rewrite size_cat !size_mkseq leqnn mx_beside => /(_ isT).
(* The lower two blocks are W times the upper two. *)
pose Z := map_mx conjC (vandermonde (@block_root _ _ value bs t)); pose W := invmx Z *m diag_mx (\row_a z a) *m Z.
have commutes X : (forall a b, a != b -> at_roots value conjC (X : 'M_(k t)) a b = 0) ->
    X *m mx value _ _ (companion gs (run t)) = W *m X.
  move=> diagonal; apply: (at_roots_inj (sigma := conjC) meaning checked); apply/matrixP => a b.
  rewrite (at_roots_companion _ meaning) [in RHS]/at_roots -/Z !mulmxA mulmxV ?mul1mx; last first.
    by rewrite map_unitmx; apply/vandermonde_unit/(roots_distinct meaning checked).
  rewrite -!(mulmxA (diag_mx _)) mul_diag_mx [RHS]mxE [X in _ = X * _]mxE -/(at_roots value conjC X) mulrC.
  by have [->|/diagonal ->] := eqVneq a b; rewrite ?mulr0.
have within := within_products meaning checked char0 d3 (t := t) unitary.
have -> := etrans (mx_times meaning _ _ _ _ _) (commutes _ (fun a b ab => etrans (products t a b) (within a b ab))).
have diagonal a b : a != b -> at_roots value conjC (mx value (k t) (k t) (hermitian_pair n P (run t)).2) a b = 0.
  by rewrite adjoint => /within ->; rewrite mulr0.
have -> := etrans (mx_times meaning _ _ _ _ _) (commutes _ diagonal).
by rewrite /block_mx -mul_mx_row -[X in col_mx X]mul1mx -mul_col_mx ltnNge mulmx_max_rank.
Qed.

End Unitary.
