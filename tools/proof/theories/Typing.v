(** * The typing rules

    A polymorphic term is one that has every instance of its type. So contexts hold no type
    variable, and nothing is ever substituted into a term or a derivation. Annotations play no part. *)

From Coq Require Import List ZArith.
From Signet Require Import Statement Types Conversion.
Import ListNotations.

Definition context := list (var * ty).

Inductive alike {A B} (R : A -> B -> Prop) : option A -> option B -> Prop :=
| alike_none : alike R None None
| alike_some a b : R a b -> alike R (Some a) (Some b).

(** Two association lists have the same keys, and related entries. *)
Notation agree R xs ys := (forall x, alike R (lookup x xs) (lookup x ys)).

(** Where terms must be [Total], they call only total functions. *)
Definition allows (here effect : totality) := effect = Total \/ here = Partial.

Definition unit_type := Un Product (Const Empty).

(** [T] is a recursive sum, whose constructor [l] takes [A]. *)
Inductive summand (T : ty) (l : label) (A : ty) : Prop :=
| summand_intro S U r B :
    conv T S -> unroll S = Some U -> conv U (Un Sum r) -> get l r = Some B -> conv A B -> summand T l A.

Inductive typed : totality -> context -> term -> ty -> Prop :=
| t_conv t G e A B : typed t G e A -> conv A B -> typed t G e B
| t_var t G x A : lookup x G = Some A -> typed t G (Var x) A
| t_literal t G b d : typed t G (Literal b d) (Const (Base b))
| t_fn t G u i arms A B : arms_typed u G arms A B -> typed t G (Fn u i arms) (Bin (Arrow u) A B)
| t_app t G u f a A B : typed t G f (Bin (Arrow u) A B) -> typed t G a A -> allows t u -> typed t G (App f a) B
| t_case t G e arms A B : typed t G e A -> arms_typed t G arms A B -> typed t G (Case e arms) B
| t_raise t G i e A : typed t G e (Const Exn) -> typed t G (Raise i e) A
| t_handle t G e arms A : typed t G e A -> arms_typed t G arms (Const Exn) A -> typed t G (Handle e arms) A
| t_the t G i e A : typed t G e A -> typed t G (The i e) A
| t_gen t G a k e F : (forall A, typed Total G e (open F A)) -> typed t G (Gen a k e) (Bind All F)
| t_inst t G e i F A : typed t G e (Bind All F) -> typed t G (Inst e i) (open F A)
| t_pack t G w e i F A : typed t G e (open F A) -> typed t G (Pack w e i) (Bind Exists F)
| t_constructor t G i l T A : summand T l A -> typed t G (Constructor i l) (Bin Tag A T)
| t_construct t G c a A T : typed t G c (Bin Tag A T) -> typed t G a A -> typed t G (Construct c a) T
| t_struct t G fields D D' :
    fields_typed t G fields D -> (forall l, lookup l D' = lookup l D) ->
    typed t G (Struct fields) (Un Product (row D'))
| t_select t G e l r A : typed t G e (Un Product r) -> get l r = Some A -> typed t G (Select e l) A
| t_val t G p e body A B : typed t G e A -> arms_typed t G [(p, body)] A B -> typed t G (Val p e body) B
| t_rec t G group body D B :
    agree (fun A member => typed Total (D ++ G) (snd member) A) D group ->
    typed t (D ++ G) body B -> typed t G (Rec group body) B
| t_unpack t G a k x e body F B :
    typed t G e (Bind Exists F) -> (forall A, typed t ((x, open F A) :: G) body B) ->
    typed t G (Unpack a k x e body) B
| t_exception G x i body A B :
    typed Partial ((x, Bin Tag A (Const Exn)) :: G) body B -> typed Partial G (Exception x i body) B
| t_new_ref G e A : typed Partial G e A -> typed Partial G (NewRef e) (Un Ref A)
| t_assign G cell e A : typed Partial G cell (Un Ref A) -> typed Partial G e A -> typed Partial G (Assign cell e) unit_type
| t_failure t G f : typed t G (Failure f) (Bin Tag unit_type (Const Exn))
| t_primitive t G result operation a b x y :
    typed t G a (Const (Base x)) -> typed t G b (Const (Base y)) ->
    typed t G (Primitive result operation a b) (Const (Base result))
| t_numeral t G parse print : typed t G (Numeral parse print) (Bin Tag (Const (Base Text)) (Const (Base Int)))

with arms_typed : totality -> context -> list (pattern * term) -> ty -> ty -> Prop :=
| arms_nil t G A B : arms_typed t G [] A B
| arms_cons t G p body rest A B D :
    pattern_typed G p A D -> typed t (D ++ G) body B -> arms_typed t G rest A B ->
    arms_typed t G ((p, body) :: rest) A B

with fields_typed : totality -> context -> list (label * term) -> context -> Prop :=
| fields_nil t G : fields_typed t G [] []
| fields_cons t G l e rest A D : typed t G e A -> fields_typed t G rest D -> fields_typed t G ((l, e) :: rest) ((l, A) :: D)

(** The last argument is what the pattern binds. *)
with pattern_typed : context -> pattern -> ty -> context -> Prop :=
| p_wild G A : pattern_typed G PWild A []
| p_var G x A : pattern_typed G (PVar x) A [(x, A)]
| p_literal G b d A : conv A (Const (Base b)) -> pattern_typed G (PLiteral b d) A []
| p_struct G A r : conv A (Un Product r) -> pattern_typed G PStruct A []
| p_field G l p others A r B D D' :
    conv A (Un Product r) -> get l r = Some B -> pattern_typed G p B D -> pattern_typed G others A D' ->
    pattern_typed G (PField l p others) A (D ++ D')
| p_construct G c p A B T D :
    typed Total G c (Bin Tag B T) -> conv A T -> pattern_typed G p B D -> pattern_typed G (PConstruct c p) A D
| p_ref G p A B D : conv A (Un Ref B) -> pattern_typed G p B D -> pattern_typed G (PRef p) A D
| p_and G p q A D D' : pattern_typed G p A D -> pattern_typed G q A D' -> pattern_typed G (PAnd p q) A (D ++ D')
| p_or G p q A D D' :
    pattern_typed G p A D -> pattern_typed G q A D' -> agree conv D D' -> pattern_typed G (POr p q) A D.

Lemma lookup_app {A} x (xs ys : list (positive * A)) :
  lookup x (xs ++ ys) = match lookup x xs with None => lookup x ys | found => found end.
Proof. induction xs as [|[y a] xs]; cbn; auto. now destruct (Pos.eqb x y). Qed.
