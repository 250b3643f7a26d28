(* expect: accept *)
(* Maps over different rows cancel although their functions are still unknown, and a map is never split. *)
fun same [t] [a :: {Unit}] [b :: {Unit}] [a ~ b] (x : $(mapU t a ++ mapU t b)) = x
fun use [a ::: {Unit}] [b ::: {Unit}] [a ~ b] (x : $(mapU _ b ++ mapU _ a)) : $(mapU int (a ++ b)) = same [a] [b] x
fun size [a ::: {Type}] [b ::: {Type}] [a ~ b] (x : $(a ++ b)) = 0
fun whole [r ::: {Type}] (x : $(map option r)) = size x
