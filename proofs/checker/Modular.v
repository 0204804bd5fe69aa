(** Lower bounds on the rank of a matrix, by elimination modulo N.

    It runs in the whole ring of the generators modulo N, and takes only units as pivots. A unit is
    nonzero whichever roots are meant. So this needs neither Hensel's lemma nor that the ring is a field. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Field.

Set Implicit Arguments.
Unset Strict Implicit.

Record modular (A : arithmetic) := Modular {
  reduce : A -> A;
  is_integral : A -> bool;
  is_unit : A -> bool }.

(** A test that the first c columns of a matrix have rank at least s. *)
Definition rank_test (A : arithmetic) := forall (c s : nat), table A -> bool.

Section Elimination.
Variables (A : arithmetic) (M : modular A).

Fixpoint eliminate (fuel c s : nat) (rows : table A) : bool :=
  match s, fuel, rows with
  | 0, _, _ => true
  | s'.+1, fuel'.+1, pivots :: rest =>
    let j := find (is_unit M) pivots in
    if (j < size pivots) && (j < c) then
      let pivot := nth zero pivots j in
      let clear u := map (reduce M) (list_add (map (mul pivot) u) (map (mul (opp (nth zero u j))) pivots)) in
      eliminate fuel' c s' (map clear rest)
    else eliminate fuel' c s rest
  | _, _, _ => false
  end.

Definition has_rank : rank_test A := fun c s rows =>
  all (all (is_integral M)) rows && eliminate (size rows) c s (map (map (reduce M)) rows).

End Elimination.

Definition coprime_to (N a : Z) : bool := Z.eqb (Z.gcd a N) 1.

(** Fermat's inverse is tested, so N need not be prime. *)
Definition rational_reduce (N : Z) (x : rational) : rational :=
  let: Rational a b := lowest_terms x in
  if Z.eqb (Zpos b) 1 then Rational (Z.modulo a N) 1 else
  let inverse := power_by (fun u v => Z.modulo (Z.mul u v) N) (Z.modulo (Zpos b) N) (Z.to_pos (N - 2)) in
  if Z.eqb (Z.modulo (Z.mul (Zpos b) inverse) N) 1 then Rational (Z.modulo (Z.mul a inverse) N) 1 else x.

Definition rationals_modulo (N : Z) : modular rationals :=
  @Modular rationals (rational_reduce N)
    (fun x => coprime_to N (Zpos (denominator x)) || coprime_to N (Zpos (denominator (lowest_terms x))))
    (fun x => coprime_to N (numerator (lowest_terms x))).

Definition residues_modulo (A : arithmetic) (M : modular A) (top : seq A) : modular (residues top) :=
  let k := size top in
  if all (is_integral M) top then
    @Modular (residues top) (map (reduce M)) (all (is_integral M))
      (fun x => ~~ all (@is_zero A) x && has_rank M k k (times_matrix top x))
  else Modular id (fun _ => false) (fun _ => false).

Fixpoint modulo (N : Z) (gs : seq generator) : modular (tower gs) :=
  if gs is g :: earlier return modular (tower gs) then residues_modulo (modulo N earlier) _ else rationals_modulo N.

(** Two primes, for when the certificate gives none or its own does not serve: 2^31 - 1 and 2^61 - 1. *)
Definition own_primes : seq Z := [:: 2147483647%Z; 2305843009213693951%Z].

Definition is_nonzero (gs : seq generator) (x : tower gs) : bool := has (fun N => is_unit (modulo N gs) x) own_primes.

Definition is_prime (p : Z) : bool :=
  Z.leb 2 p && all (fun d => ~~ Z.eqb (Z.modulo p (Z.of_nat d)) 0) (iota 2 (Z.to_nat (Z.sqrt p)).-1).

(** Over Q: m is no product of linear factors, as seen modulo the prime p.

    At a rational root, c = θ^p - θ is a multiple of p. So p would divide each trace of θ^j c^(e+1) / p^e.
    A factor whose multiplicity is divisible by p^e shows only at that e. *)
Definition does_not_split (p : Z) (top : seq rationals) : bool :=
  let M := rationals_modulo p in
  let R := residues top in
  let times (a b : R) : R := map (reduce M) (mul a b) in
  let c := sub (power_by times (theta top) (Z.to_pos p)) (theta top) in
  let c_over_p := mul (of_rational (Rational 1 (Z.to_pos p))) c in
  let shows e := has (is_unit M) (traces top (size top) (power_times c_over_p e c)) in
  let can_show e := Z.leb (2 * integer_power p e) (Z.of_nat (size top)) in
  [&& is_prime p, all (is_integral M) top & has (fun e => can_show e && shows e) (iota 0 14)].
