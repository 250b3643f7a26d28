(* expect: reject *)
(* fixed: case xs of *)
fun empty xs = match xs with [] -> true | _ -> false (* ERROR *)
(* gives: E0101 at 3:25 *)
