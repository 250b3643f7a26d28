(* expect: reject *)
fun f (n : int) : transaction unit =
    let
        val a : string = 1 (* ERROR *)
        val b : bool = n
    in
        debug 2;
        debug (a ^ "");
        debug b
    end
(* gives: E0704 at 4:26, E0704 at 5:24, E0704 at 7:15, E0704 at 9:15 *)
