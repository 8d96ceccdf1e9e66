//! `sftp:`, `ftp:` and `ftps:`, which are the consumer, producer and dead letter store of `file:` on a server.
//!
//! Each protocol gives a [`connection`]. A [`pool`] lends those out and replaces the ones that break, and [`system`]
//! builds the steps of a file system from their requests. A server has no locks, so a [`lease`] stands in for one.

mod connection;
#[cfg(feature = "ftp")]
mod ftp;
mod lease;
mod options;
mod pool;
#[cfg(feature = "sftp")]
mod sftp;
mod system;

#[cfg(feature = "fuzz")]
pub use self::{ftp::fuzz_listing, sftp::fuzz_known_hosts};

use std::sync::Arc;
use std::time::Duration;

use sarban_engine::Problem;
use sarban_engine::endpoint::{Component, Components, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::letters::LetterStore;

use self::connection::Protocol;
use self::lease::Leases;
use self::options::{LeaseOptions, Settings};
use self::pool::Pool;
use self::system::Remote;
use super::consumer::options::ReadOptions;
use super::consumer::{FileConsumer, letters};
use super::producer::FileProducer;
use super::system::Location;
use crate::kit::ClientCache;

/// How long the claim on a dead letter outlasts a replay that was killed.
const LETTER_LEASE: Duration = Duration::from_secs(5);

pub(crate) fn add_to(components: &mut Components) {
    #[cfg(feature = "ftp")]
    for scheme in [&ftp::FTP, &ftp::FTPS] {
        components.add(RemoteFiles::<ftp::Ftp> { scheme, pools: ClientCache::default() });
    }
    #[cfg(feature = "sftp")]
    components.add(RemoteFiles::<sftp::Sftp> { scheme: &sftp::SCHEME, pools: ClientCache::default() });
}

struct RemoteFiles<P> {
    scheme: &'static Scheme,
    pools: ClientCache<(Settings, P), Pool>,
}

impl<P: Protocol + Clone + PartialEq> RemoteFiles<P> {
    fn location(
        &self,
        endpoint: &Endpoint<'_>,
        leases: impl FnOnce(Arc<Pool>) -> Option<Leases>,
    ) -> Result<Location, Problem> {
        let (settings, root) = Settings::read(endpoint, P::default_port())?;
        let protocol = P::read(endpoint, &settings)?;
        let pool = self.pools.get_or_create((settings, protocol), |(settings, protocol)| {
            Pool::new(settings.clone(), Box::new(protocol.clone()))
        });
        Ok(Location { system: Arc::new(Remote { leases: leases(pool.clone()), pool }), root })
    }
}

impl<P: Protocol + Clone + PartialEq> Component for RemoteFiles<P> {
    fn scheme(&self) -> &'static Scheme {
        self.scheme
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(FileProducer::of(endpoint, self.location(endpoint, |_| None)?)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let strategy = ReadOptions::read(endpoint)?.read_lock;
        let locks = !["none", "changed"].iter().any(|it| it.eq_ignore_ascii_case(strategy.trim()));
        let duration = locks.then(|| LeaseOptions::duration(endpoint)).transpose()?;
        let location = self.location(endpoint, |pool| Some(Leases::new(pool, duration?, false)))?;
        Ok(Arc::new(FileConsumer::of(endpoint, location)?))
    }

    fn letter_store(&self, endpoint: &Endpoint<'_>) -> Result<Option<Arc<dyn LetterStore>>, Problem> {
        let location = self.location(endpoint, |pool| Some(Leases::new(pool, LETTER_LEASE, true)))?;
        letters::store(endpoint, location).map(Some)
    }
}
