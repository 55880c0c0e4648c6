import Verifier.Certificate.BuiltIns
import Verifier.Data.Sizes

/-! Which facts on data values to assume. What the definitions of `Semantics` decide is never assumed. -/

namespace Verifier

/-- Each range that the axiom tests values against, with the data role that has them, if there is one. -/
def Meaning.tests (m : Meaning) : List (Option IRI × Expr) :=
  m.exprs.filterMap (fun | .atLeast _ (.named true name) c => some (some name, c) | _ => none) ++
    m.clauses.flatten.filterMap fun | ⟨_, .has c t⟩ => if t.isData then some (none, c) else none | _ => none

/-- The datatypes and restrictions of a range, and its literals. -/
def DataRange.leaves : DataRange → List (IRI × List (IRI × Literal)) × List Literal
  | datatype name facets => ([(name, facets)], facets.map (·.2))
  | oneOf ls => ([], ls)
  | not r => r.leaves
  | and r s | or r s => let (first, second) := (r.leaves, s.leaves); (first.1 ++ second.1, first.2 ++ second.2)
  | any => ([], [])

/-- The facts to try, the fewest first: the lines `member` that are not proved, which `dlfol verify` would decide; the `first` with the
lines `spelling`; that the other literals differ; and what built-ins do in the models. -/
def attempts (O : Ontology) (first : Facts) (lines : Array Line) (models : List Listing) (asked : List Axiom) (literals : List Literal) :
    Checked (List (Unit → Facts)) := do
  let mut (spelled, members) := (first, ([] : List (Literal × DataRange)))
  for line in lines do
    match line.words with
    | [.word "spelling", l, m] =>
      let (l, m) ← line.blaming (do pure (← Read.literal l, ← Read.literal m) : Reader _).checked
      line.blaming (require (!Facts.differ {} (.of l) (.of m)) "the literals have different values")
      spelled := spelled.withSpelling l m
    | [_, l, r] =>
      let (l, r) ← line.blaming (do pure (← Read.literal l, ← Read.range r) : Reader _).checked
      line.blaming (require (!Facts.surely {} (.of l) false r) "the literal is not in the range")
      members := (l, r) :: members
    | _ => line.blaming (malformed "expected a literal, and another or a range")
  let unproved := (members.filter fun (l, r) => !Facts.surely {} (.of l) true r).map fun (l, r) => Assumption.member l r
  let base := { spelled with assumed := spelled.assumed.insertMany unproved }
  let isMember := Std.HashSet.ofList (members.map fun (l, r) => (base.datum l, r))
  let values := unique (models.flatMap (·.values.map fun (name, _, l) => (name, base.datum l)))
  let meanings (_ : Unit) := if models.isEmpty then [] else (asked ++ O.axioms).map (·.meaning base)
  let withMembers (_ : Unit) : Facts := Id.run do
    let (meanings, byRole) := (meanings (), values.groupByKey (·.1))
    let defined := definitions meanings
    let mut assumed := base.assumed
    let unfolded := Rule.rangeWith fun name => some (defined.getD name (.datatype name []))
    -- A further definition of a datatype has to agree with the first.
    for (name, c) in meanings.filterMap Rule.definition do
      let (some r, some s) := (unfolded (.range name []), unfolded c) | continue
      let needed := [Assumption.fewer 1 (.and r (.not s)), .fewer 1 (.and s (.not r))]
      if r ≠ s then assumed := assumed.insertMany (needed.filter (!base.proves ·))
    for (role, c) in unique (meanings.flatMap (·.tests)) do
      let some range := unfolded c | continue
      for (name, facets) in range.leaves.1 do
        for (_, a) in role.elim values (byRole.getD · []) do
          let r := DataRange.datatype name facets
          if (Facts.defined name facets a).isNone then assumed := assumed.insert (.member a.literal (if isMember.contains (a, r) then r else .not r))
    return { base with assumed }
  let withApart (_ : Unit) : Facts :=
    let stated := (meanings ()).flatMap (·.exprs.filterMap fun | .literal a => some a | _ => none)
    { withMembers () with apart := .ofList ((values.map (·.2) ++ stated ++ literals.map base.datum).filterMap fun | .spelled l => some l | _ => none) }
  let withBuiltIns (_ : Unit) : Facts := if models.isEmpty || !O.axioms.any (·.hasBuiltIn) then withApart () else (withApart ()).withBuiltIns O models
  return [fun _ => { assumed := .ofList unproved }, withMembers, withApart, withBuiltIns]

/-- Whether the definitions show the assumption to be false, by a few values that are likely to. -/
def Assumption.isFalse : Assumption → Bool
  | member l r => Facts.surely {} (.of l) false r
  | fewer n r =>
    let near : Datum → List Datum | .known (.number q) => [q - 1, q - 1 / 2, q, q + 1 / 2, q + 1].map (.known ∘ .number) | a => [a]
    let usual := [.number 0, .string "" "", .string "a" "", .string "a" "en", .boolean true, .boolean false, .uri "a"].map Datum.known
    let tried := unique ((r.leaves.2.map Datum.of ++ usual).flatMap near ++ (r.hull true).list.getD [])
    n ≤ (tried.filter fun a => a matches .known _ && Facts.surely {} a true r).length
  | _ => false

end Verifier
