(** The lower bound on the rank from the kernel of a general combination t of operators q_j.
    "Kernel" in docs/rank.md has the argument in words. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Spans Operators mathematics.Rank.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Kernel.
Variables (F : closedFieldType) (n d e : nat).
Hypothesis char0 : characteristic_zero F.
Implicit Types (g t : {mpoly F[n]}) (ts : seq (F * 'rV[F]_n)).

(** Polynomials of degree at most d, as vectors. *)
Let V := [vectType F of {ffun 'X_{1..n < d.+1} -> F^o}].
Let coordinates g : V := [ffun m : 'X_{1..n < d.+1} => g@_m].
Let polynomial (v : V) : {mpoly F[n]} := \sum_m v m *: 'X_[m].

Let coordinates_linear : linear coordinates.
Proof. by move=> a g h; apply/ffunP => m; rewrite !ffunE mcoeffD mcoeffZ. Qed.
Let polynomial_linear : linear polynomial.
Proof. by move=> a u v; rewrite scaler_sumr -big_split; apply: eq_bigr => m _; rewrite !ffunE scalerDl scalerA. Qed.
Let into := Linear coordinates_linear.
Let back := Linear polynomial_linear.

Let power_back l k : (k <= d)%N -> back (into (form_of l ^+ k)) = form_of l ^+ k.
Proof.
move=> small; rewrite [RHS](mpolywE (k := d.+1)); first by apply: eq_bigr => m _; rewrite ffunE.
by rewrite msizeE; apply/bigmax_leqP_seq => m /(dhomogP _ _ _ (homog_power l k)) /= ->.
Qed.

(** If t is 0 at none of the linear forms, it loses at most e dimensions for each on the derivatives of their sum. *)
Theorem kernel_dimension ts t (I : finType) (b : I -> {mpoly F[n]}) (ms : seq 'X_{1..n})
    (u := fun i => act (b i) (sum_of d ts)) :
  t \is e.-homog -> (forall x, x \in ts -> t.@[x.2 0] != 0) -> independent u ->
  (forall i, {subset msupp (act t (u i)) <= ms}) -> uniq ms -> (#|I| <= size ms + e * size ts)%N.
Proof.
move=> homog_t nonzero free_u supported distinct; pose T := linfun (into \o act t \o back).
pose W := <<[seq into (form_of x.2 ^+ k) | x <- ts, k <- iota 0 d.+1]>>%VS.
have in_W x k : x \in ts -> (k <= d)%N -> into (form_of x.2 ^+ k) \in W.
  by move=> here small; apply/memv_span/(allpairs_f (fun x k => into (form_of x.2 ^+ k))); rewrite ?mem_iota.
have inside i : back (into (u i)) = u i /\ into (u i) \in W.
  pose good g := back (into g) = g /\ into g \in W.
  have good0 : good 0 by rewrite /good !raddf0 rpred0.
  have goodP a g h : good g -> good h -> good (a *: g + h).
    by move=> [gE gW] [hE hW]; split; rewrite [into _]linearP ?rpredD ?rpredZ // linearP gE hE.
  rewrite -/(good _) /u; elim/mpolyind: (b i) => [|c m q _ _]; rewrite ?act0 // actD actZ; apply: (goodP).
  rewrite (@act_sum_of _ _ _ (mdeg m)) ?dhomogX // big_seq; elim/big_rec: _ => // x g here; apply: goodP.
  by split; [apply: power_back | apply: in_W]; rewrite ?leq_subr.
have small_kernel : (\dim (W :&: lker T) <= e * size ts)%N.
  pose tops := [seq into (form_of x.2 ^+ (d - j)) | j <- iota 0 e, x <- ts].
  suff /dimvS /leq_trans /(_ (dimv_add_leqif _ _)) : (W <= T @: W + <<tops>>)%VS.
    rewrite -{1}(limg_ker_dim T W) addnC leq_add2l => /leq_trans; apply.
    by rewrite (leq_trans (dim_span _)) // size_allpairs size_iota.
  apply/span_subvP => _ /allpairsP [[x k] [/= here + ->]]; rewrite -/(iota 0 d.+1) mem_iota => /= small.
  have [low|high] := leqP (k + e) d; [apply: (subvP (addvSl _ _)) | apply: (subvP (addvSr _ _))].
    have := memv_img T (in_W x _ here low); rewrite lfunE /= [polynomial _]power_back // (act_power _ _ homog_t) addnK.
    rewrite [coordinates _](linearZZ into) rpredZeq mulf_eq0 (negbTE (nonzero x here)) ((charf0P _).1 char0).
    by rewrite eqn0Ngt ffact_gt0 leq_addl.
  rewrite -(@subKn k d) //; apply/memv_span/(allpairs_f (fun j x => into (form_of x.2 ^+ (d - j)))) => //.
  by rewrite mem_iota; lia.
pose us := [tuple into (u (enum_val i)) | i < #|I|]; have /eqP : free us.
  apply/freeP => a /(congr1 back); rewrite raddf0 linear_sum (reindex _ (onW_bij _ (enum_rank_bij I))).
  under eq_bigr do rewrite nth_mktuple linearZ enum_rankK (inside _).1.
  by move=> /free_u zeros i; rewrite -[i]enum_valK zeros.
rewrite size_tuple => <-; rewrite -(limg_ker_dim T) addnC leq_add //; last first.
  by apply/(leq_trans _ small_kernel)/dimvS/capvS => //; apply/span_subvP => _ /mapP [i _ ->]; apply: (inside _).2.
rewrite -(size_map (fun m => into 'X_[m]) ms); apply/(leq_trans _ (dim_span _))/dimvS; rewrite limg_span.
apply/span_subvP => _ /mapP [_ /mapP [i _ ->] ->]; rewrite lfunE /= [polynomial _](inside _).1.
rewrite [act _ _]mpolyE [X in coordinates X](extend_over _ distinct (supported _)) [coordinates _](linear_sum into) big_seq.
by apply: rpred_sum => m here; rewrite linearZ; apply/rpredZ/memv_span/(map_f (fun m => into 'X_[m])).
Qed.

Lemma general_combination m (q : 'I_m -> {mpoly F[n]}) ts : (forall x, x \in ts -> exists j, (q j).@[x.2 0] != 0) ->
  exists c : 'I_m -> F, forall x, x \in ts -> (\sum_j c j *: q j).@[x.2 0] != 0.
Proof.
move=> some; pose p (x : F * 'rV_n) := rVpoly (\row_j (q j).@[x.2 0]).
have /closed_nonrootP [z] : \prod_(x <- ts) p x != 0.
  rewrite prodf_seq_neq0; apply/allP => x /some [j]; apply: contra_neq => /polyP /(_ j).
  by rewrite coef_rVpoly_ord mxE coef0.
rewrite rootE horner_prod prodf_seq_neq0 => /allP nonzero; exists (fun j => z ^+ j) => x /nonzero.
rewrite horner_poly raddf_sum /=; congr (_ != _); apply: eq_bigr => j _.
by rewrite valK mxE mevalZ mulrC.
Qed.

Theorem kernel_bound m (q : 'I_m -> {mpoly F[n]}) f r (I I' : finType) (killed : I -> {mpoly F[n]})
    (b : I' -> {mpoly F[n]}) ms :
  (forall j, q j \is e.-homog) -> (forall i, exists c, killed i = \sum_j act (c j) (act (q j) f)) ->
  (forall i j, act (q j) (killed i) = 0) -> independent killed ->
  (forall a, (forall j, \sum_i a i *: act (q j) (act (b i) f) = 0) -> forall i, a i = 0) ->
  (forall i j, {subset msupp (act (q j) (act (b i) f)) <= ms}) -> uniq ms ->
  sum_of_powers d r f -> (#|I| + #|I'| <= size ms + e * r)%N.
Proof.
move=> homog_q /fin_all_exists [c killedE] kills free_killed free_moved supported distinct [all_ts short fE].
pose ts := [seq x : F * 'rV_n <- all_ts | [exists j, (q j).@[x.2 0] != 0]].
have same j : act (q j) f = act (q j) (sum_of d ts).
  rewrite fE !(act_sum_of _ _ (homog_q j)) big_filter [RHS]big_mkcond; apply: eq_bigr => x _.
  by case: ifPn => // /existsPn /(_ j) /negbNE /eqP ->; rewrite mulr0 scale0r.
have [|w nonzero] := @general_combination m q ts; first by move=> x; rewrite mem_filter => /andP [/existsP].
pose b' (i : I + I') := match i with inl i => \sum_j c i j * q j | inr i => b i end.
have killed' i : act (b' (inl i)) (sum_of d ts) = killed i.
  by rewrite killedE act_sum; apply: eq_bigr => j _; rewrite actM same.
have moved' i j : act (q j) (act (b i) (sum_of d ts)) = act (q j) (act (b i) f) by rewrite actC -same actC.
rewrite -card_sum; apply: leq_trans (kernel_dimension (b := b') _ nonzero _ _ distinct) _.
- by apply: rpred_sum => j _; apply: dhomogZ.
- move=> a; rewrite big_sumType /=; under eq_bigr do rewrite killed'.
  move=> zero; have moved0 : forall i, a (inr i) = 0.
    apply: free_moved => j; move/(congr1 (act (q j))): zero; rewrite raddf0 raddfD /= 2![act (q j) _]linear_sum big1 => [|i _] /=.
      by rewrite add0r => zero; rewrite -[RHS]zero; apply: eq_bigr => i _; rewrite [RHS]linearZ /= moved'.
    by rewrite linearZ /= kills scaler0.
  case=> //; apply: free_killed; rewrite -[RHS]zero [X in _ = _ + X]big1 ?addr0 // => i _.
  by rewrite moved0 scale0r.
- move=> i x; rewrite mcoeff_msupp; apply: contraR => outside; rewrite act_sum raddf_sum big1 // => j _.
  case: i => i; rewrite /= actZ mcoeffZ; first by rewrite killed' kills mcoeff0 mulr0.
  by rewrite moved' memN_msupp_eq0 ?mulr0 //; apply: contra outside; apply: supported.
by rewrite leq_add2l leq_mul2l size_filter (leq_trans (count_size _ _)) ?orbT.
Qed.

End Kernel.
