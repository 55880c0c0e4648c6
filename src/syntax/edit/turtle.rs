//! Editing Turtle and N-Triples. What is added is a statement of its own, so that no other line changes.

use rustc_hash::FxHashMap;

use super::statements::{Outline, Predicate, Statement};
use super::triples::{Fate, fates};
use super::{Change, Splices, uneditable};
use crate::error::{Result, Span};
use crate::iri;
use crate::syntax::read::rdf::Term;
use crate::syntax::write::style::Style;
use crate::syntax::write::turtle;

fn style_at(outline: &Outline, offset: usize, splices: &Splices) -> Style {
    let declared = outline.prefixes.iter().filter(|it| it.2 <= offset);
    splices.style(declared.map(|it| (it.0, it.1)))
}

/// Takes out the objects whose triples go, and the predicates that are left without one.
fn prune(predicates: &[Predicate], fates: &[Fate], outline: &Outline, splices: &mut Splices) {
    let is_gone = |i: usize| predicates[i].objects.iter().all(|object| fates[object.triple] == Fate::Goes);
    if let [first, .., last] | [first @ last] = predicates
        && (0..predicates.len()).all(is_gone)
    {
        return splices.cut(Span { start: first.span.start, end: last.span.end.max(last.separator.end) });
    }
    splices.cut_items(&Vec::from_iter(predicates.iter().map(|it| (it.span, it.separator))), is_gone);
    for objects in (0..predicates.len()).filter(|&i| !is_gone(i)).map(|i| &predicates[i].objects) {
        let items = Vec::from_iter(objects.iter().map(|it| (it.span, it.separator)));
        splices.cut_items(&items, |i| fates[objects[i].triple] == Fate::Goes);
        for object in objects {
            match fates[object.triple] {
                Fate::Stays => object.lists.iter().for_each(|list| prune(list, fates, outline, splices)),
                Fate::Declares => {
                    let class =
                        style_at(outline, object.span.start, splices).iri(&format!("{}ObjectProperty", iri::OWL));
                    splices.replace(object.span, class);
                }
                Fate::Goes => {}
            }
        }
    }
}

pub fn edit(change: &Change, splices: &mut Splices) -> Result<()> {
    let (document, text) = (change.document, splices.text);
    let outline = Outline::of(text).filter(|it| it.triples <= document.triples.len());
    let outline = outline.ok_or_else(|| uneditable(document, "has named graphs, or is nested too deeply"))?;
    let fates = fates(change);
    for statement in &outline.statements {
        match fates[statement.triples.clone()].iter().filter(|&&fate| fate != Fate::Stays).count() {
            0 => {}
            _ if fates[statement.triples.clone()].iter().all(|&fate| fate == Fate::Goes) => splices.cut(statement.span),
            _ => statement.lists.iter().for_each(|list| prune(list, &fates, &outline, splices)),
        }
    }
    let subject = |it: &Statement| Some(document.triples[it.lists[1].first()?.objects[0].triple].subject);
    let anchors = FxHashMap::from_iter(outline.statements.iter().filter_map(|it| Some((subject(it)?, it.span))));
    let last = outline.statements.last().map_or(Span::at(text.trim_end().len()), |it| it.span);
    let is_flat = |it: &Statement| it.triples.len() == 1 && text[it.span.start..].starts_with(['<', '_']);
    let is_n_triples = outline.prefixes.is_empty() && outline.statements.iter().all(is_flat);
    let (mut labels, mut styles) =
        ((1..).map(|i| format!("_:added{i}")).filter(|it| !text.contains(it)), FxHashMap::default());
    for (subject, description) in change.descriptions()? {
        let anchor = subject.and_then(|name| anchors.get(&Term::Iri(name)).copied()).unwrap_or(last);
        let declared = outline.prefixes.partition_point(|it| it.2 <= anchor.end);
        let style = styles.entry(declared).or_insert_with(|| style_at(&outline, anchor.end, splices));
        style.margin = splices.margin(anchor.start).to_owned();
        let mut lines = Vec::new();
        match is_n_triples {
            true => turtle::lines(&description, &mut || labels.next().unwrap_or_default(), &mut lines),
            false => lines.push(turtle::text(&description, style)),
        }
        lines.iter().for_each(|line| splices.insert_after(anchor.end, &style.margin, line));
    }
    Ok(())
}
