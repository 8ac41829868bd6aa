//! The commands of a play against the machine.

use std::path::Path;
use std::sync::Arc;

use crate::arena::{Arena, Listed, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::diagnose::check_move;
use crate::file::{GameFile, Source};
use crate::game::{Player, Verdict};
use crate::session::{Command, Play};
use crate::view::{self, Text, Tone};
use crate::workbench::reply::{Failure, Kind, Reply};
use crate::workbench::{Done, Workbench};

const OPTIONS_IN_PAGE: usize = 12;
/// Play does without a learned set if finding one takes more work than this.
const SOLVING_WORK: u64 = 400_000_000;
/// The length of the first position, unless one is given: three bits, or eight symbols, and a turn.
const COLUMNS_LENGTH: usize = 4;
const PLAIN_LENGTH: usize = 9;

/// A play, ready to be shown.
#[derive(Clone, Debug)]
pub struct PlayView {
    pub position: Text,
    /// The person's moves, one a line, and a line for any more.
    pub listed: Text,
    pub options: Vec<Position>,
    pub history: Text,
    /// The position that each line of the history names.
    pub passed: Vec<Position>,
}

impl Workbench {
    /// With so many pages of moves to choose from.
    pub fn play_view(&mut self, pages: usize) -> Option<PlayView> {
        // What is asked here was computed by the last command, which the monitor may have stopped.
        let (file, budget, play) = (self.file(), Budget::default(), self.play.as_mut()?);
        let turn = play.turn(&budget).ok()?;
        let options = if turn == Ok(play.side) {
            play.options(0, pages * OPTIONS_IN_PAGE, &budget).ok()?
        } else {
            Listed { positions: Vec::new(), total: Some(0) }
        };
        Some(PlayView {
            position: view::play_position(&file, play, turn),
            listed: view::play_options(&file, &options, 0),
            options: options.positions,
            passed: [&play.start]
                .into_iter()
                .chain(play.plies.iter().map(|ply| &ply.position))
                .cloned()
                .collect(),
            history: [vec![view::play_start(&file, play)], view::play_moves(&file, play, 0)]
                .concat(),
        })
    }

    pub fn start_play(
        &mut self,
        word: Option<&str>,
        side: Option<Player>,
        length: Option<usize>,
        strategy: Option<&Path>,
        budget: &Budget,
    ) -> Done {
        let (file, word) = (self.file(), word.map(|text| self.position(text)).transpose()?);
        let solving = budget.allow(SOLVING_WORK);
        let (arena, verdict) = match strategy {
            Some(path) => controlled(&file, path, &solving)?,
            None => (file.arena.clone(), self.verdict(&solving)),
        };
        let start = match (word, &verdict, length) {
            (_, Verdict::Unknown(Limit::Interrupted), _) => return Err(Limit::Interrupted.into()),
            (Some(word), ..) => word,
            (None, Verdict::Lost(defeat), None) => defeat.start.clone(),
            (None, _, length) => {
                let length = length.unwrap_or(if file.notation.variables().is_empty() {
                    PLAIN_LENGTH
                } else {
                    COLUMNS_LENGTH
                });
                self.session
                    .expert()
                    .opening(length, budget)?
                    .ok_or_else(|| Failure::new("the game has no initial word to start from"))?
            }
        };
        if file.arena.owners(&start).is_empty()
            && !self.session.expert().is_position(&start, budget)?
        {
            return Err(Failure::new(row![
                view::word(&file, &start),
                " is no position of the game"
            ]));
        }
        // By default the person takes the side that cannot win, to try the machine's strategy.
        let challenger = if matches!(verdict, Verdict::Lost(_)) && strategy.is_none() {
            Player::Zero
        } else {
            Player::One
        };
        let side = side.unwrap_or(if file.arena.takes_part(challenger) {
            challenger
        } else {
            challenger.opponent()
        });
        let winning = if let Verdict::Won(proof) = verdict {
            Some(Arc::new(proof.into_inner()))
        } else {
            None
        };
        let play = Play::new(&arena, side, start, winning, budget)?;
        let told = view::play_moves(&file, &play, 0);
        let head = vec![view::play_aim(&file, side), view::play_start(&file, &play)];
        Ok(self.played([head, told].concat(), Some(play)))
    }

    pub fn make_move(&mut self, choice: Option<&str>, budget: &Budget) -> Done {
        let (file, from) = (self.file(), self.play.as_ref().ok_or_else(not_playing)?.position());
        let typed = choice.map(|text| {
            let end = file.dialect().read_move(from, text, budget);
            end.map_err(|error| Failure::in_text(text, &error))
        });
        let play = self.play.as_mut().ok_or_else(not_playing)?;
        let turn = play.turn(budget)?.map_err(|_| {
            Failure::new("this play is over; `undo` goes back, and `play` starts another")
        })?;
        let number =
            choice.and_then(|text| text.parse::<usize>().ok()).filter(|&number| number > 0);
        let word = match (typed, number) {
            (None, _) if turn != play.side => None,
            (None, _) => {
                return Err(Failure::new(
                    "expected the number of a move, or the word that it leads to",
                ));
            }
            _ if turn != play.side => {
                return Err(Failure::new("it is the machine's turn; `move` alone lets it go on"));
            }
            // A word of several digits that is a move is not taken for a number.
            (Some(Ok(word)), _)
                if (number.is_none() || word.length().is_none_or(|length| length > 2))
                    && play.is_move(&word) =>
            {
                Some(word)
            }
            (_, Some(number)) => match play.options(number - 1, 1, budget)? {
                Listed { mut positions, .. } if !positions.is_empty() => positions.pop(),
                Listed { total, .. } => {
                    return Err(Failure::new(format!(
                        "there is no move {number}; the last is {}",
                        total.unwrap_or(u64::MAX)
                    )));
                }
            },
            (Some(Ok(word)), None) if file.arena.is_move(play.position(), &word) => {
                return Err(Failure::new("that move is legal, but the strategy does not allow it"));
            }
            (Some(Ok(word)), None) => {
                let lines = view::move_check(
                    &file,
                    play.position(),
                    &word,
                    &check_move(&file, play.position(), &word, budget)?,
                );
                return Err(Failure { lines, ..Failure::new("") });
            }
            (Some(Err(failure)), None) => return Err(failure),
        };
        let first = play.plies.len();
        play.advance(word, budget)?;
        let told = view::play_moves(&file, play, first);
        Ok(self.played(told, None))
    }

    pub fn play_options(&mut self, page: usize, budget: &Budget) -> Done {
        let (file, skipped) = (self.file(), (page - 1) * OPTIONS_IN_PAGE);
        let options = self.play.as_mut().ok_or_else(not_playing)?.options(
            skipped,
            OPTIONS_IN_PAGE,
            budget,
        )?;
        let has_more =
            options.total.is_none_or(|total| ((skipped + options.positions.len()) as u64) < total);
        Ok(self.paged(
            view::play_options(&file, &options, skipped),
            has_more.then_some(Command::Options { page: page + 1 }),
        ))
    }

    pub fn play_hint(&mut self, budget: &Budget) -> Done {
        let (file, play) = (self.file(), self.play.as_mut().ok_or_else(not_playing)?);
        let is_own_turn = play.turn(budget)? == Ok(play.side);
        let Some((word, wins)) = play.best_move(play.side, budget)?.filter(|_| is_own_turn) else {
            return Ok(Reply::notice("You have no move to make."));
        };
        let command = format!("move {}", view::word(&file, &word).text());
        let is_hopeless = play.side == Player::One && play.is_learned(&word);
        let reason = match (wins, is_hopeless) {
            (true, _) => "You can win from there.",
            (false, true) => "But every move stays in the winning set, so you cannot win.",
            (false, false) => "No move is known to win.",
        };
        Ok(Reply {
            suggestion: Some(command.clone()),
            ..Reply::notice(row!["Hint: ", Tone::Key.on(format!("`{command}`")), ". ", reason])
        })
    }

    pub fn undo_move(&mut self) -> Done {
        match self.play.as_mut().is_some_and(Play::undo) {
            true => Ok(self.played(vec![say!["Your last move is taken back."]], None)),
            false => Err(Failure::new("there is no move to take back; `stop` ends the play")),
        }
    }

    pub fn stop_play(&mut self) -> Done {
        self.play.take().ok_or_else(not_playing)?;
        Ok(Reply::new(Kind::News, vec![say!["The play is over."]]))
    }

    fn played(&mut self, lines: Text, new: Option<Play>) -> Reply {
        self.play = new.or(self.play.take());
        self.recent.next_page = Some(Command::Options { page: 2 });
        Reply::new(Kind::News, lines)
    }
}

/// The game as the controller in a file plays it, and whether that wins.
fn controlled(
    file: &GameFile,
    path: &Path,
    budget: &Budget,
) -> Result<(Arena, Verdict<Proof>), Failure> {
    let dialect = file.dialect();
    let strategies =
        dialect.strategies().ok_or_else(|| Failure::new("`--strategy` is for games over words"))?;
    let strategy = strategies.read_strategy(&Source::read(path)?, budget)?;
    Ok((
        strategies.restricted_to(&strategy, budget)?,
        strategies.check_strategy(&strategy, budget)?,
    ))
}

fn not_playing() -> Failure {
    Failure::new("no play is under way; `play` starts one")
}
