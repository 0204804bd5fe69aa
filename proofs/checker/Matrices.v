(** Matrices as lists of rows. Missing entries are 0. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues.

Set Implicit Arguments.
Unset Strict Implicit.

Definition table (A : arithmetic) := seq (seq A).

Section Matrices.
Variable A : arithmetic.
Implicit Types M N : table A.

Definition entry M (i j : nat) : A := nth zero (nth [::] M i) j.

Definition identity (n : nat) : table A := mkseq (fun i => ncons i zero [:: one]) n.

Definition table_add : table A -> table A -> table A := termwise (@list_add A).

Definition table_scale (c : A) M : table A := map (map (mul c)) M.

Definition vanishes M : bool := all (all (@is_zero A)) M.

Definition minus M N : table A := table_add M (map (map (@opp A)) N).

Definition same M N : bool := vanishes (minus M N).

Definition align_table M : table A := map (map (over (common_of (common_of (@denominator_of A)) M))) M.

(** The first n entries of a combination of rows. A row with weight 0 costs nothing. *)
Definition combine (n : nat) (weighted : seq (A * seq A)) : seq A :=
  let kept := [seq t <- weighted | ~~ is_zero t.1] in
  if kept is [::] then [::] else map (dot (align (unzip1 kept))) (transpose n (unzip2 kept)).

(** The product of M, with k columns, and N, with n. *)
Definition times (k n : nat) M N : table A :=
  let N' := align_table (take k N) in [seq combine n (zip u N') | u <- M].

Definition table_power (k : nat) M (e : nat) : table A := iter e (times k k M) (identity k).

Definition is_symmetric (n : nat) M : bool := same M (transpose n M).

(** k rows, from row [first] on. *)
Definition run_of (first k : nat) M : table A := take k (drop first M).

(** Some entry of the first m rows and n columns passes a test. *)
Definition some_entry (m n : nat) (test : A -> bool) M : bool := has (fun u => has test (take n u)) (take m M).

(** Two k by k matrices, side by side. *)
Definition beside (k : nat) M N : table A := mkseq (fun i => mkseq (entry M i) k ++ mkseq (entry N i) k) k.

Definition table_trace (n : nat) M : A := sum (iota 0 n) (fun i => entry M i i).

End Matrices.

Arguments identity {A}.
