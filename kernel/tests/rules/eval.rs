//! Beta rules, unfolding, and the tables that keep values shared.

cases! {
    beta: "(same Type (app (app (lam (a b) Type (-> a b)) int) string) [(-> int string) | (-> string int)])"
        => SubSingleton, NotEqual;
    beta_at_records: "(same Type (dot (tuple (b string) (a int)) a) [int | string])" => SubSingleton, NotEqual;
    beta_at_kinds: "(same Type (kapp (lam ((k Kind)) Type (all ((a (Row k))) int)) Name) (all ((a (Row [Name | Type]))) int))"
        => SubSingleton, NotEqual;
    a_definition_unfolds: "(con t int) (same Type t [int | string])" => SubSingleton, NotEqual;
    a_singleton_unfolds: "(assume (con t [(S int) | Type])) (same Type t int)" => SubSingleton, NotEqual;
    a_dependent_result_unfolds:
        "(assume (con f (Pi (a b) (S [a | b])))) (same Type (app (app f int) string) int)" => SubSingleton, NotEqual;
    a_dependent_field_unfolds:
        "(assume (con r (Sigma s (a Type) (b (S (ref s.a))))) (con q (Sigma _ (a Type)))) (same Type r.b (ref [r.a | q.a]))"
        => SubSingleton, NotEqual;
    fields_of_a_singleton_unfold:
        "(def K (Sigma _ (a Type) (b Type))) (assume (con r K) (con q (Sigma _ (in (S r K))))) (same Type q.in.a [r.a | r.b])"
        => SubSingleton, NotEqual;

    an_argument_reaches_every_former:
        "(con f (lam (a) Type (* (1 (-> a a)) (2 (ref a)) (3 (tag a a)) (4 (sum a (B a) (A))) (5 (all (b) a))
            (6 ($ (map Type (lam (b) Type a) (++ (row Type ('A a)) (row Type ('B a)))))) (7 (dot (tuple (x a)) x)))))
         (same Type (app f [int | string]) (* (1 (-> int int)) (2 (ref int)) (3 (tag int int)) (4 (sum int (A) (B int)))
            (5 (all (b) int)) (6 (* (A int) (B int))) (7 int)))" => SubSingleton, NotEqual;
    an_argument_reaches_every_class:
        "(con f (lam (a) Type (all ((X : (named N (sig _ (con s (S a)) (con p (Pi (b) (S a))) (val v a)
            (con q (Fst (sig _ (con t (S a))))) (mod W (where (sig _ (con t Type)) (t a))) (mod D (defines (sig _ (val v a)))))))) int)))
         (same Type (app f [int | string]) (all ((X : (sig _ (con s (S int)) (con p (Pi (b) (S int))) (val v int)
            (con q (Sigma _ (t (S int)))) (mod W (sig _ (con t (S int)))) (mod D (defines (sig _ (val v int))))))) int))"
        => SubSingleton, NotEqual;

    each_application_has_its_own_argument:
        "(con f (lam (a) Type (ref a))) (con t (app f int)) (same Type (app f string) (ref [string | int]))"
        => SubSingleton, NotEqual;
    nested_applications_do_not_capture:
        "(con k (lam (a) (Pi (b) Type) (lam (b) Type (-> a b))))
         (same Type (app (app k (app (app k int) char)) string) (-> (-> [int | string] char) string))"
        => SubSingleton, NotEqual;
    an_outer_argument_is_seen_under_an_inner_one:
        "(con f (lam (a) Type (all (b) (-> (ref a) b)))) (same Type (app f int) (all (c) (-> (ref [int | c]) c)))"
        => SubSingleton, NotEqual;
    a_shared_binder_under_a_later_one:
        "(con f (lam (a) Type (-> (def inner (all (b) (-> a b))) (all (c d) (* (1 inner) (2 c) (3 d) (4 a))))))
         (same Type (app f int) (-> (all (b) (-> int b)) (all (c d) (* (1 (all (b) (-> [int | c | d] b))) (2 c) (3 d) (4 int)))))"
        => SubSingleton, NotEqual;
    each_structure_has_its_own_self:
        "(def T (sig s (con t Type) (val x (ref s.t)))) (assume (mod A T) (mod B T))
         (val _ (value A x)) (val _ (let (ref [B.t | A.t]) () (value B x)))" => TermLet, TypeMismatch;
    one_self_under_two_arguments:
        "(assume (mod F (total (X : (sig _ (con t Type))) (total (Y : (sig s (con u Type) (val x (-> s.u X.t)))) (sig _)))))
         (mod A (struct (con u int) (val x (fn int (x x))))) (mod B (apply (apply F (struct (con t int))) A))
         (mod C (apply (apply F (struct (con t [int | char]))) A))" => SubVal, TypeMismatch;
    one_structure_under_two_arguments:
        "(assume (mod F (applicative (X : (sig _ (con t Type))) (sig s (con u Type) (val x (-> X.t s.u))))))
         (mod A (apply F (struct (con t int)))) (mod B (apply F (struct (con t string))))
         (val _ (call (value A x) 1)) (val _ (call (value B x) ['text' | 1]))" => TermApp, TypeMismatch;
}
