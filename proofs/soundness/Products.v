(** The checks [inverse] and [idempotents], which a yes and a direct sum share. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From Diag Require Import Certificate Statements Frames.
From Diag.checker Require Import Arithmetic Matrices Field Blocks.
From Diag.soundness Require Import Matrices Field.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Products.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F) (n : nat) (p : rows).
Hypothesis meaning : interprets B value.
Local Notation P := (matrix_of B n p).

Theorem inverse_sound q :
  check_inverse n (read_matrix K n p) (read_matrix K n q) -> P \in unitmx /\ invmx P = matrix_of B n q.
Proof.
move/(mx_same meaning n n); rewrite (mx_times meaning) (mx_one meaning) !(mx_read meaning) => inverse.
by have [unitP _] := mulmx1_unit inverse; rewrite -[invmx P]mulmx1 -inverse mulKmx.
Qed.

Variables (T : Type) (t0 : T) (size_of : T -> nat) (ts : seq T).
Hypotheses (unitP : P \in unitmx) (fits : (sumn (map size_of ts) <= n)%N).
Local Notation R := (frame_of_runs t0 unitP fits).
Local Notation k := (@run_length T t0 size_of ts).
Local Notation start := (run_start size_of ts).

Lemma mx_run (t : 'I_(size ts)) : mx value (k t) n (run_of (start t) (k t) (read_matrix K n p)) = frame_rows R t.
Proof.
apply/matrixP => a j; have within : (start t + a < n)%N by have := run_fits t0 fits t; have := ltn_ord a; lia.
by rewrite (run_matrix_mul _ _ within) !mxE entry_run // (entry_read meaning).
Qed.

Lemma product_embed (t : 'I_(size ts)) x : has_run x (start t) (k t) ->
  product_of B P x = embed R (mx value (k t) (k t) (core_power K x)).
Proof.
by rewrite /product_of /core_power => /andP [/eqP -> /eqP ->]; rewrite (mx_power meaning) (mx_read meaning).
Qed.

Theorem idempotents_sound es : check_idempotents K size_of ts es -> map (product_of B P) es = projections R.
Proof.
pose x0 := Product 0 [::] 0; case/(all2_runs t0 x0) => sizeE ok.
apply: (@eq_from_nth _ 0) => [|t]; rewrite !size_map sizeE -?enumT ?size_enum_ord // => within.
have /and3P [/product_embed eE _ /(mx_same meaning) identity] := ok (Ordinal within).
rewrite (nth_map x0) ?sizeE // eE identity (mx_one meaning) embed1 (nth_map (Ordinal within)) ?size_enum_ord //.
by rewrite (nth_ord_enum _ (Ordinal within)).
Qed.

End Products.
