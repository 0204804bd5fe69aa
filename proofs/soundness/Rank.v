(** The checks of a rank. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Claim Statements Operators mathematics.Rank Kernel.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Modular Places Shape Expansion Rank.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Coefficients Field Modular Shape Expansion Hessians No Wedge.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma part_columnsP (A : arithmetic) parts (lists : seq (seq (polynomials A))) c : c \in part_columns parts lists ->
  (c.1 < parts)%N /\ c.2 \in columns [seq nth zero ps c.1 | ps <- lists].
Proof. by case/allpairsPdep=> part [key []]; rewrite mem_iota => ? ? ->. Qed.

Section Rank.
Variables (F : closedFieldType) (allowed : generator -> F -> bool) (gs : seq generator) (zs : seq F).
Variables n d dimension : nat.
Hypotheses (char0 : characteristic_zero F) (ch : chosen allowed gs zs).
Local Notation K := (tower gs).
Local Notation value := (@value_in F gs zs).
Local Notation poly_of := (denote n value).
Let meaning := chosen_interprets char0 ch.
Let trees := denote_model n meaning.

Lemma independent_minor rank parts lists s :
  sound_test value rank -> are_independent n parts lists rank -> size lists = s ->
  exists c (part : 'I_c -> nat) (m : 'I_c -> 'X_{1..n}), (forall j, part j < parts)%N /\
    row_free (\matrix_(i < s, j < c) (poly_of (entry (A := polynomials K) lists i (part j)))@_(m j)).
Proof.
move=> sound /andP [o /(sound s)] + sizeE; rewrite size_map sizeE row_leq_rank => /(_ (leqnn _)).
set cs := part_columns _ _; pose at_ (j : 'I_(size cs)) := nth (0%N, [::]) cs j.
have inside j := part_columnsP (mem_nth (0%N, [::]) (ltn_ord j) : at_ j \in cs).
move=> free_rows; exists (size cs), (fun j => (at_ j).1), (fun j => exponents_of n (at_ j).2).
split=> [j|]; first by have [] := inside j.
congr row_free: free_rows; apply/matrixP => i j; rewrite !mxE /entry (nth_map [::]) ?sizeE // (nth_map (0%N, [::])) //.
apply: (lookup_coefficient meaning); last exact: columns_from (ordered_part _ o) (inside j).2.
by apply/ordered_nth/(all_nthP _ o); rewrite sizeE.
Qed.

Lemma independent_lists rank parts lists s (a : 'I_s -> F) :
  sound_test value rank -> are_independent n parts lists rank -> size lists = s ->
  (forall c : 'I_parts, \sum_i a i *: poly_of (entry (A := polynomials K) lists i c) = 0) -> forall i, a i = 0.
Proof.
move=> sound /(independent_minor sound) /[apply] -[c [part [m [small /row_free_inj zeros]]]] relation i.
suff /rowP /(_ i) : \row_i a i = 0 by rewrite !mxE.
apply: zeros; rewrite /= mul0mx; apply/rowP => j; have /(congr1 (mcoeff (m j))) := relation (Ordinal (small j)).
by rewrite mcoeff0 raddf_sum !mxE => zero; rewrite -[RHS]zero; apply: eq_bigr => k _; rewrite !mxE /= mcoeffZ.
Qed.

Lemma wedge_coefficient (hs : seq (polynomials K)) I J m :
  (poly_of (wedge hs I J))@_m = times_vector [seq (poly_of h)@_m | h <- hs] (fun I' => (I == I')%:R) J.
Proof.
elim: hs I J => [|h hs ih] I J; first exact: mcoeff0.
case: I J => [|i I] J; first by rewrite [LHS]mcoeff0; case: J => [|[] J] //=; rewrite times_vector0 ?mulr0 ?subr0.
case: J => [|j J]; first exact: mcoeff0.
case: i; case: j; rewrite [wedge _ _ _]/= [RHS]/= ?mulr0 ?sub0r; try exact: ih.
- by rewrite (valueN trees) mcoeffN ih.
- by rewrite times_vector0 ?mcoeff0.
by rewrite times_vector0 // subr0 eqseq_cons /=; case: eqP; rewrite ?mulr1 ?mulr0 ?mcoeff0.
Qed.

Variable f : polynomials K.

Let operator (m : monomial) := poly_of (monomial_times one (key_of m)).

Let operator_homog e m : monomial_ok n e m -> operator m \is e.-homog.
Proof. by rewrite /operator (denote_monomial _ meaning) key_product => /(monomial_homog F) /dhomogZ; apply. Qed.

Theorem minor_sound w s r : minor_ok dimension n d w -> check_minor n f w = Some s -> is_confirmed s ->
  limit_of_powers d r (poly_of f) -> (total s <= each_power s * r)%N.
Proof.
case: w => a us p rows given /and3P [/= /(all_nthP (BinNums.N0, [::])) monomials directions _]; rewrite /check_minor.
set hs := if nilp us then _ else _; case: ifP => // _; case placed: at_places => [[]|] // [<-] //= _.
have [e [qs [homog_qs hsE]]] :
    exists e qs, all (fun q => q \is e.-homog) qs /\ map poly_of hs = [seq act q (poly_of f) | q <- qs].
  rewrite /hs; case: ifP => _; first by exists 0%N, [:: 1]; rewrite /= dhomog1 act1.
  exists 1%N, [seq poly_of (read_terms K u) | u <- us]; rewrite all_map -!map_comp.
  split; last by apply: eq_map => u; apply: (denote_act _ meaning).
  by apply: sub_all directions => u ok; rewrite /= (denote_terms meaning) (terms_homog _ ok).
have sizeE : size qs = size hs by rewrite -(size_map poly_of hs) hsE size_map.
have [rank sound /(independent_minor sound) /(_ (size_map _ _)) [c [part [m [small independent]]]]] :=
  at_places_sound char0 ch placed.
pose row (i : 'I_(size rows)) := nth (BinNums.N0, [::]) rows i; pose J j := nth [::] (subsets (size hs) p.+1) (part j).
pose phi i I : F := (bits (size hs) (row i).1 == I)%:R.
pose M g := \matrix_(i, j) times_vector [seq (act (operator (row i).2) (act q g))@_(m j) | q <- qs] (phi i) (J j).
apply: (@flattening_bound _ _ _ _ _ M) => [x g h|l|].
- apply/matrixP => i j; rewrite !mxE -times_vector_linear; congr times_vector.
  by apply: eq_map => q; rewrite 2![act _ (_ + _)]linearP mcoeffD mcoeffZ.
- pose u := [seq q.@[l 0] | q <- qs]; rewrite size_subsets -sizeE -(size_map (meval (l 0)) qs).
  pose factor i := (d ^_ e)%:R * (((d - e) ^_ a)%:R * (operator (row i).2).@[l 0]).
  pose h j := (form_of l ^+ (d - e - a))@_(m j).
  rewrite (_ : M _ = \matrix_(i, j) (factor i * times_vector u (phi i) (J j) * h j)).
    by apply: wedge_rank => j; rewrite size_map sizeE mem_nth.
  apply/matrixP => i j; rewrite !mxE mulrAC -[RHS]addr0 -(@zero_times _ [seq 0 | _ <- qs] (phi i) (J j)); last first.
    by rewrite all_map; apply/allP => q _ /=.
  rewrite -times_vector_linear; congr times_vector; apply/eq_in_map => q /(allP homog_qs) homog_q.
  rewrite (act_power _ _ homog_q) linearZ /= (act_power _ _ (operator_homog (monomials i (ltn_ord i)))) !mcoeffZ addr0.
  by rewrite mulrAC -!mulrA.
congr row_free: independent; apply/matrixP => i j; rewrite !mxE /entry (nth_map (BinNums.N0, [::])) // (nth_map [::]) //.
rewrite wedge_coefficient; congr times_vector; rewrite -map_comp.
rewrite (map_comp (fun g => (act (operator (row i).2) g)@_(m j)) (fun q => act q (poly_of f))) -hsE -map_comp.
by apply: eq_map => h; rewrite /= (denote_act _ meaning).
Qed.

Theorem rank_no_sound w s r :
  minor_ok dimension n d w.1 -> (minor_order w.1 == 1%N) && nilp (directions w.1) -> (3 <= d)%N ->
  check_rank_no n f w = Some s -> is_confirmed s -> sum_of_powers d r (poly_of f) -> (total s <= each_power s * r)%N.
Proof.
case: w => -[a [|? ?] p rows given] w; last by rewrite andbF.
case/and4P=> /= /(all_nthP (BinNums.N0, [::])) monomials _ + _ /andP [/eqP a1 _] d3; case: p => // _.
rewrite /check_rank_no; case: ifP => // refuted; rewrite /check_minor.
case: ifP => // /(all_nthP (BinNums.N0, [::])) sets.
case placed: at_places => [[]|] // [<-] //= _ [ts short fE]; rewrite mul1n ltnNge; apply/negP => few.
have listed : lists_forms value [:: f] (fun _ : 'I_1 => poly_of f) by split=> // j; rewrite ord1.
apply: (refutes_sound meaning listed (d := fun _ => d) char0 (fun _ => d3) refuted).
apply: (@short_sum_diagonalizes _ _ _ (size rows) (fun i => operator (nth (BinNums.N0, [::]) rows i).2)) => [i|x zero|].
- by rewrite -a1; apply/operator_homog/monomials.
- have [rank sound /(independent_lists sound) /(_ (size_map _ _))] := at_places_sound char0 ch placed; apply=> c.
  rewrite ord1 -[RHS]zero; apply: eq_bigr => i _; rewrite /entry (nth_map (BinNums.N0, [::])) // -(denote_act _ meaning).
  by have /andP [_] := sets i (ltn_ord i); rewrite /=; case: BinNat.N.testbit.
by exists ts; rewrite // (leq_trans short).
Qed.

Theorem kernel_sound w s r : kernel_ok dimension n w -> check_kernel n f w = Some s -> is_confirmed s ->
  sum_of_powers d r (poly_of f) -> (total s <= each_power s * r)%N.
Proof.
case: w => e ops killed moved given /and3P [_ /(all_nthP [::]) shapes _]; rewrite /= in shapes; rewrite /check_kernel.
set qs := map _ ops; set hs := map _ killed; set lists := map _ moved.
case: ifP => // /(all_nthP (@zero (polynomials K))) kills; case placed: at_places => [[]|] // [<-] //= _.
have [rank sound /andP [free_killed free_moved]] := at_places_sound char0 ch placed.
have o : all (ordered n) (flatten lists).
  by case/andP: free_moved; move=> + _; elim: (lists) => //= ps rest ih /andP [o /ih]; rewrite all_cat o.
pose q (j : 'I_(size qs)) := poly_of (nth zero qs j).
pose b (i : 'I_(size lists)) := poly_of (read_terms K (nth [::] moved i)).
have within (i : 'I_(size lists)) : (i < size moved)%N by rewrite -(size_map _ moved : size lists = _).
have listsE (i : 'I_(size lists)) (j : 'I_(size qs)) :
    poly_of (entry (A := polynomials K) lists i j) = act (q j) (act (b i) (poly_of f)).
  by rewrite /entry (nth_map [::]) // (nth_map Empty) // !(denote_act _ meaning).
rewrite leq_subLR -(size_map (exponents_of n) (columns _)) -[size hs]card_ord -[size lists]card_ord.
apply: (@kernel_bound _ _ _ _ char0 _ q _ _ _ _ (fun i : 'I_(size hs) => poly_of (nth zero hs i)) b) (columns_uniq o).
- move=> [j small]; rewrite /q /=; rewrite size_map in small.
  by rewrite (nth_map [::]) // (denote_terms meaning) (terms_homog _ (shapes j small)).
- move=> [i small] /=; rewrite size_map in small; rewrite (nth_map [::]) // (value_sum trees).
  exists (fun j : 'I_(size qs) => \sum_(t <- nth [::] killed i | t.1 == j) poly_of (read_terms K t.2)).
  under [RHS]eq_bigr do rewrite big_mkcond act_sum.
  rewrite exchange_big; apply: eq_bigr => t _; rewrite (denote_act _ meaning).
  have [inside|beyond] := ltnP t.1 (size qs).
    rewrite (bigD1 (Ordinal inside)) //= eqxx (nth_map Empty) // (denote_act _ meaning) big1 ?addr0 // => j.
    by rewrite -val_eqE eq_sym /= => /negbTE ->; rewrite act0.
  by rewrite nth_default ?(size_map _ qs) // raddf0 big1 // => j _; rewrite gtn_eqF ?act0 // (leq_trans _ beyond).
- move=> i j; have /(all_nthP (@zero (polynomials K))) /(_ j) := kills i (ltn_ord i).
  rewrite size_map => /(_ (ltn_ord j)) /(value_is_zero trees).
  by rewrite (nth_map Empty) // (denote_act _ meaning).
- move=> a zero; apply: (independent_lists sound free_killed (size_map _ _)) => c; rewrite ord1 -[RHS]zero.
  by apply: eq_bigr => i _; rewrite /entry (nth_map Empty).
- move=> a zeros; apply: (independent_lists sound free_moved erefl) => j; rewrite -[RHS](zeros j).
  by apply: eq_bigr => i _; rewrite listsE.
move=> i j; have inside : (j < size (nth [::] lists i))%N by rewrite (nth_map [::]) // size_map.
have := columns_cover meaning (i := flatten_index (shape lists) i j) o.
by rewrite nth_flatten flatten_indexKl ?flatten_indexKr ?nth_shape // -listsE.
Qed.

End Rank.

Section Sum.
Variables (F : closedFieldType) (gs : seq generator) (B : seq F).
Hypotheses (char0 : characteristic_zero F) (basis_B : basis_for (fun _ _ => true) gs B).

(** Roots of further generators can be chosen, and the basis then starts as before. *)
Lemma larger_basis more : check_field (more ++ gs) -> exists B', basis_for (fun _ _ => true) (more ++ gs) (B ++ B').
Proof.
elim: more => [|g more ih] ok; first by exists [::]; rewrite cats0.
have /andP [/ih [B' basis_B'] /andP [shape /andP [+ _]]] := ok; have [z root_z] := has_root char0 ok basis_B'.
move=> size_gt1; have [k kE] : exists k, generator_degree g = k.+1.
  case: g shape size_gt1 {ok root_z} => [q [|k]|m given _] //=; first by exists k.
  by rewrite size_map; case: size => [|[|k]] //; exists k.
exists (B' ++ [seq z ^+ e * b | e <- iota 1 k, b <- B ++ B']), (B ++ B'), z; split=> //.
by rewrite kE /= catA (eq_map (@mul1r _)) map_id.
Qed.

Theorem sum_sound more n f bs : terms_ok (size B) n (degree f) (terms f) ->
  all (conjugates_ok (field_degree (more ++ gs)) n) bs -> check_sum (more ++ gs) n f bs ->
  sum_of_powers (degree f) (sumn [seq size (sum_rows b) | b <- bs]) (terms_of B n (terms f)).
Proof.
move=> shape shapes /and3P [ok _].
have [B' /(field_sound char0 ok) [zs /(chosen_interprets char0) meaning BE]] := larger_basis ok.
move/(value_equal (denote_model n meaning)).
rewrite (denote_terms meaning) BE (terms_of_cat _ shape) (expand_value _ meaning) => ->.
eexists => //; elim: bs shapes => //= -[m c rows] bs ih /andP [/and3P [_ /eqP sizeE _] /ih rest].
by rewrite size_cat leq_add // size_map size_roots size_overflow size_map /= -sizeE.
Qed.

End Sum.

Lemma size_basis (F : fieldType) allowed gs (B : seq F) : basis_for allowed gs B -> size B = field_degree gs.
Proof. by elim: gs B => [B ->|g gs ih B [B0 [z [/ih sizeE _ _ ->]]]] //; rewrite size_allpairs size_iota sizeE. Qed.

Lemma reaches_sound bound w r : reaches bound w -> (total w <= each_power w * r)%N -> (bound <= r)%N.
Proof. by rewrite /reaches; nia. Qed.
