(** The checks [inverse], [blocks], [center], [idempotents] and [expansion]. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Polynomials Field Expansion.

Set Implicit Arguments.
Unset Strict Implicit.

Section Blocks.
Variables (K : base) (n : nat).

Definition check_inverse (P Q : table K) : bool := same (times n n P Q) (identity n).

Definition block_top (b : block) : seq K := read_overflow K (block_polynomial b).

(** The product of a and the residue u is 1. *)
Definition inverts (top a : seq K) (u : univariate) : bool := equal (@mul (residues top) a (map (read K) u)) one.

Definition is_squarefree (m u : univariate) : bool :=
  let m' := map (read K) m in is_monic m' && inverts (overflow m') (derivative m') u.

Definition check_block (count : nat) (b : block) : bool :=
  let residue (given : seq univariate) j : residues (block_top b) := map (read K) (nth [::] given j) in
  is_squarefree (block_polynomial b) (derivative_inverse b) &&
  equal (sum (iota 0 count) (fun j => mul (residue (weights b) j) (residue (weight_inverses b) j))) one.

Definition check_expansion (P : table K) (bs : seq block) (j d : nat) (f : polynomials K) : bool :=
  let summand_of run :=
    let: (first, b) := run in
    Summand (block_top b) (map (read K) (nth [::] (weights b) j)) (run_of first (block_size b) P) in
  equal f (expand n d (map summand_of (runs block_size 0 bs))).

Definition core_power (x : product) : table K :=
  let k := size (core x) in table_power k (read_matrix K k (core x)) (power x).

Definition has_run (x : product) (first k : nat) : bool := (first_row x == first) && (size (core x) == k).

(** The place of the first nonzero entry of a matrix's first column. *)
Definition leading (C : table K) : nat := find (fun u => ~~ is_zero (head zero u)) C.

(** The transpose multiplies by a residue. So the block's linear forms are left eigenvectors, which by
    [expansion] makes H * X symmetric. The leading ones make the products independent. *)
Definition check_product (x : product) (C : table K) (run : nat * block) : bool :=
  let k := block_size run.2 in
  [&& has_run x run.1 k, leading C < k, equal (entry C (leading C) 0) one
    & same (transpose k C) (times_matrix (block_top run.2) (map (head zero) C))].

Definition check_center (bs : seq block) (xs : seq product) : bool :=
  [&& size xs == sumn (map block_size bs), all (fun x => power x <= size (core x)) xs &
      let powers := [seq (x, core_power x) | x <- xs] in
      all (fun t => has (check_product t.1 t.2) (runs block_size 0 bs)) powers &&
      uniq [seq first_row t.1 + leading t.2 | t <- powers]].

Definition check_idempotents T (size_of : T -> nat) (ts : seq T) (es : seq product) : bool :=
  let is_projection run e :=
    let k := size_of run.2 in [&& has_run e run.1 k, power e == 1 & same (core_power e) (identity k)] in
  all2 is_projection (runs size_of 0 ts) es.

End Blocks.
