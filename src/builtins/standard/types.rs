//! Type tests. Compiled code has an instruction for each of the standard's, so these serve `call/N`.

use crate::machine::Builtin;
use crate::store::code::TypeTest;
use crate::term::Cell;

macro_rules! type_test {
    ($name:literal, $test:ident, $help:literal) => {
        Builtin::new($name, "?Term", $help, |m, args| Ok(TypeTest::$test.holds(&m.heap, args[0])))
            .core()
            .inline()
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    type_test!("var", Var, "Term is an unbound variable."),
    type_test!("nonvar", NonVar, "Term is not an unbound variable."),
    type_test!("atom", Atom, "Term is an atom, as [] is."),
    type_test!("atomic", Atomic, "Term is an atom or a number."),
    type_test!("number", Number, "Term is an integer or a float."),
    type_test!("integer", Integer, "Term is an integer."),
    type_test!("float", Float, "Term is a float."),
    type_test!("compound", Compound, "Term has arguments."),
    type_test!("callable", Callable, "Term is an atom or a compound."),
    Builtin::new("ground", "?Term", "Term has no variables.", |m, args| Ok(m.heap.is_ground(args[0])))
        .core()
        .inline(),
    Builtin::new("acyclic_term", "?Term", "Term is finite.", |m, args| Ok(m.heap.is_acyclic(args[0])))
        .core()
        .inline(),
    Builtin::new("cyclic_term", "?Term", "Term holds a cycle.", |m, args| Ok(!m.heap.is_acyclic(args[0])))
        .inline(),
    Builtin::new("is_list", "?Term", "Term is a list that ends in [].", |m, args| {
        Ok(m.heap.skip_list(args[0]).1 == Cell::NIL)
    })
    .inline(),
];
