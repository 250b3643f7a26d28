(* expect: reject *)
(* A type that admitted equality inside an abstype does not outside it. *)
abstype t = T with val xs = [T] val inside = xs = xs end
val outside = xs = xs (* ERROR *)
(* gives: E0304 at 4:15 *)
