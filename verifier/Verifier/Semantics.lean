/-!
# The Direct Semantics of OWL 2, and what the checker promises

This file is all the mathematics that has to be believed. It imports nothing. Its tables are those of the W3C's *OWL 2 Direct
Semantics* (second edition), section 2, and its rules are SWRL's, with their variables kept to named elements.
The theorem is `Sound`, at the end.
-/

namespace Verifier

/-! ## Syntax -/

/-- An IRI, in full. -/
abbrev IRI := String

/-- A literal. `"a"` has the datatype `xsd:string`, and `"a"@en` is `"a@en"^^rdf:PlainLiteral`. -/
structure Literal where
  (lexical : String) (datatype : IRI)
  deriving DecidableEq, Hashable, Inhabited

/-- A data range. `any` is `rdfs:Literal`, and a datatype without a restriction has no facets. -/
inductive DataRange
  | any
  | datatype (name : IRI) (facets : List (IRI × Literal))
  | oneOf (literals : List Literal)
  | not (r : DataRange) | and (r s : DataRange) | or (r s : DataRange)
  deriving DecidableEq, Hashable, Inhabited

/-- An object property expression. -/
inductive Role
  | named (name : IRI) | inverse (name : IRI) | top | bottom
  deriving DecidableEq, Hashable, Inhabited

/-- A data property. -/
inductive DataRole
  | named (name : IRI) | top | bottom
  deriving DecidableEq, Hashable, Inhabited

/-- An individual. -/
inductive Individual
  | named (name : IRI) | anonymous (label : String)
  deriving DecidableEq, Hashable, Inhabited

/-- A class expression. Longer intersections and unions are nested, and an unqualified count has the filler `top` or `any`. -/
inductive Concept
  | top | bottom | named (name : IRI)
  | not (c : Concept) | and (c d : Concept) | or (c d : Concept)
  | oneOf (individuals : List Individual)
  | some (r : Role) (c : Concept) | all (r : Role) (c : Concept)
  | hasValue (r : Role) (a : Individual) | hasSelf (r : Role)
  | min (n : Nat) (r : Role) (c : Concept) | max (n : Nat) (r : Role) (c : Concept)
  | exact (n : Nat) (r : Role) (c : Concept)
  | dataSome (d : DataRole) (r : DataRange) | dataAll (d : DataRole) (r : DataRange)
  | dataHasValue (d : DataRole) (l : Literal)
  | dataMin (n : Nat) (d : DataRole) (r : DataRange) | dataMax (n : Nat) (d : DataRole) (r : DataRange)
  | dataExact (n : Nat) (d : DataRole) (r : DataRange)
  deriving DecidableEq, Hashable, Inhabited

/-- An argument of a rule that stands for an element. -/
inductive Argument
  | var (name : IRI) | individual (a : Individual)
  deriving DecidableEq, Hashable

/-- An argument of a rule that stands for a data value. -/
inductive DataArgument
  | var (name : IRI) | literal (l : Literal)
  deriving DecidableEq, Hashable

/-- An atom of a rule. -/
inductive RuleAtom
  | concept (c : Concept) (x : Argument)
  | range (r : DataRange) (v : DataArgument)
  | role (r : Role) (x y : Argument)
  | dataRole (d : DataRole) (x : Argument) (v : DataArgument)
  | same (x y : Argument) | different (x y : Argument)
  | builtIn (name : IRI) (vs : List DataArgument)
  deriving DecidableEq, Hashable

/-- A logical axiom. `subRole r rest s` includes the chain `r ∘ rest` in `s`. -/
inductive Axiom
  | subClass (c d : Concept) | equivalentClasses (cs : List Concept) | disjointClasses (cs : List Concept)
  | disjointUnion (c : Concept) (cs : List Concept)
  | subRole (r : Role) (rest : List Role) (s : Role)
  | equivalentRoles (rs : List Role) | disjointRoles (rs : List Role) | inverseRoles (r s : Role)
  | domain (r : Role) (c : Concept) | range (r : Role) (c : Concept)
  | functional (r : Role) | inverseFunctional (r : Role) | reflexive (r : Role) | irreflexive (r : Role)
  | symmetric (r : Role) | asymmetric (r : Role) | transitive (r : Role)
  | subDataRole (d e : DataRole) | equivalentDataRoles (ds : List DataRole) | disjointDataRoles (ds : List DataRole)
  | dataDomain (d : DataRole) (c : Concept) | dataRange (d : DataRole) (r : DataRange) | functionalData (d : DataRole)
  | datatypeDefinition (name : IRI) (r : DataRange)
  | hasKey (c : Concept) (rs : List Role) (ds : List DataRole)
  | same (as : List Individual) | different (as : List Individual)
  | classAssertion (c : Concept) (a : Individual)
  | roleAssertion (r : Role) (a b : Individual) | negativeRoleAssertion (r : Role) (a b : Individual)
  | dataAssertion (d : DataRole) (a : Individual) (l : Literal)
  | negativeDataAssertion (d : DataRole) (a : Individual) (l : Literal)
  | rule (body head : List RuleAtom)
  deriving DecidableEq, Hashable, Inhabited

