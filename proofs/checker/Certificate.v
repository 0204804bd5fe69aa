(** A certificate of either format version, as in docs/format.md. *)
From Coq Require Import BinNums.
From mathcomp Require Import ssreflect ssrnat seq.

Record rational := Rational { numerator : Z; denominator : positive }.

(** [digits] / 10^[shift] *)
Record decimal := Decimal { digits : N; shift : nat }.

(** An element of the base field: its coordinates. *)
Definition number := seq rational.

(** A polynomial in one variable, from the constant term up. *)
Definition univariate := seq number.

Record sparse := Sparse { divisor : positive; entries : seq (nat * number) }.

(** A matrix. *)
Definition rows := seq sparse.

(** Pairs of a variable and its exponent. *)
Definition monomial := seq (nat * nat).

Definition term := (number * monomial)%type.

Record form := Form { degree : nat; terms : seq term }.

Record places := Places { place_prime : Z; images : seq (seq Z) }.

Inductive generator :=
  | Root (radicand : Z) (index : nat)
  | Named (polynomial : univariate) (irreducible_at : option places).

Record point := Point { point_form : nat; point_at : seq (nat * Z) }.

Definition slice := seq point.

Record product := Product { first_row : nat; core : rows; power : nat }.

(** * A yes *)

Record block := Block {
  block_polynomial : univariate;
  derivative_inverse : univariate;
  weights : seq univariate;
  weight_inverses : seq univariate }.

Inductive not_real_witness :=
  | RootNotReal (index : nat) (re im : rational)
  | RowsNotReal (index : nat) (one : sparse) (theta : option sparse).

Record witnesses := Witnesses {
  not_split : option (nat * places);
  separators : option (seq (seq rational));
  not_real : option not_real_witness;
  norm_inverses : option (seq univariate);
  not_orthogonal : option places;
  adjoints : option (seq univariate);
  not_unitary : option places }.

Inductive property := OverBaseField | OverR | Orthogonal | Unitary | UnitWeights.

(** What a yes has from degree 3 on. *)
Record details := Details {
  center_basis : seq product;
  idempotents : seq product;
  properties : property -> option bool;
  evidence : witnesses }.

Record yes := Yes { blocks : seq block; yes_p : rows; yes_p_inverse : rows; yes_details : option details }.

(** * A no *)

Inductive no :=
  | Pencil (a b c : slice) (v p q s y : sparse)
  | Nilpotent (x : rows) (a : slice) (v y : sparse).

(** * A direct sum *)

Record piece := Piece {
  piece_size : nat;
  piece_terms : seq (seq term);
  piece_polynomial : univariate;
  piece_derivative_inverse : univariate;
  slices : seq slice }.

Record split := Split {
  pieces : seq piece;
  split_p : rows;
  split_p_inverse : rows;
  split_center_basis : seq product;
  split_idempotents : seq product;
  split_places : places }.

(** * A distance *)

Inductive question :=
  | Nearest
  | Range
  | Tolerance (tolerance : decimal) (within : option bool)
  | Fewest (tolerance : decimal) (at_least : nat) (reached : bool).

Record fit := Fit { fit_powers : nat; at_most : decimal; at_least : decimal; fit_sum : seq (number * sparse) }.

Record singular := Singular { square : decimal; scale : positive; singular_vector : sparse }.

Record flattening := Flattening {
  flattening_order : nat;
  monomials : seq monomial;
  flattening_directions : rows;
  matrices : seq (seq singular) }.

(** * A rank *)

Record conjugates := Conjugates { sum_polynomial : univariate; sum_weight : univariate; sum_rows : rows }.

(** A row has a set of directions, as the bits of a number. *)
Record minor := Minor {
  minor_order : nat;
  directions : seq (seq term);
  wedge_order : nat;
  minor_rows : seq (N * monomial);
  minor_places : places }.

Record kernel := Kernel {
  kernel_order : nat;
  operators : seq (seq term);
  killed : seq (seq (nat * seq term));
  moved : seq (seq term);
  kernel_places : places }.

Record ranks := Ranks {
  rank_at_least : nat;
  rank_at_most : nat;
  border_at_least : nat;
  sum_generators : seq univariate;
  rank_sum : seq conjugates;
  rank_minor : minor;
  rank_no : option (minor * no);
  rank_kernel : option kernel }.

(** * The whole *)

Inductive answer :=
  | AnswerYes of yes & option split
  | AnswerNo of no & option split
  | AnswerDistance of question & seq fit & seq flattening
  | AnswerRank of ranks.

Record certificate := Certificate {
  generators : seq generator;
  variables : nat;
  forms : seq form;
  answer_of : answer }.

Definition generator_degree (g : generator) : nat :=
  match g with Root _ k => k | Named m _ => (size m).-1 end.

Definition field_degree (gs : seq generator) : nat := foldr muln 1 (map generator_degree gs).

Definition block_size (b : block) : nat := (size (block_polynomial b)).-1.

Definition row_at (m : rows) (i : nat) : sparse := nth (Sparse xH [::]) m i.

Definition form_at (fs : seq form) (j : nat) : form := nth (Form 0 [::]) fs j.

(** Blocks and pieces take the rows of [p] in order. This pairs each with its first row. *)
Fixpoint runs {T} (size_of : T -> nat) (first : nat) (s : seq T) : seq (nat * T) :=
  if s is t :: rest then (first, t) :: runs size_of (first + size_of t) rest else [::].
