//! One branch of the tableau, grown along the solver's proposal until it closes or is finished.
//!
//! Cheap rules come first: those that do not split, then splits, then identities. New worlds and new
//! instances follow in rounds, and only up to a generation that rises when nothing else is left.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::countermodel::IndividualNames;
use super::identities::Identities;
use super::instances::Offers;
use super::pool::{Entries, Entry, MoveId, Pool, Way};
use super::shape::Shape;
use crate::kernel::{
    Assertion, Formula, Label, LabelledRule, Logic, Modality, Model, Side, Signed, Term,
};
use crate::search::Limit;
use crate::search::schedule::Meter;

pub enum Growth {
    Closed,
    Open(Model, IndividualNames),
}

/// What the branch says of one world.
#[derive(Clone, Default)]
pub struct Site {
    pub is_reached: bool,
    /// The formulas that go along arrows: boxes, or all that is true in intuitionistic logic.
    pub carried: Vec<Entry>,
    /// The formulas that ask for a world.
    pub demands: Vec<Entry>,
    pub sees: Vec<(Modality, Label)>,
    pub seen_by: Vec<(Modality, Label)>,
    pub terms: Vec<Term>,
    /// The earlier world that it is the same as, and the entry that says so.
    pub merged: Option<(Label, Entry)>,
    pub is_closed: bool,
}

pub struct Branch<'a> {
    pub pool: &'a mut Pool,
    pub offers: &'a mut Offers,
    present: FixedBitSet,
    /// In order of arrival. Those before `done` have been acted on.
    pub entries: Vec<Entry>,
    done: usize,
    /// By label.
    pub sites: Vec<Site>,
    pub reached: Vec<Label>,
    splits: VecDeque<MoveId>,
    /// Splits on which the solver has no opinion yet.
    unguided: VecDeque<MoveId>,
    pub quantified: Vec<Entry>,
    /// The instances from earlier branches whose terms this one lacks so far.
    pub unready: Vec<MoveId>,
    /// Frame rules with a new world, other than seriality, that may be due.
    pub costly: Vec<LabelledRule>,
    /// The arrows that follow from no others.
    pub generators: Vec<Entry>,
    pub identities: Identities,
    /// How many entries there were when it first closed.
    pub closed_at: Option<usize>,
    /// The lowest generation that had to wait in this round.
    pub put_off: Option<u32>,
}

/// How deep a formula is searched for the reason that a case must close.
pub const FORESIGHT: u32 = 6;

impl<'a> Branch<'a> {
    pub fn new(pool: &'a mut Pool, offers: &'a mut Offers) -> Self {
        let (present, entries, sites, reached, splits, unguided) = Default::default();
        let (quantified, unready, costly, identities, closed_at, put_off) = Default::default();
        let generators = pool.start.clone();
        Branch {
            pool,
            offers,
            present,
            entries,
            done: 0,
            sites,
            reached,
            splits,
            unguided,
            quantified,
            unready,
            costly,
            generators,
            identities,
            closed_at,
            put_off,
        }
    }

    pub async fn grow(mut self, meter: &Meter) -> Result<Growth, Limit> {
        self.pool.start.clone().into_iter().for_each(|entry| self.add(entry));
        self.reach(Label::ROOT);
        let mut blocking = super::worlds::Blocking::default();
        loop {
            self.settle(meter).await?;
            let before = self.entries.len();
            self.put_off = None;
            if !self.has_seen_enough() {
                self.open_worlds(&mut blocking, meter).await?;
            }
            if self.entries.len() > before {
                continue;
            }
            if self.closed_at.is_some() {
                return Ok(Growth::Closed);
            }
            let has_new_instances = self.instantiate(&blocking, meter).await?;
            if has_new_instances
                || self.entries.len() > before
                || self.offers.widen(self.put_off, self.pool.style)
            {
                continue;
            }
            if let Some((model, names)) = self.countermodel(&blocking, meter).await {
                return Ok(Growth::Open(model, names));
            }
            if !blocking.blocks_any() {
                return Err(Limit::Exhausted);
            }
            self.offers.least_blocked_depth += 1;
            blocking = Default::default();
        }
    }

    /// A closed branch goes on for a while, so that the solver learns of more than one clash.
    pub fn has_seen_enough(&self) -> bool {
        self.closed_at.is_some_and(|size| self.entries.len() > size + size / 2 + 40)
    }

    pub fn has(&self, entry: Entry) -> bool {
        self.present.contains(entry)
    }

    pub fn has_member(&self, member: Signed) -> bool {
        self.pool.find(member).is_some_and(|entry| self.has(entry))
    }

    pub fn site(&mut self, world: Label) -> &mut Site {
        if self.sites.len() <= world.0 as usize {
            self.sites.resize(self.pool.worlds.len(), Site::default());
        }
        &mut self.sites[world.0 as usize]
    }

    fn add(&mut self, entry: Entry) {
        if !self.has(entry) {
            self.present.grow_and_insert(entry);
            self.entries.push(entry);
        }
    }

    pub fn apply(&mut self, id: MoveId) {
        self.pool.work += 1;
        match self.pool.moves[id].cases.len() {
            0 => self.close(self.pool.moves[id].needs[0]),
            1 => self.take_case(id, 0),
            _ => self.splits.push_back(id),
        }
    }

    pub fn apply_rule(&mut self, rule: LabelledRule, generation: u32) {
        let id = self.pool.move_of(rule, generation);
        self.apply(id);
    }

