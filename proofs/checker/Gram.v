(** Hermitian products of polynomials over Q(i), and diagonal dominance of their Gram matrices. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Polynomials Coefficients Field Signs Packed.

Set Implicit Arguments.
Unset Strict Implicit.

Definition imaginary_unit : seq generator := [:: Root (-1) 2].

Definition gaussians : base := tower imaginary_unit.

(** The real and the imaginary part. *)
Definition parts_of (x : gaussians) : rationals * rationals :=
  foldr (fun (c : rationals) z => (sub c z.2, z.1)) (zero, zero) x.

(** The dot products of vector i of [us] with at least the first [count i] of [vs]. *)
Definition products (count : nat -> nat) (us vs : table gaussians) : table gaussians :=
  let halves M := let parts := map (map parts_of) M in (map (map fst) parts, map (map snd) parts) in
  let: ((a, b), (c, d)) := (halves us, halves vs) in
  let times M N : table rationals := if vanishes M || vanishes N then [::] else rational_products count M N in
  @table_add gaussians (map (map (fun re => [:: re])) (minus (times a c) (times b d)))
                       (map (map (fun im => [:: zero; im])) (table_add (times a d) (times b c))).

Definition all_dots (us vs : table gaussians) : table gaussians := products (fun _ => size vs) us vs.

(** α! for the monomial x^α with this key. *)
Fixpoint key_weight (key : seq nat) : nat := if key is i :: rest then (count_mem i rest).+1 * key_weight rest else 1.

Section Gram.
Variables (n parts : nat) (lists : seq (seq (polynomials gaussians))).

(** The lower triangle of the products [g, h] = Σ α! g_α conj(h_α), added over the parts. *)
Definition gram_triangle : seq (seq (rationals * rationals)) :=
  let cs := part_columns parts lists in
  let factors : seq gaussians := [seq of_natural (key_weight c.2) | c <- cs] in
  let vectors := map (coefficients cs) lists in
  let duals := [seq [seq @mul gaussians t.1 (conjugate t.2) | t <- zip factors u] | u <- vectors] in
  map (map parts_of) (products succn vectors duals).

(** G - diag(t), or if not [above] its negative, is dominant for these scales. *)
Definition is_dominant (above : bool) (scales : seq positive) (t : seq rationals) : bool :=
  all (all (ordered n)) lists &&
  let triangle := gram_triangle in
  let sizes := map (map (fun z => add (absolute z.1) (absolute z.2))) triangle in
  let scale j : rationals := of_integer (Zpos (nth xH scales j)) in
  each (size lists) (fun i =>
    let excess := sub (nth (zero, zero) (nth [::] triangle i) i).1 (nth zero t i) in
    let other j := if j == i then zero else mul (scale j) (entry sizes (maxn i j) (minn i j)) in
    is_at_most (sum (iota 0 (size lists)) other) (mul (scale i) (if above then excess else opp excess))).

End Gram.

(** [h, h] *)
Definition squared_norm (n : nat) (h : polynomials gaussians) : option rationals :=
  if ordered n h then Some (nth (zero, zero) (nth [::] (gram_triangle 1 [:: [:: h]]) 0) 0).1 else None.
