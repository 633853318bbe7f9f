//! Unification, collecting answers, and halting.

use crate::machine::{Builtin, Generator, Machine, Next};
use crate::term::{AtomMarks, Cell, Exception, Result, Stop, Tag};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("=", "?X, ?Y", "Unifies X and Y.", |m, args| Ok(m.unify(args[0], args[1]))).core().inline(),
    Builtin::new("\\=", "?X, ?Y", "X and Y do not unify.", |m, args| Ok(!m.can_unify(args[0], args[1])))
        .core()
        .inline(),
    Builtin::new(
        "findall",
        "?Template, :Goal, ?List",
        "List holds a copy of Template for each answer of Goal.",
        findall,
    )
    .core(),
    Builtin::new(
        "findall",
        "?Template, :Goal, ?List, ?Tail",
        "Like findall/3, with List ending in Tail.",
        findall,
    ),
    Builtin::new("halt", "", "Ends the program with status 0.", |_, _| Err(Stop::Halt(0).into()))
        .core()
        .outside_sandbox(),
    Builtin::new("halt", "+Status", "Ends the program with this exit status.", halt).core().outside_sandbox(),
];

fn halt(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !m.heap.is_integer(args[0]) {
        return Err(Exception::expected("integer", args[0]));
    }
    Err(Stop::Halt(args[0].as_int().and_then(|status| status.try_into().ok()).unwrap_or(i32::MAX)).into())
}

fn findall(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (_, tail) = m.heap.skip_list(args[2]);
    if args.len() == 3 && tail != Cell::NIL && !tail.is_var() {
        return Err(Exception::type_error("list", args[2]));
    }
    m.generate(Bag { module: Some(m.context), cells: vec![Cell::NIL], end: 0 })
}

/// The answers so far, laid out as a stored list that one pass puts back on the heap.
struct Bag {
    /// The goal's module, until the goal has been started.
    module: Option<crate::term::Atom>,
    cells: Vec<Cell>,
    /// Where the list's final `[]` is.
    end: usize,
}

impl Generator for Bag {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        if let Some(module) = self.module.take() {
            return Ok(Next::Collect { goal: m.qualified(module, args[1]), template: args[0] });
        }
        let start = m.heap.top();
        m.heap.load_cells(&std::mem::take(&mut self.cells));
        m.heap.cells[start + self.end] = args.get(3).copied().unwrap_or(Cell::NIL);
        Ok(Next::after(m.unify(args[2], m.heap.cells[start]), false))
    }

    fn receive(&mut self, m: &mut Machine, template: Cell) -> Result<()> {
        let at = self.cells.len();
        let mut item = template;
        if template.is_pointer() {
            let start = m.heap.top();
            m.heap.copy_to_top(template);
            self.cells.extend(m.heap.cells.drain(start..).map(|cell| cell.shifted(at.wrapping_sub(start))));
            item = self.cells[at];
        }
        self.cells[self.end] = Cell::pointer(Tag::List, self.cells.len());
        self.cells.extend([item, Cell::NIL]);
        self.end = self.cells.len() - 1;
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        marks.cells(&self.cells);
    }
}
