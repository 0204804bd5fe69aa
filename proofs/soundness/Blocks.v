(** The checks [blocks], [expansion] and [center]: the blocks are a decomposition,
    and the products a basis of its center. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Spans Roots Decompositions Frames mathematics.Blocks.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Field Expansion Blocks.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Field Expansion Products.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition no_block := Block [::] [::] [::] [::].

Section Squarefree.
Variables (F : closedFieldType) (K : base) (B : seq F) (value : K -> F).
Hypothesis meaning : interprets B value.

Lemma inverts_sound top a u z : root (modulus value top) z -> inverts top a u -> (lift_list value a).[z] != 0.
Proof.
move=> /(residues_model meaning) at_z /(value_equal at_z); rewrite (valueM at_z) (value1 at_z) {1}/value_at.
by apply: contra_eq_neq => ->; rewrite mul0r eq_sym oner_neq0.
Qed.

Definition root_at (m : univariate) (a : 'I_(size m).-1) : F := (roots_of value (read_overflow K m))`_a.

Lemma roots_listed m : roots_of value (read_overflow K m) = codom (@root_at m).
Proof.
have sizeE : size (roots_of value (read_overflow K m)) = (size m).-1 by rewrite size_roots size_overflow size_map.
by rewrite -[LHS](mkseq_nth 0) sizeE /mkseq -val_enum_ord -map_comp.
Qed.

Lemma root_atP m a : root (modulus value (read_overflow K m)) (@root_at m a).
Proof. by apply: mem_roots; rewrite roots_listed codom_f. Qed.

Lemma squarefree_sound m u : is_squarefree K m u ->
  [/\ (0 < (size m).-1)%N, injective (@root_at m)
    & lift_list value (map (read K) m) = \prod_a ('X - (@root_at m a)%:P)].
Proof.
case/andP=> monic_m inverse; split.
- by case/andP: monic_m; rewrite size_map; case: size.
- apply/injectiveP; rewrite -[injectiveb _]/(uniq (codom (@root_at m))) -roots_listed.
  apply: simple_roots_uniq => z /mem_roots root_z.
  by rewrite -modulus_splits -(lift_monic meaning) // -(lift_derivative meaning); apply: inverts_sound inverse.
- by rewrite (lift_monic meaning) // modulus_splits roots_listed big_image.
Qed.

Lemma times_matrix_roots m h (Z := vandermonde (@root_at m)) :
  mx value _ _ (times_matrix (read_overflow K m) h) *m Z^T = Z^T *m diag_mx (\row_a (lift_list value h).[root_at a]).
Proof.
apply/matrixP => j a; rewrite mul_mx_diag !mxE mulrC; under eq_bigr do rewrite !mxE.
have := times_matrix_value meaning (root_atP a) h; rewrite size_overflow size_map; exact.
Qed.

End Squarefree.

Record blocks_checked (K : base) (n : nat) (fs : seq form) (bs : seq block) (p q : rows) : Prop := {
  blocks_fit : (sumn (map block_size bs) <= n)%N;
  inverse_checked : check_inverse n (read_matrix K n p) (read_matrix K n q);
  each_checked : all (check_block K (size fs)) bs;
  expansion_checked (j : 'I_(size fs)) :
    check_expansion n (read_matrix K n p) bs j (degrees j) (read_terms K (terms (form_at fs j))) }.

Section Blocks.
Variables (F : closedFieldType) (K : base) (B : seq F) (value : K -> F) (n : nat) (fs : seq form).
Variables (bs : seq block) (p q : rows).
Hypotheses (meaning : interprets B value) (checked : blocks_checked K n fs bs p q).
Local Notation P := (matrix_of B n p).
Local Notation f := (@forms_of n fs F B).
Local Notation k := (@run_length _ no_block block_size bs).
Local Notation b t := (nth no_block bs t).

Definition block_frame :=
  frame_of_runs no_block (inverse_sound meaning (inverse_checked checked)).1 (blocks_fit checked).
Definition block_root t : 'I_(k t) -> F := @root_at _ _ value (block_polynomial (b t)).
Definition block_weight (j : 'I_(size fs)) (i : spot k) : F :=
  (lift_list value (map (read K) (nth [::] (weights (b (tag i))) j))).[block_root (tagged i)].
Local Notation l := (block_form block_frame block_root).

Let block_ok (t : 'I_(size bs)) : check_block K (size fs) (b t).
Proof. exact: (all_nthP _ (each_checked checked)). Qed.

(** A block of size k has k distinct roots. *)
Theorem blocks_sound t : [/\ (0 < k t)%N, injective (@block_root t)
  & lift_list value (map (read K) (block_polynomial (b t))) = \prod_a ('X - (@block_root t a)%:P)].
Proof. by have /andP [/(squarefree_sound meaning)] := block_ok t. Qed.

Lemma roots_distinct t : injective (@block_root t).
Proof. by have [] := blocks_sound t. Qed.

Lemma weights_occur i : exists j, block_weight j i != 0.
Proof.
have at_z := residues_model meaning (root_atP value (tagged i)).
have /andP [_ /(value_equal at_z)] := block_ok (tag i); rewrite (value_sum_iota at_z) (value1 at_z) => total.
apply/existsP; apply: contra_eqT total => /existsPn none; rewrite eq_sym big1 ?oner_neq0 // => j _.
by rewrite (valueM at_z) [X in X * _](eqP (negbNE (none j))) mul0r.
Qed.

Theorem expansion_sound : decomposition (@degrees fs) f l block_weight.
Proof.
split=> [|j]; first exact/dual_independent/block_forms_dual/roots_distinct.
rewrite /forms_of -(denote_terms meaning) (value_equal (denote_model n meaning) (expansion_checked checked j)).
rewrite (expand_value _ meaning) (runsE no_block) /sum_of big_flatten !big_map sum_iota sum_spots; apply: eq_bigr => t _.
rewrite big_map /= roots_listed big_image; apply: eq_bigr => a _ /=; congr (_ *: form_of _ ^+ _); apply/rowP => i.
rewrite /block_form -(mx_run meaning) !mxE (coordinateE meaning _ _ (size_run _ _ _)).
by apply: eq_bigr => e _; rewrite !mxE mulrC.
Qed.

Lemma count_spots : #|spot k| = sumn (map block_size bs).
Proof. by rewrite card_spots sumnE big_map (big_nth no_block) big_mkord. Qed.

Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= @degrees fs j)%N).

Theorem center_sound xs es : check_center K bs xs -> check_idempotents K block_size bs es ->
  center_with_idempotents f (map (product_of B P) xs) (map (product_of B P) es).
Proof.
pose x0 := Product 0 [::] 0; pose C i := core_power K (nth x0 xs i).
case/and4P=> /eqP sizeE _; rewrite all_map -map_comp => /(all_nthP x0) placed /(uniqP 0%N) distinct.
have {}placed i : (i < size xs)%N -> exists t : 'I_(size bs), [/\ first_row (nth x0 xs i) = run_start block_size bs t,
    (map (product_of B P) xs)`_i = embed block_frame (mx value (k t) (k t) (C i)),
    (leading (C i) < k t)%N, value (entry (C i) (leading (C i)) 0) = 1
  & in_center f (whole_projection block_frame) (embed block_frame (mx value (k t) (k t) (C i)))].
  move=> within; have /(has_runs no_block) [t /and4P [own small unit multiplies]] := placed i within.
  exists t; split=> //; [by case/andP: own => /eqP | by rewrite (nth_map x0) //; apply: product_embed | |].
    by rewrite (value_equal meaning unit) (value1 meaning).
  apply/(embed_in_center expansion_sound)/trmx_inj; rewrite trmx_mul -mx_transpose (mx_same meaning _ _ multiplies).
  by rewrite (times_matrix_roots meaning) trmx_mul tr_diag_mx.
move/(idempotents_sound meaning no_block (inverse_sound meaning (inverse_checked checked)).1 (blocks_fit checked)) ->.
apply: (blocks_center roots_distinct char0 d3 expansion_sound weights_occur); last 2 first.
- by rewrite size_map count_spots.
- by move=> _ /(nthP 0) [i + <-]; rewrite size_map => /placed [t [_ ->]].
- by move=> t; have [] := blocks_sound t.
(* The leading ones make the first columns an echelon form. *)
apply/free_by_index => a; rewrite size_map => zero i; have [bound] := ubnP (leading (C i)).
elim: bound i => // bound ih i below within; have [t [first_i iE small unit _]] := placed i within.
have /(congr1 (restrict block_frame t)) /matrixP /(_ (Ordinal small) (Ordinal (leq_ltn_trans (leq0n _) small))) := zero.
rewrite raddf0 linear_sum summxE (bigD1 (Ordinal within)) //= big1 => [|j other].
  by rewrite iE linearZ /= embedK !mxE unit mulr1 addr0.
have [u [first_j -> _ _ _]] := placed j (ltn_ord j); rewrite linearZ /= mxE.
have [same|/restrict_other ->] := eqVneq t u; last by rewrite mxE mulr0.
rewrite -same embedK mxE /=; case: (ltngtP (leading (C i)) (leading (C j))) => [/(before_find [::]) /negbFE|less|tie].
- by rewrite -nth0 => /(value_is_zero meaning) ->; rewrite mulr0.
- by rewrite ih ?mul0r // (leq_trans less).
case/eqP: other; apply/val_inj/distinct; rewrite ?inE ?size_map //= !(nth_map x0) //=.
by rewrite first_i first_j same; congr (_ + _)%N.
Qed.

End Blocks.
