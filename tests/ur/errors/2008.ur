con last = fold (fn nm (t :: Type) acc => t) unit (* E0716 its result is not a row *)
con drop = fold (fn nm (t :: Type) (acc :: {Type}) => acc) [] (* E0716 each step must add exactly one field *)
con nest = fold (fn nm (t :: Type) acc [[nm] ~ acc] => [nm = $acc] ++ acc) [] (* E0716 depends on those folded before it *)
con own = fold (fn nm (t :: Type) acc [[nm] ~ acc] => [nm = {nm : t}] ++ acc) [] (* E0716 depends on its own name *)
con more = fold (fn nm (t :: Type) acc [[nm] ~ acc] => [nm = t] ++ acc) [A = int] (* E0716 does not start from the empty row *)
con bare = fold (* E0716 are not given *)
con both = fn (a :: {Type}) (b :: {Type}) [a ~ b] => a ++ b
con clash = both [A = int] [A = int] (* E0706 both have the field `A` *)
con passed = [F = both] (* E0706 this function has a guard *)
