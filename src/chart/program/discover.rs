//! Growing the program by all that a new goal reaches, and deciding who proves each predicate.

use super::{Chain, Key, Kind, Lookahead, Node, NodeId, Op, Program, RuleId, RuleIndex, Traits};
use crate::chart::automatic::is_left_recursive;
use crate::chart::calls::{Calls, resolve};
use crate::chart::declarations::{Prover, declared};
use crate::chart::graph::Components;
use crate::chart::terms::{Bank, Frozen, Signature, Term};
use crate::machine::Machine;
use crate::store::{Definition, Place, PredId};
use crate::term::{Atom, Cell, Functor, Result, Stored, atom};

/// More ground facts than this stay in the store.
const MAX_COMPILED_FACTS: usize = 32;
/// More rules than this get an index of their own.
const MAX_SCANNED_RULES: usize = 16;

impl Program {
    /// The node for a predicate, compiled with all that it reaches.
    pub(crate) fn ensure(&mut self, m: &mut Machine, bank: &mut Bank, pred: PredId) -> Result<NodeId> {
        if let Some(node) = self.known(pred) {
            return Ok(node);
        }
        let node = self.node_for(m, pred);
        self.extend(m, bank, node, None)?;
        Ok(node)
    }

    /// The node for a control construct called as a goal. Bodies that differ only in their goals'
    /// arguments share one.
    pub(crate) fn ensure_body(
        &mut self,
        m: &mut Machine,
        bank: &mut Bank,
        module: Atom,
        body: Term,
    ) -> Result<NodeId> {
        let top = m.heap.top();
        let skeleton = skeleton(m, bank, body);
        let (stored, key) = (m.heap.store(skeleton), bank.import(&m.heap, skeleton)?.term);
        m.heap.cells.truncate(top);
        if let Some(&node) = self.by_body.get(&(module, key)) {
            return Ok(node);
        }
        let node = self.add_node(None, m.atoms.pin(module), bank.functor(key).unwrap_or(Functor::COMMA));
        self.by_body.insert((module, key), node);
        self.extend(m, bank, node, Some(stored))?;
        Ok(node)
    }

    pub(super) fn node_for(&mut self, m: &mut Machine, pred: PredId) -> NodeId {
        self.known(pred).unwrap_or_else(|| {
            m.store[pred].watch_clauses = true;
            let node = self.add_node(Some(pred), m.store[pred].module, m.store[pred].functor);
            self.by_pred.insert(pred, node);
            node
        })
    }

    fn add_node(&mut self, pred: Option<PredId>, module: Atom, functor: Functor) -> NodeId {
        self.nodes.push(Node {
            pred,
            module,
            functor,
            kind: Kind::Machine,
            head_argument: None,
            index_argument: 0,
            demanded: 0,
            grounded: u64::MAX,
            table: None,
            abducibles: Vec::new(),
            rules: Vec::new(),
            index: RuleIndex::default(),
            chains: Vec::new(),
            unkeyed: Vec::new(),
            corners: Vec::new(),
            parents: Vec::new(),
            traits: Traits::default(),
            component: 0,
            callees: Vec::new(),
            callers: Vec::new(),
        });
        self.nodes.len() as NodeId - 1
    }

    /// Completes the nodes from `first` on. That one may be a body.
    fn extend(
        &mut self,
        m: &mut Machine,
        bank: &mut Bank,
        first: NodeId,
        body: Option<Stored>,
    ) -> Result<()> {
        let mut surveys: Vec<Calls> = Vec::new();
        while let Some(node) = self.nodes.get(first as usize + surveys.len()) {
            let id = first + surveys.len() as NodeId;
            let mut calls = node.pred.map_or_else(Calls::default, |pred| Calls::of(m, pred));
            if let (None, Some(body)) = (node.pred, &body) {
                calls.add_body(m, node.module, body, body.root());
            }
            for &(pred, by_machine) in &calls.callees {
                let callee = self.node_for(m, pred);
                self.nodes[id as usize].callees.push((callee, by_machine));
                self.nodes[callee as usize].callers.push(id);
            }
            surveys.push(calls);
        }
        let arcs = |at: u32| {
            self.node(first + at).callees.iter().filter_map(|(callee, _)| callee.checked_sub(first))
        };
        let components = Components::new(surveys.len(), arcs);
        for group in components.groups() {
            let members: Vec<(NodeId, &Calls)> =
                group.iter().map(|&at| (first + at, &surveys[at as usize])).collect();
            self.classify(m, bank, &members, components.cyclic[group[0] as usize])?;
        }

        let first_rule = self.rules.len() as RuleId;
        for (id, calls) in (first..).zip(&surveys) {
            match (self.node(id).kind, self.node(id).pred, &body) {
                (Kind::Rules, Some(pred), _) if calls.deep_cuts => self.add_opaque_rule(m, bank, id, pred),
                (Kind::Rules, Some(pred), _) => {
                    let clauses =
                        m.store[pred].clauses().iter().map(|(_, clause)| (clause.term.clone(), clause.place));
                    for (clause, place) in clauses.collect::<Vec<_>>() {
                        let clause = bank.import(&clause, clause.root())?;
                        self.add_rule(m, bank, id, clause, place);
                    }
                }
                (Kind::Rules, None, Some(body)) => {
                    let Frozen { term, vars } = bank.import(body, body.root())?;
                    let opaque =
                        calls.deep_cuts.then(|| bank.compound(m.atoms.intern_pinned("$by_machine"), &[term]));
                    let term = bank.compound(atom::NECK, &[term, opaque.unwrap_or(term)]);
                    self.add_rule(m, bank, id, Frozen { term, vars }, Place::default());
                }
                _ => {}
            }
        }
        self.choose_keys(bank, first, first_rule);
        self.index_rules(bank, first_rule);
        Ok(())
    }

