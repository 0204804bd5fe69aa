(** From JSON to a certificate, key by key as in docs/format.md. *)
From Coq Require Import ZArith String.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Diag Require Import Certificate Numerals Json.

Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope string_scope.

Definition most_size : nat := Z.to_nat 10000.
Definition most_field_degree : nat := 64.
Definition most_directions : nat := 15.

Section Decode.
Context {json : Type} (view : json -> layer json).
Local Notation boolean := (boolean view).
Local Notation text_as := (text_as view).
Local Notation or_null := (or_null view).
Local Notation list_of := (list_of view).
Local Notation pair_of := (pair_of view).
Local Notation object_of := (object_of view).
Local Notation one_of := (one_of view).

Definition limited T (fits : T -> bool) (why : string) (read : @reader json T) : reader T :=
  fun j => x <- read j; if fits x then Read x else Fault (Declined why).

Definition unsigned := integer_in view 0 (2 ^ 32) "an integer from 0 to 2^32 - 1".
Definition signed := integer_in view (- 2 ^ 31) (2 ^ 31) "an integer of 32 bits".
Definition natural := mapped Z.to_nat unsigned.
Definition exponent := limited (fun e => e <= most_size) "a degree is past the limit of 10000" natural.
Definition positive_ := text_as (whole positive_at) "a positive integer".
Definition rational_ := text_as (whole rational_at) "a rational".
Definition decimal_ := text_as decimal_of "a decimal".
Definition number_ := text_as (coordinates most_field_degree) "a number".
Definition name_ := text_as (fun s => if is_name s then Some s else None) "a name".
Definition univariate_ := list_of number_.
Definition univariates := list_of univariate_.
Definition monomial_ := list_of (pair_of natural exponent).
Definition terms_ := list_of (pair_of number_ monomial_).

Definition sparse_ := object_of 2 (fun o =>
  d <- get o "denominator" positive_; es <- get o "entries" (list_of (pair_of natural number_)); Read (Sparse d es)).

Definition rows_ := list_of sparse_.

Definition form_ := object_of 2 (fun o => d <- get o "degree" exponent; ts <- get o "terms" terms_; Read (Form d ts)).

Definition places_ := object_of 2 (fun o =>
  p <- get o "prime" unsigned; is_ <- get o "images" (list_of (list_of unsigned)); Read (Places p is_)).

(** A generator, and its name if it has one. *)
Definition generator_ := one_of [::
  ("root", object_of 2 (fun o =>
    q <- get o "radicand" (text_as (whole integer_at) "an integer"); k <- get o "index" natural; Read (Root q k, None)));
  ("named", object_of 3 (fun o =>
    name <- get o "name" name_; m <- get o "polynomial" univariate_; at_ <- get o "irreducible_at" (or_null places_);
    Read (Named m at_, Some name)))].

Definition slice_ := list_of (object_of 2 (fun o =>
  j <- get o "form" natural; at_ <- get o "at" (list_of (pair_of natural signed)); Read (Point j at_))).

Definition products := list_of (object_of 3 (fun o =>
  first <- get o "first" natural; c <- get o "core" rows_; e <- get o "power" natural; Read (Product first c e))).

(** * A yes *)

Definition block_ := object_of 4 (fun o =>
  m <- get o "polynomial" univariate_; u <- get o "derivative_inverse" univariate_;
  cs <- get o "weights" univariates; us <- get o "weight_inverses" univariates; Read (Block m u cs us)).

Definition not_real_ := one_of [::
  ("root", object_of 3 (fun o =>
    b <- get o "block" natural; re <- get o "re" rational_; im <- get o "im" rational_; Read (RootNotReal b re im)));
  ("rows", object_of 3 (fun o =>
    b <- get o "block" natural; u <- get o "one" sparse_; v <- get o "theta" (or_null sparse_);
    Read (RowsNotReal b u v)))].

Definition not_split_ := object_of 2 (fun o => b <- get o "block" natural; at_ <- get o "places" places_; Read (b, at_)).

