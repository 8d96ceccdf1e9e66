//! A runner of a team's own: all of `sarban`, with a bean, a connector and a policy built in.

use std::process::ExitCode;
use std::sync::Arc;

use sarban::engine::dsl::*;
use sarban::engine::endpoint::{BoxFuture, Component, Endpoint, Producer, Scheme};
use sarban::engine::model::Shape;
use sarban::engine::{Bean, Exception, Exchange, Problem, convert};

fn main() -> ExitCode {
    sarban::main_with(|components| {
        components.add(Shout);
        components.include(house_rules());
    })
}

/// This could as well come from a crate that many teams depend on.
fn house_rules() -> Routes {
    let prices = Bean::new().method("withTax", |exchange| {
        let cents: i32 = convert::body_text(exchange).unwrap_or_default().parse()?;
        Ok(i64::from(cents) * 6 / 5)
    });
    let bad_request = on_exception("java.lang.IllegalArgumentException")
        .handled(true)
        .set_header("CamelHttpResponseCode", constant(400))
        .set_body(constant("not a price"));
    Routes::new().bean("prices", prices).configuration(configuration("house-rules").on_exception(bad_request))
}

struct Shout;

impl Component for Shout {
    fn scheme(&self) -> &'static Scheme {
        &Scheme {
            names: &["shout"],
            path_options: &[],
            producer: const { Some(&Shape::new("shout:body", "Writes the body in capitals.", &[])) },
            consumer: None,
            lenient: false,
            listens: false,
        }
    }

    fn producer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(Self))
    }
}

impl Producer for Shout {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        exchange.message.body = convert::body_text(exchange).map(|text| text.to_uppercase()).into();
        Box::pin(async { Ok(()) })
    }
}
