//! Draws a graph where [`layout`] places it.

use std::fmt::Write;

use super::super::layout::{self, Layout, Link, Route, Size, Slot};
use super::super::table::wrap;
use super::super::{Edge, Graph, Node, Shape, shortened};
use super::{Canvas, LINE_HEIGHT, Point, Style, escape, text_width};

const PADDING: f64 = 7.0;
const LOOP_HEIGHT: f64 = 24.0;
const START_ARROW: f64 = 26.0;

/// A node, and what is drawn around it.
struct Figure<'a> {
    node: &'a Node,
    lines: Vec<String>,
    /// The label of the edges from the node to itself.
    looping: Option<String>,
    body: Size,
}

/// `None` if the graph is too large to draw.
pub fn graph(title: &str, graph: &Graph) -> Option<String> {
    let (loops, edges): (Vec<&Edge>, Vec<&Edge>) = graph.edges.iter().partition(|edge| edge.from == edge.to);
    let mut figures: Vec<Figure> = graph.nodes.iter().map(Figure::new).collect();
    for edge in loops {
        let earlier = figures[edge.from].looping.take().map_or(String::new(), |label| label + ", ");
        figures[edge.from].looping = Some(shortened(&(earlier + &edge.label)));
    }
    // A label stands on its edge, which passes through the middle of the slot.
    let label = |edge: &Edge| Size { width: text_width(&shortened(&edge.label)), height: LINE_HEIGHT + PADDING };
    let links: Vec<Link> = edges.iter().map(|edge| Link { from: edge.from, to: edge.to, label: label(edge) }).collect();
    let layout = layout::arrange(&figures.iter().map(Figure::room).collect::<Vec<_>>(), &links)?;

    let mut canvas = Canvas::default();
    for (edge, route) in edges.iter().zip(&layout.routes) {
        draw_edge(&mut canvas, &layout, &figures, route, edge);
    }
    for (figure, slot) in figures.iter().zip(&layout.slots) {
        figure.draw(&mut canvas, (slot.x, slot.y));
    }
    Some(canvas.finish(title, layout.size))
}

impl<'a> Figure<'a> {
    fn new(node: &'a Node) -> Self {
        let lines: Vec<String> = node.lines.iter().flat_map(|line| wrap(line)).collect();
        let body = if node.shape == Shape::Box {
            let widest = lines.iter().chain([&node.label]).map(|line| text_width(line)).fold(0.0, f64::max);
            Size { width: widest + 2.0 * PADDING, height: (1 + lines.len()) as f64 * LINE_HEIGHT + 2.0 * PADDING }
        } else {
            let diameter = (text_width(&node.label) + 2.5 * PADDING).max(34.0);
            Size { width: diameter, height: diameter }
        };
        Self { node, lines, looping: None, body }
    }

    fn caption(&self) -> &[String] {
        if self.node.shape == Shape::Box { &[] } else { &self.lines }
    }

    /// The size of a slot that has the body in its middle.
    fn room(&self) -> Size {
        let start = self.node.start.as_ref().map_or(0.0, |label| START_ARROW + text_width(label));
        let above = if self.looping.is_some() { LOOP_HEIGHT + LINE_HEIGHT } else { 0.0 };
        let below = self.caption().len() as f64 * LINE_HEIGHT;
        let texts = self.caption().iter().chain(&self.looping).map(|text| text_width(text));
        Size {
            width: texts.fold(self.body.width + 2.0 * start, f64::max),
            height: self.body.height + 2.0 * above.max(below),
        }
    }

    fn draw(&self, canvas: &mut Canvas, (x, y): Point) {
        let (left, top) = (x - self.body.width / 2.0, y - self.body.height / 2.0);
        if let Some(label) = &self.node.start {
            canvas.line(&format!("M{left:.1} {y:.1}h-{START_ARROW}"), false);
            canvas.arrowhead((left - 1.0, y), (left, y));
            canvas.text((left - START_ARROW - text_width(label) / 2.0 - 2.0, y), Style::Label, label);
        }
        if let Some(label) = &self.looping {
            let foot = if self.node.shape == Shape::Box { top } else { top + 2.0 };
            canvas.line(&format!("M{:.1} {foot:.1}c-14 -32 30 -32 16 0", x - 8.0), false);
            canvas.arrowhead((x + 15.0, foot - 32.0), (x + 8.0, foot));
            canvas.text((x, top - LOOP_HEIGHT - LINE_HEIGHT / 2.0), Style::Label, label);
        }
        if let Some(anchor) = &self.node.link {
            let _ = writeln!(canvas.0, "<a href=\"#{}\">", escape(anchor));
        }
        self.draw_body(canvas, (x, y));
        canvas.0.push_str(if self.node.link.is_some() { "</a>\n" } else { "" });
    }

