(** The check [field]: roots can be chosen, and each choice gives a model of the base field. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Checker Statements Models Residues.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Record interprets (F : fieldType) (K : base) (B : seq F) (value : K -> F) : Prop := {
  base_model :> models (rational_of F) value;
  basis_value : map value (basis K) = B }.

Section Generator.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F).
Hypothesis meaning : interprets B value.

Lemma read_value c : value (read K c) = number_of B c.
Proof.
rewrite (value_sum meaning) /number_of -(basis_value meaning).
elim: c (basis K) => [|q c ih] [|b bs]; rewrite /= ?big_nil // !big_cons ih.
by rewrite (valueM meaning) (valueQ meaning).
Qed.

Lemma integer_value z : value (of_integer z) = integer_of F z.
Proof. by rewrite (valueQ meaning); apply: divr1. Qed.

Lemma defining_polynomial_value g :
  generator_ok K g -> lift_list value (defining_polynomial K g) = polynomial_of B g.
Proof.
case: g => [q [|k] // _|m _].
  rewrite /= (valueN meaning) integer_value polyCN addrC exprS; congr (_ * _ - _).
  elim: k => [|k ih] /=; first by rewrite (value1 meaning) mulr0 addr0.
  by rewrite ih (value0 meaning) add0r exprS.
by rewrite lift_listE /= -map_comp (eq_map read_value).
Qed.

Lemma adjoin_interprets g z : generator_ok K g -> root (polynomial_of B g) z ->
  @interprets F (adjoin K g) [seq z ^+ e * b | e <- iota 0 (generator_degree g), b <- B]
              (value_at value (m := defining_polynomial K g) z).
Proof.
move=> ok; rewrite -defining_polynomial_value // => root_z; case/andP: ok => _ monic_g.
have at_z := residues_model meaning monic_g root_z; split=> //.
rewrite map_allpairs -(basis_value meaning) allpairs_mapr; apply: eq_allpairs => e b.
by rewrite (value_power_times at_z) (theta_value meaning) // value_at_constant.
Qed.

End Generator.

Lemma rational_base_interprets (F : fieldType) :
  characteristic_zero F -> @interprets F rational_base [:: 1] (rational_of F).
Proof.
by move=> char0; split; [exact: rationals_model | rewrite /= rational_of_integer].
Qed.

Theorem field_sound (F : closedFieldType) gs (K := foldl adjoin rational_base gs) :
  characteristic_zero F -> check_field rational_base gs ->
  (exists B : seq F, extends [:: 1] gs B) /\
  forall B, extends [:: 1] gs B -> exists value : K -> F, interprets B value.
Proof.
move=> /rational_base_interprets; rewrite {}/K.
move: rational_base [:: 1] (rational_of F : rational_base -> F).
elim: gs => [|g gs ih] K B value meaning /=.
  by split=> [|_ ->]; [exists B | exists value].
case/andP=> ok /ih rest; have step := adjoin_interprets meaning ok.
split=> [|B' [z /step /rest [_]]]; last exact.
have /closed_rootP [z root_z] : size (polynomial_of B g) != 1%N.
  rewrite -(defining_polynomial_value meaning) //; case/andP: ok => _ monic_g.
  by rewrite (size_modulus meaning) // gtn_eqF //; case/andP: monic_g.
by have [[B' extension] _] := rest _ _ (step z root_z); exists B', z.
Qed.
