//! The keys that sign requests: from the options, from the environment, or for a web identity. Nothing else is tried.
//! In particular, the metadata address of an instance would give a pod the keys of its node.

use std::sync::Arc;

use sarban_engine::endpoint::{Endpoint, NoEffect};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Problem, Text, options};

use super::web_identity::{Settings, WebIdentity};
use super::{Address, Location, Shared, client_exception, variable};
use crate::http_client::raw::RawClient;

const NO_KEYS: &str = "Unable to load credentials: give `accessKey` and `secretKey`, or set AWS_ACCESS_KEY_ID and \
    AWS_SECRET_ACCESS_KEY, or AWS_ROLE_ARN and AWS_WEB_IDENTITY_TOKEN_FILE";

options! {
    pub(crate) struct CredentialOptions {
        access_key: Option<Text> = Field::new("accessKey", Kind::Text, "The id of the key."),
        secret_key: Option<Text> = Field::new("secretKey", Kind::Text, "Its secret."),
        session_token: Option<Text> = Field::new("sessionToken", Kind::Text, "The token of a temporary key."),
        _use_session_credentials: NoEffect =
            Field::flag("useSessionCredentials", "It has no effect: a `sessionToken` is always sent."),
        use_default_credentials_provider: bool = Field::flag(
            "useDefaultCredentialsProvider",
            "Takes the keys from the environment or from a web identity, even if the options have some.",
        ),
    }
}

pub(super) struct Credentials {
    pub access_key: Text,
    pub secret_key: Text,
    pub session_token: Option<Text>,
}

pub(super) enum Provider {
    Fixed(Arc<Credentials>),
    WebIdentity(Arc<WebIdentity>),
    Anonymous,
    /// Each call fails for this reason.
    Missing(&'static str),
}

impl Provider {
    pub fn of(
        shared: &Shared,
        endpoint: &Endpoint<'_>,
        location: Option<&Location>,
        may_be_anonymous: bool,
    ) -> Result<Self, Problem> {
        let options = CredentialOptions::read(endpoint)?;
        // A key from a Secret often ends in a line break.
        let trimmed = |key: Option<Text>| key.map(|it| Text::from(it.trim())).filter(|it| !it.is_empty());
        match (trimmed(options.access_key), trimmed(options.secret_key)) {
            _ if options.use_default_credentials_provider => {}
            (Some(access_key), Some(secret_key)) => {
                let session_token = trimmed(options.session_token);
                return Ok(Self::Fixed(Arc::new(Credentials { access_key, secret_key, session_token })));
            }
            (None, None) if may_be_anonymous => return Ok(Self::Anonymous),
            (None, None) => {}
            _ if endpoint.may_hide() => {}
            _ => return Err(Problem::invalid("give both `accessKey` and `secretKey`")),
        }
        Ok(Self::of_environment(shared, location))
    }

    fn of_environment(shared: &Shared, location: Option<&Location>) -> Self {
        if let Some((id, secret)) = variable("AWS_ACCESS_KEY_ID").zip(variable("AWS_SECRET_ACCESS_KEY")) {
            let session_token = variable("AWS_SESSION_TOKEN").map(Text::from);
            return Self::Fixed(Arc::new(Credentials {
                access_key: id.into(),
                secret_key: secret.into(),
                session_token,
            }));
        }
        let (Some(role), Some(token_file), Some(location)) =
            (variable("AWS_ROLE_ARN"), variable("AWS_WEB_IDENTITY_TOKEN_FILE"), location)
        else {
            return Self::Missing(NO_KEYS);
        };
        let session_name = variable("AWS_ROLE_SESSION_NAME").unwrap_or_else(|| "sarban".into());
        Address::usual("sts", &location.region, None).map_or_else(Self::Missing, |address| {
            let settings = Settings { address, role, session_name, token_file: token_file.into() };
            Self::WebIdentity(shared.identities.get_or_create(settings, WebIdentity::new))
        })
    }

    /// `None` if requests are not signed.
    pub async fn get(&self, http: &RawClient) -> Result<Option<Arc<Credentials>>, Exception> {
        match self {
            Self::Fixed(credentials) => Ok(Some(credentials.clone())),
            Self::WebIdentity(identity) => Box::pin(identity.credentials(http)).await.map(Some),
            Self::Anonymous => Ok(None),
            Self::Missing(why) => Err(client_exception(*why)),
        }
    }
}
