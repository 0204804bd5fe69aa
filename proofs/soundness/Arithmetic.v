(** An executable arithmetic computes what it should in any ring into which it maps. So do the rationals. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate checker.Arithmetic Statements.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma eachP k holds : each k holds -> forall i : 'I_k, holds i.
Proof. by move=> /allP every i; rewrite every // mem_iota ltn_ord. Qed.

Lemma sum_iota (V : zmodType) k (f : nat -> V) : \sum_(i <- iota 0 k) f i = \sum_(i < k) f i.
Proof. by rewrite -(big_mkord xpredT) /index_iota subn0. Qed.

Lemma all2_nth S T (holds : S -> T -> bool) s0 t0 s t :
  all2 holds s t -> size s = size t /\ forall i, (i < size s)%N -> holds (nth s0 s i) (nth t0 t i).
Proof. by elim: s t => [|x s ih] [|y t] //= /andP [here /ih [-> later]]; split=> // -[]. Qed.

(** [value] respects the operations. [embed] gives the rationals their meaning in R. *)
Record models (A : arithmetic) (R : comRingType) (embed : rational -> R) (value : A -> R) := {
  value0 : value zero = 0;
  value1 : value one = 1;
  valueQ q : value (of_rational q) = embed q;
  valueD a b : value (add a b) = value a + value b;
  valueM a b : value (mul a b) = value a * value b;
  valueN a : value (opp a) = - value a;
  value_is_zero a : is_zero a -> value a = 0;
  value_dot u v : value (dot u v) = \sum_(t <- zip u v) value t.1 * value t.2;
  value_over d a : value (over d a) = value a }.

Section Derived.
Variables (A : arithmetic) (R : comRingType) (embed : rational -> R) (value : A -> R).
Hypothesis model : models embed value.

Lemma valueB a b : value (sub a b) = value a - value b.
Proof. by rewrite (valueD model) (valueN model). Qed.

Lemma value_equal a b : equal a b -> value a = value b.
Proof. by move/(value_is_zero model); rewrite valueB => /subr0_eq. Qed.

Lemma value_sum T (s : seq T) f : value (sum s f) = \sum_(t <- s) value (f t).
Proof. by elim: s => [|t s ih] /=; rewrite ?big_nil ?big_cons ?(value0 model) // (valueD model) ih. Qed.

Lemma value_sum_iota k f : value (sum (iota 0 k) f) = \sum_(i < k) value (f i).
Proof. by rewrite value_sum sum_iota. Qed.

Lemma value_power_times a k b : value (power_times a k b) = value a ^+ k * value b.
Proof. by elim: k => [|k ih] /=; rewrite ?mul1r // (valueM model) ih exprS mulrA. Qed.

Lemma value_beyond u i : (size u <= i)%N -> value (nth zero u i) = 0.
Proof. by move=> beyond; rewrite nth_default // (value0 model). Qed.

(** A map that takes 0 to 0 acts on the missing entries too. *)
Lemma value_nth_map T (t0 : T) (f : T -> A) (g : T -> R) s i :
  g t0 = 0 -> (forall t, value (f t) = g t) -> value (nth zero (map f s) i) = g (nth t0 s i).
Proof. by move=> g0 fE; elim: s i => [|t s ih] [|i] //=; rewrite (value0 model). Qed.

Lemma value_nth_scale c u i : value (nth zero (map (mul c) u) i) = value c * value (nth zero u i).
Proof. by rewrite (value_nth_map (t0 := zero) _ _ _ (valueM model c)) // (value0 model) mulr0. Qed.

Lemma value_nth_opp u i : value (nth zero (map (@opp A) u) i) = - value (nth zero u i).
Proof. by rewrite (value_nth_map (t0 := zero) _ _ _ (valueN model)) // (value0 model) oppr0. Qed.

Lemma value_nth_over d u i : value (nth zero (map (over d) u) i) = value (nth zero u i).
Proof. by rewrite (value_nth_map (t0 := zero) _ _ _ (value_over model d)) // (value0 model). Qed.

Lemma value_dot_nth k u v : (size u <= k)%N || (size v <= k)%N ->
  value (dot u v) = \sum_(i < k) value (nth zero u i) * value (nth zero v i).
Proof.
rewrite (value_dot model); elim: u v k => [|a u ih] v k.
  move=> _; have -> : zip ([::] : seq A) v = [::] by case: v.
  by rewrite big_nil big1 // => i _; rewrite value_beyond ?mul0r.
case: v => [_|b v]; first by rewrite big_nil big1 // => i _; rewrite (@value_beyond [::]) ?mulr0.
by case: k => // k /ih later; rewrite big_cons big_ord_recl later.
Qed.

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

Lemma integer_nat k : integer (Z.of_nat k) = k%:R.
Proof. by rewrite pmulrn; congr (_%:~R); lia. Qed.

Lemma integer_powerE a k : integer (integer_power a k) = integer a ^+ k.
Proof. by elim: k => //= k ih; rewrite integerM ih exprS. Qed.

Lemma positive_neq0 b : integer (Zpos b) != 0.
Proof. by rewrite /integer_of /= -pmulrn; have /charf0P -> := char0; lia. Qed.

Lemma rational_of_integer z : rational_of F (Rational z xH) = integer z.
Proof. exact: divr1. Qed.

Lemma lowest_termsE x : rational_of F (lowest_terms x) = rational_of F x.
Proof.
case: x => a b; rewrite /lowest_terms; case: ifP => // _; rewrite [RHS]/rational_of [numerator _]/= [denominator _]/=.
have [x] := Z.gcd_divide_l a (Zpos b); have [y] := Z.gcd_divide_r a (Zpos b).
move: (Z.gcd _ _) (Z.gcd_nonneg a (Zpos b)) => g g_ge0 bE ->.
case: g g_ge0 bE => [|g|g] g_ge0 bE; [lia | | lia].
rewrite bE !Z.div_mul // /rational_of [numerator _]/= [denominator _]/= Z2Pos.id; last by nia.
by rewrite !integerM -mulf_div divff ?mulr1 // positive_neq0.
Qed.

Lemma rational_addE x y : rational_of F (rational_add x y) = rational_of F x + rational_of F y.
Proof.
case: x y => a b [c d]; rewrite /rational_add; case: Z.eqb_spec => [[<-]|_].
  by rewrite /rational_of /= integerD mulrDl.
case: Z.eqb_spec => [->|_]; first by rewrite {2}/rational_of mul0r add0r.
case: Z.eqb_spec => [->|_]; first by rewrite {3}/rational_of mul0r addr0.
case: lowest_terms (lowest_termsE (Rational (Zpos b) d)) => b' d'.
rewrite /rational_of ![numerator _]/= ![denominator _]/= Pos2Z.inj_mul integerD !integerM mulrDl => ratio.
by rewrite -mulf_div divff ?positive_neq0 // mulr1 -mulf_div ratio mulrA divfK ?positive_neq0.
Qed.

Lemma rational_mulE x y : rational_of F (rational_mul x y) = rational_of F x * rational_of F y.
Proof. by rewrite /rational_of ![numerator _]/= ![denominator _]/= Pos2Z.inj_mul !integerM mulf_div. Qed.

Lemma rational_dotE u v earlier run b d :
  rational_of F (rational_dot earlier run b d u v) =
  rational_of F earlier + rational_of F (Rational run (Pos.mul b d)) +
  \sum_(t <- zip u v) rational_of F t.1 * rational_of F t.2.
Proof.
elim: u v earlier run b d => [|[x b'] u ih] [|[y d'] v] earlier run b d; try by rewrite big_nil addr0 rational_addE.
rewrite [rational_dot _ _ _ _ _ _]/= big_cons -/zip addrA -rational_mulE.
case: ifP => [/andP [/Pos.eqb_eq -> /Pos.eqb_eq ->]|_].
  by rewrite ih -!(addrA (rational_of F earlier)) -mulrDl -integerD.
case: ifP => [zeros|_]; rewrite ih ?rational_addE //.
by rewrite /rational_mul /= (_ : Z.mul x y = Z0); [rewrite [rational_of _ (Rational 0 _)]mul0r addr0 | lia].
Qed.

Lemma rationals_model : @models rationals _ (rational_of F) (rational_of F).
Proof.
split=> //; [exact: divr1 | exact: divr1 | exact: rational_addE | exact: rational_mulE | | | |].
- by move=> a; rewrite /rational_of /= integerN mulNr.
- by move=> a /Z.eqb_spec a0; rewrite /rational_of a0 mul0r.
- by move=> u v; rewrite rational_dotE [rational_of _ _]mul0r !add0r.
move=> d [a b]; rewrite -[over _ _]/(rational_over _ _) /rational_over; case: ifP => // _.
case: Z.div_eucl (Z_div_mod_full (Zpos d) (Zpos b)) => q r [] // + _; case: Z.eqb_spec => // ->.
rewrite Z.add_0_r /rational_of ![numerator _]/= ![denominator _]/= => dE.
by have := positive_neq0 d; rewrite dE !integerM mulf_eq0 -mulf_div => /norP [_ /divff ->]; rewrite mulr1.
Qed.

Variables (A : arithmetic) (value : A -> F).
Hypothesis model : models (rational_of F) value.

Lemma integer_value z : value (of_integer z) = integer z.
Proof. by rewrite (valueQ model) rational_of_integer. Qed.

Lemma natural_value k : value (of_natural k) = k%:R.
Proof. by rewrite integer_value integer_nat. Qed.

End Rationals.

Section Order.
Variable C : numFieldType.

Lemma numbers_char0 : characteristic_zero C.
Proof. exact: char_num. Qed.

Definition ordered_model := rationals_model numbers_char0.

Lemma integer_le a b : (integer_of C a <= integer_of C b) = Z.leb a b.
Proof. by rewrite ler_int; lia. Qed.

Lemma integer_lt a b : (integer_of C a < integer_of C b) = Z.ltb a b.
Proof. by rewrite ltr_int; lia. Qed.

Lemma positive_gt0 b : 0 < integer_of C (Zpos b).
Proof. by rewrite (integer_lt Z0). Qed.

Lemma rational_real q : rational_of C q \is Num.real.
Proof. by rewrite rpred_div ?rpred_int. Qed.

Lemma is_belowE x y : is_below x y = (rational_of C x < rational_of C y).
Proof. by rewrite -subr_gt0 -(valueB ordered_model) pmulr_lgt0 ?invr_gt0 ?positive_gt0 // (integer_lt Z0). Qed.

Lemma is_at_mostE x y : is_at_most x y = (rational_of C x <= rational_of C y).
Proof. by rewrite -subr_ge0 -(valueB ordered_model) pmulr_lge0 ?invr_gt0 ?positive_gt0 // (integer_le Z0). Qed.

Lemma integer_abs a : integer_of C (Z.abs a) = `|integer_of C a|.
Proof. by rewrite -intr_norm; congr (_%:~R); lia. Qed.

Lemma absoluteE x : rational_of C (absolute x) = `|rational_of C x|.
Proof. by rewrite normf_div -integer_abs gtr0_norm ?positive_gt0. Qed.

Lemma is_zeroE (x : rationals) : is_zero x = (rational_of C x == 0).
Proof. by rewrite mulf_eq0 invr_eq0 (gt_eqF (positive_gt0 _)) orbF intr_eq0 /=; lia. Qed.

End Order.
