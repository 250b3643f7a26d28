val twice = sql_subset [[T = ([A = int], [A = string])]] (* E0706 both have the field `A` *)
