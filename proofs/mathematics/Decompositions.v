(** Sums of powers of independent linear forms: they diagonalize, and from degree 3 on they are unique. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution Operators.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Independent.
Variables (F : fieldType) (n : nat) (I : finType) (l : I -> 'rV[F]_n).

Definition stacked : 'M_(#|I|, n) := \matrix_k l (enum_val k).

Lemma stacked_free : independent l -> row_free stacked.
Proof.
move=> free_l; rewrite -kermx_eq0; apply/rowV0P => x /sub_kermxP.
rewrite mulmx_sum_row (reindex _ (onW_bij _ (enum_rank_bij I))) /=; under eq_bigr do rewrite rowK enum_rankK.
by move/free_l => zeros; apply/rowP => k; rewrite mxE -[k]enum_valK zeros.
Qed.

Definition dual_to (v : I -> 'cV[F]_n) := forall i k, l i *m v k = (i == k)%:R%:M.

Lemma dual_vectors : independent l -> exists v, dual_to v.
Proof.
case/stacked_free/row_freeP=> V inverse; exists (fun k => col (enum_rank k) V) => i k.
rewrite -[i in l i]enum_rankK -(rowK (fun k => l (enum_val k))) colE mulmxA -row_mul inverse -colE [LHS]mx11_scalar.
by rewrite !mxE (inj_eq enum_rank_inj).
Qed.

Lemma dual_sum v (a : I -> F) k : dual_to v -> (\sum_i a i *: l i) *m v k = (a k)%:M.
Proof.
move=> dual; rewrite mulmx_suml (bigD1 k) //= big1 => [|i /negbTE ik]; rewrite -scalemxAl dual ?eqxx ?ik.
  by rewrite addr0 scalemx1.
by rewrite raddf0 scaler0.
Qed.

Lemma dual_independent v : dual_to v -> independent l.
Proof. by move=> dual a zero k; have /matrixP/(_ 0 0) := dual_sum a k dual; rewrite zero mul0mx !mxE. Qed.

Lemma independent_neq0 i : independent l -> l i != 0.
Proof. by case/dual_vectors=> v /(_ i i); apply: contra_eq_neq => ->; rewrite mul0mx eqxx eq_sym oner_neq0. Qed.

Lemma dual_entry v i k : dual_to v -> (l i *m v k) 0 0 = (i == k)%:R.
Proof. by move=> ->; rewrite mxE. Qed.

(** The value of a sum of powers at a dual vector. *)
Lemma powers_at_dual v (a : I -> F) e k : dual_to v -> (0 < e)%N ->
  (\sum_i a i *: form_of (l i) ^+ e).@[(v k)^~ 0] = a k.
Proof.
move=> dual e_gt0; rewrite raddf_sum (bigD1 k) //= big1 => [|i /negbTE ik];
  rewrite mevalZ rmorphX /= form_at_point dual_entry // ?eqxx ?ik ?expr1n ?mulr1 ?addr0 //.
by rewrite expr0n eqn0Ngt e_gt0 mulr0.
Qed.

End Independent.

Section Decomposition.
Variables (F : fieldType) (n : nat) (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}).
Variables (I : finType) (l : I -> 'rV[F]_n) (c : J -> I -> F).
Hypothesis decomposed : decomposition d f l c.

Theorem decomposition_diagonalizes : diagonalizable_together d f.
Proof.
case: decomposed => /stacked_free /eqP rank_l fE; pose L := stacked l.
have fits : (#|I| <= n)%N by rewrite -rank_l rank_leq_col.
have [P unitP LE] : exists2 P, P \in unitmx & pid_mx #|I| *m P = L.
  have [|P unitP PE] := @complete_unitmx _ _ _ (pid_mx #|I| : 'M[F]_(#|I|, n)) (pid_mx #|I| *m L).
    by rewrite mulmxA mul_pid_mx minnn (minn_idPr fits) pid_mx_1 mul1mx rank_pid_mx.
  by exists P; rewrite // -PE mulmxA mul_pid_mx minnn (minn_idPr fits) pid_mx_1 mul1mx.
pose place i := widen_ord fits (enum_rank i).
exists P, (fun j k => \sum_(i | place i == k) c j i); split=> // j; apply/powersP => //.
rewrite fE (partition_big place xpredT) //; apply: eq_bigr => k _; rewrite scaler_suml; apply: eq_bigr => i /eqP <-.
rewrite -form_of_row; suff -> : l i = row (place i) P by [].
rewrite -[i in l i]enum_rankK -(rowK (fun k => l (enum_val k))) -[\matrix_k _]LE row_mul [RHS]rowE.
by apply: (congr1 (mulmx^~ P)); apply/rowP => a; rewrite !mxE ltn_ord andbT eq_sym.
Qed.

Lemma decomposition_rescale (a : I -> F) : (forall i, a i != 0) ->
  decomposition d f (fun i => a i *: l i) (fun j i => c j i / a i ^+ d j).
Proof.
case: decomposed => free_l fE nonzero; split=> [x|j].
  under eq_bigr do rewrite scalerA.
  by move=> /free_l + i => /(_ i) /eqP; rewrite mulf_eq0 (negbTE (nonzero i)) orbF => /eqP.
by rewrite fE; apply: eq_bigr => i _; rewrite linearZ exprZn scalerA divfK // expf_neq0.
Qed.

Lemma along_decomposed j u : along u (f j) = \sum_i (c j i * (d j)%:R * (l i *m u) 0 0) *: form_of (l i) ^+ (d j).-1.
Proof. by rewrite decomposed.2 linear_sum; apply: eq_bigr => i _; rewrite linearZ /= along_power scalerA mulrA. Qed.

Lemma along2_decomposed j u w : along w (along u (f j)) =
  \sum_i (c j i * (d j)%:R * (d j).-1%:R * ((l i *m u) 0 0 * (l i *m w) 0 0)) *: form_of (l i) ^+ (d j).-2.
Proof.
rewrite along_decomposed linear_sum; apply: eq_bigr => i _.
by rewrite linearZ /= along_power scalerA mulrACA.
Qed.

Definition has_eigenvectors (X : 'M_n) := forall i, exists a, l i *m X = a *: l i.

Lemma eigenvectors_central X j : has_eigenvectors X -> central (f j) X.
Proof.
move=> eigen; apply/centralP => u w; rewrite !along2_decomposed; apply: eq_bigr => i _.
have [a aE] := eigen i; rewrite !mulmxA aE -!scalemxAl ![(a *: _ : 'M_1) _ _]mxE.
by rewrite -(mulrA a) (mulrCA a).
Qed.

Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= d j)%N) (occurs : forall i, exists j, c j i != 0).

Let factors j : ((d j)%:R == 0 :> F) = false /\ ((d j).-1%:R == 0 :> F) = false.
Proof. by rewrite !((charf0P _).1 char0); case: (d j) (d3 j) => [|[]]. Qed.

Lemma unused_direction u : (forall j, along u (f j) = 0) <-> forall i, l i *m u = 0.
Proof.
split=> [zeros i|zeros j]; last by rewrite along_decomposed big1 // => i _; rewrite zeros mxE mulr0 scale0r.
have [[v dual] [j nonzero]] := (dual_vectors decomposed.1, occurs i).
have /(congr1 (meval ((v i)^~ 0))) /eqP := zeros j; rewrite along_decomposed powers_at_dual ?meval0 //; last first.
  by case: (d j) (d3 j) => [|[]].
by rewrite !mulf_eq0 (negbTE nonzero) (factors j).1 => /eqP entry; rewrite [LHS]mx11_scalar entry raddf0.
Qed.

(** The Hessian is taken where one linear form is 1 and the others vanish, which needs degree 3. *)
Lemma central_eigenvectors X : (forall j, central (f j) X) -> has_eigenvectors X.
Proof.
move=> center i; have [[v dual] [j nonzero]] := (dual_vectors decomposed.1, occurs i).
exists ((l i *m (X *m v i)) 0 0); apply/rowP => k; have /centralP /(_ (v i) (delta_mx k 0)) := center j.
move/(congr1 (meval ((v i)^~ 0))); rewrite !along2_decomposed !powers_at_dual //; try by case: (d j) (d3 j) => [|[|[]]].
move/mulfI; rewrite !mulf_eq0 (negbTE nonzero) !(factors j).1 (factors j).2 dual_entry // eqxx mulr1 => /(_ isT).
by rewrite [RHS in _ -> _ = RHS]mxE mulmxA -!colE ![col _ _ _ _]mxE mulrC.
Qed.

End Decomposition.

(** The linear forms of a decomposition occur in every other one, up to scale. *)
Theorem decompositions_match (F : fieldType) n (J : finType) d (f : J -> {mpoly F[n]})
    (I I' : finType) (l : I -> 'rV_n) c (l' : I' -> 'rV_n) c' :
  characteristic_zero F -> (forall j, 3 <= d j)%N -> decomposition d f l c -> (forall i, exists j, c j i != 0) ->
  decomposition d f l' c' ->
  exists2 s : I -> I', injective s & forall i, exists2 a, l i = a *: l' (s i) & forall j, c' j (s i) = c j i * a ^+ d j.
Proof.
move=> char0 d3 ours occurs theirs; have [v dual] := dual_vectors ours.1; have [v' dual'] := dual_vectors theirs.1.
have projections_central k j : central (f j) (v' k *m l' k).
  apply: (eigenvectors_central theirs) => k'; exists (k' == k)%:R.
  by rewrite mulmxA dual' mul_scalar_mx; case: eqP => [->|]; rewrite ?scale0r.
have /fin_all_exists [s nonzero] i : exists k, (l i *m v' k) 0 0 != 0.
  apply/existsP; apply: contraT => /existsPn none; pose u := v i - \sum_k v' k *m (l' k *m v i).
  have : forall j, along u (f j) = 0.
    move=> j; rewrite (along_decomposed theirs) big1 // => k _; rewrite mulmxBr mulmx_sumr (bigD1 k) //= big1 => [|k' k'k].
      by rewrite mulmxA dual' eqxx mul1mx addr0 subrr mxE mulr0 scale0r.
    by rewrite mulmxA dual' eq_sym (negbTE k'k) raddf0 mul0mx.
  move/(unused_direction ours char0 d3 occurs)/(_ i)/eqP.
  rewrite mulmxBr mulmx_sumr big1 ?subr0 ?dual ?eqxx ?oner_eq0 // => k _.
  by rewrite mulmxA [l i *m _]mx11_scalar (eqP (negbNE (none k))) raddf0 mul0mx.
have /fin_all_exists [a parallel] i : exists a, l i = a *: l' (s i).
  have [b] := central_eigenvectors ours char0 d3 occurs (projections_central (s i)) i.
  rewrite mulmxA [l i *m _]mx11_scalar mul_scalar_mx => same; exists (b^-1 * (l i *m v' (s i)) 0 0).
  rewrite -scalerA same scalerK //; apply: contra_eq_neq same => ->; rewrite scale0r scaler_eq0 negb_or nonzero.
  exact: independent_neq0 theirs.1.
have distinct : injective s.
  move=> i k same; apply: contra_eq (dual i k) => /negbTE ->; rewrite raddf0 parallel same -scalemxAl scaler_eq0 negb_or.
  apply/andP; split; first by apply: contra_neq (independent_neq0 i ours.1); rewrite parallel => ->; rewrite scale0r.
  by apply: contra_eq_neq (dual k k); rewrite parallel -scalemxAl => ->; rewrite scaler0 eqxx eq_sym oner_neq0.
exists s => // i; exists (a i) => // j; have d_gt0 : (0 < d j)%N by apply: leq_trans (d3 j).
rewrite -(powers_at_dual (c' j) (s i) dual' d_gt0) -theirs.2 ours.2 raddf_sum (bigD1 i) //= big1 => [|k /negbTE ki];
  rewrite mevalZ rmorphX /= form_at_point parallel -scalemxAl mxE dual_entry // (inj_eq distinct) ?eqxx ?ki ?mulr1 ?addr0 //.
by rewrite mulr0 expr0n eqn0Ngt d_gt0 mulr0.
Qed.
