(** What the checks compute with, and the rationals. No operation has a precondition, so the proofs
    carry no invariant. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag Require Import Certificate.

Set Implicit Arguments.
Unset Strict Implicit.

(** The last three operations are there for speed. [over] writes an element with a given denominator
    if it can, and [dot] runs on integers for as long as the denominators stay the same. *)
Record arithmetic := Arithmetic {
  element :> Type;
  zero : element;
  one : element;
  of_rational : rational -> element;
  add : element -> element -> element;
  mul : element -> element -> element;
  opp : element -> element;
  is_zero : element -> bool;
  dot : seq element -> seq element -> element;
  denominator_of : element -> positive;
  over : positive -> element -> element }.

Arguments zero {_}.
Arguments one {_}.
Arguments of_rational {_}.

Definition each (k : nat) (holds : nat -> bool) : bool := all holds (iota 0 k).

(** The least common multiple. The proofs need only that it is positive. *)
Definition common (a b : positive) : positive :=
  if Z.eqb (Zpos a) (Zpos b) then a else Pos.mul a (Z.to_pos (Z.div (Zpos b) (Z.gcd (Zpos a) (Zpos b)))).

Definition common_of T (f : T -> positive) (s : seq T) : positive := foldl (fun a t => common a (f t)) xH s.

Section Derived.
Variable A : arithmetic.

Definition sub (a b : A) : A := add a (opp b).
Definition equal (a b : A) : bool := is_zero (sub a b).
Definition of_integer (z : Z) : A := of_rational (Rational z xH).
Definition of_natural (k : nat) : A := of_integer (Z.of_nat k).
Definition sum T (s : seq T) (f : T -> A) : A := foldr (fun t => add (f t)) zero s.

(** a^k * b *)
Definition power_times (a : A) (k : nat) (b : A) : A := iter k (mul a) b.

(** The same elements with one denominator. *)
Definition align (u : seq A) : seq A := map (over (common_of (@denominator_of A) u)) u.

End Derived.

Arguments of_integer {_}.
Arguments of_natural {_}.

(** * Rationals

    A gcd of a numerator costs more than it saves, so fractions are not kept in lowest terms.
    A sum has the least common denominator, which bounds their growth. *)

Definition lowest_terms (x : rational) : rational :=
  let: Rational a b := x in
  if Z.eqb (Zpos b) 1 then x else
  let g := Z.gcd a (Zpos b) in Rational (Z.div a g) (Z.to_pos (Z.div (Zpos b) g)).

Definition rational_add (x y : rational) : rational :=
  let: Rational a b := x in
  let: Rational c d := y in
  if Z.eqb (Zpos b) (Zpos d) then Rational (Z.add a c) b
  else if Z.eqb a 0 then y
  else if Z.eqb c 0 then x
  else let: Rational b' d' := lowest_terms (Rational (Zpos b) d) in
       Rational (Z.add (Z.mul a (Zpos d')) (Z.mul c b')) (Pos.mul b d').

Definition rational_mul (x y : rational) : rational :=
  Rational (Z.mul (numerator x) (numerator y)) (Pos.mul (denominator x) (denominator y)).

Definition rational_over (d : positive) (x : rational) : rational :=
  let: Rational a b := x in
  if Z.eqb (Zpos b) (Zpos d) then x else
  let: (q, r) := Z.div_eucl (Zpos d) (Zpos b) in
  if Z.eqb r 0 then Rational (Z.mul a q) d else x.

(** earlier + run / (b d) + u.v *)
Fixpoint rational_dot (earlier : rational) (run : Z) (b d : positive) (u v : seq rational) : rational :=
  match u, v with
  | Rational x b' :: u', Rational y d' :: v' =>
    if Z.eqb (Zpos b') (Zpos b) && Z.eqb (Zpos d') (Zpos d) then rational_dot earlier (Z.add run (Z.mul x y)) b d u' v'
    else if Z.eqb x 0 || Z.eqb y 0 then rational_dot earlier run b d u' v'
    else rational_dot (rational_add earlier (Rational run (Pos.mul b d))) (Z.mul x y) b' d' u' v'
  | _, _ => rational_add earlier (Rational run (Pos.mul b d))
  end.

Definition rationals : arithmetic := {|
  zero := Rational 0 1;
  one := Rational 1 1;
  of_rational := id;
  add := rational_add;
  mul := rational_mul;
  opp x := Rational (Z.opp (numerator x)) (denominator x);
  is_zero x := Z.eqb (numerator x) 0;
  dot := rational_dot (Rational 0 1) 0 1 1;
  denominator_of := denominator;
  over := rational_over |}.

Definition is_below (x y : rationals) : bool := Z.ltb 0 (numerator (sub y x)).
Definition is_at_most (x y : rationals) : bool := Z.leb 0 (numerator (sub y x)).
Definition absolute (x : rationals) : rationals := Rational (Z.abs (numerator x)) (denominator x).

(** * Integers *)

Definition integer_power (a : Z) (k : nat) : Z := iter k (Z.mul a) 1%Z.

(** The k-th root of a >= 0, rounded down, by Newton's method. It is not proved: its users test it. *)
Definition integer_root (a : Z) (k : nat) : Z :=
  let k' := Z.of_nat k in
  let step x := Z.div ((k' - 1) * x + Z.div a (integer_power x k.-1)) k' in
  let fix descend fuel x :=
    if fuel is fuel.+1 then let y := step x in if Z.ltb y x && Z.ltb 0 x then descend fuel y else x else x in
  let bits := Z.log2 a in
  descend (Z.to_nat bits + k + 2) (Z.shiftl 2 (Z.div bits k')).

(** a^e, by squaring, for a product that may also reduce its result. *)
Fixpoint power_by T (times : T -> T -> T) (a : T) (e : positive) : T :=
  match e with
  | xH => a
  | xO e' => let b := power_by times a e' in times b b
  | xI e' => let b := power_by times a e' in times a (times b b)
  end.
