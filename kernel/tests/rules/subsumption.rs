//! Subkinding and subsignature.

/// Requires that every module of the first signature has the second.
fn matches(have: &str, want: &str) -> String {
    format!("(assume (mod A {have})) (claim A {want})")
}

cases! {
    a_singleton_is_a_type: "(assume (con a (S int))) (has a [Type | Name])" => SubBase, KindMismatch;
    singletons: "(assume (con a (S int))) (has a (S [int | char]))" => SubSingleton, NotEqual;
    a_type_is_its_own_singleton: "(assume (con a Type) (con b Type)) (has a (S [a | b]))" => SubSingleton, NotEqual;
    a_singleton_needs_its_kind: "(has [(tuple) | int] (S (tuple) (Sigma _)))" => SubBase, KindMismatch;
    rows_are_invariant: "(assume (con r (Row (S int)))) (has r (Row [(S int) | Type]))" => SubSingleton, NotEqual;
    rows_are_invariant_the_other_way: "(assume (con r (Row Type))) (has r (Row [Type | (S int)]))" => SubSingleton, NotEqual;

    pi_is_contravariant:
        "(assume (con f (Pi ((a [Type | (S char)])) Type))) (has f (Pi ((a (S int))) Type))" => SubSingleton, NotEqual;
    pi_is_not_covariant: "(assume (con f (Pi ((a (S int))) Type))) (has f (Pi ((a [(S int) | Type])) Type))"
        => SubSingleton, NotEqual;
    pi_results: "(assume (con f (Pi (a) (S a)))) (has f (Pi (b) [Type | Name | (Pi (c) Type)]))" => SubBase, KindMismatch;
    pi_results_under_the_smaller_domain:
        "(assume (con f (Pi (a) (S a)))) (has f (Pi ((b [(S int) | Type])) (S int)))" => SubSingleton, NotEqual;
    pi_is_selfified: "(assume (con f (Pi (a) Type))) (has f (Pi (b) (S (app f [b | int]))))" => SubSingleton, NotEqual;
    pi_over_kinds_or_constructors:
        "(assume (con f (Pi ([(k Kind) | (a (Fst (defines (sig _))))]) Type))) (has f (Pi ((j Kind)) Type))"
        => SubPi, KindMismatch;
    a_generative_functor_is_no_function:
        "(assume (mod F ([applicative | generative] (X : (sig _)) (sig _)))) (has F (Pi ((a (Sigma _))) (Sigma _)))"
        => SubPi, FlavourMismatch;
    a_generative_functor_has_the_static_part_of_its_signature:
        "(assume (mod F (generative (X : (sig _)) (sig _)))) (has F (Fst ([generative | applicative] (X : (sig _)) (sig _))))"
        => SubPi, FlavourMismatch;

    record_kinds_drop_and_reorder:
        "(has (tuple (c int) (b 'A) (a int)) (Sigma _ (a Type) ([b | d] Name)))" => SubComponent, MissingLabel(d);
    record_kinds_check_every_field:
        "(has [(tuple (a int) (b int)) | (tuple (a 'A) (b int)) | (tuple (a int) (b 'A))] (Sigma _ (a Type) (b Type)))"
        => SubBase, KindMismatch;
    the_empty_record_kind_is_of_records: "(has [(tuple (a int)) | int] (Sigma _))" => SubBase, KindMismatch;
    record_kinds_are_selfified:
        "(assume (con r (Sigma _ (a Type) (b Type)))) (has r (Sigma _ (a (S [r.a | r.b]))))" => SubSingleton, NotEqual;
    a_value_is_no_field_of_a_kind:
        "(assume (mod A (sig _ [(con x (Sigma _)) | (val x int)]))) (has A (Sigma _ (x (Fst (defines (sig _))))))"
        => SubComponent, MissingLabel(x);

    structures_drop_and_reorder: matches("(sig s (con t Type) (val x s.t) (val y int))", "(sig s (val [y | z] int) (con t Type))")
        => SubComponent, MissingLabel(z);
    values: matches("(sig _ (val x int))", "(sig _ (val x [int | char]))") => SubVal, TypeMismatch;
    values_see_the_actual_types: matches("(sig _ (con t (S int)) (val x [int | char]))", "(sig s (con t Type) (val x s.t))")
        => SubVal, TypeMismatch;
    constructors: matches("(sig _ (con t Type))", "(sig _ (con t [Type | Name]))") => SubBase, KindMismatch;
    sharing_in_either_order: matches("(sig s (con t Type) (con u [(S s.t) | Type]))", "(sig s (con u Type) (con t (S s.u)))")
        => SubSingleton, NotEqual;
    substructures: matches("(sig _ (mod B (sig _ (val x int))))", "(sig _ (mod B (sig _ (val x [int | char]))))")
        => SubVal, TypeMismatch;
    a_value_is_wanted: matches("(sig _ [(val x int) | (con x Type) | (mod x (sig _))])", "(sig _ (val x int))")
        => SubBase, SignatureMismatch;
    a_constructor_is_wanted: matches("(sig _ [(con x (Sigma _)) | (mod x (sig _))])", "(sig _ (con x (Sigma _)))")
        => SubCon, SignatureMismatch;
    a_module_is_wanted:
        matches("(sig _ [(mod B (def T (sig _ (val x int)))) | (con B (Fst (def T (sig _ (val x int)))))])", "(sig _ (mod B T))")
        => SubBase, SignatureMismatch;
    a_structure_is_no_functor: matches("[(generative (X : (sig _)) (sig _)) | (sig _)]", "(generative (X : (sig _)) (sig _))")
        => SubBase, SignatureMismatch;
    a_functor_is_no_structure: matches("[(sig _) | (generative (X : (sig _)) (sig _))]", "(sig _)") => SubBase, SignatureMismatch;
    a_static_match_is_not_remembered_as_a_whole_one:
        "(def T (sig _ (con t Type) (val x int))) (assume (mod A (sig _ (con t Type) [(val x int) | ]))) (has A (Fst T)) (claim A T)"
        => SubComponent, MissingLabel(x);
    a_match_is_remembered_for_one_module:
        "(def T (sig _ (con t Type))) (assume (mod A T) (mod B T)) (def U (sig _ (con t (S A.t))))
         (mod C (seal A U)) (claim [A | B] U)" => SubSingleton, NotEqual;
    a_match_is_remembered_for_one_view:
        "(def T (sig _ (val x int))) (mod A (struct (val x 1))) (mod B (ascribe A (sig _))) (mod C (seal A T)) (claim [A | B] T)"
        => SubComponent, MissingLabel(x);
    a_match_is_remembered_for_one_signature:
        "(mod A (struct (val x 1))) (mod B (seal A (sig _))) (claim A (sig _ (val [x | y] int)))" => SubComponent, MissingLabel(y);

    total_is_wanted: matches("([total | applicative | generative] (X : (sig _)) (sig _))", "(total (X : (sig _)) (sig _))")
        => SubPi, FlavourMismatch;
    applicative_is_wanted: matches("([total | generative] (X : (sig _)) (sig _))", "(applicative (X : (sig _)) (sig _))")
        => SubPi, FlavourMismatch;
    generative_is_wanted: matches("(applicative (X : (sig _)) (sig _))", "(generative (X : (sig _)) (sig _))");
    functor_parameters: matches("(generative (X : (sig _ (val [x | z] int))) (sig _))", "(generative (X : (sig _ (val x int) (val y int))) (sig _))")
        => SubComponent, MissingLabel(z);
    functor_results: matches("(generative (X : (sig _ (con t Type))) (sig _ (val x X.t) (val y int)))",
        "(generative (Y : (sig _ (con t [(S int) | Type]))) (sig _ (val x int)))") => SubVal, TypeMismatch;
    functors_are_selfified:
        matches("(applicative (X : (sig _ (con t Type))) (sig _ (con u Type)))",
            "(applicative (Y : (sig _ (con t Type))) (sig _ (con u (S (dot (app A [Y | (tuple (t int))]) u)))))")
        => SubSingleton, NotEqual;

    definitions_are_not_weakened: matches("(defines (sig _ (val x int)))", "(defines (sig _ [(val x int) | ]))")
        => SubComponent, MissingLabel(x);
    definitions_are_not_strengthened: matches("(defines (sig _ [(val x int) | ]))", "(defines (sig _ (val x int)))")
        => SubComponent, MissingLabel(x);
    a_definition_is_wanted: matches("[(defines (sig _)) | (sig _)]", "(defines (sig _))") => SubBase, SignatureMismatch;
    evidence_is_wanted: matches("[(~ (row Type) (row Type)) | (sig _)]", "(~ (row Type) (row Type))") => SubBase, SignatureMismatch;
}
