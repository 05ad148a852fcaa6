//! Gives the turns of a schedule to the cores until a search has an answer. A search that will
//! have another turn waits for it in its thread, unless its memory is needed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::Scope;

use super::class::Class;
use super::job::{Attempt, Ending, Job, Link, Report, Request};
use super::memory::Memory;
use super::schedule::{self, Schedule, Turn};
use super::slice::{Failure, Shared};
use super::{Conclusion, Event, Settings, Subject, Undecided};
use crate::control::budget::{
    Interrupt, Statistics, Stop, TICKS_PER_MILLISECOND, stack_bytes, with_stack_for,
};
use crate::control::strategy::Strategy;
use crate::language::evidence::{Lemmas, Outbox};

/// A shorter slice among the first few gets no thread, and so cannot wait for another turn.
const SHORTEST_KEPT: u32 = 80;
/// A search that runs out of memory after so many ticks had room to work in.
const FAR_ENOUGH: u64 = 1000 * TICKS_PER_MILLISECOND;
const MOST_WAITING: usize = 100;
const MOST_DONORS: usize = 3;

pub(super) fn solve<'a>(problem: impl Into<Subject<'a>>, settings: &Settings) -> Conclusion {
    solve_by(problem.into(), settings, &|shared, job, meter| shared.attempt(job, settings, meter))
}

