//! Reading a second ontology, such as a conclusion, in the names of a first.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::iri;
use crate::ontology::{Name, Ontology, Vocabulary};
use crate::text::{listed, percent_decode};

/// Runs `load` on an ontology without axioms that has the names of `first`. An IRI that is new then stands for the bare
/// name of `first` that is its short name, unless that would make one name of two.
pub fn read(first: &Ontology, load: impl FnOnce(Ontology) -> Result<Ontology>) -> Result<Ontology> {
    let known = &first.vocabulary;
    let mut second = load(Ontology { vocabulary: known.clone(), files: first.files.clone(), ..Ontology::default() })?;
    let mut aliases = FxHashMap::<Name, Name>::default();
    for (bare, namesakes) in namesakes(known, &second) {
        let text = |name: Name| second.vocabulary.iri(name);
        let is_new = |name: &&Name| name.index() >= known.len();
        let written_by_dlfol = namesakes.iter().find(|&&name| text(name).starts_with(iri::BARE));
        let chosen = written_by_dlfol.or(namesakes.first().filter(|_| namesakes.len() == 1));
        match chosen.filter(is_new) {
            _ if namesakes.contains(&bare) => {}
            Some(&name) => _ = aliases.insert(name, bare),
            None if namesakes.len() > 1 => {
                let iris: Vec<_> = namesakes.iter().map(|&name| format!("<{}>", text(name))).collect();
                let (iris, bare, title) = (listed(&iris, "and"), text(bare), first.title());
                second.warnings.push(format!("{iris} have one short name, so none is taken for `{bare}` of {title}"));
            }
            None => {}
        }
    }
    aliases.keys().for_each(|&name| second.vocabulary.undeclare(name));
    second.all_axioms().for_each(|axiom| axiom.rename(|name| aliases.get(&name).copied().unwrap_or(name)));
    second.declarations.iter_mut().for_each(|(name, _)| *name = aliases.get(name).copied().unwrap_or(*name));
    for axiom in second.axioms.iter().chain(&second.conjectures) {
        axiom.for_each_name(&mut |name, kind| second.vocabulary.declare(name, kind));
    }
    Ok(second)
}

/// For each bare name that is `known`, the names of `second` that are spelled like it.
fn namesakes(known: &Vocabulary, second: &Ontology) -> BTreeMap<Name, BTreeSet<Name>> {
    let is_bare = |&name: &Name| !iri::is_absolute(known.iri(name)) && !known.is_anonymous(name);
    let bare: FxHashMap<&str, Name> = known.names().filter(is_bare).map(|name| (known.iri(name), name)).collect();
    let mut namesakes = BTreeMap::<Name, BTreeSet<Name>>::new();
    if bare.is_empty() {
        return namesakes;
    }
    let mut record = |name: Name| {
        let text = second.vocabulary.iri(name);
        let short = if iri::is_absolute(text) { percent_decode(iri::short_name(text)) } else { text.to_owned() };
        if let Some(&bare) = bare.get(short.as_str()) {
            namesakes.entry(bare).or_default().insert(name);
        }
    };
    second.vocabulary.names().filter(|name| name.index() >= known.len()).for_each(&mut record);
    second.axioms.iter().for_each(|axiom| axiom.for_each_name(&mut |name, _| record(name)));
    namesakes
}
