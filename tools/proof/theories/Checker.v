(** * The checker *)

From Coq Require Import String List ZArith.
From Signet Require Import Statement Table Equality Kinding.
Import ListNotations.

(** The types of the variables in scope, the kinds of the type variables, and a bound on the names
    that any of those types mention. *)
Record scope := { variables : Map.t id; names : Map.t id; greatest : N }.

Definition empty_scope := Build_scope (Map.empty _) (Map.empty _) N0.

Definition bindings := list (var * id).

Definition extend (c : scope) (x : var) (t : id) : M scope :=
  set_place x;; require (negb (Map.mem x (variables c))) "a variable is bound inside its own scope";;
  e <- look t; ret (Build_scope (Map.add x t (variables c)) (names c) (N.max (greatest c) (latest e))).

Fixpoint extend_all (c : scope) (bound : bindings) : M scope :=
  match bound with [] => ret c | (x, t) :: rest => c <- extend_all c rest; extend c x t end.

Definition older (t : id) (a : var) (reason : string) : M unit := e <- look t; require (N.ltb (latest e) (Npos a)) reason.

(** The value restriction. *)
Definition performs (here effect : totality) : M unit :=
  match here, effect with Total, Partial => refuse "a term that must be valuable may have effects" | _, _ => ret tt end.

Fixpoint insert (l : label) (t : id) (sorted : bindings) : bindings :=
  match sorted with
  | (k, u) :: rest => if Pos.ltb k l then (k, u) :: insert l t rest else (l, t) :: sorted
  | [] => [(l, t)]
  end.

Fixpoint sort (fields : bindings) : bindings := match fields with [] => [] | (l, t) :: rest => insert l t (sort rest) end.

Fixpoint make_row (sorted : bindings) : M id :=
  match sorted with
  | [] => make (NConst Empty)
  | (l, t) :: rest =>
      require match rest with (k, _) :: _ => Pos.ltb l k | [] => true end "a label occurs twice";;
      rest <- make_row rest; make (NBin (Field l) t rest)
  end.

Definition make_unit : M id := r <- make (NConst Empty); make (NUn Product r).

Fixpoint is_function (e : term) : bool := match e with Fn _ _ _ => true | Gen _ _ e => is_function e | _ => false end.

