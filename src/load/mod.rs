//! Consulting programs.

pub(crate) mod dcg;
pub(crate) mod library;

use crate::machine::Machine;
use crate::store::{End, Place, Plan, Predicate};
use crate::syntax::{Reader, Syntax};
use crate::term::{Atom, Cell, Exception, Result, atom};

/// Loads one of our own libraries into its module, with the standard syntax and no expansion of the user's.
fn consult_library(m: &mut Machine, module: Atom, text: &str) -> Result<()> {
    let syntax = std::mem::replace(&mut m.syntax, Syntax::default());
    let outcome = consult_text(m, module, 0, text);
    m.syntax = syntax;
    outcome
}

pub(crate) fn consult_text(m: &mut Machine, module: Atom, file: u32, text: &str) -> Result<()> {
    let mut reader = Reader::new(text);
    loop {
        let top = m.heap.top();
        m.atoms.loading = true;
        let read = reader.read(&mut m.heap, &mut m.atoms, &m.syntax);
        m.atoms.loading = false;
        let read = read.map_err(|error| Exception::error("syntax_error", &[&format!("{error:?}")], None))?;
        let Some(read) = read else { return Ok(()) };
        if let Some([directive]) = m.heap.matches(read.term, atom::NECK) {
            run_directive(m, module, directive)?;
        } else {
            let is_grammar = m.heap.matches::<2>(read.term, atom::DCG_ARROW).is_some();
            let clause = if is_grammar { dcg::translate_rule(&mut m.heap, read.term)? } else { read.term };
            let (pred, clause) = m.prepare_clause(module, clause)?;
            m.store[pred].nonterminal |= is_grammar;
            m.add_clause(pred, clause, Place { file, line: read.line as u32, column: read.column as u32 }, End::Back);
        }
        m.heap.cells.truncate(top);
    }
}

fn run_directive(m: &mut Machine, module: Atom, directive: Cell) -> Result<()> {
    let (name, args) = m.heap.callable(directive).ok_or_else(Exception::instantiation)?;
    let mut specs = args.to_vec();
    let is_dynamic = match m.atoms.text(name) {
        "module" => return Ok(()),
        "dynamic" => true,
        "meta_predicate" => false,
        _ => {
            let goal = m.qualified(module, directive);
            return m.once(goal).map(drop);
        }
    };
    specs.truncate(1);
    while let Some(spec) = specs.pop() {
        if let Some(both) = m.heap.matches::<2>(spec, atom::COMMA).or(m.heap.matches(spec, atom::DOT)) {
            specs.extend(both);
        } else if let Some([name, arity]) = m.heap.matches(spec, atom::SLASH).filter(|_| is_dynamic) {
            let pred = m.definable(module, crate::term::Functor::new(name.name(), arity.address()))?;
            m.make_dynamic(pred);
        } else if let Some(functor) = m.heap.functor(spec).filter(|_| !is_dynamic) {
            let mode = |&arg: &Cell| match arg.as_atom() {
                Some(atom::COLON) => Some(Predicate::NOT_A_GOAL),
                Some(atom::CARET) => Some(0),
                Some(atom::INT_DIVIDE) => Some(2),
                _ => arg.as_int().map(|extra| extra as u8),
            };
            let meta = m.heap.args(spec).iter().map(mode).collect();
            let pred = m.definable(module, functor)?;
            m.store[pred].meta = Some(meta);
            m.store.set_plan(pred, Plan::Unprepared);
        }
    }
    Ok(())
}
