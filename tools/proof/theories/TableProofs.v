(** * A program logic for the checker's monad

    [I] is the meaning of the last table, which is a meaning of every earlier one too. *)

From Coq Require Import List ZArith FMapPositive Lia.
From Signet Require Import Statement Types Conversion Table Equality.
Import ListNotations.

Section Meaning.
  Variable I : id -> ty.

  Definition meaning (op : operation) : substitution :=
    match op with
    | Open a => scons (I a) TVar
    | Lift amount => fun v => TVar (rename_var (plus amount) v)
    | Close x => fun v => TVar match v with Bound i => Bound (S i) | Free y => if Pos.eqb y x then Bound 0 else v end
    end.

  Definition at_depth (depth : nat) (s : substitution) : substitution := fun v =>
    match v with
    | Bound i => if Nat.ltb i depth then TVar v else rename (plus depth) (s (Bound (i - depth)))
    | Free _ => rename (plus depth) (s v)
    end.

  Definition is_answer (q : question) (r : id) : Prop :=
    match q with
    | QNode n => I r = build I n
    | QSubstitute op depth t => I r = sub (at_depth depth (meaning op)) (I t)
    | QReduce t => conv (I t) (I r)
    | QField l t => get l (I t) = Some (I r)
    | QEqual a b => r = encode true -> conv (I a) (I b)
    | QIndexed _ | QKind _ _ | QIsKind _ | QDeclared _ => True
    end.

  Definition right (known : answers) := forall h q r, In (q, r) (bucket h known) -> is_answer q r.

  Definition summarizes (e : entry) (t : ty) := needs e = loose t /\ latest e = newest t.

  Definition valid (s : state) :=
    (forall t e, Map.find t (entries s) = Some e -> summarizes e (I t)) /\ right (interned s) /\ right (known s).

  (** If [m] accepts, its result satisfies [Q]. *)
  Definition spec {A} (m : M A) (Q : A -> Prop) :=
    forall s a s', exec m s = Accepted a s' -> consistent s -> models I s' -> valid s -> valid s' /\ Q a.

  Lemma spec_ret {A} (a : A) (Q : A -> Prop) : Q a -> spec (ret a) Q.
  Proof. intros ? s b s' E. invert E. auto. Qed.

  Lemma spec_refuse {A} reason (Q : A -> Prop) : spec (refuse reason) Q.
  Proof. discriminate. Qed.

  Lemma spec_bind {A B} (m : M A) (k : A -> M B) P Q : spec m P -> (forall a, P a -> spec (k a) Q) -> spec (bind m k) Q.
  Proof.
    intros First Second s b s'' E C Models V. cbn in E. destruct (exec m s) as [a s'|] eqn:E'; [|discriminate].
    destruct (exec_grows _ _ _ _ E' C) as (C' & _), (exec_grows _ _ _ _ E C') as (_ & Earlier).
    destruct (First _ _ _ E') as (V' & Pa); auto. eapply Second; eauto.
  Qed.

  Lemma spec_weaken {A} (m : M A) (P Q : A -> Prop) : spec m P -> (forall a, P a -> Q a) -> spec m Q.
  Proof. intros S ? s a s' E C Models V. destruct (S _ _ _ E); auto. Qed.

  Lemma spec_require b reason : spec (require b reason) (fun _ => b = true).
  Proof. destruct b; [now apply spec_ret|apply spec_refuse]. Qed.

  Lemma spec_found {A} (x : option A) reason : spec (found x reason) (fun a => x = Some a).
  Proof. destruct x; [now apply spec_ret|apply spec_refuse]. Qed.

  Lemma spec_inspect {A} (f : state -> A) : spec (inspect f) (fun a => exists s, models I s /\ valid s /\ f s = a).
  Proof. intros s a s' E. invert E. eauto 6. Qed.

  Lemma spec_set_place x : spec (set_place x) (fun _ => True).
  Proof. intros s a s' E. invert E. auto. Qed.

  Lemma spec_set_known f : (forall k, right k -> right (f k)) -> spec (set_known f) (fun _ => True).
  Proof. intros F s a s' E _ _ (? & ? & ?). invert E. unfold valid; cbn; auto. Qed.

  Lemma spec_set_interned f : (forall k, right k -> right (f k)) -> spec (set_interned f) (fun _ => True).
  Proof. intros F s a s' E _ _ (? & ? & ?). invert E. unfold valid; cbn; auto. Qed.

  Lemma right_empty : right (Map.empty _).
  Proof. intros h q r. unfold bucket. now rewrite Map.gempty. Qed.

  Lemma right_remember q r k : is_answer q r -> right k -> right (remember q r k).
  Proof.
    intros Answer R h q' r'. unfold remember, bucket at 1. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (Map.E.eq_dec _ _); [|apply R]. intros [E|]; [now invert E|eauto].
  Qed.

  Lemma right_recall q r k : right k -> recall q k = Some r -> is_answer q r.
  Proof.
    intros R E. apply (R (hash q)). unfold recall in E. induction (bucket _ _) as [|[q' r'] rest IH]; [discriminate|].
    cbn [search] in E. destruct (same_question q q'); [left; congruence|right; auto].
  Qed.

  Lemma spec_memo q m : spec m (is_answer q) -> spec (memo q m) (is_answer q).
  Proof.
    intros Compute. eapply spec_bind; [apply spec_inspect|]. intros [r|] (s & _ & (_ & _ & ?) & ?).
    - eauto using spec_ret, right_recall.
    - eapply spec_bind; eauto. intros. eapply spec_bind; auto using spec_set_known, right_remember, spec_ret.
  Qed.

  Lemma spec_recalled q : spec (recalled q) (fun x => forall r, x = Some r -> is_answer q r).
  Proof. eapply spec_weaken; [apply spec_inspect|]. intros ? (s & _ & (_ & _ & ?) & <-). eauto using right_recall. Qed.

  Lemma spec_forgetting {A} (m : M A) Q : spec m Q -> spec (forgetting m) Q.
  Proof.
    intros Inner. eapply spec_bind; [apply spec_inspect|]. intros ? (s & _ & (_ & _ & ?) & <-).
    eapply spec_bind; [apply spec_set_known; auto using right_empty|]. intros _ _.
    eapply spec_bind; eauto. intros. eapply spec_bind; auto using spec_set_known, spec_ret.
  Qed.

  Lemma spec_look t : spec (look t) (fun e => I t = build I (shape e) /\ needs e = loose (I t) /\ latest e = newest (I t)).
  Proof.
    eapply spec_bind; [apply spec_inspect|]. intros ? (s & Models & (Summaries & _) & <-).
    eapply spec_weaken; [apply spec_found|]. intros e F. split; [auto|now apply Summaries].
  Qed.

  Lemma spec_view t : spec (view t) (fun n => I t = build I n).
  Proof. eapply spec_bind; [apply spec_look|]. intros e (? & _). now apply spec_ret. Qed.

  Lemma spec_summarize n : spec (summarize n) (fun e => shape e = n /\ summarizes e (build I n)).
  Proof.
    destruct n as [[]| | | |]; cbn [summarize]; repeat (eapply spec_bind; [apply spec_look|intros ? (_ & -> & ->)]);
      now apply spec_ret.
  Qed.

  Lemma spec_append e : summarizes e (build I (shape e)) -> spec (append e) (fun t => I t = build I (shape e)).
  Proof.
    intros Summary s t s' E _ Models (Old & ?). cbn in E. destruct (below _ _); invert E.
    assert (New : I (next s) = build I (shape e)) by (apply Models, Map.gss).
    do 2 (split; auto). intros t e'. cbn. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (Map.E.eq_dec _ _) as [->|]; auto. intros E. invert E. now rewrite New.
  Qed.

  Lemma spec_make n : spec (make n) (fun t => I t = build I n).
  Proof.
    eapply spec_bind; [apply spec_inspect|]. intros [t|] (s & _ & (_ & R & _) & E).
    - apply spec_ret, (right_recall _ _ _ R E).
    - eapply spec_bind; [apply spec_summarize|]. intros e (<- & ?).
      eapply spec_bind; [now apply spec_append|]. intros t ?.
      eapply spec_bind; auto using spec_set_interned, right_remember, spec_ret.
  Qed.
End Meaning.

Create HintDb spec discriminated.
#[export] Hint Constants Opaque : spec.
#[export] Hint Resolve spec_require spec_found spec_set_place spec_look spec_view spec_make : spec.

(** Steps through a computation, by what the [spec] database knows of its parts. One goal is left for
    each path that accepts, with all that was learnt on the way. *)
Ltac learn :=
  cbv beta; intros;
  repeat match goal with H : _ /\ _ |- _ => destruct H | H : True |- _ => clear H end.

Ltac step :=
  lazymatch goal with
  | |- spec _ (ret _) _ => apply spec_ret
  | |- spec _ (refuse _) _ => apply spec_refuse
  | |- spec _ out_of_fuel _ => apply spec_refuse
  | |- spec _ (let _ := _ in _) _ => cbv zeta
  | |- spec _ (match ?x with _ => _ end) _ => first [is_var x; destruct x|destruct x eqn:?]
  | |- spec _ (bind _ _) _ => eapply spec_bind; [solve [eauto 2 with spec nocore]|learn]
  | |- spec _ _ _ => eapply spec_weaken; [solve [eauto 2 with spec nocore]|learn]
  end.

Ltac steps := repeat step; cbn [build is_answer] in *.
