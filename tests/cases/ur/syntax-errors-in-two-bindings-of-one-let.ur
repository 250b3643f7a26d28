(* expect: reject *)
fun f (n : int) : int =
    let
        val a = n + * 2 (* ERROR *)
        val b : string = n
        fun c x = if x then 1
    in
        a + c True
    end
(* gives: E0602 at 4:21, E0704 at 5:26, E0602 at 7:5 *)
