//! An HTTP server that takes numbered messages at `/QUEUE/REPLICA`, and is down for a queue when a test says so.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use crate::services::HOST;

/// This replica gets no 503 from an outage.
pub const UNAFFECTED: &str = "unaffected";
const FLAP: Duration = Duration::from_millis(600);

pub struct Backend {
    pub address: String,
    lanes: Arc<Mutex<HashMap<String, Lane>>>,
}

/// What the server does to the messages of one queue, and what it has seen of them.
#[derive(Default)]
pub struct Lane {
    /// They get 400.
    pub poison: Vec<usize>,
    /// It always gets 503.
    pub unavailable: Option<usize>,
    /// The outage lasts while this many messages have been accepted.
    pub down_at: Option<usize>,
    /// A short outage begins at each of these counts of accepted messages.
    pub flaps_at: Vec<usize>,
    flap_ends: Option<Instant>,
    pub accepted: Vec<usize>,
    /// The calls of each replica in the long outage.
    pub refused: HashMap<String, usize>,
    ended: Option<Instant>,
    pub resumed_after: Option<Duration>,
}

impl Lane {
    pub fn end_outage(&mut self) {
        (self.down_at, self.ended) = (None, Some(Instant::now()));
    }

    fn answer(&mut self, replica: &str, number: usize) -> u16 {
        if self.down_at.is_some_and(|count| self.accepted.len() >= count) && replica != UNAFFECTED {
            *self.refused.entry(replica.into()).or_default() += 1;
            return 503;
        }
        if self.flaps_at.pop_if(|count| self.accepted.len() >= *count).is_some() {
            self.flap_ends = Some(Instant::now() + FLAP);
        }
        if self.flap_ends.is_some_and(|end| Instant::now() < end) || self.unavailable == Some(number) {
            return 503;
        }
        self.resumed_after = self.resumed_after.or(self.ended.map(|ended| ended.elapsed()));
        if self.poison.contains(&number) {
            return 400;
        }
        self.accepted.push(number);
        200
    }
}

impl Backend {
    pub fn start() -> Self {
        let listener = TcpListener::bind((HOST, 0)).unwrap();
        let backend = Self { address: listener.local_addr().unwrap().to_string(), lanes: Arc::default() };
        let lanes = backend.lanes.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let lanes = lanes.clone();
                thread::spawn(move || serve(&lanes, &stream));
            }
        });
        backend
    }

    pub fn lane<T>(&self, queue: &str, work: impl FnOnce(&mut Lane) -> T) -> T {
        work(self.lanes.lock().unwrap().entry(queue.into()).or_default())
    }

    pub fn refusals(&self, queue: &str, replica: &str) -> usize {
        self.lane(queue, |lane| lane.refused.get(replica).copied().unwrap_or_default())
    }
}

/// Answers requests until the connection ends.
fn serve(lanes: &Mutex<HashMap<String, Lane>>, mut stream: &TcpStream) -> io::Result<()> {
    let mut reader = BufReader::new(stream);
    loop {
        let lines = reader.by_ref().lines().map_while(Result::ok);
        let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()).map(|line| line.to_lowercase()));
        let after = |prefix| {
            let rest = head.iter().find_map(|line| line.strip_prefix(prefix));
            rest.and_then(|rest| rest.split(' ').next()).ok_or(ErrorKind::InvalidData)
        };
        let (queue, replica) = after("post /")?.split_once('/').unwrap();
        let mut body = vec![0; after("content-length: ")?.parse().unwrap()];
        reader.read_exact(&mut body)?;
        let number = String::from_utf8(body).unwrap().parse().unwrap();
        let status = lanes.lock().unwrap().entry(queue.into()).or_default().answer(replica, number);
        stream.write_all(format!("HTTP/1.1 {status} -\r\nContent-Length: 0\r\n\r\n").as_bytes())?;
    }
}