    fn draw_body(&self, canvas: &mut Canvas, (x, y): Point) {
        let Size { width, height } = self.body;
        let row = |top: f64, index: usize| top + (index as f64 + 0.5) * LINE_HEIGHT;
        if self.node.shape == Shape::Box {
            let top = y - height / 2.0 + PADDING;
            canvas.shape((x, y), self.body, 6.0, self.node.marked);
            if self.node.is_accepting_box {
                canvas.shape((x, y), Size { width: width - 7.0, height: height - 7.0 }, 4.0, self.node.marked);
            }
            let bold: usize = self.node.lines.iter().take(self.node.kernel).map(|line| wrap(line).len()).sum();
            canvas.text((x, row(top, 0)), Style::Title, &self.node.label);
            for (index, line) in self.lines.iter().enumerate() {
                let style = if index < bold { Style::Strong } else { Style::Body };
                canvas.text((x - width / 2.0 + PADDING, row(top, index + 1)), style, line);
            }
            return;
        }
        canvas.shape((x, y), self.body, width / 2.0, self.node.marked);
        if self.node.shape == Shape::DoubleCircle {
            canvas.shape((x, y), Size { width: width - 7.0, height: height - 7.0 }, width / 2.0, self.node.marked);
        }
        canvas.text((x, y), Style::Title, &self.node.label);
        for (index, line) in self.lines.iter().enumerate() {
            canvas.text((x, row(y + height / 2.0 + 2.0, index)), Style::Caption, line);
        }
    }

    fn port(&self, slot: Slot, other: Point) -> Port {
        let (across, down) = (other.0 - slot.x, other.1 - slot.y);
        let (half_width, half_height) = (self.body.width / 2.0, self.body.height / 2.0);
        let [touch, bend, aim] = if self.node.shape == Shape::Box {
            // The further up or down an edge goes, the nearer the corner it starts, so no two share a point. It stays
            // level until it is clear of the wider boxes in the column.
            let y = slot.y + (half_height - PADDING) * down / (down.abs() + half_height);
            let clear = slot.size.width / 2.0;
            [half_width, clear, (clear + across.abs()) / 2.0].map(|distance| (slot.x + distance.copysign(across), y))
        } else {
            // A steep edge would run through the loop above or the caption below.
            let steepest = |is_taken: bool| if is_taken { 0.5 } else { 1.1 };
            let (up, below) = (steepest(self.looping.is_some()), steepest(!self.lines.is_empty()));
            let angle = (down / across.abs()).atan().clamp(-up, below);
            let at = |radius: f64| (slot.x + (radius * angle.cos()).copysign(across), slot.y + radius * angle.sin());
            [half_width, half_width, (half_width + across.abs()) / 2.0].map(at)
        };
        Port { touch, bend, aim }
    }
}

/// How an edge leaves a node: straight from `touch` on the outline to `bend`, then curving off in the direction of `aim`.
struct Port {
    touch: Point,
    bend: Point,
    aim: Point,
}

/// The edge is level within each column, and curves in the gaps between them.
fn draw_edge(canvas: &mut Canvas, layout: &Layout, figures: &[Figure], route: &Route, edge: &Edge) {
    let &[first, ref between @ .., last] = route.slots.as_slice() else { return };
    let side = |slot: usize, sign: f64| {
        let slot = layout.slots[slot];
        (slot.x + sign * slot.size.width / 2.0, slot.y)
    };
    let start = figures[first].port(layout.slots[first], side(between[0], -1.0));
    let end = figures[last].port(layout.slots[last], side(between[between.len() - 1], 1.0));

    let spell = |(x, y): Point| format!("{x:.1} {y:.1}");
    let mut path = format!("M{}L{}", spell(start.touch), spell(start.bend));
    let mut at = start.bend;
    for (index, &slot) in between.iter().enumerate() {
        let (entry, exit) = (side(slot, -1.0), side(slot, 1.0));
        let halfway = (at.0 + entry.0) / 2.0;
        let control = if index == 0 { start.aim } else { (halfway, at.1) };
        let _ = write!(path, "C{} {} {}H{:.1}", spell(control), spell((halfway, entry.1)), spell(entry), exit.0);
        at = exit;
    }
    let control = ((at.0 + end.bend.0) / 2.0, at.1);
    let _ = write!(path, "C{} {} {}L{}", spell(control), spell(end.aim), spell(end.bend), spell(end.touch));
    canvas.line(&path, edge.dashed);
    let head = if route.backward { start } else { end };
    canvas.arrowhead(head.aim, head.touch);
    let (x, y) = side(route.label, 0.0);
    canvas.text((x, y - LINE_HEIGHT / 2.0 - 1.0), Style::Label, &shortened(&edge.label));
}
