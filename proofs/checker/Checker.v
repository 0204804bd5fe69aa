(** All checks of docs/format.md, in order. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag Require Import Certificate Claim checker.Arithmetic checker.Shape.
From Diag.checker Require Import Matrices Polynomials Field Places No Blocks Properties Split Rank Distance.

Set Implicit Arguments.
Unset Strict Implicit.

Definition check_yes (gs : seq generator) (n : nat) (fs : seq form) (ps : seq (polynomials (tower gs))) (y : yes) :=
  let: Yes bs p q details := y in
  let K := tower gs in
  let P := read_matrix K n p in
  require check_inverse n P (read_matrix K n q) as CheckInverse;
  require all (check_block K (size fs)) bs as CheckBlocks;
  require if_given (fun more => check_center K bs (center_basis more)) details as CheckCenter;
  require if_given (fun more => check_idempotents K block_size bs (idempotents more)) details as CheckIdempotents;
  require each (size fs) (fun j => check_expansion n P bs j (degree (form_at fs j)) (nth zero ps j)) as CheckExpansion;
  with_findings [:: Proved (Diagonalizable true); Proved (EssentialVariables (sumn (map block_size bs)))]
    (if details is Some more then
       with_findings [:: Proved (Center p (center_basis more) (idempotents more))]
         (check_properties n fs bs P more [:: OverBaseField; OverR; Orthogonal; Unitary; UnitWeights])
     else Accepted [::]).

Definition check_answer (gs : seq generator) (n : nat) (fs : seq form) (a : answer) : outcome :=
  let read_forms _ := [seq read_terms (tower gs) (terms f) | f <- fs] in
  let check_any_split ps s := if s is Some s' then check_split n ps s' else Accepted [::] in
  match a with
  | AnswerYes y s => let ps := read_forms tt in check_yes n fs ps y and_then check_any_split ps s
  | AnswerNo w s => let ps := read_forms tt in check_no n ps w and_then check_any_split ps s
  | AnswerDistance q ts ws => check_distance gs n (form_at fs 0) q ts ws
  | AnswerRank r => check_ranks gs n (form_at fs 0) r
  end.

Definition check (c : certificate) : outcome :=
  let gs := rev (generators c) in
  require check_form c as CheckForm;
  require check_field gs && is_field gs as CheckField;
  with_findings [:: Proved (Degrees (map degree (forms c)))] (check_answer gs (variables c) (forms c) (answer_of c)).
