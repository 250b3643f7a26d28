//! Valuability and transparency.

/// Generalizes over declarations. `run` has an effect, and so has `Run`, which is projectible.
fn generalized(decs: &str) -> String {
    format!(
        "(assume (val f (-> int int)) (val total (all (a) int)) (val partial (all! (a) int))
            (val constrained (all ((X : (sig _))) int))
            (mod Total (total (X : (sig _)) (sig _))) (mod Applicative (applicative (X : (sig _)) (sig _)))
            (mod Generative (generative (X : (sig _)) (sig _))))
         (exception E int) (exception F) (data (t Type c (sum t (A))))
         (def run (call f 1)) (def Run (struct (val x run) (mod M (struct)) (mod Total Total)))
         (val _ (gen (a) int (let int ({decs}) 1)))"
    )
}

fn total_functor(result: &str) -> String {
    format!("(def T (sig _ (con t Type))) (assume (mod F (total (X : T) {result})))")
}

cases! {
    computations: generalized("(val _ [(fn int (_ run)) | run | (case 1 (_ 1)) | (raise int (make F)) | (handle 1 (_ 1))])")
        => TermGen, NotValuable;
    partial_generalization_suspends: "(val _ ([gen! | gen] (a) int (case 1 (_ 1))))" => TermGen, NotValuable;
    generalizations_are_valuable: generalized("(val _ (gen! (b) int run))");
    instantiation: generalized("(val _ [(inst total int) | (inst partial int) | (inst (case 1 (_ total)) int)])") => TermGen, NotValuable;
    instantiation_argument: generalized("(val _ (inst [constrained (mod (struct)) | constrained (mod Run)
        | (case 1 (_ constrained)) (mod (struct))]))") => TermGen, NotValuable;
    construction: generalized("(val _ [(make E 1) | (make E run) | (make (case 1 (_ E)) 1) | (make (case 1 (_ F)))])")
        => TermGen, NotValuable;
    constructor: generalized("(val _ (constructor [c | (case 1 (_ c))] A))") => TermGen, NotValuable;
    component: generalized("(val _ (value [(struct (val x 1)) | Run] x))") => TermGen, NotValuable;
    records: generalized("(val _ [(record (a 1) (b 1)) | (record (a run) (b 1)) | (record (a 1) (b run))])") => TermGen, NotValuable;
    selection: generalized("(val _ (select (record (a [1 | run])) a))") => TermGen, NotValuable;
    projection_of_a_label: generalized("(val _ (project (field 'A [1 | run]) 'A))") => TermGen, NotValuable;
    projection_of_a_variable: "(val _ (gen ((n Name)) int (project (field n [1 | (case 1 (_ 1))]) n)))" => TermGen, NotValuable;
    joining: generalized("(val _ [(join (field 'A 1) (record)) | (join (field 'A run) (record)) | (join (record) (field 'A run))])")
        => TermGen, NotValuable;
    cutting: generalized("(val _ (cut (field 'A [1 | run]) (row Type)))") => TermGen, NotValuable;
    let_body: generalized("(val _ (let int () [1 | run]))") => TermGen, NotValuable;
    declarations: generalized("(con u int) (rec (g (-> int int) (fn int (_ run)))) (data (v Type d (sum v)))
        [(val 1 1) | (val _ run) | (exception G) | (mod M Run)] (val _ 1)") => TermGen, NotValuable;

    structures: generalized("(mod M (struct [(val x 1) | (val x run) | (mod R Run)] (con t int)))") => TermGen, NotValuable;
    substructure: generalized("(mod M (part [(struct (mod M (struct))) | Run] M))") => TermGen, NotValuable;
    sealing: generalized("(mod M (seal [(struct) | Run] (sig _)))") => TermGen, NotValuable;
    ascription: generalized("(mod M (ascribe [(struct) | Run] (sig _)))") => TermGen, NotValuable;
    module_let: generalized("(mod M (local (sig _) ((val _ [1 | run])) (struct)))") => TermGen, NotValuable;
    functors_are_valuable: generalized("(mod M (generative (X : (sig _)) (sig _) Run))");
    application: generalized("(mod M [(apply Total (struct)) | (apply Applicative (struct)) | (apply Generative (struct))
        | (apply Total Run) | (apply (part Run Total) (struct))])") => TermGen, NotValuable;
    a_shared_step_keeps_its_effect: generalized("(val _ (fn int (_ run))) (val _ [1 | run])") => TermGen, NotValuable;
    total_functor_body: "(mod F ([applicative | total] (X : (sig _)) (sig _) (struct (val x (case 1 (_ 1))))))"
        => ModFunctor, NotValuable;

    total_results_hide_no_type:
        total_functor("(sig _ (val x int) (con s (S int)) [(con t (S X.t)) | (con t Type) | (con t Name) | (con t (Row Type))])")
        => SigFunctor, NotTransparent;
    nor_in_a_function: total_functor("(sig _ (con f (Pi (a) [(S a) | Type])))") => SigFunctor, NotTransparent;
    nor_in_a_substructure: total_functor("(sig _ (mod A [(where T (t int)) | T | (where T)]))") => SigFunctor, NotTransparent;
    nor_in_an_applicative_functor: total_functor("([generative | applicative] (Y : T) T)") => SigFunctor, NotTransparent;
    evidence_and_definitions_hide_nothing: total_functor("(sig _ (mod P (~ (row Type) (row Type))) (mod D (defines T)))");
    total_functor_expression: "(mod F (total (X : (sig _)) (sig _ (con t [(S int) | Type])) (struct (con t int))))"
        => ModFunctor, NotTransparent;
}
