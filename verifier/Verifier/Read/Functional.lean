import Std.Data.HashMap
import Verifier.Read.Fingerprint
import Verifier.Read.Tree

/-! From trees to axioms: OWL 2's functional syntax. The theorem says nothing of this file: it has to be trusted. -/

namespace Verifier

/-- The names that have been read, in order and with repetitions. -/
structure Names where
  (classes individuals anonymous : Array String := #[])

abbrev Prefixes := Std.HashMap String String
abbrev Reader := ReaderT Prefixes (EStateM String Names)

def rdfs (name : String) : IRI := "http://www.w3.org/2000/01/rdf-schema#" ++ name

def standardPrefixes : Prefixes := .ofList [("owl", owl ""), ("rdf", rdf ""), ("rdfs", rdfs ""), ("xsd", xsd "")]

def Reader.read {α : Type} (reader : Reader α) (prefixes := standardPrefixes) (names : Names := {}) : Except String (α × Names) :=
  match reader prefixes names with
  | .ok a names => .ok (a, names)
  | .error cause _ => .error cause

/-- Each item once, in order. -/
def unique {α : Type} [BEq α] [Hashable α] (items : List α) : List α :=
  (items.foldl (init := ((∅ : Std.HashSet α), [])) fun (seen, kept) a => if seen.contains a then (seen, kept) else (seen.insert a, a :: kept)).2.reverse

namespace Read

def expected {α : Type} (what : String) (found : Tree) : Reader α :=
  throw s!"expected {what}, and found {match found with
    | .call keyword arguments => s!"`{keyword.take 60}(...)` with {arguments.length} arguments"
    | .iri text | .word text => s!"`{text.take 60}`"
    | .literal .. => "a literal"}"

def iri : Tree → Reader IRI
  | .iri text => pure text
  | tree@(.word text) => do
    let prefix_ :: first :: rest := text.splitOn ":" | expected "an IRI" tree
    let some space := (← read)[prefix_]? | throw s!"the prefix `{prefix_.take 60}:` is not declared"
    if text.contains '\\' then expected "a name without an escape" tree
    return space ++ ":".intercalate (first :: rest)
  | tree => expected "an IRI" tree

def number : Tree → Reader Nat
  | tree@(.word text) => (if text.length ≤ 20 then natural text.toList else none).elim (expected "a number" tree) pure
  | tree => expected "a number" tree

def literal : Tree → Reader Literal
  | .literal text suffix => do
    let (lexical, datatype) ← match suffix with
      | none => pure (text, xsd "string")
      | some (.word word) => if word.startsWith "@" then pure (text ++ word, rdf "PlainLiteral") else pure (text, ← iri (.word word))
      | some name => pure (text, ← iri name)
    if lexical.utf8ByteSize > 5000 && (spaces.lookup datatype).any (·.has (.number 1) || datatype.endsWith "Integer") then
      throw "a numeral has over 5000 digits"
    let l : Literal := ⟨lexical, datatype⟩
    if (spaces.lookup datatype).any (· matches .integers .. | .decimals | .booleans) && l.known.isNone then
      if (Literal.mk lexical.trimAscii.copy datatype).known.isNone then
        throw s!"this checker does not cover a literal that is not of its datatype; `{lexical.take 60}` is not"
    -- The spellings of one plain literal are one operand.
    return match if datatype = rdf "PlainLiteral" then l.known else none with
      | some (.string text "") => ⟨text, xsd "string"⟩
      | some (.string text language) => ⟨s!"{text}@{language}", datatype⟩
      | _ => l
  | tree => expected "a literal" tree

def individual (tree : Tree) : Reader Individual := do
  if let .word label := tree then
    if label.startsWith "_:" then
      modify fun names => { names with anonymous := names.anonymous.push label }
      return .anonymous label
  let name ← iri tree
  modify fun names => { names with individuals := names.individuals.push name }
  return .named name

def role (tree : Tree) : Reader Role := do
  let (make, tree) := match tree with
    | .call "ObjectInverseOf" [inner] => (Role.inverse, inner)
    | _ => (Role.named, tree)
  let name ← iri tree
  return if name = owl "topObjectProperty" then .top else if name = owl "bottomObjectProperty" then .bottom else make name

def dataRole (tree : Tree) : Reader DataRole := do
  let name ← iri tree
  return if name = owl "topDataProperty" then .top else if name = owl "bottomDataProperty" then .bottom else .named name

