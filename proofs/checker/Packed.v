(** All dot products of two lists of rational vectors. An operation on long integers costs mostly its
    call, so several vectors are packed into the digits of one. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic.

Set Implicit Arguments.
Unset Strict Implicit.

Definition vectors_in_a_pack := 8.

Fixpoint integer_dot (total : Z) (u v : seq Z) : Z :=
  match u, v with
  | x :: u', y :: v' => integer_dot (total + x * y)%Z u' v'
  | _, _ => total
  end.

Definition length_of (u : seq Z) : Z := foldr (fun x => Z.add (Z.abs x)) 0%Z u.

Definition total_length (us : seq (seq Z)) : Z := foldr (fun u => Z.add (length_of u)) 0%Z us.

Section Digits.
(** A digit is from -[half] to below [half]. *)
Variables half base : Z.

(** u + base * v *)
Fixpoint push (u v : seq Z) : seq Z :=
  match u, v with
  | x :: u', y :: v' => (x + base * y)%Z :: push u' v'
  | [::], _ => map (Z.mul base) v
  | _, [::] => u
  end.

Fixpoint unpack (count : nat) (z : Z) : seq Z :=
  if count is fewer.+1 then let (q, r) := Z.div_eucl (z + half) base in (r - half)%Z :: unpack fewer q else [::].

(** The products of u with the first [count] vectors, and perhaps with some more. *)
Fixpoint packed_row (u : seq Z) (count : nat) (packs : seq (nat * seq Z)) : seq Z :=
  if packs is (k, pack) :: rest then
    if count == 0 then [::] else unpack k (integer_dot 0 u pack) ++ packed_row u (count - k) rest
  else [::].

End Digits.

(** A common denominator, and the numerators over it. *)
Definition cleared (u : seq rationals) : positive * seq Z :=
  let d := common_of denominator u in (d, [seq numerator (rational_over d x) | x <- u]).

(** Row i has the products of vector i of [us] with at least the first [count i] of [vs]. *)
Definition rational_products (count : nat -> nat) (us vs : seq (seq rationals)) : seq (seq rationals) :=
  let (us, vs) := (map cleared us, map cleared vs) in
  let half := Z.succ (total_length (unzip2 us) * total_length (unzip2 vs)) in
  let base := Z.double half in
  let groups := reshape (nseq (size vs) vectors_in_a_pack) (unzip2 vs) in
  let packs := [seq (size group, foldr (push base) [::] group) | group <- groups] in
  mkseq (fun i => let u := nth (xH, [::]) us i in
    [seq Rational t.1 (Pos.mul u.1 t.2.1) | t <- zip (packed_row half base u.2 (count i) packs) vs]) (size us).
