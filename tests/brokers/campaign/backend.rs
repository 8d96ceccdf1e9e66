//! The HTTP server that every generated route calls. It makes messages hang or fail, and notes what was delivered.

use std::collections::{HashMap, HashSet};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::services::HOST;

/// How many parts a `split` makes of a message.
pub const PARTS: usize = 2;
/// Slows down a source that delivers a failing message again at once.
const REFUSAL_TIME: Duration = Duration::from_millis(100);

/// The body of a message. A part has the same form, so that any step can take either.
#[derive(Deserialize, Serialize)]
pub struct Body {
    pub scenario: usize,
    pub message: usize,
    pub parts: Vec<usize>,
}

/// One part of one message at one call of its route. The invariant is that each of these happens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Delivery {
    pub scenario: usize,
    pub message: usize,
    pub call: usize,
    pub part: usize,
}

/// What the backend does to a message.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fate {
    /// The call that gets no answer until [`Backend::release`].
    pub hangs_at: Option<usize>,
    pub failure: Option<Failure>,
}

/// A call refuses any body that has this part, so many times or until [`Backend::heal`].
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    pub call: usize,
    pub part: usize,
    pub times: usize,
}

pub struct Backend {
    pub address: String,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    released: Condvar,
}

#[derive(Default)]
pub struct State {
    /// For each scenario, the fates of its messages by their numbers.
    pub fates: HashMap<usize, Vec<Fate>>,
    pub deliveries: HashMap<Delivery, usize>,
    /// The call that has refused a message, by scenario and message.
    pub refusals: HashMap<(usize, usize), usize>,
    /// The scenarios that have a call hanging.
    pub hanging: HashSet<usize>,
    /// The scenarios for which the backend is down.
    pub down: HashSet<usize>,
}

impl Backend {
    pub fn start() -> Self {
        let (listener, shared) = (TcpListener::bind((HOST, 0)).unwrap(), Arc::<Shared>::default());
        let backend = Self { address: listener.local_addr().unwrap().to_string(), shared: shared.clone() };
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let shared = shared.clone();
                thread::spawn(move || shared.serve(&stream));
            }
        });
        backend
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.shared.state.lock().unwrap()
    }

    /// Numbers the next messages of a scenario, and returns their bodies.
    pub fn expect(&self, scenario: usize, fates: &[Fate]) -> Vec<Vec<u8>> {
        let mut state = self.state();
        let known = state.fates.entry(scenario).or_default();
        let first = known.len();
        known.extend(fates);
        let body =
            |message| serde_json::to_vec(&Body { scenario, message, parts: (0..PARTS).collect() }).unwrap();
        (first..known.len()).map(body).collect()
    }

    pub fn has(&self, delivery: &Delivery) -> bool {
        self.state().deliveries.contains_key(delivery)
    }

    /// Answers the calls that hang. No message that was published so far hangs again.
    pub fn release(&self) {
        let mut state = self.state();
        state.fates.values_mut().flatten().for_each(|fate| fate.hangs_at = None);
        state.hanging.clear();
        self.shared.released.notify_all();
    }

    /// Ends all failures.
    pub fn heal(&self) {
        self.state().fates.values_mut().flatten().for_each(|fate| fate.failure = None);
    }
}

impl Shared {
    /// Answers requests until the connection ends.
    fn serve(&self, mut stream: &TcpStream) -> io::Result<()> {
        let mut reader = BufReader::new(stream);
        loop {
            let lines = reader.by_ref().lines().map_while(Result::ok);
            let head =
                Vec::from_iter(lines.take_while(|line| !line.is_empty()).map(|line| line.to_lowercase()));
            let number_after = |prefix| {
                let rest = head.iter().find_map(|line| line.strip_prefix(prefix));
                rest.and_then(|rest| rest.split(' ').next()?.parse().ok()).ok_or(ErrorKind::InvalidData)
            };
            let (call, mut body) = (number_after("post /")?, vec![0; number_after("content-length: ")?]);
            reader.read_exact(&mut body)?;
            let status = match serde_json::from_slice(&body) {
                Ok(body) => self.answer(call, &body, stream)?,
                Err(_) => "400 Bad Request",
            };
            stream.write_all(format!("HTTP/1.1 {status}\r\nContent-Length: 0\r\n\r\n").as_bytes())?;
        }
    }

    fn answer(&self, call: usize, body: &Body, caller: &TcpStream) -> io::Result<&'static str> {
        let Body { scenario, message, ref parts } = *body;
        let mut state = self.state.lock().unwrap();
        while state.fates[&scenario][message].hangs_at == Some(call) {
            state.hanging.insert(scenario);
            state = self.released.wait(state).unwrap();
        }
        // A call that was killed or cancelled while it hung has delivered nothing.
        if has_left(caller)? {
            return Err(ErrorKind::ConnectionAborted.into());
        }
        if state.down.contains(&scenario) {
            return Ok("503 Service Unavailable");
        }
        let failure = state.fates.get_mut(&scenario).unwrap()[message].failure.as_mut();
        if let Some(failure) =
            failure.filter(|it| it.call == call && parts.contains(&it.part) && it.times > 0)
        {
            failure.times -= 1;
            state.refusals.insert((scenario, message), call);
            drop(state);
            thread::sleep(REFUSAL_TIME);
            return Ok("500 Internal Server Error");
        }
        for &part in parts {
            *state.deliveries.entry(Delivery { scenario, message, call, part }).or_default() += 1;
        }
        Ok("200 OK")
    }
}

fn has_left(caller: &TcpStream) -> io::Result<bool> {
    caller.set_nonblocking(true)?;
    let is_waiting = caller.peek(&mut [0]).is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
    caller.set_nonblocking(false)?;
    Ok(!is_waiting)
}
