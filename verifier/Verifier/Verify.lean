import Verifier.Certificate.Parts

/-! The checker, and the proof that it is sound. -/

namespace Verifier

/-- Whether the claims, the denials and the models are those that the verdict needs. -/
def fitsVerdict (verdict : String) (parts : List Evidence) : Bool :=
  let axioms (goals : List Goal) : List (List Axiom) := goals.map (·.axioms)
  match verdict, parts.map (axioms ·.claims.toList), axioms (parts.flatMap (·.denials)) with
  | "inconsistent", [[[.subClass .top .bottom]]], _ | "unsatisfiable", [[[.subClass _ .bottom]]], _
  | "entailed", [_], _ | "equivalent", [_, _], _ => parts.all (·.models.isEmpty)
  | "consistent", [[]], [[.subClass .top .bottom]] | "satisfiable", [[]], [[.subClass _ .bottom]] | "not-entailed", [_], _ :: _
  | "answer", _, _ => true
  | _, _, _ => false

/-- The named individuals that the certificate adds to those of the ontology. -/
def furtherIndividuals (O : Ontology) (sections : Sections) (parts : List Evidence) : Checked (List IRI) := do
  let own := Std.HashSet.ofList O.individuals
  if sections.verdict ≠ "answer" then return unique (parts.flatMap (·.goals.flatMap (·.individuals.filter (!own.contains ·))))
  let declared ← sections.declared.toList.mapM fun line => line.blaming do
    let [_, name] := line.words | malformed "expected one individual"
    (Read.iri name).checked
  let known := own.insertMany declared
  if let some a := parts.findSome? (·.individuals.find? (!known.contains ·)) then
    reject s!"the individual {(Print.iri a).take 400} is neither the ontology's nor declared"
  return unique (declared.filter (!own.contains ·))

def provedParts (O : Ontology) (sections : Sections) (parts : List Evidence) : Checked (List (ProvedPart O)) := do
  let literals := if sections.version = "1" then parts.flatMap (·.entries "literal" Read.literal) else []
  let (guessed, isUnsure) := if literals.isEmpty then ([], false) else guessedSpellings (parts.flatMap (·.goals.flatMap (·.axioms)) ++ O.axioms) literals
  let own := if parts.all (·.edits.isEmpty) then ∅ else grouped O.axioms (·.fingerprint)
  let proved : Checked (List (ProvedPart O)) := match sections.verdict, parts with
    | "equivalent", [first, second] => ([·]) <$> provedPart O [] [] guessed parts (first.equivalence second)
    | _, _ => parts.mapM fun e => let (removed, added) := e.difference own; provedPart O removed added guessed [e] e.conclusions
  proved.mapError fun failure =>
    if isUnsure && failure.fault = .rejected then { failure with fault := .uncovered, cause := s!"other spellings of a literal in version 1, without which {failure.cause}" }
    else failure

/-- A report, with the proof that it holds. -/
def check (O : Ontology) (certificate : ByteArray) : Checked {r : Report // r.Holds O} := do
  let sections ← sections certificate
  let parts ← sections.parts.toList.mapM (Evidence.of certificate.size)
  require (fitsVerdict sections.verdict parts) "the claims and the models are not those of this verdict"
  let individuals ← furtherIndividuals O sections parts
  let result := report (← provedParts { O with individuals := O.individuals ++ individuals } sections parts)
  if let some a := result.1.assumptions.find? (·.isFalse) then reject s!"it is false that {(Print.assumption a).take 400}"
  return result

/-- What the program prints for an ontology and the bytes of a certificate. -/
def verify (O : Ontology) (certificate : ByteArray) : Except Failure Report := (check O certificate).map (·.1)

/-- Each statement of a report is true, in every datatype map in which its assumptions are. -/
theorem verify_sound : Sound verify := fun O certificate r accepted => by
  unfold verify at accepted
  generalize check O certificate = outcome at accepted
  rcases outcome with _ | ⟨_, holds⟩ <;> cases accepted
  exact holds

end Verifier
