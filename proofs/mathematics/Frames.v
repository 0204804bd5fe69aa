(** The rows of an invertible matrix P, cut into consecutive runs. *)
From mathcomp Require Import all_ssreflect all_algebra zify.
From Diag Require Import Certificate Statements.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Runs.
Variables (T : Type) (t0 : T) (size_of : T -> nat) (ts : seq T).

Definition run_start (t : nat) : nat := sumn (map size_of (take t ts)).

Lemma runsE : runs size_of 0 ts = mkseq (fun t => (run_start t, nth t0 ts t)) (size ts).
Proof.
rewrite (eq_mkseq (g := fun t => (0 + run_start t, nth t0 ts t)%N)) // /run_start; elim: ts 0%N => //= t s ih first.
by rewrite ih /mkseq /= addn0 (iotaDl 1 0) -map_comp; congr cons; apply: eq_map => i /=; rewrite addnA.
Qed.

Lemma run_before t u : (t < u)%N -> (t < size ts)%N -> (run_start t + size_of (nth t0 ts t) <= run_start u)%N.
Proof.
rewrite /run_start; elim: ts t u => // x s ih [|t] [|u] //=; first by rewrite add0n leq_addr.
by rewrite !ltnS -addnA leq_add2l; apply: ih.
Qed.

Lemma run_within t : (t < size ts)%N -> (run_start t + size_of (nth t0 ts t) <= sumn (map size_of ts))%N.
Proof. by move=> within; rewrite -[ts in map _ ts]take_size; apply: run_before. Qed.

Lemma run_of_index i : (i < sumn (map size_of ts))%N ->
  exists t : 'I_(size ts), (run_start t <= i < run_start t + size_of (nth t0 ts t))%N.
Proof.
rewrite /run_start; elim: ts i => //= x s ih i; have [here _|later within] := ltnP i (size_of x); first by exists ord0.
by have [|t] := ih (i - size_of x)%N; [lia | exists (lift ord0 t); rewrite lift0 /=; lia].
Qed.

Lemma all_runs holds : all holds (runs size_of 0 ts) -> forall t : 'I_(size ts), holds (run_start t, nth t0 ts t).
Proof. by rewrite runsE all_map => /allP every t; apply: every; rewrite mem_iota ltn_ord. Qed.

Lemma has_runs holds : has holds (runs size_of 0 ts) -> exists t : 'I_(size ts), holds (run_start t, nth t0 ts t).
Proof. by rewrite runsE has_map => /hasP [t]; rewrite mem_iota => /= within; exists (Ordinal within). Qed.

Lemma all2_runs S (s0 : S) holds s : all2 holds (runs size_of 0 ts) s ->
  size s = size ts /\ forall t : 'I_(size ts), holds (run_start t, nth t0 ts t) (nth s0 s t).
Proof.
rewrite all2E runsE size_mkseq => /andP [/eqP sizeE /(all_nthP (0%N, t0, s0)) every]; split=> // t.
by have := every t; rewrite size_zip nth_zip ?size_mkseq // -sizeE minnn nth_mkseq //; apply.
Qed.

End Runs.

Section Selection.
Variables (F : fieldType) (n : nat).

Lemma run_matrix_mul first k m (M : 'M[F]_(n, m)) (a : 'I_k) j (within : (first + a < n)%N) :
  (run_matrix F n first k *m M) a j = M (Ordinal within) j.
Proof.
rewrite mxE (bigD1 (Ordinal within)) //= big1 => [|i]; first by rewrite mxE eqxx mul1r addr0.
by rewrite mxE -val_eqE eq_sym => /negbTE /= ->; rewrite mul0r.
Qed.

