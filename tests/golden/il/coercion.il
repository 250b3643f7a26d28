val x = 5
assume sml-basis val Int.+ : int * int -> int
val y = Int.+ (x, 7)
assume sml-basis val Int.* : int * int -> int
val z = Int.* (y, 12)
module Coerced = struct val z = z val y = y end : sig val z : int val y : int end
val x#2 = 5
val y#2 = Int.+ (x#2, 7)
val z#2 = Int.* (y#2, 12)
module Direct = struct val z = z#2 val y = y#2 end : sig val z : int val y : int end
claim struct
  module Coerce = struct
    val x = x
    val y = y
    val z = z
  end
  module Coerced = Coerced
  module Direct = Direct
end
: sig
  module Coerce : sig
    val x : int
    val y : int
    val z : int
  end
  module Coerced : sig val z : int val y : int end
  module Direct : sig val z : int val y : int end
end
