(** Numbers that are integral at N, in a field of characteristic 0. The multiples of N among them do
    not include 1. So a number that is a unit modulo N is not 0. *)
From mathcomp Require Import all_ssreflect all_algebra ring zify.
From Diag Require Import Statements.

Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Integral.
Variables (F : fieldType) (N : int).
Implicit Types (x y : F) (a D : int).
Local Notation whole := (integralOver (intr : int -> F)).
Let whole_int a : whole a%:~R. Proof. exact: integral_id. Qed.

Definition integral x := exists2 D, coprimez D N & whole (D%:~R * x).
Definition multiple x := exists2 y, integral y & x = N%:~R * y.

(** x stands for the integral number y. *)
Definition stands_for x y := integral y /\ multiple (x - y).

Lemma integral_fraction a D : coprimez D N -> D%:~R != 0 :> F -> integral (a%:~R / D%:~R).
Proof. by move=> coprime_D nonzero; exists D; rewrite // mulrC divfK. Qed.

Lemma integral_int a : integral a%:~R.
Proof. by exists 1; rewrite ?mul1r // coprimezE coprime1n. Qed.

Lemma integralD x y : integral x -> integral y -> integral (x + y).
Proof.
move=> [D cD wx] [E cE wy]; exists (D * E); first by rewrite coprimezMl cD.
rewrite (_ : _ * _ = E%:~R * (D%:~R * x) + D%:~R * (E%:~R * y)); last by ring.
by apply: integral_add; apply: integral_mul.
Qed.

Lemma integralM x y : integral x -> integral y -> integral (x * y).
Proof.
move=> [D cD wx] [E cE wy]; exists (D * E); first by rewrite coprimezMl cD.
by rewrite intrM mulrACA; apply: integral_mul.
Qed.

Lemma integralN x : integral x -> integral (- x).
Proof. by rewrite -mulN1r; apply/integralM/(integral_int (-1)). Qed.

Lemma integralX x k : integral x -> integral (x ^+ k).
Proof. by move=> ix; elim: k => [|k ih]; [exact: (integral_int 1) | rewrite exprS; apply: integralM]. Qed.

Lemma integral_root (m : {poly F}) z : m \is monic -> root m z -> (forall i, integral m`_i) -> integral z.
Proof.
move=> /monicP lead1 /rootP root_z coefs; set k := (size m).-1.
have sizeE : size m = k.+1 by rewrite prednK // size_poly_gt0 -lead_coef_eq0 lead1 oner_neq0.
have [D cD common] : exists2 D, coprimez D N & forall i, (i < k)%N -> whole (D%:~R * m`_i).
  elim: k {sizeE} => [|k [D cD wD]]; first by exists 1; rewrite // coprimezE coprime1n.
  have [E cE wE] := coefs k; exists (D * E) => [|i]; first by rewrite coprimezMl cD.
  rewrite intrM ltnS leq_eqVlt => /predU1P [->|/wD]; first by rewrite -mulrA; apply: integral_mul.
  by rewrite mulrAC => /integral_mul; apply.
exists D => //; pose p := \poly_(i < k.+1) (D%:~R ^+ (k - i) * m`_i).
apply: (@integral_root_monic _ _ _ _ p).
- by rewrite monicE lead_coef_poly //= subnn mul1r [m`_k]lead1 // oner_neq0.
- rewrite rootE horner_poly -[X in _ == X](mulr0 (D%:~R ^+ k)) -[in X in _ == X]root_z horner_coef sizeE mulr_sumr.
  by apply/eqP/eq_bigr => i _; rewrite exprMn mulrACA -exprD subnK // -ltnS.
apply/integral_poly => i; rewrite coef_poly ltnS; case: ltngtP => [less|_|->]; [|exact: (whole_int 0)|].
  by rewrite -subnSK // exprSr -mulrA -rmorphX; apply/integral_mul/common => //; apply: whole_int.
