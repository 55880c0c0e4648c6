//! Where the boxes and arrows of a picture go.
//!
//! A spanning forest, breadth first from the witness, is laid out from left to right, so its arrows never cross. A few
//! other edges are drawn around the boxes. Where there are many, they are written into their boxes instead.

use unicode_width::UnicodeWidthStr;

use crate::report::View;
use crate::text::{clipped, joined};

pub const LINE: f32 = 17.0;
pub const PADDING: f32 = 9.0;
/// The width of a character of the 13 px monospace font.
pub const CHARACTER: f32 = 7.85;
pub const MARGIN: f32 = 16.0;
const ROW_GAP: f32 = 16.0;
const MAX_CHARACTERS: usize = 44;
/// With more edges outside the forest than this, none of them is drawn.
const MAX_DETOURS: usize = 6;
/// Trees are stacked up to this height, and then a new stack begins to the right.
const STACK_HEIGHT: f32 = 760.0;
/// The rows of groups may be this wide, even under a narrower forest.
const GROUPS_WIDTH: f32 = 1150.0;

#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    Title,
    Class,
    Fact,
}

#[derive(Default)]
pub struct Block {
    pub lines: Vec<(LineKind, String)>,
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    /// The width of the widest label before its column.
    pub lane: f32,
    children: Vec<usize>,
    /// The room that the labels of the arrow into it need.
    lead: (f32, f32),
}

impl Block {
    fn fill(&mut self, title: String, rest: impl Iterator<Item = (LineKind, String)>) {
        let rest = rest.map(|(kind, text)| (kind, clipped(&text, MAX_CHARACTERS)));
        self.lines = [(LineKind::Title, title)].into_iter().chain(rest).collect();
        self.width = text_width(self.lines.iter().map(|line| &line.1)) + 2.0 * PADDING;
        self.height = self.lines.len() as f32 * LINE + 2.0 * PADDING - 4.0;
    }
}

/// All edges from one element to another.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub roles: Vec<String>,
    pub is_in_forest: bool,
}

pub struct Layout {
    /// One for each card of the view.
    pub blocks: Vec<Block>,
    /// One for each of its groups.
    pub groups: Vec<Block>,
    pub arrows: Vec<Arrow>,
    pub width: f32,
    pub height: f32,
}

pub fn text_width<'t>(lines: impl Iterator<Item = &'t String>) -> f32 {
    lines.map(|line| line.width()).max().unwrap_or(0) as f32 * CHARACTER
}

impl Layout {
    pub fn new(view: &View) -> Layout {
        let position = |x| view.cards.binary_search_by_key(&x, |card| card.element).unwrap_or(0);
        let mut joined_edges = std::collections::BTreeMap::<_, Vec<String>>::new();
        for (from, card) in view.cards.iter().enumerate() {
            for (role, &target) in
                card.edges.iter().flat_map(|(role, targets)| targets.iter().map(move |target| (role, target)))
            {
                joined_edges.entry((from, position(target))).or_default().push(clipped(role, MAX_CHARACTERS));
            }
        }
        let arrows = joined_edges
            .into_iter()
            .map(|((from, to), roles)| Arrow { from, to, roles, is_in_forest: false })
            .collect();
        let mut layout = Layout {
            blocks: view.cards.iter().map(|_| Block::default()).collect(),
            groups: Vec::new(),
            arrows,
            width: 0.0,
            height: 0.0,
        };
        let roots = layout.grow_forest();
        layout.fill_blocks(view);
        let (mut left, mut top) = (MARGIN, MARGIN);
        for root in roots {
            if top > STACK_HEIGHT {
                (left, top) = (layout.width + 2.0 * MARGIN, MARGIN);
            }
            top = layout.place_tree(root, left, top);
        }
        layout
    }

    /// Marks the arrows of the forest, and gives its roots.
    fn grow_forest(&mut self) -> Vec<usize> {
        let (mut roots, mut is_reached) = (Vec::new(), vec![false; self.blocks.len()]);
        for root in 0..self.blocks.len() {
            let mut open = std::collections::VecDeque::from_iter(
                (!std::mem::replace(&mut is_reached[root], true)).then_some(root),
            );
            roots.extend(open.front());
            while let Some(from) = open.pop_front() {
                let start = self.arrows.partition_point(|arrow| arrow.from < from);
                for arrow in self.arrows[start..].iter_mut().take_while(|arrow| arrow.from == from) {
                    if !std::mem::replace(&mut is_reached[arrow.to], true) {
                        arrow.is_in_forest = true;
                        self.blocks[from].children.push(arrow.to);
                        self.blocks[arrow.to].lead = (text_width(arrow.roles.iter()), arrow.roles.len() as f32 * LINE);
                        open.push_back(arrow.to);
                    }
                }
            }
        }
        roots
    }

