//! A plot as SVG.

use super::svg::as_xml;
use crate::budget::{Budget, Limit};
use crate::numbers::Valuation;
use crate::view::pictures::{Axis, Cell, Mark, Plot};

const CELLS: usize = 240;
/// The side of the plotted square, and the room around it.
const SIDE: f64 = 480.0;
const LEFT: f64 = 90.0;
const TOP: f64 = 56.0;
const LEGEND: f64 = 230.0;
const CHARACTER: f64 = 8.4;

/// Where cells lie in the picture.
struct Frame {
    axes: [Axis; 2],
    height: f64,
}

impl Plot<'_> {
    pub fn to_svg(&self, title: &str, budget: &Budget) -> Result<String, Limit> {
        let axes = [0, 1].map(|which| self.axis(which, CELLS));
        let frame = Frame { height: if self.axes.len() > 1 { SIDE } else { SIDE / 8.0 }, axes };
        let (width, height) = (LEFT + SIDE + LEGEND, TOP + frame.height.max(180.0) + 40.0);
        let points = self
            .in_drawing_order()
            .into_iter()
            .map(|(position, mark)| self.point(position, *mark, &frame));
        let body = [self.areas(&frame, budget)?, self.scales(&frame), points.collect(), self.key()]
            .concat();
        Ok(format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="14">
<title>{0}</title>
<rect width="100%" height="100%" fill="white"/>
<text x="{LEFT}" y="22" font-weight="bold">{0}</text>
<text x="{LEFT}" y="42">{1}</text>
{body}</svg>
"#,
            as_xml(title),
            as_xml(&self.caption().to_string())
        ))
    }

    /// One rectangle for each run of like cells in a row.
    fn areas(&self, frame: &Frame, budget: &Budget) -> Result<String, Limit> {
        let (mut shapes, [width, height]) = (String::new(), frame.cell());
        for (row, cells) in
            self.cells(frame.axes.each_ref(), |cell| cell, budget)?.iter().enumerate()
        {
            let mut column = 0;
            for run in cells.chunk_by(|a, b| a == b) {
                let [x, y] = frame.place(column as f64 - 0.5, row as f64 + 0.5);
                if run[0] != Cell::Outside {
                    shapes +=
                        &rectangle([x, y], [run.len() as f64 * width, height], run[0].colour());
                }
                column += run.len();
            }
        }
        let outline = format!(
            r#"<rect x="{LEFT}" y="{TOP}" width="{SIDE}" height="{}" fill="none" stroke="black"/>"#,
            frame.height
        );
        Ok(format!("<g shape-rendering=\"crispEdges\">\n{shapes}{outline}\n</g>\n"))
    }

    fn scales(&self, frame: &Frame) -> String {
        let ([across, up], [width, height]) = (&frame.axes, frame.cell());
        let room = CHARACTER * (across.widest_label() + 2) as f64;
        let below = across.ticks((room / width).ceil() as usize).map(|(at, value)| {
            text(
                [frame.place(at as f64, 0.0)[0], TOP + frame.height + 20.0],
                "middle",
                &value.to_string(),
            )
        });
        let beside = up.ticks((32.0 / height).ceil() as usize).filter(|_| self.axes.len() > 1);
        let beside = beside.map(|(at, value)| {
            text([LEFT - 8.0, frame.place(0.0, at as f64)[1] + 5.0], "end", &value.to_string())
        });
        below.chain(beside).collect()
    }

    fn point(&self, position: &Valuation, mark: Mark, frame: &Frame) -> String {
        let along = |which: usize| {
            let offset =
                |&variable: &usize| frame.axes[which].offset(&position.values[variable]).to_f64();
            self.axes.get(which).map_or(0.0, offset)
        };
        let opacity = if self.is_in_slice(position) { 1.0 } else { 0.35 };
        let name = as_xml(&self.file.space().show_position(position));
        format!(
            "<g opacity=\"{opacity}\"><title>{name}</title>{}</g>\n",
            mark.shape(frame.place(along(0), along(1)))
        )
    }

    fn key(&self) -> String {
        let at = |line: usize| [LEFT + SIDE + 24.0, TOP + 10.0 + 24.0 * line as f64];
        let areas =
            [Cell::Inside, Cell::Bad, Cell::BadInside].into_iter().zip(0..).map(|(cell, line)| {
                (
                    rectangle(at(line).map(|it| it - 7.0), [14.0; 2], cell.colour()),
                    cell.meaning(),
                    at(line),
                )
            });
        let marks = self
            .marks()
            .zip(3..)
            .map(|(mark, line)| (mark.shape(at(line)), mark.meaning(), at(line)));
        areas
            .chain(marks)
            .map(|(shape, meaning, [x, y])| shape + &text([x + 16.0, y + 5.0], "start", meaning))
            .collect()
    }
}

impl Frame {
    fn cell(&self) -> [f64; 2] {
        [SIDE / self.axes[0].values.len() as f64, self.height / self.axes[1].values.len() as f64]
    }

    /// Whole numbers are the centres of cells.
    fn place(&self, column: f64, row: f64) -> [f64; 2] {
        let [width, height] = self.cell();
        [LEFT + (column + 0.5) * width, TOP + self.height - (row + 0.5) * height]
    }
}

impl Cell {
    fn colour(self) -> &'static str {
        ["#a6d8f0", "#f6c9b0", "#cc79a7", "white"][self as usize]
    }
}

impl Mark {
    fn shape(self, [x, y]: [f64; 2]) -> String {
        let circle = |radius: u8, colour: &str| {
            format!(
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="none" stroke="{colour}" stroke-width="2"/>"#
            )
        };
        let strokes = |path: &str, colour: &str| {
            format!(r#"<path d="M{x:.1} {y:.1}{path}" stroke="{colour}" stroke-width="3"/>"#)
        };
        match self {
            Mark::Linked => circle(3, "#444"),
            Mark::Negative => strokes("m-6 0h12", "#b22"),
            Mark::Positive => strokes("m-6 0h12m-6 -6v12", "#063"),
            Mark::Latest => circle(9, "#d80"),
        }
    }
}

fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2], colour: &str) -> String {
    format!(
        "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" fill=\"{colour}\"/>\n"
    )
}

fn text([x, y]: [f64; 2], anchor: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", as_xml(content))
}
