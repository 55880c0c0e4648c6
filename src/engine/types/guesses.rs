//! Guesses: an option of a choice, or a cut on an atom that a child passes back only because of its own guesses.
//!
//! An extension that is empty refutes its guess, and the context learns the opposite. The guess that failed last is made
//! first, so a conflict is soon found again without the guesses that had no part in it.

use super::{Edge, Search, Settled, Unsettled};
use crate::engine::program::Effect;
use crate::engine::program::symbols::{Atom, ContextId};
use crate::engine::saturation::{Passed, Why};

/// A choice of which the label has no option.
pub struct Choice<'p> {
    trigger: Atom,
    options: &'p [Atom],
}

fn opposite(atom: Atom) -> Atom {
    atom.denied().unwrap_or_else(|| Atom::denial(atom))
}

impl<'p> Search<'_, 'p> {
    /// The choices of the active context that are not met. If all options of one but the last are denied, that is derived.
    pub(super) fn open_choices(&mut self, id: ContextId) -> Settled<Vec<Choice<'p>>> {
        let (program, label, mut choices) = (self.saturation.program, &self.saturation.label, Vec::new());
        for &trigger in label.demanding.iter().filter(|&&atom| self.saturation.known_plain_child(atom).is_none()) {
            for (rule, effect) in program.numbered_rules(trigger).map(|(id, it)| (id, &it.effect)) {
                let Effect::Choice(options) = effect else { continue };
                if program.meets(rule, options, label.as_label()) {
                    continue;
                }
                let mut open = options.iter().filter(|&&option| !label.has(Atom::denial(option)));
                match (open.next(), open.next()) {
                    (None, _) => self.saturation.make_empty(id, Why::Rule(rule)),
                    (Some(&only), None) => self.saturation.add(id, only, Why::Rule(rule)),
                    _ => {
                        choices.push(Choice { trigger, options });
                        continue;
                    }
                }
                return Err(Unsettled::Changed);
            }
        }
        Ok(choices)
    }

    /// Adds what the child passes back and the label lacks. If the label denies it, the child is denied the trigger.
    pub(super) fn add_missing(&mut self, edge: &Edge, missing: &mut Vec<Atom>) -> Settled {
        let (program, label, links) =
            (self.saturation.program, &self.saturation.label, self.saturation.links(edge.child));
        for &(filler, trigger) in self.saturation.children[edge.child].back.iter().filter(|it| !label.has(it.0)) {
            if !label.has(Atom::denial(filler)) {
                missing.push(filler);
                continue;
            }
            let mut universals = program.atoms[trigger].universals.iter();
            let (link, _) = universals
                .find(|(link, it)| it.filler == filler && links.has(link.inverse()))
                .ok_or(Unsettled::Failed)?;
            let passed = Passed { link: link.inverse(), trigger: Atom::denial(filler), atom: Atom::denial(trigger) };
            let known = self.distinguishing.entry(edge.existential).or_default();
            if known.contains(&passed) {
                return Err(Unsettled::Failed);
            }
            known.push(passed);
            return Err(Unsettled::Changed);
        }
        Ok(())
    }

    /// Makes the next guess, if there is anything to guess.
    pub(super) fn guess(&mut self, id: ContextId, choices: &[Choice], missing: Vec<Atom>) -> Settled {
        let recency = |atom: &Atom| self.last_conflict.get(atom).copied();
        let choice = choices.iter().rev().max_by_key(|choice| recency(&choice.trigger));
        let cut = missing.iter().rev().copied().max_by_key(recency);
        match (choice, cut) {
            (None, None) => return Ok(()),
            (Some(choice), _) if cut.is_none_or(|cut| recency(&cut) <= recency(&choice.trigger)) => {
                let (program, saturation) = (self.saturation.program, &*self.saturation);
                let is_open = |&option: &Atom| {
                    !saturation.label.has(Atom::denial(option)) && program.individual(option).is_none()
                };
                let mut options = Vec::from_iter(choice.options.iter().copied().filter(is_open));
                // Each class in a root's label is a possible subsumer, which takes a further root to rule out.
                let size =
                    |&option: &Atom| Some(saturation.contexts[saturation.of_class(Some(program.name(option)?))?].size);
                options.sort_by_cached_key(size);
                options.into_iter().try_for_each(|option| self.try_guess(id, vec![option], choice.trigger))?;
            }
            (_, cut) => {
                let cut = cut.ok_or(Unsettled::Failed)?;
                [missing, vec![cut], vec![Atom::denial(cut)]]
                    .into_iter()
                    .try_for_each(|atoms| self.try_guess(id, atoms, cut))?;
            }
        }
        Err(Unsettled::Failed)
    }

    /// Leads on to the extension by these atoms, or learns from its being empty. It goes on only if neither can be done.
    fn try_guess(&mut self, id: ContextId, atoms: Vec<Atom>, subject: Atom) -> Settled {
        let only = if let [only] = atoms[..] { Some(only) } else { None };
        let extension = self.saturation.extension(id, atoms);
        match only {
            Some(atom) if self.saturation.is_empty(extension) => {
                self.saturation.add(id, opposite(atom), Why::Refuted(extension))
            }
            _ if self.is_dead(extension) => return Ok(()),
            _ => self.states[id].guess = Some((extension, subject)),
        }
        Err(Unsettled::Changed)
    }
}
