(* expect: reject *)
(* says: needs equality because of this comparison *)
(* fixed: if null items *)
fun count items =
  if items = [] then 0
  else 1 + count (tl items)
val n = count [0.5, 1.5] (* ERROR *)
(* gives: E0304 at 7:16 *)
