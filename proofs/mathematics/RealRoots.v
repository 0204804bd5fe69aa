(** When the roots of a real polynomial are real. *)
From mathcomp Require Import all_ssreflect all_algebra ring.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section RealRoots.
Variables (C : numClosedFieldType) (zs : seq C).
Local Notation with_roots zs := (\prod_(z <- zs) ('X - z%:P) : {poly C}).
Local Notation m := (with_roots zs).

Lemma real_horner (p : {poly C}) x : p \is a polyOver Num.real -> p.[x^*] = p.[x]^*.
Proof.
move=> /polyOverP real_p; rewrite !horner_coef rmorph_sum; apply: eq_bigr => i _.
by rewrite rmorphM rmorphX (conj_Creal (real_p i)).
Qed.

Hypotheses (distinct : uniq zs) (real_m : m \is a polyOver Num.real).

(** The intermediate value theorem. The roots that are not real come in pairs, which give m one sign. *)
Lemma root_between_signs a b : a \is Num.real -> a < b -> m.[a] * m.[b] < 0 -> has (fun z => a < z < b) zs.
Proof.
move=> real_a less; apply: contraLR => /hasPn none; have real_b : b \is Num.real by rewrite -(ler_real (ltW less)).
rewrite !horner_prod -big_split le_gtF //= (bigID (fun z => z \is Num.real)) /= mulr_ge0 //.
  rewrite big_seq_cond; apply: prodr_ge0 => z /andP [/none + real_z]; rewrite !hornerXsubC negb_and -!real_leNgt //.
  case/orP=> side; first by rewrite mulr_ge0 // subr_ge0 // (le_trans side (ltW less)).
  by rewrite mulr_le0 // subr_le0 // (le_trans (ltW less)).
have closed : perm_eq zs (map conjC zs).
  apply: uniq_perm => // [|z]; first by rewrite map_inj_uniq //; apply: fmorph_inj.
  by rewrite -{2}[z]conjCK (mem_map (fmorph_inj _)) -!root_prod_XsubC !rootE real_horner // conjC_eq0.
rewrite (bigID (fun z => 0 < 'Im z)) /=; set upper := \prod_(z <- _ | _) _.
rewrite (perm_big _ closed) big_map (_ : \prod_(z <- _ | _) _ = upper^*) ?mul_conjC_ge0 // rmorph_prod.
apply: eq_big => [z|z _]; last by rewrite !hornerXsubC rmorphM !rmorphB (conj_Creal real_a) (conj_Creal real_b).
rewrite !(sameP (Creal_ImP _) eqP) Im_conj oppr_eq0 oppr_gt0.
by case: (real_ltgt0P (Creal_Im z)).
Qed.

Lemma alternating_real (points : seq C) : size points = (size zs).+1 -> all (fun a => a \is Num.real) points ->
  sorted (fun a b => (a < b) && (m.[a] * m.[b] < 0)) points -> all (fun z => z \is Num.real) zs.
Proof.
case: points => // a points [sizeE] reals alternating.
have : (size points <= count (fun z => (a < z)%R) zs)%N.
  elim: points a reals alternating {sizeE} => // b points ih a /andP [real_a reals].
  case/andP=> /andP [less change] /(ih _ reals) later.
  have := root_between_signs real_a less change; rewrite has_count => between.
  apply: leq_trans (leq_add between later) _; rewrite -count_predUI (@eq_count _ (predI _ _) pred0) => [|z] /=.
    by rewrite count_pred0 addn0; apply: sub_count => z /orP [/andP []|/(lt_trans less)].
  by rewrite -andbA lt_asym andbF.
rewrite sizeE all_count eqn_leq count_size => /leq_trans; apply; apply: sub_count => z /ltW /ler_real <-.
by case/andP: reals.
Qed.

End RealRoots.

(** m'/m is the sum of the 1/(w - z), and each of those lies below the real axis. *)
Lemma real_roots_slope (C : numClosedFieldType) (zs : seq C) w (m := \prod_(z <- zs) ('X - z%:P)) :
  zs != [::] -> all (fun z => z \is Num.real) zs -> 0 < 'Im w -> 'Im (m^`().[w] * m.[w]^*) < 0.
Proof.
rewrite {}/m => + + above; elim: zs => // z zs ih _ /andP [/Creal_ImP real_z reals]; rewrite big_cons.
set m := \prod_(z <- zs) _ in ih *; rewrite derivM derivXsubC mul1r hornerD !hornerM hornerXsubC rmorphM.
move: (w - z) (raddfB [additive of @Im C] w z) => y /=; rewrite real_z subr0 => Im_y.
rewrite (_ : _ * _ = m.[w] * m.[w]^* * y^* + y * y^* * (m^`().[w] * m.[w]^*)); last first.
  by move: (y^*) (m.[w]^*) (m.[w]) (m^`().[w]) => *; ring.
rewrite raddfD /= !(ImMl (ger0_real (mul_conjC_ge0 _))) Im_conj Im_y -[0]addr0 ltr_le_add //.
  rewrite mulrN oppr_lt0 mulr_gt0 // mul_conjC_gt0 -rootE root_prod_XsubC.
  by apply: contraTN above => /(allP reals) /Creal_ImP ->; rewrite ltxx.
rewrite mulr_ge0_le0 ?mul_conjC_ge0 //; have [empty|/ih /(_ reals) /ltW //] := eqVneq zs [::].
by rewrite /m empty big_nil derivC horner0 mul0r raddf0.
Qed.
