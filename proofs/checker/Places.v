(** Places, and the conditions that make the generators a field. The theorem needs none of them. They are
    checked so that this checker accepts the same certificates as diag-verify. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Residues Matrices Field Modular.

Set Implicit Arguments.
Unset Strict Implicit.

(** The image of an element, if the generators, last first, have the images [zs]. *)
Fixpoint image (p : Z) (gs : seq generator) (zs : seq Z) : tower gs -> rationals :=
  if gs is _ :: earlier return tower gs -> rationals then
    fun x => rational_reduce p (value_of (map (@image p earlier (behead zs)) x) (of_integer (head 0%Z zs)))
  else id.

Definition is_whole (x : rational) : bool := Z.eqb (Zpos (denominator x)) 1.

Fixpoint is_place (p : Z) (gs : seq generator) (zs : seq Z) : bool :=
  match gs, zs with
  | [::], [::] => true
  | g :: earlier, z :: zs' =>
    let m : seq rationals := map (rational_reduce p \o image p zs') (defining_polynomial (tower earlier) g) in
    let vanishes (a : seq rationals) := Z.eqb (numerator (rational_reduce p (value_of a (of_integer z)))) 0 in
    [&& is_place p earlier zs', Z.ltb z p, all is_whole m, vanishes m & ~~ vanishes (derivative m)]
  | _, _ => false
  end.

Definition is_unproved (g : generator) : bool := if g is Named _ None then true else false.

Definition places_ok (gs : seq generator) (given : places) : bool :=
  let: Places p lists := given in
  let proved zs := take (count (predC is_unproved) gs) zs in
  [&& is_prime p, size lists == field_degree (filter is_unproved gs), all (fun zs => is_place p gs (rev zs)) lists,
      pairwise (fun a b => ~~ all2 Z.eqb a b) lists
    & all (fun zs => all2 Z.eqb (proved zs) (proved (head [::] lists))) lists].

Definition at_every_place (gs : seq generator) (given : places) (holds : (tower gs -> rationals) -> bool) : bool :=
  places_ok gs given && all (fun zs => holds (@image (place_prime given) gs (rev zs))) (images given).

(** [None] if a condition on ranks fails at the places. Else whether it is confirmed for every choice of
    the roots, which over Q is the same test. *)
Definition at_places (gs : seq generator) (given : places) (condition : rank_test (tower gs) -> bool) : option bool :=
  let p := place_prime given in
  let confirms N := Z.leb 2 N && condition (has_rank (modulo N gs)) in
  if nilp gs then (if places_ok gs given && confirms p then Some true else None)
  else if at_every_place given (fun to => condition (fun c s M => has_rank (rationals_modulo p) c s (map (map to) M)))
  then Some (has confirms (p :: own_primes)) else None.

(** Berlekamp's test. *)
Definition is_irreducible (p : Z) (top : seq rationals) : bool :=
  let: (M, k) := (rationals_modulo p, size top) in
  let times (a b : residues top) : residues top := map (reduce M) (mul a b) in
  let frobenius := power_by times (theta top) (Z.to_pos p) in
  let q := mkseq (fun j => iter j (times frobenius) one) k in
  [&& all (is_integral M) top, has_rank M k k q & has_rank M k k.-1 (minus q (identity k))].

Fixpoint named_are_proved (gs : seq generator) : bool :=
  match gs with
  | [::] => true
  | Root _ _ :: earlier => ~~ has is_named earlier
  | Named _ None :: earlier => named_are_proved earlier
  | Named m (Some given) :: earlier =>
    [&& named_are_proved earlier, ~~ has is_unproved earlier
      & at_every_place given (fun to => is_irreducible (place_prime given) (map to (read_overflow (tower earlier) m)))]
  end.

(** At most one radicand is negative, and no monomial in the positive roots, other than 1, is rational. *)
Definition roots_are_independent (gs : seq generator) : bool :=
  let roots := pmap (fun g => if g is Root q k then Some (q, k) else None) gs in
  let positive := [seq r <- roots | Z.ltb 0 r.1] in
  let order := foldr muln 1 (unzip2 positive) in
  let extend r powers :=
    let step := integer_power r.1 (Z.to_nat (Z.div (Z.of_nat order) (Z.of_nat r.2))) in
    [seq Z.mul (integer_power step e) a | e <- iota 0 r.2, a <- powers] in
  (size roots <= (size positive).+1) &&
  all (fun a => ~~ Z.eqb (integer_power (integer_root a order) order) a) (behead (foldr extend [:: 1%Z] positive)).

Definition is_field (gs : seq generator) : bool := roots_are_independent gs && named_are_proved gs.
