//! Temporary keys, which STS gives for the token of a service account.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use http::Method;
use jiff::Timestamp;
use sarban_engine::Exception;
use tokio::io::AsyncReadExt;
use tokio::sync::Mutex;
use tokio::time::Instant;

use super::credentials::Credentials;
use super::signature::encode_query;
use super::{Address, Failure, Refusal, Request, client_exception, xml};
use crate::http_client::raw::RawClient;

const MAX_TOKEN_BYTES: u64 = 64 << 10;
/// The wait after a renewal that has failed while the old keys still serve.
const RETRY_DELAY: Duration = Duration::from_secs(10);

#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    pub address: Address,
    pub role: String,
    pub session_name: String,
    pub token_file: PathBuf,
}

pub(super) struct WebIdentity {
    settings: Settings,
    current: Mutex<Option<Current>>,
}

struct Current {
    credentials: Arc<Credentials>,
    renew_at: Instant,
    expires_at: Instant,
}

impl WebIdentity {
    pub fn new(settings: &Settings) -> Self {
        Self { settings: settings.clone(), current: Mutex::default() }
    }

    /// The keys are renewed when half of their life is over. If that fails, they serve until they expire.
    pub async fn credentials(&self, http: &RawClient) -> Result<Arc<Credentials>, Exception> {
        let mut slot = self.current.lock().await;
        if let Some(current) = slot.as_ref().filter(|it| Instant::now() < it.renew_at) {
            return Ok(current.credentials.clone());
        }
        match (self.assume_role(http).await, slot.as_mut()) {
            (Ok(fresh), _) => Ok(slot.insert(fresh).credentials.clone()),
            (Err(failure), Some(old)) if Instant::now() < old.expires_at => {
                tracing::warn!(
                    "the keys of the web identity were not renewed: {}",
                    failure.to_string().escape_debug()
                );
                old.renew_at = old.expires_at.min(Instant::now() + RETRY_DELAY);
                Ok(old.credentials.clone())
            }
            (Err(failure), _) => Err(failure.into_sdk_exception("Sts")),
        }
    }

    async fn assume_role(&self, http: &RawClient) -> Result<Current, Failure> {
        // The kubelet replaces the token, so it is read each time.
        let (Settings { address, role, session_name, token_file }, mut token) =
            (&self.settings, String::new());
        let read = async {
            tokio::fs::File::open(token_file).await?.take(MAX_TOKEN_BYTES).read_to_string(&mut token).await
        };
        read.await.map_err(|error| {
            client_exception(format!(
                "Unable to load credentials: cannot read {}: {error}",
                token_file.display()
            ))
        })?;
        let form = encode_query(&[
            ("Action", "AssumeRoleWithWebIdentity".into()),
            ("Version", "2011-06-15".into()),
            ("RoleArn", role.clone()),
            ("RoleSessionName", session_name.clone()),
            ("WebIdentityToken", token.trim().into()),
        ]);
        let request = Request::new(Method::POST, address.clone(), "/".into());
        let request = request.header("content-type", "application/x-www-form-urlencoded").body(form);
        let response = request.send(http, None).await?;
        if !response.status().is_success() {
            return Err(Failure::Refused(Refusal::of(&response, Some(token.trim()))));
        }
        let document = xml::parse(response.body())?;
        let keys = document.descendants().find(|node| node.has_tag_name("Credentials"));
        let field = |name| {
            let text = keys.and_then(|keys| xml::text(keys, name));
            text.ok_or_else(|| client_exception(format!("Unable to load credentials: STS gave no {name}")))
        };
        let expiration = field("Expiration")?.parse::<Timestamp>().unwrap_or_default();
        // A wrong clock must not cause a call for each message, nor keep the keys for ever.
        let life = Duration::from_secs(
            (expiration.as_second() - Timestamp::now().as_second()).clamp(2, 43_200) as u64,
        );
        let credentials = Credentials {
            access_key: field("AccessKeyId")?.into(),
            secret_key: field("SecretAccessKey")?.into(),
            session_token: Some(field("SessionToken")?.into()),
        };
        let now = Instant::now();
        Ok(Current { credentials: Arc::new(credentials), renew_at: now + life / 2, expires_at: now + life })
    }
}
