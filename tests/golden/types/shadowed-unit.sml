datatype unit = Metre | Second
fun show Metre = print "m" | show Second = print "s"
