(** Spans of lists of vectors. *)
From mathcomp Require Import all_ssreflect all_algebra.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Spans.
Variables (F : fieldType) (V : vectType F).
Implicit Types (s : seq V).

Lemma span_ind s (holds : V -> Prop) x : holds 0 -> (forall a y z, holds y -> holds z -> holds (a *: y + z)) ->
  (forall y, y \in s -> holds y) -> x \in <<s>>%VS -> holds x.
Proof.
move=> holds0 step every /(@coord_span _ _ _ (in_tuple s)) ->.
by elim/big_rec: _ => // i z _; apply/step/every/mem_nth.
Qed.

Lemma free_by_index s :
  free s <-> forall a : nat -> F, \sum_(i < size s) a i *: s`_i = 0 -> forall i, (i < size s)%N -> a i = 0.
Proof.
split=> [/(@freeP _ _ _ (in_tuple s)) zeros a /zeros + i within|zeros]; first by move/(_ (Ordinal within)).
apply/(@freeP _ _ _ (in_tuple s)) => a zero i; pose b k := if insub k is Some j then a j else 0.
by have := zeros b _ i (ltn_ord i); rewrite {2}/b valK; apply; rewrite -[RHS]zero; apply: eq_bigr => j _; rewrite /b valK.
Qed.

End Spans.

Lemma span_map (F : fieldType) (V W : vectType F) (f : {linear V -> W}) (s : seq V) (U : {vspace W}) x :
  (forall y, y \in s -> f y \in U) -> x \in <<s>>%VS -> f x \in U.
Proof.
apply: (@span_ind _ _ _ (fun x => f x \in U)) => [|a y z]; first by rewrite raddf0 rpred0.
by rewrite linearP => ? ?; rewrite rpredD ?rpredZ.
Qed.

Lemma free_map (F : fieldType) (V W : vectType F) (f : {linear V -> W}) (s : seq V) :
  injective f -> free s -> free (map f s).
Proof.
move=> injective_f /free_by_index zeros; apply/free_by_index => a; rewrite size_map => zero; apply/zeros/injective_f.
by rewrite raddf0 -[RHS]zero linear_sum; apply: eq_bigr => i _; rewrite linearZ (nth_map 0).
Qed.

(** If each combination of the rows that meets t linear conditions is 0, the rank is at most t. *)
Lemma rank_by_conditions (F : fieldType) m c (M : 'M[F]_(m, c)) (cs : seq 'cV[F]_m) :
  (forall x : 'rV_m, all (fun v => x *m v == 0) cs -> x *m M = 0) -> (\rank M <= size cs)%N.
Proof.
move=> implied; pose G := (\matrix_(i < size cs) (cs`_i)^T)^T; apply: leq_trans (rank_leq_col G).
suff /mxrankS : (kermx G <= kermx M)%MS by rewrite !mxrank_ker leq_subCl subKn ?rank_leq_row.
apply/rV_subP => x /sub_kermxP zero; apply/sub_kermxP/implied/(all_nthP 0) => i within.
by rewrite -[_`_i]trmxK -(rowK (fun k : 'I_(size cs) => (cs`_k)^T) (Ordinal within)) tr_row colE mulmxA zero mul0mx.
Qed.
