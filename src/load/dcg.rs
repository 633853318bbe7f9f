//! Grammar rules to clauses (ISO/IEC TS 13211-3).
//!
//! We depart from the standard's expansion in two ways that change no answer. Leading terminals go in
//! the head, where the chart and the indexes can see them. A cut, `{}` or `\+` is followed by a
//! unification only when it ends its sequence, which is all that steadfastness needs.

use crate::term::{Atom, Cell, Exception, Functor, Heap, Result, Tag, atom};

/// The clause for `Head --> Body`: a fact, if the body is only terminals.
pub(crate) fn translate_rule(heap: &mut Heap, rule: Cell) -> Result<Cell> {
    refuse_cycle(heap, rule)?;
    let [head, body] =
        heap.matches(rule, atom::DCG_ARROW).ok_or_else(|| Exception::type_error("dcg_rule", rule))?;
    let (head, pushback) = match heap.matches(head, atom::COMMA) {
        Some([head, pushback]) => (head, Some(heap.list(pushback)?)),
        None => (head, None),
    };
    let items = sequence(heap, body);
    let (leading, items) = items.split_at(items.iter().take_while(|&&item| is_terminals(item)).count());
    let mut terminals = Vec::new();
    for &list in leading {
        terminals.extend(heap.list(list)?);
    }
    let after_terminals = heap.var();
    let input = heap.list_with_tail(terminals, after_terminals);
    let after_body = if items.is_empty() { after_terminals } else { heap.var() };

    let mut translator = Translator { heap, pending: Vec::new() };
    let mut goals = translator.goals(items, after_terminals, after_body)?;
    translator.finish()?;
    let mut output = after_body;
    if let Some(pushback) = pushback {
        output = heap.var();
        let list = heap.list_with_tail(pushback, after_body);
        goals.push(heap.compound(atom::EQUALS, &[output, list]));
    }
    let head = translate_head(heap, head, input, output)?;
    Ok(conjunction(heap, goals).map_or(head, |body| heap.compound(atom::NECK, &[head, body])))
}

/// The goal that holds when `body` spans the list `s0` up to its tail `s`.
pub(crate) fn translate_body(heap: &mut Heap, body: Cell, s0: Cell, s: Cell) -> Result<Cell> {
    refuse_cycle(heap, body)?;
    let mut translator = Translator { heap, pending: Vec::new() };
    let goal = translator.later(body, s0, s);
    translator.finish()?;
    Ok(heap.resolve(goal))
}

fn refuse_cycle(heap: &Heap, term: Cell) -> Result<()> {
    // Only control constructs are walked, so only a cycle among them matters.
    let (mut pending, mut steps) = (vec![term], 0);
    while let Some(cell) = pending.pop() {
        steps += 1;
        if steps > heap.top() {
            return if heap.is_acyclic(term) {
                Ok(())
            } else {
                Err(Exception::representation("acyclic_term"))
            };
        }
        if let Some((name, args)) = heap.callable(cell)
            && (is_binary_control(name)
                || matches!(name, atom::DCG_ARROW | atom::COLON | atom::DOLLAR | atom::NOT))
        {
            pending.extend(args);
        }
    }
    Ok(())
}

fn is_binary_control(name: Atom) -> bool {
    matches!(name, atom::COMMA | atom::SEMICOLON | atom::BAR | atom::ARROW | atom::SOFT_ARROW)
}

fn is_terminals(item: Cell) -> bool {
    item == Cell::NIL || item.tag() == Tag::List
}

fn translate_head(heap: &mut Heap, mut head: Cell, s0: Cell, s: Cell) -> Result<Cell> {
    let mut module = None;
    while let Some([name, inner]) = heap.matches(head, atom::COLON) {
        (module, head) = (Some(name), inner);
    }
    let is_control = heap.callable(head).is_some_and(|(name, args)| match args.len() {
        0 => name == atom::CUT,
        1 => matches!(name, atom::CURLY | atom::NOT),
        arity => arity == 2 && is_binary_control(name),
    });
    if is_control || is_terminals(head) {
        return Err(Exception::permission("define", "dcg_nonterminal", head));
    }
    let head = nonterminal(heap, head, s0, s)?;
    Ok(module.map_or(head, |module| heap.compound(atom::COLON, &[module, head])))
}

fn nonterminal(heap: &mut Heap, term: Cell, s0: Cell, s: Cell) -> Result<Cell> {
    let functor = heap.functor(term).ok_or_else(|| Exception::expected("callable", term))?;
    let args = heap.arg_range(term);
    let goal = heap.open(Functor::new(functor.name(), functor.arity() + 2));
    heap.cells.extend_from_within(args);
    heap.cells.extend([s0, s]);
    Ok(goal)
}

/// The resolved items of a conjunction, however it is bracketed.
fn sequence(heap: &Heap, body: Cell) -> Vec<Cell> {
    let (mut items, mut pending) = (Vec::new(), vec![heap.resolve(body)]);
    while let Some(item) = pending.pop() {
        match heap.matches(item, atom::COMMA) {
            Some([first, rest]) => pending.extend([rest, first]),
            None => items.push(item),
        }
    }
    items
}

fn conjunction(heap: &mut Heap, goals: Vec<Cell>) -> Option<Cell> {
    goals.into_iter().rev().reduce(|rest, goal| heap.compound(atom::COMMA, &[goal, rest]))
}

