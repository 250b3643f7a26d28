(* expect: reject *)
functor Twice (X : PRIM_IO_ARG) = struct
  structure A = PrimIO (X)
  structure B = PrimIO (X)
  val readers = [A.nullRd (), B.nullRd ()] (* ERROR *)
end
(* gives: E0302 at 5:31 *)
