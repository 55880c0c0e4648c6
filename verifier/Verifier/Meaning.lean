import Verifier.Expressions

/-! From axioms to clauses: the other tables of "What axioms say" in `docs/certificate-format.md`. -/

namespace Verifier

/-- What an axiom says. Its literals are not yet in their one spelling. -/
structure Meaning where
  variables : List Expr := []
  clauses : List Clause := []
  /-- All of these are true, or none. -/
  equal : List Lit := []
  /-- At most one of these is true. -/
  apart : List Lit := []
  deriving DecidableEq, Inhabited

variable {w : World} {env : Env w}

def Meaning.HoldsAt (m : Meaning) (env : Env w) : Prop :=
  (∀ c ∈ m.clauses, c.Holds env) ∧ (∀ a ∈ m.equal, ∀ b ∈ m.equal, a.Holds env → b.Holds env) ∧
    m.apart.Pairwise fun a b => ¬ (a.Holds env ∧ b.Holds env)

def Meaning.Holds (w : World) (m : Meaning) : Prop := ∀ env : Env w, m.HoldsAt env

def x₀ : Expr := .var false (.number 0)
def y₁ (isData : Bool) : Expr := .var isData (.number 1)

/-- The literal `c(x)`. -/
def Expr.at (c : Expr) : Lit := .pos (.has c x₀)
/-- The literal `r(x,y)`. -/
def Rel.at (isData : Bool) (r : Rel) : Lit := .pos (.edge r x₀ (y₁ isData))

def Meaning.inclusion (c d : Expr) : Meaning := { variables := [x₀], clauses := [[c.at.not, d.at]] }
def Meaning.roleInclusion (isData : Bool) (r s : Rel) : Meaning :=
  { variables := [x₀, y₁ isData], clauses := [[(r.at isData).not, s.at isData]] }
def Meaning.assertion (c : Expr) (a : Individual) : Meaning := { clauses := [[.pos (.has c (.individual a))]] }

def Rel.chained (first : Rel) (rest : List Role) : Rel := rest.foldl (fun r s => .chain r s.rel) first

def Argument.expr : Argument → Expr
  | var name => .var false (.name name)
  | individual a => .individual a

def Lit.terms (l : Lit) : List Expr :=
  match l.atom with
  | .has _ t => [t]
  | .edge _ t u | .same t u => [t, u]
  | .builtIn _ ts => ts
  | _ => []

/-- As they first occur. -/
def Clause.variables (ls : Clause) : List Expr := ((ls.flatMap Lit.terms).filter (· matches .var ..)).eraseDups

def unnamed (t : Expr) : Lit := (Lit.pos (.has .isNamed t)).not

def RuleAtom.unnamed (atom : RuleAtom) : Clause :=
  atom.arguments.filterMap fun | .var name => some (Verifier.unnamed (.var false (.name name))) | _ => none

/-- All its datatypes are those of the map. -/
def DataRange.isOfMap : DataRange → Bool
  | datatype name _ => isReserved name
  | not r => r.isOfMap
  | and r s | or r s => r.isOfMap && s.isOfMap
  | any | oneOf _ => true

theorem DataRange.has_of_isOfMap {D : DatatypeMap} {defined : IRI → D.Value → Prop} {r : DataRange} (h : r.isOfMap) (v) :
    r.Has defined v ↔ r.Has D.Has v := by
  induction r <;> simp_all [isOfMap, Has]

variable (facts : Facts)

/-- The variable of a built-in that compares it with a constant, and the values that pass. -/
def comparison (name : IRI) (vs : List DataArgument) : Option (IRI × DataRange) :=
  Option.filter (fun p => p.2.isOfMap && facts.comparisons.contains (.builtIn name vs)) <| match vs with
    | [.var v, .literal l] => (facts.passes name [] [l]).map (v, ·)
    | [.literal l, .var v] => (facts.passes name [l] []).map (v, ·)
    | _ => none

def DataArgument.expr : DataArgument → Expr
  | var name => .var true (.name name)
  | literal l => l.expr facts

