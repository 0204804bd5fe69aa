(** The claim [over_r]. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Roots RealRoots Decompositions Frames mathematics.Blocks.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Signs Blocks Properties.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Signs Products Blocks Rational.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Real.
Variables (C : numClosedFieldType) (gs : seq generator) (zs : seq C) (n : nat) (fs : seq form).
Variables (bs : seq block) (p q : rows).
Local Notation K := (tower gs).
Local Notation value := (@value_in C gs zs).
Local Notation B := (basis_in gs zs).
Hypotheses (ch : chosen (@is_meant C) gs zs) (checked : blocks_checked K n fs bs p q).
Hypotheses (d3 : forall j, (3 <= @degrees fs j)%N) (unnamed : ~~ has is_named gs).
Let char0 := @numbers_char0 C.
Let meaning := chosen_interprets char0 ch.
Let ours := expansion_sound meaning checked.
Local Notation P := (read_matrix K n p).
Local Notation k := (@run_length _ no_block block_size bs).
Local Notation run t := (run_start block_size bs t, nth no_block bs t).
Local Notation R := (block_frame meaning checked).
Local Notation z := (block_root value (bs := bs)).
Local Notation l := (block_form R z).
Local Notation m t := (lift_list value (run_polynomial gs (run t))).
Local Notation bar := (map_mx conjC).

Let barP r c (M : 'M[C]_(r, c)) : bar M = M <-> forall i j, M i j \is Num.real.
Proof.
split=> [/matrixP fixed i j|reals]; last by apply/matrixP => i j; rewrite mxE conj_Creal.
by rewrite CrealE -{2}fixed mxE.
Qed.

Let real_table r c (M : table K) : all (all (@is_real gs)) M -> bar (mx value r c M) = mx value r c M.
Proof.
move=> ok; apply/barP => i j; rewrite mxE.
exact: (all_entries meaning (holds := fun x => x \is Num.real)) (rpred0 _) (real_sound unnamed ch) ok.
Qed.

Let rowsE t : mx value (k t) n (run_rows P (run t)) = frame_rows R t.
Proof. exact: mx_run. Qed.

Let mE (t : 'I_(size bs)) : m t = \prod_(x <- codom (@block_root _ _ value bs t)) ('X - x%:P).
Proof. by have [_ _ ->] := blocks_sound meaning checked t; rewrite big_image. Qed.

Let real_run_sound (t : 'I_(size bs)) :
  real_run P (run t) -> m t \is a polyOver Num.real /\ bar (frame_rows R t) = frame_rows R t.
Proof.
case/andP=> real_m /(real_table (k t) n); rewrite rowsE; split=> //; apply/polyOverP => i; rewrite (coef_lift meaning).
by apply: (@all_entries _ _ _ _ meaning (fun x => x \is Num.real) _ [:: _] 0 i (rpred0 _) (real_sound unnamed ch));
  rewrite /= real_m.
Qed.

Let single_root t (a : 'I_(k t)) : k t = 1%N -> m t \is a polyOver Num.real -> z a \is Num.real.
Proof.
move=> single /(real_horner (z a)); have root_m x : root (m t) x = (x \in codom (@block_root _ _ value bs t)).
  by rewrite mE root_prod_XsubC.
rewrite (rootP (etrans (root_m _) (codom_f _ a))) conjC0 => /rootP; rewrite root_m CrealE => /codomP [b ->].
by rewrite (_ : b = a) //; apply: ord_inj; have := ltn_ord a; have := ltn_ord b; lia.
Qed.

Let separated (t : 'I_(size bs)) points (a : 'I_(k t)) : separates P (run t) points -> z a \is Num.real.
Proof.
case/andP=> /real_run_sound [real_m _]; case: eqP => [single _|_ /andP [/eqP sizeE alternating]].
  exact: single_root.
apply: (allP (@alternating_real _ (codom (@block_root _ _ value bs t)) _ _ (map (rational_of C) points) _ _ _));
  rewrite -?mE ?codom_f //.
- exact/injectiveP/(roots_distinct meaning checked).
- have [+ _ _] := blocks_sound meaning checked t.
  by rewrite size_map sizeE size_map size_codom card_ord /run_length /block_size; case: size.
- by rewrite all_map; apply: sub_all (all_predT _) => x _; apply: rational_real.
rewrite sorted_map; apply: sub_sorted alternating => x y /andP [less /(positive_sound unnamed ch)].
by rewrite (valueN meaning) (valueM meaning) !(value_of_horner meaning) !(valueQ meaning) oppr_gt0 /= -(is_belowE C) less.
Qed.

Let real_forms_sound j (v : 'I_n -> C) :
  real_forms gs fs -> (forms_of n B j).@[fun i => (v i)^*] = (@forms_of n fs _ B j).@[v]^*.
Proof.
move=> ok; have : all (fun t => number_of B t.1 \is Num.real) (terms (form_at fs j)).
  case/orP: ok => [none|/(all_nthP (Form 0 [::])) /(_ j (ltn_ord j))].
    by apply: sub_all (all_predT _) => t _; rewrite -(read_value meaning) all_real.
  by apply: sub_all => t /(real_sound unnamed ch); rewrite (read_value meaning).
rewrite /forms_of /terms_of; elim: terms => [|t ts ih /andP [real_t /ih rest]]; first by rewrite big_nil !meval0 conjC0.
rewrite big_cons !mevalD !mevalZ rest rmorphD rmorphM (conj_Creal real_t) !rmorph_prod; congr (_ * _ + _).
by apply: eq_bigr => e _; rewrite !rmorphX /x_ /=; case: insub => [i|]; rewrite ?mevalXU ?meval0 ?conjC0.
Qed.

Let over_r_true points :
  real_forms gs fs -> all2 (separates P) (block_runs bs) points -> complex_claim n fs B (Property OverR true).
Proof.
move=> real_f /(all2_runs no_block [::]) [_ ok]; have real_l i : bar (l i) = l i.
  have /andP [/real_run_sound [_ real_L] _] := ok (tag i); rewrite map_row map_mxM real_L; congr (row _ (_ *m _)).
  by apply/barP => a e; rewrite mxE rpredX // (separated _ (ok _)).
do 3!eexists; split=> [|i]; first exact: ours.
split=> j; first by have /barP := real_l i; apply.
have [v dual] := dual_vectors ours.1; have d_gt0 : (0 < degrees j)%N by apply: leq_trans (d3 j).
have dual' : dual_to l (fun i => bar (v i)) by move=> a b; rewrite -real_l -map_mxM dual map_scalar_mx rmorph_nat.
rewrite CrealE -{1}(powers_at_dual _ i dual d_gt0) -(powers_at_dual _ i dual' d_gt0) -ours.2 -real_forms_sound //.
by apply/eqP/meval_eq => e; rewrite mxE.
Qed.

Let unreal_forms_sound : unreal_forms gs n fs -> ~ complex_claim n fs B (Property OverR true).
Proof.
case/(has_nthP (Form 0 [::])) => j within /andP [o /hasP [key /(keys_from o) ok /(not_real_sound unnamed ch)]].
rewrite (lookup_coefficient meaning o ok) (denote_terms meaning) => /negP unreal [I [l' [c' [[_ fE] reals]]]].
apply: unreal; move: (exponents_of _ _); apply/mpolyOverP; rewrite [terms_of _ _ _](fE (Ordinal within)).
apply: rpred_sum => i _; apply/mpolyOverZ/rpredX/rpred_sum => [|e _]; first exact: (reals i).2.
exact/mpolyOverZ/mpolyOverX/(reals i).1.
Qed.

Let conjugate_parallel i : complex_claim n fs B (Property OverR true) -> exists b, bar (l i) = b *: l i.
Proof.
case=> I [l' [c' [theirs reals]]].
have [s _ /(_ i) [a -> _]] := decompositions_match char0 d3 ours (weights_occur meaning checked) theirs.
exists (a^* / a); rewrite map_mxZ scalerA (barP _).2 => [|? j]; last by rewrite ord1 (reals _).1.
by have [->|/divfK ->] := eqVneq a 0; rewrite ?conjC0 ?mulr0.
Qed.

Let not_real_root i re im : check_not_real n bs P (RootNotReal i re im) -> ~ complex_claim n fs B (Property OverR true).
Proof.
case/with_blockP=> t; cbv zeta; pose top : seq K := [:: opp one; zero]; have root_i : root (modulus value top) 'i.
  rewrite rootE /modulus /= (valueN meaning) (value1 meaning) (value0 meaning) !(mulr0, addr0).
  by rewrite hornerD hornerN hornerXn hornerC sqrCi subrr.
have at_i := residues_model meaning root_i; set x := @mul (residues _) _ _.
pose w := rational_of C re + 'i * rational_of C im.
have at_point a y : value_at value 'i (@value_of (residues top) [seq [:: c] | c <- a] [:: of_rational re; y]) =
    (lift_list value a).[rational_of C re + 'i * value y].
  rewrite (value_of_horner at_i) !lift_listE -map_comp (eq_map (value_at_constant _ _ _)); congr (_.[_]).
  by rewrite /value_at /= mulr0 addr0 hornerD hornerM hornerX !hornerC (valueQ meaning).
have : value_at value 'i x = (m t)^`().[w] * (m t).[w^*].
  rewrite (valueM at_i) !at_point (lift_derivative meaning) (valueN meaning) (valueQ meaning).
  by rewrite conjC_rect ?rational_real // mulrN.
case: x => [|a [|b []]] // xE /and4P [/real_run_sound [real_m real_L] above /(real_sound unnamed ch) real_a sign] real.
have b_ge0 : 0 <= value b by case/orP: sign => [/(value_is_zero meaning) ->|/(positive_sound unnamed ch) /ltW].
have [k_gt0 _ _] := blocks_sound meaning checked t.
suff : 'Im ((m t)^`().[w] * (m t).[w]^*) < 0.
  rewrite -real_horner // -xE /value_at /= mulr0 addr0 hornerD hornerM hornerX !hornerC Im_rect ?(ger0_real b_ge0) //.
  by rewrite le_gtF.
rewrite mE; apply: real_roots_slope; first by rewrite -size_eq0 size_codom card_ord -lt0n.
  apply/allP => _ /codomP [e ->]; have [k_gt1|] := ltnP 1 (k t); last by move=> small; apply: single_root => //; lia.
  have [c] := conjugate_parallel (spot_at e) real.
  rewrite map_row map_mxM real_L => /(congr1 (mulmx^~ (frame_columns R t))).
  rewrite -scalemxAl -2!row_mul -2!(mulmxA _ (frame_rows R t)) frame_own !mulmx1 => /rowP powers.
  move: (powers (Ordinal k_gt0)) (powers (Ordinal k_gt1)).
  by rewrite CrealE !mxE conjC1 mulr1 => <-; rewrite mul1r => /eqP.
by rewrite Im_rect ?rational_real // -(value0 (ordered_model C)) -is_belowE.
Qed.

Let not_real_rows i u theta :
  check_not_real n bs P (RowsNotReal i u theta) -> ~ complex_claim n fs B (Property OverR true).
Proof.
case/with_blockP=> t; move: (map _ _) => vectors /and4P [/eqP sizeE /(real_table (size vectors) n) real_U].
move/(mx_same meaning (size vectors) (k t)); rewrite (mx_times meaning) mx_transpose rowsE (mx_identity meaning).
move: (mx _ _ _ _) real_U => U real_U units unreal real; have [k_gt0 distinct _] := blocks_sound meaning checked t.
have powers (a : 'I_(k t)) (e : 'I_(size vectors)) : (l (spot_at a) *m U^T) 0 e = z a ^+ e.
  have small : (e < k t)%N by rewrite (leq_trans (ltn_ord e)) // sizeE geq_minl.
  rewrite -row_mul -mulmxA -[_ *m U^T]trmxK trmx_mul trmxK units 2!mxE (bigD1 (Ordinal small)) //= big1 => [|b].
    by rewrite !mxE eqxx mulr1 addr0.
  by rewrite !mxE -val_eqE eq_sym /= => /negbTE ->; rewrite mulr0.
have real_l (a : 'I_(k t)) : bar (l (spot_at a)) = l (spot_at a).
  have [c cE] := conjugate_parallel (spot_at a) real; have first : (0 < size vectors)%N by rewrite sizeE leq_min k_gt0.
  have /(congr1 (fun v => (v *m (bar U)^T) 0 (Ordinal first))) := cE; rewrite {2}real_U map_trmx -map_mxM -scalemxAl.
  by rewrite [LHS in LHS = _ -> _]mxE [RHS in _ = RHS -> _]mxE powers conjC1 mulr1 cE => <-; rewrite scale1r.
have real_z (a : 'I_(k t)) : (1 < k t)%N -> z a \is Num.real.
  move=> k_gt1; have second : (1 < size vectors)%N by rewrite sizeE leq_min k_gt1.
  by rewrite -[z a](powers a (Ordinal second)); apply/(barP _).1; rewrite map_mxM -map_trmx real_U real_l.
case/orP: unreal => [/some_entryP [a [j /(not_real_sound unnamed ch) /negP]]|/andP [k_gt1 /(has_nthP zero) [e _]]].
  apply; suff /barP /(_ a j) : bar (frame_rows R t) = frame_rows R t by rewrite -rowsE mxE.
  apply: (can_inj (mulKmx (vandermonde_unit distinct))); rewrite -{1}((barP (vandermonde _)).2) -?map_mxM => [|b e].
    by apply/row_matrixP => b; rewrite -map_row real_l.
  by rewrite mxE; case: e => -[|e] small /=; rewrite ?rpred1 // rpredX // real_z // (leq_trans _ small).
move/(not_real_sound unnamed ch)/negP; apply; rewrite -(coef_lift meaning) mE big_image; apply/polyOverP.
by apply: rpred_prod => a _; rewrite polyOverXsubC real_z.
Qed.

Theorem over_r_sound w holds : judge n fs bs P w OverR holds = Some true -> complex_claim n fs B (Property OverR holds).
Proof.
rewrite /judge /confirmed_if unnamed !andTb; case: holds; case: ifP => // + _.
  by case/andP; case: separators => // points; apply: over_r_true.
by case: not_real => [[]|]; [apply: not_real_root | apply: not_real_rows | apply: unreal_forms_sound].
Qed.

End Real.
