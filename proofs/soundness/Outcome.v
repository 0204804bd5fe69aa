(** What it means for an outcome to be sound. *)
From mathcomp Require Import all_ssreflect.
From Diag Require Import Claim.

Set Implicit Arguments.
Unset Strict Implicit.

Section Outcome.
Variable holds : claim -> Prop.

Fixpoint all_hold (findings : seq finding) : Prop :=
  if findings is first :: rest then (if first is Proved c then holds c else True) /\ all_hold rest else True.

Definition sound (o : outcome) := if o is Accepted findings then all_hold findings else True.

Lemma all_holdP findings c : all_hold findings -> List.In (Proved c) findings -> holds c.
Proof. by elim: findings => //= first rest ih [here /ih later] [same|//]; rewrite same in here. Qed.

Lemma sound_with earlier o : all_hold earlier -> sound o -> sound (with_findings earlier o).
Proof. by case: o => //= later; elim: earlier => //= first rest ih [here /ih]; split; auto. Qed.

Lemma sound_then o o' : sound o -> sound o' -> sound (o and_then o').
Proof. by case: o => // earlier; apply: sound_with. Qed.

Lemma sound_require (test : bool) name o : (test -> sound o) -> sound (require test as name; o).
Proof. by case: test => //; apply. Qed.

Lemma sound_obtain T (found : option T) name o :
  (forall x, found = Some x -> sound (o x)) -> sound (obtain x from found as name; o x).
Proof. by case: found => // x; apply. Qed.

Lemma hold_if (confirmed : bool) c rest :
  (confirmed -> holds c) -> all_hold rest -> all_hold (finding_if confirmed c :: rest).
Proof. by case: confirmed => here; split=> //; apply: here. Qed.

End Outcome.

Lemma sound_weaken (holds holds' : claim -> Prop) o : (forall c, holds c -> holds' c) -> sound holds o -> sound holds' o.
Proof. by move=> implies; case: o => //; elim=> //= -[c|c] rest ih [here /ih]; split; auto. Qed.