def RuleAtom.lit : RuleAtom → Lit
  | concept c x => .pos (.has (c.expr facts .individual) x.expr)
  | range r v => .pos (.has (r.expr facts) (v.expr facts))
  | role r x y => .pos (.edge r.rel x.expr y.expr)
  | dataRole d x v => .pos (.edge d.rel x.expr (v.expr facts))
  | same x y => .pos (.same x.expr y.expr)
  | different x y => (Lit.pos (.same x.expr y.expr)).not
  | builtIn name vs =>
    match comparison facts name vs with
    | some (v, r) => .pos (.has (r.expr facts) (.var true (.name v)))
    | none => .pos (.builtIn name (vs.map (·.expr facts)))

def Meaning.rule (body head : List RuleAtom) : Meaning :=
  let denial := body.flatMap (fun atom => (atom.lit facts).not :: atom.unnamed) ++ head.flatMap (·.unnamed)
  { variables := Clause.variables ((body ++ head).map (·.lit facts))
    clauses := if head = [] then [denial] else head.map fun atom => denial ++ [atom.lit facts] }

def Meaning.key (c : Expr) (rs : List Role) (ds : List DataRole) : Meaning :=
  let shared (t : Expr) : Clause :=
    rs.flatMap (fun r => [(Lit.pos (.edge r.rel t (.var false (.role r)))).not, unnamed (.var false (.role r))]) ++
      ds.map fun d => (Lit.pos (.edge d.rel t (.var true (.dataRole d)))).not
  let clause := [c.at.not, unnamed x₀] ++ shared x₀ ++ shared (y₁ false) ++
    [(Lit.pos (.has c (y₁ false))).not, unnamed (y₁ false), .pos (.same x₀ (y₁ false))]
  { variables := Clause.variables clause, clauses := [clause] }

def Axiom.meaning (a : Axiom) : Meaning :=
  let e (c : Concept) := c.expr facts .individual
  let x := [x₀]
  let xy (isData) := [x₀, y₁ isData]
  match a with
  | subClass c d => .inclusion (e c) (e d)
  | equivalentClasses cs => { variables := x, equal := cs.map (e · |>.at) }
  | disjointClasses cs => { variables := x, apart := cs.map (e · |>.at) }
  | disjointUnion c cs => { variables := x, equal := [(e c).at, (Expr.union (cs.map e)).at], apart := cs.map (e · |>.at) }
  | subRole r rest s => .roleInclusion false (r.rel.chained rest) s.rel
  | equivalentRoles rs => { variables := xy false, equal := rs.map (·.rel.at false) }
  | disjointRoles rs => { variables := xy false, apart := rs.map (·.rel.at false) }
  | inverseRoles r s => { variables := xy false, equal := [r.rel.at false, s.rel.inv.at false] }
  | domain r c => .inclusion (.restriction 1 r.rel .top) (e c)
  | range r c => .inclusion .top (e (.all r c))
  | functional r => .inclusion .top (Expr.restriction 2 r.rel .top).neg
  | inverseFunctional r => .inclusion .top (Expr.restriction 2 r.rel.inv .top).neg
  | reflexive r => .inclusion .top r.loop
  | irreflexive r => .inclusion .top r.loop.neg
  | symmetric r => .roleInclusion false r.rel r.rel.inv
  | asymmetric r => { variables := xy false, apart := [r.rel.at false, r.rel.inv.at false] }
  | transitive r => .roleInclusion false (.chain r.rel r.rel) r.rel
  | subDataRole d e => .roleInclusion true d.rel e.rel
  | equivalentDataRoles ds => { variables := xy true, equal := ds.map (·.rel.at true) }
  | disjointDataRoles ds => { variables := xy true, apart := ds.map (·.rel.at true) }
  | dataDomain d c => .inclusion (.restriction 1 d.rel .top) (e c)
  | dataRange d r => .inclusion .top (e (.dataAll d r))
  | functionalData d => .inclusion .top (Expr.restriction 2 d.rel .top).neg
  | datatypeDefinition name r =>
    let v := Expr.var true (.number 0)
    { variables := [v], equal := [.pos (.has (.range name []) v), .pos (.has (r.expr facts) v)] }
  | hasKey c rs ds => .key (e c) rs ds
  | same as => { variables := x, equal := as.map fun a => (Expr.is (.individual a)).at }
  | different as => { variables := x, apart := as.map fun a => (Expr.is (.individual a)).at }
  | classAssertion c a => .assertion (e c) a
  | roleAssertion r a b => .assertion (e (.hasValue r b)) a
  | negativeRoleAssertion r a b => .assertion (e (.hasValue r b)).neg a
  | dataAssertion d a l => .assertion (e (.dataHasValue d l)) a
  | negativeDataAssertion d a l => .assertion (e (.dataHasValue d l)).neg a
  | rule body head => .rule facts body head

