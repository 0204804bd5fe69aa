(** Residues modulo m have a model for each root of m, and [traces] sums over the roots. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Roots.
From Diag.checker Require Import Arithmetic Residues.
From Diag.soundness Require Import Arithmetic.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma transposeE (A : arithmetic) n (rows : seq (seq A)) :
  transpose n rows = mkseq (fun j => [seq nth zero u j | u <- rows]) n.
Proof.
have heads (s : seq (seq A)) : map (head zero) s = [seq nth zero u 0 | u <- s] by apply: eq_map => -[].
elim: n rows => [|n ih] rows //; rewrite /mkseq [iota _ _]/= (iotaDl 1 0) map_cons -map_comp -heads.
have -> : transpose n.+1 rows = map (head zero) rows :: transpose n (map behead rows) by case: (n).
by rewrite ih; congr cons; apply: eq_map => j; rewrite -map_comp; apply: eq_map => u; apply: nth_behead.
Qed.

Lemma planesE (A : arithmetic) (u : seq (seq A)) : exists2 w, planes u = transpose w u & all (fun a => size a <= w)%N u.
Proof.
have longer (a b : seq A) : is_longer a b = (size b < size a)%N by elim: a b => [|x a ih] [|y b] //=; rewrite ih.
eexists; first by []. pose step (a b : seq A) := if is_longer b a then b else a.
suff /(_ [::]) /andP [] : forall a, all (fun b => size b <= size (foldl step a u))%N (a :: u) by [].
elim: u => [|b u ih] a /=; first by rewrite leqnn.
have /= /andP [] := ih (step a b); move: (size (foldl _ _ _)) => w + ->; rewrite andbT /step longer.
by case: (ltnP (size a)) => [/ltnW|] less fits; rewrite fits (leq_trans less).
Qed.

Lemma value_list_add (A : arithmetic) (R : comRingType) embed (value : A -> R) a b i : models embed value ->
  value (nth zero (list_add a b) i) = value (nth zero a i) + value (nth zero b i).
Proof.
move=> model; elim: a b i => [|x a ih] [|y b] [|i] //=; rewrite ?(value0 model) ?add0r ?addr0 //.
exact: (valueD model).
Qed.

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

Lemma horner_lift k a z : (size a <= k)%N -> (lift_list a).[z] = \sum_(i < k) value (nth zero a i) * z ^+ i.
Proof. by move=> /(leq_trans (size_lift a)) /horner_coef_wide ->; under eq_bigr do rewrite coef_lift. Qed.

Lemma value_of_horner a x : value (value_of a x) = (lift_list a).[value x].
Proof.
elim: a => [|c a ih] /=; first by rewrite horner0 (value0 model).
by rewrite (valueD model) (valueM model) ih hornerD hornerC hornerM hornerX.
Qed.

Lemma lift_add a b : lift_list (list_add a b) = lift_list a + lift_list b.
Proof. by apply/polyP => i; rewrite coefD !coef_lift (value_list_add _ _ _ model). Qed.

Lemma lift_scale c a : lift_list (map (mul c) a) = (value c)%:P * lift_list a.
Proof. by apply/polyP => i; rewrite coefCM !coef_lift (value_nth_scale model). Qed.

Lemma lift_opp a : lift_list (map (@opp A) a) = - lift_list a.
Proof. by apply/polyP => i; rewrite coefN !coef_lift (value_nth_opp model). Qed.

Lemma lift_zeros a : all (@is_zero A) a -> lift_list a = 0.
Proof. by elim: a => //= c a ih /andP [/(value_is_zero model) -> /ih ->]; rewrite mulr0 addr0. Qed.

Lemma lift_shift a : lift_list (zero :: a) = 'X * lift_list a.
Proof. by rewrite /= (value0 model) add0r. Qed.

Lemma lift_constant c : lift_list [:: c] = (value c)%:P.
Proof. by rewrite /= mulr0 addr0. Qed.

Lemma lift_cat a b : lift_list (a ++ b) = lift_list a + 'X^(size a) * lift_list b.
Proof. by elim: a => [|c a ih] /=; rewrite ?add0r ?mul1r // ih mulrDr addrA mulrA exprS. Qed.

Lemma lift_mul a b : lift_list (list_mul a b) = lift_list a * lift_list b.
Proof.
elim: a => [|c [|e a] ih]; [by rewrite mul0r | by rewrite lift_constant -lift_scale |].
by rewrite lift_add lift_shift ih lift_scale mulrA -mulrDl.
Qed.

Lemma lift_derivative a : lift_list (derivative a) = (lift_list a)^`().
Proof.
elim: a => [|c a ih] /=; first by rewrite deriv0.
by rewrite lift_add lift_shift ih derivD derivC add0r derivM derivX mul1r.
Qed.

Lemma size_list_add a b : size (list_add a b) = maxn (size a) (size b).
Proof. by elim: a b => [|c a ih] [|e b] //=; rewrite ih maxnSS. Qed.

Definition modulus (top : seq A) : {poly F} := 'X^(size top) - lift_list top.

Lemma size_overflow m : size (overflow m) = (size m).-1.
Proof. by rewrite size_map size_takel // leq_pred. Qed.

Lemma lift_monic m : is_monic m -> lift_list m = modulus (overflow m).
Proof.
case/andP; rewrite /modulus size_overflow lift_opp opprK; case/lastP: m => // a c _.
rewrite last_rcons size_rcons -cats1 take_size_cat // lift_cat lift_constant => /(value_equal model) ->.
by rewrite (value1 model) mulr1 addrC.
Qed.

Variable top : seq A.
Local Notation k := (size top).
Local Notation m := (modulus top).

Lemma size_modulus : size m = k.+1.
Proof. by rewrite size_addl size_polyXn // size_opp ltnS size_lift. Qed.

Lemma monic_modulus : m \is monic.
Proof. by rewrite monicE lead_coefDl ?lead_coefXn // size_polyXn size_opp ltnS size_lift. Qed.

Lemma size_times_theta a : (size a <= k)%N -> (size (times_theta top a) <= k)%N.
Proof.
move=> reduced; rewrite size_list_add geq_max size_take; apply/andP; split; first by case: ltnP.
have : (size (drop k (zero :: a)) <= 1)%N by rewrite size_drop leq_subLR addn1.
by case: drop => [|c []] //= _; rewrite size_map.
Qed.

Lemma size_residue_mul a b : (size b <= k)%N -> (size (residue_mul top a b) <= k)%N.
Proof.
move=> reduced; elim: a => [|c [|e a] ih] //; first by rewrite size_map.
by rewrite size_list_add geq_max size_map reduced size_times_theta.
Qed.

Lemma times_theta_mod a : lift_list (times_theta top a) %% m = 'X * lift_list a %% m.
Proof.
rewrite -lift_shift /times_theta; move: (zero :: a) => b; have [short|long] := leqP (size b) k.
  by rewrite take_oversize // drop_oversize // lift_add addr0.
rewrite -[in RHS](cat_take_drop k b) lift_cat size_take long lift_add lift_mul -['X^k](subrK (lift_list top)).
by rewrite mulrDl !modpD modp_mulr add0r mulrC.
Qed.

Lemma by_horner_mod T (t0 : T) part s :
  lift_list (by_horner top part s) %% m = (\sum_(i < size s) 'X^i * lift_list (part (nth t0 s i))) %% m.
Proof.
elim: s => [|t [|t' s] ih]; [by rewrite big_ord0 | by rewrite big_ord1 mul1r |].
rewrite lift_add big_ord_recl mul1r [LHS]modpD [RHS]modpD times_theta_mod -modp_mul ih modp_mul mulr_sumr.
by congr (_ + _ %% _); apply: eq_bigr => i _; rewrite mulrA -exprS.
Qed.

Lemma residue_mul_mod a b : lift_list (residue_mul top a b) %% m = lift_list a * lift_list b %% m.
Proof.
rewrite (by_horner_mod zero); congr (_ %% _); under eq_bigr do rewrite lift_scale mulrA.
rewrite -mulr_suml; congr (_ * _); elim: a => [|c a ih]; first by rewrite big_ord0.
by rewrite big_ord_recl mul1r /= -ih mulr_sumr; congr (_ + _); apply: eq_bigr => i _; rewrite mulrA -exprS.
Qed.

Lemma multiplesE count a : multiples top count a = traject (times_theta top) a count.
Proof. by elim: count a => [|[|count] ih] a //; rewrite trajectS -ih. Qed.

Lemma multiples_spec count a j (b := nth [::] (multiples top count a) j) : (j < count)%N -> (size a <= k)%N ->
  (size b <= k)%N /\ lift_list b %% m = 'X^j * lift_list a %% m.
Proof.
move=> within reduced; rewrite {}/b multiplesE (set_nth_default a) ?size_traject // nth_traject //.
elim: j {within} => [|j [small ih]]; first by rewrite mul1r.
by rewrite iterS size_times_theta // times_theta_mod -modp_mul ih modp_mul mulrA -exprS.
Qed.

Definition value_at (z : F) (a : residues top) : F := (lift_list a).[z].

Lemma value_at_constant z c : value_at z [:: c] = value c.
Proof. by rewrite /value_at lift_constant hornerC. Qed.

Section Root.
Variable z : F.
Hypothesis root_z : root m z.

Lemma at_root p q : p %% m = q %% m -> p.[z] = q.[z].
Proof.
by move=> same; rewrite (divp_eq p m) (divp_eq q m) same !hornerD !hornerM (rootP root_z) !mulr0.
Qed.

Lemma by_horner_value T (t0 : T) part s :
  value_at z (by_horner top part s) = \sum_(i < size s) z ^+ i * value_at z (part (nth t0 s i)).
Proof.
rewrite [LHS](at_root (by_horner_mod t0 _ _)) horner_sum.
by apply: eq_bigr => i _; rewrite hornerM hornerXn.
Qed.

Lemma residue_dot_value (u v : seq (residues top)) :
  value_at z (dot u v) = \sum_(t <- zip u v) value_at z t.1 * value_at z t.2.
Proof.
rewrite /=; have [w -> fits] := planesE u; have [w' -> fits'] := planesE v.
rewrite (by_horner_value [::]) !transposeE size_mkseq.
transitivity (\sum_(i < w) \sum_(j < w') \sum_(t <- zip u v)
                (value (nth zero t.1 i) * z ^+ i) * (value (nth zero t.2 j) * z ^+ j)).
  apply: eq_bigr => i _; rewrite nth_mkseq // /value_at (@horner_lift w') ?size_map ?size_iota // mulr_sumr.
  apply: eq_bigr => j _; rewrite (nth_map [::]) ?size_mkseq // nth_mkseq // (value_dot model) {fits fits'}.
  elim: u v => [|a u ih] [|b v]; rewrite /= ?big_nil ?mul0r ?mulr0 // !big_cons mulrDl mulrDr ih /=.
  by rewrite mulrACA mulrCA.
rewrite pair_bigA exchange_big /=.
elim: u v fits fits' => [|a u ih] [|b v]; rewrite /= ?big_nil // => /andP [small fits] /andP [small' fits'].
by rewrite !big_cons ih // /value_at (horner_lift _ small) (horner_lift _ small') big_distrlr pair_bigA.
Qed.

Lemma residues_model : models (rational_of F) (value_at z).
Proof.
split=> [||q|a b|a b|a|a zeros||d a].
- exact: horner0.
- by rewrite value_at_constant (value1 model).
- by rewrite value_at_constant (valueQ model).
- by rewrite /value_at lift_add hornerD.
- by rewrite [LHS](at_root (residue_mul_mod _ _)) hornerM.
- by rewrite /value_at lift_opp hornerN.
- by rewrite /value_at lift_zeros ?horner0.
- exact: residue_dot_value.
- by congr (_.[z]); apply/polyP => i; rewrite !coef_lift (value_nth_over model).
Qed.

Lemma theta_value : value_at z (theta top) = z.
Proof. by rewrite [LHS](at_root (times_theta_mod _)) lift_constant (value1 model) mulr1 hornerX. Qed.

Lemma times_matrix_value a (j : 'I_k) :
  \sum_(i < k) value (nth zero (nth [::] (times_matrix top a) j) i) * z ^+ i = value_at z a * z ^+ j.
Proof.
have [|/(horner_lift z) <- /at_root ->] := @multiples_spec k (remainder top a) j (ltn_ord j).
  by apply: size_residue_mul; apply: leq_ltn_trans (ltn_ord j).
by rewrite hornerM hornerXn mulrC -[_.[z]]/(value_at z (@mul (residues top) a one)) (valueM residues_model)
  (value1 residues_model) mulr1.
Qed.

End Root.

Lemma traces_value zs count a j : m = \prod_(z <- zs) ('X - z%:P) -> (j < count)%N ->
  value (nth zero (traces top count a) j) = \sum_(z <- zs) value_at z a * z ^+ j.
Proof.
move=> mE within; have [kE] : k.+1 = (size zs).+1 by rewrite -size_modulus mE size_prod_XsubC.
rewrite /traces; set slope := take _ _.
have slopeE : lift_list slope = m^`().
  have mE' : lift_list (rcons (map (@opp A) top) one) = m.
    by rewrite -cats1 lift_cat lift_constant (value1 model) mulr1 lift_opp size_map addrC.
  apply/polyP => i; rewrite coef_lift; have [small|large] := ltnP i k.
    by rewrite nth_take // -coef_lift lift_derivative mE'.
  rewrite (value_beyond model) ?coef_deriv ?nth_default ?mul0rn ?size_modulus //.
  by rewrite size_take -/(minn _ _) geq_min large.
rewrite (nth_map [::]); last by rewrite multiplesE size_traject.
have [|small] := @multiples_spec count (residue_mul top a slope) j within.
  by rewrite size_residue_mul // size_take -/(minn _ _) geq_minl.
rewrite -coef_lift modp_small => [->|]; last by rewrite size_modulus ltnS (leq_trans (size_lift _)).
rewrite -modp_mul residue_mul_mod modp_mul slopeE mulrA mE kE lagrange_top_coefficient.
by apply: eq_bigr => z _; rewrite hornerM hornerXn mulrC.
Qed.

End Residues.

Section Closed.
Variables (F : closedFieldType) (A : arithmetic) (value : A -> F) (top : seq A).

(** With multiplicity. *)
Definition roots_of : seq F := sval (closed_field_poly_normal (modulus value top)).

Lemma modulus_splits : modulus value top = \prod_(z <- roots_of) ('X - z%:P).
Proof.
by rewrite /roots_of; case: closed_field_poly_normal => zs /= {1}->; rewrite (monicP (monic_modulus _ _)) scale1r.
Qed.

Lemma size_roots : size roots_of = size top.
Proof. by have := size_modulus value top; rewrite modulus_splits size_prod_XsubC => -[]. Qed.

Lemma mem_roots z : z \in roots_of -> root (modulus value top) z.
Proof. by rewrite modulus_splits root_prod_XsubC. Qed.

End Closed.