/-- An ontology, with the classes and the named individuals of its vocabulary. -/
structure Ontology where
  (axioms : List Axiom) (classes individuals : List IRI)

/-! ## Data values

Only a part of the OWL 2 datatype map is defined here. The theorem is about every way to complete it. The data domain always has
values outside these datatypes, as OWL 2 allows. -/

/-- The values that are defined here. An `instant` is an `xsd:dateTime` that `isInstant`. -/
inductive Known
  | number (q : Rat) | string (text language : String) | boolean (b : Bool) | uri (text : String) | instant (text : String)
  deriving DecidableEq

/-- The number that some decimal digits spell. -/
def natural (digits : List Char) : Option Nat :=
  if digits ≠ [] ∧ digits.all Char.isDigit then some (digits.foldl (fun n c => 10 * n + (c.toNat - '0'.toNat)) 0) else none

/-- The same after an optional sign. -/
def integer : List Char → Option Int
  | '-' :: digits => (natural digits).map fun n => -(n : Int)
  | '+' :: digits | digits => (natural digits).map fun n => (n : Int)

/-- Whether XML allows all characters of the text. -/
def isText (text : String) : Bool :=
  text.all fun c => (c ≥ ' ' || c = '\t' || c = '\n' || c = '\r') && c.toNat ≠ 0xFFFE && c.toNat ≠ 0xFFFF

/-- Whether it is `YYYY-MM-DDThh:mm:ss`, perhaps with `Z`, on a day that every month has. No two such texts are one value. -/
def isInstant (text : String) : Bool :=
  let within (digits : List Char) (least most : Nat) := (natural digits).any fun n => least ≤ n && n ≤ most
  match text.toList with
  | a :: b :: c :: d :: '-' :: e :: f :: '-' :: g :: h :: 'T' :: i :: j :: ':' :: k :: l :: ':' :: m :: n :: zone =>
    within [a, b, c, d] 1 9999 && within [e, f] 1 12 && within [g, h] 1 28 && within [i, j] 0 23 && within [k, l] 0 59
      && within [m, n] 0 59 && (zone = [] || zone = ['Z'])
  | _ => false

/-- The value space of a datatype. One that is `foreign` has no `Known` value. -/
inductive Space
  | integers (least most : Option Int) | decimals | rationals | reals
  | strings | plainLiterals | booleans | uris | instants (needsZone : Bool) | foreign

/-- The `Known` values of a value space. -/
def Space.has : Space → Known → Bool
  | integers least most, .number q => q.den = 1 && least.all (· ≤ q.num) && most.all (q.num ≤ ·)
  | decimals, .number q => 10 ^ q.den.log2 % q.den = 0
  | rationals, .number _ | reals, .number _ | booleans, .boolean _ => true
  | strings, .string text language => isText text && language = ""
  | plainLiterals, .string text language => isText text && language.all fun c => c.isLower || c.isDigit || c = '-'
  | uris, .uri text => isText text
  | instants needsZone, .instant text => isInstant text && (!needsZone || text.endsWith "Z")
  | _, _ => false

/-- Whether it has further values, which are not `Known`. -/
def Space.isOpen : Space → Bool
  | reals | instants _ | foreign => true
  | _ => false

/-- A name in the namespace of XML Schema. -/
def xsd (name : String) : IRI := "http://www.w3.org/2001/XMLSchema#" ++ name
/-- A name in the namespace of RDF. -/
def rdf (name : String) : IRI := "http://www.w3.org/1999/02/22-rdf-syntax-ns#" ++ name
/-- A name in the namespace of OWL. -/
def owl (name : String) : IRI := "http://www.w3.org/2002/07/owl#" ++ name

