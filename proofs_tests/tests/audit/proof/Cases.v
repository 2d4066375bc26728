(** Turns plain numbers into the markets of the trusted definitions, and their answers back. *)

From TTC Require Import Preferences Properties Rules Numbers.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive plain_tree := End | Fork (o : nat) (inside outside : plain_tree).

(** An allocation lists each object's holder. The tree is the first agent's, if she has one. *)
Record case := Case {
  owners : seq nat;
  orders : seq (seq (seq nat));
  holders : seq (seq nat);
  reported : seq (seq (seq nat));
  grown : plain_tree }.

Fixpoint tree_from m t : tree (up_to m) :=
  if t is Fork o inside outside
  then @Vertex (up_to m) (number m o) (tree_from m inside) (tree_from m outside) else Empty.

Definition question T := forall E : market,
  profile (Agent E) (Obj E) -> seq (allocation (Agent E) (Obj E)) ->
  seq (preference (Obj E)) -> tree (Obj E) -> T.

Definition answer T (ask : question T) (c : case) : seq T :=
  let n := (size (orders c)).-1 in
  let m := (size (owners c)).-1 in
  let allot held : allocation (up_to n) (up_to m) :=
    let agents := map (number n) held in fun o => nth (number n 0) agents o in
  let order : seq (seq nat) -> preference (up_to m) := map (map (number m)) in
  let profile := map order (orders c) in
  (if is_allocation (allot (owners c)) as b return is_allocation (allot (owners c)) = b -> seq T
   then fun valid => [:: ask (Market valid) (fun i : up_to n => nth [::] profile i)
                       (map allot (holders c)) (map order (reported c)) (tree_from m (grown c))]
   else fun _ => [::]) erefl.

Definition place (S : finite) (x : S) := index x (members S).
Definition show Agent Obj (mu : allocation Agent Obj) := [seq place (mu o) | o <- members Obj].

(** What a property of rules, such as [IGE], asks of each allocation or of each report. *)
Ltac test_in property := match eval red in property with always _ _ ?test => exact test end.
Ltac kind_in property := match eval red in property with proof_against _ _ ?kind => exact kind end.
