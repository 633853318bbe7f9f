//! The primitives under `bagof/3`, aggregation and `distinct/2`.

use hashbrown::{HashMap, HashSet};

use super::arguments::{natural, partial_list, unify_list};
use super::order::order;
use super::sorting::{Entry, Way, sort};
use crate::machine::{Builtin, Generator, Machine, Next, State};
use crate::term::{AtomMarks, Cell, Exception, Number, Result, Stored, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("$partial_list", "?List", "", |m, args| partial_list(m, args[0]).map(|()| true)).inline(),
    Builtin::new("$free_variables", "?Template, +Quantified, -Goal, -Witness", "", free_variables).inline(),
    Builtin::new("$group_by_witness", "+Pairs, -Groups", "", group_by_witness).inline(),
    Builtin::new("$sum_over", "?Expression, :Goal, ?Sum", "", |m, _| {
        m.generate(Sum { started: false, total: Number::Int(0) })
    }),
    Builtin::new("$new_set", "-Set", "", |m, args| {
        let sets = m.state::<Sets>();
        sets.made += 1;
        let set = sets.made;
        Ok(m.unify(args[0], Cell::size(set)))
    })
    .inline(),
    Builtin::new("$add_new", "+Set, ?Term", "", add_new).inline(),
    Builtin::new("$free_set", "+Set", "", |m, args| {
        let (set, sets) = (natural(m, args[0])?, m.state::<Sets>());
        sets.bytes -= sets.open.remove(&set).iter().flatten().map(Stored::bytes).sum::<usize>();
        Ok(true)
    })
    .inline(),
];

/// Strips `Variables^` from a goal. The witness lists its variables that are neither those nor the template's.
fn free_variables(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut bound = m.heap.variables(args[0]);
    let (mut module, mut goal) = m.strip_module(atom::USER, args[1]);
    let mut quantifiers = HashSet::new();
    while let Some([variables, inner]) = m.heap.matches(goal, atom::CARET) {
        if !quantifiers.insert(goal) {
            return Err(Exception::representation("acyclic_term"));
        }
        bound.extend(m.heap.variables(variables));
        (module, goal) = m.strip_module(module, inner);
    }
    bound.sort_unstable_by_key(|var| var.bits());
    let mut free = m.heap.variables(goal);
    free.retain(|var| bound.binary_search_by_key(&var.bits(), |var| var.bits()).is_err());
    let goal = m.heap.compound(atom::COLON, &[module.into(), goal]);
    Ok(m.unify(args[2], goal) && unify_list(m, args[3], &free)?)
}

/// Turns `Witness-Item` pairs into `Witness-Items`, one for each witness up to variance, in order.
fn group_by_witness(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    // Variants become identical once each witness's Nth variable is the same one.
    let (mut shared, mut entries) = (Vec::new(), Vec::new());
    for pair in m.heap.list(args[0])? {
        let [witness, item] =
            m.heap.matches(pair, atom::MINUS).ok_or_else(|| Exception::expected("pair", pair))?;
        for (n, var) in m.heap.variables(witness).into_iter().enumerate() {
            if n == shared.len() {
                shared.push(var);
            }
            m.unify(var, shared[n]);
        }
        entries.push(Entry::new(m.heap.resolve(witness), item));
    }
    let (entries, mut groups) = (sort(m, entries, Way::STABLE)?, Vec::new());
    let mut rest = &entries[..];
    while let Some(first) = rest.first() {
        let size = 1 + rest[1..].iter().take_while(|entry| order(m, entry.key, first.key).is_eq()).count();
        let items = m.heap.list_of(rest[..size].iter().map(|entry| entry.item));
        groups.push(m.heap.compound(atom::MINUS, &[first.key, items]));
        rest = &rest[size..];
    }
    unify_list(m, args[1], &groups)
}

/// Adds up an expression over the answers of a goal that carries its module.
struct Sum {
    started: bool,
    total: Number,
}

impl Generator for Sum {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        if !std::mem::replace(&mut self.started, true) {
            return Ok(Next::Collect { goal: args[1], template: args[0] });
        }
        let total = m.heap.put_number(&self.total);
        Ok(Next::after(m.unify(args[2], total), false))
    }

    fn receive(&mut self, m: &mut Machine, expression: Cell) -> Result<()> {
        if let (Number::Int(total), Some(more)) = (&mut self.total, expression.as_int())
            && let Some(sum) = total.checked_add(more)
        {
            *total = sum;
            return Ok(());
        }
        let total = m.heap.put_number(&self.total);
        let sum = m.heap.compound(atom::PLUS, &[total, expression]);
        self.total = m.evaluate(sum)?;
        Ok(())
    }
}

/// Sets of terms up to variance, which backtracking leaves alone.
#[derive(Default)]
struct Sets {
    open: HashMap<usize, HashSet<Stored>>,
    made: usize,
    bytes: usize,
}

impl State for Sets {
    fn fork(&self) -> Self {
        Sets::default()
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for term in self.open.values().flatten() {
            marks.cells(term.cells());
        }
    }
}

fn add_new(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (set, term) = (natural(m, args[0])?, m.heap.store(args[1]));
    let (sets, bytes) = (m.state::<Sets>(), term.bytes());
    let is_new = sets.open.entry(set).or_default().insert(term);
    sets.bytes += if is_new { bytes } else { 0 };
    Ok(is_new)
}
