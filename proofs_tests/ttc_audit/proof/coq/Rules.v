(** TTC, ATTC, the no-trade rule and balanced serial dictatorship. *)

From TTC Require Import Preferences Properties.
Set Implicit Arguments.
Unset Strict Implicit.

Section Rules.
Variables (Agent Obj : finite) (owner : allocation Agent Obj).
Let objects := members Obj.

(** Section 2.3. Between steps, some objects remain and the others have found their holders. *)
Record state := State { remaining : bundle Obj; holder : allocation Agent Obj }.
Definition start := State objects owner.
Definition received (s : state) i := minus (bundle_of (holder s) i) (remaining s).

Section Trading.

(** [likes i Y x y]: agent i, who has received Y, would rather point to x than to y. *)
Variable likes : Agent -> bundle Obj -> Obj -> Obj -> bool.

(** Section 2.3. An object points to its owner, who points to the best remaining object. *)
Definition leads_to s (o : Obj) : Obj :=
  head o (best (likes (owner o) (received s (owner o))) (remaining s)).

(** Section 2.3. The objects met by following the arrows from o; it is on a cycle if among them. *)
Definition met_from s o := traject (leads_to s) (leads_to s o) (size objects).
Definition on_cycles s := [seq o <- remaining s | o \in met_from s o].

(** Section 2.3. The objects of S leave, and their owners receive what they point to. *)
Definition clear s (S : bundle Obj) : state :=
  let targets := map (leads_to s) S in
  State (minus (remaining s) S)
        (fun o => nth (holder s o) (map owner S) (index o targets)).

(** Section 2.3. Clear the chosen cycles at each step; one step for each object is enough. *)
Definition trade (chosen : state -> bundle Obj) : allocation Agent Obj :=
  holder (iter (size objects) (fun s => clear s (chosen s)) start).

(** Proof of Proposition 4. The cycles without agent i, or hers if there is no other. *)
Definition others_first i s :=
  let others := [seq o <- on_cycles s | i \notin map owner (met_from s o)] in
  if others is [::] then on_cycles s else others.

(** Proof of Proposition 4. The states reached by clearing any of the cycles at each step. *)
Definition whole_cycles s S :=
  [/\ uniq S, {subset S <= remaining s} & perm_eq (map (leads_to s) S) S].
Inductive reachable : state -> Prop :=
| at_start : reachable start
| after_step s S : reachable s -> whole_cycles s S -> reachable (clear s S).

End Trading.

(** Section 2.3. Under TTC everyone points by her ranking of single objects. *)
Definition by_ranking (P : profile Agent Obj) i (Y : bundle Obj) := above (P i).
Definition ttc P := trade (by_ranking P) (on_cycles (by_ranking P)).

(** Section 6.2. Under ATTC she points to the object that adds most to what she has received. *)
Definition by_addition (P : profile Agent Obj) i Y x y := prefers (P i) (x :: Y) (y :: Y).
Definition attc P := trade (by_addition P) (on_cycles (by_addition P)).

(** Proof of Proposition 4. ATTC, with agent i's cycle waiting for all others. *)
Definition deferred i P := trade (by_addition P) (others_first (by_addition P) i).

(** Example 5. Everyone keeps her endowment. *)
Definition no_trade (P : profile Agent Obj) := owner.

(** Example 6. The best bundle of k objects from X is the first such in her list. *)
Definition best_subset (p : preference Obj) (X : bundle Obj) k : bundle Obj :=
  head [::] [seq Y <- p | (size Y == k) && (minus Y X == [::])].

(** Example 6. In the given order, each takes her best bundle of as many objects as she brought. *)
Fixpoint choose_in_turn (P : profile Agent Obj) (order : seq Agent) X : allocation Agent Obj :=
  if order is i :: later then
    let taken := best_subset (P i) X (size (bundle_of owner i)) in
    let rest := choose_in_turn P later (minus X taken) in
    fun o => if o \in taken then i else rest o
  else owner.
Definition serial_dictatorship order P := choose_in_turn P order objects.

End Rules.

(** The same, as rules of a market. *)
Definition TTC E : rule E := ttc (owner E).
Definition ATTC E : rule E := attc (owner E).
Definition NoTrade E : rule E := no_trade (owner E).
Definition Dictatorship E order : rule E := serial_dictatorship (owner E) order.
Arguments TTC : clear implicits.
Arguments ATTC : clear implicits.
Arguments NoTrade : clear implicits.
Arguments Dictatorship : clear implicits.
