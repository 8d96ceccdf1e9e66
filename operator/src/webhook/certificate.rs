//! The webhook's certificate.
//!
//! All replicas share one Secret. The first replica to find it missing, corrupt or due for renewal writes a
//! new one. The certificate is self-signed, so there is no CA key to store. The API server trusts both it and
//! the previous certificate, so a replica that still serves the old one keeps working.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use k8s_openapi::ByteString;
use k8s_openapi::api::admissionregistration::v1::ValidatingWebhookConfiguration;
use k8s_openapi::api::core::v1::Secret;
use k8s_openapi::jiff::tz::TimeZone;
use k8s_openapi::jiff::{SignedDuration, Timestamp};
use kube::api::{ObjectMeta, Patch, PatchParams, PostParams};
use kube::{Api, Client, Resource, ResourceExt};
use parking_lot::Mutex;
use rcgen::{CertificateParams, DnType, ExtendedKeyUsagePurpose, KeyPair};
use rustls::ServerConfig;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use serde_json::json;
use tokio_rustls::TlsAcceptor;

use crate::names::FIELD_MANAGER;

const DAY: i64 = 24;
const LIFETIME: SignedDuration = SignedDuration::from_hours(365 * DAY);
const RENEWED_AFTER: SignedDuration = SignedDuration::from_hours(240 * DAY);
/// How far the API server's clock may lag.
const MAX_CLOCK_SKEW: SignedDuration = SignedDuration::from_hours(DAY);
const SYNC_INTERVAL: Duration = Duration::from_secs(5);

/// An annotation on the Secret: when to renew it. It also marks the Secret as created by the operator.
const RENEW_AT: &str = "sarban.dev/renew-at";
const CERTIFICATE: &str = "tls.crt";
const KEY: &str = "tls.key";
const TRUSTED: &str = "ca.crt";

#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Api(#[from] Box<kube::Error>),
    #[error("the Secret was not made by the operator; delete it, or name it in --webhook-secret")]
    NotOwned,
    #[error("cannot make a certificate: {0}")]
    Make(#[from] rcgen::Error),
    #[error("the Secret holds no usable {CERTIFICATE} and {KEY}: {0}")]
    Unusable(String),
}

/// The certificate that this replica serves, once it has one.
#[derive(Clone, Default)]
pub struct ServingCertificate(Arc<Mutex<Option<TlsAcceptor>>>);

impl ServingCertificate {
    pub fn acceptor(&self) -> Option<TlsAcceptor> {
        self.0.lock().clone()
    }
}

/// Creates and renews the certificate, and keeps the webhook configuration's `caBundle` up to date.
pub struct CertificateManager {
    pub client: Client,
    pub certificate: ServingCertificate,
    /// The name of the Service, of the ValidatingWebhookConfiguration and of the operator's own Secret.
    pub name: String,
    /// The name of a Secret that another tool, such as cert-manager, renews and adds to the `caBundle`.
    pub external_secret: Option<String>,
}

impl CertificateManager {
    pub async fn run(self) {
        let (mut next, mut last) = (None, None);
        loop {
            // A new certificate is served one interval later, so that the API server has time to trust it.
            if let Some(acceptor) = next.take() {
                *self.certificate.0.lock() = Some(acceptor);
            }
            match self.sync(last.as_ref()).await.and_then(|secret| Ok((acceptor(&secret)?, secret))) {
                Ok((acceptor, secret)) => {
                    last = Some(secret);
                    self.certificate.0.lock().get_or_insert_with(|| acceptor.clone());
                    next = Some(acceptor);
                }
                // Another replica wrote the Secret first. Read it again and use that certificate.
                Err(Error::Api(error)) if matches!(&*error, kube::Error::Api(it) if it.code == 409) => {
                    tokio::time::sleep(SYNC_INTERVAL / 10).await;
                    continue;
                }
                Err(error) => {
                    let secret = self.external_secret.as_ref().unwrap_or(&self.name);
                    tracing::warn!(secret, %error, "cannot keep the webhook's certificate; trying again");
                }
            }
            tokio::time::sleep(SYNC_INTERVAL).await;
        }
    }

    /// Returns the Secret to serve, renewing it if needed. `last` is the result of the previous call.
    async fn sync(&self, last: Option<&Secret>) -> Result<Secret, Error> {
        let secrets = Api::<Secret>::default_namespaced(self.client.clone());
        if let Some(external_secret) = &self.external_secret {
            return Ok(secrets.get(external_secret).await.map_err(Box::new)?);
        }
        let configurations = Api::<ValidatingWebhookConfiguration>::all(self.client.clone());
        let configuration = configurations.get_opt(&self.name).await.map_err(Box::new)?;
        let stored = secrets.get_opt(&self.name).await.map_err(Box::new)?;
        let now = Timestamp::now();
        let secret = match stored {
            Some(secret) if !is_due(&secret, now)? => secret,
            old => {
                let host = format!("{}.{}.svc", self.name, self.client.default_namespace());
                // If the Secret was deleted or corrupted, replicas still serve the last good certificate.
                let previous = old.as_ref().filter(|old| acceptor(old).is_ok()).or(last);
                let metadata = old.as_ref().map(|old| old.metadata.clone()).unwrap_or_default();
                let mut new = issue(&host, metadata, previous, now)?;
                new.metadata.name = Some(self.name.clone());
                // The Secret is then garbage-collected when Sarban is uninstalled.
                new.metadata.owner_references =
                    configuration.as_ref().and_then(|it| it.owner_ref(&())).map(|it| vec![it]);
                let written = match old {
                    Some(_) => secrets.replace(&self.name, &PostParams::default(), &new).await,
                    None => secrets.create(&PostParams::default(), &new).await,
                };
                let written = written.map_err(Box::new)?;
                tracing::info!(secret = self.name, "made a certificate for the webhook");
                written
            }
        };

        // Without a configuration the webhook is never called, and readiness need not wait for one.
        let Some(configuration) = configuration else { return Ok(secret) };
        let trusted = ByteString(entry(&secret, TRUSTED).to_vec());
        let hooks = configuration.webhooks.iter().flatten();
        let stale = hooks.filter(|hook| hook.client_config.ca_bundle.as_ref() != Some(&trusted));
        let hooks = Vec::from_iter(
            stale.map(|hook| json!({"name": hook.name, "clientConfig": {"caBundle": trusted}})),
        );
        if !hooks.is_empty() {
            let metadata = json!({"resourceVersion": configuration.metadata.resource_version});
            let patch = Patch::Strategic(json!({"metadata": metadata, "webhooks": hooks}));
            let params = PatchParams { field_manager: Some(FIELD_MANAGER.into()), ..Default::default() };
            configurations.patch(&self.name, &params, &patch).await.map_err(Box::new)?;
        }
        Ok(secret)
    }
}

