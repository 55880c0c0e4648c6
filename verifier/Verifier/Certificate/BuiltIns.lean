import Verifier.Certificate.Spellings

/-! Which facts on built-ins to assume. The semantics defines none, so what is worked out here is printed, and not trusted. -/

namespace Verifier

/-- The short name of one of SWRL's built-ins. -/
def swrlb (name : IRI) : String := ((name.dropPrefix? "http://www.w3.org/2003/11/swrlb#").map (·.copy)).getD ""

def Facts.withPassing (facts : Facts) (name : IRI) (before after : List Literal) (r : DataRange) : Facts :=
  { facts with assumed := facts.assumed.insert (.passes name before after r), passing := facts.passing.insert (name, before, after) r }

/-- The facets of the values that pass a comparison, or for `notEqual` that fail it, if the variable is its first argument or else its second. -/
def facetsOf (isFirst : Bool) : String → Option (List String)
  | "equal" | "notEqual" => some ["minInclusive", "maxInclusive"]
  | "lessThan" => some [if isFirst then "maxExclusive" else "minExclusive"]
  | "lessThanOrEqual" => some [if isFirst then "maxInclusive" else "minInclusive"]
  | "greaterThan" => some [if isFirst then "minExclusive" else "maxExclusive"]
  | "greaterThanOrEqual" => some [if isFirst then "minInclusive" else "maxInclusive"]
  | _ => none

/-- The datatypes whose values a decimal or an instant is compared with, each with the bound. -/
def boundsOf (l : Literal) : Option (List (IRI × Literal)) :=
  if l.known.any Space.decimals.has then some ((owl "real", l) :: [xsd "float", xsd "double"].map fun name => (name, ⟨l.lexical, name⟩))
  else if l.datatype = xsd "dateTime" || l.datatype = xsd "dateTimeStamp" then some [(xsd "dateTime", l)] else none

/-- What is the same for restrictions that differ only in how they spell their bounds. -/
def DataRange.normal : DataRange → Option (IRI × List (IRI × Option Known × Option (String × String)))
  | datatype name facets => some (name, facets.map fun (facet, l) => (facet, if l.normal.isSome then (none, l.normal) else (l.known, none)))
  | _ => none

/-- With the range of each built-in that compares a variable with a constant. Its restrictions are spelled as those that are `written`. -/
def Facts.withComparisons (facts : Facts) (axioms : List Axiom) (written : Unit → List DataRange) : Facts := Id.run do
  let rules := axioms.filter (·.hasBuiltIn)
  if rules.isEmpty then return facts
  let spelled := Std.HashMap.ofList ((written ()).map fun r => (r.normal, r))
  let mut facts := facts
  for rule in rules do
    let .rule body head := rule | continue
    for atom in body ++ head do
      let (name, isFirst, v, l) ← match atom with
        | .builtIn name [.var v, .literal l] => pure (name, true, v, l)
        | .builtIn name [.literal l, .var v] => pure (name, false, v, l)
        | _ => continue
      let (some facets, some bounds) := (facetsOf isFirst (swrlb name), boundsOf l) | continue
      let isGiven := body.any fun | .dataRole _ _ w => w = .var v | _ => false
      if swrlb name = "equal" && isFirst && !isGiven && !head.contains atom then continue
      let restrictions := bounds.map fun (datatype, bound) => DataRange.datatype datatype (facets.map (xsd ·, bound))
      let r := Read.nested .or (.not .any) (restrictions.map fun r => spelled.getD r.normal r)
      let r := if swrlb name = "notEqual" then .not r else r
      facts := if isFirst then facts.withPassing name [] [l] r else facts.withPassing name [l] [] r
      facts := { facts with comparisons := facts.comparisons.insert atom }
  return facts

