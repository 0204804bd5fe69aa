(** The checks together: each claim that is reported as proved holds. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Decompositions mathematics.Rank.
From Diag.checker Require Import Arithmetic Matrices Polynomials Field Places Shape No Blocks Properties Split Rank Distance Checker.
From Diag.soundness Require Import Arithmetic Polynomials Field Modular Signs Shape Hessians No Products Blocks.
From Diag.soundness Require Import Rational Orthogonal Real Split Rank Distance Outcome.

Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** Each claim is algebraic or complex. *)
Definition is_complex (c : claim) : bool :=
  match c with
  | Property OverR _ | Property Unitary _ | Distance _ _ | WithinTolerance _ _ | FewestAtLeast _ _ | FewestAtMost _ _ => true
  | _ => false
  end.

Lemma properties_sound (holds : claim -> Prop) gs n fs bs P more ps :
  (forall p b, @judge gs n fs bs P (evidence more) p b = Some true -> holds (Property p b)) ->
  sound holds (check_properties n fs bs P more ps).
Proof.
move=> judged; elim: ps => //= p ps ih; case: properties => // b; apply: sound_obtain => confirmed found.
by apply: sound_with ih; apply: hold_if => // yes; apply: judged; rewrite found yes.
Qed.

Section Choice.
Variables (F : closedFieldType) (allowed : generator -> F -> bool) (gs : seq generator) (zs : seq F) (n : nat) (fs : seq form).
Hypotheses (char0 : characteristic_zero F) (ch : chosen allowed gs zs) (shapes : all (form_ok (field_degree gs) n) fs).
Local Notation K := (tower gs).
Local Notation B := (basis_in gs zs).
Local Notation trees := [seq read_terms K (terms f) | f <- fs].
Let meaning := chosen_interprets char0 ch.

Let listed : lists_forms (value_in zs) trees (@forms_of n fs F B).
Proof. by split=> [|j]; rewrite ?size_map // (nth_map (Form 0 [::])) // (denote_terms meaning). Qed.

(** What every yes shows, given what its properties show. *)
Lemma yes_sound (holds : claim -> Prop) y : yes_ok (field_degree gs) n fs y ->
  (forall c, ~~ is_complex c -> algebraic_claim n fs B c -> holds c) ->
  (forall p q w c b, blocks_checked K n fs (blocks y) p q -> high_degrees fs -> is_complex (Property c b) ->
     judge n fs (blocks y) (read_matrix K n p) w c b = Some true -> holds (Property c b)) ->
  sound holds (check_yes n fs trees y).
Proof.
case: y => bs p q details /and4P [fits _ block_shapes more_ok] algebraic complex; rewrite /= in fits block_shapes more_ok complex.
apply: sound_require => inverse; apply: sound_require => each_block; apply: sound_require => center.
apply: sound_require => idempotents; apply: sound_require => /eachP expansion.
have checked : blocks_checked K n fs bs p q by split=> // j; have := expansion j; rewrite (nth_map (Form 0 [::])).
have ours := expansion_sound meaning checked; apply: sound_with.
  split; [|split] => //; apply: algebraic => //; first exact: decomposition_diagonalizes ours.
  by do 3!eexists; split; [exact: ours | split; [exact: count_spots | exact: weights_occur meaning checked]].
case: details more_ok center idempotents {ours inverse each_block expansion} => // more /andP [high _] center idempotents; have d3 := high_degreesP high.
apply: sound_with.
  split=> //; apply: algebraic => //; split; first exact: (inverse_sound meaning (inverse_checked checked)).1.
  exact: (center_sound meaning checked char0 d3).
apply: properties_sound => -[] b; try exact: (complex p q); move=> judged; apply: algebraic => //.
- case: b judged; rewrite /judge /confirmed_if; first by case: ifP => // /(over_base_field_sound meaning checked char0 block_shapes).
  case: not_split => // w; case: (gs) meaning checked => [|g earlier]; last by rewrite /= /check_not_split /=; case: ifP.
  by rewrite basis_in_nil => over_Q checked' found; apply: (not_split_sound over_Q checked' char0 d3 block_shapes (_ : check_not_split _ _ w)); rewrite [check_not_split _ _ _]found.
