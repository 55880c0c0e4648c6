//! What a reasoner answers for: OWL 2 DL, or its profile EL, less what the reasoner says that it lacks.

mod dl;
mod el;
mod values;

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::data::{Builtin, DataRange, Datatype, FacetKind};
use crate::ontology::{Argument, Atom, Axiom, Kind, Ontology, Part, Rule, Source, Vocabulary};

/// The bounds that an axiom may pass, the widest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Boundary {
    Dl,
    El,
    Datatypes,
    /// Whole axioms that it leaves out.
    Support,
}

impl Boundary {
    pub fn name(self) -> &'static str {
        ["OWL 2 DL", "OWL 2 EL", "its datatypes", "what it supports"][self as usize]
    }
}

/// The positions of some axioms, each with what it passes and how.
type Violations = BTreeMap<usize, (Boundary, String)>;

#[derive(Deserialize, Default, Clone, Copy, PartialEq)]
pub enum Profile {
    #[default]
    #[serde(rename = "DL")]
    Dl,
    #[serde(rename = "EL")]
    El,
}

impl Profile {
    fn violations(self, axioms: &[Axiom], vocabulary: &Vocabulary) -> Violations {
        let narrower = if self == Profile::El { el::violations(axioms, vocabulary) } else { BTreeMap::new() };
        let wider = dl::violations(axioms, vocabulary).into_iter().map(|(i, cause)| (i, (Boundary::Dl, cause)));
        narrower.into_iter().map(|(i, cause)| (i, (Boundary::El, cause))).chain(wider).collect()
    }

    /// Whether the axioms are in it, and are worth drawing.
    pub fn suits(self, axioms: &[Axiom], vocabulary: &Vocabulary) -> bool {
        !axioms.iter().any(dl::stutters) && self.violations(axioms, vocabulary).is_empty()
    }

    /// Whether a question about an ontology is in the profile, and is worth drawing.
    pub fn suits_as_question(self, question: &Axiom, ontology: &Ontology) -> bool {
        !dl::stutters(question) && Scope { profile: self, lacks: Vec::new() }.admits_question(question, ontology)
    }
}

/// Something that a reasoner may leave out.
#[derive(Deserialize, Clone, Copy, PartialEq)]
#[serde(try_from = "String")]
pub enum Feature {
    Keys,
    Rules,
    Data,
    Datatype(Builtin),
    Facet(FacetKind),
}

impl TryFrom<String> for Feature {
    type Error = String;

    fn try_from(word: String) -> Result<Feature, String> {
        let iri = crate::iri::standard_expansion(&word).unwrap_or_default();
        let of_map = Builtin::from_iri(&iri).map(Feature::Datatype).or(FacetKind::named(&iri).ok().map(Feature::Facet));
        match word.as_str() {
            "keys" => Ok(Feature::Keys),
            "rules" => Ok(Feature::Rules),
            "data" => Ok(Feature::Data),
            _ => of_map.ok_or_else(|| format!("`{word}` is not `keys`, `rules`, `data`, a datatype or a facet")),
        }
    }
}

impl Feature {
    pub fn boundary(self) -> Boundary {
        if let Feature::Datatype(_) | Feature::Facet(_) = self { Boundary::Datatypes } else { Boundary::Support }
    }

    fn is_in_range(self, range: &DataRange) -> bool {
        match (self, range) {
            (
                Feature::Datatype(own),
                DataRange::Datatype(Datatype::Builtin(base)) | DataRange::Restriction(base, _),
            ) => own == *base,
            (Feature::Datatype(own), DataRange::OneOf(literals)) => {
                literals.iter().any(|literal| *literal.datatype() == Datatype::Builtin(own))
            }
            (Feature::Facet(own), DataRange::Restriction(_, facets)) => facets.iter().any(|facet| facet.kind == own),
            _ => false,
        }
    }

    /// Its name, if the axiom has it.
    fn in_axiom(self, axiom: &Axiom) -> Option<String> {
        let mut is_in_part = false;
        axiom.walk(&mut |part| match (part, self) {
            (Part::Range(range), _) => is_in_part |= range.parts().any(|range| self.is_in_range(range)),
            (Part::Literal(it), Feature::Datatype(own)) => is_in_part |= *it.datatype() == Datatype::Builtin(own),
            _ => {}
        });
        match self {
            Feature::Keys => matches!(axiom, Axiom::Key(_)).then(|| "a key".to_owned()),
            Feature::Rules => matches!(axiom, Axiom::Rule(_)).then(|| "a rule".to_owned()),
            Feature::Data => axiom.mentions_data().then(|| "data".to_owned()),
            Feature::Datatype(own) => is_in_part.then(|| own.abbreviation().to_owned()),
            Feature::Facet(own) => is_in_part.then(|| own.abbreviation()),
        }
    }
}

