(** Everything that is proved, without the proofs. Theorems.v proves each statement.
    checker/Certificate.v and checker/Claim.v have the data types. [check] need not be read: it is
    what is verified. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra fingroup perm ssrZ.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim.
From Diag Require Checker Specimens.

Set Implicit Arguments.
Unset Strict Implicit.
Import Num.Theory.
Local Open Scope ring_scope.

Definition characteristic_zero (F : fieldType) := [char F] =i pred0.

(** * Forms *)

Section Forms.
Variables (F : fieldType) (n : nat).
Implicit Types (f g : {mpoly F[n]}) (P X : 'M[F]_n).

(** The linear form with these coefficients, that of row i of P, and the polynomial f(P x). *)
Definition form_of (l : 'rV[F]_n) : {mpoly F[n]} := \sum_j l 0 j *: 'X_j.
Definition linear_form P i : {mpoly F[n]} := \sum_j P i j *: 'X_j.
Definition substitute P f := f \mPo [tuple linear_form P i | i < n].

(** The derivative in the direction v. *)
Definition along (v : 'cV[F]_n) f := \sum_i v i 0 *: mderiv i f.

Definition nondegenerate f := forall v, along v f = 0 -> v = 0.

Definition hessian f : 'M_n := \matrix_(i, j) mderiv i (mderiv j f).

Definition central f X := let HX := hessian f *m map_mx (@mpolyC n F) X in HX^T = HX.

(** E is a basis of the center, made of n orthogonal idempotents. *)
Definition idempotent_basis f (E : 'I_n -> 'M[F]_n) :=
  [/\ forall i j, E i *m E j = if i == j then E i else 0,
      forall a, \sum_i a i *: E i = 0 -> forall i, a i = 0
    & forall X, central f X <-> exists a, X = \sum_i a i *: E i].

Definition independent (V : lmodType F) (I : finType) (u : I -> V) :=
  forall a, \sum_i a i *: u i = 0 -> forall i, a i = 0.

Definition orthogonal_idempotents (Es : seq 'M[F]_n) :=
  forall s t : 'I_(size Es), Es`_s *m Es`_t = if s == t then Es`_s else 0.

(** ** A family of forms f_j, of degrees d_j *)

Section Family.
Variables (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}).

(** P is invertible, and f_j(P^-1 z) = Σ_i c_ji z_i^d_j for every j. *)
Definition diagonalizes P c :=
  P \in unitmx /\ forall j, substitute (invmx P) (f j) = \sum_i c j i *: 'X_i ^+ d j.

Definition diagonalizable_together := exists P c, diagonalizes P c.

Definition decomposition (I : finType) (l : I -> 'rV_n) (c : J -> I -> F) :=
  independent l /\ forall j, f j = \sum_i c j i *: form_of (l i) ^+ d j.

(** Some decomposition into powers of independent linear forms meets a condition. *)
Definition decomposable (meets : forall I : finType, (I -> 'rV[F]_n) -> (J -> I -> F) -> Prop) :=
  exists I l c, @decomposition I l c /\ meets I l c.

(** E projects along the directions that the forms do not depend on. Their restriction to the image
    of E is the nondegenerate part, and its center consists of the central matrices with E X E = X. *)
Definition essential_projection E :=
  E *m E = E /\ forall v, (forall j, along v (f j) = 0) <-> E *m v = 0.

Definition in_center E X := (forall j, central (f j) X) /\ E *m X *m E = X.

Definition basis_of_center E (Xs : seq 'M_n) := free Xs /\ forall X, in_center E X <-> X \in <<Xs>>%VS.

(** Xs is a basis of the center of the nondegenerate part, and Es is a complete set of orthogonal
    idempotents in it. *)
Definition center_with_idempotents Xs Es :=
  let E := \sum_(e <- Es) e in
  [/\ essential_projection E, basis_of_center E Xs, orthogonal_idempotents Es
    & forall e, e \in Es -> in_center E e /\ e != 0].

(** The forms are the sums of their restrictions to the images of the Es, and no restriction is 0.
    In a basis of those images that is a sum of forms in disjoint variables. *)
Definition direct_sum (Es : seq 'M_n) :=
  [/\ orthogonal_idempotents Es, forall j, f j = \sum_(E <- Es) substitute E (f j)
    & forall E, E \in Es -> exists j, substitute E (f j) != 0].

(** The nondegenerate part is a direct sum of forms with these numbers of variables, and of no more. *)
Definition finest_direct_sum (sizes : seq nat) :=
  exists Es, [/\ direct_sum Es, essential_projection (\sum_(E <- Es) E), perm_eq [seq \rank E | E <- Es] sizes
               & forall Es', direct_sum Es' -> (size Es' <= size Es)%N].

End Family.

Definition diagonalizable_form d f := diagonalizable_together (fun _ : unit => d) (fun _ => f).

(** ** Waring rank and border rank *)

Definition sum_of d (s : seq (F * 'rV_n)) := \sum_(t <- s) t.1 *: form_of t.2 ^+ d.

(** The Waring rank is the least r for which this holds. *)
Definition sum_of_powers d (r : nat) f := exists2 s, (size s <= r)%N & f = sum_of d s.

(** The polynomials in the coefficients of a form: constants, linear functions, sums and products. *)
Inductive polynomial_function : ({mpoly F[n]} -> F) -> Prop :=
  | constant_function c : polynomial_function (fun _ => c)
  | linear_function phi : (forall c f g, phi (c *: f + g) = c * phi f + phi g) -> polynomial_function phi
  | sum_function phi psi :
      polynomial_function phi -> polynomial_function psi -> polynomial_function (fun f => phi f + psi f)
  | product_function phi psi :
      polynomial_function phi -> polynomial_function psi -> polynomial_function (fun f => phi f * psi f).

(** f is in the Zariski closure of those sums, as is every limit of them. The border rank is the least such r. *)
Definition limit_of_powers d (r : nat) f :=
  forall phi, polynomial_function phi -> (forall g, sum_of_powers d r g -> phi g = 0) -> phi f = 0.

End Forms.

(** ** Distance *)

Section Distance.
Variables (C : numClosedFieldType) (n d : nat).
Implicit Types f g : {mpoly C[n]}.

(** The symmetric tensor T with f = Σ_s T_s x_s1 ... x_sd. *)
Definition tensor f (s : d.-tuple 'I_n) : C := (foldr (@mderiv n C) f s)@_0 / d`!%:R.

Definition frobenius_norm f := sqrtC (\sum_s `|tensor f s| ^+ 2).

Definition distance f g := frobenius_norm (f - g) / frobenius_norm f.

End Distance.

(** * Two theorems of the method *)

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
Definition decimal_of x := integer_of (Z.of_N (digits x)) / 10%:R ^+ shift x.

(** [B] lists the values in F of the basis of the base field. *)
Definition number_of (B : seq F) (c : number) := \sum_(t <- zip c B) rational_of t.1 * t.2.

(** The base field. Its basis is algebraic, so inverses need no rule. *)
Inductive generated_by (B : seq F) : F -> Prop :=
  | rational_element q : generated_by B (rational_of q)
  | basis_element b : b \in B -> generated_by B b
  | sum_element x y : generated_by B x -> generated_by B y -> generated_by B (x + y)
  | product_element x y : generated_by B x -> generated_by B y -> generated_by B (x * y).

Definition polynomial_of B (g : generator) : {poly F} :=
  match g with Root q k => 'X^k - (integer_of q)%:P | Named m _ => Poly (map (number_of B) m) end.

(** B is the basis for some [allowed] choice of a root of each generator. [gs] has the last one first. *)
Fixpoint basis_for (allowed : generator -> F -> bool) (gs : seq generator) (B : seq F) : Prop :=
  if gs is g :: earlier then
    exists B0 z, [/\ basis_for allowed earlier B0, root (polynomial_of B0 g) z, allowed g z
                   & B = [seq z ^+ e * b | e <- iota 0 (generator_degree g), b <- B0]]
  else B = [:: 1].

Variables (B : seq F) (n : nat).

(** The variable x_i. It is 0 if i is out of range, which [check] rejects. *)
Definition x_ (i : nat) : {mpoly F[n]} := if insub i is Some j then 'X_j else 0.

Definition terms_of (ts : seq term) : {mpoly F[n]} :=
  \sum_(t <- ts) number_of B t.1 *: \prod_(e <- t.2) x_ e.1 ^+ e.2.

Definition entry_of (v : sparse) (j : nat) : F :=
  (\sum_(e <- entries v | e.1 == j) number_of B e.2) / integer_of (Zpos (divisor v)).

Definition matrix_of k (m : rows) : 'M[F]_k := \matrix_(i, j) entry_of (row_at m i) j.

(** Multiplying by this takes k rows, from row [first] on. *)
Definition run_matrix (first k : nat) : 'M[F]_(k, n) := \matrix_(a, i) ((first + a)%N == i)%:R.

Definition product_of (P : 'M[F]_n) (x : product) : 'M_n :=
  let k := size (core x) in
  let S := run_matrix (first_row x) k in
  invmx P *m S^T *m iter (power x) (mulmx (matrix_of k (core x))) 1%:M *m (S *m P).

End Denotation.

(** Any roots, in any algebraically closed field of characteristic 0. *)
Definition choice_of_roots (F : fieldType) (c : certificate) (B : seq F) :=
  basis_for (fun _ _ => true) (rev (generators c)) B.

(** Among the complex numbers, the root of q is the positive one, or i times that of -q. *)
Definition is_meant (C : numClosedFieldType) (g : generator) (z : C) : bool :=
  if g is Root q _ then (if Z.ltb q 0 then 0 <= - 'i * z else 0 <= z) else true.

Definition meant_roots (C : numClosedFieldType) (c : certificate) (B : seq C) :=
  basis_for (@is_meant C) (rev (generators c)) B.

(** * What each claim means *)

Section Claims.
Variables (n : nat) (fs : seq form).

Definition degrees (j : 'I_(size fs)) := degree (form_at fs j).
Definition forms_of (F : fieldType) (B : seq F) (j : 'I_(size fs)) := terms_of B n (terms (form_at fs j)).

Definition is_ (holds : bool) (statement : Prop) := if holds then statement else ~ statement.

Definition algebraic_claim (F : fieldType) (B : seq F) (c : claim) : Prop :=
  let f := forms_of B in
  let in_base_field := generated_by B in
  (* Bounds are about one form. *)
  let d := degree (form_at fs 0) in
  let f0 := terms_of B n (terms (form_at fs 0)) in
  match c with
  | Degrees ds => ds = map degree fs /\ forall j, f j \is (degrees j).-homog
  | Diagonalizable holds => is_ holds (diagonalizable_together degrees f)
  | EssentialVariables r => decomposable degrees f (fun I _ c => #|I| = r /\ forall i, exists j, c j i != 0)
  | Center p xs es | SplitCenter p xs es =>
    let P := matrix_of B n p in
    P \in unitmx /\ center_with_idempotents f (map (product_of B P) xs) (map (product_of B P) es)
  | Property OverBaseField holds => is_ holds (decomposable degrees f (fun _ l c =>
      forall i, (forall k, in_base_field (l i 0 k)) /\ forall j, in_base_field (c j i)))
  | Property Orthogonal holds => is_ holds (decomposable degrees f (fun _ l _ =>
      forall i i', \sum_k l i 0 k * l i' 0 k = (i == i')%:R))
  | Property UnitWeights holds => is_ holds (decomposable degrees f (fun _ l c =>
      forall i, (forall k, in_base_field (l i 0 k)) /\ forall j, c j i = 1))
  | Pieces p ps =>
    (* f_j(P^-1 z) is the sum of the pieces, each a polynomial in its own run of the variables z. *)
    let P := matrix_of B n p in
    [/\ P \in unitmx, (sumn (map piece_size ps) <= n)%N
      & forall j, substitute (invmx P) (f j) = \sum_(run <- runs piece_size 0 ps)
          (terms_of B (piece_size run.2) (nth [::] (piece_terms run.2) j)
             \mPo [tuple x_ F n (run.1 + a) | a < piece_size run.2])]
  | CenterDimension k => exists E Xs, [/\ essential_projection f E, basis_of_center f E Xs & size Xs = k]
  | SummandsOverC sizes => finest_direct_sum f sizes
  | RankAtMost r => sum_of_powers d r f0
  | RankAtLeast least => forall r, sum_of_powers d r f0 -> (least <= r)%N
  | BorderRankAtLeast least => forall r, limit_of_powers d r f0 -> (least <= r)%N
  | _ => True (* The others need conjugation, and stand below. *)
  end.

Definition complex_claim (C : numClosedFieldType) (B : seq C) (c : claim) : Prop :=
  let f := forms_of B in
  let d := degree (form_at fs 0) in
  let f0 := terms_of B n (terms (form_at fs 0)) in
  let within r eps := exists2 g, sum_of_powers d r g & distance d f0 g <= decimal_of C eps in
  match c with
  | Property OverR holds => is_ holds (decomposable degrees f (fun _ l c =>
      forall i, (forall k, l i 0 k \is Num.real) /\ forall j, c j i \is Num.real))
  | Property Unitary holds => is_ holds (decomposable degrees f (fun _ l _ =>
      forall i i', \sum_k (l i 0 k)^* * l i' 0 k = (i == i')%:R))
  | Distance (Fit r upper lower ts) real =>
    let s : seq (C * 'rV[C]_n) := [seq (number_of [:: 1; 'i] t.1, \row_k entry_of [:: 1; 'i] t.2 k) | t <- ts] in
    [/\ f0 != 0, (size s <= r)%N, distance d f0 (sum_of d s) <= decimal_of C upper,
        real = all (fun t : C * 'rV[C]_n => (t.1 \is Num.real) && [forall k, t.2 0 k \is Num.real]) s
      & forall g, sum_of_powers d r g -> decimal_of C lower <= distance d f0 g]
  | WithinTolerance eps holds => is_ holds (within n eps)
  | FewestAtMost eps r => within r eps
  | FewestAtLeast eps least => forall r, within r eps -> (least <= r)%N
  | _ => True
  end.

End Claims.

Definition claim_holds (c : certificate) (it : claim) :=
  (forall (F : closedFieldType) (B : seq F), characteristic_zero F -> choice_of_roots c B ->
     algebraic_claim (variables c) (forms c) B it) /\
  (forall (C : numClosedFieldType) (B : seq C), meant_roots c B -> complex_claim (variables c) (forms c) B it).

(** If [check] accepts, the generators have roots, and each claim that it reports as proved holds. *)
Definition checker_statement := forall c findings, Checker.check c = Accepted findings ->
  [/\ forall F : closedFieldType, characteristic_zero F -> exists B : seq F, choice_of_roots c B,
      forall C : numClosedFieldType, exists B : seq C, meant_roots c B
    & forall it, List.In (Proved it) findings -> claim_holds c it].

(** * Examples: the hypotheses can be met, and the conclusions are about the expected forms *)

Section Examples.
Import Specimens.

Definition proves (c : certificate) (claims : seq claim) :=
  exists2 findings, Checker.check c = Accepted findings & List.Forall (fun it => List.In (Proved it) findings) claims.

(** Each claim is proved for some certificate: each witness is used, and each answer occurs both ways. *)
Definition claims_statement := List.Forall (fun example => proves example.1 example.2) [::
  (fermat,
   [:: Degrees [:: 3]; Diagonalizable true; EssentialVariables 2; Property OverBaseField true; Property OverR true;
       Property Orthogonal true; Property Unitary true; Property UnitWeights true]);
  (real_cubes,
   [:: Center [:: e 0; e 1] (conjugate_basis (Zpos 2)) one_idempotent;
       Property OverBaseField false; Property Orthogonal false; Property Unitary false; Property UnitWeights false]);
  (complex_cubes, [:: Property OverR false]);
  (no_x2y, [:: Diagonalizable false]);
  (no_xyz, [:: Diagonalizable false]);
  (split_x2y_z3,
   [:: Pieces identity two_pieces; CenterDimension 3; SummandsOverC [:: 1; 2];
       SplitCenter identity split_basis split_projections]);
  (rank_by_no, [:: RankAtMost 3; RankAtLeast 3; BorderRankAtLeast 2]);
  (rank_by_kernel, [:: RankAtLeast 3]);
  (rank_by_koszul, [:: RankAtLeast 4; BorderRankAtLeast 4]);
  (near_one_cube (Tolerance (tenths 7) (Some true)),
   [:: Distance one_cube true; WithinTolerance (tenths 7) true]);
  (near_one_cube (Fewest (tenths 5) 2 false), [:: FewestAtLeast (tenths 5) 2]);
  (near_one_cube (Fewest (tenths 7) 1 true), [:: FewestAtMost (tenths 7) 1]);
  (far_from_three_cubes, [:: Distance three_cubes true; WithinTolerance (tenths 3) false])
]%N.

End Examples.

(** What some of those claims say, without certificates. The first form also meets the hypotheses of
    Harrison's criterion and of uniqueness. *)
Definition examples_statement :=
  inhabited numClosedFieldType /\ forall C : numClosedFieldType,
  let f := x_ C 2 0 ^+ 3 + x_ C 2 0 * x_ C 2 1 ^+ 2 *+ 6 in
  let x2y := x_ C 2 0 ^+ 2 * x_ C 2 1 in
  let xyz := x_ C 3 0 * x_ C 3 1 * x_ C 3 2 in
  [/\ [/\ characteristic_zero C, f \is 3.-homog, nondegenerate f & diagonalizable_form 3 f],
      ~ diagonalizable_form 3 x2y /\ ~ diagonalizable_form 3 xyz,
      sum_of_powers 3 3 x2y /\ ~ sum_of_powers 3 2 x2y,
      limit_of_powers 3 4 xyz /\ ~ limit_of_powers 3 3 xyz
    & forall g, sum_of_powers 3 3 g -> 4%:R / 10%:R <= distance 3 xyz g].
