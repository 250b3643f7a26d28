(* expect: reject *)
(* says: the first use of `double` chose `int` *)
structure S = struct
  fun double x = x + x
  val four = double (size "ab")
  val tau = double 3.14 (* ERROR *)
end
(* gives: E0302 at 6:20 *)
