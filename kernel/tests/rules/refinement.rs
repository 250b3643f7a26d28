//! `where`.

/// `text`, after the signature `T`.
fn refining(text: &str) -> String {
    format!(
        "(def P (sig _ (con t Type) (con u Type)))
         (def T (sig s (con a Type) (con n Name) (mod A P) (mod B P) (con b Type) (val x s.b))) {text}"
    )
}

cases! {
    of_a_signature: "(assume (mod M (where [(sig _) | (Sigma _)])))" => SigWhere, WrongSort;
    path_exists: refining("(assume (mod M (where T ([A.t | A.v | v | a.v] int))))") => SigWhere, MissingLabel(v);
    path_is_not_to_a_value: refining("(assume (mod M (where T ([b | x] int))))") => SigWhere, MissingLabel(x);
    path_is_not_to_a_value_of_a_defined_structure:
        "(def P (sig _ (con t Type) (val x int))) (assume (mod N P) (mod M (where (where (sig _ (mod A P)) (A N)) ([A.t | A.x] N.t))))"
        => SigWhere, MissingLabel(x);
    path_is_not_through_a_functor:
        "(def P (sig _ (con t Type))) (assume (mod M (where (sig _ (mod F [P | (applicative (X : P) P)])) (F.t int))))"
        => SigWhere, MissingLabel(t);
    path_is_not_empty: "(assume (mod M (where (sig _ (mod A (sig _))) ([A | .] (tuple (A (tuple)))))))" => SigWhere, BadPath;
    paths_do_not_overlap:
        refining("(assume (mod N P) (mod M (where T (A.t int) [(A.u char) | (A.t char) | (A N)])))") => SigWhere, BadPath;
    definition_has_the_kind: refining("(assume (mod M (where T (a [int | 'A]))))") => SubBase, KindMismatch;
    definition_agrees_with_an_earlier_one:
        refining("(assume (mod M (where (where T (A.t int)) (A.t [int | char]))))") => SubSingleton, NotEqual;
    definition_of_a_structure_agrees_with_an_earlier_one:
        refining("(assume (mod M (where (where T (A.t int)) (A (tuple (t [int | char]) (u int))))))") => SubWhere, NotEqual;
    definition_is_from_outside: refining("(assume (mod M (where T (b [int | s.a]))))") => Var, Unbound;

    shared_path_exists: refining("(assume (mod M (where T (b = [A.t | A.v]))))") => SigWhere, MissingLabel(v);
    shared_path_has_the_kind: refining("(assume (mod M (where T (b = [a | n | A]))))") => SubBase, KindMismatch;
    shared_path_agrees_with_an_earlier_definition:
        "(assume (mod M (where (sig _ (mod A (sig s (con t Type) (con u Type) (con v (S s.t))))) (A.v = [A.t | A.u]))))"
        => SubSingleton, NotEqual;
    shared_path_is_earlier:
        refining("(assume (mod M (where T (A.u = [A.t | A.u | B.t | b]))))") => SigWhere, ForwardSharing;
    shared_path_is_not_around_it:
        "(assume (mod M (where (sig _ (mod A (sig _)) (mod B (sig _ (mod C (sig _))))) (B.C = [A | B | .]))))"
        => SigWhere, ForwardSharing;

    defines: refining("(assume (mod M (where T (b int) (A.u char)))) (same Type [M.A.u | M.A.t | M.B.u | M.b] char)")
        => SubSingleton, NotEqual;
    later_components_see_the_definition:
        refining("(assume (mod M (where T ([b | a] int)))) (val 1 (value M x))") => PatLiteral, TypeMismatch;
    shares_types: refining("(assume (mod M (where T (B.t = A.u)))) (same Type M.B.t [M.A.u | M.A.t | M.B.u])")
        => SubSingleton, NotEqual;
    shares_structures: refining("(assume (mod M (where T (B = A)))) (same Type M.B.t [M.A.t | M.A.u])") => SubSingleton, NotEqual;
    shares_along_a_chain: refining("(assume (mod M (where T (b = B.t) (B = A) (A.t = a) (a [int | char])))) (same Type M.b int)")
        => SubSingleton, NotEqual;
    shared_paths_start_at_their_own_signature:
        "(def P (sig _ (con t Type) (con u Type))) (assume (mod M (where (sig _ (con t Type) (mod A P)) (A.u = t))))
         (same Type M.A.u [M.t | M.A.t])" => SubSingleton, NotEqual;

    matching_needs_the_signature:
        "(claim (struct (con t int) [(val x 1) | ]) (where (sig _ (con t Type) (val x int)) (t int)))"
        => SubComponent, MissingLabel(x);
    matching_needs_each_definition:
        refining("(assume (mod M (where T (a int) (A.t int) (B.u int))))
            (claim M (where T [(a int) (B.u int) | (a char) (B.u int) | (a int) (B.u char) | (A.t int) (A.u int)]))")
        => SubWhere, NotEqual;
    matching_needs_each_sharing:
        refining("(assume (mod M (where T (A.t int) (B.t int)))) (claim M (where T [(B.t = A.t) | (B.u = A.u) | (B = A)]))")
        => SubWhere, NotEqual;
    matching_needs_an_inner_where:
        refining("(assume (mod M (where T (a int) (b int)))) (claim M (where (where T (a [int | char])) (b int)))")
        => SubWhere, NotEqual;
}
