(** The checks [pencil] and [nilpotent]. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Diagonal Witnesses.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Field Hessians No.
From Diag.soundness Require Import Arithmetic Matrices Polynomials Field Hessians.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section No.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F) (n k : nat).
Variables (ps : seq (polynomials K)) (d : 'I_k -> nat) (f : 'I_k -> {mpoly F[n]}).
Hypotheses (meaning : interprets B value) (listed : lists_forms value ps f).
Let slices := read_slice_sound meaning listed.

Let column (u : table K) := (mx value 1 n u)^T.

Let column_times u s : column (times n n u (read_slice n ps s)) = mx value n n (read_slice n ps s) *m column u.
Proof. by rewrite /column (mx_times meaning) trmx_mul (slice_symmetric (slices s)). Qed.

Let same_column u v : same u v -> column u = column v.
Proof. by rewrite /column => /(mx_same meaning) ->. Qed.

Let column_neq0 u y : has_product_one n u y -> column u != 0.
Proof.
move/(mx_same meaning 1 1); rewrite (mx_times meaning) (mx_one meaning) trmx_eq0; apply: contra_eq_neq => ->.
by rewrite mul0mx eq_sym oner_neq0.
Qed.

Theorem pencil_sound a b c v p q s y : check_pencil n ps a b c v p q s y -> ~ diagonalizable_together d f.
Proof.
case/and4P=> /same_column + /same_column + /same_column + /column_neq0.
have -> u u' : column (table_add u u') = column u + column u' by rewrite /column (mx_add meaning) raddfD.
rewrite !column_times.
exact: pencil_refutes.
Qed.

Theorem nilpotent_sound x a v y : characteristic_zero F -> (forall j, 3 <= d j)%N ->
  check_nilpotent n ps x a v y -> ~ diagonalizable_together d f.
Proof.
move=> char0 d3 /and3P [/(all_central meaning listed) /(_ (mem_head _ _)) center /(mx_vanishes meaning n n) square].
rewrite (mx_times meaning) in square; move/column_neq0; rewrite column_times /column (mx_times meaning) mx_transpose.
rewrite trmx_mul trmxK mulmxA => nonzero; apply: (nilpotent_refutes char0 d3 center square (slices a)).
by apply: contra_neq nonzero => ->; rewrite mul0mx.
Qed.

Theorem refutes_sound w : characteristic_zero F -> (forall j, 3 <= d j)%N ->
  refutes n ps w -> ~ diagonalizable_together d f.
Proof. by move=> char0 d3; case: w => *; [apply: pencil_sound | apply: nilpotent_sound]; eassumption. Qed.

End No.
