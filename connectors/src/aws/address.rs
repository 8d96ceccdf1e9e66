//! Where a service is: its region, and the server to call.

use http::Uri;
use sarban_engine::endpoint::{Endpoint, Given};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};

use super::variable;

options! {
    pub(crate) struct AddressOptions {
        region: Option<Text> =
            Field::new("region", Kind::Text, "Such as `eu-west-1`. By default it is the variable `AWS_REGION`."),
        override_endpoint: Given<bool> = Field::flag("overrideEndpoint", "Calls `uriEndpointOverride` in place of AWS."),
        uri_endpoint_override: Option<Text> =
            Field::new("uriEndpointOverride", Kind::Text, "The URL of another server, such as `http://minio:9000`."),
    }
}

/// The URL of a server.
#[derive(Clone, PartialEq)]
pub(crate) struct Address {
    pub is_secure: bool,
    /// The host, with its port unless that is the usual one.
    pub authority: String,
    /// Empty, or a path that does not end in `/`.
    pub path: String,
}

impl Address {
    pub(crate) fn parse(url: &str) -> Option<Self> {
        let uri = url.trim().parse::<Uri>().ok().filter(|uri| uri.query().is_none())?;
        let (is_secure, usual_port) = match uri.scheme_str()? {
            "http" => (false, ":80"),
            "https" => (true, ":443"),
            _ => return None,
        };
        let authority = uri.authority().filter(|it| !it.as_str().contains('@') && !it.host().is_empty())?;
        let authority = authority.as_str().strip_suffix(usual_port).unwrap_or(authority.as_str());
        Some(Self { is_secure, authority: authority.into(), path: uri.path().trim_end_matches('/').into() })
    }

    /// As [`Self::parse`]. The problem does not quote `url`, which may hold a password.
    pub(crate) fn of_option(option: &str, url: &str) -> Result<Self, Problem> {
        Self::parse(url).ok_or_else(|| {
            Problem::invalid(format!("option `{option}` is not the URL of a server"))
                .help("write https://HOST:PORT")
        })
    }

    /// The address that the environment gives for `service`, or else that of AWS.
    pub(super) fn usual(service: &str, region: &str, domain: Option<&str>) -> Result<Self, &'static str> {
        let own = format!("AWS_ENDPOINT_URL_{}", service.to_uppercase());
        let domain =
            domain.unwrap_or(if region.starts_with("cn-") { "amazonaws.com.cn" } else { "amazonaws.com" });
        let url = variable(&own).or_else(|| variable("AWS_ENDPOINT_URL"));
        Self::parse(&url.unwrap_or_else(|| format!("https://{service}.{region}.{domain}")))
            .ok_or("AWS_ENDPOINT_URL, or the variable for one service, is not the URL of a server")
    }

    pub(super) fn origin(&self) -> String {
        format!("{}://{}", if self.is_secure { "https" } else { "http" }, self.authority)
    }
}

#[derive(Clone)]
pub(crate) struct Location {
    pub address: Address,
    pub region: Text,
}

impl Location {
    /// The inner error is about the environment, which only the runner knows.
    pub(super) fn of(
        endpoint: &Endpoint<'_>,
        service: &str,
        region: Option<&str>,
        domain: Option<&str>,
    ) -> Result<Result<Self, &'static str>, Problem> {
        let options = AddressOptions::read(endpoint)?;
        let other = match (options.override_endpoint.0, options.uri_endpoint_override) {
            (Some(true), Some(url)) => Some(Address::of_option("uriEndpointOverride", &url)?),
            (Some(false), _) | (None, None) => None,
            // In the operator's check, an option that seems to be missing may be in a Secret.
            _ if endpoint.may_hide() => None,
            _ => return Err(Problem::invalid("give both `overrideEndpoint=true` and `uriEndpointOverride`")),
        };
        let region = region.or(options.region.as_deref()).map(Self::region).transpose()?.or_else(|| {
            Self::region(&variable("AWS_REGION").or_else(|| variable("AWS_DEFAULT_REGION"))?).ok()
        });
        Ok(region.ok_or("Unable to load region: give the option `region`, or set AWS_REGION").and_then(
            |region| {
                Ok(Self {
                    address: other.map_or_else(|| Address::usual(service, &region, domain), Ok)?,
                    region,
                })
            },
        ))
    }

    /// A region becomes part of a host's name, so it is checked. Camel's routes also write it as `EU_WEST_1`.
    pub(crate) fn region(text: &str) -> Result<Text, Problem> {
        let region = text.trim().to_ascii_lowercase().replace('_', "-");
        match !region.is_empty() && region.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-') {
            true => Ok(region.into()),
            false => Err(Problem::invalid("option `region` is not the name of a region")),
        }
    }
}