/-- The operands under a binary operator, nested evenly. -/
def nested {α : Type} (operator : α → α → α) (neutral : α) (operands : List α) : (depth : Nat := 64) → α
  | 0 => operands.foldr operator neutral
  | depth + 1 =>
    match operands with
    | [] => neutral
    | [only] => only
    | _ => let (left, right) := operands.splitAt (operands.length / 2); operator (nested operator neutral left depth) (nested operator neutral right depth)

def facetNames : List IRI :=
  rdf "langRange" :: ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "length", "minLength", "maxLength", "pattern"].map xsd

def facets : List Tree → Reader (List (IRI × Literal))
  | [] => pure []
  | facet :: bound :: rest => do
    let name ← iri facet
    unless facetNames.contains name do expected "a facet of OWL 2" facet
    return (name, ← literal bound) :: (← facets rest)
  | [tree] => expected "a facet and a literal" tree

def range (tree : Tree) : (depth : Nat := deepest) → Reader DataRange
  | 0 => throw "a data range nests too deeply"
  | depth + 1 =>
    match tree with
    | .call "DataIntersectionOf" rs@(_ :: _ :: _) => nested .and .any <$> rs.mapM (range · depth)
    | .call "DataUnionOf" rs@(_ :: _ :: _) => nested .or (.not .any) <$> rs.mapM (range · depth)
    | .call "DataComplementOf" [r] => .not <$> range r depth
    | .call "DataOneOf" ls => .oneOf <$> ls.mapM literal
    | .call "DatatypeRestriction" (name :: rest) => do
      if rest.isEmpty || (← iri name) = rdfs "Literal" then expected "a datatype and its facets" tree
      return .datatype (← iri name) (← facets rest)
    | .call .. => expected "a data range" tree
    | _ => do let name ← iri tree; return if name = rdfs "Literal" then .any else .datatype name []

def concept (tree : Tree) : (depth : Nat := deepest) → Reader Concept
  | 0 => throw "a class expression nests too deeply"
  | depth + 1 =>
    let count (make : Nat → Role → Concept → Concept) : List Tree → Reader Concept
      | [n, r] => do return make (← number n) (← role r) .top
      | [n, r, c] => do return make (← number n) (← role r) (← concept c depth)
      | _ => expected "a class expression" tree
    let dataCount (make : Nat → DataRole → DataRange → Concept) : List Tree → Reader Concept
      | [n, d] => do return make (← number n) (← dataRole d) .any
      | [n, d, r] => do return make (← number n) (← dataRole d) (← range r)
      | _ => expected "a class expression" tree
    match tree with
    | .call "ObjectSomeValuesFrom" [r, c] => do return .some (← role r) (← concept c depth)
    | .call "ObjectAllValuesFrom" [r, c] => do return .all (← role r) (← concept c depth)
    | .call "ObjectIntersectionOf" cs@(_ :: _ :: _) => nested .and .top <$> cs.mapM (concept · depth)
    | .call "ObjectUnionOf" cs@(_ :: _ :: _) => nested .or .bottom <$> cs.mapM (concept · depth)
    | .call "ObjectComplementOf" [c] => .not <$> concept c depth
    | .call "ObjectOneOf" as => .oneOf <$> as.mapM individual
    | .call "ObjectHasValue" [r, a] => do return .hasValue (← role r) (← individual a)
    | .call "ObjectHasSelf" [r] => .hasSelf <$> role r
    | .call "ObjectMinCardinality" rest => count .min rest
    | .call "ObjectMaxCardinality" rest => count .max rest
    | .call "ObjectExactCardinality" rest => count .exact rest
    | .call "DataSomeValuesFrom" [d, r] => do return .dataSome (← dataRole d) (← range r)
    | .call "DataAllValuesFrom" [d, r] => do return .dataAll (← dataRole d) (← range r)
    | .call "DataHasValue" [d, l] => do return .dataHasValue (← dataRole d) (← literal l)
    | .call "DataMinCardinality" rest => dataCount .dataMin rest
    | .call "DataMaxCardinality" rest => dataCount .dataMax rest
    | .call "DataExactCardinality" rest => dataCount .dataExact rest
    | .call .. => expected "a class expression" tree
    | _ => do
      let name ← iri tree
      if name = owl "Thing" then return .top
      if name = owl "Nothing" then return .bottom
      modify fun names => { names with classes := names.classes.push name }
      return .named name

def argument : Tree → Reader Argument
  | .call "Variable" [name] => .var <$> iri name
  | tree => .individual <$> individual tree

def dataArgument : Tree → Reader DataArgument
  | .call "Variable" [name] => .var <$> iri name
  | tree => .literal <$> literal tree