/-- The datatypes of which something is defined here. -/
def spaces : List (IRI × Space) :=
  let signed (bits : Nat) := Space.integers (some (-2 ^ (bits - 1))) (some (2 ^ (bits - 1) - 1))
  let unsigned (bits : Nat) := Space.integers (some 0) (some (2 ^ bits - 1))
  [(xsd "string", .strings), (rdf "PlainLiteral", .plainLiterals), (xsd "boolean", .booleans), (xsd "anyURI", .uris),
   (xsd "integer", .integers none none), (xsd "decimal", .decimals), (owl "rational", .rationals), (owl "real", .reals),
   (xsd "nonNegativeInteger", .integers (some 0) none), (xsd "positiveInteger", .integers (some 1) none),
   (xsd "nonPositiveInteger", .integers none (some 0)), (xsd "negativeInteger", .integers none (some (-1))),
   (xsd "long", signed 64), (xsd "int", signed 32), (xsd "short", signed 16), (xsd "byte", signed 8),
   (xsd "unsignedLong", unsigned 64), (xsd "unsignedInt", unsigned 32), (xsd "unsignedShort", unsigned 16),
   (xsd "unsignedByte", unsigned 8), (xsd "dateTime", .instants false), (xsd "dateTimeStamp", .instants true),
   (xsd "double", .foreign), (xsd "float", .foreign), (xsd "hexBinary", .foreign), (xsd "base64Binary", .foreign),
   (rdf "XMLLiteral", .foreign)]

/-- The value that a lexical form spells, if it is in the value space. -/
def Space.read (space : Space) (text : String) : Option Known :=
  Option.filter space.has <| match space with
    | integers .. => (integer text.toList).map fun n => .number n
    | decimals =>
      let (whole, rest) := text.toList.span (· ≠ '.')
      if rest.tail.all Char.isDigit then (integer (whole ++ rest.tail)).map fun n => .number (mkRat n (10 ^ rest.tail.length))
      else none
    | rationals =>
      let (above, rest) := text.toList.span (· ≠ '/')
      do pure (.number (mkRat (← integer above) (← (natural rest.tail).filter (· ≠ 0))))
    | strings => some (.string text "")
    | plainLiterals =>
      let (language, rest) := text.toList.reverse.span (· ≠ '@')
      if rest = [] then none else some (.string (.ofList rest.tail.reverse) (String.ofList language.reverse).toLower)
    | booleans => [("true", true), ("1", true), ("false", false), ("0", false)].lookup text |>.map .boolean
    | uris => some (.uri text)
    | instants _ => some (.instant text)
    | reals | foreign => none

/-- The value of a literal, if it is defined here. -/
def Literal.known (l : Literal) : Option Known := (spaces.lookup l.datatype).bind (·.read l.lexical)

/-- Whether a value meets a facet with this bound, if that is defined here. -/
def Known.meets (value : Known) (facet : IRI) (bound : Literal) : Option Bool :=
  match value, bound.known with
  | number q, some (number b) =>
    [(xsd "minInclusive", decide (b ≤ q)), (xsd "minExclusive", decide (b < q)),
     (xsd "maxInclusive", decide (q ≤ b)), (xsd "maxExclusive", decide (q < b))].lookup facet
  | string text _, some (number b) =>
    let length : Rat := text.length
    [(xsd "length", decide (length = b)), (xsd "minLength", decide (b ≤ length)),
     (xsd "maxLength", decide (length ≤ b))].lookup facet
  | _, _ => none

/-- The rest of a datatype map: the other values, and what the definitions above leave open. -/
structure DatatypeMap where
  (Other : Type)
  (literal : Literal → Known ⊕ Other)
  (datatype : IRI → Known ⊕ Other → Prop)
  (facet : (datatype facet : IRI) → Literal → Known ⊕ Other → Prop)
  (builtIn : IRI → List (Known ⊕ Other) → Prop)

/-- The data domain. -/
abbrev DatatypeMap.Value (D : DatatypeMap) := Known ⊕ D.Other

/-- The value of a literal. -/
def DatatypeMap.value (D : DatatypeMap) (l : Literal) : D.Value :=
  match l.known with
  | some k => .inl k
  | none => D.literal l

