type t = Atom of string | List of int * t list

exception Malformed of int * string

let ends_atom : char -> bool = function ' ' | '\t' | '\r' | '\n' | '(' | ')' | ';' -> true | _ -> false

let parse (text : string) : t =
  let rec until (stops : char -> bool) (i : int) : int =
    if i < String.length text && not (stops text.[i]) then until stops (i + 1) else i
  in
  (* [items] is the innermost open list, reversed. [outer] has, for each open list, its line and what came before it. *)
  let rec scan (i : int) (line : int) (items : t list) (outer : (int * t list) list) : t =
    if i = String.length text then
      match (outer, items) with
      | (start, _) :: _, _ -> raise (Malformed (start, "this list is not closed"))
      | [], [ (List _ as only) ] -> only
      | [], [] -> raise (Malformed (line, "the input is empty"))
      | [], _ -> raise (Malformed (1, "the input is not one list; `signet lower` needs `--format sexp`"))
    else
      match (text.[i], outer) with
      | '\n', _ -> scan (i + 1) (line + 1) items outer
      | (' ' | '\t' | '\r'), _ -> scan (i + 1) line items outer
      | ';', _ -> scan (until (Char.equal '\n') i) line items outer
      | '(', _ -> scan (i + 1) line [] ((line, items) :: outer)
      | ')', (start, before) :: outer -> scan (i + 1) line (List (start, List.rev items) :: before) outer
      | ')', [] -> raise (Malformed (line, "this `)` closes nothing"))
      | _, [] -> raise (Malformed (line, "the input is not one list; `signet lower` needs `--format sexp`"))
      | _ ->
          let stop = until ends_atom i in
          scan stop line (Atom (String.sub text i (stop - i)) :: items) outer
  in
  scan 0 1 [] []
