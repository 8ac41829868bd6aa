//! Reading a broadcast as it grows.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::broadcast::{Stamp, has_presenter};
use crate::budget::Budget;
use crate::file::Source;
use crate::session::{Sequel, Session, TRAILER, mend_torn_tail};
use crate::workbench::reply::Failure;

/// How often a viewer looks at the file.
pub const LOOKING_TIME: Duration = Duration::from_millis(100);
/// Every write leaves the file half written for a moment, which is not worth a word.
const LOOKS_BEFORE_COMPLAINT: usize = 5;

pub struct Feed {
    path: PathBuf,
    /// Of the file when it was last read, and whether it was read twice so. A file's clock is
    /// coarse, so a change just after a reading may leave the stamp as it was.
    stamp: Option<(Stamp, bool)>,
    /// What has been taken in, without the trailer.
    text: String,
    sequel: Option<Sequel>,
    failed_looks: usize,
    pub presence: Presence,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Live,
    /// The presenter is there, but the file makes no sense for now.
    Unreadable,
    Left,
}

/// How the session of a feed has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    None,
    Grown,
    Replaced,
}

impl Feed {
    /// `None` while there is nothing to show yet.
    pub fn open(path: &Path, budget: &Budget) -> Result<Option<(Feed, Session)>, Failure> {
        match Stamp::of(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(Failure::new(format!("{}: {error}", path.display()))),
            Ok(_) => {}
        }
        let mut source = Source::read(path)?;
        if source.is_game() {
            let advice = "`winset GAME --broadcast FILE` makes one";
            return Err(Failure::new(format!(
                "{} is a game and no broadcast; {advice}",
                source.name
            )));
        }
        let is_whole = source.text.ends_with(TRAILER);
        mend_torn_tail(&mut source.text);
        let (session, sequel) = match Session::read(&source, None, budget) {
            Err(_) if !is_whole => return Ok(None),
            read => read?,
        };
        let feed = Feed {
            path: path.to_owned(),
            stamp: None,
            text: source.text.strip_suffix(TRAILER).unwrap_or_default().to_owned(),
            sequel: Some(sequel),
            failed_looks: 0,
            presence: if has_presenter(path) { Presence::Live } else { Presence::Left },
        };
        Ok(Some((feed, session)))
    }

    /// Brings `session`, which is this feed's, up to date.
    pub fn look(&mut self, session: &mut Session, budget: impl Fn() -> Budget) -> Change {
        // In this order, the last step of a presenter who leaves is not missed.
        let is_live = has_presenter(&self.path);
        let stamp = Stamp::of(&self.path).ok();
        let is_known = self.stamp.map(|(stamp, _)| stamp) == stamp;
        let change = match self.stamp {
            Some((_, true)) if is_known => (self.failed_looks == 0).then_some(Change::None),
            _ => stamp.and_then(|stamp| self.read(stamp, session, &budget())),
        };
        self.stamp = stamp.map(|stamp| (stamp, is_known));
        self.failed_looks = if change.is_some() { 0 } else { self.failed_looks + 1 };
        self.presence = match self.failed_looks {
            _ if !is_live => Presence::Left,
            LOOKS_BEFORE_COMPLAINT.. => Presence::Unreadable,
            _ => Presence::Live,
        };
        change.unwrap_or(Change::None)
    }

    /// `None` if the file is not whole.
    fn read(&mut self, stamp: Stamp, session: &mut Session, budget: &Budget) -> Option<Change> {
        let source = Source::read(&self.path).ok()?;
        let text = source.text.strip_suffix(TRAILER)?;
        // What was rewritten during the reading may be half old and half new.
        let news = text.strip_prefix(&self.text);
        if news.is_none() && Stamp::of(&self.path).ok() != Some(stamp) {
            return None;
        }
        let change = match (news, self.sequel.take()) {
            (Some(""), sequel @ Some(_)) => {
                self.sequel = sequel;
                return Some(Change::None);
            }
            (Some(news), Some(sequel)) => {
                self.sequel = Some(session.read_on(sequel, news, budget)?);
                Change::Grown
            }
            _ => {
                let (new, sequel) =
                    Session::read(&source, Some(&session.state().file), budget).ok()?;
                (*session, self.sequel) = (new, Some(sequel));
                Change::Replaced
            }
        };
        self.text = text.to_owned();
        Some(change)
    }
}
