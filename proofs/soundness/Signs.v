(** Conjugation and signs, where the roots are the complex numbers that are meant. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify.
From Diag Require Import Certificate Statements.
From Diag.checker Require Import Arithmetic Residues Field Modular Signs.
From Diag.soundness Require Import Arithmetic Residues Field Modular.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Signs.
Variable C : numClosedFieldType.
Let char0 := @numbers_char0 C.
Local Notation meant := (chosen (@is_meant C)).

Theorem meant_roots_exist gs : check_field gs -> exists B : seq C, basis_for (@is_meant C) gs B.
Proof.
elim: gs => [|g gs ih] ok; first by exists [:: 1].
have /and3P [/ih [B basis_B] shape _] := ok.
suff [z root_z meant_z] : exists2 z, root (polynomial_of B g) z & is_meant g z by eexists; exists B, z.
case: g ok shape => [q k _ /andP [/ltnW k_gt0 sign]|m given ok _]; last first.
  by have [z root_z] := has_root char0 ok basis_B; exists z.
rewrite /is_meant; case: (Z.ltb_spec q 0) sign => [negative sign|positive _].
  have -> : k = 2%N by lia.
  exists ('i * sqrtC (- integer_of C q)).
    by rewrite rootE hornerD hornerN hornerXn hornerC exprMn sqrCi sqrtCK mulN1r opprK subrr.
  by rewrite -invCi mulKf ?neq0Ci // sqrtC_ge0 oppr_ge0 (integer_le _ _ Z0); lia.
exists (k.-root (integer_of C q)); first by rewrite rootE hornerD hornerN hornerXn hornerC rootCK // subrr.
by rewrite rootC_ge0 // (integer_le _ Z0); lia.
Qed.

Lemma meant_root q k gs zs : meant (Root q k :: gs) zs ->
  exists w, [/\ 0 <= w, (0 < k)%N, w ^+ k = integer_of C (Z.abs q) & head 0 zs = 'i ^+ Z.ltb q 0 * w].
Proof.
case/and4P=> _ /andP [/andP [/ltnW k_gt0 sign] _]; move: (head 0 zs) => z.
rewrite rootE hornerD hornerN hornerXn hornerC subr_eq0 /is_meant => /eqP zk; case: ifP sign => negative sign ge0.
  exists (- 'i * z); split=> //; last by rewrite -invCi mulVKf ?neq0Ci.
  by rewrite exprMn zk (_ : k = 2%N) ?sqrrN ?sqrCi ?mulN1r -?integerN; [congr integer_of|]; lia.
by exists z; rewrite mul1r zk; split=> //; congr integer_of; lia.
Qed.

Lemma conjugate_value gs zs x :
  ~~ has is_named gs -> meant gs zs -> value_in zs (@conjugate gs x) = (value_in zs x)^*.
Proof.
elim: gs zs x => [|[q k|//] gs ih] zs x; first by rewrite conj_Creal // rational_real.
move=> /ih {}ih /[dup] /meant_root [w [/geC0_conj real_w _ _ zE]].
move=> /andP [/[dup] /ih {}ih /(chosen_interprets char0) meaning _].
rewrite /= /value_at {}zE; case: Z.ltb; elim: x => [|c x ihx] /=; rewrite ?horner0 ?rmorph0 //;
  rewrite ?(lift_opp meaning) !hornerD !hornerM !hornerC !hornerX ?hornerN ih ihx rmorphD !rmorphM real_w.
  by rewrite conjCi mulrN !mulNr.
by rewrite rmorph1.
Qed.

Lemma root_between_sound d q k w : 0 <= w -> (0 < k)%N -> w ^+ k = integer_of C (Z.abs q) ->
  rational_of C (root_between d q k).1 <= w <= rational_of C (root_between d q k).2.
Proof.
move=> w_ge0 k_gt0 wk; rewrite /root_between; move: (integer_root _ _) => r; case: ifP => [|_]; last first.
  rewrite !rational_of_integer w_ge0 -(ler_pexpn2r k_gt0) ?nnegrE ?(integer_le _ Z0) //; last by lia.
  rewrite wk -integer_powerE integer_le; case: (k) k_gt0 => // k' _ /=.
  by elim: k' => [|k' ih] /=; [lia | move: (integer_power _ _) ih => t; nia].
case/and3P=> r_ge0; rewrite -!(integer_le C) integerM !integer_powerE -wk -exprMn.
have d_gt0 := positive_gt0 C d; have scaled := mulr_ge0 w_ge0 (ltW d_gt0).
rewrite !ler_pexpn2r ?nnegrE ?(integer_le _ Z0) //; last by lia.
by rewrite ler_pdivr_mulr // ler_pdivl_mulr // => -> ->.
Qed.

Lemma lower_bound_sound d gs zs turns x : ~~ has is_named gs -> meant gs zs ->
  rational_of C (@lower_bound d gs turns x) <= 'Re ('i ^+ turns * value_in zs x).
Proof.
have model := ordered_model C; elim: gs zs turns x => [|[q k|//] gs ih] zs turns x.
  move=> _ _; rewrite -[in X in _ <= X](odd_double_half turns) -mul2n exprD exprM sqrCi -signr_odd -mulrA.
  rewrite ReMr /=; last by rewrite rpredM ?rpred_sign ?rational_real.
  case: odd; first by rewrite Re_i mul0r [rational_of _ _]mul0r.
  by rewrite (Creal_ReP 1 _) ?rpred1 // mul1r; case: odd; rewrite ?mul1r ?mulN1r // -(valueN model).
move=> /ih {}ih /[dup] /meant_root [w [w_ge0 k_gt0 wk zE]] /andP [/ih {}ih _].
rewrite [lower_bound _ _ _]/=.
case: root_between (root_between_sound d w_ge0 k_gt0 wk) => low high /= /andP [above below].
rewrite /value_at {}zE; elim: x turns => [|c x ihx] turns.
  by rewrite horner0 mulr0 raddf0 [rational_of _ _]mul0r.
rewrite rational_addE // rational_mulE [lift_list _ _]/= hornerD hornerC hornerM hornerX mulrDr raddfD ler_add ?ih //.
rewrite -(mulrA _ w) (mulrA ('i ^+ turns)) -exprD (mulrCA _ w) /= ReMl ?ger0_real //.
apply: le_trans (ler_wpmul2l w_ge0 (ihx _)); move: (_ (turns + _)%N x) => rest.
rewrite (is_belowE C) [rational_of _ (Rational 0 1)]mul0r.
by case: real_ltP; rewrite ?rational_real ?rpred0 // => sign; [apply: ler_wnmul2r (ltW _) _ _ _ | apply: ler_wpmul2r].
Qed.

Variables (gs : seq generator) (zs : seq C).
Hypotheses (unnamed : ~~ has is_named gs) (ch : meant gs zs).
Local Notation value := (@value_in C gs zs).
Let meaning := chosen_interprets char0 ch.

Lemma real_sound x : is_real x -> value x \is Num.real.
Proof. by move/(value_equal meaning); rewrite conjugate_value // CrealE => ->. Qed.

Lemma not_real_sound x : is_not_real x -> value x \isn't Num.real.
Proof. by move/(nonzero_sound char0 ch); rewrite (valueB meaning) conjugate_value // CrealE subr_eq0. Qed.

Lemma all_real x : ~~ has is_imaginary gs -> value x \is Num.real.
Proof.
move=> none; rewrite CrealE -conjugate_value //; apply/eqP; congr value; move: none x; clear.
elim: gs => //= g earlier ih /norP [/negbTE -> /ih fixed] x; by rewrite (eq_map fixed) map_id.
Qed.

Lemma positive_sound x : is_positive x -> 0 < value x.
Proof.
rewrite /is_positive; move: most_doublings first_precision => fuel d /and3P [_ /real_sound /Creal_ReP real_x].
elim: fuel d => // fuel ih d /orP [|/andP [_ /ih //]].
rewrite (is_belowE C) (value0 (ordered_model C)) => /lt_le_trans; apply.
by rewrite -real_x -[value x]mul1r; apply: (@lower_bound_sound d gs zs 0).
Qed.

End Signs.
