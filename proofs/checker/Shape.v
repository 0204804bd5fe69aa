(** The check [form]: lengths, ranges, orders and degrees. It does no arithmetic in the base field. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path.
From Diag Require Import Certificate.

Section Shapes.
(** The degree of the base field over Q. *)
Variable dimension : nat.

Definition number_ok (c : number) : bool := 0 < size c <= dimension.

Definition indices_ok {T} (n : nat) (s : seq (nat * T)) : bool :=
  sorted ltn (map fst s) && all (fun e => e.1 < n) s.

Definition vector_ok (n : nat) (v : sparse) : bool :=
  indices_ok n (entries v) && all (fun e => number_ok e.2) (entries v).

Definition matrix_ok (n : nat) (m : rows) : bool := (size m == n) && all (vector_ok n) m.

Fixpoint comes_before (a b : seq (nat * nat)) : bool :=
  match a, b with
  | (i, e) :: a', (j, f) :: b' =>
    if i == j then (if e == f then comes_before a' b' else f < e) else i < j
  | _, _ => false
  end.

Definition term_ok (n d : nat) (t : term) : bool :=
  [&& sumn (map snd t.2) == d, indices_ok n t.2, all (fun e => 0 < e.2) t.2,
      number_ok t.1 & has (fun q => ~~ Z.eqb (numerator q) 0) t.1].

Definition terms_ok (n d : nat) (ts : seq term) : bool :=
  all (term_ok n d) ts && sorted comes_before (map snd ts).

Definition form_ok (n : nat) (f : form) : bool :=
  terms_ok n (degree f) (terms f) && ((degree f == 0) == nilp (terms f)).

Definition block_ok (count : nat) (b : block) : bool :=
  let residue_ok a := (size a <= block_size b) && all number_ok a in
  [&& 0 < block_size b, all number_ok (block_polynomial b),
      size (weights b) == count, size (weight_inverses b) == count
    & all residue_ok (derivative_inverse b :: weights b ++ weight_inverses b)].

Definition slice_ok (n count : nat) (s : slice) : bool :=
  all (fun a => (point_form a < count) && indices_ok n (point_at a)) s.

Definition answer_ok (n : nat) (fs : seq form) (e : evidence) : bool :=
  match e with
  | Yes bs p q =>
    let r := sumn (map block_size bs) in
    [&& r <= n, all (fun f => (degree f <= 1) ==> (r == degree f)) fs,
        all (block_ok (size fs)) bs & all (matrix_ok n) [:: p; q]]
  | Pencil a b c v p q s y =>
    all (slice_ok n (size fs)) [:: a; b; c] && all (vector_ok n) [:: v; p; q; s; y]
  | Nilpotent x a v y => [&& matrix_ok n x, slice_ok n (size fs) a & all (vector_ok n) [:: v; y]]
  end.

Definition piece_ok (fs : seq form) (g : piece) : bool :=
  (0 < piece_size g) && all2 (fun f => terms_ok (piece_size g) (degree f)) fs (piece_terms g).

Definition direct_sum_ok (n : nat) (fs : seq form) (s : direct_sum) : bool :=
  [&& sumn (map piece_size (pieces s)) <= n, all (piece_ok fs) (pieces s)
    & all (matrix_ok n) [:: split_p s; split_p_inverse s]].

End Shapes.

Definition low_degree_allowed (c : certificate) : bool :=
  if (answer c, splitting c) is (Yes _ _ _, None) then size (forms c) == 1 else false.

Definition check_form (c : certificate) : bool :=
  let dimension := foldr muln 1 (map generator_degree (generators c)) in
  let n := variables c in
  [&& all (form_ok dimension n) (forms c),
      low_degree_allowed c || all (fun f => 2 < degree f) (forms c),
      answer_ok dimension n (forms c) (answer c),
      if splitting c is Some s then direct_sum_ok dimension n (forms c) s else true
    & 0 < size (forms c)].