/-- The atoms of an assertion, where `term` gives the term of each individual. -/
def Axiom.atoms (term : Individual → Expr) : Axiom → Option (List Lit)
  | classAssertion c a => some [.has (c.expr facts term) (term a)]
  | roleAssertion r a b => some [.edge r.rel (term a) (term b)]
  | negativeRoleAssertion r a b => some [(Lit.edge r.rel (term a) (term b)).not]
  | dataAssertion d a l => some [.edge d.rel (term a) (l.expr facts)]
  | negativeDataAssertion d a l => some [(Lit.edge d.rel (term a) (l.expr facts)).not]
  | same as => some (neighbours as)
  | different as => some (pairs as)
  | _ => none
where
  neighbours : List Individual → List Lit
    | a :: b :: rest => .same (term a) (term b) :: neighbours (b :: rest)
    | _ => []
  pairs : List Individual → List Lit
    | [] => []
    | a :: rest => rest.map (fun b => (Lit.same (term a) (term b)).not) ++ pairs rest

/-- Each of the literals implies the next, and the last implies `first`. -/
def cycle (first : Lit) : List Lit → List Clause
  | [] => []
  | a :: rest => [a.not, rest.headD first] :: cycle first rest

/-- No two of the literals are true. -/
def exclusions : List Lit → List Clause
  | [] => []
  | a :: rest => rest.map (fun b => [a.not, b.not]) ++ exclusions rest

/-- The clauses that the rule `axiom` counts. -/
def Meaning.counted (m : Meaning) : List Clause := m.clauses ++ cycle (m.equal.headD .truth) m.equal

theorem holds_cycle {first} {ls : List Lit} (h : ∀ c ∈ cycle first ls, c.Holds env) :
    (∀ a ∈ ls, a.Holds env → first.Holds env) ∧ ((ls.headD first).Holds env → ∀ a ∈ ls, a.Holds env) := by
  induction ls with
  | nil => simp
  | cons a rest ih =>
    simp only [cycle, List.forall_mem_cons] at h
    have ih := ih h.2
    have := h.1
    cases rest <;> simp [Clause.Holds] at this ih ⊢ <;> grind

theorem cycle_holds {first : Lit} {ls : List Lit} (h : ∀ a ∈ ls, ∀ b ∈ first :: ls, a.Holds env → b.Holds env) :
    ∀ c ∈ cycle first ls, c.Holds env := by
  induction ls with
  | nil => simp [cycle]
  | cons a rest ih =>
    simp only [cycle, List.forall_mem_cons]
    refine ⟨?_, ih (by grind)⟩
    cases rest <;> simp [Clause.Holds] at h ⊢ <;> grind

theorem holds_exclusions {ls : List Lit} :
    (∀ c ∈ exclusions ls, c.Holds env) ↔ ls.Pairwise fun a b => ¬ (a.Holds env ∧ b.Holds env) := by
  induction ls with
  | nil => simp [exclusions]
  | cons a rest ih =>
    simp only [exclusions, List.forall_mem_append, ih, List.pairwise_cons, List.forall_mem_map]
    simp [Clause.Holds]; grind

theorem Meaning.holdsAt_iff {m : Meaning} : m.HoldsAt env ↔ ∀ c ∈ m.counted ++ exclusions m.apart, c.Holds env := by
  have : (∀ c ∈ cycle (m.equal.headD .truth) m.equal, c.Holds env) ↔ ∀ a ∈ m.equal, ∀ b ∈ m.equal, a.Holds env → b.Holds env := by
    cases m.equal with
    | nil => simp [cycle]
    | cons a rest => exact ⟨fun h => by have := holds_cycle h; grind, fun h => cycle_holds (by grind)⟩
  simp only [counted, List.forall_mem_append, this, holds_exclusions, HoldsAt, and_assoc]

theorem Rel.has_chained {first : Rel} {rest x z} :
    (first.chained rest).Has w (.inl x) (.inl z) ↔ ∃ y, first.Has w (.inl x) (.inl y) ∧ Chain w.I rest y z := by
  induction rest generalizing first with
  | nil => simp [chained, Chain]
  | cons r rest ih => simp only [chained, List.foldl_cons] at *; simp [ih, Chain, Has]; grind

