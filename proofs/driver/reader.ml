(* From a JSON certificate to the data of checker/Certificate.v. This file is trusted.
   It skips the values that only the Rust checks. *)

(* The extracted code has a module Z of its own. *)
module Zarith = Z
open Proved
module Z = Zarith

exception Malformed of string
exception Declined of string

(* Indices, exponents and degrees are unary in the proved code, so they must stay small. *)
let max_natural = 10_000
let max_field_degree = 64

let malformed format = Printf.ksprintf (fun why -> raise (Malformed why)) format
let declined format = Printf.ksprintf (fun why -> raise (Declined why)) format

let inside place read json =
  try read json with Malformed why -> malformed "%s: %s" place why

(* Checks that an object has exactly these keys, and returns their values. *)
let members keys = function
  | `Assoc pairs when List.sort compare (List.map fst pairs) = List.sort compare keys -> pairs
  | _ -> malformed "expected an object with the keys %s" (String.concat ", " keys)

let get pairs key read = inside key read (List.assoc key pairs)

let list read = function
  | `List items -> List.mapi (fun i -> inside (string_of_int i) read) items
  | _ -> malformed "expected an array"

let pair first second = function
  | `List [ a; b ] -> (first a, second b)
  | _ -> malformed "expected a pair"

let text = function `String s -> s | _ -> malformed "expected a string"

let between low high = function
  | `Int i when low <= i && i <= high -> i
  | _ -> malformed "expected an integer from %d to %d" low high

let unsigned = between 0 0xFFFF_FFFF
let signed json = Z.of_int (between (-0x8000_0000) 0x7FFF_FFFF json)

(* All unary numbers share one chain of successors. *)
let unary =
  let table = Array.make (max_natural + 1) O in
  for i = 1 to max_natural do table.(i) <- S table.(i - 1) done;
  fun i ->
    if i > max_natural then declined "%d is past the limit of %d on indices, sizes and degrees" i max_natural;
    table.(i)

let natural json = unary (unsigned json)

let is_digit c = '0' <= c && c <= '9'

(* Coq's type [positive] is a plain integer here, so this is what keeps it above 0. *)
let positive digits =
  if digits = "" || digits.[0] = '0' || not (String.for_all is_digit digits) then
    malformed "expected a positive integer without leading zeros";
  Z.of_string digits

let integer s =
  if s = "0" then Z.zero
  else if String.starts_with ~prefix:"-" s then Z.neg (positive (String.sub s 1 (String.length s - 1)))
  else positive s

let rational s =
  match String.split_on_char '/' s with
  | [ a ] -> { numerator = integer a; denominator = Z.one }
  | [ a; b ] -> { numerator = integer a; denominator = positive b }
  | _ -> malformed "expected a rational"

let number json = List.map rational (String.split_on_char ' ' (text json))
let univariate = list number
let term = pair number (list (pair natural natural))

let vector json =
  let o = members [ "denominator"; "entries" ] json in
  { divisor = get o "denominator" (fun j -> positive (text j));
    entries = get o "entries" (list (pair natural number)) }

let matrix = list vector

let form json =
  let o = members [ "degree"; "terms" ] json in
  { degree = get o "degree" natural; terms = get o "terms" (list term) }

(* Names play no part in the theorem. Which characters beyond ASCII are letters is left to the Rust. *)
let name json =
  let s = text json in
  let allowed = function 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' | '\128' .. '\255' -> true | _ -> false in
  if s = "" || is_digit s.[0] || not (String.for_all allowed s) then malformed "expected a name";
  s

(* A generator, its degree, and its name if it has one. *)
let generator = function
  | `Assoc [ ("root", json) ] ->
    let o = members [ "radicand"; "index" ] json in
    let index = get o "index" unsigned in
    (Root (get o "radicand" (fun j -> integer (text j)), unary index), index, None)
  | `Assoc [ ("named", json) ] ->
    let o = members [ "name"; "polynomial"; "irreducible_at" ] json in
    let m = get o "polynomial" univariate in
    (Named m, List.length m - 1, Some (get o "name" name))
  | _ -> malformed "expected root or named"

let field json =
  let generators = list generator json in
  let extend degree (_, k, _) =
    let degree = degree * max k 1 in
    if degree > max_field_degree then declined "the base field's degree is past the limit of %d" max_field_degree;
    degree
  in
  ignore (List.fold_left extend 1 generators);
  (List.map (fun (g, _, _) -> g) generators, List.filter_map (fun (_, _, name) -> name) generators)

let block json =
  let o = members [ "polynomial"; "derivative_inverse"; "weights"; "weight_inverses" ] json in
  { block_polynomial = get o "polynomial" univariate;
    derivative_inverse = get o "derivative_inverse" univariate;
    weights = get o "weights" (list univariate);
    weight_inverses = get o "weight_inverses" (list univariate) }

let slice =
  list (fun json ->
      let o = members [ "form"; "at" ] json in
      { point_form = get o "form" natural; point_at = get o "at" (list (pair natural signed)) })

let witness = function
  | `Assoc [ ("pencil", json) ] ->
    let o = members [ "a"; "b"; "c"; "v"; "p"; "q"; "s"; "y" ] json in
    let slice key = get o key slice and vector key = get o key vector in
    Pencil (slice "a", slice "b", slice "c", vector "v", vector "p", vector "q", vector "s", vector "y")
  | `Assoc [ ("nilpotent", json) ] ->
    let o = members [ "x"; "a"; "v"; "y" ] json in
    Nilpotent (get o "x" matrix, get o "a" slice, get o "v" vector, get o "y" vector)
  | _ -> malformed "expected pencil or nilpotent"

let answer = function
  | `Assoc [ ("diagonalizable", json) ] ->
    let o = members [ "blocks"; "p"; "p_inverse"; "center_basis"; "idempotents"; "properties" ] json in
    Yes (get o "blocks" (list block), get o "p" matrix, get o "p_inverse" matrix)
  | `Assoc [ ("not-diagonalizable", json) ] -> witness json
  | _ -> malformed "expected diagonalizable or not-diagonalizable"

let piece json =
  let o = members [ "size"; "terms"; "polynomial"; "derivative_inverse"; "slices" ] json in
  { piece_size = get o "size" natural; piece_terms = get o "terms" (list (list term)) }

let direct_sum = function
  | `Null -> None
  | json ->
    let o = members [ "pieces"; "p"; "p_inverse"; "center_basis"; "idempotents"; "places" ] json in
    Some
      { pieces = get o "pieces" (list piece);
        split_p = get o "p" matrix;
        split_p_inverse = get o "p_inverse" matrix }

