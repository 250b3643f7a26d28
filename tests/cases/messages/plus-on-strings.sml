(* expect: reject *)
(* fixed: "a" ^ name ^ "b" *)
fun wrap (name : string) = "a" + name + "b" (* ERROR *)
(* gives: E0302 at 3:28 *)
