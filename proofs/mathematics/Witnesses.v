(** Why each of the two witnesses rules out a diagonalization. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Substitution Diagonal.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Witnesses.
Variables (F : fieldType) (n : nat) (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}).

Inductive is_slice : 'M[F]_n -> Prop :=
  | slice0 : is_slice 0
  | slice_point j a A : is_slice A -> is_slice (hessian_at (f j) a + A).

Lemma slice_symmetric A : is_slice A -> A^T = A.
Proof. by elim=> [|j a A' _ ih]; rewrite ?trmx0 // raddfD /= ih map_trmx hessian_symmetric. Qed.

Lemma slice_central X A : (forall j, central (f j) X) -> is_slice A -> (A *m X)^T = A *m X.
Proof. by move=> center; elim=> [|j a A' _ ih]; rewrite ?mul0mx ?trmx0 // mulmxDl raddfD /= ih central_at. Qed.

Lemma slice_unused v A : (forall j, along v (f j) = 0) -> is_slice A -> A *m v = 0.
Proof.
move=> unused; elim=> [|j a A' _ ih]; rewrite ?mul0mx // mulmxDl ih addr0; apply/colP => i.
have /(congr1 (fun g => (mderiv i g).@[a])) := unused j; rewrite mderiv0 meval0 !mxE (raddf_sum (mderiv_additive _ i)) rmorph_sum => zero.
by rewrite -[RHS]zero; apply: eq_bigr => k _; rewrite /= !mxE mderivZ mevalZ mulrC.
Qed.

Lemma slice_diagonal P c A : diagonalizes d f P c -> is_slice A ->
  exists2 e : 'rV_n, A = P^T *m diag_mx e *m P & forall i, (forall j, c j i = 0) -> e 0 i = 0.
Proof.
case=> unitP diagonal; elim=> [|j a _ _ [e -> unused]].
  by exists 0 => [|i _]; rewrite ?mxE // raddf0 mulmx0 mul0mx.
have /(powersP _ _ _ unitP) -> := diagonal j.
exists (map_mx (meval a) (second_derivatives P (d j) (c j)) + e).
  by rewrite hessian_powers_at raddfD mulmxDr mulmxDl.
by move=> i ci; rewrite !mxE unused // ci !mul0r scale0r meval0 addr0.
Qed.

Theorem pencil_refutes A B C (v p q s : 'cV_n) :
  is_slice A -> is_slice B -> is_slice C ->
  A *m p = B *m v -> A *m q = C *m v -> A *m s + B *m q = C *m p -> A *m s != 0 ->
  ~ diagonalizable_together d f.
Proof.
move=> sA sB sC + + + + [P [w diagonal]]; have [unitP _] := diagonal.
have [a -> _] := slice_diagonal diagonal sA; have [b -> _] := slice_diagonal diagonal sB.
have [c -> _] := slice_diagonal diagonal sC; rewrite -!mulmxA -mulmxDr.
have cancel (x y : 'cV_n) : P^T *m x = P^T *m y -> x = y.
  by apply: (can_inj (mulKmx _)); rewrite unitmx_tr.
move: (P *m v) (P *m p) (P *m q) (P *m s) => {}v {}p {}q {}s /cancel Ap /cancel Aq /cancel As.
suff -> : diag_mx a *m s = 0 by rewrite mulmx0 eqxx.
apply/colP => i; move: Ap Aq As => /colP/(_ i) + /colP/(_ i) + /colP/(_ i).
rewrite !mul_diag_mx !mxE => Ap Aq /(canRL (addrK _)) As.
have [->|nonzero] := eqVneq (a 0 i) 0; first by rewrite mul0r.
apply: (mulfI nonzero); rewrite As mulrBr mulrCA Ap [X in _ - X]mulrCA Aq.
by rewrite mulrCA subrr mulr0.
Qed.

Theorem nilpotent_refutes X A :
  characteristic_zero F -> (forall j, 3 <= d j)%N ->
  (forall j, central (f j) X) -> X *m X = 0 -> is_slice A -> A *m X != 0 ->
  ~ diagonalizable_together d f.
Proof.
move=> char0 d3 centralX XX sA + [P [c diagonal]]; have [unitP fE] := diagonal.
have [e -> unused] := slice_diagonal diagonal sA; pose Y := P *m X *m invmx P.
have YY : Y *m Y = 0 by rewrite !mulmxA mulmxKV // -(mulmxA P) XX mulmx0 mul0mx.
rewrite -mulmxA -[P *m X](mulmxKV unitP) -/Y mulmxA -(mulmxA P^T).
suff -> : diag_mx e *m Y = 0 by rewrite mulmx0 mul0mx eqxx.
apply/matrixP => i k; rewrite mul_diag_mx [LHS]mxE [RHS]mxE.
have [j ci|none] := pickP (fun j => c j i != 0); last first.
  by rewrite unused ?mul0r // => j; apply/eqP/negbFE/none.
have := centralX j; have /(powersP _ _ _ unitP) -> := fE j.
move=> /(central_row char0 (d3 j) unitP)/(_ ci); rewrite -/Y; move: Y YY => Y YY off.
have [->|/off ->] := eqVneq k i; last by rewrite mulr0.
move/matrixP/(_ i i): YY; rewrite !mxE (bigD1 i) //= big1 => [|l /off ->]; last by rewrite mul0r.
by move/eqP; rewrite addr0 mulf_eq0 orbb => /eqP ->; rewrite mulr0.
Qed.

End Witnesses.
