(** A property of rules speaks of all profiles, so Coq cannot evaluate it. For a rule given as a
    table over a listed domain, each is proved here to be equivalent to a test that Coq can. *)

From TTC Require Import Preferences Properties.
Set Implicit Arguments.
Unset Strict Implicit.

(** The truth of a proposition, read off a proof that it is equivalent to a test. *)
Definition truth (claim : Prop) (test : bool) (_ : reflect claim test) := test.
Arguments truth claim {test} _.

Section Table.
Variables (E : market) (ps : seq (preference (Obj E))) (mus : seq (allocation (Agent E) (Obj E))).
Let agents := members (Agent E).
Implicit Types P Q : profile (Agent E) (Obj E).

Definition listed (p : preference (Obj E)) := p \in ps.

(** The profiles as lists, the last agent changing fastest. The table has an entry for each. *)
Fixpoint lists n := if n is k.+1 then [seq p :: r | p <- ps, r <- lists k] else [:: [::]].
Let rows := lists (size agents).
Let at_row r : profile (Agent E) (Obj E) := fun i => nth [::] r (index i agents).
Definition tabled : rule E := fun P => nth (owner E) mus (index (map P agents) rows).

Lemma in_lists n r : (r \in lists n) = (size r == n) && all listed r.
Proof.
elim: n r => [|n IH] r; first by case: r.
apply/allpairsP/idP => [[[p s] /= [Hp + ->]]|]; first by rewrite IH /= eqSS /listed Hp.
by case: r => //= p r /and3P [Hn Hp Hr]; exists (p, r); rewrite /= IH -eqSS Hn.
Qed.

Lemma row_listed r : r \in rows -> in_domain listed (at_row r).
Proof.
rewrite in_lists => /andP [/eqP Hn /allP Hr] i.
by apply/Hr/mem_nth; rewrite Hn index_mem none_missing.
Qed.

Lemma row_of P : in_domain listed P -> exists2 r, r \in rows & at_row r =1 P.
Proof.
move=> HP; exists (map P agents) => [|i].
  by rewrite in_lists size_map eqxx all_map; apply/allP => i _; apply: HP.
by rewrite /at_row (nth_map i) ?nth_index ?index_mem ?none_missing.
Qed.

Lemma tabled_alike P Q : P =1 Q -> tabled P = tabled Q.
Proof. by move=> same; rewrite /tabled (eq_map same). Qed.

Lemma everyoneP (S : finite) (test : pred S) : reflect (forall x, test x) (all test (members S)).
Proof. by apply: (iffP allP) => H x //; apply/H/none_missing. Qed.

Lemma IR_test : reflect (IR listed tabled)
  (all (fun r => individually_rational (owner E) (at_row r) (tabled (at_row r))) rows).
Proof.
apply: (iffP allP) => [H P /row_of [r /H Hr same]|H r /row_listed /H //].
by rewrite -(tabled_alike same) -[RHS]Hr; apply: eq_all => i; rewrite same.
Qed.

Lemma MAR_test : reflect (MAR listed tabled) (allrel (fun r s =>
  all (fun i => same_ranking (at_row r i) (at_row s i)) agents ==>
  all (fun o => tabled (at_row r) o == tabled (at_row s) o) (members (Obj E))) rows rows).
Proof.
apply: (iffP allrelP) => [H P Q /row_of [r Hr EP] /row_of [s Hs EQ] alike o|H r s Hr Hs].
  rewrite -(tabled_alike EP) -(tabled_alike EQ); apply/eqP; move: o; apply/everyoneP.
  by apply: (implyP (H r s Hr Hs)); apply/everyoneP => i; rewrite EP EQ.
apply/implyP => /everyoneP alike; apply/everyoneP => o; apply/eqP.
exact: H (row_listed Hr) (row_listed Hs) alike o.
Qed.

Lemma reports_test kind : reflect (proof_against listed tabled kind) (allrel (fun r q =>
  all (fun i => ~~ manipulates (owner E) kind tabled (at_row r) i q) agents) rows ps).
Proof.
apply: (iffP allrelP) => [H P i q /row_of [r Hr same] Hq|H r q /row_listed Hr Hq].
  have moved : with_report (at_row r) i q =1 with_report P i q by move=> j; rewrite /with_report same.
  move/everyoneP/(_ i): (H r q Hr Hq).
  by rewrite /manipulates same (tabled_alike same) (tabled_alike moved).
by apply/everyoneP => i; apply: H.
Qed.

Let wins i q := [seq bundle_of (tabled (at_row r)) i | r <- rows & at_row r i == q].

Lemma winsP i q X : reflect (can_win listed tabled i q X) (X \in wins i q).
Proof.
apply: (iffP mapP) => [[r + ->]|[P [/row_of [r Hr same] <- <-]]].
  by rewrite mem_filter => /andP [/eqP Hq /row_listed Hr]; exists (at_row r).
by exists r; rewrite ?(tabled_alike same) // mem_filter same eqxx.
Qed.

Lemma matchedP i p q (beats : rel (bundle (Obj E))) :
  reflect (forall X, can_win listed tabled i p X ->
           exists Y, can_win listed tabled i q Y /\ beats X Y)
          (let others := wins i q in all (fun X => has (beats X) others) (wins i p)).
Proof.
apply: (iffP allP) => H X /winsP /H; first by case/hasP => Y /winsP; exists Y.
by case=> Y [/winsP HY better]; apply/hasP; exists Y.
Qed.

Lemma NOM_test : reflect (NOM listed tabled) (all (fun i =>
  let won := [seq (p, wins i p) | p <- ps] in allrel (fun '(p, truthful) '(_, reported) =>
  all (fun Y => has (fun X => weakly_prefers p X Y) truthful) reported &&
  all (fun X => has (weakly_prefers p X) reported) truthful) won won) agents).
Proof.
apply: (iffP (everyoneP _)) => H i => [p q Hp Hq|] /=.
  move: (H i); rewrite /= allrel_mapl allrel_mapr => /allrelP/(_ p q Hp Hq).
  by case/andP => /matchedP best /matchedP worst.
rewrite allrel_mapl allrel_mapr; apply/allrelP => p q Hp Hq.
have [best worst] := H i p q Hp Hq.
by apply/andP; split; apply/matchedP.
Qed.

End Table.