/-- The values of a datatype of the map. -/
def DatatypeMap.Has (D : DatatypeMap) (name : IRI) (v : D.Value) : Prop :=
  match spaces.lookup name, v with
  | some space, .inl k => space.has k
  | some space, .inr _ => space.isOpen ∧ D.datatype name v
  | none, _ => D.datatype name v

/-- The values that meet a facet of a datatype. -/
def DatatypeMap.Meets (D : DatatypeMap) (name facet : IRI) (bound : Literal) (v : D.Value) : Prop :=
  match v.getLeft?.bind (·.meets facet bound) with
  | some truth => truth
  | none => D.facet name facet bound v

/-- Whether the datatype map gives this name its meaning. An interpretation gives the others theirs. -/
def isReserved (name : IRI) : Bool := [xsd "", rdf "", owl ""].any fun (space : String) => name.startsWith space

/-- Table 3, with `defined` for the datatypes outside the map. -/
def DataRange.Has {D : DatatypeMap} (defined : IRI → D.Value → Prop) : DataRange → D.Value → Prop
  | any, _ => True
  | datatype name facets, v =>
    (if isReserved name then D.Has name v else defined name v) ∧ ∀ f ∈ facets, D.Meets name f.1 f.2 v
  | oneOf literals, v => ∃ l ∈ literals, v = D.value l
  | not r, v => ¬ r.Has defined v
  | and r s, v => r.Has defined v ∧ s.Has defined v
  | or r s, v => r.Has defined v ∨ s.Has defined v

/-! ## Interpretations -/

/-- At least `n` things have the property. -/
def AtLeast {α : Type} (n : Nat) (property : α → Prop) : Prop :=
  ∃ xs : List α, xs.length = n ∧ xs.Nodup ∧ ∀ x ∈ xs, property x

/-- An interpretation. Its domain may be infinite, and is not empty since `individual` is total. -/
structure Interpretation (D : DatatypeMap) where
  (Element : Type)
  (concept : IRI → Element → Prop)
  (role : IRI → Element → Element → Prop)
  (dataRole : IRI → Element → D.Value → Prop)
  (individual : IRI → Element)
  (datatype : IRI → D.Value → Prop)
  (named : Element → Prop)

section
-- `β` interprets the anonymous individuals.
variable {D : DatatypeMap} (I : Interpretation D) (β : String → I.Element)

/-- Table 1. -/
def Role.Has : Role → I.Element → I.Element → Prop
  | named name, x, y => I.role name x y
  | inverse name, x, y => I.role name y x
  | top, _, _ => True
  | bottom, _, _ => False

/-- The pairs of a data property. -/
def DataRole.Has : DataRole → I.Element → D.Value → Prop
  | named name, x, v => I.dataRole name x v
  | top, _, _ => True
  | bottom, _, _ => False

/-- The element of an individual. -/
def Individual.element : Individual → I.Element
  | named name => I.individual name
  | anonymous label => β label

/-- Table 4. -/
def Concept.Has : Concept → I.Element → Prop
  | top, _ => True
  | bottom, _ => False
  | named name, x => I.concept name x
  | not c, x => ¬ c.Has x
  | and c d, x => c.Has x ∧ d.Has x
  | or c d, x => c.Has x ∨ d.Has x
  | oneOf individuals, x => ∃ a ∈ individuals, x = a.element I β
  | some r c, x => ∃ y, r.Has I x y ∧ c.Has y
  | all r c, x => ∀ y, r.Has I x y → c.Has y
  | hasValue r a, x => r.Has I x (a.element I β)
  | hasSelf r, x => r.Has I x x
  | min n r c, x => AtLeast n fun y => r.Has I x y ∧ c.Has y
  | max n r c, x => ¬ AtLeast (n + 1) fun y => r.Has I x y ∧ c.Has y
  | exact n r c, x => (AtLeast n fun y => r.Has I x y ∧ c.Has y) ∧ ¬ AtLeast (n + 1) fun y => r.Has I x y ∧ c.Has y
  | dataSome d r, x => ∃ v, d.Has I x v ∧ r.Has I.datatype v
  | dataAll d r, x => ∀ v, d.Has I x v → r.Has I.datatype v
  | dataHasValue d l, x => d.Has I x (D.value l)
  | dataMin n d r, x => AtLeast n fun v => d.Has I x v ∧ r.Has I.datatype v
  | dataMax n d r, x => ¬ AtLeast (n + 1) fun v => d.Has I x v ∧ r.Has I.datatype v
  | dataExact n d r, x =>
    (AtLeast n fun v => d.Has I x v ∧ r.Has I.datatype v) ∧ ¬ AtLeast (n + 1) fun v => d.Has I x v ∧ r.Has I.datatype v

