(** The walk over the monomials equals the plain sum of powers. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Expansion.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Walk.
Variables (F : closedFieldType) (n : nat) (A : arithmetic) (value : A -> F).
Hypothesis model : models (rational_of F) value.
Local Notation poly_of := (denote n value).
Local Notation x := (x_ F n).
Implicit Types (rows : table A) (ss : seq (summand A)).

(** Coordinate j of row_0 + z row_1 + ... *)
Definition coordinate rows (z : F) (j : nat) : F := (lift_list value [seq nth zero u j | u <- rows]).[z].

Lemma coordinateE k rows z j :
  (size rows <= k)%N -> coordinate rows z j = \sum_(a < k) value (entry rows a j) * z ^+ a.
Proof.
move=> fits; rewrite /coordinate (horner_lift model (k := k)) ?size_map //.
by apply: eq_bigr => a _; rewrite (nth_map_or_default (s0 := [::])) ?nth_nil.
Qed.

Lemma coordinate_behead rows z j : coordinate (map behead rows) z j = coordinate rows z j.+1.
Proof. by rewrite /coordinate -map_comp; under eq_map do rewrite /= nth_behead. Qed.

Let form_from count v rows z := \sum_(j < count) coordinate rows z j *: x (v + j).

(** The weighted sum of [at_] over all summands and roots. *)
Let total ss (at_ : table A -> F -> {mpoly F[n]}) :=
  \sum_(s <- ss) \sum_(z <- roots_of value (summand_top s))
     (lift_list value (summand_weight s)).[z] *: at_ (summand_rows s) z.

Let eq_total ss f g : (forall rows z, f rows z = g rows z) -> total ss f = total ss g.
Proof. by move=> same; apply: eq_bigr => s _; apply: eq_bigr => z _; rewrite same. Qed.

Let total_take ss f : total (pmap (@take_variable A) ss) f = total ss (fun rows z => coordinate rows z 0 *: f rows z).
Proof.
rewrite /total big_pmap; apply: eq_bigr => -[top weight rows] _ /=; rewrite /coordinate.
have <- : map (head zero) rows = [seq nth zero u 0 | u <- rows] by apply: eq_map => -[].
case: ifP => [/(lift_zeros model) ->|_] /=; first by rewrite big1 // => z _; rewrite horner0 scale0r scaler0.
apply: eq_big_seq => z /mem_roots root_z.
by rewrite (at_root root_z (residue_mul_mod model _ _ _)) hornerM scalerA mulrC.
Qed.

Let walk_constant count v factor ss :
  poly_of (walk count v factor 0 ss) = integer_of F factor *: total ss (fun _ _ => 1).
Proof.
rewrite (_ : walk _ _ _ _ _ = walk 0 v factor 0 ss); last by case: count.
rewrite (denote_scalar _ model) (valueM model) (integer_value model) mpolyCM mul_mpolyC (value_sum model) rmorph_sum.
congr (_ *: _); apply: eq_bigr => s _; rewrite -nth0 (traces_value model _ (modulus_splits _ _)) // rmorph_sum.
by apply: eq_bigr => z _; rewrite mulr1 alg_mpolyC.
Qed.

Let walk_linear count v factor ss :
  poly_of (walk count v factor 1 ss) = integer_of F factor *: total ss (form_from count v).
Proof.
set u := combine count (flatten (map (@weighted_rows A) ss)).
have -> : walk count v factor 1 ss = Polynomials.linear v (map (mul (of_integer factor)) u).
  by rewrite /u; case: (count).
rewrite (denote_linear_from model (k := count)); last first.
  by rewrite size_map /u /combine; case: filter => // ? ?; rewrite size_map transposeE size_mkseq leqnn.
under eq_bigr do
  rewrite (value_nth_scale model) (integer_value model) -scalerA (combine_value model) // big_flatten big_map scaler_suml.
rewrite -scaler_sumr exchange_big; congr (_ *: _); apply: eq_bigr => -[top weight rows] _ /=.
under [RHS]eq_bigr do rewrite scaler_sumr.
rewrite [RHS]exchange_big; apply: eq_bigr => j _.
under [RHS]eq_bigr do rewrite scalerA (coordinateE _ _ (leqnn _)) mulr_sumr.
rewrite -scaler_suml (sum_zip_rows model _ _ (leqnn _)) exchange_big; congr (_ *: _); apply: eq_bigr => a _.
rewrite (traces_value model _ (modulus_splits _ _)) // mulr_suml.
by apply: eq_bigr => z _; rewrite mulrAC mulrA.
Qed.

Let walk_value count v factor d ss :
  poly_of (walk count v factor d ss) = integer_of F factor *: total ss (fun rows z => form_from count v rows z ^+ d).
Proof.
elim: count v factor d ss => [|count ih] v factor [|[|d']] ss; rewrite ?walk_constant ?walk_linear //.
  by rewrite /total big1 ?scaler0 // => s _; apply: big1 => z _; rewrite /form_from big_ord0 expr0n scaler0.
pose d := d'.+2; pose step := fix exponents (left e : nat) (binomial : Z) ss : polynomials A :=
  if nilp ss then Empty else
  let others := walk count v.+1 (Z.mul factor binomial) left (map (@drop_variable A) ss) in
  if left is left'.+1 then
    node v (exponents left' e.+1 (Z.div (Z.mul binomial (Z.of_nat left)) (Z.of_nat e.+1)) (pmap (@take_variable A) ss))
      others
  else others.
pose own rows z := coordinate rows z 0 *: x v; pose rest rows z := form_from count v.+1 (map behead rows) z.
suff /(_ d 0%N ss erefl) : forall left e ss, (e + left)%N = d -> poly_of (step left e (Z.of_nat 'C(d, e)) ss) =
    integer_of F factor *:
    total ss (fun rows z => \sum_(j < left.+1) rest rows z ^+ (left - j) * own rows z ^+ j *+ 'C(d, e + j)).
  rewrite bin0 => stepE; apply: etrans stepE _; congr (_ *: _); apply: eq_total => rows z.
  rewrite -exprDn addrC [in RHS]/form_from big_ord_recl addn0; congr ((_ + _) ^+ _).
  by apply: eq_bigr => j _; rewrite coordinate_behead addSnnS.
clear ss; have others left k ss :
    poly_of (walk count v.+1 (Z.mul factor (Z.of_nat k)) left (map (@drop_variable A) ss)) =
    integer_of F factor *: total ss (fun rows z => rest rows z ^+ left *+ k).
  rewrite ih integerM integer_nat -scalerA scaler_nat /total big_map -sumrMnl; congr (_ *: _); apply: eq_bigr => s _.
  by rewrite -sumrMnl; apply: eq_bigr => z _; rewrite scalerMnr.
elim=> [|left ihl] e [|s0 ss'] dE; try by rewrite /total big_nil scaler0.
  by rewrite [LHS]others; congr (_ *: _); apply: eq_total => rows z; rewrite big_ord1 mulr1 addn0.
have next : Z.div (Z.mul (Z.of_nat 'C(d, e)) (Z.of_nat left.+1)) (Z.of_nat e.+1) = Z.of_nat 'C(d, e.+1).
  by rewrite -Nat2Z.inj_mul multE mulnC -[left.+1](addKn e) dE -mul_bin_left mulnC Nat2Z.inj_mul Z.div_mul.
rewrite [LHS]denote_node -/step next others ihl ?addSnnS // total_take -scalerAr -scalerDr; congr (_ *: _).
move: (s0 :: ss') => ss; rewrite mulr_sumr -big_split; apply: eq_bigr => s _.
rewrite mulr_sumr -big_split; apply: eq_bigr => z _ /=; rewrite -scalerAr -scalerDr [in RHS]big_ord_recl addrC.
rewrite mulr1 addn0 subn0 -scalerAr scalerAl mulr_sumr; congr (_ *: (_ + _)); apply: eq_bigr => j _.
by rewrite mulrnAr mulrCA -exprS addSnnS.
Qed.

Definition conjugate_row rows z : 'rV[F]_n := \row_j coordinate rows z j.

(** The weights and linear forms of a summand, one pair for each root. *)
Definition summand_terms (s : summand A) : seq (F * 'rV[F]_n) :=
  [seq ((lift_list value (summand_weight s)).[z], conjugate_row (summand_rows s) z)
  | z <- roots_of value (summand_top s)].

Theorem expand_value d ss : poly_of (expand n d ss) = sum_of d (flatten (map summand_terms ss)).
Proof.
rewrite walk_value scale1r /total /sum_of big_flatten !big_map; apply: eq_bigr => s _.
rewrite big_map; apply: eq_bigr => z _ /=; congr (_ *: _ ^+ _); apply: eq_bigr => j _.
rewrite x_ord mxE !(@coordinateE (size (summand_rows s))) ?size_map //; congr (_ *: _); apply: eq_bigr => a _.
by rewrite /entry nth_map_nil // (value_nth_over model).
Qed.

End Walk.
