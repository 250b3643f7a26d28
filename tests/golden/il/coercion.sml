structure Coerce = struct val x = 5 val y = x + 7 val z = y * 12 end
structure Coerced : sig val z : int val y : int end = Coerce
structure Direct : sig val z : int val y : int end = struct val x = 5 val y = x + 7 val z = y * 12 end
