(* expect: accept *)
(* What a functor's body leaves unknown may be settled later, in terms of its parameter. *)
structure Outer : sig
    functor Make (M : sig type t end) : sig val none : option M.t end
end = struct
    functor Make (M : sig type t end) = struct val none = None end
end

signature SHOWN = sig type a val value : a end
structure Both : sig structure Narrow : SHOWN structure Wide : SHOWN end = struct
    functor Make (N : sig con r :: {Type} val x : $r end) = struct
        type a = _
        val value = (N.x, {A = 0})
    end
    structure Narrow = Make(struct con r = [A = int] val x = {A = 1} end)
    structure Wide = Make(struct con r = [A = int, B = int] val x = {A = 1, B = 2} end)
end
