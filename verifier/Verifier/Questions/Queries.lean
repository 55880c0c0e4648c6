import Verifier.Conclusions

/-!
Whether the claims give each tuple of a conjunctive query that follows.

A tuple that follows is true in the first model. So that model proposes the terms, conjunct by conjunct, and a partial tuple is dropped once an instance
is false there or is a denial. Instances are compared by their atoms. Each tuple that is left has to be claimed.
-/

namespace Verifier

/-- Terms for some of a query's variables. -/
abbrev Tuple := List (String × IRI) × List (String × Literal)

variable {O : Ontology} {facts : Facts} {assumed : List Assumption} {D : DatatypeMap} {w : World} {μ : String → IRI} {t : Tuple} {c : Conjunct}

def Tuple.Fits (t : Tuple) (D : DatatypeMap) (μ : String → IRI) (ν : String → D.Value) : Prop :=
  (∀ p ∈ t.1, μ p.1 = p.2) ∧ ∀ p ∈ t.2, ν p.1 = D.value p.2

def Tuple.term (t : Tuple) : Individual → Expr
  | .anonymous x => (t.1.lookup x).elim (.var false (.name x)) fun a => .individual (.named a)
  | a => .individual a

def Tuple.value (facts : Facts) (t : Tuple) (v : String) : Expr := (t.2.lookup v).elim (.var true (.name v)) (·.expr facts)

/-- The atoms of an instance. A variable without a term stays one. -/
def Conjunct.atoms (facts : Facts) (t : Tuple) : Conjunct → Option (List Lit)
  | assertion a => a.atoms facts t.term
  | value d a v => some [.edge d.rel (t.term a) (t.value facts v)]
  | range v r => some [.pos (.has (r.expr facts) (t.value facts v))]

def World.env (w : World) (μ : String → IRI) (ν : String → w.D.Value) : Env w :=
  ⟨fun | .name x => w.I.individual (μ x) | _ => w.I.individual "", fun | .name v => ν v | _ => .inl (.boolean true)⟩

theorem mem_of_lookup {α : Type} {pairs : List (String × α)} {x a} (h : pairs.lookup x = some a) : (x, a) ∈ pairs := by
  obtain ⟨_, _, rfl, _⟩ := List.lookup_eq_some_iff.1 h; simp

theorem Conjunct.holds_atoms {ν ls} (hold : facts.Hold w.D) (fits : t.Fits w.D μ ν) (h : c.atoms facts t = some ls) :
    (∀ l ∈ ls, l.Holds (w.env μ ν)) ↔ c.Holds w.I μ ν := by
  have terms (a : Individual) : (t.term a).val (w.env μ ν) = .inl (a.element w.I (w.I.individual ∘ μ)) := by
    rcases a with _ | x
    · rfl
    simp only [Tuple.term]
    cases found : t.1.lookup x
    · rfl
    · exact congrArg (Sum.inl ∘ w.I.individual) (fits.1 _ (mem_of_lookup found)).symm
  have values (v) : (t.value facts v).val (w.env μ ν) = .inr (ν v) := by
    simp only [Tuple.value]
    cases found : t.2.lookup v
    · rfl
    · exact (Literal.val_expr hold).trans (congrArg Sum.inr (fits.2 _ (mem_of_lookup found)).symm)
  cases c with
  | assertion => exact Axiom.holds_atoms hold terms h
  | value => cases h; simp [Holds, terms, values]
  | range => cases h; simp [Holds, Atom.Holds, values, DataRange.has_expr hold]

/-- The atoms of the claims and of the denials, with the definitions of datatypes. -/
structure Instances (O : Ontology) (facts : Facts) (assumed : List Assumption) where
  (claimed : Std.HashSet Lit) (denied : Std.HashSet (List Lit)) (defined : Rule.Definitions)
  claimed_hold : ∀ w : World, w.Admits O facts assumed → defined.Hold w ∧ ∀ env : Env w, ∀ l ∈ claimed, l.Holds env
  denied_fail : ∀ ls ∈ denied, ∀ D, facts.Hold D → ∃ I : Interpretation D, I.IsModel O ∧ ∀ β (env : Env ⟨D, I, β⟩), ¬ ∀ l ∈ ls, l.Holds env