fn is_due(secret: &Secret, now: Timestamp) -> Result<bool, Error> {
    let renew_at = secret.annotations().get(RENEW_AT).ok_or(Error::NotOwned)?;
    let is_intact =
        acceptor(secret).is_ok() && entry(secret, TRUSTED).starts_with(entry(secret, CERTIFICATE));
    Ok(!is_intact || !renew_at.parse().is_ok_and(|time: Timestamp| now < time))
}

fn issue(
    host: &str,
    mut metadata: ObjectMeta,
    previous: Option<&Secret>,
    now: Timestamp,
) -> Result<Secret, Error> {
    let midnight = |time: Timestamp| {
        let date = TimeZone::UTC.to_datetime(time);
        rcgen::date_time_ymd(date.year().into(), date.month().unsigned_abs(), date.day().unsigned_abs())
    };
    let mut params = CertificateParams::new([host.to_owned()])?;
    params.distinguished_name.push(DnType::CommonName, "Sarban webhook");
    params.extended_key_usages = vec![ExtendedKeyUsagePurpose::ServerAuth];
    (params.not_before, params.not_after) = (midnight(now - MAX_CLOCK_SKEW), midnight(now + LIFETIME));
    let key = KeyPair::generate()?;
    let certificate = params.self_signed(&key)?.pem().into_bytes();
    let previous = previous.map(|secret| entry(secret, CERTIFICATE));
    let trusted = [&certificate, previous.unwrap_or_default()].concat();

    let data = [(CERTIFICATE, certificate), (KEY, key.serialize_pem().into_bytes()), (TRUSTED, trusted)];
    metadata.annotations.get_or_insert_default().insert(RENEW_AT.into(), (now + RENEWED_AFTER).to_string());
    Ok(Secret {
        metadata,
        type_: Some("kubernetes.io/tls".into()),
        data: Some(BTreeMap::from(data.map(|(key, value)| (key.into(), ByteString(value))))),
        ..Default::default()
    })
}

fn entry<'a>(secret: &'a Secret, key: &str) -> &'a [u8] {
    secret.data.as_ref().and_then(|data| data.get(key)).map_or(&[], |value| &value.0)
}

fn acceptor(secret: &Secret) -> Result<TlsAcceptor, Error> {
    let unusable = |error: &dyn ToString| Error::Unusable(error.to_string());
    let chain: Result<_, _> = CertificateDer::pem_slice_iter(entry(secret, CERTIFICATE)).collect();
    let chain = chain.map_err(|error| unusable(&error))?;
    // The parser's error may quote a line of the key.
    let key =
        PrivateKeyDer::from_pem_slice(entry(secret, KEY)).map_err(|_| unusable(&"the key is not PEM"))?;
    let config = ServerConfig::builder_with_provider(Arc::new(rustls::crypto::aws_lc_rs::default_provider()))
        .with_safe_default_protocol_versions()
        .and_then(|builder| builder.with_no_client_auth().with_single_cert(chain, key));
    Ok(Arc::new(config.map_err(|error| unusable(&error))?).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOW: Timestamp = Timestamp::constant(1_800_000_000, 0);

    fn after(previous: Option<&Secret>) -> Secret {
        issue("a.b.svc", ObjectMeta::default(), previous, NOW).unwrap()
    }

    #[test]
    fn a_certificate_is_renewed_early_and_only_its_predecessor_stays_trusted() {
        let first = after(None);
        assert!(!is_due(&first, NOW + RENEWED_AFTER - MAX_CLOCK_SKEW).unwrap());
        assert!(is_due(&first, NOW + RENEWED_AFTER).unwrap());
        let second = after(Some(&first));
        let third = after(Some(&second));
        assert_eq!(
            entry(&third, TRUSTED),
            [entry(&third, CERTIFICATE), entry(&second, CERTIFICATE)].concat()
        );
    }

    #[test]
    fn a_damaged_secret_is_replaced_unless_another_tool_owns_it() {
        let other = after(None);
        for key in [CERTIFICATE, KEY, TRUSTED] {
            for value in [b"", entry(&other, key)] {
                let mut secret = after(None);
                secret.data.as_mut().unwrap().insert(key.into(), ByteString(value.into()));
                assert!(is_due(&secret, NOW).unwrap(), "{key}");
            }
        }
        assert!(matches!(is_due(&Secret::default(), NOW), Err(Error::NotOwned)));
    }
}
