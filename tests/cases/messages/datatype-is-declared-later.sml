(* expect: reject *)
(* fixed: and forest *)
datatype tree = Node of forest (* ERROR *)
datatype forest = Trees of tree list
(* gives: E0301 at 3:25 *)
