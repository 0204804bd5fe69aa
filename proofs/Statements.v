(** Everything that is proved, without the proofs. Theorems.v proves each statement.
    checker/Certificate.v has the data types. [check] need not be read: it is what is verified. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra fingroup perm ssrZ.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Checker.

Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * Forms *)

Definition characteristic_zero (F : fieldType) := [char F] =i pred0.

Section Forms.
Variables (F : fieldType) (n : nat).
Implicit Types (f : {mpoly F[n]}) (P X : 'M[F]_n).

(** Row i of P as a linear form, and the polynomial f(P x). *)
Definition linear_form P i : {mpoly F[n]} := \sum_j P i j *: 'X_j.
Definition substitute P f := f \mPo [tuple linear_form P i | i < n].

(** P is invertible, and f_j(P^-1 z) = Σ_i c_ji z_i^d_j for every form f_j of a family. *)
Definition diagonalizes (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}) P c :=
  P \in unitmx /\ forall j, substitute (invmx P) (f j) = \sum_i c j i *: 'X_i ^+ d j.

Definition diagonalizable_together J d (f : _ -> {mpoly F[n]}) :=
  exists P c, @diagonalizes J d f P c.

Definition diagonalizable_form d f := diagonalizable_together (fun _ : unit => d) (fun _ => f).

Definition hessian f : 'M_n := \matrix_(i, j) mderiv i (mderiv j f).

Definition central f X := let HX := hessian f *m map_mx (@mpolyC n F) X in HX^T = HX.

Definition nondegenerate f := forall v : 'cV[F]_n, \sum_i v i 0 *: mderiv i f = 0 -> v = 0.

(** E is a basis of the center, made of n orthogonal idempotents. *)
Definition idempotent_basis f (E : 'I_n -> 'M[F]_n) :=
  [/\ forall i j, E i *m E j = if i == j then E i else 0,
      forall a, \sum_i a i *: E i = 0 -> forall i, a i = 0
    & forall X, central f X <-> exists a, X = \sum_i a i *: E i].

End Forms.

Definition harrison_statement := forall (F : fieldType) n d (f : {mpoly F[n]}),
  characteristic_zero F -> (3 <= d)%N -> f \is d.-homog -> nondegenerate f ->
  diagonalizable_form d f <-> exists E, idempotent_basis f E.

(** Two decompositions differ by an order s and scales a, on the linear forms that occur. *)
Definition uniqueness_statement :=
  forall (F : fieldType) n (J : finType) d (f : J -> {mpoly F[n]}) P c P' c',
  characteristic_zero F -> (forall j, 3 <= d j)%N ->
  diagonalizes d f P c -> diagonalizes d f P' c' ->
  exists (s : 'S_n) (a : 'I_n -> F), forall i j,
    [/\ a i != 0, c' j (s i) = c j i * a i ^+ d j & c j i != 0 -> row i P = a i *: row (s i) P'].

(** * What a certificate denotes *)

Section Denotation.
Variable F : fieldType.

Definition integer_of (z : Z) : F := (int_of_Z z)%:~R.
Definition rational_of q := integer_of (numerator q) / integer_of (Zpos (denominator q)).

(** [B] lists the values in F of the basis of the base field. *)
Definition number_of (B : seq F) (c : number) := \sum_(t <- zip c B) rational_of t.1 * t.2.

Definition polynomial_of B (g : generator) : {poly F} :=
  match g with Root q k => 'X^k - (integer_of q)%:P | Named m => Poly (map (number_of B) m) end.