def Derivation.instances (d : Derivation O facts) (claims : List Axiom) (denials : List (Denial O facts)) : Instances O facts d.assumed where
  claimed := .ofList ((claims.filter d.certain.contains).filterMap (·.atoms facts .individual)).flatten
  denied := .ofList (denials.filterMap (atomsOfAll facts .individual ·.1))
  defined := (O.axioms.filter (· matches .datatypeDefinition ..)).filterMap fun a => Rule.definition (a.meaning facts)
  claimed_hold w h := by
    refine ⟨fun pair mem => ?_, fun env l mem => ?_⟩
    · obtain ⟨a, mem, found⟩ := List.mem_filterMap.1 mem
      exact Rule.definition_holds found ((Axiom.holds_meaning h.facts).2 (h.axioms a (List.mem_filter.1 mem).1))
    · simp only [Std.HashSet.mem_ofList, List.contains_iff_mem, List.mem_flatten, List.mem_filterMap, List.mem_filter] at mem
      obtain ⟨_, ⟨a, ⟨_, certain⟩, atoms⟩, mem⟩ := mem
      exact (Axiom.holds_atoms (env := env) (γ := w.β) h.facts (fun _ => rfl) atoms).2 (d.of_certain h certain) l mem
  denied_fail ls mem D hold := by
    simp only [Std.HashSet.mem_ofList, List.contains_iff_mem, List.mem_filterMap] at mem
    obtain ⟨denial, _, atoms⟩ := mem
    obtain ⟨I, model, fails⟩ := denial.2 D hold
    exact ⟨I, model, fun β env all => fails ⟨β, (holds_atomsOfAll (env := env) (γ := β) hold (fun _ => rfl) atoms).1 all⟩⟩

def Instances.isGiven (known : Instances O facts assumed) (l : Lit) : Bool :=
  l = .truth || known.claimed.contains l ||
    match l with
    | ⟨true, .has r (.literal a)⟩ => (known.defined.unfold known.defined.length r).any (facts.surely a true)
    | _ => false

/-- Whether the claims give the instance. -/
def Instances.gives (known : Instances O facts assumed) (t : Tuple) (c : Conjunct) : Bool := (c.atoms facts t).any (·.all known.isGiven)

theorem Instances.of_gives {known : Instances O facts assumed} {ν} (admits : w.Admits O facts assumed) (fits : t.Fits w.D μ ν)
    (h : known.gives t c) : c.Holds w.I μ ν := by
  obtain ⟨ls, atoms, all⟩ := (Option.any_eq_true ..).1 h
  refine (Conjunct.holds_atoms admits.facts fits atoms).1 fun l mem => ?_
  have given := List.all_eq_true.1 all l mem
  have ⟨defined, claimed⟩ := known.claimed_hold w admits
  simp only [isGiven, Bool.or_eq_true, decide_eq_true_eq] at given
  rcases given with (rfl | stated) | inside
  · simp
  · exact claimed _ l stated
  split at inside
  · obtain ⟨r, unfolded, surely⟩ := (Option.any_eq_true ..).1 inside
    simp [Lit.Holds, Atom.Holds, Rule.Definitions.has_unfold defined unfolded, Facts.of_surely admits.facts surely]
  · cases inside

/-- The first model of a part, with what its queries look up. -/
structure Proposer (O : Ontology) (facts : Facts) where
  (G : Graph) (M : G.Accepted O facts)
  /-- How the model spells its values. -/
  spellings : Std.HashMap Datum Literal
  individuals : Std.HashSet IRI := .ofList O.individuals
  byNode : Index IRI := .ofList O.individuals fun a => .single G.size (G.place (.named a))
  indexed : individuals = .ofList O.individuals ∧ byNode = .ofList O.individuals fun a => .single G.size (G.place (.named a))

/-- The instance is true in all models. -/
def Conjunct.Follows (c : Conjunct) (O : Ontology) (D : DatatypeMap) (μ : String → IRI) (ν : String → D.Value) : Prop :=
  ∀ I : Interpretation D, I.IsModel O → c.Holds I μ ν

namespace Proposer
variable (P : Proposer O facts) (J : P.M.GoalJudge) (known : Instances O facts assumed)

