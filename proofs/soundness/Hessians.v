(** Slices, and the test that H * X is symmetric. *)
From mathcomp Require Import all_ssreflect all_algebra.
From SsrMultinomials Require Import mpoly.
From Diag Require Import Certificate Statements Diagonal Witnesses.
From Diag.checker Require Import Arithmetic Residues Matrices Polynomials Field Hessians.
From Diag.soundness Require Import Arithmetic Residues Matrices Polynomials Field.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Hessians.
Variables (F : fieldType) (K : base) (B : seq F) (value : K -> F) (n : nat).
Hypothesis meaning : interprets B value.
Local Notation poly_of := (denote n value).
Let trees := denote_model n meaning.

Lemma mx_second_partials p : mx poly_of n n (second_partials n p) = hessian (poly_of p).
Proof. by apply/matrixP => i j; rewrite !mxE /entry !nth_mkseq // !(denote_partial meaning) mderiv_comm. Qed.

Lemma central_sound xs p X : are_central n xs p -> X \in map (mx value n n) xs -> central (poly_of p) X.
Proof.
elim: xs => //= x xs ih /andP [/(mx_symmetric trees) + /ih rest]; rewrite inE => + /predU1P [->|//].
rewrite (mx_times trees) mx_second_partials (_ : mx _ _ _ _ = (map_mx (@mpolyC n F) (mx value n n x))^T).
  by rewrite /central !trmx_mul trmxK hessian_symmetric.
apply/matrixP => i j.
rewrite !mxE (entry_map trees (t0 := zero) _ _ _ _ (denote_scalar n meaning)) ?(value0 meaning) //.
by rewrite -/(entry _ _ _) entry_transpose.
Qed.

(** The trees are the forms of a family. *)
Definition lists_forms k (ps : seq (polynomials K)) (f : 'I_k -> {mpoly F[n]}) :=
  size ps = k /\ forall j : 'I_k, poly_of (nth zero ps j) = f j.

Variables (k : nat) (ps : seq (polynomials K)) (f : 'I_k -> {mpoly F[n]}).
Hypothesis listed : lists_forms ps f.

Lemma all_central xs X : all (are_central n xs) ps -> X \in map (mx value n n) xs -> forall j, central (f j) X.
Proof.
by case: listed => sizeE fE /(all_nthP zero) ok here j; rewrite -fE; apply: central_sound here; rewrite ok ?sizeE.
Qed.

Lemma read_slice_sound s : is_slice f (mx value n n (read_slice n ps s)).
Proof.
rewrite /read_slice; set part := fun a : point => _.
have -> p : mx value n n (map (map (evaluate id [::])) (second_partials n p)) = hessian_at (poly_of p) (fun _ => 0).
  rewrite /hessian_at -mx_second_partials; apply/matrixP => i j; rewrite !mxE.
  apply: (entry_map meaning (g := fun q => (poly_of q).@[fun _ => 0])) => [|q]; first exact: meval0.
  apply: (evaluate_value (h := meval_rmorphism _) _ meaning) => [c|v] /=; first by rewrite mevalC.
  by rewrite (value_beyond meaning) // /x_; case: insub => [i'|]; rewrite ?mevalXU ?meval0.
elim: s => [|a s ih].
  by rewrite (_ : hessian_at _ _ = 0); [exact: slice0 | apply/matrixP => i j; rewrite !mxE !mderiv0 meval0].
have [_ _] :=
  taylor_sound meaning (nth zero ps (point_form a)) (size_spread n [seq (e.1, of_integer e.2) | e <- point_at a]).
rewrite -/(part a); move: (fun i : 'I_n => _) => xs partE; case: listed => sizeE fE.
have -> : hessian_at (poly_of (@sum (polynomials K) _ (a :: s) part)) (fun _ => 0) =
    hessian_at (poly_of (nth zero ps (point_form a))) xs +
    hessian_at (poly_of (@sum (polynomials K) _ s part)) (fun _ => 0).
  by apply/matrixP => i j; rewrite !mxE (valueD trees) !mderivD mevalD partE mevalC.
have [within|beyond] := ltnP (point_form a) k; first by rewrite (fE (Ordinal within)); apply: slice_point.
rewrite nth_default ?sizeE // (_ : hessian_at _ _ = 0) ?add0r //.
by apply/matrixP => i j; rewrite !mxE !mderiv0 meval0.
Qed.

End Hessians.
