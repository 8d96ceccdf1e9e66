//! SASL and TLS. No message here quotes a value that could be a password.

use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Code, Environment, Problem, Text};

use super::oauth_options;
use super::options::SecurityOptions;
use super::settings::{Settings, require};
use crate::option_types::Named;
use crate::store_file::{StoreFile, store_type};

const OAUTHBEARER: &str = "OAUTHBEARER";

/// Adds the properties for SASL and TLS to `settings`, and checks that they fit together.
pub(super) fn apply(
    settings: &mut Settings,
    options: &SecurityOptions,
    endpoint: &Endpoint<'_>,
) -> Result<(), Problem> {
    let environment = endpoint.environment();
    let protocol =
        if options.security_protocol.given.is_none() && options.sasl_auth_type.get()?.value.is_some() {
            "SASL_SSL"
        } else {
            options.security_protocol.one_of(&["PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"])?
        };
    settings.set("security.protocol", protocol);
    apply_sasl(settings, options, endpoint)?;
    apply_tls(settings, options, environment)?;
    // The remaining settings may be in a Secret, which a check cannot read.
    if endpoint.may_hide() {
        return Ok(());
    }
    let has = |property: &str| settings.get(property).is_some() || settings.stores.contains_key(property);
    let has_token = settings.token_login.is_some();
    if !protocol.starts_with("SASL") {
        require(
            !has("sasl.username") && !has_token,
            "a SASL login needs the `securityProtocol` SASL_SSL or SASL_PLAINTEXT",
        )?;
    } else if settings.get("sasl.mechanism") == Some(OAUTHBEARER) {
        require(!has("sasl.username"), "OAUTHBEARER takes no user name and password")?;
        if !has_token {
            return Err(oauth_options::incomplete());
        }
    } else if has_token {
        return Err(Problem::invalid(
            "an OAuth login needs `saslMechanism=OAUTHBEARER` or `saslAuthType=OAUTH`",
        ));
    } else if !["sasl.mechanism", "sasl.username", "sasl.password"].into_iter().all(has) {
        let needs = "`saslMechanism`, and `saslJaasConfig` or `saslUsername` with `saslPassword`";
        return Err(Problem::new(Code::MissingOption, format!("{protocol} needs {needs}")));
    }
    let stores = ["ssl.ca.pem", "ssl.ca.location", "ssl.key.pem", "ssl.key.location"];
    let is_tls = protocol.ends_with("SSL");
    require(
        is_tls || !stores.into_iter().any(has),
        "certificates need the `securityProtocol` SSL or SASL_SSL",
    )?;
    require(has("ssl.key.pem") == has("ssl.certificate.pem"), "a client's key and certificate go together")?;
    if is_tls && !has("ssl.ca.pem") && !has("ssl.ca.location") {
        // `probe` finds the system's certificate authorities even where OpenSSL's default folder is missing.
        settings.set("ssl.ca.location", "probe");
    }
    Ok(())
}

