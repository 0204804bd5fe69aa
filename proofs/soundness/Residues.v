(** Residues modulo m have a model for each root of m, and [top_coefficient] sums over them. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Arithmetic Statements Models Roots.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Residues.
Variables (F : fieldType) (A : arithmetic) (value : A -> F).
Hypothesis model : models (rational_of F) value.
Implicit Types a b m : seq A.

Fixpoint lift_list a : {poly F} := if a is c :: a' then (value c)%:P + 'X * lift_list a' else 0.

Lemma lift_listE a : lift_list a = Poly (map value a).
Proof. by elim: a => //= c a ->; rewrite cons_poly_def addrC mulrC. Qed.

Lemma coef_lift a i : (lift_list a)`_i = value (nth zero a i).
Proof.
elim: a i => [|c a ih] i /=; first by rewrite coef0 nth_nil (value0 model).
by rewrite coefD coefC coefXM; case: i => [|i] /=; rewrite ?addr0 ?add0r.
Qed.

Lemma size_lift a : (size (lift_list a) <= size a)%N.
Proof. by rewrite lift_listE -(size_map value) size_Poly. Qed.

Lemma lift_add a b : lift_list (list_add a b) = lift_list a + lift_list b.
Proof.
elim: a b => [|c a ih] [|e b] /=; rewrite ?add0r ?addr0 //.
by rewrite ih (valueD model) polyCD mulrDr addrACA.
Qed.

Lemma lift_scale f k a :
  (forall c, value (f c) = k * value c) -> lift_list (map f a) = k%:P * lift_list a.
Proof.
by move=> fE; elim: a => [|c a ih] /=; rewrite ?mulr0 // ih fE polyCM mulrCA mulrDr.
Qed.

Lemma lift_opp a : lift_list (map (@opp A) a) = - lift_list a.
Proof.
by rewrite (@lift_scale _ (-1)) ?polyCN ?mulN1r // => c; rewrite mulN1r (valueN model).
Qed.

Lemma lift_shift a : lift_list (zero :: a) = 'X * lift_list a.
Proof. by rewrite /= (value0 model) add0r. Qed.

Lemma lift_cat a b : lift_list (a ++ b) = lift_list a + 'X^(size a) * lift_list b.
Proof. by elim: a => [|c a ih] /=; rewrite ?add0r ?mul1r // ih mulrDr addrA mulrA exprS. Qed.

Lemma lift_mul a b : lift_list (list_mul a b) = lift_list a * lift_list b.
Proof.
elim: a => [|c [|e a] ih]; first by rewrite mul0r.
  by rewrite /= mulr0 addr0 (lift_scale _ (valueM model c)).
by rewrite lift_add lift_shift ih (lift_scale _ (valueM model c)) mulrA -mulrDl.
Qed.

Lemma lift_derivative a : lift_list (derivative a) = (lift_list a)^`().
Proof.
elim: a => [|c a ih] /=; first by rewrite deriv0.
by rewrite lift_add lift_shift ih derivD derivC add0r derivM derivX mul1r.
Qed.

Lemma size_list_add a b : size (list_add a b) = maxn (size a) (size b).
Proof. by elim: a b => [|c a ih] [|e b] //=; rewrite ih maxnSS. Qed.

Lemma size_times_theta over a :
  (size a <= size over)%N -> (size (times_theta over a) <= size over)%N.
Proof.
move=> reduced; rewrite size_list_add geq_max size_take; apply/andP; split; first by case: ltnP.
have : (size (drop (size over) (zero :: a)) <= 1)%N by rewrite size_drop leq_subLR addn1.
by case: drop => [|c []] //= _; rewrite size_map.
Qed.

Lemma size_residue_mul over a b :
  (size b <= size over)%N -> (size (residue_mul over a b) <= size over)%N.
Proof.
move=> reduced; elim: a => [|c [|e a] ih] //; first by rewrite size_map.
by rewrite size_list_add geq_max size_map reduced size_times_theta.
Qed.

Variable m : seq A.
Hypothesis monic_m : is_monic m.

Lemma size_overflow : size (overflow m) = (size m).-1.
Proof. by rewrite size_map size_takel // leq_pred. Qed.

Lemma lift_modulus : lift_list m = 'X^((size m).-1) - lift_list (overflow m).
Proof.
case/andP: monic_m; rewrite lift_opp opprK; case/lastP: m => // a c _.
rewrite last_rcons size_rcons -cats1 take_size_cat // lift_cat /= => /(value_equal model) ->.
by rewrite (value1 model) mulr0 addr0 mulr1 addrC.
Qed.

Lemma size_modulus : size (lift_list m) = size m.
Proof.
rewrite lift_modulus size_addl size_polyXn; first by case/andP: monic_m; case: (m).
by rewrite size_opp ltnS -size_overflow size_lift.
Qed.

Lemma monic_modulus : lift_list m \is monic.
Proof.
rewrite monicE lead_coefE size_modulus coef_lift nth_last.
by case/andP: monic_m => _ /(value_equal model) ->; rewrite (value1 model).
Qed.

Definition value_at (z : F) (a : residues m) : F := (lift_list a).[z].

Lemma value_at_constant z c : value_at z [:: c] = value c.
Proof. by rewrite /value_at /= mulr0 addr0 hornerC. Qed.

Section Root.
Variable z : F.
Hypothesis root_z : root (lift_list m) z.

Lemma times_theta_value a : value_at z (times_theta (overflow m) a) = z * value_at z a.
Proof.
rewrite /value_at -[z in z * _]hornerX -hornerM -lift_shift /times_theta; move: (zero :: a) => b.
have [short|long] := leqP (size b) (size (overflow m)).
  by rewrite take_oversize // drop_oversize // lift_add addr0.
rewrite -[in RHS](cat_take_drop (size (overflow m)) b) lift_cat size_take long.
move: root_z; rewrite lift_modulus rootE hornerD hornerN subr_eq0 size_overflow => /eqP zk.
by rewrite lift_add lift_mul !hornerD !hornerM zk mulrC.
Qed.

Lemma residues_model : models (rational_of F) (value_at z).
Proof.
split.
- exact: horner0.
- by rewrite value_at_constant (value1 model).
- by move=> q; rewrite value_at_constant (valueQ model).
- by move=> a b; rewrite /value_at lift_add hornerD.
- move=> a b; elim: a => [|c [|e a] ih]; first by rewrite /value_at horner0 mul0r.
    by rewrite value_at_constant /value_at (lift_scale _ (valueM model c)) hornerCM.
  rewrite {1}/value_at lift_add hornerD -/(value_at z (times_theta _ _)) times_theta_value ih.
  rewrite (lift_scale _ (valueM model c)) hornerCM mulrA -mulrDl; congr (_ * _).
  by rewrite [RHS]hornerD hornerC hornerM hornerX.
- by move=> a; rewrite /value_at lift_opp hornerN.
- move=> a zeros; rewrite /value_at (_ : lift_list a = 0) ?horner0 //.
  by elim: a zeros => //= c a ih /andP [/(value_is_zero model) -> /ih ->]; rewrite mulr0 addr0.
Qed.

Lemma theta_value : value_at z (theta m) = z.
Proof. by rewrite times_theta_value (value1 residues_model) mulr1. Qed.

End Root.

Lemma top_coefficient_value zs a : uniq zs -> lift_list m = \prod_(z <- zs) ('X - z%:P) ->
  value (top_coefficient (overflow m) a) = \sum_(z <- zs) ((lift_list m)^`().[z])^-1 * value_at z a.
Proof.
move=> distinct mE; have count : size (overflow m) = size zs.
  by rewrite size_overflow -size_modulus mE size_prod_XsubC.
rewrite -coef_lift count lagrange_top_coefficient //; last first.
  rewrite -count (leq_trans (size_lift _)) // size_residue_mul // size_overflow.
  by case/andP: monic_m; case: (size m).
rewrite -mE; apply: eq_big_seq => z; rewrite -root_prod_XsubC -mE => /residues_model at_z.
by congr (_ * _); rewrite [LHS](valueM at_z a one) (value1 at_z) mulr1.
Qed.

End Residues.