Section Terms.
  (** Fuel for the work on types, and where each type of the program's table is in the checker's. *)
  Variables (fuel : nat) (written : Map.t id).

  Definition entry_of (i : id) : M id := found (Map.find i written) "a type is not in the table".

  Definition annotation (c : scope) (i kind : id) : M id :=
    t <- entry_of i; k <- kind_of (names c) fuel [] t; expect_kind k kind;; ret t.

  Definition proper (c : scope) (i : id) : M id := s <- star; annotation c i s.

  Definition extend_names (c : scope) (a : var) (kind : id) : M scope :=
    is_kind fuel kind;; declare a;; require (N.ltb (greatest c) (Npos a)) "a type variable is bound inside a newer one";;
    ret (Build_scope (variables c) (Map.add a kind (names c)) (Npos a)).

  Definition is_constant (t : id) (c : constant) : M unit := wanted <- make (NConst c); same fuel t wanted.

  (** Requires that [others] binds each of [bound], at the same type. *)
  Fixpoint covers (bound others : bindings) : M unit :=
    match bound with
    | [] => ret tt
    | (x, t) :: rest =>
        u <- found (lookup x others) "the sides of an or-pattern bind different variables"; same fuel t u;; covers rest others
    end.

  Section Step.
    (** The checker, with less fuel. *)
    Variable infer : totality -> scope -> term -> M id.

    Definition against (here : totality) (c : scope) (e : term) (wanted : id) : M unit :=
      t <- infer here c e; same fuel t wanted.

    Definition form_of (here : totality) (c : scope) (e : term) : M node := t <- infer here c e; head_form fuel t.

    Fixpoint check_pattern (c : scope) (p : pattern) (t : id) : M bindings :=
      match p with
      | PWild => ret []
      | PVar x => ret [(x, t)]
      | PLiteral b _ => is_constant t (Base b);; ret []
      | PStruct =>
          n <- head_form fuel t;
          match n with NUn Product _ => ret [] | _ => refuse "a record pattern is matched against another type" end
      | PField l p others =>
          n <- head_form fuel t;
          match n with
          | NUn Product r =>
              a <- field fuel l r "a record lacks a field";
              xs <- check_pattern c p a; ys <- check_pattern c others t; ret (xs ++ ys)
          | _ => refuse "a record pattern is matched against another type"
          end
      | PConstruct e p =>
          n <- form_of Total c e;
          match n with
          | NBin Tag a made => same fuel t made;; check_pattern c p a
          | _ => refuse "a term is not a constructor"
          end
      | PRef p =>
          n <- head_form fuel t;
          match n with NUn Ref a => check_pattern c p a | _ => refuse "a reference pattern is matched against another type" end
      | PAnd p q => xs <- check_pattern c p t; ys <- check_pattern c q t; ret (xs ++ ys)
      | POr p q =>
          xs <- check_pattern c p t; ys <- check_pattern c q t;
          require (Nat.eqb (length xs) (length ys)) "the sides of an or-pattern bind different variables";;
          covers xs ys;; covers ys xs;; ret xs
      end.

    Definition infer_arm (here : totality) (c : scope) (p : pattern) (body : term) (subject : id) : M id :=
      bound <- check_pattern c p subject; c <- extend_all c bound; infer here c body.

    Fixpoint check_arms (here : totality) (c : scope) (arms : list (pattern * term)) (subject wanted : id) : M unit :=
      match arms with
      | [] => ret tt
      | (p, body) :: rest => t <- infer_arm here c p body subject; same fuel t wanted;; check_arms here c rest subject wanted
      end.

    Definition infer_arms (here : totality) (c : scope) (arms : list (pattern * term)) (subject : id) : M id :=
      match arms with
      | [] => refuse "a match has no arm"
      | (p, body) :: rest => t <- infer_arm here c p body subject; check_arms here c rest subject t;; ret t
      end.

    Fixpoint infer_fields (here : totality) (c : scope) (fields : list (label * term)) : M bindings :=
      match fields with
      | [] => ret []
      | (l, e) :: rest => t <- infer here c e; rest <- infer_fields here c rest; ret ((l, t) :: rest)
      end.

    Fixpoint group_types (c : scope) (group : list (var * (id * term))) : M bindings :=
      match group with [] => ret [] | (x, (i, _)) :: rest => t <- proper c i; rest <- group_types c rest; ret ((x, t) :: rest) end.

    Fixpoint check_group (c : scope) (bound : bindings) (group : list (var * (id * term))) : M unit :=
      match bound, group with
      | [], [] => ret tt
      | (x, t) :: bound, (y, (_, e)) :: group =>
          require (Pos.eqb x y && is_function e) "a recursive definition is not a function";;
          against Total c e t;; check_group c bound group
      | _, _ => refuse "a recursive group has the wrong length"
      end.

    Definition infer_step (here : totality) (c : scope) (e : term) : M id :=
      match e with
      | Var x => found (Map.find x (variables c)) "a variable is not in scope"
      | Literal b _ => make (NConst (Base b))
      | Fn t domain arms => a <- proper c domain; b <- infer_arms t c arms a; make (NBin (Arrow t) a b)
      | App f e =>
          n <- form_of here c f;
          match n with
          | NBin (Arrow t) a b => performs here t;; against here c e a;; ret b
          | _ => refuse "a term that is applied is not a function"
          end
      | Case e arms => a <- infer here c e; infer_arms here c arms a
      | Raise i e => t <- infer here c e; is_constant t Exn;; proper c i
      | Handle e arms => t <- infer here c e; exn <- make (NConst Exn); check_arms here c arms exn t;; ret t
      | The i e => t <- proper c i; against here c e t;; ret t
      | Gen a kind e =>
          k <- entry_of kind; c <- extend_names c a k;
          t <- infer Total c e; body <- rewrite_with fuel (Close a) t; make (NBind All k body)
      | Inst e i =>
          n <- form_of here c e;
          match n with
          | NBind All k body => a <- annotation c i k; instantiate fuel body a
          | _ => refuse "a term that is instantiated is not polymorphic"
          end
      | Pack witness e i =>
          t <- proper c i; n <- head_form fuel t;
          match n with
          | NBind Exists k body => a <- annotation c witness k; u <- instantiate fuel body a; against here c e u;; ret t
          | _ => refuse "the type of a package is not existential"
          end
      | Constructor i l =>
          t <- proper c i; s <- reduce fuel t; u <- unrolled fuel s; n <- head_form fuel u;
          match n with
          | NUn Sum r => a <- field fuel l r "a sum lacks a constructor"; make (NBin Tag a t)
          | _ => refuse "a type with constructors is not a recursive sum"
          end
      | Construct constructor e =>
          n <- form_of here c constructor;
          match n with NBin Tag a t => against here c e a;; ret t | _ => refuse "a term is not a constructor" end
      | Struct fields => typed <- infer_fields here c fields; r <- make_row (sort typed); make (NUn Product r)
      | Select e l =>
          n <- form_of here c e;
          match n with NUn Product r => field fuel l r "a record lacks a field" | _ => refuse "a record lacks a field" end
      | Val p e body => a <- infer here c e; infer_arm here c p body a
      | Rec group body => bound <- group_types c group; c <- extend_all c bound; check_group c bound group;; infer here c body
      | Unpack a kind x e body =>
          k <- entry_of kind; n <- form_of here c e;
          match n with
          | NBind Exists k' contents =>
              require (Pos.eqb k k') "a term that is unpacked is not a package of that kind";;
              older contents a "a type variable is bound inside a newer one";;
              c <- extend_names c a k; hidden <- make (NVar (Free a)); t <- instantiate fuel contents hidden;
              c <- extend c x t; u <- infer here c body; older u a "a type variable is used outside its scope";; ret u
          | _ => refuse "a term that is unpacked is not a package of that kind"
          end
      | Exception x i body =>
          performs here Partial;; a <- proper c i; exn <- make (NConst Exn); t <- make (NBin Tag a exn);
          c <- extend c x t; infer here c body
      | NewRef e => performs here Partial;; a <- infer here c e; make (NUn Ref a)
      | Assign cell e =>
          performs here Partial;; n <- form_of here c cell;
          match n with NUn Ref a => against here c e a;; make_unit | _ => refuse "a term that is assigned is not a reference" end
      | Failure _ => a <- make_unit; exn <- make (NConst Exn); make (NBin Tag a exn)
      | Primitive result _ a b =>
          m <- form_of here c a; n <- form_of here c b;
          match m, n with
          | NConst (Base _), NConst (Base _) => make (NConst (Base result))
          | _, _ => refuse "an operand of a primitive does not have a base type"
          end
      | Numeral _ _ => a <- make (NConst (Base Text)); b <- make (NConst (Base Int)); make (NBin Tag a b)
      end.
  End Step.

  Fixpoint infer (depth : nat) (here : totality) (c : scope) (e : term) : M id :=
    match depth with O => out_of_fuel | S depth => infer_step (infer depth) here c e end.
End Terms.

(** ** Programs *)

Definition load_node (written : Map.t id) (n : node) : M id :=
  match n with
  | NVar _ | NConst _ => make n
  | NUn op a => a <- entry_of written a; make (NUn op a)
  | NBin op a b => a <- entry_of written a; b <- entry_of written b; make (NBin op a b)
  | NBind q k a => k <- entry_of written k; a <- entry_of written a; make (NBind q k a)
  end.

(** Adds the entries of a program's table, the first of which has number [i]. *)
Fixpoint load (table : list node) (i : id) (written : Map.t id) : M (id * Map.t id) :=
  match table with
  | [] => ret (i, written)
  | n :: rest => t <- load_node written n; load rest (Pos.succ i) (Map.add i t written)
  end.

Definition check_program (fuel : nat) (P : program) : M unit :=
  loaded <- load (types P) 1%positive (Map.empty _);
  let written := snd loaded in
  wanted <- proper fuel written empty_scope (assumed P);
  n <- form_of fuel (infer fuel written fuel) Partial empty_scope (main P);
  match n with NBin (Arrow _) a _ => same fuel wanted a | _ => refuse "the program is not a function of its assumptions" end.

Definition check_library (fuel : nat) (L : library) (P : program) : M unit :=
  loaded <- load (types P) 1%positive (Map.empty _);
  wanted <- proper fuel (snd loaded) empty_scope (assumed P);
  loaded <- load (more_types L) (fst loaded) (snd loaded);
  against fuel (infer fuel (snd loaded) fuel) Partial empty_scope (package L) wanted.

(** The reason for a refusal, and the variable that was bound last before it. *)
Definition refusal (m : M unit) : option (string * option var) :=
  match exec m empty_state with Accepted _ _ => None | Refused reason after => Some (reason, after) end.

Definition why_not (fuel : nat) (P : program) := refusal (check_program fuel P).

Definition check (fuel : nat) (P : program) : bool := if why_not fuel P then false else true.

Definition implements (fuel : nat) (L : library) (P : program) : bool :=
  if refusal (check_library fuel L P) then false else true.
