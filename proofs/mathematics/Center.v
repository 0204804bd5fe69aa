(** The center of a form of degree at least 3, and the direct sums that its idempotents give. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Spans Substitution Operators.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Algebra.
Variables (F : fieldType) (n : nat) (f : {mpoly F[n]}).
Implicit Types X Y : 'M[F]_n.

Lemma central_scalar a : central f a%:M.
Proof. by apply/centralP => u v; rewrite !mul_scalar_mx !alongZ linearZ. Qed.

Lemma central_add X Y : central f X -> central f Y -> central f (X + Y).
Proof. by move=> /centralP cX /centralP cY; apply/centralP => u v; rewrite !mulmxDl !alongD linearD /= cX cY. Qed.

Lemma central_scale a X : central f X -> central f (a *: X).
Proof. by move=> /centralP cX; apply/centralP => u v; rewrite -!scalemxAl !alongZ linearZ /= cX. Qed.

Lemma central_mul X Y : X *m Y = Y *m X -> central f X -> central f Y -> central f (X *m Y).
Proof. by move=> XY /centralP cX /centralP cY; apply/centralP => u v; rewrite {2}XY -!mulmxA cX cY. Qed.

End Algebra.

Lemma span_in_center (F : fieldType) n (J : finType) (f : J -> {mpoly F[n]}) E Xs X :
  (forall Y, Y \in Xs -> in_center f E Y) -> X \in <<Xs>>%VS -> in_center f E X.
Proof.
apply: span_ind => [|a Y Y' [cY eY] [cY' eY']].
  by split=> [j|]; [rewrite -(raddf0 (scalar_mx_additive _ _)); apply: central_scalar | rewrite mulmx0 mul0mx].
by split=> [j|]; [apply/central_add/cY'/central_scale | rewrite mulmxDr mulmxDl -scalemxAr -scalemxAl eY eY'].
Qed.

(** g(L x), for a form g in k variables. *)
Section Compose.
Variables (F : fieldType) (k n : nat) (L : 'M[F]_(k, n)).

Definition compose (g : {mpoly F[k]}) : {mpoly F[n]} := g \mPo [tuple form_of (row a L) | a < k].

Fact compose_is_lrmorphism : lrmorphism compose.
Proof.
rewrite /compose; split=> [|c f]; last exact: comp_mpolyZ.
by split; [exact: comp_mpoly_is_additive | exact: comp_mpoly_is_multiplicative].
Qed.
Canonical compose_additive := Additive compose_is_lrmorphism.
Canonical compose_rmorphism := RMorphism compose_is_lrmorphism.
Canonical compose_linear := AddLinear compose_is_lrmorphism.

Lemma composeC c : compose c%:MP = c%:MP. Proof. exact: comp_mpolyC. Qed.
Lemma composeX a : compose 'X_a = form_of (row a L). Proof. by rewrite /compose comp_mpolyXU nth_mktuple. Qed.

Lemma compose_form l : compose (form_of l) = form_of (l *m L).
Proof.
rewrite mulmx_sum_row linear_sum [RHS]linear_sum.
by apply: eq_bigr => a _; rewrite [LHS]linearZ [RHS]linearZ /= composeX.
Qed.

End Compose.

Section Chain.
Variable F : fieldType.

Lemma alongM n v (f g : {mpoly F[n]}) : along v (f * g) = along v f * g + f * along v g.
Proof.
rewrite mulr_suml mulr_sumr -big_split; apply: eq_bigr => i _.
by rewrite mderivM scalerDr scalerAl scalerAr.
Qed.

Lemma along_constant n v c : along v (c%:MP : {mpoly F[n]}) = 0.
Proof. by apply: big1 => i _; rewrite mderivC scaler0. Qed.

Lemma along_form n v (l : 'rV[F]_n) : along v (form_of l) = ((l *m v) 0 0)%:MP.
Proof. by rewrite -[form_of l]expr1 along_power mul1r alg_mpolyC. Qed.

Lemma form_delta n i : form_of (delta_mx 0 i) = 'X_i :> {mpoly F[n]}.
Proof. by rewrite -linear_form1 -form_of_row row1. Qed.

Lemma along_compose k n (L : 'M[F]_(k, n)) v g : along v (compose L g) = compose L (along (L *m v) g).
Proof.
elim/polynomial_ind: g => [c|a|g h ihg ihh|g h ihg ihh].
- by rewrite composeC !along_constant raddf0.
- by rewrite -form_delta compose_form !along_form composeC mulmxA.
- by rewrite !linearD /= ihg ihh.
- by rewrite rmorphM !alongM rmorphD !rmorphM /= ihg ihh.
Qed.

Lemma compose_compose k m n (L : 'M[F]_(k, m)) (M : 'M_(m, n)) g : compose M (compose L g) = compose (L *m M) g.
Proof.
elim/polynomial_ind: g => [c|a|g h ihg ihh|g h ihg ihh]; first by rewrite !composeC.
- by rewrite !composeX compose_form row_mul.
- by rewrite !rmorphD /= ihg ihh.
- by rewrite !rmorphM /= ihg ihh.
Qed.

Lemma substituteE n (P : 'M[F]_n) g : substitute P g = compose P g.
Proof. by congr comp_mpoly; apply: eq_from_tnth => i; rewrite !tnth_mktuple form_of_row. Qed.

Lemma compose1 n (g : {mpoly F[n]}) : compose 1%:M g = g.
Proof. by rewrite -[RHS](@substituteK _ _ 1%:M 1%:M) ?mulmx1 // !substituteE compose_compose mulmx1. Qed.

Lemma compose0 k n d (g : {mpoly F[k]}) : characteristic_zero F -> (0 < d)%N -> g \is d.-homog ->
  compose (0 : 'M_(k, n)) g = 0.
Proof.
move=> /charf0P char0 d_gt0 /euler /(congr1 (compose (0 : 'M_(k, n)))); rewrite linearZ linear_sum big1 => [/esym/eqP|i _].
  by rewrite scaler_eq0 char0 eqn0Ngt d_gt0 => /eqP.
by rewrite /= rmorphM /= composeX row0 raddf0 mul0r.
Qed.

End Chain.

Section Homogeneous.
Variables (F : fieldType) (n : nat).
Hypothesis char0 : characteristic_zero F.
Implicit Types (f : {mpoly F[n]}) (E X Y : 'M[F]_n).

Lemma euler_along d f E : f \is d.-homog -> d%:R *: compose E f = \sum_i 'X_i * compose E (along (col i E) f).
Proof.
move/euler => fE; rewrite -linearZ /= -fE linear_sum; under [RHS]eq_bigr do rewrite linear_sum mulr_sumr.
rewrite exchange_big; apply: eq_bigr => a _; rewrite /= rmorphM /= composeX mulr_suml; apply: eq_bigr => i _.
by rewrite linearZ /= !mxE -scalerAl scalerAr.
Qed.

(** A form takes the same value at E x and E' x, if it does not depend on the directions in which they differ. *)
Lemma same_restriction d f E E' : f \is d.-homog -> (forall v, along (E *m v) f = along (E' *m v) f) ->
  compose E f = compose E' f.
Proof.
elim: d f => [f /homog0_constant -> _|d ih f homog_f same]; first by rewrite !composeC.
apply: (@scalerI _ _ d.+1%:R); first by rewrite ((charf0P _).1 char0).
rewrite !(euler_along _ homog_f); apply: eq_bigr => i _; rewrite !colE same (ih _ (homog_along _ homog_f)) // => v.
by rewrite alongC same alongC.
Qed.

Variables (d : nat) (f : {mpoly F[n]}).
Hypotheses (d3 : (3 <= d)%N) (homog_f : f \is d.-homog).

Lemma unused_by_second u : (forall v, along v (along u f) = 0) -> along u f = 0.
Proof.
move=> zeros; apply: (zero_gradient char0 _ (homog_along u homog_f)) => [|i]; first by case: (d) d3 => [|[]].
by rewrite -along_delta.
Qed.

Lemma central_keeps_unused X u : central f X -> along u f = 0 -> along (X *m u) f = 0.
Proof. by move=> /centralP cX unused; apply: unused_by_second => v; rewrite cX unused raddf0. Qed.

(** With three derivatives, two central matrices can pass each other. *)
Lemma center_commutes X Y u : central f X -> central f Y -> along (X *m (Y *m u)) f = along (Y *m (X *m u)) f.
Proof.
move=> /centralP cX /centralP cY; apply/subr0_eq; rewrite -alongB; apply: unused_by_second => v.
apply: (zero_gradient char0 _ (homog_along _ (homog_along _ homog_f))) => [|i]; first by case: (d) d3 => [|[|[]]].
rewrite -along_delta alongB !linearB /=; move: (delta_mx i 0) => w; apply/eqP; rewrite subr_eq0; apply/eqP.
by rewrite cX alongC cY alongC (alongC w v) cY (alongC v) cX.
Qed.

(** Orthogonal central idempotents cut a form into its restrictions. *)
Lemma restrictions_sum (I : finType) (E : I -> 'M_n) :
  (forall i, central f (E i)) -> (forall i k, E i *m E k = if i == k then E i else 0) ->
  (forall v, along ((\sum_i E i) *m v) f = along v f) -> f = \sum_i compose (E i) f.
Proof.
move=> center orthogonal complete; apply: (@scalerI _ _ d%:R); first by rewrite ((charf0P _).1 char0); case: (d) d3.
rewrite scaler_sumr; under eq_bigr do rewrite (euler_along _ homog_f).
rewrite exchange_big -euler //; apply: eq_bigr => a _; rewrite -mulr_sumr -along_delta -complete mulmx_suml; congr (_ * _).
rewrite (big_morph (fun v => along v f) (fun u v => alongD u v f) (along0 f)); apply: eq_bigr => i _.
rewrite colE -[LHS]compose1; apply: (same_restriction (homog_along _ homog_f)) => v.
by have /centralP cE := center i; rewrite mul1mx -cE mulmxA orthogonal eqxx.
Qed.

End Homogeneous.

Lemma summand_central (F : fieldType) n (I : finType) (E : I -> 'M[F]_n) (f : {mpoly F[n]}) k :
  (forall i k, E i *m E k = if i == k then E i else 0) -> f = \sum_i compose (E i) f -> central f (E k).
Proof.
move=> orthogonal fE; apply/centralP => u v; rewrite fE [along v _]linear_sum [along (_ *m v) _]linear_sum.
rewrite [LHS]linear_sum [RHS]linear_sum; apply: eq_bigr => i _; rewrite /= !along_compose !mulmxA orthogonal.
by case: eqP => // _; rewrite !mul0mx !along0 !raddf0.
Qed.
