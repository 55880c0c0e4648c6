import Verifier.Model.Bounds

/-! Clauses in a graph: a search through the ways in which their variables could make each literal false. -/

namespace Verifier.Graph

/-- Where a term is: at a copy of a node, or at a value. -/
inductive Place | node (n : Nat) | datum (a : Datum)

abbrev Binding := List (Expr × Place)

variable {G : Graph} {D : DatatypeMap} {β : String → G.Copy} {env : Env (G.world D β)}

def Place.Has (thing : (G.world D β).Thing) : Place → Prop
  | node n => ∃ x : G.Copy, thing = .inl x ∧ x.node = n
  | datum a => thing = .inr (a.value D)

def Binding.Fits (b : Binding) (env : Env (G.world D β)) : Prop := ∀ t place, b.lookup t = some place → place.Has (t.val env)

/-- The clause in its one spelling, with each literal that tests a value after those that can give it one. -/
def ordered (clause : Clause) : Clause :=
  let rank : Lit → Nat
    | ⟨false, .edge ..⟩ => 0
    | ⟨false, .builtIn ..⟩ => 1
    | l => if l.terms.any (·.isData) then 2 else 0
  (clause.map (·.spell id)).mergeSort (rank · ≤ rank ·)

namespace Judge
variable (J : G.Judge)

def resolve (b : Binding) : Expr → Option Place
  | .individual a => (J.nodeOf a).map .node
  | .literal a => some (.datum a)
  | t => b.lookup t

/-- Literals for the terms, if they are all at values. -/
def literals (b : Binding) : List Expr → Option (List Literal)
  | [] => some []
  | t :: rest =>
    match J.resolve b t with
    | some (.datum a) => (Rule.literal? (.literal a)).bind fun l => (literals b rest).map (l :: ·)
    | _ => none

/-- A pair of nodes is surely in the relation, or if `truth` is false, surely not. -/
def surelyLinked (truth : Bool) (r : Rel) (n m : Nat) : Bool :=
  if truth then
    (G.linkOf r).any (fun l => ((J.indexes.along l).bySource.at G.size n).contains (n, m)) ||
      G.isSingle m && (J.before false r false (.single G.size m)).has G.size n
  else !(J.before true r false (.single G.size m)).has G.size n

/-- The literal is true wherever its terms are as the binding says. -/
def surely (b : Binding) (l : Lit) : Bool :=
  let truth := l.isPositive
  match l.atom with
  | .true => truth
  | .has c t =>
    match J.resolve b t with
    | some (.node n) => (J.recall (!truth) c).has G.size n == truth
    | some (.datum a) => (G.rangeOf c).any (J.facts.surely a truth)
    | none => false
  | .edge r t u =>
    match r, J.resolve b t, J.resolve b u with
    | _, some (.node n), some (.node m) => J.surelyLinked truth r n m
    | .named true name, some (.node n), some (.datum a) =>
      if truth then (G.valuesAt name n).contains a else (G.valuesAt name n).all (J.facts.differ a)
    | _, _, _ => false
  | .same t u =>
    match J.resolve b t, J.resolve b u with
    | some (.node n), some (.node m) => if truth then n = m && G.isSingle n else n != m
    | some (.datum a), some (.datum c) => if truth then a = c else J.facts.differ a c
    | _, _ => false
  | .builtIn name ts => (J.literals b ts).any fun ls => J.facts.assumed.contains (.builtIn name ls truth)
  | _ => false

/-- The nodes at which a term may be. -/
def near (b : Binding) (t : Expr) : Nodes :=
  match J.resolve b t with
  | some (.node n) => .single G.size n
  | _ => .full

/-- The nodes that may have the term as a value of a data role. -/
def holding (b : Binding) (name : IRI) (v : Expr) : Nodes :=
  match J.resolve b v with
  | some (.datum (.known k)) => J.indexes.holdersOf name k
  | _ => G.holders name

