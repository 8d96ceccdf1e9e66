//! Endpoints: URIs, the traits that connectors implement, and the in-process components.

mod component;
mod inlet;
mod options;
mod uri;

pub use component::{Component, Consumer, Producer, Scheme};
pub use futures_util::future::BoxFuture;
pub use inlet::{Admission, Inlet, Origin, Outcome};
pub use options::Endpoint;
pub use uri::EndpointUri;
