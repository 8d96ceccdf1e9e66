//! Turns the bean that `idempotentRepository` names into a repository, and is the one that keeps keys in memory.

use std::collections::{BTreeMap, HashMap};
use std::num::NonZeroU32;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;

use super::claims::{Claims, Keys};
use crate::model::is_listed;
use crate::model::items::without_sigil;
use crate::runtime::StepState;
use crate::runtime::endpoint::{Claim, EndpointUri, IdempotentRepository, KeyTable};
use crate::steps::PlanContext;
use crate::steps::planning::bean_settings;
use crate::{Code, Exception, FromText, Problem, Text};

const DEFAULT_SIZE: usize = 1000;
const IN_MEMORY: &str = "MemoryIdempotentRepository CaffeineIdempotentRepository";
const IN_DATABASE: &str =
    "JdbcMessageIdRepository JdbcCachedMessageIdRepository JdbcOrphanLockAwareIdempotentRepository";
/// A claim ends with its connection, so no lock has an age. The rest only wires Java objects.
const NO_EFFECT: &str =
    "lockMaxAgeMillis lockKeepAliveIntervalMillis transactionTemplate context factoryMethod cacheName";

pub(super) fn plan(cx: PlanContext<'_>, step_id: &Text) -> Option<Keys> {
    if !cx.has("idempotentRepository") {
        return Some(in_memory(cx, &format!("{}/{step_id}", cx.route_id).into(), DEFAULT_SIZE));
    }
    let written: Text = cx.given("idempotentRepository")?;
    of_bean(cx, &written).map_or_else(|problem| cx.refuse("idempotentRepository", problem), Some)
}

fn of_bean(cx: PlanContext<'_>, written: &str) -> Result<Keys, Problem> {
    let (beans, name) = (&cx.planning.endpoints.declared.beans, Text::from(without_sigil(written)));
    let class = written.trim().strip_prefix("#class:").or(beans.classes.get(&name).map(Text::as_str));
    let Some(class) = class else {
        let known = beans.classes.iter().filter(|(_, class)| class.ends_with("Repository"));
        return Err(Problem::missing("idempotent repository", &name, [])
            .help("declare it as a bean of Camel's `MemoryIdempotentRepository` or `JdbcMessageIdRepository`")
            .suggesting(&name, known.map(|(name, _)| name.as_str())));
    };
    let simple_name = class.rsplit('.').next().unwrap_or_default();
    let mut options = beans.options(&name, cx.properties());
    options.retain(|(option, _)| !is_listed(option, NO_EFFECT));
    let mut take = |wanted: &str| options.remove(options.iter().position(|(option, _)| *option == wanted)?).1;
    let refuse_rest = |rest: &[(&str, Option<Text>)], is_known: &dyn Fn(&str) -> bool| {
        let Some((option, _)) = rest.iter().find(|(option, _)| !is_known(option)) else { return Ok(()) };
        Err(Problem::unsupported(&format!("`{simple_name}` option"), option)
            .help(format!("remove it from the bean `{name}`")))
    };
    if is_listed(simple_name, IN_MEMORY) {
        let size = take("cacheSize").map(|size| NonZeroU32::from_text(&size)).transpose()?;
        refuse_rest(&options, &|_| false)?;
        return Ok(in_memory(cx, &name, size.map_or(DEFAULT_SIZE, |size| size.get() as usize)));
    } else if !is_listed(simple_name, IN_DATABASE) {
        return Err(Problem::unsupported("idempotent repository", simple_name)
            .help("use a `JdbcMessageIdRepository`, or a `MemoryIdempotentRepository` for one replica"));
    }
    let table = KeyTable {
        bean: name.clone(),
        table: take("tableName").unwrap_or_else(|| "CAMEL_MESSAGEPROCESSED".into()),
        processor: take("processorName").unwrap_or_else(|| name.clone()),
        creates_table: take("createTableIfNotExists").map_or(Ok(true), |text| bool::from_text(&text))?,
    };
    // The bean has the settings of its data source, or else only the name of one that is not declared.
    let mut uri = EndpointUri::parse("sql")?;
    let components = &cx.planning.endpoints.components;
    match take("dataSource") {
        None if options.iter().any(|(option, _)| *option == "url") => {
            uri.push_option("dataSource", name.clone())
        }
        undeclared => {
            undeclared.into_iter().for_each(|source| uri.push_option("dataSource", source));
            bean_settings::check(beans, &uri, components, cx.environment)?;
        }
    }
    let (component, endpoint) = components.for_producer(&uri, cx.environment)?;
    let shape = component.scheme().producer;
    refuse_rest(&options, &|option| shape.is_some_and(|shape| shape.field(option).is_some()))?;
    let repository = component.idempotent_repository(&endpoint, &table)?;
    let repository = repository.ok_or_else(|| Problem::new(Code::Unsupported, "`sql` keeps no keys here"))?;
    Ok(match cx.planning.endpoints.stubs {
        // A test reaches no database.
        Some(_) => in_memory(cx, &name, usize::MAX),
        None => Keys { claims: cx.shared_state(&name, (), |()| Claims::default()), repository },
    })
}

fn in_memory(cx: PlanContext<'_>, name: &Text, size: usize) -> Keys {
    let memory = cx.shared_state(name, size, |size| Memory { size: *size, keys: Mutex::default() });
    Keys { claims: cx.shared_state(name, (), |()| Claims::default()), repository: memory }
}

/// Keeps the `size` keys that were stored or met last.
struct Memory {
    size: usize,
    keys: Mutex<Recent>,
}

#[derive(Default)]
struct Recent {
    turns: HashMap<Text, u64>,
    by_turn: BTreeMap<u64, Text>,
}

impl Recent {
    fn touch(&mut self, key: &str) {
        let (key, turn) = (Text::from(key), self.by_turn.last_key_value().map_or(0, |(last, _)| last + 1));
        if let Some(earlier) = self.turns.insert(key.clone(), turn) {
            self.by_turn.remove(&earlier);
        }
        self.by_turn.insert(turn, key);
    }
}

impl StepState for Memory {}

impl IdempotentRepository for Memory {
    fn claim<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Result<Claim, Exception>> {
        let mut keys = self.keys.lock();
        let is_known = keys.turns.contains_key(key);
        if is_known {
            keys.touch(key);
        }
        Box::pin(std::future::ready(Ok(if is_known { Claim::Duplicate } else { Claim::New })))
    }

    fn release<'a>(&'a self, key: &'a str, is_finished: bool) -> BoxFuture<'a, Result<(), Exception>> {
        let mut keys = self.keys.lock();
        if is_finished {
            keys.touch(key);
        }
        if keys.turns.len() > self.size
            && let Some((_, oldest)) = keys.by_turn.pop_first()
        {
            keys.turns.remove(&oldest);
        }
        Box::pin(std::future::ready(Ok(())))
    }
}
