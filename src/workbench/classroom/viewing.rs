//! Replaying a saved session, or watching a broadcast. The commands that drive a session move through
//! it instead, those that look work as ever, and none changes it.

use std::path::Path;
use std::sync::Arc;

use super::Classroom;
use super::feed::{Change, Feed, Presence};
use crate::budget::{Budget, Monitor};
use crate::file::Source;
use crate::session::{Command, Fact, Session, Until};
use crate::view::{self, Line, Text, Tone};
use crate::workbench::reply::{Failure, Kind, Reply};
use crate::workbench::{Done, Options, Workbench};

/// The session of which the workbench's own is a beginning.
pub struct Viewing {
    whole: Session,
    moments: Vec<usize>,
    /// `None` in a replay.
    feed: Option<Feed>,
    /// How many facts the two sessions are known to share.
    shared: usize,
    /// Whether it moves on with the presenter.
    follows: bool,
}

impl Workbench {
    pub fn replay(path: &Path, options: Options) -> Result<Workbench, Failure> {
        let source = Source::find(path)?;
        if !source.is_session() {
            let advice = "`save` in the workbench writes one";
            return Err(Failure::new(format!("{} is no session; {advice}", source.name)));
        }
        let whole = Session::from_ron(&source, &options.budget())?;
        let mut workbench = Workbench::viewing(whole, None, options);
        workbench.go_to(0);
        Ok(workbench)
    }

    /// `None` while the file has nothing to show.
    pub fn watch(path: &Path, options: Options) -> Result<Option<Workbench>, Failure> {
        Ok(Feed::open(path, &options.budget())?.map(|(feed, whole)| {
            let mut workbench = Workbench::viewing(whole, Some(feed), options);
            workbench.go_to(usize::MAX);
            workbench
        }))
    }

    fn viewing(whole: Session, feed: Option<Feed>, options: Options) -> Workbench {
        let session = Session::new(Arc::clone(&whole.state().file));
        let viewing = Viewing { moments: whole.moments(), whole, feed, shared: 0, follows: false };
        let options = Options { state_folder: None, ..options };
        let classroom = Classroom { viewing: Some(viewing), broadcast: None };
        Workbench { classroom, ..Workbench::new(session, options) }
    }

    pub fn is_viewing(&self) -> bool {
        self.classroom.viewing.is_some()
    }

    /// `None` unless a broadcast is being watched.
    pub fn presence(&self) -> Option<Presence> {
        Some(self.classroom.viewing.as_ref()?.feed.as_ref()?.presence)
    }

    /// What to say if the presenter is gone.
    pub fn absence(&self) -> Option<Line> {
        (self.presence()? == Presence::Left).then(|| say![Presence::Left.sentence()])
    }

    /// Takes in what the presenter has done. `None` if nothing has changed.
    pub fn look_for_news(&mut self) -> Option<Reply> {
        let viewing = self.classroom.viewing.as_mut()?;
        let feed = viewing.feed.as_mut()?;
        let (before, limits) = (feed.presence, self.options.limits);
        // Stopping a command of the viewer's must not stop this.
        let change = feed.look(&mut viewing.whole, || Budget::new(limits, Monitor::default()));
        let presence = Some(feed.presence).filter(|&presence| presence != before);
        let mut reply = Reply::default();
        if change != Change::None {
            viewing.moments = viewing.whole.moments();
            if change == Change::Replaced {
                viewing.shared = 0;
            }
            // A play is the viewer's own, and is not cut short.
            viewing.follows &= self.play.is_none();
            if viewing.follows {
                reply = self.show_latest(change);
            }
        }
        reply.lines.extend(presence.map(|presence| say![Tone::Warn.on(presence.sentence())]));
        (change != Change::None || presence.is_some()).then_some(reply)
    }

    /// Where the viewer stands, in a few words.
    pub fn viewing_state(&self) -> Option<String> {
        let viewing = self.classroom.viewing.as_ref()?;
        let place = format!("{}/{}", self.moment(viewing), viewing.moments.len() - 1);
        Some(match self.presence() {
            None => format!("replay {place}"),
            Some(Presence::Left) => format!("presenter left · {place}"),
            Some(_) if !viewing.follows => format!("looking back {place}"),
            Some(Presence::Unreadable) => "waiting".to_owned(),
            Some(Presence::Live) => "live".to_owned(),
        })
    }

