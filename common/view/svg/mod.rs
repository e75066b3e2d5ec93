//! Graphs and trees as SVG. A picture has its own background, so it reads on light and dark pages. Its parts have
//! classes, through which the HTML page gives it other colours.

mod graph;
mod tree;

use std::fmt::Write;

pub use graph::graph;
pub use tree::tree;

use super::layout::Size;
use super::{visible, width};

const CHARACTER_WIDTH: f64 = 7.9;
const LINE_HEIGHT: f64 = 17.0;
const MARGIN: f64 = 14.0;

const PAPER: &str = "#fcfcfa";
const INK: &str = "#1f2733";
const LINE: &str = "#66738a";
const LABEL: &str = "#1d5bb8";
const NODE: &str = "#eaf1fc";
const MARKED: &str = "#fde4e0";

type Point = (f64, f64);

fn text_width(text: &str) -> f64 {
    width(&visible(text)) as f64 * CHARACTER_WIDTH
}

fn escape(text: &str) -> String {
    visible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[derive(Clone, Copy)]
enum Style {
    /// Centred and bold.
    Title,
    /// Centred and coloured.
    Label,
    /// Centred and slanted.
    Caption,
    /// From the left.
    Body,
    /// From the left, and bold.
    Strong,
}

#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn text(&mut self, (x, y): Point, style: Style, text: &str) {
        let attributes = match style {
            Style::Title => r#"text-anchor="middle" font-weight="bold""#.to_string(),
            Style::Label => format!(r#"text-anchor="middle" class="label" fill="{LABEL}""#),
            Style::Caption => r#"text-anchor="middle" font-style="italic""#.to_string(),
            Style::Body => r#"xml:space="preserve""#.to_string(),
            Style::Strong => r#"xml:space="preserve" font-weight="bold""#.to_string(),
        };
        let _ = writeln!(self.0, r#"<text x="{x:.1}" y="{:.1}" {attributes}>{}</text>"#, y + 4.5, escape(text));
    }

    /// A rectangle about a middle; with a large enough `radius`, a circle.
    fn shape(&mut self, (x, y): Point, Size { width, height }: Size, radius: f64, marked: bool) {
        let (class, fill) = if marked { ("node marked", MARKED) } else { ("node", NODE) };
        let (x, y) = (x - width / 2.0, y - height / 2.0);
        let place = format!(r#"x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}""#);
        let _ = writeln!(self.0, r#"<rect {place} class="{class}" fill="{fill}" stroke="{LINE}"/>"#);
    }

    fn line(&mut self, path: &str, dashed: bool) {
        let dashes = if dashed { r#" stroke-dasharray="5 3""# } else { "" };
        let _ = writeln!(self.0, r#"<path d="{path}" class="line" fill="none" stroke="{LINE}"{dashes}/>"#);
    }

    /// The head of an arrow that comes from the direction of `from`.
    fn arrowhead(&mut self, from: Point, (x, y): Point) {
        let angle = (y - from.1).atan2(x - from.0).to_degrees();
        let place = format!("translate({x:.1} {y:.1}) rotate({angle:.0})");
        let _ = writeln!(self.0, r#"<path d="M0 0l-8 3.5v-7z" transform="{place}" class="head" fill="{LINE}"/>"#);
    }

    fn finish(self, title: &str, size: Size) -> String {
        let (width, height) = ((size.width + 2.0 * MARGIN).ceil(), (size.height + 2.0 * MARGIN).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Menlo, Consolas, 'DejaVu Sans Mono', monospace\" \
             font-size=\"13\" fill=\"{INK}\" stroke-width=\"1.2\">\n<title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" rx=\"8\" class=\"paper\" fill=\"{PAPER}\"/>\n\
             <g transform=\"translate({MARGIN} {MARGIN})\">\n{}</g>\n</svg>\n",
            escape(title),
            self.0
        )
    }
}
