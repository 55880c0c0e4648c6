import Std.Data.HashSet
import Verifier.Grouped
import Verifier.Model.Nodes
import Verifier.Semantics

/-! The closure of a hierarchy: upwards from one concept, or for many at once as sets of nodes. -/

namespace Verifier

variable {listed : List Axiom}

/-- The lower and the upper end of an axiom of a hierarchy. -/
def Axiom.ends : Axiom → Option (Concept × Concept)
  | subClass c d => some (c, d)
  | classAssertion c a => some (.oneOf [a], c)
  | _ => none

theorem below_of_ends {edge} (h : edge ∈ listed.filterMap Axiom.ends) : Below listed edge.1 edge.2 := by
  obtain ⟨a, stated, ends⟩ := List.mem_filterMap.1 h
  cases a <;> cases ends
  · exact .subClass stated
  · exact .classAssertion stated

theorem Below.has {D} {I : Interpretation D} {β c d} (below : Below listed c d) (all : ∀ a ∈ listed, a.Holds I β) (x) : c.Has I β x → d.Has I β x := by
  induction below with
  | subClass mem => exact all _ mem x
  | classAssertion mem => simpa [Concept.Has] using fun eq => eq ▸ all _ mem
  | _ => simp_all [Concept.Has]

/-- `seen`, with what is above the concepts that are still to be visited. -/
def climb (parents : Std.HashMap Concept (List (Concept × Concept))) : Nat → List Concept → Std.HashSet Concept → Std.HashSet Concept
  | fuel + 1, c :: rest, seen =>
    if seen.contains c then climb parents fuel rest seen else climb parents fuel ((parents.getD c []).map (·.2) ++ rest) (seen.insert c)
  | _, _, seen => seen

theorem below_of_climb {c fuel todo} {seen : Std.HashSet Concept} (first : ∀ d ∈ todo, Below listed c d) (second : ∀ d ∈ seen, Below listed c d) :
    ∀ d ∈ climb (grouped (listed.filterMap Axiom.ends) (·.1)) fuel todo seen, Below listed c d := by
  fun_induction climb _ fuel todo seen
  next ih => exact ih (by grind) second
  next d _ _ _ ih =>
    refine ih (List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun edge mem => ?_, by grind⟩) (by grind)
    obtain ⟨among, rfl⟩ := of_grouped mem
    exact .trans (first edge.1 (by simp)) (below_of_ends among)
  next => exact second

abbrev Inherited := Std.HashMap Concept Nodes

def Inherited.add (all : Inherited) (c : Concept) (s : Nodes) : Inherited := all.insert c (s.or (all.getD c .empty))

/-- For each concept, the nodes that are owned by those below it. It has them all if each edge comes after those that lead to its lower end. -/
def inherited (owned : List (Concept × Nodes)) (edges : List (Concept × Concept)) : Inherited :=
  edges.foldl (fun all e => all.add e.2 (all.getD e.1 .empty)) <|
    owned.foldl (fun all p => all.add p.1 p.2) (Inherited.add ∅ .top (.union (owned.map (·.2))))

theorem below_of_inherited {owned edges size n} (below : ∀ e ∈ edges, Below listed e.1 e.2) :
    ∀ d, ((inherited owned edges).getD d .empty).has size n → ∃ p ∈ owned, p.2.has size n ∧ Below listed p.1 d := by
  let Good (d : Concept) (s : Nodes) := s.has size n → ∃ p ∈ owned, p.2.has size n ∧ Below listed p.1 d
  let All (all : Inherited) := ∀ d, Good d (all.getD d .empty)
  have add {all c s} (h : All all) (new : Good c s) : All (all.add c s) := fun d has => by
    rw [Inherited.add, Std.HashMap.getD_insert] at has
    split at has
    next same => cases eq_of_beq same; exact (Bool.or_eq_true_iff.1 (Nodes.within_or ▸ has)).elim new (h _)
    · exact h d has
  refine List.foldlRecOn (motive := All) edges _ (List.foldlRecOn (motive := All) owned _ (add (by simp [All, Good]) fun has => ?_)
    fun _ h p mem => add h fun has => ⟨p, mem, has, .refl _⟩)
    fun _ h e mem => add h fun has => (h _ has).imp fun _ h => ⟨h.1, h.2.1, h.2.2.trans (below e mem)⟩
  obtain ⟨_, mem, has⟩ := Nodes.within_union.1 has
  obtain ⟨p, among, rfl⟩ := List.mem_map.1 mem
  exact ⟨p, among, has, .top _⟩

end Verifier
