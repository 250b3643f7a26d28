type t = int
type ('a, 'b) t = 'a list -> 'b
