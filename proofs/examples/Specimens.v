(** Small certificates over Q, one for each kind of claim and witness. Statements.v says what they prove. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrnat seq.
From Diag Require Import Certificate.

Definition over (a : Z) (b : positive) : number := [:: Rational a b].
Definition whole (a : Z) := over a 1.
Definition integers (zs : list Z) : univariate := map whole zs.
Definition vector (d : positive) (zs : list Z) :=
  Sparse d [seq (e.1, whole e.2) | e <- zip (iota 0 (size zs)) zs & negb (Z.eqb e.2 0)].
Definition e (i : nat) := Sparse 1 [:: (i, whole 1)].
Definition nought := Sparse 1 [::].
Definition at_e (i : nat) : slice := [:: Point 0 [:: (i, 1%Z)]].
Definition modulo (p : Z) := Places p [:: [::]].
Definition theta := integers [:: 0; 1]%Z.
Definition unit_residue := [:: whole 1].
Definition cubic n ts a := Certificate [::] n [:: Form 3 ts] a.
Definition power_of (c : number) (l : list Z) := Conjugates theta [:: c] [:: vector 1 l].
Definition times (c : Z) (m : monomial) : term := (whole c, m).
Definition x2y := [:: times 1 [:: (0, 2); (1, 1)]].
Definition xyz := [:: times 1 [:: (0, 1); (1, 1); (2, 1)]].

Definition claiming base real orthogonal unitary unit (p : property) : option bool :=
  Some match p with
       | OverBaseField => base | OverR => real | Orthogonal => orthogonal | Unitary => unitary | UnitWeights => unit
       end.

(** x^3 + y^3 *)
Definition fermat :=
  let block := Block theta unit_residue [:: unit_residue] [:: unit_residue] in
  let products := [:: Product 0 [:: e 0] 1; Product 1 [:: e 0] 1] in
  let evidence := Witnesses None (Some [:: [::]; [::]]) None (Some [:: unit_residue; unit_residue]) None
                            (Some [:: [::]; [::]]) None in
  cubic 2 [:: times 1 [:: (0, 3)]; times 1 [:: (1, 3)]]
    (AnswerYes (Yes [:: block; block] [:: e 0; e 1] [:: e 0; e 1]
                    (Some (Details products products (claiming true true true true true) evidence))) None).

Definition conjugate_basis (q : Z) := [seq Product 0 [:: vector 1 [:: 0; q]%Z; e 0] j | j <- [:: 0; 1]].
Definition one_idempotent := [:: Product 0 [:: e 0; e 1] 1].

(** x^3 + 3 q x y^2 is the sum of (x + θ y)^3 / 2 over θ^2 = q. *)
Definition conjugate_cubes (q : Z) (inverse : number) claims evidence :=
  let block := Block (integers [:: - q; 0; 1]%Z) [:: whole 0; inverse] [:: [:: over 1 2]] [:: [:: whole 2]] in
  cubic 2 [:: times 1 [:: (0, 3)]; times (3 * q) [:: (0, 1); (1, 2)]]
    (AnswerYes (Yes [:: block] [:: e 0; e 1] [:: e 0; e 1]
                    (Some (Details (conjugate_basis q) one_idempotent claims evidence))) None).

(** x^3 + 6 x y^2 *)
Definition real_cubes := conjugate_cubes 2 (over 1 4) (claiming false true false false false)
  (Witnesses (Some (0, modulo 3)) (Some [:: [:: Rational (-2) 1; Rational 0 1; Rational 2 1]]) None
             None (Some (modulo 7)) None (Some (modulo 7))).

(** x^3 - 3 x y^2 *)
Definition complex_cubes := conjugate_cubes (-1) (over (-1) 2) (claiming false false false true false)
  (Witnesses (Some (0, modulo 3)) None (Some (RootNotReal 0 (Rational 0 1) (Rational 1 2)))
             None (Some (modulo 7)) (Some [:: integers [:: 0; -1]%Z]) None).

Definition nilpotent_x2y := Nilpotent [:: nought; e 0] (at_e 0) (e 0) (vector 2 [:: 1%Z]).
Definition pencil_xyz := Pencil (at_e 0) [::] (at_e 1) nought (e 0) nought (e 1) (e 2).

Definition no_x2y := cubic 2 x2y (AnswerNo nilpotent_x2y None).
Definition no_xyz := cubic 3 xyz (AnswerNo pencil_xyz None).

Definition split_basis := [:: Product 0 [:: nought; nought] 0; Product 0 [:: nought; e 0] 1; Product 2 [:: nought] 0].
Definition split_projections := [:: Product 0 [:: e 0; e 1] 1; Product 2 [:: e 0] 1].
Definition identity := [:: e 0; e 1; e 2].
Definition two_pieces := [:: Piece 2 [:: x2y] theta unit_residue [:: at_e 0; at_e 1];
                             Piece 1 [:: [:: times 1 [:: (0, 3)]]] theta unit_residue [:: at_e 0]].

(** x^2 y + z^3 *)
Definition split_x2y_z3 :=
  cubic 3 (x2y ++ [:: times 1 [:: (2, 3)]])
    (AnswerNo (Nilpotent [:: nought; e 0; nought] (at_e 0) (e 0) (vector 2 [:: 1%Z]))
              (Some (Split two_pieces identity identity split_basis split_projections (modulo 7)))).

Definition first_derivatives := Minor 1 [::] 0 [:: (N0, [:: (0, 1)]); (N0, [:: (1, 1)])] (modulo 7).

Definition rank_x2y no kernel :=
  let sum := [:: power_of (over 1 6) [:: 1; 1]; power_of (over (-1) 6) [:: 1; -1];
                 power_of (over (-1) 3) [:: 0; 1]]%Z in
  cubic 2 x2y (AnswerRank (Ranks 3 3 2 [::] sum first_derivatives no kernel)).

Definition rank_by_no := rank_x2y (Some (first_derivatives, nilpotent_x2y)) None.

(** The derivative by y kills x^2, x and 1. *)
Definition rank_by_kernel :=
  let killed := [seq [:: (0, [:: times 1 m])] | m <- [:: [::]; [:: (0, 1)]; [:: (0, 2)]]] in
  rank_x2y None (Some (Kernel 1 [:: [:: times 1 [:: (1, 1)]]] killed [::] (modulo 7))).

Definition variables_xyz : seq monomial := [seq [:: (i, 1)] | i <- iota 0 3].

Definition rank_by_koszul :=
  let sum := [seq power_of (over (a * b) 24) [:: 1; a; b] | a <- [:: 1; -1], b <- [:: 1; -1]]%Z in
  let rows := take 7 [seq (set, m) | m <- variables_xyz, set <- [:: Npos 1; Npos 2; Npos 4]] in
  let minor := Minor 1 [seq [:: times 1 m] | m <- variables_xyz] 1 rows (modulo 7) in
  cubic 3 xyz (AnswerRank (Ranks 4 4 4 [::] sum minor None None)).

Definition tenths (k : nat) := Decimal (N.of_nat k) 1.

(** The nearest cube to 4 x^3 + 3 y^3 is 4 x^3, at the distance 0.6. *)
Definition one_cube := Fit 1 (tenths 6) (tenths 6) [:: (whole 4, e 0)].

Definition near_one_cube question :=
  let catalecticant := [:: Singular (Decimal 64 2) 1 (e 0); Singular (Decimal 36 2) 1 (e 1)] in
  cubic 2 [:: times 4 [:: (0, 3)]; times 3 [:: (1, 3)]]
    (AnswerDistance question [:: one_cube] [:: Flattening 1 (take 2 variables_xyz) [::] [:: catalecticant]]).

Definition three_cubes := Fit 3 (tenths 10) (tenths 4) [::].

(** No sum of three cubes is nearer than 0.4 to x y z. *)
Definition far_from_three_cubes :=
  let koszul := [:: Singular (Decimal 33 2) 1 (vector 3 [:: 1; 0; 0; 0; 1; 0; 0; 0; -2]%Z),
                    Singular (Decimal 25 2) 1 (vector 2 [:: 1; 0; 0; 0; -1]%Z)
                  & [seq Singular (Decimal 16 2) 1 (e i) | i <- [:: 1; 2; 3; 5; 6; 7]]] in
  cubic 3 xyz (AnswerDistance (Tolerance (tenths 3) (Some false)) [:: three_cubes]
                              [:: Flattening 1 variables_xyz [:: e 0; e 1; e 2] [:: koszul]]).
