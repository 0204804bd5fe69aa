(** The check [properties]. Each test gives [None] if the claim is rejected, and else whether it is proved. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path.
From Diag.checker Require Import Certificate Claim Arithmetic Residues Matrices Polynomials Coefficients.
From Diag.checker Require Import Field Modular Places Signs Blocks.

Set Implicit Arguments.
Unset Strict Implicit.

Definition confirmed_if (holds : bool) : option bool := if holds then Some true else None.

(** Whether x is the d-th power of the rational that is found for it. *)
Definition is_power (d : nat) (x : rational) : bool :=
  let: Rational a b := lowest_terms x in
  let root := Rational (Z.sgn a * integer_root (Z.abs a) d) (Z.to_pos (integer_root (Zpos b) d)) in
  @equal rationals (@power_times rationals root d one) x.

Definition between_powers (d : nat) (a : Z) : bool :=
  let r := integer_root a d in [&& Z.leb 0 r, Z.ltb (integer_power r d) a & Z.ltb a (integer_power (Z.succ r) d)].

Definition is_no_power (d : nat) (x : rational) : bool :=
  let: Rational a b := lowest_terms x in
  Z.ltb a 0 && ~~ odd d || coprime_to (Zpos b) a && (between_powers d (Z.abs a) || between_powers d (Zpos b)).

Section Properties.
Variables (gs : seq generator) (n : nat) (fs : seq form) (bs : seq block).
Local Notation K := (tower gs).
Variable P : table K.
Implicit Type run : nat * block.

Definition block_runs := runs block_size 0 bs.
Definition run_size run := block_size run.2.
Definition run_rows run : table K := run_of run.1 (run_size run) P.
Definition run_top run : seq K := block_top K run.2.
Definition companion run : table K := times_matrix (run_top run) [:: zero; one].
Definition with_block (i : nat) (holds : nat * block -> bool) : bool := has holds (take 1 (drop i block_runs)).

(** ** Over the base field *)

Definition all_rational : bool := all (fun b => block_size b == 1) bs.

(** Over a larger field this is left out. That a root in the field has an image at the place is Hensel's lemma. *)
Definition check_not_split (w : nat * places) : option bool :=
  let p := place_prime w.2 in
  let fails_at (to : K -> rationals) := with_block w.1 (fun run => does_not_split p (map to (run_top run))) in
  if nilp gs then (if places_ok gs w.2 && fails_at (@image p gs [::]) then Some true else None)
  else if at_every_place w.2 fails_at then Some false else None.

(** ** Over R *)

Definition real_forms : bool :=
  ~~ has is_imaginary gs || all (fun f => all (fun t => is_real (read K t.1)) (terms f)) fs.

Definition unreal_forms : bool :=
  has (fun f => let p := read_terms K (terms f) in
                ordered n p && has (fun key => is_not_real (lookup p key)) (keys p)) fs.

Definition run_polynomial run : seq K := map (read K) (block_polynomial run.2).

Definition real_run run : bool := all (all (@is_real gs)) (run_polynomial run :: run_rows run).

Definition separates run (points : seq rational) : bool :=
  let m := run_polynomial run in
  let changes_sign a b :=
    is_below a b && is_positive (opp (mul (value_of m (of_rational a)) (value_of m (of_rational b)))) in
  real_run run && (if run_size run == 1 then nilp points else (size points == size m) && sorted changes_sign points).

Definition check_not_real (w : not_real_witness) : bool :=
  match w with
  | RootNotReal i re im => with_block i (fun run =>
    (* Pairs a + b i over the base field. *)
    let R := @residues K [:: opp one; zero] in
    let at_point (a : seq K) (y : K) : R := @value_of R [seq [:: c] | c <- a] [:: of_rational re; y] in
    let m := run_polynomial run in
    let y := of_rational im in
    if mul (at_point (derivative m) y) (at_point m (opp y)) is [:: a; b] then
      [&& real_run run, is_below zero im, is_real a & is_zero b || is_positive b]
    else false)
  | RowsNotReal i unit theta => with_block i (fun run =>
    let k := run_size run in
    let vectors := map (read_vector K n) (unit :: if theta is Some v then [:: v] else [::]) in
    [&& size vectors == minn k 2, all (all (@is_real gs)) vectors,
        same (times n k vectors (transpose n (run_rows run))) (identity (size vectors))
      & some_entry k n (@is_not_real gs) (run_rows run) || (1 < k) && has (@is_not_real gs) (run_polynomial run)])
  end.

(** ** Orthogonal and unitary: [bar] is the identity, or conjugation. *)

Section Products.
Variable bar : K -> K.

Definition gram run : table K := times n (run_size run) (map (map bar) (run_rows run)) (transpose n (run_rows run)).

Definition used_rows := sumn (map block_size bs).

Definition all_products : table K := times n used_rows (map (map bar) (take used_rows P)) (transpose n P).

(** The products of the rows of a block with those of all later blocks. *)
Definition later_products (products : table K) run : table K :=
  map (drop (run.1 + run_size run)) (run_of run.1 (run_size run) products).

Definition blocks_are_apart : bool :=
  let products := all_products in all (fun run => vanishes (later_products products run)) block_runs.

Definition is_not_zero (rank : rank_test K) (x : K) : bool := rank 1 1 [:: [:: x]].

Definition meet_at (given : places) (within : rank_test K -> nat * block -> bool) : option bool :=
  let products := all_products in
  let meets_later rank run :=
    some_entry (run_size run) (used_rows - (run.1 + run_size run)) (is_not_zero rank) (later_products products run) in
  at_places given (fun rank =>
    has (meets_later rank) block_runs || has (fun run => (1 < run_size run) && within rank run) block_runs).

End Products.

Definition skew_part run : table K :=
  let k := run_size run in
  let GT := times k k (gram id run) (companion run) in minus GT (transpose k GT).

Definition orthogonal_run run (inverse : univariate) : bool :=
  vanishes (skew_part run) &&
  inverts (run_top run) (by_horner (run_top run) id (transpose (run_size run) (gram id run))) inverse.

Definition not_orthogonal_run (rank : rank_test K) run : bool :=
  some_entry (run_size run) (run_size run) (is_not_zero rank) (skew_part run).

(** N, and the conjugate transpose of T times N. *)
Definition hermitian_pair run : table K * table K :=
  let: (k, N) := (run_size run, gram (@conjugate gs) run) in
  (N, times k k (transpose k (map (map (@conjugate gs)) (companion run))) N).

Definition unitary_run run (h : univariate) : bool :=
  let: (k, (N, A)) := (run_size run, hermitian_pair run) in
  same A (times k k N (times_matrix (run_top run) (map (read K) h))).

Definition not_unitary_run (rank : rank_test K) run : bool :=
  let: (k, T, (N, A)) := (run_size run, companion run, hermitian_pair run) in
  rank k k N && rank (k + k) k.+1 (beside k N A ++ beside k (times k k N T) (times k k A T)).

(** ** Unit weights, for one form over Q *)

Definition rational_weight (b : block) : rational := head (Rational 0 1) (head [::] (head [::] (weights b))).

Definition check_unit_weights (d : nat) (holds : bool) (split_shown : option bool) : option bool :=
  if holds then confirmed_if (all_rational && all (fun b => is_power d (rational_weight b)) bs)
  else if has (fun b => (block_size b == 1) && is_no_power d (rational_weight b)) bs then Some true
  else split_shown.

(** ** All five *)

Definition for_each T (given : option (seq T)) (ok : nat * block -> T -> bool) : bool :=
  if given is Some s then all2 ok block_runs s else false.

Definition judge (w : witnesses) (p : property) (holds : bool) : option bool :=
  let is_complex := ~~ has is_named gs in
  match p, holds with
  | OverBaseField, true => confirmed_if all_rational
  | OverBaseField, false => obind check_not_split (not_split w)
  | OverR, true => confirmed_if [&& is_complex, real_forms & for_each (separators w) separates]
  | OverR, false => confirmed_if (is_complex && if not_real w is Some v then check_not_real v else unreal_forms)
  | Orthogonal, true => confirmed_if (blocks_are_apart id && for_each (norm_inverses w) orthogonal_run)
  | Orthogonal, false =>
    if not_orthogonal w is Some given then meet_at id given not_orthogonal_run
    else confirmed_if (has (fun run => vanishes (gram id run)) block_runs)
  | Unitary, true =>
    confirmed_if [&& is_complex, blocks_are_apart (@conjugate gs) & for_each (adjoints w) unitary_run]
  | Unitary, false =>
    if is_complex then obind (fun given => meet_at (@conjugate gs) given not_unitary_run) (not_unitary w) else None
  | UnitWeights, _ =>
    if (gs, fs) is ([::], [:: f]) then check_unit_weights (degree f) holds (obind check_not_split (not_split w))
    else None
  end.

Fixpoint check_properties (more : details) (ps : seq property) : outcome :=
  if ps is p :: rest then
    if properties more p is Some holds then
      obtain confirmed from judge (evidence more) p holds as CheckProperties;
      with_findings [:: finding_if confirmed (Property p holds)] (check_properties more rest)
    else check_properties more rest
  else Accepted [::].

End Properties.
