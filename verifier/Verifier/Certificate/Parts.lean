import Verifier.Certificate.Answers
import Verifier.Certificate.Assumptions
import Verifier.Certificate.Steps

/-! One part of a certificate: its edits, its conclusions, and the facts on data values under which they are reached. -/

namespace Verifier

/-- A part with all but its steps read. An edit is `true` if it adds its axiom. -/
structure Evidence where
  (lines : Section) (edits : List (Bool × Axiom × Names)) (claims : Array Goal) (models : List Listing) (asked : List Asked)
  /-- The work that its steps may take. -/
  allowance : Nat

/-- `size` is that of the certificate. -/
def Evidence.of (size : Nat) (lines : Section) : Checked Evidence := do
  let edits ← lines.edits.toList.mapM fun line => line.blaming do return (line.keyword == "with", ← quoted line.words.tail)
  let models ← lines.models.foldlM (init := #[]) fun all lines => all.push <$> Listing.of lines all[0]? (1000000 + size)
  return ⟨lines, edits, ← goals "claim" 'g' lines.steps, models.toList, ← questions lines.questions, 200000000 + 1000 * size⟩

namespace Evidence
variable (e : Evidence)

def denials : List Goal := e.models.flatMap (·.denials.toList)

def goals : List Goal := e.claims.toList ++ e.denials

/-- The entries of one kind. -/
def entries {α : Type} (kind : String) (read : Tree → Reader α) : List α :=
  e.lines.steps.toList.filterMap fun
    | ⟨_, [_, .word "=", .word word, tree]⟩ => if word = kind then (read tree).checked.toOption else none
    | _ => none

/-- The ranges of its entries and of its lines `member`. -/
def ranges : List DataRange :=
  e.entries "range" Read.range ++ e.lines.data.toList.filterMap fun | ⟨_, [.word "member", _, r]⟩ => (Read.range r).checked.toOption | _ => none

/-- The premises that are rules. -/
def rules : List Axiom :=
  e.lines.steps.toList.filterMap fun | ⟨_, [.word "premise", _, a@(.call "DLSafeRule" _)]⟩ => (Read.logical a).checked.toOption | _ => none

/-- The named individuals that have to be the ontology's, or declared. -/
def individuals : List IRI :=
  e.goals.flatMap (·.individuals) ++ e.asked.flatMap (·.individuals) ++ e.models.flatMap (·.mentioned) ++
    (e.edits.filter (·.1)).flatMap (·.2.2.individuals.toList)

/-- The axioms that its edits remove and add. `own` has those of the ontology, by their fingerprints. -/
def difference (own : Std.HashMap UInt64 (List Axiom)) : List Axiom × List Axiom :=
  let (added, removed) := e.edits.partition (·.1)
  let removed := unique (removed.map (·.2.1.fingerprint))
  let gone := Std.HashSet.ofList removed
  (unique (removed.flatMap (own.getD · [])), unique ((added.map (·.2.1)).filter fun a => gone.contains a.fingerprint || !own.contains a.fingerprint))

def derivation (O : Ontology) (facts : Facts) : Checked (Derivation O facts) := derive O facts e.claims e.lines.steps e.allowance

/-- The models come first, since they are the sooner to show that facts are lacking. -/
def conclusions (O : Ontology) (facts : Facts) : Checked (Σ assumed, List (Conclusion O facts assumed)) := do
  let models ← if e.models.isEmpty then pure [] else let meanings := Graph.Meanings.of O facts; e.models.mapM (·.examined meanings)
  let d ← e.derivation O facts
  let exact ← settle d ((e.claims.toList.filter (·.anonymous.isEmpty)).flatMap (·.axioms)) models e.asked
  let listed := Std.HashSet.ofList <| exact.flatMap fun c =>
    match c.statement with
    | .subsumptions _ _ listed | .roles _ listed | .dataRoles _ listed => listed
    | _ => []
  let some claimed := (e.claims.toList.filter (!·.axioms.all listed.contains)).mapM (d.entailed ·.axioms) | unestablished
  return ⟨_, exact ++ models.flatMap (·.denials.map (·.notEntailed)) ++ claimed⟩

def equivalence (first second : Evidence) (O : Ontology) (facts : Facts) : Checked (Σ assumed, List (Conclusion O facts assumed)) := do
  if (first.claims ++ second.claims).any (!·.anonymous.isEmpty) then uncovered "an equivalence of ontologies with anonymous individuals"
  let axiomsOf (e : Evidence) := e.claims.toList.flatMap (·.axioms)
  let own := positions O.axioms
  let isOwn (e : Evidence) := (positions (axiomsOf e)).size = own.size && (axiomsOf e).all (own.contains ·.fingerprint)
  let some (this, other) := [(second, first), (first, second)].find? (isOwn ·.1) | reject "the ontology is neither of the two that the certificate lists"
  let forth ← other.derivation O facts
  let back ← this.derivation { O with axioms := axiomsOf other } facts
  let claimed := Std.HashMap.ofList ((axiomsOf this).map fun a => (a.fingerprint, a))
  let back ← orReject "an axiom of the ontology is not among the claims" <|
    O.axioms.foldlM (fun back a => back.restate claimed[a.fingerprint]! a) back
  let some equivalent := forth.equivalent back | unestablished
  return ⟨_, [equivalent]⟩

end Evidence

/-- The conclusions of one part, or of the two of an equivalence, under the fewest facts that will do. -/
def provedPart (O : Ontology) (removed added : List Axiom) (guessed : List (Literal × Literal)) (parts : List Evidence)
    (conclude : ∀ O facts, Checked (Σ assumed, List (Conclusion O facts assumed))) : Checked (ProvedPart O) := do
  let edited := O.edited removed added
  let models := parts.flatMap (·.models)
  let asked := parts.flatMap (fun e => e.denials.flatMap (·.axioms) ++ e.asked.flatMap (·.question.axioms)) ++
    models.flatMap (·.instances.filterMap fun | (.named _, _) => none | (c, _) => some (.subClass c .top))
  let data := parts.toArray.flatMap (·.lines.data)
  let rules := parts.flatMap (fun e => e.goals.flatMap (·.axioms) ++ e.rules) ++ if models.isEmpty then [] else edited.axioms
  let first := (guessed.foldl (fun (facts : Facts) (l, m) => facts.withSpelling l m) {}).withComparisons rules fun _ => parts.flatMap (·.ranges)
  let mut (failure, tried) := ((⟨.rejected, "", 0⟩ : Failure), none)
  for attempt in ← attempts edited first data models asked (parts.flatMap (·.entries "literal" Read.literal)) do
    let facts := attempt ()
    if tried == some (facts.assumed.size, facts.apart.size) then continue
    tried := some (facts.assumed.size, facts.apart.size)
    match conclude edited facts with
    | .error latest => if latest.fault = .unreadable then throw latest else failure := latest
    | .ok ⟨_, all⟩ => return .of removed added all
  throw failure

end Verifier
