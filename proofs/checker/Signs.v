(** Complex conjugation and signs, in a base field without named generators. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Field Modular.

Set Implicit Arguments.
Unset Strict Implicit.

Definition is_imaginary (g : generator) : bool := if g is Root q _ then Z.ltb q 0 else false.

(** a(-θ) *)
Fixpoint alternate (A : arithmetic) (a : seq A) : seq A :=
  if a is c :: a' then c :: map (@opp A) (alternate a') else [::].

Fixpoint conjugate (gs : seq generator) : tower gs -> tower gs :=
  if gs is g :: earlier return tower gs -> tower gs then
    fun x => let y := map (@conjugate earlier) x in if is_imaginary g then alternate y else y
  else id.

(** Rationals low <= |q|^(1/k) <= high, which are 1/d apart. *)
Definition root_between (d : positive) (q : Z) (k : nat) : rationals * rationals :=
  let scaled := Z.mul (Z.abs q) (integer_power (Zpos d) k) in
  let r := integer_root scaled k in
  if [&& Z.leb 0 r, Z.leb (integer_power r k) scaled & Z.leb scaled (integer_power (Z.succ r) k)]
  then (Rational r d, Rational (Z.succ r) d) else (Rational 0 1, Rational (Z.abs q) 1).

(** A lower bound on the real part of i^turns * x, with each root known to 1/d. *)
Fixpoint lower_bound (d : positive) (gs : seq generator) : nat -> tower gs -> rationals :=
  if gs is g :: earlier return nat -> tower gs -> rationals then
    let: (low, high) := if g is Root q k then root_between d q k else (zero, zero : rationals) in
    let below := @lower_bound d earlier in
    fix horner turns (x : seq (tower earlier)) : rationals :=
      if x is c :: x' then
        let rest := horner (turns + is_imaginary g) x' in
        add (below turns c) (mul (if is_below rest zero then high else low) rest)
      else zero
  else fun turns x => if odd turns then zero else if odd turns./2 then opp x else x.

Definition first_precision : positive := 2 ^ 64.
Definition most_doublings := 15.

Section Signs.
Variable gs : seq generator.
Implicit Type x : tower gs.

Definition is_real x : bool := equal (conjugate x) x.

Definition is_not_real x : bool := is_nonzero (sub (conjugate x) x).

(** The precision doubles until one of x and -x is seen to be positive. *)
Fixpoint seen_positive (doublings : nat) (d : positive) x : bool :=
  if doublings is fewer.+1 then
    let below := @lower_bound d gs in
    is_below zero (below 0 x) || ~~ is_below zero (below 2 x) && seen_positive fewer (Pos.mul d d) x
  else false.

Definition is_positive x : bool := [&& ~~ is_zero x, is_real x & seen_positive most_doublings first_precision x].

End Signs.
