(* The optional functors, which build input and output for other types of element. *)
signature PRIM_IO_ARG = sig
    structure Vector : MONO_VECTOR
    structure VectorSlice : MONO_VECTOR_SLICE where type elem = Vector.elem where type vector = Vector.vector
    structure Array : MONO_ARRAY where type elem = Vector.elem where type vector = Vector.vector
    structure ArraySlice : MONO_ARRAY_SLICE
      where type elem = Vector.elem where type vector = Vector.vector
      where type array = Array.array where type vector_slice = VectorSlice.slice
    eqtype pos
    val compare : pos * pos -> order
    val someElem : Vector.elem
  end
functor PrimIO (X : PRIM_IO_ARG) : PRIM_IO
  where type elem = X.Vector.elem where type pos = X.pos
  where type vector = X.Vector.vector where type vector_slice = X.VectorSlice.slice
  where type array = X.Array.array where type array_slice = X.ArraySlice.slice

signature STREAM_IO_ARG = sig
    structure Vector : MONO_VECTOR
    structure VectorSlice : MONO_VECTOR_SLICE where type elem = Vector.elem where type vector = Vector.vector
    structure Array : MONO_ARRAY where type elem = Vector.elem where type vector = Vector.vector
    structure ArraySlice : MONO_ARRAY_SLICE
      where type elem = Vector.elem where type vector = Vector.vector
      where type array = Array.array where type vector_slice = VectorSlice.slice
    structure PrimIO : PRIM_IO
      where type elem = Vector.elem
      where type vector = Vector.vector where type vector_slice = VectorSlice.slice
      where type array = Array.array where type array_slice = ArraySlice.slice
    val someElem : Vector.elem
  end
functor StreamIO (X : STREAM_IO_ARG) : STREAM_IO
  where type elem = X.Vector.elem where type vector = X.Vector.vector where type pos = X.PrimIO.pos
  where type reader = X.PrimIO.reader where type writer = X.PrimIO.writer

signature IMPERATIVE_IO_ARG = sig
    structure Vector : MONO_VECTOR
    structure Array : MONO_ARRAY where type elem = Vector.elem where type vector = Vector.vector
    structure StreamIO : STREAM_IO where type elem = Vector.elem where type vector = Vector.vector
  end
functor ImperativeIO (X : IMPERATIVE_IO_ARG) : IMPERATIVE_IO where StreamIO = X.StreamIO
