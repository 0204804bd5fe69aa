(** The checks of a direct sum. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Spans Substitution Operators Diagonal Witnesses Center Frames.
From Diag Require Import Eigenprojections DirectSums.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Field Modular Hessians Shape Blocks Split.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Field Modular Hessians Shape Products Blocks.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition no_piece := Piece 0 [::] [::] [::] [::].

Section Split.
Variables (F : closedFieldType) (gs : seq generator) (B : seq F) (value : tower gs -> F) (fs : seq form).
Hypotheses (char0 : characteristic_zero F) (meaning : interprets B value).
Local Notation K := (tower gs).

Definition piece_form (g : piece) (j : 'I_(size fs)) := terms_of B (piece_size g) (nth [::] (piece_terms g) j).

Section Piece.
Variables (dimension : nat) (g : piece) (xs : seq product).
Hypothesis shape : piece_ok dimension fs g.
Local Notation k := (piece_size g).
Local Notation Ms := (map (mx value k k) (piece_center gs xs)).

Lemma piece_homog j : piece_form g j \is (degrees j).-homog.
Proof. by have /and3P [_ /(all2_nth (Form 0 [::]) [::]) [_ /(_ j (ltn_ord j)) /terms_homog + _]] := shape; apply. Qed.

Let listed : lists_forms value (piece_forms gs g) (piece_form g).
Proof.
have /and3P [_ /(all2_nth (Form 0 [::]) [::]) [sizeE _] _] := shape.
by split=> [|j]; rewrite ?size_map // (nth_map [::]) -?sizeE // (denote_terms meaning).
Qed.

Let position i : (i < size (positions g))%N -> exists a b : 'I_k, nth (0, 0)%N (positions g) i = (a : nat, b : nat).
Proof.
case/(mem_nth (0, 0)%N)/allpairsP => -[a b] []; rewrite !mem_iota /= => ak bk ->.
by exists (Ordinal ak), (Ordinal bk).
Qed.

Variable rank : rank_test K.
Hypothesis sound : sound_test value rank.

Lemma independent_sound : center_is_independent g xs rank -> free Ms.
Proof.
move/(sound (m := size xs)); rewrite !size_map row_leq_rank => /(_ (leqnn _)) /row_free_inj zeros.
apply/free_by_index => a; rewrite !size_map => zero i within.
suff /rowP /(_ (Ordinal within)) : \row_(i < size xs) a i = 0 by rewrite !mxE.
apply: zeros; rewrite /= mul0mx; apply/rowP => c; have [u [v cE]] := position (ltn_ord c).
move/matrixP/(_ u v): zero; rewrite summxE !mxE => zero; rewrite -[RHS]zero; apply: eq_bigr => e _.
by rewrite !mxE {1}/entry !(nth_map [::]) ?size_map // (nth_map (0, 0)%N) // cE mxE.
Qed.

Let of_slices T (t0 : T) (ts : seq T) i (As := map (read_slice k (piece_forms gs g)) (slices g)) :
  (i < size [seq (A, t) | A <- As, t <- ts])%N -> exists A j,
  [/\ is_slice (piece_form g) (mx value k k A), (j < size ts)%N & nth ([::], t0) [seq (A, t) | A <- As, t <- ts] i = (A, nth t0 ts j)].
Proof.
rewrite {}/As; elim: (slices g) i => // s ss ih i; rewrite map_cons allpairs_cons size_cat nth_cat size_map.
case: (ltnP i (size ts)) => [here _|later within]; last by apply: ih; rewrite ltn_subLR.
by exists (read_slice k (piece_forms gs g) s), i; rewrite (nth_map t0) //; split=> //; apply: read_slice_sound meaning _ _ _ listed _.
Qed.

Lemma regular_sound v : center_is_complete g xs rank -> (forall j, along v (piece_form g j) = 0) -> v = 0.
Proof.
case/andP=> /(sound (m := k)) + _ unused; rewrite size_mkseq row_leq_rank => /(_ (leqnn _)) /row_free_inj zeros.
apply/trmx_inj/zeros; rewrite /= trmx0 mul0mx; apply/rowP => c.
have [A [i [sliceA + cE]]] := of_slices 0%N (ltn_ord c); rewrite size_iota => within; rewrite nth_iota // in cE.
have /(congr1 trmx) /rowP /(_ (Ordinal within)) := slice_unused unused sliceA.
rewrite trmx_mul (slice_symmetric sliceA) trmx0 !mxE => zero; rewrite -[RHS]zero; apply: eq_bigr => a _.
by rewrite !mxE {1}/entry nth_mkseq // (nth_map ([::], 0%N)) // cE.
Qed.

(** One more central matrix would leave the equations too low a rank. *)
Lemma complete_sound X : center_is_complete g xs rank -> free Ms ->
  (forall Y, Y \in Ms -> forall j, central (piece_form g j) Y) -> (forall j, central (piece_form g j) X) -> X \in <<Ms>>%VS.
Proof.
case/andP=> _ /(sound (m := size (positions g))); rewrite size_map => /(_ (leqnn _)); set M := mx _ _ _ _.
move=> large free_Ms inside center; apply: contraT => outside.
pose cell c := nth (0, 0)%N (positions g) c; pose at_ (Y : 'M[F]_k) ab := oapp (fun a => oapp (Y a) 0 (insub ab.2)) 0 (insub ab.1).
pose flat Y : 'rV_(size (positions g)) := \row_c at_ Y (cell c).
have by_entries Y h : \sum_c flat Y 0 c * h (cell c) = \sum_(a < k) \sum_(b < k) Y a b * h (a : nat, b : nat).
  under eq_bigr do rewrite mxE.
  rewrite -(big_mkord xpredT (fun c => at_ Y (cell c) * h (cell c))) -(big_nth _ xpredT (fun ab => at_ Y ab * h ab)).
  by rewrite big_allpairs_dep sum_iota; apply: eq_bigr => a _; rewrite sum_iota; apply: eq_bigr => b _; rewrite /at_ /= !valK.
have solves Y : (forall j, central (piece_form g j) Y) -> flat Y *m M = 0.
  move=> central_Y; apply/rowP => e; have [A [c [sliceA within eE]]] := of_slices (0, 0)%N (ltn_ord e).
  move: within eE => /(mem_nth (0, 0)%N); rewrite mem_filter => /andP [_ /(nthP (0, 0)%N) [c' /position [i [j ->]] <-]] eE.
  rewrite [LHS]mxE [RHS]mxE (eq_bigr (fun c => flat Y 0 c * value (asymmetry (cell c) (A, (i : nat, j : nat))))); last first.
    by move=> u _; rewrite [M _ _]mxE /entry (nth_map (0, 0)%N) // (nth_map ([::], (0, 0)%N)) // eE.
  rewrite (by_entries Y (fun ab => value (asymmetry ab (A, (i : nat, j : nat))))).
  have /matrixP /(_ j i) := slice_central central_Y sliceA; rewrite mxE => /eqP; rewrite -subr_eq0 !mxE -sumrB => /eqP zero.
  rewrite -[RHS]zero; apply: eq_bigr => a _; under eq_bigr do rewrite (valueB meaning) mulrBr !(fun_if value) (value0 meaning) !(fun_if (fun x => _ * x)) mulr0.
  by rewrite sumrB -!big_mkcond /= (big_pred1 j) // (big_pred1 i) // !mxE !(mulrC (Y _ _)).
pose Ys := X :: Ms; pose U := \matrix_(i < size Ys) flat Ys`_i.
have /mulmx0_rank_max : U *m M = 0.
  apply/row_matrixP => i; rewrite row_mul rowK row0 solves //.
  by have /predU1P [->|/inside] := mem_nth 0 (ltn_ord i).
suff /eqP -> : row_free U by move: (\rank M) large => r; rewrite size_allpairs size_iota /= !size_map; lia.
have /(@freeP _ _ _ (in_tuple Ys)) zeros : free Ys by rewrite free_cons outside.
rewrite -kermx_eq0; apply/rowV0P => x /sub_kermxP /rowP zero; apply/rowP => i; rewrite mxE; move: i; apply: zeros.
apply/matrixP => a b; have /(nthP (0, 0)%N) [c within cE] : (a : nat, b : nat) \in positions g.
  by apply: allpairs_f; rewrite mem_iota ltn_ord.
move: (zero (Ordinal within)); rewrite summxE !mxE => {}zero; rewrite -[RHS]zero; apply: eq_bigr => i _.
by rewrite !mxE /cell /= cE /at_ /= !valK.
Qed.

Lemma split_center_sound X : center_is_central gs g xs -> X \in mx value k k (piece_generator gs g xs) :: Ms ->
  forall j, central (piece_form g j) X.
Proof. exact: (all_central meaning listed). Qed.

Lemma split_summands_sound : center_is_central gs g xs -> check_summands gs g xs ->
  [/\ (0 < summand_size g)%N, {in drop (summand_count g) Ms & Ms, forall N X, \tr (N *m X) = 0}
    & exists G : 'I_(summand_count g) -> 'M_k, [/\ forall a b, G a *m G b = if a == b then G a else 0, \sum_a G a = 1%:M,
        forall a, \rank (G a) = summand_size g & forall a j, central (piece_form g j) (G a)]].
Proof.
move=> /split_center_sound /(_ (mem_head _ _)) center; have /andP [k_gt0 _] := shape.
case/and5P=> /(squarefree_sound meaning) [_ distinct mE] /eqP sizes /(mx_vanishes meaning k k) minimal /eachP traced radical.
split=> [|N X|]; first by move: k_gt0; rewrite -sizes muln_gt0 => /andP [].
  rewrite -map_drop => /(nthP 0) [i + <-] /(nthP 0) [j + <-]; rewrite !(size_map (mx _ _ _)) => ii jj.
  rewrite !(nth_map [::]) // -(mx_times meaning) -(trace_value meaning) (value_is_zero meaning) //.
  exact: (all_nthP [::] (all_nthP [::] radical i ii)).
have [|j|G [orthogonal total ranks central_G]] :=
  @eigenprojections _ char0 _ (mx value k k (piece_generator gs g xs)) _ _ (summand_size g) k_gt0 distinct.
- rewrite -[RHS]minimal -mE -(sum_iota _ (fun j => _`_j *: iter j _ _)) -/(summand_count g).
  have : all (fun j => j <= summand_count g)%N (iota 0 (summand_count g).+1) by apply/allP => j; rewrite mem_iota.
  elim: iota => [|j js ih /andP [small /ih rest]]; first by rewrite big_nil (mx_nil meaning).
  by rewrite big_cons rest [in RHS]/foldr -/(foldr _ _ js) (mx_add meaning) (mx_scale meaning) nth_mkseq // (mx_power meaning) (coef_lift meaning).
- have /(value_equal meaning) := traced j; rewrite (trace_value meaning) nth_mkseq 1?ltnW ?ltnS // (mx_power meaning) => ->.
  rewrite (valueM meaning) (natural_value meaning) (traces_value meaning _ (modulus_splits _ _)) // roots_listed big_image.
  by congr (_ * _); apply: eq_bigr => a _; rewrite value_at_constant (value1 meaning) mul1r.
by exists G; split=> // a j; apply: central_G.
Qed.

End Piece.

Variables (n : nat) (ps : seq piece) (p : rows) (trees : seq (polynomials K)).
Local Notation P := (matrix_of B n p).
Local Notation f := (@forms_of n fs F B).
Local Notation k := (@run_length _ no_piece piece_size ps).
Hypotheses (listed : lists_forms value trees f) (unitP : P \in unitmx) (fits : (sumn (map piece_size ps) <= n)%N).
Local Notation R := (frame_of_runs no_piece unitP fits).

Theorem split_expansion_sound : each (size trees) (fun j => check_split_expansion (read_matrix K n p) ps j (nth zero trees j)) ->
  forall j, f j = \sum_t compose (frame_rows R t) (piece_form (nth no_piece ps t) j).
Proof.
have model := denote_model n meaning; case: listed => -> fE /eachP same j.
rewrite -fE (value_equal model (same j)) (value_sum model) (runsE no_piece) big_map sum_iota; apply: eq_bigr => t _.
rewrite /piece_form -(denote_terms meaning); apply: (evaluate_value (h := compose_rmorphism _) _ model) => [c|v].
  by rewrite (denote_scalar _ meaning) /= composeC.
rewrite (nth_map_or_default (s0 := [::])) // (denote_linear _ meaning); have [within|beyond] := ltnP v (k t).
  rewrite (x_ord _ (Ordinal within)) [RHS]composeX -(mx_run meaning); congr form_of.
  by apply/rowP => i; rewrite !mxE.
rewrite x_out // nth_default ?(leq_trans (size_run _ _ _)) // -(denote_linear _ meaning).
by rewrite rmorph0.
Qed.

Lemma pieces_claim : (forall j, f j = \sum_t compose (frame_rows R t) (piece_form (nth no_piece ps t) j)) ->
  algebraic_claim n fs B (Pieces p ps).
Proof.
move=> fE; split=> // j; rewrite fE substituteE linear_sum (runsE no_piece) big_map sum_iota; apply: eq_bigr => t _ /=.
rewrite compose_compose mulmxK //; congr comp_mpoly; apply: eq_from_tnth => a; rewrite !tnth_mktuple.
have within : (run_start piece_size ps t + a < n)%N by have := run_fits no_piece fits t; have := ltn_ord a; rewrite /run_length; lia.
by rewrite (x_ord _ (Ordinal within)) -form_delta; congr form_of; apply/rowP => i; rewrite !mxE eq_sym.
Qed.

Variables (dimension : nat) (groups : seq (seq product)) (es : seq product) (rank rank' : rank_test K).
Hypotheses (d3 : forall j, (3 <= @degrees fs j)%N) (homog_f : forall j, f j \is (degrees j).-homog).
Hypotheses (shapes : all (piece_ok dimension fs) ps) (sound : sound_test value rank) (sound' : sound_test value rank').

Theorem finest_sound (xs := flatten groups) :
  (forall j, f j = \sum_t compose (frame_rows R t) (piece_form (nth no_piece ps t) j)) ->
  all2 (fun run own => products_in_order gs run.2 own run.1) (runs piece_size 0 ps) groups ->
  all2 (center_is_central gs) ps groups -> all2 (fun g own => center_is_independent g own rank) ps groups ->
  check_idempotents K piece_size ps es -> all2 (fun g own => center_is_complete g own rank') ps groups ->
  all2 (check_summands gs) ps groups ->
  [/\ algebraic_claim n fs B (SplitCenter p xs es), algebraic_claim n fs B (CenterDimension (size xs))
    & algebraic_claim n fs B (SummandsOverC (sort leq (flatten [seq nseq (summand_count g) (summand_size g) | g <- ps])))].
Proof.
have each_piece (holds : piece -> seq product -> bool) : all2 holds ps groups ->
    forall t : 'I_(size ps), holds (nth no_piece ps t) (nth [::] groups t).
  by case/(all2_nth no_piece [::]) => _ every t; apply: every.
have listE T (t0 : T) s : size s = size ps -> s = [seq nth t0 s t | t : 'I_(size ps) <- enum 'I_(size ps)].
  by move=> <-; rewrite (map_comp (nth t0 s) val) val_enum_ord -/(mkseq _ _) mkseq_nth.
move=> fE /(all2_runs no_piece [::]) [sizeE ordered] /each_piece center /each_piece independent.
move=> /(idempotents_sound meaning no_piece unitP fits) esE /each_piece complete /each_piece summands.
have shape (t : 'I_(size ps)) := all_nthP no_piece shapes t (ltn_ord t).
pose Ms t := map (mx value (k t) (k t)) (piece_center gs (nth [::] groups t)).
have homog_g t := piece_homog (shape t); have regular t v := regular_sound (shape t) sound' (v := v) (complete t).
have bases t : free (Ms t) /\ forall X, (forall j, central (piece_form (nth no_piece ps t) j) X) <-> X \in <<Ms t>>%VS.
  have free_Ms := independent_sound sound (independent t).
  have inside Y : Y \in Ms t -> forall j, central (piece_form (nth no_piece ps t) j) Y.
    by move=> here; apply: (split_center_sound (shape t) (center t)); rewrite inE here orbT.
  split=> // X; split; first exact: (complete_sound (shape t) sound' (complete t)).
  by case/(@span_in_center _ _ _ (piece_form (nth no_piece ps t)) 1%:M) => // Y /inside; split; rewrite // mulmx1 mul1mx.
have xsE : map (product_of B P) xs = embedded R Ms.
  rewrite /xs {1}(listE _ [::] _ sizeE) map_flatten -map_comp; congr flatten; apply: eq_map => t /=.
  have /andP [+ _] := ordered t; rewrite /Ms; elim: (nth _ groups t) => //= x own ih /andP [placed /ih ->].
  by rewrite (product_embed meaning unitP fits placed).
split; first split=> //.
- by rewrite xsE esE; apply: (pieces_center char0 d3 homog_f homog_g fE regular bases) => t; case/andP: (shape t).
- exists (whole_projection R), (embedded R Ms); split; last by rewrite -xsE size_map.
    exact: (pieces_essential char0 d3 homog_g fE regular).
  exact: (pieces_basis char0 d3 homog_f homog_g fE regular bases).
have spec t := split_summands_sound (shape t) (center t) (summands t).
have /fin_all_exists [G idempotents] t := let: And3 _ _ found := spec t in found.
have [||Es [direct essential sizes finest]] := pieces_finest char0 d3 homog_f homog_g fE regular bases _ idempotents.
- by move=> t; have [] := spec t.
- by move=> t; have [] := spec t.
exists Es; split=> //; rewrite perm_sym perm_sort perm_sym; congr (perm_eq _ (flatten _)): sizes.
by rewrite [in RHS](listE _ no_piece ps erefl) -map_comp.
Qed.

End Split.
