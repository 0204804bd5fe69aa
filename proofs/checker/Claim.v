(** What the checker can say. Statements.v gives each claim its meaning. *)
From mathcomp Require Import ssreflect ssrnat seq.
From Diag Require Import Certificate.

Set Implicit Arguments.

Inductive claim :=
  | Degrees of seq nat
  | Diagonalizable of bool
  | EssentialVariables of nat
  | Center (p : rows) (basis idempotents : seq product)
  | Property of property & bool
  | Pieces of rows & seq piece
  | SplitCenter (p : rows) (basis idempotents : seq product)
  | CenterDimension of nat
  | SummandsOverC of seq nat
  | RankAtMost of nat
  | RankAtLeast of nat
  | BorderRankAtLeast of nat
  | Distance of fit & bool
  | WithinTolerance of decimal & bool
  | FewestAtLeast of decimal & nat
  | FewestAtMost of decimal & nat.

(** The theorem says nothing of a claim that is left out. *)
Inductive finding := Proved of claim | LeftOut of claim.

Definition finding_if (confirmed : bool) (c : claim) : finding := if confirmed then Proved c else LeftOut c.

Inductive check_name :=
  | CheckForm | CheckField
  | CheckInverse | CheckBlocks | CheckCenter | CheckIdempotents | CheckExpansion | CheckProperties
  | CheckPencil | CheckNilpotent
  | CheckSplitInverse | CheckSplitExpansion | CheckSplitCenter | CheckSplitIdempotents
  | CheckSplitComplete | CheckSplitSummands
  | CheckNorm | CheckAtMost | CheckFlattening | CheckAtLeast | CheckQuestion
  | CheckSum | CheckMinor | CheckNo | CheckKernel | CheckBounds.

Inductive outcome := Accepted of seq finding | Rejected of check_name.

(* These are notations, because OCaml would run the later checks before calling a function. *)
Notation "'require' holds 'as' name ; rest" := (if holds then rest else Rejected name)
  (at level 200, holds at level 99, name at level 0, rest at level 200, only parsing).

Notation "'obtain' x 'from' found 'as' name ; rest" := (if found is Some x then rest else Rejected name)
  (at level 200, x pattern, found at level 99, name at level 0, rest at level 200, only parsing).

Definition with_findings (earlier : seq finding) (o : outcome) : outcome :=
  if o is Accepted later then Accepted (earlier ++ later) else o.

Notation "first 'and_then' second" :=
  (match first with Accepted earlier => with_findings earlier second | Rejected name => Rejected name end)
  (at level 100, right associativity, only parsing).
