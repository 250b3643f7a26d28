//! Whole attacks, each of a kind that has broken an ML compiler or a proof checker. Like every case here,
//! they are also written out as certificates with correct digests, and read back.

mod abstraction {
    cases! {
        the_representation_of_a_sealed_type:
            "(mod A (seal (struct (con t int) (val x 1)) (sig s (con t [(S int) | Type]) (val x s.t)))) (val 1 (value A x))"
            => PatLiteral, TypeMismatch;
        two_applications_of_a_generative_functor:
            "(mod F ([applicative | generative] (X : (sig _)) (sig _ (con t Type)) (struct (con t int))))
             (mod X (struct)) (mod A (def applied (apply F X))) (mod B applied) (same Type A.t B.t)" => SubSingleton, NotEqual;
        one_sealing_bound_twice:
            "(mod A (def sealed (seal (struct (con t int)) (sig _ (con t Type))))) (mod B [A | sealed]) (same Type A.t B.t)"
            => SubSingleton, NotEqual;
        applications_to_different_arguments:
            "(def T (sig _ (con t Type))) (mod F (applicative (X : T) T X)) (mod A (apply F (struct (con t int))))
             (mod B (apply F (struct (con t [int | string])))) (same Type A.t B.t)" => SubSingleton, NotEqual;
        applications_to_different_generative_functors:
            "(def T (sig _ (con t Type))) (def G (generative (X : (sig _)) T))
             (mod Int (generative (X : (sig _)) T (struct (con t int)))) (mod Text (generative (X : (sig _)) T (struct (con t string))))
             (mod Run (applicative (F : G) T (apply F (struct)))) (mod A (apply Run Int)) (mod B (apply Run [Int | Text]))
             (same Type A.t B.t)" => SubSingleton, NotEqual;
        a_new_component_inherits_no_equation:
            "(def T (sig _ (con t Type))) (mod A (struct (con t int))) (mod B (ascribe A (sig _)))
             (mod C (struct (mod B B) (con t string))) (claim C (where T (t [string | A.t])))" => SubWhere, NotEqual;
        a_dropped_component_is_not_shared:
            "(def P (sig _ (con t Type))) (def Q (sig _ (con t Type) (con u Type)))
             (assume (mod A Q) (mod M (where (sig _ (mod B [Q | P])) (B A)))) (con v M.B.u)" => ConDot, MissingLabel(u);
        sharing_at_fewer_components_equates_no_others:
            "(def P (sig _ (con t Type))) (mod A (struct (con t int) (con u int))) (mod B (struct (con t int) (con u string)))
             (mod M (ascribe (struct (mod X A) (mod Y B)) (where (sig _ (mod X P) (mod Y P)) (Y = X))))
             (same Type [A.t B.t | A.u B.u])" => SubSingleton, NotEqual;
    }
}

mod scope {
    cases! {
        a_variable_in_the_type_of_an_exception: "(val _ (gen (a) int 1)) (exception E [int | a])" => Var, Unbound;
        a_variable_in_a_datatype: "(val _ (gen (a) int 1)) (data (t Type c (sum t (A [int | a]))))" => Var, Unbound;
        a_parameter_of_another_datatype:
            "(data (t (Pi (a) Type) c (all (a) (sum (app t a)))) (u Type d (sum u (A [int | a]))))" => Var, Unbound;
        a_local_type_escapes_a_let:
            "(def e (make (constructor c A))) (val _ (let [int | t] ((data (^t Type ^c (sum t (A)))) (val _ e)) 1))" => Var, Unbound;
        a_local_type_escapes_a_module_let:
            "(mod A (local (sig _ (con u [Type | (S t)])) ((data (^t Type c (sum t)))) (struct (con u t))))" => Var, Unbound;
        a_local_type_escapes_a_generalization:
            "(val _ (gen (a) [int | t] (let int ((con ^t a)) 1)))" => Var, Unbound;
        one_binder_opened_twice:
            "(val _ (gen (a) (all! (b) int) (gen! ([c | ^a]) int 1)))" => TermGen, BoundTwice;
        one_self_variable_for_two_signatures:
            "(assume (mod A (sig s (con t Type) (mod B (sig [r | ^s] (con t Type))))))" => SigStruct, BoundTwice;
        a_type_from_a_module_that_is_not_projectible:
            "(mod A (def sealed (seal (struct (con t int)) (sig _ (con t Type))))) (con u (dot [A | sealed] t))" => ConDot, WrongSort;
    }
}

