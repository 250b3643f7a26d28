(* expect: reject *)
signature S = sig
    type t
    val make : int -> -> t (* ERROR *)
    datatype d = A | B
end
structure M : S = struct
    type t = int
    fun make n = n
    datatype d = A | | B
end
datatype box = Box
val show_box : show box = mkShow (fn _ => )
val (p, {Q = q}) = (1, {Q = })
open M.
val all = (M.make p, M.B, q, show Box, anything)
(* gives: E0602 at 4:23, E0602 at 10:22, E0602 at 13:43, E0602 at 14:29, E0602 at 15:7 *)
