import Verifier.Conclusions
import Verifier.Questions.Closure

/-!
Whether the claims give each subsumption that follows.

The closure of a hierarchy can be quadratic in its evidence, so it is not listed. A subject *owns* the node of its instance, and each concept inherits
the nodes that are owned below it. Only where a subsumer may have a node that it has not inherited is the pair looked at.
-/

namespace Verifier

/-- In some model, something is in the subject. Each subsumer that it is in is `doubtful`, or above one of the `owners`. -/
structure Sample (O : Ontology) (facts : Facts) (listed : List Axiom) (subsumers : List Concept) where
  subject : Concept
  (owners doubtful : List Concept)
  /-- Whether it is surely in the concept, or if `truth` is false, surely not. -/
  surely : (truth : Bool) → Concept → Bool
  exists_model : ∀ D, facts.Hold D → ∃ I : Interpretation D, I.IsModel O ∧ ∃ x, ∀ β, subject.Has I β x ∧
    ∀ d : Concept, d.Has I β x → surely false d = false ∧ (d ∈ subsumers → d ∈ doubtful ∨ ∃ c ∈ owners, Below listed c d)

variable {O : Ontology} {facts : Facts} {listed : List Axiom} {subsumers : List Concept}

/-- The only subject at a node owns the nodes up to the next instance too, so that inherited sets are few intervals. -/
def ownedNodes (size : Nat) (instances : List (Concept × Nat)) : List (Concept × Nodes) :=
  let sorted := (instances.mergeSort (·.2 ≤ ·.2)).toArray
  sorted.toList.zipIdx.filterMap fun ((c, n), i) =>
    let next := sorted[i + 1]?.elim size (·.2)
    if next = n || (0 < i && sorted[i - 1]!.2 = n) then none else some (c, .interval 0 size n next)

def Nodes.count (start stop : Nat) : Nodes → Nat
  | empty => 0
  | full => stop - start
  | split low high => low.count start ((start + stop) / 2) + high.count ((start + stop) / 2) stop

/-- The edges from below, by the numbers of nodes that their ends have. -/
def upwards (size : Nat) (bounds : List (Concept × Nodes)) (edges : List (Concept × Concept)) : List (Concept × Concept) :=
  let counts := Std.HashMap.ofList ((.top, size) :: bounds.map fun (d, s) => (d, s.count 0 size))
  ((edges.map fun e => ((size + 1) * counts.getD e.1 0 + counts.getD e.2 0, e)).mergeSort (·.1 ≤ ·.1)).map (·.2)

/-- With fewer instances in a model, it is cheaper to look at all their subsumers than to go through the hierarchy. -/
def fewInstances : Nat := 8

namespace Graph.Accepted
variable {G : Graph} (M : G.Accepted O facts)

/-- The bound of a class expression. -/
def extension (J : M.GoalJudge) (upper : Bool) (c : Concept) : Nodes := J.1.recall upper (c.expr facts .individual)

theorem bound_extension {D} (hold : facts.Hold D) (J upper c β) : Bound upper (M.extension J upper c) (c.Has (G.interpretation D) β) :=
  let env : Env (G.world D β) := ⟨fun _ => G.single 0, fun _ => .inl (.boolean true)⟩
  (Judge.bound_recall J.1 (env := env) (J.hold hold) upper _).congr fun _ => Concept.has_own (env := env) hold