    /// How to go on.
    pub fn viewing_notice(&self) -> Text {
        let how = match self.presence() {
            None => {
                "`step` goes forward, `undo` back, and `run` to the end. The file stays as it is."
            }
            Some(Presence::Live) => {
                "You follow the presenter. `undo` looks back, and `run` rejoins."
            }
            Some(other) => other.sentence(),
        };
        vec![say![Tone::Dim.on(how)]]
    }

    /// `None` for a command that works as it does for anyone.
    pub fn dispatch_for_viewer(&mut self, command: &Command) -> Option<Done> {
        let viewing = self.classroom.viewing.as_ref()?;
        let (now, last) = (self.moment(viewing), viewing.moments.len() - 1);
        let wanted = match command {
            Command::Undo if self.play.is_some() => return None,
            Command::Undo if now == 0 => return Some(Ok(Reply::notice("This is the start."))),
            Command::Undo => now - 1,
            Command::Restart => 0,
            Command::Drive(_) | Command::Redo if now == last && viewing.follows => {
                let end = self.presence().map_or("This is the end.", Presence::sentence);
                return Some(Ok(Reply::notice(end)));
            }
            Command::Redo => now + 1,
            Command::Drive(Until::Queries(count)) => now.saturating_add(*count),
            Command::Drive(Until::Round) => viewing.end_of_round(now),
            Command::Drive(Until::End) => last,
            _ if command.only_looks() => return None,
            _ => {
                let name = command.name();
                return Some(Err(Failure::new(format!(
                    "this session can be looked at but not changed, so `{name}` is off"
                ))));
            }
        };
        self.play = None;
        Some(Ok(self.go_to(wanted)))
    }

    /// The latest moment that is shown in full.
    fn moment(&self, viewing: &Viewing) -> usize {
        let shown = self.session.facts().len();
        viewing.moments.partition_point(|&moment| moment <= shown).saturating_sub(1)
    }

    /// Tells what lies between if it goes forward, and otherwise the moment's own facts.
    fn go_to(&mut self, wanted: usize) -> Reply {
        let Some(viewing) = &self.classroom.viewing else { return Reply::default() };
        let (now, wanted) = (self.moment(viewing), wanted.min(viewing.moments.len() - 1));
        let since =
            if viewing.shared > 0 && now < wanted { Some(now) } else { wanted.checked_sub(1) };
        self.show(since.map_or(1, |since| viewing.moments[since]), viewing.moments[wanted])
    }

    fn show_latest(&mut self, change: Change) -> Reply {
        let Some(Viewing { whole, shared, .. }) = &self.classroom.viewing else {
            return Reply::default();
        };
        let end = whole.facts().len();
        let since = if change == Change::Grown { Some(*shared) } else { whole.last_step() };
        self.show(since.unwrap_or(end), end)
    }

    fn show(&mut self, since: usize, end: usize) -> Reply {
        if let Some(viewing) = &mut self.classroom.viewing {
            self.session.show(&viewing.whole, viewing.shared, since..end);
            (viewing.shared, viewing.follows) = (end, end == viewing.whole.facts().len());
        }
        Reply::new(Kind::News, view::summarize(self.session.facts(), since))
    }
}

impl Viewing {
    /// The moment after the next counterexample or note.
    fn end_of_round(&self, now: usize) -> usize {
        let mut facts = self.whole.facts().iter().enumerate().skip(self.moments[now]);
        let end = facts.find(|(_, fact)| matches!(fact, Fact::Counterexample(..) | Fact::Note(_)));
        end.map_or(usize::MAX, |(at, _)| self.moments.partition_point(|&moment| moment <= at))
    }
}

impl Presence {
    fn sentence(self) -> &'static str {
        match self {
            Presence::Live => "You are with the presenter.",
            Presence::Unreadable => {
                "The broadcast is half written. Its last whole step stays until it goes on."
            }
            Presence::Left => {
                "The presenter has left. You can look around; if they return, the broadcast goes on."
            }
        }
    }
}
