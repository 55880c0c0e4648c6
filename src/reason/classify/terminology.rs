//! The first stage of a classification: all that the terminology tells without the individuals. For most ontologies
//! that is the whole hierarchy.

use std::sync::Arc;
use std::time::Duration;

use super::incremental::{Countermodels, Terminology};
use super::models::is_accepted;
use super::reduction::TransitiveReduction;
use crate::engine::chase::{Assumed, Certifier, Derivation};
use crate::engine::program::Program;
use crate::engine::program::symbols::Atom;
use crate::engine::saturation::{Core, Saturation};
use crate::engine::types::{self, Found};
use crate::evidence::types::TypeModel;
use crate::ontology::edit::Edit;
use crate::ontology::{Concept, Name};
use crate::problem::{Negation, Problem};
use crate::reason::{Certificate, Entry, Reasoner, Taxonomy};
use crate::threads::{in_parallel, on_threads};

/// Claims, or axioms for the judge, that are worth a thread. Each thread derives the lemmas that it needs for itself.
const MIN_SHARE: usize = 1000;
/// The part of the time until the deadline that the search for a type graph may take.
const SEARCH_SHARE: f64 = 0.9;
/// If more than one in so many entries is open, their module is about the whole, and is not worth extracting.
const MAX_MODULE_DIVISOR: usize = 2;
/// Claims between two polls of the budget.
const CLAIMS_PER_POLL: usize = 16;

/// That a class, or `⊤`, is below another, or `⊥`.
type Claim = (Option<Name>, Option<Name>);

/// Few claims, from which all that the saturation has derived follows with what the taxonomy knows. They are along the
/// tree of bases, so that neighbours need the same lemmas.
fn claims(saturation: &Saturation, reduction: &mut TransitiveReduction, taxonomy: &mut Taxonomy) -> Vec<Claim> {
    let (program, classes) = (saturation.program, saturation.classes());
    let known = Vec::from_iter(taxonomy.entries.iter().map(|entry| entry.proved.len()));
    let mut by_size = classes.clone();
    // The higher classes come first, so that the lower can build on them.
    by_size.sort_by_cached_key(|&(class, id)| (class.is_some(), saturation.contexts[id].size));
    for (class, id) in by_size.into_iter().filter(|&(_, id)| !saturation.is_empty(id)) {
        let core = |base| if let Core::Atom(atom) = saturation.contexts[base].core { atom } else { Atom::TOP };
        let atoms = saturation.contexts[id].atoms.iter().copied().chain(saturation.contexts[id].base.map(core));
        reduction
            .learn(taxonomy, taxonomy.position(class), atoms.filter_map(|it| program.name(it)).collect(), |_| true);
    }
    // None of it stays in the taxonomy before the checker has accepted it.
    let mut claims = Vec::new();
    for (class, id) in classes {
        let position = taxonomy.position(class);
        let entry = &mut taxonomy.entries[position];
        claims.extend(entry.proved.drain(known[position]..).map(|above| (class, Some(above))));
        claims.extend((saturation.is_empty(id) && !entry.is_empty).then_some((class, None)));
    }
    claims
}

