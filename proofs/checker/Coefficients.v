(** The coefficients of polynomials. A monomial is given by its key: its variables in order. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.

Section Coefficients.
Variables (A : arithmetic) (n : nat).
Implicit Types (p : polynomials A) (ps : seq (polynomials A)).

(** The variables are in order, and from [low] to below n. What follows is right only for such trees. *)
Fixpoint ordered_from (low : nat) p : bool :=
  if p is Node v a b then [&& low <= v, v < n, ordered_from v a & ordered_from v.+1 b] else true.

Definition ordered := ordered_from 0.

Fixpoint keys p : seq (seq nat) :=
  match p with
  | Empty => [::]
  | Leaf _ => [:: [::]]
  | Node v a b => map (cons v) (keys a) ++ keys b
  end.

Fixpoint lookup p (key : seq nat) : A :=
  match p, key with
  | Leaf c, [::] => c
  | Node v a b, i :: key' => if eqn v i then lookup a key' else lookup b key
  | Node _ _ b, [::] => lookup b key
  | _, _ => zero
  end.

(** The same monomials, with coefficients that cost nothing to add. *)
Definition outline p : polynomials A := tree_map (fun _ => zero) p.

(** The monomials that occur. *)
Definition columns ps : seq (seq nat) :=
  [seq key <- keys (sum ps outline) | has (fun p => ~~ is_zero (lookup p key)) ps].

(** For lists of polynomials: the pairs of a place in the list, below [parts], and a monomial that occurs there. *)
Definition part_columns (parts : nat) (lists : seq (seq (polynomials A))) : seq (nat * seq nat) :=
  [seq (c, key) | c <- iota 0 parts, key <- columns [seq nth zero ps c | ps <- lists]].

Definition coefficients (cs : seq (nat * seq nat)) ps : seq A := [seq lookup (nth zero ps c.1) c.2 | c <- cs].

(** For each list of weights, that combination of the polynomials. [products] gives all dot products. *)
Definition combinations (products : seq (seq A) -> seq (seq A) -> seq (seq A)) ps (ws : seq (seq A)) :
    seq (polynomials A) :=
  if all ordered ps then
    let cs := columns ps in
    [seq sum (zip row cs) (fun t => monomial_times t.1 t.2)
    | row <- products ws [seq [seq lookup p key | p <- ps] | key <- cs]]
  else [seq dot ps (map (@scalar A) w) | w <- ws].

End Coefficients.
