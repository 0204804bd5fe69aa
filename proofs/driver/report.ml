(* From the checker's findings to the keys of diag-verify --json, and to words. *)

module Zarith = Z
module Text = String
module Lists = List
open Proved
module Z = Zarith
module String = Text
module List = Lists

let text characters = String.of_seq (List.to_seq characters)

let check_name = function
  | CheckForm -> "form"
  | CheckField -> "field"
  | CheckInverse -> "inverse"
  | CheckBlocks -> "blocks"
  | CheckCenter -> "center"
  | CheckIdempotents -> "idempotents"
  | CheckExpansion -> "expansion"
  | CheckProperties -> "properties"
  | CheckPencil -> "pencil"
  | CheckNilpotent -> "nilpotent"
  | CheckSplitInverse -> "split-inverse"
  | CheckSplitExpansion -> "split-expansion"
  | CheckSplitCenter -> "split-center"
  | CheckSplitIdempotents -> "split-idempotents"
  | CheckSplitComplete -> "split-complete"
  | CheckSplitSummands -> "split-summands"
  | CheckNorm -> "norm"
  | CheckAtMost -> "at-most"
  | CheckFlattening -> "flattening"
  | CheckAtLeast -> "at-least"
  | CheckQuestion -> "question"
  | CheckSum -> "sum"
  | CheckMinor -> "minor"
  | CheckNo -> "no"
  | CheckKernel -> "kernel"
  | CheckBounds -> "bounds"

let property_name = function
  | OverBaseField -> "over_base_field"
  | OverR -> "over_r"
  | Orthogonal -> "orthogonal"
  | Unitary -> "unitary"
  | UnitWeights -> "unit_weights"

let count n = `Intlit (Z.to_string n)

(* A bound keeps its own digits, so that no float rounds it. *)
let decimal { digits; shift } =
  let digits = Z.to_string digits in
  let places = String.length digits - 1 in
  let fraction = if places = 0 then "" else "." ^ String.sub digits 1 places in
  let exponent = Z.sub (Z.of_int places) shift in
  `Intlit (String.sub digits 0 1 ^ fraction ^ if Z.equal exponent Z.zero then "" else "e" ^ Z.to_string exponent)

(* A claim that has no key in diag-verify goes under the names of its checks. *)
let claim_keys : claim -> (string * Yojson.Safe.t) list =
  let passed checks = List.map (fun check -> (check_name check, `Bool true)) checks in
  function
  | Degrees ds ->
    ("degree", count (List.fold_left Z.max Z.zero ds))
    :: (if List.length ds > 1 then [ ("degrees", `List (List.map count ds)) ] else [])
  | Diagonalizable holds -> [ ("verdict", `String (if holds then "diagonalizable" else "not-diagonalizable")) ]
  | EssentialVariables r -> [ ("essential_variables", count r) ]
  | Center _ -> passed [ CheckCenter; CheckIdempotents ]
  | Property (property, holds) -> [ (property_name property, `Bool holds) ]
  | Pieces _ -> passed [ CheckSplitExpansion ]
  | SplitCenter _ -> passed [ CheckSplitCenter; CheckSplitIdempotents ]
  | CenterDimension k -> [ ("center_dimension", count k) ]
  | SummandsOverC sizes -> [ ("summands_over_c", `List (List.map count sizes)) ]
  | RankAtMost r | FewestAtMost (_, r) -> [ ("rank_at_most", count r) ]
  | RankAtLeast r -> [ ("rank_at_least", count r) ]
  | BorderRankAtLeast r -> [ ("border_rank_at_least", count r) ]
  | Distance (fit, real) ->
    [ ("powers", count fit.fit_powers); ("distance_at_most", decimal fit.at_most);
      ("distance_at_least", decimal fit.at_least); ("real", `Bool real) ]
  | WithinTolerance (tolerance, holds) ->
    [ ("verdict", `String (if holds then "within-tolerance" else "beyond-tolerance")); ("tolerance", decimal tolerance) ]
  | FewestAtLeast (tolerance, r) -> [ ("tolerance", decimal tolerance); ("rank_at_least", count r) ]

(* The keys that are proved with their values, and those that are left out. *)
let keys certificate findings =
  let proved, left_out = List.partition_map (function Proved c -> Left c | LeftOut c -> Right c) findings in
  let proved =
    match certificate.answer_of with
    | AnswerDistance (Range, _, _) ->
      let fits, others = List.partition (function Distance _ -> true | _ -> false) proved in
      List.concat_map claim_keys others @ [ ("fits", `List (List.map (fun fit -> `Assoc (claim_keys fit)) fits)) ]
    | _ -> List.concat_map claim_keys proved
  in
  (proved, List.map fst (List.concat_map claim_keys left_out))

let sentence (proved, left_out) =
  let headline = match List.assoc_opt "verdict" proved with Some (`String verdict) -> verdict | _ -> "bounds" in
  let pair (key, value) = key ^ "=" ^ Yojson.Safe.to_string value in
  headline
  ^ (if List.mem_assoc (check_name CheckSplitExpansion) proved then ", direct sum: " else ": ")
  ^ String.concat " " (List.map pair (List.remove_assoc "verdict" proved))
  ^ if left_out = [] then "" else "; left out: " ^ String.concat " " left_out

let malformed place what =
  let step = function Key key -> "." ^ text key | Index i -> "[" ^ Z.to_string i ^ "]" in
  let what = String.escaped (text what) in
  if place = [] then what else "at " ^ String.concat "" (List.map step place) ^ ": " ^ what
