//! Constructor equivalence. A failure is reported by the rule that asked.

cases! {
    base_types: "(same Type int [int | word | real | char | string | exn | (ref int) | (*)])" => SubSingleton, NotEqual;
    names: "(same Name 'A ['A | 'B | 'type:A])" => SubSingleton, NotEqual;
    variables: "(assume (con a Type) (con b Type)) (same Type a [a | b | int])" => SubSingleton, NotEqual;
    at_a_kind_variable: "(con f (lam ((k Kind) (a k) (b k)) (S a k) [a | b]))" => SubSingleton, NotEqual;

    // Quantified types are not interned, so those around them are compared part by part.
    arrows: "(same Type (-> (all (a) a) int) [(-> (all (a) a) int) | (-> (all (a) int) int) | (-> (all (a) a) char)])"
        => SubSingleton, NotEqual;
    references: "(same Type (ref (all (a) a)) (ref (all (a) [a | int])))" => SubSingleton, NotEqual;
    products: "(same Type (* (x (all (a) a)) (y int))
        [(* (y int) (x (all (a) a))) | (* (x (all (a) a)) (y char)) | (* (x (all (a) a))) | (* (x (all (a) a)) (y int) (z int))])"
        => SubSingleton, NotEqual;
    tags: "(same Type (tag (all (a) a) exn) [(tag (all (a) a) exn) | (tag int exn) | (tag (all (a) a) int) | (tag exn)
        | (-> (all (a) a) exn)])" => SubSingleton, NotEqual;
    a_tag_without_an_argument: "(same Type (tag (all (a) a)) (tag [ | int] (all (a) a)))" => SubSingleton, NotEqual;
    sums: "(same Type (sum int (A) (B int)) [(sum int (B int) (A)) | (sum char (A) (B int)) | (sum int (A) (B char))
        | (sum int (A) (C int)) | (sum int (A)) | (sum int (A) (B int) (C)) | (sum int (A int) (B int)) | (sum int (A) (B))])"
        => SubSingleton, NotEqual;

    forall_bodies: "(same Type (all (a b) (-> a b)) (all (c) (all (d) [(-> c d) | (-> d c)])))" => SubSingleton, NotEqual;
    forall_totality: "(same Type (all (a) int) ([all | all!] (a) int))" => SubSingleton, NotEqual;
    forall_totality_of_later_parameters:
        "(same Type (all! (a b) int) (all! (a) ([all! | all] (b) int)))" => SubSingleton, NotEqual;
    forall_domains: "(same Type (all (a) int) (all ([b | (b Name) | (b (S int)) | (k Kind)]) int))" => SubSingleton, NotEqual;
    forall_domains_the_other_way: "(same Type (all ((a [Type | (S int)])) int) (all (b) int))" => SubSingleton, NotEqual;
    forall_at_a_singleton: "(same Type (all ((a (S int))) a) (all ((b (S int))) [int | char]))" => SubSingleton, NotEqual;
    forall_over_a_module_or_its_static_part:
        "(same Type (all ((X (Fst (sig _)))) int) (all ([(X (Sigma _)) | (X : (sig _))]) int))" => SubSingleton, NotEqual;
    forall_over_modules_compares_values:
        "(same Type (all ((X : (sig _ (val x int) (val y int)))) int)
            (all ((X : (sig _ [(val y int) (val x int) | (val x int) | (val x int) (val y char)]))) int))"
        => SubSingleton, NotEqual;
    forall_over_a_kind_or_a_trivial_constructor:
        "(same Type (all ((k Kind)) int) (all ([(j Kind) | (a (Fst (defines (sig _))))]) int))" => SubSingleton, NotEqual;

    path_heads: "(assume (con f (Pi (a) Type)) (con g (Pi (a) Type))) (same Type (app f (all (a) a)) (app [f | g] (all (a) a)))"
        => SubSingleton, NotEqual;
    path_arguments: "(assume (con f (Pi (a) Type))) (same Type (app f (all (a) a)) (app f (all (a) [a | int])))"
        => SubSingleton, NotEqual;
    path_labels_and_records:
        "(assume (con f (Pi (a) (Sigma _ (x Type) (y Type)))))
         (same Type (dot (app f (all (a) a)) x) [(dot (app f (all (a) a)) x) | (dot (app f (all (a) a)) y) | (dot (app f int) x)])"
        => SubSingleton, NotEqual;
    path_kind_arguments:
        "(assume (con f (Pi ((k Kind)) Type))) (same Type (kapp f (Pi (a) Type)) (kapp f [(Pi (b) Type) | Type | (Pi (b) (S b))]))"
        => SubSingleton, NotEqual;
    paths_through_a_refined_functor:
        "(assume (mod F (where (applicative (X : (sig _ (con t Type))) (sig _ (con u Type))))))
         (same Type (dot (app F (tuple (t int))) u) (dot (app F (tuple (t [int | char]))) u))" => SubSingleton, NotEqual;

    functions: "(same (Pi (a) Type) (lam (a) Type a) (lam (b) Type [b | int]))" => SubSingleton, NotEqual;
    eta_at_functions:
        "(assume (con f (Pi (a) Type))) (same (Pi (a) Type) f (lam (b) Type (app f [b | int])))" => SubSingleton, NotEqual;
    functions_equal_only_at_a_singleton_domain:
        "(same (Pi ((a [(S int) | Type])) Type) (lam (a) Type a) (lam (a) Type int))" => SubSingleton, NotEqual;
    arguments_are_compared_at_the_natural_domain:
        "(assume (con g (Pi ((f (Pi ((a [(S int) | Type])) Type))) Type)))
         (same Type (app g (lam (a) Type a)) (app g (lam (a) Type int)))" => SubSingleton, NotEqual;
    a_dependent_domain_decides:
        "(assume (con g (Pi (t (f (Pi ((a (S t))) Type))) Type)))
         (same Type (app (app g int) (lam (a) Type a)) (app (app g int) (lam (a) Type [int | char])))"
        => SubSingleton, NotEqual;
    equal_at_one_kind_is_not_remembered_at_another:
        "(con f (lam (a) Type a)) (con g (lam (a) Type int)) (same (Pi ((a (S int))) Type) f g)
         (same (Pi ((a [(S int) | Type])) Type) f g)" => SubSingleton, NotEqual;
    what_is_remembered_is_the_pair:
        "(con t (all (a) a)) (con u (all (a) a)) (same Type t u) (same Type [t u | t (all (a) int) | (all (a) int) u])" => SubSingleton, NotEqual;

    records: "(same (Sigma _ (a Type) (b Type)) (tuple (a int) (b int))
        [(tuple (b int) (a int)) | (tuple (a char) (b int)) | (tuple (a int) (b char))])" => SubSingleton, NotEqual;
    eta_at_records: "(assume (con r (def K (Sigma _ (a Type) (b Type))))) (same K r (tuple (a r.a) (b [r.b | r.a])))"
        => SubSingleton, NotEqual;
    eta_at_the_unit_kind: "(assume (con u (Sigma _)) (con v (Sigma _)) (con f (Pi ((a (Sigma _))) Type)))
        (same Type (app f u) (app f v))";
    records_equal_only_at_fewer_fields:
        "(same (Sigma _ (a Type) [ | (b Type)]) (tuple (a int) (b int)) (tuple (a int) (b char)))" => SubSingleton, NotEqual;
    a_dropped_field_counts_at_the_natural_domain:
        "(assume (con f (Pi ((r (Sigma _ (a Type) [ | (b Type)]))) Type)))
         (same Type (app f (tuple (a int) (b int))) (app f (tuple (a int) (b char))))" => SubSingleton, NotEqual;
    a_later_field_is_compared_under_the_earlier:
        "(same (Sigma s (t Type) (f (Pi ((a (S s.t))) Type)))
            (tuple (t int) (f (lam (a) Type a))) (tuple (t int) (f (lam (a) Type [int | char]))))" => SubSingleton, NotEqual;
    refined_records_compare_their_other_fields:
        "(same (Fst (where (sig _ (con t Type) (con u Type)) (t int))) (tuple (t int) (u int)) (tuple (t int) (u [int | char])))"
        => SubSingleton, NotEqual;
    static_parts_ignore_values_and_definitions:
        "(def T (sig _ (con t (S int)) (val x int) (mod D (defines (sig _))) (mod P (~ (row Type) (row Type)))))
         (assume (mod A T) (mod B T)) (same (Fst T) A B)";
    static_parts_need_no_field_for_a_value:
        "(same (Fst (sig _ (val x int) (con t Type))) (tuple (t int)) (tuple (t [int | char])))" => SubSingleton, NotEqual;

    singletons_of_functions:
        "(assume (con f (def K (Pi (a) Type))) (con g [(S f K) | K])) (same Type (app g int) (app f int))"
        => SubSingleton, NotEqual;
    singletons_of_functions_are_pointwise:
        "(assume (con f (def K (Pi (a) Type))) (con g (Pi (a) (S (app f [a | int]))))) (has g (S f K))"
        => SubSingleton, NotEqual;
    singletons_at_second_order:
        "(def K (Pi ((f (Pi (a) Type))) Type)) (assume (con h (S (lam ((f (Pi (a) Type))) Type (app f (app f int))) K)))
         (same Type (app h (lam (a) Type (ref a))) [(ref (ref int)) | (ref int)])" => SubSingleton, NotEqual;
    functions_into_a_singleton_are_all_equal:
        "(def K (Pi (a) [(S (ref a)) | Type])) (assume (con f K) (con g K) (con h (Pi ((x (Pi (a) Type))) Type)))
         (same Type (app h f) (app h g))" => SubSingleton, NotEqual;
    a_kind_variable_may_be_a_singleton:
        "(assume (con f (Pi ((k Kind)) k))) (same Type (kapp f [(S int) | Type]) int)" => SubSingleton, NotEqual;
    generative_functors_have_static_parts:
        "(def G (generative (X : (sig _)) (sig _ (con t Type))))
         (assume (mod F G) (mod H G) (mod Apply (applicative (X : (sig _ (mod F G))) (sig _ (con t Type)))))
         (same Type (dot (app Apply (tuple (F F))) t) (dot (app Apply (tuple (F [F | H]))) t))" => SubSingleton, NotEqual;
}
