(** The expansion of a sum of powers, by a walk over the monomials.

    The walk takes one variable at a time, and multiplies each weight by that coordinate of its linear
    form. The last factor of all monomials with one beginning is a single combination of rows, which
    runs on integers. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.

Section Walk.
Variable A : arithmetic.

(** The sum of weight(θ) * (row_0 + θ row_1 + ...)^d over the roots θ of a polynomial, given by its overflow. *)
Record summand := Summand { summand_top : seq A; summand_weight : seq A; summand_rows : table A }.

Definition drop_variable (s : summand) : summand :=
  Summand (summand_top s) (summand_weight s) (map behead (summand_rows s)).

Definition take_variable (s : summand) : option summand :=
  let: Summand top weight rows := s in
  let coordinate := map (head zero) rows in
  if all (@is_zero A) coordinate then None else Some (Summand top (residue_mul top coordinate weight) rows).

Definition weighted_rows (s : summand) : seq (A * seq A) :=
  let: Summand top weight rows := s in zip (traces top (size rows) weight) rows.

(** [factor] times the sum of the d-th powers, in [count] variables from v on. *)
Fixpoint walk (count v : nat) (factor : Z) (d : nat) (ss : seq summand) : polynomials A :=
  match d, count with
  | 0, _ =>
    scalar (mul (of_integer factor) (sum ss (fun s => head zero (traces (summand_top s) 1 (summand_weight s)))))
  | 1, _ => linear v (map (mul (of_integer factor)) (combine count (flatten (map weighted_rows ss))))
  | _, 0 => Empty
  | _, count'.+1 =>
    (* Variable v has been taken e times, and [binomial] is d choose e. *)
    let fix exponents (left e : nat) (binomial : Z) ss : polynomials A :=
      if nilp ss then Empty else
      let others := walk count' v.+1 (Z.mul factor binomial) left (map drop_variable ss) in
      if left is left'.+1 then
        let next := Z.div (Z.mul binomial (Z.of_nat left)) (Z.of_nat e.+1) in
        node v (exponents left' e.+1 next (pmap take_variable ss)) others
      else others in
    exponents d 0 1%Z ss
  end.

Definition expand (n d : nat) (ss : seq summand) : polynomials A :=
  let common := common_of (fun s => common_of (common_of (@denominator_of A)) (summand_rows s)) ss in
  walk n 0 1 d [seq Summand (summand_top s) (summand_weight s) (map (map (over common)) (summand_rows s)) | s <- ss].

End Walk.
