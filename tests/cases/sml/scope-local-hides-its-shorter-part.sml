(* expect: accept *)
(* The hidden part of a local is forgotten, be it shorter or longer than the rest, and what it shadowed returns. *)
structure A = struct val a = "A" end
structure B = struct val a = "B" val b = "B" end
val x = "outer"
fun f (s, t) = s ^ t
open A
structure S = struct
  local val x = "hidden" val y = "hidden" open B infix f
  in
    val y = y f a
    local open A in val p = a val q = x open B val r = a end
    val s = b
    val a = "S"
  end
  val t = f (x, a)
end
local local val x = 1 in val x = 2 val u = x val v = x end in val w = x val w = w val w = w val w = w val w = w end
local open B in val c = a val d = a end
val () = print (String.concatWith " " [S.y, S.p, S.q, S.r, S.s, S.t, S.b, x, a, c, Int.toString w] ^ "\n")
