(** Derivatives: in a direction, and by a polynomial whose variables are taken as partial derivatives. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Operators.
Variables (F : fieldType) (n : nat).
Implicit Types (f g q : {mpoly F[n]}) (l : 'rV[F]_n) (u v : 'cV[F]_n) (m : 'X_{1..n}).

Lemma monomial_ind (holds : 'X_{1..n} -> Prop) :
  holds 0%MM -> (forall i m, holds m -> holds (U_(i) + m)%MM) -> forall m, holds m.
Proof.
move=> h0 hS m; have [k] := ubnP (mdeg m); elim: k m => // k ih m small.
have [i mi|none] := pickP (fun i => m i != 0%N); last first.
  by rewrite (_ : m = 0%MM) //; apply/mnmP => i; rewrite mnm0E; apply/eqP/negbFE/none.
rewrite -lep1mP in mi; rewrite -(submK mi) addmC; apply/hS/ih.
by move: small; rewrite -{1}(submK mi) mdegD mdeg1 addn1.
Qed.

(** ** The linear map with given values at the monomials *)

Section Extend.
Variables (V : lmodType F) (at_ : 'X_{1..n} -> V).

Definition extend q := \sum_(m <- msupp q) q@_m *: at_ m.

Lemma extend_over s q : uniq s -> {subset msupp q <= s} -> extend q = \sum_(m <- s) q@_m *: at_ m.
Proof.
move=> distinct covers; rewrite [RHS](bigID (mem (msupp q))) /= [X in _ + X]big1 ?addr0.
  rewrite -big_filter; apply/perm_big/uniq_perm; rewrite ?filter_uniq // => m.
  by rewrite mem_filter andb_idr //; apply: covers.
by move=> m /memN_msupp_eq0 ->; rewrite scale0r.
Qed.

Fact extend_is_linear : linear extend.
Proof.
move=> c f g; pose s := undup (msupp (c *: f + g) ++ msupp f ++ msupp g).
rewrite !(@extend_over s) ?undup_uniq //; try by move=> m here; rewrite mem_undup !mem_cat here ?orbT.
by rewrite scaler_sumr -big_split; apply: eq_bigr => m _; rewrite mcoeffD mcoeffZ scalerDl scalerA.
Qed.
Canonical extend_additive := Additive extend_is_linear.
Canonical extend_linear := Linear extend_is_linear.

Lemma extendX m : extend 'X_[m] = at_ m.
Proof. by rewrite /extend msuppX big_seq1 mcoeffX eqxx scale1r. Qed.

End Extend.

(** ** Degrees *)

Lemma homog_mderiv d i f : f \is d.-homog -> mderiv i f \is d.-1.-homog.
Proof.
move=> homog_f; apply/dhomogP => m; rewrite mcoeff_msupp mcoeff_mderiv; apply: contraNeq => other.
by rewrite (dhomog_nemf_coeff homog_f) ?mul0rn //= mdegD mdeg1 addn1; apply: contra other => /eqP <-.
Qed.

Lemma homog0_constant f : f \is 0.-homog -> f = (f@_0)%:MP.
Proof.
move=> homog_f; apply/mpolyP => m; rewrite mcoeffC; have [->|other] := eqVneq m 0%MM; first by rewrite mulr1.
by rewrite mulr0 (dhomog_nemf_coeff homog_f) //= mdeg_eq0.
Qed.

Lemma euler d f : f \is d.-homog -> \sum_i 'X_i * mderiv i f = d%:R *: f.
Proof.
move=> /dhomogP /= degree_f; rewrite [f]mpolyE; under eq_bigr do rewrite raddf_sum mulr_sumr.
rewrite exchange_big scaler_sumr; apply: eq_big_seq => m /degree_f <-.
rewrite mdegE natr_sum scaler_suml; apply: eq_bigr => i _ /=.
rewrite mderivZ mderivX -!scalerAr !scalerA mulrC -mpolyXD.
by have [->|mi] := eqVneq (m i) 0%N; rewrite ?mul0r ?scale0r // addmC submK // lep1mP.
Qed.

Lemma zero_gradient d f : characteristic_zero F -> (0 < d)%N -> f \is d.-homog ->
  (forall i, mderiv i f = 0) -> f = 0.
Proof.
move=> /charf0P char0 d_gt0 /euler + zeros; rewrite big1 => [/esym/eqP|i _]; last by rewrite zeros mulr0.
by rewrite scaler_eq0 char0 eqn0Ngt d_gt0 => /eqP.
Qed.

(** ** Linear forms *)

Fact form_of_is_linear : linear (@form_of F n).
Proof.
move=> c l l'; rewrite scaler_sumr -big_split; apply: eq_bigr => j _.
by rewrite !mxE scalerDl scalerA.
Qed.
Canonical form_of_additive := Additive form_of_is_linear.
Canonical form_of_linear := Linear form_of_is_linear.

Lemma form_of_row (P : 'M[F]_n) i : form_of (row i P) = linear_form P i.
Proof. by apply: eq_bigr => j _; rewrite mxE. Qed.

Lemma mderiv_form l i : mderiv i (form_of l) = (l 0 i)%:MP.
Proof. by rewrite -[l in LHS](@rowK _ n _ (fun _ => l) i) form_of_row mderiv_linear_form mxE. Qed.

Lemma homog_form l : form_of l \is 1.-homog.
Proof. by apply: rpred_sum => j _; rewrite dhomogZ // homog_variable. Qed.

Lemma homog_power l k : form_of l ^+ k \is k.-homog.
Proof. by rewrite -{2}[k]mul1n dhomogMn // homog_form. Qed.

Lemma homog_sum_of d (s : seq (F * 'rV_n)) : sum_of d s \is d.-homog.
Proof. by apply: rpred_sum => t _; rewrite dhomogZ // homog_power. Qed.

Lemma form_at_point l v : (form_of l).@[v^~ 0] = (l *m v) 0 0.
Proof. by rewrite raddf_sum mxE; apply: eq_bigr => k _ /=; rewrite mevalZ mevalXU. Qed.

Lemma mderiv_form_power l k i : mderiv i (form_of l ^+ k) = (k%:R * l 0 i) *: form_of l ^+ k.-1.
Proof. by rewrite mderiv_power mderiv_form mulrC mul_mpolyC -scaler_nat scalerA. Qed.

(** ** Directions *)

Fact along_is_linear v : linear (along v).
Proof.
move=> c f g; rewrite scaler_sumr -big_split; apply: eq_bigr => i _.
by rewrite linearP scalerDr !scalerA mulrC.
Qed.
Canonical along_additive v := Additive (along_is_linear v).
Canonical along_linear v := Linear (along_is_linear v).

Lemma along0 f : along 0 f = 0.
Proof. by apply: big1 => i _; rewrite mxE scale0r. Qed.

Lemma alongD u v f : along (u + v) f = along u f + along v f.
Proof. by rewrite -big_split; apply: eq_bigr => i _; rewrite mxE scalerDl. Qed.

Lemma alongZ c v f : along (c *: v) f = c *: along v f.
Proof. by rewrite scaler_sumr; apply: eq_bigr => i _; rewrite mxE scalerA. Qed.

Lemma alongB u v f : along (u - v) f = along u f - along v f.
Proof. by rewrite -[in along u f](subrK v u) [in RHS]alongD addrK. Qed.

Lemma along_delta i f : along (delta_mx i 0) f = mderiv i f.
Proof. by rewrite -(sum_delta i (fun j => mderiv j f)); apply: eq_bigr => j _; rewrite mxE andbT eq_sym. Qed.

Lemma mderiv_along i v f : mderiv i (along v f) = along v (mderiv i f).
Proof. by rewrite linear_sum; apply: eq_bigr => j _; rewrite linearZ /= mderiv_comm. Qed.

Lemma alongC u v f : along u (along v f) = along v (along u f).
Proof. by rewrite [RHS]linear_sum; apply: eq_bigr => i _; rewrite linearZ /= mderiv_along. Qed.

Lemma homog_along d v f : f \is d.-homog -> along v f \is d.-1.-homog.
Proof. by move=> homog_f; apply: rpred_sum => i _; rewrite dhomogZ // homog_mderiv. Qed.

Lemma along_power v l k : along v (form_of l ^+ k) = (k%:R * (l *m v) 0 0) *: form_of l ^+ k.-1.
Proof.
rewrite mxE mulr_sumr scaler_suml; apply: eq_bigr => i _.
by rewrite mderiv_form_power scalerA mulrC mulrA.
Qed.

Lemma centralP f (X : 'M_n) : central f X <-> forall u v, along u (along (X *m v) f) = along (X *m u) (along v f).
Proof.
have entry i j : (hessian f *m map_mx (@mpolyC n F) X) i j = mderiv i (along (col j X) f).
  by rewrite mxE linear_sum; apply: eq_bigr => k _; rewrite !mxE mulrC mul_mpolyC linearZ.
have columns v g : along (X *m v) g = \sum_j v j 0 *: along (col j X) g.
  rewrite /along; under [RHS]eq_bigr do rewrite scaler_sumr.
  rewrite exchange_big; apply: eq_bigr => i _; rewrite mxE scaler_suml.
  by apply: eq_bigr => j _; rewrite mxE scalerA mulrC.
split=> [/matrixP symmetric u v|symmetric]; last first.
  by apply/matrixP => i j; rewrite mxE !entry !colE -!along_delta symmetric alongC.
rewrite [RHS]columns; apply: eq_bigr => i _; congr (_ *: _).
rewrite columns [RHS]alongC linear_sum; apply: eq_bigr => j _.
by rewrite linearZ /= -!entry -[in LHS]symmetric mxE.
Qed.

(** ** Operators *)

Definition act q f := extend (fun m => f^`M[m]) q.

Fact act_is_linear q : linear (act q).
Proof.
move=> c f g; rewrite scaler_sumr -big_split; apply: eq_bigr => m _.
by rewrite linearP scalerDr !scalerA mulrC.
Qed.
Canonical act_additive q := Additive (act_is_linear q).
Canonical act_linear q := Linear (act_is_linear q).

Lemma act0 f : act 0 f = 0. Proof. exact: raddf0. Qed.
Lemma actD q q' f : act (q + q') f = act q f + act q' f. Proof. exact: raddfD. Qed.
Lemma actN q f : act (- q) f = - act q f. Proof. exact: raddfN. Qed.
Lemma actZ c q f : act (c *: q) f = c *: act q f. Proof. exact: linearZ. Qed.
Lemma actX m f : act 'X_[m] f = f^`M[m]. Proof. exact: extendX. Qed.
Lemma act1 f : act 1 f = f. Proof. by rewrite -mpolyX0 actX mderivm0m. Qed.
Lemma act_variable i f : act 'X_i f = mderiv i f. Proof. by rewrite actX mderivmU1m. Qed.

Lemma act_sum I (s : seq I) (q : I -> {mpoly F[n]}) f : act (\sum_(i <- s) q i) f = \sum_(i <- s) act (q i) f.
Proof. exact: raddf_sum. Qed.

Lemma actM q q' f : act (q * q') f = act q (act q' f).
Proof.
elim/mpolyind: q => [|c m q _ _ ih]; first by rewrite mul0r !act0.
rewrite mulrDl !actD ih -scalerAl !actZ; congr (_ *: _ + _); rewrite {ih}.
elim/mpolyind: q' => [|c' m' q' _ _ ih]; first by rewrite mulr0 !act0 raddf0.
by rewrite mulrDr !actD ih -scalerAr !actZ linearP /= -mpolyXD !actX addmC mderivmDm.
Qed.

Lemma actC q q' f : act q (act q' f) = act q' (act q f).
Proof. by rewrite -!actM mulrC. Qed.

Lemma act_power e q l k : q \is e.-homog ->
  act q (form_of l ^+ k) = ((k ^_ e)%:R * q.@[l 0]) *: form_of l ^+ (k - e).
Proof.
move=> /dhomogP /= degree_q; rewrite [q]mpolyE act_sum raddf_sum mulr_sumr scaler_suml /=.
apply: eq_big_seq => m /degree_q <-; rewrite actZ mevalZ mulrCA -scalerA; congr (_ *: _).
elim/monomial_ind: m => [|i m ih]; first by rewrite mpolyX0 act1 mdeg0 meval1 subn0 mulr1 scale1r.
rewrite mpolyXD actM ih act_variable mderivZ mderiv_form_power scalerA mdegD mdeg1 add1n subnS.
by rewrite ffactnSr natrM mevalM mevalXU mulrACA (mulrC (l 0 i)).
Qed.

Lemma homog_act e d q f : q \is e.-homog -> f \is d.-homog -> act q f \is (d - e).-homog.
Proof.
move=> /dhomogP /= degree_q homog_f; rewrite /act /extend big_seq; apply: rpred_sum => m /degree_q <-.
apply: dhomogZ; elim/monomial_ind: m => [|i m ih]; first by rewrite mderivm0m mdeg0 subn0.
by rewrite mdegD mdeg1 add1n subnS addmC mderivmDm mderivmU1m homog_mderiv.
Qed.

End Operators.
