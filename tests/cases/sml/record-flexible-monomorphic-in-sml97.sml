(* expect: reject *)
(* flags: --dialect sml97 *)
val get = #key
val a = get {key = 1}
val b = get {key = "one"} (* ERROR *)
(* gives: E0302 at 5:20 *)
