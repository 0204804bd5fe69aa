(** The checks together: an accepted certificate's claims hold. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Shape Checker Statements.
From Diag Require Import Field Forms Yes No Split.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Check.
Variables (F : closedFieldType) (K : base) (B : seq F) (value : K -> F) (c : certificate).
Hypotheses (char0 : characteristic_zero F) (meaning : interprets B value) (shape : check_form c).

Lemma answer_sound : check_answer K (variables c) (forms c) (answer c) = Accepted ->
  verdict_holds B (variables c) (forms c) (answer c).
Proof.
have /and4P [_ _ + _] := shape; have := form_sound B shape; rewrite /low_degree_allowed /check_answer.
case: (answer c) => [bs p q _ /andP [fits _]|a b c' v p q s y _ _|x a v y high _].
- case: ifP => // inverse; case: ifP => // blocks; case: ifP => // expansion _.
  exact: (yes_sound meaning).
- by case: ifP => // /(pencil_sound meaning).
- by case: ifP => // + _; apply: (nilpotent_sound meaning char0) => j; case: (high j).
Qed.

Lemma split_sound s : splitting c = Some s -> check_split K (variables c) (forms c) s = Accepted ->
  direct_sum_holds B (variables c) (forms c) s.
Proof.
move=> sE; have /and5P [_ _ _ + _] := shape; rewrite sE /check_split => /andP [fits _].
case: ifP => // /(split_inverse_sound meaning) unitP; case: ifP => // expansion _.
exact: (split_expansion_sound meaning).
Qed.

End Check.

Lemma check_sound : checker_statement.
Proof.
move=> c F + char0; rewrite /check; case: ifP => // shape.
case: ifP => // /(field_sound char0) [choice meanings].
case verdict: check_answer => // rest; split=> // B /meanings [value meaning]; split=> [j||s sE].
- by have [] := form_sound B shape j.
- exact: answer_sound char0 meaning shape verdict.
- by rewrite sE in rest; apply: (split_sound meaning).
Qed.
