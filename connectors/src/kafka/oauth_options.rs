//! The spellings of an OAUTHBEARER login: Camel's options, the Java client's properties, and the JAAS options of
//! Kafka's and Strimzi's callback handlers.

use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Problem, Text, options};

use super::tokens::TokenLogin;
use crate::oauth::Grant;
use crate::option_types::Named;
use crate::store_file::StoreFile;

options! {
    pub(super) struct OAuthOptions {
        url: Option<Text> = Field::new("oauthTokenEndpointUri", Kind::Text, "For OAUTHBEARER: the token endpoint.")
            .aliases(&["additionalProperties.sasl.oauthbearer.token.endpoint.url"]),
        client_id: Option<Text> = Field::new("oauthClientId", Kind::Text, "The client's id at the token endpoint.")
            .aliases(&["additionalProperties.sasl.oauthbearer.client.credentials.client.id"]),
        client_secret: Option<Text> = Field::new("oauthClientSecret", Kind::Text, "Its secret.")
            .aliases(&["additionalProperties.sasl.oauthbearer.client.credentials.client.secret"]),
        scope: Option<Text> = Field::new("oauthScope", Kind::Text, "The scope to ask for.")
            .aliases(&["additionalProperties.sasl.oauthbearer.scope"]),
        handler: Named<Option<Text>> = Field::new(
            "additionalProperties.sasl.login.callback.handler.class",
            Kind::Text,
            "Not needed. It may name Kafka's `OAuthBearerLoginCallbackHandler` or Strimzi's \
             `JaasClientOauthLoginCallbackHandler`.",
        ),
    }
}

const HANDLERS: [&str; 3] = [
    "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler",
    "org.apache.kafka.common.security.oauthbearer.secured.OAuthBearerLoginCallbackHandler",
    "io.strimzi.kafka.oauth.client.JaasClientOauthLoginCallbackHandler",
];

/// Reads the login, if any part of one is given. `jaas` has the options of an `OAuthBearerLoginModule`. As in the
/// Java client, the endpoint's own options win over them.
pub(super) fn read(endpoint: &Endpoint<'_>, jaas: &[(&str, String)]) -> Result<Option<TokenLogin>, Problem> {
    let OAuthOptions { mut url, mut client_id, mut client_secret, mut scope, handler } =
        OAuthOptions::read(endpoint)?;
    handler.one_of(&HANDLERS)?;
    let (mut store, mut store_password) = (None, None);
    for (name, value) in jaas {
        let slot = match *name {
            "oauth.token.endpoint.uri" => &mut url,
            "clientId" | "oauth.client.id" => &mut client_id,
            "clientSecret" | "oauth.client.secret" => &mut client_secret,
            "scope" | "oauth.scope" => &mut scope,
            "ssl.truststore.location" | "oauth.ssl.truststore.location" => &mut store,
            "ssl.truststore.password" | "oauth.ssl.truststore.password" => &mut store_password,
            // The store's content tells its type.
            "ssl.truststore.type" | "oauth.ssl.truststore.type" => continue,
            _ => return Err(unsupported(name)),
        };
        slot.get_or_insert_with(|| value.as_str().into());
    }
    let environment = endpoint.environment();
    let store = store.map(|it| StoreFile::find("saslJaasConfig", &it, store_password.as_ref(), environment));
    match [url, client_id, client_secret, scope].map(|it| it.filter(|text| !text.is_empty())) {
        [Some(url), Some(id), Some(secret), scope] => {
            TokenLogin::new(url, Grant::new(id, secret, scope), store.transpose()?).map(Some)
        }
        [None, None, None, None] => Ok(None),
        // The rest may be in a Secret, which a check cannot read.
        _ if endpoint.may_hide() => Ok(None),
        _ => Err(incomplete()),
    }
}

pub(super) fn incomplete() -> Problem {
    let needs = "OAUTHBEARER needs `oauthTokenEndpointUri`, `oauthClientId` and `oauthClientSecret`";
    Problem::new(Code::MissingOption, needs).help("`saslJaasConfig` can give `clientId` and `clientSecret`")
}

/// A name is quoted only if it looks like an option's. With a misplaced quote it could be part of a secret.
fn unsupported(name: &str) -> Problem {
    let is_option = ["extension_", "oauth.", "ssl.", "unsecured"].iter().any(|start| name.starts_with(start));
    let which = if is_option { format!("`{name}`") } else { "one of its options".into() };
    Problem::new(Code::Unsupported, format!("option `saslJaasConfig`: Sarban does not support {which}"))
        .help("use clientId, clientSecret, scope, ssl.truststore.location and ssl.truststore.password")
}
