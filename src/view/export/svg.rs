//! Automata as SVG, one below the other.

use std::fmt::Write;

use super::arcs::{LOOP_HEIGHT, Picture, Point, RADIUS, along};
use super::plane::{CHARACTER, Plane, WORK_OF_A_SHAPE, extent, is_cut, node};
use crate::budget::{Budget, Limit};
use crate::view::pictures::Graph;
use crate::view::text::escaped;

const MARGIN: f64 = 16.0;
const ARROW: &str = r#"fill="none" stroke="black" marker-end="url(#head)""#;

pub fn to_svg(title: &str, graphs: &[(&str, Graph)], budget: &Budget) -> Result<String, Limit> {
    let (mut body, mut size) = (String::new(), Point::default());
    for (name, graph) in graphs {
        let mut panel = Panel::default();
        panel.draw(name, graph, budget)?;
        let [low, high] = panel.corners;
        let shift = Point(MARGIN, MARGIN + size.1) - low;
        let Panel { shapes, texts, .. } = panel;
        let _ = writeln!(body, "<g transform=\"translate({shift})\">\n{shapes}{texts}</g>");
        size = Point(size.0.max(high.0 + shift.0 + MARGIN), high.1 + shift.1 + MARGIN);
    }
    Ok(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{:.0}" height="{:.0}" viewBox="0 0 {size}" font-family="monospace" font-size="14" text-anchor="middle" stroke-width="1.4">
<title>{}</title>
<marker id="head" markerWidth="8" markerHeight="6" refX="8" refY="3" orient="auto"><path d="M0 0 L8 3 L0 6 Z"/></marker>
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#,
        size.0,
        size.1,
        as_xml(title)
    ))
}

#[derive(Default)]
struct Panel {
    shapes: String,
    /// They are drawn last, so that no edge strikes them out.
    texts: String,
    /// The least and the greatest coordinates so far.
    corners: [Point; 2],
}

impl Panel {
    fn draw(&mut self, name: &str, graph: &Graph, budget: &Budget) -> Result<(), Limit> {
        let Plane { picture: Picture { centres, arcs }, labels } = Plane::of(graph, budget)?;
        let (name, entry) = ([name.to_owned()], centres[0] - Point(2.5 * RADIUS, 0.0));
        self.text(&name, entry - Point(extent(&name).0 / 2.0 + 6.0, 0.0), "");
        self.arrow(format!("M{entry} L{}", centres[0] - Point(RADIUS, 0.0)));
        for (&state, &centre) in graph.states.iter().zip(&centres) {
            budget.spend(WORK_OF_A_SHAPE)?;
            self.circle(centre, graph.accepting[state]);
            self.text(&[format!("q{state}")], centre, "");
        }
        for ((edge, arc), label) in graph.edges.iter().zip(arcs).zip(&labels) {
            budget.spend(WORK_OF_A_SHAPE + edge.labels.len())?;
            match arc.curve {
                Some(curve @ [start, control, end]) => {
                    self.cover(along(curve, 0.5), Point(RADIUS, RADIUS));
                    self.arrow(format!("M{start} Q{control} {end}"));
                }
                None => self.ring(centres[node(graph, edge.from)]),
            }
            // The rest of a label shows under the pointer.
            let whole =
                if is_cut(edge) { graph.label(edge, ", ", usize::MAX) } else { String::new() };
            self.clear(arc.label, extent(label));
            self.text(label, arc.label, &whole);
        }
        Ok(())
    }

    fn circle(&mut self, centre @ Point(x, y): Point, is_accepting: bool) {
        self.cover(centre, Point(RADIUS, RADIUS) * 2.0);
        for radius in &[RADIUS, RADIUS - 4.0][..1 + usize::from(is_accepting)] {
            let _ = writeln!(
                self.shapes,
                r#"<circle cx="{x:.0}" cy="{y:.0}" r="{radius}" fill="white" stroke="black"/>"#
            );
        }
    }

    fn ring(&mut self, centre: Point) {
        let (rim, peak) = (-0.9 * RADIUS, -1.15 * LOOP_HEIGHT);
        let [start, left, right, end] = [(-9.0, rim), (-28.0, peak), (28.0, peak), (9.0, rim)]
            .map(|(x, y)| centre + Point(x, y));
        self.arrow(format!("M{start} C{left} {right} {end}"));
    }

    fn arrow(&mut self, path: String) {
        let _ = writeln!(self.shapes, r#"<path d="{path}" {ARROW}/>"#);
    }

    fn clear(&mut self, centre: Point, size @ Point(width, height): Point) {
        let Point(x, y) = centre - size * 0.5;
        let _ = writeln!(
            self.texts,
            r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height}" fill="white"/>"#
        );
    }

    fn text(&mut self, lines: &[String], centre: Point, tooltip: &str) {
        let size = extent(lines);
        self.cover(centre, size);
        let mut texts = String::new();
        for (number, line) in lines.iter().enumerate() {
            let y = centre.1 - size.1 / 2.0 + CHARACTER.1 * (number as f64 + 0.8);
            let _ =
                write!(texts, r#"<text x="{:.0}" y="{y:.0}">{}</text>"#, centre.0, as_xml(line));
        }
        let _ = match tooltip {
            "" => writeln!(self.texts, "{texts}"),
            _ => writeln!(self.texts, "<g><title>{}</title>{texts}</g>", as_xml(tooltip)),
        };
    }

    fn cover(&mut self, centre: Point, size: Point) {
        let ([low, high], from, to) = (self.corners, centre - size * 0.5, centre + size * 0.5);
        self.corners = [
            Point(low.0.min(from.0), low.1.min(from.1)),
            Point(high.0.max(to.0), high.1.max(to.1)),
        ];
    }
}

pub fn as_xml(text: &str) -> String {
    escaped(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
