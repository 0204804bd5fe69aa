(** The checker: one function for each check of docs/format.md that it makes. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag Require Import Certificate Arithmetic Shape.

Set Implicit Arguments.
Unset Strict Implicit.

(** * The base field *)

(** The ring that the generators define, and the basis in which numbers are written. *)
Record base := Base { base_ring :> arithmetic; basis : seq base_ring }.

Definition read (K : base) (c : number) : K :=
  sum (zip c (basis K)) (fun t => mul (of_rational t.1) t.2).

Definition defining_polynomial (K : base) (g : generator) : seq K :=
  match g with
  | Root q k => rcons (opp (of_integer q) :: nseq k.-1 zero) one
  | Named m => map (read K) m
  end.

Definition adjoin (K : base) (g : generator) : base :=
  let m := defining_polynomial K g in
  Base [seq power_times (theta m) e [:: b] | e <- iota 0 (generator_degree g), b <- basis K].

Definition generator_ok (K : base) (g : generator) : bool :=
  match g with
  | Root q k => (1 < k) && (Z.ltb 0 q || Z.ltb q 0 && (k == 2))
  | Named m => all (number_ok (size (basis K))) m
  end && is_monic (defining_polynomial K g).

Fixpoint check_field (K : base) (gs : seq generator) : bool :=
  if gs is g :: rest then generator_ok K g && check_field (adjoin K g) rest else true.

Definition rational_base : base := @Base rationals [:: one].

Section Checks.
Variables (K : base) (n : nat).
Local Notation poly := (polynomials K).

Definition each (k : nat) (holds : nat -> bool) : bool := all holds (iota 0 k).

Definition read_terms (ts : seq term) : poly :=
  sum ts (fun t => foldr (fun e => power_times (variable e.1) e.2) (scalar (read K t.1)) t.2).

(** The sum of v_j * f_j. A matrix is handled as the linear forms of its rows, so it stays sparse. *)
Definition combine (v : sparse) (f : nat -> poly) : poly :=
  mul (scalar (of_rational (Rational 1 (divisor v))))
      (sum (entries v) (fun e => mul (scalar (read K e.2)) (f e.1))).

Definition linear_forms (m : rows) : seq poly := mkseq (fun i => combine (row_at m i) variable) n.

Definition product_is (p q : rows) (expected : nat -> poly) : bool :=
  let ls := linear_forms q in
  each n (fun i => equal (combine (row_at p i) (nth zero ls)) (expected i)).

Definition check_inverse (p q : rows) : bool := product_is p q variable.

(** * A yes *)

Definition modulus (b : block) : seq K := map (read K) (block_polynomial b).

Definition residue (b : block) (a : univariate) : residues (modulus b) := map (read K) a.

Definition check_block (count : nat) (b : block) : bool :=
  let R := residues (modulus b) in
  let weight_product j :=
    mul (residue b (nth [::] (weights b) j)) (residue b (nth [::] (weight_inverses b) j)) in
  [&& is_monic (modulus b),
      equal (@mul R (derivative (modulus b)) (residue b (derivative_inverse b))) one
    & equal (sum (iota 0 count) weight_product) one].

Definition check_blocks (fs : seq form) (bs : seq block) : bool := all (check_block (size fs)) bs.

(** The sum of c_j(θ) * l(θ)^d over the roots θ, for the block whose rows start at [first]. *)
Definition expand_block (ls : seq poly) (j d first : nat) (b : block) : poly :=
  let m := modulus b in
  let R := residues m in
  let l := sum (iota 0 (block_size b)) (fun a =>
    mul (scalar (power_times (theta m) a one))
        (tree_map (fun c : K => [:: c] : R) (nth zero ls (first + a)))) in
  let weight := @mul R (derivative m) (residue b (nth [::] (weights b) j)) in
  tree_map (top_coefficient (overflow m)) (power_times l d (scalar weight)).

Definition check_expansion (fs : seq form) (bs : seq block) (p : rows) : bool :=
  let ls := linear_forms p in
  each (size fs) (fun j =>
    equal (read_terms (terms (form_at fs j)))
          (sum (runs block_size 0 bs) (fun b => expand_block ls j (degree (form_at fs j)) b.1 b.2))).

(** * A no *)

Definition coordinate (v : sparse) (j : nat) : K :=
  mul (sum [seq e <- entries v | e.1 == j] (fun e => read K e.2))
      (of_rational (Rational 1 (divisor v))).

Definition dense (v : sparse) : seq K := mkseq (coordinate v) n.

Definition dense_point (a : point) : seq K :=
  mkseq (fun j => sum [seq e <- point_at a | e.1 == j] (fun e => of_integer e.2)) n.

Definition dot (u v : seq K) : K := sum (iota 0 n) (fun i => mul (nth zero u i) (nth zero v i)).

Definition gradient (f : poly) : seq poly := mkseq (fun i => partial i f) n.

Definition gradients (fs : seq form) : seq (seq poly) :=
  [seq gradient (read_terms (terms f)) | f <- fs].

(** The derivative along [u] of the form whose gradient is [g]. Its own gradient is H * u. *)
Definition along (g : seq poly) (u : seq K) : poly :=
  sum (iota 0 n) (fun k => mul (scalar (nth zero u k)) (nth zero g k)).

Definition slice_times (gs : seq (seq poly)) (s : slice) (u : seq K) : seq K :=
  let parts := [seq (dense_point a, along (nth [::] gs (point_form a)) u) | a <- s] in
  mkseq (fun i => sum parts (fun t => evaluate id t.1 (partial i t.2))) n.

Definition same_vector (u v : seq K) : bool :=
  each n (fun i => equal (nth zero u i) (nth zero v i)).

Definition check_pencil (fs : seq form) (a b c : slice) (v p q s y : sparse) : bool :=
  let gs := gradients fs in
  let times m u := slice_times gs m (dense u) in
  [&& same_vector (times a p) (times b v),
      same_vector (times a q) (times c v),
      same_vector (list_add (times a s) (times b q)) (times c p)
    & equal (dot (dense y) (times a s)) one].

Definition in_center (x : rows) (g : seq poly) : bool :=
  let columns := mkseq (fun j => along g (mkseq (fun k => coordinate (row_at x k) j) n)) n in
  each n (fun i => each i (fun j =>
    equal (partial i (nth zero columns j)) (partial j (nth zero columns i)))).

Definition check_nilpotent (fs : seq form) (x : rows) (a : slice) (v y : sparse) : bool :=
  let gs := gradients fs in
  let u := dense v in
  let xv := mkseq (fun i => dot (dense (row_at x i)) u) n in
  [&& all (in_center x) gs, product_is x x (fun _ => zero)
    & equal (dot (dense y) (slice_times gs a xv)) one].

(** * The direct sum *)

Definition expand_piece (ls : seq poly) (j first : nat) (g : piece) : poly :=
  evaluate (@scalar K) (mkseq (fun a => nth zero ls (first + a)) (piece_size g))
           (read_terms (nth [::] (piece_terms g) j)).

Definition check_split_expansion (fs : seq form) (s : direct_sum) : bool :=
  let ls := linear_forms (split_p s) in
  each (size fs) (fun j =>
    equal (read_terms (terms (form_at fs j)))
          (sum (runs piece_size 0 (pieces s)) (fun g => expand_piece ls j g.1 g.2))).

End Checks.

(** * All checks, in order *)

Inductive check_name :=
  | CheckForm | CheckField | CheckInverse | CheckBlocks | CheckExpansion
  | CheckPencil | CheckNilpotent | CheckSplitInverse | CheckSplitExpansion.

Inductive outcome := Accepted | Rejected of check_name.

(* A notation, because OCaml would run the later checks before calling a function. *)
Local Notation "'require' holds 'as' name ; rest" := (if holds then rest else Rejected name)
  (at level 200, holds at level 99, name at level 0, rest at level 200, only parsing).

Definition check_answer (K : base) (n : nat) (fs : seq form) (e : evidence) : outcome :=
  match e with
  | Yes bs p q =>
    require check_inverse K n p q as CheckInverse;
    require check_blocks K fs bs as CheckBlocks;
    require check_expansion K n fs bs p as CheckExpansion;
    Accepted
  | Pencil a b c v p q s y => require check_pencil K n fs a b c v p q s y as CheckPencil; Accepted
  | Nilpotent x a v y => require check_nilpotent K n fs x a v y as CheckNilpotent; Accepted
  end.

Definition check_split (K : base) (n : nat) (fs : seq form) (s : direct_sum) : outcome :=
  require check_inverse K n (split_p s) (split_p_inverse s) as CheckSplitInverse;
  require check_split_expansion K n fs s as CheckSplitExpansion;
  Accepted.

Definition check (c : certificate) : outcome :=
  require check_form c as CheckForm;
  require check_field rational_base (generators c) as CheckField;
  let K := foldl adjoin rational_base (generators c) in
  match check_answer K (variables c) (forms c) (answer c), splitting c with
  | Accepted, Some s => check_split K (variables c) (forms c) s
  | result, _ => result
  end.
