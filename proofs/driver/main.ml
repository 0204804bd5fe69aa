(* The command line of the proved checker. *)

let usage =
  "usage: proofs/check [--json] [--seconds N] CERT...\n\
   Runs the proved checker on JSON certificates, for at most N seconds of processor time each (60).\n\
   It prints the claims that its theorem gives, and names those that it left out: a line for each\n\
   certificate, with --json an object.\n\
   Exit: 0 all accepted; else 1 if one is rejected, 2 for bad usage or an unreadable file, 3 declined."

let max_heap_gib = 4

exception Out_of_time

type judgment =
  | Accepted of ((string * Yojson.Safe.t) list * string list)
  | Rejected of string * string option
  | Unreadable of string
  | Declined of string

let contents path =
  let channel = open_in_bin path and buffer = Buffer.create 65536 in
  Fun.protect ~finally:(fun () -> close_in_noerr channel) @@ fun () ->
  try while true do Buffer.add_channel buffer channel 65536 done; assert false
  with End_of_file -> Buffer.contents buffer

(* The proved code counts no work, and a short certificate can ask for a huge expansion. *)
let within_limits seconds run =
  let deadline = Sys.time () +. float_of_int seconds and running = ref true in
  let watch _ =
    if !running then begin
      if Sys.time () > deadline then raise Out_of_time;
      if (Gc.quick_stat ()).heap_words * (Sys.word_size / 8) > max_heap_gib lsl 30 then raise Out_of_memory
    end
  in
  Sys.set_signal Sys.sigvtalrm (Signal_handle watch);
  match run () with
  | result -> running := false; result
  | exception failure -> running := false; raise failure

let judge seconds path =
  let run () =
    match Reader.certificate (contents path) with
    | Fault (Malformed (place, what)) -> Rejected ("form", Some (Report.malformed place what))
    | Fault (Declined why) -> Declined (Report.text why)
    | Read certificate -> (
      match Proved.check certificate with
      | Accepted findings -> Accepted (Report.keys certificate findings)
      | Rejected name -> Rejected (Report.check_name name, None))
  in
  try within_limits seconds run with
  | Sys_error why -> Unreadable why
  | Out_of_time -> Declined (Printf.sprintf "past the limit of %d seconds" seconds)
  | Stack_overflow -> Declined "past the stack limit"
  | Out_of_memory ->
    Gc.compact ();
    Declined (Printf.sprintf "past the limit of %d GiB of memory" max_heap_gib)

let exit_code = function Accepted _ -> 0 | Rejected _ -> 1 | Unreadable _ -> 2 | Declined _ -> 3

let words = function
  | Accepted keys -> "accepted: " ^ Report.sentence keys
  | Rejected (check, why) -> String.concat ": " ("rejected" :: check :: Option.to_list why)
  | Unreadable why -> "unreadable: " ^ why
  | Declined why -> "declined: " ^ why

let json path judgment =
  let keys =
    match judgment with
    | Accepted (proved, left_out) -> proved @ [ ("left_out", `List (List.map (fun key -> `String key) left_out)) ]
    | _ ->
      [ ("error", `String (words judgment)); ("exit_code", `Int (exit_code judgment)) ]
      @ (match judgment with Rejected (check, _) -> [ ("check", `String check) ] | _ -> [])
  in
  Yojson.Safe.to_string (`Assoc (("file", `String path) :: ("verified", `Bool (exit_code judgment = 0)) :: keys))

let bad_usage () = prerr_endline usage; exit 2

let () =
  let rec parse as_json seconds paths = function
    | [] -> if paths = [] then bad_usage () else (as_json, seconds, List.rev paths)
    | ("-h" | "--help") :: _ -> print_endline usage; exit 0
    | "--json" :: rest -> parse true seconds paths rest
    | "--seconds" :: n :: rest -> (
      match int_of_string_opt n with Some n when n > 0 -> parse as_json n paths rest | _ -> bad_usage ())
    | path :: rest -> if String.starts_with ~prefix:"-" path then bad_usage () else parse as_json seconds (path :: paths) rest
  in
  let as_json, seconds, paths = parse false 60 [] (List.tl (Array.to_list Sys.argv)) in
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 19; space_overhead = 600 };
  ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = 0.1; it_value = 0.1 });
  let report path =
    let judgment = judge seconds path in
    print_endline (if as_json then json path judgment else path ^ ": " ^ words judgment);
    exit_code judgment
  in
  let codes = List.fold_left (fun codes path -> report path :: codes) [] paths in
  exit (Option.value ~default:0 (List.find_opt (fun code -> List.mem code codes) [ 1; 2; 3 ]))