    /// Settles the traits and the kind of mutually recursive predicates.
    fn classify(
        &mut self,
        m: &mut Machine,
        bank: &mut Bank,
        members: &[(NodeId, &Calls)],
        cyclic: bool,
    ) -> Result<()> {
        self.components += 1;
        let (mut traits, mut takes_apart) = (Traits::default(), false);
        for &(id, calls) in members {
            self.nodes[id as usize].component = self.components;
            traits.effects |= calls.effects;
            traits.volatile |= calls.unknown;
            self.volatile.extend(self.node(id).pred.filter(|_| calls.unknown).map(|_| id));
            traits.needs_chart |= calls.costs;
            traits.passes_goals |= calls.passes_goals;
            traits.computes |= calls.computes || calls.cuts;
            if let Some(pred) = self.node(id).pred {
                traits.needs_chart |=
                    self.read_declarations(m, bank, id, pred)? || cyclic && is_left_recursive(m, pred);
                let mut clauses = m.store[pred].clauses().iter();
                takes_apart |= cyclic
                    && clauses.any(|(_, c)| c.is_rule() && c.head_args().iter().any(|a| a.is_compound()));
            }
        }
        let own_loop = cyclic && (traits.computes || takes_apart);
        (traits.procedural, traits.may_loop) = (own_loop, cyclic && !own_loop);
        let mut recurses_by_machine = false;
        for &(callee, by_machine) in members.iter().flat_map(|&(id, _)| &self.node(id).callees) {
            let Node { traits: below, component, .. } = self.node(callee);
            traits.effects |= below.effects;
            traits.volatile |= below.volatile;
            traits.needs_chart |= below.needs_chart;
            traits.computes |= below.computes;
            traits.passes_goals |= below.passes_goals && !by_machine;
            traits.may_loop |= below.may_loop;
            recurses_by_machine |= by_machine && *component == self.components;
        }
        traits.may_loop |= recurses_by_machine && !takes_apart;

        for &(id, calls) in members {
            let node = &mut self.nodes[id as usize];
            node.traits = Traits { cuts: calls.cuts, ..traits };
            (node.kind, node.index_argument) = (kind(m, node, calls), node.head_argument.unwrap_or(0));
            // Forgetting arguments would run side effects, cuts and negations for goals that nobody asked.
            let forgetful = !traits.effects && !calls.cuts && !recurses_by_machine && node.table.is_none();
            if !forgetful || node.kind != Kind::Rules || !(1..=64).contains(&node.functor.arity()) {
                node.head_argument = None;
            }
        }
        Ok(())
    }

    /// Says whether anything declared needs the chart.
    fn read_declarations(
        &mut self,
        m: &mut Machine,
        bank: &mut Bank,
        id: NodeId,
        pred: PredId,
    ) -> Result<bool> {
        let node = &mut self.nodes[id as usize];
        let input = node.functor.arity().checked_sub(2).filter(|_| m.store[pred].nonterminal);
        node.head_argument = Some(input.unwrap_or(0));
        let Some(declared) = declared(m, pred) else { return Ok(false) };
        node.head_argument = declared.head_argument.or(node.head_argument);
        if let Prover::Table(modes) = &declared.prover {
            node.table = Some(modes.clone());
        }
        for abducible in &declared.abducibles {
            node.abducibles
                .push((bank.import(&abducible.pattern, abducible.pattern.root())?, abducible.cost));
        }
        Ok(true)
    }

