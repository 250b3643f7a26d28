fun g x = x + 7
fun f x = x
val compose = fn f => fn g => fn x => f (g x)
