(** * The checker's state: one table of types, and what is known about them

    Equal trees are one entry, and each question is answered once. That keeps the work near the size
    of the program as a graph, which can be exponentially less than its size as a tree. *)

From Coq Require Import List ZArith FMapPositive String Lia.
From Signet Require Import Statement Types.
Import ListNotations.

Module Map := PositiveMap.

Record entry := { shape : node; needs : nat; latest : N }.

(** [Open] puts a type for index 0, [Lift] adds to every index, and [Close] makes a name index 0. *)
Inductive operation := Open (a : id) | Lift (amount : nat) | Close (x : var).

Inductive question :=
| QNode (n : node)
| QSubstitute (op : operation) (depth : nat) (t : id)
| QReduce (t : id)
| QField (l : label) (r : id)
| QIndexed (r : id)
| QEqual (a b : id)
| QKind (t : id) (binders : list id)
| QIsKind (k : id)
| QDeclared (a : var).

Ltac decide_equal := repeat (apply Pos.eq_dec || apply Nat.eq_dec || decide equality).
Definition same_unary (a b : unary) : {a = b} + {a <> b}. Proof. decide_equal. Defined.
Definition same_binary (a b : binary) : {a = b} + {a <> b}. Proof. decide_equal. Defined.
Definition same_binder (a b : binder) : {a = b} + {a <> b}. Proof. decide_equal. Defined.
Definition same_question (a b : question) : {a = b} + {a <> b}. Proof. decide_equal. Defined.

Local Open Scope positive_scope.

Definition mix (a b : positive) := a + b + b~0~0~0.

Definition hash (q : question) : positive :=
  match q with
  | QNode (NVar (Bound i)) => Pos.of_succ_nat i
  | QNode (NConst _) => 1
  | QNode (NUn (Dot l) a) | QField l a => mix a l
  | QNode (NBin (Field l) a b) => mix b (mix a l)
  | QNode (NBin _ a b) | QNode (NBind _ b a) | QSubstitute (Open b) _ a | QEqual a b => mix a b
  | QNode (NVar (Free a)) | QNode (NUn _ a) | QSubstitute _ _ a | QReduce a | QIndexed a
  | QKind a _ | QIsKind a | QDeclared a => a
  end.

(** A hash table. *)
Definition answers := Map.t (list (question * id)).
Definition bucket (h : positive) (known : answers) := match Map.find h known with Some b => b | None => [] end.

