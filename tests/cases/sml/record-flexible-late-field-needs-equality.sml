(* expect: reject *)
(* A field that is selected after the record has been compared must admit equality too. *)
fun f r = (#a r; #b r; #c r; r = r; #d r 1; r : {a : int, b : int, c : int, d : int -> int}) (* ERROR *)
(* gives: E0308 at 3:37, E0304 at 3:45 *)
