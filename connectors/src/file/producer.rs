//! Decides what a message's file is called and what it holds.

use std::io::{self, ErrorKind};
use std::sync::Arc;

use bytes::Bytes;
use sarban_engine::convert::{Charset, body_text};
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::language::Expression;
use sarban_engine::{Exception, Exchange, FailureRecord, Problem, Text, Value};

use super::folder::{Content, Folder, IfTaken, Unstored};
use super::name::{BadName, MAX_DEPTH, Name};

const FILE_NAME: &str = "CamelFileName";
/// Stands for `CamelFileName` in the next write only.
const OVERRULE: &str = "CamelOverruleFileName";

const OPERATION_FAILED: &str = "org.apache.camel.component.file.GenericFileOperationFailedException";

pub(super) struct Writer {
    folder: Arc<Folder>,
    file_name: Option<Expression>,
    temp_name: Option<Expression>,
    temp_prefix: Option<Text>,
    done_name: Option<Expression>,
    if_taken: Option<IfTaken>,
    allows_null: Option<bool>,
    flattens: bool,
    charset: Option<Charset>,
    ending: String,
}

impl Writer {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let text = |option| endpoint.optional::<Text>(option);
        let ending = text("appendChars")?
            .unwrap_or_default()
            .replace("\\n", "\n")
            .replace("\\r", "\r")
            .replace("\\t", "\t");
        let writer = Self {
            folder: Arc::new(Folder {
                path: super::folder_of(endpoint)?,
                creates: endpoint.get("autoCreate")?,
                syncs: endpoint.get("forceWrites")?,
                mode: text("chmod")?.as_deref().map(mode).transpose()?,
            }),
            file_name: endpoint.template("fileName")?,
            temp_name: endpoint.template("tempFileName")?,
            temp_prefix: text("tempPrefix")?,
            done_name: endpoint.template("doneFileName")?,
            if_taken: endpoint.optional("fileExist")?,
            allows_null: endpoint.optional("allowNullBody")?,
            flattens: endpoint.get("flatten")?,
            charset: endpoint.optional("charset")?,
            ending,
        };
        match (&writer.temp_name, &writer.temp_prefix) {
            (Some(_), Some(_)) => Err(Problem::invalid("`tempFileName` and `tempPrefix` do not go together")),
            (Some(_), _) | (_, Some(_)) if writer.if_taken == Some(IfTaken::Append) => {
                Err(Problem::invalid("`fileExist=Append` writes in place, so it takes no temporary name"))
            }
            _ => Ok(writer),
        }
    }

    async fn write(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        let is_dead_letter = exchange.dead_letter().is_some();
        let name = self.name(exchange);
        if exchange.message.body.is_null() && !self.allows_null.unwrap_or(is_dead_letter) {
            let message = format!("Cannot write null body to file: {}", self.shown(&name?));
            return Err(Exception::new(OPERATION_FAILED, message));
        }
        let record = FailureRecord::of(exchange).map(|record| (record.to_json() + "\n").into());
        let content = Content { body: self.body(exchange), record };
        let name = match self.if_taken {
            None if is_dead_letter => self.store_dead_letter(exchange, name, &content).await?,
            if_taken => {
                let name = name?;
                self.store(exchange, &name, &content, if_taken.unwrap_or(IfTaken::Override)).await?;
                name
            }
        };
        if let Some(done_name) = &self.done_name {
            let done = self.beside(&name, &evaluate_for(done_name, exchange, name.file())?)?;
            self.put(&done, None, Content::default(), IfTaken::Ignore).await?;
        }
        exchange.message.headers.remove(OVERRULE);
        exchange.message.headers.set("CamelFileNameProduced", self.shown(&name));
        Ok(())
    }

    /// Neither a name that is taken nor one that is unusable may cost a dead letter, or an earlier one.
    async fn store_dead_letter(
        &self,
        exchange: &Exchange,
        wanted: Result<Name, Exception>,
        content: &Content,
    ) -> Result<Name, Exception> {
        if let Ok(wanted) = wanted {
            let marked = Name::parse(&wanted.marked(&exchange.id())).ok();
            for name in [wanted].into_iter().chain(marked) {
                if self.store(exchange, &name, content, IfTaken::Yield).await.is_ok() {
                    return Ok(name);
                }
            }
        }
        // If this fails too, the fault is the folder's, and this failure is the one to report.
        let name = self.checked(Name::parse, &format!("{}-{:08X}", exchange.id(), fastrand::u32(..)))?;
        self.put(&name, None, content.clone(), IfTaken::Yield).await?;
        Ok(name)
    }

    async fn store(
        &self,
        exchange: &Exchange,
        name: &Name,
        content: &Content,
        if_taken: IfTaken,
    ) -> Result<(), Exception> {
        let draft = match (&self.temp_name, &self.temp_prefix) {
            (Some(temp_name), _) => Some(evaluate_for(temp_name, exchange, &name.to_string())?),
            (None, prefix) => prefix.as_ref().map(|prefix| [prefix, name.file()].concat().into()),
        };
        let draft = draft.map(|draft| self.beside(name, &draft)).transpose()?;
        self.put(name, draft, content.clone(), if_taken).await
    }

    /// The write runs to its end even if a timeout drops this future, so it leaves no part of a file.
    async fn put(
        &self,
        name: &Name,
        draft: Option<Name>,
        content: Content,
        if_taken: IfTaken,
    ) -> Result<(), Exception> {
        let (folder, target) = (self.folder.clone(), name.clone());
        let stored =
            tokio::task::spawn_blocking(move || folder.store(&target, draft.as_ref(), &content, if_taken));
        match stored.await.unwrap_or_else(|error| Err(Unstored::Io(error.into()))) {
            Ok(()) => Ok(()),
            Err(Unstored::Taken) if if_taken == IfTaken::Ignore => Ok(()),
            Err(Unstored::Taken) => {
                let message = format!("File already exist: {}. Cannot write new file.", self.shown(name));
                Err(Exception::new(OPERATION_FAILED, message))
            }
            Err(Unstored::Outside) => Err(self.refusal(&name.to_string(), BadName::Outside)),
            Err(Unstored::Io(error)) => {
                let path = self.shown(name);
                Err(Exception::new(OPERATION_FAILED, format!("Cannot store file: {path}"))
                    .caused_by(cause(&path, &error)))
            }
        }
    }

    /// A header's text is the name as it stands: it is never read as Simple.
    fn name(&self, exchange: &Exchange) -> Result<Name, Exception> {
        let header = |name| exchange.message.headers.get(name).and_then(|value| value.to_text());
        let text = match (&self.file_name, header(OVERRULE)) {
            (Some(file_name), Some(overruling)) => evaluate_for(file_name, exchange, &overruling)?,
            (Some(file_name), None) => file_name.evaluate_text(exchange)?.unwrap_or_default(),
            (None, overruling) => overruling.or_else(|| header(FILE_NAME)).unwrap_or_default(),
        };
        let text = if text.is_empty() { exchange.id() } else { text };
        self.checked(Name::parse, text.rsplit(['/', '\\']).next().filter(|_| self.flattens).unwrap_or(&text))
    }

    /// Text is encoded in one piece with its ending, or UTF-16 would get a second byte order mark.
    fn body(&self, exchange: &Exchange) -> Bytes {
        let charset = self.charset.or_else(|| Charset::of(exchange)).unwrap_or_default();
        match (&exchange.message.body, self.charset) {
            (Value::Bytes(bytes), None) if self.ending.is_empty() => bytes.clone(),
            (Value::Bytes(bytes), None) => {
                // All that the empty text gives is the mark.
                let (ending, mark) = (charset.encode(&self.ending), charset.encode("").len());
                [&bytes[..], &ending[mark..]].concat().into()
            }
            _ => match body_text(exchange) {
                None if self.ending.is_empty() => Bytes::new(),
                Some(text) if self.ending.is_empty() => charset.encode(&text),
                text => charset.encode(&format!("{}{}", text.unwrap_or_default(), self.ending)),
            },
        }
    }

    fn beside(&self, name: &Name, text: &str) -> Result<Name, Exception> {
        self.checked(|text| name.beside(text), text)
    }

    fn checked(&self, parse: impl Fn(&str) -> Result<Name, BadName>, text: &str) -> Result<Name, Exception> {
        parse(text).map_err(|why| self.refusal(text, why))
    }

    fn refusal(&self, name: &str, why: BadName) -> Exception {
        let why = match why {
            BadName::Outside => {
                format!("the filename is jailed to the starting directory: {}", self.folder.path.display())
            }
            BadName::NoFile => "it names a folder".into(),
            BadName::TooDeep => format!("it is over the limit of {MAX_DEPTH} folders"),
        };
        Exception::new(
            "java.lang.IllegalArgumentException",
            format!("Cannot write file with name: {name} as {why}"),
        )
    }

    fn shown(&self, name: &Name) -> String {
        self.folder.path.join(name.to_string()).display().to_string()
    }
}

impl Producer for Writer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.write(exchange))
    }
}

/// Evaluates with `${file:name}` and its kin standing for `file_name`.
fn evaluate_for(expression: &Expression, exchange: &Exchange, file_name: &str) -> Result<Text, Exception> {
    let mut copy = exchange.clone();
    copy.message.headers.set(FILE_NAME, file_name);
    copy.message.headers.remove("CamelFileNameOnly");
    Ok(expression.evaluate_text(&copy)?.unwrap_or_default())
}

fn mode(octal: &str) -> Result<u32, Problem> {
    let mode = u32::from_str_radix(octal, 8).ok().filter(|mode| *mode <= 0o777);
    mode.ok_or_else(|| {
        Problem::invalid(format!("option `chmod`: expected permissions from 000 to 777, found `{octal}`"))
    })
}

fn cause(path: &str, error: &io::Error) -> Exception {
    match error.kind() {
        ErrorKind::NotFound => Exception::new("java.nio.file.NoSuchFileException", path),
        ErrorKind::PermissionDenied => Exception::new("java.nio.file.AccessDeniedException", path),
        _ => Exception::new("java.nio.file.FileSystemException", format!("{path}: {error}")),
    }
}
