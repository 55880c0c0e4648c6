//! A proof as a part of a page. Each step folds and unfolds by `<details>`, which needs no script.

use super::argument::Citation;
use super::outline::{Node, reference};
use crate::reason::{Justification, Proof};
use crate::report::presentation::Presentation;
use crate::text::markup;

pub const STYLE: &str = "
.proof { margin: .6rem 0; max-width: 60rem; overflow-wrap: anywhere } .proof summary { cursor: pointer } .proof summary:hover { background: #f1f4f9 }
.proof summary, .proof p { margin: 0; padding: .15rem .3rem; display: flow-root list-item } .proof p { display: flow-root; padding-left: 1.35rem }
.proof details > :not(summary) { margin-left: .6rem; border-left: 1px solid #c3cad6 } .proof details > details { padding-left: .6rem }
.proof details > p { padding-left: 1.95rem } .proof .small { float: right; margin-left: 1.5rem } .proof :target { background: #ffe89c }
.proof summary, .proof p { border-bottom: 1px dotted #d8dde6 } .formulas summary { cursor: pointer; color: #596273; font-size: .875rem }
.branches { white-space: pre; font-family: monospace; color: #6b7383 } .unused { color: #6b7383 } mark { background: #fff3c4; color: inherit; text-decoration: underline; text-underline-offset: .25em }
";

/// The whole axiom, with the parts that are used marked.
pub fn marked(citation: &Citation) -> String {
    // A name with `…` in it could not be told from an omission.
    if !citation.is_abridged() || citation.whole.contains('…') {
        return markup(&citation.whole);
    }
    let (pieces, mut rest, mut out) = (Vec::from_iter(citation.used.split('…')), &*citation.whole, String::new());
    for (i, piece) in pieces.iter().enumerate() {
        let start = if i + 1 == pieces.len() { rest.rfind(piece) } else { rest.find(piece) };
        let Some(start) = start else { return markup(&citation.whole) };
        out.extend((start > 0).then(|| format!("<span class=\"unused\">{}</span>", markup(&rest[..start]))));
        let is_named = piece.chars().any(|c| !" ,(){}⊓⊔≡".contains(c));
        out += &if is_named { format!("<mark>{}</mark>", markup(piece)) } else { markup(piece) };
        rest = &rest[start + piece.len()..];
    }
    out + &markup(rest)
}

impl Presentation<'_> {
    fn branch(&self, node: &Node, section: &str, out: &mut String) {
        let line = |claim: &str, aside: &str| format!("{claim} <span class=\"small\">{aside}</span>");
        match node {
            Node::Stated(citation) => {
                *out +=
                    &format!("<p>{}</p>\n", line(&marked(citation), &markup(&self.ontology.place(citation.source))));
            }
            Node::Reference { claim, number, is_above } => {
                let link = format!("<a href=\"#lemma{section}-{number}\">{}</a>", reference(*number, *is_above));
                *out += &format!("<p>{}</p>\n", line(&markup(claim), &link));
            }
            Node::Derived { claim, reason, number, premises, tableau } => {
                let (id, label) =
                    number.map(|n| (format!(" id=\"lemma{section}-{n}\""), format!("({n}) "))).unwrap_or_default();
                let rows = (1..).zip(tableau).map(|(i, it)| {
                    let claim =
                        format!("<span class=\"branches\">{}</span>{i}. {}", it.branches()[0], markup(&it.claim()));
                    format!("<p>{}</p>\n", line(&claim, &markup(&it.reason())))
                });
                let (rows, line) = (String::from_iter(rows), line(&markup(claim), &(label + &markup(reason))));
                if premises.is_empty() && tableau.is_empty() {
                    return *out += &format!("<p{id}>{line}</p>\n");
                }
                *out += &format!("<details open><summary{id}>{line}</summary>\n{rows}");
                premises.iter().for_each(|premise| self.branch(premise, section, out));
                *out += "</details>\n";
            }
        }
    }

    pub(in crate::report) fn proof_part(&self, proof: &Proof, justification: &Justification, section: &str) -> String {
        let outline = self.outline(proof, justification);
        let mut out =
            "<h3>Proof <span class=\"small\">Choose a step to fold or unfold its premises.</span></h3>\n".to_owned();
        for tree in &outline.trees {
            out += "<div class=\"proof\">\n";
            self.branch(tree, section, &mut out);
            out += "</div>\n";
        }
        out + &outline.remark.map(|remark| format!("<p>{remark}</p>\n")).unwrap_or_default()
    }
}
