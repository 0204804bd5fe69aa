(** Lower bounds on the distance from sums of powers. "The lower bound" in docs/distance.md has the
    argument in words. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Operators Bombieri Hermitian.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Flattenings.
Variables (C : numClosedFieldType) (n parts : nat).
Local Notation poly := {mpoly C[n]}.

(** Lists of polynomials, with the sum of the products of their parts. *)
Definition parted := [lmodType C of {ffun 'I_parts -> poly}].
Definition brackets (u v : parted) := \sum_c bracket (u c) (v c).

Lemma brackets_hermitian : hermitian brackets.
Proof.
split=> [a u v w|u v|u]; last by apply: sumr_ge0 => c _; apply: bracket_ge0.
  by rewrite mulr_sumr -big_split; apply: eq_bigr => c _; rewrite !ffunE bracketP.
by rewrite rmorph_sum; apply: eq_bigr => c _; apply: bracketC.
Qed.

Variables (m k : nat) (q : 'I_m -> parted).
Hypothesis homog_q : forall a p, q a p \is k.-homog.
Hypothesis short : forall x, square_of brackets x q <= k`!%:R * \sum_a `|x a| ^+ 2.

Definition applied a (h : 'I_parts -> poly) := \sum_p act (q a p) (h p).

(** In degree k this is Bessel's inequality. Euler's formula takes it to the higher degrees. *)
Theorem short_operators e h : (k <= e)%N -> (forall p, h p \is e.-homog) ->
  \sum_a bracket (applied a h) (applied a h) <= (e ^_ k)%:R * \sum_p bracket (h p) (h p).
Proof.
move=> /subnK <-; elim: (e - k)%N h => [|j ih] h homog_h.
  have k_gt0 : 0 < k`!%:R :> C by rewrite ltr0n fact_gt0.
  have := bessel brackets_hermitian [ffun p => conjugated (h p)] k_gt0 short; rewrite ffactnn; congr (_ <= _ * _).
    apply: eq_bigr => a _; rewrite bracket_constant; last first.
      by apply: rpred_sum => p _; have := homog_act (homog_q a p) (homog_h p); rewrite subnn.
    by congr (`|_| ^+ 2); rewrite raddf_sum; apply: eq_bigr => p _; rewrite ffunE -act_constant_term.
  by apply: eq_bigr => p _; rewrite ffunE bracket_conjugated.
have homog_applied a : applied a h \is j.+1.-homog by apply: rpred_sum => p _; rewrite -(addnK k j.+1) homog_act.
rewrite -(ler_pmul2l (ltr0Sn _ j)) mulr_sumr; under eq_bigr do rewrite -bracket_gradient //.
rewrite exchange_big mulrA -natrM (_ : j.+1 * _ = (j + k) ^_ k * (j.+1 + k))%N; last first.
  by rewrite [RHS]mulnC -ffactSS ffactnSr -addSn addnK mulnC.
rewrite natrM -mulrA [X in _ <= _ * X]mulr_sumr; under [X in _ <= _ * X]eq_bigr do rewrite -bracket_gradient //.
rewrite [X in _ <= _ * X]exchange_big mulr_sumr; apply: ler_sum => i _.
apply: le_trans (ih (fun p => mderiv i (h p)) (fun p => homog_mderiv i (homog_h p))); apply: ler_sum => a _.
suff -> : mderiv i (applied a h) = applied a (fun p => mderiv i (h p)) by [].
by rewrite linear_sum; apply: eq_bigr => p _; rewrite /= -!act_variable actC.
Qed.

(** A matrix D of operators has rank at most rho at each linear form: that many rows imply the others. *)
Definition few_rows rho (D : 'I_parts -> 'I_parts -> poly) :=
  forall l : 'rV[C]_n, exists2 rows : seq 'I_parts, (size rows <= rho)%N &
  forall y, (forall c, c \in rows -> \sum_p (D c p).@[l 0] * y p = 0) -> forall c, \sum_p (D c p).@[l 0] * y p = 0.

Variables (d e rho : nat) (D : 'I_parts -> 'I_parts -> poly).
Hypotheses (homog_D : forall c p, D c p \is e.-homog) (few : few_rows rho D).

Definition image_of (f : poly) a : parted := [ffun c => applied a (fun p => act (D c p) f)].

Lemma image_linear b f g a : image_of (b *: f + g) a = b *: image_of f a + image_of g a.
Proof.
apply/ffunP => c; rewrite !ffunE scaler_sumr -big_split.
by apply: eq_bigr => p _; rewrite 2![act _ (_ + _)]linearP.
Qed.

Lemma sum_conditions ts : exists2 cs : seq 'cV[C]_m, (size cs <= rho * size ts)%N &
  forall x : 'rV_m, all (fun c => x *m c == 0) cs -> \sum_a x 0 a *: image_of (sum_of d ts) a = 0.
Proof.
rewrite /sum_of; elim: ts => [|[b l] ts [cs small spans]].
  exists [::] => // x _; rewrite big_nil big1 // => a _; apply/ffunP => c.
  by rewrite !ffunE /applied big1 ?scaler0 // => p _; rewrite !raddf0.
have [rows few_ implies] := few l; pose condition c := \col_a \sum_p (D c p).@[l 0] * (q a p).@[l 0].
exists (map condition rows ++ cs) => [|x]; first by rewrite size_cat size_map mulnS leq_add.
rewrite all_cat all_map big_cons => /andP [/allP zeros /spans rest]; under eq_bigr do rewrite image_linear scalerDr.
rewrite big_split /= rest addr0; pose y p := \sum_a x 0 a * (q a p).@[l 0].
have conditionE c : \sum_p (D c p).@[l 0] * y p = \sum_a x 0 a * condition c a 0.
  under [RHS]eq_bigr do rewrite mxE mulr_sumr.
  by rewrite exchange_big; apply: eq_bigr => p _; rewrite mulr_sumr; apply: eq_bigr => a _; rewrite mulrCA.
apply/ffunP => c; rewrite sum_ffunE ffunE; pose h := b *: ((d ^_ e * (d - e) ^_ k)%:R *: form_of l ^+ (d - e - k)).
transitivity ((\sum_a x 0 a * condition c a 0) *: h); last first.
  by rewrite -conditionE implies ?scale0r // => c' /zeros /eqP /rowP /(_ 0); rewrite conditionE !mxE.
rewrite scaler_suml; apply: eq_bigr => a _; rewrite !ffunE -[RHS]scalerA; congr (_ *: _); rewrite mxE scaler_suml scaler_sumr.
apply: eq_bigr => p _; rewrite (act_power _ _ (homog_D c p)) linearZ /= (act_power _ _ (homog_q a p)) /h !scalerA natrM.
by congr (_ *: _); rewrite -(mulrA b) mulrACA [RHS]mulrC -(mulrA b).
Qed.

Theorem matrix_bound f ts r (s : nat -> C) (h := f - sum_of d ts) :
  f \is d.-homog -> (k <= d - e)%N -> (size ts <= r)%N -> (forall a b, (a <= b < m)%N -> 0 <= s b <= s a) ->
  (forall x, \sum_(a < m) `|x a| ^+ 2 * s a <= square_of brackets x (image_of f)) ->
  \sum_(a < m | (rho * r <= a)%N) s a <= ((d - e) ^_ k)%:R * \sum_c \sum_p bracket (act (D c p) h) (act (D c p) h).
Proof.
move=> homog_f fits few_ descending strong; have [cs small spans] := sum_conditions ts.
apply: le_trans (eckart_young brackets_hermitian descending strong (leq_trans small (leq_mul (leqnn _) few_)) spans) _.
have difference a : image_of f a - image_of (sum_of d ts) a = image_of h a.
  by rewrite /h ![_ - _]addrC -!scaleN1r image_linear.
under eq_bigr do rewrite difference.
rewrite exchange_big mulr_sumr; apply: ler_sum => c _; under eq_bigr do rewrite ffunE.
by apply: short_operators => // p; apply: homog_act; rewrite // rpredB ?homog_sum_of.
Qed.

End Flattenings.