mod sharing {
    cases! {
        a_step_where_its_variable_is_unbound: "(val f (fn int (x (def pair (record (a [1 | x])))))) (val _ pair)" => Var, Unbound;
        a_step_where_its_variable_has_another_kind:
            "(con t (all (a) (def shared (ref a)))) (con u (all ([(b Name)) int | (^a Name)) shared]))" => ConForall, BoundTwice;
        a_type_where_its_fact_is_gone:
            "(assume (con p (Row Type)) (con q (Row Type))) (con t (all ((P : (~ p q))) (def both ($ (++ p q)))))
             (con u (all ((Q : (~ p [q | p]))) both))" => ConConcat, NotDisjoint;
        a_term_where_its_fact_is_gone:
            "(assume (con p (Row Type)) (con q (Row Type)) (val x ($ p)) (val y ($ q)))
             (val _ (gen ((P : (~ p q))) ($ (++ p q)) (def both (join x y)))) [(assume (mod Q (~ q p))) | ] (val _ both)"
            => TermJoin, NotDisjoint;
        evidence_where_its_fact_is_gone:
            "(assume (con p (Row Type)) (con q (Row Type))) (mod F (total (P : (~ p q)) (~ p q) (def proof (prove p q))))
             (mod G (total (P : [(~ q p) | (sig _)]) (~ p q) proof))" => ModDisjoint, NotDisjoint;
    }
}

mod effects {
    cases! {
        a_polymorphic_reference:
            "(assume (val new (all (a) (-> a (ref a))))) (val r ([gen! | gen] (a) (ref (-> a a)) (call (inst new (-> a a)) (fn a (x x)))))"
            => TermGen, NotValuable;
        a_polymorphic_exception: "(val e ([gen! | gen] (a) (tag a exn) (let (tag a exn) ((exception E a)) E)))" => TermGen, NotValuable;
        a_partial_functor_sealed_as_a_total_one:
            "(mod F (generative (X : (sig _)) (sig _) (struct))) (mod G (seal F ([generative | total] (X : (sig _)) (sig _))))"
            => SubPi, FlavourMismatch;
        a_partial_functor_wrapped_as_a_total_one:
            "(mod F (applicative (X : (sig _)) (sig _) (struct))) (mod G ([applicative | total] (X : (sig _)) (sig _) (apply F X)))"
            => ModFunctor, NotValuable;
        a_value_of_every_type: "(rec [(x (all! (a) a) (gen! (a) a (inst x a))) | (x (all (a) a) (gen (a) a (inst x a))) | (x int x)])"
            => DecRec, NotAFunction;
    }
}

mod signatures {
    cases! {
        a_signature_that_was_never_validated: "(claim (struct (con t int)) (sig s (con t (S [int | s.t]))))" => ConDot, MissingLabel(t);
        an_item_of_any_sort_is_missing:
            "(claim (struct (val y 1)) (sig _ [(val y int) | (val x int) | (con x Type) | (con x (Sigma _)) | (mod x (sig _))
                | (mod x (generative (X : (sig _)) (sig _))) | (mod x (defines (sig _))) | (mod x (~ (row Type) (row Type)))]))"
            => SubComponent, MissingLabel(x);
        one_label_with_two_definitions:
            "(mod F (generative (X : (sig _ (con t (S int)) (con [u | t] (S string)))) (sig _) X))" => SigStruct, DuplicateLabel(t);
        a_cyclic_where: "(assume (mod A (where (sig _ (con t Type) (con u Type)) (u = t) [ | (t = u)])))" => SigWhere, ForwardSharing;
        a_where_against_a_definition:
            "(assume (mod A (where (sig s (con t Type) (con u [Type | (S s.t)])) (t int) (u string))))" => SubSingleton, NotEqual;
        a_covariant_parameter:
            "(def T (sig _ (con t Type))) (mod F (generative (X : (where T (t int))) (sig _ (val x X.t)) (struct (val x 1))))
             (claim F (generative (Y : [(where T (t int)) | T]) (sig _ (val x Y.t))))" => SubWhere, NotEqual;
        a_field_weakened_behind_a_later_one:
            "(claim (struct (con t int) (con u [int | string])) (sig s (con t Type) (con u (S s.t))))" => SubSingleton, NotEqual;
    }
}

