//! Binding, and the reuse of shared steps.

cases! {
    a_variable_needs_a_binder: "(val x 1) (val _ [x | y])" => Var, Unbound;
    only_a_variable_is_bound: "(def t int) (assume (con a Type)) (con [u | ^t | ^a] int)" => DecCon, WrongSort;
    a_variable_is_bound_once: "(con t int) (con [u | ^t] char)" => DecCon, BoundTwice;
    even_after_its_scope: "(con t (all (a) a)) (con u (all ([b | ^a]) int))" => ConForall, BoundTwice;
    a_declaration_runs_once: "(declare (def d (val [_ | x] 1))) (declare d)" => DecVal, BoundTwice;

    pi_ends: "(con t (all ((f (Pi (a) Type))) [int | a]))" => Var, Unbound;
    forall_ends: "(con t (-> (all (a) a) [int | a]))" => Var, Unbound;
    lambda_ends: "(con t (app (lam (a) Type a) [int | a]))" => Var, Unbound;
    kind_variable_ends: "(con t (all ((k Kind)) int)) (con u (row [Type | k]))" => Var, Unbound;
    self_ends: "(assume (mod A (sig s (con t Type)))) (con t [A.t | s.t])" => Var, Unbound;
    functor_signature_ends: "(mod D (define (generative (X : (sig _)) (sig _)))) (mod A [D | X])" => Var, Unbound;
    arm_ends: "(val _ (fn int (x x) (_ [1 | x])))" => Var, Unbound;
    let_ends: "(val _ (let int ((val x 1)) x)) (val _ [1 | x])" => Var, Unbound;
    generalization_ends: "(val _ (gen (a) int 1)) (con t [int | a])" => Var, Unbound;
    module_let_ends: "(mod A (local (sig _) ((con t int)) (struct))) (con u [int | t])" => Var, Unbound;
    functor_ends: "(mod F (generative (X : (sig _)) (sig _) X)) (mod A [F | X])" => Var, Unbound;
    an_outer_binder_outlasts_an_inner: "(con t (all (a) (-> (all (b) b) [a | b])))" => Var, Unbound;

    a_closed_binder_is_reused_anywhere: "(val _ (gen (a) (-> (def id (all (b) (-> b b))) int) (fn id (_ 1)))) (con t id)";
    a_binder_is_reused_where_its_free_variables_are:
        "(con t (all (a) (-> (all (b) (def inner (all (c) (-> c a)))) inner)))";
    a_binder_is_not_reused_elsewhere:
        "(con t (all (a) (def inner (all (b) (all (c) [b | a]))))) (con u inner)" => ConForall, BoundTwice;
    a_binder_depends_on_what_an_inner_one_uses_beside_it:
        "(con t (all (a) (def inner (all (b) (all (c) (-> b [c | a])))))) (con u inner)" => ConForall, BoundTwice;
    a_binder_remembers_what_came_before_it:
        "(con t (all (a) (def inner (-> [int | a] (all (b) b))))) (con u inner)" => Var, Unbound;
    a_step_depends_on_its_shared_premises:
        "(con t (all (a) (-> (def first (ref [int | a])) (def second (ref first))))) (con u second)" => Var, Unbound;
    a_step_depends_on_its_deepest_premise:
        "(con t (all (a) (-> (all (b) (def both (-> [a | b] (ref a)))) both)))" => Var, Unbound;
    a_term_with_binders_is_reused_in_its_scope: "(val f (def id (fn int (x x)))) (val _ (fn int (_ id)))";
    a_term_that_uses_no_variable_is_reused_anywhere: "(val f (fn int (y (def inner (gen (a) int 1))))) (val g inner)";
    a_term_with_binders_is_not_reused_elsewhere:
        "(val f (fn int (y (def inner (fn int (_ [1 | y])))))) (val g inner)" => Var, Unbound;
    a_term_that_uses_its_own_variables_stays_in_its_scope:
        "(val f (fn int (y (def inner (fn int (x (record (a x) (b y)))))))) (val g [f | inner])" => TermFn, BoundTwice;
    a_pattern_is_checked_at_each_use: "(def p (pattern 1)) (val ^p 1) (val ^p [1 | 'c'])" => PatLiteral, TypeMismatch;
}
