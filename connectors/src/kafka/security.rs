//! SASL and TLS. No message here quotes a value that could be a password.

use sarban_engine::{Code, Problem, Text};

use super::options::{CERTIFICATE_PEM, KEY_PEM, TRUSTED_PEM};
use super::settings::{Reader, chosen, require};

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), Problem> {
    let endpoint = reader.endpoint;
    let protocol =
        if endpoint.given("securityProtocol")?.is_none() && endpoint.given("saslAuthType")?.is_some() {
            "SASL_SSL"
        } else {
            chosen(endpoint, "securityProtocol", &["PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"])?
        };
    reader.settings.set("security.protocol", protocol);
    read_sasl(reader)?;
    read_tls(reader)?;
    // The rest of the settings may be in a Secret, which a check cannot read.
    if endpoint.environment().properties.may_hide() {
        return Ok(());
    }
    let has = |property| reader.settings.get(property).is_some();
    if !protocol.starts_with("SASL") {
        require(
            !has("sasl.username"),
            "a SASL login needs the `securityProtocol` SASL_SSL or SASL_PLAINTEXT",
        )?;
    } else if !["sasl.mechanism", "sasl.username", "sasl.password"].into_iter().all(has) {
        let needs = "`saslMechanism`, and `saslJaasConfig` or `saslUsername` with `saslPassword`";
        return Err(Problem::new(Code::MissingOption, format!("{protocol} needs {needs}")));
    }
    let stores =
        ["ssl.ca.pem", "ssl.ca.location", "ssl.key.pem", "ssl.key.location", "ssl.keystore.location"];
    let is_tls = protocol.ends_with("SSL");
    require(
        is_tls || !stores.into_iter().any(has),
        "certificates need the `securityProtocol` SSL or SASL_SSL",
    )?;
    require(has("ssl.key.pem") == has("ssl.certificate.pem"), "a client's key and certificate go together")?;
    if is_tls && !has("ssl.ca.pem") && !has("ssl.ca.location") {
        // The system's authorities, also where OpenSSL's own folder is absent.
        reader.settings.set("ssl.ca.location", "probe");
    }
    Ok(())
}

fn read_sasl(reader: &mut Reader<'_>) -> Result<(), Problem> {
    let endpoint = reader.endpoint;
    if endpoint.given("saslMechanism")?.is_some() {
        reader.choice("saslMechanism", "sasl.mechanism", &["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"])?;
    } else if endpoint.given("saslAuthType")?.is_some() {
        let kind = chosen(endpoint, "saslAuthType", &["PLAIN", "SCRAM_SHA_256", "SCRAM_SHA_512"])?;
        reader.settings.set("sasl.mechanism", kind.replace('_', "-"));
    }
    let Some(jaas) = endpoint.given("saslJaasConfig")? else {
        return reader.texts(&[("saslUsername", "sasl.username"), ("saslPassword", "sasl.password")]);
    };
    let (username, password) = login(&jaas).ok_or_else(|| {
        Problem::invalid("option `saslJaasConfig`: expected a PLAIN or SCRAM login module with a username and a password")
            .help(r#"write org.apache.kafka.common.security.scram.ScramLoginModule required username="U" password="P";"#)
    })?;
    reader.put("saslJaasConfig", "sasl.username", username)?;
    reader.put("saslJaasConfig", "sasl.password", password)
}

/// The user and the password in `MODULE required username="U" password="P";`.
pub(super) fn login(jaas: &str) -> Option<(String, String)> {
    let (module, rest) = jaas.trim().split_once(char::is_whitespace)?;
    let (_flag, mut rest) = rest.trim_start().split_once(char::is_whitespace)?;
    if !module.ends_with(".PlainLoginModule") && !module.ends_with(".ScramLoginModule") {
        return None;
    }
    let (mut username, mut password) = (None, None);
    while !matches!(rest.trim(), "" | ";") {
        let (name, after) = rest.split_once('=')?;
        let (value, after) = jaas_value(after.trim_start())?;
        match name.trim() {
            "username" => username = Some(value),
            "password" => password = Some(value),
            _ => return None,
        }
        rest = after;
    }
    username.zip(password)
}

/// A word, or a text in either kind of quotes with `\` as its escape; and what follows it.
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

fn read_tls(reader: &mut Reader<'_>) -> Result<(), Problem> {
    let endpoint = reader.endpoint;
    let convert = |problem: Problem| problem.help("convert a JKS store with `keytool`");
    chosen(endpoint, "sslTruststoreType", &["PEM"]).map_err(convert)?;
    read_pem(reader, "sslTruststoreLocation", &[("ssl.ca.pem", "ssl.ca.location")])?;
    if chosen(endpoint, "sslKeystoreType", &["PEM", "PKCS12"]).map_err(convert)? == "PEM" {
        let parts =
            [("ssl.key.pem", "ssl.key.location"), ("ssl.certificate.pem", "ssl.certificate.location")];
        read_pem(reader, "sslKeystoreLocation", &parts)?;
    } else if let Some(path) = endpoint.given("sslKeystoreLocation")? {
        require(
            path.starts_with('/'),
            "option `sslKeystoreLocation`: a PKCS12 store needs an absolute path",
        )?;
        reader.put("sslKeystoreLocation", "ssl.keystore.location", path)?;
    }
    reader.texts(&[
        ("sslKeystorePassword", "ssl.keystore.password"),
        ("sslKeyPassword", "ssl.key.password"),
        (TRUSTED_PEM, "ssl.ca.pem"),
        (CERTIFICATE_PEM, "ssl.certificate.pem"),
        (KEY_PEM, "ssl.key.pem"),
    ])?;
    // Camel turns the check off with an empty value, `none` or `false`.
    let checks_name = !endpoint.get::<Text>("sslEndpointAlgorithm")?.is_empty()
        && chosen(endpoint, "sslEndpointAlgorithm", &["https", "none", "false"])? == "https";
    reader.settings.set("ssl.endpoint.identification.algorithm", if checks_name { "https" } else { "none" });
    Ok(())
}

/// Each of `properties` is the one for the file's content, and the one for its path.
fn read_pem(
    reader: &mut Reader<'_>,
    option: &str,
    properties: &[(&'static str, &'static str)],
) -> Result<(), Problem> {
    let Some(name) = reader.endpoint.given(option)? else { return Ok(()) };
    let environment = reader.endpoint.environment();
    if let Some(content) = environment.files.get(&name) {
        let pem = str::from_utf8(content).ok().filter(|text| text.contains("-----BEGIN "));
        let pem =
            pem.ok_or_else(|| Problem::invalid(format!("option `{option}`: `{name}` is not a PEM file")))?;
        properties.iter().try_for_each(|(content, _)| reader.put(option, content, pem))
    } else if name.starts_with('/') {
        properties.iter().try_for_each(|(_, path)| reader.put(option, path, &name))
    } else if environment.properties.may_hide() {
        Ok(())
    } else {
        Err(Problem::unknown("file", &name, environment.files.keys().map(Text::as_str)))
    }
}
