(** The MathComp matrix that a table denotes, and what the operations on tables do to it. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices.
From Diag.soundness Require Import Arithmetic Residues.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma nth_map_nil S T (f : seq S -> seq T) s i : f [::] = [::] -> nth [::] (map f s) i = f (nth [::] s i).
Proof. by move=> f0; elim: s i => [|x s ih] [|i] //=. Qed.

Lemma nth_map_or_default S T (s0 : S) (t0 : T) f s i : f s0 = t0 -> nth t0 (map f s) i = f (nth s0 s i).
Proof. by move=> f0; elim: s i => [|x s ih] [|i] //=. Qed.

Lemma entry_transpose (A : arithmetic) n (M : table A) i j : (i < n)%N -> entry (transpose n M) i j = entry M j i.
Proof. by move=> within; rewrite /entry transposeE nth_mkseq // (nth_map_or_default (s0 := [::])) ?nth_nil. Qed.

Lemma entry_run (A : arithmetic) first k (M : table A) a j :
  (a < k)%N -> entry (run_of first k M) a j = entry M (first + a) j.
Proof. by move=> within; rewrite /entry nth_take // nth_drop. Qed.

Lemma some_entryP (A : arithmetic) m n test (M : table A) :
  some_entry m n test M -> exists (i : 'I_m) (j : 'I_n), test (entry M i j).
Proof.
case/(has_nthP [::]) => i; rewrite size_take leq_min => /andP [im _] /(has_nthP zero) [j].
by rewrite size_take leq_min => /andP [jn _]; rewrite !nth_take // => passes; exists (Ordinal im), (Ordinal jn).
Qed.

Lemma size_run (A : arithmetic) first k (M : table A) : (size (run_of first k M) <= k)%N.
Proof. by rewrite size_take geq_minl. Qed.

Section Matrices.
Variables (A : arithmetic) (R : comRingType) (embed : rational -> R) (value : A -> R).
Hypothesis model : models embed value.
Implicit Types M N : table A.

Definition mx m n M : 'M[R]_(m, n) := \matrix_(i, j) value (entry M i j).

Lemma entry_map T (t0 : T) (f : T -> A) (g : T -> R) s i j : g t0 = 0 -> (forall t, value (f t) = g t) ->
  value (entry (map (map f) s) i j) = g (nth t0 (nth [::] s i) j).
Proof. by move=> g0 fE; rewrite /entry nth_map_nil // (value_nth_map model _ _ g0 fE). Qed.

Lemma entry_nil i j : value (entry [::] i j) = 0.
Proof. by rewrite /entry !nth_nil (value0 model). Qed.

Lemma mx_nil m n : mx m n [::] = 0.
Proof. by apply/matrixP => i j; rewrite !mxE entry_nil. Qed.

Lemma entry_add M N i j : value (entry (table_add M N) i j) = value (entry M i j) + value (entry N i j).
Proof.
elim: M N i => [|u M ih] [|v N] i; rewrite ?entry_nil ?add0r ?addr0 //.
by case: i => [|i]; [exact: value_list_add model | exact: ih].
Qed.

Lemma mx_add m n M N : mx m n (table_add M N) = mx m n M + mx m n N.
Proof. by apply/matrixP => i j; rewrite !mxE entry_add. Qed.

Lemma mx_scale m n c M : mx m n (table_scale c M) = value c *: mx m n M.
Proof. by apply/matrixP => i j; rewrite !mxE /entry nth_map_nil // (value_nth_scale model). Qed.

Lemma mx_minus m n M N : mx m n (minus M N) = mx m n M - mx m n N.
Proof. by apply/matrixP => i j; rewrite !mxE entry_add {2}/entry nth_map_nil // (value_nth_opp model). Qed.

Lemma all_entries (holds : R -> Prop) (test : A -> bool) M i j :
  holds 0 -> (forall x, test x -> holds (value x)) -> all (all test) M -> holds (value (entry M i j)).
Proof.
move=> holds0 sound /(all_nthP [::]) every; have [/every /(all_nthP zero) row|beyond] := ltnP i (size M).
  by have [/row /sound|/(value_beyond model) ->] := ltnP j (size (nth [::] M i)).
by rewrite /entry (nth_default _ beyond) nth_nil (value0 model).
Qed.

Lemma entry_vanishes M i j : vanishes M -> value (entry M i j) = 0.
Proof. exact: (@all_entries (fun x => x = 0)) (value_is_zero model). Qed.

Lemma mx_vanishes m n M : vanishes M -> mx m n M = 0.
Proof. by move=> zeros; apply/matrixP => i j; rewrite !mxE entry_vanishes. Qed.

Lemma mx_same m n M N : same M N -> mx m n M = mx m n N.
Proof. by move/(mx_vanishes m n); rewrite mx_minus => /subr0_eq. Qed.

Lemma mx_transpose m n M : mx n m (transpose n M) = (mx m n M)^T.
Proof. by apply/matrixP => i j; rewrite !mxE entry_transpose. Qed.

Lemma mx_symmetric n M : is_symmetric n M -> (mx n n M)^T = mx n n M.
Proof. by rewrite -mx_transpose => /mx_same <-. Qed.

Lemma mx_identity m n : mx m n (identity m) = \matrix_(i, j) (i == j :> nat)%:R.
Proof.
apply/matrixP => i j; rewrite !mxE /entry nth_mkseq // nth_ncons.
case: ltngtP => [_|less|->]; rewrite ?subnn ?(value1 model) ?(value0 model) //.
by rewrite (value_beyond model) // subn_gt0.
Qed.

Lemma mx_one n : mx n n (identity n) = 1%:M.
Proof. by rewrite mx_identity; apply/matrixP => i j; rewrite !mxE. Qed.

Lemma combine_value n weighted j : (j < n)%N ->
  value (nth zero (combine n weighted) j) = \sum_(t <- weighted) value t.1 * value (nth zero t.2 j).
Proof.
move=> within; rewrite (bigID (fun t => is_zero t.1)) /= big1 => [|t /(value_is_zero model) ->]; last exact: mul0r.
rewrite add0r -big_filter /combine; case: filter => [|t0 s]; first by rewrite big_nil nth_nil (value0 model).
move: (t0 :: s) => {t0}s; rewrite transposeE (nth_map [::]) ?size_mkseq // nth_mkseq // (value_dot model).
by rewrite /align /unzip1 /unzip2 -!map_comp zip_map big_map; apply: eq_bigr => t _; rewrite (value_over model).
Qed.

Lemma sum_zip_rows k (u : seq A) N j : (size N <= k)%N ->
  \sum_(t <- zip u N) value t.1 * value (nth zero t.2 j) = \sum_(a < k) value (nth zero u a) * value (entry N a j).
Proof.
move=> fits; transitivity (value (dot u [seq nth zero v j | v <- N])).
  by rewrite (value_dot model); elim: u N {fits} => [|a u ih] [|v N]; rewrite /= ?big_nil // !big_cons ih.
rewrite (value_dot_nth model (k := k)) ?size_map ?fits ?orbT //.
by apply: eq_bigr => a _; rewrite (nth_map_or_default (s0 := [::])) ?nth_nil.
Qed.

Lemma entry_times k n M N i j : (j < n)%N ->
  value (entry (times k n M N) i j) = \sum_(a < k) value (entry M i a) * value (entry N a j).
Proof.
move=> within; rewrite {1}/entry nth_map_nil; last by case: align_table.
rewrite combine_value // (@sum_zip_rows k); last by rewrite size_map size_take -/(minn _ _) geq_minl.
by apply: eq_bigr => a _; rewrite {1}/entry nth_map_nil // (value_nth_over model) nth_take.
Qed.

Lemma mx_times m k n M N : mx m n (times k n M N) = mx m k M *m mx k n N.
Proof. by apply/matrixP => i j; rewrite !mxE entry_times //; apply: eq_bigr => a _; rewrite !mxE. Qed.

Lemma mx_power k M e : mx k k (table_power k M e) = iter e (mulmx (mx k k M)) 1%:M.
Proof. by elim: e => [|e ih]; rewrite ?mx_one // mx_times ih. Qed.

Lemma trace_value n M : value (table_trace n M) = \tr (mx n n M).
Proof. by rewrite (value_sum_iota model); apply: eq_bigr => i _; rewrite mxE. Qed.

End Matrices.