/// OWL 2 has no rules. Reasoners that take them agree on those whose variables all stand for named individuals.
fn dispute(rule: &Rule, has_anonymous: bool) -> Option<&'static str> {
    let is_in_body =
        |name| rule.body.iter().flat_map(Atom::arguments).any(|(argument, _)| *argument == Argument::Variable(name));
    let variables = rule.variables();
    match () {
        _ if rule.body.iter().chain(&rule.head).any(|atom| matches!(atom, Atom::BuiltIn(_))) => Some("with a built-in"),
        _ if variables.iter().any(|&(_, is_data)| is_data) => Some("with a variable for values"),
        _ if !variables.iter().all(|&(name, _)| is_in_body(name)) => Some("with a variable in its head alone"),
        _ if rule.head.is_empty() || rule.body.is_empty() => Some("with an empty side"),
        _ => has_anonymous.then_some("beside anonymous individuals"),
    }
}

/// HermiT says that it is incomplete on these. A disjointness in the place of each asks for the same roles to be simple.
fn rules_on_composite_roles(axioms: &[Axiom], vocabulary: &Vocabulary) -> Vec<usize> {
    if !axioms.iter().any(|axiom| matches!(axiom, Axiom::Rule(_))) {
        return Vec::new();
    }
    let role = |atom: &Atom| if let Atom::Role(role, ..) = atom { Some(role.clone()) } else { None };
    let probe = |axiom: &Axiom| match axiom {
        Axiom::Rule(rule) => Axiom::DisjointRoles(rule.body.iter().filter_map(role).collect()),
        other => other.clone(),
    };
    dl::role_faults(&Vec::from_iter(axioms.iter().map(probe)), vocabulary).into_iter().map(|(i, _)| i).collect()
}

/// An axiom that a reasoner does not answer for.
pub struct Outside {
    pub axiom: Axiom,
    pub source: Source,
    pub boundary: Boundary,
    pub cause: String,
}

#[derive(Default, Clone)]
pub struct Scope {
    pub profile: Profile,
    pub lacks: Vec<Feature>,
}

impl Scope {
    fn violations(&self, axioms: &[Axiom], vocabulary: &Vocabulary) -> Violations {
        let is_anonymous = |name, kind| kind == Kind::Individual && vocabulary.is_anonymous(name);
        let has_anonymous = std::cell::LazyCell::new(|| axioms.iter().any(|axiom| axiom.has_name(is_anonymous)));
        let composite = rules_on_composite_roles(axioms, vocabulary);
        let violation = |i: usize, axiom: &Axiom| {
            let lacked = self.lacks.iter().filter_map(|it| Some((it.boundary(), it.in_axiom(axiom)?))).min();
            lacked.map(|(boundary, feature)| (boundary, format!("it has {feature}"))).or_else(|| {
                let Axiom::Rule(rule) = axiom else { return None };
                let cause = composite.contains(&i).then_some("whose body has a role that is not simple");
                Some((Boundary::Dl, format!("reasoners differ on a rule {}", dispute(rule, *has_anonymous).or(cause)?)))
            })
        };
        let own = axioms.iter().enumerate().filter_map(|(i, axiom)| Some((i, violation(i, axiom)?)));
        own.chain(self.profile.violations(axioms, vocabulary)).collect()
    }

    pub fn admits(&self, axioms: &[Axiom], vocabulary: &Vocabulary) -> bool {
        self.violations(axioms, vocabulary).is_empty()
    }

    /// OWL 2 asks for an answer only if the ontology stays in its language with the question. Whether a key or a rule
    /// follows depends on which elements are taken to have names.
    pub fn admits_question(&self, question: &Axiom, ontology: &Ontology) -> bool {
        let (both, vocabulary) =
            ([&ontology.axioms[..], std::slice::from_ref(question)].concat(), &ontology.vocabulary);
        !matches!(question, Axiom::Rule(_) | Axiom::Key(_) | Axiom::DatatypeDefinition(..))
            && !question.has_name(|name, _| vocabulary.is_anonymous(name))
            && self.profile.violations(&both, vocabulary).is_empty()
            && self.lacks.iter().all(|feature| feature.in_axiom(question).is_none())
    }

    /// The part of the ontology that is in the scope, and the other axioms.
    pub fn part_of(&self, ontology: &Ontology) -> (Ontology, Vec<Outside>) {
        let (mut part, mut outside) = (ontology.clone(), Vec::new());
        while let Some(found) = Some(self.violations(&part.axioms, &part.vocabulary)).filter(|it| !it.is_empty()) {
            let positions = Vec::from_iter(found.keys().copied());
            for (i, (boundary, cause)) in found {
                outside.push(Outside { axiom: part.axioms[i].clone(), source: part.sources[i], boundary, cause });
            }
            part.remove(&positions);
        }
        // A mere declaration of a reserved name, or of a datatype that is not defined, is outside too.
        let is_unfit = |&name: &_| {
            dl::is_illegal(name, &ontology.vocabulary) || ontology.vocabulary.kinds(name) == Kind::Datatype.into()
        };
        ontology.vocabulary.names().filter(is_unfit).for_each(|name| part.vocabulary.undeclare(name));
        part.declare_datatypes();
        (part, outside)
    }
}

#[cfg(test)]
mod tests;
