//! Clauses laid out as source text, one goal a line.

use hashbrown::{HashMap, HashSet};

use super::chars::is_symbol;
use super::{Operators, WriteOptions, write_term};
use crate::term::{Atom, Atoms, Cell, Cells, Exception, Result, atom};

const STEP: usize = 4;
/// Deeper goals are not indented further, or the text would grow with the square of the depth.
const MAX_INDENT: usize = 160;

/// `A` to `Z`, then `A1` and so on.
pub(crate) fn variable_letter(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{letter}{}", index / 26) }
}

/// The numbers are indents.
enum Task {
    Term(Cell, u16),
    Body(Cell, usize),
    /// A goal, or a conjunction in brackets.
    Goal(Cell, usize),
    /// What stands inside the brackets of a disjunction or a condition.
    Branches(Cell, usize),
    Branch(Cell, usize),
    Line(usize, &'static str),
    Text(&'static str),
}

/// Appends a clause with its final stop and newline. Variables get letters, and singletons `_`.
pub(crate) fn write_clause(
    out: &mut String,
    cells: &Cells,
    atoms: &Atoms,
    operators: &Operators,
    clause: Cell,
    max_bytes: usize,
) -> Result<()> {
    if !cells.is_acyclic(clause) {
        return Err(Exception::representation("acyclic_term").because("a cyclic term has no text"));
    }
    let variable_names = name_variables(cells, clause);
    let mut options = WriteOptions { spacing: true, variable_names, max_bytes, ..WriteOptions::writeq() };
    let (start, mut tasks) = (out.len(), Vec::new());
    match cells.callable(clause) {
        Some((atom::NECK, &[head, body])) if cells.resolve(body) == Cell::TRUE => {
            tasks.push(Task::Term(head, 1199))
        }
        Some((neck @ (atom::NECK | atom::DCG_ARROW), &[head, body])) => {
            let neck = Task::Text(if neck == atom::NECK { " :-" } else { " -->" });
            then(&mut tasks, [Task::Term(head, 1199), neck, Task::Line(STEP, ""), Task::Body(body, STEP)]);
        }
        Some((atom::NECK, &[body])) if cells.matches::<2>(body, atom::COMMA).is_none() => {
            then(&mut tasks, [Task::Text(":- "), Task::Term(body, 1199)]);
        }
        Some((atom::NECK, &[body])) => then(&mut tasks, [Task::Text(":- "), Task::Body(body, 3)]),
        _ => tasks.push(Task::Term(clause, 1200)),
    }
    while let Some(task) = tasks.pop() {
        match task {
            _ if out.len() - start > max_bytes => return Err(Exception::resource("memory")),
            Task::Term(term, priority) => {
                options.priority = priority;
                write_term(out, cells, atoms, operators, term, &options)?;
            }
            Task::Line(indent, text) => out.extend(["\n", &" ".repeat(indent.min(MAX_INDENT)), text]),
            Task::Text(text) => out.push_str(text),
            _ => expand(cells, task, &mut tasks),
        }
    }
    out.extend([final_stop(out), "\n"]);
    Ok(())
}

/// The stop that can end this text without joining its last token.
pub(crate) fn final_stop(text: &str) -> &'static str {
    if text.ends_with(is_symbol) { " ." } else { "." }
}

fn then<const N: usize>(tasks: &mut Vec<Task>, next: [Task; N]) {
    tasks.extend(next.into_iter().rev());
}

fn is_branching(name: Atom) -> bool {
    matches!(name, atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW)
}

fn expand(cells: &Cells, task: Task, tasks: &mut Vec<Task>) {
    use Task::{Body, Branch, Branches, Goal, Line, Term, Text};
    let (Body(term, indent) | Goal(term, indent) | Branches(term, indent) | Branch(term, indent)) = task
    else {
        return;
    };
    let is_control = |term| matches!(cells.callable(term), Some((name, [_, _])) if name == atom::COMMA || is_branching(name));
    match (task, cells.callable(term)) {
        (Branches(..), Some((atom::SEMICOLON, &[left, right]))) => {
            then(tasks, [Branch(left, indent), Line(indent, ";   "), Branches(right, indent)]);
        }
        (
            Branches(..) | Branch(..),
            Some((arrow @ (atom::ARROW | atom::SOFT_ARROW), &[condition, action])),
        ) => {
            let arrow = Line(indent, if arrow == atom::ARROW { "->  " } else { "*-> " });
            then(tasks, [Body(condition, indent + STEP), arrow, Body(action, indent + STEP)]);
        }
        (Branches(..) | Branch(..), _) => tasks.push(Body(term, indent + STEP)),
        (Body(..), Some((atom::COMMA, &[first, rest]))) => {
            then(tasks, [Goal(first, indent), Text(","), Line(indent, ""), Body(rest, indent)]);
        }
        (_, Some((atom::COMMA, [_, _]))) => {
            then(tasks, [Text("( "), Body(term, indent + 2), Line(indent, ")")])
        }
        (_, Some((name, [_, _]))) if is_branching(name) => {
            then(tasks, [Text("(   "), Branches(term, indent), Line(indent, ")")]);
        }
        (_, Some((atom::NOT, &[goal]))) if is_control(goal) => {
            then(tasks, [Text("\\+ "), Goal(goal, indent + 3)])
        }
        (_, Some((atom::NOT, &[goal]))) => then(tasks, [Text("\\+ "), Term(goal, 900)]),
        _ => tasks.push(Term(term, 998)),
    }
}

/// Letters for the variables of a term, and `_` for those that occur once.
pub(crate) fn name_variables(cells: &Cells, clause: Cell) -> HashMap<Cell, String> {
    // A shared part is walked twice at most, which is enough to show that its variables repeat.
    let (mut order, mut visits, mut taken) = (Vec::new(), HashMap::new(), HashSet::new());
    let mut pending = vec![clause];
    while let Some(cell) = pending.pop().map(|cell| cells.resolve(cell)) {
        let count = visits.entry(cell).or_insert(0usize);
        *count += 1;
        if cell.is_var() && *count == 1 {
            order.push(cell);
        } else if *count <= 2 {
            taken.extend(cells.matches(cell, atom::VAR_FUNCTOR).and_then(|[number]| number.as_int()));
            pending.extend(cells.args(cell).iter().rev().filter(|arg| arg.is_pointer()));
        }
    }
    let mut letters = (0..).filter(|&index| !taken.contains(&(index as i64))).map(variable_letter);
    let mut name = |var| if visits[&var] == 1 { None } else { letters.next() };
    order.into_iter().map(|var| (var, name(var).unwrap_or_else(|| "_".into()))).collect()
}
