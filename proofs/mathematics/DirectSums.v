(** A sum of nondegenerate pieces in disjoint variables: its center, and its finest direct sum. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Statements Spans Substitution Operators Center Frames Eigenprojections.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Essential.
Variables (F : fieldType) (n : nat) (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}) (E : 'M[F]_n).
Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= d j)%N) (homog_f : forall j, f j \is (d j).-homog).
Hypothesis essential : essential_projection f E.

Lemma same_derivative u v : E *m u = E *m v <-> forall j, along u (f j) = along v (f j).
Proof.
split=> [/eqP|same]; last by apply/subr0_eq; rewrite -mulmxBr; apply/essential.2 => j; rewrite alongB same subrr.
by rewrite -subr_eq0 -mulmxBr => /eqP /essential.2 zeros j; apply/subr0_eq; rewrite -alongB.
Qed.

Lemma along_essential v j : along (E *m v) (f j) = along v (f j).
Proof. by move: j; apply/same_derivative; rewrite mulmxA essential.1. Qed.

Lemma same_columns (X Y : 'M_n) : (forall v j, along (X *m v) (f j) = along (Y *m v) (f j)) -> E *m X = E *m Y.
Proof.
move=> same; apply/trmx_inj/row_matrixP => i; rewrite -!tr_col !colE -!mulmxA.
by congr trmx; apply/same_derivative.
Qed.

Lemma central_corner X : (forall j, central (f j) X) -> in_center f E (E *m X).
Proof.
move=> center; split=> [j|].
  have /centralP cX := center j; apply/centralP => u v.
  by rewrite -!mulmxA along_essential [RHS]alongC along_essential [RHS]alongC cX.
rewrite mulmxA essential.1 -mulmxA; apply: same_columns => v j; apply/subr0_eq; rewrite -alongB -mulmxA -mulmxBr.
by apply: (central_keeps_unused char0 (d3 j)); rewrite // alongB along_essential subrr.
Qed.

Lemma unused_restriction (X : 'M_n) j : E *m X = 0 -> compose X (f j) = 0.
Proof.
move=> EX; rewrite -(compose0 n char0 _ (homog_f j)) ?(leq_trans _ (d3 j)) //.
by apply: (same_restriction char0 (homog_f j)) => v; rewrite -along_essential mulmxA EX.
Qed.

(** Nonzero orthogonal idempotents are independent under the trace form, so its rank bounds their number. *)
Theorem summands_at_most (S : seq 'M_n) Es :
  (forall X, in_center f E X ->
     exists2 X', X' \in <<S>>%VS & forall Y, in_center f E Y -> \tr (X' *m Y) = \tr (X *m Y)) ->
  direct_sum f Es -> (size Es <= size S)%N.
Proof.
move=> modulo_radical [orthogonal fE nonzero]; pose G (u : 'I_(size Es)) := E *m Es`_u.
have inside u : in_center f E (G u).
  apply: central_corner => j; apply: (@summand_central _ _ _ (fun u : 'I_(size Es) => Es`_u)) => //.
  by rewrite {1}fE (big_nth 0) big_mkord; apply: eq_bigr => w _; apply: substituteE.
have products u w : G u *m G w = if u == w then G u else 0.
  have [_] := inside u; rewrite {1}/G mulmxA essential.1 => corner.
  by rewrite mulmxA corner -mulmxA orthogonal; case: eqP; rewrite ?mulmx0.
have /fin_all_exists2 [G' in_span same] u := modulo_radical _ (inside u).
have /eqP : free [tuple G' u | u < size Es].
  apply/freeP => a /(congr1 (fun X => \tr (X *m G _))) + w => /(_ w); rewrite mul0mx raddf0 mulmx_suml linear_sum /=.
  under eq_bigr do rewrite nth_mktuple -scalemxAl linearZ /= same // products.
  rewrite (bigD1 w) //= big1 => [|u /negbTE ->]; last by rewrite raddf0 mulr0.
  move/eqP; rewrite eqxx addr0 trace_idempotent ?products ?eqxx // mulf_eq0 ((charf0P _).1 char0) mxrank_eq0.
  case/orP=> /eqP // G0; have [j] := nonzero _ (mem_nth 0 (ltn_ord w)).
  by rewrite substituteE unused_restriction ?eqxx.
rewrite size_tuple => <-; apply: leq_trans (dim_span S); apply/dimvS/span_subvP => _ /mapP [u _ ->].
exact: in_span.
Qed.

Theorem idempotents_direct_sum (I : finType) (G : I -> 'M_n) :
  (forall i, in_center f E (G i) /\ G i != 0) -> (forall i k, G i *m G k = if i == k then G i else 0) ->
  \sum_i G i = E -> direct_sum f [seq G i | i <- enum I].
Proof.
move=> inside orthogonal total; have fE j : f j = \sum_i compose (G i) (f j).
  apply: (restrictions_sum char0 (d3 j)) => // [i|v]; first by have [[]] := inside i.
  by rewrite total along_essential.
split=> [|j|_ /mapP [i _ ->]]; first exact: orthogonal_image.
  by rewrite big_map big_enum /=; under eq_bigr do rewrite substituteE.
have [[_ corner] nonzero] := inside i; apply/existsP; apply: contraR nonzero => /existsPn zeros.
rewrite -corner (@same_columns (G i) 0) ?mulmx0 ?mul0mx // => v j; rewrite mul0mx along0 fE linear_sum big1 // => k _.
have [->|other] := eqVneq k i; first by rewrite -substituteE (eqP (negbNE (zeros j))) raddf0.
by rewrite /= along_compose mulmxA orthogonal (negbTE other) mul0mx along0 raddf0.
Qed.

End Essential.

Section Pieces.
Variables (F : fieldType) (n count : nat) (k : 'I_count -> nat) (R : frame F n k).
Variables (J : finType) (d : J -> nat) (f : J -> {mpoly F[n]}) (g : forall t, J -> {mpoly F[k t]}).
Variable Ms : forall t, seq 'M[F]_(k t).
Local Notation L := (frame_rows R).
Local Notation V := (frame_columns R).
Local Notation E := (whole_projection R).
Hypotheses (char0 : characteristic_zero F) (d3 : forall j, (3 <= d j)%N) (homog_f : forall j, f j \is (d j).-homog).
Hypotheses (homog_g : forall t j, g t j \is (d j).-homog) (fE : forall j, f j = \sum_t compose (L t) (g t j)).
Hypothesis regular : forall t v, (forall j, along v (g t j) = 0) -> v = 0.
Hypothesis piece_center : forall t, free (Ms t) /\ forall X, (forall j, central (g t j) X) <-> X \in <<Ms t>>%VS.

Let along_sum v (h : forall t, {mpoly F[k t]}) :
  along v (\sum_t compose (L t) (h t)) = \sum_t compose (L t) (along (L t *m v) (h t)).
Proof. by rewrite linear_sum; apply: eq_bigr => t _; apply: along_compose. Qed.

Let own_part t e (h : forall t, {mpoly F[k t]}) : (0 < e)%N -> (forall u, h u \is e.-homog) ->
  compose (V t) (\sum_u compose (L u) (h u)) = h t.
Proof.
move=> e_gt0 homog_h; rewrite linear_sum (bigD1 t) //= big1 => [|u other]; rewrite compose_compose.
  by rewrite frame_own compose1 addr0.
by rewrite frame_other // (compose0 _ char0 e_gt0).
Qed.

Lemma pieces_essential : essential_projection f E.
Proof.
apply: whole_essential => v; split=> [zeros t|zeros j]; last first.
  by rewrite fE along_sum big1 // => t _; rewrite zeros along0 raddf0.
apply: regular => j; rewrite -(@own_part t (d j).-1 (fun t => along (L t *m v) (g t j))) => [||u]; last exact: homog_along.
  by rewrite -along_sum -fE zeros raddf0.
by case: (d j) (d3 j) => [|[]].
Qed.

Lemma embed_piece t X : (forall j, central (g t j) X) -> in_center f E (embed R X).
Proof.
move=> center; split=> [j|]; last exact: embed_corner.
apply/centralP => u v; rewrite fE !along_sum; apply: eq_bigr => t' _; rewrite !(mulmxA (L t') (embed R X)).
have [->|other] := eqVneq t' t; last by rewrite rows_embed_other // !mul0mx !along0 !raddf0.
by have /centralP cX := center j; rewrite rows_embed -!mulmxA cX.
Qed.

Let projection_central t j : central (f j) (projection R t).
Proof. by rewrite -embed1; apply: (embed_piece _).1 => j'; apply: central_scalar. Qed.

Lemma restrict_central t X : in_center f E X -> restrict R t X \in <<Ms t>>%VS.
Proof.
case=> center _; apply/(piece_center t).2 => j; apply/centralP => u v.
have /centralP /(_ (V t *m u) (V t *m v)) /(congr1 (compose (V t))) := center j.
have d2 : (0 < (d j).-2)%N by case: (d j) (d3 j) => [|[|[]]].
rewrite fE !along_sum !(own_part _ d2); try by move=> t'; do 2!apply: homog_along.
by rewrite !mulmxA frame_own !mul1mx.
Qed.

(** The center commutes with the projections, so it is the product of the pieces' centers. *)
Lemma center_by_pieces X : in_center f E X -> X = \sum_t embed R (restrict R t X).
Proof.
case=> center corner; rewrite -{1}corner -{1}pieces_essential.1 -!(mulmxA E) (mulmxA E X) corner mulmx_suml.
apply: eq_bigr => t _; have : E *m (X *m projection R t) = E *m (projection R t *m X).
  by apply: (same_columns pieces_essential) => v j; rewrite -2!mulmxA; apply: (center_commutes char0 (d3 j)).
move/(congr1 (mulmx (L t))); rewrite !(mulmxA (L t) E) rows_whole /embed /restrict /projection !mulmxA frame_own mul1mx.
by rewrite -!mulmxA => ->.
Qed.

Definition embedded (Ns : forall t, seq 'M[F]_(k t)) := flatten [seq map (embed R (t := t)) (Ns t) | t <- enum 'I_count].

Let in_embedded Ns t X : X \in <<Ns t>>%VS -> embed R X \in <<embedded Ns>>%VS.
Proof. by apply: span_map => Y here; apply/memv_span/flatten_mapP; exists t; rewrite ?mem_enum ?map_f. Qed.

Theorem pieces_basis : basis_of_center f E (embedded Ms).
Proof.
split=> [|X].
  rewrite /embedded; elim: (enum _) (enum_uniq 'I_count) => [|t ts ih /andP [fresh /ih rest]]; first by rewrite nil_free.
  rewrite /= cat_free rest free_map ?(piece_center t).1 //=; last exact: can_inj (@embedK _ _ _ _ R t).
  apply/directv_addP/eqP; rewrite -subv0; apply/subvP => X /memv_capP [own others]; rewrite memv0.
  have <- : embed R (restrict R t X) = X.
    move: own; apply: (@span_ind _ _ _ (fun X => embed R (restrict R t X) = X)) => [|a Y Y'|_ /mapP [Y _ ->]].
    - by rewrite !raddf0.
    - by rewrite !linearP /= => -> ->.
    - by rewrite embedK.
  suff /eqP -> : restrict R t X == 0 by rewrite raddf0.
  rewrite -memv0; apply: span_map others => _ /flatten_mapP [u here /mapP [Y _ ->]].
  by rewrite /= restrict_other ?rpred0 //; apply: contraNneq fresh => ->.
split=> [inside|]; first by rewrite (center_by_pieces inside); apply: rpred_sum => t _; apply/in_embedded/restrict_central.
by apply: span_in_center => _ /flatten_mapP [t _ /mapP [Y /memv_span /(piece_center t).2 center ->]]; apply: embed_piece.
Qed.

Theorem pieces_center : (forall t, 0 < k t)%N -> center_with_idempotents f (embedded Ms) (projections R).
Proof. by move=> positive; apply: projections_complete pieces_essential pieces_basis _. Qed.

(** Piece t has s_t central idempotents of one rank, and all but s_t of its matrices are in the radical of
    the trace form. *)
Theorem pieces_finest (s rank : 'I_count -> nat) (G : forall t, 'I_(s t) -> 'M_(k t)) : (forall t, 0 < rank t)%N ->
  (forall t, [/\ forall a b, G t a *m G t b = if a == b then G t a else 0, \sum_a G t a = 1%:M,
                 forall a, \rank (G t a) = rank t & forall a j, central (g t j) (G t a)]) ->
  (forall t, {in drop (s t) (Ms t) & Ms t, forall N X, \tr (N *m X) = 0}) ->
  finest_direct_sum f (flatten [seq nseq (s t) (rank t) | t <- enum 'I_count]).
Proof.
move=> positive idempotents radical; pose I := [finType of {t : 'I_count & 'I_(s t)}].
pose H (i : I) := embed R (G (tag i) (tagged i)).
have orthogonal i i' : H i *m H i' = if i == i' then H i else 0.
  case: i i' => t a [u b]; rewrite /H -tag_eqE /tag_eq /=; have [same|/embed_other -> //] := eqVneq t u.
  by case: _ / same b => b; rewrite tagged_asE embedM; have [-> _ _ _] := idempotents t; case: eqP; rewrite ?raddf0.
have total : \sum_i H i = E.
  rewrite -(sig_big_dep xpredT (fun _ => xpredT) (fun t a => embed R (G t a))); apply: eq_bigr => t _.
  by rewrite -linear_sum /=; have [_ -> _ _] := idempotents t; apply: embed1.
have ranks i : \rank (H i) = rank (tag i).
  have [own _ /(_ (tagged i)) <- _] := idempotents (tag i); apply: (natr_inj char0).
  by rewrite -!trace_idempotent ?orthogonal ?own ?eqxx // trace_embed.
exists [seq H i | i <- enum I]; split=> [|||Es].
- apply: (idempotents_direct_sum char0 d3 homog_f pieces_essential) => // i; rewrite -mxrank_eq0 ranks -lt0n.
  by split=> //; apply: embed_piece; have [_ _ _] := idempotents (tag i); apply.
- by rewrite big_map big_enum /= total; apply: pieces_essential.
- apply/seq.permP => holds; rewrite count_flatten sumnE -sum1_count !big_map -!enumT big_mkcond !big_enum /=.
  under eq_bigr do rewrite ranks.
  rewrite -(sig_big_dep xpredT (fun _ => xpredT) (fun t (a : 'I_(s t)) => if holds (rank t) then 1 else 0)%N).
  by apply: eq_bigr => t _; rewrite sum_nat_const card_ord count_nseq mulnC; case: holds.
move/(summands_at_most char0 d3 homog_f pieces_essential (S := embedded (fun t => take (s t) (Ms t)))) => bound.
apply: leq_trans (bound _) _ => [X inside|]; last first.
  rewrite size_image card_tagged size_flatten !sumnE !big_map; apply: leq_sum => t _.
  by rewrite size_map card_ord size_take geq_minl.
have /fin_all_exists2 [X' in_span in_radical] t :
    exists2 X', X' \in <<take (s t) (Ms t)>>%VS & restrict R t X - X' \in <<drop (s t) (Ms t)>>%VS.
  have := restrict_central t inside; rewrite -{1}(cat_take_drop (s t) (Ms t)) span_cat => /memv_addP [X' ? [N ? ->]].
  by exists X'; rewrite // addrC addKr.
exists (\sum_t embed R (X' t)) => [|Y /restrict_central spanned]; first by apply: rpred_sum => t _; apply: in_embedded.
rewrite (center_by_pieces inside) !mulmx_suml !linear_sum; apply: eq_bigr => t _ /=; apply/esym/subr0_eq.
rewrite -raddfB -mulmxBl -linearB /= /embed -!mulmxA mxtrace_mulC -mulmxA -/(restrict R t Y).
move: (in_radical t); apply: (@span_ind _ _ _ (fun N => \tr (N *m restrict R t Y) = 0)) => [|a N N'|N here].
- by rewrite mul0mx raddf0.
- by rewrite mulmxDl -scalemxAl linearP /= => -> ->; rewrite mulr0 addr0.
move: (spanned t); apply: (@span_ind _ _ _ (fun Z => \tr (N *m Z) = 0)) => [|a Z Z'|Z]; last exact: radical.
  by rewrite mulmx0 raddf0.
by rewrite mulmxDr -scalemxAr linearP /= => -> ->; rewrite mulr0 addr0.
Qed.

End Pieces.
