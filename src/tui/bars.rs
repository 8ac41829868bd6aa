//! The first and the last line of the screen.

use ratatui::layout::Rect;

use super::action::{Action, Tab};
use super::keys::{Hint, hint_line};
use super::painter::Painter;
use super::scene::Scene;
use super::snapshot::Moment;
use crate::budget::Progress;
use crate::session::Actor;
use crate::view::{self, Line, Tone};

const TABS: [(&str, &str, Tab); 3] =
    [("4", "panes", Tab::Learn), ("5", "game", Tab::Game), ("6", "play", Tab::Play)];
const TABS_WIDTH: usize = 27;
const TIMELINE_WIDTH: usize = 20;
const SHORTEST_TITLE: usize = 12;

/// While no session is in view.
pub fn motto(painter: &mut Painter, area: Rect) {
    let motto = " · learn a controller that is safe at every size";
    painter.line(area, 0, &row![Tone::Strong.on(" winset"), motto]);
}

/// `has_digits` unless a pane has taken them.
pub fn title(painter: &mut Painter, mut area: Rect, scene: &Scene, has_digits: bool) {
    let title = row![" ", Tone::Strong.on(scene.state().file.source.title())];
    let (roles, counts) = (roles(scene), counts(scene));
    if usize::from(area.width) >= title.width() + roles.width() + counts.width() + TABS_WIDTH {
        for (key, name, tab) in TABS.into_iter().rev() {
            let tone = if scene.arrangement.tab == tab { Tone::Selected } else { Tone::Plain };
            let key = Tone::Key.on(if has_digits { key } else { " " });
            let place = painter.right_aligned(area, &row![" ", key, " ", tone.on(name), " "]);
            painter.on_click(place, Action::Show(tab));
            area.width -= place.width;
        }
    }
    area.width -= painter.right_aligned(area, &counts).width;
    let room = usize::from(area.width).saturating_sub(roles.width());
    let room = room.max(SHORTEST_TITLE).min(title.width());
    painter.line(area, 0, &title.fitted(room).and(roles));
}

fn roles(scene: &Scene) -> Line {
    if let Some(viewing) = &scene.snapshot.viewing {
        return row!["  ", Tone::Warn.on(viewing.as_str())];
    }
    let roles = scene.state().roles;
    let role = |actor: Actor, machine: &str| {
        if actor == Actor::Person { Tone::Warn.on("you") } else { Tone::Plain.on(machine) }
    };
    row![
        Tone::Dim.on("  teacher "),
        role(roles.teacher, "auto"),
        Tone::Dim.on("  learner "),
        role(roles.learner, view::method_title(roles.method))
    ]
}

fn counts(scene: &Scene) -> Line {
    let state = scene.state();
    if let Some(Moment { present: [asked, proposed], .. }) = scene.snapshot.moment {
        let of =
            |then: usize, now: usize| format!("{} of {}", view::number(then), view::number(now));
        let asked = of(state.answers.queries, asked);
        let counts = format!("  {asked} asked · {} proposed ", of(state.rounds.len(), proposed));
        return row![Tone::Warn.on(counts)];
    }
    let saved = match (scene.snapshot.is_saved, state.has_personal_work) {
        _ if scene.snapshot.viewing.is_some() => "",
        (true, _) => " · saved",
        (_, true) => " · unsaved",
        _ => "",
    };
    let [asked, proposed] = [state.answers.queries, state.rounds.len()].map(view::number);
    row![format!("  {asked} asked · {proposed} proposed"), Tone::Dim.on(saved), " "]
}

/// How far long work has come, or else the hints that fit, with the `last` at the right end.
pub fn keys(painter: &mut Painter, area: Rect, scene: &Scene, hints: &[Hint], last: &[Hint]) {
    if let Some((progress, time)) = scene.work.progress() {
        let stop = row![" ", Tone::Key.on("esc"), " stop  ", Tone::Warn.on("working ")];
        let line = match progress == Progress::default() {
            true => stop.and(format!("{:.1} s", time.as_secs_f64())),
            false => stop.and(view::progress(progress, time)),
        };
        return painter.line(area, 0, &line.fitted(area.width.into()));
    }
    let end = painter.right_aligned(area, &hint_line(last, usize::MAX).and(" "));
    let speed = scene.work.demo().map(|pause| format!(" a step every {} s ", pause.as_secs_f64()));
    let timeline = scene.snapshot.moment.as_ref().map(timeline).unwrap_or_default();
    let start = row![Tone::Warn.on(speed.unwrap_or_default()), timeline];
    let room = usize::from(area.width - end.width).saturating_sub(start.width());
    painter.line(area, 0, &start.and(hint_line(hints, room)));
}

/// The run from its start until now, with a dot at the moment in view.
fn timeline(moment: &Moment) -> Line {
    let before = (moment.place * TIMELINE_WIDTH / moment.places.max(1)).min(TIMELINE_WIDTH - 1);
    let after = "─".repeat(TIMELINE_WIDTH - 1 - before);
    row![" ", Tone::Warn.on("━".repeat(before) + "●"), Tone::Dim.on(after + "┤now ")]
}