    /// One rule that has the machine run a declared predicate's own clauses.
    fn add_opaque_rule(&mut self, m: &mut Machine, bank: &mut Bank, id: NodeId, pred: PredId) {
        let (module, functor) = (m.store[pred].module, m.store[pred].functor);
        let vars: Vec<Term> = (0..functor.arity() as u32).map(Term::var).collect();
        let head = bank.compound(functor.name(), &vars);
        let body =
            bank.compound(m.atoms.intern_pinned("$by_clauses"), &[Term::constant(module.into()), head]);
        let term = bank.compound(atom::NECK, &[head, body]);
        self.add_rule(m, bank, id, Frozen { term, vars: vars.len() as u32 }, Place::default());
    }

    fn index_rules(&mut self, bank: &Bank, first_rule: RuleId) {
        for id in first_rule..self.rules.len() as RuleId {
            for step in self.rule(id).steps.clone() {
                self.steps[step as usize].lookahead = self.lookahead(bank, step);
            }
            let rule = &self.rules[id as usize];
            let (parent, first) = (rule.node, *self.step(rule.steps.start));
            let node = &mut self.nodes[parent as usize];
            if node.rules.len() > MAX_SCANNED_RULES && node.functor.arity() > 0 {
                node.index.add(Key::of(bank, bank.arg(rule.head, node.index_argument)), id);
            }
            let Some(position) = node.head_argument.map(|arg| bank.arg(rule.head, arg)) else { continue };
            if let (true, Op::Call(corner)) = (rule.is_chain, first.op) {
                if !node.corners.contains(&corner) {
                    node.corners.push(corner);
                    self.nodes[corner as usize].parents.push(parent);
                }
                let signature = Signature::of(bank, bank.args(first.goal).iter().copied());
                let chain = Chain { signature, parent, step: rule.steps.start, lookahead: first.lookahead };
                self.nodes[corner as usize].chains.push(chain);
            } else {
                node.unkeyed.extend(position.as_var().map(|_| id));
                self.entries.add(Key::of(bank, position), id);
            }
        }
        self.viable_by_key.clear();
    }

    fn lookahead(&self, bank: &Bank, step: u32) -> Option<Lookahead> {
        let (step, next) = (self.step(step), self.steps.get(self.step(step).next as usize)?);
        let (Op::Call(_), Op::Call(node), None) = (step.op, next.op, next.assume) else { return None };
        let position = bank
            .arg(next.goal, self.node(node).head_argument.filter(|_| self.node(node).abducibles.is_empty())?);
        let arg = bank.args(step.goal).iter().position(|&arg| arg == position)?;
        Some(Lookahead { arg: arg as u16, node })
    }

    /// The node that a goal of the user's own text calls. It is there already, unless it is a built-in.
    pub(super) fn callee(&self, m: &mut Machine, module: Atom, functor: Functor) -> (PredId, Option<NodeId>) {
        let pred = resolve(m, module, functor);
        (pred, self.known(pred))
    }
}

fn kind(m: &mut Machine, node: &Node, calls: &Calls) -> Kind {
    let Some(pred) = node.pred else { return Kind::Rules };
    let is_declared = declared(m, pred).is_some_and(|declared| declared.prover != Prover::Undeclared);
    let own = &m.store[pred];
    let table = own.clauses();
    let is_library = m.store.is_library(own.module);
    match own.definition {
        Definition::Undefined => Kind::Undefined,
        Definition::Clauses if is_library => {
            // The chart goes into a library for a grammar, or to reach the user's goals as through `maplist/3`.
            let passes_goals =
                node.traits.passes_goals && own.module != atom::SYSTEM && !calls.cuts && !node.traits.effects;
            if is_declared || (passes_goals || own.nonterminal || node.traits.needs_chart) && !calls.deep_cuts
            {
                Kind::Rules
            } else {
                Kind::Machine
            }
        }
        Definition::Clauses if is_declared => Kind::Rules,
        Definition::Clauses
            if table.has_only_ground_facts() && (own.dynamic || table.len() > MAX_COMPILED_FACTS) =>
        {
            Kind::Facts
        }
        Definition::Clauses if calls.deep_cuts || node.traits.effects && !node.traits.needs_chart => {
            Kind::Machine
        }
        Definition::Clauses => Kind::Rules,
        _ => Kind::Machine,
    }
}

/// A body on the heap with variables for its goals' arguments.
fn skeleton(m: &mut Machine, bank: &Bank, body: Term) -> Cell {
    let root = m.heap.var().address();
    let mut pending = vec![(body, root)];
    while let Some((term, at)) = pending.pop() {
        let Some((name, args)) = bank.callable(term) else { continue };
        let cell = m.heap.skeleton(Functor::new(name, args.len()));
        m.heap.cells[at] = cell;
        let goals = match (name, args.len()) {
            (atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW | atom::COLON, 2) => 2,
            (atom::NOT, 1) | (atom::DOLLAR, 2) => 1,
            _ => 0,
        };
        pending.extend(args[..goals].iter().copied().zip(m.heap.arg_range(cell)));
    }
    m.heap.cells[root]
}
