val x = 5
val l = nil
