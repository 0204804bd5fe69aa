(** The check [field]: roots can be chosen, and each choice gives a model of the base field.
    In that model the certificate's values are read as Statements.v defines them. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Field.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Record interprets (F : fieldType) (K : base) (B : seq F) (value : K -> F) : Prop := {
  base_model :> models (rational_of F) value;
  basis_value : map value (basis K) = B }.

Section Reading.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F).
Hypothesis meaning : interprets B value.

Lemma read_value c : value (read K c) = number_of B c.
Proof.
rewrite (value_sum meaning) /number_of -(basis_value meaning).
elim: c (basis K) => [|q c ih] [|b bs]; rewrite /= ?big_nil // !big_cons ih.
by rewrite (valueM meaning) (valueQ meaning).
Qed.

Lemma denote_terms n ts : denote n value (read_terms K ts) = terms_of B n ts.
Proof.
rewrite (value_sum (denote_model n meaning)); apply: eq_bigr => t _.
by rewrite (denote_monomial _ meaning) read_value key_product.
Qed.

Lemma add_at_value i x u j : value (nth zero (add_at i x u) j) = (if i == j then value x else 0) + value (nth zero u j).
Proof. by elim: i u j => [|i ih] u [|j] /=; rewrite ?ih ?nth_behead ?nth0 ?add0r ?(valueD meaning). Qed.

Lemma add_early_value i x u j :
  value (nth zero (padded (add_early i x u)) j) = (if i == j then value x else 0) + value (nth zero (padded u) j).
Proof.
have among k (v : seq K) : value (nth zero (ncons i zero (x :: ncons k zero v)) j) =
    (if i == j then value x else 0) + value (nth zero (ncons (i.+1 + k) zero v) j).
  by elim: i j => [|i ih] [|j] /=; rewrite ?ih ?(value0 meaning) ?add0r ?addr0.
case: u => k v; rewrite /add_early /padded /=; case: ifP => [/andP[/eqP-> /nilP->]|_].
  by rewrite (among 0%N [::]) nth_ncons !nth_nil if_same.
by case: ltnP => [early|_]; rewrite ?among ?subnKC // add_at_value.
Qed.

Lemma size_spread n (es : seq (nat * K)) : (size (spread n es) <= n)%N.
Proof.
rewrite /spread; elim: es => //= -[i x] es; move: (foldr _ _ es) => u /=; case: ifP => //.
rewrite /add_early; case: ifP => _; first by rewrite [size (padded (i, _))]size_ncons addn1.
case: (ltnP i u.1) => [early _|_]; first by rewrite !size_ncons /= size_ncons addnS -addSn addnA subnKC.
rewrite [padded (_, _)]/padded /=; move: (padded u) => v.
by elim: i n v => [|i ih] [|n] [|y v] //= within fits; apply: ih.
Qed.

Lemma read_vector_value n v j : (j < n)%N -> value (nth zero (read_vector K n v) j) = entry_of B v j.
Proof.
move=> within; rewrite /read_vector /spread /entry_of; elim: (entries v) => [|[i c] es ih].
  by rewrite big_nil mul0r (value_beyond meaning).
rewrite big_cons /=; case: ltnP => [_|beyond]; last by rewrite gtn_eqF // (leq_trans within).
rewrite add_early_value ih; case: eqP => _; rewrite ?add0r // mulrDl (valueM meaning) (valueQ meaning) read_value.
by rewrite [rational_of _ _]mul1r mulrC.
Qed.

Lemma entry_read n m i j : (j < n)%N -> value (entry (read_matrix K n m) i j) = entry_of B (row_at m i) j.
Proof. by rewrite /entry (nth_map_or_default (s0 := Sparse xH [::])) //; apply: read_vector_value. Qed.

Lemma mx_read n m : mx value n n (read_matrix K n m) = matrix_of B n m.
Proof. by apply/matrixP => i j; rewrite !mxE entry_read. Qed.

Lemma defining_polynomial_value g :
  generator_ok K g -> modulus value (overflow (defining_polynomial K g)) = polynomial_of B g.
