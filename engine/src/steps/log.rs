//! The step `log`.

use super::{COMMON, StepKind};
use crate::Text;
use crate::base::logging::Level;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;

pub(super) static LOG: StepKind = StepKind::new(
    Shape::new(
        "log",
        "Writes a line to the log.",
        &[
            &[
                Field::new("message", Kind::Text, "The line, with Simple.").required(),
                Field::new("loggingLevel", Kind::Text, "`TRACE`, `DEBUG`, `INFO`, `WARN`, `ERROR` or `OFF`.")
                    .default("INFO"),
                Field::new("logName", Kind::Text, "Shown as the line's `logger`."),
            ],
            COMMON,
        ],
    )
    .shorthand("message")
    .lacking("marker logger logLanguage"),
    |cx, _| {
        let (level, logger): (Level, Option<Text>) = (cx.get("loggingLevel"), cx.given("logName"));
        let message = cx.template("message")?;
        Some(Action::instant(move |exchange| {
            if level.is_enabled() {
                let line = message.evaluate_text(exchange)?.unwrap_or_default();
                level.log(exchange.route_id().map(Text::as_str), logger.as_deref(), &line);
            }
            Ok(())
        }))
    },
);
