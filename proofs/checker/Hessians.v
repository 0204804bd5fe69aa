(** Slices, and the test that H * X is symmetric. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Polynomials Field.

Set Implicit Arguments.
Unset Strict Implicit.

Section Hessians.
Variables (K : base) (n : nat).

Definition second_partials (f : polynomials K) : table (polynomials K) :=
  mkseq (fun i => let g := partial i f in mkseq (fun j => partial j g) n) n.

Definition read_slice (fs : seq (polynomials K)) (s : slice) : table K :=
  let quadratic_part a :=
    (taylor (spread n [seq (e.1, of_integer e.2) | e <- point_at a]) (nth zero fs (point_form a))).2 in
  map (map (evaluate id [::])) (second_partials (sum s (quadratic_part : _ -> polynomials K))).

Definition are_central (xs : seq (table K)) (f : polynomials K) : bool :=
  let h := second_partials f in
  all (fun x => is_symmetric n (times n n (map (map (@scalar K)) (transpose n x)) h)) xs.

End Hessians.
