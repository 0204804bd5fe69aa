(** Elimination modulo N bounds the rank from below, for every choice of the roots. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ ring zify.
From Diag Require Import Certificate Statements Integral.
From Diag.checker Require Import Arithmetic Residues Matrices Field Modular Places.
From Diag.soundness Require Import Arithmetic Residues Matrices Field.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition sound_test (F : fieldType) (A : arithmetic) (value : A -> F) (rank : rank_test A) :=
  forall m c s rows, (size rows <= m)%N -> rank c s rows -> (s <= \rank (mx value m c rows))%N.

Lemma coprime_toP N a : coprime_to N a -> coprimez (int_of_Z a) (int_of_Z N).
Proof.
by move/Z.eqb_eq/Z.gcd_bezout => [u [v bezout]]; apply/coprimezP; exists (int_of_Z u, int_of_Z v) => /=; lia.
Qed.

Section Modulo.
Variables (F : fieldType) (N : Z).
Hypotheses (char0 : characteristic_zero F) (N_ge2 : Z.leb 2 N).
Local Notation integral := (@integral F (int_of_Z N)).
Local Notation multiple := (@multiple F (int_of_Z N)).
Local Notation stands_for := (@stands_for F (int_of_Z N)).
Let N_gt1 : 1 < int_of_Z N. Proof. lia. Qed.

Record reduces (A : arithmetic) (M : modular A) (value : A -> F) : Prop := {
  reduceP x : multiple (value (reduce M x) - value x);
  integralP x : is_integral M x -> integral (value x);
  unitP x : is_unit M x -> ~ multiple (value x) }.

Lemma modulo_multiple a : multiple (integer_of F (Z.modulo a N) - integer_of F a).
Proof.
rewrite Z.mod_eq; last by lia.
by rewrite -Z.add_opp_r integerD addrAC subrr add0r integerN integerM -intrM; apply/multipleN/multiple_int.
Qed.

Lemma rationals_reduce : reduces (rationals_modulo N) (rational_of F).
Proof.
have fraction x : coprime_to N (Zpos (denominator x)) -> integral (rational_of F x).
  by move/coprime_toP/integral_fraction; apply; apply: positive_neq0.
split=> x /=; last 2 first.
- by case/orP=> /fraction; rewrite ?lowest_termsE.
- move/coprime_toP/(coprime_is_no_multiple char0 N_gt1) => unit; rewrite -lowest_termsE //.
  move/(multipleM (integral_int F _ (int_of_Z (Zpos (denominator (lowest_terms x)))))).
  by rewrite mulrC divfK //; apply: positive_neq0.
rewrite /rational_reduce; case: lowest_terms (lowest_termsE char0 x) => a b xE.
case: Z.eqb_spec xE => [[->] <-|_ xE]; first by rewrite !rational_of_integer; apply: modulo_multiple.
move: (power_by _ _ _) => u; case: Z.eqb_spec => [inverse|_]; last by rewrite subrr; apply: multiple0.
have integral_x : integral (rational_of F (Rational a b)).
  apply: fraction; apply/Z.eqb_eq/Z.bezout_1_gcd; exists u, (Z.opp (Z.div (Z.mul (Zpos b) u) N)).
  by move: inverse; rewrite -[denominator _]/b Z.mod_eq; [move: (Z.div _ _) => t|]; lia.
have := multipleD (modulo_multiple (Z.mul a u)) (multipleN (multipleM integral_x (modulo_multiple (Z.mul (Zpos b) u)))).
rewrite inverse -xE rational_of_integer !integerM /rational_of [numerator _]/= [denominator _]/=.
have := positive_neq0 char0 b; rewrite -[integer_of F 1]/1; move: (integer_of F (Zpos b)) => d d0.
by congr multiple; field.
Qed.

Section Elimination.
Variables (A : arithmetic) (M : modular A) (value : A -> F).
Hypotheses (model : models (rational_of F) value) (reduction : reduces M value).

Lemma reduce_nth u j : multiple (value (nth zero (map (reduce M) u) j) - value (nth zero u j)).
Proof.
by elim: u j => [|x u ih] [|j] /=; rewrite ?subrr; [exact: multiple0 | exact: multiple0 | exact: reduceP | exact: ih].
Qed.

Lemma integral_nth u j : all (is_integral M) u -> integral (value (nth zero u j)).
Proof.
move=> ok; apply: (@all_entries _ _ _ _ model _ _ [:: u] 0 j _ (integralP reduction)); last by rewrite /= ok.
exact: (integral_int F _ 0).
Qed.

(** The true rows undergo the same steps exactly. After each, they lie in a smaller space. *)
Lemma eliminate_sound c fuel s rows (ys : nat -> 'rV[F]_c) m (U : 'M_(m, c)) : eliminate M fuel c s rows ->
  (forall i, (i < size rows)%N -> (ys i <= U)%MS /\ forall j : 'I_c, stands_for (value (entry rows i j)) (ys i 0 j)) ->
  (s <= \rank U)%N.
Proof.
elim: fuel s rows ys m U => [|fuel ih] [|s] [|pivots rows] ys m U //=.
case: ifP => [/andP []|_ /ih rest related]; last by apply: (rest (ys \o succn)) => i; apply: (related i.+1).
rewrite -has_find => /(nth_find zero); move: (find _ _) => j0 unit within; pose j := Ordinal within.
move=> /ih rest related; have [top_in top_related] := related 0%N isT.
have nonzero : ys 0%N 0 j != 0.
  by apply/eqP => zero; apply: (unitP reduction unit); have [_] := top_related j; rewrite zero subr0.
pose V := (U :&: kermx (delta_mx j 0 : 'cV_c))%MS.
have inV (y : 'rV_c) : (y <= V)%MS = (y <= U)%MS && (y 0 j == 0).
  by rewrite sub_capmx sub_kermx -colE [col _ _]mx11_scalar !mxE fmorph_eq0.
apply: leq_trans (_ : \rank V < _)%N; last first.
  apply: rank_ltmx; rewrite ltmxE capmxSl; apply: contra nonzero => /(submx_trans top_in).
  by rewrite inV => /andP [].
apply: (rest (fun i => ys 0%N 0 j *: ys i.+1 + (- ys i.+1 0 j) *: ys 0%N)) => i; rewrite size_map => small.
have [own_in own_related] := related i.+1 small; split=> [|k].
  by rewrite inV addmx_sub ?scalemx_sub // !mxE mulNr mulrC subrr eqxx.
rewrite /entry (nth_map [::]) //; apply: stands_for_trans (reduce_nth _ _) _.
rewrite (value_list_add _ _ _ model) !(value_nth_scale model) (valueN model) !mxE.
apply: stands_forD; apply: stands_forM; [exact: (top_related j) | exact: own_related | | exact: top_related].
exact/stands_forN/(own_related j).
Qed.

(** The bound holds for every matrix that is the same modulo N. *)
Lemma has_rank_sound m c s rows (Y : 'M_(m, c)) : (size rows <= m)%N -> has_rank M c s rows ->
  (forall i j, multiple (mx value m c rows i j - Y i j)) -> (s <= \rank Y)%N.
Proof.
move=> fits /andP [/(all_nthP [::]) ok /eliminate_sound bound] near.
apply: (bound (fun i => if insub i is Some k then row k Y else 0)) => i; rewrite size_map => within.
rewrite insubT ?(leq_trans within) // => small; split=> [|j]; first exact: row_sub.
rewrite /entry nth_map_nil // mxE; apply: stands_for_trans (reduce_nth _ _) _.
have := near (Sub i small) j; rewrite mxE => close; split=> //.
by have := integralD (integral_nth j (ok _ within)) (integralN (multiple_integral close)); rewrite subKr.
Qed.

Lemma has_rank_test : sound_test value (has_rank M).
Proof. by move=> m c s rows fits /(has_rank_sound fits); apply=> i j; rewrite subrr; apply: multiple0. Qed.

Lemma root_integral top z : all (is_integral M) top -> root (modulus value top) z -> integral z.
Proof.
move=> ok /(integral_root (monic_modulus _ _)); apply=> i; rewrite coefB coefXn (coef_lift model).
by apply/integralD/integralN/integral_nth => //; apply: (integral_int F _ (_ : nat)).
Qed.

Lemma reduce_at top z (x : residues top) : integral z ->
  multiple (value_at value (top := top) z (map (reduce M) x) - value_at value z x).
Proof.
move=> iz; rewrite /value_at !(horner_lift model (k := size x)) ?size_map // -sumrB.
apply: big_ind => [||i _]; [exact: multiple0 | exact: multipleD |].
by rewrite -mulrBl mulrC; apply/multipleM/reduce_nth/integralX.
Qed.

Lemma residues_reduce top z : root (modulus value top) z -> reduces (residues_modulo M top) (value_at value z).
Proof.
move=> root_z; rewrite /residues_modulo; case: ifP => [ok|_]; last by split=> // x; rewrite subrr; apply: multiple0.
have iz := root_integral ok root_z; split=> x /=; first exact: reduce_at.
  move=> integral_x; rewrite /value_at (horner_lift model _ (leqnn _)).
  apply: big_ind => [||i _]; [exact: (integral_int F _ 0) | exact: integralD |].
  exact/integralM/integralX/iz/integral_nth.
(* If x were 0 modulo N, a matrix that is the same as that of x would kill (1, z, ...). *)
case/andP=> _ full zero_x; have := size_modulus value top.
have := @times_matrix_value _ _ _ model top _ root_z x; have : size (times_matrix top x) = size top.
  by rewrite /times_matrix multiplesE size_traject.
move: (times_matrix _ _) full => T; case: (size top) => [_ _ _ constant|k full sizeT eigen _].
  by have := root_size_gt1 (monic_neq0 (monic_modulus _ _)) root_z; rewrite constant.
pose Y := mx value k.+1 k.+1 T - \matrix_(i, j) ((j == ord0)%:R * (value_at value z x * z ^+ i)).
have : Y \in unitmx.
  rewrite -row_free_unit -row_leq_rank; apply: (has_rank_sound _ full) => [|i j]; first by rewrite sizeT.
  rewrite !mxE subKr; apply: multipleM; first exact: (integral_int F _ (_ : nat)).
  by rewrite mulrC; apply/multipleM/zero_x/integralX.
move=> /mulKmx /(_ (\col_j z ^+ j)); rewrite (_ : Y *m _ = 0) ?mulmx0.
  by move/colP/(_ ord0)/eqP; rewrite !mxE eq_sym oner_eq0.
apply/colP => i; rewrite !mxE; under eq_bigr do rewrite !mxE mulrBl.
rewrite sumrB eigen big_ord_recl big1 => [|j _]; last by rewrite !mul0r.
by rewrite mul1r mulr1 addr0 subrr.
Qed.

End Elimination.

Lemma tower_reduces allowed gs zs : chosen allowed gs zs -> reduces (modulo N gs) (@value_in F gs zs).
Proof.
elim: gs zs => [|g gs ih] zs ch; first exact: rationals_reduce.
have /andP [earlier _] := ch.
exact: (residues_reduce (chosen_interprets char0 earlier) (ih _ earlier) (chosen_root char0 ch)).
Qed.

End Modulo.

Section Tower.
Variables (F : fieldType) (allowed : generator -> F -> bool) (gs : seq generator) (zs : seq F).
Hypotheses (char0 : characteristic_zero F) (ch : chosen allowed gs zs).
Local Notation value := (@value_in F gs zs).

Lemma nonzero_sound x : is_nonzero x -> value x != 0.
Proof.
have unit N (N_ge2 : Z.leb 2 N) : is_unit (modulo N gs) x -> value x != 0.
  by move/(unitP (tower_reduces char0 N_ge2 ch)) => no; apply/eqP => x0; apply: no; rewrite x0; apply: multiple0.
by case/or3P=> //; apply: unit.
Qed.

Theorem at_places_sound given condition : at_places given condition = Some true ->
  exists2 rank, sound_test value rank & condition rank.
Proof.
have confirmed N :
    Z.leb 2 N && condition (has_rank (modulo N gs)) -> exists2 rank, sound_test value rank & condition rank.
  case/andP=> N_ge2 holds; exists (has_rank (modulo N gs)) => //.
  exact: (has_rank_test (chosen_interprets char0 ch) (tower_reduces char0 N_ge2 ch)).
rewrite /at_places; case: ifP => _; case: ifP => //; first by case/andP=> _ /confirmed.
by move=> _ /Some_inj /(has_nthP Z0) [i _ /confirmed].
Qed.

End Tower.

Lemma is_primeP p : is_prime p -> prime (Z.to_nat p).
Proof.
case/andP=> p_ge2 /allP none; apply/negPn/primePns => -[|[d [/prime_gt1 d_gt1 small /dvdnP [k pE]]]]; first lia.
have below_root : Z.le (Z.of_nat d) (Z.sqrt p) by apply: (proj1 (Z.sqrt_le_square _ _ _ _)); nia.
have /none : d \in iota 2 (Z.to_nat (Z.sqrt p)).-1 by rewrite mem_iota; lia.
by rewrite (_ : p = Z.mul (Z.of_nat k) (Z.of_nat d)) ?Z.mod_mul //; lia.
Qed.

Theorem does_not_split_sound (F : closedFieldType) p top : characteristic_zero F -> does_not_split p top ->
  ~ {in roots_of (rational_of F : rationals -> F) top, forall z, exists q, z = rational_of F q}.
Proof.
move=> char0 /and3P [/[dup] /andP [p_ge2 _] /is_primeP prime_p ok /hasP [e _ /andP [_ /(has_nthP zero) [j within]]]].
have model := rationals_model char0; have reduction := rationals_reduce char0 p_ge2.
move=> /(unitP reduction) + rational; apply; rewrite size_map multiplesE size_traject in within.
rewrite (traces_value model _ (modulus_splits _ _) within) big_seq.
apply: big_ind => [||z here]; [exact: multiple0 | exact: multipleD |].
have root_z := mem_roots here; have at_z := residues_model model root_z.
have iz := root_integral model reduction ok root_z.
rewrite mulrC; apply: multipleM; first exact: integralX.
rewrite (value_power_times at_z) (valueM at_z) (valueQ at_z); set c := value_at _ z _.
suff zero_c : multiple (int_of_Z p) c.
  have [y iy cE] := zero_c; apply: multipleM zero_c; apply: integralX; rewrite cE [rational_of _ _]mul1r.
  by rewrite -[in _%:~R](Z2Pos.id p) ?mulKf //; [apply: positive_neq0 | lia].
rewrite /c (valueB at_z) (theta_value model) //; set times := fun a b => _.
have power k : stands_for (int_of_Z p)
    (value_at (rational_of F : rationals -> F) z (power_by times (theta top) k)) (z ^+ Pos.to_nat k).
  have product (a b : residues top) x y : stands_for (int_of_Z p) (value_at (rational_of F : rationals -> F) z a) x ->
      stands_for (int_of_Z p) (value_at (rational_of F : rationals -> F) z b) y ->
      stands_for (int_of_Z p) (value_at (rational_of F : rationals -> F) (top := top) z (times a b)) (x * y).
    move=> ax bY; apply: stands_for_trans (reduce_at model reduction _ iz) _.
    by rewrite (valueM at_z); apply: stands_forM.
  have base := stands_for_self iz; rewrite -{1}(theta_value model root_z) in base.
  elim: k => [k ih|k ih|] //; first rewrite Pos2Nat.inj_xI exprS; last rewrite Pos2Nat.inj_xO;
    rewrite multE mul2n -addnn exprD; do ?apply: (product) => //.
have [_ /multipleD] := power (Z.to_pos p); rewrite (_ : Pos.to_nat _ = Z.to_nat p); last by lia.
move=> /(_ (z ^+ Z.to_nat p - z)); rewrite addrA subrK; apply; have [[a b] zE] := rational z here.
by rewrite zE in iz *; apply: rational_fermat => //=; lia.
Qed.