/-- Where an element may be if the literal is false. -/
def possibleNodes (b : Binding) (t : Expr) : Lit → Nodes
  | ⟨false, .has c u⟩ => if u = t then J.recall true c else .full
  | ⟨false, .edge (.named true name) u v⟩ => if u = t then J.holding b name v else .full
  | ⟨false, .edge r u v⟩ =>
    if u = t ∧ v.isData = false then J.before true r false (J.near b v)
    else if v = t ∧ u.isData = false then J.before true r true (J.near b u) else .full
  | ⟨false, .same u v⟩ => if u = t then J.near b v else if v = t then J.near b u else .full
  | _ => .full

/-- What a value may be if the literal is false, if that is few. -/
def possibleValues (b : Binding) (t : Expr) : Lit → Option (List Datum)
  | ⟨false, .edge (.named true name) u v⟩ =>
    match J.resolve b u with
    | some (.node n) => if v = t then some (G.valuesAt name n) else none
    | _ => none
  | ⟨false, .builtIn name (v :: inputs)⟩ =>
    match (J.literals b inputs).bind (J.facts.passes name []) with
    | some (.oneOf results) => if v = t then some (results.map .of) else none
    | _ => none
  | _ => none

/-- The bindings with a place for the term too, in all ways that may leave the literal false. -/
def extend (l : Lit) (t : Expr) (b : Binding) : List Binding :=
  if (J.resolve b t).isSome then [b]
  else if t.isData then (J.possibleValues b t l).elim [b] (·.map fun a => (t, .datum a) :: b)
  else ((J.possibleNodes b t l).toList G.size).map fun n => (t, .node n) :: b

/-- Whether the test passes for each binding of the terms that may leave the literal false. -/
def forEach (l : Lit) (test : Binding → Bool) : List Expr → Binding → Bool
  | [], b => test b
  | t :: rest, b => (J.extend l t b).all (forEach l test rest)

/-- The clause is true wherever its terms are as the binding says. -/
def holdsFrom : Clause → Binding → Bool
  | [], _ => false
  | l :: rest, b => J.forEach l (fun b => J.surely b l || holdsFrom rest b) l.terms b

/-- A binding that makes each literal surely false. -/
def counterexample : Clause → Binding → Option Binding
  | [], b => some b
  | l :: rest, b =>
    (l.terms.foldl (fun bs t => bs.flatMap (J.extend l t)) [b]).findSome? fun b => if J.surely b l.not then counterexample rest b else none

variable {J} (hold : J.Hold G D β) {b : Binding} (fits : b.Fits env)

omit hold fits in
theorem bound_single {y : G.Copy} : Bound true (.single G.size y.node) (· = y) :=
  bound_upper.2 fun x eq => (Nodes.has_single x.node_lt).2 (eq ▸ rfl)

omit hold fits in
theorem bound_single_lower {y : G.Copy} (single : G.isSingle y.node) : Bound false (.single G.size y.node) (· = y) :=
  bound_lower.2 fun x has => (eq_of_single single ((Nodes.has_single x.node_lt).1 has).symm).symm

omit hold fits in
theorem of_surelyLinked {truth r} {x y : G.Copy} (h : J.surelyLinked truth r x.node y.node) : r.Has (G.world D β) (.inl x) (.inl y) ↔ truth := by
  cases truth
  · have := bound_upper.1 (bound_before J (D := D) (β := β) (r := r) (back := false) (bound_single (y := y))) x
    simp [surelyLinked] at h this ⊢; grind
  · simp only [surelyLinked, if_true, Bool.or_eq_true, Option.any_eq_true, Bool.and_eq_true, Indexes.along_eq, List.contains_iff_mem, iff_true] at h ⊢
    rcases h with ⟨l, link, edge⟩ | ⟨single, has⟩
    · exact (has_link link).2 (Listed.path (.inr (.inr (.inr (mem_bySource.1 edge).1))))
    · simpa using bound_lower.1 (bound_before J (D := D) (β := β) (back := false) (bound_single_lower single)) x has

include hold fits

theorem of_resolve {t place} (h : J.resolve b t = some place) : place.Has (t.val env) := by
  unfold resolve at h
  split at h
  · obtain ⟨n, found, rfl⟩ := Option.map_eq_some_iff.1 h
    obtain ⟨single, eq⟩ := element_eq J hold found
    exact ⟨_, congrArg Sum.inl eq, node_single single⟩
  · cases h; rfl
  · exact fits _ _ h