by rewrite subnn mul1r [m`_k]lead1; apply: (whole_int 1).
Qed.

Lemma multiple0 : multiple 0.
Proof. by exists 0; [exact: (integral_int 0) | rewrite mulr0]. Qed.

Lemma multipleD x y : multiple x -> multiple y -> multiple (x + y).
Proof. by move=> [u iu ->] [v iv ->]; exists (u + v); [exact: integralD | rewrite mulrDr]. Qed.

Lemma multipleM x y : integral x -> multiple y -> multiple (x * y).
Proof. by move=> ix [v iv ->]; exists (x * v); [exact: integralM | rewrite mulrCA]. Qed.

Lemma multipleN x : multiple x -> multiple (- x).
Proof. by rewrite -mulN1r; apply/multipleM/(integral_int (-1)). Qed.

Lemma multiple_integral x : multiple x -> integral x.
Proof. by case=> y iy ->; apply/integralM/iy/integral_int. Qed.

Lemma multiple_int a : multiple (N * a)%:~R.
Proof. by exists a%:~R; [exact: integral_int | rewrite intrM]. Qed.

Lemma stands_for_self x : integral x -> stands_for x x.
Proof. by split; rewrite // subrr; apply: multiple0. Qed.

Lemma stands_for_integral x y : stands_for x y -> integral x.
Proof. by case=> iy /multiple_integral /integralD /(_ iy); rewrite subrK. Qed.

Lemma stands_for_trans x' x y : multiple (x' - x) -> stands_for x y -> stands_for x' y.
Proof. by move=> first [iy /(multipleD first)]; rewrite addrA subrK. Qed.

Lemma stands_forD x y x' y' : stands_for x y -> stands_for x' y' -> stands_for (x + x') (y + y').
Proof. by move=> [iy m] [iy' m']; split; [exact: integralD | rewrite opprD addrACA; apply: multipleD]. Qed.

Lemma stands_forN x y : stands_for x y -> stands_for (- x) (- y).
Proof. by move=> [iy m]; split; [exact: integralN | rewrite -opprD; apply: multipleN]. Qed.

Lemma stands_forM x y x' y' : stands_for x y -> stands_for x' y' -> stands_for (x * x') (y * y').
Proof.
move=> /[dup] /stands_for_integral ix [iy m] [iy' m']; split; first exact: integralM.
by rewrite (_ : _ - _ = x * (x' - y') + y' * (x - y)); [apply: multipleD; apply: multipleM | ring].
Qed.

Hypotheses (char0 : characteristic_zero F) (N_gt1 : 1 < N).

Lemma intr_neq0 a : a != 0 -> a%:~R != 0 :> F.
Proof. by have /charf0P nat0 := char0; case: a => k; rewrite ?NegzE ?mulrNz ?oppr_eq0 -pmulrn nat0. Qed.

(** A monic equation for D/N would make N divide a power of D. *)
Lemma one_is_no_multiple : ~ multiple 1.
Proof.
case=> y [D cD [p /monicP lead1 /rootP root_p]] one; set k := (size p).-1.
have sizeE : size p = k.+1 by rewrite prednK // size_poly_gt0 -lead_coef_eq0 lead1.
pose total := \sum_(i < k.+1) p`_i * D ^+ i * N ^+ (k - i).
have /eqP : total = 0.
  apply: contra_eq (mulr0 (N%:~R ^+ k : F)) => /intr_neq0; rewrite -{2}root_p.
  rewrite (horner_coef_wide _ (size_poly _ _)) sizeE mulr_sumr rmorph_sum; congr (_ != _); apply: eq_bigr => i _.
  rewrite coef_poly ltn_ord !rmorphM !rmorphX /= -[k in N%:~R ^+ k * _](subnK (ltnSE (ltn_ord i))) exprD.
  have unit : N%:~R ^+ i * y ^+ i = 1 by rewrite -exprMn -one expr1n.
  by rewrite exprMn (mulrA _ _ (y ^+ i)) [RHS]mulrACA unit mulr1 mulrC.
rewrite /total big_ord_recr /= [p`_k]lead1 subnn mulr1 mul1r addrC addr_eq0 => /eqP power.
have : (N %| D ^+ k)%Z.
  by rewrite power rpredN; apply: rpred_sum => i _; rewrite dvdz_mull // dvdz_exp ?subn_gt0.
rewrite -[_ ^+ _]mulr1 Gauss_dvdzr ?dvdz1; first lia.
by rewrite coprimez_sym coprimezXl.
Qed.

Lemma coprime_is_no_multiple a : coprimez a N -> ~ multiple a%:~R.
Proof.
case/coprimezP=> -[u v] /= bezout /(multipleM (integral_int u)) /multipleD /(_ (multiple_int v)).
by rewrite -intrM -intrD (mulrC N) bezout; apply: one_is_no_multiple.
Qed.

(** Fermat's little theorem, for a rational that is integral at a prime. *)
Lemma rational_fermat (p : nat) a (b : nat) (z : F := a%:~R / b%:R) :
  N = p -> prime p -> (0 < b)%N -> integral z -> multiple (z ^+ p - z).
Proof.
move=> NE prime_p b_gt0 iz; have [c near] : exists c : int, multiple (z - c%:~R).
  rewrite {}/z in iz *; have [k] := ubnP b; elim: k a b b_gt0 iz => // k ih a b b_gt0 iz small.
  have b0 : b%:R != 0 :> F by rewrite ((charf0P _).1 char0) -lt0n.
  have [/dvdnP [b' bE]|] := boolP (p %| b)%N; last first.
    rewrite -prime_coprime // => cb; have /coprimezP [[u v] /= bezout] : coprimez N b by rewrite NE.
    exists (v * a), (u%:~R * (a%:~R / b%:R)); first exact/integralM/iz/integral_int.
    have /(canRL (addrK _)) uN : (u * N)%:~R + (v * b)%:~R = 1 :> F by rewrite -intrD bezout.
    by rewrite [RHS]mulrA -intrM (mulrC N) uN; field.
  have [/dvdzP [a' aE]|] := boolP (N %| a)%Z; last first.
    rewrite dvdzE {1}NE -prime_coprime // coprime_sym => ca; case: (@coprime_is_no_multiple a); first by rewrite NE.
    exists (b'%:R * (a%:~R / b%:R)); first exact/integralM/iz/(integral_int b').
    by rewrite [RHS]mulrA NE -pmulrn -natrM mulnC -bE mulrC divfK.
  have same : a%:~R / b%:R = a'%:~R / b'%:R :> F.
    by move: b0; rewrite aE bE NE intrM natrM -mulf_div mulf_eq0 => /norP [_ /divff ->]; rewrite mulr1.
  by rewrite same in iz *; apply: ih => //; have := prime_gt1 prime_p; nia.
have [r near_r] : exists r : nat, stands_for z r%:R.
  exists `|(c %% N)%Z|%N; split; first exact: (integral_int (_ : nat)).
  rewrite pmulrn gez0_abs ?modz_ge0 //; last by lia.
  by rewrite /modz rmorphB opprB addrCA (mulrC _ N); apply/multipleD/near/multiple_int.
have power k : stands_for (z ^+ k) (r%:R ^+ k).
  by elim: k => [|k ih]; [exact/stands_for_self/(integral_int 1) | rewrite !exprS; apply: stands_forM].
have [_ /multipleD] := stands_forD (power p) (stands_forN near_r); move=> /(_ (r%:R ^+ p - r%:R)); rewrite subrK; apply.
have /dvdzP [q qE] : (N %| (r ^ p)%N%:Z - r%:Z)%Z by rewrite -eqz_mod_dvd NE !modz_nat fermat_little.
by have := multiple_int q; rewrite mulrC -qE rmorphB /= -!pmulrn natrX.
Qed.

End Integral.
