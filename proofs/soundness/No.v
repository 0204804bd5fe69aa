(** The checks [pencil] and [nilpotent]. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Checker Statements.
From Diag Require Import Substitution Diagonal Witnesses Models Residues Field Polynomials Forms.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section No.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F) (n : nat) (fs : seq form).
Hypothesis meaning : interprets B value.
Local Notation poly_of := (denote n value).
Local Notation family := (@forms_of F B n fs).
Let model := denote_model n meaning.

Definition column (u : seq K) : 'cV[F]_n := \col_i value (nth zero u i).

Lemma coordinate_value v j : value (coordinate K v j) = entry_of B v j.
Proof.
rewrite (valueM meaning) (value_sum meaning) (valueQ meaning) big_filter [rational_of _ _]mul1r.
by congr (_ / _); apply: eq_bigr => e _; apply: read_value.
Qed.

Lemma same_column u v : same_vector n u v -> column u = column v.
Proof. by move/eachP=> same; apply/colP => i; rewrite !mxE (value_equal meaning (same i)). Qed.

Lemma column_add u v : column (list_add u v) = column u + column v.
Proof. by apply/colP => i; rewrite !mxE -!(coef_lift meaning) (lift_add meaning) coefD. Qed.

Lemma dot_value u v : value (dot n u v) = \sum_i column u i 0 * column v i 0.
Proof. by rewrite (value_sum_iota meaning); apply: eq_bigr => i _; rewrite !mxE (valueM meaning). Qed.

Lemma column_neq0 y u : equal (dot n y u) one -> column u != 0.
Proof.
move/(value_equal meaning); rewrite dot_value (value1 meaning); apply: contra_eq_neq => ->.
by rewrite eq_sym big1 ?oner_neq0 // => i _; rewrite [X in _ * X]mxE mulr0.
Qed.

Lemma partial_along f u (i : 'I_n) :
  poly_of (partial i (along n (gradient n f) u)) = \sum_k column u k 0 *: hessian (poly_of f) i k.
Proof.
rewrite (denote_partial meaning) (value_sum_iota model) raddf_sum; apply: eq_bigr => k _.
by rewrite (denote_scale _ meaning) nth_mkseq // (denote_partial meaning) !mxE; apply: mderivZ.
Qed.

Lemma evaluate_at xs p : size xs = n ->
  value (evaluate id xs p) = (poly_of p).@[(column xs)^~ 0].
Proof.
move=> size_xs; apply: (evaluate_value (h := meval_rmorphism _) _ meaning) => [c|v] /=.
  by rewrite mevalC.
have [within|beyond] := ltnP v n; first by rewrite (x_ord _ (Ordinal within)) mevalXU mxE.
by rewrite nth_default ?size_xs // x_out // meval0 (value0 meaning).
Qed.

Lemma gradients_nth j :
  (j < size fs)%N -> nth [::] (gradients K n fs) j = gradient n (read_terms K (terms (form_at fs j))).
Proof. exact: nth_map. Qed.

Lemma slice_times_matrix s :
  exists2 A, is_slice family A & forall u, column (slice_times n (gradients K n fs) s u) = A *m column u.
Proof.
elim: s => [|a s [A sliceA AE]].
  exists 0 => [|u]; first exact: slice0.
  by apply/colP => i; rewrite mul0mx !mxE nth_mkseq // (value0 meaning).
pose g := nth [::] (gradients K n fs) (point_form a); pose xs := dense_point K n a.
have step u : column (slice_times n (gradients K n fs) (a :: s) u) =
    \col_i (poly_of (partial i (along n g u))).@[(column xs)^~ 0] + A *m column u.
  apply/colP => i; rewrite -AE !mxE !nth_mkseq // (valueD meaning) evaluate_at //.
  exact: size_mkseq.
have [within|beyond] := ltnP (point_form a) (size fs).
  exists (hessian_at (family (Ordinal within)) ((column xs)^~ 0) + A) => [|u]; first exact: slice_point.
  rewrite step mulmxDl; congr (_ + _); apply/colP => i.
  rewrite [LHS]mxE [RHS]mxE /g gradients_nth // partial_along (denote_terms _ meaning) raddf_sum.
  by apply: eq_bigr => k _; rewrite [X in _ = X * _]mxE mulrC; apply: mevalZ.
exists A => // u; rewrite step -[RHS]add0r; congr (_ + _); apply/colP => i.
rewrite !mxE /g nth_default ?size_map // (denote_partial meaning) (value_sum_iota model).
by rewrite big1 ?mderiv0 ?meval0 // => k _; rewrite (denote_scale _ meaning) nth_nil scaler0.
Qed.

Theorem pencil_sound a b c v p q s y :
  check_pencil K n fs a b c v p q s y -> ~ diagonalizable_together (@degrees fs) family.
Proof.
case/and4P=> /same_column + /same_column + /same_column + /column_neq0.
have [A sA AE] := slice_times_matrix a; have [B' sB BE] := slice_times_matrix b.
have [C sC CE] := slice_times_matrix c; rewrite column_add !AE !BE !CE.
exact: pencil_refutes.
Qed.

Lemma in_center_sound x f : in_center n x (gradient n f) -> central (poly_of f) (matrix_of B n x).
Proof.
rewrite /in_center /central; set columns := mkseq _ n; set HX := _ *m _ => /eachP symmetric.
have HXE (i j : 'I_n) : poly_of (partial i (nth zero columns j)) = HX i j.
  rewrite nth_mkseq // partial_along [RHS]mxE; apply: eq_bigr => k _.
  by rewrite mulrC !mxE mul_mpolyC nth_mkseq // coordinate_value.
have below (i j : 'I_n) : (j < i)%N -> HX i j = HX j i.
  by move=> ji; rewrite -!HXE; apply: (value_equal model (eachP (symmetric i) (Ordinal ji))).
by apply/matrixP => i j; rewrite [LHS]mxE; case: (ltngtP i j) => [/below|/below|/val_inj] ->.
Qed.

Theorem nilpotent_sound x a v y : characteristic_zero F -> (forall j, 3 <= @degrees fs j)%N ->
  check_nilpotent K n fs x a v y -> ~ diagonalizable_together (@degrees fs) family.
Proof.
move=> char0 d3 /and3P [/(all_nthP [::]) center square /column_neq0].
have [A sliceA ->] := slice_times_matrix a; set xv := column _.
have -> : xv = matrix_of B n x *m column (dense K n v).
  apply/colP => i; rewrite !mxE nth_mkseq // dot_value; apply: eq_bigr => k _.
  by congr (_ * _); rewrite !mxE nth_mkseq // coordinate_value.
move=> nonzero; apply: (nilpotent_refutes (X := matrix_of B n x) char0 d3 _ _ sliceA).
- move=> j; rewrite /forms_of -(denote_terms _ meaning); apply: in_center_sound.
  by rewrite -gradients_nth // center // size_map.
- by apply: (product_is_sound meaning _ square) => i; rewrite linear_form0.
- by apply: contra_neq nonzero; rewrite mulmxA => ->; rewrite mul0mx.
Qed.

End No.
