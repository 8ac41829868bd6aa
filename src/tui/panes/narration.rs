//! What is happening: the story so far, the selection, and the question or verdict.

use ratatui::layout::Rect;

use super::cursor::{Cursor, page};
use super::pane::Pane;
use crate::session::{Actor, Pending, Standing, State};
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Hint, hint_line};
use crate::tui::painter::{Painter, numbered, padded, wrapped};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Line, Text, Tone};
use crate::workbench::Stride;

const ID: PaneId = PaneId::Narration;

#[derive(Default)]
pub struct Narration {
    /// The story ends at the bottom, so this counts the lines back from there.
    cursor: Cursor,
}

impl Narration {
    /// With the frame. It takes no room from the hypothesis while a person looks around in that.
    pub fn height_needed(scene: &Scene, width: u16) -> u16 {
        if scene.has_focus(PaneId::Hypothesis) {
            return 0;
        }
        u16::try_from(essentials(scene, width.saturating_sub(4)).len() + 2).unwrap_or(u16::MAX)
    }
}

impl Pane for Narration {
    fn about(&self, scene: &Scene) -> &'static str {
        if !has_queries(scene.state()) {
            return "A learner looks for a winning set: positions in which Player 0 can stay for \
                    ever. It proposes a formula. The teacher accepts that if it is any winning set, \
                    however small, or else gives a position that it gets wrong. You can watch, or \
                    take either role.";
        }
        "A learner looks for a winning set: words in which Player 0 can stay for ever. It asks \
         the teacher about single words, and proposes a hypothesis that fits the answers. The \
         teacher accepts that, or gives a counterexample. The teacher answers from one winning \
         set, its target: the maximal one holds every position that Player 0 wins, and the \
         reachable one only those that play reaches. You can watch, or take either role."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let [tab, game, undo, save] =
            [("tab", "pane"), ("5", "game"), ("u", "undo"), ("s", "save")];
        let roles = scene.state().roles;
        let own: &[Hint] = match (&scene.state().standing, roles.teacher, roles.learner) {
            _ if scene.snapshot.moment.is_some() => &[tab, ("X", "export"), ("esc", "now")],
            _ if scene.snapshot.viewing.is_some() => &[("d", "demo"), tab, game, ("6", "play")],
            (Standing::Won(_) | Standing::Lost(_), ..) => {
                &[("[ ]", "timeline"), tab, game, ("o", "open"), undo]
            }
            (_, Actor::Person, _) => &[("t", "hand over"), ("m", "mark"), tab, save, game],
            (.., Actor::Person) => &[("L", "hand over"), undo, tab, save, game],
            _ => &[
                ("!", "solve"),
                ("d", "demo"),
                ("t", "you teach"),
                ("L", "you learn"),
                tab,
                game,
                ("6", "play"),
                ("M", "method"),
            ],
        };
        [own, &[(":", "command")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        let lines = match action {
            Action::Right(steps) => return Some(Action::Travel(Stride::Round, steps)),
            Action::Down(lines) => lines,
            Action::Page(pages) => pages * page(scene),
            other => return Some(other),
        };
        self.cursor.act(Action::Down(-lines), scene.room.overflow + 1, scene)
    }

    /// The word in question, or else the latest counterexample.
    fn selection(&self, scene: &Scene) -> Selection {
        let state = scene.state();
        Selection::of(match &state.pending {
            Some(Pending::Membership(word, _)) => Some(word.clone()),
            _ if state.deciding_search().is_some() => None,
            _ => state.refutations.examples().last().map(|example| example.position.clone()),
        })
    }

    fn texts(&self, _: &Scene) -> (Vec<String>, usize) {
        (Vec::new(), 0)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let title = match (&scene.state().standing, scene.state().question()) {
            _ if scene.picked_word().is_some() => "Selection",
            _ if scene.snapshot.moment.is_some() => "Earlier",
            (Standing::Open, Some(_)) if scene.snapshot.viewing.is_none() => "Your answer",
            (Standing::Open, _) => "What is happening",
            _ => "Result",
        };
        let inside = padded(painter.pane(area, Some(ID), numbered("4", title)));
        let (height, essentials) = (usize::from(inside.height), essentials(scene, inside.width));
        let sentences = story(scene, inside.width, height.saturating_sub(essentials.len() + 1));
        let mut lines = sentences.concat();
        lines.extend((!lines.is_empty()).then(Line::default));
        // If not even the essentials fit, their start matters most.
        let cut_off = essentials.len().saturating_sub(height);
        lines.extend(essentials);
        let overflow = lines.len().saturating_sub(height + cut_off);
        let first = overflow.saturating_sub(self.cursor.line);
        // The last words of a sentence say nothing without the first.
        let mut ends = sentences.iter().scan(0, |end, sentence| {
            *end += sentence.len();
            Some(*end)
        });
        let end = ends.find(|&end| end >= first);
        if let Some(end) = end.filter(|&end| first > 0 && end > first && end - first < height / 2) {
            lines[first..end].fill(Line::default());
            lines[end - 1] = row![Tone::Dim.on("…")];
        }
        painter.lines(inside, &lines[first..]);
        painter.measure(ID, |room| room.overflow = overflow);
        if cut_off > 0 && !scene.arrangement.is_zoomed {
            painter.footer(inside, Tone::Warn.on("4, then + shows all"));
        }
    }
}

/// The lines of each sentence so far. If the last step has more than `room` lines, its indented
/// details give way.
fn story(scene: &Scene, width: u16, room: usize) -> Vec<Text> {
    if scene.picked_word().is_some() {
        return Vec::new();
    }
    let snapshot = &scene.snapshot;
    let has_room = wrapped(&snapshot.news, width).len() <= room;
    let earlier = snapshot.earlier.iter().map(|line| line.clone().toned(Tone::Dim));
    let all = earlier.chain(snapshot.news.iter().cloned());
    let told = all.filter(|line| has_room || !line.to_string().starts_with(' '));
    told.map(|line| wrapped(&[line], width)).collect()
}

/// What must be on the screen: the selection, the question or verdict, any reply, and the keys.
fn essentials(scene: &Scene, width: u16) -> Text {
    if scene.work.progress().is_some() && scene.picked_word().is_none() {
        return wrapped(
            &[say![Tone::Warn.on("Working."), " Esc stops, and keeps all answers."]],
            width,
        );
    }
    let (snapshot, notice) = (&scene.snapshot, &scene.advice.notice);
    let (mut text, mut situation) = (details(scene), snapshot.situation.clone());
    if !text.is_empty() {
        situation.truncate(1);
    } else if snapshot.is_untouched() && !scene.work.is_busy() {
        text.push(welcome(scene.state()));
    }
    // A refusal may only repeat the situation.
    let is_repeated =
        |line: &Line| notice.iter().any(|notice| notice.to_string().ends_with(&line.to_string()));
    if !situation.iter().all(is_repeated) {
        text.extend(situation);
    }
    wrapped(&[text, notice.clone(), key_lines(&scene.next_keys(), width)].concat(), width)
}

/// Whether the game has a learner that asks about single positions.
fn has_queries(state: &State) -> bool {
    state.file.arena.methods().iter().any(|method| method.asks_queries())
}

fn welcome(state: &State) -> Line {
    let plan = match has_queries(state) {
        false => row![
            "The learner will propose formulas, and the teacher will refute each with a position, \
             until one is a winning set"
        ],
        true => row![
            "The learner will ask the teacher about words, to find its target: ",
            view::target_meaning(state.target)
        ],
    };
    say![plan, ". Watch it step by step, or take a role."]
}

/// As many on a first line as fit, and the rest on a second.
fn key_lines(keys: &[Hint], width: u16) -> Text {
    let line = |keys: &[Hint]| hint_line(keys, usize::MAX).window(1, usize::MAX).trimmed();
    let fitting =
        (0..=keys.len()).rev().find(|&count| line(&keys[..count]).width() <= width.into());
    let (first, second) = keys.split_at(fitting.unwrap_or(0));
    [first, second].into_iter().filter(|keys| !keys.is_empty()).map(line).collect()
}

/// What the selection in another pane is.
fn details(scene: &Scene) -> Text {
    let (state, Some(word)) = (scene.state(), scene.picked_word()) else { return Text::new() };
    let mut text = view::word_in_session(state, scene.round(), word);
    text.extend(scene.lit_row().and_then(|(_, columns)| view::set_apart(state, &columns)));
    [text, view::board(&state.file, word), scene.selection.notes.clone(), vec![row![]]].concat()
}
