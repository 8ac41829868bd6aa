use std::collections::BTreeSet;

use proptest::prelude::*;

use super::export::{to_dot, to_svg};
use super::pictures::{Graph, Marks, board};
use super::text::{Text, Tone};
use crate::automata::{Alphabet, Dfa};
use crate::testing::{any_dfa, budget, bundled, parse, seeded};

fn plain(text: &Text) -> String {
    text.iter().map(|line| format!("{}\n", line.clone().trimmed())).collect()
}

/// Reads a drawing as a person would: each box for its name and its own edges, and each wire from
/// where it leaves a box to its arrowhead.
fn trace(picture: &str, legend: &[String]) -> BTreeSet<(usize, String, usize)> {
    let grid: Vec<Vec<char>> = picture.lines().map(|line| line.chars().collect()).collect();
    let at = |x: isize, y: isize| {
        *grid.get(y as usize).and_then(|row| row.get(x as usize)).unwrap_or(&' ')
    };
    let is_side = |character: char| "│║├┤╟╢".contains(character);
    let text_at = |x: isize, y: isize| {
        (x..)
            .map(|x| at(x, y))
            .take_while(|&character| !is_side(character))
            .collect::<String>()
            .trim()
            .to_owned()
    };
    let box_at = |x: isize, y: isize| {
        let top = (0..y).rev().find(|&y| !is_side(at(x, y))).unwrap();
        text_at((0..=x).rev().find(|&x| "┌╔".contains(at(x, top))).unwrap() + 1, top + 1)[1..]
            .parse::<usize>()
            .unwrap()
    };
    let mut edges = BTreeSet::new();
    let mut add = |from: usize, label: &str, to: usize| {
        let label = label
            .strip_prefix('#')
            .map_or(label, |number| &legend[number.parse::<usize>().unwrap() - 1]);
        label
            .split(',')
            .for_each(|symbol| assert!(edges.insert((from, symbol.trim().to_owned(), to))));
    };
    for (x, y) in
        (0..grid.len()).flat_map(|y| (0..grid[y].len()).map(move |x| (x as isize, y as isize)))
    {
        if "┌╔".contains(at(x, y)) {
            for text in (y + 2..)
                .take_while(|&y| is_side(at(x, y)))
                .map(|y| text_at(x + 1, y))
                .filter(|text| !text.is_empty())
            {
                match text.split_once("→q") {
                    Some((label, target)) => add(box_at(x, y + 1), label, target.parse().unwrap()),
                    None => {
                        add(box_at(x, y + 1), text.strip_prefix('↻').unwrap(), box_at(x, y + 1))
                    }
                }
            }
        }
        let Some(dx) = [("├╟", 1), ("┤╢", -1)]
            .iter()
            .find(|(ports, _)| ports.contains(at(x, y)))
            .map(|port| port.1)
        else {
            continue;
        };
        let (mut place, mut heading, mut label) = ((x, y), (dx, 0), Vec::new());
        loop {
            place = (place.0 + heading.0, place.1 + heading.1);
            match (at(place.0, place.1), heading) {
                ('▶', (1, 0)) | ('◀', (-1, 0)) => break,
                ('┼', _) | ('─', (_, 0)) | ('│', (0, _)) => {}
                ('╮', (1, 0) | (0, -1)) | ('╰', (-1, 0) | (0, 1)) => {
                    heading = (heading.1, heading.0)
                }
                ('╯', (1, 0) | (0, 1)) | ('╭', (-1, 0) | (0, -1)) => {
                    heading = (-heading.1, -heading.0)
                }
                (letter, (dx @ (1 | -1), 0)) if letter.is_ascii_graphic() => {
                    label.insert(if dx == 1 { label.len() } else { 0 }, letter)
                }
                broken => panic!("a wire breaks at {place:?}, on {broken:?}:\n{picture}"),
            }
        }
        add(box_at(x, y), &label.iter().collect::<String>(), box_at(place.0 + heading.0, place.1));
    }
    edges
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_transition_can_be_traced_in_a_drawing(dfa in (1..6_usize).prop_flat_map(|symbols| any_dfa(symbols, 14))) {
        let mut alphabet = Alphabet::default();
        ["a", "b", "left", "right", "wait"].iter().for_each(|name| _ = alphabet.intern(name));
        let drawing = Graph::of_dfa(&dfa, &alphabet, true).draw(&Marks::default());
        let legend: Vec<_> = drawing.legend.iter().map(|line| line.to_string().split_once("= ").unwrap().1.to_owned()).collect();
        let edges = |dfa: &Dfa| dfa.states().flat_map(|from| dfa.edges(from).map(move |(symbol, to)| (from, symbol, to))).collect::<Vec<_>>();
        let expected = edges(&dfa).into_iter().map(|(from, symbol, to)| (from.index(), alphabet.name(symbol).to_owned(), to.index()));
        prop_assert_eq!(trace(&plain(&drawing.lines), &legend), expected.collect::<BTreeSet<_>>());
        prop_assert_eq!(plain(&drawing.lines).matches('╔').count(), dfa.states().filter(|&state| dfa.is_accepting(state)).count());
    }

    #[test]
    fn wrapping_keeps_the_text_and_the_width(text in "[a-c `]{0,60}", width in 1..30_usize) {
        let lines = say![text.as_str()].wrapped(width);
        prop_assert_eq!(plain(&lines).replace([' ', '\n'], ""), text.replace(' ', ""));
        prop_assert!(lines.iter().all(|line| line.clone().trimmed().width() <= width));
    }
}

