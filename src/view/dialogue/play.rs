//! A play against the machine.

use crate::arena::Listed;
use crate::file::GameFile;
use crate::game::{Aim, Player};
use crate::session::{Play, PlayEnd};
use crate::view::phrases::{number, rule_names, word};
use crate::view::pictures::{board, free_choice, goal_name, measure_at};
use crate::view::text::{Line, Text, Tone};

pub fn play_start(file: &GameFile, play: &Play) -> Line {
    say!["Play starts at ", word(file, &play.start), ".", measured(file, play, 0)]
}

/// The moves from the `first` on.
pub fn play_moves(file: &GameFile, play: &Play, first: usize) -> Text {
    let mover = |by: Player| if by == play.side { "You move to " } else { "The machine moves to " };
    let sources = std::iter::once(&play.start).chain(play.plies.iter().map(|ply| &ply.position));
    let moves = sources.zip(&play.plies).zip(1..).skip(first).map(|((from, ply), moves)| {
        let (rules, measure) = (rule_names(file, from, &ply.position), measured(file, play, moves));
        say![mover(ply.by), word(file, &ply.position), rules, ".", measure]
    });
    moves.collect()
}

/// The measure after so many moves, if the machine plays by one and it speaks of that word.
fn measured(file: &GameFile, play: &Play, moves: usize) -> Line {
    let after =
        |moves: usize| moves.checked_sub(1).map_or(&play.start, |at| &play.plies[at].position);
    let measure = play.measure().filter(|_| play.is_learned(after(moves)));
    measure.map_or(row![], |measure| {
        measure_at(file, measure, moves.checked_sub(1).map(after), after(moves))
    })
}

/// What the person is to do.
pub fn play_aim(file: &GameFile, side: Player) -> Line {
    let goal = goal_name(&file.arena);
    let aim = match (side, file.arena.aim()) {
        (Player::Zero, None) => "avoid the bad words".to_owned(),
        (Player::One, None) => "try to force a bad word".to_owned(),
        (Player::Zero, Some(Aim::Goal)) => "reach the goal".to_owned(),
        (Player::Zero, Some(Aim::Recur)) => "visit Recur again and again".to_owned(),
        (Player::One, Some(_)) => format!("try to keep play from {goal}"),
    };
    let luck = match (file.arena.is_by_chance(), side) {
        (false, _) => "",
        (true, Player::Zero) => " You choose how chance falls.",
        (true, Player::One) => " The machine has chance fall as luckily as it can.",
    };
    say![format!("You are {side}: {aim}.{luck}")]
}

/// The position on its board, and whose turn it is or how play ended.
pub fn play_position(file: &GameFile, play: &Play, turn: Result<Player, PlayEnd>) -> Text {
    let at = word(file, play.position());
    let head = match turn {
        Ok(player) if player == play.side => {
            say![Tone::Strong.on(format!("Your move, as {player}, from ")), at]
        }
        Ok(player) if play.idles() => {
            say![format!("{player} idles at "), at, ", which is not bad."]
        }
        Ok(player) => say![format!("The machine, as {player}, is still to move, from "), at],
        Err(end) => {
            let cause = match end {
                PlayEnd::Bad => " is bad".to_owned(),
                PlayEnd::Goal => " is in the goal".to_owned(),
                PlayEnd::Stuck(player) => format!(" leaves {player} without a move"),
                PlayEnd::Unowned => " belongs to nobody, so play stops".to_owned(),
            };
            let result = if end.winner(play.arena()) == play.side {
                Tone::Yes.on("You win")
            } else {
                Tone::No.on("The machine wins")
            };
            say![result, ": ", at, cause, "."]
        }
    };
    let choice =
        if turn == Ok(play.side) { free_choice(file, play.position()) } else { Text::new() };
    [vec![head], board(file, play.position()), choice].concat()
}

/// Some of the moves to choose from, by number.
pub fn play_options(file: &GameFile, listed: &Listed, skipped: usize) -> Text {
    let (options, total) = (&listed.positions, listed.total.unwrap_or(u64::MAX));
    let width = (skipped + options.len()).to_string().len();
    let lines = options.iter().zip(skipped + 1..).map(|(option, at)| {
        let warning = Tone::No.on(if file.arena.is_bad(option) { "  bad" } else { "" });
        say![word(file, option), warning].after(Tone::Key.on(format!("  {at:>width$}  ")))
    });
    let rest = total.saturating_sub((skipped + options.len()) as u64);
    let more: Option<Line> = (rest > 0).then(|| {
        let rest = match listed.total {
            Some(_) => format!("{} more", number(rest)),
            None => file.phrasebook().uncounted_rest.to_owned(),
        };
        row![Tone::Dim.on(format!("  and {rest}"))]
    });
    lines.chain(more).collect()
}