/-- The roles lead, one after the other, from the first element to the second. -/
def Chain : List Role → I.Element → I.Element → Prop
  | [], x, z => x = z
  | r :: rest, x, z => ∃ y, r.Has I x y ∧ Chain rest y z

/-- What an argument stands for, where `μ` has the variables' elements. -/
def Argument.element (μ : IRI → I.Element) : Argument → I.Element
  | var name => μ name
  | individual a => a.element I β

/-- What an argument stands for, where `ν` has the variables' values. -/
def DataArgument.value (ν : IRI → D.Value) : DataArgument → D.Value
  | var name => ν name
  | literal l => D.value l

/-- The arguments of an atom that stand for elements. -/
def RuleAtom.arguments : RuleAtom → List Argument
  | concept _ x | dataRole _ x _ => [x]
  | role _ x y | same x y | different x y => [x, y]
  | range .. | builtIn .. => []

/-- The truth of an atom: SWRL, section 3. -/
def RuleAtom.Holds (μ : IRI → I.Element) (ν : IRI → D.Value) : RuleAtom → Prop
  | concept c x => c.Has I β (x.element I β μ)
  | range r v => r.Has I.datatype (v.value ν)
  | role r x y => r.Has I (x.element I β μ) (y.element I β μ)
  | dataRole d x v => d.Has I (x.element I β μ) (v.value ν)
  | same x y => x.element I β μ = y.element I β μ
  | different x y => x.element I β μ ≠ y.element I β μ
  | builtIn name vs => D.builtIn name (vs.map (·.value ν))

/-- Tables 5 to 10, and DL-safe rules. -/
def Axiom.Holds : Axiom → Prop
  | subClass c d => ∀ x, c.Has I β x → d.Has I β x
  | equivalentClasses cs => ∀ x, ∀ c ∈ cs, ∀ d ∈ cs, c.Has I β x → d.Has I β x
  | disjointClasses cs => ∀ x, cs.Pairwise fun c d => ¬ (c.Has I β x ∧ d.Has I β x)
  | disjointUnion c cs =>
    ∀ x, (c.Has I β x ↔ ∃ d ∈ cs, d.Has I β x) ∧ cs.Pairwise fun c d => ¬ (c.Has I β x ∧ d.Has I β x)
  | subRole r rest s => ∀ x y, Chain I (r :: rest) x y → s.Has I x y
  | equivalentRoles rs => ∀ x y, ∀ r ∈ rs, ∀ s ∈ rs, r.Has I x y → s.Has I x y
  | disjointRoles rs => ∀ x y, rs.Pairwise fun r s => ¬ (r.Has I x y ∧ s.Has I x y)
  | inverseRoles r s => ∀ x y, r.Has I x y ↔ s.Has I y x
  | domain r c => ∀ x y, r.Has I x y → c.Has I β x
  | range r c => ∀ x y, r.Has I x y → c.Has I β y
  | functional r => ∀ x y z, r.Has I x y → r.Has I x z → y = z
  | inverseFunctional r => ∀ x y z, r.Has I y x → r.Has I z x → y = z
  | reflexive r => ∀ x, r.Has I x x
  | irreflexive r => ∀ x, ¬ r.Has I x x
  | symmetric r => ∀ x y, r.Has I x y → r.Has I y x
  | asymmetric r => ∀ x y, r.Has I x y → ¬ r.Has I y x
  | transitive r => ∀ x y z, r.Has I x y → r.Has I y z → r.Has I x z
  | subDataRole d e => ∀ x v, d.Has I x v → e.Has I x v
  | equivalentDataRoles ds => ∀ x v, ∀ d ∈ ds, ∀ e ∈ ds, d.Has I x v → e.Has I x v
  | disjointDataRoles ds => ∀ x v, ds.Pairwise fun d e => ¬ (d.Has I x v ∧ e.Has I x v)
  | dataDomain d c => ∀ x v, d.Has I x v → c.Has I β x
  | dataRange d r => ∀ x v, d.Has I x v → r.Has I.datatype v
  | functionalData d => ∀ x v w, d.Has I x v → d.Has I x w → v = w
  | datatypeDefinition name r => ∀ v, (DataRange.datatype name []).Has I.datatype v ↔ r.Has I.datatype v
  | hasKey c rs ds =>
    ∀ x y, c.Has I β x → I.named x → c.Has I β y → I.named y →
      (∀ r ∈ rs, ∃ z, r.Has I x z ∧ r.Has I y z ∧ I.named z) → (∀ d ∈ ds, ∃ v, d.Has I x v ∧ d.Has I y v) → x = y
  | same as => ∀ a ∈ as, ∀ b ∈ as, a.element I β = b.element I β
  | different as => as.Pairwise fun a b => a.element I β ≠ b.element I β
  | classAssertion c a => c.Has I β (a.element I β)
  | roleAssertion r a b => r.Has I (a.element I β) (b.element I β)
  | negativeRoleAssertion r a b => ¬ r.Has I (a.element I β) (b.element I β)
  | dataAssertion d a l => d.Has I (a.element I β) (D.value l)
  | negativeDataAssertion d a l => ¬ d.Has I (a.element I β) (D.value l)
  | rule body head =>
    ∀ μ ν, (∀ atom ∈ body ++ head, ∀ name, .var name ∈ atom.arguments → I.named (μ name)) →
      (∀ atom ∈ body, atom.Holds I β μ ν) → head ≠ [] ∧ ∀ atom ∈ head, atom.Holds I β μ ν

