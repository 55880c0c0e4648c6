//! A model as a picture.

use super::layout::{Arrow, Block, LINE, Layout, LineKind, MARGIN, PADDING, text_width};
use crate::report::{View, element};
use crate::text::{joined, markup};

const INK: &str = "#1f2430";
const EDGE: &str = "#4a5a75";
const DETOUR: &str = "#0b7a75";
const WITNESS: &str = "#b4235a";
/// The room between the lanes in which edges outside the forest run, below the boxes.
const LANE: f32 = 24.0;
/// Members by which a page can mark a group.
pub const MAX_MARKED: usize = 500;

#[derive(Clone, Copy, PartialEq)]
enum Look {
    Witness,
    Element,
    Group,
}

/// The picture. Each box has the name of its element as a class, so that a page can mark it.
pub fn picture(view: &View) -> String {
    let mut layout = Layout::new(view);
    let (mut lines, mut labels, mut boxes) = (String::new(), String::new(), String::new());
    let (mut width, mut height, mut detours) = (layout.width, layout.height, 0.0);
    for arrow in &layout.arrows {
        let (from, to) = (&layout.blocks[arrow.from], &layout.blocks[arrow.to]);
        if arrow.is_in_forest {
            lines += &branch(from, to);
            let first = to.y + to.height / 2.0 - 5.0 - (arrow.roles.len() - 1) as f32 * LINE;
            labels.extend(
                (0..).zip(&arrow.roles).map(|(i, role)| text(to.x - 14.0, first + i as f32 * LINE, "end", EDGE, role)),
            );
        } else {
            (height, detours) = (height + LANE, detours + 1.0);
            let (path, label, right) = detour(&layout, arrow, detours, height);
            (lines, labels, width) = (lines + &path, labels + &label, width.max(right));
        }
    }
    for (block, card) in layout.blocks.iter().zip(&view.cards) {
        let look = if card.is_witness { Look::Witness } else { Look::Element };
        boxes += &framed(block, &element(card.element), look);
    }
    if !view.groups.is_empty() {
        let (top, caption) = match view.cards[..] {
            [] => (MARGIN + LINE, "The elements, by class"),
            _ => (height + 2.5 * LINE, "The other elements, by class"),
        };
        labels += &text(MARGIN, top - 4.0, "start", EDGE, caption);
        height = layout.place_groups(view, top + 8.0);
        width = width.max(layout.width);
        for (block, group) in layout.groups.iter().zip(&view.groups) {
            let members = group.members.iter().take(MAX_MARKED).map(|&x| element(x));
            boxes += &framed(block, &joined(members, " "), Look::Group);
        }
    }
    let (width, height) = (width + MARGIN, height + MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         font-family=\"ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace\" font-size=\"13\">\n\
         <title>A model. {}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{lines}{boxes}{labels}</svg>\n",
        markup(&view.hidden().unwrap_or_default())
    )
}

/// A box with its lines. A page marks it by any of these classes.
fn framed(block: &Block, classes: &str, look: Look) -> String {
    let style = match look {
        Look::Witness => format!("fill=\"#fdf0f5\" stroke=\"{WITNESS}\" stroke-width=\"2\""),
        Look::Element => "fill=\"#f6f8fb\" stroke=\"#8a94a6\" stroke-width=\"1\"".to_owned(),
        Look::Group => "fill=\"#fff\" stroke=\"#8a94a6\" stroke-dasharray=\"5 3\"".to_owned(),
    };
    let Block { x, y, width, height, .. } = block;
    let mut out = format!(
        "<g class=\"{classes}\"><rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" rx=\"7\" {style}/>"
    );
    for (i, (kind, line)) in (1..).zip(&block.lines) {
        let colour = match kind {
            LineKind::Title if look == Look::Witness => WITNESS,
            LineKind::Title | LineKind::Class => INK,
            LineKind::Fact => DETOUR,
        };
        let line = text(x + PADDING, y + PADDING + i as f32 * LINE - 6.0, "start", colour, line);
        out += &if *kind == LineKind::Title { format!("<g font-weight=\"bold\">{line}</g>") } else { line };
    }
    out + "</g>\n"
}

fn text(x: f32, y: f32, anchor: &str, colour: &str, content: &str) -> String {
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{}</text>", markup(content))
}

/// A line that ends, going right, in an arrowhead at this point.
fn arrow_to(path: &str, x: f32, y: f32, colour: &str) -> String {
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.3\" stroke-linejoin=\"round\"/>\
         <path d=\"M{x:.0} {y:.0}l-9 -4v8z\" fill=\"{colour}\"/>\n"
    )
}

/// An arrow of the forest: it bends early, and runs straight under its label.
fn branch(from: &Block, to: &Block) -> String {
    let ((x1, y1), (x2, y2)) = ((from.x + from.width, from.y + from.height / 2.0), (to.x, to.y + to.height / 2.0));
    let straight = x2 - to.lane - 20.0;
    let bend = straight - 36.0;
    arrow_to(
        &format!(
            "M{x1:.0} {y1:.0}H{bend:.0}C{:.0} {y1:.0} {:.0} {y2:.0} {straight:.0} {y2:.0}H{x2:.0}",
            bend + 22.0,
            bend + 14.0
        ),
        x2,
        y2,
        EDGE,
    )
}

/// Another edge: out to the right of its column, along a lane below the boxes, and up to the left of its target.
/// Gives the line, the label, and how far to the right they reach.
fn detour(layout: &Layout, arrow: &Arrow, number: f32, lane: f32) -> (String, String, f32) {
    let (from, to) = (&layout.blocks[arrow.from], &layout.blocks[arrow.to]);
    let column_end =
        layout.blocks.iter().filter(|block| block.x < from.x + from.width && block.x + block.width > from.x);
    let down = column_end.map(|block| block.x + block.width).fold(0.0, f32::max) + 2.0 + number * 3.0;
    let up = to.x - 10.0 - number.min(4.0) * 0.5;
    let (y1, y2) = (from.y + from.height - 7.0, to.y + to.height - 7.0);
    let path = format!("M{:.0} {y1:.0}H{down:.0}V{lane:.0}H{up:.0}V{y2:.0}H{:.0}", from.x + from.width, to.x);
    let label = arrow.roles.join(", ");
    let start = down.min(up) + 8.0;
    (
        arrow_to(&path, to.x, y2, DETOUR),
        text(start, lane - 5.0, "start", DETOUR, &label),
        down.max(start + text_width([label].iter())),
    )
}
