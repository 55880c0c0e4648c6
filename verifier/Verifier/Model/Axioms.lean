import Verifier.Data.Sizes
import Verifier.Model.Matching

/-! Whether an axiom holds in a graph. Inclusions are judged for all nodes at once, and other clauses by matching. -/

namespace Verifier.Graph

variable {G : Graph} {D : DatatypeMap} {β : String → G.Copy} {env : Env (G.world D β)}

def wordOf (G : Graph) : Rel → Option (List Link)
  | .chain r s => (G.wordOf r).bind fun first => (G.wordOf s).map (first ++ ·)
  | r => (G.linkOf r).map ([·])

theorem steps_of_word {r word} (h : G.wordOf r = some word) {x y : G.Copy} (has : r.Has (G.world D β) (.inl x) (.inl y)) : Steps Path word x y := by
  fun_induction wordOf G r generalizing word x y
  next first second =>
    simp only [Option.bind_eq_some_iff, Option.map_eq_some_iff] at h
    obtain ⟨_, h₁, _, h₂, rfl⟩ := h
    obtain ⟨_, _, z, left, right⟩ := has
    exact steps_append.2 ⟨z, first h₁ left, second h₂ right⟩
  next => obtain ⟨l, link, rfl⟩ := Option.map_eq_some_iff.1 h; exact ⟨y, (has_link link).1 has, rfl⟩

namespace Judge
variable (J : G.Judge)

/-- The link of a role whose edges are all listed. -/
def simple (r : Rel) : Option Link := (G.linkOf r).filter fun l => (J.indexes.along l).rules = []

def includesRole (r s : Rel) : Bool :=
  (G.linkOf s).any (fun l =>
    (G.wordOf r).any (fun word => word = [l] || (J.indexes.along l).rules.contains word) || (J.simple r).any (J.indexes.agree true · l)) ||
  ((J.before true r false .full).toList G.size).all fun n =>
    G.isSingle n && ((J.before true r true (.single G.size n)).without (J.before false s true (.single G.size n))).isEmpty

def separatesRoles (r s : Rel) : Bool := (J.simple r).any fun l => (J.simple s).any (J.indexes.agree false l)

def includesRange (r s : DataRange) : Bool :=
  r = s || J.facts.proves (.fewer 1 (.and r (.not s))) || J.facts.assumed.contains (.fewer 1 (.and r (.not s)))

/-- The clauses that need no matching. -/
def holdsAtOnce : Clause → Bool
  | [⟨false, .has c t⟩, ⟨true, .has d u⟩] =>
    t = u && if t.isData then (G.rangeOf c).any fun r => (G.rangeOf d).any (J.includesRange r)
      else let inside := J.bound true c; inside.isEmpty || (inside.without (J.bound false d)).isEmpty
  | [⟨false, .edge r t u⟩, ⟨truth, .edge s t' u'⟩] =>
    t = t' && u = u' && !t.isData && !u.isData && if truth then J.includesRole r s else J.separatesRoles r s
  | _ => false

def holdsClause (clause : Clause) : Bool := J.holdsAtOnce clause || J.holdsFrom (ordered clause) []

/-- Whether the literals are concepts at `x`, of which no two may share a node, and none a node of `taken`. -/
def areApart (taken : Nodes) : List Lit → Bool
  | [] => true
  | ⟨true, .has c t⟩ :: rest => let s := J.bound true c; t = x₀ && (s.and taken).isEmpty && areApart (taken.or s) rest
  | _ => false

def holds (m : Meaning) : Bool := m.counted.all J.holdsClause && (J.areApart .empty m.apart || (exclusions m.apart).all J.holdsClause)

variable {J} {x y : G.Copy}

theorem listed_of_simple {r l} (h : J.simple r = some l) (has : r.Has (G.world D β) (.inl x) (.inl y)) : Listed l x y :=
  have h := Option.filter_eq_some_iff.1 h
  ((has_link h.1).1 has).listed (by simpa [along] using h.2)

