import Verifier.Semantics

/-! A report as text, with its axioms in functional syntax. The theorem says nothing of this file: it has to be trusted. -/

namespace Verifier.Print

/-- The text in printable ASCII, so that it cannot steer a terminal, and no two names look alike. -/
def printable (text : String) : String :=
  text.foldl (init := "") fun out c =>
    if ' ' ≤ c && c ≤ '~' then out.push c else out ++ "\\u{" ++ String.ofList (Nat.toDigits 16 c.toNat) ++ "}"

def call (keyword : String) (arguments : List String) : String := s!"{keyword}({" ".intercalate arguments})"

/-- A name's own backslash is doubled, so that it cannot pass for an escape of `printable`. -/
def word (text : String) : String := text.replace "\\" "\\\\"

def iri (name : IRI) : String := s!"<{word name}>"

def literal (l : Literal) : String := s!"\"{(word l.lexical).replace "\"" "\\\""}\"^^{iri l.datatype}"

def range : DataRange → String
  | .any => "rdfs:Literal"
  | .datatype name [] => iri name
  | .datatype name facets => call "DatatypeRestriction" (iri name :: facets.flatMap fun f => [iri f.1, literal f.2])
  | .oneOf ls => call "DataOneOf" (ls.map literal)
  | .not r => call "DataComplementOf" [range r]
  | .and r .any => range r
  | .and r s => call "DataIntersectionOf" [range r, range s]
  | .or r s => call "DataUnionOf" [range r, range s]

def role : Role → String
  | .named name => iri name
  | .inverse name => call "ObjectInverseOf" [iri name]
  | .top => "owl:topObjectProperty"
  | .bottom => "owl:bottomObjectProperty"

def dataRole : DataRole → String
  | .named name => iri name
  | .top => "owl:topDataProperty"
  | .bottom => "owl:bottomDataProperty"

def individual : Individual → String
  | .named name => iri name
  | .anonymous label => word label

def concept : Concept → String
  | .top => "owl:Thing"
  | .bottom => "owl:Nothing"
  | .named name => iri name
  | .not c => call "ObjectComplementOf" [concept c]
  | .and c d => call "ObjectIntersectionOf" [concept c, concept d]
  | .or c d => call "ObjectUnionOf" [concept c, concept d]
  | .oneOf as => call "ObjectOneOf" (as.map individual)
  | .some r c => call "ObjectSomeValuesFrom" [role r, concept c]
  | .all r c => call "ObjectAllValuesFrom" [role r, concept c]
  | .hasValue r a => call "ObjectHasValue" [role r, individual a]
  | .hasSelf r => call "ObjectHasSelf" [role r]
  | .min n r c => call "ObjectMinCardinality" [toString n, role r, concept c]
  | .max n r c => call "ObjectMaxCardinality" [toString n, role r, concept c]
  | .exact n r c => call "ObjectExactCardinality" [toString n, role r, concept c]
  | .dataSome d r => call "DataSomeValuesFrom" [dataRole d, range r]
  | .dataAll d r => call "DataAllValuesFrom" [dataRole d, range r]
  | .dataHasValue d l => call "DataHasValue" [dataRole d, literal l]
  | .dataMin n d r => call "DataMinCardinality" [toString n, dataRole d, range r]
  | .dataMax n d r => call "DataMaxCardinality" [toString n, dataRole d, range r]
  | .dataExact n d r => call "DataExactCardinality" [toString n, dataRole d, range r]

def argument : Argument → String
  | .var name => call "Variable" [iri name]
  | .individual a => individual a

def dataArgument : DataArgument → String
  | .var name => call "Variable" [iri name]
  | .literal l => literal l

def atom : RuleAtom → String
  | .concept c x => call "ClassAtom" [concept c, argument x]
  | .range r v => call "DataRangeAtom" [range r, dataArgument v]
  | .role r x y => call "ObjectPropertyAtom" [role r, argument x, argument y]
  | .dataRole d x v => call "DataPropertyAtom" [dataRole d, argument x, dataArgument v]
  | .same x y => call "SameIndividualAtom" [argument x, argument y]
  | .different x y => call "DifferentIndividualsAtom" [argument x, argument y]
  | .builtIn name vs => call "BuiltInAtom" (iri name :: vs.map dataArgument)

