//! The options for a client certificate and a trust store. They stand in for Camel's `sslContextParameters` bean.

use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};

use crate::kit::tls::Trust;
use crate::option_types::Named;
use crate::store_file::StoreFile;
use crate::tls_stores::Stores;

options! {
    pub(crate) struct StoreOptions {
        key_store_location: Named<Option<Text>> = Field::new(
            "keyStoreLocation",
            Kind::Text,
            "The client's key and certificate: a file at an absolute path, or among the Route's `files`.",
        ),
        key_store_certificate: Named<Option<Text>> = Field::new(
            "keyStoreCertificate",
            Kind::Text,
            "The client's certificate, if `keyStoreLocation` holds only the key.",
        ),
        key_store_password: Option<Text> =
            Field::new("keyStorePassword", Kind::Text, "The password of a PKCS12 store or an encrypted key."),
        trust_store_location: Named<Option<Text>> = Field::new(
            "trustStoreLocation",
            Kind::Text,
            "In place of `trustedCertificates`: a file at an absolute path, or among the Route's `files`.",
        ),
        trust_store_password: Option<Text> =
            Field::new("trustStorePassword", Kind::Text, "The password of a PKCS12 trust store."),
    }
}

pub(super) fn read(endpoint: &Endpoint<'_>, trust: &Trust) -> Result<Stores, Problem> {
    let (options, environment) = (StoreOptions::read(endpoint)?, endpoint.environment());
    let (key_password, trust_password) = (options.key_store_password, options.trust_store_password);
    let stores = Stores {
        authorities: StoreFile::of(&options.trust_store_location, trust_password.as_ref(), environment)?,
        key: StoreFile::of(&options.key_store_location, key_password.as_ref(), environment)?,
        certificate: StoreFile::of(&options.key_store_certificate, None, environment)?,
    };
    stores.check(trust, options.key_store_location.name)?;
    Ok(stores)
}