mod derived_data {
    cases! {
        a_false_arity: "(data (t (Pi (a) Type) c (all (a) (sum (app t a))))) (claim (struct (con t t))
            (sig _ (con t [(Pi (a) Type) | Type | (Pi (a b) Type)])))" => SubBase, KindMismatch;
        a_false_list_of_constructors: "(data (t Type c (sum t (A) (B int))))
            (claim (struct (val c c)) (sig _ (val c (sum t (A) [(B int) | | (B string) | (B int) (C)]))))" => SubVal, TypeMismatch;
        a_second_sum_for_a_datatype: "(data (t Type c (sum t (A int)))) (data (u Type d (sum [u | t] (A string))))" => DecData, BadDatatype;
        an_existential_constructor: "(data (t [(Pi (a) Type) c (all (a) (sum (app t a) (A a))) | Type c (all (a) (sum t (A a)))]))"
            => DecData, BadDatatype;
        a_false_projection: "(val _ (let [int | string] () (select (record (1 1) (2 'text')) 1)))" => TermLet, TypeMismatch;
        a_pattern_of_another_datatype: "(data (t Type c (sum t (A int))) (u Type d (sum u (A string))))
            (val (make (constructor [c | d] A) x) (make (constructor c A) 1))" => PatConstruct, TypeMismatch;
        a_pattern_at_another_instance: "(data (t (Pi (a) Type) c (all (a) (sum (app t a) (A a)))))
            (val (make (constructor (inst c [int | string]) A) x) (make (constructor (inst c int) A) 1))" => PatConstruct, TypeMismatch;
        one_signature_under_two_arguments:
            "(assume (mod F (total (X : (sig _ (con t Type))) (sig _ (val x X.t))))
                (mod G (total (X : (sig _ (con t Type))) (generative (Y : (sig _ (val x X.t))) (sig _)))))
             (mod A (apply (apply G (struct (con t int))) (apply F (struct (con t [int | string])))))" => SubVal, TypeMismatch;
    }
}

mod rows {
    /// `extend` adds the field `A` to a record, and nothing guards its type.
    fn extending(text: &str) -> String {
        format!(
            "(def R (Row Type)) (assume (val extend (all ((r R)) (-> ($ r) ($ (++ (row Type ('A int)) r))))))
             (val guarded (gen! ((r R) (P : (~ (row Type ('A int)) r))) (-> ($ r) int)
                (fn ($ r) (x (select (join (field 'A 1) x) A))))) {text}"
        )
    }

    cases! {
        a_label_twice_after_substitution:
            extending("(def n ['B | 'A]) (val _ (select (call (inst extend (row Type (n string))) (field n 'text')) A))")
            => TermSelect, NotDisjoint;
        a_label_twice_through_map:
            "(con r (++ (row Type ('A int)) (map Type (lam ((a Name)) Type string) (row Name (['B | 'A] 'C)))))" => ConConcat, NotDisjoint;
        a_label_twice_through_a_static_application:
            "(assume (mod F (applicative (X : (sig s (con r (Row Type)) (mod P (~ s.r (row Type ('A int))))))
                (sig _ (con t (S ($ (++ X.r (row Type ('A int))))))))))
             (val _ (fn (dot (app F (tuple (r (row Type (['B | 'A] string))) (P (tuple)))) t) (x (select x A))))"
            => TermSelect, NotDisjoint;
        a_guard_discharged_without_proof:
            extending("(def r (row Type (['B | 'A] string))) (val _ (inst guarded r (mod (prove (row Type ('A int)) r))))")
            => ModDisjoint, NotDisjoint;
        a_guard_discharged_by_another_proof:
            extending("(val _ (inst guarded (row Type (['B | 'A] string)) (mod (prove (row Type) (row Type)))))")
            => SubDisjoint, NotDisjoint;
        a_false_guard_is_checked_but_never_run:
            "(def a (row Type ('A int))) (val f (gen! ((P : (~ a a))) int (select (join (field 'A 1) (field 'A 'text')) A)))
             (val _ [f | (inst f (mod (prove a a)))])" => ModDisjoint, NotDisjoint;
        a_false_guard_equates_no_types:
            "(def a (row Type ('A int))) (val f (gen! ((P : (~ a a))) [int | string]
                (select (cut (join (field 'A 'text') (field 'A 1)) (row Type ('A string))) A)))" => TermGen, TypeMismatch;
    }
}

mod numbers {
    cases! {
        a_reference_to_itself: "(def i int) (con t (ref [#0 | #1]))" => ConRef, NotEarlier;
        a_reference_forward: "(def i int) (def t (ref [#0 | #2])) (def j int) (con u t)" => ConRef, NotEarlier;
        a_reference_that_would_wrap: "(def i int) (con t (ref [#0 | #65536 | #2147483648 | #4294967295]))" => ConRef, NotEarlier;
        a_binder_of_a_later_variable: "(def early a) (def d (con [^#0 | ^#3] int)) (def late b) (declare d)" => DecCon, NotEarlier;
        a_declaration_of_itself: "(def d (val _ 1)) (declare [#2 | #3])" => Declare, NotEarlier;
        a_pattern_in_itself: "(def p (pattern _)) (def q (pattern (and ^#0 [^#0 | ^#1]))) (val ^q 1)" => PatAnd, NotEarlier;
        labels_do_not_wrap: "(val _ (select (record (65537 1) (4294967295 1) ([1 | 2] 1)) 1))
            (val 1 (select (record (0 'c') (65536 1)) 65536))" => TermSelect, MissingLabel(1);
    }
}
