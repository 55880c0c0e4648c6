//! The words of DL notation and Manchester syntax that mean something other than a name.

use crate::ontology::Characteristic;

/// A word that makes an axiom of its operands.
#[derive(Clone, Copy)]
pub enum Keyword {
    SubClassOf,
    SubPropertyOf,
    EquivalentTo,
    EquivalentClasses,
    EquivalentProperties,
    SameAs,
    Disjoint,
    DisjointClasses,
    DisjointProperties,
    Different,
    Inverse,
    Domain,
    Range,
    DisjointUnion,
    HasKey,
    Characteristic(Characteristic),
}

impl Keyword {
    /// The keyword with this spelling, in any letter case.
    pub fn named(word: &str) -> Option<Keyword> {
        let word = word.to_ascii_lowercase();
        let spelled =
            |c: &Characteristic| word.eq_ignore_ascii_case(c.word()) || word.eq_ignore_ascii_case(c.abbreviation());
        Some(match word.as_str() {
            "subclassof" => Keyword::SubClassOf,
            "subpropertyof" | "subpropertychain" => Keyword::SubPropertyOf,
            "equivalentto" => Keyword::EquivalentTo,
            "equivalentclasses" => Keyword::EquivalentClasses,
            "equivalentproperties" => Keyword::EquivalentProperties,
            "sameas" | "sameindividual" => Keyword::SameAs,
            "dis" | "disj" | "disjoint" | "disjointwith" => Keyword::Disjoint,
            "disjointclasses" => Keyword::DisjointClasses,
            "disjointproperties" => Keyword::DisjointProperties,
            "different" | "differentfrom" | "differentindividuals" => Keyword::Different,
            "inv" | "inverse" | "inverseof" => Keyword::Inverse,
            "domain" => Keyword::Domain,
            "range" => Keyword::Range,
            "disjointunion" | "disjointunionof" => Keyword::DisjointUnion,
            "haskey" => Keyword::HasKey,
            "funct" => Keyword::Characteristic(Characteristic::Functional),
            "tra" => Keyword::Characteristic(Characteristic::Transitive),
            "asy" => Keyword::Characteristic(Characteristic::Asymmetric),
            "refl" => Keyword::Characteristic(Characteristic::Reflexive),
            "irrefl" => Keyword::Characteristic(Characteristic::Irreflexive),
            _ => Keyword::Characteristic(Characteristic::ALL.into_iter().find(spelled)?),
        })
    }
}
