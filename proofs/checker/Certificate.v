(** The parts of a certificate that the proved checker reads, as in docs/format.md. *)
From Coq Require Import BinNums.
From mathcomp Require Import ssreflect ssrnat seq.

Record rational := Rational { numerator : Z; denominator : positive }.

(** An element of the base field: its coordinates. *)
Definition number := seq rational.

(** A polynomial in one variable, from the constant term up. *)
Definition univariate := seq number.

Record sparse := Sparse { divisor : positive; entries : seq (nat * number) }.

(** A square matrix. *)
Definition rows := seq sparse.

(** A coefficient, and pairs of a variable and its exponent. *)
Definition term := (number * seq (nat * nat))%type.

Record form := Form { degree : nat; terms : seq term }.

Inductive generator := Root (radicand : Z) (index : nat) | Named (polynomial : univariate).

Record block := Block {
  block_polynomial : univariate;
  derivative_inverse : univariate;
  weights : seq univariate;
  weight_inverses : seq univariate }.

Record point := Point { point_form : nat; point_at : seq (nat * Z) }.

Definition slice := seq point.

Inductive evidence :=
  | Yes (blocks : seq block) (p p_inverse : rows)
  | Pencil (a b c : slice) (v p q s y : sparse)
  | Nilpotent (x : rows) (a : slice) (v y : sparse).

Record piece := Piece { piece_size : nat; piece_terms : seq (seq term) }.

Record direct_sum := DirectSum { pieces : seq piece; split_p : rows; split_p_inverse : rows }.

Record certificate := Certificate {
  generators : seq generator;
  variables : nat;
  forms : seq form;
  answer : evidence;
  splitting : option direct_sum }.

Definition generator_degree (g : generator) : nat :=
  match g with Root _ k => k | Named m => (size m).-1 end.

Definition block_size (b : block) : nat := (size (block_polynomial b)).-1.

Definition row_at (m : rows) (i : nat) : sparse := nth (Sparse xH [::]) m i.

Definition form_at (fs : seq form) (j : nat) : form := nth (Form 0 [::]) fs j.

(** Blocks and pieces take the rows of [p] in order. This pairs each with its first row. *)
Fixpoint runs {T} (size_of : T -> nat) (first : nat) (s : seq T) : seq (nat * T) :=
  if s is t :: rest then (first, t) :: runs size_of (first + size_of t) rest else [::].