let certificate json =
  (match json with
   | `Assoc pairs -> (
     match List.assoc_opt "version" pairs with
     | Some (`Int version) when version > 1 -> declined "format version %d is newer than this checker" version
     | _ -> ())
   | _ -> ());
  let o = members [ "version"; "field"; "variables"; "forms"; "answer"; "split" ] json in
  ignore (get o "version" (between 1 1));
  let generators, generator_names = get o "field" field in
  let variables = get o "variables" (list name) in
  let names = generator_names @ variables in
  if List.compare_lengths (List.sort_uniq compare names) names <> 0 then malformed "a name is used twice";
  { generators;
    variables = unary (List.length variables);
    forms = get o "forms" (list form);
    answer = get o "answer" answer;
    splitting = get o "split" direct_sum }

let of_bytes bytes =
  let starts prefix = String.starts_with ~prefix bytes in
  let utf16 = starts "\xFF\xFE" || starts "\xFE\xFF" || starts "{\000" || starts "\000{" in
  if starts "\x89DIAG" || utf16 then declined "only JSON in UTF-8 is read";
  let bytes = if starts "\xEF\xBB\xBF" then String.sub bytes 3 (String.length bytes - 3) else bytes in
  match Yojson.Safe.from_string bytes with
  | json -> certificate json
  | exception Yojson.Json_error why -> malformed "not JSON: %s" (String.escaped why)
