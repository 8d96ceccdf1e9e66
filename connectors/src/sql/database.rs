//! Where a database is, and how to log in.

use std::time::Duration;

use percent_encoding::percent_decode_str;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Environment, FromText, LONGEST_WAIT, Problem, Text, one_of, options};

use super::dialect::{Dialect, KNOWN};
use super::hosts::{Host, Hosts, MAX_HOSTS, Target};
use crate::kit::tls::Trust;
use crate::store_file::StoreFile;
use crate::tls_stores::Stores;

options! {
    pub(super) struct DatabaseOptions {
        url: Option<Text> = Field::new(
            "url",
            Kind::Text,
            "`jdbc:postgresql://HOST:PORT/DATABASE`, with or without `jdbc:`, and with several hosts apart by commas. \
             It may end in the parameters `user`, `password`, `ssl`, `sslmode`, `sslrootcert`, `sslcert`, `sslkey`, \
             `sslpassword`, `targetServerType`, `loadBalanceHosts`, `hostRecheckSeconds`, `currentSchema` and \
             `ApplicationName`. For MySQL and MariaDB it is `jdbc:mysql://...` or `jdbc:mariadb://...`.",
        ),
        // The engine reads the bean, and supplies its settings as options.
        _data_source: Option<Text> =
            Field::new("dataSource", Kind::Text, "`#NAME` of a data source bean, which gives the URL and the login."),
        username: Option<Text> = Field::new("username", Kind::Text, "The user, unless the URL names one."),
        password: Option<Text> = Field::new("password", Kind::Text, "The password, unless the URL holds one."),
        connect_timeout: Duration =
            Field::new("connectTimeout", Kind::Duration, "How long it may take to get a connection, for each host.")
                .default("10s"),
        query_timeout: Duration =
            Field::new("queryTimeout", Kind::Duration, "How long a statement may take; 0 is no limit.")
                .default("5m"),
        connection_time_to_live: Duration =
            Field::new("connectionTimeToLive", Kind::Duration, "How long a connection is used; 0 is no limit.")
                .default("5m"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encryption {
    Off,
    /// TLS is used if the server offers it. Its certificate is not verified.
    Preferred,
    Required,
}

impl FromText for Encryption {
    /// The certificate and the host name are verified in every mode that requires TLS.
    fn from_text(text: &str) -> Result<Self, Problem> {
        use Encryption::*;
        let modes = [
            ("disable", Off),
            ("prefer", Preferred),
            ("require", Required),
            ("verify-ca", Required),
            ("verify-full", Required),
        ];
        one_of(text, &modes)
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Database {
    pub(super) dialect: Dialect,
    /// The URL as it was written, by which a transaction manager names the database. It is empty if it is hidden.
    pub(super) url: Text,
    pub(super) hosts: Hosts,
    /// It holds the user, the password and the database's name for MySQL too.
    pub(super) login: tokio_postgres::Config,
    pub(super) encryption: Encryption,
    pub(super) trust: Trust,
    pub(super) stores: Stores,
    pub(super) connect_timeout: Duration,
    pub(super) query_timeout: Duration,
    pub(super) time_to_live: Duration,
}

impl Database {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = DatabaseOptions::read(endpoint)?;
        let may_hide = endpoint.may_hide();
        let missing = |option: &str| {
            Problem::new(Code::MissingOption, format!("`sql` needs the option `{option}`"))
                .help(format!("set the property camel.component.sql.{option}"))
        };
        let url = match &options.url {
            Some(url) => Url::parse(url)?,
            // The URL may be in a Secret, which a check cannot read. A check never connects.
            None if may_hide => Url::default(),
            None => return Err(missing("url")),
        };
        let stores = url.stores(endpoint.environment())?;
        let mut login = tokio_postgres::Config::new();
        match url.user.or(options.username) {
            Some(user) => drop(login.user(&*user)),
            None if may_hide => {}
            None => return Err(missing("username")),
        }
        if let Some(password) = url.password.or(options.password) {
            login.password(&*password);
        }
        if !url.name.is_empty() {
            login.dbname(&*url.name);
        }
        // `Connector` negotiates TLS itself, before it passes the stream to the client.
        login.ssl_mode(tokio_postgres::config::SslMode::Disable);
        login.application_name(url.application.as_deref().unwrap_or("sarban"));
        if let Some(schemas) = url.schemas {
            login.options(format!("-c search_path={}", schemas.replace('\\', r"\\").replace(' ', r"\ ")));
        }
        // As in JDBC, 0 is no limit.
        let limit = |limit: Duration| if limit.is_zero() { LONGEST_WAIT } else { limit };
        let trust = Trust::read(endpoint)?;
        stores.check(&trust, "sslkey")?;
        let has_authorities = !trust.is_system() || stores.authorities.is_some();
        let unless_given = if has_authorities { Encryption::Required } else { Encryption::Preferred };
        Ok(Self {
            dialect: url.dialect,
            url: options.url.unwrap_or_default(),
            hosts: url.hosts,
            login,
            encryption: url.encryption.unwrap_or(unless_given),
            trust,
            stores,
            connect_timeout: limit(options.connect_timeout),
            time_to_live: limit(options.connection_time_to_live),
            query_timeout: options.query_timeout,
        })
    }

    pub(super) fn address(&self) -> String {
        Vec::from_iter(self.hosts.all.iter().map(Host::to_string)).join(",")
    }
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Url {
    dialect: Dialect,
    pub(super) hosts: Hosts,
    name: Text,
    user: Option<Text>,
    password: Option<Text>,
    pub(super) encryption: Option<Encryption>,
    pub(super) root_certificate: Option<Text>,
    pub(super) root_password: Option<Text>,
    certificate: Option<Text>,
    pub(super) key: Option<Text>,
    pub(super) key_password: Option<Text>,
    schemas: Option<Text>,
    application: Option<Text>,
}

impl Url {
    /// An error does not quote the URL, which may hold a password.
    fn parse(text: &str) -> Result<Self, Problem> {
        let malformed = || {
            Problem::invalid("option `url`: expected jdbc:postgresql://HOST:PORT/DATABASE")
                .help(format!("Sarban connects only to {KNOWN}"))
        };
        let decode = |text: &str| Text::from(percent_decode_str(text).decode_utf8_lossy());
        let is_jdbc = text.trim().starts_with("jdbc:");
        let (vendor, rest) = text.trim().trim_start_matches("jdbc:").split_once(':').ok_or_else(malformed)?;
        let dialect = match Dialect::of_vendor(vendor) {
            Some(dialect) => dialect,
            None if is_jdbc && vendor.chars().all(char::is_alphanumeric) => {
                let message =
                    format!("option `url`: the database is `{vendor}`, and Sarban connects only to {KNOWN}");
                return Err(
                    Problem::new(Code::Unsupported, message).help("give a URL such as jdbc:postgresql://...")
                );
            }
            None => return Err(malformed()),
        };
        let rest = rest.strip_prefix("//").ok_or_else(malformed)?;
        let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (authority, name) = rest.split_once('/').unwrap_or((rest, ""));
        let (login, address) = authority.rsplit_once('@').unwrap_or(("", authority));
        let all = address
            .split(',')
            .map(|it| Host::parse(it, dialect.usual_port()))
            .collect::<Option<Vec<_>>>()
            .ok_or_else(malformed)?;
        if all.len() > MAX_HOSTS {
            return Err(Problem::invalid(format!("option `url`: it names over {MAX_HOSTS} hosts")));
        }
        let (user, password) =
            login.split_once(':').map_or((login, None), |(user, password)| (user, Some(password)));
        let mut url = Self {
            dialect,
            hosts: Hosts { all, ..Hosts::default() },
            name: decode(name),
            user: (!user.is_empty()).then(|| decode(user)),
            password: password.map(decode),
            ..Self::default()
        };
        for parameter in query.split('&').filter(|parameter| !parameter.is_empty()) {
            let (name, value) = parameter.split_once('=').unwrap_or((parameter, "true"));
            let value = decode(&value.replace('+', " "));
            match name {
                "user" => url.user = Some(value),
                "password" => url.password = Some(value),
                #[cfg(feature = "mysql")]
                _ if dialect == Dialect::MySql => super::mysql::read_parameter(&mut url, name, value)?,
                "sslmode" => url.encryption = Some(Encryption::from_text(&value)?),
                "ssl" if bool::from_text(&value)? => drop(url.encryption.get_or_insert(Encryption::Required)),
                "ssl" => {}
                "sslrootcert" => url.root_certificate = Some(value),
                "sslcert" => url.certificate = Some(value),
                "sslkey" => url.key = Some(value),
                "sslpassword" => url.key_password = Some(value),
                "targetServerType" => url.hosts.target = Target::from_text(&value)?,
                "loadBalanceHosts" => url.hosts.is_balanced = bool::from_text(&value)?,
                "hostRecheckSeconds" => {
                    url.hosts.recheck_after = Duration::from_secs(u64::from_text(&value)?)
                }
                "currentSchema" => url.schemas = Some(value),
                "ApplicationName" | "application_name" => url.application = Some(value),
                _ => return Err(Problem::unsupported("JDBC parameter", name)),
            }
        }
        Ok(url)
    }

    fn stores(&self, environment: &Environment) -> Result<Stores, Problem> {
        let find = |parameter, location: &Option<Text>, password| {
            let location = location.as_ref().filter(|it| !it.is_empty());
            location.map(|it| StoreFile::find(parameter, it, password, environment)).transpose()
        };
        let stores = Stores {
            authorities: find("sslrootcert", &self.root_certificate, self.root_password.as_ref())?,
            key: find("sslkey", &self.key, self.key_password.as_ref())?,
            certificate: find("sslcert", &self.certificate, None)?,
        };
        if self.encryption == Some(Encryption::Off) && stores != Stores::default() {
            return Err(Problem::invalid("option `url`: it names certificates, but has `sslmode=disable`"));
        }
        Ok(stores)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn jdbcs_and_libpqs_urls_are_read() {
        let jdbc = Url::parse("jdbc:postgresql://[::1]/shop?user=app&password=a%40b&ssl=true").unwrap();
        assert_eq!(jdbc, Url::parse("postgres://app:a%40b@[::1]:5432/shop?sslmode=verify-full").unwrap());
        assert_eq!(
            (&*jdbc.hosts.all, &*jdbc.name, jdbc.password.as_deref()),
            (&[Host { name: "::1".into(), port: 5432 }][..], "shop", Some("a@b"))
        );
    }

    #[test]
    fn a_refusal_does_not_show_the_password() {
        for url in [
            "jdbc:db2://u:hush@db/a",
            "postgres://u:hush@a,,b/c",
            "postgres://u:hush/@db",
            "postgres://db?password=hush&x=1",
        ] {
            assert!(!Url::parse(url).unwrap_err().to_string().contains("hush"), "{url}");
        }
    }
}