theorem of_literals {ts ls} (h : J.literals b ts = some ls) : ts.map (·.val env) = (ls.map D.value).map .inr := by
  induction ts generalizing ls with
  | nil => cases h; rfl
  | cons t rest ih =>
    simp only [literals] at h
    split at h <;> simp only [Option.bind_eq_some_iff, Option.map_eq_some_iff, reduceCtorEq] at h
    next found =>
    obtain ⟨l, literal, _, others, rfl⟩ := h
    exact congr (congrArg List.cons (Eq.trans (of_resolve hold fits found) (Rule.val_of_literal (env := env) literal))) (ih others)

theorem of_surely {l : Lit} (h : J.surely b l) : l.Holds env := by
  rcases l with ⟨truth, atom⟩
  have value {t a} (h : J.resolve b t = some (.datum a)) : t.val env = .inr (a.value D) := of_resolve hold fits h
  have differ := @Facts.ne_of_differ _ _ hold.1
  cases atom <;> simp only [surely, Bool.false_eq_true] at h <;> simp only [Lit.Holds, Atom.Holds]
  case «true» => simp [h]
  case builtIn =>
    obtain ⟨ls, found, assumed⟩ := (Option.any_eq_true ..).1 h
    simp only [of_literals hold fits found, List.map_inj_right fun _ _ => Sum.inr.inj, exists_eq_left']
    exact Facts.of_assumed hold.1 assumed
  case has c t =>
    split at h
    next found =>
      obtain ⟨x, eq, rfl⟩ := of_resolve hold fits found
      have := bound_recall J (env := env) hold (!truth) c x
      rw [eq]; cases truth <;> simp at h this ⊢ <;> grind
    next found =>
      obtain ⟨r, range, h⟩ := (Option.any_eq_true ..).1 h
      rw [value found, has_rangeOf range, Facts.of_surely hold.1 h]
    · cases h
  case edge r t u =>
    split at h
    next first second =>
      obtain ⟨x, eqX, rfl⟩ := of_resolve hold fits first
      obtain ⟨y, eqY, rfl⟩ := of_resolve hold fits second
      rw [eqX, eqY, of_surelyLinked h]
    next first second =>
      obtain ⟨x, eq, rfl⟩ := of_resolve hold fits first
      rw [eq, value second]
      cases truth <;> simp [Rel.Has] at h ⊢ <;> grind
    · cases h
  case same t u =>
    split at h
    next first second =>
      obtain ⟨x, eqX, rfl⟩ := of_resolve hold fits first
      obtain ⟨y, eqY, rfl⟩ := of_resolve hold fits second
      have := @eq_of_single G x y
      rw [eqX, eqY]; cases truth <;> simp at h ⊢ <;> grind
    next first second => rw [value first, value second]; cases truth <;> simp at h ⊢ <;> grind
    · cases h

theorem bound_near (t : Expr) : Bound true (J.near b t) fun x => t.val env = .inl x := by
  unfold near; split
  next found =>
    obtain ⟨y, eq, rfl⟩ := of_resolve hold fits found
    exact bound_single.congr (by simp [eq, eq_comm])
  · simp

theorem has_possibleNodes {l : Lit} (fails : ¬ l.Holds env) {t} {x : G.Copy} (eq : t.val env = .inl x) :
    (J.possibleNodes b t l).has G.size x.node := by
  have element {u : Expr} (h : u.isData = false) : ∃ y, u.val env = .inl y := Sum.isLeft_iff.1 (Sum.isRight_eq_false.1 (isRight_val.trans h))
  unfold possibleNodes
  split <;> (try split) <;> (try rfl) <;> simp only [Lit.Holds, Atom.Holds, Bool.false_eq_true, iff_false, Classical.not_not] at fails
  next same => exact bound_upper.1 (bound_recall J (env := env) hold true _) x (eq ▸ same ▸ fails)
  next v same =>
    rw [same, eq] at fails
    cases value : v.val env <;> simp only [value, Rel.Has] at fails
    obtain ⟨a, mem, rfl⟩ := fails
    unfold holding; split
    next found => exact J.indexes.has_holdersOf mem (Sum.inr.inj (Eq.trans (Eq.symm (of_resolve hold fits found)) value))
    · exact Index.within_support mem
  next v _ same =>
    obtain ⟨y, other⟩ := element same.2
    exact bound_upper.1 (bound_before J (D := D) (β := β) (bound_near hold fits v)) x ⟨y, by simpa [← eq, ← other, ← same.1] using fails, other⟩
  next u _ _ _ =>
    split
    next same =>
      obtain ⟨y, other⟩ := element same.2
      exact bound_upper.1 (bound_before J (D := D) (β := β) (bound_near hold fits u)) x ⟨y, by simpa [← eq, ← other, ← same.1] using fails, other⟩
    · rfl
  next same => exact bound_upper.1 (bound_near hold fits _) x (by rw [← fails, same, eq])
  · split
    next same => exact bound_upper.1 (bound_near hold fits _) x (by rw [fails, same, eq])
    · rfl

theorem mem_possibleValues {l : Lit} (fails : ¬ l.Holds env) {t all} (h : J.possibleValues b t l = some all) :
    ∃ a ∈ all, t.val env = .inr (a.value D) := by
  unfold possibleValues at h
  split at h <;> (try split at h) <;> simp at h <;> obtain ⟨rfl, rfl⟩ := h <;>
    simp only [Lit.Holds, Atom.Holds, Bool.false_eq_true, iff_false, Classical.not_not] at fails
  · obtain ⟨x, eq, rfl⟩ := of_resolve hold fits ‹_›
    rw [eq] at fails
    generalize Expr.val env _ = y at fails ⊢
    cases y <;> simp_all [Rel.Has]
  · obtain ⟨ls, inputs, passes⟩ := Option.bind_eq_some_iff.1 ‹_›
    obtain ⟨_ | ⟨v, vs⟩, eq, holds⟩ := fails
    · cases eq
    obtain ⟨first, rest⟩ := List.cons.inj eq
    cases (List.map_inj_right fun _ _ => Sum.inr.inj).1 ((of_literals hold fits inputs).symm.trans rest)
    obtain ⟨l, mem, rfl⟩ := (Facts.of_passes hold.1 passes v).1 holds
    exact ⟨.of l, List.mem_map_of_mem mem, by simpa using first⟩

theorem exists_extension {l : Lit} (fails : ¬ l.Holds env) (t) : ∃ c ∈ J.extend l t b, c.Fits env := by
  have longer {place : Place} (h : place.Has (t.val env)) : Binding.Fits ((t, place) :: b) env := fun u other found => by
    rw [List.lookup_cons] at found
    split at found
    next same => cases found; exact eq_of_beq same ▸ h
    · exact fits _ _ found
  unfold extend; split
  · simpa
  split
  · cases found : J.possibleValues b t l with
    | none => simpa
    | some all => exact (mem_possibleValues hold fits fails found).elim fun a h => ⟨_, List.mem_map_of_mem h.1, longer (place := .datum a) h.2⟩
  next sort =>
    obtain ⟨x, eq⟩ := Sum.isLeft_iff.1 (Sum.isRight_eq_false.1 ((isRight_val (env := env) (t := t)).trans (by simpa using sort)))
    exact ⟨_, List.mem_map_of_mem (Nodes.mem_toList x.node_lt (has_possibleNodes hold fits fails eq)), longer (place := .node _) ⟨x, eq, rfl⟩⟩

theorem of_forEach {l : Lit} (fails : ¬ l.Holds env) {test ts} (h : J.forEach l test ts b) : ∃ c : Binding, c.Fits env ∧ test c := by
  induction ts generalizing b with
  | nil => exact ⟨b, fits, h⟩
  | cons t rest ih => exact (exists_extension hold fits fails t).elim fun c hc => ih hc.2 (List.all_eq_true.1 h c hc.1)

theorem of_holdsFrom {clause : Clause} (h : J.holdsFrom clause b) : clause.Holds env := by
  induction clause generalizing b with
  | nil => cases h
  | cons l rest ih =>
    refine Rule.holds_cons.2 (Classical.or_iff_not_imp_left.2 fun fails => ?_)
    obtain ⟨c, fits, test⟩ := of_forEach hold fits fails h
    exact (Bool.or_eq_true_iff.1 test).elim (fun h => (fails (of_surely hold fits h)).elim) (ih fits)

end Judge
end Verifier.Graph
