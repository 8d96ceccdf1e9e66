//! `toD`, and the send to a computed URI that `enrich` and `wireTap` share with it.

use futures_util::future::BoxFuture;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::recipients::{self, Recipients, functions, warn_of_options};
use super::to::{SendOptions, SendWithOptions};
use super::{COMMON, PlanContext, StepKind};
use crate::language::Expression;
use crate::model::Shape;
use crate::model::items::{SEND_OPTIONS, URI};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::{Exchange, Text};

/// Sends to the endpoint that an expression names.
pub(super) struct Dynamic {
    uri: Expression,
    recipients: Recipients,
}

impl Dynamic {
    pub fn plan(cx: PlanContext<'_>, id: &Text, option: &str, uri: Option<Expression>) -> Option<Self> {
        let recipients = Recipients::plan(cx, id);
        recipients.check(cx, option, uri.as_ref()?, None);
        Some(Self { uri: uri?, recipients })
    }

    /// Plans the send from `uri` and `parameters`, which may hold Simple.
    pub fn of_uri(cx: PlanContext<'_>, id: &Text) -> Option<Self> {
        let mut uri = cx.given::<Text>("uri")?.to_string();
        let scheme = uri.split(':').next().filter(|scheme| !scheme.contains('$'));
        let components = &cx.planning.endpoints.components;
        if let Some(Err(problem)) =
            scheme.filter(|_| !cx.get::<bool>("ignoreInvalidEndpoint")).map(|it| components.find(it.trim()))
        {
            return cx.refuse("uri", problem);
        }
        let mut parameters = cx.parameters()?;
        // With only a scheme written, a parameter such as `name` or `topic` may give the path.
        let bare = components.scheme(uri.trim_end_matches([':', '/'])).map_or(&[][..], |it| it.path_options);
        let is_path = |name: &str| bare.iter().any(|option| crate::model::matches_name(name, option, &[]));
        if let Some(position) = parameters.iter().position(|(name, _)| is_path(name)) {
            uri = format!("{}:{}", uri.trim_end_matches([':', '/']), parameters.remove(position).1);
        }
        warn_of_options(cx, "uri", &uri);
        let mut computed = Vec::new();
        for (name, value) in parameters {
            let literal = value.strip_prefix("RAW(").and_then(|raw| raw.strip_suffix(')')).unwrap_or(&value);
            match functions(literal).next().is_some() {
                true => computed.push((name, cx.template_of("parameters", literal)?)),
                false => add_option(&mut uri, &name, literal),
            }
        }
        let uri = cx.template_of("uri", &uri);
        if computed.is_empty() {
            return Self::plan(cx, id, "uri", uri);
        }
        let uri = uri?;
        let whole = Expression::from_fn(move |exchange| {
            let mut whole = uri.evaluate_text(exchange)?.unwrap_or_default().to_string();
            for (name, value) in &computed {
                add_option(&mut whole, name, &value.evaluate_text(exchange)?.unwrap_or_default());
            }
            Ok(whole.into())
        });
        Self::plan(cx, id, "uri", Some(whole))
    }
}

/// Appends an option. The value is escaped, so that it cannot add further options.
fn add_option(uri: &mut String, name: &str, value: &str) {
    const RESERVED: &AsciiSet = &CONTROLS.add(b'&').add(b'+').add(b'%').add(b'(').add(b'{').add(b' ');
    let joint = if uri.contains('?') { '&' } else { '?' };
    *uri += &format!("{joint}{name}={}", utf8_percent_encode(value, RESERVED));
}

impl Processor for Dynamic {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            if let Some(recipient) = self.recipients.named(&self.uri, exchange, at)? {
                recipient.send.attempt(exchange, at).await;
            }
            Ok(())
        })
    }
}

pub(super) const LACKING: &str = "allowOptimisedComponents autoStartComponents";

pub(super) static TO_D: StepKind = StepKind::new(
    Shape::new(
        "toD",
        "Sends to an endpoint whose URI holds Simple.",
        &[URI, SEND_OPTIONS, recipients::OPTIONS, COMMON],
    )
    .shorthand("uri")
    .lacking(LACKING),
    |cx, id| Some(Action::waiting(SendWithOptions(Dynamic::of_uri(cx, id)?, SendOptions::plan(cx)))),
);
