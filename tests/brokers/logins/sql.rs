//! Client certificates for PostgreSQL, whose user `client` can log in with nothing else.

use serde_json::json;

use super::keys::{Keys, STORE_PASSWORD};
use crate::routes::to;
use crate::runner::eventually;
use crate::sql::{Routes, SHARED};

#[test]
fn a_certificate_is_a_login_to_postgresql() {
    SHARED.query("create user client", &[]);
    let keys = Keys::of(&SHARED.server);
    keys.run("openssl pkcs8 -topk8 -in client.key -outform DER -nocrypt -out client.pk8");
    keys.run("openssl pkcs8 -topk8 -in client.key -outform DER -passout pass:PASSWORD -out locked.pk8");
    // Without extensions, OpenSSL 3.0 makes a certificate of version 1.
    keys.run("openssl req -new -key client.key -subj /CN=client -out request");
    keys.run("openssl x509 -req -in request -CA ca.crt -CAkey ca.key -out bare.crt");
    keys.run("openssl req -x509 -key client.key -subj /CN=other -CA ca.crt -CAkey ca.key -out other.crt");
    let url = |parameters: &str| {
        let parameters = parameters.replace('@', &keys.path("")).replace("PASSWORD", STORE_PASSWORD);
        format!("url=RAW({}?user=client&{parameters})", SHARED.url())
    };

    keys.put("current", "stranger.pem");
    let rotating = "sslrootcert=@ca.crt&sslkey=@current";
    let uri = format!("sql:select 1?initialDelay=0&{}", url(rotating));
    let routes = Routes::start(json!([{"from": {"uri": uri, "steps": [to("mock:end")]}}]));
    let outcome = |parameters: &str| {
        routes.outcome(
            &format!("sql:select current_user::text?outputType=SelectOne&{}", url(parameters)),
            json!(""),
        )
    };
    for parameters in [
        "sslmode=verify-full&sslrootcert=@ca.crt&sslcert=@client.crt&sslkey=@client.pk8",
        "sslrootcert=ca.crt&sslcert=@bare.crt&sslkey=@client.key",
        "sslcert=@client.crt&sslkey=@locked.pk8&sslpassword=PASSWORD",
        "sslkey=@client.p12&sslpassword=PASSWORD",
    ] {
        assert_eq!(outcome(parameters), "client CamelSqlRowCount=1", "{parameters}");
    }
    for (parameters, cause) in [
        ("sslrootcert=@ca.crt", "requires a valid client certificate"),
        ("sslkey=@client.key&sslcert=@other.crt", "certificate authentication failed"),
        ("sslkey=@client.p12&sslpassword=not-the-password", "the password is wrong"),
        ("sslrootcert=@stranger.crt&sslkey=@client.pem", "invalid peer certificate"),
        ("sslcert=@client.crt", "needs `sslkey`"),
        ("sslmode=disable&sslkey=@client.pem", "has `sslmode=disable`"),
        (rotating, "refused the client certificate"),
    ] {
        let failure = outcome(parameters);
        assert!(failure.contains(cause) && !failure.contains("not-the-password"), "{parameters}: {failure}");
    }

    let cause = || routes.engine.status().routes[0].disconnected.clone().unwrap_or_default();
    eventually("status gives the cause", || cause().contains("refused the client certificate"));
    keys.put("current", "client.pem");
    assert_eq!(outcome(rotating), "client CamelSqlRowCount=1");
    eventually("the consumer is connected", || routes.engine.status().routes[0].disconnected.is_none());
    routes.stop();
}
