//! A URL with several hosts, against a primary and its standby.

use std::collections::BTreeSet;
use std::fs;

use serde_json::json;

use crate::routes::to;
use crate::runner::eventually;
use crate::services::{HOST, Service, free_port};
use crate::sql::Routes;
use crate::tables::Tables;

#[test]
fn the_target_server_type_chooses_a_host_also_after_a_switch_over() {
    let first = Tables::new();
    for table in ["jobs", "done"] {
        first.query(&format!("create table {table} (id int)"), &[]);
    }
    let second = Tables::on(Service::start_standby_of(&first.server));
    let [a, b, closed] = [first.server.address(), second.server.address(), format!("{HOST}:{}", free_port())];
    let url = |hosts: &[&str], parameters: &str| {
        format!("url=RAW(jdbc:postgresql://{}/sarban?{parameters})", hosts.join(","))
    };
    let primary = url(&[&a, &b], "targetServerType=primary");
    let uri = format!(
        "sql:select id from jobs?onConsume=delete from jobs where id = :#id&initialDelay=0&delay=20&{primary}"
    );
    let insert = to(&format!("sql:insert into done values (:#id)?{primary}"));
    let routes = Routes::start(json!([{"from": {"uri": uri, "steps": [insert]}}]));
    let reached = |hosts: &[&str], parameters: &str| {
        // The statement outlasts its connection's life, so each call chooses a host anew.
        let query = "sql:select inet_server_port(), pg_sleep(0.002)::text?outputType=SelectOne&connectionTimeToLive=1";
        let outcome = routes.outcome(&format!("{query}&{}", url(hosts, parameters)), json!(""));
        let port = outcome.strip_prefix("{inet_server_port=").and_then(|rest| rest.split_once(','));
        port.map_or(outcome.clone(), |(port, _)| format!("{HOST}:{port}"))
    };

    let cases: [(&[&str], &str, &str); 7] = [
        (&[&closed, &b, &a], "any", &b),
        (&[&closed, &b, &a], "primary", &a),
        (&[&a, &b], "secondary", &b),
        (&[&a, &b], "preferSecondary", &b),
        (&[&a, &closed], "preferSecondary", &a),
        (&[&b, &a], "preferPrimary", &a),
        (&[&closed, &b], "preferPrimary", &b),
    ];
    for (hosts, target, expected) in cases {
        assert_eq!(reached(hosts, &format!("targetServerType={target}")), expected, "{target} of {hosts:?}");
    }
    let mut balanced = BTreeSet::new();
    eventually("both hosts have been chosen", || {
        balanced.insert(reached(&[&a, &b], "loadBalanceHosts=true"));
        balanced.len() == 2
    });
    assert_eq!(balanced, BTreeSet::from([a.clone(), b.clone()]));
    let wrong = reached(&[&closed, &a], "password=not-the-password");
    let causes = [
        format!("{closed} failed: Connection refused"),
        format!("{a} failed: FATAL: password authentication"),
    ];
    assert!(causes.iter().all(|it| wrong.contains(it)) && !wrong.contains("not-the-password"), "{wrong}");

    let pass = |tables: &Tables, id: i32| {
        tables.query("insert into jobs values ($1)", &[&id]);
        eventually("the row is consumed", || tables.query("select from jobs", &[]).is_empty());
    };
    pass(&first, 1);
    eventually("the standby has caught up", || {
        second.query("select from done where not exists (select from jobs)", &[]).len() == 1
    });
    // The first host comes back as a standby, so that only its role keeps the route away from it.
    first.server.stop();
    fs::write(first.server.file("data/standby.signal"), "").unwrap();
    first.server.up();
    eventually("status says that there is no primary", || {
        let cause = routes.engine.status().routes[0].disconnected.clone().unwrap_or_default();
        [&a, &b].iter().all(|host| cause.contains(&format!("{host} failed: it is not a primary")))
    });
    assert_eq!(second.texts("select pg_promote()::text"), ["true"]);
    pass(&second, 2);
    assert_eq!(second.texts("select id::text from done order by id"), ["1", "2"]);
    assert_eq!(reached(&[&b, &a], "targetServerType=secondary"), a);
    routes.stop();
}
