(** The checker in OCaml, with Coq's own mappings of integers to Zarith and of strings to lists. *)
From Coq Require Import ZArith Ascii ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt ExtrOcamlString.
From mathcomp Require ssrnat seq.
From Diag Require Checker Decode.

(** What those mappings leave slow. *)
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Inlined Constant Z.eqb => "Big_int_Z.eq_big_int".
Extract Inlined Constant Z.ltb => "Big_int_Z.lt_big_int".
Extract Inlined Constant Z.leb => "Big_int_Z.le_big_int".
Extract Inlined Constant ssrnat.eqn => "Big_int_Z.eq_big_int".
Extract Inlined Constant ssrnat.leq => "Big_int_Z.le_big_int".
Extract Constant Z.of_nat => "(fun n -> n)".
Extract Constant Z.to_nat => "(fun z -> if Big_int_Z.sign_big_int z < 0 then Big_int_Z.zero_big_int else z)".
Extract Constant seq.nth => "(fun default s i ->
  let rec at i = function [] -> default | x :: rest -> if i = 0 then x else at (i - 1) rest in
  if Big_int_Z.is_int_big_int i then at (Big_int_Z.int_of_big_int i) s else default)".
Extract Constant N_of_ascii => "(fun c -> Big_int_Z.big_int_of_int (Char.code c))".

Extraction "proved.ml" Checker.check Decode.decode.