def logical : Axiom → String
  | .subClass c d => call "SubClassOf" [concept c, concept d]
  | .equivalentClasses cs => call "EquivalentClasses" (cs.map concept)
  | .disjointClasses cs => call "DisjointClasses" (cs.map concept)
  | .disjointUnion c cs => call "DisjointUnion" ((c :: cs).map concept)
  | .subRole r [] s => call "SubObjectPropertyOf" [role r, role s]
  | .subRole r rest s => call "SubObjectPropertyOf" [call "ObjectPropertyChain" ((r :: rest).map role), role s]
  | .equivalentRoles rs => call "EquivalentObjectProperties" (rs.map role)
  | .disjointRoles rs => call "DisjointObjectProperties" (rs.map role)
  | .inverseRoles r s => call "InverseObjectProperties" [role r, role s]
  | .domain r c => call "ObjectPropertyDomain" [role r, concept c]
  | .range r c => call "ObjectPropertyRange" [role r, concept c]
  | .functional r => call "FunctionalObjectProperty" [role r]
  | .inverseFunctional r => call "InverseFunctionalObjectProperty" [role r]
  | .reflexive r => call "ReflexiveObjectProperty" [role r]
  | .irreflexive r => call "IrreflexiveObjectProperty" [role r]
  | .symmetric r => call "SymmetricObjectProperty" [role r]
  | .asymmetric r => call "AsymmetricObjectProperty" [role r]
  | .transitive r => call "TransitiveObjectProperty" [role r]
  | .subDataRole d e => call "SubDataPropertyOf" [dataRole d, dataRole e]
  | .equivalentDataRoles ds => call "EquivalentDataProperties" (ds.map dataRole)
  | .disjointDataRoles ds => call "DisjointDataProperties" (ds.map dataRole)
  | .dataDomain d c => call "DataPropertyDomain" [dataRole d, concept c]
  | .dataRange d r => call "DataPropertyRange" [dataRole d, range r]
  | .functionalData d => call "FunctionalDataProperty" [dataRole d]
  | .datatypeDefinition name r => call "DatatypeDefinition" [iri name, range r]
  | .hasKey c rs ds => call "HasKey" [concept c, call "" (rs.map role), call "" (ds.map dataRole)]
  | .same as => call "SameIndividual" (as.map individual)
  | .different as => call "DifferentIndividuals" (as.map individual)
  | .classAssertion c a => call "ClassAssertion" [concept c, individual a]
  | .roleAssertion r a b => call "ObjectPropertyAssertion" [role r, individual a, individual b]
  | .negativeRoleAssertion r a b => call "NegativeObjectPropertyAssertion" [role r, individual a, individual b]
  | .dataAssertion d a l => call "DataPropertyAssertion" [dataRole d, individual a, literal l]
  | .negativeDataAssertion d a l => call "NegativeDataPropertyAssertion" [dataRole d, individual a, literal l]
  | .rule body head => call "DLSafeRule" [call "Body" (body.map atom), call "Head" (head.map atom)]

def assumption : Assumption → String
  | .member l (.not r) => s!"{literal l} is not in {range r}"
  | .member l r => s!"{literal l} is in {range r}"
  | .fewer 1 r => s!"no value is in {range r}"
  | .fewer n r => s!"fewer than {n} values are in {range r}"
  | .apart ls =>
    "no two of these have one value, and none equals any string, rational number, Boolean, URI or dateTime of the form " ++
      s!"YYYY-MM-DDThh:mm:ss[Z] up to the 28th, however that is written: {" ".intercalate (ls.map literal)}"
  | .builtIn name ls truth => s!"{call (iri name) (ls.map literal)} is {truth}"
  | .passes name before after r => s!"{call (iri name) (before.map literal ++ "?v" :: after.map literal)} is true just if ?v is in {range r}"

def conjunct : Conjunct → String
  | .assertion a => logical a
  | .value d a v => call "DataPropertyAssertion" [dataRole d, individual a, word v]
  | .range v r => s!"{word v} in {range r}"

section
-- A list shows no more than `most` of its items.
variable (most : Nat)