- exact: (orthogonal_sound char0 ch checked d3 judged).
move: judged; rewrite /judge; case: (gs) meaning checked => //; rewrite basis_in_nil => over_Q checked'.
case fsE: {1}fs => [|f []] // found.
by apply: (unit_weights_sound over_Q checked' char0 d3 block_shapes fsE (w := not_split (evidence more))); rewrite found.
Qed.

Lemma no_sound w : no_ok (field_degree gs) n fs w -> sound (algebraic_claim n fs B) (check_no n trees w).
Proof. by case/andP=> /high_degreesP d3 _; apply: sound_require => /(refutes_sound meaning listed char0 d3). Qed.

Lemma split_sound s : split_ok (field_degree gs) n fs s -> sound (algebraic_claim n fs B) (check_split n trees s).
Proof.
case: s => ps p q xs es given /and5P [fits _ /high_degreesP d3 piece_shapes _]; rewrite /= in fits piece_shapes.
apply: sound_require => /(inverse_sound meaning) [unitP _]; apply: sound_require => /(split_expansion_sound meaning listed unitP fits) fE.
apply: sound_require => /and3P [/eqP total ordered center]; apply: sound_obtain => independent independentE.
apply: sound_require => idempotents; apply: sound_obtain => complete completeE; apply: sound_require => summands.
split; first exact: pieces_claim fE.
case: independent complete independentE completeE => [] [] //; case: ifP => // _.
move=> /(at_places_sound char0 ch) [rank sound independent] /(at_places_sound char0 ch) [rank' sound' complete].
have [] := finest_sound char0 meaning d3 (form_sound B shapes) piece_shapes sound sound' fE ordered center independent idempotents complete summands.
by rewrite reshapeKr ?total.
Qed.

End Choice.

Lemma ranks_sound (F : closedFieldType) gs (B : seq F) n f r : characteristic_zero F -> check_field gs ->
  basis_for (fun _ _ => true) gs B -> form_ok (field_degree gs) n f -> ranks_ok gs n f r ->
  sound (algebraic_claim n [:: f] B) (check_ranks gs n f r).
Proof.
move=> char0 field_ok basis_B /andP [shape _] /and5P [minor_shape no_shape kernel_shape sum_shape _].
have [zs ch BE] := field_sound char0 field_ok basis_B; have := denote_terms (chosen_interprets char0 ch) n (terms f); rewrite BE => fE.
rewrite -(size_basis basis_B) in shape; apply: sound_require => /(sum_sound char0 basis_B shape sum_shape) upper.
apply: sound_obtain => minor minorE; apply: sound_obtain => no noE; apply: sound_obtain => kernel kernelE.
apply: sound_require => /and3P [/eqP -> border _]; have by_minor k := minor_sound char0 ch (r := k) minor_shape minorE.
apply: hold_if => [|]; last split=> //; last apply: hold_if => // confirmed.
  rewrite has_count count_filter -has_count /algebraic_claim -fE => + k short.
  case/or4P=> // /andP [confirmed /reaches_sound]; apply.
  - exact/by_minor/sum_is_limit.
  - case: rank_no no_shape noE => [w /and3P [? ? /andP [/andP [d3 _] _]] found|_ [noE]]; last by rewrite -noE in confirmed.
    by apply: (rank_no_sound char0 ch _ _ d3 found confirmed short); eassumption.
  case: rank_kernel kernel_shape kernelE => [w ok found|_ [kernelE]]; last by rewrite -kernelE in confirmed.
  exact: (kernel_sound char0 ch ok found confirmed short).
by rewrite /algebraic_claim -fE => k /(by_minor k confirmed); apply: reaches_sound.
Qed.

(** An outcome whose claims are of one kind says nothing of the other. *)
Definition of_kind (complex : bool) := sound (fun c => is_complex c = complex).

Lemma algebraic_kind (F : fieldType) n fs (B : seq F) o : of_kind true o -> sound (algebraic_claim n fs B) o.
Proof. by apply: sound_weaken => -[] // []. Qed.

Lemma not_complex (C : numClosedFieldType) n fs (B : seq C) c : is_complex c = false -> complex_claim n fs B c.
Proof. by case: c => // -[]. Qed.

Lemma complex_kind (C : numClosedFieldType) n fs (B : seq C) o : of_kind false o -> sound (complex_claim n fs B) o.
Proof. exact/sound_weaken/not_complex. Qed.

Lemma split_kind gs n trees s : of_kind false (@check_split gs n trees s).
Proof. by case: s => *; do ![apply: sound_require => _ | apply: sound_obtain => ? _]; case: (_ && _). Qed.

Lemma ranks_kind gs n f r : of_kind false (check_ranks gs n f r).
Proof. by do ![apply: sound_require => _ | apply: sound_obtain => ? _]; apply: hold_if => //; split=> //; apply: hold_if. Qed.

Lemma distance_kind gs n f q ts ws : of_kind true (check_distance gs n f q ts ws).
Proof.
do ![apply: sound_require => _ | apply: sound_obtain => ? _]; apply: sound_with; first by elim: ts.
by case: q => [||? [?|]|? ? []]; case: ts => [|t [|t' ts]] //; apply: sound_require.
Qed.

Theorem algebraic_sound (F : closedFieldType) c (B : seq F) : characteristic_zero F -> choice_of_roots c B ->
  sound (algebraic_claim (variables c) (forms c) B) (check c).
Proof.
case: c => generators n fs a char0; rewrite /choice_of_roots /check /check_form; cbv [Certificate.generators variables forms answer_of].
move: (rev generators) => gs basis_B; apply: sound_require => /and3P [shapes answer_ok _]; apply: sound_require => /andP [field_ok _].
apply: sound_with; first by do !split=> //; apply: form_sound shapes.
have [zs ch BE] := field_sound char0 field_ok basis_B; case: a answer_ok => [y s|w s|q ts ws _|r].
- case: {1}fs => // _ _ /andP [ok split_ok]; rewrite -BE; apply: sound_then; first by apply: (yes_sound char0 ch) => // ? ? ? [].
  by case: s split_ok => // s; apply: split_sound ch shapes s.
- case: {1}fs => // _ _ /andP [ok split_ok]; rewrite -BE; apply: sound_then; first exact: no_sound ch _ ok.
  by case: s split_ok => // s; apply: split_sound ch shapes s.
- exact/algebraic_kind/distance_kind.
by case: fs shapes => [|f []] // /andP [shape _]; apply: ranks_sound.
Qed.

Theorem complex_sound (C : numClosedFieldType) c (B : seq C) : meant_roots c B -> sound (complex_claim (variables c) (forms c) B) (check c).
Proof.
case: c => generators n fs a; rewrite /meant_roots /check /check_form; cbv [Certificate.generators variables forms answer_of].
move: (rev generators) => gs basis_B; apply: sound_require => /and3P [shapes answer_ok _]; apply: sound_require => /andP [field_ok _].
have char0 := @numbers_char0 C; have [zs ch BE] := field_sound char0 field_ok basis_B; apply: sound_with => //.
have any_split trees s : sound (complex_claim n fs B) (if s is Some s' then @check_split gs n trees s' else Accepted [::]).
  by case: s => // s; apply/complex_kind/split_kind.
case: a answer_ok => [y s|w s _|q ts ws|r _]; last exact/complex_kind/ranks_kind.
- case: {1}fs => // _ _ /andP [ok _]; apply: sound_then (any_split _ _); rewrite -BE.
  apply: (yes_sound char0 ch) => // [c /negbTE /not_complex //|p q w [] b checked /high_degreesP d3 // _]; last exact: (unitary_sound ch checked d3).
  have [named|unnamed] := boolP (has is_named gs); last exact: (over_r_sound ch checked d3 unnamed).
  by rewrite /judge named; case: b.
- by apply: sound_then (any_split _ _); apply: sound_require.
case: fs shapes {any_split} => [|f []] // /andP [/andP [shape _] _] /andP [ok _].
by apply: distance_sound; rewrite ?(size_basis basis_B).
Qed.

Theorem check_sound : checker_statement.
Proof.
move=> c findings accepted; have field_ok : check_field (rev (generators c)).
  by move: accepted; rewrite /check; case: check_form => //; case: check_field.
split=> [F char0|C|it proved]; [exact: roots_exist | exact: meant_roots_exist | split=> [F B char0|C B] roots].
  by have := algebraic_sound char0 roots; rewrite accepted => /all_holdP; apply.
by have := complex_sound roots; rewrite accepted => /all_holdP; apply.
Qed.
