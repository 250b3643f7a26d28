(* expect: reject *)
(* fixed: val _ = print s *)
fun run () =
  let
    val s = Int.toString 1 (* ERROR *)
    print s
  in () end
(* gives: E0308 at 5:13 *)
