//! Constructor kinding.

cases! {
    base_types: "(has (* (a int) (b word) (c real) (d char) (e string) (f exn)) Type)";
    a_constructor_is_a_constructor: "(val x 1) (con a [int | Type | x | (sig _)])" => DecCon, WrongSort;
    only_a_module_variable_is_a_constructor: "(mod A (def body (struct))) (con a [A | body])" => DecCon, WrongSort;
    an_assumed_module_is_a_constructor: "(assume (mod A (sig _ (con t Type)))) (has A (Sigma _ (t Type)))";
    a_variable_has_its_kind: "(assume (con a Name)) (has a [Name | Type])" => SubBase, KindMismatch;

    arrow: "(con a [(-> int int) | (-> 'A int) | (-> int 'A)])" => ConArrow, KindMismatch;
    reference: "(con a (ref [int | (row Type)]))" => ConRef, KindMismatch;
    product_fields: "(con a (* (x int) (y [int | 'A])))" => ConProduct, KindMismatch;
    product_labels: "(con a (* (x int) (y int) ([z | x] int)))" => ConProduct, DuplicateLabel(x);
    record_of_a_row_of_types: "(con a ($ [(row Type) | (row Name) | int]))" => SubBase, KindMismatch;
    forall_body: "(con t (all ((a [Type | Name])) a))" => ConForall, KindMismatch;
    forall_domain: "(con t (all ([(a Type) | (a int) | (X : Type)]) int))" => ConForall, WrongSort;
    forall_has_a_parameter: "(con t (all ([a | ]) int))" => ConForall, NothingBound;
    forall_over_kinds_and_modules: "(con t (all! ((k Kind) (a k) (X : (sig _ (con t Type)))) X.t))";
    data_parts: "(con t [(sum int (A int) (B)) | (sum 'A (A int) (B)) | (sum int (A 'A) (B))])" => ConData, KindMismatch;
    data_labels: "(con t (sum int (A) (B int) ([C | A] int)))" => ConData, DuplicateLabel(A);
    tag: "(con t [(tag int exn) | (tag 'A exn) | (tag int 'A) | (tag 'A)])" => ConTag, KindMismatch;

    lambda_body: "(con f (lam (a) [Type | Name] a))" => SubBase, KindMismatch;
    lambda_body_at_a_singleton: "(con f (lam (a b) (S a) [a | b]))" => SubSingleton, NotEqual;
    lambda_kind: "(con f (lam (a) [Type | int] a))" => ConLam, WrongSort;
    lambda_is_not_over_a_module: "(con f (lam ([(X (Fst (sig _))) | (X : (sig _))]) Type int))" => ConLam, WrongSort;
    lambda_has_a_parameter: "(con f (lam ([a | ]) Type int))" => ConLam, NothingBound;

    application_of_a_function: "(con t (app [(lam (a) Type a) | int | (all (a) a)] int))" => ConApp, KindMismatch;
    application_argument: "(con t (app (lam (a) Type int) [int | 'A]))" => SubBase, KindMismatch;
    application_argument_at_a_singleton:
        "(assume (con f (Pi ((a (S int))) Type))) (con t (app f [int | string]))" => SubSingleton, NotEqual;
    application_result: "(assume (con f (Pi (a) Name))) (has (app f int) [Name | Type])" => SubBase, KindMismatch;
    application_is_to_a_constructor: "(con t (app (lam ([a | (k Kind)]) Type int) int))" => ConApp, WrongSort;
    application_of_a_functor:
        "(assume (mod F ([applicative | generative] (X : (sig _)) (sig _ (con t Type))))) (con t (dot (app F (tuple)) t))"
        => ConApp, Generative;
    application_of_a_functor_needs_no_values:
        "(assume (mod F (applicative (X : (sig _ (con t Type) (val x int))) (sig _))))
         (con r (app F (tuple ([t | u] int))))" => SubComponent, MissingLabel(t);

    kind_application_of_a_function: "(con t (kapp [(lam ((k Kind)) Type int) | int] Type))" => ConKindApp, KindMismatch;
    kind_application_is_to_a_kind: "(con t (kapp (lam ([(k Kind) | a]) Type int) Type))" => ConKindApp, WrongSort;
    kind_application_argument: "(con t (kapp (lam ((k Kind)) Type int) [Type | int | (sig _)]))" => ConKindApp, WrongSort;
    kind_application_result:
        "(con id (lam ((k Kind) (a k)) k a)) (con t (app (kapp id [Name | Type]) 'A))" => SubBase, KindMismatch;
    kind_variables_are_distinct: "(con f (lam ((j Kind) (k Kind) (a j)) [j | k | Type] a))" => SubBase, KindMismatch;

    record_labels: "(con r (tuple (a int) ([b | a] 'A)))" => ConRecord, DuplicateLabel(a);
    record_fields: "(con r (tuple (a int) (b [int | Type])))" => ConRecord, WrongSort;
    projection_label: "(con t (dot [(tuple (a int)) | (tuple (b int)) | int] a))" => ConDot, MissingLabel(a);
    projection_kind: "(has (dot (tuple (a int) (b 'A)) [a | b]) Type)" => SubBase, KindMismatch;
    projection_of_a_value: "(assume (mod A (sig _ [(con x Type) | (val x int)]))) (con t A.x)" => ConDot, MissingLabel(x);
    projection_of_a_value_from_a_defined_structure:
        "(assume (con a (S (tuple (t int)) (Fst (sig _ (con t Type) (val x int)))))) (con u [a.t | a.x])"
        => ConDot, MissingLabel(x);
    projection_of_a_dropped_component:
        "(mod A (struct (con t int) (con u int))) (mod B (ascribe A (sig _ (con t Type)))) (con v [A.u | B.u])"
        => ConDot, MissingLabel(u);

    row_kind: "(con r (row [Type | int]))" => ConRow, WrongSort;
    row_names: "(con r (row Type (['A | int] int)))" => SubBase, KindMismatch;
    row_fields: "(con r (row Type ('A int) ('B [int | 'A])))" => SubBase, KindMismatch;
    row_names_are_disjoint:
        "(con r (row Type [('A int) ('B int) ('C int) ('D int) | ('A int) ('A int) | ('A int) ('B int) ('A int)
            | ('A int) ('A int) ('C int) ('D int) | ('A int) ('B int) ('C int) ('C int)]))" => ConRow, NotDisjoint;
    concat_left: "(con r (++ [(row Type) | int] (row Type)))" => ConConcat, KindMismatch;
    concat_right: "(con r (++ (row Type) [(row Type) | (row Name) | int]))" => SubBase, KindMismatch;
    concat_is_disjoint: "(con r (++ (row Type ('A int)) (row Type (['B | 'A] int))))" => ConConcat, NotDisjoint;

    map_kind: "(con r (map [Type | int] (lam (a) Type a) (row Type)))" => ConMap, WrongSort;
    map_row: "(con r (map Type (lam (a) Type a) [(row Type) | int]))" => ConMap, KindMismatch;
    map_function: "(con r (map Type [(lam (a) Type a) | int] (row Type)))" => ConMap, KindMismatch;
    map_function_takes_a_constructor: "(con r (map Type (lam ([a | (k Kind)]) Type int) (row Type)))" => ConMap, WrongSort;
    map_domain: "(con r (map Type (lam (a) Type int) (row [Type | Name])))" => SubBase, KindMismatch;
    map_codomain: "(con r (map [Type | Name] (lam (a) Type a) (row Type)))" => SubBase, KindMismatch;
    map_codomain_at_a_singleton: "(con r (map (S int) (lam (a) Type [int | a]) (row Type)))" => SubSingleton, NotEqual;
    map_result: "(has (map Name (lam (a) Name 'A) (row Type)) (Row [Name | Type]))" => SubBase, KindMismatch;
}