Definition witnesses_ := object_of 7 (fun o =>
  unsplit <- get o "not_split" (or_null not_split_);
  points <- get o "separators" (or_null (list_of (list_of rational_)));
  unreal <- get o "not_real" (or_null not_real_);
  inverses <- get o "norm_inverses" (or_null univariates);
  skew <- get o "not_orthogonal" (or_null places_);
  hs <- get o "adjoints" (or_null univariates);
  meeting <- get o "not_unitary" (or_null places_);
  Read (Witnesses unsplit points unreal inverses skew hs meeting)).

Definition properties_ := object_of 6 (fun o =>
  base <- get o "over_base_field" (or_null boolean);
  real <- get o "over_r" (or_null boolean);
  orthogonal <- get o "orthogonal" (or_null boolean);
  unitary <- get o "unitary" (or_null boolean);
  unit <- get o "unit_weights" (or_null boolean);
  w <- get o "witnesses" witnesses_;
  Read (fun p => match p with
                 | OverBaseField => base | OverR => real | Orthogonal => orthogonal | Unitary => unitary
                 | UnitWeights => unit
                 end, w)).

Definition yes_ := object_of 6 (fun o =>
  bs <- get o "blocks" (list_of block_); p <- get o "p" rows_; q <- get o "p_inverse" rows_;
  xs <- get o "center_basis" (or_null products); es <- get o "idempotents" (or_null products);
  claims <- get o "properties" (or_null properties_);
  match xs, es, claims with
  | Some xs, Some es, Some (holds, w) => Read (Yes bs p q (Some (Details xs es holds w)))
  | None, None, None => Read (Yes bs p q None)
  | _, _, _ => expected "all or none of center_basis, idempotents and properties"
  end).

(** * A no *)

Definition no_ := one_of [::
  ("pencil", object_of 8 (fun o =>
    a <- get o "a" slice_; b <- get o "b" slice_; c <- get o "c" slice_; v <- get o "v" sparse_;
    p <- get o "p" sparse_; q <- get o "q" sparse_; s <- get o "s" sparse_; y <- get o "y" sparse_;
    Read (Pencil a b c v p q s y)));
  ("nilpotent", object_of 4 (fun o =>
    x <- get o "x" rows_; a <- get o "a" slice_; v <- get o "v" sparse_; y <- get o "y" sparse_;
    Read (Nilpotent x a v y)))].

(** * A direct sum *)

Definition piece_ := object_of 5 (fun o =>
  k <- get o "size" natural; ts <- get o "terms" (list_of terms_); m <- get o "polynomial" univariate_;
  u <- get o "derivative_inverse" univariate_; ss <- get o "slices" (list_of slice_); Read (Piece k ts m u ss)).

Definition split_ := object_of 6 (fun o =>
  ps <- get o "pieces" (list_of piece_); p <- get o "p" rows_; q <- get o "p_inverse" rows_;
  xs <- get o "center_basis" products; es <- get o "idempotents" products; at_ <- get o "places" places_;
  Read (Split ps p q xs es at_)).

(** * A distance *)

Definition question_ : reader question := fun j =>
  if view j is Text word then
    if String.eqb word "nearest" then Read Nearest else
    if String.eqb word "range" then Read Range else expected "nearest or range"
  else one_of [::
    ("tolerance", object_of 2 (fun o =>
      eps <- get o "tolerance" decimal_; holds <- get o "within" (or_null boolean); Read (Tolerance eps holds)));
    ("rank", object_of 3 (fun o =>
      eps <- get o "tolerance" decimal_; least <- get o "at_least" natural; reached <- get o "reached" boolean;
      Read (Fewest eps least reached)))] j.

Definition power_ := object_of 2 (fun o => c <- get o "weight" number_; l <- get o "form" sparse_; Read (c, l)).

Definition fit_ := object_of 4 (fun o =>
  r <- get o "powers" natural; upper <- get o "at_most" decimal_; lower <- get o "at_least" decimal_;
  ts <- get o "sum" (list_of power_); Read (Fit r upper lower ts)).

