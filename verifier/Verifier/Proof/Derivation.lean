import Verifier.Data.Sizes
import Verifier.Proof.Steps

/-! A derivation from an ontology. It carries the proof that all in it is true, so its callers need not be trusted. -/

namespace Verifier

variable {w : World}

/-- The first says all that the second does, but for the order of things. -/
def Meaning.implies (m n : Meaning) : Bool :=
  let equal := Members.of m.equal
  n.clauses.all (fun c => m.clauses.any (Clause.subsumes · c)) && n.equal.all equal.has && isAmong n.apart m.apart

theorem Meaning.of_implies {m n : Meaning} (h : m.implies n) (holds : m.Holds w) : n.Holds w := fun env => by
  simp only [implies, Bool.and_eq_true, List.all_eq_true, List.any_eq_true, Members.has_of] at h
  obtain ⟨clauses, equal, apart⟩ := holds env
  exact ⟨fun c mem => (h.1.1 c mem).elim fun d h => Clause.of_subsumes h.2 (clauses d h.1), by grind, pairwise_of_isAmong h.2 apart⟩

def Axiom.swapped : Axiom → Axiom
  | inverseRoles r s => inverseRoles s r
  | a => a

/-- The second is the first, up to the order of operands. -/
def Axiom.restates (facts : Facts) (a b : Axiom) : Bool :=
  a = b || (a.meaning facts).implies (b.meaning facts) || a.swapped = b

theorem Axiom.of_restates {facts : Facts} (hold : facts.Hold w.D) {a b : Axiom} (h : a.restates facts b) (holds : a.Holds w.I w.β) :
    b.Holds w.I w.β := by
  simp only [restates, Bool.or_eq_true, decide_eq_true_eq] at h
  rcases h with (rfl | h) | rfl
  · exact holds
  · exact (holds_meaning hold).1 (Meaning.of_implies h ((holds_meaning hold).2 holds))
  · unfold swapped; split
    · exact fun x y => (holds y x).symm
    · exact holds

/-- The world is a model of the ontology in which the assumptions are true. -/
structure World.Admits (w : World) (O : Ontology) (facts : Facts) (assumed : List Assumption) : Prop where
  axioms : ∀ a ∈ O.axioms, a.Holds w.I w.β
  individuals : ∀ a ∈ O.individuals, w.I.named (w.I.individual a)
  facts : facts.Hold w.D
  assumed : ∀ a ∈ assumed, a.Holds w.D

structure Derivation (O : Ontology) (facts : Facts) where
  assumed : List Assumption
  axioms : Array Axiom
  individuals : Std.HashSet IRI
  premises : Array Meaning
  steps : Array Clause
  /-- The premises and the established claims. They hold whatever the ontology's anonymous individuals are. -/
  certain : Std.HashSet Axiom
  /-- The established claims that something exists. -/
  exhibited : Std.HashSet (List Axiom)
  sound : ∀ w : World, w.Admits O facts assumed →
    (Citable.mk facts individuals premises steps).Holds w ∧ (∀ a ∈ axioms, a.Holds w.I w.β) ∧
      (∀ a ∈ certain, a.Holds w.I w.β) ∧ ∀ as ∈ exhibited, w.I.Satisfies as

namespace Derivation
variable {O : Ontology} {facts : Facts}

def start : Derivation O facts where
  assumed := []
  axioms := O.axioms.toArray
  individuals := .ofList O.individuals
  premises := #[]
  steps := #[]
  certain := ∅
  exhibited := ∅
  sound w h := ⟨⟨h.facts, by simpa using h.individuals, by simp, by simp⟩, by simpa using h.axioms, by simp, by simp⟩

@[inline] def establish (d : Derivation O facts) (a : Axiom) (holds : ∀ w : World, w.Admits O facts d.assumed → a.Holds w.I w.β) :
    Derivation O facts :=
  { d with certain := d.certain.insert a, sound w h := by have := d.sound w h; have := holds w h; grind }

/-- Takes the axiom at this position of the ontology as the next premise, in the form `a`. -/
def quote (d : Derivation O facts) (position : Nat) (a : Axiom) : Option (Derivation O facts) :=
  if found : d.axioms[position]?.any (·.restates facts a) then
    have holds (w : World) (h : w.Admits O facts d.assumed) : a.Holds w.I w.β :=
      ((Option.any_eq_true ..).1 found).elim fun b hb => Axiom.of_restates h.facts hb.2 ((d.sound w h).2.1 b (Array.mem_of_getElem? hb.1))
    let d := d.establish a holds
    some { d with
      premises := d.premises.push (a.meaning facts)
      sound w h :=
        have ⟨k, rest⟩ := d.sound w h
        ⟨⟨k.facts, k.individuals, fun m mem => (Array.mem_push.1 mem).elim (k.premises m) (· ▸ (Axiom.holds_meaning h.facts).2 (holds w h)),
          k.steps⟩, rest⟩ }
  else none