    fn take_case(&mut self, id: MoveId, case: usize) {
        let is_closure = match self.pool.moves[id].way {
            Way::Rule(LabelledRule::Frame { law, .. }) => law.condition.has_least_closure(),
            _ => false,
        };
        for entry in self.pool.moves[id].cases[case].clone() {
            if !is_closure && matches!(self.pool.member(entry).1, Assertion::Sees(..)) {
                self.generators.push(entry);
            }
            self.add(entry);
        }
    }

    fn close(&mut self, at: Entry) {
        self.closed_at.get_or_insert(self.entries.len());
        self.site(self.pool.member(at).1.worlds()[0]).is_closed = true;
    }

    /// Uses every rule that makes no new world and no new instance.
    pub async fn settle(&mut self, meter: &Meter) -> Result<(), Limit> {
        loop {
            if let Some(&entry) = self.entries.get(self.done) {
                self.done += 1;
                self.act_on(entry);
            } else if let Some(split) = self.splits.pop_front() {
                self.split(split, false);
            } else if let Some(split) = self.unguided.pop_front() {
                // Guessing well takes a look at the parts.
                self.pool.take_apart(meter).await?;
                self.split(split, true);
            } else if !self.rewrite() {
                return self.pool.report(meter).await;
            }
            if self.pool.work > 200 {
                self.pool.report(meter).await?;
            }
        }
    }

    fn split(&mut self, id: MoveId, may_guess: bool) {
        let (pool, cases) = (&*self.pool, &self.pool.moves[id].cases);
        let is_proposed = |case: &Entries| {
            case.iter().all(|&it| pool.sat.value(pool.about[it].literal) == Some(true))
        };
        if cases.iter().any(|case| case.iter().all(|&entry| self.has(entry))) {
            return;
        }
        if !may_guess && !cases.iter().any(is_proposed) {
            return self.unguided.push_back(id);
        }
        let depth = if may_guess { FORESIGHT } else { 0 };
        let rank = |case: &Entries| {
            let is_refuted = case.iter().any(|&it| pool.is_refuted(it, depth, &|it| self.has(it)));
            let is_costly =
                |&it: &Entry| !matches!(pool.about[it].shape, Shape::Plain | Shape::EveryWorld(..));
            (
                is_refuted && may_guess,
                !is_proposed(case),
                pool.style.enumerates && case.iter().any(is_costly),
            )
        };
        let best = (0..cases.len()).min_by_key(|&case| rank(&cases[case])).expect("it has cases");
        self.pool.work += 3 + depth as usize;
        self.take_case(id, best);
    }

    fn act_on(&mut self, entry: Entry) {
        self.pool.work += 3;
        let member = self.pool.member(entry);
        if self.pool.about[entry].opposite.is_some_and(|opposite| self.has(opposite)) {
            return self.close(entry);
        }
        member.1.worlds().into_iter().for_each(|world| self.reach(world));
        if self.forward(entry) {
            return;
        }
        match member.1 {
            Assertion::Holds(formula, at) => self.act_on_formula(entry, member.0, formula, at),
            Assertion::Sees(modality, from, to) => {
                self.site(from).sees.push((modality, to));
                self.site(to).seen_by.push((modality, from));
                for index in 0..self.site(from).carried.len() {
                    let carried = self.site(from).carried[index];
                    self.carry(carried, modality, to);
                }
                self.join(member.1);
            }
            Assertion::Exists(term, at) => {
                self.site(at).terms.push(term);
                self.offers.observe_term(
                    self.pool.problem.store(),
                    term,
                    self.pool.about[entry].generation,
                );
                self.join(member.1);
            }
            Assertion::Same(a, b) => self.merge(a, b, entry),
        }
    }

    fn reach(&mut self, world: Label) {
        if std::mem::replace(&mut self.site(world).is_reached, true) {
            return;
        }
        self.reached.push(world);
        for index in 0..self.pool.problem.typed().globals.len() {
            let global = self.pool.problem.typed().globals[index].formula;
            self.apply_rule(LabelledRule::Global(global, world), self.pool.generation_of(world));
        }
        self.furnish(world);
    }

    fn act_on_formula(&mut self, entry: Entry, side: Side, formula: Formula, at: Label) {
        let shape = self.pool.about[entry].shape;
        if self.leave_to_parent(entry, formula, at) {
            return;
        }
        self.offers.observe(self.pool, entry);
        let persists = self.pool.problem.logic() == Logic::Intuitionistic && side == Side::Left;
        if persists && shape != Shape::SomeTerm || matches!(shape, Shape::EveryWorld(..)) {
            self.site(at).carried.push(entry);
            for index in 0..self.site(at).sees.len() {
                let (modality, to) = self.site(at).sees[index];
                self.carry(entry, modality, to);
            }
        }
        match shape {
            Shape::Plain => self.identities.add_atom(entry),
            Shape::Propositional | Shape::SomeTerm => {
                let id = self.pool.own_move(entry);
                self.apply(id);
            }
            Shape::SomeWorld(..) | Shape::Later { .. } => self.site(at).demands.push(entry),
            Shape::EveryTerm => self.reinstantiate(entry),
            Shape::EveryWorld(..) | Shape::Spent => {}
        }
    }

    fn carry(&mut self, entry: Entry, along: Modality, to: Label) {
        let Assertion::Holds(formula, from) = self.pool.member(entry).1 else { return };
        let shape = self.pool.about[entry].shape;
        let rule = match shape {
            Shape::EveryWorld(modality, _) if modality != along => return,
            Shape::EveryWorld(_, body) if from != to && self.holds_throughout(body, from, to) => {
                return;
            }
            Shape::EveryWorld(..) => self.pool.logical(entry, Some(to), None),
            _ => LabelledRule::Persist(formula, from, to),
        };
        self.apply_rule(rule, self.pool.about[entry].generation.max(self.pool.generation_of(to)));
    }
}
