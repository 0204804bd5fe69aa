(** Polynomials in many variables. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag.checker Require Import Certificate Arithmetic.

Set Implicit Arguments.
Unset Strict Implicit.

(** [Node v a b] is x_v * a + b. The operations keep the variables of [a] at least v, and those of [b]
    above v. That makes them fast, and lets [is_zero] recognize every zero. *)
Inductive tree (T : Type) := Empty | Leaf of T | Node of nat & tree T & tree T.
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
      if v < w then Node v a (tree_add b q)
      else if w < v then Node w c (add_to e)
      else Node v (tree_add a c) (tree_add b e)
    end.

Fixpoint times_variable (v : nat) p : tree A :=
  if p is Node w a b then
    if w < v then Node w (times_variable v a) (times_variable v b) else Node v p Empty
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

Fixpoint tree_denominator p : positive :=
  match p with
  | Empty => xH
  | Leaf c => denominator_of c
  | Node _ a b => common (tree_denominator a) (tree_denominator b)
  end.

Definition polynomials : arithmetic := {|
  zero := Empty;
  one := Leaf one;
  of_rational c := Leaf (of_rational c);
  add := tree_add;
  mul := tree_mul;
  opp := tree_map (@opp A);
  is_zero := tree_is_zero;
  dot u v := foldr (fun t => tree_add (tree_mul t.1 t.2)) Empty (zip u v);
  denominator_of := tree_denominator;
  over d := tree_map (over d) |}.

Definition scalar (c : A) : polynomials := if is_zero c then Empty else Leaf c.

(** The linear form with these coefficients, from variable v on. *)
Fixpoint linear (v : nat) (u : seq A) : polynomials :=
  if u is c :: u' then node v (scalar c) (linear v.+1 u') else Empty.

(** c times a product of variables. *)
Definition monomial_times (c : A) (key : seq nat) : polynomials := foldr times_variable (scalar c) key.

Fixpoint partial (i : nat) p : polynomials :=
  if p is Node v a b then
    let rest := node v (partial i a) (partial i b) in
    if eqn v i then tree_add a rest else rest
  else Empty.

(** q∘p, in n variables: p with the variables of q taken as partial derivatives. *)
Fixpoint act_on (n : nat) q p : polynomials :=
  match q with
  | Empty => Empty
  | Leaf c => tree_map (mul c) p
  | Node v a b => tree_add (if v < n then act_on n a (partial v p) else Empty) (act_on n b p)
  end.

(** Horner's rule, with the values [xs] for the variables. *)
Fixpoint evaluate (B : arithmetic) (embed : A -> B) (xs : seq B) p : B :=
  match p with
  | Empty => zero
  | Leaf c => embed c
  | Node v a b => add (mul (nth zero xs v) (evaluate embed xs a)) (evaluate embed xs b)
  end.

(** The parts of degree 0, 1 and 2 of Taylor's expansion at a point. *)
Fixpoint taylor (xs : seq A) p : A * tree A * tree A :=
  match p with
  | Empty => (zero, Empty, Empty)
  | Leaf c => (c, Empty, Empty)
  | Node v a b =>
    let x := nth zero xs v in
    let: (a0, a1, a2) := taylor xs a in
    let: (b0, b1, b2) := taylor xs b in
    let step lower same rest := tree_add (tree_add (times_variable v lower) (tree_mul (scalar x) same)) rest in
    (add (mul x a0) b0, step (scalar a0) a1 b1, step a1 a2 b2)
  end.

End Polynomials.

(** The variables of a monomial, each as often as its exponent says. *)
Definition key_of (m : monomial) : seq nat := foldr (fun e => ncons e.2 e.1) [::] m.
