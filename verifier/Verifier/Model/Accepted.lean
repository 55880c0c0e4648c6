import Verifier.Model.Axioms

/-! A graph that is a model of an ontology. -/

namespace Verifier.Graph

variable {G : Graph} {D : DatatypeMap} {β : String → G.Copy}

def Judge.new (T : Terms) (X : G.Indexes) : G.Judge := { T with indexes := X, known := ∅, known_bound := by simp }

/-- The judge with the bounds worked out that it needs to find these literals surely true. -/
def Judge.prepareAll (J : G.Judge) (ls : List Lit) : {K : G.Judge // K.toTerms = J.toTerms} :=
  ls.foldl (init := ⟨J, rfl⟩) fun ⟨K, same⟩ l =>
    match l.atom with
    | .has c t =>
      let ⟨L, again⟩ := K.prepare (!l.isPositive) c
      -- An inclusion of the ontology is judged once for all nodes. Any other literal is judged at each.
      if c matches .and .. && !(t = x₀ && L.placesAnonymous) then ⟨L.remember (c, !l.isPositive), (L.toTerms_remember _).trans (again.trans same)⟩
      else ⟨L, again.trans same⟩
    | _ => ⟨K, same⟩

/-- Nodes that have a copy. -/
structure Inhabited (G : Graph) where
  nodes : Nodes
  copy : ∀ n < G.size, nodes.has G.size n → ∃ x : G.Copy, x.node = n

def Inhabited.singles : G.Inhabited :=
  ⟨G.kinds.complement, fun n less has => ⟨G.single n, node_single (by simp_all [isSingle])⟩⟩

def Inhabited.has (known : G.Inhabited) (n : Nat) : Bool := n < G.size && known.nodes.has G.size n

theorem Inhabited.of_has {known : G.Inhabited} {n} (h : known.has n) : ∃ x : G.Copy, x.node = n := by
  simp only [has, Bool.and_eq_true, decide_eq_true_eq] at h
  exact known.copy n h.1 h.2

/-- With the child of the branch, if `parent` has a copy and is a parent of it. -/
def Inhabited.along (known : G.Inhabited) (parent : Nat) (b : G.BranchId) : G.Inhabited :=
  if h : known.has parent ∧ (G.branch b).parents.has G.size parent then
    ⟨known.nodes.or (.single G.size (G.branch b).child), fun n less has => by
      simp only [Nodes.within_or, Bool.or_eq_true] at has
      refine has.elim (known.copy n less) fun has => ?_
      obtain ⟨x, rfl⟩ := of_has h.1
      obtain ⟨y, child⟩ := exists_child h.2
      exact ⟨y, child.node.1.trans ((Nodes.has_single less).1 has).symm⟩⟩
  else known

/-- Whether each variable of the binding has a place of its sort, where something is. -/
def Inhabited.realises (known : G.Inhabited) (b : Binding) : Bool :=
  b.all fun | (.var false _, .node n) => known.has n | (.var true _, .datum _) => true | _ => false

theorem Inhabited.exists_env {known : G.Inhabited} {b} (h : known.realises b) : ∃ env : Env (G.world D β), b.Fits env := by
  have : Nonempty G.Copy := ⟨G.single 0⟩
  refine ⟨⟨fun v => Classical.epsilon fun x : G.Copy => b.lookup (.var false v) = some (.node x.node),
    fun v => match b.lookup (.var true v) with | some (.datum a) => a.value D | _ => .inl (.boolean true)⟩, fun t place found => ?_⟩
  obtain ⟨_, _, eq, _⟩ := List.lookup_eq_some_iff.1 found
  have := List.all_eq_true.1 h (t, place) (by simp [eq])
  split at this <;> rename_i pair <;> (try cases pair) <;> (try cases this)
  · obtain ⟨x, rfl⟩ := of_has this
    have := Classical.epsilon_spec (p := fun x : G.Copy => b.lookup (.var false _) = some (.node x.node)) ⟨x, found⟩
    exact ⟨_, rfl, (Place.node.inj (Option.some.inj (found.symm.trans this))).symm⟩
  · simp [Place.Has, found]

/-- The axioms of an ontology, each with its meaning. -/
structure Meanings (O : Ontology) (facts : Facts) where
  all : List (Axiom × Meaning)
  all_eq : all = O.axioms.map fun a => (a, a.meaning facts)

def Meanings.of (O : Ontology) (facts : Facts) : Meanings O facts := ⟨_, rfl⟩

/-- A graph that has been found to stand for a model. -/
structure Accepted (O : Ontology) (facts : Facts) (G : Graph) where
  (indexes : G.Indexes) (follows : Nodes) (inhabited : G.Inhabited)
  isModel : ∀ D, facts.Hold D → (G.interpretation D).IsModel O

variable {O : Ontology} {facts : Facts}

/-- The error has an axiom that the judge does not find to hold, or else none, for an individual that is not `named`. -/
def accept (meanings : Meanings O facts) (X : G.Indexes) (follows : Nodes) (inhabited : G.Inhabited) :
    Except (Option Axiom) (G.Accepted O facts) :=
  -- In its one spelling, the assertion of an edge or a value needs no bound.
  let literals := meanings.all.flatMap fun (_, m) => (m.counted.flatten ++ m.apart.map Lit.not).map (Lit.spell id)
  let ⟨J, terms⟩ := (Judge.new ⟨facts, follows, true⟩ X).prepareAll literals
  match all : meanings.all.find? (!J.holds ·.2) with
  | some (a, _) => .error a
  | none =>
    if named : O.individuals.all fun a => G.named.has G.size (G.place (.named a)) then
      .ok ⟨X, follows, inhabited, fun D hold => ⟨⟨fun label => G.single (G.place (.anonymous label)), fun a mem =>
        (Axiom.holds_meaning (w := G.world D _) hold).1 <| Judge.of_holds (J := J) (by rw [terms]; exact ⟨hold, fun _ => rfl⟩) <| by
          simpa using List.find?_eq_none.1 all (a, a.meaning facts) (meanings.all_eq ▸ List.mem_map_of_mem mem)⟩,
        by simpa using named⟩⟩
    else .error none

/-- A judge for goals. -/
abbrev Accepted.GoalJudge (M : G.Accepted O facts) := {J : G.Judge // J.toTerms = ⟨facts, M.follows, false⟩}

/-- The judge that is prepared to find these literals surely true. -/
def Accepted.judge (M : G.Accepted O facts) (ls : List Lit) : M.GoalJudge := (Judge.new _ M.indexes).prepareAll ls

theorem Accepted.GoalJudge.hold {M : G.Accepted O facts} (J : M.GoalJudge) (hold : facts.Hold D) : J.1.Hold G D β := by
  rw [J.2]; exact ⟨hold, by simp⟩

end Verifier.Graph
