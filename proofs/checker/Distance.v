(** The checks of a distance. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path binomial.
From Diag.checker Require Import Certificate Claim Arithmetic Residues Matrices Polynomials Coefficients.
From Diag.checker Require Import Field Expansion Gram.

Set Implicit Arguments.
Unset Strict Implicit.

Local Notation K := gaussians.
Local Notation poly := (polynomials K).

Definition read_decimal (x : decimal) : rationals := Rational (Z.of_N (digits x)) (iter (shift x) (Pos.mul 10) xH).

Definition squared (x : decimal) : rationals := let q := read_decimal x in mul q q.

Section Distance.
(** The form f, of degree d in n variables, and [f, f]. *)
Variables (n d : nat) (f : poly) (norm : rationals).

Definition fit_summands (t : fit) : seq (summand K) :=
  [seq Summand [:: zero] [:: read K p.1] [:: read_vector K n p.2] | p <- fit_sum t].

Definition check_at_most (t : fit) : bool :=
  (size (fit_sum t) <= fit_powers t) &&
  if squared_norm n (sub f (expand n d (fit_summands t))) is Some error
  then is_at_most error (mul (squared (at_most t)) norm) else false.

Definition fit_is_real (t : fit) : bool :=
  all (fun p => all (fun x => is_zero (parts_of x).2) (read K p.1 :: read_vector K n p.2)) (fit_sum t).

(** Operators of degree k, each in several parts, whose Gram matrix is at most k! I. *)
Definition are_short (k parts : nat) (qs : seq (seq poly)) : bool :=
  is_dominant n parts qs false [::] (nseq (size qs) (of_natural k`!)).

(** One matrix. A vector q has as many parts as [hs] has rows, and part c of its image is Σ_a q_a∘h_ca. *)
Definition check_matrix (k taken : nat) (ms : seq poly) (hs : table (polynomials K)) (vs : seq singular) : bool :=
  let: (parts, width, count) := (size hs, size ms, size vs) in
  let vectors := [seq read_vector K (parts * width) (singular_vector s) | s <- vs] in
  let weights a := [seq take width (drop (a * width) v) | v <- vectors] in
  let qs := mkseq (fun a => [seq dot (map (@scalar K) w) ms | w <- weights a]) parts in
  let image_part c := foldr (fun a =>
    list_add (combinations n all_dots [seq act_on n m (entry hs c a) | m <- ms] (weights a))) [::] (iota 0 parts) in
  let squares := [seq read_decimal (square s) | s <- vs] in
  let unit := mul norm (of_natural (d ^_ taken)) in
  [&& sorted (fun a b => is_at_most b a) squares, are_short k parts (transpose count qs)
    & is_dominant n parts (transpose count (mkseq image_part parts)) true (map scale vs) (map (mul unit) squares)].

(** The matrix of q -> u × q. *)
Definition cross (u0 u1 u2 : poly) : table (polynomials K) :=
  [:: [:: zero; opp u2; u1]; [:: u2; zero; opp u0]; [:: opp u1; u0; zero]].

(** The derivatives of f in these directions. *)
Definition derivatives (directions : rows) : seq poly :=
  if nilp directions then [::]
  else combinations n all_dots (mkseq (fun i => partial i f) n) (read_matrix K n directions).

Definition check_flattening (w : flattening) : bool :=
  let: Flattening k ms directions mats := w in
  let ms := [seq monomial_times one (key_of m) | m <- ms] in
  let us := [seq linear 0 (read_vector K n u) | u <- directions] in
  let u := nth zero (derivatives directions) in
  if nilp us then (k <= d) && all (check_matrix k k ms [:: [:: f]]) mats
  else [&& k < d, are_short 1 1 [seq [:: q] | q <- us] & each (size mats) (fun i =>
    check_matrix k k.+1 ms (cross (u (3 * i)) (u (3 * i).+1) (u (3 * i).+2)) (nth [::] mats i))].

End Distance.

(** What a flattening shows of the squared distance from sums of this many powers. *)
Definition floor (powers : nat) (w : flattening) : rationals :=
  let tail rho := sum (matrices w) (fun vs => sum (drop (rho * powers) vs) (fun s => read_decimal (square s))) in
  if nilp (flattening_directions w) then tail 1 else @mul rationals (Rational 1 2) (tail 2).

Definition check_at_least (ws : seq flattening) (t : fit) : bool :=
  is_zero (squared (at_least t)) || has (fun w => is_at_most (squared (at_least t)) (floor (fit_powers t) w)) ws.

Definition check_question (n : nat) (q : question) (ts : seq fit) (ws : seq flattening) : outcome :=
  let is_within t eps := is_at_most (read_decimal (at_most t)) (read_decimal eps) in
  match q, ts with
  | Range, _ :: _ =>
    require sorted (fun s t => (fit_powers s).+1 == fit_powers t) ts as CheckQuestion; Accepted [::]
  | Nearest, [:: _] => Accepted [::]
  | Tolerance eps None, [:: t] => require fit_powers t == n as CheckQuestion; Accepted [::]
  | Tolerance eps (Some within), [:: t] =>
    require (if within then (fit_powers t <= n) && is_within t eps
             else (fit_powers t == n) && is_below (read_decimal eps) (read_decimal (at_least t))) as CheckQuestion;
    Accepted [:: Proved (WithinTolerance eps within)]
  | Fewest eps least reached, [:: t] =>
    (* The empty sum is at distance 1. *)
    let floors := if least <= 1 then [:: one] else map (floor least.-1) ws in
    require (reached ==> is_within t eps) && has (is_below (squared eps)) floors as CheckQuestion;
    Accepted (Proved (FewestAtLeast eps least) ::
              if reached then [:: Proved (FewestAtMost eps (fit_powers t))] else [::])
  | _, _ => Rejected CheckQuestion
  end.

Definition within_gaussians (gs : seq generator) : bool :=
  match gs with [::] => true | [:: Root q k] => Z.eqb q (-1) && (k == 2) | _ => false end.

Definition check_distance (gs : seq generator) (n : nat) (f : form) (q : question) (ts : seq fit)
    (ws : seq flattening) : outcome :=
  require within_gaussians gs as CheckNorm;
  let p := read_terms K (terms f) in
  let p := over (denominator_of p) p in
  obtain norm from squared_norm n p as CheckNorm;
  require is_below zero norm as CheckNorm;
  require all (check_at_most n (degree f) p norm) ts as CheckAtMost;
  require all (check_flattening n (degree f) p norm) ws as CheckFlattening;
  require all (check_at_least ws) ts as CheckAtLeast;
  with_findings [seq Proved (Distance t (fit_is_real n t)) | t <- ts] (check_question n q ts ws).
