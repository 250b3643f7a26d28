val i = 5
val j = i
claim struct
  module S = struct val i = i end
  val i = i
  val j = j
end
: sig
  module S : sig val i : int end
  val i : int
  val j : int
end
