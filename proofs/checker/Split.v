(** The checks of a direct sum. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path.
From Diag.checker Require Import Certificate Claim Arithmetic Residues Matrices Polynomials.
From Diag.checker Require Import Field Modular Places Hessians Blocks.

Set Implicit Arguments.
Unset Strict Implicit.

(** The check [split-complete] has k^2 unknowns for a piece of size k, so its time grows as k^6. *)
Definition largest_piece := 24.

Section Split.
Variables (gs : seq generator) (n : nat).
Local Notation K := (tower gs).

Definition expand_piece (P : table K) (j : nat) (run : nat * piece) : polynomials K :=
  let: (first, g) := run in
  evaluate (@scalar K) (map (linear 0) (run_of first (piece_size g) P)) (read_terms K (nth [::] (piece_terms g) j)).

Definition check_split_expansion (P : table K) (ps : seq piece) (j : nat) (f : polynomials K) : bool :=
  equal f (sum (runs piece_size 0 ps) (expand_piece P j)).

Section Piece.
(** A piece, and its part of the center basis. *)
Variables (g : piece) (xs : seq product).
Local Notation k := (piece_size g).

Definition summand_count : nat := (size (piece_polynomial g)).-1.
Definition piece_forms : seq (polynomials K) := map (read_terms K) (piece_terms g).
Definition piece_center : seq (table K) := map (core_power K) xs.
Definition piece_generator : table K := read_matrix K k (core (head (Product 0 [::] 0) xs)).
Definition positions : seq (nat * nat) := [seq (a, b) | a <- iota 0 k, b <- iota 0 k].

(** The first products are the powers of one core, and the others have the power 1. *)
Definition products_in_order (first : nat) : bool :=
  let s := summand_count in
  [&& all (fun x => has_run x first k) xs, map power xs == iota 0 s ++ nseq (size xs - s) 1
    & all (fun x => same (read_matrix K k (core x)) piece_generator) (take s xs)].

Definition center_is_central : bool := all (are_central k (piece_generator :: piece_center)) piece_forms.

Definition center_is_independent (rank : rank_test K) : bool :=
  rank (size positions) (size xs) [seq [seq entry X ab.1 ab.2 | ab <- positions] | X <- piece_center].

(** What the entry (a, b) of X adds to the difference of the entries (i, j) and (j, i) of A * X. *)
Definition asymmetry (ab : nat * nat) (equation : table K * (nat * nat)) : K :=
  let: ((a, b), (A, (i, j))) := (ab, equation) in
  sub (if b == j then entry A i a else zero) (if b == i then entry A j a else zero).

Definition center_is_complete (rank : rank_test K) : bool :=
  let As := map (read_slice k piece_forms) (slices g) in
  let rows := [seq (A, i) | A <- As, i <- iota 0 k] in
  let equations := [seq (A, ij) | A <- As, ij <- [seq ij <- positions | ij.1 < ij.2]] in
  rank (size rows) k (mkseq (fun a => [seq entry row.1 a row.2 | row <- rows]) k) &&
  rank (size equations) (k * k - size xs) [seq map (asymmetry ab) equations | ab <- positions].

Definition summand_size : nat := Z.to_nat (Z.div (Z.of_nat k) (Z.of_nat summand_count)).

Definition check_summands : bool :=
  let: (m, s, center) := (map (read K) (piece_polynomial g), summand_count, piece_center) in
  let powers := mkseq (table_power k piece_generator) s.+1 in
  let sums := traces (overflow m) s [:: one] in
  [&& is_squarefree K (piece_polynomial g) (piece_derivative_inverse g), summand_size * s == k,
      vanishes (foldr (fun j => table_add (table_scale (nth zero m j) (nth [::] powers j))) [::] (iota 0 s.+1)),
      each s (fun j => equal (table_trace k (nth [::] powers j)) (mul (of_natural summand_size) (nth zero sums j)))
    & all (fun N => all (fun X => is_zero (table_trace k (times k k N X))) center) (drop s center)].

End Piece.

Definition check_split (fs : seq (polynomials K)) (s : split) : outcome :=
  let: Split ps p q xs es given := s in
  let P := read_matrix K n p in
  require check_inverse n P (read_matrix K n q) as CheckSplitInverse;
  require each (size fs) (fun j => check_split_expansion P ps j (nth zero fs j)) as CheckSplitExpansion;
  let piece_runs := runs piece_size 0 ps in
  let counts := [seq count (fun x => first_row x == run.1) xs | run <- piece_runs] in
  let groups := reshape counts xs in
  let every (holds : piece -> seq product -> bool) := all2 holds ps groups in
  require [&& sumn counts == size xs, all2 (fun run own => products_in_order run.2 own run.1) piece_runs groups
            & every center_is_central] as CheckSplitCenter;
  obtain independent from at_places given (fun rank => every (fun g own => center_is_independent g own rank))
    as CheckSplitCenter;
  require check_idempotents K piece_size ps es as CheckSplitIdempotents;
  obtain complete from
    (if has (fun g => largest_piece < piece_size g) ps then Some false
     else at_places given (fun rank => every (fun g own => center_is_complete g own rank))) as CheckSplitComplete;
  require every check_summands as CheckSplitSummands;
  let sizes := flatten [seq nseq (summand_count g) (summand_size g) | g <- ps] in
  let finest := [:: SplitCenter p xs es; CenterDimension (size xs); SummandsOverC (sort leq sizes)] in
  Accepted (Proved (Pieces p ps) :: map (finding_if (independent && complete)) finest).

End Split.