struct Translator<'a> {
    heap: &'a mut Heap,
    /// Nested bodies with their two lists, each after the fresh variable that stands for its goal.
    pending: Vec<[Cell; 4]>,
}

impl Translator<'_> {
    fn later(&mut self, body: Cell, s0: Cell, s: Cell) -> Cell {
        let hole = self.heap.var();
        self.pending.push([hole, body, s0, s]);
        hole
    }

    fn finish(mut self) -> Result<()> {
        while let Some([hole, body, s0, s]) = self.pending.pop() {
            let goals = self.goals(&sequence(self.heap, body), s0, s)?;
            self.heap.cells[hole.address()] = conjunction(self.heap, goals).unwrap_or(Cell::TRUE);
        }
        Ok(())
    }

    fn goals(&mut self, items: &[Cell], mut s0: Cell, s: Cell) -> Result<Vec<Cell>> {
        let mut goals = Vec::with_capacity(items.len() + 1);
        for (index, &item) in items.iter().enumerate() {
            let last = index + 1 == items.len();
            if let Some(test) = self.test(item, s0) {
                goals.push(test);
                goals.extend(last.then(|| self.heap.compound(atom::EQUALS, &[s0, s])));
            } else {
                let next = if last { s } else { self.heap.var() };
                goals.push(self.consumer(item, s0, next)?);
                s0 = next;
            }
        }
        Ok(goals)
    }

    /// The goal for an item that consumes nothing.
    fn test(&mut self, item: Cell, s0: Cell) -> Option<Cell> {
        match self.heap.callable(item)? {
            (atom::CUT, []) => Some(item),
            (atom::CURLY, []) => Some(Cell::TRUE),
            (atom::CURLY, &[goal]) => Some(goal),
            (atom::NOT, &[body]) => {
                let unused = self.heap.var();
                let goal = self.later(body, s0, unused);
                Some(self.heap.compound(atom::NOT, &[goal]))
            }
            _ => None,
        }
    }

    fn consumer(&mut self, item: Cell, s0: Cell, s: Cell) -> Result<Cell> {
        if item.is_var() {
            return Ok(self.heap.compound(atom::PHRASE, &[item, s0, s]));
        }
        if is_terminals(item) {
            let terminals = self.heap.list(item)?;
            let list = self.heap.list_with_tail(terminals, s);
            return Ok(self.heap.compound(atom::EQUALS, &[s0, list]));
        }
        let (name, args) = match self.heap.callable(item) {
            Some((atom::SEMICOLON | atom::BAR, &[left, right])) => {
                (atom::SEMICOLON, [self.later(left, s0, s), self.later(right, s0, s)])
            }
            Some((name @ (atom::ARROW | atom::SOFT_ARROW), &[condition, then])) => {
                let middle = self.heap.var();
                (name, [self.later(condition, s0, middle), self.later(then, middle, s)])
            }
            Some((atom::COLON, &[module, body])) => (atom::COLON, [module, self.later(body, s0, s)]),
            Some((atom::DOLLAR, &[body, cost])) => (atom::DOLLAR, [self.later(body, s0, s), cost]),
            _ => return nonterminal(self.heap, item, s0, s),
        };
        Ok(self.heap.compound(name, &args))
    }
}

#[cfg(test)]
mod tests {
    use super::translate_rule;
    use crate::syntax::{Syntax, read_term_text};
    use crate::term::{Atoms, Heap};

    #[test]
    fn rules_become_the_expected_clauses() {
        let (mut heap, mut atoms, syntax) = (Heap::default(), Atoms::default(), Syntax::default());
        for (rule, clause) in [
            ("n --> []", "n(S,S)"),
            ("n --> [a], \"bc\"", "n([a,b,c|S],S)"),
            ("n(X) --> [a], b(X), [c]", "n(X,[a|A],S) :- b(X,A,B), B = [c|S]"),
            ("n --> [a], !", "n([a|A],S) :- !, A = S"),
            ("n --> {g}, !, a, {h}", "n(A,S) :- g, !, a(A,B), h, B = S"),
            ("n --> \\+ a, V", "n(A,S) :- \\+ a(A,_), phrase(V,A,S)"),
            ("n --> (a -> b | [])", "n(A,S) :- (a(A,B) -> b(B,S) ; A = S)"),
            ("n --> call(g,1), m:a $ 2", "n(A,S) :- call(g,1,A,B), m:a(B,S) $ 2"),
            ("m:n, [p] --> [a]", "m:n([a|A],S) :- S = [p|A]"),
        ] {
            let [rule, expected] =
                [rule, clause].map(|text| read_term_text(text, &mut heap, &mut atoms, &syntax).unwrap().term);
            let found = translate_rule(&mut heap, rule).unwrap();
            assert!(heap.store(found) == heap.store(expected), "{clause}");
        }
        for rule in
            ["X --> a", "1 --> a", "n --> a, 1", "n --> [a|_]", "n, p --> a", "[a] --> b", "(a;b) --> c"]
        {
            let term = read_term_text(rule, &mut heap, &mut atoms, &syntax).unwrap().term;
            assert!(translate_rule(&mut heap, term).is_err(), "{rule}");
        }
    }
}
