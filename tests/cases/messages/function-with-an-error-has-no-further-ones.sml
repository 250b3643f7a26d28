(* expect: reject *)
fun describe n = if n > 0 then "many" else 0 (* ERROR *)
val a = describe 1 + 1
signature S = sig val describe : int -> int end
structure S : S = struct val describe = describe end
(* gives: E0302 at 2:44 *)