def clipped {α : Type} (items : List α) (text : α → String) (more := "more") : List String :=
  (items.take most).map text ++ if most < items.length then [s!"... and {items.length - most} {more}, which --full shows"] else []

def inLine {α : Type} (items : List α) (text : α → String) : String := " ".intercalate (clipped most items text)

def listing {α : Type} (items : List α) (text : α → String) : List String := (clipped most items text).map ("  " ++ ·)

def family (f : Family) : String :=
  let parts := (if f.classes then ["the file's named classes"] else []) ++ (if f.individuals then ["all individuals"] else []) ++
    if f.others.isEmpty then [] else [inLine most f.others concept]
  if parts.isEmpty then "none" else " and ".intercalate parts

def tuple (t : List (String × IRI) × List (String × Literal)) : String :=
  let terms := t.1.reverse.map (fun (x, a) => s!"{word x} = {iri a}") ++ t.2.reverse.map fun (v, l) => s!"{word v} = {literal l}"
  if terms.isEmpty then "the empty tuple" else ", ".intercalate terms

def inclusions (properties : String) (listed : List Axiom) : List String :=
  s!"Exact: the inclusions among {properties} are these {listed.length} entailed axioms, and those of a property that they say is empty" ::
    listing most listed logical

def statement : Statement → List String
  | .entailed [.subClass .top .bottom] => ["Inconsistent: the ontology has no model"]
  | .notEntailed [.subClass .top .bottom] => ["Consistent: the ontology has a model"]
  | .entailed axioms => [s!"Entailed: {" ".intercalate (axioms.map logical)}"]
  | .notEntailed axioms => [s!"Not entailed: {" ".intercalate (axioms.map logical)}"]
  | .equivalent axioms => s!"Equivalent: the ontology has the same models as these {axioms.length} axioms" :: listing most axioms logical
  | .subsumptions subjects subsumers listed =>
    let kind := if !subjects.individuals then "subsumers" else if subjects.classes || !subjects.others.isEmpty then "types and subsumers" else "types"
    s!"Exact: the {kind} of {family most subjects}, among {family most subsumers}, are the closure of these {listed.length} entailed axioms" ::
      listing most listed logical
  | .roles rs listed => inclusions most (inLine most rs role) listed
  | .dataRoles ds listed => inclusions most (inLine most ds dataRole) listed
  | .query conjuncts _ tuples =>
    s!"Exact: the answers to {", ".intercalate (conjuncts.map conjunct)} are these {tuples.length} tuples" :: listing most tuples tuple

/-- The questions, then the denials, and then the claims. -/
def statements (all : List Statement) : List String :=
  let (claims, others) := all.partition (· matches .entailed _)
  let (denials, others) := others.partition (· matches .notEntailed _)
  let line (s : Statement) := String.join (statement most s)
  if all.isEmpty then ["Nothing is claimed."]
  else others.flatMap (statement most) ++ clipped most denials line "more that are not entailed" ++ clipped most claims line "more that are entailed"

def part (isAlone : Bool) (p : Part) (number : Nat) : List String :=
  let edit (word : String) (axioms : List Axiom) :=
    if axioms.isEmpty then [] else s!"{word} these {axioms.length} axioms:" :: listing most axioms logical
  let edits := edit "Without" p.removed ++ edit "With" p.added
  (if !edits.isEmpty then s!"Part {number} is about the ontology with these edits." :: edits
    else if isAlone then [] else [s!"Part {number} is about the ontology as it is."]) ++ statements most p.statements

/-- Assumptions are never left out. -/
def report (r : Report) : List String :=
  let headline := if r.assumptions.isEmpty then "Proved." else s!"Proved, but for {r.assumptions.length} of the datatype map's facts."
  let further := s!"Below, the ontology has these named individuals too, which keys and rules apply to: {inLine most r.individuals iri}"
  let isAlone := r.parts.length = 1
  (headline :: r.assumptions.map ("Assumed: " ++ assumption ·) ++ (if r.individuals.isEmpty then [] else [further]) ++
    (r.parts.zipIdx 1).flatMap fun (p, number) => part most isAlone p number).map printable

end

end Verifier.Print
