(** The checks of a rank. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Claim Arithmetic Shape Residues Matrices Polynomials Coefficients.
From Diag.checker Require Import Field Modular Places Expansion No.

Set Implicit Arguments.
Unset Strict Implicit.

(** The sets of p among m things, as lists of m bits. *)
Fixpoint subsets (m p : nat) : seq (seq bool) :=
  if m is m'.+1 then
    map (cons false) (subsets m' p) ++ (if p is p'.+1 then map (cons true) (subsets m' p') else [::])
  else if p is 0 then [:: [::]] else [::].

Definition bits (m : nat) (set : N) : seq bool := mkseq (fun j => N.testbit set (N.of_nat j)) m.

(** The coordinate J of u ∧ e_I. *)
Fixpoint wedge (A : arithmetic) (u : seq A) (I J : seq bool) : A :=
  match u, I, J with
  | x :: u', i :: I', j :: J' =>
    if i == j then (if i then opp (wedge u' I' J') else wedge u' I' J')
    else if j && (I' == J') then x else zero
  | _, _, _ => zero
  end.

(** A witness shows that [each_power] times the number of powers is at least [total]. *)
Record shown := Shown { each_power : nat; total : nat; is_confirmed : bool }.

Definition reaches (bound : nat) (w : shown) : bool := (bound == 0) || (each_power w * bound.-1 < total w).

Section Rank.
Variables (gs : seq generator) (n : nat).
Local Notation K := (tower gs).
Variable f : polynomials K.

Definition are_independent (parts : nat) (lists : seq (seq (polynomials K))) (rank : rank_test K) : bool :=
  let cs := part_columns parts lists in
  all (all (ordered n)) lists && rank (size cs) (size lists) (map (coefficients cs) lists).

Definition check_minor (w : minor) : option shown :=
  let: Minor _ us p rows given := w in
  let derivatives := if nilp us then [:: f] else [seq act_on n (read_terms K u) f | u <- us] in
  let m := size derivatives in
  let sets := subsets m p.+1 in
  let row_of row :=
    let: (set, alpha) := (bits m row.1, monomial_times one (key_of row.2)) in
    let images := [seq act_on n alpha h | h <- derivatives] in [seq wedge images set J | J <- sets] in
  let set_ok set := N.ltb set (N.shiftl 1 (N.of_nat (size us))) && (count id (bits m set) == p) in
  if all (fun row => set_ok row.1) rows then
    omap (Shown (size (subsets m.-1 p)) (size rows)) (at_places given (are_independent (size sets) (map row_of rows)))
  else None.

Definition check_rank_no (w : minor * no) : option shown :=
  if refutes n [:: f] w.2 then omap (fun s => Shown 1 (total s).+1 (is_confirmed s)) (check_minor w.1) else None.

Definition check_kernel (w : kernel) : option shown :=
  let: Kernel e qs killed moved given := w in
  let qs := map (read_terms K) qs in
  let images h := [seq act_on n q h | q <- qs] in
  let derivatives := images f in
  let hs := [seq sum parts (fun t => act_on n (read_terms K t.2) (nth zero derivatives t.1)) | parts <- killed] in
  let lists := [seq images (act_on n (read_terms K b) f) | b <- moved] in
  let independent rank := are_independent 1 [seq [:: h] | h <- hs] rank && are_independent (size qs) lists rank in
  if all (fun h => all (@is_zero _) (images h)) hs then
    omap (Shown e (size hs + size lists - size (columns (flatten lists)))) (at_places given independent)
  else None.

End Rank.

Definition check_sum (gs : seq generator) (n : nat) (f : form) (bs : seq conjugates) : bool :=
  let K := tower gs in
  let summand_of b :=
    Summand (read_overflow K (sum_polynomial b)) (map (read K) (sum_weight b)) (read_matrix K n (sum_rows b)) in
  [&& check_field gs, all (fun b => is_monic (map (read K) (sum_polynomial b))) bs
    & equal (read_terms K (terms f)) (expand n (degree f) (map summand_of bs))].

Definition optional T (check : T -> option shown) (w : option T) : option shown :=
  if w is Some t then check t else Some (Shown 1 0 false).

Definition check_ranks (gs : seq generator) (n : nat) (f : form) (r : ranks) : outcome :=
  let p := read_terms (tower gs) (terms f) in
  require check_sum (sum_field gs r) n f (rank_sum r) as CheckSum;
  obtain minor from check_minor n p (rank_minor r) as CheckMinor;
  obtain no from optional (check_rank_no n p) (rank_no r) as CheckNo;
  obtain kernel from optional (check_kernel n p) (rank_kernel r) as CheckKernel;
  let witnesses := [seq w <- [:: minor; no; kernel] | reaches (rank_at_least r) w] in
  require [&& rank_at_most r == sumn [seq size (sum_rows b) | b <- rank_sum r], reaches (border_at_least r) minor
            & ~~ nilp witnesses] as CheckBounds;
  Accepted [:: finding_if (has is_confirmed witnesses) (RankAtLeast (rank_at_least r));
               Proved (RankAtMost (rank_at_most r));
               finding_if (is_confirmed minor) (BorderRankAtLeast (border_at_least r))].