theorem of_includesRole {r s} (h : J.includesRole r s) (has : r.Has (G.world D β) (.inl x) (.inl y)) : s.Has (G.world D β) (.inl x) (.inl y) := by
  simp only [includesRole, Bool.or_eq_true, Option.any_eq_true, List.all_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
  rcases h with ⟨l, link, ⟨_, word, rfl | rule⟩ | ⟨k, simple, agree⟩⟩ | each
  · exact (has_link link).2 (by simpa [Steps] using steps_of_word word has)
  · exact (has_link link).2 ((steps_of_word word has).path (by simpa [along] using rule))
  · exact (has_link link).2 ((of_agree agree (listed_of_simple simple has)).2 rfl).path
  · have source := bound_upper.1 (bound_before J (D := D) (β := β) (back := false) (s := .full) (p := fun _ => True) (by simp)) x ⟨y, has, trivial⟩
    obtain ⟨single, inside⟩ := each _ (Nodes.mem_toList x.node_lt source)
    have target := bound_upper.1 (bound_before J (D := D) (β := β) (back := true) bound_single) y ⟨x, has, rfl⟩
    simpa using bound_lower.1 (bound_before J (D := D) (β := β) (back := true) (bound_single_lower single)) y (Nodes.of_without inside target)

variable (hold : J.Hold G D β)
include hold

theorem of_includesRange {r s} (h : J.includesRange r s) {v : D.Value} (has : r.Has D.Has v) : s.Has D.Has v := by
  have empty (h : (Assumption.fewer 1 (.and r (.not s))).Holds D) : s.Has D.Has v :=
    Classical.byContradiction fun outside => h (atLeast_one.2 ⟨v, has, outside⟩)
  simp only [includesRange, Bool.or_eq_true, decide_eq_true_eq] at h
  rcases h with (rfl | h) | h
  · exact has
  · exact empty (Facts.of_proves hold.1 h)
  · exact empty (Facts.of_assumed hold.1 h)

theorem of_holdsAtOnce {clause : Clause} (h : J.holdsAtOnce clause) : clause.Holds env := by
  unfold holdsAtOnce at h
  split at h <;> simp only [Bool.and_eq_true, decide_eq_true_eq, ← isRight_val (env := env), Bool.false_eq_true] at h <;>
    simp only [Rule.holds_cons, Rule.holds_nil, Lit.Holds, Atom.Holds]
  next c t d _ =>
    obtain ⟨rfl, h⟩ := h
    generalize t.val env = thing at h ⊢
    rcases thing with x | v <;> simp at h ⊢ <;> refine Classical.or_iff_not_imp_left.2 fun has => ?_ <;> rw [Classical.not_not] at has
    · have inside := bound_upper.1 (bound_bound J (env := env) hold true c) x has
      exact bound_lower.1 (bound_bound J (env := env) hold false d) x (h.elim (by simp [Nodes.of_isEmpty ·] at inside) (Nodes.of_without · inside))
    · simp only [Option.any_eq_true] at h
      obtain ⟨r, first, s, second, h⟩ := h
      exact (has_rangeOf second v).2 (of_includesRange hold h ((has_rangeOf first v).1 has))
  next r t u truth s _ _ =>
    obtain ⟨⟨⟨⟨rfl, rfl⟩, first⟩, second⟩, h⟩ := h
    generalize t.val env = a, u.val env = b at first second ⊢
    rcases a with x | _ <;> rcases b with y | _ <;> simp at first second
    by_cases has : r.Has (G.world D β) (.inl x) (.inl y)
    · cases truth
      · simp only [Bool.false_eq_true, if_false, separatesRoles, Option.any_eq_true] at h
        obtain ⟨l, first, k, second, agree⟩ := h
        exact .inr (.inl ⟨fun other => (of_agree agree (listed_of_simple first has)).1 (listed_of_simple second other), by simp⟩)
      · simp [of_includesRole h has]
    · simp [has]

theorem of_holdsClause {clause : Clause} (h : J.holdsClause clause) : clause.Holds env :=
  (Bool.or_eq_true_iff.1 h).elim (of_holdsAtOnce hold) fun h => by
    obtain ⟨l, mem, holds⟩ := of_holdsFrom (env := env) hold (by simp [Binding.Fits]) h
    obtain ⟨k, among, rfl⟩ := List.mem_map.1 (List.mem_mergeSort.1 mem)
    exact ⟨k, among, Lit.holds_spell.1 holds⟩

theorem of_areApart {taken ls} (h : J.areApart taken ls) :
    (ls.Pairwise fun a b => ¬ (a.Holds env ∧ b.Holds env)) ∧
      ∀ l ∈ ls, l.Holds env → taken.has G.size (Copy.node (env.elements (.number 0))) = false := by
  fun_induction areApart J taken ls
  · simp
  next taken c t rest s ih =>
    simp only [Bool.and_eq_true, decide_eq_true_eq] at h
    obtain ⟨⟨rfl, empty⟩, h⟩ := h
    have inside (h : Lit.Holds env ⟨true, .has c x₀⟩) : s.has G.size (Copy.node (env.elements (.number 0))) :=
      bound_upper.1 (bound_bound J (env := env) hold true c) _ (h.2 rfl)
    have empty := Nodes.of_isEmpty empty (start := 0) (stop := G.size) (n := Copy.node (env.elements (.number 0)))
    have ih := ih h
    simp only [Nodes.has, Nodes.within_and, Nodes.within_or, List.pairwise_cons, List.forall_mem_cons] at *; grind
  · cases h

theorem of_holds {m : Meaning} (h : J.holds m) : m.Holds (G.world D β) := fun env => by
  simp only [holds, Bool.and_eq_true, Bool.or_eq_true, List.all_eq_true] at h
  refine Meaning.holdsAt_iff.2 (List.forall_mem_append.2 ⟨fun c mem => of_holdsClause hold (h.1 c mem), ?_⟩)
  exact h.2.elim (fun h => holds_exclusions.2 (of_areApart hold h).1) fun h c mem => of_holdsClause hold (h c mem)

end Judge
end Verifier.Graph
