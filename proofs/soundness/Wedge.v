(** The vectors u ∧ e_I, for sets I of p among m things, span at most C(m - 1, p) dimensions. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From Diag Require Import Spans checker.Rank.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma size_subsets m p : size (subsets m p) = 'C(m, p).
Proof. by elim: m p => [|m ih] [|p] //=; rewrite size_cat !size_map !ih ?bin0. Qed.

Section Wedge.
Variable F : fieldType.
Implicit Types (u : seq F) (phi : seq bool -> F) (J : seq bool).

(** u ∧ phi, where an element of the exterior algebra is a function of sets. *)
Fixpoint times_vector u phi J : F :=
  match u, J with
  | x :: u', true :: J' => x * phi (false :: J') - times_vector u' (phi \o cons true) J'
  | _ :: u', false :: J' => times_vector u' (phi \o cons false) J'
  | _, _ => 0
  end.

Lemma times_vector_sum u T (ts : seq T) (a : T -> F) (psi : T -> seq bool -> F) phi J :
  (forall I, phi I = \sum_(t <- ts) a t * psi t I) ->
  times_vector u phi J = \sum_(t <- ts) a t * times_vector u (psi t) J.
Proof.
elim: u psi phi J => [|x u ih] psi phi [|[] J] phiE /=; try by rewrite big1 // => t _; rewrite mulr0.
  rewrite (ih (fun t => psi t \o cons true)) => [|I]; last exact: phiE.
  by rewrite phiE mulr_sumr -sumrB; apply: eq_bigr => t _; rewrite mulrBr mulrCA.
by apply: ih => I; apply: phiE.
Qed.

Lemma times_vector0 u phi J : (forall I, phi I = 0) -> times_vector u phi J = 0.
Proof. by move=> zero; rewrite (@times_vector_sum u bool [::] (fun _ => 0) (fun _ => phi)) => [|I]; rewrite big_nil. Qed.

Lemma times_vector_linear T (ts : seq T) a (x y : T -> F) phi J :
  times_vector [seq a * x t + y t | t <- ts] phi J = a * times_vector (map x ts) phi J + times_vector (map y ts) phi J.
Proof.
elim: ts phi J => [|t ts ih] phi [|[] J]; rewrite /= ?mulr0 ?addr0 // ih.
by move: (times_vector _ _ _) (times_vector _ _ _) (phi _) (x t) (y t) => *; ring.
Qed.

Lemma zero_times u phi J : all (eq_op^~ 0) u -> times_vector u phi J = 0.
Proof. by elim: u phi J => [|x u ih] phi [|[] J] //= /andP [/eqP x0 /ih ->]; rewrite // x0 mul0r subr0. Qed.

Lemma times_vector_twice u phi J : times_vector u (times_vector u phi) J = 0.
Proof.
elim: u phi J => [|x u ih] phi [|[] J] //=; last exact: ih.
pose psi (b : bool) := if b then phi \o cons false else times_vector u (phi \o cons true).
rewrite (@times_vector_sum u _ [:: true; false] (fun b => if b then x else -1) psi (_ \o cons true)) => [|I].
  by rewrite !big_cons big_nil ih mulr0 !addr0 subrr.
by rewrite !big_cons big_nil addr0 mulN1r.
Qed.

Definition smaller_subsets m q := if q is p.+1 then subsets m p else [::].

Lemma subsetsS m q J :
  J \in subsets m.+1 q -> exists b J', J = b :: J' /\ J' \in if b then smaller_subsets m q else subsets m q.
Proof. by rewrite /= mem_cat => /orP [|]; last case: q => // q; case/mapP=> J' here ->; do 2!eexists. Qed.

Lemma times_vector_local u q phi J : J \in subsets (size u) q -> {in smaller_subsets (size u) q, forall I, phi I = 0} ->
  times_vector u phi J = 0.
Proof.
elim: u q phi J => // x u ih q phi _ /subsetsS [[] [J [-> here]]] zeros /=; last first.
  by apply: ih here _ => I; case: q zeros => // q zeros inside; rewrite /= zeros // mem_cat map_f.
case: q here zeros => // q here zeros; rewrite zeros ?mem_cat ?map_f // mulr0 (ih q) ?subr0 // => I.
by case: q zeros {here} => // q zeros inside; rewrite /= zeros // mem_cat orbC map_f.
Qed.

(** If u_j is not 0, what u kills is fixed by its coordinates at the sets that hold j. *)
Lemma few_coordinates u q : ~~ all (eq_op^~ 0) u -> exists2 Js, (size Js <= size (smaller_subsets (size u).-1 q))%N &
  forall phi, (forall J, times_vector u phi J = 0) -> {in Js, forall J, phi J = 0} ->
  {in subsets (size u) q, forall J, phi J = 0}.
Proof.
elim: u q => // x u ih q; have [->|nonzero _] := eqVneq x 0; last first.
  exists (map (cons true) (smaller_subsets (size u) q)) => [|phi killed zeros]; first by rewrite size_map.
  move=> _ /subsetsS [[] [J [-> here]]]; first by rewrite zeros ?map_f.
  have /eqP := killed (true :: J); rewrite /= (times_vector_local here) => [|I inside]; last by rewrite /= zeros ?map_f.
  by rewrite subr0 mulf_eq0 (negbTE nonzero) => /eqP.
rewrite /= eqxx => /[dup] nonzero /ih {}ih; have [Js few fixes] := ih q; have [Js' few' fixes'] := ih q.-1.
exists (map (cons false) Js ++ if q is 0%N then [::] else map (cons true) Js').
  case: u nonzero few few' {ih fixes fixes'} => // y u _.
  case: q => [|[|q]]; rewrite /= !size_cat !size_map; try exact: leq_add.
  by rewrite addn0.
move=> phi killed zeros _ /subsetsS [[] [J [-> here]]]; last first.
  apply: (fixes (phi \o cons false)) here => [I|I inside]; first exact: (killed (false :: I)).
  by rewrite /= zeros // mem_cat map_f.
case: q here zeros fixes' {few fixes few'} => // q here zeros fixes'.
apply: (fixes' (phi \o cons true)) here => [I|I inside].
  by have /eqP := killed (true :: I); rewrite /= mul0r sub0r oppr_eq0 => /eqP.
by rewrite /= zeros // mem_cat orbC map_f.
Qed.

Theorem wedge_rank u p s c (phi : 'I_s -> seq bool -> F) (a : 'I_s -> F) (J : 'I_c -> seq bool) (h : 'I_c -> F) :
  (forall j, J j \in subsets (size u) p.+1) ->
  (\rank (\matrix_(i, j) (a i * times_vector u (phi i) (J j) * h j))%R <= 'C((size u).-1, p))%N.
Proof.
move=> sets; have [zeros|/(few_coordinates p.+1) [Js few fixes]] := boolP (all (eq_op^~ 0) u).
  by rewrite (_ : \matrix_(i, j) _ = 0) ?mxrank0 //; apply/matrixP => i j; rewrite !mxE zero_times // mulr0 mul0r.
rewrite -size_subsets; apply: leq_trans few; rewrite -(size_map (fun I => \col_i (a i * times_vector u (phi i) I))).
apply: rank_by_conditions => x; rewrite all_map => /allP zeros; pose psi I := \sum_i (x 0 i * a i) * phi i I.
have psiE I : times_vector u psi I = \sum_i x 0 i * a i * times_vector u (phi i) I by apply: times_vector_sum.
apply/rowP => j; rewrite !mxE; under eq_bigr do rewrite mxE !mulrA.
rewrite -mulr_suml -psiE (fixes _ (times_vector_twice u psi)) ?mul0r // => I /zeros /eqP /rowP /(_ 0).
by rewrite psiE !mxE => zero; rewrite -[RHS]zero; apply: eq_bigr => i _; rewrite mxE mulrA.
Qed.

End Wedge.
