fun double x = x + x (* E0708 too little is known to choose a value of type `num _` *)
con first = fn p => p.1 (* E0708 the kind of this tuple is not determined *)