def atom : Tree → Reader RuleAtom
  | .call "ClassAtom" [c, x] => do return .concept (← concept c) (← argument x)
  | .call "DataRangeAtom" [r, v] => do return .range (← range r) (← dataArgument v)
  | .call "ObjectPropertyAtom" [r, x, y] => do return .role (← role r) (← argument x) (← argument y)
  | .call "DataPropertyAtom" [d, x, v] => do return .dataRole (← dataRole d) (← argument x) (← dataArgument v)
  | .call "SameIndividualAtom" [x, y] => do return .same (← argument x) (← argument y)
  | .call "DifferentIndividualsAtom" [x, y] => do return .different (← argument x) (← argument y)
  | .call "BuiltInAtom" (name :: vs) => do return .builtIn (← iri name) (← vs.mapM dataArgument)
  | tree => expected "an atom" tree

/-- In the semantics, a variable for an element and one for a value are two, even if they have one name. -/
def rule (body head : List RuleAtom) : Reader Axiom := do
  let forElements := Std.HashSet.ofList ((body ++ head).flatMap (·.arguments))
  let forValues := (body ++ head).flatMap fun | .range _ v | .dataRole _ _ v => [v] | .builtIn _ vs => vs | _ => []
  if forValues.any (fun | .var name => forElements.contains (.var name) | _ => false) then
    throw "a variable of the rule stands both for an element and for a value"
  return .rule body head

/-- The operands of a disjointness. They are a set in OWL, and a list would make a repeated one disjoint from itself. -/
def disjoint {α : Type} [DecidableEq α] (trees : List Tree) (operand : Tree → Reader α) (fingerprint : α → UInt64) : Reader (List α) := do
  let operands ← trees.mapM operand
  let repeats := (unique (operands.map fingerprint)).length < operands.length
  if repeats && operands.length > 2 && operands.any (some · ≠ operands.head?) then
    throw "this checker does not cover a disjointness that repeats an operand; `dlfol convert` leaves that out"
  return operands

/-- Whether the arguments are annotations and then so many names or literals. A misplaced bracket must not hide an axiom there. -/
def isAnnotation (length : Nat) (arguments : List Tree) : (depth : Nat := deepest) → Bool
  | 0 => false
  | depth + 1 =>
    let (own, rest) := arguments.span (· matches .call ..)
    rest.length = length && !rest.any (· matches .call ..) &&
      own.all fun | .call "Annotation" inner => isAnnotation 2 inner depth | _ => false

/-- The arguments after the annotations. -/
def unannotated (arguments : List Tree) : List Tree :=
  arguments.dropWhile fun | .call "Annotation" inner => isAnnotation 2 inner | _ => false

def logical (tree : Tree) : Reader Axiom := do
  let .call keyword arguments := tree | expected "an axiom" tree
  match keyword, unannotated arguments with
  | "SubClassOf", [c, d] => return .subClass (← concept c) (← concept d)
  | "EquivalentClasses", cs => .equivalentClasses <$> cs.mapM (concept ·)
  | "DisjointClasses", cs => .disjointClasses <$> disjoint cs (concept ·) (·.fingerprint)
  | "DisjointUnion", c :: cs => return .disjointUnion (← concept c) (← disjoint cs (concept ·) (·.fingerprint))
  | "SubObjectPropertyOf", [.call "ObjectPropertyChain" (r :: rest), s] => return .subRole (← role r) (← rest.mapM role) (← role s)
  | "SubObjectPropertyOf", [r, s] => return .subRole (← role r) [] (← role s)
  | "EquivalentObjectProperties", rs => .equivalentRoles <$> rs.mapM role
  | "DisjointObjectProperties", rs => .disjointRoles <$> disjoint rs role hash
  | "InverseObjectProperties", [r, s] => return .inverseRoles (← role r) (← role s)
  | "ObjectPropertyDomain", [r, c] => return .domain (← role r) (← concept c)
  | "ObjectPropertyRange", [r, c] => return .range (← role r) (← concept c)
  | "FunctionalObjectProperty", [r] => .functional <$> role r
  | "InverseFunctionalObjectProperty", [r] => .inverseFunctional <$> role r
  | "ReflexiveObjectProperty", [r] => .reflexive <$> role r
  | "IrreflexiveObjectProperty", [r] => .irreflexive <$> role r
  | "SymmetricObjectProperty", [r] => .symmetric <$> role r
  | "AsymmetricObjectProperty", [r] => .asymmetric <$> role r
  | "TransitiveObjectProperty", [r] => .transitive <$> role r
  | "SubDataPropertyOf", [d, e] => return .subDataRole (← dataRole d) (← dataRole e)
  | "EquivalentDataProperties", ds => .equivalentDataRoles <$> ds.mapM dataRole
  | "DisjointDataProperties", ds => .disjointDataRoles <$> disjoint ds dataRole hash
  | "DataPropertyDomain", [d, c] => return .dataDomain (← dataRole d) (← concept c)
  | "DataPropertyRange", [d, r] => return .dataRange (← dataRole d) (← range r)
  | "FunctionalDataProperty", [d] => .functionalData <$> dataRole d
  | "DatatypeDefinition", [name, r] => return .datatypeDefinition (← iri name) (← range r)
  | "HasKey", [c, .call "" rs, .call "" ds] => return .hasKey (← concept c) (← rs.mapM role) (← ds.mapM dataRole)
  | "SameIndividual", as => .same <$> as.mapM individual
  | "DifferentIndividuals", as => .different <$> disjoint as individual hash
  | "ClassAssertion", [c, a] => return .classAssertion (← concept c) (← individual a)
  | "ObjectPropertyAssertion", [r, a, b] => return .roleAssertion (← role r) (← individual a) (← individual b)
  | "NegativeObjectPropertyAssertion", [r, a, b] => return .negativeRoleAssertion (← role r) (← individual a) (← individual b)
  | "DataPropertyAssertion", [d, a, l] => return .dataAssertion (← dataRole d) (← individual a) (← literal l)
  | "NegativeDataPropertyAssertion", [d, a, l] => return .negativeDataAssertion (← dataRole d) (← individual a) (← literal l)
  | "DLSafeRule", [.call "Body" body, .call "Head" head] => rule (← body.mapM atom) (← head.mapM atom)
  | _, _ => expected "an axiom" tree

