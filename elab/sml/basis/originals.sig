(* Private names for the standard's entries that SML/NJ's library hides and extends. *)
signature Basis'ARRAY_SLICE = ARRAY_SLICE
signature Basis'LIST = LIST
signature Basis'LIST_PAIR = LIST_PAIR
signature Basis'MATH = MATH
signature Basis'MONO_ARRAY = MONO_ARRAY
signature Basis'MONO_ARRAY_SLICE = MONO_ARRAY_SLICE
signature Basis'MONO_VECTOR = MONO_VECTOR
signature Basis'MONO_VECTOR_SLICE = MONO_VECTOR_SLICE
signature Basis'OPTION = OPTION
signature Basis'REAL = REAL
signature Basis'STRING = STRING
signature Basis'TEXT = TEXT
signature Basis'VECTOR = VECTOR
signature Basis'VECTOR_SLICE = VECTOR_SLICE
signature Basis'WORD = WORD
structure Basis'ArraySlice = ArraySlice
structure Basis'VectorSlice = VectorSlice

(* A type that the libraries of SML/NJ and of Unsafe both mention. *)
type 'a SMLofNJ'Cont'cont