/-- The tuple with each individual for the variable that may make the conjunct true. -/
def withIndividual (c : Conjunct) (x : String) (t : Tuple) : List Tuple :=
  let term := Expr.var false (.name x)
  let nodes := (((c.atoms facts t).getD []).find? (·.terms.contains term)).elim .full (J.1.possibleNodes [] term ·.not)
  (P.byNode.meeting nodes []).map fun a => ((x, a) :: t.1, t.2)

/-- The tuple with each value for the variable that may make the conjunct true, if it has none yet. -/
def withValue (c : Conjunct) (v : String) (t : Tuple) : List Tuple :=
  match ((c.atoms facts t).getD []).findSome? (J.1.possibleValues [] (.var true (.name v)) ·.not) with
  | some values =>
    (Std.HashSet.ofList values).toList.map fun a =>
      let l := P.spellings.getD a a.literal
      if facts.datum l = a then (t.1, (v, l) :: t.2) else t
  | none => [t]

/-- Whether the instance is a denial, or false in the model. -/
def refutes (t : Tuple) (c : Conjunct) : Bool :=
  (c.atoms facts t).any fun ls => known.denied.contains ls || ls.any (J.1.surely [] ·.not)

/-- The ways to extend the tuples by a conjunct, in which the variables `xs` are new. -/
def extend (tuples : List Tuple) (step : Conjunct × List String) : List Tuple :=
  let tuples := step.2.foldl (fun tuples x => tuples.flatMap (P.withIndividual J step.1 x)) tuples
  let tuples := match step.1 with
    | .value _ _ v => tuples.flatMap (P.withValue J step.1 v)
    | _ => tuples
  tuples.filter fun t => known.gives t step.1 || !P.refutes J known t step.1

section
variable {P J known} {ν : String → D.Value} (hold : facts.Hold D) (follows : c.Follows O D μ ν)
include hold follows

theorem holds_atoms {β l} (fits : t.Fits D μ ν) (mem : l ∈ (c.atoms facts t).getD []) : l.Holds ((P.G.world D β).env μ ν) := by
  cases atoms : c.atoms facts t with
  | none => simp [atoms] at mem
  | some ls => exact (Conjunct.holds_atoms (w := P.G.world D β) hold fits atoms).2 (follows _ (P.M.isModel D hold)) l (by simpa [atoms] using mem)

theorem fits_withIndividual {x} (fits : t.Fits D μ ν) (named : μ x ∈ O.individuals) : ∃ u ∈ P.withIndividual J c x t, u.Fits D μ ν := by
  refine ⟨((x, μ x) :: t.1, t.2), List.mem_map.2 ⟨μ x, Index.mem_meeting (start := 0) (stop := P.G.size) (n := (P.G.single (P.G.place (.named (μ x)))).node)
    (.inr ⟨?_, ?_⟩), rfl⟩, List.forall_mem_cons.2 ⟨rfl, fits.1⟩, fits.2⟩
  · exact P.indexed.2 ▸ Index.mem_ofList.2 ⟨named, (Nodes.has_single (Graph.Copy.node_lt _)).2 (Graph.node_place _)⟩
  cases found : ((c.atoms facts t).getD []).find? (·.terms.contains (.var false (.name x))) with
  | none => rfl
  | some l =>
    have holds := holds_atoms (P := P) (β := fun _ => P.G.single 0) hold follows fits (List.mem_of_find?_eq_some found)
    exact Graph.Judge.has_possibleNodes (J.hold hold) (by simp [Graph.Binding.Fits]) (Lit.holds_not.1 · holds) rfl

theorem fits_withValue {v} (fits : t.Fits D μ ν) : ∃ u ∈ P.withValue J c v t, u.Fits D μ ν := by
  unfold withValue; split
  next values found =>
    obtain ⟨l, mem, possible⟩ := List.exists_of_findSome?_eq_some found
    have holds := holds_atoms (P := P) (β := fun _ => P.G.single 0) hold follows fits mem
    obtain ⟨a, mem, eq⟩ := Graph.Judge.mem_possibleValues (J.hold hold) (by simp [Graph.Binding.Fits]) (Lit.holds_not.1 · holds) possible
    refine ⟨_, List.mem_map.2 ⟨a, by simpa using mem, rfl⟩, ?_⟩
    simp only; split
    next same => exact ⟨fits.1, List.forall_mem_cons.2 ⟨by rw [← Facts.value_datum hold, same]; exact Sum.inr.inj eq, fits.2⟩⟩
    · exact fits
  · exact ⟨t, by simp, fits⟩

