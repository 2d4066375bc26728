(** Allocations, markets and rules, and the properties that the paper asks of them. *)

From TTC Require Import Preferences.
Set Implicit Arguments.
Unset Strict Implicit.

Section Allocations.
Variables Agent Obj : finite.
Let agents := members Agent.
Let objects := members Obj.

(** Section 2. An allocation says who holds each object, and leaves nobody empty-handed. *)
Definition allocation := Obj -> Agent.
Definition bundle_of (mu : allocation) (i : Agent) : bundle Obj := [seq o <- objects | mu o == i].
Definition is_allocation mu := all (fun i => bundle_of mu i != [::]) agents.

(** Every way to hand the objects of X to agents, the other objects staying where mu has them. *)
Fixpoint reassignments (X : bundle Obj) (mu : allocation) : seq allocation :=
  if X is x :: rest
  then [seq (fun o => if o == x then i else nu o) | i <- agents, nu <- reassignments rest mu]
  else [:: mu].

(** Section 2. The test holds of some allocation; mu only serves to start the listing. *)
Definition some_allocation mu (test : allocation -> bool) :=
  has test [seq nu <- reassignments objects mu | is_allocation nu].

(** Section 2. A profile gives each agent a preference. *)
Definition profile := Agent -> preference Obj.

(** Section 2.2.3. The profile in which agent i reports q, and the others report as in P. *)
Definition with_report (P : profile) i q : profile := fun j => if j == i then q else P j.

(** Section 2.2.1. The group is at least as well off at nu as at mu, and one member better off. *)
Definition improves (P : profile) (group : seq Agent) (nu mu : allocation) :=
  all (fun i => weakly_prefers (P i) (bundle_of nu i) (bundle_of mu i)) group &&
  has (fun i => prefers (P i) (bundle_of nu i) (bundle_of mu i)) group.

(** Definition 3. No allocation Pareto dominates mu. *)
Definition pareto_efficient P mu := ~~ some_allocation mu (fun nu => improves P agents nu mu).

(** Section 2.2.1. A trading cycle is a nonempty circular list of objects of different holders. *)
Definition trading_cycles (mu : allocation) : seq (seq Obj) :=
  flatten [seq permutations X | X <- bundles Obj & (X != [::]) && uniq (map mu X)].

(** Section 2.2.1. On an improving cycle each holder gains by giving up her object for the next.
    On a cycle of one agent she keeps her bundle; the printed formula has her lose the object. *)
Definition is_improving (P : profile) (mu : allocation) (C : seq Obj) :=
  all (fun o => let X := bundle_of mu (mu o) in
    prefers (P (mu o)) (next C o :: minus X [:: o]) X) C.

(** Definition 4. No trading cycle is improving. *)
Definition individual_good_efficient P mu := ~~ has (is_improving P mu) (trading_cycles mu).

(** Section 2.2.1, footnote. No trading cycle of two agents is improving. *)
Definition pair_efficient P mu :=
  ~~ has (is_improving P mu) [seq C <- trading_cycles mu | size C == 2].

