//! Reads and runs route tests.

mod clock;
mod compare;
mod pauses;
mod read;
mod report;
mod sender;
mod stubs;
mod suite;
mod test_bench;
mod wildcard;

pub(crate) use clock::on_virtual_clock;
pub use report::{Difference, Fault, Report};
pub(crate) use sender::acknowledge;
pub(crate) use suite::Thrown;
pub use suite::{Suite, Test};
pub use test_bench::{Limits, Load, Loader, TestBench};
pub(crate) use wildcard::UriPattern;
