(** Linear changes of variables, and how they act on derivatives and degrees. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Substitution.
Variables (F : fieldType) (n : nat).
Implicit Types (f g : {mpoly F[n]}) (P Q : 'M[F]_n).

Lemma polynomial_ind (holds : {mpoly F[n]} -> Prop) :
  (forall c, holds c%:MP) -> (forall i, holds 'X_i) ->
  (forall f g, holds f -> holds g -> holds (f + g)) ->
  (forall f g, holds f -> holds g -> holds (f * g)) -> forall f, holds f.
Proof.
move=> hC hX hD hM; elim/mpolyind => [|c m f _ _ hf]; first by rewrite -mpolyC0.
apply: hD => //; rewrite -mul_mpolyC mpolyXE_id; apply: (hM) => //.
apply: (big_ind holds) => [|//|i _]; first exact: (hC 1).
by elim: (m i) => [|k ih]; [exact: (hC 1) | rewrite exprS; apply: hM].
Qed.

Lemma sum_delta (V : lmodType F) (i : 'I_n) (v : 'I_n -> V) : \sum_j (i == j)%:R *: v j = v i.
Proof.
rewrite (bigD1 i) //= eqxx scale1r big1 ?addr0 // => j.
by rewrite eq_sym => /negbTE ->; rewrite scale0r.
Qed.

Lemma mderiv_variable (i j : 'I_n) : mderiv i ('X_j : {mpoly F[n]}) = ((j == i)%:R)%:MP.
Proof.
rewrite mderivX mnm1E; case: eqP => [->|_]; last by rewrite scale0r mpolyC0.
have -> : (U_(i) - U_(i) = 0)%MM by apply/mnmP => k; rewrite mnmBE subnn mnm0E.
by rewrite mpolyX0 scale1r.
Qed.

Lemma mderiv_power i f k : mderiv i (f ^+ k) = f ^+ k.-1 * mderiv i f *+ k.
Proof.
elim: k => [|k ih]; first by rewrite expr0 mulr0n -mpolyC1 mderivC.
rewrite exprS mderivM ih mulrnAr mulrA -exprS mulrS [_ * f ^+ k]mulrC.
by case: k {ih}.
Qed.

Lemma mderiv_linear_form P i j : mderiv j (linear_form P i) = (P i j)%:MP.
Proof.
rewrite raddf_sum -(sum_delta j (fun k => (P i k)%:MP_[n])); apply: eq_bigr => k _ /=.
by rewrite mderivZ mderiv_variable -!mul_mpolyC mulrC eq_sym.
Qed.

Lemma linear_form1 i : linear_form (1%:M : 'M[F]_n) i = 'X_i.
Proof.
by rewrite -(sum_delta i (fun j => 'X_j : {mpoly F[n]})); apply: eq_bigr => j _; rewrite mxE.
Qed.

Lemma linear_formM P Q i : linear_form (P *m Q) i = \sum_j P i j *: linear_form Q j.
Proof.
under [RHS]eq_bigr do rewrite scaler_sumr.
rewrite exchange_big; apply: eq_bigr => k _; rewrite mxE scaler_suml.
by apply: eq_bigr => j _; rewrite scalerA.
Qed.

Lemma linear_form_at P Q i j : (linear_form P i).@[Q^~ j] = (P *m Q) i j.
Proof. by rewrite raddf_sum mxE; apply: eq_bigr => k _ /=; rewrite mevalZ mevalXU. Qed.

Lemma substituteX P i : substitute P 'X_i = linear_form P i.
Proof. by rewrite /substitute comp_mpolyXU nth_mktuple. Qed.

Lemma substituteC P c : substitute P c%:MP = c%:MP.
Proof. exact: comp_mpolyC. Qed.

Fact substitute_is_lrmorphism P : lrmorphism (substitute P).
Proof.
rewrite /substitute; split=> [|c f]; last exact: comp_mpolyZ.
by split; [exact: comp_mpoly_is_additive | exact: comp_mpoly_is_multiplicative].
Qed.
Canonical substitute_additive P := Additive (substitute_is_lrmorphism P).
Canonical substitute_rmorphism P := RMorphism (substitute_is_lrmorphism P).
Canonical substitute_linear P := AddLinear (substitute_is_lrmorphism P).

Lemma substitute_linear_form P Q i : substitute Q (linear_form P i) = linear_form (P *m Q) i.
Proof.
by rewrite linear_formM raddf_sum; apply: eq_bigr => j _ /=; rewrite linearZ /= substituteX.
Qed.

Lemma substituteK P Q f : P *m Q = 1%:M -> substitute Q (substitute P f) = f.
Proof.
move=> PQ; elim/polynomial_ind: f => [c|i|f g hf hg|f g hf hg].
- by rewrite !substituteC.
- by rewrite substituteX substitute_linear_form PQ linear_form1.
- by rewrite !rmorphD /= hf hg.
- by rewrite !rmorphM /= hf hg.
Qed.

Lemma chain_rule P f j :
  mderiv j (substitute P f) = substitute P (\sum_i P i j *: mderiv i f).
Proof.
elim/polynomial_ind: f => [c|k|f g hf hg|f g hf hg].
- by rewrite substituteC mderivC big1 ?raddf0 // => i _; rewrite mderivC scaler0.
- rewrite substituteX mderiv_linear_form -[LHS](substituteC P); congr substitute.
  rewrite -(sum_delta k (fun i => (P i j)%:MP_[n])); apply: eq_bigr => i _.
  by rewrite mderiv_variable -!mul_mpolyC mulrC.
- rewrite rmorphD mderivD hf hg -rmorphD -big_split; congr substitute.
  by apply: eq_bigr => i _; rewrite mderivD scalerDr.
- rewrite rmorphM mderivM hf hg -!rmorphM -rmorphD mulr_suml mulr_sumr -big_split.
  by congr substitute; apply: eq_bigr => i _; rewrite mderivM scalerDr scalerAl scalerAr.
Qed.

Lemma homog_product I (s : seq I) (g : I -> {mpoly F[n]}) (e : I -> nat) :
  (forall i, g i \is 1.-homog) -> \prod_(i <- s) g i ^+ e i \is (\sum_(i <- s) e i)%N.-homog.
Proof.
move=> linear_g; elim: s => [|i s ih]; first by rewrite !big_nil dhomog1.
by rewrite !big_cons dhomogM // -{2}[e i]mul1n dhomogMn.
Qed.

Lemma homog_variable i : ('X_i : {mpoly F[n]}) \is 1.-homog.
Proof. by rewrite dhomogX /= mdeg1. Qed.

Lemma homog_substitute P f d : f \is d.-homog -> substitute P f \is d.-homog.
Proof.
move=> /dhomogP /= degree_f; rewrite /substitute comp_mpolyE big_seq.
apply: rpred_sum => m /degree_f <-; rewrite dhomogZ // mdegE homog_product // => i.
by rewrite tnth_mktuple; apply: rpred_sum => j _; rewrite dhomogZ // homog_variable.
Qed.

Definition powers P d (c : 'I_n -> F) := \sum_i c i *: linear_form P i ^+ d.

Lemma powersP P d c f : P \in unitmx ->
  substitute (invmx P) f = \sum_i c i *: 'X_i ^+ d <-> f = powers P d c.
Proof.
move=> unitP; have -> : powers P d c = substitute P (\sum_i c i *: 'X_i ^+ d).
  by rewrite raddf_sum; apply: eq_bigr => i _ /=; rewrite linearZ rmorphX /= substituteX.
by split=> [<-|->]; rewrite substituteK ?mulVmx ?mulmxV.
Qed.

End Substitution.
