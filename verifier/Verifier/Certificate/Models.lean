import Verifier.Certificate.Roles
import Verifier.Model.Accepted
import Verifier.Print

/-! From the lines of a model to a graph. -/

namespace Verifier

inductive ModelKind | listed | closed | folded | trees
  deriving DecidableEq, Inhabited

/-- Nodes from the first up to the second, which is not among them. -/
abbrev Interval := Nat × Nat

/-- A model as its lines have it. -/
structure Listing where
  (kind : ModelKind) (line size singles : Nat)
  /-- The nodes of the model that the trees stand beside. -/
  (shift : Nat := 0)
  (classes loops : List (IRI × List Interval) := [])
  (individuals : List (Individual × Nat) := [])
  (named : List Interval := [])
  (edges : List (IRI × List (Nat × Nat)) := [])
  (values : List (IRI × Nat × Literal) := [])
  (branches : List (Interval × Nat × Nat × List Way) := [])
  (closure : List Inclusion := [])
  (denials : Array Goal := #[])
  (instances : List (Concept × Nat) := [])
  /-- The named individuals in the lines `instance`. -/
  mentioned : List IRI := []
  deriving Inhabited

def ways : List Tree → Checked (List Way)
  | [] => pure []
  | name :: .word "'" :: rest => do return (← (Read.iri name).checked, true) :: (← ways rest)
  | name :: rest => do return (← (Read.iri name).checked, false) :: (← ways rest)

/-- The model with one more line. Its own nodes come after `shift` others. -/
def Listing.read (shift : Nat) (m : Listing) (words : List Tree) : Checked Listing := do
  let size := m.size
  let nodes (separator : String) : Tree → Checked (List Nat)
    | .word word => (word.splitOn separator).mapM fun digits => do
      let n := shift + (← (Read.number (.word digits)).checked)
      require (n < size) "the model has no such node"
      pure n
    | _ => malformed "expected a node"
  let node (tree : Tree) : Checked Nat := do
    let [n] ← nodes "-" tree | malformed "expected a node"
    pure n
  let interval (tree : Tree) : Checked Interval := do
    match ← nodes "-" tree with
    | [n] => pure (n, n + 1)
    | [first, last] => if first ≤ last then pure (first, last + 1) else malformed "expected an interval"
    | _ => malformed "expected an interval"
  let pair (tree : Tree) : Checked (Nat × Nat) := do
    let [x, y] ← nodes "," tree | malformed "expected a pair such as `0,1`"
    pure (x, y)
  let iri (tree : Tree) := (Read.iri tree).checked
  let individual (tree : Tree) := (Read.individual tree).checked
  let .word first :: words := words | malformed "expected a line of a model"
  match first, words, m.kind == .trees, m.kind == .folded with
  | "class", c :: rest, _, _ => return { m with classes := (← iri c, ← rest.mapM interval) :: m.classes }
  | "instance", [c, n], _, _ =>
    let (c, individuals) ← expression c
    return { m with instances := (c, ← node n) :: m.instances, mentioned := individuals ++ m.mentioned }
  | "individual", [a, n], false, _ => return { m with individuals := (← individual a, ← node n) :: m.individuals }
  | "named", rest, false, _ => return { m with named := (← rest.mapM interval) ++ m.named }
  | "role", r :: rest, false, _ => return { m with edges := (← iri r, ← rest.mapM pair) :: m.edges }
  | "data", [d, n, l], false, _ => return { m with values := (← iri d, ← node n, ← (Read.literal l).checked) :: m.values }
  | "loops", r :: rest, true, _ => return { m with loops := (← iri r, ← rest.mapM interval) :: m.loops }
  | "kinds", [n], _, true => return { m with singles := ← node n }
  | "branch", parents :: child :: count :: links, true, _ =>
    return { m with branches := (← interval parents, ← node child, ← (Read.number count).checked, ← ways links) :: m.branches }
  | "branch", parent :: child :: count :: links, _, true =>
    let parent ← node parent
    return { m with branches := ((parent, parent + 1), ← node child, ← (Read.number count).checked, ← ways links) :: m.branches }
  | "closure", links, _, true =>
    let above :: first :: rest ← ways links | malformed "expected a role and a chain"
    return { m with closure := (first :: rest, above) :: m.closure }
  | "denial", .word _ :: _, _, _ => return m
  | _, _, _, _ => malformed "expected a line of this kind of model"

/-- A model. Trees come after the nodes of the `first`, and are listed together with it. -/
def Listing.of (lines : Array Line) (first : Option Listing) (mostNodes : Nat) : Checked Listing := do
  let heading : Line := lines.getD 0 ⟨0, []⟩
  let ⟨line, [_, .word kind, size]⟩ := heading | heading.blaming (malformed "expected `model`, a kind and a size")
  let (kind, size) ← heading.blaming do
    let some kind := [("listed", ModelKind.listed), ("closed", .closed), ("folded", .folded), ("trees", .trees)].lookup kind
      | malformed "expected a kind of model"
    let size ← (Read.number size).checked
    require (size > 0) "a model has no element"
    if size > mostNodes then uncovered s!"a model of over {mostNodes} nodes in a certificate of this length"
    pure (kind, size)
  let beside := first.filter fun first => kind = .trees ∧ first.kind ≠ .trees
  let shift := beside.elim 0 (·.size)
  let own : Listing := { kind, line, size := shift + size, singles := shift + size, denials := ← goals "denial" 'd' lines }
  let own ← lines.foldlM (start := 1) (init := own) fun m line => line.blaming (m.read shift line.words)
  heading.blaming do
    require ((unique (own.classes.map (·.1))).length = own.classes.length) "the model lists a class twice"
    require ((unique (own.individuals.map (·.1))).length = own.individuals.length) "an individual has two elements"
    require (own.denials.isEmpty || kind ≠ .trees) "this kind of model has no denials"
    require (own.individuals.all (·.2 < own.singles) && own.named.all (·.2 ≤ own.singles)) "an individual repeats"
    if own.edges.any (·.2.any fun (x, y) => x ≠ y && max x y ≥ own.singles) then uncovered "an edge between a kind and a single element"
  return beside.elim own fun m =>
    { m with kind, line, shift, size := own.size, denials := #[], instances := own.instances, mentioned := own.mentioned, loops := own.loops,
             classes := own.classes ++ m.classes, branches := own.branches ++ m.branches, singles := own.size }

/-- A concept with all the concepts and terms in it. -/
def Expr.within (e : Expr) (rest : List Expr) : List Expr :=
  e :: match e with
    | .not c | .is c | .atLeast _ _ c => c.within rest
    | .and c others => c.within (others.within rest)
    | _ => rest

def Meaning.exprs (m : Meaning) : List Expr :=
  (m.clauses.flatten ++ m.equal ++ m.apart).flatMap fun l => l.terms ++ match l.atom with | .has c _ => c.within [] | _ => []

/-- The range of each defined datatype, by its first definition, in datatypes that have none. -/
def definitions (meanings : List Meaning) : Std.HashMap IRI DataRange := Id.run do
  let defined := meanings.filterMap Rule.definition
  let names := Std.HashSet.ofList (defined.map (·.1))
  let mut known : Std.HashMap IRI DataRange := ∅
  -- The depth bounds the size of a range that doubles.
  for _ in [0:12] do
    let earlier := known
    for (name, c) in defined do
      let other (name : IRI) := if names.contains name then earlier[name]? else some (.datatype name [])
      if let some r := Rule.rangeWith other c then known := known.insertIfNew name r
  return known

def Listing.graph (m : Listing) (O : Ontology) (facts : Facts) (meanings : List Meaning) : Checked (Graph × List Link) := do
  let size := m.size
  let nodes (intervals : List Interval) := Nodes.union (intervals.map fun (first, after) => .interval 0 size first after)
  let add {κ : Type} [BEq κ] [Hashable κ] (all : Std.HashMap κ Nodes) (key : κ) (s : Nodes) := all.insert key (s.or (all.getD key .empty))
  let stated := meanings.flatMap (·.inclusions)
  let listed := unique (m.edges.map (·.1) ++ m.loops.map (·.1) ++ m.branches.flatMap (·.2.2.2.map (·.1)))
  let roles := Roles.of (match m.kind with | .listed => [] | .closed => Roles.intoImplied stated | .folded => m.closure | .trees => stated) listed
  let mut (edges, loops) := ((∅ : Std.HashMap Link (List (Nat × Nat))), (∅ : Std.HashMap Link Nodes))
  for (name, pairs) in m.edges do
    let own := Nodes.ofList size ((pairs.filter fun (x, y) => x = y).map (·.1))
    for l in roles.linksAbove (name, false) do (edges, loops) := (edges.insert l (pairs ++ edges.getD l []), add loops l own)
  for (name, intervals) in m.loops do
    for l in roles.linksAbove (name, false) do loops := add loops l (nodes intervals)
  let linkSets := Std.HashMap.ofList ((unique (m.branches.map (·.2.2.2))).map fun ways => (ways, Std.HashSet.ofList (ways.flatMap roles.linksAbove)))
  let branches : Array Branch := m.branches.toArray.map fun (parents, child, count, ways) => Branch.mk (nodes [parents]) child count linkSets[ways]!
  let kinds : Nodes := if m.kind = .trees then .ofList size (m.branches.map (·.2.1)) else nodes [(m.singles, size)]
  let individuals := Std.HashMap.ofList m.individuals
  let named ← orReject "an individual has no element" (O.individuals.mapM fun a => individuals[Individual.named a]?)
  let origin : Nat := (kinds.complement.toList size).headD 0
  let values := m.values.foldl (init := ∅) fun (all : Std.HashMap IRI (Index Datum)) (name, n, l) =>
    all.insert name ((all.getD name .nil).insert (facts.datum l) (.single size n))
  if h : (origin < size ∧ kinds.has size origin = false) ∧ ∀ b ∈ branches, b.child < size ∧ kinds.has size b.child ∧ 0 < b.count then
    return ({ size, kinds, origin, branches, individuals, loops, edges, values
              classes := m.classes.foldl (fun all (name, intervals) => add all name (nodes intervals)) ∅
              named := (nodes m.named).or (.ofList size named)
              links := roles.numbers.map fun name _ => roles.link (roles.number (name, false))
              grammar := roles.grammar listed
              definitions := definitions meanings
              origin_single := h.1, sane := h.2 }, unique ((List.range roles.least.size).map roles.link))
  else reject "all nodes repeat, or a branch has no children or leads to a node that does not repeat"

/-- The nodes that have a copy. Only a folded model can have an instance or a counterexample at a kind. -/
def Listing.inhabited (m : Listing) (G : Graph) : G.Inhabited := Id.run do
  let mut (known, waiting) := (Graph.Inhabited.singles, if m.kind = .folded then (m.branches.map (·.1.1)).zip (List.finRange _) else [])
  for _ in [0:waiting.length] do
    let (ready, rest) := waiting.partition (known.has ·.1)
    if ready.isEmpty then break
    (known, waiting) := (ready.foldl (fun known (parent, b) => known.along parent b) known, rest)
  return known

/-- Whether the search for paths has few states, as in a regular hierarchy of roles. -/
def Graph.Indexes.isRegular {G : Graph} (X : G.Indexes) (links : List Link) : Bool := Id.run do
  let mut (seen, todo) := ((∅ : Std.HashSet Graph.State), links.map ([.walk ·]))
  for _ in [0:10 * Graph.mostStates] do
    let state :: rest := todo | return true
    if state.length > Graph.mostTasks || seen.size > Graph.mostStates then break
    todo := if seen.contains state then rest else (X.moves state).map (·.2) ++ rest
    seen := seen.insert state
  return false

/-- The edges of a small finite model with the implied ones, so that they can be counted. -/
def Graph.Indexes.saturated {G : Graph} (X : G.Indexes) : List (IRI × List (Nat × Nat)) :=
  G.links.toList.map fun (name, l) =>
    (name, (List.range G.size).flatMap fun y => ((X.reach true true l (.single G.size y)).toList G.size).map (·, y))

/-- Whether it is a count or a loop of a role that is not simple, which OWL 2 DL forbids. -/
def countsImplied (G : Graph) : Expr → Bool
  | .atLeast (_ + 2) r _ | .loop r => (G.linkOf r).any (G.rulesOf · ≠ [])
  | _ => false

/-- Whether it counts all values, or all elements of a model that has kinds. -/
def countsAll (G : Graph) : Expr → Bool
  | .atLeast n (.universal isData) _ => isData || (n > 1 && !G.kinds.isEmpty)
  | _ => false

def refusalOfModel {α : Type} (G : Graph) (facts : Facts) : Option Axiom → Checked α
  | none => reject "an individual is not named"
  | some a =>
    if a.hasBuiltIn then uncovered "a model that is not found to satisfy a rule with a built-in"
    else if (a.meaning facts).exprs.any (countsAll G) then uncovered "a model that is not found to satisfy a count along a top property"
    else reject s!"the model is not found to satisfy {Print.logical a |>.take 400}"

def Listing.accepted (m : Listing) {O facts} (meanings : Graph.Meanings O facts) : Checked (Σ G : Graph, G.Accepted O facts) := do
  let said : List Meaning := meanings.all.map Prod.snd
  let asListed (edges : List (IRI × List (Nat × Nat))) : Checked (Σ G : Graph, G.Accepted O facts) := do
    let (G, links) ← Listing.graph { m with kind := .listed, edges, loops := [] } O facts said
    match G.accept meanings (.of G links) .empty .singles with
    | .ok M => return ⟨G, M⟩
    | .error cause => refusalOfModel G facts cause
  let (G, links) ← m.graph O facts said
  let X := Graph.Indexes.of G links
  unless X.isRegular links do
    return ← if m.kind = .closed then asListed m.edges else uncovered "a model with trees of roles whose hierarchy is not regular"
  let follows : Nodes := if m.kind != .trees then .full else if m.edges.isEmpty then .empty else .interval 0 G.size 0 m.shift
  match G.accept meanings X follows (m.inhabited G) with
  | .ok M => return ⟨G, M⟩
  | .error cause =>
    if G.grammar.isEmpty || m.size > 300 then refusalOfModel G facts cause
    else if m.branches.isEmpty then asListed X.saturated
    else if said.any (·.exprs.any (countsImplied G)) then uncovered "a model with trees that counts a role above a chain"
    else refusalOfModel G facts cause

end Verifier
