(** Over Q(i), [gram_triangle] has Bombieri's products, and [is_dominant] bounds their quadratic form. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Bombieri Hermitian Flattenings.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Signs Packed Gram.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Signs Packed.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma key_weightE n low key : key_from n low key -> key_weight key = weight_of (exponents_of n key).
Proof.
elim: key low => [|i key ih] low; first by rewrite exponents_nil weight0.
by case/and3P=> _ within /ih rest; rewrite (exponents_cons (Ordinal within)) weightS -rest mnmE.
Qed.

Section Gram.
Variable C : numClosedFieldType.
Let model := ordered_model C.
Local Notation Q := (rational_of C).

Definition gaussian : gaussians -> C := value_in [:: 'i].

Lemma gaussians_chosen : chosen (@is_meant C) imaginary_unit [:: 'i].
Proof.
apply/and4P; split=> //; last by rewrite /is_meant /= -invCi mulVf ?neq0Ci ?ler01.
by rewrite rootE hornerD hornerN hornerXn hornerC sqrCi subrr.
Qed.

Lemma gaussians_interpret : interprets [:: 1; 'i] gaussian.
Proof.
have /and4P [_ ok root_i _] := gaussians_chosen.
have := adjoin_interprets (chosen_interprets (@numbers_char0 C) (isT : chosen (@is_meant C) [::] [::])) ok root_i.
by rewrite basis_in_nil /= !mulr1.
Qed.
Let meaning := gaussians_interpret.

Lemma parts_ofE x : Q (parts_of x).1 = 'Re (gaussian x) /\ Q (parts_of x).2 = 'Im (gaussian x).
Proof.
suff -> : gaussian x = Q (parts_of x).1 + 'i * Q (parts_of x).2 by rewrite Re_rect ?Im_rect ?rational_real.
rewrite /gaussian /= /value_at /parts_of; elim: x => [|c x ih]; first by rewrite horner0 (value0 model) mulr0 addr0.
rewrite [lift_list _ _]/= hornerD hornerC hornerM hornerX ih.
rewrite -[foldr _ _ (c :: x)]/(sub (c : rationals) (parts_of x).2, (parts_of x).1).
rewrite (valueB model) -/(parts_of x) ![(_, _).2]/=.
by rewrite mulrDr (mulrA 'i 'i) -expr2 sqrCi mulN1r addrA addrAC.
Qed.

Lemma products_value count (us vs : table gaussians) i j : (j < count i)%N ->
  gaussian (entry (products count us vs) i j) = gaussian (dot (nth [::] us i) (nth [::] vs j)).
Proof.
move=> wanted; pose k := size (nth [::] us i); have char0 := @numbers_char0 C.
have rect x : gaussian x = Q (parts_of x).1 + 'i * Q (parts_of x).2 by have [-> ->] := parts_ofE x; apply: Crect.
have half (f : rationals * rationals -> rationals) M a b :
    f (zero, zero) = zero -> entry (map (map f) (map (map parts_of) M)) a b = f (parts_of (entry M a b)).
  move=> f0; rewrite /entry !nth_map_nil // -map_comp.
  by rewrite (nth_map_or_default (s0 := @zero gaussians)).
have times (M N : table rationals) : (size (nth [::] M i) <= k)%N ->
    Q (entry (A := rationals) (if vanishes M || vanishes N then [::] else rational_products count M N) i j) =
    \sum_(t < k) Q (entry M i t) * Q (entry N j t).
  move=> fits; case: ifP => [zeros|_]; last by rewrite rational_products_value // (value_dot_nth model (k := k)) ?fits.
  by rewrite (entry_nil model) big1 // => t _; case/orP: zeros => /(entry_vanishes model) ->; rewrite ?mul0r ?mulr0.
rewrite /products (entry_add meaning) (entry_map meaning (t0 := @zero rationals) (g := Q)); last 2 first.
- exact: value0 model.
- by move=> x; rewrite /gaussian /= /value_at lift_constant hornerC.
rewrite (entry_map meaning (t0 := @zero rationals) (g := fun y : rationals => 'i * Q y)); last 2 first.
- by rewrite (value0 model) mulr0.
- by move=> y; rewrite /gaussian /= /value_at (lift_shift model) lift_constant hornerM hornerX hornerC.
rewrite -!/(entry _ _ _) !(entry_add model) {2}/entry nth_map_nil // (value_nth_opp model) -/(entry _ _ _).
rewrite !times ?nth_map_nil ?size_map // (value_dot_nth meaning (k := k)) ?leqnn // -sumrB -big_split mulr_sumr -big_split.
apply: eq_bigr => t _; rewrite !half // !rect mulC_rect; congr (_ + _ * (_ + _)); exact: mulrC.
Qed.

Variables (n parts : nat).
Local Notation poly_of := (denote n gaussian).

Definition parted_of (ps : seq (polynomials gaussians)) : parted C n parts :=
  [ffun c : 'I_parts => poly_of (nth zero ps c)].

Definition combined_value := combinations_value n meaning (fun us vs => @products_value (fun _ => size vs) us vs).

Lemma gram_triangle_value lists a b : all (all (ordered n)) lists -> (b <= a < size lists)%N ->
  exists2 x, nth (zero, zero) (nth [::] (gram_triangle parts lists) a) b = parts_of x
           & gaussian x = brackets (parted_of (nth [::] lists a)) (parted_of (nth [::] lists b)).
Proof.
move=> o /andP [ba within]; have within' := leq_ltn_trans ba within.
rewrite /gram_triangle nth_map_nil // (nth_map_or_default (s0 := zero)) //; eexists; first by [].
rewrite products_value // -map_comp !(nth_map [::]) // (value_dot meaning) /comp /coefficients.
rewrite !zip_map -map_comp zip_map big_map.
rewrite big_allpairs_dep sum_iota; apply: eq_bigr => c _; rewrite !ffunE; have o' := ordered_part c o.
have := columns_cover meaning (i := a) o'; rewrite (nth_map [::]) // => /(bracket_over _ (columns_uniq o')) ->.
rewrite big_map; apply: eq_big_seq => key /(columns_from o') ok; cbv [fst snd comp].
rewrite (valueM meaning) (natural_value meaning) [gaussian (conjugate _)]conjugate_value ?gaussians_chosen // -/gaussian.
by rewrite (key_weightE ok) !(lookup_coefficient meaning _ ok) // ordered_nth // (all_nthP _ o).
Qed.

Theorem dominant_sound lists above scales t m x (u := fun a : 'I_m => parted_of (nth [::] lists a)) :
  size lists = m -> is_dominant n parts lists above scales t ->
  0 <= (-1) ^+ (~~ above) * (square_of (@brackets _ _ _) x u - \sum_a `|x a| ^+ 2 * Q (nth zero t a)).
Proof.
move=> sizeE /andP [o]; rewrite sizeE => /eachP dominant; set triangle := gram_triangle _ _ in dominant.
set sizes := map _ triangle in dominant; have inner := brackets_hermitian C n parts.
pose A a b := (-1) ^+ (~~ above) * (brackets (u a) (u b) - (a == b)%:R * Q (nth zero t a)).
have at_ (a b : 'I_m) : (b <= a)%N ->
    exists2 y, nth (zero, zero) (nth [::] triangle a) b = parts_of y & gaussian y = brackets (u a) (u b).
  by move=> ba; apply: gram_triangle_value; rewrite // ba sizeE /=.
have -> : (-1) ^+ (~~ above) * (square_of (@brackets _ _ _) x u - \sum_a `|x a| ^+ 2 * Q (nth zero t a)) =
    \sum_a \sum_b x a * (x b)^* * A a b.
  rewrite (square_ofE inner) -sumrB mulr_sumr; apply: eq_bigr => a _; under [RHS]eq_bigr do rewrite mulrCA mulrBr.
  rewrite -mulr_sumr sumrB; congr (_ * (_ - _)); rewrite (bigD1 a) //= big1 => [|b].
    by rewrite eqxx mul1r addr0 normCK.
  by rewrite eq_sym => /negbTE ->; rewrite mul0r mulr0.
apply: (@dominant_positive _ _ _ (fun a b => Q (entry sizes (maxn a b) (minn a b)))
  (fun a => integer_of C (Zpos (nth xH scales a)))).
- move=> a b; rewrite /A rmorphM rmorph_sign rmorphB rmorphM rmorph_nat (conj_Creal (rational_real _ _)).
  by rewrite -(productC inner) eq_sym; case: eqP => [->|_]; rewrite ?mul0r.
- by move=> a b; rewrite maxnC minnC.
- by move=> a; apply: positive_gt0.
- move=> a b /negbTE different; rewrite /A different mul0r subr0 normrMsign {different}.
  wlog ba : a b / (b <= a)%N => [h|].
    by case/orP: (leq_total b a) => /h //; rewrite maxnC minnC (productC inner) norm_conjC.
  rewrite (maxn_idPl ba) (minn_idPr ba) /entry nth_map_nil // (nth_map_or_default (s0 := (zero, zero))) //.
  have [y -> <-] := at_ a b ba; rewrite (valueD model) !absoluteE; have [-> ->] := parts_ofE y.
  by rewrite {1}[gaussian y]Crect (le_trans (ler_norm_add _ _)) // normrM normCi mul1r.
move=> a; have := dominant a; cbv zeta.
rewrite (is_at_mostE C) (value_sum_iota model) (valueM model) (integer_value model) [in X in _ -> X]big_mkcond.
congr (_ <= _ * _).
  apply: eq_bigr => b _; rewrite val_eqE.
  by case: eqP => _; rewrite ?(value0 model) // (valueM model) (integer_value model).
have [y -> yE] := at_ a a (leqnn a); rewrite /A eqxx mul1r.
have diagonal : Q (parts_of y).1 = brackets (u a) (u a).
  by rewrite (parts_ofE y).1 yE; apply/Creal_ReP/ger0_real/product_ge0.
by case: (above); rewrite ?(valueN model) (valueB model) diagonal ?mul1r ?mulN1r.
Qed.

End Gram.

Lemma squared_norm_sound (C : numClosedFieldType) n h s : squared_norm n h = Some s ->
  rational_of C s = bracket (denote n (@gaussian C) h) (denote n (@gaussian C) h).
Proof.
rewrite /squared_norm; case: ifP => // o /Some_inj <-.
have [||y -> yE] := @gram_triangle_value C n 1 [:: [:: h]] 0 0 => //=; first by rewrite o.
by rewrite (parts_ofE C y).1 yE /brackets big_ord1 ffunE; apply/Creal_ReP/ger0_real/bracket_ge0.
Qed.
