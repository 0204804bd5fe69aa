(** The MathComp polynomial that a tree denotes, and what the operations on trees do to it. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Substitution Operators.
From Diag.checker Require Import Arithmetic Polynomials.
From Diag.soundness Require Import Arithmetic.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Variables_.
Variables (F : fieldType) (n : nat).
Local Notation x := (x_ F n).

Lemma x_ord (i : 'I_n) : x i = 'X_i.
Proof. by rewrite /x_ valK. Qed.

Lemma x_out i : (n <= i)%N -> x i = 0.
Proof. by move=> out; rewrite /x_ insubN // -leqNgt. Qed.

Lemma homog_x i : x i \is 1.-homog.
Proof. by rewrite /x_; case: insub => [j|]; rewrite ?homog_variable ?dhomog0. Qed.

Lemma mderiv_x (i : 'I_n) v : mderiv i (x v) = (v == i)%:R.
Proof.
rewrite /x_; case: insubP => [j _ <-|out]; first by rewrite mderiv_variable mpolyC_nat.
by rewrite mderiv0; case: eqP out => // ->; rewrite ltn_ord.
Qed.

Lemma key_product (m : monomial) : \prod_(i <- key_of m) x i = \prod_(e <- m) x e.1 ^+ e.2.
Proof.
elim: m => [|[i e] m ih]; rewrite ?big_nil // big_cons -ih /=.
by elim: e => [|e ihe]; rewrite ?mul1r // big_cons ihe exprS mulrA.
Qed.

End Variables_.

Section Polynomials.
Variables (F : fieldType) (n : nat) (A : arithmetic) (value : A -> F).
Local Notation x := (x_ F n).

Fixpoint denote (p : polynomials A) : {mpoly F[n]} :=
  match p with
  | Empty => 0
  | Leaf c => (value c)%:MP
  | Node v a b => x v * denote a + denote b
  end.

Hypothesis model : models (rational_of F) value.

Lemma denote_node v p q : denote (node v p q) = x v * denote p + denote q.
Proof. by case: p => //=; rewrite mulr0 add0r. Qed.

Lemma denote_add p q : denote (tree_add p q) = denote p + denote q.
Proof.
elim: p q => [|c|v a iha b ihb] q; first by case: q => *; rewrite add0r.
  elim: q => [|e|w a _ b ih]; [by rewrite addr0 | by rewrite /= (valueD model) mpolyCD |].
  by rewrite [RHS]addrCA -ih.
elim: q => [|e|w c _ e ih]; [by rewrite addr0 | by rewrite /= ihb addrA |].
rewrite [tree_add _ _]/=; case: ltngtP => [_|_|<-].
- by rewrite /= ihb addrA.
- by rewrite [RHS]addrCA -ih.
- by rewrite /= iha ihb mulrDr addrACA.
Qed.

Lemma denote_times_variable v p : denote (times_variable v p) = x v * denote p.
Proof.
elim: p => [|c|w a iha b ihb] /=; rewrite ?mulr0 ?addr0 //.
by case: ifP; rewrite /= ?addr0 // iha ihb mulrCA mulrDr.
Qed.

Lemma denote_map f k p : (forall c, value (f c) = k * value c) -> denote (tree_map f p) = k *: denote p.
Proof.
move=> fE; elim: p => [|c|v a iha b ihb] /=; [by rewrite scaler0 | by rewrite fE mpolyCM mul_mpolyC |].
by rewrite iha ihb scalerDr scalerAr.
Qed.

Lemma denote_mul p q : denote (tree_mul p q) = denote p * denote q.
Proof.
elim: p => [|c|v a iha b ihb] /=; [by rewrite mul0r | by rewrite (denote_map _ (valueM model c)) mul_mpolyC |].
by rewrite denote_add denote_times_variable iha ihb mulrDl mulrA.
Qed.

Lemma denote_model : models (fun q => (rational_of F q)%:MP) denote.
Proof.
split=> //=; [by rewrite (value1 model) | by move=> q; rewrite (valueQ model) | exact: denote_add | exact: denote_mul |..].
- by move=> p; rewrite -scaleN1r; apply: denote_map => c; rewrite mulN1r (valueN model).
- elim=> [|c /(value_is_zero model) /= ->|v a iha b ihb] //=.
  by case/andP=> /iha -> /ihb ->; rewrite mulr0 addr0.
- by move=> u v; elim: zip => [|t s ih]; rewrite ?big_nil // big_cons /= denote_add denote_mul ih.
- by move=> d p; rewrite -[RHS]scale1r; apply: denote_map => c; rewrite mul1r (value_over model).
Qed.

Lemma denote_scalar c : denote (scalar c) = (value c)%:MP.
Proof. by rewrite /scalar; case: ifP => // /(value_is_zero model) ->. Qed.

Lemma denote_monomial c key : denote (monomial_times c key) = value c *: \prod_(i <- key) x i.
Proof.
elim: key => [|i key ih]; first by rewrite big_nil denote_scalar alg_mpolyC.
by rewrite big_cons /= denote_times_variable ih scalerAr.
Qed.

Lemma denote_linear_from k v u : (size u <= k)%N || (n <= v + k)%N ->
  denote (Polynomials.linear v u) = \sum_(j < k) value (nth zero u j) *: x (v + j).
Proof.
elim: u v k => [|c u ih] v k fits; first by rewrite big1 // => j _; rewrite (value_beyond model) ?scale0r.
rewrite /= denote_node denote_scalar mulrC mul_mpolyC; case: k fits => [|k] fits.
  by rewrite addn0 /= in fits; rewrite (ih _ 0%N) ?big_ord0 ?x_out ?scaler0 ?addr0 // addn0 (leqW fits) orbT.
rewrite big_ord_recl addn0 (ih _ k) ?addSnnS //; congr (_ + _).
by apply: eq_bigr => j _; rewrite addSnnS.
Qed.

Definition row_of (u : seq A) : 'rV[F]_n := \row_j value (nth zero u j).

Lemma denote_linear u : denote (Polynomials.linear 0 u) = form_of (row_of u).
Proof. by rewrite (@denote_linear_from n) ?leqnn ?orbT //; apply: eq_bigr => j _; rewrite mxE x_ord. Qed.

Lemma denote_partial (i : 'I_n) p : denote (partial i p) = mderiv i (denote p).
Proof.
elim: p => [|c|v a iha b ihb]; [by rewrite mderiv0 | by rewrite mderivC |].
rewrite [in RHS]/= mderivD mderivM mderiv_x -iha -ihb -addrA -denote_node /= eqnE.
by case: eqP; rewrite ?denote_add ?mul1r ?mul0r ?add0r.
Qed.

Lemma denote_act q p : denote (act_on n q p) = act (denote q) (denote p).
Proof.
elim: q p => [|c|v a iha b ihb] p /=; first by rewrite act0.
  by rewrite (denote_map _ (valueM model c)) -alg_mpolyC actZ act1.
rewrite denote_add actD ihb mulrC actM; congr (_ + _); case: ltnP => [within|/x_out ->].
  by rewrite iha (denote_partial (Ordinal within)) (x_ord _ (Ordinal within)) act_variable.
by rewrite act0 raddf0.
Qed.

Lemma evaluate_value (R : comRingType) (h : {rmorphism {mpoly F[n]} -> R})
    (A' : arithmetic) embed (value' : A' -> R) inject xs p :
  models embed value' -> (forall c, value' (inject c) = h (value c)%:MP) ->
  (forall v, value' (nth zero xs v) = h (x v)) ->
  value' (evaluate inject xs p) = h (denote p).
Proof.
move=> model' injectE xsE; elim: p => [|c|v a iha b ihb]; [| exact: injectE |].
  by rewrite (value0 model') rmorph0.
by rewrite [denote _]/= rmorphD rmorphM -iha -ihb -xsE (valueD model') (valueM model').
Qed.

Lemma taylor_sound xs p (a := fun i : 'I_n => value (nth zero xs i)) : (size xs <= n)%N ->
  [/\ value (taylor xs p).1.1 = (denote p).@[a],
      forall i, mderiv i (denote (taylor xs p).1.2) = ((mderiv i (denote p)).@[a])%:MP
    & forall i j, mderiv i (mderiv j (denote (taylor xs p).2)) = ((mderiv i (mderiv j (denote p))).@[a])%:MP].
Proof.
move=> fits; have at_x v : (x v).@[a] = value (nth zero xs v).
  have [within|beyond] := ltnP v n; first by rewrite (x_ord _ (Ordinal within)) mevalXU.
  by rewrite x_out // meval0 (value_beyond model) // (leq_trans fits).
elim: p => [|c|v p + q].
- by split=> [|i|i j]; rewrite /= ?mderiv0 meval0 ?(value0 model).
- by split=> [|i|i j]; rewrite /= ?mevalC ?mderivC ?mderiv0 ?meval0.
rewrite [taylor _ (Node _ _ _)]/=; case: (taylor xs p) (taylor xs q) => [[p0 p1] p2] [[q0 q1] q2] /=.
move=> [P0 P1 P2] [Q0 Q1 Q2]; rewrite !denote_add !denote_times_variable !denote_mul !denote_scalar.
have constant i k : mderiv i (k%:R : {mpoly F[n]}) = 0 by rewrite -mpolyC_nat mderivC.
split=> [|i|i j]; first by rewrite (valueD model) (valueM model) mevalD mevalM P0 Q0 at_x.
  rewrite !(mderivD, mderivM, mderivC, mderiv_x) P0 P1 Q1 !(mevalD, mevalM) at_x rmorph_nat.
  by rewrite !(mpolyCD, mpolyCM) mpolyC_nat mulr0 mul0r addr0 add0r.
rewrite !(mderivD, mderivM, mderivC, mderiv_x, constant, mderiv0) P2 Q2 !P1 mderivC.
rewrite !(mul0r, mulr0, add0r, addr0) !(mevalD, mevalM) at_x !rmorph_nat !(mpolyCD, mpolyCM) !mpolyC_nat.
by rewrite !addrA.
Qed.

End Polynomials.

Arguments denote : simpl never.
