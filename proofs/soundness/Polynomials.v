(** The MathComp polynomial that a tree denotes, and what the operations on trees do to it. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Statements Substitution Models.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma x_ord (F : fieldType) n (i : 'I_n) : x_ F n i = 'X_i.
Proof. by rewrite /x_ valK. Qed.

Lemma x_out (F : fieldType) n i : (n <= i)%N -> x_ F n i = 0.
Proof. by move=> out; rewrite /x_ insubN // -leqNgt. Qed.

Definition denote (F : fieldType) n (A : arithmetic) (value : A -> F) :
  polynomials A -> {mpoly F[n]} := tree_value (fun c => (value c)%:MP) (x_ F n).
Arguments denote : simpl never.

Section Polynomials.
Variables (F : fieldType) (n : nat) (A : arithmetic) (value : A -> F).
Hypothesis model : models (rational_of F) value.
Local Notation poly_of := (denote n value).

Lemma constants_model : models (fun q => (rational_of F q)%:MP_[n]) (fun c => (value c)%:MP).
Proof.
split=> [||q|a b|a b|a|a /(value_is_zero model) ->] //.
- by rewrite (value0 model).
- by rewrite (value1 model).
- by rewrite (valueQ model).
- by rewrite (valueD model) mpolyCD.
- by rewrite (valueM model) mpolyCM.
- by rewrite (valueN model) mpolyCN.
Qed.

Lemma denote_model : models (fun q => (rational_of F q)%:MP) poly_of.
Proof. exact: polynomials_model constants_model. Qed.

Lemma denote_node v a b : poly_of (Node v a b) = x_ F n (N.to_nat v) * poly_of a + poly_of b.
Proof. by []. Qed.

Lemma denote_scalar c : poly_of (scalar c) = (value c)%:MP.
Proof. by rewrite /scalar; case: ifP => // /(value_is_zero model) ->. Qed.

Lemma denote_scale c p : poly_of (mul (scalar c) p) = value c *: poly_of p.
Proof. by rewrite (valueM denote_model) denote_scalar mul_mpolyC. Qed.

Lemma denote_variable i : poly_of (variable i) = x_ F n i.
Proof. by rewrite denote_node Nnat.Nat2N.id [poly_of (Leaf _)](value1 denote_model) mulr1 addr0. Qed.

Lemma mderiv_x (i : 'I_n) v : mderiv i (x_ F n v) = (v == i)%:R.
Proof.
rewrite /x_; case: insubP => [j _ <-|out]; first by rewrite mderiv_variable mpolyC_nat.
by rewrite mderiv0; case: eqP out => // ->; rewrite ltn_ord.
Qed.

Lemma denote_partial (i : 'I_n) p : poly_of (partial i p) = mderiv i (poly_of p).
Proof.
elim: p => [|c|v a iha b ihb]; [by rewrite mderiv0 | by rewrite mderivC |].
rewrite denote_node mderivD mderivM mderiv_x -iha -ihb -addrA -node_value /partial [tree_partial _ _]/=.
case: N.compare_spec => [->|?|?].
- by rewrite Nnat.Nat2N.id eqxx mul1r [LHS](valueD denote_model).
- by case: eqP => [?|_]; [lia | rewrite mul0r add0r].
- by case: eqP => [?|_]; [lia | rewrite mul0r add0r].
Qed.

Lemma evaluate_value (R : comRingType) (h : {rmorphism {mpoly F[n]} -> R})
    (A' : arithmetic) embed (value' : A' -> R) inject xs p :
  models embed value' -> (forall c, value' (inject c) = h (value c)%:MP) ->
  (forall v, value' (nth zero xs v) = h (x_ F n v)) ->
  value' (evaluate inject xs p) = h (poly_of p).
Proof.
move=> model' injectE xsE; elim: p => [|c|v a iha b ihb]; [| exact: injectE |].
  by rewrite (value0 model') rmorph0.
by rewrite denote_node rmorphD rmorphM -iha -ihb -xsE (valueD model') (valueM model').
Qed.

Lemma denote_map (A' : arithmetic) (value' : A' -> F) f (p : polynomials A) :
  (forall c, value' (f c) = value c) -> denote n value' (tree_map f p) = poly_of p.
Proof. by move=> fE; rewrite /denote; elim: p => [|c|v a + b] //= => [|-> ->]; rewrite ?fE. Qed.

Lemma denote_map_sum (A' : arithmetic) (values : F -> A' -> F) zs w f (p : polynomials A') :
  (forall c, value (f c) = \sum_(z <- zs) w z * values z c) ->
  poly_of (tree_map f p) = \sum_(z <- zs) w z *: denote n (values z) p.
Proof.
move=> fE; elim: p => [|c|v a iha b ihb]; first by rewrite big1 // => z _; rewrite scaler0.
  rewrite -[LHS]/((value (f c))%:MP) fE rmorph_sum.
  by apply: eq_bigr => z _; rewrite rmorphM mul_mpolyC.
rewrite [tree_map _ _]/= denote_node iha ihb mulr_sumr -big_split; apply: eq_bigr => z _.
by rewrite [RHS]scalerDr scalerAr.
Qed.

End Polynomials.