#[test]
fn wide_and_combining_characters_stay_aligned_at_every_width() {
    let line = row!["a漢", Tone::Word.on("🙂e\u{301}"), "字z"];
    for (first, width) in (0..10).flat_map(|first| (0..12).map(move |width| (first, width))) {
        assert_eq!(line.clone().fitted(width).width(), width);
        assert_eq!(line.window(first, width).width(), width.min(9_usize.saturating_sub(first)));
        assert!(
            line.clone().prose().wrapped(width + 1).iter().all(|line| line.width() <= width + 1)
        );
    }
}

#[test]
fn control_characters_are_written_out() {
    assert_eq!(
        row!["\x1b]0;title\x07\u{9b}2J\u{202e}"].to_string(),
        r"\u{1b}]0;title\u{7}\u{9b}2J\u{202e}"
    );
}

#[test]
fn odd_names_stay_text_in_dot_and_svg() {
    let file = parse("Initial = node edge*; Transition = .*; Bad = [];");
    let graphs = [(
        "Initial",
        Graph::of_value(file.part(crate::language::Part::Initial), &file.word_game().alphabet),
    )];
    let (dot, svg) =
        (to_dot("<a \"b\" \\", &graphs), to_svg("<a \"b\" & \\", &graphs, &budget()).unwrap());
    assert!(
        dot.starts_with(r#"digraph "<a \"b\" \\" {"#) && dot.contains(r#"q0 -> q1 [label="node"]"#)
    );
    assert!(svg.contains(r#"<title>&lt;a "b" &amp; \</title>"#) && svg.contains(">node<"));
}

#[test]
fn an_svg_has_every_state_and_edge_of_a_dense_automaton_at_a_real_place() {
    let file = bundled("box");
    let graph =
        Graph::of_value(file.part(crate::language::Part::Transition), &file.word_game().alphabet);
    let graphs = [("Transition", graph)];
    let (dot, svg) = (to_dot("box", &graphs), to_svg("box", &graphs, &budget()).unwrap());
    assert_eq!(svg.matches("marker-end").count(), dot.matches("->").count());
    assert_eq!(svg.matches(">q").count(), graphs[0].1.states.len());
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
}

#[test]
fn boards() {
    let words = [
        ("box", "S x=1 y=3 width=5 height=7"),
        ("follow", "E x=500 y=70 u=501 v=70 width=1000 height=90"),
        ("nim", "S a=3 b=0 c=40"),
        ("take-away", "E 1 1 0"),
        ("take-away", "1 S"),
        ("control-unit", "S 0 2 1"),
        ("resource-allocation", "E i C r"),
    ];
    let drawn = words.map(|(name, text)| {
        let file = bundled(name);
        format!("{name}: {text}\n{}", plain(&board(&file, &file.notation.position(text).unwrap())))
    });
    insta::assert_snapshot!(drawn.join("\n"));
}
