import Verifier.Certificate.Models
import Verifier.Certificate.Questions
import Verifier.Questions.Inclusions
import Verifier.Questions.Queries
import Verifier.Questions.Subsumptions

/-! The models of a part, and its questions, as calls on the functions that settle them. -/

namespace Verifier

variable {O : Ontology} {facts : Facts}

/-- A model whose denials are false in it, and whose instances are in their subjects. -/
structure Examined (O : Ontology) (facts : Facts) where
  (listing : Listing) (G : Graph) (M : G.Accepted O facts) (judge : M.GoalJudge) (denials : List (Denial O facts))

/-- Whether the truth of an axiom that is not found to be false is left open, by the bounds or by values that the model lacks. -/
def Graph.Judge.isUnsure {G : Graph} (J : G.Judge) (a : Axiom) : Bool := !J.holds (a.meaning J.facts)

def Listing.examined (m : Listing) (meanings : Graph.Meanings O facts) : Checked (Examined O facts) := Line.blaming ⟨m.line, []⟩ do
  let ⟨G, M⟩ ← m.accepted meanings
  let subjects := m.instances.filterMap fun | (.named _, _) | (.oneOf _, _) => none | (c, _) => some (c.expr facts .individual).at
  let J := M.judge (subjects ++ (Graph.Accepted.clausesOf facts (m.denials.toList.flatMap (·.axioms))).flatten.map .not)
  for (c, n) in m.instances do
    require (M.inhabited.has n) "the node of an instance has no copy"
    unless (M.extension J false c).has G.size n do
      require ((M.extension J true c).has G.size n) s!"an instance is not in {(Print.concept c).take 400}"
      uncovered s!"an instance whose node's copies are not all found to be in {(Print.concept c).take 400}"
  let denials ← m.denials.toList.mapM fun goal => Line.blaming ⟨goal.line, []⟩ do
    if let some denial := M.deny J goal.axioms then return denial
    if goal.anonymous.isEmpty && goal.axioms.any fun a => a matches .datatypeDefinition .. || J.1.isUnsure a then
      uncovered "a denial that takes one copy of a kind, or a value that the model does not list"
    reject "the denial is not found to be false in the model"
  return ⟨m, G, M, J, denials⟩

def unestablished {α : Type} : Checked α := reject "a claim has not been established"

def unsettled {α : Type} (isVague : Bool) (what : String) : Checked α :=
  if isVague then uncovered s!"{what.take 800}, which the bounds in its model leave open"
  else reject s!"{what.take 800} has neither a claim nor a countermodel"

/-- The first and the second property of an inclusion between two. -/
def Axiom.properties : Axiom → Option ((Role ⊕ DataRole) × (Role ⊕ DataRole))
  | subRole r [] s => if r matches .inverse _ || s matches .inverse _ then none else some (.inl r, .inl s)
  | subDataRole d e => some (.inr d, .inr e)
  | _ => none

instance : Hashable (Role ⊕ DataRole) := ⟨Sum.elim hash hash⟩

section
variable (d : Derivation O facts) (claims : List Axiom) (models : List (Examined O facts))

def settleSubsumptions (subjects subsumers : Family) : Checked (Conclusion O facts d.assumed) :=
  let listed := claims.filter (·.ends.isSome)
  let members := subsumers.members O
  let samples := models.flatMap fun e => if e.listing.instances.isEmpty then [] else e.M.samples listed members e.listing.instances.reverse
  match d.subsumptions subjects subsumers listed samples with
  | .ok exact => pure exact
  | .error none => unestablished
  | .error (some (c, above)) => unsettled (samples.any fun s => s.subject = c && !s.surely true above) (Print.logical (.subClass c above))

/-- `settle` is given the claims among the properties, and for each the models that deny an inclusion of it. -/
def settleInclusions (properties : List (Role ⊕ DataRole))
    (settle : List Axiom → (Role ⊕ DataRole → List (Examined O facts)) → Except (Option Axiom) (Conclusion O facts d.assumed)) :
    Checked (Conclusion O facts d.assumed) :=
  let asked := Std.HashSet.ofList properties
  let listed := claims.filter (·.properties.any fun (r, s) => asked.contains r && (asked.contains s || s matches .inl .bottom | .inr .bottom))
  let denying := grouped (key := (·.1)) <| models.flatMap fun e =>
    (unique (e.denials.filterMap fun denial => denial.1.head?.bind (·.properties.map (·.1)))).map (·, e)
  let modelsOf (r : Role ⊕ DataRole) := (denying.getD r []).map (·.2)
  match settle listed modelsOf with
  | .ok exact => pure exact
  | .error none => unestablished
  | .error (some a) => unsettled (a.properties.any fun (r, _) => (modelsOf r).any (·.judge.1.isUnsure a)) (Print.logical a)

def settleQuery (P : Proposer O facts) (known : Instances O facts d.assumed) (plan : List (Conjunct × List String)) :
    Checked (Conclusion O facts d.assumed) :=
  let atoms (t : Tuple) (c : Conjunct) := (c.atoms facts t).getD []
  let J := P.M.judge ((plan.flatMap (atoms ([], []) ·.1)).map .not)
  match P.query J known plan with
  | .ok exact => pure exact
  | .error t =>
    let isVague (c : Conjunct) := !known.gives t c && (c matches .range .. || !(atoms t c).all (J.1.surely []))
    unsettled (plan.any (isVague ·.1)) s!"the tuple {Print.tuple t}"

/-- The statement that each question has the answer that the claims give. -/
def settle (asked : List Asked) : Checked (List (Conclusion O facts d.assumed)) := do
  let first := if asked.any (·.question matches .query _) then models.head?.filter (·.listing.kind ≠ .trees) else none
  let forQueries : Option (Proposer O facts × Instances O facts d.assumed) := first.map fun e =>
    ({ G := e.G, M := e.M, spellings := .ofList (e.listing.values.map fun (_, _, l) => (facts.datum l, l)), indexed := ⟨rfl, rfl⟩ },
      d.instances claims (models.flatMap (·.denials)))
  asked.mapM fun ⟨question, line, _⟩ => Line.blaming ⟨line, []⟩ <|
    match question, forQueries with
    | .subsumptions subjects subsumers, _ => settleSubsumptions d claims models subjects subsumers
    | .roles rs, _ =>
      settleInclusions d claims models (rs.map .inl) fun listed modelsOf =>
        d.roles rs listed fun r => (modelsOf (.inl r)).map fun e => e.M.roleRefuter e.judge r
    | .dataRoles ds, _ =>
      settleInclusions d claims models (ds.map .inr) fun listed modelsOf =>
        d.dataRoles ds listed fun r => (modelsOf (.inr r)).map fun e => e.M.refuter e.judge
    | .query plan, some (P, known) => settleQuery d P known plan
    | .query _, none => reject "a query needs a first model that is not of the kind `trees`"

end
end Verifier