/-- The first argument that a built-in computes from the others, for the commonest on decimals and strings. -/
def computed (name : IRI) (inputs : List Literal) : Option Known := do
  let values ← inputs.mapM (·.known)
  let numbers := values.mapM fun | k@(.number q) => if Space.decimals.has k then some q else none | _ => none
  let texts := values.mapM fun | .string text "" => some text | _ => none
  match swrlb name, values, numbers, texts with
  | "equal", [value], _, _ => value
  | "add", _, some qs, _ => some (.number qs.sum)
  | "multiply", _, some qs, _ => some (.number (qs.foldl (· * ·) 1))
  | "subtract", _, some [p, q], _ => some (.number (p - q))
  | "divide", _, some [p, q], _ => (some (.number (p / q))).filter (q ≠ 0 && Space.decimals.has ·)
  | "unaryPlus", _, some [q], _ => some (.number q)
  | "unaryMinus", _, some [q], _ => some (.number (-q))
  | "abs", _, some [q], _ => some (.number (if q < 0 then -q else q))
  | "floor", _, some [q], _ => some (.number q.floor)
  | "ceiling", _, some [q], _ => some (.number q.ceil)
  | "round", _, some [q], _ => some (.number (q + 1 / 2).floor)
  | "booleanNot", [.boolean b], _, _ => some (.boolean !b)
  | "stringConcat", _, _, some texts => some (.string (.join texts) "")
  | "stringLength", _, _, some [text] => some (.number text.length)
  | _, _, _, _ => none

/-- The truth of a built-in, if this checker can tell. -/
def evaluated (name : IRI) (arguments : List Literal) : Option Bool := do
  let values : List Known ← arguments.mapM (·.known)
  match swrlb name, values with
  | "notEqual", [.number p, .number q] => decide (p ≠ q)
  | "lessThan", [.number p, .number q] => decide (p < q)
  | "lessThanOrEqual", [.number p, .number q] => decide (p ≤ q)
  | "greaterThan", [.number p, .number q] => decide (q < p)
  | "greaterThanOrEqual", [.number p, .number q] => decide (q ≤ p)
  | "startsWith", [.string s "", .string t ""] => s.startsWith t
  | "endsWith", [.string s "", .string t ""] => s.endsWith t
  | _, _ => (computed name arguments.tail).map (values.head? == some ·)

/-- With what the clause needs of built-ins to hold from a binding on. `undecided` has those so far whose truth this checker cannot tell. -/
def Graph.Judge.needs {G : Graph} (J : G.Judge) (facts : Facts) (undecided : List Assumption) (b : Graph.Binding) : Clause → Facts
  | [] => if let [only] := undecided then { facts with assumed := facts.assumed.insert only } else facts
  | ⟨truth, .builtIn name ts⟩ :: rest =>
    match J.literals b ts, ts.head?, (J.literals b ts.tail).bind fun inputs => (computed name inputs).map (inputs, ·) with
    | some ls, _, _ =>
      match evaluated name ls with
      | none => J.needs facts (.builtIn name ls truth :: undecided) b rest
      | some found => if found = truth then { facts with assumed := facts.assumed.insert (.builtIn name ls truth) } else J.needs facts undecided b rest
    | none, some t, some (inputs, k) =>
      J.needs (facts.withPassing name [] inputs (.oneOf [(Datum.known k).literal])) undecided ((t, .datum (.known k)) :: b) rest
    | _, _, _ => J.needs facts undecided b rest
  | l :: rest =>
    (l.terms.foldl (fun bs t => bs.flatMap (J.extend l t)) [b]).foldl (fun facts b => if J.surely b l then facts else J.needs facts undecided b rest) facts

/-- With what the models need of the built-ins of the ontology's rules. -/
def Facts.withBuiltIns (facts : Facts) (O : Ontology) (models : List Listing) : Facts :=
  let meanings := O.axioms.map (·.meaning facts)
  let clauses := ((meanings.flatMap (·.clauses)).filter (·.any (·.atom matches .builtIn ..))).map Graph.ordered
  if clauses.isEmpty then facts else
    models.foldl (init := facts) fun all m =>
      match m.graph O facts meanings with
      | .ok (G, links) => let J := Graph.Judge.new ⟨facts, .full, true⟩ (.of G links); clauses.foldl (J.needs · [] [] ·) all
      | .error _ => all

end Verifier
