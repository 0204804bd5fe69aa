(** The checker in OCaml. Besides Coq's own mapping of integers to Zarith, only the gcd is replaced. *)
From Coq Require Import ZArith ExtrOcamlBasic ExtrOcamlZBigInt.
From Diag Require Checker.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction "proved.ml" Checker.check.
