(** A decomposition into blocks: the linear forms of block t are the rows of Z_t L_t, where Z_t is the
    Vandermonde matrix of its roots. Its center has one dimension for each linear form. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Roots Operators Decompositions Center Frames.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Blocks.
Variables (F : fieldType) (n count : nat) (k : 'I_count -> nat) (R : frame F n k) (z : forall t, 'I_(k t) -> F).
Hypothesis distinct : forall t, injective (@z t).
Local Notation L := (frame_rows R).
Local Notation V := (frame_columns R).
Local Notation Z t := (vandermonde (@z t)).
Let unitZ t : Z t \in unitmx. Proof. exact: vandermonde_unit. Qed.

(** A block, and one of its roots. *)
Definition spot := [finType of {t : 'I_count & 'I_(k t)}].
Definition spot_at t (a : 'I_(k t)) : spot := Tagged (fun t => 'I_(k t)) a.

Definition block_form (i : spot) : 'rV_n := row (tagged i) (Z (tag i) *m L (tag i)).
Definition block_dual (i : spot) : 'cV_n := col (tagged i) (V (tag i) *m invmx (Z (tag i))).

Lemma sum_spots (W : zmodType) (g : spot -> W) : \sum_i g i = \sum_t \sum_(a < k t) g (spot_at a).
Proof. by rewrite sig_big_dep; apply: eq_bigr => -[]. Qed.

Lemma card_spots : #|spot| = (\sum_t k t)%N.
Proof. by rewrite card_tagged sumnE big_map big_enum; apply: eq_bigr => t _; rewrite card_ord. Qed.

Lemma block_forms_dual : dual_to block_form block_dual.
Proof.
move=> [t a] [u b]; rewrite /block_form /block_dual /= colE mulmxA -row_mul mulmxA -(mulmxA (Z t)).
have [same|other] := eqVneq t u; last first.
  by rewrite frame_other // mulmx0 mul0mx row0 mul0mx -tag_eqE /tag_eq (negbTE other) raddf0.
case: _ / same b => b; rewrite frame_own mulmx1 mulmxV // -colE [LHS]mx11_scalar !mxE.
by rewrite -tag_eqE /tag_eq /= eqxx tagged_asE.
Qed.

Lemma block_eigenvectors t (C : 'M_(k t)) (a : 'rV_(k t)) : Z t *m C = diag_mx a *m Z t ->
  has_eigenvectors block_form (embed R C).
Proof.
move=> eigen [u b]; rewrite /block_form /= -row_mul -mulmxA; have [same|other] := eqVneq t u; last first.
  by exists 0; rewrite rows_embed_other 1?eq_sym // mulmx0 row0 scale0r.
case: _ / same b => b; exists (a 0 b); rewrite rows_embed mulmxA eigen -mulmxA mul_diag_mx.
by apply/rowP => j; rewrite !mxE.
Qed.

Variables (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}) (c : J -> spot -> F).
Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= d j)%N).
Hypotheses (decomposed : decomposition d f block_form c) (occurs : forall i, exists j, c j i != 0).

Lemma blocks_essential : essential_projection f (whole_projection R).
Proof.
apply: whole_essential => v; rewrite (unused_direction decomposed) //; split=> [zeros t|zeros [t a]]; last first.
  by rewrite -row_mul -mulmxA zeros mulmx0 row0.
apply: (can_inj (mulKmx (unitZ t))); apply/row_matrixP => a.
by rewrite mulmxA row_mul (zeros (spot_at a)) mulmx0 row0.
Qed.

Lemma embed_in_center t (C : 'M_(k t)) a : Z t *m C = diag_mx a *m Z t -> in_center f (whole_projection R) (embed R C).
Proof.
by move/block_eigenvectors=> eigen; split=> [j|]; [exact: (eigenvectors_central decomposed) | exact: embed_corner].
Qed.

Lemma whole_by_spots : whole_projection R = \sum_i block_dual i *m block_form i.
Proof.
rewrite sum_spots; apply: eq_bigr => t _; rewrite /projection -[L t in LHS](mulKmx (unitZ t)) [LHS]mulmxA.
apply/matrixP => a b; rewrite mxE summxE; apply: eq_bigr => i _.
by rewrite [RHS]mxE big_ord1 [col _ _ _ _]mxE [row _ _ _ _]mxE.
Qed.

Theorem blocks_center Xs : (forall t, 0 < k t)%N -> free Xs -> size Xs = #|spot| ->
  (forall X, X \in Xs -> in_center f (whole_projection R) X) -> center_with_idempotents f Xs (projections R).
Proof.
move=> positive free_Xs sizeE inside; apply: projections_complete => //; first exact: blocks_essential; last first.
  move=> t; have [|] := @embed_in_center t 1%:M (const_mx 1); rewrite ?embed1 //.
  by rewrite diag_const_mx mulmx1 mul1mx.
pose Ps := [seq block_dual i *m block_form i | i : spot].
have spanned X : in_center f (whole_projection R) X -> X \in <<Ps>>%VS.
  case=> /(central_eigenvectors decomposed char0 d3 occurs) eigen <-; rewrite -mulmxA {1}whole_by_spots mulmx_suml.
  apply: rpred_sum => i _; have [a aE] := eigen i; rewrite -mulmxA (mulmxA (block_form i)) aE -scalemxAl -scalemxAr.
  by rewrite -row_mul -mulmxA rows_whole; apply/rpredZ/memv_span/(image_f (fun i => block_dual i *m block_form i)).
split=> // X; split; last exact: span_in_center.
suff /eqP -> : (<<Xs>> == <<Ps>>)%VS by apply: spanned.
rewrite eqEdim (eqP free_Xs) sizeE (leq_trans (dim_span _)) ?size_image // andbT.
by apply/span_subvP => Y /inside /spanned.
Qed.

End Blocks.
