//! The rows, columns and queries of a learner that keeps a table or a tree. Only some do; see
//! [`super::Learner::observations`].

pub use crate::words::learn::{
    Analysis, Cause, Change, Defect, Entry, Observations, Oracle, Pause, Probe, Purpose, Step,
};
