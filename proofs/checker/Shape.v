(** The check [form]: lengths, ranges, orders and degrees. It does no arithmetic in the base field. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path.
From Diag Require Import Certificate.

Definition if_given {T} (holds : T -> bool) (x : option T) : bool := if x is Some t then holds t else true.

Fixpoint increasing_from {T} (low n : nat) (s : seq (nat * T)) : bool :=
  if s is (i, _) :: rest then [&& low <= i, i < n & increasing_from i.+1 n rest] else true.

Definition indices_ok {T} := @increasing_from T 0.

Fixpoint comes_before (a b : monomial) : bool :=
  match a, b with
  | (i, e) :: a', (j, f) :: b' =>
    if eqn i j then (if eqn e f then comes_before a' b' else f < e) else i < j
  | _, _ => false
  end.

Definition total_degree (m : monomial) : nat := sumn (map snd m).

Definition monomial_ok (n d : nat) (m : monomial) : bool :=
  [&& total_degree m == d, indices_ok n m & all (fun e => 0 < e.2) m].

Section Shapes.
(** The degree of the base field over Q. *)
Variable dimension : nat.

Definition number_ok (c : number) : bool := 0 < size c <= dimension.

Definition vector_ok (n : nat) (v : sparse) : bool :=
  indices_ok n (entries v) && all (fun e => number_ok e.2) (entries v).

Definition matrix_ok (n : nat) (m : rows) : bool := (size m == n) && all (vector_ok n) m.

Definition term_ok (n d : nat) (t : term) : bool :=
  [&& monomial_ok n d t.2, number_ok t.1 & has (fun q => ~~ Z.eqb (numerator q) 0) t.1].

Definition terms_ok (n d : nat) (ts : seq term) : bool :=
  all (term_ok n d) ts && sorted (fun s t => comes_before s.2 t.2) ts.

Definition form_ok (n : nat) (f : form) : bool :=
  terms_ok n (degree f) (terms f) && ((degree f == 0) == nilp (terms f)).

Definition polynomial_ok (m : univariate) : bool := (1 < size m) && all number_ok m.

Definition residue_ok (m a : univariate) : bool := (size a < size m) && all number_ok a.

Definition slice_ok (n count : nat) (s : slice) : bool :=
  all (fun a => (point_form a < count) && indices_ok n (point_at a)) s.

Definition product_ok (x : product) : bool := matrix_ok (size (core x)) (core x).

Definition block_ok (count : nat) (b : block) : bool :=
  [&& polynomial_ok (block_polynomial b), size (weights b) == count, size (weight_inverses b) == count
    & all (residue_ok (block_polynomial b)) (derivative_inverse b :: weights b ++ weight_inverses b)].

(** Each witness that is given has its shape, and a claim needs it. *)
Definition witnesses_ok (n : nat) (bs : seq block) (claims : property -> option bool) (w : witnesses) : bool :=
  let serves (given : bool) p holds := given ==> (claims p == Some holds) in
  let residues_ok := all2 (fun b => residue_ok (block_polynomial b)) bs in
  [&& serves (not_split w) OverBaseField false,
      serves (separators w) OverR true, serves (not_real w) OverR false,
      serves (norm_inverses w) Orthogonal true, serves (not_orthogonal w) Orthogonal false,
      serves (adjoints w) Unitary true, serves (not_unitary w) Unitary false,
      if_given residues_ok (norm_inverses w), if_given residues_ok (adjoints w)
    & if not_real w is Some (RowsNotReal _ one theta) then vector_ok n one && if_given (vector_ok n) theta else true].

Definition high_degrees (fs : seq form) : bool := all (fun f => 2 < degree f) fs.

Definition yes_ok (n : nat) (fs : seq form) (y : yes) : bool :=
  let r := sumn (map block_size (blocks y)) in
  [&& r <= n, all (matrix_ok n) [:: yes_p y; yes_p_inverse y], all (block_ok (size fs)) (blocks y)
    & if yes_details y is Some more then
        [&& high_degrees fs, all product_ok (center_basis more ++ idempotents more)
          & witnesses_ok n (blocks y) (properties more) (evidence more)]
      else if fs is [:: f] then (degree f == 2) || (degree f < 2) && (r == degree f) else false].

Definition no_ok (n : nat) (fs : seq form) (w : no) : bool :=
  high_degrees fs &&
  match w with
  | Pencil a b c v p q s y => all (slice_ok n (size fs)) [:: a; b; c] && all (vector_ok n) [:: v; p; q; s; y]
  | Nilpotent x a v y => [&& matrix_ok n x, slice_ok n (size fs) a & all (vector_ok n) [:: v; y]]
  end.

Definition piece_ok (fs : seq form) (g : piece) : bool :=
  let k := piece_size g in
  [&& 0 < k, all2 (fun f => terms_ok k (degree f)) fs (piece_terms g), polynomial_ok (piece_polynomial g),
      residue_ok (piece_polynomial g) (piece_derivative_inverse g) & all (slice_ok k (size fs)) (slices g)].

Definition split_ok (n : nat) (fs : seq form) (s : split) : bool :=
  [&& sumn (map piece_size (pieces s)) <= n, all (matrix_ok n) [:: split_p s; split_p_inverse s], high_degrees fs,
      all (piece_ok fs) (pieces s) & all product_ok (split_center_basis s ++ split_idempotents s)].

Definition fit_ok (n : nat) (f : fit) : bool := all (fun t => number_ok t.1 && vector_ok n t.2) (fit_sum f).

Definition flattening_ok (n : nat) (f : flattening) : bool :=
  let: Flattening k ms us mats := f in
  let width := if nilp us then size ms else 3 * size ms in
  [&& all (monomial_ok n k) ms, sorted comes_before ms, all (vector_ok n) us,
      if nilp us then size mats == 1 else size us == 3 * size mats
    & all (all (fun s => vector_ok width (singular_vector s))) mats].

Definition conjugates_ok (n : nat) (b : conjugates) : bool :=
  let: Conjugates m c rows := b in
  [&& polynomial_ok m, (size rows).+1 == size m, residue_ok m c & all (vector_ok n) rows].

Definition minor_ok (n d : nat) (m : minor) : bool :=
  [&& all (fun row => monomial_ok n (minor_order m) row.2) (minor_rows m), all (terms_ok n 1) (directions m),
      wedge_order m < maxn (size (directions m)) 1 & minor_order m <= d].

Definition operator_ok (n : nat) (ts : seq term) : bool :=
  if ts is t :: _ then terms_ok n (total_degree t.2) ts else false.

Definition kernel_ok (n : nat) (k : kernel) : bool :=
  [&& 0 < kernel_order k, all (terms_ok n (kernel_order k)) (operators k),
      all (all (fun part => (part.1 < size (operators k)) && operator_ok n part.2)) (killed k)
    & all (operator_ok n) (moved k)].

End Shapes.

(** [gs] has the last generator first. *)
Fixpoint generators_ok (gs : seq generator) : bool :=
  if gs is g :: earlier then
    generators_ok earlier && (if g is Named m _ then polynomial_ok (field_degree earlier) m else true)
  else true.

(** The generators of a sum, last first, on top of those of the base field. *)
Definition sum_field (gs : seq generator) (r : ranks) : seq generator :=
  rev [seq Named m None | m <- sum_generators r] ++ gs.

Definition ranks_ok (gs : seq generator) (n : nat) (f : form) (r : ranks) : bool :=
  let dimension := field_degree gs in
  let first_derivatives m := (minor_order m == 1) && nilp (directions m) in
  [&& minor_ok dimension n (degree f) (rank_minor r),
      if_given (fun w => [&& minor_ok dimension n (degree f) w.1, first_derivatives w.1 & no_ok dimension n [:: f] w.2])
               (rank_no r),
      if_given (kernel_ok dimension n) (rank_kernel r),
      all (conjugates_ok (field_degree (sum_field gs r)) n) (rank_sum r),
      generators_ok (sum_field gs r) & (0 < degree f) || nilp (rank_sum r)].

Definition check_form (c : certificate) : bool :=
  let: (gs, n, fs) := (rev (generators c), variables c, forms c) in
  let dimension := field_degree gs in
  [&& all (form_ok dimension n) fs,
      match answer_of c, fs with
      | AnswerYes y s, _ :: _ => yes_ok dimension n fs y && if_given (split_ok dimension n fs) s
      | AnswerNo w s, _ :: _ => no_ok dimension n fs w && if_given (split_ok dimension n fs) s
      | AnswerDistance _ fits flattenings, [:: _] => all (flattening_ok 2 n) flattenings && all (fit_ok 2 n) fits
      | AnswerRank r, [:: f] => ranks_ok gs n f r
      | _, _ => false
      end
    & generators_ok gs].
