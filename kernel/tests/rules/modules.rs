//! Module typing.

cases! {
    a_module_is_a_module: "(con r (tuple)) (mod A [(struct) | r | (sig _) | 1])" => DecMod, WrongSort;

    structure_labels: "(mod A (struct (con t int) [(val x 1) | (val t 1) | (con t int)]))" => ModStruct, DuplicateLabel(t);
    structure_components: "(mod A (struct [(con t int) | (con t 1) | (val x int) | (mod B (tuple))]))" => ModStruct, WrongSort;
    structure_holds_projectible_modules:
        "(mod F (generative (X : (sig _)) (sig _) X))
         (mod A (struct (mod B [F | (seal (struct) (sig _)) | (local (sig _) () (struct)) | (apply F (struct))
            | (total (X : (sig _)) (sig _) X)])))" => ModStruct, NotProjectible;
    structure_is_transparent: "(mod A (struct (con t int) (mod B (struct (con t char))))) (same Type [A.B.t | A.t] char)"
        => SubSingleton, NotEqual;

    component_label: "(mod A (part (struct (mod B (struct))) [B | C]))" => ModDot, MissingLabel(C);
    component_is_a_module:
        "(def T (sig _ (val x int))) (assume (mod A (sig _ [(mod B T) | (con B (Fst T)) | (val B int)]))) (mod C (part A B))"
        => ModDot, SignatureMismatch;
    a_defined_constructor_is_no_module:
        "(def T (sig _ (val x int))) (assume (mod A (where (sig _ [(mod B T) | (con B (Fst T))]) (B (tuple))))) (mod C (part A B))"
        => ModDot, SignatureMismatch;
    component_of_a_projectible_module:
        "(mod A (part ([ascribe | seal] (struct (mod B (struct))) (sig _ (mod B (sig _)))) B))" => ModDot, NotProjectible;
    component_keeps_its_identity:
        "(def T (sig _ (con t Type))) (assume (mod A (sig _ (mod B T) (mod C T)))) (mod D (part A B)) (same Type D.t [A.B.t | A.C.t])"
        => SubSingleton, NotEqual;
    a_defined_component_keeps_its_values:
        "(assume (mod M (where (sig _ (mod A (sig s (con t Type) (val x s.t)))) (A (tuple (t [int | char]))))))
         (val 1 (value (part M A) x))" => PatLiteral, TypeMismatch;

    seal_signature: "(mod A (seal (struct) [(sig _) | (Sigma _)]))" => ModSeal, WrongSort;
    seal_matches: "(mod A (seal (struct (val x [1 | 'c'])) (sig _ (val x int))))" => SubVal, TypeMismatch;
    seal_matches_what_is_not_projectible:
        "(mod A (seal (seal (struct (con t int)) (sig _ (con t [(S int) | Type]))) (sig _ (con t (S int)))))" => SubSingleton, NotEqual;
    seal_hides: "(mod A ([ascribe | seal] (struct (con t int)) (sig _ (con t Type)))) (same Type A.t int)" => SubSingleton, NotEqual;
    ascribe_signature: "(mod A (ascribe (struct) [(sig _) | (Sigma _)]))" => ModAscribe, WrongSort;
    ascribe_matches: "(mod A (ascribe (struct (val x [1 | 'c'])) (sig _ (val x int))))" => SubVal, TypeMismatch;
    ascribe_a_projectible_module: "(mod A (ascribe [(struct) | (seal (struct) (sig _))] (sig _)))" => ModAscribe, NotProjectible;
    ascribe_drops: "(mod A (ascribe (struct (val x 1) (val y 1)) (sig _ (val x int)))) (val _ (value A [x | y]))"
        => TermDot, MissingLabel(y);
    let_declarations: "(mod A (local (sig _) ([(val _ 1) | 1]) (struct)))" => ModLet, WrongSort;
    let_matches: "(mod A (local (sig _ (val x int)) ((val y [1 | 'c'])) (struct (val x y))))" => SubVal, TypeMismatch;

    functor_is_over_a_module: "(mod F (generative [(X : (sig _)) | a] (sig _) (struct)))" => ModFunctor, WrongSort;
    functor_body: "(mod F (generative (X : (sig s (con t Type) (val x s.t))) (sig _ (val x [X.t | int])) X))" => SubVal, TypeMismatch;
    functor_keeps_its_flavour: "(claim ([total | generative] (X : (sig _)) (sig _) X) (total (X : (sig _)) (sig _)))"
        => SubPi, FlavourMismatch;
    functor_seals_its_body:
        "(mod F (applicative (X : (sig _)) (sig _ (con t [(S int) | Type])) (struct (con t int))))
         (mod A (apply F (struct))) (same Type A.t int)" => SubSingleton, NotEqual;

    apply_a_functor: "(mod A (apply [(generative (X : (sig _)) (sig _) X) | (struct)] (struct)))" => ModApply, SignatureMismatch;
    apply_a_refined_functor: "(assume (mod F (where [(generative (X : (sig _)) (sig _)) | (sig _)]))) (mod A (apply F (struct)))"
        => ModApply, SignatureMismatch;
    apply_to_a_match: "(assume (mod F (generative (X : (sig _ (val x int))) (sig _)))) (mod A (apply F (struct (val x [1 | 'c']))))"
        => SubVal, TypeMismatch;
    apply_to_a_projectible_module:
        "(assume (mod F (generative (X : (sig _)) (sig _)))) (mod A (apply F [(struct) | (seal (struct) (sig _))]))"
        => ModApply, NotProjectible;
    apply_passes_types_on:
        "(assume (mod F (generative (X : (sig _ (con t Type))) (sig _ (con u (S (ref X.t)))))))
         (mod A (apply F (struct (con t [int | char])))) (same Type A.u (ref int))" => SubSingleton, NotEqual;
    applicative_results_have_paths:
        "(assume (mod F (applicative (X : (sig _ (con t Type))) (sig _ (con u Type)))))
         (mod A (apply F (struct (con t int) (val x 1)))) (same Type A.u (dot (app F (tuple (t [int | char]))) u))"
        => SubSingleton, NotEqual;
    a_functor_without_a_name_gives_no_path:
        "(mod F (def body (applicative (X : (sig _)) (sig _) X))) (mod A (struct (mod B (apply [F | body] (struct)))))"
        => ModStruct, NotProjectible;
    an_applicative_functor_may_apply_a_generative_one:
        "(def T (sig _ (con t Type))) (assume (mod G (generative (X : T) T))) (mod F (applicative (X : T) T (apply G X)))";

    evidence_is_of_rows: "(mod P [(prove (row Type) (row Name)) | (prove int (row Name)) | (prove (row Type) 'A)])"
        => ModDisjoint, KindMismatch;
    definition_is_of_a_signature: "(mod D (define [(sig _) | Type]))" => ModDefinition, WrongSort;
    definition_has_its_signature: "(claim (define (sig _ (val x int))) (defines (sig _ (val x [int | char]))))" => SubVal, TypeMismatch;
}
