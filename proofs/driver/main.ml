(* The command line of the proved checker. *)

open Proved

let usage =
  "usage: proofs/check [--seconds N] CERT...\n\
   Runs the proved checker on JSON certificates, for at most N seconds of processor time each (60).\n\
   Exit: 0 all accepted; else 1 if one is rejected, 2 for bad usage or an unreadable file, 3 declined."

let max_heap_gib = 4

let check_name = function
  | CheckForm -> "form"
  | CheckField -> "field"
  | CheckInverse -> "inverse"
  | CheckBlocks -> "blocks"
  | CheckExpansion -> "expansion"
  | CheckPencil -> "pencil"
  | CheckNilpotent -> "nilpotent"
  | CheckSplitInverse -> "split-inverse"
  | CheckSplitExpansion -> "split-expansion"

let claim certificate =
  (match certificate.answer with Yes _ -> "diagonalizable" | Pencil _ | Nilpotent _ -> "not-diagonalizable")
  ^ if Option.is_some certificate.splitting then ", direct sum" else ""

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
      if Sys.time () > deadline then Reader.declined "past the limit of %d seconds" seconds;
      if (Gc.quick_stat ()).heap_words * (Sys.word_size / 8) > max_heap_gib lsl 30 then raise Out_of_memory
    end
  in
  Sys.set_signal Sys.sigvtalrm (Signal_handle watch);
  match run () with
  | result -> running := false; result
  | exception failure -> running := false; raise failure

let judge seconds path =
  let run () =
    let certificate = Reader.of_bytes (contents path) in
    match check certificate with
    | Accepted -> (0, "accepted: " ^ claim certificate)
    | Rejected name -> (1, "rejected: " ^ check_name name)
  in
  try within_limits seconds run with
  | Reader.Malformed why -> (1, "rejected: form: " ^ why)
  | Sys_error why -> (2, "unreadable: " ^ why)
  | Reader.Declined why -> (3, "declined: " ^ why)
  | Stack_overflow -> (3, "declined: past the stack limit")
  | Out_of_memory ->
    Gc.compact ();
    (3, Printf.sprintf "declined: past the limit of %d GiB of memory" max_heap_gib)

let bad_usage () = prerr_endline usage; exit 2

let () =
  let seconds, paths =
    match List.tl (Array.to_list Sys.argv) with
    | [ ("-h" | "--help") ] -> print_endline usage; exit 0
    | "--seconds" :: n :: paths -> (
      match int_of_string_opt n with Some n when n > 0 -> (n, paths) | _ -> bad_usage ())
    | paths -> (60, paths)
  in
  if paths = [] || List.exists (String.starts_with ~prefix:"-") paths then bad_usage ();
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = 0.1; it_value = 0.1 });
  let report path =
    let code, line = judge seconds path in
    Printf.printf "%s: %s\n%!" path line;
    code
  in
  let codes = List.fold_left (fun codes path -> report path :: codes) [] paths in
  exit (Option.value ~default:0 (List.find_opt (fun code -> List.mem code codes) [ 1; 2; 3 ]))
