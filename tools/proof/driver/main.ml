let usage : string =
  "Check a System F-omega program with the checker that is proved sound in Coq\n\n\
   Usage: signet-proved [FILE]\n\n\
   With no FILE, or with -, it reads standard input:\n\
  \  signet lower queue.sml --format sexp | signet-proved\n\n\
   Exit status: 0 accepted; 1 refused; 2 bad usage or an unreadable file."

(* Fuel bounds only how deep the checker goes, where each declaration is one level. *)
let fuel : int = 1_000_000

let stop (status : int) (message : string) : 'a =
  prerr_endline message;
  exit status

let read_all (channel : in_channel) : string =
  let chunk = 65536 in
  let buffer = Buffer.create chunk in
  let rec fill () : string =
    match Buffer.add_channel buffer channel chunk with () -> fill () | exception End_of_file -> Buffer.contents buffer
  in
  fill ()

let input () : string =
  match Array.to_list Sys.argv with
  | [ _ ] | [ _; "-" ] -> read_all stdin
  | [ _; ("-h" | "--help") ] ->
      print_endline usage;
      exit 0
  | [ _; path ] when not (String.starts_with ~prefix:"-" path) -> read_all (open_in_bin path)
  | _ -> stop 2 usage

let check (text : string) : unit =
  let program, spelling = Reader.program (Sexp.parse text) in
  match Checker.why_not (Reader.nat fuel) program with
  | None -> print_endline "accepted: with any well-typed library for its assumptions, this program cannot get stuck"
  | Some (reason, after) ->
      let place = match after with Some x -> ", after " ^ spelling x | None -> "" in
      stop 1 ("refused: " ^ String.of_seq (List.to_seq reason) ^ place)

(* The checker recurses as deep as the program nests, and OCaml 4 uses the system's stack, whose limit is
   fixed when a process starts. So this starts the command again, under the greatest limit allowed. *)
let enlarge_stack () : unit =
  let started = "SIGNET_PROVED_STARTED" in
  if Option.is_none (Sys.getenv_opt started) then (
    Unix.putenv started "1";
    let script = {|ulimit -S -s "$(ulimit -H -s)"; exec "$0" "$@"|} in
    let arguments = Array.sub Sys.argv 1 (Array.length Sys.argv - 1) in
    try Unix.execv "/bin/sh" (Array.append [| "sh"; "-c"; script; Sys.executable_name |] arguments)
    with Unix.Unix_error _ -> ())

let () =
  enlarge_stack ();
  (* The checker's tables are persistent trees, whose copied paths should die young. *)
  Gc.set { (Gc.get ()) with Gc.minor_heap_size = 4_000_000; space_overhead = 200 };
  try check (input ()) with
  | Sexp.Malformed (line, reason) -> stop 1 (Printf.sprintf "refused: line %d: %s" line reason)
  | Stack_overflow -> stop 1 "refused: the program nests too deeply for the stack, which `ulimit -H -s` limits"
  | Sys_error reason -> stop 2 ("error: " ^ String.escaped reason)
