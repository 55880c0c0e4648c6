import Verifier.Certificate.Lines

/-! The lines of questions: `docs/certificate-questions.md`. -/

namespace Verifier

inductive Question
  | subsumptions (subjects subsumers : Family) | roles (rs : List Role) | dataRoles (ds : List DataRole)
  /-- Each conjunct has the variables for individuals that no earlier one has. -/
  | query (plan : List (Conjunct × List String))

/-- A question with its first line, and its named individuals. -/
structure Asked where
  (question : Question) (line : Nat) (individuals : List IRI)

def family (words : List Tree) : Checked (Family × List IRI) := do
  let (classes, words) := if let .word "classes" :: rest := words then (true, rest) else (false, words)
  let (individuals, words) := if let .word "individuals" :: rest := words then (true, rest) else (false, words)
  let others ← words.mapM expression
  return (⟨classes, individuals, others.map (·.1)⟩, others.flatMap (·.2))

def Axiom.isAssertion : Axiom → Bool
  | same [_, _] | different [_, _] | classAssertion .. | roleAssertion .. | negativeRoleAssertion .. | dataAssertion .. | negativeDataAssertion .. => true
  | _ => false

def Conjunct.gives (v : String) : Conjunct → Bool
  | value _ _ w => v = w
  | _ => false

def conjunct (earlier : List Conjunct) (words : List Tree) : Checked (Conjunct × Names) := do
  match words with
  | [.word "value", d, a, .word v] =>
    unless v.startsWith "?" do malformed "expected a variable such as `?v`"
    (do return .value (← Read.dataRole d) (← Read.individual a) v : Reader Conjunct).withNames
  | [.word "range", .word v, r] =>
    require (earlier.any (·.gives v)) "no earlier line `value` of the query has this variable"
    (Conjunct.range v <$> Read.range r).withNames
  | _ =>
    let (a, names) ← quoted words
    require a.isAssertion "a conjunct has to be an assertion, of two individuals at most"
    return (.assertion a, names)

/-- How many tuples a conjunct is likely to propose, after the earlier ones, if it has these new variables. -/
def Conjunct.breadth (earlier : List Conjunct) (new : List String) : Conjunct → Nat
  | range v _ => if earlier.any (·.gives v) then 0 else 4
  | value .. => if new.isEmpty then 1 else 2
  | assertion a =>
    match new, a with
    | [], _ => 0
    | [_], .roleAssertion .. | [_], .same _ => 1
    | _, .negativeRoleAssertion .. | _, .negativeDataAssertion .. | _, .different _ => 3
    | _, _ => 2

/-- The conjuncts, each with its new variables, in an order that follows the edges between them. -/
def planned (conjuncts : List (Conjunct × List String)) : List (Conjunct × List String) := Id.run do
  let mut (plan, rest) := (([] : List (Conjunct × List String)), conjuncts)
  for _ in conjuncts do
    let earlier := plan.map (·.1)
    let next :: others := rest.mergeSort fun c d => c.1.breadth earlier c.2 ≤ d.1.breadth earlier d.2 | break
    (plan, rest) := (next :: plan, others.map fun (c, xs) => (c, xs.filter (!next.2.contains ·)))
  return plan.reverse

/-- The properties of a line `roles` or `data-roles`. -/
def properties (line : Line) : Checked (List IRI) := line.blaming do
  let names ← (line.words.tail.mapM Read.iri).checked
  if names.any (["topObjectProperty", "bottomObjectProperty", "topDataProperty", "bottomDataProperty"].map owl).contains then
    malformed "expected the name of a property"
  return names

def questions (lines : Array Line) : Checked (List Asked) := do
  let mut (asked, labels) := ((#[] : Array Asked), (#[] : Array (Nat × Nat)))
  let mut queries : Std.HashMap Nat (List (Conjunct × Names)) := ∅
  for (line, i) in lines.zipIdx do
    match line.keyword, line.words.tail with
    | "subjects", words =>
      let some next := lines[i + 1]? | line.blaming (malformed "`subjects` has to be followed at once by `subsumers`")
      let (subjects, subsumers) := (← line.blaming (family words), ← next.blaming (family next.words.tail))
      asked := asked.push ⟨.subsumptions subjects.1 subsumers.1, line.number, subjects.2 ++ subsumers.2⟩
    | "subsumers", _ => continue
    | "roles", _ => asked := asked.push ⟨.roles ((← properties line).map .named), line.number, []⟩
    | "data-roles", _ => asked := asked.push ⟨.dataRoles ((← properties line).map .named), line.number, []⟩
    | _, .word label :: words =>
      let label ← line.blaming (labelled 'q' label.toList)
      let earlier := queries.getD label []
      if earlier.isEmpty then labels := labels.push (label, line.number)
      queries := queries.insert label ((← line.blaming (conjunct (earlier.map (·.1)) words)) :: earlier)
    | _, _ => line.blaming (malformed "expected a label such as `q1`")
  return asked.toList ++ labels.toList.map fun (label, line) =>
    let conjuncts := (queries.getD label []).reverse
    ⟨.query (planned (conjuncts.map fun (c, names) => (c, unique names.anonymous.toList))), line, conjuncts.flatMap (·.2.individuals.toList)⟩

/-- Axioms that test data values as the question does. -/
def Question.axioms : Question → List Axiom
  | subsumptions subjects subsumers => (subjects.others ++ subsumers.others).map (.subClass · .top)
  | roles _ | dataRoles _ => []
  | query plan =>
    plan.flatMap fun
      | (.assertion a, _) => [a]
      | (.value .., _) => []
      | (.range v r, _) => plan.filterMap fun | (.value d _ w, _) => if v = w then some (.dataRange d r) else none | _ => none

end Verifier
