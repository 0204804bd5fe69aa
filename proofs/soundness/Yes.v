(** The checks [blocks] and [expansion], and the diagonalization that they prove. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Checker Statements.
From Diag Require Import Substitution Roots Conjugates Models Residues Field Polynomials Forms.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma all_runs T (holds : pred T) size_of s start :
  all holds s -> all (fun run => holds run.2) (runs size_of start s).
Proof. by elim: s start => //= t s ih start /andP [-> /ih ->]. Qed.

Section Yes.
Variables (F : closedFieldType) (K : base) (B : seq F) (value : K -> F) (n : nat) (fs : seq form).
Hypothesis meaning : interprets B value.
Let model := denote_model n meaning.

Definition univariate_of (a : univariate) : {poly F} := Poly (map (number_of B) a).

Definition roots_of (b : block) : seq F :=
  sval (closed_field_poly_normal (univariate_of (block_polynomial b))).

Definition weight (b : block) (z : F) (j : 'I_(size fs)) := (univariate_of (nth [::] (weights b) j)).[z].

Lemma lift_read a : lift_list value (map (read K) a) = univariate_of a.
Proof. by rewrite lift_listE -map_comp (eq_map (read_value meaning)). Qed.

Lemma modulus_splits b :
  is_monic (modulus K b) -> lift_list value (modulus K b) = \prod_(z <- roots_of b) ('X - z%:P).
Proof.
move/(monic_modulus meaning)/monicP; rewrite lift_read /roots_of.
by case: closed_field_poly_normal => zs /= mE monic_m; rewrite mE monic_m scale1r.
Qed.

Lemma block_root b z :
  is_monic (modulus K b) -> z \in roots_of b -> root (lift_list value (modulus K b)) z.
Proof. by move/modulus_splits ->; rewrite root_prod_XsubC. Qed.

Lemma simple_root b z : check_block K (size fs) b -> z \in roots_of b ->
  (lift_list value (modulus K b))^`().[z] != 0.
Proof.
case/and3P=> monic_m + _ /(block_root monic_m) /(residues_model meaning monic_m) at_z.
move/(value_equal at_z); rewrite (valueM at_z) (value1 at_z) /value_at (lift_derivative meaning).
by apply: contra_eq_neq => ->; rewrite mul0r eq_sym oner_neq0.
Qed.

(** A block of size k has k distinct roots, and at each some form has a nonzero weight. *)
Theorem blocks_sound b : check_block K (size fs) b ->
  [/\ uniq (roots_of b), size (roots_of b) = block_size b
    & all (fun z => [exists j, weight b z j != 0]) (roots_of b)].
Proof.
move=> ok; have /and3P [monic_m _ unit_weights] := ok; split.
- by apply: simple_roots_uniq => z; rewrite -modulus_splits //; apply: simple_root.
- have := size_modulus meaning monic_m.
  by rewrite modulus_splits // size_prod_XsubC size_map /block_size => <-.
apply/allP => z /(block_root monic_m) /(residues_model meaning monic_m) at_z.
move/(value_equal at_z): unit_weights; rewrite (value_sum_iota at_z) (value1 at_z).
apply: contra_eqT => /existsPn none; rewrite eq_sym big1 ?oner_neq0 // => j _.
by rewrite (valueM at_z) {1}/value_at lift_read [_.[z]](eqP (negbNE (none j))) mul0r.
Qed.

Lemma denote_block p (j : 'I_(size fs)) d start b : check_block K (size fs) b ->
  denote n value (expand_block (linear_forms K n p) j d start b) =
  \sum_(z <- roots_of b) weight b z j *: row_form (conjugate (matrix_of B n p) start (block_size b) z) ^+ d.
Proof.
move=> ok; have /andP [monic_m _] := ok; have [distinct _ _] := blocks_sound ok.
have top := top_coefficient_value meaning monic_m _ distinct (modulus_splits monic_m).
rewrite (denote_map_sum n (A' := residues (modulus K b)) _ top); apply: eq_big_seq => z zb.
have root_z := block_root monic_m zb; have at_z := residues_model meaning monic_m root_z.
have model_z := denote_model n at_z.
rewrite (value_power_times model_z) (denote_scalar _ at_z) (valueM at_z) [_ * _%:MP]mulrC mul_mpolyC.
rewrite scalerA {1 2}/value_at (lift_derivative meaning) mulKf ?simple_root // lift_read.
congr (_ *: _ ^+ _); rewrite row_form_conjugate (value_sum_iota model_z); apply: eq_bigr => a _.
rewrite (denote_scale _ at_z) (value_power_times at_z) (theta_value meaning) // (value1 at_z) mulr1.
rewrite -(denote_linear_forms_at _ meaning); congr (_ *: _).
by apply: denote_map => c; apply: value_at_constant.
Qed.

(** The linear forms l(z) of all the blocks, each with its weights. *)
Definition summands (P : 'M[F]_n) (start : nat) (bs : seq block) :=
  [seq (conjugate P run.1 (block_size run.2) z, weight run.2 z)
    | run <- runs block_size start bs, z <- roots_of run.2].

Theorem expansion_sound bs p : check_blocks K fs bs -> check_expansion K n fs bs p ->
  forall j, forms_of B n j =
            \sum_(t <- summands (matrix_of B n p) 0 bs) t.2 j *: row_form t.1 ^+ degrees j.
Proof.
move=> ok /eachP same j; rewrite /forms_of -(denote_terms n meaning) (value_equal model (same j)).
rewrite (value_sum model) big_allpairs_dep {same}.
elim: (runs _ _ _) (all_runs block_size 0 ok) => [|[start b] rest ih]; first by rewrite !big_nil.
by case/andP=> ok_b /ih restE; rewrite !big_cons restE denote_block.
Qed.

Lemma summands_spec P start bs (s := summands P start bs) : check_blocks K fs bs ->
  [/\ size s = sumn (map block_size bs), all (fun t => [exists j, t.2 j != 0]) s
    & forall x : 'cV_n, all (fun t => t.1 *m x == 0) s ->
        forall i, (i < size s)%N -> nth_row P (start + i) *m x = 0].
Proof.
rewrite {}/s; elim: bs start => [|b bs ih] start //.
case/andP=> /blocks_sound [distinct count nonzero] /(ih (start + block_size b)%N) [sizeE weights kernel].
rewrite /summands [runs _ _ _]/= allpairs_cons -/(summands P _ bs) size_cat size_map count.
split=> [||x]; rewrite ?all_cat ?all_map; [by rewrite sizeE | exact/andP |].
case/andP=> here /kernel later i; have [within _|beyond] := ltnP i (block_size b).
  by apply: (conjugates_kernel distinct); rewrite count.
by rewrite -(subnKC beyond) ltn_add2l addnA; apply: later.
Qed.

Theorem yes_sound bs p q : (sumn (map block_size bs) <= n)%N ->
  check_inverse K n p q -> check_blocks K fs bs -> check_expansion K n fs bs p ->
  verdict_holds B n fs (Yes bs p q).
Proof.
move=> + /(inverse_sound meaning) /mulmx1_unit [unitP _] ok /(expansion_sound ok) fE.
rewrite /verdict_holds; have [<- nonzero kernel] := summands_spec (matrix_of B n p) 0 ok.
by move=> fits; apply: (complete_basis unitP).
Qed.

End Yes.
