//! The access tokens of an OAUTHBEARER login.
//!
//! librdkafka asks for a token from inside a poll, which should not wait for a slow token endpoint. So a thread
//! fetches each token, and a client that has one already goes on with that meanwhile.

use std::error::Error;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use base64::Engine as _;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use parking_lot::{Condvar, Mutex};
use rdkafka::client::OAuthToken;
use rdkafka::error::{KafkaError, RDKafkaErrorCode as Code};
use sarban_engine::{Problem, Text};

use super::settings::Settings;
use crate::kit::tls::Trust;
use crate::oauth::{Grant, TokenSource};
use crate::store_file::StoreFile;
use crate::tls_stores::trust_of;

const FETCH_TIMEOUT: Duration = Duration::from_secs(10);
/// How long a client that has a token waits for its successor.
const RENEWAL_WAIT: Duration = Duration::from_millis(250);
/// The least time from a failed fetch to the next.
const RETRY_INTERVAL: Duration = Duration::from_secs(5);
/// The least lifetime that librdkafka is told, so that it asks again soon while a renewal is due.
const MIN_LIFETIME: Duration = Duration::from_secs(2);

/// A client's credentials at a token endpoint. Clones share their token.
#[derive(Clone)]
pub(super) struct TokenLogin(Arc<Shared>);

struct Shared {
    url: Text,
    grant: Grant,
    /// The authorities for the token endpoint, in place of the system's.
    authorities: Option<StoreFile>,
    state: Mutex<State>,
    fetched: Condvar,
}

#[derive(Default)]
struct State {
    token: Option<Held>,
    /// When and why the last fetch failed, if it did.
    failure: Option<(Instant, String)>,
    /// Whether that was an outage of the token endpoint.
    is_down: bool,
    is_fetching: bool,
}

#[derive(Clone)]
pub(super) struct Held {
    pub value: Text,
    renew_at: SystemTime,
    expires: SystemTime,
}

impl Held {
    /// The broker goes by a JWT's `exp` claim, so that counts if it is earlier than the endpoint's `expires`.
    fn new(value: Text, expires: SystemTime, now: SystemTime) -> Self {
        let expires = claimed_expiry(&value).filter(|it| *it > now).map_or(expires, |it| it.min(expires));
        Self { value, renew_at: now + expires.duration_since(now).unwrap_or_default() * 3 / 4, expires }
    }
}

fn claimed_expiry(token: &str) -> Option<SystemTime> {
    let claims = BASE64_URL_SAFE_NO_PAD.decode(token.split('.').nth(1)?).ok()?;
    let seconds = serde_json::from_slice::<serde_json::Value>(&claims).ok()?["exp"].as_f64()?;
    UNIX_EPOCH.checked_add(Duration::try_from_secs_f64(seconds).ok()?)
}

impl PartialEq for TokenLogin {
    fn eq(&self, other: &Self) -> bool {
        let (one, other) = (&self.0, &other.0);
        one.url == other.url && one.grant == other.grant && one.authorities == other.authorities
    }
}

impl TokenLogin {
    /// Checks the URL, and does no I/O.
    pub fn new(url: Text, grant: Grant, authorities: Option<StoreFile>) -> Result<Self, Problem> {
        TokenSource::direct(&url, grant.clone(), Trust::SYSTEM, FETCH_TIMEOUT)?;
        Ok(Self(Arc::new(Shared {
            url,
            grant,
            authorities,
            state: Mutex::default(),
            fetched: Condvar::new(),
        })))
    }

    /// A token that has not expired. It blocks while there is none and one is being fetched.
    pub fn valid_token(&self) -> Result<Held, String> {
        self.token(|held| SystemTime::now() < held.expires)
    }

    /// Starts a renewal if one is due. It waits for the whole fetch only if the present token is not usable.
    fn token(&self, is_usable: impl Fn(&Held) -> bool) -> Result<Held, String> {
        let mut state = self.0.state.lock();
        let is_due = state.token.as_ref().is_none_or(|held| held.renew_at <= SystemTime::now())
            && state.failure.as_ref().is_none_or(|(at, _)| at.elapsed() >= RETRY_INTERVAL);
        let mut wait = Duration::ZERO;
        if is_due && !state.is_fetching {
            let shared = self.0.clone();
            let thread = std::thread::Builder::new().name("kafka-token".into()).spawn(move || shared.renew());
            thread.map_err(|error| format!("cannot start a thread: {error}"))?;
            (state.is_fetching, wait) = (true, RENEWAL_WAIT);
        }
        if !state.token.as_ref().is_some_and(&is_usable) {
            wait = FETCH_TIMEOUT + Duration::from_secs(1);
        }
        self.0.fetched.wait_while_for(&mut state, |state| state.is_fetching, wait);
        state.token.clone().filter(is_usable).ok_or_else(|| match &state.failure {
            Some((_, cause)) => cause.clone(),
            None if state.is_fetching => "the token endpoint has not answered".into(),
            None => "the token endpoint gave a token that has expired".into(),
        })
    }
}

