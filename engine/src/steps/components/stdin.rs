//! `stream:in`, which takes each line of standard input as a message.

use std::io::{self, BufRead, Read};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use tokio::sync::{Mutex, mpsc};

use super::stream::write_whole;
use crate::convert::Charset;
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{BoxFuture, Consumer, ConsumerContext, Endpoint, Origin};
use crate::{Exchange, Message, Problem, Text, options};

const MAX_LINE: usize = 16 << 20;

options! {
    struct Options {
        prompt: Option<Text> = Field::new("promptMessage", Kind::Text, "Written to standard output before each line."),
        first_delay: Duration =
            Field::new("initialPromptDelay", Kind::Duration, "The wait before the first prompt.").default("2s"),
        delay: Duration = Field::new("promptDelay", Kind::Duration, "The wait before each later one.").default("0"),
        encoding: Option<Charset> = Field::new("encoding", Kind::Text, "The charset of the input. If absent, UTF-8."),
    }
}

pub(super) static SHAPE: Shape = Shape::new(
    "stream:in",
    "Takes each line of standard input as a message, one at a time. It is for `sarban run`, since a pod has no input.",
    &[Options::FIELDS],
);

/// The lines of the process's input. A read cannot be cancelled, so a thread makes it, and the line then waits here for
/// whichever consumer runs after a reload.
static LINES: LazyLock<Mutex<mpsc::Receiver<io::Result<Vec<u8>>>>> = LazyLock::new(|| {
    let (sender, receiver) = mpsc::channel(1);
    std::thread::spawn(move || {
        while let Some(line) = read_line(&mut io::stdin().lock()).transpose() {
            let has_failed = line.is_err();
            if sender.blocking_send(line).is_err() || has_failed {
                return;
            }
        }
    });
    Mutex::new(receiver)
});

/// `None` at the end of the input.
fn read_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    if input.take(MAX_LINE as u64 + 1).read_until(b'\n', &mut line)? == 0 {
        return Ok(None);
    }
    if line.pop_if(|last| *last == b'\n').is_none() && line.len() > MAX_LINE {
        return Err(io::Error::other(format!("a line is over the limit of {} MiB", MAX_LINE >> 20)));
    }
    line.pop_if(|last| *last == b'\r');
    Ok(Some(line))
}

pub(super) fn consumer(endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
    match endpoint.required_path("`in`")?.as_str() {
        "in" => Ok(Arc::new(Input(Options::read(endpoint)?))),
        kind @ ("file" | "http" | "url") => {
            Err(Problem::unsupported("stream", kind).help("use `file:` or `http:`"))
        }
        other => Err(Problem::unknown("stream to read", other, ["in"])),
    }
}

struct Input(Options);

impl Input {
    async fn prompt(&self, is_first: bool) {
        if let Some(prompt) = self.0.prompt.clone() {
            tokio::time::sleep(if is_first { self.0.first_delay } else { self.0.delay }).await;
            // The input is read even if nobody can see the prompt.
            _ = tokio::task::spawn_blocking(move || write_whole(io::stdout().lock(), prompt.as_bytes()))
                .await;
        }
    }
}

impl Consumer for Input {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        context.connected();
        Box::pin(async move {
            let mut lines = LINES.lock().await;
            for index in 0_i64.. {
                let next = async {
                    self.prompt(index == 0).await;
                    context.resumed().await;
                    lines.recv().await
                };
                let line = tokio::select! {
                    biased;
                    () = context.stopping() => None,
                    line = next => line,
                };
                let mut message = match line {
                    Some(Ok(line)) => {
                        Message::new(self.0.encoding.unwrap_or_default().decode(&line).as_ref())
                    }
                    Some(Err(error)) => {
                        return context.disconnected(format!("cannot read standard input: {error}"));
                    }
                    None => return,
                };
                message.headers.set("CamelStreamIndex", index);
                message.headers.set("CamelStreamComplete", true);
                // A line cannot be read again, and the engine logs and counts a failure.
                let _ = context.admit().await.process(&mut Exchange::new(message), Origin::Transient).await;
            }
        })
    }

    fn claims(&self) -> Vec<String> {
        vec!["standard input".into()]
    }
}
