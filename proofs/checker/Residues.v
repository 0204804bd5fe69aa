(** Polynomials in θ, as coefficients from the constant term up, and their residues modulo a monic
    polynomial m of degree k. That is given by its [overflow], called [top]: the k coefficients of θ^k - m. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic.

Set Implicit Arguments.
Unset Strict Implicit.

(** Adds two lists place by place. The longer one keeps its tail. *)
Definition termwise T (plus : T -> T -> T) := fix sums (a b : seq T) : seq T :=
  match a, b with
  | x :: a', y :: b' => plus x y :: sums a' b'
  | [::], _ => b
  | _, [::] => a
  end.

Section Residues.
Variable A : arithmetic.
Implicit Types a b m top : seq A.

Definition list_add : seq A -> seq A -> seq A := termwise (@add A).

Fixpoint list_mul a b : seq A :=
  match a with
  | [::] => [::]
  | [:: x] => map (mul x) b
  | x :: a' => list_add (map (mul x) b) (zero :: list_mul a' b)
  end.

Fixpoint derivative a : seq A := if a is _ :: a' then list_add a' (zero :: derivative a') else [::].

Definition value_of a (x : A) : A := foldr (fun c rest => add c (mul x rest)) zero a.

Definition is_monic m : bool := (1 < size m) && equal (last zero m) one.

Definition overflow m : seq A := map (@opp A) (take (size m).-1 m).

Definition times_theta top a : seq A :=
  let k := size top in list_add (take k (zero :: a)) (list_mul (drop k (zero :: a)) top).

(** The sum of θ^i * [part] of item i. It is reduced if the parts are. *)
Fixpoint by_horner T top (part : T -> seq A) (s : seq T) : seq A :=
  match s with
  | [::] => [::]
  | [:: t] => part t
  | t :: rest => list_add (part t) (times_theta top (by_horner top part rest))
  end.

Definition residue_mul top a b : seq A := by_horner top (fun x => map (mul x) b) a.

Definition remainder top a : seq A := residue_mul top a [:: one].

(** The first n columns of a list of rows. *)
Fixpoint transpose (n : nat) (rows : seq (seq A)) : seq (seq A) :=
  match n with
  | 0 => [::]
  | 1 => [:: map (head zero) rows]
  | n'.+1 => map (head zero) rows :: transpose n' (map behead rows)
  end.

Fixpoint is_longer a b : bool := if a is _ :: a' then (if b is _ :: b' then is_longer a' b' else true) else false.

(** For each power of θ, the vector of its coefficients. *)
Definition planes (u : seq (seq A)) : seq (seq A) :=
  transpose (size (foldl (fun a b => if is_longer b a then b else a) [::] u)) u.

Definition residues top : arithmetic := {|
  zero := [::];
  one := [:: one];
  of_rational q := [:: of_rational q];
  add := list_add;
  mul := residue_mul top;
  opp := map (@opp A);
  is_zero := all (@is_zero A);
  dot u := let us := planes u in fun v => let vs := planes v in by_horner top (fun plane => map (dot plane) vs) us;
  denominator_of := common_of (@denominator_of A);
  over d := map (over d) |}.

Definition theta top : residues top := times_theta top [:: one].

(** Row j is θ^j * a. *)
Fixpoint multiples top (count : nat) a : seq (seq A) :=
  match count with
  | 0 => [::]
  | 1 => [:: a]
  | count'.+1 => a :: multiples top count' (times_theta top a)
  end.

(** The matrix of multiplication by a. *)
Definition times_matrix top a : seq (seq A) := multiples top (size top) (remainder top a).

(** For j < count, the sum of θ^j * a over the roots of m. By Lagrange's formula it is the
    coefficient of θ^(k-1) in the residue of θ^j * a * m'. *)
Definition traces top (count : nat) a : seq A :=
  let k := size top in
  let slope := take k (derivative (rcons (map (@opp A) top) one)) in
  [seq nth zero b k.-1 | b <- multiples top count (residue_mul top a slope)].

End Residues.