Fixpoint search (q : question) (b : list (question * id)) : option id :=
  match b with [] => None | (q', r) :: rest => if same_question q q' then Some r else search q rest end.

Definition recall (q : question) (known : answers) := search q (bucket (hash q) known).
Definition remember (q : question) (r : id) (known : answers) : answers :=
  let h := hash q in Map.add h ((q, r) :: bucket h known) known.

Record state := {
  entries : Map.t entry;
  next : id;
  (** The answers to [QNode], and to the other questions. *)
  interned : answers;
  known : answers;
  (** The variable that was bound last, which tells the user where a refusal is. *)
  place : option var;
}.

Definition empty_state := Build_state (Map.empty _) 1 (Map.empty _) (Map.empty _) None.

(** ** What the table means *)

Definition build (I : id -> ty) (n : node) : ty :=
  match n with
  | NVar v => TVar v
  | NConst c => Const c
  | NUn op a => Un op (I a)
  | NBin op a b => Bin op (I a) (I b)
  | NBind q _ a => Bind q (I a)
  end.

Definition below (limit : id) (n : node) : bool :=
  match n with
  | NVar _ | NConst _ => true
  | NUn _ a | NBind _ _ a => a <? limit
  | NBin _ a b => (a <? limit) && (b <? limit)
  end.

Definition models (I : id -> ty) (s : state) := forall t e, Map.find t (entries s) = Some e -> I t = build I (shape e).

Definition consistent (s : state) :=
  (exists I, models I s) /\ forall t e, Map.find t (entries s) = Some e -> t < next s /\ below (next s) (shape e) = true.

(** Entries are only added. So a proof can fix the meaning of the last table, and use it throughout. *)
Definition grows (s s' : state) := consistent s -> consistent s' /\ forall I, models I s' -> models I s.

(** ** The monad *)

Inductive result (A : Type) := Accepted (a : A) (s : state) | Refused (reason : string) (after : option var).
Arguments Accepted {A}. Arguments Refused {A}.

Record M (A : Type) := { exec : state -> result A; exec_grows : forall s a s', exec s = Accepted a s' -> grows s s' }.
Arguments exec {A}. Arguments exec_grows {A}.

Local Obligation Tactic := cbv beta; intros.
Local Ltac unchanged := match goal with E : _ = Accepted _ _ |- _ => inversion E; subst; now intros ? end.

Program Definition ret {A} (a : A) : M A := {| exec s := Accepted a s |}.
Next Obligation. unchanged. Qed.

Program Definition refuse {A} (reason : string) : M A := {| exec s := Refused reason (place s) |}.
Next Obligation. discriminate. Qed.

Lemma bind_grows {A B} (m : M A) (k : A -> M B) s b s' :
  match exec m s with Accepted a s => exec (k a) s | Refused r x => Refused r x end = Accepted b s' -> grows s s'.
Proof.
  destruct (exec m s) eqn:First; [|discriminate]. intros Second C.
  destruct (exec_grows _ _ _ _ First C) as (C' & ?), (exec_grows _ _ _ _ Second C'). auto.
Qed.
Definition bind {A B} (m : M A) (k : A -> M B) : M B := Build_M _ _ (bind_grows m k).

Notation "x <- m ; k" := (bind m (fun x => k)) (at level 61, m at next level, right associativity).
Notation "m ;; k" := (bind m (fun _ => k)) (at level 61, right associativity).

Definition require (condition : bool) (reason : string) : M unit := if condition then ret tt else refuse reason.
Definition found {A} (x : option A) (reason : string) : M A := match x with Some a => ret a | None => refuse reason end.

Program Definition inspect {A} (f : state -> A) : M A := {| exec s := Accepted (f s) s |}.
Next Obligation. unchanged. Qed.

Program Definition set_interned (f : answers -> answers) : M unit :=
  {| exec s := Accepted tt (Build_state (entries s) (next s) (f (interned s)) (known s) (place s)) |}.
Next Obligation. unchanged. Qed.

Program Definition set_known (f : answers -> answers) : M unit :=
  {| exec s := Accepted tt (Build_state (entries s) (next s) (interned s) (f (known s)) (place s)) |}.
Next Obligation. unchanged. Qed.

Program Definition set_place (x : var) : M unit :=
  {| exec s := Accepted tt (Build_state (entries s) (next s) (interned s) (known s) (Some x)) |}.
Next Obligation. unchanged. Qed.

Lemma append_grows e s t s' :
  (if below (next s) (shape e)
   then Accepted (next s) (Build_state (Map.add (next s) e (entries s)) (Pos.succ (next s)) (interned s) (known s) (place s))
   else Refused "a type mentions a later one" (place s)) = Accepted t s' -> grows s s'.
Proof.
  destruct (below _ _) eqn:Below; inversion 1; subst. intros ((I & Models) & Old).
  set (J t := if t =? next s then build I (shape e) else I t).
  assert (Same : forall t, t < next s -> J t = I t) by (intros t ?; unfold J; destruct (Pos.eqb_spec t (next s)); auto; lia).
  assert (Parts : forall n, below (next s) n = true -> build J n = build I n /\ below (Pos.succ (next s)) n = true).
  { intros []; cbn; rewrite ?Bool.andb_true_iff, ?Pos.ltb_lt; intros; rewrite ?Same; intuition lia. }
  split; [split; [exists J|]|intros K ModelsK]; intros t e'; cbn.
  1-2: rewrite PositiveMapAdditionalFacts.gsspec; destruct (Map.E.eq_dec t (next s)) as [->|]; intros F.
  - inversion F; subst. rewrite (proj1 (Parts _ Below)). unfold J. now rewrite Pos.eqb_refl.
  - destruct (Old _ _ F) as (? & B). rewrite (proj1 (Parts _ B)), Same; auto.
  - inversion F; subst. split; [lia|now apply Parts].
  - destruct (Old _ _ F). split; [lia|now apply Parts].
  - intros F. apply ModelsK. cbn. rewrite Map.gso; auto. destruct (Old _ _ F). lia.
Qed.
Definition append (e : entry) : M id := Build_M _ _ (append_grows e).

Definition look (t : id) : M entry := e <- inspect (fun s => Map.find t (entries s)); found e "a type is not in the table".
Definition view (t : id) : M node := e <- look t; ret (shape e).

Definition recalled (q : question) : M (option id) := inspect (fun s => recall q (known s)).

Definition memo (q : question) (compute : M id) : M id :=
  earlier <- recalled q;
  match earlier with Some r => ret r | None => r <- compute; set_known (remember q r);; ret r end.

(** Keeps none of the answers that [m] finds, where they would fill the memory and not be asked again. *)
Definition forgetting {A} (m : M A) : M A :=
  before <- inspect known; set_known (fun _ => Map.empty _);; a <- m; set_known (fun _ => before);; ret a.

Definition summarize (n : node) : M entry :=
  match n with
  | NVar (Bound i) => ret (Build_entry n (S i) N0)
  | NVar (Free x) => ret (Build_entry n O (Npos x))
  | NConst _ => ret (Build_entry n O N0)
  | NUn _ a => a <- look a; ret (Build_entry n (needs a) (latest a))
  | NBin _ a b => a <- look a; b <- look b; ret (Build_entry n (Nat.max (needs a) (needs b)) (N.max (latest a) (latest b)))
  | NBind _ _ a => a <- look a; ret (Build_entry n (pred (needs a)) (latest a))
  end.

Definition make (n : node) : M id :=
  earlier <- inspect (fun s => recall (QNode n) (interned s));
  match earlier with
  | Some t => ret t
  | None => e <- summarize n; t <- append e; set_interned (remember (QNode n) t);; ret t
  end.
