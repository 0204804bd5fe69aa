(** The checks [pencil] and [nilpotent]. Slices are symmetric, so vectors are taken as rows. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Claim Arithmetic Residues Matrices Polynomials Field Hessians.

Set Implicit Arguments.
Unset Strict Implicit.

Section No.
Variables (K : base) (n : nat) (fs : seq (polynomials K)).

Definition as_row (v : sparse) : table K := [:: read_vector K n v].

Definition has_product_one (u : table K) (y : sparse) : bool :=
  same (times n 1 u (transpose n (as_row y))) (identity 1).

Definition check_pencil (a b c : slice) (v p q s y : sparse) : bool :=
  let: (A, B, C) := (read_slice n fs a, read_slice n fs b, read_slice n fs c) in
  let apply M u := times n n (as_row u) M in
  let As := apply A s in
  [&& same (apply A p) (apply B v), same (apply A q) (apply C v),
      same (table_add As (apply B q)) (apply C p) & has_product_one As y].

Definition check_nilpotent (x : rows) (a : slice) (v y : sparse) : bool :=
  let X := read_matrix K n x in
  [&& all (are_central n [:: X]) fs, vanishes (times n n X X)
    & has_product_one (times n n (times n n (as_row v) (transpose n X)) (read_slice n fs a)) y].

Definition refutes (w : no) : bool :=
  match w with
  | Pencil a b c v p q s y => check_pencil a b c v p q s y
  | Nilpotent x a v y => check_nilpotent x a v y
  end.

Definition check_no (w : no) : outcome :=
  require refutes w as (if w is Nilpotent _ _ _ _ then CheckNilpotent else CheckPencil);
  Accepted [:: Proved (Diagonalizable false)].

End No.
