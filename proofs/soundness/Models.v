(** Each executable arithmetic computes what it should in any ring into which it maps. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Statements.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(** [value] respects the operations. [embed] gives the rationals their meaning in R. *)
Record models (A : arithmetic) (R : comRingType) (embed : rational -> R) (value : A -> R) := {
  value0 : value zero = 0;
  value1 : value one = 1;
  valueQ q : value (of_rational q) = embed q;
  valueD a b : value (add a b) = value a + value b;
  valueM a b : value (mul a b) = value a * value b;
  valueN a : value (opp a) = - value a;
  value_is_zero a : is_zero a -> value a = 0 }.

Section Derived.
Variables (A : arithmetic) (R : comRingType) (embed : rational -> R) (value : A -> R).
Hypothesis model : models embed value.

Lemma value_equal a b : equal a b -> value a = value b.
Proof. by move/(value_is_zero model); rewrite (valueD model) (valueN model) => /subr0_eq. Qed.

Lemma value_sum T (s : seq T) f : value (sum s f) = \sum_(t <- s) value (f t).
Proof.
by elim: s => [|t s ih] /=; rewrite ?big_nil ?big_cons ?(value0 model) // (valueD model) ih.
Qed.

Lemma value_sum_iota k f : value (sum (iota 0 k) f) = \sum_(i < k) value (f i).
Proof. by rewrite value_sum -(big_mkord xpredT (value \o f)) /index_iota subn0. Qed.

Lemma value_power_times a k b : value (power_times a k b) = value a ^+ k * value b.
Proof. by elim: k => [|k ih] /=; rewrite ?mul1r // (valueM model) ih exprS mulrA. Qed.

End Derived.

Section Rationals.
Variable F : fieldType.
Hypothesis char0 : characteristic_zero F.
Local Notation integer := (integer_of F).

Lemma integerD a b : integer (Z.add a b) = integer a + integer b.
Proof. by rewrite /integer_of -rmorphD; congr (_%:~R); lia. Qed.

Lemma integerM a b : integer (Z.mul a b) = integer a * integer b.
Proof. by rewrite /integer_of -rmorphM; congr (_%:~R); lia. Qed.

Lemma integerN a : integer (Z.opp a) = - integer a.
Proof. by rewrite /integer_of -rmorphN; congr (_%:~R); lia. Qed.

Lemma positive_neq0 b : integer (Zpos b) != 0.
Proof. by rewrite /integer_of /= -pmulrn; have /charf0P -> := char0; lia. Qed.

Lemma rational_of_integer z : rational_of F (Rational z xH) = integer z.
Proof. exact: divr1. Qed.

Lemma lowest_termsE a b : rational_of F (lowest_terms a b) = integer a / integer (Zpos b).
Proof.
rewrite /lowest_terms; case: ifP => // _.
have [x] := Z.gcd_divide_l a (Zpos b); have [y] := Z.gcd_divide_r a (Zpos b).
move: (Z.gcd _ _) (Z.gcd_nonneg a (Zpos b)) => g g_ge0 bE ->.
case: g g_ge0 bE => [|g|g] g_ge0 bE; [lia | | lia].
rewrite bE !Z.div_mul // /rational_of [numerator _]/= [denominator _]/= Z2Pos.id; last by nia.
by rewrite !integerM -mulf_div divff ?mulr1 // positive_neq0.
Qed.

Lemma rationals_model : @models rationals _ (rational_of F) (rational_of F).
Proof.
split=> //.
- exact: rational_of_integer.
- exact: rational_of_integer.
- case=> a b [c d]; rewrite -[add _ _]/(rational_add _ _) /rational_add.
  case: Z.eqb_spec => [[<-]|_].
    by rewrite /rational_of /= integerD mulrDl.
  rewrite lowest_termsE Pos2Z.inj_mul integerD !integerM.
  by rewrite /rational_of addf_div ?positive_neq0.
- by move=> a b; rewrite lowest_termsE Pos2Z.inj_mul !integerM /rational_of mulf_div.
- by move=> a; rewrite /rational_of /= integerN mulNr.
- by move=> a /Z.eqb_spec a0; rewrite /rational_of a0 mul0r.
Qed.

End Rationals.

Section Trees.
Variables (A : arithmetic) (R : comRingType) (embed : rational -> R) (value : A -> R).
Variable x : nat -> R.
Hypothesis model : models embed value.

Fixpoint tree_value (p : tree A) : R :=
  match p with
  | Empty => 0
  | Leaf c => value c
  | Node v a b => x (N.to_nat v) * tree_value a + tree_value b
  end.

Lemma node_value v p q : tree_value (node v p q) = x (N.to_nat v) * tree_value p + tree_value q.
Proof. by case: p => //=; rewrite mulr0 add0r. Qed.

Lemma tree_add_value p q : tree_value (tree_add p q) = tree_value p + tree_value q.
Proof.
elim: p q => [|c|v a iha b ihb] q; first by case: q => *; rewrite add0r.
  elim: q => [|e|w a _ b ih]; [by rewrite addr0 | exact: (valueD model) |].
  by rewrite [RHS]addrCA -ih.
elim: q => [|e|w c _ e ih]; [by rewrite addr0 | by rewrite /= ihb addrA |].
rewrite [tree_add _ _]/=; case: N.compare_spec => [<-|_|_].
- by rewrite /= iha ihb mulrDr addrACA.
- by rewrite /= ihb addrA.
- by rewrite [RHS]addrCA -ih.
Qed.

Lemma times_variable_value v p : tree_value (times_variable v p) = x (N.to_nat v) * tree_value p.
Proof.
elim: p => [|c|w a iha b ihb] /=; rewrite ?mulr0 ?addr0 //.
by case: N.compare; rewrite /= ?addr0 // iha ihb mulrCA mulrDr.
Qed.

Lemma tree_map_scale f k p :
  (forall c, value (f c) = k * value c) -> tree_value (tree_map f p) = k * tree_value p.
Proof.
by move=> fE; elim: p => [|c|v a iha b ihb] /=; rewrite ?mulr0 // iha ihb mulrCA mulrDr.
Qed.

Lemma polynomials_model : @models (polynomials A) R embed tree_value.
Proof.
split=> //=; [exact: value1 model | exact: valueQ model | exact: tree_add_value | | |].
- elim=> [|c|v a iha b ihb] q /=; [by rewrite mul0r | exact/tree_map_scale/(valueM model) |].
  by rewrite tree_add_value times_variable_value iha ihb mulrDl mulrA.
- by move=> p; rewrite -mulN1r; apply: tree_map_scale => c; rewrite mulN1r (valueN model).
- elim=> [|c|v a iha b ihb] //=; first exact: (value_is_zero model).
  by case/andP=> /iha -> /ihb ->; rewrite mulr0 addr0.
Qed.

End Trees.
