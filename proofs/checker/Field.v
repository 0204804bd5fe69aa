(** The base field, its check, and the reading of the certificate's values. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.

(** The ring that the generators define, and the basis in which numbers are written. *)
Record base := Base { base_ring :> arithmetic; basis : seq base_ring }.

Section Reading.
Variable K : base.

Definition read (c : number) : K := sum (zip c (basis K)) (fun t => mul (of_rational t.1) t.2).

Definition read_terms (ts : seq term) : polynomials K := sum ts (fun t => monomial_times (read t.1) (key_of t.2)).

Fixpoint add_at (i : nat) (x : K) (u : seq K) : seq K :=
  if i is i'.+1 then head zero u :: add_at i' x (behead u) else add x (head zero u) :: behead u.

(** A vector, as a number of zeros and what follows them. *)
Definition padded (u : nat * seq K) : seq K := ncons u.1 zero u.2.

(** [add_at], and quick where the entries come in descending order. *)
Definition add_early (i : nat) (x : K) (u : nat * seq K) : nat * seq K :=
  if (u.1 == 0) && nilp u.2 then (i, [:: x])
  else if i < u.1 then (i, x :: ncons (u.1 - i.+1) zero u.2)
  else (0, add_at i x (padded u)).

(** The vector of length at most n that has the sum of these entries. *)
Definition spread (n : nat) (es : seq (nat * K)) : seq K :=
  padded (foldr (fun e u => if e.1 < n then add_early e.1 e.2 u else u) (0, [::]) es).

Definition read_vector (n : nat) (v : sparse) : seq K :=
  let factor := of_rational (Rational 1 (divisor v)) in
  spread n [seq (e.1, mul factor (read e.2)) | e <- entries v].

Definition read_matrix (n : nat) (m : rows) : table K := map (read_vector n) m.

Definition read_overflow (m : univariate) : seq K := overflow (map read m).

Definition defining_polynomial (g : generator) : seq K :=
  match g with
  | Root q k => rcons (opp (of_integer q) :: nseq k.-1 zero) one
  | Named m _ => map read m
  end.

Definition adjoin (g : generator) : base :=
  let top := overflow (defining_polynomial g) in
  Base [seq power_times (theta top) e [:: b] | e <- iota 0 (generator_degree g), b <- basis K].

Definition generator_ok (g : generator) : bool :=
  (if g is Root q k then (1 < k) && (Z.ltb 0 q || Z.ltb q 0 && (k == 2)) else true) &&
  is_monic (defining_polynomial g).

End Reading.

(** Here and in all checks, a list [gs] has the last generator first. *)
Fixpoint tower (gs : seq generator) : base :=
  if gs is g :: earlier then adjoin (tower earlier) g else @Base rationals [:: one].

Fixpoint check_field (gs : seq generator) : bool :=
  if gs is g :: earlier then check_field earlier && generator_ok (tower earlier) g else true.

Definition is_named (g : generator) : bool := if g is Named _ _ then true else false.
