(** Executable arithmetic: rationals, residues modulo a monic polynomial, and polynomials in many
    variables. No operation has a precondition, so the proofs carry no invariant. The normal forms
    below matter only for speed, and for [is_zero] to recognize every zero. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag Require Import Certificate.

Set Implicit Arguments.
Unset Strict Implicit.

Record arithmetic := Arithmetic {
  element :> Type;
  zero : element;
  one : element;
  of_rational : rational -> element;
  add : element -> element -> element;
  mul : element -> element -> element;
  opp : element -> element;
  is_zero : element -> bool }.

Arguments zero {_}.
Arguments one {_}.
Arguments of_rational {_}.

Section Derived.
Variable A : arithmetic.

Definition sub (a b : A) : A := add a (opp b).
Definition equal (a b : A) : bool := is_zero (sub a b).
Definition of_integer (z : Z) : A := of_rational (Rational z xH).
Definition sum T (s : seq T) (f : T -> A) : A := foldr (fun t => add (f t)) zero s.

(** a^k * b *)
Definition power_times (a : A) (k : nat) (b : A) : A := iter k (mul a) b.

End Derived.

Arguments of_integer {_}.

(** * Rationals *)

Definition lowest_terms (a : Z) (b : positive) : rational :=
  if Z.eqb (Zpos b) 1 then Rational a b else
  let g := Z.gcd a (Zpos b) in Rational (Z.div a g) (Z.to_pos (Z.div (Zpos b) g)).

Definition rational_add (x y : rational) : rational :=
  let: Rational a b := x in
  let: Rational c d := y in
  if Z.eqb (Zpos b) (Zpos d) then Rational (Z.add a c) b
  else lowest_terms (Z.add (Z.mul a (Zpos d)) (Z.mul c (Zpos b))) (Pos.mul b d).

Definition rational_mul (x y : rational) : rational :=
  lowest_terms (Z.mul (numerator x) (numerator y)) (Pos.mul (denominator x) (denominator y)).

Definition rationals : arithmetic := {|
  zero := Rational 0 1;
  one := Rational 1 1;
  of_rational := id;
  add := rational_add;
  mul := rational_mul;
  opp x := Rational (Z.opp (numerator x)) (denominator x);
  is_zero x := Z.eqb (numerator x) 0 |}.

(** * Residues, as coefficients from the constant term up *)

Section Residues.
Variable A : arithmetic.
Implicit Types a b m : seq A.

Fixpoint list_add a b : seq A :=
  match a, b with
  | x :: a', y :: b' => add x y :: list_add a' b'
  | [::], _ => b
  | _, [::] => a
  end.

Fixpoint list_mul a b : seq A :=
  match a with
  | [::] => [::]
  | [:: x] => map (mul x) b
  | x :: a' => list_add (map (mul x) b) (zero :: list_mul a' b)
  end.

Fixpoint derivative a : seq A := if a is _ :: a' then list_add a' (zero :: derivative a') else [::].

Definition is_monic m : bool := (1 < size m) && equal (last zero m) one.

(** For a monic [m] of degree k, the residue of θ^k. *)
Definition overflow m : seq A := map (@opp A) (take (size m).-1 m).

Definition times_theta (over a : seq A) : seq A :=
  let k := size over in list_add (take k (zero :: a)) (list_mul (drop k (zero :: a)) over).

(** The product is reduced if [b] is. *)
Fixpoint residue_mul (over a b : seq A) : seq A :=
  match a with
  | [::] => [::]
  | [:: x] => map (mul x) b
  | x :: a' => list_add (map (mul x) b) (times_theta over (residue_mul over a' b))
  end.

Definition residues m : arithmetic := {|
  zero := [::];
  one := [:: one];
  of_rational q := [:: of_rational q];
  add := list_add;
  mul := residue_mul (overflow m);
  opp := map (@opp A);
  is_zero := all (@is_zero A) |}.

Definition theta m : residues m := times_theta (overflow m) [:: one].

(** The coefficient of θ^(k-1) in the residue of [a]. By Lagrange's formula it is the sum of
    a(θ)/m'(θ) over the roots, which gives traces without power sums. *)
Definition top_coefficient (over a : seq A) : A :=
  nth zero (residue_mul over a [:: one]) (size over).-1.

End Residues.

(** * Polynomials in many variables *)

(** [Node v a b] is x_v * a + b. The variables of [a] are at least v, and those of [b] are above v. *)
Inductive tree (T : Type) := Empty | Leaf of T | Node of N & tree T & tree T.
Arguments Empty {T}.

Fixpoint tree_map S T (f : S -> T) (p : tree S) : tree T :=
  match p with
  | Empty => Empty
  | Leaf c => Leaf (f c)
  | Node v a b => Node v (tree_map f a) (tree_map f b)
  end.

Section Polynomials.
Variable A : arithmetic.
Implicit Types p q : tree A.

Definition node v p q : tree A := if p is Empty then q else Node v p q.

Fixpoint tree_add p : tree A -> tree A :=
  fix add_to q :=
    match p, q with
    | Empty, _ => q
    | _, Empty => p
    | Leaf c, Leaf e => Leaf (add c e)
    | Leaf _, Node w c e => Node w c (add_to e)
    | Node v a b, Leaf _ => Node v a (tree_add b q)
    | Node v a b, Node w c e =>
      match N.compare v w with
      | Eq => Node v (tree_add a c) (tree_add b e)
      | Lt => Node v a (tree_add b q)
      | Gt => Node w c (add_to e)
      end
    end.

Fixpoint times_variable (v : N) p : tree A :=
  if p is Node w a b then
    if N.compare w v is Lt then Node w (times_variable v a) (times_variable v b) else Node v p Empty
  else node v p Empty.

Fixpoint tree_mul p q : tree A :=
  match p with
  | Empty => Empty
  | Leaf c => tree_map (mul c) q
  | Node v a b => tree_add (times_variable v (tree_mul a q)) (tree_mul b q)
  end.

Fixpoint tree_is_zero p : bool :=
  match p with
  | Empty => true
  | Leaf c => is_zero c
  | Node _ a b => tree_is_zero a && tree_is_zero b
  end.

Fixpoint tree_partial (i : N) p : tree A :=
  if p is Node v a b then
    let rest := node v (tree_partial i a) (tree_partial i b) in
    if N.compare v i is Eq then tree_add a rest else rest
  else Empty.

Definition polynomials : arithmetic := {|
  zero := Empty;
  one := Leaf one;
  of_rational c := Leaf (of_rational c);
  add := tree_add;
  mul := tree_mul;
  opp := tree_map (@opp A);
  is_zero := tree_is_zero |}.

Definition scalar (c : A) : polynomials := if is_zero c then Empty else Leaf c.
Definition variable (i : nat) : polynomials := Node (N.of_nat i) (Leaf one) Empty.
Definition partial (i : nat) (p : polynomials) : polynomials := tree_partial (N.of_nat i) p.

(** Horner's rule, with the values [xs] for the variables. *)
Fixpoint evaluate (B : arithmetic) (embed : A -> B) (xs : seq B) p : B :=
  match p with
  | Empty => zero
  | Leaf c => embed c
  | Node v a b => add (mul (nth zero xs (N.to_nat v)) (evaluate embed xs a)) (evaluate embed xs b)
  end.

End Polynomials.

Arguments variable {A}.