impl Shared {
    fn renew(&self) {
        // The runtime is dropped last, because that waits for a name lookup that has timed out.
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let fetched = runtime.as_ref().map_err(ToString::to_string).and_then(|it| it.block_on(self.fetch()));
        let mut state = self.state.lock();
        match fetched {
            Ok(held) => (state.token, state.failure) = (Some(held), None),
            Err(cause) => {
                if state.token.is_some() && state.failure.is_none() {
                    tracing::warn!("the token for Kafka cannot be renewed, which is tried again: {cause}");
                }
                state.failure = Some((Instant::now(), cause));
            }
        }
        state.is_fetching = false;
        self.fetched.notify_all();
    }

    async fn fetch(&self) -> Result<Held, String> {
        let trust =
            self.authorities.as_ref().map_or(Ok(Trust::SYSTEM), trust_of).map_err(|it| it.to_string())?;
        let source = TokenSource::direct(&self.url, self.grant.clone(), trust, FETCH_TIMEOUT);
        let token = source.map_err(|problem| problem.to_string())?.fetch().await;
        self.state.lock().is_down = token.as_ref().is_err_and(|failure| failure.is_outage());
        let token = token.map_err(|it| it.message().map_or_else(|| it.to_string(), Text::to_string))?;
        Ok(Held::new(token.value.clone(), token.expires, SystemTime::now()))
    }
}

/// The tokens of one librdkafka client. Its context calls these methods.
pub(super) struct Tokens {
    login: Option<TokenLogin>,
    has_token: AtomicBool,
}

impl Tokens {
    pub fn of(settings: &Settings) -> Self {
        Self { login: settings.token_login.clone(), has_token: false.into() }
    }

    pub fn generate(&self) -> Result<OAuthToken, Box<dyn Error>> {
        let login = self.login.as_ref().ok_or("no token endpoint is given")?;
        // After a failure librdkafka would keep its old token too, but not ask again for ten seconds.
        let held =
            if self.has_token.load(Ordering::Relaxed) { login.token(|_| true) } else { login.valid_token() }?;
        self.has_token.store(true, Ordering::Relaxed);
        // librdkafka uses the lifetime only to decide when to ask again.
        let until = held.renew_at.max(SystemTime::now() + MIN_LIFETIME).duration_since(UNIX_EPOCH)?;
        Ok(OAuthToken {
            token: held.value.to_string(),
            principal_name: login.0.grant.client_id.to_string(),
            lifetime_ms: until.as_millis().try_into()?,
        })
    }

    pub fn is_endpoint_down(&self) -> bool {
        self.login.as_ref().is_some_and(|login| login.0.state.lock().is_down)
    }

    /// The client's `reason` for `error`. A refused login also names the token endpoint's failure, if it has one.
    pub fn explain(&self, error: &KafkaError, reason: &str) -> String {
        let Some(state) = self.login.as_ref().map(|login| login.0.state.lock()) else { return reason.into() };
        let Some(held) = &state.token else { return reason.into() };
        // A broker may quote the token that it refuses.
        let reason = reason.replace(held.value.as_str(), "xxxxxx");
        match &state.failure {
            Some((_, cause))
                if error.rdkafka_error_code() == Some(Code::Authentication) && !reason.contains(cause) =>
            {
                format!("the token cannot be renewed ({cause}): {reason}")
            }
            _ => reason,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_is_renewed_after_three_quarters_of_its_life() {
        let at = |seconds| UNIX_EPOCH + Duration::from_secs(seconds);
        let jwt =
            |exp: &str| format!("e30.{}.", BASE64_URL_SAFE_NO_PAD.encode(format!(r#"{{"exp":{exp}}}"#)));
        for (token, renew_at) in [
            ("opaque".into(), 1300),
            (jwt("1100"), 1075),
            (jwt("9000"), 1300),
            (jwt("5"), 1300),
            (jwt("1e99"), 1300),
        ] {
            assert_eq!(
                Held::new(token.as_str().into(), at(1400), at(1000)).renew_at,
                at(renew_at),
                "{token}"
            );
        }
    }
}
