//! The part of a model that matters: the witness and what it reaches, most specific classes, and no edge that merely
//! follows from another.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::elements::{element, fact};
use super::explanation::goal::explain;
use super::explanation::membership::Explanation;
use super::groups::{Group, groups};
use crate::data::Literal;
use crate::evidence::model::{Element, Fact, Interpretation};
use crate::ontology::{Goal, Kind, Name, Ontology, Role, Signature};
use crate::problem::Told;
use crate::syntax::Names;
use crate::text::counted;

/// The elements that fit a terminal. With a witness, half of the room is for the explanation.
const SCREEN_SIZE: usize = 20;
/// Elements that a picture shows one by one, and the fewest others that it shows in groups.
const PICTURE_SIZE: usize = 24;
const MIN_GROUPED: usize = 8;

/// A model with at most so many elements, and facts and individuals, is shown whole. Copied out, it is then a model.
const SMALL: [usize; 2] = [6, 24];

/// How much of a model to show.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// What fits on a screen.
    Screen,
    /// What fits in a picture.
    Picture,
    Full,
}

#[derive(Clone)]
pub struct Card {
    pub element: Element,
    pub name: String,
    pub is_witness: bool,
    /// How many it stands for, if it repeats.
    pub copies: Option<String>,
    pub individuals: Vec<String>,
    pub classes: Vec<String>,
    pub edges: Vec<(String, Vec<Element>)>,
    pub values: Vec<(String, Vec<String>)>,
    /// What else is to be said of it, such as the facts of functions whose first argument it is.
    pub others: Vec<String>,
}

pub struct View {
    pub cards: Vec<Card>,
    /// In a picture of a large model, the elements that have no card.
    pub groups: Vec<Group>,
    pub explanation: Vec<String>,
    hidden_elements: usize,
    hidden_facts: usize,
}

type Edge = (Name, Element, Element);

/// At most `limit` of the items, and then how many more there are.
fn first_few(mut items: Vec<String>, limit: usize) -> Vec<String> {
    if items.len() > limit.saturating_add(1) {
        let more = items.split_off(limit).len();
        items.push(format!("+{more} more"));
    }
    items
}

impl View {
    pub fn new(
        model: &Interpretation,
        ontology: &Ontology,
        goal: Option<&Goal>,
        witnesses: &[Element],
        names: &Names,
        detail: Detail,
    ) -> View {
        let is_small = model.size <= SMALL[0] && model.fact_count() + model.individuals.len() <= SMALL[1];
        let detail = if is_small { Detail::Full } else { detail };
        let told = Told::new(&ontology.axioms, |class| !model.instances(class).is_empty());
        let about = Signature::of(goal.into_iter().flat_map(Goal::axioms));
        let explanation = goal.map(|goal| explain(goal, model, witnesses, ontology, &told, names)).unwrap_or_default();
        let elements = match (detail, witnesses) {
            // Without a witness, no part of a large model matters more than another.
            (Detail::Picture, []) if model.size >= PICTURE_SIZE + MIN_GROUPED => 0,
            (Detail::Picture, []) => model.size,
            (Detail::Picture, _) => PICTURE_SIZE,
            (_, []) => SCREEN_SIZE,
            _ => SCREEN_SIZE / 2,
        };
        let starts = [witnesses, &explanation.elements].concat();
        let shown = if detail == Detail::Full { model.domain().collect() } else { nearest(model, &starts, elements) };
        let hidden =
            Vec::from_iter(model.domain().filter(|x| detail == Detail::Picture && shown.binary_search(x).is_err()));
        let groups = if hidden.len() >= MIN_GROUPED { groups(model, hidden, &told, names) } else { Vec::new() };
        let model = &without_variables(model, goal, ontology);
        View { groups, ..Focus { told, about, explanation, witnesses, detail }.view(model, shown, names, &element) }
    }

    /// These elements, which are in order, with no goal to explain.
    pub fn of_elements(
        model: &Interpretation,
        shown: Vec<Element>,
        ontology: &Ontology,
        witnesses: &[Element],
        names: &Names,
        detail: Detail,
        element: &dyn Fn(Element) -> String,
    ) -> View {
        let (told, (about, explanation)) =
            (Told::new(&ontology.axioms, |class| !model.instances(class).is_empty()), Default::default());
        Focus { told, about, explanation, witnesses, detail }.view(model, shown, names, element)
    }

    /// What the element of a card is called.
    pub fn name(&self, x: Element) -> &str {
        self.cards.binary_search_by_key(&x, |card| card.element).map_or("", |i| &self.cards[i].name)
    }

