//! The options for a client certificate and a trust store, under the names of Camel's `amqp` and of Spring AMQP. A
//! `sslContextParameters` bean supplies them too.

use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};

use crate::option_types::Named;
use crate::store_file::{StoreFile, store_type};
use crate::tls_stores::Stores;

const TYPE: &str = "`PEM` or `PKCS12`. Either is recognized by its content.";

options! {
    pub(crate) struct StoreOptions {
        key_store_location: Named<Option<Text>> = Field::new(
            "keyStoreLocation",
            Kind::Text,
            "The client's key and certificate: a file at an absolute path, or among the Route's `files`.",
        )
        .aliases(&["keyStore"]),
        key_store_certificate: Named<Option<Text>> = Field::new(
            "keyStoreCertificate",
            Kind::Text,
            "The client's certificate, if `keyStoreLocation` holds only the key.",
        ),
        key_store_password: Option<Text> =
            Field::new("keyStorePassword", Kind::Text, "The password of a PKCS12 store or an encrypted key.")
                .aliases(&["keyStorePassphrase"]),
        key_store_type: Named<Text> = Field::new("keyStoreType", Kind::Text, TYPE).default("PEM"),
        trust_store_location: Named<Option<Text>> = Field::new(
            "trustStoreLocation",
            Kind::Text,
            "In place of `trustedCertificates`: a file at an absolute path, or among the Route's `files`.",
        )
        .aliases(&["trustStore"]),
        trust_store_password: Option<Text> =
            Field::new("trustStorePassword", Kind::Text, "The password of a PKCS12 trust store.")
                .aliases(&["trustStorePassphrase"]),
        // The engine reads the bean, and supplies its settings as options.
        _ssl_context_parameters: Option<Text> =
            Field::new("sslContextParameters", Kind::Text, "`#NAME` of a bean that gives the key and trust stores."),
        trust_store_type: Named<Text> = Field::new("trustStoreType", Kind::Text, TYPE).default("PEM"),
    }
}

pub(crate) fn read(endpoint: &Endpoint<'_>) -> Result<Stores, Problem> {
    let (options, environment) = (StoreOptions::read(endpoint)?, endpoint.environment());
    store_type(&options.key_store_type)?;
    store_type(&options.trust_store_type)?;
    let (key_password, trust_password) = (options.key_store_password, options.trust_store_password);
    Ok(Stores {
        authorities: StoreFile::of(&options.trust_store_location, trust_password.as_ref(), environment)?,
        key: StoreFile::of(&options.key_store_location, key_password.as_ref(), environment)?,
        certificate: StoreFile::of(&options.key_store_certificate, None, environment)?,
    })
}
