(* From bytes to JSON. decoder/Decode.v says what the JSON means. *)

let characters text =
  let rec from i rest = if i < 0 then rest else from (i - 1) (text.[i] :: rest) in
  from (String.length text - 1) []

let view : Yojson.Safe.t -> Yojson.Safe.t Proved.layer = function
  | `Null -> Null
  | `Bool b -> Boolean b
  | `Int i -> Integer (Z.of_int i)
  | `String s -> Text (characters s)
  | `List items -> Array items
  | `Assoc pairs -> Object (List.map (fun (key, value) -> (characters key, value)) pairs)
  | _ -> Other

let certificate bytes : Proved.certificate Proved.result =
  let starts prefix = String.starts_with ~prefix bytes in
  if List.exists starts [ "\x89DIAG"; "\xFF\xFE"; "\xFE\xFF"; "{\000"; "\000{" ] then
    Fault (Declined (characters "only JSON in UTF-8 is read"))
  else
    let bytes = if starts "\xEF\xBB\xBF" then String.sub bytes 3 (String.length bytes - 3) else bytes in
    match Yojson.Safe.from_string bytes with
    | json -> Proved.decode view json
    | exception Yojson.Json_error why -> Fault (Malformed ([], characters ("JSON: " ^ why)))
