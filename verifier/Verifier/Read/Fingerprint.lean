import Std.Data.HashSet
import Verifier.Semantics

/-! Hashes that are the same for what OWL does not tell apart. They find a premise, or a repeated operand. A collision causes a refusal. -/

namespace Verifier

private def ofSet {α : Type} (items : List α) (f : α → UInt64) : UInt64 :=
  match (Std.HashSet.ofList (items.map f)).toList with
  | [only] => only
  | all => all.foldl (fun sum a => sum + mixHash 1 a) 0

/-- The hash of an expression, and those of its operands as an intersection and as a union. The reader has nested them. -/
structure Hashes where
  (whole : UInt64) (conjuncts disjuncts : List UInt64 := [whole])

private def Hashes.and (a b : Hashes) : Hashes :=
  let conjuncts := a.conjuncts ++ b.conjuncts
  { whole := ofSet conjuncts id, conjuncts }

private def Hashes.or (a b : Hashes) : Hashes :=
  let disjuncts := a.disjuncts ++ b.disjuncts
  { whole := ~~~ofSet disjuncts (~~~·), disjuncts }

def DataRange.hashes : DataRange → Hashes
  | oneOf ls => { whole := ofSet ls hash }
  | datatype name facets => { whole := mixHash (hash name) (ofSet facets hash) }
  | not r => { whole := mixHash 2 r.hashes.whole }
  | and r s => r.hashes.and s.hashes
  | or r s => r.hashes.or s.hashes
  | any => { whole := hash any }

def DataRange.fingerprint (r : DataRange) : UInt64 := r.hashes.whole

def Concept.hashes (concept : Concept) : Hashes :=
  let tagged (a b : UInt64) : Hashes := { whole := mixHash (hash concept.ctorIdx) (mixHash a b) }
  match concept with
  | and c d => c.hashes.and d.hashes
  | or c d => c.hashes.or d.hashes
  | oneOf as => tagged 0 (ofSet as hash)
  | not c => tagged 0 c.hashes.whole
  | some r c | all r c => tagged (hash r) c.hashes.whole
  | min n r c | max n r c | exact n r c => tagged (hash (n, r)) c.hashes.whole
  | dataSome d r | dataAll d r => tagged (hash d) r.fingerprint
  | dataMin n d r | dataMax n d r | dataExact n d r => tagged (hash (n, d)) r.fingerprint
  | c => tagged 0 (hash c)

def Concept.fingerprint (c : Concept) : UInt64 := c.hashes.whole

def RuleAtom.fingerprint : RuleAtom → UInt64
  | concept c x => mixHash c.fingerprint (hash x)
  | range r v => mixHash r.fingerprint (hash v)
  | atom => hash atom

/-- How many operands are to be apart. There a repetition counts. -/
private def Axiom.apartCount : Axiom → Nat
  | disjointClasses xs | disjointUnion _ xs | disjointRoles xs | disjointDataRoles xs | different xs => xs.length
  | _ => 0

def Axiom.fingerprint (a : Axiom) : UInt64 :=
  mixHash (hash (a.ctorIdx, a.apartCount)) <| match a with
    | subClass c d => mixHash c.fingerprint d.fingerprint
    | equivalentClasses cs | disjointClasses cs => ofSet cs Concept.fingerprint
    | disjointUnion c cs => mixHash c.fingerprint (ofSet cs Concept.fingerprint)
    | equivalentRoles rs | disjointRoles rs => ofSet rs hash
    | inverseRoles r s => ofSet [r, s] hash
    | equivalentDataRoles ds | disjointDataRoles ds => ofSet ds hash
    | same as | different as => ofSet as hash
    | domain r c | range r c => mixHash (hash r) c.fingerprint
    | dataDomain d c => mixHash (hash d) c.fingerprint
    | dataRange d r => mixHash (hash d) r.fingerprint
    | datatypeDefinition name r => mixHash (hash name) r.fingerprint
    | hasKey c rs ds => mixHash c.fingerprint (mixHash (ofSet rs hash) (ofSet ds hash))
    | classAssertion c a => mixHash c.fingerprint (hash a)
    | rule body head => mixHash (ofSet body RuleAtom.fingerprint) (ofSet head RuleAtom.fingerprint)
    | a => hash a

end Verifier
