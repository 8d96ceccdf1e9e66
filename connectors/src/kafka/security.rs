//! SASL and TLS. No message here quotes a value that could be a password.

use sarban_engine::{Code, Environment, Problem, Text};

use super::options::SecurityOptions;
use super::settings::{Settings, require};
use crate::option_types::Named;

/// Adds the properties for SASL and TLS to `settings`, and checks that they fit together.
pub(super) fn apply(
    settings: &mut Settings,
    options: &SecurityOptions,
    environment: &Environment,
) -> Result<(), Problem> {
    let protocol =
        if options.security_protocol.given.is_none() && options.sasl_auth_type.get()?.value.is_some() {
            "SASL_SSL"
        } else {
            options.security_protocol.one_of(&["PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"])?
        };
    settings.set("security.protocol", protocol);
    apply_sasl(settings, options)?;
    apply_tls(settings, options, environment)?;
    // The remaining settings may be in a Secret, which a check cannot read.
    if environment.properties.may_hide() {
        return Ok(());
    }
    let has = |property| settings.get(property).is_some();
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
        // `probe` finds the system's certificate authorities even where OpenSSL's default folder is missing.
        settings.set("ssl.ca.location", "probe");
    }
    Ok(())
}

fn apply_sasl(settings: &mut Settings, options: &SecurityOptions) -> Result<(), Problem> {
    if let Some(mechanism) = options.sasl_mechanism.one_of(&["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"])? {
        settings.set("sasl.mechanism", mechanism);
    } else if let Some(kind) =
        options.sasl_auth_type.get()?.one_of(&["PLAIN", "SCRAM_SHA_256", "SCRAM_SHA_512"])?
    {
        settings.set("sasl.mechanism", kind.replace('_', "-"));
    }
    let Named { name, value: Some(jaas), .. } = &options.sasl_jaas_config else {
        settings.copy(options.sasl_username.get()?, "sasl.username")?;
        return settings.copy(options.sasl_password.get()?, "sasl.password");
    };
    let (username, password) = login(jaas).ok_or_else(|| {
        Problem::invalid("option `saslJaasConfig`: expected a PLAIN or SCRAM login module with a username and a password")
            .help(r#"write org.apache.kafka.common.security.scram.ScramLoginModule required username="U" password="P";"#)
    })?;
    settings.set_checked(name, "sasl.username", username)?;
    settings.set_checked(name, "sasl.password", password)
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
    let convert = |problem: Problem| problem.help("convert a JKS store with `keytool`");
    options.ssl_truststore_type.one_of(&["PEM"]).map_err(convert)?;
    apply_pem(settings, &options.ssl_truststore_location, &[("ssl.ca.pem", "ssl.ca.location")], environment)?;
    let keystore = &options.ssl_keystore_location;
    if options.ssl_keystore_type.one_of(&["PEM", "PKCS12"]).map_err(convert)? == "PEM" {
        let parts =
            [("ssl.key.pem", "ssl.key.location"), ("ssl.certificate.pem", "ssl.certificate.location")];
        apply_pem(settings, keystore, &parts, environment)?;
    } else if let Some(path) = &keystore.value {
        require(
            path.starts_with('/'),
            "option `sslKeystoreLocation`: a PKCS12 store needs an absolute path",
        )?;
        settings.copy(keystore, "ssl.keystore.location")?;
    }
    settings.copy(&options.ssl_keystore_password, "ssl.keystore.password")?;
    settings.copy(&options.ssl_key_password, "ssl.key.password")?;
    settings.copy(&options.trusted_pem, "ssl.ca.pem")?;
    settings.copy(&options.certificate_pem, "ssl.certificate.pem")?;
    settings.copy(&options.key_pem, "ssl.key.pem")?;
    // In Camel an empty value, `none` or `false` turns off the check of the host name.
    let algorithm = &options.ssl_endpoint_algorithm;
    let checks_name =
        !algorithm.value.is_empty() && algorithm.one_of(&["https", "none", "false"])? == "https";
    settings.set("ssl.endpoint.identification.algorithm", if checks_name { "https" } else { "none" });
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
