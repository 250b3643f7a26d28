structure Shadow = struct val x = 5 val x = true val x = nil end
structure NoShadow = struct type t = int val t = 5 structure t = struct end end
type u = NoShadow.t
val u = NoShadow.t
structure u = NoShadow.t
type t = int val t = 5 structure t = struct end
type v = t val v = t structure v = t
