(** The check [flattening]: its floor is at most the squared distance from any short sum of powers. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Operators Bombieri Hermitian Flattenings.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Shape Gram Distance.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Shape Gram.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Flattening.
Variables (C : numClosedFieldType) (n d : nat) (f : polynomials gaussians) (norm : rationals).
Local Notation Q := (rational_of C).
Local Notation poly_of := (denote n (@gaussian C)).
Let model := ordered_model C.
Let meaning := gaussians_interpret C.
Let trees := denote_model n meaning.

Lemma read_decimalE x : Q (read_decimal x) = decimal_of C x.
Proof.
congr (_ / _); cbv [denominator read_decimal]; elim: (shift x) => // e ih.
by rewrite iterS Pos2Z.inj_mul integerM ih exprS.
Qed.

Lemma decimal_ge0 x : 0 <= decimal_of C x.
Proof. by rewrite divr_ge0 ?exprn_ge0 ?ler0n // (integer_le _ Z0); lia. Qed.

Lemma short_sound k parts qs m x : size qs = m -> are_short n k parts qs ->
  square_of (@brackets _ _ _) x (fun a : 'I_m => parted_of C n parts (nth [::] qs a)) <= k`!%:R * \sum_a `|x a| ^+ 2.
Proof.
move=> sizeE ok; have := @dominant_sound C n parts qs false [::] _ m x sizeE ok.
rewrite expr1 mulN1r opprB subr_ge0 mulr_sumr => /le_trans; apply; rewrite le_eqVlt; apply/predU1l/eq_bigr => a _.
by rewrite nth_nseq sizeE ltn_ord (natural_value model) mulrC.
Qed.

Variables (ts : seq (C * 'rV[C]_n)) (r : nat).
Hypotheses (homog_f : poly_of f \is d.-homog) (normE : Q norm = bracket (poly_of f) (poly_of f)).
Hypothesis few_powers : (size ts <= r)%N.
Local Notation h := (poly_of f - sum_of d ts).

Let tail rho (vs : seq singular) := \sum_(s <- drop (rho * r) vs) decimal_of C (square s).

Lemma check_matrix_sound k e taken ms hs vs rho (D : 'I_(size hs) -> 'I_(size hs) -> {mpoly C[n]}) :
  (forall i, poly_of (nth zero ms i) \is k.-homog) -> (forall c p, D c p \is e.-homog) -> few_rows rho D ->
  (forall c p : 'I_(size hs), poly_of (entry hs c p) = act (D c p) (poly_of f)) -> (k <= d - e)%N ->
  check_matrix n d norm k taken ms hs vs ->
  Q norm * (d ^_ taken)%:R * tail rho vs <= ((d - e) ^_ k)%:R * \sum_c \sum_p bracket (act (D c p) h) (act (D c p) h).
Proof.
move=> homog_ms homog_D few hsE fits /and3P []; set squares := map _ vs; set qs := mkseq _ _; set images := mkseq _ _.
move=> descending /(short_sound (m := size vs)) short /(dominant_sound (C := C) (m := size vs)) strong.
have sizeT (M : table (polynomials gaussians)) : size (transpose (size vs) M) = size vs by rewrite transposeE size_mkseq.
pose q (a : 'I_(size vs)) := parted_of C n (size hs) (nth [::] (transpose (size vs) qs) a).
pose weights p := [seq take (size ms) (drop (p * size ms) v)
                  | v <- [seq read_vector gaussians (size hs * size ms) (singular_vector s) | s <- vs]].
have qE a p : q a p = \sum_(i < size ms) gaussian C (nth zero (nth [::] (weights p) a) i) *: poly_of (nth zero ms i).
  rewrite ffunE -/(entry _ _ _) entry_transpose // /entry nth_mkseq // (nth_map [::]) ?size_map //.
  rewrite (value_dot_nth trees (k := size ms)) ?leqnn ?orbT //; apply: eq_bigr => i _.
  by rewrite (value_nth_map trees (t0 := zero) _ _ _ (denote_scalar n meaning)) ?(value0 meaning) // mul_mpolyC.
have imagesE a :
    parted_of C n (size hs) (nth [::] (transpose (size vs) images) (a : 'I_(size vs))) = image_of q D (poly_of f) a.
  apply/ffunP => c; rewrite !ffunE -/(entry _ _ _) entry_transpose // /entry nth_mkseq //.
  transitivity (\sum_(p <- iota 0 (size hs))
                  poly_of (nth zero (combinations n all_dots [seq act_on n m (entry hs c p) | m <- ms] (weights p)) a)).
    by elim: iota => [|p ps ih]; rewrite ?big_nil ?nth_nil // big_cons -ih -(value_list_add _ _ _ trees).
  rewrite sum_iota; apply: eq_bigr => p _; rewrite combined_value size_map qE act_sum.
  by apply: eq_bigr => i _; rewrite actZ (nth_map Empty) // (denote_act _ meaning) hsE.
pose s a := Q norm * (d ^_ taken)%:R * Q (nth zero squares a); pose s0 := Singular (Decimal 0 0) xH (Sparse xH [::]).
apply: le_trans
  (@matrix_bound _ _ _ _ _ q _ (fun x => short x (sizeT _)) _ _ _ _ homog_D few _ _ _ s homog_f fits few_powers _ _).
- rewrite /tail -mulr_sumr (big_nth s0) size_drop -(big_geq_mkord _ _ xpredT (fun a => Q (nth zero squares a))).
  rewrite -[X in _ <= _ * X]/(\sum_(_ <= a < _) _).
  rewrite (big_addn 0 _ (rho * r)) le_eqVlt; apply/predU1l; congr (_ * _); apply: eq_big_nat => a /= small.
  by rewrite nth_drop addnC (nth_map s0) ?read_decimalE // addnC -ltn_subRL.
- by move=> a p; rewrite qE; apply: rpred_sum => i _; apply: dhomogZ.
- have unit_ge0 : 0 <= Q norm * (d ^_ taken)%:R by rewrite normE mulr_ge0 ?bracket_ge0 ?ler0n.
  move=> a b /andP [ab within].
  rewrite mulr_ge0 ?ler_wpmul2l //; last by rewrite (nth_map s0) // read_decimalE decimal_ge0.
  have : sorted (fun x y => Q y <= Q x) squares by apply: sub_sorted descending => x y; rewrite (is_at_mostE C).
  move/(sorted_leq_nth (fun _ _ _ xy yz => le_trans yz xy) (fun _ => lexx _) (@zero rationals)).
  apply=> //; rewrite inE size_map //.
  exact: leq_ltn_trans within.
move=> x; have := strong x (sizeT _); rewrite mul1r subr_ge0; congr (_ <= _).
  by apply: eq_bigr => a _; rewrite (value_nth_scale model) (valueM model) (natural_value model).
by rewrite /square_of; under eq_bigr do rewrite imagesE.
Qed.

Let cross_operator (u0 u1 u2 : {mpoly C[n]}) (c p : 'I_3) :=
  nth 0 (nth [::] [:: [:: 0; - u2; u1]; [:: u2; 0; - u0]; [:: - u1; u0; 0]] c) p.

(** u·(u × y) = 0, so a component at which u is not 0 follows from the other two. *)
Let cross_rows u0 u1 u2 : few_rows 2 (cross_operator u0 u1 u2).
Proof.
move=> l; pose u (c : 'I_3) := (nth 0 [:: u0; u1; u2] c).@[l 0].
have [c nonzero|zeros] := pickP (fun c => u c != 0); last first.
  exists [::] => // y _ c; apply: big1 => p _; have at0 i (small : (i < 3)%N) := eqP (negbFE (zeros (Ordinal small))).
  have := at0 0%N isT; have := at0 1%N isT; have := at0 2%N isT; rewrite /u /cross_operator /= => U2 U1 U0.
  by case: c p => -[|[|[|]]] // ? [[|[|[|]]] // ?] /=; rewrite ?mevalN ?U0 ?U1 ?U2 ?meval0 ?oppr0 mul0r.
exists (enum (predC1 c)) => [|y others c']; first by rewrite -cardE cardC1 card_ord.
have [->|different] := eqVneq c' c; last by apply: others; rewrite mem_enum.
have : \sum_c u c * (\sum_p (cross_operator u0 u1 u2 c p).@[l 0] * y p) = 0.
  rewrite !big_ord_recl !big_ord0 /u /cross_operator /= !mevalN meval0.
  by move: (u0.@[_]) (u1.@[_]) (u2.@[_]) (y ord0) (y (lift ord0 ord0)) (y _) => *; ring.
rewrite (bigD1 c) //= [X in _ + X]big1 => [/eqP|i different]; last by rewrite others ?mem_enum ?mulr0.
by rewrite addr0 mulf_eq0 (negbTE nonzero) => /eqP.
Qed.

Let floor_sum rho mats :
  Q (@sum rationals _ mats (fun vs => sum (drop (rho * r) vs) (fun s => read_decimal (square s)))) =
  \sum_(vs <- mats) tail rho vs.
Proof.
rewrite (value_sum model); apply: eq_bigr => vs _; rewrite (value_sum model).
by apply: eq_bigr => s _; apply: read_decimalE.
Qed.

Lemma derivatives_value directions j : poly_of (nth zero (derivatives n f directions) j) =
  act (poly_of (nth zero [seq Polynomials.linear 0 (read_vector gaussians n u) | u <- directions] j)) (poly_of f).
Proof.
rewrite /derivatives; case: nilP => [->|_]; first by rewrite !nth_nil act0.
rewrite combined_value size_mkseq !(nth_map_or_default (s0 := Sparse xH [::])) //.
rewrite (denote_linear _ meaning) act_sum; apply: eq_bigr => i _.
by rewrite nth_mkseq // (denote_partial meaning) actZ act_variable mxE.
Qed.

Theorem flattening_sound w :
  flattening_ok 2 n w -> check_flattening n d f norm w -> Q (floor r w) * Q norm <= bracket h h.
Proof.
case: w => k monomials directions mats /and5P [/(all_nthP [::]) shapes _ _ counts _]; rewrite /check_flattening /floor.
set ms := map _ monomials; set us := map _ directions.
rewrite [matrices _]/= [flattening_directions _]/= {1}/nilp size_map -/(nilp _).
have homog_ms i : poly_of (nth zero ms i) \is k.-homog.
  have [within|beyond] := ltnP i (size monomials); last by rewrite nth_default ?size_map // dhomog0.
  by rewrite (nth_map [::]) // (denote_monomial _ meaning) key_product dhomogZ // monomial_homog // shapes.
case: ifP counts => _ /eqP counts.
  case: mats counts => [|vs []] // _ /and3P [fits ok _]; rewrite floor_sum big_seq1.
  have one_row : few_rows 1 (fun _ _ : 'I_1 => 1 : {mpoly C[n]}).
    by move=> l; exists [:: ord0] => // y /(_ _ (mem_head _ _)).
  have own (c p : 'I_1) : poly_of (entry (A := polynomials gaussians) [:: [:: f]] c p) = act 1 (poly_of f).
    by rewrite !ord1 act1.
  have := @check_matrix_sound k 0 k ms [:: [:: f]] vs 1 _ homog_ms (fun _ _ => dhomog1 _ _) one_row own.
  by rewrite subn0 !big_ord1 act1 (mulrC (Q norm)) -mulrA ler_pmul2l ?ltr0n ?ffact_gt0 // mulrC; apply.
case/and3P=> fits short /eachP ok; pose u j := poly_of (nth zero us j).
pose size_along j := bracket (act (u j) h) (act (u j) h).
have homog_u j : u j \is 1.-homog.
  by rewrite /u (nth_map_or_default (s0 := Sparse xH [::])) // (denote_linear _ meaning) homog_form.
have each (i : 'I_(size mats)) : Q norm * (d ^_ k.+1)%:R * tail 2 (nth [::] mats i) <=
    (d.-1 ^_ k)%:R * ((size_along (3 * i)%N + size_along (3 * i).+1 + size_along (3 * i).+2) *+ 2).
  pose along_ := nth zero (derivatives n f directions).
  pose hs := cross (along_ (3 * i)%N) (along_ (3 * i).+1) (along_ (3 * i).+2).
  have := @check_matrix_sound k 1 k.+1 ms hs (nth [::] mats i) 2
    (cross_operator (u (3 * i)%N) (u (3 * i).+1) (u (3 * i).+2)).
  move=> bound; apply: le_trans (bound homog_ms _ (cross_rows _ _ _) _ _ (ok i)) _.
  - by move=> [[|[|[|]]] // ?] [[|[|[|]]] // ?]; rewrite /cross_operator /= ?rpredN ?dhomog0.
  - by move=> [[|[|[|]]] // ?] [[|[|[|]]] // ?]; cbv [entry cross cross_operator nth nat_of_ord];
      rewrite ?(valueN trees) ?actN ?act0 ?derivatives_value.
  - by rewrite subn1 -ltnS (ltn_predK fits).
  rewrite subn1 le_eqVlt; apply/predU1l; congr (_ * _).
  rewrite !big_ord_recl !big_ord0 /cross_operator /= !actN !bracket_opp act0 bracket0.
  by rewrite -!/(size_along _); move: (size_along _) (size_along _) (size_along _) => *; ring.
have directions_short : \sum_(j < size us) size_along j <= d%:R * bracket h h.
  have sizeE := size_map (fun q => [:: q]) us.
  have := @short_operators _ _ _ _ 1 _ _ (fun x => short_sound x sizeE short) d (fun _ => h)
    (leq_ltn_trans (leq0n _) fits).
  have partE (a : 'I_(size us)) p : parted_of C n 1 (nth [::] [seq [:: q] | q <- us] a) p = u a.
    by rewrite ffunE ord1 (nth_map Empty).
  rewrite big_ord1 ffactn1; under eq_bigr do rewrite /applied big_ord1 partE.
  by apply=> [a p|_]; rewrite ?partE // rpredB ?homog_sum_of.
have factor_gt0 : 0 < (d ^_ k.+1)%:R *+ 2 :> C by rewrite pmulrn_lgt0 // ltr0n ffact_gt0.
rewrite (valueM model) floor_sum -(ler_pmul2l factor_gt0) (big_nth [::]) big_mkord.
apply: le_trans (le_trans (ler_sum (index_enum _) (fun i (_ : true) => each i)) _).
  rewrite -mulr_sumr le_eqVlt; apply/predU1l; rewrite -[Q (Rational 1 2)]/(1 / 2%:R).
  by move: (\sum_i _) (Q norm) (d ^_ k.+1)%:R => a b c; field.
rewrite -mulr_sumr sumrMnl (mulrnAr _ _ 2) (mulrnAl _ _ 2) ler_muln2r /= ffactnS mulnC natrM -mulrA ler_wpmul2l ?ler0n //.
apply: le_trans directions_short; rewrite size_map counts le_eqVlt; apply/predU1l.
elim: (size mats) => [|c ih]; first by rewrite !big_ord0.
by rewrite mulnS !big_ord_recr /= ih !addrA.
Qed.

End Flattening.
