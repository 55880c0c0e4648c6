//! Candidate clauses: instances of the checker's rules that may be needed to justify one inference of the chase. The
//! callers add more than is needed, `propagation` selects those that derive the inference, and only those become steps
//! of the certificate.

use crate::evidence::certificate::Argument::{Concept, Role, Term as At};
use crate::evidence::certificate::{
    Argument, Checker, ConceptId, Dictionary, Lit, Rejection, Relation, RoleId, Rule, Shape, StepId, Term, TermId,
};
use crate::ontology::pairs;

pub enum Proof {
    Rule(Rule, Vec<Argument>),
    Step(StepId),
    /// Whoever made the candidate derives it, once it turns out to be needed. The number is theirs.
    Deferred(usize),
}

pub struct Candidate {
    pub clause: Vec<Lit>,
    pub proof: Proof,
}

#[derive(Default)]
pub struct Candidates(pub Vec<Candidate>);

impl Candidates {
    pub fn rule(&mut self, rule: Rule, arguments: Vec<Argument>, clause: Vec<Lit>) {
        self.0.push(Candidate { clause, proof: Proof::Rule(rule, arguments) });
    }

    pub fn step(&mut self, checker: &Checker, step: StepId) -> Result<(), Rejection> {
        self.0.push(Candidate { clause: checker.clause(step)?.to_vec(), proof: Proof::Step(step) });
        Ok(())
    }

    /// All that is true of a witness.
    pub fn witness(&mut self, dictionary: &mut Dictionary, witness: TermId) {
        let Term::Witness { restriction, owner, .. } = dictionary[witness] else { return };
        let Some((n, role, filler)) = dictionary.restriction(restriction) else { return };
        let absent = dictionary.has(!restriction, owner);
        self.rule(Rule::WitnessEdge, vec![At(witness)], vec![absent, dictionary.edge(role, owner, witness)]);
        self.rule(Rule::WitnessFiller, vec![At(witness)], vec![absent, dictionary.has(filler, witness)]);
        if n > 1 {
            let mark = dictionary.shape(Shape::Mark(witness));
            self.rule(Rule::WitnessMark, vec![At(witness)], vec![absent, dictionary.has(mark, witness)]);
        }
    }

    /// Adds all that is true of the first witness of the restriction, and returns that witness.
    pub fn some_witness(&mut self, dictionary: &mut Dictionary, restriction: ConceptId, owner: TermId) -> TermId {
        let witness = dictionary.term(Term::Witness { restriction, owner, ordinal: 0 });
        self.witness(dictionary, witness);
        witness
    }

    /// That these neighbours put `x` into the restriction, unless two are equal.
    pub fn at_least(&mut self, dictionary: &Dictionary, restriction: ConceptId, x: TermId, neighbours: &[TermId]) {
        let Some(mut clause) = counted(dictionary, restriction, x, neighbours) else { return };
        clause.extend(pairs(neighbours).map(|(&y, &z)| Lit::same(y, z)));
        let terms = [x].into_iter().chain(neighbours.iter().copied()).map(At);
        self.rule(Rule::AtLeast, [Concept(restriction)].into_iter().chain(terms).collect(), clause);
    }

    /// That these neighbours put `x` into the restriction, since their marks are disjoint, if need be by a premise.
    pub fn pigeonhole(
        &mut self,
        dictionary: &Dictionary,
        premise: Option<Argument>,
        (restriction, x): (ConceptId, TermId),
        marked: &[(TermId, ConceptId)],
    ) {
        let neighbours: Vec<TermId> = marked.iter().map(|&(y, _)| y).collect();
        let Some(mut clause) = counted(dictionary, restriction, x, &neighbours) else { return };
        clause.extend(marked.iter().map(|&(y, mark)| dictionary.has(!mark, y)));
        let marks = marked.iter().flat_map(|&(y, mark)| [At(y), Concept(mark)]);
        self.rule(
            Rule::Pigeonhole,
            premise.into_iter().chain([Concept(restriction), At(x)]).chain(marks).collect(),
            clause,
        );
    }

    pub fn siblings(&mut self, dictionary: &Dictionary, marks: [ConceptId; 2], x: TermId) {
        let clause = marks.map(|mark| dictionary.has(!mark, x)).to_vec();
        self.rule(Rule::Siblings, vec![Concept(marks[0]), Concept(marks[1]), At(x)], clause);
    }

    /// That `before` gives `after` if the two terms are equal.
    pub fn substitution(&mut self, [s, t]: [TermId; 2], before: Lit, after: Lit) {
        if s != t && before != after {
            self.rule(Rule::Substitution, Vec::new(), vec![!Lit::same(s, t), !before, after]);
        }
    }

    /// That `t` is in the concept if `s` is, and they are equal.
    pub fn transfer(&mut self, dictionary: &Dictionary, concept: ConceptId, [s, t]: [TermId; 2]) {
        self.substitution([s, t], dictionary.has(concept, s), dictionary.has(concept, t));
    }

    pub fn composition(&mut self, dictionary: &mut Dictionary, [r, s]: [RoleId; 2], [x, y, z]: [TermId; 3]) {
        let chain = dictionary.relation(Relation::Chain(r, s));
        let clause = vec![!dictionary.edge(r, x, y), !dictionary.edge(s, y, z), dictionary.edge(chain, x, z)];
        self.rule(Rule::Composition, vec![Role(chain), At(x), At(y), At(z)], clause);
    }

    /// Both edges of the path through an element between two.
    pub fn decomposition(&mut self, dictionary: &Dictionary, y: TermId) {
        let Term::Between(chain, x, z) = dictionary[y] else { return };
        let Relation::Chain(r, s) = dictionary[chain.relation] else { return };
        for (i, edge) in (0..).zip([dictionary.edge(r, x, y), dictionary.edge(s, y, z)]) {
            self.rule(Rule::Decomposition, vec![At(y), Argument::Number(i)], vec![!dictionary.edge(chain, x, z), edge]);
        }
    }

    /// The composition, and the same read backwards, since an axiom may have either.
    pub fn compositions(&mut self, dictionary: &mut Dictionary, [r, s]: [RoleId; 2], [x, y, z]: [TermId; 3]) {
        self.composition(dictionary, [r, s], [x, y, z]);
        self.composition(dictionary, [dictionary.inverse(s), dictionary.inverse(r)], [z, y, x]);
    }
}

fn counted(dictionary: &Dictionary, restriction: ConceptId, x: TermId, neighbours: &[TermId]) -> Option<Vec<Lit>> {
    let (_, role, filler) = dictionary.restriction(restriction).filter(|&(n, ..)| n == neighbours.len() as u64)?;
    let denials = neighbours.iter().flat_map(|&y| [!dictionary.edge(role, x, y), dictionary.has(!filler, y)]);
    Some([dictionary.has(restriction, x)].into_iter().chain(denials).collect())
}