theorem forall_x {p : w.I.Element → Prop} : (∀ env : Env w, p (env.elements (.number 0))) ↔ ∀ x, p x :=
  ⟨fun h x => h ⟨fun _ => x, fun _ => .inl (.boolean true)⟩, fun h _ => h _⟩

theorem forall_xy {p : w.I.Element → w.I.Element → Prop} :
    (∀ env : Env w, p (env.elements (.number 0)) (env.elements (.number 1))) ↔ ∀ x y, p x y :=
  ⟨fun h x y => h ⟨fun | .number 0 => x | _ => y, fun _ => .inl (.boolean true)⟩, fun h _ => h ..⟩

theorem forall_xv {i} {p : w.I.Element → w.D.Value → Prop} :
    (∀ env : Env w, p (env.elements (.number 0)) (env.values i)) ↔ ∀ x v, p x v :=
  ⟨fun h x v => h ⟨fun _ => x, fun _ => v⟩, fun h _ => h ..⟩

variable {facts} (hold : facts.Hold w.D)
include hold

theorem Concept.has_own {c : Concept} {x} : (c.expr facts .individual).Has env (.inl x) ↔ c.Has w.I w.β x :=
  has_expr hold fun _ => rfl

theorem holds_comparison {name vs v r} (h : comparison facts name vs = some (v, r)) (ν : IRI → w.D.Value) :
    w.D.builtIn name (vs.map (·.value ν)) ↔ r.Has w.I.datatype (ν v) := by
  obtain ⟨found, test⟩ := Option.filter_eq_some_iff.1 h
  rw [DataRange.has_of_isOfMap (Bool.and_eq_true_iff.1 test).1]
  split at found <;> simp only [Option.map_eq_some_iff, Prod.mk.injEq, reduceCtorEq] at found
  all_goals obtain ⟨_, passes, rfl, rfl⟩ := found; exact Facts.of_passes hold passes _

