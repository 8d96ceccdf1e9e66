//! Route tests: `*.test.yaml` files, run by the real engine on a virtual clock.
//!
//! [`Suite::read`] turns a file into [`Test`]s. A [`Bench`] plans each test's routes with stubs in
//! place of the outside world and sends its messages. What the stubs and the sender saw is then
//! compared with what the test expects, and the result is a [`Report`].

mod bench;
mod clock;
mod compare;
mod read;
mod report;
mod stubs;
mod suite;
mod wildcard;

pub use bench::{Bench, Limits, Load, Loader};
pub(crate) use clock::on_virtual_clock;
pub use report::{Difference, Fault, Report};
pub(crate) use suite::Thrown;
pub use suite::{Suite, Test};
pub(crate) use wildcard::UriPattern;
