(** Harrison's criterion: diagonalizations correspond to bases of orthogonal idempotents. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Roots Substitution Diagonal.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Harrison.
Variables (F : fieldType) (n d : nat).
Hypotheses (char0 : characteristic_zero F) (d3 : (3 <= d)%N).
Implicit Types (f : {mpoly F[n]}) (P Q X : 'M[F]_n).

Lemma nondegenerate_weights P c i : P \in unitmx -> nondegenerate (powers P d c) -> c i != 0.
Proof.
move=> unitP /(_ (col i (invmx P))) kernel; apply/eqP => ci.
have unit_column : P *m col i (invmx P) = delta_mx i 0 by rewrite colE mulKVmx.
suff /kernel zero : \sum_j col i (invmx P) j 0 *: mderiv j (powers P d c) = 0.
  by move/colP/(_ i)/eqP: unit_column; rewrite zero mulmx0 !mxE !eqxx eq_sym oner_eq0.
under eq_bigr do rewrite mderiv_powers scaler_sumr.
rewrite exchange_big big1 // => k _; under eq_bigr do rewrite scalerA mulrC -(mulrA (c k * _)).
rewrite -scaler_suml -mulr_sumr; move/colP/(_ k): unit_column; rewrite !mxE => ->.
by case: eqP => [->|_]; rewrite ?ci ?mulr0 ?mul0r scale0r.
Qed.

Lemma projections_basis P c : P \in unitmx -> (forall i, c i != 0) ->
  idempotent_basis (powers P d c) (fun i => invmx P *m delta_mx i i *m P).
Proof.
move=> unitP nonzero.
have combination a : \sum_i a i *: (invmx P *m delta_mx i i *m P) = invmx P *m diag_mx (\row_i a i) *m P.
  rewrite diag_mx_sum_delta mulmx_sumr mulmx_suml; apply: eq_bigr => i _.
  by rewrite mxE -scalemxAr -scalemxAl.
split=> [i j|a|X].
- have product X Y : invmx P *m X *m P *m (invmx P *m Y *m P) = invmx P *m (X *m Y) *m P.
    by rewrite !mulmxA (mulmxK unitP).
  rewrite product mul_delta_mx_cond.
  by case: eqP => [<-|_]; rewrite ?mulr0n ?mulmx0 ?mul0mx.
- rewrite combination => /(congr1 (fun X => P *m (X *m invmx P))) + i.
  by rewrite mulmxK // mulKVmx // mul0mx mulmx0 => /matrixP/(_ i i); rewrite !mxE eqxx.
split=> [centralX|[a ->]]; last by rewrite combination; apply: central_powers.
exists (fun i => (P *m X *m invmx P) i i); rewrite combination.
rewrite (_ : diag_mx _ = P *m X *m invmx P); first by rewrite mulmxA mulmxKV // mulKmx.
apply/matrixP => i j; rewrite [LHS]mxE [in LHS]mxE; have [<-|ji] := eqVneq j i; first by [].
by rewrite (central_row char0 d3 unitP centralX (nonzero i) ji).
Qed.

(** Without mixed second derivatives no monomial has two variables. *)
Lemma no_mixed_terms f : f \is d.-homog -> (forall i j, i != j -> mderiv i (mderiv j f) = 0) ->
  f = \sum_i f@_(U_(i) *+ d) *: 'X_i ^+ d.
Proof.
move=> homog_f unmixed; have d0 : (d == 0%N) = false by case: (d) d3.
apply/mpolyP => m; rewrite raddf_sum /=; under eq_bigr do rewrite mcoeffZ mcoeffXn.
have [i /eqP <-|impure] := pickP (fun i => (U_(i) *+ d)%MM == m).
  rewrite (bigD1 i) //= eqxx mulr1 big1 ?addr0 // => j ji; case: eqP; last by rewrite mulr0.
  by move/mnmP/(_ i)/eqP; rewrite !mulmnE !mnm1E eqxx (negbTE ji) muln0 muln1 eq_sym d0.
rewrite big1 => [|i _]; last by rewrite impure mulr0.
have [degree_m|] := eqVneq (mdeg m) d; last exact: dhomog_nemf_coeff.
have [i mi|none] := pickP (fun i => m i != 0%N); last first.
  by move: d0; rewrite -degree_m mdegE big1 // => i _; apply/eqP/negbFE/none.
have [j /andP [ji mj]|none] := pickP (fun j => (j != i) && (m j != 0%N)); last first.
  have others j : j != i -> m j = 0%N by move=> ji; move: (none j); rewrite ji => /negbFE/eqP.
  case/eqP: (impure i); apply/mnmP => j; rewrite mulmnE mnm1E.
  have [->|/others ->] := eqVneq j i; last by rewrite muln0.
  by rewrite muln1 -degree_m mdegE (bigD1 i) //= big1 ?addn0.
move/(congr1 (mcoeff (m - U_(i) - U_(j))))/eqP: (unmixed j i ji).
rewrite !mcoeff_mderiv mcoeff0 !submK ?lep1mP //; last first.
  by rewrite mnmBE mnm1E [i == j]eq_sym (negbTE ji) subn0.
by rewrite -mulrnA -mulr_natr mulf_eq0 ((charf0P _).1 char0) orbF => /eqP.
Qed.

Lemma hessian_substitute f Q i j (Q' := map_mx (@mpolyC n F) Q) :
  mderiv i (mderiv j (substitute Q f)) = substitute Q ((Q'^T *m (hessian f *m Q')) i j).
Proof.
rewrite !chain_rule [in RHS]mxE; congr substitute; apply: eq_bigr => k _.
rewrite [Q'^T _ _]mxE [Q' _ _]mxE mul_mpolyC [X in _ = _ *: X]mxE; congr (_ *: _).
rewrite raddf_sum; apply: eq_bigr => l _.
by rewrite mulrC [Q' _ _]mxE mul_mpolyC [hessian _ _ _]mxE; apply: mderivZ.
Qed.

(** One nonzero column of each idempotent gives the new basis. *)
Lemma adapted_basis f E : idempotent_basis f E ->
  exists2 Q, Q \in unitmx & forall i, E i *m Q = Q *m delta_mx i i.
Proof.
case=> orthogonal independent _.
have /fin_all_exists [k nonzero] i : exists k, col k (E i) != 0.
  apply/existsP; apply: contraT => /existsPn zero; rewrite -(oner_eq0 F).
  have := independent (fun j => (i == j)%:R) _ i; rewrite eqxx => one0; apply/eqP/one0.
  rewrite sum_delta; apply/matrixP => a b.
  by move/negbNE/eqP/colP/(_ a): (zero b); rewrite !mxE.
pose Q := \sum_j E j *m delta_mx (k j) j.
have EQ i : E i *m Q = E i *m delta_mx (k i) i.
  rewrite mulmx_sumr (bigD1 i) //= mulmxA orthogonal eqxx big1 ?addr0 // => j /negbTE ji.
  by rewrite mulmxA orthogonal eq_sym ji mul0mx.
exists Q => [|i]; last first.
  rewrite EQ mulmx_suml (bigD1 i) //= -mulmxA mul_delta_mx big1 ?addr0 // => j ji.
  by rewrite -mulmxA mul_delta_mx_0 // mulmx0.
apply: unit_by_kernel => x Qx; apply/colP => i; rewrite mxE.
have : E i *m Q *m x = 0 by rewrite -mulmxA Qx mulmx0.
rewrite EQ -(mul_delta_mx (0 : 'I_1)) mulmxA -colE -mulmxA -rowE [row i x]mx11_scalar mul_mx_scalar.
by move/eqP; rewrite scaler_eq0 (negbTE (nonzero i)) orbF mxE => /eqP.
Qed.

Lemma idempotents_diagonalize f E : f \is d.-homog -> idempotent_basis f E -> diagonalizable_form d f.
Proof.
move=> homog_f basisE; have [Q unitQ EQ] := adapted_basis basisE.
exists (invmx Q), (fun _ i => (substitute Q f)@_(U_(i) *+ d)); split=> [|_]; first by rewrite unitmx_inv.
rewrite invmxK; apply: no_mixed_terms => [|i j ij]; first exact: homog_substitute.
have : central f (E j).
  by case: basisE => _ _ ->; exists (fun k => (j == k)%:R); rewrite sum_delta.
move/(congr1 (map_mx (@mpolyC n F))): (EQ j); rewrite hessian_substitute /central !map_mxM map_delta_mx.
move: (map_mx _ Q) (map_mx _ (E j)) (hessian f) (hessian_symmetric f) => R X H HT XR.
rewrite trmx_mul HT => HX; set G := R^T *m _.
have : G *m delta_mx j j = delta_mx j j *m G.
  by rewrite -!mulmxA -XR (mulmxA H) -HX !mulmxA -trmx_mul XR trmx_mul trmx_delta.
move: G => G /matrixP/(_ i j); rewrite !mxE (bigD1 j) //= !big1 => [|k _|k /negbTE kj].
- by rewrite mxE eqxx mulr1 addr0 => ->; rewrite raddf0.
- by rewrite mxE (negbTE ij) mul0r.
- by rewrite mxE kj mulr0.
Qed.

End Harrison.

Lemma harrison_criterion : harrison_statement.
Proof.
move=> F n d f char0 d3 homog_f regular; split=> [[P [c [unitP /(_ tt) fE]]]|[E]].
  move/(powersP _ _ _ unitP): fE regular => -> regular; eexists.
  by apply: projections_basis => // i; apply: nondegenerate_weights regular.
exact: idempotents_diagonalize.
Qed.
