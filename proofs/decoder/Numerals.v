(** The strings of docs/format.md: integers, rationals, numbers, decimals and names. *)
From Coq Require Import ZArith Ascii String.
From mathcomp Require Import ssreflect ssrfun ssrbool.
From Diag Require Import Certificate.

Local Open Scope Z_scope.

Definition code (c : ascii) : Z := Z.of_N (N_of_ascii c).

(* Extraction builds a literal bit by bit wherever it stands, so these have names. *)
Definition ten := 10.
Definition code_of_0 := 48.
Definition word := 10 ^ 17.

Definition digit (c : ascii) : option Z :=
  let d := code c - code_of_0 in if (0 <=? d) && (d <? ten) then Some d else None.

(** The digits so far are [high] * [unit] + [low]. The long product is taken once for each word. *)
Fixpoint digits_from (high unit low : Z) (s : string) : Z * string :=
  if s is String c rest then
    if digit c is Some d then
      if unit <? word then digits_from high (unit * ten) (low * ten + d) rest
      else digits_from (high * unit + low) ten d rest
    else (high * unit + low, s)
  else (high * unit + low, s).

Definition after (mark : ascii) (s : string) : option string :=
  if s is String c rest then if Ascii.eqb c mark then Some rest else None else None.

(** A reader returns the value at the start of the string, and the rest. *)
Definition positive_at (s : string) : option (positive * string) :=
  if after "0" s then None else
  let (z, rest) := digits_from 0 1 0 s in if z is Zpos p then Some (p, rest) else None.

Definition integer_at (s : string) : option (Z * string) :=
  if after "0" s is Some rest then Some (0, rest) else
  if after "-" s is Some rest then omap (fun x => (Zneg x.1, x.2)) (positive_at rest)
  else omap (fun x => (Zpos x.1, x.2)) (positive_at s).

Definition rational_at (s : string) : option (rational * string) :=
  if integer_at s is Some (a, rest) then
    if after "/" rest is Some below then omap (fun x => (Rational a x.1, x.2)) (positive_at below)
    else Some (Rational a xH, rest)
  else None.

Definition whole {T} (read : string -> option (T * string)) (s : string) : option T :=
  if read s is Some (x, EmptyString) then Some x else None.

(** From 1 to [count] rationals. *)
Fixpoint coordinates (count : nat) (s : string) : option number :=
  match count, rational_at s with
  | S _, Some (q, EmptyString) => Some (cons q nil)
  | S fewer, Some (q, rest) => omap (cons q) (obind (coordinates fewer) (after " " rest))
  | _, _ => None
  end.

Definition decimal_of (s : string) : option decimal :=
  if String.eqb s "0" then Some (Decimal 0 0) else
  if positive_at s is Some (first, rest) then
    let (fraction, tail) := if after "." rest is Some digits then digits_from (Zpos first) 1 0 digits else (Zpos first, rest) in
    let places := Z.of_nat (String.length rest) - Z.of_nat (String.length tail) - 1 in
    let exponent := if tail is EmptyString then Some 0
                    else omap Zpos (obind (whole positive_at) (obind (after "-") (after "e" tail))) in
    if exponent is Some e then
      if [&& Zpos first <? ten, ~~ (places =? 0), places <=? 16 & e <=? 300]
      then Some (Decimal (Z.to_N fraction) (Z.to_nat (Z.max places 0 + e))) else None
    else None
  else None.

(** A byte from 128 on belongs to a letter outside ASCII, or is taken to. *)
Definition is_letter (c : ascii) : bool :=
  let between a b := (code a <=? code c) && (code c <=? code b) in
  [|| between "a"%char "z"%char, between "A"%char "Z"%char, Ascii.eqb c "_" | 128 <=? code c].

Definition is_name (s : string) : bool :=
  if s is String first rest then
    is_letter first && List.forallb (fun c => is_letter c || digit c) (list_ascii_of_string rest)
  else false.