Proof.
case/andP=> + /(lift_monic meaning) <-; case: g => [q [|k] // _|m given _].
  rewrite /= (valueN meaning) (integer_value meaning) polyCN addrC exprS; congr (_ * _ - _).
  elim: k => [|k ih] /=; first by rewrite (value1 meaning) mulr0 addr0.
  by rewrite ih (value0 meaning) add0r exprS.
by rewrite lift_listE /= -map_comp (eq_map read_value).
Qed.

Lemma adjoin_interprets g z : generator_ok K g -> root (polynomial_of B g) z ->
  @interprets F (adjoin K g) [seq z ^+ e * b | e <- iota 0 (generator_degree g), b <- B]
              (value_at value (top := overflow (defining_polynomial K g)) z).
Proof.
move=> ok; rewrite -defining_polynomial_value // => root_z; have at_z := residues_model meaning root_z; split=> //.
rewrite map_allpairs -(basis_value meaning) allpairs_mapr; apply: eq_allpairs => e b.
by rewrite (value_power_times at_z) (theta_value meaning) // value_at_constant.
Qed.

End Reading.

Section Tower.
Variables (F : fieldType) (allowed : generator -> F -> bool).

(** The value of an element, if the generators have the values [zs]. *)
Fixpoint value_in (gs : seq generator) (zs : seq F) : tower gs -> F :=
  if gs is _ :: earlier return tower gs -> F then value_at (@value_in earlier (behead zs)) (head 0 zs) else rational_of F.

Definition basis_in gs zs : seq F := map (@value_in gs zs) (basis (tower gs)).

Fixpoint chosen (gs : seq generator) (zs : seq F) : bool :=
  if gs is g :: earlier then
    [&& chosen earlier (behead zs), generator_ok (tower earlier) g,
        root (polynomial_of (basis_in earlier (behead zs)) g) (head 0 zs) & allowed g (head 0 zs)]
  else true.

Hypothesis char0 : characteristic_zero F.

Lemma chosen_interprets gs zs : chosen gs zs -> interprets (basis_in gs zs) (@value_in gs zs).
Proof.
elim: gs zs => [|g gs ih] zs; first by split=> //; apply: rationals_model.
by case/and4P=> /ih meaning ok /(adjoin_interprets meaning ok) [].
Qed.

Lemma chosen_root g gs zs : chosen (g :: gs) zs ->
  root (modulus (@value_in gs (behead zs)) (overflow (defining_polynomial (tower gs) g))) (head 0 zs).
Proof. by case/and4P=> /chosen_interprets meaning ok; rewrite (defining_polynomial_value meaning). Qed.

Lemma basis_in_nil zs : basis_in [::] zs = [:: 1].
Proof. by rewrite /basis_in /= rational_of_integer. Qed.

Theorem field_sound gs B : check_field gs -> basis_for allowed gs B -> exists2 zs, chosen gs zs & basis_in gs zs = B.
Proof.
elim: gs B => [|g gs ih] B; first by move=> _ ->; exists [::]; rewrite ?basis_in_nil.
case/andP=> /ih earlier ok [B0 [z [/earlier [zs ch <-] root_z allowed_z ->]]].
exists (z :: zs); first exact/and4P.
by have [] := adjoin_interprets (chosen_interprets ch) ok root_z.
Qed.

End Tower.

Lemma has_root (F : closedFieldType) allowed gs g (B : seq F) : characteristic_zero F ->
  check_field (g :: gs) -> basis_for allowed gs B -> exists z, root (polynomial_of B g) z.
Proof.
move=> char0 /andP [earlier ok] /(field_sound char0 earlier) [zs /(chosen_interprets char0) meaning <-].
apply/closed_rootP; rewrite -(defining_polynomial_value meaning) // size_modulus size_overflow.
by case/and3P: ok => _; case: size => [|[]].
Qed.

Theorem roots_exist (F : closedFieldType) gs : characteristic_zero F -> check_field gs ->
  exists B : seq F, basis_for (fun _ _ => true) gs B.
Proof.
move=> char0; elim: gs => [|g gs ih] ok; first by exists [:: 1].
have /andP [/ih [B basis_B] _] := ok; have [z root_z] := has_root char0 ok basis_B.
by eexists; exists B, z.
Qed.
