(** The examples, decided by running the checker inside Coq. *)
From mathcomp Require Import all_ssreflect all_algebra algC.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Specimens Operators Decompositions mathematics.Rank.
From Diag.soundness Require Import Arithmetic Check.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Ltac run_checker :=
  eexists; [vm_compute; reflexivity | repeat (constructor; [vm_compute; repeat (solve [left; reflexivity] || right) |])];
  constructor.

Lemma claims_occur : claims_statement.
Proof. by repeat (constructor; [run_checker |]); constructor. Qed.

Lemma real_cubes_claims :
  [/\ proves real_cubes [:: Degrees [:: 3%N]], proves real_cubes [:: Diagonalizable true]
    & proves real_cubes [:: EssentialVariables 2]].
Proof. by split; run_checker. Qed.

Section Examples.
Variable C : numClosedFieldType.

Lemma example_holds c it : generators c = [::] -> proves c [:: it] ->
  algebraic_claim (variables c) (forms c) [:: 1 : C] it /\ complex_claim (variables c) (forms c) [:: 1 : C] it.
Proof.
move=> rational [findings /check_sound [_ _ holds] /(@List.Forall_inv _ _ _ _) /holds [algebraic complex]].
by split; [apply: (algebraic C) (@numbers_char0 C) _ | apply: complex]; rewrite /choice_of_roots /meant_roots rational.
Qed.

Lemma single_form n d ts :
  diagonalizable_together (@degrees [:: Form d ts]) (forms_of n [:: 1 : C] (fs := _)) <->
  diagonalizable_form d (terms_of [:: 1 : C] n ts).
Proof.
split=> -[P [c [unitP fE]]]; exists P; first by exists (fun _ => c ord0); split=> // _; apply: (fE ord0).
by exists (fun _ => c tt); split=> // j; rewrite ord1; apply: (fE tt).
Qed.

Lemma whole_number z : number_of [:: 1] (whole z) = integer_of C z.
Proof. by rewrite /number_of big_seq1 mulr1; apply: divr1. Qed.

Lemma x2yE : terms_of [:: 1] 2 x2y = x_ C 2 0 ^+ 2 * x_ C 2 1.
Proof. by rewrite /terms_of !big_cons !big_nil whole_number scale1r mulr1 addr0. Qed.

Lemma xyzE : terms_of [:: 1] 3 xyz = x_ C 3 0 * x_ C 3 1 * x_ C 3 2.
Proof. by rewrite /terms_of !big_cons !big_nil whole_number scale1r mulr1 addr0 mulrA. Qed.

Lemma real_cubes_example (f := x_ C 2 0 ^+ 3 + x_ C 2 0 * x_ C 2 1 ^+ 2 *+ 6) :
  [/\ characteristic_zero C, f \is 3.-homog, nondegenerate f & diagonalizable_form 3 f].
Proof.
have [degree_3 yes essential] := real_cubes_claims.
have fE j : @forms_of 2 (forms real_cubes) C [:: 1] j = f.
  by rewrite ord1 /forms_of /terms_of !big_cons !big_nil !whole_number scale1r scaler_nat !mulr1 addr0.
have [_ homog_f] := (@example_holds real_cubes _ erefl degree_3).1.
have /single_form diagonal := (@example_holds real_cubes _ erefl yes).1.
have [I [l [c [ours [two occurs]]]]] := (@example_holds real_cubes _ erefl essential).1.
rewrite -(fE ord0); split; [exact: numbers_char0 | exact: (homog_f ord0) | | exact: diagonal].
move=> v unused; have /row_full_inj : row_full (stacked l) by rewrite /row_full (eqP (stacked_free ours.1)) two.
apply; apply/row_matrixP => i; rewrite mulmx0 row0 row_mul rowK.
by apply: (unused_direction ours (@numbers_char0 C) _ occurs v).1 => j; rewrite ord1.
Qed.

End Examples.

Lemma examples_hold : examples_statement.
Proof.
split=> [|C]; first exact: (inhabits [numClosedFieldType of algC]).
cbv zeta; rewrite -x2yE -xyzE; split; first exact: real_cubes_example.
- split=> /single_form; first by have [] := @example_holds C no_x2y (Diagonalizable false) erefl ltac:(run_checker).
  by have [] := @example_holds C no_xyz (Diagonalizable false) erefl ltac:(run_checker).
- split; first by have [] := @example_holds C rank_by_no (RankAtMost 3) erefl ltac:(run_checker).
  by have [least _ /least] := @example_holds C rank_by_no (RankAtLeast 3) erefl ltac:(run_checker).
- split; first by have [/sum_is_limit] := @example_holds C rank_by_koszul (RankAtMost 4) erefl ltac:(run_checker).
  by have [least _ /least] := @example_holds C rank_by_koszul (BorderRankAtLeast 4) erefl ltac:(run_checker).
by have [_ []] := @example_holds C far_from_three_cubes (Distance three_cubes true) erefl ltac:(run_checker).
Qed.