theorem RuleAtom.holds_lit {atom : RuleAtom} :
    (atom.lit facts).Holds env ↔ atom.Holds w.I w.β (env.elements ∘ .name) (env.values ∘ .name) := by
  have elements (x : Argument) : x.expr.val env = .inl (x.element w.I w.β (env.elements ∘ .name)) := by cases x <;> rfl
  have values (v : DataArgument) : (v.expr facts).val env = .inr (v.value (env.values ∘ .name)) := by
    cases v <;> simp [DataArgument.expr, DataArgument.value, Literal.val_expr hold]
  cases atom
  case builtIn name vs =>
    simp only [lit]; split
    next found => simp [Holds, Atom.Holds, holds_comparison hold found, DataRange.has_expr hold]
    have : (vs.map (·.expr facts)).map (·.val env) = (vs.map (·.value (env.values ∘ .name))).map .inr := by simp [values]
    simp only [Lit.holds_pos, Atom.Holds, Holds, this, List.map_inj_right fun _ _ => Sum.inr.inj, exists_eq_left']
  all_goals simp [lit, Holds, Atom.Holds, elements, values, Concept.has_own hold, DataRange.has_expr hold]

theorem Meaning.holds_rule {body head} : (rule facts body head).Holds w ↔ (Axiom.rule body head).Holds w.I w.β := by
  have unnamed (env : Env w) (atom : RuleAtom) :
      (∃ l ∈ atom.unnamed, l.Holds env) ↔ ¬ ∀ name, .var name ∈ atom.arguments → w.I.named (env.elements (.name name)) := by
    simp only [RuleAtom.unnamed, List.mem_filterMap]
    constructor
    · rintro ⟨l, ⟨_ | _, mem, eq⟩, h⟩ <;> cases eq
      exact fun all => by simp [Verifier.unnamed, Atom.Holds, all _ mem] at h
    · intro h
      obtain ⟨name, mem, h⟩ : ∃ name, .var name ∈ atom.arguments ∧ ¬ w.I.named (env.elements (.name name)) := by simpa using h
      exact ⟨_, ⟨_, mem, rfl⟩, by simpa [Verifier.unnamed, Atom.Holds]⟩
  have each (env : Env w) : (rule facts body head).HoldsAt env ↔
      ((∀ atom ∈ body ++ head, ¬ ∃ l ∈ atom.unnamed, l.Holds env) → (∀ atom ∈ body, (atom.lit facts).Holds env) →
        head ≠ [] ∧ ∀ atom ∈ head, (atom.lit facts).Holds env) := by
    have denial : Clause.Holds env (body.flatMap (fun atom => (atom.lit facts).not :: atom.unnamed) ++ head.flatMap (·.unnamed)) ↔
        ¬ ((∀ atom ∈ body ++ head, ¬ ∃ l ∈ atom.unnamed, l.Holds env) ∧ ∀ atom ∈ body, (atom.lit facts).Holds env) := by
      have := @Lit.holds_not w env
      simp only [Clause.Holds, List.mem_append, List.mem_flatMap, List.mem_cons]
      constructor
      · grind
      · intro h
        by_cases h₁ : ∀ atom ∈ body, (atom.lit facts).Holds env
        · grind
        · obtain ⟨a, mem, fails⟩ : ∃ a ∈ body, ¬ (a.lit facts).Holds env := by simpa using h₁
          exact ⟨_, .inl ⟨a, mem, .inl rfl⟩, by simpa⟩
    have last (c : Clause) (l) : Clause.Holds env (c ++ [l]) ↔ c.Holds env ∨ l.Holds env := by
      simp [Clause.Holds, or_and_right, exists_or]
    simp only [HoldsAt, rule]
    split
    · simp only [List.forall_mem_singleton, denial]; simp [*]
    · simp only [List.forall_mem_map, last, denial]
      obtain ⟨_, _⟩ := List.exists_mem_of_ne_nil head ‹_›
      simp only [List.not_mem_nil, List.Pairwise.nil]; grind
  simp only [Holds, each, unnamed, RuleAtom.holds_lit hold, Axiom.Holds, Classical.not_not]
  exact ⟨fun h μ ν => h ⟨fun | .name n => μ n | _ => μ "", fun | .name n => ν n | _ => ν ""⟩, fun h env => h _ _⟩

theorem Meaning.holds_key {c : Concept} {rs ds} :
    (key (c.expr facts .individual) rs ds).Holds w ↔ (Axiom.hasKey c rs ds).Holds w.I w.β := by
  have each (env : Env w) : (key (c.expr facts .individual) rs ds).HoldsAt env ↔
      let x := env.elements (.number 0); let y := env.elements (.number 1)
      (c.Has w.I w.β x → w.I.named x → c.Has w.I w.β y → w.I.named y →
        (∀ r ∈ rs, r.Has w.I x (env.elements (.role r)) ∧ r.Has w.I y (env.elements (.role r)) ∧ w.I.named (env.elements (.role r))) →
        (∀ d ∈ ds, d.Has w.I x (env.values (.dataRole d)) ∧ d.Has w.I y (env.values (.dataRole d))) → x = y) := by
    have clause (c : Clause) : c.Holds env ↔ ¬ ∀ l ∈ c, ¬ l.Holds env := by simp [Clause.Holds]
    simp only [HoldsAt, key, List.forall_mem_singleton, clause, List.forall_mem_append, List.forall_mem_flatMap,
      List.forall_mem_map, List.forall_mem_cons]
    simp [unnamed, Expr.at, Atom.Holds, x₀, y₁, Concept.has_own hold]
    grind
  simp only [Holds, each, Axiom.Holds]
  constructor
  · intro h x y cx nx cy ny roles values
    have : Nonempty w.I.Element := ⟨x⟩
    have : Nonempty w.D.Value := ⟨.inl (.boolean true)⟩
    exact h ⟨fun | .number 0 => x | .role r => Classical.epsilon fun z => r.Has w.I x z ∧ r.Has w.I y z ∧ w.I.named z | _ => y,
        fun | .dataRole d => Classical.epsilon fun v => d.Has w.I x v ∧ d.Has w.I y v | _ => .inl (.boolean true)⟩ cx nx cy ny
      (fun r mem => Classical.epsilon_spec (roles r mem)) fun d mem => Classical.epsilon_spec (values d mem)
  · exact fun h env cx nx cy ny roles values => h _ _ cx nx cy ny (fun r mem => ⟨_, roles r mem⟩) fun d mem => ⟨_, values d mem⟩

/-- Unfolds what the meaning of an axiom says of one assignment. -/
local macro "unfold_meaning" hold:term : tactic => `(tactic| (
  refine forall_congr' fun env => ?_
  simp only [Axiom.meaning, Meaning.HoldsAt, Meaning.inclusion, Meaning.roleInclusion, Meaning.assertion, List.forall_mem_map,
    List.pairwise_map]
  simp [Clause.Holds, Expr.at, Rel.at, Atom.Holds, x₀, y₁, Concept.has_own $hold, DataRange.has_expr $hold, Concept.Has,
    Rel.has_chained, Rel.Has, Chain, not_atLeast_two]
  try grind))

theorem Axiom.holds_meaning {a : Axiom} : (a.meaning facts).Holds w ↔ a.Holds w.I w.β := by
  have constant {p : Prop} : p ↔ ∀ _ : Env w, p := ⟨fun h _ => h, fun h => h ⟨fun _ => w.I.individual "", fun _ => .inl (.boolean true)⟩⟩
  cases a with
  | rule => exact Meaning.holds_rule hold
  | hasKey => exact Meaning.holds_key hold
  | subClass | equivalentClasses | disjointClasses | domain | range | functional | inverseFunctional | reflexive | irreflexive
  | dataDomain | dataRange | functionalData =>
    refine Iff.trans ?_ forall_x; unfold_meaning hold
  | disjointUnion c cs =>
    refine Iff.trans ?_ forall_x
    have := @Concept.has_own w
    unfold_meaning hold
  | subRole | equivalentRoles | disjointRoles | inverseRoles | symmetric | asymmetric =>
    refine Iff.trans ?_ forall_xy; unfold_meaning hold
  | transitive r =>
    refine Iff.trans (Iff.trans ?_ (forall_xy (p := fun x z => ∀ y, r.Has w.I x y → r.Has w.I y z → r.Has w.I x z))) ?_
    · unfold_meaning hold
    · exact forall_congr' fun _ => forall_comm
  | subDataRole | equivalentDataRoles | disjointDataRoles => refine Iff.trans ?_ (forall_xv (i := .number 1)); unfold_meaning hold
  | datatypeDefinition name r =>
    refine Iff.trans (Iff.trans ?_ (forall_xv (i := .number 0) (p := fun _ v => (DataRange.datatype name []).Has w.I.datatype v ↔ r.Has w.I.datatype v)))
      ⟨fun h => h (w.I.individual ""), fun h _ => h⟩
    unfold_meaning hold
  | same as =>
    refine Iff.trans (Iff.trans ?_ (forall_x (p := fun x => ∀ a ∈ as, ∀ b ∈ as, x = a.element w.I w.β → x = b.element w.I w.β)))
      ⟨fun h a ha b hb => h _ a ha b hb rfl, fun h _ a ha b hb eq => eq.trans (h a ha b hb)⟩
    unfold_meaning hold
  | different as =>
    refine Iff.trans (Iff.trans ?_ (forall_x (p := fun x => as.Pairwise fun a b => ¬ (x = a.element w.I w.β ∧ x = b.element w.I w.β)))) ?_
    · unfold_meaning hold
    · simp only [Holds, List.pairwise_iff_forall_sublist]
      exact ⟨fun h _ _ sublist eq => h _ sublist ⟨rfl, eq⟩, fun h _ _ _ sublist eq => h sublist (eq.1.symm.trans eq.2)⟩
  | classAssertion | roleAssertion | negativeRoleAssertion | dataAssertion | negativeDataAssertion =>
    refine Iff.trans ?_ constant.symm; simp only [Holds]; unfold_meaning hold

theorem Axiom.holds_atoms {term : Individual → Expr} {γ} (terms : ∀ a, (term a).val env = .inl (a.element w.I γ)) {a : Axiom} {ls}
    (h : a.atoms facts term = some ls) : (∀ l ∈ ls, l.Holds env) ↔ a.Holds w.I γ := by
  cases a <;> cases h
  case same as =>
    simp only [Holds]
    fun_induction atoms.neighbours term as
    next ih => simp only [List.forall_mem_cons, Lit.holds_same, terms, Sum.inl.injEq] at ih ⊢; grind
    next as short => rcases as with _ | ⟨a, _ | ⟨b, rest⟩⟩ <;> first | exact (short _ _ _ rfl).elim | simp
  case different as =>
    induction as with
    | nil => simp [atoms.pairs, Holds]
    | cons a rest ih => simp only [atoms.pairs, List.forall_mem_append, ih, List.forall_mem_map]; simp [Holds, terms]
  all_goals simp [Holds, terms, Concept.has_expr hold terms, Literal.val_expr hold]

end Verifier