/-- Takes the clause as the next step, if the rule gives it. -/
def step (d : Derivation O facts) (rule : Inference) (clause : Clause) : Option (Derivation O facts) :=
  match gives : rule.give ⟨facts, d.individuals, d.premises, d.steps⟩ clause with
  | none => none
  | some (given, needs) =>
    if subsumes : given.subsumes clause then
      some { d with
        assumed := needs.filter (!facts.proves ·) ++ d.assumed
        steps := d.steps.push clause
        sound w h := by
          have ⟨k, rest⟩ := d.sound w { h with assumed := fun a mem => h.assumed a (by simp [mem]) }
          have valid := Inference.give_valid k gives fun a mem =>
            if proved : facts.proves a then Facts.of_proves h.facts proved else h.assumed a (by simp [mem, proved])
          exact ⟨⟨k.facts, k.individuals, k.premises, fun c mem => (Array.mem_push.1 mem).elim (k.steps c)
            (· ▸ fun env => Clause.of_subsumes subsumes (valid env))⟩, rest⟩ }
    else none

/-- Establishes `b` as another form of a premise or an established claim. -/
def restate (d : Derivation O facts) (a b : Axiom) : Option (Derivation O facts) :=
  if found : d.certain.contains a ∧ a.restates facts b then
    some (d.establish b fun w h => Axiom.of_restates h.facts found.2 ((d.sound w h).2.2.1 a found.1))
  else none

/-- Whether there is a step for each clause that does not have `true`, and no more. -/
def covers (steps : Array Clause) (σ : Substitution) : List Clause → List Nat → Bool
  | [], ss => ss.isEmpty
  | c :: rest, ss =>
    let c := c.map (·.spell id)
    if .truth ∈ c then covers steps σ rest ss
    else ((ss.head?.bind (steps[·]?)).bind (Clause.instance σ)).any (·.subsumes c) && covers steps σ rest ss.tail

theorem of_covers {steps : Array Clause} (valid : ∀ c ∈ steps, c.Valid w) {σ cs ss} (h : covers steps σ cs ss) : ∀ c ∈ cs, c.Valid w := by
  induction cs generalizing ss with
  | nil => simp
  | cons c rest ih =>
    suffices (Clause.Valid w (c.map (·.spell id))) ∧ ∀ c ∈ rest, c.Valid w from
      List.forall_mem_cons.2 ⟨fun env => by simpa [Clause.Holds] using Rule.holds_map.1 (this.1 env), this.2⟩
    simp only [covers] at h
    split at h
    · exact ⟨fun _ => ⟨_, ‹_›, Lit.holds_truth⟩, ih h⟩
    · simp only [Bool.and_eq_true, Option.any_eq_true, Option.bind_eq_some_iff] at h
      obtain ⟨⟨_, ⟨_, ⟨_, _, cited⟩, given⟩, subsumes⟩, h⟩ := h
      exact ⟨fun env => Clause.of_subsumes subsumes (Clause.valid_instance given (valid _ (Array.mem_of_getElem? cited)) env), ih h⟩

/-- Establishes a claim by steps, in which `σ` gives the variables the names that the claim has. -/
def conclude (d : Derivation O facts) (a : Axiom) (σ : Substitution) (ss : List Nat) : Option (Derivation O facts) :=
  let m := a.meaning facts
  if found : covers d.steps σ (m.counted ++ exclusions m.apart) ss then
    some <| d.establish a fun w h => (Axiom.holds_meaning h.facts).1 fun env =>
      Meaning.holdsAt_iff.2 fun c mem => of_covers (d.sound w h).1.steps found c mem env
  else none

/-- Establishes a claim that something exists. -/
def concludeExistence (d : Derivation O facts) (axioms : List Axiom) (ss : List Nat) : Option (Derivation O facts) :=
  if found : covers d.steps [] [[.pos (.claim axioms)]] ss then
    some { d with
      exhibited := d.exhibited.insert axioms
      sound w h := by
        have sound := d.sound w h
        have : w.I.Satisfies axioms := by
          simpa [Atom.Holds] using of_covers sound.1.steps found _ (List.mem_singleton_self _)
            ⟨fun _ => w.I.individual "", fun _ => .inl (.boolean true)⟩
        grind }
  else none

theorem of_certain (d : Derivation O facts) {w : World} (h : w.Admits O facts d.assumed) {a} (found : d.certain.contains a) : a.Holds w.I w.β :=
  (d.sound w h).2.2.1 a found

end Derivation
end Verifier