/-- The axiom of an item of an ontology, unless it says nothing in the Direct Semantics. -/
def item : Tree → Reader (Option Axiom)
  | .call "Import" _ => throw "the ontology imports another; merge them into one file first"
  | tree@(.call "AnnotationAssertion" arguments) => if isAnnotation 3 arguments then pure none else expected "an annotation" tree
  | tree@(.call "Annotation" arguments) | tree@(.call "SubAnnotationPropertyOf" arguments)
  | tree@(.call "AnnotationPropertyDomain" arguments) | tree@(.call "AnnotationPropertyRange" arguments) =>
    if isAnnotation 2 arguments then pure none else expected "an annotation" tree
  | tree@(.call "Declaration" arguments) =>
    match unannotated arguments with
    | [.call "Class" [name]] => iri name *> concept name *> pure none
    | [.call "NamedIndividual" [name]] => individual name *> pure none
    | [.call "ObjectProperty" [name]] | [.call "DataProperty" [name]] | [.call "AnnotationProperty" [name]]
    | [.call "Datatype" [name]] => iri name *> pure none
    | _ => expected "a declaration" tree
  | tree => some <$> logical tree

/-- The prefixes of a document, whose last tree is the ontology without its items. -/
def prefixes (known : Prefixes) : List Tree → Except String Prefixes
  | [.call "Ontology" iris] => if iris.length ≤ 2 && !iris.any (· matches .literal ..) then pure known else throw "the ontology has something other than axioms"
  | .call "Prefix" parts :: rest => do
    let some (.iri space) := parts.getLast? | throw "a prefix has no IRI"
    let some words := parts.dropLast.mapM (fun | Tree.word text => some text | _ => none) | throw "a prefix has no name"
    let [name, ""] := (String.join words).splitOn ":=" | throw "a prefix has no `:=`"
    if known[name]?.any (· ≠ space) then throw s!"the prefix `{name.take 60}:` has two meanings"
    prefixes (known.insert name space) rest
  | _ => throw "this is not functional syntax, which is `Prefix(...)` and then `Ontology(...)`; `dlfol convert --to ofn` writes it"

/-- The error has a line. -/
def ontology (bytes : ByteArray) : Except (Nat × String) Ontology := do
  let source : Source := ⟨bytes, bytes.size, false⟩
  let located (error : Nat × String) := (source.line error.1, error.2)
  let (items, outer) ← (source.trees #[] [] 0 [] (textStart bytes) (bytes.size + 1)).mapError located
  let prefixes ← (prefixes standardPrefixes outer).mapError (1, ·)
  let (axioms, names) ← items.foldlM (init := ((#[] : Array Axiom), ({} : Names))) fun (axioms, names) (offset, tree) =>
    match (item tree).read prefixes names with
    | .ok (some a, names) => pure (axioms.push a, names)
    | .ok (none, names) => pure (axioms, names)
    | .error cause => throw (located (offset, cause))
  return ⟨axioms.toList, unique names.classes.toList, unique names.individuals.toList⟩

end Read
end Verifier
