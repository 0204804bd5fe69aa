(** The three examples, decided by running the checker inside Coq. *)
From mathcomp Require Import all_ssreflect all_algebra algC.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Checker Statements Check.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma single_form (F : fieldType) (B : seq F) n d ts :
  diagonalizable_together (@degrees [:: Form d ts]) (forms_of B n (fs := _)) <->
  diagonalizable_form d (terms_of B n ts).
Proof.
split=> -[P [c [unitP fE]]]; exists P.
  by exists (fun _ => c ord0); split=> // _; apply: (fE ord0).
by exists (fun _ => c tt); split=> // j; rewrite ord1; apply: (fE tt).
Qed.

Lemma whole_number (F : fieldType) z : number_of [:: 1] [:: Rational z BinNums.xH] = integer_of F z.
Proof. by rewrite /number_of big_seq1 mulr1; apply: divr1. Qed.

Lemma examples_hold : examples_statement.
Proof.
have yes : check two_cubes = Accepted by vm_compute.
have nilpotent : check x2y = Accepted by vm_compute.
have pencil : check xyz = Accepted by vm_compute.
split=> [||F char0]; first exact: And3 yes nilpotent pencil.
  by exists [closedFieldType of algC]; exact: Cchar.
have verdict c : check c = Accepted -> generators c = [::] ->
    verdict_holds [:: 1 : F] (variables c) (forms c) (answer c).
  move=> /check_sound/(_ char0) [_ /(_ [:: 1])] + rational; rewrite /choice_of_roots rational.
  by case.
split.
- have [P [c [diagonal _]]] := verdict _ yes erefl.
  have /single_form := ex_intro _ P (ex_intro _ c diagonal) : diagonalizable_together _ _.
  by rewrite /terms_of !big_cons !big_nil !whole_number scale1r scaler_nat !mulr1 addr0.
- move=> diagonal; apply: (verdict _ nilpotent erefl); apply/single_form.
  by rewrite /terms_of !big_cons !big_nil whole_number scale1r mulr1 addr0.
- move=> diagonal; apply: (verdict _ pencil erefl); apply/single_form.
  by rewrite /terms_of !big_cons !big_nil whole_number scale1r mulr1 addr0 mulrA.
Qed.
