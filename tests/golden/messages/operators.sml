val differ = 1 != 2
fun step x = if x == 2 then x + 1 else x
fun both (x, y) = x > 0 && y > 0
val either = true || false
val applied = 1 differ
val text = "n = " + Int.toString 3
fun half (n : int) = n / 2
val third = 1.0 div 3.0
val negative = -1
val minus = (-)
