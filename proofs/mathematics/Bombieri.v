(** Bombieri's product [f, g] = Σ α! f_α conj(g_α). In degree d it is d! times the Frobenius product. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Operators.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition weight_of n (m : 'X_{1..n}) : nat := \prod_i (m i)`!.

Lemma weight0 n : weight_of (0%MM : 'X_{1..n}) = 1%N.
Proof. by apply: big1 => i _; rewrite mnm0E. Qed.

Lemma weightS n i (m : 'X_{1..n}) : weight_of (U_(i) + m)%MM = ((m i).+1 * weight_of m)%N.
Proof.
rewrite /weight_of (bigD1 i) // [in RHS](bigD1 i) //= mnmDE mnm1E eqxx factS mulnA; congr (_ * _)%N.
by apply: eq_bigr => j /negbTE ji; rewrite mnmDE mnm1E eq_sym ji.
Qed.

Section Bombieri.
Variables (C : numClosedFieldType) (n : nat).
Implicit Types f g : {mpoly C[n]}.

Definition dual_coefficient g (m : 'X_{1..n}) : C^o := (weight_of m)%:R * (g@_m)^*.
Definition bracket f g : C := extend (dual_coefficient g) f.

Lemma bracket_over s f g : uniq s -> {subset msupp f <= s} ->
  bracket f g = \sum_(m <- s) f@_m * ((weight_of m)%:R * (g@_m)^*).
Proof. exact: (extend_over (dual_coefficient g)). Qed.

Lemma bracketP a f f' g : bracket (a *: f + f') g = a * bracket f g + bracket f' g.
Proof. exact: (extend_is_linear (dual_coefficient g)). Qed.

Lemma bracket0 g : bracket 0 g = 0.
Proof. exact: (raddf0 (extend_additive (dual_coefficient g))). Qed.

Lemma bracket_sum I (s : seq I) (f : I -> {mpoly C[n]}) g : bracket (\sum_(i <- s) f i) g = \sum_(i <- s) bracket (f i) g.
Proof. exact: (raddf_sum (extend_additive (dual_coefficient g))). Qed.

Lemma bracketZ a f g : bracket (a *: f) g = a * bracket f g.
Proof. by rewrite -[a *: f]addr0 bracketP bracket0 addr0. Qed.

Lemma bracketX m g : bracket 'X_[m] g = (weight_of m)%:R * (g@_m)^*.
Proof. exact: (extendX (dual_coefficient g)). Qed.

Lemma bracketC f g : bracket g f = (bracket f g)^*.
Proof.
rewrite !(@bracket_over (undup (msupp f ++ msupp g))) ?undup_uniq //; try by move=> m here; rewrite mem_undup mem_cat here ?orbT.
by rewrite rmorph_sum; apply: eq_bigr => m _; rewrite !rmorphM rmorph_nat conjCK mulrC mulrCA -mulrA.
Qed.

Lemma bracket_ge0 f : 0 <= bracket f f.
Proof. by apply: sumr_ge0 => m _; rewrite [_ *: _](mulrCA _ _ (_^*)) mulr_ge0 ?ler0n ?mul_conjC_ge0. Qed.

Lemma bracket_opp f : bracket (- f) (- f) = bracket f f.
Proof. by rewrite -scaleN1r bracketZ bracketC bracketZ rmorphM rmorphN1 !mulN1r opprK -bracketC. Qed.

Lemma bracket_adjoint i f g : bracket ('X_i * f) g = bracket f (mderiv i g).
Proof.
elim/mpolyind: f => [|c m f _ _ ih]; first by rewrite mulr0 !bracket0.
rewrite mulrDr -scalerAr !bracketP ih -mpolyXD !bracketX weightS mcoeff_mderiv addmC rmorphMn natrM.
by rewrite -mulrA mulr_natl (mulrnAr _ (_^*)).
Qed.

Lemma bracket_gradient d f : f \is d.-homog -> \sum_i bracket (mderiv i f) (mderiv i f) = d%:R * bracket f f.
Proof. by move/euler=> fE; rewrite -bracketZ -fE bracket_sum; apply: eq_bigr => i _; rewrite bracket_adjoint. Qed.

Lemma bracket_constant f : f \is 0.-homog -> bracket f f = `|f@_0| ^+ 2.
Proof. by move/homog0_constant => {1}->; rewrite -alg_mpolyC bracketZ -mpolyX0 bracketX weight0 mul1r normCK. Qed.

Definition conjugated f := map_mpoly (@conjC C) f.

Lemma act_constant_term q f : (act q f)@_0 = bracket q (conjugated f).
Proof.
rewrite raddf_sum; apply: eq_bigr => m _.
rewrite /= mcoeffZ mcoeff_mderivm /dual_coefficient mcoeff_map_mpoly conjCK addm0 mulr_natl.
by congr (_ * (_ *+ _)); apply: eq_bigr => i _; rewrite ffactnn.
Qed.

Lemma bracket_conjugated f : bracket (conjugated f) (conjugated f) = bracket f f.
Proof.
rewrite (@bracket_over (msupp f)) // => [|m]; last by rewrite !mcoeff_msupp mcoeff_map_mpoly conjC_eq0.
by apply: eq_bigr => m _; rewrite mcoeff_map_mpoly conjCK mulrC [RHS]mulrCA -mulrA.
Qed.

Lemma sum_of_derivatives d f : f \is d.-homog ->
  \sum_(s : d.-tuple 'I_n) `|(foldr (@mderiv n C) f s)@_0| ^+ 2 = d`!%:R * bracket f f.
Proof.
elim: d f => [|d ih] f homog_f.
  by rewrite (big_pred1 [tuple]) => [|s]; [rewrite mul1r bracket_constant | apply/esym/eqP/tuple0].
rewrite factS mulnC natrM -mulrA -(bracket_gradient homog_f) mulr_sumr.
under [RHS]eq_bigr do rewrite -ih ?(homog_mderiv _ homog_f) //.
rewrite pair_bigA (reindex (fun t : 'I_n * d.-tuple 'I_n => [tuple of t.1 :: t.2])) /=.
  by apply: eq_bigr => -[i s] _; rewrite -foldr_rcons (@mderiv_perm _ _ (rcons s i) (i :: s)) ?perm_rcons.
exists (fun s => (thead s, [tuple of behead s])) => [[i s] _|s _]; last by rewrite [RHS]tuple_eta.
by congr pair; apply: val_inj.
Qed.

Theorem distance_squared d f g : f \is d.-homog -> g \is d.-homog ->
  0 <= distance d f g /\ distance d f g ^+ 2 = bracket (f - g) (f - g) / bracket f f.
Proof.
have normE h : h \is d.-homog -> frobenius_norm d h = sqrtC (bracket h h / d`!%:R).
  move=> /sum_of_derivatives sumE; congr sqrtC; under eq_bigr do rewrite normf_div expr_div_n normr_nat.
  by rewrite -mulr_suml sumE expr2 -mulf_div divff ?mul1r // pnatr_eq0 -lt0n fact_gt0.
move=> homog_f homog_g; rewrite /distance !normE ?rpredB // divr_ge0 ?sqrtC_ge0 ?divr_ge0 ?bracket_ge0 ?ler0n //.
by rewrite expr_div_n !sqrtCK invf_div mulrA divfK // pnatr_eq0 -lt0n fact_gt0.
Qed.

End Bombieri.