impl Reasoner<'_> {
    /// Takes in what the saturation has derived, as far as the checker accepts it. `positions` are those of its program's
    /// axioms in the ontology, unless it has them all.
    pub(super) fn learn_from(
        &self,
        saturation: &Saturation,
        positions: Option<&[usize]>,
        reduction: &mut TransitiveReduction,
        taxonomy: &mut Taxonomy,
        certificate: &mut Certificate,
    ) {
        let (claims, axioms) = (claims(saturation, reduction, taxonomy), Vec::from_iter(&self.ontology.axioms));
        let (settings, budget) = (self.settings, self.settings.between_questions().with_grace());
        let shares = Vec::from_iter(claims.chunks(claims.len().div_ceil(settings.jobs).max(MIN_SHARE)));
        let certify = |share: &&[Claim]| {
            let mut derivation = Derivation::new(&self.ontology.vocabulary, &axioms);
            let mut certifier =
                Certifier::new(&mut derivation, saturation.program, Assumed::default()).with_saturation(saturation);
            if let Some(positions) = positions {
                certifier = certifier.of_part(positions);
            }
            for &(class, above) in share.chunks(CLAIMS_PER_POLL).take_while(|_| !budget.is_spent()).flatten() {
                if certifier.establish_subsumption(class, above).is_err() {
                    settings.observer.note_rejection("a certificate of a classification");
                }
            }
            derivation.finish().ok()
        };
        for certified in in_parallel(settings.jobs, &shares, certify).into_iter().flatten() {
            taxonomy.learn_claims(&certified);
            certificate.parts.push(Arc::new(certified));
        }
    }

    /// Takes over what still holds of the last classification, and works on the classes that are then open.
    pub(super) fn classify_terminology(
        &self,
        reduction: &mut TransitiveReduction,
        taxonomy: &mut Taxonomy,
        certificate: &mut Certificate,
    ) {
        // A tree may be infinite.
        let uses_models = self.settings.may_fold && self.settings.size_bound().is_none() && !self.models_are_void();
        let mut states = [(self.ontology, &*self.prepared)].into_iter().chain(self.earlier);
        let last = states.find_map(|(ontology, it)| Some((it.terminology()?, Edit::between(ontology, self.ontology)?)));
        // The graphs of an earlier classification have not been kept for a certificate.
        let mut kept = match last.filter(|_| taxonomy.countermodels.is_none()) {
            Some((terminology, edit)) => terminology.after(&edit, uses_models, taxonomy, self.settings),
            None => Terminology::new(taxonomy),
        };
        certificate.parts = kept.certificates;
        if taxonomy.entries.iter().any(Entry::is_open) {
            let found = self.search_types(reduction, taxonomy, certificate).filter(|_| uses_models);
            kept.countermodels.extend(found.and_then(|found| self.judge_types(found, taxonomy)));
        }
        self.prepared.keep(Terminology { certificates: certificate.parts.clone(), ..kept });
    }

    /// The positions of the terminological axioms that can matter to the open classes.
    fn open_terminology(&self, taxonomy: &Taxonomy) -> Vec<usize> {
        let (axioms, open) = (&self.ontology.axioms, || taxonomy.entries.iter().filter(|entry| entry.is_open()));
        let mut positions = if open().count() * MAX_MODULE_DIVISOR > taxonomy.entries.len() {
            Vec::from_iter(0..axioms.len())
        } else {
            self.module(&Vec::from_iter(open().map(|entry| entry.claim(Concept::Bottom))))
        };
        positions.retain(|&i| !axioms[i].is_assertion() && !axioms[i].is_dl_safe());
        positions
    }

    /// Searches for a type graph with roots for the open classes. What that derives goes to the checker.
    fn search_types(
        &self,
        reduction: &mut TransitiveReduction,
        taxonomy: &mut Taxonomy,
        certificate: &mut Certificate,
    ) -> Option<Found> {
        let (ontology, budget, negation) = (self.ontology, self.settings.budget(), Negation::default());
        let positions = self.open_terminology(taxonomy);
        let axioms = positions.iter().map(|&i| &ontology.axioms[i]);
        let problem = Problem::standalone(&ontology.vocabulary, axioms, &negation, &budget);
        let open = taxonomy.classes().filter(|(_, entry)| entry.is_open()).map(|(class, _)| class);
        let program = Program::with_classes(&problem, open, false, &budget).ok()?;
        let is_open = |class| taxonomy.entries[taxonomy.position(class)].is_open();
        let mut saturation = Saturation::of_classes(&program, |class| is_open(Some(class)), &budget);
        let separates = taxonomy.wanted.as_ref().is_none_or(|wanted| !wanted.is_empty());
        // What has been derived has to be certified before the deadline.
        let searching = budget.at_most(self.settings.deadline.clamp(Duration::MAX).mul_f64(SEARCH_SHARE));
        let found = types::search(&mut saturation, is_open, separates, &searching);
        self.learn_from(&saturation, Some(&positions), reduction, taxonomy, certificate);
        found
    }

    /// Takes in the roots that the judge accepts.
    fn judge_types(&self, Found { graph, roots }: Found, taxonomy: &mut Taxonomy) -> Option<Countermodels> {
        let (ontology, budget) = (self.ontology, self.settings.budget());
        let jobs = self.settings.jobs.min(ontology.axioms.len().div_ceil(MIN_SHARE));
        let copy = taxonomy.countermodels.as_ref().map(|_| graph.clone());
        let model = TypeModel::accept(graph, ontology, &|| budget.is_spent(), |work| _ = on_threads(jobs, work))?;
        if let Some((kept, graph)) = taxonomy.countermodels.as_mut().zip(copy) {
            let accepted = Vec::from_iter(roots.iter().copied().filter(|&root| is_accepted(&model, root)));
            kept.extend((!accepted.is_empty()).then(|| super::countermodels::trees(graph, &accepted)));
        }
        let roots = taxonomy.absorb_types(&model, roots);
        Some((model, roots))
    }
}
