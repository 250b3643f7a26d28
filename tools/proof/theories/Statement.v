(** * What is proved

    This file is all that you must read: the syntax, the evaluator, and at the end the theorem.
    It depends only on Coq's standard library. *)

From Coq Require Import List ZArith.
Import ListNotations.

(** ** Syntax *)

Definition var := positive.
Definition label := positive.

Inductive base := Int | Word | Real | Char | Text.

(** A call of a total function allocates nothing, so the checker lets it be generalized. *)
Inductive totality := Total | Partial.

(** Kinds and types are entries of one table, and are named by their place in it, from 1. The
    evaluator never looks at one, so the theorem does not depend on what they mean. *)
Definition id := positive.

Inductive tyvar := Bound (index : nat) | Free (name : var).
Inductive constant := Base (b : base) | Exn | Empty | Star.
Inductive unary := Ref | Product | Sum | Dot (l : label).
Inductive binary := Arrow (t : totality) | Tag | Apply | Field (l : label) | KindArrow.
Inductive binder := All | Exists | Lambda | Mu.

Inductive node :=
| NVar (v : tyvar)
| NConst (c : constant)
| NUn (op : unary) (a : id)
| NBin (op : binary) (a b : id)
| NBind (q : binder) (kind body : id).

(** A number is one integer, and a string is its bytes. *)
Definition data := list Z.

Inductive failure := MatchFailure | BindFailure.

Inductive term :=
| Var (x : var)
| Literal (b : base) (d : data)
| Fn (t : totality) (domain : id) (arms : list (pattern * term))
| App (f a : term)
| Case (e : term) (arms : list (pattern * term))
| Raise (type : id) (e : term)
| Handle (e : term) (arms : list (pattern * term))
| The (type : id) (e : term)
| Gen (a : var) (kind : id) (e : term)
| Inst (e : term) (type : id)
| Pack (witness : id) (e : term) (type : id)
| Constructor (type : id) (l : label)
| Construct (constructor argument : term)
| Struct (fields : list (label * term))
| Select (e : term) (l : label)
| Val (p : pattern) (e body : term)
| Rec (group : list (var * (id * term))) (body : term)
| Unpack (a : var) (kind : id) (x : var) (e body : term)
| Exception (x : var) (type : id) (body : term)
(* The lowering writes none of the last five. They are for the libraries that it assumes. *)
| NewRef (e : term)
| Assign (cell e : term)
| Failure (f : failure)
| Primitive (result : base) (operation : data -> data -> data) (a b : term)
(* A constructor from text to integers, which is how the Basis gives constants beyond 64 bits. *)
| Numeral (parse print : data -> data)
with pattern :=
| PWild
| PVar (x : var)
| PLiteral (b : base) (d : data)
| PStruct
| PField (l : label) (p others : pattern)
| PConstruct (constructor : term) (p : pattern)
| PRef (p : pattern)
| PAnd (p q : pattern)
| POr (p q : pattern).

(** [main] is a function of one package, which holds every type and value that the program assumes.
    [assumed] is the type of that package. *)
Record program := { types : list node; assumed : id; main : term }.

(** A library computes such a package. Its table of types continues the program's. *)
Record library := { more_types : list node; package : term }.

(** ** Values *)

(** An exception is named by a place in the store, so each declaration that runs makes a new one. *)
Inductive tag := Summand (l : label) | Raisable (place : nat).

Inductive value :=
| VLiteral (b : base) (d : data)
| VClosure (scope : env) (arms : list (pattern * term))
| VStruct (fields : list (label * value))
| VConstructor (t : tag)
| VConstructed (t : tag) (v : value)
| VRef (place : nat)
| VNumeral (parse print : data -> data)
with env :=
| Top
| Values (bindings : list (var * value)) (outer : env)
| Group (group : list (var * (id * term))) (outer : env).

Definition store := list value.

(** ** The evaluator *)

(** [Stuck] is what the theorem rules out: a variable that is not bound, a field or a cell that is
    not there, or a value of one form where another is needed. *)
Inductive outcome (A : Type) :=
| Done (a : A) (s : store)
| Raised (exception : value) (s : store)
| OutOfFuel
| Stuck.
Arguments Done {A}. Arguments Raised {A}. Arguments OutOfFuel {A}. Arguments Stuck {A}.

Definition action A := store -> outcome A.
Definition done {A} (a : A) : action A := Done a.
Definition stuck {A} : action A := fun _ => Stuck.
Definition andthen {A B} (m : action A) (k : A -> action B) : action B := fun s =>
  match m s with
  | Done a s => k a s
  | Raised v s => Raised v s
  | OutOfFuel => OutOfFuel
  | Stuck => Stuck
  end.
Local Notation "x <- m ; k" := (andthen m (fun x => k)) (at level 61, m at next level, right associativity).

Definition need {A} (found : option A) : action A := match found with Some a => done a | None => stuck end.
Definition allocate (v : value) : action nat := fun s => Done (length s) (s ++ [v]).
Definition read (place : nat) : action value := fun s => need (nth_error s place) s.
Definition write (place : nat) (v : value) : action value :=
  _ <- read place; fun s => Done (VStruct []) (firstn place s ++ v :: skipn (S place) s).

(** [Match] and [Bind] have the first two places. *)
Definition initial_store : store := [VStruct []; VStruct []].
Definition failure_tag (f : failure) := Raisable (match f with MatchFailure => 0 | BindFailure => 1 end).
Definition fail (f : failure) : action value := Raised (VConstructed (failure_tag f) (VStruct [])).

Fixpoint lookup {A} (x : positive) (items : list (positive * A)) : option A :=
  match items with
  | [] => None
  | (y, a) :: rest => if Pos.eqb x y then Some a else lookup x rest
  end.

Definition same_base (a b : base) : {a = b} + {a <> b}. Proof. decide equality. Defined.

Section Step.
  (** The evaluator, with less fuel. *)
  Variable eval : env -> term -> action value.

  (** A recursive function is closed, at each use, in the scope that holds its group. *)
  Fixpoint variable (scope : env) (x : var) : action value :=
    match scope with
    | Top => stuck
    | Values bindings outer => match lookup x bindings with Some v => done v | None => variable outer x end
    | Group group outer => match lookup x group with Some (_, e) => eval scope e | None => variable outer x end
    end.

  (** A match gives its bindings, or [None] if the value has the right form and does not match. *)
  Definition both (m n : action (option (list (var * value)))) :=
    first <- m; match first with None => done None | Some xs => second <- n; done (option_map (app xs) second) end.

  Fixpoint matches (scope : env) (p : pattern) (v : value) : action (option (list (var * value))) :=
    match p, v with
    | PWild, _ | PStruct, VStruct _ => done (Some [])
    | PVar x, _ => done (Some [(x, v)])
    | PLiteral b d, VLiteral b' d' =>
        if same_base b b' then done (if list_eq_dec Z.eq_dec d d' then Some [] else None) else stuck
    | PField l p others, VStruct fields =>
        field <- need (lookup l fields); both (matches scope p field) (matches scope others v)
    | PConstruct e p, _ =>
        wanted <- eval scope e;
        match wanted, v with
        | VConstructor (Summand l), VConstructed (Summand l') argument =>
            if Pos.eqb l l' then matches scope p argument else done None
        | VConstructor (Raisable n), VConstructed (Raisable n') argument =>
            if Nat.eqb n n' then matches scope p argument else done None
        | VNumeral _ print, VLiteral Int d => matches scope p (VLiteral Text (print d))
        | _, _ => stuck
        end
    | PRef p, VRef place => contents <- read place; matches scope p contents
    | PAnd p q, _ => both (matches scope p v) (matches scope q v)
    | POr p q, _ => first <- matches scope p v; match first with None => matches scope q v | _ => done first end
    | _, _ => stuck
    end.

  Fixpoint choose (scope : env) (arms : list (pattern * term)) (v : value) (otherwise : action value) :=
    match arms with
    | [] => otherwise
    | (p, body) :: rest =>
        found <- matches scope p v;
        match found with Some xs => eval (Values xs scope) body | None => choose scope rest v otherwise end
    end.

  Fixpoint each (scope : env) (fields : list (label * term)) : action (list (label * value)) :=
    match fields with
    | [] => done []
    | (l, e) :: rest => v <- eval scope e; vs <- each scope rest; done ((l, v) :: vs)
    end.

  Definition step (scope : env) (e : term) : action value :=
    match e with
    | Var x => variable scope x
    | Literal b d => done (VLiteral b d)
    | Fn _ _ arms => done (VClosure scope arms)
    | App f a =>
        f <- eval scope f; a <- eval scope a;
        match f with VClosure inner arms => choose inner arms a (fail MatchFailure) | _ => stuck end
    | Case e arms => v <- eval scope e; choose scope arms v (fail MatchFailure)
    | Raise _ e => v <- eval scope e; match v with VConstructed (Raisable _) _ => Raised v | _ => stuck end
    | Handle e arms =>
        fun s => match eval scope e s with Raised v s => choose scope arms v (Raised v) s | other => other end
    (* Types are erased. So the body of a [Gen] runs once, and all its instances share the result. *)
    | The _ e | Gen _ _ e | Inst e _ | Pack _ e _ => eval scope e
    | Constructor _ l => done (VConstructor (Summand l))
    | Construct c a =>
        c <- eval scope c; a <- eval scope a;
        match c, a with
        | VConstructor t, _ => done (VConstructed t a)
        | VNumeral parse _, VLiteral Text d => done (VLiteral Int (parse d))
        | _, _ => stuck
        end
    | Struct fields => vs <- each scope fields; done (VStruct vs)
    | Select e l => v <- eval scope e; match v with VStruct fields => need (lookup l fields) | _ => stuck end
    | Val p e body => v <- eval scope e; choose scope [(p, body)] v (fail BindFailure)
    | Rec group body => eval (Group group scope) body
    | Unpack _ _ x e body => v <- eval scope e; eval (Values [(x, v)] scope) body
    | Exception x _ body =>
        place <- allocate (VStruct []); eval (Values [(x, VConstructor (Raisable place))] scope) body
    | NewRef e => v <- eval scope e; place <- allocate v; done (VRef place)
    | Assign cell e =>
        cell <- eval scope cell; v <- eval scope e; match cell with VRef place => write place v | _ => stuck end
    | Failure f => done (VConstructor (failure_tag f))
    | Primitive result operation a b =>
        a <- eval scope a; b <- eval scope b;
        match a, b with VLiteral _ a, VLiteral _ b => done (VLiteral result (operation a b)) | _, _ => stuck end
    | Numeral parse print => done (VNumeral parse print)
    end.
End Step.

Fixpoint eval (fuel : nat) (scope : env) (e : term) : action value :=
  match fuel with O => fun _ => OutOfFuel | S fuel => step (eval fuel) scope e end.

Definition run (fuel : nat) (L : library) (P : program) : outcome value :=
  eval fuel Top (App (main P) (package L)) initial_store.

(** ** The theorem

    [check] accepts a program, and [implements] accepts a library whose package has the type that a
    program assumes. [Soundness.v] proves this of the two functions in [Checker.v]. *)
Definition sound (check : nat -> program -> bool) (implements : nat -> library -> program -> bool) : Prop :=
  forall fuel P, check fuel P = true ->
  forall fuel' L, implements fuel' L P = true ->
  forall n, run n L P <> Stuck.