/-- The samples of those nodes that have a copy and are in their subjects. -/
def samples (listed : List Axiom) (subsumers : List Concept) (instances : List (Concept × Nat)) : List (Sample O facts listed subsumers) :=
  let J := M.judge ((subsumers.filter (!· matches .named _)).map fun d => (d.expr facts .individual).at.not)
  let bounds := subsumers.map fun d => (d, M.extension J true d)
  let owned := if instances.length < fewInstances then [] else ownedNodes G.size instances
  let edges := if owned.isEmpty then [] else upwards G.size bounds (listed.filterMap Axiom.ends)
  let given := inherited owned edges
  let sampled := Nodes.ofList G.size (instances.map (·.2))
  let doubtful := Index.ofList bounds fun p => (p.2.without (given.getD p.1 .empty)).and sampled
  let owners := Index.ofList owned (·.2)
  instances.filterMap fun (subject, n) =>
    if h : M.inhabited.has n ∧ sampled.has G.size n ∧ (M.extension J false subject).has G.size n then
      some ⟨subject, (owners.at G.size n).map (·.1), (doubtful.at G.size n).map (·.1),
        fun truth d => (M.extension J (!truth) d).has G.size n == truth, fun D hold => by
        obtain ⟨x, rfl⟩ := Inhabited.of_has h.1
        refine ⟨_, M.isModel D hold, x, fun β => ⟨bound_lower.1 (M.bound_extension hold J false _ β) x h.2.2, fun d has => ?_⟩⟩
        have inside := bound_upper.1 (M.bound_extension hold J true d β) x has
        refine ⟨by simpa using inside, fun mem => ?_⟩
        cases found : (given.getD d .empty).has G.size x.node
        · exact .inl (List.mem_map.2 ⟨(d, M.extension J true d), Index.mem_ofList.2 ⟨List.mem_map.2 ⟨d, mem, rfl⟩, by
            simp only [Nodes.within_and, Nodes.within_without, Bool.and_eq_true, Bool.not_eq_true']; exact ⟨⟨inside, found⟩, h.2.1⟩⟩, rfl⟩)
        have below (e) (mem : e ∈ edges) : Below listed e.1 e.2 := by
          simp only [edges, upwards] at mem
          split at mem
          · cases mem
          obtain ⟨_, sorted, rfl⟩ := List.mem_map.1 mem
          obtain ⟨_, among, rfl⟩ := List.mem_map.1 (List.mem_mergeSort.1 sorted)
          exact below_of_ends among
        obtain ⟨p, mem, has, below⟩ := below_of_inherited below d found
        exact .inr ⟨p.1, List.mem_map_of_mem (Index.mem_ofList.2 ⟨mem, has⟩), below⟩⟩
    else none

end Graph.Accepted

/-- What the samples of a subject leave to be found above it. Without a sample, that is `bottom`. -/
def required (c : Concept) : List (Sample O facts listed subsumers) → List Concept
  | [] => [.bottom]
  | first :: rest => first.owners.filter (· ≠ c) ++ first.doubtful.filter fun d => !rest.any (·.surely false d)

theorem below_of_required {c d D} {samples : List (Sample O facts listed subsumers)} (hold : facts.Hold D) (own : ∀ s ∈ samples, s.subject = c)
    (above : ∀ e ∈ required c samples, Below listed c e) (asked : d ∈ .bottom :: subsumers) (entails : O.Entails D [.subClass c d]) :
    Below listed c d := by
  have inside (s) (mem : s ∈ samples) : s.surely false d = false ∧ (d ∈ s.doubtful ∨ ∃ c ∈ s.owners, Below listed c d) := by
    obtain ⟨I, model, x, h⟩ := s.exists_model D hold
    obtain ⟨β, holds⟩ := entails I model
    have has := holds _ (List.mem_singleton_self _) x (own s mem ▸ (h β).1)
    exact ((h β).2 d has).imp_right (· ((List.mem_cons.1 asked).resolve_left (by rintro rfl; exact has)))
  rcases samples with _ | ⟨first, rest⟩
  · exact (above _ (List.mem_singleton_self _)).trans (.bottom d)
  rcases (inside first (by simp)).2 with doubtful | ⟨e, owner, below⟩
  · exact above d (List.mem_append_right _ (List.mem_filter.2 ⟨doubtful, by simpa using fun s mem => (inside s (by simp [mem])).1⟩))
  · exact if same : e = c then same ▸ below else (above e (List.mem_append_left _ (by simp [owner, same]))).trans below

/-- The error is a pair that is neither given nor refuted, or else none, for a claim that is not established. -/
def Derivation.subsumptions (d : Derivation O facts) (subjects subsumers : Family) (listed : List Axiom)
    (samples : List (Sample O facts listed (subsumers.members O))) : Except (Option (Concept × Concept)) (Conclusion O facts d.assumed) :=
  let parents := grouped (listed.filterMap Axiom.ends) (·.1)
  let bySubject := grouped samples (·.subject)
  let fuel := listed.length + 2
  let unsettled (c : Concept) : Option (Concept × Concept) :=
    let needed := required c (bySubject.getD c [])
    if needed = [] then none else
      let above := climb parents fuel [c, .top] ∅
      (needed.find? fun e => !(above.contains e || above.contains .bottom)).map (c, ·)
  match settled : (subjects.members O).findSome? unsettled with
  | some pair => .error pair
  | none =>
    if established : listed.all d.certain.contains then
      .ok ⟨.subsumptions subjects subsumers listed, fun D hold assumed => by
        have follow := d.entails established hold assumed
        refine ⟨follow, fun c subject _ asked => ⟨below_of_required (samples := bySubject.getD c []) hold (fun _ mem => (of_grouped mem).2)
          (fun e needed => ?_) asked, fun below I model => (follow I model).imp fun _ all => List.forall_mem_singleton.2 (below.has all)⟩⟩
        have above := below_of_climb (listed := listed) (c := c) (fuel := fuel) (todo := [c, .top]) (seen := ∅) (by simp [Below.refl, Below.top]) (by simp)
        have settled := List.findSome?_eq_none_iff.1 settled c subject
        simp only [unsettled, if_neg (List.ne_nil_of_mem needed), Option.map_eq_none_iff] at settled
        have settled := List.find?_eq_none.1 settled e needed
        simp only [Bool.not_eq_true', Bool.not_eq_false, Bool.or_eq_true] at settled
        exact settled.elim (above e) fun empty => (above _ empty).trans (.bottom e)⟩
    else .error none

end Verifier
