//! Findings by their likely causes.

use super::finding::Finding;

/// Findings of one reasoner and one kind that likely have one cause. The first has the smallest reproducer.
pub struct Group<'a>(pub Vec<&'a Finding>);

impl Group<'_> {
    pub fn occurrences(&self) -> usize {
        self.0.iter().fold(0, |sum, finding| sum.saturating_add(finding.occurrences))
    }

    pub fn name(&self) -> String {
        let words = &self.0[0].cause;
        if words.is_empty() { "ALC alone".to_owned() } else { crate::text::joined(words, ", ") }
    }
}

/// A finding joins the first group whose constructors are all among its own, since shrinking often leaves some behind.
pub fn grouped(findings: &[Finding]) -> Vec<Group<'_>> {
    let (mut sorted, mut groups) = (Vec::from_iter(findings), Vec::<Group>::new());
    sorted.sort_by_key(|it| (&it.reasoner, it.kind, it.cause.len(), it.size, &it.key));
    for finding in sorted {
        let explains = |first: &Finding| {
            let is_covered =
                first.cause.is_subset(&finding.cause) && first.cause.is_empty() == finding.cause.is_empty();
            (&first.reasoner, first.kind) == (&finding.reasoner, finding.kind) && is_covered
        };
        match groups.iter_mut().find(|group| explains(group.0[0])) {
            Some(group) => group.0.push(finding),
            None => groups.push(Group(vec![finding])),
        }
    }
    groups
}
