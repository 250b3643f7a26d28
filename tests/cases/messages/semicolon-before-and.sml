(* expect: reject *)
(* fixed: tock (n - 1) *)
fun tick 0 = "tick"
  | tick n = tock (n - 1);
and tock 0 = "tock" (* ERROR *)
  | tock n = tick (n - 1);
(* gives: E0101 at 5:1 *)
