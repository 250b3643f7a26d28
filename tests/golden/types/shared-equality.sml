signature ITEM = sig type t end
signature TABLE = sig structure Key : ITEM eqtype key sharing type key = Key.t end
