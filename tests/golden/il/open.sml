structure S = struct val i = 5 end
open S
val j = i
