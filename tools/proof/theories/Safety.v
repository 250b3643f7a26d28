(** * A typed term does not get stuck

    By induction on the evaluator's fuel. The value restriction works because a total term leaves the
    world as it is, so all the instances of a [Gen] agree on what its one run did. *)

From Coq Require Import List ZArith Lia.
From Signet Require Import Statement Types Conversion Typing Values.
Import ListNotations.

Definition initial_world : world := [Name unit_type; Name unit_type].

Record store_has (W : world) (s : store) : Prop := {
  same_length : length s = length W;
  has_failures : within initial_world W;
  cells_typed : forall n A, nth_error W n = Some (Cell A) -> exists v, nth_error s n = Some v /\ has W A v;
}.

Definition evolves (t : totality) (W W' : world) := match t with Total => W' = W | Partial => within W W' end.

Lemma evolves_refl t W : evolves t W W.
Proof. destruct t; cbn; [|red]; auto. Qed.

Lemma evolves_trans t W1 W2 W3 : evolves t W1 W2 -> evolves t W2 W3 -> evolves t W1 W3.
Proof. destruct t; cbn; [congruence|unfold within; auto]. Qed.

Lemma evolves_within t W W' : evolves t W W' -> within W W'.
Proof. destruct t; cbn; auto. intros ->. red; auto. Qed.

#[local] Hint Resolve evolves_refl evolves_trans fits_nil fits_cons fits_app has_unit conv_refl : core.

Definition good {A} t W (P : world -> A -> Prop) (result : outcome A) :=
  match result with
  | Done a s => exists W', evolves t W W' /\ store_has W' s /\ P W' a
  | Raised v s => exists W', evolves t W W' /\ store_has W' s /\ has W' (Const Exn) v
  | OutOfFuel => True
  | Stuck => False
  end.

Definition safe {A} t W (P : world -> A -> Prop) (m : action A) := forall s, store_has W s -> good t W P (m s).
Notation gives T := (fun W v => has W T v).

Lemma good_later {A} t W W' P (result : outcome A) : evolves t W W' -> good t W' P result -> good t W P result.
Proof. destruct result; cbn; auto; intros E (W'' & ? & ?); eauto. Qed.

Lemma safe_done {A} t W (P : world -> A -> Prop) a : P W a -> safe t W P (done a).
Proof. intros ? s ?. cbn; eauto. Qed.

Lemma safe_raise {A} t W (P : world -> A -> Prop) v : has W (Const Exn) v -> safe t W P (Raised v).
Proof. intros ? s ?. cbn; eauto. Qed.

Lemma safe_then {A B} t W P Q (m : action A) (k : A -> action B) :
  safe t W P m -> (forall W' a, within W W' -> P W' a -> safe t W' Q (k a)) -> safe t W Q (andthen m k).
Proof.
  intros M K s S. specialize (M s S). unfold andthen. destruct (m s); auto.
  destruct M as (W' & E & ? & ?). eapply good_later, K; eauto using evolves_within.
Qed.

Lemma safe_weaken {A} t u W (P Q : world -> A -> Prop) m :
  safe u W P m -> allows t u -> (forall W a, P W a -> Q W a) -> safe t W Q m.
Proof.
  intros M Allowed Implies s S. specialize (M s S).
  assert (forall W', evolves u W W' -> evolves t W W').
  { intros W' E. destruct Allowed; subst; [now rewrite E|apply (evolves_within _ _ _ E)]. }
  destruct (m s); auto; destruct M as (W' & ? & ? & ?); cbn; eauto 6.
Qed.

Lemma allows_refl t : allows t t.
Proof. destruct t; red; auto. Qed.

Lemma allows_total t : allows t Total.
Proof. red; auto. Qed.
#[local] Hint Resolve allows_refl allows_total : core.

(** ** The store *)

Lemma failure_typed W s f : store_has W s -> tag_typed W (failure_tag f) unit_type (Const Exn).
Proof. intros S. eapply tag_raisable; auto. apply (has_failures _ _ S). now destruct f. Qed.

Lemma safe_fail t W P f : safe t W P (fail f).
Proof. intros s S. apply safe_raise; auto. eapply has_constructed; eauto using failure_typed. Qed.

Lemma safe_read t W n A : nth_error W n = Some (Cell A) -> safe t W (gives A) (read n).
Proof. intros N s S. unfold read. destruct (cells_typed _ _ S _ _ N) as (v & -> & ?). cbn; eauto. Qed.

Lemma within_snoc W a : within W (W ++ [a]).
Proof. intros n b N. rewrite nth_error_app1; auto. apply nth_error_Some. congruence. Qed.

Lemma safe_allocate W a v : (forall A, a = Cell A -> has W A v) ->
  safe Partial W (fun W n => nth_error W n = Some a) (allocate v).
Proof.
  intros H s [Length Failures Cells]. pose proof (within_snoc W a) as Grown.
  exists (W ++ [a]). split; [|split; [split|]]; auto.
  - rewrite !app_length. now rewrite Length.
  - red; auto.
  - intros n A N. destruct (lt_dec n (length W)).
    + rewrite nth_error_app1 in * by lia. destruct (Cells _ _ N) as (w & ? & ?). eauto using has_grows.
    + rewrite nth_error_app2 in * by lia. rewrite Length.
      destruct (n - length W) as [|[]]; invert N. cbn; eauto using has_grows.
  - now rewrite Length, nth_error_app2, Nat.sub_diag.
Qed.

Lemma written (v : value) : forall n s old, nth_error s n = Some old ->
  let s' := firstn n s ++ v :: skipn (S n) s in
  length s' = length s /\ forall m, nth_error s' m = if Nat.eqb m n then Some v else nth_error s m.
Proof.
  induction n as [|n IH]; intros [|a s] old N; try discriminate.
  - split; auto. now intros [].
  - destruct (IH s old N) as (Length & Contents). split; [cbn; f_equal; apply Length|].
    intros []; auto. apply Contents.
Qed.

Lemma safe_write t W n A v : nth_error W n = Some (Cell A) -> has W A v -> safe t W (gives unit_type) (write n v).
Proof.
  intros N H s [Length Failures Cells]. unfold write, andthen, read.
  destruct (Cells _ _ N) as (old & Old & _). rewrite Old. destruct (written v _ _ _ Old) as (Length' & Contents).
  exists W. split; [|split; [split|]]; auto; [congruence|].
  intros m B M. rewrite Contents. destruct (Nat.eqb_spec m n); auto. replace B with A by congruence. eauto.
Qed.

(** ** One step *)

(** Runs the first action, and moves what is known to the world after it. *)
Ltac advance :=
  let W' := fresh "W" in let Grown := fresh in
  intros W' ? Grown ?;
  match type of Grown with within ?W _ =>
    repeat match goal with
    | H : has W _ _ |- _ => apply (has_grows _ _ Grown) in H
    | H : scope_has W _ _ |- _ => apply (scope_grows _ _ Grown) in H
    | H : fits W _ _ |- _ => apply (fits_grows _ _ Grown) in H
    | H : nth_error W _ = _ |- _ => apply Grown in H
    end
  end; cbv beta in *.
Ltac run := eapply safe_then; [solve [eauto]|advance].
Tactic Notation "inspect" open_constr(T) "as" simple_intropattern(p) :=
  match goal with H : has _ ?U _ |- _ => unify T U; pose proof (canonical _ _ _ H) as p end.

Definition binds D W (found : option (list (var * value))) := match found with Some xs => fits W D xs | None => True end.

Section Step.
  Variable eval : env -> term -> action value.
  Hypothesis eval_safe : forall t G e A W scope, typed t G e A -> scope_has W G scope -> safe t W (gives A) (eval scope e).

  Lemma variable_safe t W G scope : scope_has W G scope ->
    forall x A, lookup x G = Some A -> safe t W (gives A) (variable eval scope x).
  Proof.
    induction 1 as [|D G bindings outer Agree|D G group outer Agree]; intros x A L; [discriminate|..];
      rewrite lookup_app in L; cbn; destruct (Agree x) as [|? member]; auto; invert L.
    - now apply safe_done.
    - destruct member. eapply safe_weaken; eauto using scope_group.
  Qed.

  Lemma both_safe t W D D' m n :
    safe t W (binds D) m -> (forall W', within W W' -> safe t W' (binds D') n) -> safe t W (binds (D ++ D')) (both m n).
  Proof.
    intros M N. run. destruct a; [|now apply safe_done]. cbn in *.
    run. apply safe_done. destruct a; cbn in *; auto.
  Qed.

  Lemma matches_safe t G p A D : pattern_typed G p A D ->
    forall W scope v, scope_has W G scope -> has W A v -> safe t W (binds D) (matches eval scope p v).
  Proof.
    induction 1 as [| |? ? ? ? C|? ? ? C|? ? ? ? ? ? ? ? ? C Get|? ? ? ? ? ? ? Typed C|? ? ? ? ? C| |? ? ? ? ? ? _ ? _ ? Agree];
      intros W scope v Scope Has; try pose proof (has_conv _ _ _ _ Has C) as Has'.
    - apply safe_done. cbn; auto.
    - apply safe_done. cbn; auto.
    - destruct (canonical _ _ _ Has') as (d' & ->). cbn. destruct (same_base b b); [|easy].
      apply safe_done. destruct (list_eq_dec _ _ _); cbn; auto.
    - destruct (canonical _ _ _ Has') as (fields & -> & _). apply safe_done. cbn; auto.
    - destruct (canonical _ _ _ Has') as (fields & -> & Fields). destruct (Fields _ _ Get) as (w & L & ?).
      cbn. rewrite L. apply both_safe; eauto 6 using has_grows, scope_grows.
    - assert (Tagged : safe t W (gives (Bin Tag B T)) (eval scope c)) by (eapply safe_weaken; eauto).
      cbn. run. inspect (Bin Tag _ _) as [(name & -> & Name)|(parse & print & -> & ? & IsInt)].
      2: { destruct (canonical _ _ _ (has_conv _ _ _ _ Has' (conv_sym _ _ IsInt))) as (d & ->).
           auto using has_literal, conv_sym. }
      destruct (constructed _ _ _ _ _ Name Has') as ([l'|n'] & w & -> & Argument), name as [l|n]; try contradiction.
      + destruct (Pos.eqb_spec l l'); [auto|now apply safe_done].
      + destruct (Nat.eqb_spec n n'); [auto|now apply safe_done].
    - destruct (canonical _ _ _ Has') as (n & B' & -> & ? & ?). cbn.
      eapply safe_then; [eapply safe_read; eassumption|advance]. eauto using has_conv.
    - cbn. apply both_safe; eauto 6 using has_grows, scope_grows.
    - cbn. run. destruct a; [now apply safe_done|]. eapply safe_weaken; eauto.
      intros W' [xs|]; cbn; auto. intros F x. specialize (F x).
      destruct (Agree x); inversion F; constructor. eauto using has_conv, conv_sym.
  Qed.

  Lemma choose_safe t G arms A B : arms_typed t G arms A B ->
    forall W scope v otherwise, scope_has W G scope -> has W A v ->
    (forall W', has W' A v -> safe t W' (gives B) otherwise) -> safe t W (gives B) (choose eval scope arms v otherwise).
  Proof.
    induction 1; intros W scope v otherwise Scope Has Otherwise; cbn; auto.
    eapply safe_then; [eapply matches_safe; eassumption|advance]. destruct a; eauto using scope_values.
  Qed.

  Lemma each_safe t G fields D : fields_typed t G fields D ->
    forall W scope, scope_has W G scope -> safe t W (fun W => fits W D) (each eval scope fields).
  Proof. induction 1; intros W scope Scope; cbn; [|run; run]; apply safe_done; auto. Qed.

  Lemma scope_one W G scope x A v : has W A v -> scope_has W G scope -> scope_has W ((x, A) :: G) (Values [(x, v)] scope).
  Proof. intros. apply (scope_values _ [(x, A)]); auto. apply fits_cons; auto. Qed.

  Lemma gen_safe t W F m : (forall A, safe Total W (gives (open F A)) m) -> safe t W (gives (Bind All F)) m.
  Proof.
    intros M. apply (safe_weaken _ Total _ (gives (Bind All F))); auto. intros s S.
    pose proof (fun A => M A s S) as Each. pose proof (Each unit_type) as One. destruct (m s); auto.
    destruct One as (? & -> & ? & _). exists W. do 2 (split; auto).
    eapply has_all; auto. intros A. now destruct (Each A) as (? & -> & _ & ?).
  Qed.

  Lemma step_safe t G e A : typed t G e A -> forall W scope, scope_has W G scope -> safe t W (gives A) (step eval scope e).
  Proof.
    induction 1 as [? ? ? ? ? _ IH| | | | | | |? ? ? ? ? Body| | | | | | | | | | | | | | | | |];
      intros W scope Scope; [eapply safe_weaken; eauto; cbv beta; eauto using has_conv|cbn [step]..].
    - (* Var *) eauto using variable_safe.
    - (* Literal *) apply safe_done, has_literal; auto.
    - (* Fn *) eapply safe_done, has_closure; eauto.
    - (* App *) run. run. inspect (Bin (Arrow _) _ _) as (G' & inner & arms & A' & B' & -> & ? & ? & ? & ?).
      apply (safe_weaken _ u _ (gives B')); cbv beta; eauto using has_conv.
      eapply choose_safe; eauto using has_conv, conv_sym, safe_fail.
    - (* Case *) run. eapply choose_safe; eauto using safe_fail.
    - (* Raise *) run. inspect (Const Exn) as (n & w & ->). now apply safe_raise.
    - (* Handle *) intros s S. pose proof (eval_safe _ _ _ _ _ _ Body Scope s S) as Result.
      destruct (eval scope e s); auto. destruct Result as (W' & E & ? & ?). apply (good_later _ _ _ _ _ E).
      eapply choose_safe; eauto using safe_raise, scope_grows, evolves_within.
    - (* The *) eauto.
    - (* Gen *) apply gen_safe. eauto.
    - (* Inst *) eapply safe_weaken; eauto. intros W' v Has. apply (canonical _ _ _ Has).
    - (* Pack *) eapply safe_weaken; eauto. intros W' v Has. now apply (has_exists _ _ F A).
    - (* Constructor *) eapply safe_done, has_constructor; auto using tag_summand.
    - (* Construct *) run. run. inspect (Bin Tag _ _) as [(name & -> & ?)|(parse & print & -> & ? & ?)].
      + eapply safe_done, has_constructed; eauto.
      + destruct (canonical W1 (Const (Base Text)) a1) as (d & ->); eauto using has_conv, conv_sym.
        apply safe_done, has_literal. now apply conv_sym.
    - (* Struct *) eapply safe_then; [eapply each_safe; eassumption|advance].
      eapply safe_done, has_struct; auto. intros l. replace (lookup l D') with (lookup l D); auto.
    - (* Select *) run. inspect (Un Product _) as (fields & -> & Fields).
      edestruct Fields as (w & -> & ?); eauto. now apply safe_done.
    - (* Val *) run. eapply choose_safe; eauto using safe_fail.
    - (* Rec *) eauto using scope_group.
    - (* Unpack *) run. inspect (Bind Exists _) as (A & ?). eauto using scope_one.
    - (* Exception *) eapply safe_then; [now apply (safe_allocate _ (Name A))|advance].
      eapply eval_safe, scope_one; eauto. eapply has_constructor, tag_raisable; eauto.
    - (* NewRef *) run. eapply safe_then; [apply (safe_allocate _ (Cell A)); congruence|advance].
      eapply safe_done, has_ref; eauto.
    - (* Assign *) run. run. inspect (Un Ref _) as (n & B & -> & ? & ?). eauto using safe_write, has_conv, conv_sym.
    - (* Failure *) intros s S. apply safe_done; auto. eapply has_constructor; eauto using failure_typed.
    - (* Primitive *) run. run. inspect (Const (Base x)) as (? & ->). inspect (Const (Base y)) as (? & ->).
      apply safe_done, has_literal; auto.
    - (* Numeral *) apply safe_done, has_numeral; auto.
  Qed.
End Step.

Lemma eval_safe n : forall t G e A W scope, typed t G e A -> scope_has W G scope -> safe t W (gives A) (eval n scope e).
Proof. induction n; intros; [easy|]. eapply step_safe; eauto. Qed.

Theorem typed_is_not_stuck e A n : typed Partial [] e A -> eval n Top e initial_store <> Stuck.
Proof.
  intros Typed IsStuck. assert (S : store_has initial_world initial_store).
  { split; [easy..|]. intros [|[|[]]]; discriminate. }
  pose proof (eval_safe n _ _ _ _ _ _ Typed (scope_top _) _ S) as Good. now rewrite IsStuck in Good.
Qed.
