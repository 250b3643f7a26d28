open Sexp
module C = Checker

(* Indices are unary in Coq, so a large one would fill the memory. *)
let max_index : int = 100_000

(* An atom has no line of its own, so each function takes that of the list around it. *)
let expected (line : int) (what : string) (found : Sexp.t) : 'a =
  match found with
  | Atom atom -> raise (Malformed (line, Printf.sprintf "expected %s, found \"%s\"" what (String.escaped atom)))
  | List (line, _) -> raise (Malformed (line, "expected " ^ what))

let map (f : 'a -> 'b) (items : 'a list) : 'b list = List.rev (List.rev_map f items)

let nat (n : int) : C.nat =
  let rec add (n : int) (sum : C.nat) : C.nat = if n = 0 then sum else add (n - 1) (C.S sum) in
  add n C.O

let rec positive (n : int) : C.positive =
  if n = 1 then C.XH else if n land 1 = 1 then C.XI (positive (n / 2)) else C.XO (positive (n / 2))

let is_digits (text : string) : bool = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text
let natural (text : string) : int option = if is_digits text then int_of_string_opt text else None
let after (i : int) (text : string) : string = String.sub text (i + 1) (String.length text - i - 1)

(* [NUMBER] or [NAME.NUMBER], from 1. *)
let number (what : string) (line : int) (sexp : Sexp.t) : C.positive =
  let digits (atom : string) : string = after (Option.value (String.rindex_opt atom '.') ~default:(-1)) atom in
  match match sexp with Atom atom -> natural (digits atom) | List _ -> None with
  | Some n when n > 0 -> positive n
  | _ -> expected line what sexp

let id : int -> Sexp.t -> C.id = number "the number of a type"
let label : int -> Sexp.t -> C.label = number "a label"
let name : int -> Sexp.t -> C.var = number "a type variable"

let integer (line : int) (sexp : Sexp.t) : C.z =
  let small (n : int) : C.z = if n = 0 then C.Z0 else C.Zpos (positive n) in
  let digit (sum : C.z) (c : char) : C.z = C.Z.add (C.Z.mul (small 10) sum) (small (Char.code c - Char.code '0')) in
  let fits (digits : string) : bool = is_digits digits && String.length digits <= 20 in
  match sexp with
  | Atom atom when fits atom -> String.fold_left digit C.Z0 atom
  | Atom atom when atom.[0] = '-' && fits (after 0 atom) -> C.Z.opp (String.fold_left digit C.Z0 (after 0 atom))
  | _ -> expected line "an integer of at most 20 digits" sexp

let bases : (string * C.base) list =
  [ ("int", C.Int); ("word", C.Word); ("real", C.Real); ("char", C.Char); ("string", C.Text) ]

let binders : (string * C.binder) list = [ ("forall", C.All); ("exists", C.Exists); ("lambda", C.Lambda); ("mu", C.Mu) ]

let keyword (what : string) (choices : (string * 'a) list) (line : int) (sexp : Sexp.t) : 'a =
  match sexp with
  | Atom atom when List.mem_assoc atom choices -> List.assoc atom choices
  | _ -> expected line what sexp

let base : int -> Sexp.t -> C.base = keyword "a base type" bases
let totality : int -> Sexp.t -> C.totality = keyword "`total` or `partial`" [ ("total", C.Total); ("partial", C.Partial) ]

let node (line : int) (position : int) (sexp : Sexp.t) : C.node =
  match sexp with
  | List (line, Atom own :: form) when natural own = Some position -> (
      let id = id line in
      match form with
      | [ Atom "star" ] -> C.NConst C.Star
      | [ Atom "empty" ] -> C.NConst C.Empty
      | [ Atom "exn" ] -> C.NConst C.Exn
      | [ b ] -> C.NConst (C.Base (base line b))
      | [ Atom "bound"; (Atom index as found) ] -> (
          match natural index with
          | Some index when index <= max_index -> C.NVar (C.Bound (nat index))
          | _ -> expected line (Printf.sprintf "an index of at most %d" max_index) found)
      | [ Atom "free"; a ] -> C.NVar (C.Free (name line a))
      | [ Atom "ref"; a ] -> C.NUn (C.Ref, id a)
      | [ Atom "product"; a ] -> C.NUn (C.Product, id a)
      | [ Atom "sum"; a ] -> C.NUn (C.Sum, id a)
      | [ Atom "dot"; a; l ] -> C.NUn (C.Dot (label line l), id a)
      | [ Atom "arrow"; t; a; b ] -> C.NBin (C.Arrow (totality line t), id a, id b)
      | [ Atom "tag"; a; b ] -> C.NBin (C.Tag, id a, id b)
      | [ Atom "apply"; a; b ] -> C.NBin (C.Apply, id a, id b)
      | [ Atom "field"; l; a; b ] -> C.NBin (C.Field (label line l), id a, id b)
      | [ Atom "kind-arrow"; a; b ] -> C.NBin (C.KindArrow, id a, id b)
      | [ Atom q; k; body ] when List.mem_assoc q binders -> C.NBind (List.assoc q binders, id k, id body)
      | _ -> expected line "a kind or a type" sexp)
  | _ -> expected line (Printf.sprintf "entry %d of the table" position) sexp

(* [var] reads a variable where it is bound. *)
let terms (var : int -> Sexp.t -> C.var) : int -> Sexp.t -> C.term =
  let rec term (line : int) (sexp : Sexp.t) : C.term =
    match sexp with
    | Atom _ -> C.Var (number "a variable" line sexp)
    | List (line, form) -> (
        match form with
        | Atom "literal" :: b :: data -> C.Literal (base line b, map (integer line) data)
        | Atom "fn" :: t :: domain :: arms -> C.Fn (totality line t, id line domain, map (arm line) arms)
        | [ Atom "app"; f; a ] -> C.App (term line f, term line a)
        | Atom "case" :: e :: arms -> C.Case (term line e, map (arm line) arms)
        | [ Atom "raise"; t; e ] -> C.Raise (id line t, term line e)
        | Atom "handle" :: e :: arms -> C.Handle (term line e, map (arm line) arms)
        | [ Atom "the"; t; e ] -> C.The (id line t, term line e)
        | [ Atom "gen"; a; k; e ] -> C.Gen (name line a, id line k, term line e)
        | [ Atom "inst"; e; t ] -> C.Inst (term line e, id line t)
        | [ Atom "pack"; witness; e; t ] -> C.Pack (id line witness, term line e, id line t)
        | [ Atom "constructor"; t; l ] -> C.Constructor (id line t, label line l)
        | [ Atom "construct"; c; a ] -> C.Construct (term line c, term line a)
        | Atom "record" :: fields -> C.Struct (map (field line) fields)
        | [ Atom "select"; e; l ] -> C.Select (term line e, label line l)
        | [ Atom "let"; List (_, decs); body ] -> List.fold_left (dec line) (term line body) (List.rev decs)
        | _ -> expected line "a term" sexp)
  and field (line : int) : Sexp.t -> C.label * C.term = function
    | List (line, [ l; e ]) -> (label line l, term line e)
    | other -> expected line "a label and a term" other
  and arm (line : int) : Sexp.t -> C.pattern * C.term = function
    | List (line, [ p; body ]) -> (pattern line p, term line body)
    | other -> expected line "a pattern and a term" other
  and member (line : int) : Sexp.t -> C.var * (C.id * C.term) = function
    | List (line, [ x; t; e ]) -> (var line x, (id line t, term line e))
    | other -> expected line "a variable, a type and a term" other
  and dec (line : int) (body : C.term) : Sexp.t -> C.term = function
    | List (line, [ Atom "val"; p; e ]) -> C.Val (pattern line p, term line e, body)
    | List (line, Atom "rec" :: group) -> C.Rec (map (member line) group, body)
    | List (line, [ Atom "unpack"; a; k; x; e ]) -> C.Unpack (name line a, id line k, var line x, term line e, body)
    | List (line, [ Atom "exception"; x; t ]) -> C.Exception (var line x, id line t, body)
    | other -> expected line "a declaration" other
  and pattern (line : int) : Sexp.t -> C.pattern = function
    | Atom "_" -> C.PWild
    | Atom _ as x -> C.PVar (var line x)
    | List (line, Atom "literal" :: b :: data) -> C.PLiteral (base line b, map (integer line) data)
    | List (line, Atom "record" :: fields) -> List.fold_left (field_pattern line) C.PStruct (List.rev fields)
    | List (line, [ Atom "construct"; c; p ]) -> C.PConstruct (term line c, pattern line p)
    | List (line, [ Atom "ref"; p ]) -> C.PRef (pattern line p)
    | List (line, [ Atom "and"; p; q ]) -> C.PAnd (pattern line p, pattern line q)
    | List (line, [ Atom "or"; p; q ]) -> C.POr (pattern line p, pattern line q)
    | other -> expected line "a pattern" other
  and field_pattern (line : int) (others : C.pattern) : Sexp.t -> C.pattern = function
    | List (line, [ l; p ]) -> C.PField (label line l, pattern line p, others)
    | other -> expected line "a label and a pattern" other
  in
  term

let program : Sexp.t -> C.program * (C.var -> string) = function
  | List (line, [ Atom "fomega"; Atom "1"; List (_, Atom "types" :: table); List (_, [ Atom "assume"; assumed ]); main ])
    ->
      let spellings : (C.var * int * Sexp.t) list ref = ref [] in
      let var (line : int) (sexp : Sexp.t) : C.var =
        let x = number "a variable" line sexp in
        spellings := (x, line, sexp) :: !spellings;
        x
      in
      let spelling (x : C.var) : string =
        match List.find_opt (fun (y, _, _) -> x = y) !spellings with
        | Some (_, line, Atom atom) -> Printf.sprintf "`%s` on line %d" (String.escaped atom) line
        | _ -> "a variable"
      in
      let types = Array.to_list (Array.mapi (fun i entry -> node line (i + 1) entry) (Array.of_list table)) in
      ({ C.types; assumed = id line assumed; main = terms var line main }, spelling)
  | other -> expected 1 "(fomega 1 (types ...) (assume TYPE) TERM)" other