fn apply_sasl(
    settings: &mut Settings,
    options: &SecurityOptions,
    endpoint: &Endpoint<'_>,
) -> Result<(), Problem> {
    if let Some(mechanism) =
        options.sasl_mechanism.one_of(&["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512", OAUTHBEARER])?
    {
        settings.set("sasl.mechanism", mechanism);
    } else if let Some(kind) =
        options.sasl_auth_type.get()?.one_of(&["PLAIN", "SCRAM_SHA_256", "SCRAM_SHA_512", "OAUTH"])?
    {
        settings
            .set("sasl.mechanism", if kind == "OAUTH" { OAUTHBEARER.into() } else { kind.replace('_', "-") });
    }
    let entry = options.sasl_jaas_config.value.as_deref().and_then(jaas_entry);
    if let Some((_, jaas)) = entry.filter(|(module, _)| module.ends_with(".OAuthBearerLoginModule")) {
        settings.token_login = oauth_options::read(endpoint, &jaas)?;
        return Ok(());
    }
    settings.token_login = oauth_options::read(endpoint, &[])?;
    let Named { name, value: Some(jaas), .. } = &options.sasl_jaas_config else {
        settings.copy(options.sasl_username.get()?, "sasl.username")?;
        return settings.copy(options.sasl_password.get()?, "sasl.password");
    };
    let (username, password) = login(jaas).ok_or_else(|| {
        Problem::invalid("option `saslJaasConfig`: expected a PLAIN or SCRAM login module with a username and a password, or an OAUTHBEARER one")
            .help(r#"write org.apache.kafka.common.security.scram.ScramLoginModule required username="U" password="P";"#)
    })?;
    settings.set_checked(name, "sasl.username", username)?;
    settings.set_checked(name, "sasl.password", password)
}

/// The user and the password in `MODULE required username="U" password="P";`.
pub(super) fn login(jaas: &str) -> Option<(String, String)> {
    let (module, options) = jaas_entry(jaas)?;
    if !module.ends_with(".PlainLoginModule") && !module.ends_with(".ScramLoginModule") {
        return None;
    }
    let (mut username, mut password) = (None, None);
    for (name, value) in options {
        match name {
            "username" => username = Some(value),
            "password" => password = Some(value),
            _ => return None,
        }
    }
    username.zip(password)
}

/// The module and the options in `MODULE required NAME="VALUE" ...;`.
fn jaas_entry(jaas: &str) -> Option<(&str, Vec<(&str, String)>)> {
    let (module, rest) = jaas.trim().split_once(char::is_whitespace)?;
    let (_flag, mut rest) = rest.trim_start().split_once(|it: char| it.is_whitespace() || it == ';')?;
    let mut options = Vec::new();
    while !matches!(rest.trim(), "" | ";") {
        let (name, after) = rest.split_once('=')?;
        let (value, after) = jaas_value(after.trim_start())?;
        options.push((name.trim(), value));
        rest = after;
    }
    Some((module, options))
}

/// Parses a bare word, or a quoted string with `\` as its escape. Returns the value and the remaining text.
fn jaas_value(text: &str) -> Option<(String, &str)> {
    let Some(quote) = text.chars().next().filter(|first| matches!(first, '"' | '\'')) else {
        let (word, rest) =
            text.split_at(text.find(|it: char| it.is_whitespace() || it == ';').unwrap_or(text.len()));
        return Some((word.into(), rest));
    };
    let (mut value, mut characters) = (String::new(), text[1..].chars());
    loop {
        match characters.next()? {
            '\\' => value.push(characters.next()?),
            end if end == quote => return Some((value, characters.as_str())),
            other => value.push(other),
        }
    }
}

fn apply_tls(
    settings: &mut Settings,
    options: &SecurityOptions,
    environment: &Environment,
) -> Result<(), Problem> {
    let trust_store =
        (&options.ssl_truststore_location, &options.ssl_truststore_type, &options.ssl_truststore_password);
    apply_store(settings, trust_store, &[("ssl.ca.pem", "ssl.ca.location")], environment)?;
    // A store of no given type may be PEM, whose key has a password of its own.
    let password = match (
        &options.ssl_keystore_type.given,
        &options.ssl_keystore_password,
        &options.ssl_key_password.value,
    ) {
        (None, Some(_), of_key @ Some(_)) => of_key,
        (_, of_store, _) => of_store,
    };
    let key_store = (&options.ssl_keystore_location, &options.ssl_keystore_type, password);
    let parts = [("ssl.key.pem", "ssl.key.location"), ("ssl.certificate.pem", "ssl.certificate.location")];
    apply_store(settings, key_store, &parts, environment)?;
    settings.copy(&options.ssl_key_password, "ssl.key.password")?;
    settings.copy(&options.trusted_pem, "ssl.ca.pem")?;
    settings.copy(&options.certificate_pem, "ssl.certificate.pem")?;
    settings.copy(&options.key_pem, "ssl.key.pem")?;
    require(
        settings.stores.keys().all(|property| settings.get(property).is_none()),
        "give certificates and keys either in a PKCS12 store or as PEM text",
    )?;
    // In Camel an empty value, `none` or `false` turns off the check of the host name.
    let algorithm = &options.ssl_endpoint_algorithm;
    let checks_name =
        !algorithm.value.is_empty() && algorithm.one_of(&["https", "none", "false"])? == "https";
    settings.set("ssl.endpoint.identification.algorithm", if checks_name { "https" } else { "none" });
    Ok(())
}

/// Passes on the store with this location, type and password. `properties` are as for [`apply_pem`].
fn apply_store(
    settings: &mut Settings,
    (location, kind, password): (&Named<Option<Text>>, &Named<Text>, &Option<Text>),
    properties: &[(&'static str, &'static str)],
    environment: &Environment,
) -> Result<(), Problem> {
    // Like Java, it takes a PKCS12 store whose type is not given. Only such a store has a password.
    if store_type(kind)? == "PEM" && (kind.given.is_some() || password.is_none()) {
        return apply_pem(settings, location, properties, environment);
    }
    if let Some(store) = StoreFile::of(location, password.as_ref(), environment)? {
        settings.stores.extend(properties.iter().map(|(content, _)| (*content, store.clone())));
    }
    Ok(())
}

/// Passes on the PEM file that `location` names. Each pair in `properties` is the property for a file's
/// content and the property for its path.
fn apply_pem(
    settings: &mut Settings,
    location: &Named<Option<Text>>,
    properties: &[(&'static str, &'static str)],
    environment: &Environment,
) -> Result<(), Problem> {
    let Named { name: option, value: Some(name), .. } = location else { return Ok(()) };
    if let Some(content) = environment.files.get(name) {
        let pem = str::from_utf8(content).ok().filter(|text| text.contains("-----BEGIN "));
        let pem =
            pem.ok_or_else(|| Problem::invalid(format!("option `{option}`: `{name}` is not a PEM file")))?;
        properties.iter().try_for_each(|(content, _)| settings.set_checked(option, content, pem))
    } else if name.starts_with('/') {
        properties.iter().try_for_each(|(_, path)| settings.set_checked(option, path, name))
    } else if environment.properties.may_hide() {
        Ok(())
    } else {
        Err(Problem::unknown("file", name, environment.files.keys().map(Text::as_str)))
    }
}