(** Section 2. The endowment is an allocation: it gives each object's owner. *)
Variable owner : allocation.
Let own := bundle_of owner.

(** Definition 2. Everyone has as many objects as she brought. *)
Definition balanced mu := all (fun i => size (bundle_of mu i) == size (own i)) agents.

(** Definition 5. Everyone's bundle is at least as good as her endowment. *)
Definition individually_rational (P : profile) mu :=
  all (fun i => weakly_prefers (P i) (bundle_of mu i) (own i)) agents.

(** Definition 6. Each object is at least as good, to its holder, as one that she brought. *)
Definition meets_worst_bound (P : profile) (mu : allocation) :=
  all (fun o => has (weakly_above (P (mu o)) o) (own (mu o))) objects.

(** Definition 10. The same, in her ranking conditional on the bundle that she receives. *)
Definition meets_conditional_bound (P : profile) (mu : allocation) :=
  all (fun o => let i := mu o in
    has (fun w => (o == w) || above_given (P i) (bundle_of mu i) o w) (own i)) objects.

(** Section 7. Everyone's bundle pairwise dominates her endowment. *)
Definition meets_strong_bound (P : profile) mu :=
  all (fun i => pairwise_dominates (P i) (bundle_of mu i) (own i)) agents.

(** Section 3. No group improves on mu by sharing out exactly what its members brought, with at
    least one object for each. *)
Definition in_core P mu :=
  ~~ has (fun group => some_allocation mu (fun nu =>
       all (fun o => (nu o \in group) == (owner o \in group)) objects && improves P group nu mu))
     (subsets agents).

(** Section 2.2.3. Agent i manipulates phi at P by a report q of the given kind. *)
Definition manipulates (kind : report_kind Obj) (phi : profile -> allocation) (P : profile) i q :=
  kind (own i) (P i) q &&
  prefers (P i) (bundle_of (phi (with_report P i q)) i) (bundle_of (phi P) i).

(** Section 5. In a housing market everyone owns one object. *)
Definition is_housing := all (fun i => size (own i) == 1) agents.

(** The condition that Corollary 1 needs: three or more agents, one with two or more objects. *)
Definition has_room_for_example_4 := (2 < size agents) && has (fun i => 1 < size (own i)) agents.

End Allocations.

(** Section 2. A market is any finite agents and objects, with an endowment. *)
Record market := Market {
  Agent : finite;
  Obj : finite;
  owner : allocation Agent Obj;
  everyone_owns : is_allocation owner }.
Arguments owner : clear implicits.

(** Section 2. A rule of a market maps profiles to allocations. *)
Definition rule (E : market) := profile (Agent E) (Obj E) -> allocation (Agent E) (Obj E).

Section Rules.
Variables (E : market) (D : preference (Obj E) -> bool) (phi : rule E).

(** Section 2. A profile is in the domain D if everyone's preference is. *)
Definition in_domain (P : profile (Agent E) (Obj E)) := forall i, D (P i).

(** The test holds of the rule's choice at every profile of the domain. *)
Definition always test := forall P, in_domain P -> test P (phi P) = true.

(** Section 2. A rule on D chooses allocations, and the same one at equal profiles. *)
Definition is_rule :=
  always (fun _ mu => is_allocation mu) /\
  forall P Q, in_domain P -> (forall i, P i = Q i) -> forall o, phi P o = phi Q o.

(** The two rules choose the same allocation at every profile of the domain. *)
Definition equals (psi : rule E) := forall P, in_domain P -> forall o, phi P o = psi P o.

(** Definition 1. The rule depends only on the rankings of single objects. *)
Definition MAR := forall P Q, in_domain P -> in_domain Q ->
  (forall i, same_ranking (P i) (Q i)) -> forall o, phi P o = phi Q o.

(** Definitions 2 to 6 and 10. A rule has a property of allocations if it always does. *)
Definition BAL := always (fun _ => balanced (owner E)).
Definition PE := always (@pareto_efficient _ _).
Definition IGE := always (@individual_good_efficient _ _).
Definition PAIR := always (@pair_efficient _ _).
Definition IR := always (individually_rational (owner E)).
Definition WELB := always (meets_worst_bound (owner E)).
Definition conditional_WELB := always (meets_conditional_bound (owner E)).
Definition SELB := always (meets_strong_bound (owner E)).
Definition CORE := always (in_core (owner E)).

(** Definitions 7, 8 and 11. Nobody ever manipulates by a report of that kind in the domain. *)
Definition proof_against kind :=
  forall P i q, in_domain P -> D q -> ~~ manipulates (owner E) kind phi P i q.
Definition SP := proof_against any_report.
Definition TP := proof_against is_truncation.
Definition DSP := proof_against is_drop.
Definition SDSP := proof_against is_subset_drop.
Definition STRONG_DSP := proof_against is_strong_drop.
Definition conditional_DSP := proof_against is_tree_drop.
Definition conditional_STRONG_DSP := proof_against is_strong_tree_drop.

(** Section 4. X is in agent i's opportunity set at the report q. *)
Definition can_win i q X := exists P, [/\ in_domain P, P i = q & bundle_of (phi P) i = X].

(** Proposition 2. No report has a better best case than the truth, nor a better worst case. The
    paper asks this only of reports that pay somewhere. *)
Definition NOM := forall i p q, D p -> D q ->
  (forall Y, can_win i q Y -> exists X, can_win i p X /\ weakly_prefers p X Y) /\
  (forall X, can_win i p X -> exists Y, can_win i q Y /\ weakly_prefers p X Y).

End Rules.
