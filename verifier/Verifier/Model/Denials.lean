import Verifier.Model.Accepted
import Verifier.Proof.Steps

/-! What a model shows not to follow. -/

namespace Verifier

/-- Some model of the ontology does not satisfy the axioms. -/
def Refuted (O : Ontology) (facts : Facts) (axioms : List Axiom) : Prop :=
  ∀ D, facts.Hold D → (Statement.notEntailed axioms).Holds O D

abbrev Denial (O : Ontology) (facts : Facts) := {axioms // Refuted O facts axioms}

/-- A test that only axioms pass which do not follow. -/
structure Refuter (O : Ontology) (facts : Facts) where
  refutes : Axiom → Bool
  sound : ∀ a, refutes a → Refuted O facts [a]

namespace Graph.Accepted
variable {G : Graph} {O : Ontology} {facts : Facts} {D : DatatypeMap} (M : G.Accepted O facts) (J : M.GoalJudge)

/-- The clauses of which one has to be false. -/
def clausesOf (facts : Facts) (axioms : List Axiom) : List Clause :=
  axioms.flatMap fun a => let m := a.meaning facts; (m.counted ++ exclusions m.apart).map ordered

/-- The clause is false for some choice of its variables. -/
def falsifies (clause : Clause) : Bool :=
  (J.1.counterexample clause []).any fun b => M.inhabited.realises b && clause.all (J.1.surely b ·.not)

def variableOf : Individual → Expr
  | .anonymous label => .var false (.name label)
  | a => .individual a

/-- The model does not satisfy the axioms: one of them is false, or they are assertions that nothing matches. -/
def refutes (axioms : List Axiom) : Bool :=
  (clausesOf facts axioms).any (M.falsifies J) || (atomsOfAll facts variableOf axioms).any fun atoms => J.1.holdsFrom (atoms.map .not) []

theorem of_refutes {axioms} (h : M.refutes J axioms) : Refuted O facts axioms := fun D hold => by
  refine ⟨_, M.isModel D hold, ?_⟩
  rintro ⟨β, all⟩
  simp only [refutes, falsifies, clausesOf, Bool.or_eq_true, List.any_eq_true, Option.any_eq_true, Bool.and_eq_true, List.all_eq_true,
    List.mem_flatMap] at h
  rcases h with ⟨_, ⟨a, mem, spelled⟩, b, _, realises, false_⟩ | ⟨atoms, found, never⟩
  · obtain ⟨c, clause, rfl⟩ := List.mem_map.1 spelled
    obtain ⟨env, fits⟩ := Inhabited.exists_env (D := D) (β := β) realises
    obtain ⟨l, inside, holds⟩ := Meaning.holdsAt_iff.1 ((Axiom.holds_meaning (w := G.world D β) hold).2 (all a mem) env) c clause
    simpa [holds] using Judge.of_surely (J.hold hold) fits (false_ _ (List.mem_mergeSort.2 (List.mem_map_of_mem inside)))
  · let env : Env (G.world D β) := ⟨fun | .name label => β label | _ => G.single 0, fun _ => .inl (.boolean true)⟩
    obtain ⟨l, mem, fails⟩ := Rule.holds_map.1 (Judge.of_holdsFrom (env := env) (J.hold hold) (by simp [Binding.Fits]) never)
    exact Lit.holds_not.1 fails ((holds_atomsOfAll (env := env) (γ := β) hold (by rintro (_ | _) <;> rfl) found).2 all l mem)

def refuter : Refuter O facts := ⟨fun a => M.refutes J [a], fun _ => M.of_refutes J⟩

/-- Sets of targets, each with the nodes that surely have a neighbour in it along the role, or if `back` along its inverse. -/
def neighbourhoods (r : Role) : List {p : Bool × Nodes × Nodes // p.2.2 = J.1.before false r.rel p.1 p.2.1} :=
  (if G.kinds.isEmpty then [false] else [false, true]).flatMap fun back =>
    ((J.1.before true r.rel (!back) .full).toList G.size).map fun n =>
      let targets := Nodes.single G.size n
      ⟨(back, targets, J.1.before false r.rel back targets), rfl⟩

/-- A test of the inclusions of one role: something has a neighbour along it at a node, and none there along the other. -/
def roleRefuter (r : Role) : Refuter O facts :=
  let found := M.neighbourhoods J r
  { refutes
      | .subRole q [] s => q = r && found.any fun ⟨(back, targets, sources), _⟩ =>
        let only := sources.without (J.1.before true s.rel back targets)
        (only.toList G.size).any fun n => M.inhabited.has n && only.has G.size n
      | _ => false
    sound a h D hold := by
      split at h <;> simp only [Bool.and_eq_true, decide_eq_true_eq, List.any_eq_true, Bool.false_eq_true] at h
      next q s =>
      obtain ⟨rfl, ⟨⟨back, targets, sources⟩, eq⟩, _, n, _, inhabited, only⟩ := h
      obtain ⟨x, rfl⟩ := Inhabited.of_has inhabited
      refine ⟨_, M.isModel D hold, fun ⟨β, all⟩ => ?_⟩
      have included : ∀ x y : G.Copy, q.rel.Has (G.world D β) (.inl x) (.inl y) → s.rel.Has (G.world D β) (.inl x) (.inl y) := fun x y has =>
        (Role.has_rel (w := G.world D β)).2 (all _ (List.mem_singleton_self _) x y ⟨y, (Role.has_rel (w := G.world D β)).1 has, rfl⟩)
      simp only at eq
      simp only [eq, Nodes.within_without, Bool.and_eq_true, Bool.not_eq_true'] at only
      obtain ⟨y, edge, target⟩ := bound_lower.1 (Judge.bound_before J.1 (D := D) (β := β) (p := fun y => targets.has G.size y.node) (by simp)) x only.1
      have := bound_upper.1 (Judge.bound_before J.1 (D := D) (β := β) (r := s.rel) (back := back) (s := targets)
        (p := fun y => targets.has G.size y.node) (by simp)) x ⟨y, by cases back <;> exact included _ _ edge, target⟩
      simp [only.2] at this }

/-- The axioms as a denial, if the model does not satisfy them. -/
def deny (axioms : List Axiom) : Option (Denial O facts) :=
  if h : M.refutes J axioms then some ⟨axioms, M.of_refutes J h⟩
  else match axioms with
    | [a@(.subRole r [] _)] => if h : (M.roleRefuter J r).refutes a then some ⟨[a], Refuter.sound _ _ h⟩ else none
    | _ => none

end Graph.Accepted
end Verifier