/-- Section 2.4: the axioms hold for some meaning of their anonymous individuals. -/
def Interpretation.Satisfies (axioms : List Axiom) : Prop := ∃ β, ∀ a ∈ axioms, a.Holds I β

/-- It is a model of the ontology, and `named` has all that the vocabulary names. -/
def Interpretation.IsModel (O : Ontology) : Prop := I.Satisfies O.axioms ∧ ∀ a ∈ O.individuals, I.named (I.individual a)

end

/-! ## What the checker promises -/

/-- Every model of the ontology, finite or not, satisfies the axioms. -/
def Ontology.Entails (O : Ontology) (D : DatatypeMap) (axioms : List Axiom) : Prop :=
  ∀ I : Interpretation D, I.IsModel O → I.Satisfies axioms

/-- The hierarchy that some axioms list: their reflexive and transitive closure, between `bottom` and `top`. -/
inductive Below (listed : List Axiom) : Concept → Concept → Prop
  | refl (c) : Below listed c c
  | top (c) : Below listed c .top
  | bottom (c) : Below listed .bottom c
  | subClass {c d} : .subClass c d ∈ listed → Below listed c d
  | classAssertion {c a} : .classAssertion c a ∈ listed → Below listed (.oneOf [a]) c
  | trans {c d e} : Below listed c d → Below listed d e → Below listed c e

/-- Some class expressions: perhaps all classes of the ontology, perhaps all its named individuals, and others. -/
structure Family where
  (classes individuals : Bool) (others : List Concept)

/-- The class expressions of a family. -/
def Family.members (f : Family) (O : Ontology) : List Concept :=
  (if f.classes then O.classes.map .named else []) ++
    (if f.individuals then O.individuals.map fun a => .oneOf [.named a] else []) ++ f.others

/-- The listed axioms follow, and have each inclusion `sub r s` among the properties that does, but for trivial ones. -/
def Ontology.Orders {α : Type} (O : Ontology) (D : DatatypeMap) (sub : α → α → Axiom) (bottom : α) (rs : List α) (listed : List Axiom) : Prop :=
  O.Entails D listed ∧ ∀ r ∈ rs, ∀ s ∈ bottom :: rs, O.Entails D [sub r s] ↔ r = s ∨ sub r s ∈ listed ∨ sub r bottom ∈ listed

/-- A conjunct of a query. Its anonymous individuals are variables for named ones, and `v` is a variable for a value. -/
inductive Conjunct
  | assertion (a : Axiom) | value (d : DataRole) (a : Individual) (v : String) | range (v : String) (r : DataRange)

