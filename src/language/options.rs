//! What a file may hold and winset skips: L*-PSynth's options, and printouts.

use super::error::{Parsed, SyntaxError};
use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::part::Part;

/// The options of L*-PSynth, which are accepted and ignored, by what follows their name.
const FLAGS: [&str; 4] = [
    "closedUnderTransitions",
    "useRankingFunctions",
    "monolithicWitness",
    "noPrecomputedInvariant",
];
const NUMBERS: [&str; 3] = ["explicitChecksUntilLength", "logLevel", "parallel"];
const RANGES: [&str; 3] =
    ["transducerStateGuessing", "automatonStateGuessing", "initAutomatonStateGuessing"];
const DECLARATIONS: &[&str] = &[
    "alphabet", "let", "const", "nat", "int", "real", "bool", "board", "rule", "process", "expect",
    "padding", "chance",
];

/// Skips a graph in DOT and the words before it, up to a `;`. RPNI-Synth's games print such
/// drawings of their automata, which end up in the files that are written from them.
pub fn skip_printout(head: Token, parser: &mut Parser) -> bool {
    let (mut is_graph, mut depth) = (head.text == "digraph", 0_usize);
    while let Ok(token) = parser.advance() {
        match (token.text, depth) {
            ("", _) | (";" | "=" | "}", 0) => break,
            ("digraph", 0) => is_graph = true,
            ("{", _) if is_graph => depth += 1,
            ("{", _) => break,
            ("}", 1) => return parser.at(";"),
            ("}", _) => depth -= 1,
            _ => {}
        }
    }
    false
}

pub fn skip_option(head: Token, parser: &mut Parser) -> Parsed<()> {
    let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(head.text));
    let number = |parser: &mut Parser| match parser.token.text.parse::<u64>() {
        Ok(_) => parser.advance().map(drop),
        Err(_) => Err(parser.expected("a number")),
    };
    if is_among(&NUMBERS) || is_among(&RANGES) {
        parser.expect(":")?;
        number(parser)?;
        if is_among(&RANGES) {
            parser.expect(".")?;
            parser.expect(".")?;
            number(parser)?;
        }
    } else if is_among(&["symmetries"]) {
        parser.expect(":")?;
        while parser.token.kind == Kind::Name {
            parser.advance()?;
            if parser.eat("{")? {
                parser.names("a symbol")?;
                parser.expect("}")?;
            }
            if !parser.eat(",")? {
                break;
            }
        }
    } else if is_among(&["I0", "F", "P2"]) && parser.at("{") {
        let error = SyntaxError::new(head.span(), "a block of this name belongs in a file of SLRP");
        return Err(error.help("such a file has I0, F, P1 and P2, each starting with `init:`"));
    } else if !is_among(&FLAGS) {
        let parts = Part::ALL.map(Part::name);
        let known =
            [&parts[..], &["Goal", "Recur"], DECLARATIONS, &FLAGS, &NUMBERS, &RANGES].concat();
        let error = SyntaxError::unknown(head.span(), "block or declaration", head.text, known);
        return Err(match error.help {
            Some(_) => error,
            None if parser.at("=") => error.help("a name of your own is defined with `let`"),
            None => error.help("a game has Initial, Transition, Bad, P0 and P1"),
        });
    }
    Ok(())
}
