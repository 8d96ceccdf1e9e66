//! A caller gets no success for a lost message, and a call neither lasts nor keeps its server for ever.

use std::time::Duration;

use tokio::io::{AsyncWriteExt, BufReader};
use tokio::net::TcpListener;

use crate::support::{Routes, failure};
use crate::wire::{Backend, HttpMessage, response};

const THROW: &str = "throwException: {exceptionType: java.io.IOException, message: refused}";

#[tokio::test]
async fn a_caller_gets_500_if_the_dead_letter_endpoint_fails_unless_the_route_accepts_the_loss() {
    let store = Backend::answering(response("404 Not Found", &[], "")).await;
    let second_part = format!("multicast: {{aggregationStrategy: String, steps: [to: 'mock:a', {THROW}]}}");
    for (option, step, status, dropped) in [
        ("", THROW, 500, 0),
        ("", "to: 'seda:fail'", 500, 0),
        ("", second_part.as_str(), 500, 0),
        ("deadLetterHandleNewException: false", THROW, 500, 0),
        ("deadLetterHandleNewException: true", THROW, 200, 1),
    ] {
        let routes = Routes::start(&format!(
            "
- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'direct:dead', {option}}}}}
- from: {{uri: 'platform-http:/orders', steps: [{step}]}}
- from: {{uri: 'seda:fail', steps: [{THROW}]}}
- route:
    errorHandler: {{noErrorHandler: {{}}}}
    from: {{uri: 'direct:dead', steps: [{dead}]}}",
            dead = if dropped == 0 {
                format!("to: '{}'", store.url("?bridgeEndpoint=true"))
            } else {
                THROW.into()
            }
        ))
        .await;
        let reply = routes.call("POST /orders", &[], "order").await;
        assert_eq!(
            (reply.status(), routes.engine.status().messages.dropped),
            (status, dropped),
            "{option} {step}"
        );
    }
}

#[tokio::test]
async fn a_caller_waits_until_the_route_of_a_seda_queue_has_taken_its_dead_letter() {
    const KEEP: &str = "setBody: {constant: kept}";
    const NO_HANDLER: &str = "errorHandler: {noErrorHandler: {}},";
    for (channel, handler, step, status, failed) in [
        ("deadLetterUri: 'seda:dead'", "", KEEP, 200, 0),
        ("deadLetterUri: 'seda:dead'", "", THROW, 500, 1),
        ("deadLetterUri: 'seda:dead'", NO_HANDLER, THROW, 500, 1),
        ("deadLetterUri: 'seda:unconsumed'", "", KEEP, 500, 1),
        ("deadLetterUri: 'seda:unconsumed?waitForTaskToComplete=Never'", "", KEEP, 200, 0),
        ("deadLetterUri: 'seda:unconsumed', deadLetterHandleNewException: true", "", KEEP, 200, 0),
    ] {
        let routes = Routes::start(&format!(
            "
- errorHandler: {{deadLetterChannel: {{{channel}}}}}
- from: {{uri: 'platform-http:/orders', steps: [{THROW}]}}
- route: {{{handler} from: {{uri: 'seda:dead', steps: [{step}]}}}}"
        ))
        .await;
        let reply = routes.call("POST /orders", &[], "order").await;
        let counted = routes.engine.status().messages.failed;
        assert_eq!((reply.status(), counted), (status, failed), "{channel} {handler} {step}");
        assert!(status == 500 || reply.text() == "order", "{reply:?}");
    }
}

#[tokio::test]
async fn a_soap_caller_gets_a_fault_if_the_dead_letter_endpoint_fails() {
    let routes = Routes::start(&format!(
        "
- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'direct:dead'}}}}
- from: {{uri: 'cxf:/orders?dataFormat=PAYLOAD', steps: [{THROW}]}}
- from: {{uri: 'direct:dead', steps: [{THROW}]}}"
    ))
    .await;
    let envelope = "<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body><a/></Body></Envelope>";
    let reply = routes.call("POST /orders", &["Content-Type: text/xml"], envelope).await;
    assert!(reply.status() == 500 && reply.text().contains("soap:Server"), "{reply:?}");
    assert_eq!(routes.engine.status().messages.failed, 1);
}

#[tokio::test]
async fn a_failure_takes_only_an_error_status_from_an_earlier_call() {
    for (earlier, status) in [("201 Created", 500), ("303 See Other", 500), ("404 Not Found", 404)] {
        let backend = Backend::answering(response(earlier, &[], "")).await;
        let url = backend.url("?bridgeEndpoint=true&throwExceptionOnFailure=false");
        let routes =
            Routes::start(&format!("- from: {{uri: 'platform-http:/a', steps: [to: '{url}', {THROW}]}}"))
                .await;
        assert_eq!((routes.get("/a").await.status(), backend.requests().len()), (status, 1));
    }
}

/// Starts a server whose responses have `count` bytes, 20 ms apart. Returns its URL.
async fn trickling(count: usize) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    tokio::spawn(async move {
        while let Ok((stream, _)) = listener.accept().await {
            tokio::spawn(async move {
                let mut stream = BufReader::new(stream);
                HttpMessage::read(&mut stream).await?;
                let head = b"HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n";
                stream.write_all(head).await.ok()?;
                for _ in 0..count {
                    stream.write_all(b"1\r\nx\r\n").await.ok()?;
                    tokio::time::sleep(Duration::from_millis(20)).await;
                }
                stream.write_all(b"0\r\n\r\n").await.ok()
            });
        }
    });
    url
}

#[tokio::test]
async fn a_response_that_trickles_ends_the_call_unless_it_is_given_the_time() {
    let (routes, endless, slow) = (Routes::none().await, trickling(usize::MAX).await, trickling(75).await);
    let calls = [
        format!("{endless}?responseTimeout=1s"),
        format!("{endless}?callTimeout=200ms"),
        format!("{slow}?responseTimeout=1s&callTimeout=1m"),
    ];
    let [too_slow, too_long, in_time] = calls.each_ref().map(|url| routes.send(url, "b", &[]));
    let (too_slow, too_long, in_time) = tokio::join!(too_slow, too_long, in_time);
    for (exchange, cause) in [(too_slow, "came too slowly"), (too_long, "did not end in time (callTimeout)")]
    {
        let failure = failure(&exchange);
        assert!(
            failure.starts_with("java.net.SocketTimeoutException") && failure.contains(cause),
            "{failure}"
        );
    }
    assert_eq!((failure(&in_time), in_time.message.body), (String::new(), vec![b'x'; 75].into()));
}

#[tokio::test]
async fn a_connection_past_its_time_to_live_takes_no_further_call() {
    let routes = Routes::none().await;
    for (options, connections) in [("", 1), ("?connectionTimeToLive=0", 1), ("?connectionTimeToLive=10ms", 3)]
    {
        let backend = Backend::ok().await;
        for _ in 0..3 {
            assert_eq!(failure(&routes.send(&backend.url(options), "b", &[]).await), "");
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
        assert_eq!(backend.connections(), connections, "{options}");
    }
}