(** Some choice of a root for each generator in turn extends the basis [B] to [B']. *)
Fixpoint extends (B : seq F) (gs : seq generator) (B' : seq F) : Prop :=
  if gs is g :: rest then
    exists2 z, root (polynomial_of B g) z
             & extends [seq z ^+ e * b | e <- iota 0 (generator_degree g), b <- B] rest B'
  else B' = B.

Definition choice_of_roots (c : certificate) B := extends [:: 1] (generators c) B.

Variables (B : seq F) (n : nat).

(** The variable x_i. It is 0 if i is out of range, which [check] rejects. *)
Definition x_ (i : nat) : {mpoly F[n]} := if insub i is Some j then 'X_j else 0.

Definition terms_of (ts : seq term) : {mpoly F[n]} :=
  \sum_(t <- ts) number_of B t.1 *: \prod_(e <- t.2) x_ e.1 ^+ e.2.

Definition entry_of (v : sparse) (j : nat) : F :=
  (\sum_(e <- entries v | e.1 == j) number_of B e.2) / integer_of (Zpos (divisor v)).

Definition matrix_of (m : rows) : 'M[F]_n := \matrix_(i, j) entry_of (row_at m i) j.

End Denotation.

(** * What an accepted certificate proves *)

Section Claims.
Variables (F : fieldType) (B : seq F) (n : nat) (fs : seq form).

Definition degrees (j : 'I_(size fs)) := degree (form_at fs j).
Definition forms_of (j : 'I_(size fs)) := terms_of B n (terms (form_at fs j)).

(** A yes: exactly r variables have a nonzero weight, where r is the size of all the blocks. *)
Definition verdict_holds (e : evidence) :=
  if e is Yes blocks _ _ then
    exists P c, diagonalizes degrees forms_of P c /\
                #|[pred i | [exists j, c j i != 0]]| = sumn (map block_size blocks)
  else ~ diagonalizable_together degrees forms_of.

(** f_j(P^-1 z) is the sum of the pieces, each a polynomial in its own run of the variables z. *)
Definition direct_sum_holds (s : direct_sum) :=
  let P := matrix_of B n (split_p s) in
  [/\ P \in unitmx, (sumn (map piece_size (pieces s)) <= n)%N
    & forall j, substitute (invmx P) (forms_of j) =
        \sum_(run <- runs piece_size 0 (pieces s))
          let: (start, Piece k g) := run in
          terms_of B k (nth [::] g j) \mPo [tuple x_ F n (start + a) | a < k]].

End Claims.

Definition claims_hold (F : fieldType) (c : certificate) (B : seq F) :=
  [/\ forall j, @forms_of F B (variables c) (forms c) j \is (degrees j).-homog,
      verdict_holds B (variables c) (forms c) (answer c)
    & forall s, splitting c = Some s -> direct_sum_holds B (variables c) (forms c) s].

Definition checker_statement := forall (c : certificate) (F : closedFieldType),
  check c = Accepted -> characteristic_zero F ->
  (exists B : seq F, choice_of_roots c B) /\ forall B : seq F, choice_of_roots c B -> claims_hold c B.

(** * Examples: the hypotheses can be met, and the conclusions are about the expected forms *)

Section Examples.
Let over (a : Z) (b : positive) : number := [:: Rational a b].
Let whole (a : Z) := over a xH.
Let e i := Sparse xH [:: (i, whole (Zpos 1))].
Let nought := Sparse xH [::].
Let at_e i := [:: Point 0 [:: (i, Zpos 1)]].
Let cubic n ts evidence := Certificate [::] n [:: Form 3 ts] evidence None.
Local Open Scope nat_scope.

(** x^3 + 6 x y^2 is the sum of (x + θ y)^3 / 2 over θ^2 = 2. *)
Definition two_cubes :=
  let block := Block [:: whole (Zneg 2); whole Z0; whole (Zpos 1)] [:: whole Z0; over (Zpos 1) 4]
                     [:: [:: over (Zpos 1) 2]] [:: [:: whole (Zpos 2)]] in
  cubic 2 [:: (whole (Zpos 1), [:: (0, 3)]); (whole (Zpos 6), [:: (0, 1); (1, 2)])]
        (Yes [:: block] [:: e 0; e 1] [:: e 0; e 1]).

Definition x2y :=
  cubic 2 [:: (whole (Zpos 1), [:: (0, 2); (1, 1)])]
        (Nilpotent [:: nought; e 0] (at_e 0) (e 0) (Sparse 2 [:: (0, whole (Zpos 1))])).

Definition xyz :=
  cubic 3 [:: (whole (Zpos 1), [:: (0, 1); (1, 1); (2, 1)])]
        (Pencil (at_e 0) [::] (at_e 1) nought (e 0) nought (e 1) (e 2)).

End Examples.

Definition examples_statement :=
  [/\ [/\ check two_cubes = Accepted, check x2y = Accepted & check xyz = Accepted],
      exists F : closedFieldType, characteristic_zero F
    & forall F : closedFieldType, characteristic_zero F ->
      [/\ diagonalizable_form 3 (x_ F 2 0 ^+ 3 + x_ F 2 0 * x_ F 2 1 ^+ 2 *+ 6),
          ~ diagonalizable_form 3 (x_ F 2 0 ^+ 2 * x_ F 2 1)
        & ~ diagonalizable_form 3 (x_ F 3 0 * x_ F 3 1 * x_ F 3 2)]].
