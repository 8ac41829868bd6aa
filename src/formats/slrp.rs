//! The files of SLRP (Lin and Rümmer, CAV 2016): languages `I0` and `F`, and transducers `P1` and
//! `P2`. `P1` moves first, the two take turns, and whoever cannot move loses. `P2` must reach `F`,
//! and is our Player 0. Here each word gets one more symbol in front, which says whose turn it is.

use std::collections::BTreeSet;

use crate::automata::{Nfa, Pair, Symbol};
use crate::budget::{Budget, Limit};
use crate::game::Aim;
use crate::language::{
    Block, Body, Edge, Items, Lexer, Mentions, Parsed, Parser, Part, Reader, Role, Span,
    SyntaxError, quoted, skip_option,
};
use crate::limits;
use crate::words::Game;

const BLOCKS: [&str; 4] = ["I0", "F", "P1", "P2"];

/// Whether the text has a block that only SLRP knows.
pub fn is_slrp(text: &str) -> bool {
    let may_be = text.contains("I0") || text.contains("P2");
    let (mut lexer, mut latest) = (Lexer::new(if may_be { text } else { "" }), [""; 3]);
    while let Some(token) = lexer.next().ok().filter(|token| !token.text.is_empty()) {
        latest = [latest[1], latest[2], token.text];
        if matches!(latest, ["I0" | "P2", "{", "init"]) {
            return true;
        }
    }
    false
}

pub fn read(text: &str) -> Parsed<Items> {
    let (mut reader, mut parser) = (Reader::new(text), Parser::new(text)?);
    let [first, second] = ["turnP1", "turnP2"].map(|name| turn_symbol(name, &mut reader));
    let mut blocks: [Option<(Span, Block)>; 4] = Default::default();
    while !parser.at_end() {
        let head = parser.name("a block or an option")?;
        match BLOCKS.iter().position(|name| *name == head.text) {
            Some(at) => {
                let block = parser.block(at >= 2, &mut |name| reader.mention(name.span()))?;
                if blocks[at].replace((head.span(), block)).is_some() {
                    return Err(SyntaxError::new(
                        head.span(),
                        format!("{} is defined twice", quoted(head.text)),
                    ));
                }
                parser.eat(";")?;
            }
            None if parser.at("{") => return Err(stray_block(head.text, head.span())),
            None => {
                if head.text.eq_ignore_ascii_case("closedUnderTransitions") {
                    reader.scope.objective.chance = Some(head.span());
                }
                skip_option(head, &mut parser).and_then(|()| parser.expect(";"))?;
            }
        }
    }
    let end = parser.end..parser.end;
    let [initial, goal, own, other] = std::array::from_fn(|at| {
        let missing =
            || SyntaxError::new(end.clone(), format!("this file of SLRP has no `{}`", BLOCKS[at]));
        blocks[at].take().ok_or_else(missing)
    });
    let mut blocks = [initial?, goal?, own?, other?];
    let mut known = BTreeSet::new();
    for (name, block) in &mut blocks {
        write_out_loops(block, &mut known, name)?;
    }
    let [initial, goal, own, other] = blocks;
    let (hand_over, hand_back) =
        (Pair { read: first, write: second }, Pair { read: second, write: first });
    let cells =
        Symbol::all(reader.mentions.len()).filter(|&symbol| symbol != first && symbol != second);
    let owner = |(name, _): &(Span, Block), turn| {
        let edges = cells.clone().map(|cell| Edge {
            from: 0,
            to: 0,
            label: Some(Pair::copy(cell)),
            line: 0,
        });
        let any = Block {
            states: vec![name.clone()],
            edges: edges.collect(),
            accepting: vec![0],
            ..Block::default()
        };
        joined(&[(&[Pair::copy(turn)], &(name.clone(), any))])
    };
    for (part, (name, block)) in [
        (Part::Initial, joined(&[(&[Pair::copy(first)], &initial)])),
        (Part::Objective(Aim::Goal), joined(&[(&[first, second].map(Pair::copy), &goal)])),
        (Part::Transition, joined(&[(&[hand_over], &own), (&[hand_back], &other)])),
        (Part::Player1, owner(&own, first)),
        (Part::Player0, owner(&other, second)),
    ] {
        reader.define(Role::Part(part), name, Body::Block(block))?;
    }
    (reader.scope.objective.aim, reader.scope.objective.first_turn) =
        (Some(Aim::Goal), Some(first));
    reader.finish(parser.end)
}

/// SLRP reads the blocks in order, and `loop:` copies the symbols that it knows at the block's end.
fn write_out_loops(block: &mut Block, known: &mut BTreeSet<Symbol>, name: &Span) -> Parsed<()> {
    let labels = block.edges.iter().filter_map(|edge| edge.label);
    known.extend(labels.flat_map(|pair| [pair.read, pair.write]));
    if block.loops.len() * known.len() > limits::EDGES {
        return Err(SyntaxError::too_many_edges(name.clone()));
    }
    for (state, line) in std::mem::take(&mut block.loops) {
        let copy = |&symbol| Edge { from: state, to: state, label: Some(Pair::copy(symbol)), line };
        block.edges.extend(known.iter().map(copy));
    }
    Ok(())
}

/// A symbol that the file does not have.
fn turn_symbol(name: &str, reader: &mut Reader) -> Symbol {
    let mut name = name.to_owned();
    while reader.text.contains(&name) {
        name = format!("{name}_{}", name.len());
    }
    reader.mentions.push(Mentions { first: 0..0, count: 0, declared: true });
    reader.alphabet.intern(&name).expect("the alphabet is all but empty")
}

fn stray_block(name: &str, place: Span) -> SyntaxError {
    let error = SyntaxError::new(place, format!("a file of SLRP has no block {}", quoted(name)));
    error.help(match name {
        "Enabled" => {
            "this is a model for its fairness encoder; open the file that the encoder writes"
        }
        _ => "its blocks are I0, F, P1 and P2",
    })
}

/// One block whose words are those of the parts, each after one of its first labels.
fn joined(parts: &[(&[Pair], &(Span, Block))]) -> (Span, Block) {
    let name = parts[0].1.0.clone();
    let mut whole = Block { states: vec![name.clone()], ..Block::default() };
    for (labels, (_, part)) in parts {
        let (offset, line) = (whole.states.len(), part.edges.first().map_or(1, |edge| edge.line));
        let to = offset + part.initial;
        whole.states.extend_from_slice(&part.states);
        whole.edges.extend(labels.iter().map(|&label| Edge {
            from: 0,
            to,
            label: Some(label),
            line,
        }));
        whole.edges.extend(part.edges.iter().map(|edge| Edge {
            from: offset + edge.from,
            to: offset + edge.to,
            ..*edge
        }));
        whole.accepting.extend(part.accepting.iter().map(|state| offset + state));
    }
    (name, whole)
}

/// `F`, and the words at which `P1` cannot move.
pub fn goal(game: &Game, stated: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let stuck = game.player1.without(&game.moves.domain().reduced(budget)?, budget)?;
    Nfa::union(&[stated, &stuck], budget)?.reduced(budget)
}
