//! `Engine::set_paused`, which holds the consumers of all routes.

use std::time::Duration;

use tokio::time::timeout;

use super::{Answer, Fixture};
use crate::endpoint::{Origin, Outcome};
use crate::status::RouteState::{Paused, Started, Stopped};

const MINUTE: Duration = Duration::from_secs(60);
const ROUTES: &str = "
- route: {id: a, from: {uri: 'test:in', steps: [{to: 'seda:queue'}]}}
- route: {id: b, from: {uri: 'seda:queue', steps: [{to: 'test:b'}]}}
- route: {id: c, from: {uri: 'direct:in', steps: [{to: 'test:c'}]}}";

async fn admits(fixture: &Fixture) -> bool {
    let outcome = timeout(MINUTE, fixture.consume(Origin::Durable)).await;
    outcome.is_ok_and(|outcome| outcome == Outcome::Done)
}

#[tokio::test(start_paused = true)]
async fn queued_copies_finish_and_calls_work_while_the_source_is_held() {
    let fixture = Fixture::running(ROUTES).await;
    fixture.answer("b", Answer::Slow(1000));
    let _pending = [fixture.submit("1").await, fixture.submit("2").await, fixture.submit("3").await];
    fixture.engine.set_paused(true);
    assert!(!admits(&fixture).await);
    assert_eq!(fixture.bodies("b"), ["1", "2", "3"]);
    assert_eq!(fixture.result_of("4").await, "ok");
    fixture.engine.set_paused(false);
    assert!(admits(&fixture).await);
    assert_eq!(fixture.mocks.consumers.lock().len(), 1, "the consumer was not restarted");
}

#[tokio::test(start_paused = true)]
async fn it_holds_for_the_first_plan_a_later_one_and_a_route_that_is_started() {
    let fixture = Fixture::new();
    fixture.engine.set_paused(true);
    for routes in
        [ROUTES.to_owned(), ROUTES.replace("test:b", "test:d"), ROUTES.replace("test:in", "test:new")]
    {
        fixture.deploy(&routes).await;
        assert!(!admits(&fixture).await);
    }
    fixture.engine.stop_route("a").await.unwrap();
    fixture.engine.start_route("a").await.unwrap();
    assert!(!admits(&fixture).await);

    let consumer = fixture.mocks.consumers.lock().last().cloned().unwrap();
    consumer.disconnected("the broker is away");
    assert_eq!(fixture.engine.status().routes[0].disconnected, None);
    fixture.engine.set_paused(false);
    assert_eq!(fixture.engine.status().routes[0].disconnected.as_deref(), Some("the broker is away"));
    assert!(admits(&fixture).await);
}

#[tokio::test(start_paused = true)]
async fn a_route_keeps_its_own_state() {
    let fixture = Fixture::running(ROUTES).await;
    fixture.engine.pause_route("a").await.unwrap();
    fixture.engine.stop_route("c").await.unwrap();
    for is_paused in [true, false] {
        fixture.engine.set_paused(is_paused);
        let status = fixture.engine.status();
        let states = Vec::from_iter(status.route_activity.iter().map(|it| it.state));
        assert_eq!((status.is_paused, states), (is_paused, vec![Paused, Started, Stopped]));
        assert!(!admits(&fixture).await);
    }
}
