(* expect: reject *)
(* fixed: Node of 'a tree * 'a * 'a tree *)
datatype 'a tree = Leaf | Node of tree * 'a * tree (* ERROR *)
(* gives: E0310 at 3:35 *)