/-- The truth of a conjunct, where `μ` has the variables' individuals and `ν` their values. -/
def Conjunct.Holds {D : DatatypeMap} (I : Interpretation D) (μ : String → IRI) (ν : String → D.Value) : Conjunct → Prop
  | assertion a => a.Holds I (I.individual ∘ μ)
  | value d a v => d.Has I (a.element I (I.individual ∘ μ)) (ν v)
  | range v r => r.Has I.datatype (ν v)

/-- What the checker can say of an ontology. Consistency is that `top ⊑ bottom` is not entailed. -/
inductive Statement
  | entailed (axioms : List Axiom) | notEntailed (axioms : List Axiom) | equivalent (axioms : List Axiom)
  | subsumptions (subjects subsumers : Family) (listed : List Axiom)
  | roles (rs : List Role) (listed : List Axiom) | dataRoles (ds : List DataRole) (listed : List Axiom)
  | query (conjuncts : List Conjunct) (variables : List String) (tuples : List (List (String × IRI) × List (String × Literal)))

/-- What each statement means. -/
def Statement.Holds (O : Ontology) (D : DatatypeMap) : Statement → Prop
  | entailed axioms => O.Entails D axioms
  | notEntailed axioms => ∃ I : Interpretation D, I.IsModel O ∧ ¬ I.Satisfies axioms
  | equivalent axioms => ∀ I : Interpretation D, I.IsModel O ↔ I.IsModel { O with axioms }
  | subsumptions subjects subsumers listed =>
    O.Entails D listed ∧ ∀ c ∈ subjects.members O, ∀ d ∈ .bottom :: subsumers.members O, O.Entails D [.subClass c d] ↔ Below listed c d
  | roles rs listed => O.Orders D (.subRole · [] ·) .bottom rs listed
  | dataRoles ds listed => O.Orders D .subDataRole .bottom ds listed
  | query conjuncts variables tuples =>
    ∀ μ ν, ((∀ x ∈ variables, μ x ∈ O.individuals) ∧ ∀ I : Interpretation D, I.IsModel O → ∀ c ∈ conjuncts, c.Holds I μ ν) ↔
      ∃ tuple ∈ tuples, (∀ p ∈ tuple.1, μ p.1 = p.2) ∧ ∀ p ∈ tuple.2, ν p.1 = D.value p.2

/-- A fact about the rest of the datatype map, which the checker needs and has not proved. -/
inductive Assumption
  | member (l : Literal) (r : DataRange)
  | fewer (n : Nat) (r : DataRange)
  | apart (literals : List Literal)
  | builtIn (name : IRI) (literals : List Literal) (truth : Bool)
  | passes (name : IRI) (before after : List Literal) (r : DataRange)
  deriving DecidableEq, Hashable

/-- What each assumption means. -/
def Assumption.Holds (D : DatatypeMap) : Assumption → Prop
  | member l r => r.Has D.Has (D.value l)
  | fewer n r => ¬ AtLeast n (r.Has D.Has)
  | apart literals => ∀ l ∈ literals, (D.value l).isRight ∧ ∀ m ∈ literals, D.value l = D.value m → l = m
  | builtIn name literals truth => D.builtIn name (literals.map D.value) ↔ truth
  | passes name before after r => ∀ v, D.builtIn name (before.map D.value ++ v :: after.map D.value) ↔ r.Has D.Has v

/-- Statements about the ontology without the axioms that are `removed`, and with those that are `added`. -/
structure Part where
  (removed added : List Axiom) (statements : List Statement)

/-- What the checker prints when it accepts. A certificate may name `individuals` that the ontology lacks. -/
structure Report where
  (individuals : List IRI) (assumptions : List Assumption) (parts : List Part)

/-- Each statement of the report is true, in every datatype map in which its assumptions are. -/
def Report.Holds (report : Report) (O : Ontology) : Prop :=
  ∀ D : DatatypeMap, (∀ a ∈ report.assumptions, a.Holds D) → ∀ part ∈ report.parts, ∀ s ∈ part.statements,
    s.Holds { O with axioms := O.axioms.filter (· ∉ part.removed) ++ part.added, individuals := O.individuals ++ report.individuals } D

/-- **The theorem**, which `verify_sound` proves of `verify`: whatever the certificate is, a report on it holds. -/
def Sound {Certificate Failure : Type} (verify : Ontology → Certificate → Except Failure Report) : Prop :=
  ∀ O certificate report, verify O certificate = .ok report → report.Holds O

end Verifier
