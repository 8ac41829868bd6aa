//! A play against the machine: the position, the moves to choose from, and those made.

use ratatui::layout::{Constraint, Layout, Rect};

use super::cursor::Cursor;
use super::pane::Pane;
use crate::arena::Position;
use crate::file::GameFile;
use crate::session::Command;
use crate::tui::action::Action::{self, Choose};
use crate::tui::action::PaneId;
use crate::tui::keys::{Group, Hint, key};
use crate::tui::painter::{Painter, padded, wrapped};
use crate::tui::scene::Scene;
use crate::view::{self, Line, Span, Text, Tone};
use crate::workbench::PlayView;

#[rustfmt::skip]
pub const KEYS: Group = ("In a play", &[
    key(&["1", "2", "3", "4", "5", "6", "7", "8", "9"],
        &[Choose(1), Choose(2), Choose(3), Choose(4), Choose(5), Choose(6), Choose(7), Choose(8), Choose(9)],
        "Make that move"),
]);

#[derive(Default)]
pub struct Play {
    cursor: Cursor,
}

fn options(scene: &Scene) -> usize {
    scene.snapshot.play.as_ref().map_or(0, |play| play.options.len())
}

impl Pane for Play {
    fn keys(&self, scene: &Scene) -> &'static [Group] {
        if options(scene) > 0 { &[KEYS] } else { &[] }
    }

    fn about(&self, _: &Scene) -> &'static str {
        "You play one side, and the machine the other. Beside the position stands the one that \
         the selected move leads to."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let [hint, undo, why, back] = [("i", "hint"), ("u", "undo"), ("w", "why"), ("esc", "back")];
        match options(scene) {
            0 => vec![("enter", "go on"), hint, undo, why, ("6", "new"), back],
            _ => {
                vec![("1-9 enter", "move"), ("j k", "select"), hint, undo, back, why]
            }
        }
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        let number = match action {
            Choose(number) => Some(number),
            Action::Enter if options(scene) > 0 => Some(self.cursor.line + 1),
            Action::Enter | Action::Step => None,
            Action::Why => return Some(Action::Run(Command::Why(None))),
            other => return self.cursor.act(other, options(scene), scene),
        };
        Some(Action::Run(Command::Move(number.map(|number| number.to_string()))))
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        let listed = scene.snapshot.play.iter().flat_map(|play| &play.listed);
        (listed.map(ToString::to_string).collect(), self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let (file, Some(play)) = (&scene.state().file, &scene.snapshot.play) else { return };
        let now = play.passed.last().map(|word| view::board(file, word)).unwrap_or_default();
        let half = area.width / 2;
        let fit_abreast = now.iter().all(|line| line.width() + 3 <= half.into());
        let next = play.options.get(self.cursor.line).filter(|_| fit_abreast && !now.is_empty());
        let width = if next.is_some() { half } else { area.width };
        let position = [&play.position[..], &scene.advice.notice].concat();
        let needed = wrapped(&position, width.saturating_sub(4)).len() + 2;
        let height = Constraint::Length(needed.min(usize::from(area.height - 3)) as u16);
        let [top, bottom] = Layout::vertical([height, Constraint::Fill(1)]).areas(area);
        let inside = painter.pane(Rect { width, ..top }, None, row![Tone::Strong.on("Position")]);
        painter.text(padded(inside), &position);
        if let Some(next) = next {
            let place = Rect { x: top.x + width, width: top.width - width, ..top };
            self.draw_preview(painter, place, file, play, (&now, next));
        }
        let [moves, history] = match fit_abreast {
            true => Layout::horizontal([Constraint::Fill(1); 2]).areas(bottom),
            false => Layout::vertical([Constraint::Fill(2), Constraint::Fill(1)]).areas(bottom),
        };
        self.draw_moves(painter, moves, file, play);
        draw_history(painter, history, file, play);
    }
}

impl Play {
    /// The board that the selected move leads to, level with that of the position.
    fn draw_preview(
        &self,
        painter: &mut Painter,
        area: Rect,
        file: &GameFile,
        play: &PlayView,
        (now, next): (&Text, &Position),
    ) {
        let title = Tone::Strong.on(format!("After move {}", self.cursor.line + 1));
        let inside = padded(painter.pane(area, None, row![title]));
        let mut head = wrapped(&[say![view::word(file, next)]], inside.width);
        head.resize(wrapped(&play.position[..1], inside.width).len().max(head.len()), row![]);
        painter.text(inside, &[head, changes(now, view::board(file, next))].concat());
    }

    fn draw_moves(&self, painter: &mut Painter, area: Rect, file: &GameFile, play: &PlayView) {
        let inside = painter.pane(area, Some(PaneId::Play), row![Tone::Strong.on("Your moves")]);
        self.cursor.draw(painter, inside, PaneId::Play, play.listed.len(), |at| {
            with_board(file, &play.listed[at], [play.passed.last(), play.options.get(at)], inside)
        });
    }
}

fn draw_history(painter: &mut Painter, area: Rect, file: &GameFile, play: &PlayView) {
    let inside = padded(painter.pane(area, None, row![Tone::Strong.on("So far")]));
    let fitting = |length: usize| length.saturating_sub(inside.height.into());
    let told = (fitting(play.history.len())..play.history.len()).flat_map(|at| {
        let ends = [at.saturating_sub(1), at].map(|at| play.passed.get(at));
        with_board(file, &play.history[at], ends, inside)
    });
    let lines = wrapped(&told.collect::<Text>(), inside.width);
    painter.lines(inside, &lines[fitting(lines.len())..]);
}

/// The line of a move, and below it the board that it leads to, if the pane has room for two such.
fn with_board(file: &GameFile, line: &Line, ends: [Option<&Position>; 2], room: Rect) -> Text {
    let [before, after] = ends.map(|word| word.map(|word| view::bare_board(file, word)));
    let mut board = changes(&before.unwrap_or_default(), after.unwrap_or_default());
    if 2 * (board.len() + 1) > room.height.into() {
        board.clear();
    }
    std::iter::once(line.clone()).chain(board.into_iter().map(|line| line.after(" "))).collect()
}

/// A board, with the pieces marked that stand elsewhere than in the one before.
fn changes(before: &[Line], mut after: Text) -> Text {
    let is_piece = |span: &&mut Span| !span.text().trim().is_empty();
    for (old, new) in before.iter().zip(&mut after) {
        let old = old.spans.iter().filter(|span| !span.text().trim().is_empty());
        for (old, new) in old.zip(new.spans.iter_mut().filter(is_piece)) {
            if new.tone == Tone::Strong && old.text() != new.text() {
                new.tone = Tone::Fresh;
            }
        }
    }
    after
}