theorem not_refutes (fits : t.Fits D μ ν) : ¬ P.refutes J known t c := fun h => by
  simp only [refutes, Option.any_eq_true, Bool.or_eq_true, List.any_eq_true] at h
  obtain ⟨ls, atoms, denied | ⟨l, mem, false_⟩⟩ := h
  · obtain ⟨I, model, fails⟩ := known.denied_fail ls denied D hold
    exact fails I.individual _ ((Conjunct.holds_atoms (w := ⟨D, I, I.individual⟩) hold fits atoms).2 (follows I model))
  · have holds := holds_atoms (P := P) (β := fun _ => P.G.single 0) (l := l) hold follows fits (by simpa [atoms] using mem)
    exact Lit.holds_not.1 (Graph.Judge.of_surely (J.hold hold) (by simp [Graph.Binding.Fits]) false_) holds

theorem fits_extend {tuples xs} (named : ∀ x ∈ xs, μ x ∈ O.individuals) (h : ∃ t ∈ tuples, Tuple.Fits t D μ ν) :
    ∃ t ∈ P.extend J known tuples (c, xs), t.Fits D μ ν := by
  let Has (tuples : List Tuple) := ∃ t ∈ tuples, t.Fits D μ ν
  have each {tuples} {f : Tuple → List Tuple} (h : Has tuples) (next : ∀ t : Tuple, t.Fits D μ ν → Has (f t)) : Has (tuples.flatMap f) :=
    h.elim fun t h => (next t h.2).imp fun _ k => ⟨List.mem_flatMap.2 ⟨t, h.1, k.1⟩, k.2⟩
  have kept {tuples} (h : Has tuples) : Has (tuples.filter fun t => known.gives t c || !P.refutes J known t c) :=
    h.imp fun _ h => ⟨List.mem_filter.2 ⟨h.1, by simp [not_refutes hold follows h.2]⟩, h.2⟩
  have first : Has (xs.foldl (fun tuples x => tuples.flatMap (P.withIndividual J c x)) tuples) :=
    List.foldlRecOn xs _ h fun _ h x mem => each h fun _ fits => fits_withIndividual hold follows fits (named x mem)
  refine kept ?_
  split
  · exact each first fun _ => fits_withValue hold follows
  · exact first

end

/-- The plan has the conjuncts, each with its new variables for individuals. The error is a tuple that is neither given nor refuted. -/
def query (plan : List (Conjunct × List String)) : Except Tuple (Conclusion O facts assumed) :=
  let conjuncts := plan.map (·.1)
  let variables := plan.flatMap (·.2)
  let tuples := plan.foldl (P.extend J known) [([], [])]
  match given : tuples.find? fun t => !(variables.all (fun x => (t.1.lookup x).any P.individuals.contains) && conjuncts.all (known.gives t)) with
  | some t => .error t
  | none => .ok ⟨.query conjuncts variables tuples, fun D hold assumed μ ν => by
    refine ⟨fun ⟨named, follow⟩ => ?_, fun ⟨t, mem, fits⟩ => ?_⟩
    · exact List.foldlRecOn (motive := fun tuples : List Tuple => ∃ t ∈ tuples, t.Fits D μ ν) plan _ ⟨([], []), by simp [Tuple.Fits]⟩ fun _ h step mem =>
        fits_extend (c := step.1) (xs := step.2) hold (fun I model => follow I model _ (List.mem_map_of_mem mem))
          (fun x among => named x (List.mem_flatMap.2 ⟨step, mem, among⟩)) h
    have given := List.find?_eq_none.1 given t mem
    simp only [Bool.not_eq_true', Bool.not_eq_false, Bool.and_eq_true, List.all_eq_true, Option.any_eq_true] at given
    refine ⟨fun x mem => ?_, fun I ⟨⟨β, all⟩, named⟩ c mem => Instances.of_gives (w := ⟨D, I, β⟩) ⟨all, named, hold, assumed⟩ fits (given.2 c mem)⟩
    obtain ⟨a, found, inside⟩ := given.1 x mem
    rw [show μ x = a from fits.1 _ (mem_of_lookup found)]
    simpa [P.indexed.1] using inside⟩

end Proposer
end Verifier
