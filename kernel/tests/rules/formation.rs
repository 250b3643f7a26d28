//! Kind and signature formation.

cases! {
    a_kind_is_a_kind: "(assume (con a [Type | int | (sig _) | 1]))" => Assume, WrongSort;
    a_signature_is_a_signature: "(assume (mod A [(sig _) | (Sigma _) | (Fst (sig _)) | (struct)]))" => Assume, WrongSort;
    a_value_is_specified_by_a_type: "(assume (val x [int | 'A | (tuple)]))" => Assume, KindMismatch;

    row_of_a_kind: "(assume (con r (Row [Name | int])))" => KindRow, WrongSort;
    static_part_of_a_signature: "(assume (con a (Fst [(sig _) | Type])))" => KindStatic, WrongSort;

    singleton_at_a_kind: "(assume (con a (S int [Type | int])))" => KindSingleton, WrongSort;
    singleton_of_a_constructor: "(assume (con a (S [int | Type | 1])))" => KindSingleton, WrongSort;
    singleton_of_that_kind: "(assume (con a (S 'A [Name | Type | (Row Name)])))" => SubBase, KindMismatch;
    singleton_of_a_singleton: "(assume (con a (S int (S [int | string]))))" => SubSingleton, NotEqual;

    pi_has_a_parameter: "(assume (con f (Pi ([a | ]) Type)))" => KindPi, NothingBound;
    pi_domain: "(assume (con f (Pi ((a [Type | int])) Type)))" => KindPi, WrongSort;
    pi_result: "(assume (con f (Pi (a) [(S a) | a])))" => KindPi, WrongSort;
    pi_is_not_over_a_module:
        "(assume (con f (Pi (a [(X (Fst (sig _))) | (X : (sig _))]) Type)))" => KindPi, WrongSort;
    pi_domains_see_earlier_parameters: "(assume (con f (Pi ([a (b (S a)) | (b (S a)) ^a]) Type)))" => Var, Unbound;

    record_kind_labels: "(assume (con r (Sigma _ (a Type) (b Name) ([c | a] Type))))" => KindRecord, DuplicateLabel(a);
    record_kind_fields: "(assume (con r (Sigma _ (a Type) (b [Type | int]))))" => KindRecord, WrongSort;
    record_kind_sees_only_earlier_fields:
        "(assume (con r (Sigma s [(b Type) (a (S s.b)) | (a (S s.b)) (b Type) | (b (S s.b))])))"
        => ConDot, MissingLabel(b);

    structure_labels: "(assume (mod A (sig _ (con t Type) [(val x int) | (val t int) | (con t Type)])))"
        => SigStruct, DuplicateLabel(t);
    labels_have_namespaces: "(assume (mod A (sig _ (con type:t Type) (val t int))))";
    structure_checks_each_sort_of_item:
        "(assume (mod A (sig _ (val x int) [(con t Type) | (con t int) | (val y Type) | (mod B Type)])))"
        => SigStruct, WrongSort;
    structure_value_has_a_type: "(assume (mod A (sig s (con t [Type | Name]) (val x s.t))))" => SigStruct, KindMismatch;
    structure_sees_only_earlier_items:
        "(assume (mod A (sig s [(con t Type) (mod B (sig _ (val x s.t))) | (mod B (sig _ (val x s.t))) (con t Type)])))"
        => ConDot, MissingLabel(t);
    self_as_a_whole_is_the_prefix:
        "(assume (con f (Pi ((r (Sigma _ (b Type)))) Type))
                 (mod A (sig s [(con b Type) (con a (S (app f s))) | (con a (S (app f s))) (con b Type)])))"
        => SubComponent, MissingLabel(b);

    functor_is_over_a_module:
        "(assume (mod F (generative [(X : (sig _)) | (X (Fst (sig _))) | (k Kind)] (sig _))))" => SigFunctor, WrongSort;
    functor_parameter: "(assume (mod F (generative (X : [(sig _) | Type]) (sig _))))" => SigFunctor, WrongSort;
    functor_result: "(assume (mod F (generative (X : (sig _)) [(sig _) | Type])))" => SigFunctor, WrongSort;
    functor_result_sees_its_parameter: "(assume (mod F (generative (X : (sig _ (con t Type))) (sig _ (val x X.t)))))";

    named_signature: "(assume (mod A (named N [(sig _) | Type])))" => SigNamed, WrongSort;
    defined_signature: "(assume (mod A (defines [(sig _) | Type])))" => SigDefinition, WrongSort;
    disjointness_is_of_rows:
        "(assume (mod A [(~ (row Type) (row Name)) | (~ int (row Name)) | (~ (row Type) 'A)]))"
        => SigDisjoint, KindMismatch;
}