fn solve_by(problem: Subject, settings: &Settings, attempt: Attempt) -> Conclusion {
    with_stack_for(problem.depth_limit(), || {
        let class = Class::of(problem);
        log::info!("schedule: {}", class.schedule().0);
        let shared = Shared::new(problem);
        let cores = if settings.strategy.is_some() { 1 } else { settings.cores.max(1) };
        log::info!("cores: {cores}");
        let (is_over, (sender, reports)) = (Arc::new(AtomicBool::new(false)), channel());
        std::thread::scope(|scope| {
            let run = Run {
                scope,
                shared: &shared,
                attempt,
                settings,
                cores,
                interrupt: settings.interrupt.clone().watching(is_over.clone()),
                is_over,
                sender,
                schedule: Schedule::new(class, settings),
                memory: Memory::new(settings.bytes, cores),
                searches: Vec::new(),
                donations: Vec::new(),
                started: 0,
                ticks: 0,
                hopeful_round: 0,
                conclusion: Conclusion {
                    result: Err(Undecided::GaveUp),
                    faults: Vec::new(),
                    statistics: Statistics::default(),
                },
            };
            run.finish(&reports)
        })
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Running,
    /// For another turn.
    Waiting,
    /// It has been told to end.
    Dismissed,
}

/// A search that has not ended.
struct Search {
    number: usize,
    /// With the slice that it has been given so far.
    turn: Turn,
    state: State,
    ticks: u64,
    /// What it may hold, or if it waits what it does.
    bytes: usize,
    outbox: Option<Outbox>,
    /// Takes new limits. With `None`, the search ends.
    replies: Sender<Option<u64>>,
}

struct Run<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    shared: &'env Shared<'env>,
    attempt: Attempt<'env>,
    settings: &'env Settings,
    cores: usize,
    interrupt: Interrupt,
    is_over: Arc<AtomicBool>,
    sender: Sender<Report>,
    schedule: Schedule,
    memory: Memory,
    searches: Vec<Search>,
    /// Each with a strategy that makes it again, the latest last.
    donations: Vec<(Strategy, Arc<Lemmas>)>,
    started: usize,
    ticks: u64,
    /// The last round in which a search ran out of ticks.
    hopeful_round: u32,
    conclusion: Conclusion,
}

impl Run<'_, '_> {
    fn finish(mut self, reports: &Receiver<Report>) -> Conclusion {
        loop {
            while self.count(State::Running) < self.cores
                && let Some(turn) = self.next_turn()
            {
                self.give(turn);
            }
            if self.count(State::Running) == 0 {
                (0..self.searches.len()).for_each(|at| self.dismiss(at));
            }
            let Some(report) = (!self.searches.is_empty()).then(|| reports.recv().ok()).flatten()
            else {
                return self.conclusion;
            };
            self.hear(report);
        }
    }

    fn count(&self, state: State) -> usize {
        self.searches.iter().filter(|search| search.state == state).count()
    }

    fn tell(&self, event: Event) {
        self.settings.watcher.iter().for_each(|watcher| watcher(event));
    }

    fn give_up(&mut self, stop: Stop) {
        if let Err(undecided) = &mut self.conclusion.result {
            *undecided = Undecided::Stopped(stop);
        }
    }

    /// The search that a turn with this strategy would go on with.
    fn alive(searches: &[Search], strategy: &Strategy) -> Option<usize> {
        searches.iter().position(|search| {
            search.state != State::Dismissed && search.turn.strategy.searches_like(strategy)
        })
    }

    fn next_turn(&mut self) -> Option<Turn> {
        if let Err(stop) = self.interrupt.check() {
            self.give_up(stop);
            return None;
        }
        let turn = match &self.settings.strategy {
            Some(_) if self.started > 0 => return None,
            Some(only) if self.settings.plain_proof => Turn::once(schedule::plain(only.clone()), 0),
            Some(only) => Turn::once(only.clone(), 0),
            None => self.schedule.next(|strategy| Run::alive(&self.searches, strategy).is_some()),
        };
        let is_hopeful = turn.round <= self.hopeful_round.saturating_add(self.schedule.patience());
        if !is_hopeful {
            self.schedule.put_back(turn);
            return None;
        }
        (self.ticks < self.settings.ticks).then_some(turn)
    }

    fn give(&mut self, turn: Turn) {
        let Some(at) = Run::alive(&self.searches, &turn.strategy) else { return self.start(turn) };
        let search = &mut self.searches[at];
        log::info!("search {} goes on to slice={}", search.number, turn.strategy.general.slice);
        search.turn.strategy.general.slice = turn.strategy.general.slice;
        search.turn.round = turn.round;
        // One that is running learns of its new limit when it reaches the old one.
        if search.state == State::Waiting {
            search.state = State::Running;
            _ = search.replies.send(Some(search.turn.strategy.ticks()));
        }
    }

    fn start(&mut self, mut turn: Turn) {
        let (strategy, number) = (&mut turn.strategy, self.started);
        let is_alone = self.settings.strategy.is_some();
        let mut donations = Vec::new();
        if strategy.saturation.lemmas > 0 && !is_alone {
            (strategy.donors, donations) = self.donations.iter().cloned().unzip();
        }
        let outbox = (strategy.saturation.lemmas == 0 && !is_alone).then(Outbox::default);
        self.started += 1;
        self.tell(Event::Started { number, strategy });
        // A thread costs more than a tiny problem does.
        let is_brief = self.cores == 1 && number < 3 && strategy.general.slice < SHORTEST_KEPT;
        let job = Job { strategy: strategy.clone(), donations, outbox: outbox.clone() };
        let (replies, inbox) = channel();
        let bytes = self.memory.first_grant();
        let (state, ticks) = (State::Running, 0);
        self.searches.push(Search { number, turn, state, ticks, bytes, outbox, replies });
        let (shared, attempt, interrupt) = (self.shared, self.attempt, self.interrupt.clone());
        if !is_alone && !is_brief {
            let link = Link { number, reports: self.sender.clone(), replies: inbox };
            let meter = job.meter(self.memory.share(), interrupt.clone());
            if job.clone().spawn(self.scope, (shared, attempt), meter, bytes, link) {
                return;
            }
        }
        // If the system has no thread to give, this one does the work.
        let room = self.memory.share();
        self.make_room(self.searches.len() - 1, room);
        let ending = job.run(shared, attempt, job.meter(room, interrupt));
        _ = self.sender.send(Report { number, request: Request::Ended(Box::new(ending)) });
    }

    fn dismiss(&mut self, at: usize) {
        let search = &mut self.searches[at];
        if std::mem::replace(&mut search.state, State::Dismissed) == State::Waiting {
            _ = search.replies.send(None);
        }
    }

    /// Dismisses waiting searches so that one may hold `bytes`. Says whether it may.
    fn make_room(&mut self, at: usize, bytes: usize) -> bool {
        let others = self.searches.iter().enumerate().filter(|(other, _)| *other != at);
        let running = others.filter(|(_, s)| s.state == State::Running).map(|(_, s)| s.bytes);
        let Some(spare) = self.memory.spare(running.chain([bytes])) else { return false };
        self.searches[at].bytes = bytes;
        self.keep_waiting_within(spare);
        true
    }

    /// Those that hold most for the ticks that they have spent go first.
    fn keep_waiting_within(&mut self, bytes: usize) {
        loop {
            let waiting =
                self.searches.iter().enumerate().filter(|(_, s)| s.state == State::Waiting);
            let held: usize = waiting.clone().map(|(_, search)| search.bytes).sum();
            let cheapest = waiting.min_by_key(|(_, s)| s.ticks / (s.bytes as u64 / 1024 + 1));
            match cheapest {
                Some((at, _)) if held > bytes || self.count(State::Waiting) > MOST_WAITING => {
                    self.dismiss(at);
                }
                _ => return,
            }
        }
    }

    fn hear(&mut self, Report { number, request }: Report) {
        let Some(at) = self.searches.iter().position(|search| search.number == number) else {
            return;
        };
        match request {
            Request::Bytes(needed) => {
                let generous = needed.saturating_add(needed / 8);
                let grant = [generous, needed].into_iter().find(|bytes| self.make_room(at, *bytes));
                _ = self.searches[at].replies.send(grant.map(|bytes| bytes as u64));
            }
            Request::Ticks { ticks, bytes } => self.pause(at, ticks, bytes),
            Request::Ended(ending) => self.end(at, *ending),
        }
    }

    /// Notes what a search has spent and what it has to give, at the end of a turn.
    fn take_stock(&mut self, at: usize, ticks: u64) {
        let search = &mut self.searches[at];
        self.ticks = self.ticks.saturating_add(ticks - std::mem::replace(&mut search.ticks, ticks));
        let lemmas = search.outbox.as_ref().and_then(Outbox::latest);
        if let Some(lemmas) = lemmas.filter(|lemmas| !lemmas.members.is_empty()) {
            let mut donor = search.turn.strategy.clone();
            donor.general.slice = (lemmas.ticks / TICKS_PER_MILLISECOND) as u32 + 1;
            self.donations.retain(|(other, _)| !other.searches_like(&donor));
            self.donations.push((donor, lemmas));
            self.donations.drain(..self.donations.len().saturating_sub(MOST_DONORS));
        }
    }

    fn pause(&mut self, at: usize, ticks: u64, bytes: usize) {
        self.take_stock(at, ticks);
        let search = &mut self.searches[at];
        self.hopeful_round = self.hopeful_round.max(search.turn.round);
        if ticks < search.turn.strategy.ticks() {
            _ = search.replies.send(Some(search.turn.strategy.ticks()));
            return;
        }
        // A limit on the address space counts the thread's stack too.
        let bytes = bytes + stack_bytes(self.shared.depth_limit());
        (search.state, search.bytes) = (State::Waiting, bytes);
        if !search.turn.will_resume {
            self.dismiss(at);
        }
        let running = self.searches.iter().filter(|s| s.state == State::Running).map(|s| s.bytes);
        self.keep_waiting_within(self.memory.spare(running).unwrap_or(0));
    }

    fn end(&mut self, at: usize, Ending { result, ticks, statistics }: Ending) {
        self.take_stock(at, ticks);
        let Search { turn, state, .. } = self.searches.remove(at);
        let strategy = &turn.strategy;
        log::info!("{strategy}: {:?} after {ticks} ticks", result.as_ref().map(|_| "answer"));
        self.conclusion.statistics.absorb(&statistics);
        self.tell(Event::Ended { statistics: &statistics });
        match result {
            Ok(mut answer) if self.conclusion.result.is_err() => {
                if answer.strategy.searches_like(strategy) {
                    answer.strategy.general.slice = strategy.general.slice;
                }
                self.conclusion.result = Ok(answer);
                self.is_over.store(true, Ordering::Relaxed);
            }
            Ok(_) => {}
            Err(Failure::Stopped(Stop::Ticks)) if self.settings.strategy.is_none() => {
                self.hopeful_round = self.hopeful_round.max(turn.round);
            }
            Err(Failure::Stopped(_)) if state == State::Dismissed => {}
            Err(Failure::Stopped(stop)) => {
                // With another seed, and shorter queues, it may well get further.
                if stop == Stop::Memory && ticks >= FAR_ENOUGH {
                    self.hopeful_round = self.hopeful_round.max(turn.round);
                }
                self.schedule.retire(strategy);
                self.give_up(stop);
            }
            Err(Failure::GaveUp) => self.schedule.retire(strategy),
            Err(Failure::Fault(message)) => {
                self.tell(Event::Fault { strategy, message: &message });
                self.schedule.retire(strategy);
                self.conclusion.faults.push(message);
            }
        }
    }
}

#[cfg(test)]
mod tests;
