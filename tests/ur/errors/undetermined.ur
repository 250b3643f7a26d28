val a = None (* E0708 nothing determines a type *)
con f = fn x => x (* E0708 nothing determines a kind *)