    /// What is not shown, if anything.
    pub fn hidden(&self) -> Option<String> {
        if !self.groups.is_empty() {
            let grouped =
                counted(self.hidden_elements, if self.cards.is_empty() { "element" } else { "other element" });
            return Some(format!(
                "The {grouped} are grouped by class, with their commonest edges. --full shows everything."
            ));
        }
        let parts = [(self.hidden_elements, "element"), (self.hidden_facts, "fact")];
        let parts: Vec<String> =
            parts.into_iter().filter(|(count, _)| *count > 0).map(|(count, noun)| counted(count, noun)).collect();
        (!parts.is_empty())
            .then(|| format!("Not shown: {}, implied or out of the way. --full shows everything.", parts.join(" and ")))
    }
}

/// What decides which facts matter.
struct Focus<'f> {
    told: Told<'f>,
    about: Signature,
    explanation: Explanation,
    witnesses: &'f [Element],
    detail: Detail,
}

impl Focus<'_> {
    fn view(
        self,
        model: &Interpretation,
        shown: Vec<Element>,
        names: &Names,
        element: &dyn Fn(Element) -> String,
    ) -> View {
        let Focus { told, about, explanation, witnesses, detail } = self;
        let items = match detail {
            Detail::Screen => 3,
            Detail::Picture => 4,
            Detail::Full => usize::MAX,
        };
        let is_shown = |x: Element| shown.binary_search(&x).is_ok();
        let all_edges =
            model.role_names().into_iter().flat_map(|role| model.edges(role).map(move |(x, y)| (role, x, y)));
        let mut edges: Vec<Edge> = all_edges.filter(|&(_, x, y)| is_shown(x) && is_shown(y)).collect();
        if detail != Detail::Full {
            let is_featured = |role: Name| about.contains(role, Kind::Role) || explanation.roles.contains(&role);
            edges = essential(edges, &told, is_featured);
        }
        edges.sort_by_key(|&(role, x, y)| (x, role, y));
        let (labels, assignments, mut shown_facts) = (model.labels(), model.assignments(), edges.len());
        let mut individuals = FxHashMap::<Element, Vec<Name>>::default();
        assignments.iter().filter(|(_, x)| is_shown(*x)).for_each(|&(a, x)| individuals.entry(x).or_default().push(a));
        let mut others = FxHashMap::<Element, Vec<String>>::default();
        for it in model.first_order_facts() {
            let (Fact::Tuple(_, elements) | Fact::Image(_, elements)) = &it else { continue };
            others
                .entry(elements.first().or(shown.first()).copied().unwrap_or(0))
                .or_default()
                .push(fact(&it, names, element));
        }
        let card = |&x: &Element| {
            let others = first_few(others.remove(&x).unwrap_or_default(), items.saturating_mul(2));
            shown_facts += others.len().min(items.saturating_mul(2));
            let mut individuals = individuals.remove(&x).unwrap_or_default();
            individuals.sort_by_key(|&a| !about.contains(a, Kind::Individual));
            let label = &labels[x as usize];
            let specific = if detail == Detail::Full { label.clone() } else { told.most_specific(label) };
            let mut classes: Vec<Name> =
                label.iter().copied().filter(|c| specific.contains(c) || about.contains(*c, Kind::Concept)).collect();
            classes.sort_by_key(|class| (!about.contains(*class, Kind::Concept), told.definitions.contains_key(class)));
            let values = model
                .data_role_names()
                .into_iter()
                .filter(|&d| !model.values_of(d, x).is_empty())
                .take(items.saturating_add(2))
                .map(|d| {
                    let values =
                        model.values_of(d, x).iter().map(|(_, value)| names.literal(&Literal::of(value.clone())));
                    (names.name(d), first_few(values.collect(), items))
                });
            let values: Vec<_> = values.collect();
            shown_facts += classes.len().min(items.saturating_add(1))
                + values.iter().map(|(_, values)| values.len()).sum::<usize>();
            let own = &edges[edges.partition_point(|edge| edge.1 < x)..edges.partition_point(|edge| edge.1 <= x)];
            Card {
                element: x,
                name: element(x),
                others,
                is_witness: witnesses.contains(&x),
                copies: None,
                individuals: first_few(
                    individuals.into_iter().map(|a| names.name(a)).collect(),
                    items.saturating_sub(1),
                ),
                classes: first_few(classes.into_iter().map(|class| names.name(class)).collect(), items),
                edges: own
                    .chunk_by(|p, q| p.0 == q.0)
                    .map(|run| (names.name(run[0].0), run.iter().map(|edge| edge.2).collect()))
                    .collect(),
                values,
            }
        };
        let cards = shown.iter().map(card).collect();
        let (hidden_elements, hidden_facts) =
            (model.size - shown.len(), model.fact_count().saturating_sub(shown_facts));
        View { cards, groups: Vec::new(), explanation: explanation.sentences, hidden_elements, hidden_facts }
    }
}