Lemma run_matrix_product first k first' k' : (first + k <= n)%N ->
  run_matrix F n first k *m (run_matrix F n first' k')^T = \matrix_(a, b) (first' + b == first + a)%N%:R.
Proof.
move=> fits; apply/matrixP => a b; have within : (first + a < n)%N by have := ltn_ord a; lia.
by rewrite (run_matrix_mul _ _ within) !mxE.
Qed.

End Selection.

Lemma orthogonal_image (F : fieldType) n (I : finType) (E : I -> 'M[F]_n) :
  (forall i k, E i *m E k = if i == k then E i else 0) -> orthogonal_idempotents [seq E i | i <- enum I].
Proof.
rewrite /orthogonal_idempotents size_image => orthogonal s t.
by rewrite !nth_image orthogonal (inj_eq enum_val_inj).
Qed.

(** Rows L_t and columns V_t with L_t V_u = δ_tu. *)
Record frame (F : fieldType) (n count : nat) (k : 'I_count -> nat) := Frame {
  frame_rows : forall t, 'M[F]_(k t, n);
  frame_columns : forall t, 'M[F]_(n, k t);
  frame_own t : frame_rows t *m frame_columns t = 1%:M;
  frame_other t u : t != u -> frame_rows t *m frame_columns u = 0 }.

Section Frame.
Variables (F : fieldType) (n count : nat) (k : 'I_count -> nat) (R : frame F n k).
Local Notation L := (frame_rows R).
Local Notation V := (frame_columns R).

Definition embed t (X : 'M_(k t)) : 'M[F]_n := V t *m X *m L t.
Definition restrict t (X : 'M[F]_n) : 'M_(k t) := L t *m X *m V t.
Definition projection t : 'M[F]_n := V t *m L t.
Definition projections := [seq projection t | t <- enum 'I_count].
Definition whole_projection := \sum_t projection t.

Fact embed_is_linear t : linear (@embed t).
Proof. by move=> a X Y; rewrite /embed mulmxDr mulmxDl -scalemxAr -scalemxAl. Qed.
Canonical embed_additive t := Additive (@embed_is_linear t).
Canonical embed_linear t := Linear (@embed_is_linear t).

Fact restrict_is_linear t : linear (restrict t).
Proof. by move=> a X Y; rewrite /restrict mulmxDr mulmxDl -scalemxAr -scalemxAl. Qed.
Canonical restrict_additive t := Additive (restrict_is_linear t).
Canonical restrict_linear t := Linear (restrict_is_linear t).

Lemma embed1 t : @embed t 1%:M = projection t.
Proof. by rewrite /embed mulmx1. Qed.

Lemma rows_embed t (X : 'M_(k t)) : L t *m embed X = X *m L t.
Proof. by rewrite !mulmxA frame_own mul1mx. Qed.

Lemma rows_embed_other t u (X : 'M_(k u)) : t != u -> L t *m embed X = 0.
Proof. by move=> other; rewrite !mulmxA frame_other // !mul0mx. Qed.

Lemma embedK t : cancel (@embed t) (restrict t).
Proof. by move=> X; rewrite /restrict rows_embed -mulmxA frame_own mulmx1. Qed.

Lemma restrict_other t u (X : 'M_(k u)) : t != u -> restrict t (embed X) = 0.
Proof. by move=> other; rewrite /restrict rows_embed_other ?mul0mx. Qed.

Lemma embedM t (X Y : 'M_(k t)) : embed X *m embed Y = embed (X *m Y).
Proof. by rewrite -[LHS]mulmxA rows_embed /embed !mulmxA. Qed.

Lemma embed_other t u (X : 'M_(k t)) (Y : 'M_(k u)) : t != u -> embed X *m embed Y = 0.
Proof. by move=> other; rewrite -mulmxA rows_embed_other ?mulmx0. Qed.

Lemma trace_embed t (X : 'M_(k t)) : \tr (embed X) = \tr X.
Proof. by rewrite mxtrace_mulC mulmxA frame_own mul1mx. Qed.

Lemma rows_whole t : L t *m whole_projection = L t.
Proof.
rewrite mulmx_sumr (bigD1 t) //= big1 => [|u other]; first by rewrite mulmxA frame_own mul1mx addr0.
by rewrite mulmxA frame_other ?mul0mx // eq_sym.
Qed.

Lemma whole_columns t : whole_projection *m V t = V t.
Proof.
rewrite mulmx_suml (bigD1 t) //= big1 => [|u other]; first by rewrite -mulmxA frame_own mulmx1 addr0.
by rewrite -mulmxA frame_other ?mulmx0.
Qed.

Lemma embed_corner t (X : 'M_(k t)) : whole_projection *m embed X *m whole_projection = embed X.
Proof. by rewrite /embed !mulmxA whole_columns -mulmxA rows_whole. Qed.

Lemma whole_essential (J : finType) (f : J -> _) :
  (forall v, (forall j, along v (f j) = 0) <-> forall t, L t *m v = 0) -> essential_projection f whole_projection.
Proof.
move=> unused; split=> [|v]; first by rewrite [LHS]mulmx_suml; apply: eq_bigr => t _; rewrite -mulmxA rows_whole.
rewrite unused; split=> [zeros|zero t]; last by rewrite -rows_whole -mulmxA zero mulmx0.
by rewrite mulmx_suml big1 // => t _; rewrite -mulmxA zeros mulmx0.
Qed.

Lemma projections_complete (J : finType) (f : J -> _) Xs : (forall t, 0 < k t)%N ->
  essential_projection f whole_projection -> basis_of_center f whole_projection Xs ->
  (forall t j, central (f j) (projection t)) -> center_with_idempotents f Xs projections.
Proof.
move=> positive essential basis center; rewrite /center_with_idempotents big_map big_enum /=; split=> //.
  apply: orthogonal_image => s t; rewrite -!embed1.
  by case: eqVneq => [<-|/embed_other //]; rewrite embedM mulmx1.
move=> _ /mapP [t _ ->]; split; first by split; rewrite // -embed1 embed_corner.
apply/eqP => /(congr1 (restrict t)); rewrite -embed1 embedK raddf0 => /(congr1 mxrank).
by rewrite mxrank1 mxrank0 => k0; have := positive t; rewrite k0.
Qed.

End Frame.

Section OfRuns.
Variables (F : fieldType) (n : nat) (P : 'M[F]_n) (T : Type) (t0 : T) (size_of : T -> nat) (ts : seq T).
Hypotheses (unitP : P \in unitmx) (fits : (sumn (map size_of ts) <= n)%N).

Definition run_length (t : 'I_(size ts)) := size_of (nth t0 ts t).
Let S (t : 'I_(size ts)) := run_matrix F n (run_start size_of ts t) (run_length t).

Lemma run_fits (t : 'I_(size ts)) : (run_start size_of ts t + run_length t <= n)%N.
Proof. exact/(leq_trans _ fits)/run_within. Qed.

Fact runs_own t : S t *m P *m (invmx P *m (S t)^T) = 1%:M.
Proof.
rewrite mulmxA mulmxK // run_matrix_product ?run_fits //.
by apply/matrixP => a b; rewrite !mxE eqn_add2l eq_sym.
Qed.

Fact runs_other t u : t != u -> S t *m P *m (invmx P *m (S u)^T) = 0.
Proof.
rewrite mulmxA mulmxK // run_matrix_product ?run_fits // neq_ltn => apart; apply/matrixP => a b; rewrite !mxE.
case: eqP => // same; have := ltn_ord a; have := ltn_ord b; rewrite {2 4}/run_length.
by case/orP: apart => /(run_before t0 size_of) /(_ (ltn_ord _)); lia.
Qed.

Definition frame_of_runs : frame F n run_length := Frame runs_own runs_other.

End OfRuns.