    fn fill_blocks(&mut self, view: &View) {
        let draws_detours =
            self.arrows.iter().filter(|arrow| !arrow.is_in_forest && arrow.from != arrow.to).count() <= MAX_DETOURS;
        let written: Vec<Arrow> = self
            .arrows
            .extract_if(.., |arrow| !arrow.is_in_forest && (arrow.from == arrow.to || !draws_detours))
            .collect();
        for (i, (block, card)) in self.blocks.iter_mut().zip(&view.cards).enumerate() {
            let mut targets = std::collections::BTreeMap::<&str, Vec<String>>::new();
            for arrow in written.iter().filter(|arrow| arrow.from == i) {
                let target = if arrow.to == i { "itself".to_owned() } else { view.cards[arrow.to].name.clone() };
                arrow.roles.iter().for_each(|role| targets.entry(role).or_default().push(target.clone()));
            }
            let edges = targets.into_iter().map(|(role, targets)| format!("{role} → {}", joined(targets, ", ")));
            let facts = edges.chain(card.facts());
            let title = clipped(&card.title(), MAX_CHARACTERS) + if card.is_witness { " ◀ witness" } else { "" };
            let rest = card
                .classes
                .iter()
                .map(|class| (LineKind::Class, class.clone()))
                .chain(facts.map(|fact| (LineKind::Fact, fact)));
            block.fill(title, rest);
        }
    }

    /// Puts the groups in rows from this height down, and gives the bottom of the last.
    pub fn place_groups(&mut self, view: &View, mut top: f32) -> f32 {
        for group in &view.groups {
            let names = (!group.individuals.is_empty()).then(|| (LineKind::Class, group.individuals.join(", ")));
            let (mut block, edges) = (Block::default(), group.edges.iter().map(|edge| (LineKind::Fact, edge.clone())));
            block.fill(clipped(&group.title(), MAX_CHARACTERS), names.into_iter().chain(edges));
            self.groups.push(block);
        }
        let width = self.groups.iter().map(|block| block.width).fold(0.0, f32::max);
        let columns = (self.width.max(GROUPS_WIDTH) / (width + ROW_GAP)).max(1.0) as usize;
        for row in self.groups.chunks_mut(columns) {
            let height = row.iter().map(|block| block.height).fold(0.0, f32::max);
            for (i, block) in row.iter_mut().enumerate() {
                (block.x, block.y, block.width, block.height) =
                    (MARGIN + i as f32 * (width + ROW_GAP), top, width, height);
                self.width = self.width.max(block.x + width);
            }
            top += height + ROW_GAP;
        }
        top - ROW_GAP
    }

    /// Places a tree with its corner here, and gives the top of the room below it.
    fn place_tree(&mut self, root: usize, left: f32, top: f32) -> f32 {
        let mut levels = vec![vec![root]];
        while let Some(next) = levels
            .last()
            .map(|level| level.iter().flat_map(|&i| self.blocks[i].children.clone()).collect::<Vec<_>>())
            .filter(|next| !next.is_empty())
        {
            levels.push(next);
        }
        let mut x = left;
        for (depth, level) in levels.iter().enumerate() {
            let widest =
                |measure: fn(&Block) -> f32| level.iter().map(|&i| measure(&self.blocks[i])).fold(0.0, f32::max);
            let (lane, width) = (widest(|block| block.lead.0), widest(|block| block.width));
            let lead = if depth == 0 { 0.0 } else { lane + 80.0 };
            level.iter().for_each(|&i| (self.blocks[i].x, self.blocks[i].lane) = (x + lead, lane));
            x += lead + width;
        }
        let bottom = self.stack(root, top);
        (self.width, self.height) = (self.width.max(x), self.height.max(bottom - ROW_GAP));
        bottom
    }

    /// Puts a block level with the middle of its subtree, and gives the top of the room below that.
    fn stack(&mut self, i: usize, top: f32) -> f32 {
        let children = self.blocks[i].children.clone();
        let own = self.blocks[i].height.max(2.0 * self.blocks[i].lead.1);
        let below = children.iter().fold(top, |top, &child| self.stack(child, top));
        let middle = |&child: &usize| self.blocks[child].y + self.blocks[child].height / 2.0;
        let centre = children
            .first()
            .zip(children.last())
            .map_or(0.0, |(first, last)| (middle(first) + middle(last)) / 2.0)
            .max(top + own / 2.0);
        self.blocks[i].y = centre - self.blocks[i].height / 2.0;
        below.max(centre + own / 2.0 + ROW_GAP)
    }
}