/// The model without the anonymous individuals that only the goal has. They are its variables, and stand for nothing.
pub fn without_variables<'m>(
    model: &'m Interpretation,
    goal: Option<&Goal>,
    ontology: &Ontology,
) -> Cow<'m, Interpretation> {
    let Some(Goal::Exists(assertions)) = goal else { return Cow::Borrowed(model) };
    let (mut model, [asked, stated]) = (model.clone(), [&assertions[..], &ontology.axioms].map(Signature::of));
    let is_variable = |a| {
        ontology.vocabulary.is_anonymous(a)
            && asked.contains(a, Kind::Individual)
            && !stated.contains(a, Kind::Individual)
    };
    model.individuals.retain(|&a, _| !is_variable(a));
    Cow::Owned(model)
}

impl Card {
    /// Its values and other facts, but not its edges.
    pub fn facts(&self) -> impl Iterator<Item = String> + '_ {
        self.values
            .iter()
            .map(|(role, values)| format!("{role} = {}", values.join(", ")))
            .chain(self.others.iter().cloned())
    }

    /// `e1 = bob = robert`, or `e2 × 100`.
    pub fn title(&self) -> String {
        let names = self
            .individuals
            .iter()
            .map(|name| if name.starts_with('+') { format!(" {name}") } else { format!(" = {name}") });
        [self.name.clone()]
            .into_iter()
            .chain(names)
            .chain(self.copies.iter().map(|copies| format!(" × {copies}")))
            .collect()
    }
}

/// In order: the starts, and up to `limit` elements in all that they reach. Without starts, the first elements.
fn nearest(model: &Interpretation, starts: &[Element], limit: usize) -> Vec<Element> {
    if starts.is_empty() || model.size <= 4 {
        return model.domain().take(limit).collect();
    }
    let (mut reached, mut done) = (Vec::new(), 0);
    starts.iter().for_each(|x| reached.extend((!reached.contains(x)).then_some(*x)));
    let roles = model.role_names();
    let named = FxHashSet::from_iter(model.individuals.values().filter(|_| model.size > PICTURE_SIZE));
    while let Some(&x) = reached.get(done).filter(|_| reached.len() < limit) {
        // In a large model an individual leads on to all the others.
        let is_end = named.contains(&x) && !starts.contains(&x);
        for y in roles.iter().filter(|_| !is_end).flat_map(|&role| model.targets(role, x)) {
            reached.extend((reached.len() < limit && !reached.contains(y)).then_some(*y));
        }
        done += 1;
    }
    reached.sort_unstable();
    reached
}

/// The edges that do not follow from one that is kept, by an inverse, a super-role or transitivity.
fn essential(mut edges: Vec<Edge>, told: &Told, is_featured: impl Fn(Name) -> bool) -> Vec<Edge> {
    let roles: FxHashSet<Name> = edges.iter().map(|edge| edge.0).collect();
    let above: FxHashMap<Name, Vec<Role>> =
        roles.into_iter().map(|role| (role, told.roles_above(Role::Name(role)))).collect();
    // Specific roles come first, and of two inverses the one that leads away from the witness.
    edges.sort_by_key(|&(role, x, y)| {
        (std::cmp::Reverse(above[&role].len()), !is_featured(role), x > y, x.abs_diff(y), role)
    });
    let (mut kept, mut implied) = (Vec::new(), FxHashSet::<Edge>::default());
    let elements: FxHashSet<Element> = edges.iter().map(|edge| edge.2).collect();
    for (role, x, y) in edges {
        let is_path = told.transitive.contains(&role)
            && elements.iter().any(|&z| implied.contains(&(role, x, z)) && implied.contains(&(role, z, y)));
        let is_new = !implied.contains(&(role, x, y)) && !is_path;
        kept.extend((is_new || (is_featured(role) && !is_path && x <= y)).then_some((role, x, y)));
        implied.extend(
            above[&role]
                .iter()
                .filter_map(|r| r.name().map(|name| if let Role::Name(_) = r { (name, x, y) } else { (name, y, x) })),
        );
    }
    kept
}
