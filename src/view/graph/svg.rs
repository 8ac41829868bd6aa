//! Automata as SVG, each laid out by itself, one below the other.

use std::fmt::Write;

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation::LeftToRight;
use layout::core::color::Color;
use layout::core::style::StyleAttr;
use layout::std_shapes::render::get_shape_size;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::Graph;
use crate::syntax::limits;
use crate::view::escaped;

const LABELS_SHOWN: usize = 6;
const FONT_SIZE: usize = 15;
/// The layout does not count a loop at the right into its width.
const MARGIN: f64 = 30.0;

/// One automaton's picture, taken apart. The layout draws edges through their labels, so the
/// texts are drawn last, and with a white rim.
#[derive(Default)]
struct Panel {
    width: f64,
    height: f64,
    /// The arrow heads and the font, which are the same for all.
    definitions: String,
    shapes: String,
    texts: String,
}

/// `None` past the limit on edges.
pub fn to_svg(title: &str, graphs: &[(&str, Graph)]) -> Option<String> {
    if graphs.iter().map(|(_, graph)| graph.edges.len()).sum::<usize>() > limits::SVG_EDGES {
        return None;
    }
    let (mut body, mut definitions) = (String::new(), String::new());
    let (mut width, mut height) = (0.0_f64, 0.0);
    for (number, (name, graph)) in graphs.iter().enumerate() {
        let panel = Panel::parse(&laid_out(name, graph)).expect("the layout's own SVG");
        let _ = writeln!(
            body,
            r#"<g transform="translate(0 {height})">{}
<g stroke="white" stroke-width="6" stroke-linejoin="round" paint-order="stroke">{}</g></g>"#,
            panel.shapes.replace(r#" id=""#, &format!(r#" id="graph{number}-"#)),
            panel.texts
        );
        (width, height) = (width.max(panel.width + MARGIN), height + panel.height + MARGIN);
        definitions = panel.definitions;
    }
    let title = escaped(title).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    Some(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg">
<title>{title}</title>
<rect width="100%" height="100%" fill="white"/>
{definitions}
{body}</svg>
"#
    ))
}

fn laid_out(name: &str, graph: &Graph) -> String {
    let mut picture = VisualGraph::new(LeftToRight);
    let mut node = |shape: ShapeKind, line: &str, fill: &str| {
        let is_round = !matches!(shape, ShapeKind::Box(_));
        let size = get_shape_size(LeftToRight, &shape, FONT_SIZE, is_round);
        let look = StyleAttr::new(Color::fast(line), 2, Some(Color::fast(fill)), 0, FONT_SIZE);
        picture.add_node(Element::create(shape, look, LeftToRight, size))
    };
    let entry = node(ShapeKind::new_box(name), "white", "white");
    let circle = |&state: &usize| match graph.accepting[state] {
        true => node(ShapeKind::new_double_circle(&format!("q{state}")), "black", "honeydew"),
        false => node(ShapeKind::new_circle(&format!("q{state}")), "black", "white"),
    };
    let states: Vec<_> = graph.states.iter().map(circle).collect();
    let handle = |state: usize| states[graph.states.partition_point(|&other| other < state)];
    picture.add_edge(Arrow::simple(""), entry, states[0]);
    for edge in &graph.edges {
        let arrow = Arrow::simple(&graph.label(edge, ", ", LABELS_SHOWN));
        picture.add_edge(arrow, handle(edge.from), handle(edge.to));
    }
    let mut writer = SVGWriter::new();
    picture.do_it(false, false, false, &mut writer);
    writer.finalize()
}

impl Panel {
    fn parse(svg: &str) -> Option<Panel> {
        let (head, body) = svg.strip_suffix("</svg>")?.split_once("</style>")?;
        let measure = |name: &str| head.split_once(name)?.1.split('"').nth(1)?.parse().ok();
        let mut panel = Panel {
            width: measure("width=")?,
            height: measure("height=")?,
            definitions: format!("{}</style>", &head[head.find("<defs>")?..]),
            ..Panel::default()
        };
        for piece in body.split_inclusive("</text>") {
            let (shapes, text) = piece.split_at(piece.find("<text").unwrap_or(piece.len()));
            panel.shapes.push_str(shapes);
            // Each arrow comes with an empty text along its path.
            panel.texts.push_str(if text.contains("<textPath") { "" } else { text });
        }
        Some(panel)
    }
}
