(** The checks of a distance. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Operators Bombieri.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Field Shape Expansion Gram Distance.
From Diag.soundness Require Import Arithmetic Residues Polynomials Field Shape Expansion Gram Flattening Outcome.

Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Distance.
Variables (C : numClosedFieldType) (n d : nat) (f : polynomials gaussians) (norm : rationals) (ws : seq flattening).
Local Notation Q := (rational_of C).
Local Notation poly_of := (denote n (@gaussian C)).
Local Notation from_f := (distance d (poly_of f)).
Let model := ordered_model C.
Let meaning := gaussians_interpret C.
Hypotheses (homog_f : poly_of f \is d.-homog) (normE : Q norm = bracket (poly_of f) (poly_of f)) (norm_gt0 : 0 < Q norm).

Definition fit_terms (t : fit) : seq (C * 'rV[C]_n) :=
  [seq (number_of [:: 1; 'i] p.1, \row_k entry_of [:: 1; 'i] p.2 k) | p <- fit_sum t].

Lemma squaredE x : Q (squared x) = decimal_of C x ^+ 2.
Proof. by rewrite (valueM model) read_decimalE. Qed.

Let distanceE ts : 0 <= from_f (sum_of d ts) /\
  from_f (sum_of d ts) ^+ 2 = bracket (poly_of f - sum_of d ts) (poly_of f - sum_of d ts) / Q norm.
Proof. by rewrite normE; apply/distance_squared/homog_sum_of. Qed.

Theorem at_most_sound t : check_at_most n d f norm t ->
  (size (fit_terms t) <= fit_powers t)%N /\ from_f (sum_of d (fit_terms t)) <= decimal_of C (at_most t).
Proof.
case/andP=> few; case errorE: squared_norm => [error|] //.
rewrite (is_at_mostE C) (valueM model) squaredE (squared_norm_sound C errorE).
rewrite size_map (valueB (denote_model n meaning)) (expand_value _ meaning) (_ : flatten _ = fit_terms t).
  by have [ge0 squareE] := distanceE (fit_terms t); rewrite -ler_pdivr_mulr // -squareE ler_pexpn2r ?nnegrE ?decimal_ge0.
rewrite /fit_terms /fit_summands; elim: (fit_sum t) => // p ps ih.
rewrite !map_cons -ih -[flatten (_ :: _)]/(_ ++ _) /summand_terms.
case: roots_of (size_roots (@gaussian C) [:: zero]) => [|z []] // _; congr (_ :: _); congr pair.
  by rewrite lift_constant hornerC (read_value meaning).
by apply/rowP => k; rewrite !mxE /coordinate lift_constant hornerC (read_vector_value meaning).
Qed.

Lemma fit_is_realE t :
  fit_is_real n t = all (fun p : C * 'rV[C]_n => (p.1 \is Num.real) && [forall k, p.2 0 k \is Num.real]) (fit_terms t).
Proof.
have realE x : is_zero (parts_of x).2 = (gaussian C x \is Num.real).
  by rewrite (is_zeroE C) (parts_ofE C x).2 (sameP eqP (Creal_ImP _)).
rewrite all_map; apply: eq_all => p; rewrite (eq_all realE) -[LHS]/(_ && all _ _) (read_value meaning); congr andb.
apply/(all_nthP zero)/forallP => reals k.
  rewrite mxE -(read_vector_value meaning _ (ltn_ord k)).
  by have [/reals|/(value_beyond meaning) ->] := ltnP k (size (read_vector gaussians n p.2)); rewrite ?rpred0.
by move=> /leq_trans /(_ (size_spread _ _)) within; have := reals (Ordinal within); rewrite mxE (read_vector_value meaning).
Qed.

Hypotheses (shapes : all (flattening_ok 2 n) ws) (checked : all (check_flattening n d f norm) ws).

Let floors r ts (test : rationals -> bool) : has (fun w => test (floor r w)) ws -> (size ts <= r)%N ->
  exists2 x, test x & Q x <= from_f (sum_of d ts) ^+ 2.
Proof.
case/(has_nthP (Flattening 0 [::] [::] [::])) => i within passes few; eexists; first exact: passes.
rewrite (distanceE ts).2 ler_pdivl_mulr //.
by apply: flattening_sound => //; [apply: (all_nthP _ shapes) | apply: (all_nthP _ checked)].
Qed.

Theorem at_least_sound t g :
  check_at_least ws t -> sum_of_powers d (fit_powers t) g -> decimal_of C (at_least t) <= from_f g.
Proof.
move=> ok [ts few ->]; rewrite -(@ler_pexpn2r _ 2) ?nnegrE ?decimal_ge0 ?(distanceE ts).1 // -squaredE.
case/orP: ok => [/(value_is_zero model) ->|/floors /(_ few) [x]]; first by rewrite exprn_ge0 ?(distanceE ts).1.
by rewrite (is_at_mostE C); apply: le_trans.
Qed.

Variables (B : seq C) (fs : seq form).
Hypotheses (fE : terms_of B n (terms (form_at fs 0)) = poly_of f) (dE : degree (form_at fs 0) = d).

Theorem question_sound q ts : all (check_at_most n d f norm) ts -> all (check_at_least ws) ts ->
  sound (complex_claim n fs B) (check_question n q ts ws).
Proof.
have within t eps r : check_at_most n d f norm t -> is_at_most (read_decimal (at_most t)) (read_decimal eps) ->
    (fit_powers t <= r)%N -> exists2 g, sum_of_powers d r g & from_f g <= decimal_of C eps.
  case/at_most_sound=> few near; rewrite (is_at_mostE C) !read_decimalE => /(le_trans near) close /(leq_trans few) fewer.
  by eexists; last exact: close; exists (fit_terms t).
case: q => [||eps [holds|]|eps least reached]; case: ts => [|t [|t' ts]] //; try by move=> _ _; apply: sound_require.
  case/andP=> upper _ /andP [lower _]; apply: sound_require => ok; split=> //; rewrite /complex_claim fE dE.
  case: holds ok => /andP []; first by move=> few /(within _ _ _ upper); apply.
  move=> /eqP powers; rewrite (is_belowE C) !read_decimalE => beyond [g short near].
  have := @at_least_sound t g lower; rewrite powers => /(_ short) /le_trans /(_ near) /le_lt_trans /(_ beyond).
  by rewrite ltxx.
case/andP=> upper _ _; apply: sound_require => /andP [near far]; split.
  rewrite /complex_claim fE dE => r [_ [us few ->] close]; rewrite leqNgt; apply/negP => fewer.
  suff [x] : exists2 x, is_below (squared eps) x & Q x <= from_f (sum_of d us) ^+ 2.
    rewrite (is_belowE C) squaredE => /lt_le_trans /[apply].
    by rewrite ltr_pexpn2r ?nnegrE ?decimal_ge0 ?(distanceE us).1 // le_gtF.
  case: ifP far => [small /orP [far|] //|_]; last by rewrite has_map => /floors; apply; lia.
  exists (@one rationals) => //; rewrite (value1 model) (distanceE us).2 (_ : us = [::]); last by apply: size0nil; lia.
  by rewrite /sum_of big_nil subr0 -normE divff ?lt0r_neq0.
by case: reached near => // near; split=> //; rewrite /complex_claim fE dE; apply: within upper near _.
Qed.

Lemma fits_sound ts : all (check_at_most n d f norm) ts -> all (check_at_least ws) ts ->
  all_hold (complex_claim n fs B) [seq Proved (Distance t (fit_is_real n t)) | t <- ts].
Proof.
elim: ts => // t ts ih /andP [/at_most_sound [few near] /ih {}ih] /andP [/at_least_sound far /ih rest]; split=> //.
rewrite fit_is_realE; case: t few near far => r upper lower ps few near far; rewrite /complex_claim fE dE; split=> //.
by apply: contraTneq norm_gt0; rewrite normE => ->; rewrite bracket0 ltxx.
Qed.

End Distance.

Theorem distance_sound (C : numClosedFieldType) gs (B : seq C) n f q ts ws : basis_for (@is_meant C) gs B ->
  terms_ok (size B) n (degree f) (terms f) -> all (flattening_ok 2 n) ws ->
  sound (complex_claim n [:: f] B) (check_distance gs n f q ts ws).
Proof.
move=> basis_B shape shapes; apply: sound_require => small; have meaning := gaussians_interpret C.
cbv zeta; set p := over _ _.
have fE : terms_of B n (terms f) = denote n (@gaussian C) p.
  rewrite (value_over (denote_model n meaning)) (denote_terms meaning).
  case: gs small basis_B shape => [_ -> /(terms_of_cat [:: 'i]) //|[r k|//] [|//] /andP [/Z.eqb_eq -> /eqP ->]].
  case=> _ [z [-> + meant ->]] _.
  rewrite rootE hornerD hornerN hornerXn hornerC subr_eq0 -[integer_of _ _]/(-1) -sqrCi eqf_sqr.
  case/orP=> /eqP zE; first by rewrite zE /= !mulr1.
  by move: meant; rewrite /is_meant /= zE mulrNN -expr2 sqrCi ler0N1.
apply: sound_obtain => norm /(squared_norm_sound C) normE; apply: sound_require.
rewrite (is_belowE C) (value0 (ordered_model C)) => norm_gt0; have := terms_homog B shape; rewrite fE => homog_p.
apply: sound_require => upper; apply: sound_require => checked; apply: sound_require => lower.
apply: sound_with; first exact: (fits_sound homog_p normE norm_gt0 shapes).
exact: (question_sound homog_p normE norm_gt0 shapes).
Qed.
