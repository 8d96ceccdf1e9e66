//! Lets another connector serve a path, with this server's limits, reloading and graceful shutdown.

use std::sync::Arc;

use bytes::Bytes;
use http::Method;
use http::request::Parts;
use sarban_engine::Problem;
use sarban_engine::endpoint::{Admission, BoxFuture, Consumer};

use super::path::Template;
use super::{Binding, PlatformHttp, Response, Service};
use crate::http_wire::body::Size;

/// A request whose body has been read, and that the engine has admitted.
pub(crate) struct Call<'a> {
    pub(crate) head: &'a Parts,
    /// The normalized path.
    pub(crate) path: &'a str,
    pub(crate) body: Bytes,
    pub(crate) admission: &'a Admission,
}

pub(crate) trait Protocol: Send + Sync {
    fn answer<'a>(&'a self, call: Call<'a>) -> BoxFuture<'a, Response>;

    /// The response to a request whose body is over the limit `max`.
    fn too_large(&self, head: &Parts, max: Size) -> Response;
}

impl PlatformHttp {
    /// Creates a consumer that passes each GET and POST request for `path` to `protocol`.
    pub(crate) fn serve(
        &self,
        path: &str,
        max_body_size: Size,
        protocol: impl Protocol + 'static,
    ) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(Service {
            server: self.server.clone(),
            engine: self.engine,
            path: Template::parse(path, false)?,
            methods: vec![Method::GET, Method::POST],
            consumes: Default::default(),
            produces: Default::default(),
            max_body_size,
            cors: None,
            binding: Binding::Protocol(Box::new(protocol)),
        }))
    }
}
