(* expect: accept *)
fun front {first, ...} = first
fun leftOf (p : {first : 'a, second : 'a}) : 'a = front p
