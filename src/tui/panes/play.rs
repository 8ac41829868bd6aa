//! A play against the machine: the position, the moves to choose from, and those made.

use ratatui::layout::{Constraint, Layout, Rect};

use super::cursor::Cursor;
use super::pane::Pane;
use crate::session::Command;
use crate::tui::action::Action::{self, Choose};
use crate::tui::action::PaneId;
use crate::tui::keys::{Group, Hint, key};
use crate::tui::painter::{Painter, padded, wrapped};
use crate::tui::scene::Scene;
use crate::view::Tone;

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
    scene.snapshot.play.as_ref().map_or(0, |play| play.options)
}

impl Pane for Play {
    fn keys(&self, scene: &Scene) -> &'static [Group] {
        if options(scene) > 0 { &[KEYS] } else { &[] }
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let [hint, undo, why, back] = [("i", "hint"), ("u", "undo"), ("w", "why"), ("esc", "back")];
        match options(scene) {
            0 => vec![("enter", "go on"), hint, undo, why, ("6", "new"), back],
            _ => {
                vec![
                    ("1-9 enter", "move"),
                    ("j k", "select"),
                    hint,
                    undo,
                    back,
                    why,
                    (":play", "new"),
                ]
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
        let Some(play) = &scene.snapshot.play else { return };
        let position = [&play.position[..], &scene.advice.notice].concat();
        let needed = wrapped(&position, area.width.saturating_sub(4)).len() + 2;
        let height = needed.min(usize::from(area.height - 3)) as u16;
        let height = Constraint::Length(height.max(area.height * 2 / 5));
        let [top, bottom] = Layout::vertical([height, Constraint::Fill(1)]).areas(area);
        let [moves, history] = Layout::horizontal([Constraint::Fill(1); 2]).areas(bottom);
        let inside = painter.pane(top, None, row![Tone::Strong.on("Position")]);
        painter.text(padded(inside), &position);
        let inside = painter.pane(moves, Some(PaneId::Play), row![Tone::Strong.on("Your moves")]);
        let entry = |at: usize| vec![play.listed[at].clone()];
        self.cursor.draw(painter, inside, PaneId::Play, play.listed.len(), entry);
        let inside = padded(painter.pane(history, None, row![Tone::Strong.on("So far")]));
        let fitting = |length: usize| length.saturating_sub(inside.height.into())..;
        let lines = wrapped(&play.history[fitting(play.history.len())], inside.width);
        painter.lines(inside, &lines[fitting(lines.len())]);
    }
}
