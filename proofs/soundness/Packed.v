(** The packed products equal the plain ones. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify.
From Diag Require Import Certificate Statements.
From Diag.checker Require Import Arithmetic Matrices Packed.
From Diag.soundness Require Import Arithmetic Matrices.

Set Implicit Arguments.
Unset Strict Implicit.

Local Notation plain := (integer_dot 0).

Lemma plain_cons x u y v : plain (x :: u) (y :: v) = Z.add (Z.mul x y) (plain u v).
Proof.
suff shifted total : integer_dot total u v = Z.add total (plain u v) by apply: shifted.
by elim: u v total => [|a u ih] [|b v] total /=; rewrite 1?ih 1?(ih _ (Z.mul a b)); lia.
Qed.

Lemma length_ge0 u : Z.le 0 (length_of u).
Proof. by elim: u => //= x u; lia. Qed.

Lemma total_length_ge0 us : Z.le 0 (total_length us).
Proof. by elim: us => //= u us; have := @length_ge0 u; lia. Qed.

Lemma length_le_total us u : u \in us -> Z.le (length_of u) (total_length us).
Proof.
elim: us => //= v us ih; rewrite inE; have := @length_ge0 v; have := @total_length_ge0 us.
by move=> ? ? /predU1P [->|/ih]; lia.
Qed.

Lemma plain_small u v : Z.le (Z.abs (plain u v)) (Z.mul (length_of u) (length_of v)).
Proof.
elim: u v => [|x u ih] [|y v] //; first by rewrite /=; lia.
rewrite plain_cons /=; have := ih v; have := @length_ge0 u; have := @length_ge0 v; have := Z.abs_mul x y.
by have := Z.abs_triangle (Z.mul x y) (plain u v); have := Z.abs_nonneg x; have := Z.abs_nonneg y; do 4!move: (Z.abs _) => ?; nia.
Qed.

Lemma plain_push base u v w : plain u (push base v w) = Z.add (plain u v) (Z.mul base (plain u w)).
Proof.
elim: u v w => [|x u ih] v w; first by rewrite /=; lia.
case: v w => [|y v] [|z w]; rewrite [push _ _ _]/= ?plain_cons ?ih; try by rewrite /=; lia.
have := ih [::] w; rewrite [push _ _ _]/= => ->; have -> : plain u [::] = Z0 by case: (u).
by rewrite [plain _ [::]]/=; lia.
Qed.

Section Digits.
Variables (half : Z) (u : seq Z).
Local Notation base := (Z.double half).
Let is_small v := Z.ltb (Z.abs (plain u v)) half.

Lemma unpack_pack vs : all is_small vs -> unpack half base (size vs) (plain u (foldr (push base) [::] vs)) = map (plain u) vs.
Proof.
elim: vs => //= v vs ih /andP [/Z.ltb_lt small /ih <-]; rewrite plain_push; move: (plain u v) (plain u (foldr _ _ _)) small => x y small.
case: Z.div_eucl (Z_div_mod (Z.add (Z.add x (Z.mul base y)) half) base) => q r []; rewrite Z.double_spec; first lia.
move=> division remainder; have qE : q = y by nia.
by rewrite qE in division *; congr cons; lia.
Qed.

Lemma packed_rowE groups count j : all is_small (flatten groups) -> j < count ->
  nth Z0 (packed_row half base u count [seq (size group, foldr (push base) [::] group) | group <- groups]) j =
  nth Z0 (map (plain u) (flatten groups)) j.
Proof.
elim: groups count j => //= group groups ih count j; rewrite all_cat => /andP [/unpack_pack -> rest] wanted.
by rewrite ifF ?map_cat ?nth_cat ?size_map; [case: ltnP => // beyond; apply: ih => //|]; lia.
Qed.

End Digits.

Lemma common_divides (u : seq rational) x :
  List.In x u -> Z.divide (Zpos (denominator x)) (Zpos (common_of denominator u)).
Proof.
have both a b : Z.divide (Zpos a) (Zpos (common a b)) /\ Z.divide (Zpos b) (Zpos (common a b)).
  rewrite /common; case: Z.eqb_spec => [<-|_]; first by split; apply: Z.divide_refl.
  have [s] := Z.gcd_divide_l (Zpos a) (Zpos b); have [t] := Z.gcd_divide_r (Zpos a) (Zpos b).
  move: (Z.gcd _ _) (Z.gcd_nonneg (Zpos a) (Zpos b)) => g g_ge0 bE aE.
  by rewrite Pos2Z.inj_mul bE Z.div_mul ?Z2Pos.id; [split; [exists t | exists s]| |]; nia.
rewrite /common_of; elim/last_ind: u => // u y ih; rewrite foldl_rcons -cats1 => /(@List.in_app_or _ u) [/ih|[<-|//]].
  by move/Z.divide_trans; apply; apply: (both _ _).1.
exact: (both _ _).2.
Qed.

Import GRing.Theory.
Local Open Scope ring_scope.

Section Values.
Variable F : fieldType.
Hypothesis char0 : characteristic_zero F.
Local Notation Q := (rational_of F).
Let model := rationals_model char0.

Lemma cleared_value (u : seq rationals) : map Q u = [seq Q (Rational a (cleared u).1) | a <- (cleared u).2].
Proof.
rewrite -map_comp; apply: List.map_ext_in => x /common_divides /=; move: (common_of _ _) => d.
rewrite -(value_over model d x) -[over _ _]/(rational_over _ _) /rational_over; case: x => a b.
case: Z.eqb_spec => [[->] //|_ /Z.mod_divide]; rewrite /Z.modulo [denominator _]/=.
by case: Z.div_eucl => q r ->.
Qed.

Lemma cleared_dot (u v : seq rationals) :
  Q (Rational (plain (cleared u).2 (cleared v).2) (Pos.mul (cleared u).1 (cleared v).1)) = Q (dot u v).
Proof.
have -> : Q (dot u v) = \sum_(t <- zip (map Q u) (map Q v)) t.1 * t.2.
  by rewrite (value_dot model); elim: u v => [|x u ih] [|y v]; rewrite /= ?big_nil // !big_cons ih.
rewrite !cleared_value; case: (cleared u) (cleared v) => b xs [d ys]; cbv [fst snd].
elim: xs ys => [|x xs ih] [|y ys]; try by rewrite big_nil [LHS]mul0r.
by rewrite plain_cons big_cons -ih -rational_mulE -mulrDl -integerD.
Qed.

Theorem rational_products_value count (us vs : table rationals) i j : (j < count i)%N ->
  Q (entry (rational_products count us vs) i j) = Q (dot (nth [::] us i) (nth [::] vs j)).
Proof.
move=> wanted; rewrite -cleared_dot /entry /rational_products (size_map _ us).
have [within|beyond] := ltnP i (size us); last first.
  by rewrite (nth_default _ beyond) (nth_default _ (s := mkseq _ _)) ?size_mkseq // nth_nil ![Q _]mul0r.
rewrite nth_mkseq // (nth_map [::]) //; set half := Z.succ _; set u := cleared _; set row := packed_row _ _ _ _ _.
have : nth Z0 row j = plain u.2 (cleared (nth [::] vs j)).2.
  rewrite packed_rowE // reshapeKr ?sumn_nseq ?size_map ?leq_pmull //.
    by rewrite /unzip2 -!map_comp (nth_map_or_default (s0 := [::])) //; case: u.2.
  apply/allP => v /length_le_total short; have := @plain_small u.2 v; have := @length_ge0 v; have := @length_ge0 u.2.
  have /length_le_total : u.2 \in unzip2 (map cleared us).
    by apply/(nthP [::]); exists i; rewrite /unzip2 -map_comp ?size_map // (nth_map [::]).
  by rewrite /half; move: (Z.abs _) (length_of u.2) (length_of v) short => a b c; nia.
clearbody row u; clear half wanted; have no_product : plain u.2 (cleared [::]).2 = Z0 by case: u.2.
elim: row vs j => [|z row ih] [|v vs] j; try by rewrite !nth_nil => <-; rewrite ![Q _]mul0r.
  by rewrite !nth_nil no_product ![Q _]mul0r.
by case: j => [<-|j /ih].
Qed.

End Values.
