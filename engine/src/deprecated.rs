//! The former names of public items. Programs that use them still compile, with a warning.

use crate::Diagnostics;

/// The former name of [`ConsumerContext`](crate::endpoint::ConsumerContext).
#[deprecated(note = "renamed to `ConsumerContext`")]
pub type Inlet = crate::endpoint::ConsumerContext;

/// The former name of [`ReplayTarget`](crate::letters::ReplayTarget).
#[deprecated(note = "renamed to `ReplayTarget`")]
pub type Entrance = crate::letters::ReplayTarget;

/// The former name of [`TimelineEntry`](crate::explain::TimelineEntry).
#[deprecated(note = "renamed to `TimelineEntry`")]
pub type Moment = crate::explain::TimelineEntry;

/// The former name of [`ClauseMatch`](crate::explain::ClauseMatch).
#[deprecated(note = "renamed to `ClauseMatch`")]
pub type Weighed = crate::explain::ClauseMatch;

/// The former name of [`TestBench`](crate::testing::TestBench).
#[deprecated(note = "renamed to `TestBench`")]
pub type Bench<'a> = crate::testing::TestBench<'a>;

/// The former name of [`MAX_ATTRIBUTES`](crate::syntax::MAX_ATTRIBUTES).
#[deprecated(note = "renamed to `MAX_ATTRIBUTES`")]
pub const MOST_ATTRIBUTES: usize = crate::syntax::MAX_ATTRIBUTES;

/// The former name of [`MAX_BYTES`](crate::syntax::MAX_BYTES).
#[deprecated(note = "renamed to `MAX_BYTES`")]
pub const MOST_BYTES: usize = crate::syntax::MAX_BYTES;

/// The former name of [`MAX_DEPTH`](crate::syntax::MAX_DEPTH).
#[deprecated(note = "renamed to `MAX_DEPTH`")]
pub const MOST_DEPTH: usize = crate::syntax::MAX_DEPTH;

impl Diagnostics {
    /// The former name of [`Self::MAX_PER_SEVERITY`].
    #[deprecated(note = "renamed to `MAX_PER_SEVERITY`")]
    pub const MOST: usize = Self::MAX_PER_SEVERITY;
}