Definition singular_ := object_of 3 (fun o =>
  s <- get o "square" decimal_; w <- get o "scale" positive_; v <- get o "vector" sparse_; Read (Singular s w v)).

Definition flattening_ := object_of 4 (fun o =>
  k <- get o "order" exponent; ms <- get o "monomials" (list_of monomial_); us <- get o "directions" rows_;
  vs <- get o "matrices" (list_of (list_of singular_)); Read (Flattening k ms us vs)).

Definition distance_ := object_of 3 (fun o =>
  q <- get o "question" question_; ts <- get o "fits" (list_of fit_); ws <- get o "flattenings" (list_of flattening_);
  Read (AnswerDistance q ts ws)).

(** * A rank *)

Definition conjugates_ := object_of 3 (fun o =>
  m <- get o "polynomial" univariate_; c <- get o "weight" univariate_; l <- get o "rows" rows_;
  Read (Conjugates m c l)).

Definition minor_ := object_of 5 (fun o =>
  a <- get o "order" exponent;
  us <- get o "directions"
    (limited (fun us => size us <= most_directions) "a minor is past the limit of 15 directions" (list_of terms_));
  p <- get o "wedge" natural; rs <- get o "rows" (list_of (pair_of (mapped Z.to_N unsigned) monomial_));
  at_ <- get o "places" places_; Read (Minor a us p rs at_)).

Definition rank_no_ := object_of 2 (fun o => m <- get o "minor" minor_; w <- get o "witness" no_; Read (m, w)).

Definition kernel_ := object_of 5 (fun o =>
  e <- get o "order" exponent; qs <- get o "operators" (list_of terms_);
  hs <- get o "killed" (list_of (list_of (pair_of natural terms_))); bs <- get o "moved" (list_of terms_);
  at_ <- get o "places" places_; Read (Kernel e qs hs bs at_)).

Definition small_field (gs : seq generator) := field_degree gs <= most_field_degree.
Definition large_field := "the field is past the limit of degree 64".

Definition ranks_ (gs : seq generator) := object_of 8 (fun o =>
  lower <- get o "at_least" natural; upper <- get o "at_most" natural; border <- get o "border_at_least" natural;
  more <- get o "generators" (limited (fun ms => small_field (cat [seq Named m None | m <- ms] gs)) large_field univariates);
  bs <- get o "sum" (list_of conjugates_); m <- get o "minor" minor_;
  w <- get o "no" (or_null rank_no_); k <- get o "kernel" (or_null kernel_);
  Read (AnswerRank (Ranks lower upper border more bs m w k))).

(** * The whole *)

Fixpoint distinct (names : seq string) : bool :=
  if names is name :: rest then ~~ has (String.eqb name) rest && distinct rest else true.

Definition certificate_ (keys : nat) (answer_ : seq generator -> seq (string * json) -> result answer) :=
  object_of keys (fun o =>
    named <- get o "field" (limited (small_field \o unzip1) large_field (list_of generator_));
    names <- get o "variables"
      (limited (fun names => size names <= most_size) "the variables are past the limit of 10000" (list_of name_));
    fs <- get o "forms" (list_of form_); a <- answer_ (unzip1 named) o;
    if distinct (cat (pmap snd named) names) then Read (Certificate (unzip1 named) (size names) fs a)
    else expected "distinct names").

Definition version_1 := certificate_ 6 (fun _ o =>
  s <- get o "split" (or_null split_);
  get o "answer" (one_of [:: ("diagonalizable", mapped (AnswerYes^~ s) yes_);
                             ("not-diagonalizable", mapped (AnswerNo^~ s) no_)])).

Definition version_2 := certificate_ 5 (fun gs o =>
  get o "answer" (one_of [:: ("distance", distance_); ("rank", ranks_ gs)])).

Definition decode : reader certificate := fun j =>
  if view j is Object o then
    version <- get o "version" (integer_in view 1 (2 ^ 32) "a version from 1 on");
    if Z.eqb version 1 then version_1 j else
    if Z.eqb version 2 then version_2 j else Fault (Declined "the format version is above 2")
  else expected "an object".

End Decode.
