//! The threads on which scripts run.
//!
//! The first thread normally runs every call, so a module's variables are shared like the fields of a Java
//! bean. Another thread takes calls only while all threads before it are stuck in slow calls.
//!
//! The interpreter stops a script at its time limit, but checks the clock only between some operations. So
//! the caller also has a timeout, and does not wait for an overdue result.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock, Weak};
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};
use tokio::runtime::{Handle, RuntimeFlavor};
use tokio::sync::Notify;

use super::instance::{Instance, STACK_BYTES};
use super::{ModuleSource, ScriptConfig};
use crate::language::script_call::{Call, Returned};
use crate::{Exception, Text};

const MAX_THREADS: usize = 4;
/// Once a call has run this long, the next thread may take calls from the queue.
const STUCK_AFTER: Duration = Duration::from_millis(100);
/// How far past the time limit a caller waits for the interpreter to stop by itself.
const GRACE_PERIOD: Duration = Duration::from_millis(500);
/// How long a blocking caller waits before it lets Tokio move other tasks off its thread.
const MAX_BLOCKING_WAIT: Duration = Duration::from_millis(1);

type CallResult = (Call, Result<Returned, Exception>);

pub(super) struct Pool(Arc<Shared>);

struct Shared {
    config: Arc<ScriptConfig>,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// The waiting calls, bounded by the engine's limit on in-flight messages. A call whose caller was
    /// cancelled is skipped.
    queue: VecDeque<Weak<Job>>,
    /// For each thread, when its current call began. `None` while it is idle.
    busy_since: Vec<Option<Instant>>,
    closed: bool,
}

struct Job {
    source: Arc<ModuleSource>,
    /// The function to call. With `None`, only the module's top level runs.
    function: Option<Text>,
    call: Call,
    began: OnceLock<Instant>,
    answer: Mutex<Option<CallResult>>,
    wakes_thread: Condvar,
    wakes_task: Notify,
}

/// A call that was submitted.
pub(super) struct Pending<'a> {
    shared: &'a Shared,
    job: Arc<Job>,
}

impl Pool {
    pub fn new(config: ScriptConfig) -> Self {
        Self(Arc::new(Shared { config: Arc::new(config), state: Mutex::default(), changed: Condvar::new() }))
    }

    pub fn submit(&self, source: Arc<ModuleSource>, function: Option<Text>, call: Call) -> Pending<'_> {
        let job = Arc::new(Job {
            source,
            function,
            call,
            began: OnceLock::new(),
            answer: Mutex::default(),
            wakes_thread: Condvar::new(),
            wakes_task: Notify::new(),
        });
        let mut state = self.0.state.lock();
        state.queue.push_back(Arc::downgrade(&job));
        self.0.ensure_idle_thread(&mut state);
        // If the queue was not empty, every thread is busy or in a timed wait, so none needs waking.
        if state.queue.len() == 1 {
            self.0.changed.notify_all();
        }
        Pending { shared: &self.0, job }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.0.state.lock().closed = true;
        self.0.changed.notify_all();
    }
}

impl Shared {
    fn ensure_idle_thread(self: &Arc<Self>, state: &mut State) {
        let position = state.busy_since.len();
        if position < MAX_THREADS && !state.queue.is_empty() && state.busy_since.iter().all(Option::is_some) {
            let (shared, thread) = (self.clone(), std::thread::Builder::new().name("script".into()));
            match thread.stack_size(STACK_BYTES).spawn(move || shared.work(position)) {
                Ok(_) => state.busy_since.push(None),
                Err(error) => tracing::warn!("cannot start a thread for scripts: {error}"),
            }
        }
    }

    fn work(self: Arc<Self>, position: usize) {
        let mut instance = Instance::new(self.config.clone());
        while let Some(job) = self.next_job(position) {
            let run = || instance.run(&job.source, job.function.as_deref(), job.call.clone());
            let answer = catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| {
                instance = Instance::new(self.config.clone());
                (job.call.clone(), Err(Exception::defect()))
            });
            self.state.lock().busy_since[position] = None;
            *job.answer.lock() = Some(answer);
            job.wakes_thread.notify_one();
            job.wakes_task.notify_one();
        }
    }

    fn next_job(self: &Arc<Self>, position: usize) -> Option<Arc<Job>> {
        let mut state = self.state.lock();
        while !state.closed {
            if state.queue.is_empty() {
                self.changed.wait(&mut state);
            } else if !are_stuck(&state.busy_since[..position], STUCK_AFTER) {
                self.changed.wait_for(&mut state, STUCK_AFTER / 4);
            } else if let Some(job) = state.queue.pop_front().and_then(|job| job.upgrade()) {
                state.busy_since[position] = Some(*job.began.get_or_init(Instant::now));
                self.ensure_idle_thread(&mut state);
                return Some(job);
            }
        }
        None
    }
}

fn are_stuck(threads: &[Option<Instant>], for_at_least: Duration) -> bool {
    threads.iter().all(|since| since.is_some_and(|since| since.elapsed() >= for_at_least))
}

impl Pending<'_> {
    pub async fn finished(self) -> CallResult {
        loop {
            let _ = tokio::time::timeout(GRACE_PERIOD, self.job.wakes_task.notified()).await;
            let answer = self.job.answer.lock().take();
            if let Some(answer) = answer.or_else(|| self.timeout_failure()) {
                return answer;
            }
        }
    }

    pub fn wait(self) -> CallResult {
        let wait_for_answer = || loop {
            if let Some(answer) = self.answer_within(GRACE_PERIOD).or_else(|| self.timeout_failure()) {
                return answer;
            }
        };
        self.answer_within(MAX_BLOCKING_WAIT).unwrap_or_else(|| {
            match Handle::try_current().map(|it| it.runtime_flavor()) {
                Ok(RuntimeFlavor::MultiThread) => tokio::task::block_in_place(wait_for_answer),
                _ => wait_for_answer(),
            }
        })
    }

    fn answer_within(&self, timeout: Duration) -> Option<CallResult> {
        let mut answer = self.job.answer.lock();
        self.job.wakes_thread.wait_while_for(&mut answer, |answer| answer.is_none(), timeout);
        answer.take()
    }

    /// A failure for this call if it is overdue, or if it is still queued and every thread is in an overdue
    /// call.
    fn timeout_failure(&self) -> Option<CallResult> {
        let limits = self.shared.config.limits;
        let failure = match self.job.began.get() {
            Some(began) if began.elapsed() > limits.time + GRACE_PERIOD => {
                limits.out_of_time(&self.job.source.name)
            }
            None if are_stuck(&self.shared.state.lock().busy_since, limits.time + GRACE_PERIOD) => {
                Exception::new(
                    "java.util.concurrent.RejectedExecutionException",
                    format!(
                        "all {MAX_THREADS} threads for scripts are in calls that passed their time limit"
                    ),
                )
            }
            _ => return None,
        };
        Some((self.job.call.clone(), Err(failure)))
    }
}
