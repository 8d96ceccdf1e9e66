//! The parameters in the URLs of MySQL's and MariaDB's JDBC drivers.

use sarban_engine::{FromText, Problem, Text, one_of};

use crate::sql::database::{Encryption, Url};
use crate::sql::hosts::Target;

/// They tune the Java driver, or ask for what always happens here.
const NO_EFFECT: &str = "allowPublicKeyRetrieval autoReconnect useUnicode cachePrepStmts prepStmtCacheSize \
    prepStmtCacheSqlLimit useServerPrepStmts rewriteBatchedStatements useLegacyDatetimeCode \
    useJDBCCompliantTimezoneShift tcpKeepAlive trustCertificateKeyStoreType clientCertificateKeyStoreType";

pub(in crate::sql) fn read_parameter(url: &mut Url, name: &str, value: Text) -> Result<(), Problem> {
    use Encryption::*;
    let is_one_of = |values: &[&str]| values.iter().any(|it| it.eq_ignore_ascii_case(&value));
    match name {
        "sslMode" => {
            let modes = [
                ("DISABLED", Off),
                ("disable", Off),
                ("PREFERRED", Preferred),
                ("REQUIRED", Required),
                ("VERIFY_CA", Required),
                ("VERIFY_IDENTITY", Required),
                ("verify-ca", Required),
                ("verify-full", Required),
            ];
            url.encryption = Some(one_of(&value, &modes)?);
        }
        "useSSL" | "useSsl" if !bool::from_text(&value)? => drop(url.encryption.get_or_insert(Off)),
        "useSsl" | "requireSSL" | "verifyServerCertificate" if bool::from_text(&value)? => {
            url.encryption.get_or_insert(Required);
        }
        "useSSL" | "requireSSL" | "verifyServerCertificate" => {}
        "serverSslCert" | "trustStore" | "trustCertificateKeyStoreUrl" => url.root_certificate = Some(value),
        "trustStorePassword" | "trustCertificateKeyStorePassword" => url.root_password = Some(value),
        "keyStore" | "clientCertificateKeyStoreUrl" => url.key = Some(value),
        "keyStorePassword" | "clientCertificateKeyStorePassword" => url.key_password = Some(value),
        "targetServerType" => url.hosts.target = Target::from_text(&value)?,
        "serverTimezone" | "connectionTimeZone" if is_one_of(&["UTC", "GMT"]) => {}
        "characterEncoding" if is_one_of(&["UTF-8", "UTF8", "utf8mb4"]) => {}
        _ if NO_EFFECT.split_whitespace().any(|known| known == name) => {}
        _ => return Err(Problem::unsupported("JDBC parameter", name)),
    }
    Ok(())
}
